//! Converts the layer's coordinates to those of the report page's map: whole centimetres east and
//! north of the first field. The distances in the statements are measured in the same plane.
//!
//! The conversion only shifts and scales each axis. The scale is true at the first field. For input
//! in degrees it is approximate far from there.

use geo::{Coord, CoordsIter, MultiPolygon, Vector2DOps, coord};

use crate::crs::Crs;
use crate::output::OutputData;

pub(super) struct MapPlane {
    origin: Coord,
    /// How many centimetres one unit of the layer is, along x and along y.
    centimetres: Coord,
}

impl MapPlane {
    /// Measures the scale at the first field that was cut, or else at any field that can be
    /// measured.
    pub fn new(data: &OutputData) -> Self {
        let outcomes = data.outcomes.iter();
        let cut_first = outcomes
            .clone()
            .filter(|o| o.division.is_some())
            .chain(outcomes);
        let found = cut_first
            .into_iter()
            .find_map(|o| Self::at(&o.field.outline, data.crs));
        // If no outline can be measured, the scale does not matter, and metres are assumed.
        found.unwrap_or(Self {
            origin: Coord::zero(),
            centimetres: coord! { x: 100.0, y: 100.0 },
        })
    }

    /// The plane whose origin is the outline's first point. `None` if the scale cannot be measured
    /// there.
    fn at(outline: &MultiPolygon, crs: &Crs) -> Option<Self> {
        let origin = outline.coords_iter().next()?;
        let step = if crs.is_geographic() { 1e-4 } else { 10.0 };
        let mut points = [(0.0, 0.0), (step, 0.0), (0.0, step)].map(|p| origin + p.into());
        crs.plane(outline).ok()?.to_metres(&mut points).ok()?;
        let scale = |end: Coord| (end - points[0]).magnitude() * 100.0 / step;
        let centimetres = coord! { x: scale(points[1]), y: scale(points[2]) };
        centimetres.is_finite().then_some(Self {
            origin,
            centimetres,
        })
    }

    pub fn in_metres(&self, point: Coord) -> Coord {
        let Coord { x, y } = point - self.origin;
        Coord::from((x * self.centimetres.x, y * self.centimetres.y)) / 100.0
    }

    /// The points as a flat list of x and y. Each point is given as its difference from the
    /// previous one, which needs few digits.
    pub fn deltas(&self, points: &[Coord]) -> Vec<i64> {
        let mut deltas = Vec::with_capacity(2 * points.len());
        let mut last = [0, 0];
        for &point in points {
            let Coord { x, y } = point - self.origin;
            let here = [x * self.centimetres.x, y * self.centimetres.y];
            let here = here.map(|value| value.clamp(-1e12, 1e12).round() as i64);
            deltas.extend([here[0] - last[0], here[1] - last[1]]);
            last = here;
        }
        deltas
    }

    /// All rings of all parts, each as [`Self::deltas`] and without its closing point.
    pub fn rings(&self, outline: &MultiPolygon) -> Vec<Vec<i64>> {
        outline
            .iter()
            .flat_map(|part| std::iter::once(part.exterior()).chain(part.interiors()))
            .filter_map(|ring| Some(self.deltas(ring.0.split_last()?.1)))
            .collect()
    }
}
