//! Finds where fields adjoin each other.

use geo::{BoundingRect, Line, MultiPolygon, Rect};

use super::stretches::{
    Segment, SegmentKind, Stretch, directed_edges, generous_margin, is_near, stretches_along,
};
use crate::crs::Crs;
use crate::math::BoxIndex;

/// In metres. Fields with a gap up to this wide between them adjoin: it is a bund, and no road.
const MAX_BUND: f64 = 1.0;

/// The outlines of all fields, each known by its position.
pub(crate) struct Adjoining<'a> {
    outlines: Vec<&'a MultiPolygon>,
    index: BoxIndex,
    crs: &'a Crs,
}

impl<'a> Adjoining<'a> {
    pub fn new(outlines: Vec<&'a MultiPolygon>, crs: &'a Crs) -> Self {
        let index = BoxIndex::new(outlines.iter().map(|outline| outline.bounding_rect()));
        Self {
            outlines,
            index,
            crs,
        }
    }

    /// The other fields that may adjoin this one.
    pub fn candidates(&self, field: usize) -> Vec<usize> {
        let near = |bounds: Rect| self.index.near(bounds, generous_margin(MAX_BUND, self.crs));
        let mut others = self.outlines[field]
            .bounding_rect()
            .map_or_else(Vec::new, near);
        others.retain(|&other| other != field);
        others
    }

    /// The stretches of this field's outline on which any of the `others` adjoins it.
    pub fn shared(&self, field: usize, others: &[usize]) -> Vec<Stretch> {
        let edges = others
            .iter()
            .flat_map(|&other| directed_edges(self.outlines[other]));
        self.along(field, edges)
    }

    /// The stretches of this field's outline along `edges` of other fields, each with its field on the left.
    pub fn along(&self, field: usize, edges: impl Iterator<Item = Line>) -> Vec<Stretch> {
        let outline = self.outlines[field];
        let (bounds, margin) = (outline.bounding_rect(), generous_margin(MAX_BUND, self.crs));
        let near = edges.filter(|edge| bounds.is_some_and(|bounds| is_near(edge, bounds, margin)));
        let segments = Vec::from_iter(near.map(|line| Segment {
            line,
            kind: SegmentKind::Edge,
            reach: MAX_BUND,
        }));
        if segments.is_empty() {
            return Vec::new();
        }
        // A field that cannot be measured fails when it is cut.
        stretches_along(outline, &segments, |_| false, self.crs).unwrap_or_default()
    }
}
