//! Measures a field in the same metres in which it was cut.
//!
//! Usually that is simply the plane of its coordinate system. A *stale* field is one that failed in
//! the last run and kept the plots of an earlier run. If the input changed its system in between,
//! the new plane has a slightly different scale, and the saved areas would seem wrong. So the
//! coordinates are scaled until the field has its saved area again.

use geo::{BoundingRect, Coord, MapCoordsInPlace, Vector2DOps};

use crate::crs::{Crs, Plane};
use crate::messages::Message;
use crate::model::{Division, Origin, Outcome};
use crate::verify::outline::Outline;

/// Two areas that were measured in the same plane differ by less than this share.
const SAME_PLANE: f64 = 1e-8;
/// A line that is straight in one survey grid is slightly curved in another. Its middle moves by at
/// most this factor times its length squared, in metres, up to 600 km from a central meridian.
const BOW: f64 = 2e-9;

pub(super) struct MeasuringPlane {
    plane: Plane,
    /// Converts the plane's metres to those of the saved areas. It is 1 unless the field is stale.
    scale: f64,
    /// The field's outline, already scaled.
    pub outline: Outline,
    /// How far the change of system may have taken a vertex off the outline, in metres.
    pub slack: f64,
}

impl MeasuringPlane {
    pub fn new(crs: &Crs, outcome: &Outcome, division: &Division) -> Result<Self, Message> {
        let plane = crs.plane(&outcome.field.outline)?;
        let mut outline = Outline::new(&outcome.field.outline, &plane)?;
        let plots = division.plots.iter().map(|plot| plot.area);
        let corridors = division.tracks.iter().chain(&division.ditches);
        let saved: f64 = plots.chain(corridors.map(|it| it.area)).sum();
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

    pub fn to_metres(&self, points: &mut [Coord]) -> Result<(), Message> {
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
