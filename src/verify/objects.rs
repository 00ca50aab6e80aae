//! Checks that each grave, well, pump or building lies whole inside a plot of its household.

use geo::{Area, Coord, Euclidean, InteriorPoint, Length};

use super::field_pieces::{FieldPieces, Finding, Role};
use super::valuation::Valuation;
use crate::crs::map_points;
use crate::messages::{Code, Message, msg};
use crate::model::Zone;

/// This share of an object may lie outside its plot.
const TOLERANCE: f64 = 1e-3;

pub(super) fn findings(
    field: &FieldPieces,
    to_metres: impl Fn(&mut [Coord]) -> Result<(), Message>,
) -> Result<Vec<Finding>, Message> {
    let mut findings = Vec::new();
    for object in &field.outcome.field.site.fixed {
        let outline = map_points(&object.outline, &to_metres)?;
        let perimeter: f64 = outline
            .iter()
            .map(|it| Euclidean.length(it.exterior()))
            .sum();
        let least = outline.unsigned_area() * (1.0 - TOLERANCE) - field.slack * perimeter;
        let at = (outline.interior_point()).map_or(field.outline.first_corner(), |point| point.0);
        // With the object as the only zone, a piece's value is the area that it shares with it.
        let Some(overlay) = Valuation::new(&[Zone { outline, k: 1.0 }], |_| Ok(()))? else {
            continue;
        };
        let topology = field.topology;
        let shared = |piece: usize| overlay.value(&topology.polygon(piece, &topology.metres));
        let is_own = |&piece: &usize| {
            matches!(field.declarations[piece].role, Role::Household(position)
                if field.outcome.entitlements[position].household == object.household)
        };
        let (own, others): (Vec<_>, Vec<_>) = (0..field.declarations.len()).partition(is_own);
        if !own.into_iter().any(|piece| shared(piece) >= least) {
            let taker = (others.into_iter().map(|piece| (piece, shared(piece))))
                .filter(|&(_, area)| area > field.slack * perimeter)
                .max_by(|a, b| a.1.total_cmp(&b.1));
            let (name, household) = (&object.name, &*object.household);
            let message = msg!(verify_object_lost, name, household);
            let piece = taker.map(|(piece, _)| piece);
            findings.push(Finding::new(Code::FixedObjectLost, piece, at, message));
        }
    }
    Ok(findings)
}
