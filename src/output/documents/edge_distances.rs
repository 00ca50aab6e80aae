//! The distances for marking out a strip with a measuring tape, as listed in `tapes.csv`.
//!
//! A strip is a row of plots side by side. A surveyor walks along each of its two long edges, and
//! sets a peg where one plot ends and the next begins. This file finds those corners and the
//! distances between them.

use std::f64::consts::FRAC_1_SQRT_2;

use geo::{Coord, Vector2DOps};
use rustc_hash::FxHashSet;

use super::stakeout_field::StakeoutField;
use crate::model::Plot;

/// One of the two long edges of a strip, as seen when walking from its first plot to its last.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum StripEdge {
    Left,
    Right,
}

/// The part of a strip's edge that belongs to one plot. It is measured in a straight line, also
/// where the field's outline bends.
pub(super) struct EdgeDistance {
    /// The plot's position among the field's plots.
    pub plot: usize,
    pub edge: StripEdge,
    /// `from` and `to` are positions among the field's vertices.
    pub from: u32,
    pub to: u32,
    pub distance: f64,
    /// The total from the edge's first corner up to `to`, including any gaps between plots.
    pub running: f64,
}

/// The distances of a whole field, strip by strip: first the left edge, then the right.
pub(super) fn edge_distances(stakeout: &StakeoutField) -> Vec<EdgeDistance> {
    let mut distances = Vec::new();
    let mut first = 0;
    let corridors = stakeout
        .division
        .tracks
        .iter()
        .chain(&stakeout.division.ditches);
    let on_corridor: FxHashSet<u32> = corridors
        .flat_map(|parcel| parcel.shape.rings().flatten().copied())
        .collect();
    for plots in stakeout.division.plots.chunk_by(|a, b| a.strip == b.strip) {
        let bearing = stakeout.division.strips[plots[0].strip as usize - 1].bearing;
        for edge in [StripEdge::Left, StripEdge::Right] {
            let corners = EdgeCorners::new(stakeout, &on_corridor, bearing, edge);
            let (mut running, mut last_corner) = (0.0, None);
            for (i, plot) in plots.iter().enumerate() {
                let before = i.checked_sub(1).map(|i| &plots[i]);
                let from = corners.end_corner(plot, before, -1.0);
                let to = corners.end_corner(plot, plots.get(i + 1), 1.0);
                let distance = stakeout.distance(from, to);
                running +=
                    last_corner.map_or(0.0, |corner| stakeout.distance(corner, from)) + distance;
                last_corner = Some(to);
                distances.push(EdgeDistance {
                    plot: first + i,
                    edge,
                    from,
                    to,
                    distance,
                    running,
                });
            }
        }
        first += plots.len();
    }
    distances
}

/// Finds the corners at which plots begin and end on one edge of one strip.
struct EdgeCorners<'a> {
    stakeout: &'a StakeoutField<'a>,
    /// The vertices of all tracks and ditches.
    on_corridor: &'a FxHashSet<u32>,
    /// A unit vector along the strip, towards its last plot.
    ahead: Coord,
    /// A unit vector from the middle of the strip towards this edge.
    outward: Coord,
}

impl<'a> EdgeCorners<'a> {
    fn new(
        stakeout: &'a StakeoutField,
        on_corridor: &'a FxHashSet<u32>,
        bearing: f64,
        edge: StripEdge,
    ) -> Self {
        let ahead = Coord::from(bearing.to_radians().sin_cos());
        let outward = match edge {
            StripEdge::Left => ahead.left(),
            StripEdge::Right => ahead.right(),
        };
        Self {
            stakeout,
            on_corridor,
            ahead,
            outward,
        }
    }

    /// The corner at which the plot begins (`sense` is -1) or ends (`sense` is 1) on this edge.
    ///
    /// This is the outer end of the boundary that it shares with `neighbour`. If it shares none, it
    /// is the corner at which the plot's boundary turns away from the edge. The same holds if a track
    /// or a ditch runs in between the two, so that their shared boundary stops short of the edge.
    fn end_corner(&self, plot: &Plot, neighbour: Option<&Plot>, sense: f64) -> u32 {
        let vertices = || plot.shape.rings().flatten().copied();
        let theirs: FxHashSet<u32> = neighbour
            .iter()
            .flat_map(|other| other.shape.rings().flatten().copied())
            .collect();
        let shared = vertices().filter(|vertex| theirs.contains(vertex));
        let shared = self.farthest(shared, self.outward);
        // The end of a track or a ditch also faces the edge, but lies further in. So look diagonally.
        let diagonal = self.ahead * sense + self.outward;
        (shared.filter(|vertex| !self.on_corridor.contains(vertex)))
            .or_else(|| self.farthest(self.facing_out(plot).chain(shared), diagonal))
            .or_else(|| self.farthest(vertices(), self.ahead * sense))
            .expect("a plot has corners")
    }

    /// The ends of the plot's sides that face this edge, to within 45°. Holes are left out.
    fn facing_out(&self, plot: &'a Plot) -> impl Iterator<Item = u32> {
        let outer_rings = plot.shape.parts().filter_map(|mut rings| rings.next());
        outer_rings
            .flat_map(|ring| ring.iter().zip(ring.iter().cycle().skip(1)))
            .filter(|&(&from, &to)| {
                let step = self.stakeout.point(to) - self.stakeout.point(from);
                step.right().dot_product(self.outward) > FRAC_1_SQRT_2 * step.magnitude()
            })
            .flat_map(|(&from, &to)| [from, to])
    }

    /// The vertex that lies farthest in `direction`.
    fn farthest(&self, vertices: impl Iterator<Item = u32>, direction: Coord) -> Option<u32> {
        let reach = |&vertex: &u32| self.stakeout.point(vertex).dot_product(direction);
        vertices.max_by(|a, b| reach(a).total_cmp(&reach(b)))
    }
}
