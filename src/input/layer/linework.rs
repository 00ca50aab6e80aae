//! What is kept of a drawing after it was read, to explain why an outline has two labels or none.

use geo::{Distance, Euclidean, Intersects, LineString, Point, Polygon};

use super::wording::format_point;
use crate::messages::{Message, decimal, msg};

/// Joins the labels of one layer that lie in the same outline.
pub(super) const LABEL_SEPARATOR: &str = " | ";
/// A line that ends closer than this to another meets it, in the drawing's units.
const TOUCHING: f64 = 1e-4;
/// A line that ends further than this from any other was not meant to meet one.
const MAX_GAP: f64 = 2.0;

/// All coordinates are as the file stores them, so that the user finds a place in CAD.
pub(super) struct Linework {
    /// The outer ring of each feature that is an area.
    pub outlines: Vec<LineString>,
    pub open_lines: Vec<LineString>,
    /// Names the layers that were left out because they are frozen or off.
    pub hidden_layers: Option<Message>,
}

impl Linework {
    /// Says that the feature at `position` has all these `labels`, and where to mend it.
    pub fn shared_outline(&self, position: usize, labels: Message) -> Message {
        let outline = &self.outlines[position];
        match self.narrowest_gap(outline) {
            Some((width, at)) => msg!(
                layer_labels_joined_by_gap,
                labels,
                width = decimal(width, 3),
                point = format_point(at.0)
            ),
            None => msg!(
                layer_labels_in_one_outline,
                labels,
                point = format_point(outline.0[0])
            ),
        }
    }

    /// The end of a line inside `outline` that comes nearest to another line without meeting it.
    fn narrowest_gap(&self, outline: &LineString) -> Option<(f64, Point)> {
        let area = Polygon::new(outline.clone(), Vec::new());
        let lines = Vec::from_iter(self.open_lines.iter().filter(|line| area.intersects(*line)));
        let gap = |own: &LineString, end: Point, other_end: Point| {
            let others = lines
                .iter()
                .copied()
                .filter(|line| !std::ptr::eq(*line, own));
            let distance = |line: &LineString| Euclidean.distance(&end, line);
            let to_itself = if own.0.len() > 3 {
                Euclidean.distance(end, other_end)
            } else {
                f64::INFINITY
            };
            (
                others
                    .chain([outline])
                    .map(distance)
                    .fold(to_itself, f64::min),
                end,
            )
        };
        let gaps = lines.iter().flat_map(|line| {
            let [first, last] = [0, line.0.len() - 1].map(|at| Point(line.0[at]));
            [gap(line, first, last), gap(line, last, first)]
        });
        gaps.filter(|(width, end)| (TOUCHING..MAX_GAP).contains(width) && area.intersects(end))
            .min_by(|a, b| a.0.total_cmp(&b.0))
    }
}
