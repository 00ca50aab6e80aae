//! Places one cut of a slicing tree, so that the land on its first side has a given value.
//!
//! A cut has one degree of freedom: a parallel cut slides, and a cut from a corner rotates. The
//! value that it cuts off is found in closed form, and the position by the secant method, which
//! bisection keeps within bounds.

use std::f64::consts::{PI, TAU};

use geo::Coord;

use super::cell::{Cell, Crossing};
use super::density::Density;
use crate::cutting::geometry::Vector;
use crate::model::Corridor;

const MAX_STEPS: usize = 60;
/// A cut from a corner keeps this angle, in radians, from the corner's two edges.
const MIN_ANGLE: f64 = 0.05;

#[derive(Clone, Copy, Debug)]
pub(super) struct Cut {
    /// The chain of its line. The next number is for its slit.
    pub chain: u32,
    /// Points from the first side to the second. A cut from a corner only starts with this normal.
    pub normal: Coord,
    /// The corner that it starts from, if it is not a parallel cut.
    pub pivot: Option<Pivot>,
    /// The offset at which a parallel cut last stood. In a concave cell several places can give the
    /// same value, and starting from here finds the same one again.
    pub last_offset: Option<f64>,
    /// A hint for routing: this corridor should run here if it can. Long strips with a track on one
    /// side and a ditch on the other are best in a large field, but shortest paths do not find them.
    pub meant_for: Option<Corridor>,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Pivot {
    pub corner: u32,
    /// For a corner of a hole: another corner of that hole, and the direction in which a slit runs
    /// from it to the outer ring.
    pub slit: Option<(u32, Coord)>,
}

/// The straight line of a cut or a slit, as it was placed.
#[derive(Clone, Debug)]
pub(super) struct CutLine {
    pub chain: u32,
    pub direction: Coord,
    /// The start and the end of each segment, in order.
    pub ends: Vec<Junction>,
}

/// The end of a cut, on another chain.
#[derive(Clone, Copy, Debug)]
pub(super) struct Junction {
    pub at: Coord,
    /// Along the cut.
    pub station: f64,
    pub host: u32,
    pub host_station: f64,
    /// Whether it is at a concave corner of the outline.
    pub is_at_corner: bool,
}

pub(super) struct Placed {
    pub cut: Cut,
    pub lines: Vec<CutLine>,
    pub halves: [Cell; 2],
}

/// A cut at one trial position.
struct Trial {
    chord: Vec<Crossing>,
    halves: [Cell; 2],
    /// The value of the first half.
    value: f64,
}

/// Places cuts, and counts the work.
pub(super) struct Placer<'a> {
    pub density: &'a Density,
    /// The allowed error, as a share of the smaller half.
    pub tolerance: f64,
    /// In vertices visited.
    pub work: u64,
}

