//! A sweep line: finds where a straight line must stand so that a given area of a region lies
//! behind it.
//!
//! Between two vertices, the area behind the line is a quadratic function of the line's offset. So
//! each step solves a quadratic equation, and bisection guards against steps that go astray.

use geo::Coord;

use super::{Region, Vector};

const MAX_STEPS: usize = 120;
/// After this many steps, every second step is a bisection, which always converges.
const TRUSTED_STEPS: usize = 8;

/// A line that moves across a region, in the direction of its unit `normal`.
pub(in crate::cutting) struct Sweep<'a> {
    region: &'a Region,
    normal: Coord,
    /// The offsets at which the line first and last touches the region.
    pub first: f64,
    pub last: f64,
    pub area: f64,
}

/// One position of the line.
#[derive(Clone, Copy, Default)]
pub(in crate::cutting) struct Stop {
    pub offset: f64,
    /// The length of line that lies in the region.
    pub width: f64,
    /// The area behind the line.
    passed: f64,
    /// How fast `width` grows with the offset.
    widening: f64,
}

impl<'a> Sweep<'a> {
    pub fn new(region: &'a Region, normal: Coord) -> Self {
        let (first, last) = region.extent(normal);
        Self {
            region,
            normal,
            first,
            last,
            area: region.area(),
        }
    }

    /// The position that has `area` behind it.
    pub fn stop_after(&self, area: f64) -> Stop {
        let (mut low, mut high) = (self.first, self.last);
        let mut stop = self.stop_at(low + (high - low) * area / self.area);
        for step in 0..MAX_STEPS {
            let lacking = area - stop.passed;
            if lacking.abs() <= self.tolerance() {
                break;
            }
            *(if lacking > 0.0 { &mut low } else { &mut high }) = stop.offset;
            let final_width = (stop.width * stop.width + 2.0 * stop.widening * lacking).sqrt();
            let aim = stop.offset + 2.0 * lacking / (stop.width + final_width);
            let trusted = step < TRUSTED_STEPS || step % 2 == 0;
            stop = self.stop_at(if trusted && low < aim && aim < high {
                aim
            } else {
                (low + high) / 2.0
            });
        }
        stop
    }

    pub fn area_behind(&self, offset: f64) -> f64 {
        self.stop_at(offset).passed
    }

    /// The error in an area, in m², that rounding can cause.
    pub fn tolerance(&self) -> f64 {
        1e-9 + 1e-13 * self.area
    }

    /// Sums over the edges by Green's theorem. Distances are measured from the line, so the
    /// boundary along the line adds nothing and need not be built.
    fn stop_at(&self, offset: f64) -> Stop {
        let mut stop = Stop {
            offset,
            ..Stop::default()
        };
        self.region.for_each_edge(|start, end| {
            let (from, to) = (
                start.at.dot(self.normal) - offset,
                end.at.dot(self.normal) - offset,
            );
            let (near, far) = if from < to { (from, to) } else { (to, from) };
            let rise = self.normal.cross(end.at - start.at);
            if far <= 0.0 {
                stop.passed += (near + far) / 2.0 * rise;
                stop.width -= rise;
            } else if near <= 0.0 {
                let slope = rise / (far - near);
                stop.passed -= near * near / 2.0 * slope;
                stop.width += near * slope;
                stop.widening -= slope;
            }
        });
        stop
    }
}
