//! Pieces that are sound, but not where they were posted.

use geo::{Centroid, Coord, MultiPolygon};

use crate::verify::checks::{FieldCheck, Finding};
use crate::verify::topology::distance;

/// In metres: the last digit of the stake-out list.
const MIN_MOVE: f64 = 0.001;

/// Compares centres, which vertices added along a side do not move. `posted` has an outline in
/// metres for each of the inspection's pieces.
pub(super) fn findings(
    check: &FieldCheck,
    saved: impl Iterator<Item = MultiPolygon>,
) -> Vec<Finding> {
    let topology = check.topology;
    let centre = |outline: MultiPolygon| outline.centroid().map(Coord::from);
    let moved = saved.enumerate().filter_map(|(piece, saved)| {
        let now = topology.polygon(piece, &topology.metres);
        let way = distance(centre(saved)?, centre(now)?);
        // Rounding moves a sliver's centre much farther than its vertices.
        let noise = check.slack * topology.perimeter(piece).powi(2) / topology.area(piece);
        (way > MIN_MOVE + noise).then(|| {
            let what = format!("is not where it was posted: its centre has moved {way:.3} m");
            check.about("moved-plot", piece, &what)
        })
    });
    moved.collect()
}
