//! The value of any polygon over zones of land value, by Green's theorem.
//!
//! Let Φ(x, y) be the value of a thin horizontal line from far in the west to the point (x, y). The
//! value of a polygon is the integral of Φ dy around its rings. So each edge has one number, its
//! *flux*, which has a closed form, and a polygon's value is the sum over its edges. No overlay is
//! needed, and an edge that a cut leaves alone keeps its flux.

use geo::orient::{Direction, Orient};
use geo::{Coord, LinesIter, MultiPolygon};

use crate::cutting::geometry::Region;

/// The m² of standard land in each m² of ground.
#[derive(Clone)]
pub(in crate::cutting) struct Density {
    /// The edges of all zones, by ascending `south.y`. With none, the density is 1 everywhere.
    steps: Vec<Step>,
}

/// An edge at which the density changes.
#[derive(Clone, Copy)]
struct Step {
    south: Coord,
    north_y: f64,
    /// dx / dy.
    slope: f64,
    /// How much higher the density is on the east side.
    rise: f64,
}

impl Density {
    /// Takes each zone's outline with its density.
    pub fn new(zones: &[(MultiPolygon, f64)]) -> Self {
        let mut steps = Vec::new();
        for (outline, density) in zones {
            for edge in outline.orient(Direction::Default).lines_iter() {
                // The zone is on the left of its edge: to the east, if the edge runs south.
                let (south, north, rise) = match edge.dy() {
                    dy if dy < 0.0 => (edge.end, edge.start, *density),
                    dy if dy > 0.0 => (edge.start, edge.end, -density),
                    _ => continue,
                };
                steps.push(Step {
                    south,
                    north_y: north.y,
                    slope: edge.dx() / edge.dy(),
                    rise,
                });
            }
        }
        let key = |step: &Step| [step.south.y, step.south.x, step.north_y, step.slope];
        steps.sort_by(|a, b| {
            key(a)
                .partial_cmp(&key(b))
                .unwrap_or(std::cmp::Ordering::Equal)
        });
        // Two zones that share an edge make one step.
        steps.dedup_by(|next, kept| {
            let is_same = key(next) == key(kept);
            kept.rise += if is_same { next.rise } else { 0.0 };
            is_same
        });
        Self { steps }
    }

    /// The work of one call of [`Self::flux`], in edges visited.
    pub fn edge_count(&self) -> usize {
        self.steps.len()
    }

    /// The integral of Φ dy from `from` to `to`.
    pub fn flux(&self, from: Coord, to: Coord) -> f64 {
        if self.steps.is_empty() || from.y == to.y {
            return (from.x + to.x) / 2.0 * (to.y - from.y);
        }
        let (south, north, sign) = if from.y < to.y {
            (from, to, 1.0)
        } else {
            (to, from, -1.0)
        };
        let slope = (north.x - south.x) / (north.y - south.y);
        let mut sum = 0.0;
        for step in self.steps.iter().take_while(|step| step.south.y < north.y) {
            let (low, high) = (step.south.y.max(south.y), step.north_y.min(north.y));
            if low >= high {
                continue;
            }
            // Each step adds its rise times the area that lies east of it and west of the edge.
            let gap = |y: f64| {
                (south.x + slope * (y - south.y)) - (step.south.x + step.slope * (y - step.south.y))
            };
            let (narrow, wide) = (gap(low).min(gap(high)), gap(low).max(gap(high)));
            let mean_gap = if narrow >= 0.0 {
                (narrow + wide) / 2.0
            } else if wide > 0.0 {
                wide * wide / (2.0 * (wide - narrow))
            } else {
                0.0
            };
            sum += step.rise * mean_gap * (high - low);
        }
        sign * sum
    }

    pub fn value(&self, region: &Region) -> f64 {
        if self.steps.is_empty() {
            return region.area();
        }
        let mut value = 0.0;
        region.for_each_edge(|start, end| value += self.flux(start.at, end.at));
        value
    }
}

#[cfg(test)]
mod tests {
    use geo::{Area, BooleanOps, Polygon};

    use super::*;
    use crate::optimisation::StableRng;

    /// A random concave polygon around a random centre, anticlockwise.
    fn star(rng: &mut StableRng) -> MultiPolygon {
        let centre = Coord::from([(); 2].map(|()| rng.between(-40.0, 40.0)));
        let vertex = |step: i32| {
            centre + Coord::from((f64::from(step) * -0.6).sin_cos()) * rng.between(10.0, 90.0)
        };
        Polygon::new((0..10).map(vertex).collect(), Vec::new()).into()
    }

    #[test]
    fn the_flux_around_a_polygon_is_its_value_by_an_overlay() {
        let rng = &mut StableRng::new(1, 0);
        for _ in 0..100 {
            let (first, second, plot) = (star(rng), star(rng), star(rng));
            let zones = [(second.difference(&first), 0.4), (first, 1.3)];
            let density = Density::new(&zones);
            let flux: f64 = plot
                .lines_iter()
                .map(|edge| density.flux(edge.start, edge.end))
                .sum();
            let overlay: f64 = zones
                .iter()
                .map(|(zone, density)| density * plot.intersection(zone).unsigned_area())
                .sum();
            assert!((flux - overlay).abs() < 1e-3, "{flux} is not {overlay}");
        }
    }
}