impl Placer<'_> {
    /// Returns `None` if no such cut gives the first side this `value` and leaves both sides in one
    /// piece. With no `value`, a cut from a corner is made in its own direction.
    pub fn place(&mut self, cell: &Cell, cut: Cut, value: Option<f64>) -> Option<Placed> {
        let Some(pivot) = cut.pivot else {
            return self.slide(cell, cut, value?);
        };
        let Some((corner, direction)) = pivot.slit else {
            return self.rotate(cell, cut, pivot.corner, value);
        };
        let ray = ray(cell, find_corner(cell, corner)?, direction)?;
        let [from, to] = &ray[..] else { return None };
        if from.ring == 0 {
            return None;
        }
        let slit = cut.chain + 1;
        let opened = cell.with_slit([from, to], slit, self.density);
        let mut placed = self.rotate(&opened, cut, pivot.corner, value)?;
        let has_one_bank = |half: &Cell| {
            half.rings[0]
                .iter()
                .filter(|node| node.chain == slit)
                .count()
                == 1
        };
        placed.lines.push(line(cell, slit, direction, &ray, true));
        placed.halves.iter().all(has_one_bank).then_some(placed)
    }

    fn slide(&mut self, cell: &Cell, cut: Cut, value: f64) -> Option<Placed> {
        let (range, total) = (cell.extent(cut.normal), cell.value());
        let direction = cut.normal.left();
        let even = range.0 + (range.1 - range.0) * value / total;
        let start = (cut.last_offset).filter(|&offset| range.0 < offset && offset < range.1);
        let mean_density = total / cell.area();
        let (offset, trial) = self.find_root(
            range,
            start.unwrap_or(even),
            [value, total],
            |placer, offset| {
                let crossings = cell.crossings(cut.normal * offset, direction);
                // In a concave cell the line has several chords. The one nearest to the value is taken.
                let chords =
                    crossings.split_inclusive(|crossing| crossing.ring == 0 && !crossing.enters);
                let trials = chords.filter_map(|chord| placer.try_chord(cell, chord, cut.chain));
                let trial = trials
                    .min_by(|a, b| (a.value - value).abs().total_cmp(&(b.value - value).abs()))?;
                let slope = mean_density * length(&trial.chord);
                Some((trial, slope))
            },
        )?;
        Some(Placed {
            cut: Cut {
                last_offset: Some(offset),
                ..cut
            },
            lines: vec![line(cell, cut.chain, direction, &trial.chord, false)],
            halves: trial.halves,
        })
    }

    fn rotate(&mut self, cell: &Cell, cut: Cut, corner: u32, value: Option<f64>) -> Option<Placed> {
        let (0, position) = find_corner(cell, corner)? else {
            return None;
        };
        let ring = &cell.rings[0];
        let towards =
            |step: usize| (ring[(position + step) % ring.len()].at - ring[position].at).unit();
        // Angles run clockwise from the edge that arrives, so the land on the left grows with them.
        let back = towards(ring.len() - 1);
        let angle_of = |direction: Coord| {
            direction
                .cross(back)
                .atan2(direction.dot(back))
                .rem_euclid(TAU)
        };
        let direction_at = |angle: f64| back.turned(-angle * 180.0 / PI);
        let range = (MIN_ANGLE, angle_of(towards(1)) - MIN_ANGLE);
        let start = angle_of(cut.normal.left()).min(range.1).max(range.0);
        let (total, area) = (cell.value(), cell.area());
        let try_angle = |placer: &mut Self, angle: f64| {
            let trial = placer.try_chord(
                cell,
                &ray(cell, (0, position), direction_at(angle))?,
                cut.chain,
            )?;
            let slope = total / area * length(&trial.chord).powi(2) / 2.0;
            Some((trial, slope))
        };
        let (angle, trial) = match value {
            Some(value) => self.find_root(range, start, [value, total], try_angle)?,
            None => (start, try_angle(self, start)?.0),
        };
        let direction = direction_at(angle);
        let mut halves = trial.halves;
        for node in halves.iter_mut().flat_map(|half| &mut half.rings[0]) {
            node.corner = node.corner.filter(|&other| other != corner);
        }
        Some(Placed {
            cut: Cut {
                normal: -direction.left(),
                ..cut
            },
            lines: vec![line(cell, cut.chain, direction, &trial.chord, true)],
            halves,
        })
    }

    fn try_chord(&mut self, cell: &Cell, chord: &[Crossing], chain: u32) -> Option<Trial> {
        self.work += (10 + cell.node_count() + self.density.edge_count() / 2) as u64;
        if chord[0].ring != 0 || chord[chord.len() - 1].ring != 0 {
            return None;
        }
        let halves = cell.split(chord, chain, self.density)?;
        Some(Trial {
            chord: chord.to_vec(),
            value: halves[0].value(),
            halves,
        })
    }

    /// Finds the position within `(low, high)` at which the first half has `value`. `try_at` gives
    /// the cut at a position, with an estimate of how fast its value grows there.
    fn find_root(
        &mut self,
        (mut low, mut high): (f64, f64),
        start: f64,
        [value, total]: [f64; 2],
        mut try_at: impl FnMut(&mut Self, f64) -> Option<(Trial, f64)>,
    ) -> Option<(f64, Trial)> {
        let allowed = self.tolerance * value.min(total - value) + 1e-7 + 1e-12 * total;
        let (mut position, mut last) = (start, None);
        for _ in 0..MAX_STEPS {
            let (trial, estimate) = try_at(self, position)?;
            let lacking = value - trial.value;
            if lacking.abs() <= allowed {
                return Some((position, trial));
            }
            *(if lacking > 0.0 { &mut low } else { &mut high }) = position;
            // The value jumps where the cut meets a corner. No position inside the jump will do.
            if 8.0 * estimate * (high - low) < lacking.abs() {
                return None;
            }
            let secant =
                last.map(|(at, before): (f64, f64)| (trial.value - before) / (position - at));
            let slope = secant.filter(|&slope| slope > 0.0).unwrap_or(estimate);
            last = Some((position, trial.value));
            let next = position + lacking / slope;
            position = if low < next && next < high {
                next
            } else {
                (low + high) / 2.0
            };
        }
        None
    }
}

/// The ring and the position of a corner of the outline.
fn find_corner(cell: &Cell, corner: u32) -> Option<(usize, usize)> {
    cell.rings.iter().enumerate().find_map(|(number, ring)| {
        Some((
            number,
            ring.iter().position(|node| node.corner == Some(corner))?,
        ))
    })
}

/// The crossings from a vertex, in a direction that leads into the cell, to the outer ring.
fn ray(cell: &Cell, (ring, edge): (usize, usize), direction: Coord) -> Option<Vec<Crossing>> {
    let at = cell.rings[ring][edge].at;
    let start = Crossing {
        ring,
        edge,
        at,
        station: direction.dot(at),
        enters: true,
    };
    let mut crossings = cell.crossings(at, direction);
    crossings.retain(|crossing| crossing.station > start.station + 1e-4);
    crossings.truncate(crossings.iter().position(|crossing| crossing.ring == 0)? + 1);
    crossings.insert(0, start);
    (!crossings[1].enters).then_some(crossings)
}

fn length(chord: &[Crossing]) -> f64 {
    chord
        .chunks(2)
        .map(|pair| pair[1].station - pair[0].station)
        .sum()
}

fn line(
    cell: &Cell,
    chain: u32,
    direction: Coord,
    chord: &[Crossing],
    from_corner: bool,
) -> CutLine {
    let junction = |(number, crossing): (usize, &Crossing)| {
        let host = &cell.rings[crossing.ring][crossing.edge];
        Junction {
            at: crossing.at,
            station: crossing.station,
            host: host.chain,
            host_station: host.station_at(crossing.at),
            is_at_corner: from_corner && number == 0,
        }
    };
    CutLine {
        chain,
        direction,
        ends: chord.iter().enumerate().map(junction).collect(),
    }
}
