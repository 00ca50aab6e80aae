//! Why pieces do not tile their field, in the words that an editor needs to mend it.
//!
//! This runs only once the proof has failed, and cannot overturn it.

use geo::{
    Area, BooleanOps, BoundingRect, Coord, InteriorPoint, Intersects, MultiPolygon, Polygon,
};

use super::checks::{FieldCheck, Finding};
use super::tiling::{Across, Tiling};
use super::topology::{distance, distance_to_segment};

/// At least one finding. Every piece must be valid.
pub(super) fn explain(check: &FieldCheck, tiling: &Tiling) -> Vec<Finding> {
    let topology = check.topology;
    let pieces: Vec<_> = (0..check.declarations.len())
        .map(|piece| topology.polygon(piece, &topology.metres))
        .collect();
    let unmatched: Vec<_> = (0..topology.edges.len())
        .filter(|&edge| tiling.across[edge] == Across::Unmatched)
        .collect();
    // The overlay works on a grid of about a billionth of the size of all that it is given.
    let corners = check.outline.rings().flat_map(|(ring, _)| ring);
    let origin = check.outline.first_corner();
    let reach = corners
        .chain(&topology.metres)
        .map(|&at| distance(origin, at));
    let report = OverlayReport {
        noise: check.slack + 8e-9 * reach.fold(0.0, f64::max),
        check,
        pieces,
        unmatched,
    };
    let mut findings = [report.overlaps_and_spills(), report.gaps()].concat();
    if findings.is_empty() {
        findings = report.unshared_vertices();
    }
    if findings.is_empty() {
        findings.push(report.mismatch(tiling));
    }
    findings
}

struct OverlayReport<'a> {
    check: &'a FieldCheck<'a>,
    pieces: Vec<MultiPolygon>,
    unmatched: Vec<usize>,
    /// In metres: a sliver thinner than this is no finding.
    noise: f64,
}

impl OverlayReport<'_> {
    fn overlaps_and_spills(&self) -> Vec<Finding> {
        let bounds: Vec<_> = self
            .pieces
            .iter()
            .map(BoundingRect::bounding_rect)
            .collect();
        let mut findings = Vec::new();
        for (piece, shape) in self.pieces.iter().enumerate() {
            let outside = shape.difference(&self.check.outline.0);
            for (area, at) in self.significant_parts(&outside) {
                let what = format!("reaches {area:.3} m² beyond its field");
                findings.push(self.check.finding("outside-field", piece, at, &what));
            }
            let is_near = |&other: &usize| {
                let both = bounds[piece].zip(bounds[other]);
                both.is_some_and(|(own, others)| own.intersects(&others))
            };
            for other in (0..piece).filter(is_near) {
                for (area, at) in self.significant_parts(&shape.intersection(&self.pieces[other])) {
                    let name = &self.check.declarations[other].name;
                    let what = format!("overlaps {name} by {area:.3} m²");
                    findings.push(self.check.finding("overlap", piece, at, &what));
                }
            }
        }
        findings
    }

    fn gaps(&self) -> Vec<Finding> {
        let covered = geo::unary_union(&self.pieces);
        let bare = self.check.outline.0.difference(&covered);
        let describe = |(area, at): (f64, Coord)| match self.nearest_piece(at) {
            Some(piece) => {
                let what = format!("borders {area:.3} m² that belong to no plot or track");
                self.check.finding("gap", piece, at, &what)
            }
            None => Finding {
                code: "gap",
                piece: None,
                at,
                message: format!("{area:.3} m² belong to no plot or track"),
            },
        };
        self.significant_parts(&bare).map(describe).collect()
    }

    /// The area of each part that rounding cannot explain, and a point in it.
    fn significant_parts(&self, parts: &MultiPolygon) -> impl Iterator<Item = (f64, Coord)> {
        let noise = self.noise;
        let measure = move |part: &Polygon| {
            let sides = part.exterior().lines();
            let perimeter: f64 = sides.map(|side| distance(side.start, side.end)).sum();
            let area = part.unsigned_area();
            let inside = (area > noise * perimeter).then(|| part.interior_point());
            Some((area, inside??.0))
        };
        parts.iter().filter_map(measure)
    }

    /// Vertices that lie on an unmatched edge of another piece without being one of its ends.
    fn unshared_vertices(&self) -> Vec<Finding> {
        let (topology, slack) = (self.check.topology, self.check.slack);
        let mut findings = Vec::new();
        for &edge in &self.unmatched {
            let own = topology.edges[edge];
            let at = topology.metres[own.to as usize];
            let passes = |&&other: &&usize| {
                let passing = topology.edges[other];
                passing.piece != own.piece
                    && ![passing.from, passing.to].contains(&own.to)
                    && distance_to_segment(at, topology.ends(other)) <= 4.0 * slack
            };
            if let Some(&other) = self.unmatched.iter().find(passes) {
                let name = &self.check.declarations[own.piece as usize].name;
                let what =
                    format!("lacks a vertex that its neighbour {name} has on their boundary");
                let lacking = topology.edges[other].piece as usize;
                findings.push(self.check.finding("unshared-vertex", lacking, at, &what));
            }
        }
        findings.dedup_by(|a, b| (a.piece, a.at) == (b.piece, b.at));
        findings
    }

    fn mismatch(&self, tiling: &Tiling) -> Finding {
        let loose_end = self
            .unmatched
            .first()
            .map(|&edge| self.check.topology.ends(edge).1);
        let at = tiling
            .departures
            .first()
            .copied()
            .or(loose_end)
            .unwrap_or_default();
        let what = "does not follow its neighbours and the field's outline vertex for vertex";
        match self.nearest_piece(at) {
            Some(piece) => self.check.finding("boundary-mismatch", piece, at, what),
            None => Finding {
                code: "boundary-mismatch",
                piece: None,
                at,
                message: "nothing covers the field".to_owned(),
            },
        }
    }

    fn nearest_piece(&self, at: Coord) -> Option<usize> {
        let topology = self.check.topology;
        let away = |edge| distance_to_segment(at, topology.ends(edge));
        let nearest = (0..topology.edges.len()).min_by(|&a, &b| away(a).total_cmp(&away(b)));
        nearest.map(|edge| topology.edges[edge].piece as usize)
    }
}
