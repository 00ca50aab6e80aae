//! What each household thinks of each field: its wishes first, then the way from its old land.

use std::collections::BTreeSet;

use geo::{Centroid, Coord, MultiPolygon, Vector2DOps};

use super::Effect;
use super::commune::Commune;
use crate::Failure;
use crate::consolidation::OldLand;
use crate::consolidation::allocate::solver::{Assignment, Costs};
use crate::consolidation::frame::Frame;
use crate::consolidation::text::listed;
use crate::messages::Code;
use crate::model::Problem;

/// What distance counts for with a household that has stated its wishes.
const DISTANCE_BESIDE_WISHES: f64 = 0.1;
/// Old land that is all farther than this from the fields, in metres, is misplaced.
const MAX_DISTANCE: f64 = 50_000.0;

pub(super) struct Preferences<'a> {
    commune: &'a Commune,
    /// For each household with old land, its mean distance in metres from each field's centre.
    distances: Vec<Option<Vec<f32>>>,
    pub problems: Vec<Problem>,
}

impl<'a> Preferences<'a> {
    pub fn new(commune: &'a Commune, old_land: Option<&OldLand>) -> Result<Self, Failure> {
        let mut preferences = Self {
            commune,
            distances: vec![None; commune.households.len()],
            problems: Vec::new(),
        };
        if let Some(land) = old_land {
            let land = land.clone().into_system(&commune.crs)?;
            preferences
                .measure(&land)
                .map_err(|cause| land.fault(cause))?;
        }
        Ok(preferences)
    }

    fn measure(&mut self, land: &OldLand) -> Result<(), String> {
        let commune = self.commune;
        let frame = Frame::around(
            &commune.crs,
            commune.fields.iter().map(|field| &field.outline),
        )?;
        let centre = |outline: &MultiPolygon| -> Result<Coord, String> {
            Ok(frame
                .enter(outline)?
                .centroid()
                .ok_or("an outline is empty")?
                .0)
        };
        let centres = commune.fields.iter().map(|field| centre(&field.outline));
        let centres: Vec<Coord> = centres.collect::<Result<_, _>>()?;

        let mut places: Vec<Vec<(f64, Coord)>> = vec![Vec::new(); commune.households.len()];
        let mut unknown_holders = BTreeSet::new();
        for parcel in &land.parcels {
            let Some(household) = commune.household(&parcel.holder) else {
                unknown_holders.insert(parcel.holder.to_string());
                continue;
            };

            places[household].push((parcel.area, centre(&parcel.outline)?));
        }
        let beside = |at: Coord| {
            centres
                .iter()
                .any(|&centre| (at - centre).magnitude() < MAX_DISTANCE)
        };
        let is_near = places.iter().flatten().any(|&(_, at)| beside(at));
        for (distances, mut places) in self.distances.iter_mut().zip(places) {
            // Sums must not depend on the order of the layer.
            places.sort_by(|a, b| {
                a.0.total_cmp(&b.0)
                    .then(a.1.x.total_cmp(&b.1.x))
                    .then(a.1.y.total_cmp(&b.1.y))
            });
            let held: f64 = places.iter().map(|(area, _)| area).sum();
            let mean = |&centre: &Coord| {
                let ways = places
                    .iter()
                    .map(|&(area, at)| area * (at - centre).magnitude_squared().sqrt());
                (ways.sum::<f64>() / held) as f32
            };
            *distances = (held > 0.0).then(|| centres.iter().map(mean).collect());
        }
        if self.distances.iter().all(Option::is_none) {
            return Err(
                "none of its holders is in the holdings; name the right column with --holder"
                    .into(),
            );
        }
        if !is_near {
            return Err("it lies nowhere near the fields; check the two coordinate systems".into());
        }
        if !unknown_holders.is_empty() {
            let message = format!(
                "these hold old parcels but are not in the holdings, and get no land: {}",
                listed(&Vec::from_iter(unknown_holders), "; ")
            );
            self.problems
                .push(Problem::warning(Code::HolderNotInHoldings, message));
        }
        Ok(())
    }

    /// For these households in this order; `None` if none of them has a preference.
    pub fn costs(&self, households: &[usize]) -> Option<Costs> {
        let all = self.distances.iter().flatten().flatten();
        let usual = all.clone().map(|&way| f64::from(way)).sum::<f64>() / all.count() as f64;
        let fields = self.commune.fields.len();
        let mut table = Vec::with_capacity(households.len() * fields);
        for &household in households {
            let wishes = &self.commune.households[household].wishes;
            table.extend((0..fields).map(|field| {
                let ways = self.distances[household].as_ref();
                let way = ways.map_or(0.0, |ways| f64::from(ways[field]) / usual.max(1.0));
                let rank = wishes.iter().position(|&wish| wish == field);
                let unmet = rank.map_or(1.0, |rank| rank as f64 / (rank + 2) as f64);
                (if wishes.is_empty() {
                    way
                } else {
                    unmet + DISTANCE_BESIDE_WISHES * way
                }) as f32
            }));
        }
        table
            .iter()
            .any(|&cost| cost > 0.0)
            .then_some(Costs { fields, table })
    }

    /// Those of the distance, the first wish and any wish.
    pub fn effects(
        &self,
        achieved: &[Assignment],
        by_lot_alone: &[Assignment],
    ) -> [Option<Effect>; 3] {
        let effect = |figure: &dyn Fn(&Assignment) -> Option<f64>| {
            Some(Effect {
                achieved: self.mean(achieved, figure)?,
                by_lot_alone: self.mean(by_lot_alone, figure)?,
            })
        };
        let among_first = |part: &Assignment, count: usize| {
            let wishes = &self.commune.households[part.household].wishes;
            let met = wishes.iter().take(count).any(|&wish| wish == part.field);
            (!wishes.is_empty()).then_some(f64::from(met))
        };
        [
            effect(&|part| Some(self.distances[part.household].as_ref()?[part.field].into())),
            effect(&|part| among_first(part, 1)),
            effect(&|part| among_first(part, usize::MAX)),
        ]
    }

    /// Over the households that have the figure, each counting once.
    fn mean(
        &self,
        parts: &[Assignment],
        figure: &dyn Fn(&Assignment) -> Option<f64>,
    ) -> Option<f64> {
        let (mut sum, mut weights) = (0.0, 0.0);
        for (part, figure) in parts.iter().filter_map(|part| Some((part, figure(part)?))) {
            let weight = part.amount / self.commune.households[part.household].holding;
            sum += weight * figure;
            weights += weight;
        }
        (weights > 0.0).then(|| sum / weights)
    }
}
