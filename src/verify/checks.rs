//! The geometric checks on one field's pieces, which are its plots and tracks.
//!
//! Each piece must be a valid polygon of the right area and width. Together they must cover the
//! field exactly once. If the rules ask for tracks, each plot must also have access.

use super::field_pieces::{FieldPieces, Finding, Role};
use super::tiling::{Across, Tiling};
use super::{overlay_report, validity, width};
use crate::messages::{Code, decimal, msg};
use crate::model::AreaRule;

/// In m². The cutter may change a plot's area by a little less than this, to keep it in one part.
const AREA_TOLERANCE: f64 = 0.006;

/// Everything that is wrong with the pieces. The list is empty if they pass.
pub(super) fn findings(field: &FieldPieces) -> Vec<Finding> {
    let owed: f64 = field.outcome.entitlements.iter().map(|e| e.area).sum();
    let scale = match field.outcome.rules.areas {
        AreaRule::Scale => (field.outline.area() - field.track_area) / owed,
        AreaRule::Exact => 1.0,
    };
    let pieces = 0..field.declarations.len();
    let mut findings = Vec::new();
    let mut all_are_valid = true;
    for piece in pieces.clone() {
        if let Some((message, at)) =
            validity::first_defect(field.topology, piece, field.name(piece))
        {
            let at = at.unwrap_or(field.outline.first_corner());
            findings.push(Finding::new(Code::InvalidPolygon, piece, at, message));
            all_are_valid = false;
        } else {
            let wrong_area = wrong_area(field, piece, scale);
            // A piece of another area is no longer the one whose length the cutter measured.
            let stated_length = field.declarations[piece]
                .stated_length
                .filter(|_| wrong_area.is_none());
            findings.extend(wrong_area);
            findings.extend(too_narrow(field, piece, stated_length));
        }
    }
    // Overlaps and gaps are not defined for an invalid polygon.
    if all_are_valid {
        let tiling = Tiling::trace(field.topology, field.outline, field.slack);
        if !tiling.holds() {
            findings.extend(overlay_report::explain(field, &tiling));
        }
        if field.outcome.rules.track_width > 0.0 {
            findings.extend(pieces.filter_map(|piece| lacks_access(field, piece, &tiling)));
        }
    }
    findings
}

/// Compares the measured area with the entitlement times `scale`, and then with the stated area.
/// The reserve and the tracks have no entitlement. If the field is covered, they have the rest.
fn wrong_area(field: &FieldPieces, piece: usize, scale: f64) -> Option<Finding> {
    let (declaration, name) = (&field.declarations[piece], field.name(piece));
    let area = field.topology.area(piece);
    let tolerance = AREA_TOLERANCE + field.slack * field.topology.perimeter(piece);
    let matches = |other: f64| (area - other).abs() <= tolerance;
    if let Role::Household(position) = declaration.role {
        let entitlement = &field.outcome.entitlements[position];
        let due = entitlement.area * scale;
        if !matches(due) {
            let (area, due) = (decimal(area, 3), decimal(due, 3));
            let household = &*entitlement.household;
            let message = msg!(verify_wrong_area, name, area, household, due);
            return Some(field.finding_inside(Code::WrongArea, piece, message));
        }
    }
    let stated = declaration.stated_area.filter(|&stated| !matches(stated))?;
    let (area, stated) = (decimal(area, 3), decimal(stated, 3));
    let message = msg!(verify_wrong_stated_area, name, area, stated);
    Some(field.finding_inside(Code::WrongAttribute, piece, message))
}

/// A plot's width is its area over the long side of its minimum rotated rectangle.
fn too_narrow(field: &FieldPieces, piece: usize, stated_length: Option<f64>) -> Option<Finding> {
    let topology = field.topology;
    let is_household = matches!(field.declarations[piece].role, Role::Household(_));
    let min_width = field.outcome.rules.min_width.filter(|_| is_household)?;
    let polygon = topology.polygon(piece, &topology.metres);
    let length = width::long_side(&polygon, field.slack, stated_length);
    let width = topology.area(piece) / length;
    // Rounding can change the area by `slack` times the perimeter, and the length by twice `slack`.
    let tolerance = field.slack * (topology.perimeter(piece) / length + 2.0);
    (width < min_width - tolerance).then(|| {
        let (name, width) = (field.name(piece), decimal(width, 3));
        let message = msg!(verify_too_narrow, name, width, min_width);
        field.finding_inside(Code::TooNarrow, piece, message)
    })
}

fn lacks_access(field: &FieldPieces, piece: usize, tiling: &Tiling) -> Option<Finding> {
    let is_track = |piece: usize| field.declarations[piece].role == Role::Track;
    let may_give_access = |edge| match tiling.across[edge] {
        Across::Piece(other) => is_track(other as usize),
        // An unmatched edge is already reported, and it may lie along a track.
        Across::OuterEdge | Across::Unmatched => true,
        Across::Hole => false,
    };
    let has_access = is_track(piece) || field.topology.edges_of(piece).any(may_give_access);
    (!has_access).then(|| {
        let message = msg!(verify_no_access, name = field.name(piece));
        field.finding_inside(Code::NoAccess, piece, message)
    })
}
