//! Finds the narrow gaps between parcels that are roads or canals. They are not closed as bunds.

use geo::buffer::{BufferStyle, LineCap, LineJoin};
use geo::orient::{Direction, Orient};
use geo::{Area, BooleanOps, BoundingRect, Buffer, Intersects, MultiPolygon, Polygon, unary_union};

use super::classed_polygon::bounds;
use crate::consolidation::perimeter::perimeter;
use crate::crs::LocalFrame;
use crate::math::BoxIndex;
use crate::messages::Message;
use crate::site::Ways;

/// In metres. A gap that is narrower on average is a sliver of the drawing, even under a road.
const MIN_WIDTH: f64 = 0.15;
/// In metres. A road that runs in a gap for less than this, or than three gap widths, only crosses it.
const MIN_LENGTH: f64 = 10.0;
/// In metres. It keeps rounding from leaving a hairline of land across the end of a road.
const OVERSHOOT: f64 = 0.005;

/// The roads and canals, in the metres of the parcels.
pub(super) struct OpenGaps {
    /// The polygons, and a thin band along each centre line.
    certain: Shapes,
    /// Along each centre line, a band as wide as the widest gap that is closed.
    bands: Shapes,
    gap_width: f64,
}

impl OpenGaps {
    pub fn new<'a>(
        layers: impl Iterator<Item = &'a Ways>,
        frame: &LocalFrame,
        gap_width: f64,
    ) -> Result<Self, Message> {
        let (mut certain, mut bands) = (Vec::new(), Vec::new());
        for ways in layers {
            certain.extend(frame.to_local(&MultiPolygon(ways.polygons.clone()))?);
            for mut line in ways.centre_lines.iter().cloned() {
                frame.points_to_local(&mut line.0)?;
                let band = |half_width| {
                    line.buffer_with_style(BufferStyle::new(half_width).line_cap(LineCap::Square))
                };
                certain.extend(band(MIN_WIDTH));
                bands.extend(band(gap_width / 2.0 + MIN_WIDTH));
            }
        }
        Ok(Self {
            certain: Shapes::new(certain),
            bands: Shapes::new(bands),
            gap_width,
        })
    }

    /// The parts of `closed` that are no `parcels`, and are a road or a canal.
    pub fn within(&self, closed: &MultiPolygon, parcels: &MultiPolygon) -> Vec<Polygon> {
        let (certain, bands) = (self.certain.near(closed), self.bands.near(closed));
        if certain.0.is_empty() {
            return Vec::new();
        }
        let gaps = closed.difference(parcels);
        let mean_width = |gap: &Polygon| 2.0 * gap.unsigned_area() / perimeter(gap);
        let is_way = |gap: &Polygon| {
            mean_width(gap) > MIN_WIDTH
                && perimeter(gap) / 2.0 > MIN_LENGTH.min(3.0 * self.gap_width)
        };
        let mitred = |distance| BufferStyle::new(distance).line_join(LineJoin::Miter(0.5));
        let mut open = Vec::new();
        for gap in gaps.intersection(&certain).into_iter().filter(is_way) {
            open.extend(gap.buffer_with_style(mitred(OVERSHOOT)));
        }
        // A band also covers the ends of the bunds that meet the road. Shrinking it drops them.
        for gap in gaps.intersection(&bands).into_iter().filter(is_way) {
            let radius = 0.45 * mean_width(&gap);
            let core = gap.buffer_with_style(mitred(-radius));
            let on_line = core.into_iter().filter(|part| part.intersects(&certain));
            open.extend(
                MultiPolygon::from_iter(on_line).buffer_with_style(mitred(radius + OVERSHOOT)),
            );
        }
        open
    }
}

struct Shapes {
    polygons: Vec<Polygon>,
    index: BoxIndex,
}

impl Shapes {
    fn new(polygons: Vec<Polygon>) -> Self {
        let polygons = MultiPolygon(polygons).orient(Direction::Default).0;
        let index = BoxIndex::new(polygons.iter().map(bounds));
        Self { polygons, index }
    }

    /// The union of those whose boxes meet the box of `land`.
    fn near(&self, land: &MultiPolygon) -> MultiPolygon {
        let near =
            (land.bounding_rect().into_iter()).flat_map(|bounds| self.index.near(bounds, 0.0));
        unary_union(near.map(|at| &self.polygons[at]))
    }
}
