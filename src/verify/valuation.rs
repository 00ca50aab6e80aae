//! The value of a polygon over zones of land value, by clipping.
//!
//! A ring is a sum of signed triangles that share its first corner. A triangle is convex, so the
//! Sutherland-Hodgman algorithm can clip any zone to it. Nothing is rounded to a grid, as it is in
//! an overlay, so values are as exact as areas.

use geo::orient::{Direction, Orient};
use geo::{BoundingRect, Coord, Intersects, LineString, MultiPolygon, Rect};

use super::topology::{cross, rings, signed_area};
use crate::crs::map_points;
use crate::messages::Message;
use crate::model::Zone;

/// The zones of one field, in metres.
pub(super) struct Valuation(Vec<ZoneRing>);

/// An outer ring runs anticlockwise and a hole clockwise, so a hole has a negative area.
struct ZoneRing {
    ring: LineString,
    bounds: Rect,
    /// The m² of standard land in one m² of the zone.
    density: f64,
}

impl Valuation {
    /// `None` if there are no zones, so that land is shared by area.
    pub fn new(
        zones: &[Zone],
        to_metres: impl Fn(&mut [Coord]) -> Result<(), Message>,
    ) -> Result<Option<Self>, Message> {
        let mut all = Vec::new();
        for zone in zones {
            let outline = map_points(&zone.outline, &to_metres)?.orient(Direction::Default);
            all.extend(rings(&outline).filter_map(|ring| {
                Some(ZoneRing {
                    ring: ring.clone(),
                    bounds: ring.bounding_rect()?,
                    density: 1.0 / zone.k,
                })
            }));
        }
        Ok((!zones.is_empty()).then_some(Self(all)))
    }

    /// The most that one m² of the field is worth.
    pub fn max_density(&self) -> f64 {
        self.0.iter().map(|zone| zone.density).fold(0.0, f64::max)
    }

    /// In m² of standard land. The polygon's outer rings must run anticlockwise, its holes clockwise.
    pub fn value(&self, polygon: &MultiPolygon) -> f64 {
        rings(polygon).map(|ring| self.ring_value(ring)).sum()
    }

    fn ring_value(&self, ring: &LineString) -> f64 {
        let Some(bounds) = ring.bounding_rect() else {
            return 0.0;
        };
        // Small coordinates keep more digits.
        let origin = ring.0[0];
        let local = |ring: &LineString| Vec::from_iter(ring.coords().map(|&at| at - origin));
        let (corners, (low, high)) = (local(ring), (bounds.min() - origin, bounds.max() - origin));
        let frame = [low, (high.x, low.y).into(), high, (low.x, high.y).into()];
        let mut value = 0.0;
        for zone in self.0.iter().filter(|zone| zone.bounds.intersects(&bounds)) {
            let near = clip(local(&zone.ring), &frame);
            for edge in corners.windows(2) {
                let (sign, triangle) = match cross(edge[0], edge[1]) {
                    turn if turn > 0.0 => (1.0, [Coord::zero(), edge[0], edge[1]]),
                    turn if turn < 0.0 => (-1.0, [Coord::zero(), edge[1], edge[0]]),
                    _ => continue,
                };
                let shared = signed_area(clip(near.clone(), &triangle).into_iter());
                value += sign * zone.density * shared;
            }
        }
        value
    }
}

/// The part of `ring` inside an open, anticlockwise, convex `window`. The result may run twice along
/// the window's sides, which does not change its area.
fn clip(mut ring: Vec<Coord>, window: &[Coord]) -> Vec<Coord> {
    for (&start, &end) in window.iter().zip(window.iter().cycle().skip(1)) {
        let depth = |point: Coord| cross(end - start, point - start);
        let mut kept = Vec::with_capacity(ring.len() + 2);
        for (&from, &to) in ring.iter().zip(ring.iter().cycle().skip(1)) {
            let (here, next) = (depth(from), depth(to));
            if here >= 0.0 {
                kept.push(from);
            }
            if (here >= 0.0) != (next >= 0.0) {
                kept.push(from + (to - from) * (here / (here - next)));
            }
        }
        ring = kept;
    }
    ring
}

#[cfg(test)]
mod tests {
    use gdal::vector::ToGdal;
    use geo::Polygon;
    use rand::{RngExt, SeedableRng};

    use super::*;

    #[test]
    fn agrees_with_a_geos_overlay() {
        let mut random = rand_chacha::ChaCha8Rng::seed_from_u64(5);
        // A star with a hole, which is far from convex.
        let mut star = || {
            let mut ordinate = || random.random_range(0.0..60.0);
            let centre = Coord::from((590_000.0 + ordinate(), 2_270_000.0 + ordinate()));
            let mut ring = |radii: std::ops::Range<f64>| {
                LineString::from_iter((0..9).map(|step| {
                    let (sine, cosine) = (f64::from(step) * 40.0).to_radians().sin_cos();
                    centre + Coord::from((cosine, sine)) * random.random_range(radii.clone())
                }))
            };
            MultiPolygon(vec![Polygon::new(ring(15.0..60.0), vec![ring(2.0..12.0)])])
        };
        for _ in 0..100 {
            let plot = star().orient(Direction::Default);
            let zones = [0.8, 1.4].map(|k| Zone { outline: star(), k });
            let by_geos = |zone: &Zone| {
                let [plot, outline] = [&plot, &zone.outline].map(|it| it.to_gdal().unwrap());
                plot.intersection(&outline).unwrap().area() / zone.k
            };
            let valuation = Valuation::new(&zones, |_| Ok(())).unwrap().unwrap();
            let error = valuation.value(&plot) - zones.iter().map(by_geos).sum::<f64>();
            assert!(error.abs() < 1e-6, "{error}");
        }
    }
}
