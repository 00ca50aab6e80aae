//! Finds plots and tracks that pass all other checks, but are not where the run put them.
//!
//! This happens when two equal plots trade places. The areas are still right, but the maps and the
//! stake-out list no longer match the layer.

use geo::{Centroid, Coord, MultiPolygon};

use crate::messages::{Code, decimal, msg};
use crate::verify::field_pieces::{FieldPieces, Finding};
use crate::verify::topology::distance;

/// In metres. The stake-out list gives millimetres, so it would not show a smaller move.
const MIN_MOVE: f64 = 0.001;

/// Compares each piece's centroid with that of its outline in `saved`, which is in metres.
/// Centroids are used because adding a vertex along a side does not move them.
pub(super) fn findings(
    field: &FieldPieces,
    saved: impl Iterator<Item = MultiPolygon>,
) -> Vec<Finding> {
    let topology = field.topology;
    let centre = |outline: MultiPolygon| outline.centroid().map(Coord::from);
    let moved = saved.enumerate().filter_map(|(piece, saved)| {
        let now = topology.polygon(piece, &topology.metres);
        let moved_by = distance(centre(saved)?, centre(now)?);
        // Rounding moves a sliver's centroid much farther than its vertices.
        let noise = field.slack * topology.perimeter(piece).powi(2) / topology.area(piece);
        (moved_by > MIN_MOVE + noise).then(|| {
            let (name, distance) = (field.name(piece), decimal(moved_by, 3));
            field.finding_inside(Code::MovedPlot, piece, msg!(verify_moved, name, distance))
        })
    });
    moved.collect()
}
