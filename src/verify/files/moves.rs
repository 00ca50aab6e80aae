//! Pieces that are sound, but not where they were posted.

use geo::{Centroid, Coord, MultiPolygon};

use crate::verify::inspection::{Finding, Inspection};
use crate::verify::survey::distance;

/// In metres: the last digit of the stake-out list.
const MIN_MOVE: f64 = 0.001;

/// Compares centres, which vertices added along a side do not move. `posted` has an outline in
/// metres for each of the inspection's pieces.
pub(super) fn findings(
    inspection: &Inspection,
    posted: impl Iterator<Item = MultiPolygon>,
) -> Vec<Finding> {
    let survey = inspection.survey;
    let centre = |outline: MultiPolygon| outline.centroid().map(Coord::from);
    let moved = posted.enumerate().filter_map(|(piece, posted)| {
        let now = survey.polygon(piece, &survey.metres);
        let way = distance(centre(posted)?, centre(now)?);
        // Rounding moves a sliver's centre much farther than its vertices.
        let noise = inspection.slack * survey.perimeter(piece).powi(2) / survey.area(piece);
        (way > MIN_MOVE + noise).then(|| {
            let what = format!("is not where it was posted: its centre has moved {way:.3} m");
            inspection.about("moved-plot", piece, &what)
        })
    });
    moved.collect()
}
