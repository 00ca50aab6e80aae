//! Explains why plots and tracks do not cover their field exactly, so that an editor can mend them.
//!
//! A polygon overlay finds the overlaps, the gaps and the land outside the field, each with its
//! area and a point in it. The overlay rounds coordinates, so it never decides whether a field
//! passes. It runs only after the exact proof in `tiling.rs` has failed.

use geo::{
    Area, BooleanOps, BoundingRect, Coord, InteriorPoint, Intersects, MultiPolygon, Polygon,
};

use super::field_pieces::{FieldPieces, Finding};
use super::tiling::Tiling;
use super::topology::{distance, distance_to_segment};
use crate::messages::{Code, decimal, msg};

/// Describes a failed tiling, with at least one finding. Every piece must be a valid polygon.
pub(super) fn explain(field: &FieldPieces, tiling: &Tiling) -> Vec<Finding> {
    let topology = field.topology;
    let pieces: Vec<_> = (0..field.declarations.len())
        .map(|piece| topology.polygon(piece, &topology.metres))
        .collect();
    let unmatched: Vec<_> = (0..topology.edges.len())
        .filter(|&edge| !tiling.is_matched[edge])
        .collect();
    // geo's overlay rounds to a grid. Its step is about a billionth of the extent of its input.
    let corners = field.outline.rings().flatten();
    let origin = field.outline.first_corner();
    let reach = corners
        .chain(&topology.metres)
        .map(|&at| distance(origin, at));
    let report = OverlayReport {
        noise: field.slack + 8e-9 * reach.fold(0.0, f64::max),
        field,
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
    field: &'a FieldPieces<'a>,
    pieces: Vec<MultiPolygon>,
    /// The edges that no other piece shares and that are not on the outline.
    unmatched: Vec<usize>,
    /// In metres. A sliver thinner than this can come from rounding, and is not reported.
    noise: f64,
}

impl OverlayReport<'_> {
    /// The parts of each piece that lie outside the field, or on an earlier piece.
    fn overlaps_and_spills(&self) -> Vec<Finding> {
        let bounds: Vec<_> = self
            .pieces
            .iter()
            .map(BoundingRect::bounding_rect)
            .collect();
        let mut findings = Vec::new();
        for (piece, shape) in self.pieces.iter().enumerate() {
            let name = self.field.name(piece);
            let outside = shape.difference(&self.field.outline.0);
            for (area, at) in self.significant_parts(&outside) {
                let message = msg!(verify_outside_field, name, area = decimal(area, 3));
                findings.push(Finding::new(Code::OutsideField, piece, at, message));
            }
            let is_near = |&other: &usize| {
                let both = bounds[piece].zip(bounds[other]);
                both.is_some_and(|(own, others)| own.intersects(&others))
            };
            for other in (0..piece).filter(is_near) {
                for (area, at) in self.significant_parts(&shape.intersection(&self.pieces[other])) {
                    let (other, area) = (self.field.name(other), decimal(area, 3));
                    let message = msg!(verify_overlap, name, other, area);
                    findings.push(Finding::new(Code::Overlap, piece, at, message));
                }
            }
        }
        findings
    }

    fn gaps(&self) -> Vec<Finding> {
        let covered = geo::unary_union(&self.pieces);
        let bare = self.field.outline.0.difference(&covered);
        let describe = |(area, at): (f64, Coord)| {
            let (piece, area) = (self.nearest_piece(at), decimal(area, 3));
            let message = match piece {
                Some(piece) => msg!(verify_gap_beside, name = self.field.name(piece), area),
                None => msg!(verify_gap, area),
            };
            Finding::new(Code::Gap, piece, at, message)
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
        let (topology, slack) = (self.field.topology, self.field.slack);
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
                let lacking = topology.edges[other].piece as usize;
                let (name, neighbour) = (
                    self.field.name(lacking),
                    self.field.name(own.piece as usize),
                );
                let message = msg!(verify_unshared_vertex, name, neighbour);
                findings.push(Finding::new(Code::UnsharedVertex, lacking, at, message));
            }
        }
        findings.dedup_by(|a, b| (a.piece, a.at) == (b.piece, b.at));
        findings
    }

    /// The finding to give when no other explains the failure: the first place where the proof fails.
    fn mismatch(&self, tiling: &Tiling) -> Finding {
        let loose_end = self
            .unmatched
            .first()
            .map(|&edge| self.field.topology.ends(edge).1);
        let at = tiling
            .departures
            .first()
            .copied()
            .or(loose_end)
            .unwrap_or_default();
        let piece = self.nearest_piece(at);
        let message = match piece {
            Some(piece) => msg!(verify_boundary_mismatch, name = self.field.name(piece)),
            None => msg!(verify_nothing_covers),
        };
        Finding::new(Code::BoundaryMismatch, piece, at, message)
    }

    fn nearest_piece(&self, at: Coord) -> Option<usize> {
        let topology = self.field.topology;
        let away = |edge| distance_to_segment(at, topology.ends(edge));
        let nearest = (0..topology.edges.len()).min_by(|&a, &b| away(a).total_cmp(&away(b)));
        nearest.map(|edge| topology.edges[edge].piece as usize)
    }
}
