//! The plane that the page draws in: whole centimetres east and north, true at the first field.

use geo::{Coord, CoordsIter, MultiPolygon, Vector2DOps, coord};

use crate::crs::Crs;
use crate::output::OutputData;

pub(super) struct MapPlane {
    origin: Coord,
    /// For one unit of the layer along each axis.
    centimetres: Coord,
}

impl MapPlane {
    pub fn new(data: &OutputData) -> Self {
        let outcomes = data.outcomes.iter();
        let cut_first = outcomes
            .clone()
            .filter(|o| o.division.is_some())
            .chain(outcomes);
        let found = cut_first
            .into_iter()
            .find_map(|o| Self::at(&o.field.outline, data.crs));
        // Where no outline can be measured, there is nothing to draw to scale.
        found.unwrap_or(Self {
            origin: Coord::zero(),
            centimetres: coord! { x: 100.0, y: 100.0 },
        })
    }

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

    /// Each point as its step from the one before, x then y, which takes few digits.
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

    /// All rings of all parts, each as [`Self::deltas`].
    pub fn rings(&self, outline: &MultiPolygon) -> Vec<Vec<i64>> {
        outline
            .iter()
            .flat_map(|part| std::iter::once(part.exterior()).chain(part.interiors()))
            .filter_map(|ring| Some(self.deltas(ring.0.split_last()?.1)))
            .collect()
    }
}
