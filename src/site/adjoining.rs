//! Finds where fields adjoin each other.

use geo::{BoundingRect, Line, MultiPolygon, Rect};

use super::stretches::{
    Segment, SegmentKind, directed_edges, generous_margin, is_near, stretches_along,
};
use crate::crs::Crs;
use crate::math::BoxIndex;

/// In metres. Fields with a gap up to this wide between them adjoin: it is a bund, and no road.
const MAX_BUND: f64 = 1.0;
/// In metres. A track or a ditch can cross a gap up to this wide, into the next field.
const MAX_CROSSING: f64 = 0.5;

/// The outlines of all fields, each known by its position.
pub(crate) struct Adjoining<'a> {
    outlines: Vec<&'a MultiPolygon>,
    index: BoxIndex,
    crs: &'a Crs,
}

impl<'a> Adjoining<'a> {
    pub fn new(outlines: impl IntoIterator<Item = &'a MultiPolygon>, crs: &'a Crs) -> Self {
        let outlines = Vec::from_iter(outlines);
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

    /// The stretches of this field's outline on which any other field adjoins it.
    pub fn inner_edge(&self, field: usize) -> Vec<Line> {
        let edges = self
            .candidates(field)
            .into_iter()
            .flat_map(|other| directed_edges(self.outlines[other]));
        along(self.outlines[field], edges, MAX_BUND, self.crs)
    }

    /// The stretches of this field's outline on which a track or a ditch can cross into `other`.
    pub fn crossing(&self, field: usize, other: usize) -> Vec<Line> {
        inlets(
            self.outlines[field],
            directed_edges(self.outlines[other]),
            self.crs,
        )
    }
}

/// The stretches of `outline` that the `outlets` of other fields lead into. Each outlet is an edge
/// with its own field on the left.
pub(crate) fn inlets(
    outline: &MultiPolygon,
    outlets: impl IntoIterator<Item = Line>,
    crs: &Crs,
) -> Vec<Line> {
    along(outline, outlets.into_iter(), MAX_CROSSING, crs)
}

fn along(
    outline: &MultiPolygon,
    edges: impl Iterator<Item = Line>,
    reach: f64,
    crs: &Crs,
) -> Vec<Line> {
    let (bounds, margin) = (outline.bounding_rect(), generous_margin(reach, crs));
    let near = edges.filter(|edge| bounds.is_some_and(|bounds| is_near(edge, bounds, margin)));
    let segments = Vec::from_iter(near.map(|line| Segment {
        line,
        kind: SegmentKind::Edge,
        reach,
    }));
    if segments.is_empty() {
        return Vec::new();
    }
    // A field that cannot be measured fails when it is cut.
    let stretches = stretches_along(outline, &segments, |_| false, crs).unwrap_or_default();
    stretches.into_iter().map(|(line, _)| line).collect()
}
