//! Setting a strip out with a tape: the distances from peg to peg along each of its two edges.

use std::f64::consts::FRAC_1_SQRT_2;

use geo::{Coord, Vector2DOps};
use rustc_hash::FxHashSet;

use super::stakeout_field::StakeoutField;
use crate::model::Plot;

/// As seen when walking the strip from its first plot to its last.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum StripEdge {
    Left,
    Right,
}

/// One plot's stretch of an edge. The tape runs straight, also where the field's outline bends.
pub(super) struct EdgeDistance {
    /// A position among the field's plots.
    pub plot: usize,
    pub edge: StripEdge,
    pub from: u32,
    pub to: u32,
    pub distance: f64,
    /// From the edge's first peg, with any gaps between plots.
    pub running: f64,
}

/// Strip by strip, the left edge and then the right.
pub(super) fn edge_distances(stakeout: &StakeoutField) -> Vec<EdgeDistance> {
    let mut distances = Vec::new();
    let mut first = 0;
    for plots in stakeout.division.plots.chunk_by(|a, b| a.strip == b.strip) {
        let bearing = stakeout.division.strips[plots[0].strip as usize - 1].bearing;
        for edge in [StripEdge::Left, StripEdge::Right] {
            let corners = EdgeCorners::new(stakeout, bearing, edge);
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

/// One edge of one strip.
struct EdgeCorners<'a> {
    stakeout: &'a StakeoutField<'a>,
    ahead: Coord,
    outward: Coord,
}

impl<'a> EdgeCorners<'a> {
    fn new(stakeout: &'a StakeoutField, bearing: f64, edge: StripEdge) -> Self {
        let ahead = Coord::from(bearing.to_radians().sin_cos());
        let outward = match edge {
            StripEdge::Left => ahead.left(),
            StripEdge::Right => ahead.right(),
        };
        Self {
            stakeout,
            ahead,
            outward,
        }
    }

    /// Where the plot begins (`sense` -1) or ends (1) on this edge: the outer end of the cut that it
    /// shares with `neighbour`, or else the point at which its boundary turns away from the edge.
    fn end_corner(&self, plot: &Plot, neighbour: Option<&Plot>, sense: f64) -> u32 {
        let vertices = || plot.shape.rings().flatten().copied();
        let theirs: FxHashSet<u32> = neighbour
            .iter()
            .flat_map(|other| other.shape.rings().flatten().copied())
            .collect();
        let shared = vertices().filter(|vertex| theirs.contains(vertex));
        self.farthest(shared, self.outward)
            .or_else(|| self.farthest(self.facing_out(plot), self.ahead * sense))
            .or_else(|| self.farthest(vertices(), self.ahead * sense))
            .expect("a plot has corners")
    }

    /// The ends of those sides of its outer rings that face this edge, within 45°.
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

    fn farthest(&self, vertices: impl Iterator<Item = u32>, direction: Coord) -> Option<u32> {
        let reach = |&vertex: &u32| self.stakeout.point(vertex).dot_product(direction);
        vertices.max_by(|a, b| reach(a).total_cmp(&reach(b)))
    }
}
