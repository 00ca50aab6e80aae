//! Metres as they were measured when a field was cut.

use geo::{BoundingRect, Coord, MapCoordsInPlace, Vector2DOps};

use crate::crs::{Crs, Plane};
use crate::model::{Division, Origin, Outcome};
use crate::verify::outline::Outline;

/// Areas that were measured in one plane agree better than this, relatively.
const SAME_PLANE: f64 = 1e-8;
/// How far a straight line of one survey grid bows in another, as a multiple of its length
/// squared, both in metres. This holds up to 600 km from a central meridian.
const BOW: f64 = 2e-9;

/// A stale field keeps its figures when the input changes to a system of another scale.
pub(super) struct MeasuringPlane {
    plane: Plane,
    /// Posted metres in one of the plane's.
    scale: f64,
    pub outline: Outline,
    /// How far the change of system may have taken a vertex off the outline, in metres.
    pub slack: f64,
}

impl MeasuringPlane {
    pub fn new(crs: &Crs, outcome: &Outcome, division: &Division) -> Result<Self, String> {
        let plane = crs.plane(&outcome.field.outline)?;
        let mut outline = Outline::new(&outcome.field.outline, &plane)?;
        let plots = division.plots.iter().map(|plot| plot.area);
        let saved: f64 = plots.chain(division.tracks.iter().map(|t| t.area)).sum();
        let ratio = saved / outline.area();
        let (mut scale, mut slack) = (1.0, 0.0);
        if outcome.origin == Origin::Stale && (ratio - 1.0).abs() > SAME_PLANE {
            scale = ratio.sqrt();
            outline.0.map_coords_in_place(|point| point * scale);
            let bounds = outline.0.bounding_rect();
            slack = bounds.map_or(0.0, |b| BOW * (b.max() - b.min()).magnitude_squared());
        }
        Ok(Self {
            plane,
            scale,
            outline,
            slack,
        })
    }

    pub fn to_metres(&self, points: &mut [Coord]) -> Result<(), String> {
        self.plane.to_metres(points)?;
        points.iter_mut().for_each(|at| *at = *at * self.scale);
        Ok(())
    }

    pub fn to_layer(&self, at: Coord) -> Option<Coord> {
        let mut at = [at / self.scale];
        self.plane.to_layer(&mut at).ok()?;
        Some(at[0])
    }
}
