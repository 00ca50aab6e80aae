//! How far away a household's land lies, before and after.
//!
//! No input says where people live. So distances are measured in a straight line from the centre of
//! all old parcels, which stands in for the village.

use geo::{Centroid, Coord, MultiPolygon, Vector2DOps};

use crate::model::OldParcel;
use crate::output::OutputData;
use crate::output::documents::households::HouseholdEntry;
use crate::output::documents::map_plane::MapPlane;

/// Means that are weighted by area, in whole metres.
pub(in crate::output::documents) struct Distances {
    /// From the commune's centre to the old parcels.
    pub before: f64,
    /// From the commune's centre to the new plots.
    pub after: f64,
    /// From each old parcel to the nearest new plot.
    pub moved: f64,
}

/// The centre of a piece of land in metres, and its area.
type Place = (Coord, f64);

pub(super) struct DistanceMeter {
    plane: MapPlane,
    centre: Coord,
}

impl DistanceMeter {
    pub fn new(data: &OutputData) -> Self {
        let mut meter = Self {
            plane: MapPlane::new(data),
            centre: Coord::zero(),
        };
        let old = Vec::from_iter(
            data.old_parcels
                .iter()
                .filter_map(|parcel| meter.old_place(parcel)),
        );
        meter.centre = Coord {
            x: mean(&old, |at| at.x),
            y: mean(&old, |at| at.y),
        };
        meter
    }

    /// `None` unless the household has land both before and after.
    pub fn measure(&self, entries: &[HouseholdEntry]) -> Option<Distances> {
        let (mut old, mut new) = (Vec::new(), Vec::new());
        for entry in entries {
            match entry {
                HouseholdEntry::Old(parcel) => old.extend(self.old_place(parcel)),
                HouseholdEntry::Plot(_, plot) => {
                    new.extend(self.place(&plot.shape.to_geo(plot.vertices()), plot.area))
                }
                HouseholdEntry::Owed(..) => {}
            }
        }
        let from_centre = |at: Coord| (at - self.centre).magnitude();
        let to_nearest = |at: Coord| {
            let distances = new.iter().map(|&(plot, _)| (plot - at).magnitude());
            distances.fold(f64::INFINITY, f64::min)
        };
        (!old.is_empty() && !new.is_empty()).then(|| Distances {
            before: mean(&old, from_centre).round(),
            after: mean(&new, from_centre).round(),
            moved: mean(&old, to_nearest).round(),
        })
    }

    fn old_place(&self, parcel: &OldParcel) -> Option<Place> {
        self.place(&parcel.outline, parcel.area)
    }

    fn place(&self, outline: &MultiPolygon, area: f64) -> Option<Place> {
        let centre = outline.centroid().filter(|_| area > 0.0)?;
        Some((self.plane.in_metres(centre.0), area))
    }
}

/// The mean of `measure` over the places, weighted by their areas.
fn mean(places: &[Place], measure: impl Fn(Coord) -> f64) -> f64 {
    let total: f64 = places.iter().map(|&(_, area)| area).sum();
    places
        .iter()
        .map(|&(at, area)| measure(at) * area / total)
        .sum()
}
