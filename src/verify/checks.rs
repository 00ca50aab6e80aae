//! The geometric checks on one field's pieces, which are its plots, tracks and ditches.
//!
//! Each piece must be a valid polygon of the right area or value, and wide enough. Together they must
//! cover the field exactly once.

use super::field_pieces::{FieldPieces, Finding, Role};
use super::tiling::Tiling;
use super::{overlay_report, validity, width};
use crate::messages::{Code, decimal, msg};
use crate::model::AreaRule;

/// In m². The cutter may change a plot's area by a little less than this, to keep it in one part.
const AREA_TOLERANCE: f64 = 0.006;

/// Everything that is wrong with the pieces. The list is empty if they pass.
pub(super) fn findings(field: &FieldPieces) -> Vec<Finding> {
    let scale = scale(field);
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
    }
    findings
}

/// What a household is due for each m² of its entitlement.
fn scale(field: &FieldPieces) -> f64 {
    let outcome = field.outcome;
    outcome.field.rules.scale.unwrap_or_else(|| {
        if outcome.rules.areas == AreaRule::Exact {
            return 1.0;
        }
        let whole = (field.valuation).map_or_else(
            || field.outline.area(),
            |zones| zones.value(&field.outline.0),
        );
        let owed: f64 = outcome.entitlements.iter().map(|e| e.area).sum();
        (whole - field.common_land) / owed
    })
}

/// Compares the measured area or value with the entitlement times `scale`, and then with what is
/// stated. Only households have an entitlement. If the field is covered, the others have the rest.
fn wrong_area(field: &FieldPieces, piece: usize, scale: f64) -> Option<Finding> {
    let (declaration, name) = (&field.declarations[piece], field.name(piece));
    let (area, amount) = (field.topology.area(piece), field.amount(piece));
    let rounding = field.slack * field.topology.perimeter(piece);
    let is_amount = |other: f64| (amount - other).abs() <= AREA_TOLERANCE + field.rounding(piece);
    let is_area = |other: f64| (area - other).abs() <= AREA_TOLERANCE + rounding;
    let (area, value) = (|| decimal(area, 3), || decimal(amount, 3));
    let found = |code, message| Some(field.finding_inside(code, piece, message));
    if let Role::Household(position) = declaration.role {
        let entitlement = &field.outcome.entitlements[position];
        let due = entitlement.area * scale;
        if !is_amount(due) {
            let (household, due) = (&*entitlement.household, decimal(due, 3));
            let message = match field.valuation {
                Some(_) => msg!(verify_wrong_value, name, value = value(), household, due),
                None => msg!(verify_wrong_area, name, area = area(), household, due),
            };
            return found(Code::WrongArea, message);
        }
    }
    if let Some(stated) = declaration.stated_area.filter(|&stated| !is_area(stated)) {
        let stated = decimal(stated, 3);
        let message = msg!(verify_wrong_stated_area, name, area = area(), stated);
        return found(Code::WrongAttribute, message);
    }
    let stated = decimal(declaration.stated_value.filter(|&it| !is_amount(it))?, 3);
    let message = msg!(verify_wrong_stated_value, name, value = value(), stated);
    found(Code::WrongAttribute, message)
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
