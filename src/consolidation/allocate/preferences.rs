//! Turns what households prefer into a cost for each pair of a household and a field, and measures
//! how well an allocation meets those preferences.
//!
//! A household prefers the fields that it wishes for, and then fields that are near its old land.

use std::collections::BTreeSet;

use geo::{Centroid, Coord, MultiPolygon, Vector2DOps};

use super::commune::Commune;
use super::solver::{Assignment, Costs};
use crate::Failure;
use crate::consolidation::faults::name_list;
use crate::consolidation::old_land::OldLand;
use crate::crs::LocalFrame;
use crate::messages::{Code, Message, msg};
use crate::model::Problem;

/// The weight of distance for a household that has wishes. For other households it is 1.
const DISTANCE_WEIGHT_WITH_WISHES: f64 = 0.1;
/// If no old parcel is within this many metres of a field, one of the layers must be misplaced.
const MAX_DISTANCE: f64 = 50_000.0;

pub(super) struct Preferences {
    /// For each household that has old land, and for each field: the mean distance in metres from
    /// the centres of its parcels to the field's centre, weighted by the parcels' areas.
    distances: Vec<Option<Vec<f32>>>,
    pub problems: Vec<Problem>,
}

impl Preferences {
    pub fn new(commune: &Commune, old_land: Option<&OldLand>) -> Result<Self, Failure> {
        let mut preferences = Self {
            distances: vec![None; commune.households.len()],
            problems: Vec::new(),
        };
        if let Some(land) = old_land {
            let land = land.clone().into_system(&commune.crs)?;
            preferences
                .measure(commune, &land)
                .map_err(|cause| land.fault(cause))?;
        }
        Ok(preferences)
    }

    /// Fills in `distances`. `land` must be in the fields' coordinate system.
    fn measure(&mut self, commune: &Commune, land: &OldLand) -> Result<(), Message> {
        let frame = LocalFrame::around(
            &commune.crs,
            commune.fields.iter().map(|field| &field.outline),
        )?;
        let centre = |outline: &MultiPolygon| -> Result<Coord, Message> {
            Ok(frame
                .to_local(outline)?
                .centroid()
                .ok_or_else(|| msg!(allocate_empty_outline))?
                .0)
        };
        let centres = commune.fields.iter().map(|field| centre(&field.outline));
        let centres: Vec<Coord> = centres.collect::<Result<_, _>>()?;

        // The area and the centre of each household's parcels.
        let mut places: Vec<Vec<(f64, Coord)>> = vec![Vec::new(); commune.households.len()];
        let mut unknown_holders = BTreeSet::new();
        for parcel in &land.parcels {
            let Some(household) = commune.household(&parcel.holder) else {
                unknown_holders.insert(parcel.holder.to_string());
                continue;
            };

            places[household].push((parcel.area, centre(&parcel.outline)?));
        }
        let is_near_a_field = |at: Coord| {
            centres
                .iter()
                .any(|&centre| (at - centre).magnitude() < MAX_DISTANCE)
        };
        let is_near = places.iter().flatten().any(|&(_, at)| is_near_a_field(at));
        for (distances, mut places) in self.distances.iter_mut().zip(places) {
            // Sorting makes the rounding of the sums independent of the order of the layer.
            places.sort_by(|a, b| {
                a.0.total_cmp(&b.0)
                    .then(a.1.x.total_cmp(&b.1.x))
                    .then(a.1.y.total_cmp(&b.1.y))
            });
            let held: f64 = places.iter().map(|(area, _)| area).sum();
            let mean = |&centre: &Coord| {
                let distances = places
                    .iter()
                    .map(|&(area, at)| area * (at - centre).magnitude_squared().sqrt());
                (distances.sum::<f64>() / held) as f32
            };
            *distances = (held > 0.0).then(|| centres.iter().map(mean).collect());
        }
        if self.distances.iter().all(Option::is_none) {
            return Err(msg!(allocate_no_known_holder));
        }
        if !is_near {
            return Err(msg!(allocate_parcels_far_away));
        }
        if !unknown_holders.is_empty() {
            let message = msg!(
                allocate_unknown_holders,
                holders = name_list(unknown_holders)
            );
            self.problems
                .push(Problem::warning(Code::HolderNotInHoldings, message));
        }
        Ok(())
    }

    /// The costs of these households, with the rows in the same order. `None` if none of them has
    /// a preference.
    ///
    /// The first, second and third wish cost 0, 1/3 and 1/2, and a field that is not wished for
    /// costs 1. A distance costs its ratio to the mean of all distances.
    pub fn costs(&self, commune: &Commune, households: &[usize]) -> Option<Costs> {
        let all = self.distances.iter().flatten().flatten();
        let mean_distance = all
            .clone()
            .map(|&distance| f64::from(distance))
            .sum::<f64>()
            / all.count() as f64;
        let fields = commune.fields.len();
        let mut table = Vec::with_capacity(households.len() * fields);
        for &household in households {
            let wishes = &commune.households[household].wishes;
            table.extend((0..fields).map(|field| {
                let distances = self.distances[household].as_ref();
                let distance = distances.map_or(0.0, |distances| {
                    f64::from(distances[field]) / mean_distance.max(1.0)
                });
                let rank = wishes.iter().position(|&wish| wish == field);
                let wish_cost = rank.map_or(1.0, |rank| rank as f64 / (rank + 2) as f64);
                (if wishes.is_empty() {
                    distance
                } else {
                    wish_cost + DISTANCE_WEIGHT_WITH_WISHES * distance
                }) as f32
            }));
        }
        table
            .iter()
            .any(|&cost| cost > 0.0)
            .then_some(Costs { fields, table })
    }

    /// Three figures of an allocation: the distance from the old land, the share of first wishes
    /// that are met, and the share of households that get any of their wishes.
    pub fn figures(&self, commune: &Commune, parts: &[Assignment]) -> [Option<f64>; 3] {
        let among_first = |part: &Assignment, count: usize| {
            let wishes = &commune.households[part.household].wishes;
            let met = wishes.iter().take(count).any(|&wish| wish == part.field);
            (!wishes.is_empty()).then_some(f64::from(met))
        };
        let distance =
            |part: &Assignment| Some(self.distances[part.household].as_ref()?[part.field].into());
        [
            mean(commune, parts, distance),
            mean(commune, parts, |part| among_first(part, 1)),
            mean(commune, parts, |part| among_first(part, usize::MAX)),
        ]
    }
}

/// The mean of a figure over the households that have it. Each part is weighted by its share of the
/// household's land, so all households count equally.
fn mean(
    commune: &Commune,
    parts: &[Assignment],
    figure: impl Fn(&Assignment) -> Option<f64>,
) -> Option<f64> {
    let (mut sum, mut weights) = (0.0, 0.0);
    for (part, figure) in parts.iter().filter_map(|part| Some((part, figure(part)?))) {
        let weight = part.amount / commune.households[part.household].holding;
        sum += weight * figure;
        weights += weight;
    }
    (weights > 0.0).then(|| sum / weights)
}
