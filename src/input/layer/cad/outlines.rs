//! Finds the closed outlines among the lines of a drawing.
//!
//! An outline can be one closed line, several open lines that meet, a part of a closed line that an
//! open line cuts off, or the edge of a hatch (a filled area). Lines are joined only if they are
//! on the same layer. A label is a text in the drawing, such as the name of a field.

use std::collections::{BTreeMap, BTreeSet, HashSet};

use geo::{
    Area, BoundingRect, Coord, Distance, Euclidean, InteriorPoint, LineString, Point, Polygon,
};

use super::entities::Drawing;
use super::polygonize::{MAX_GAP_WIDTH, faces};
use crate::input::layer::ring_index::RingIndex;
use crate::math::BoxIndex;

/// A piece with less than this share of its outline's area is ignored. Such a thin piece appears
/// where a line was drawn twice.
const MAX_SLIVER_SHARE: f64 = 1e-3;

pub(super) struct Outlines {
    /// Each with its layer. An outline that was drawn twice is here once.
    pub rings: Vec<(String, LineString)>,
    /// One point for each outline that open lines cross, but that is kept whole because its labels
    /// do not show separate fields. The point lies in a piece without a label, if there is one.
    pub uncut: Vec<Coord>,
}

/// The open lines of one layer.
struct OpenLines<'a> {
    lines: &'a [LineString],
    boxes: BoxIndex,
}

/// The labels of one outline, each with its layer and position. A label that lies in several
/// outlines belongs to the smallest.
type Labels<'a> = Vec<(&'a str, Coord)>;

impl Outlines {
    pub fn of(drawing: &Drawing) -> Self {
        // If some layers have fields as closed lines, the open lines of the other layers are grids,
        // tracks and the like.
        let field_layers = layers_of_labelled_lines(drawing);
        let counts = |layer: &str| field_layers.is_empty() || field_layers.contains(layer);
        let open = drawing.open.iter().filter(|(layer, _)| counts(layer));
        let open: BTreeMap<_, _> = open
            .map(|(layer, lines)| (layer, OpenLines::new(lines)))
            .collect();
        let mut outlines = Self {
            rings: drawing.closed.clone(),
            uncut: Vec::new(),
        };
        for (&layer, open) in &open {
            outlines.add(layer, faces(open.lines));
        }
        outlines.remove_doubles();
        for (layer, open) in &open {
            if drawing.closed.iter().any(|(own, _)| own == *layer) {
                outlines.combine_with_closed_lines(drawing, layer, open);
            }
        }
        // Hatches usually repeat an outline, so they count only if the drawing has no other.
        if outlines.rings.is_empty() {
            outlines.rings.clone_from(&drawing.hatched);
        }
        outlines.remove_doubles();
        outlines
    }

    fn add(&mut self, layer: &str, rings: Vec<LineString>) {
        self.rings
            .extend(rings.into_iter().map(|ring| (layer.to_owned(), ring)));
    }

    fn remove_doubles(&mut self) {
        let mut seen = HashSet::new();
        self.rings.retain(|(_, ring)| {
            let corners = ring.coords().map(|at| (at.x.to_bits(), at.y.to_bits()));
            seen.insert(BTreeSet::from_iter(corners))
        });
    }

    /// Divides the closed lines that open lines cross, and adds the outlines that open lines form
    /// with the outer side of a closed one.
    fn combine_with_closed_lines(&mut self, drawing: &Drawing, layer: &str, open: &OpenLines) {
        let index = RingIndex::new(self.rings.iter().map(|(_, ring)| ring.clone()));
        let (labels, outside) = labels_by_ring(drawing, &index);
        // The labels that have no outline of their own yet, each with the frame around it, if any.
        // A frame is a ring with several labels from one layer, such as the border of the sheet.
        let mut unplaced = Vec::from_iter(outside.into_iter().map(|(_, at)| (at, None)));
        let (mut added, mut divided) = (Vec::new(), HashSet::new());
        for (position, labels) in labels
            .iter()
            .enumerate()
            .filter(|(_, labels)| !labels.is_empty())
        {
            let (own_layer, ring) = &self.rings[position];
            let pieces = if own_layer == layer {
                open.pieces_of(ring)
            } else {
                Vec::new()
            };
            let piece_index = RingIndex::new(pieces.clone());
            let labelled: BTreeSet<_> = labels
                .iter()
                .filter_map(|(_, at)| piece_index.around(*at))
                .collect();
            if labelled.len() > 1 && has_two_of_one_layer(labels) {
                divided.insert(position);
                added.extend(pieces);
            } else if let [_, _, ..] = pieces[..] {
                let bare = (0..pieces.len()).find(|piece| !labelled.contains(piece));
                self.uncut.extend(inside(&pieces[bare.unwrap_or(0)]));
            } else if has_two_of_one_layer(labels) {
                unplaced.extend(labels.iter().map(|&(_, at)| (at, Some(position))));
            }
        }
        if !unplaced.is_empty() {
            let closed = drawing
                .closed
                .iter()
                .filter(|(own, _)| own == layer)
                .map(|(_, ring)| ring);
            let touched = closed.filter(|ring| open.near(ring).next().is_some());
            let all = RingIndex::new(faces(&Vec::from_iter(touched.chain(open.lines).cloned())));
            let own_face = |&(at, frame): &(Coord, Option<usize>)| {
                let face = all.around(at)?;
                let ring = all.ring(face);
                let is_within = |frame| {
                    all.area(face) < index.area(frame) && !runs_along(ring, index.ring(frame))
                };
                let is_new = frame.is_none_or(is_within)
                    && open.near(ring).any(|line| runs_along(ring, line));
                is_new.then_some(face)
            };
            let found: BTreeSet<_> = unplaced.iter().filter_map(own_face).collect();
            added.extend(found.into_iter().map(|face| all.ring(face).clone()));
        }
        let mut positions = 0..;
        self.rings.retain(|_| {
            positions
                .next()
                .is_some_and(|position| !divided.contains(&position))
        });
        self.add(layer, added);
    }
}

impl<'a> OpenLines<'a> {
    fn new(lines: &'a [LineString]) -> Self {
        let boxes = BoxIndex::new(lines.iter().map(BoundingRect::bounding_rect));
        Self { lines, boxes }
    }

    fn near(&self, ring: &LineString) -> impl Iterator<Item = &'a LineString> {
        let near = ring
            .bounding_rect()
            .map(|bounds| self.boxes.near(bounds, MAX_GAP_WIDTH));
        near.into_iter()
            .flatten()
            .map(|position| &self.lines[position])
    }

    /// The pieces along the edge of `ring` into which these lines divide it.
    fn pieces_of(&self, ring: &LineString) -> Vec<LineString> {
        let mut lines = Vec::from_iter(self.near(ring).cloned());
        if lines.is_empty() {
            return Vec::new();
        }
        lines.push(ring.clone());
        let whole = RingIndex::new([ring.clone()]);
        let mut pieces = faces(&lines);
        pieces.retain(|piece| {
            let area = Polygon::new(piece.clone(), Vec::new()).unsigned_area();
            area > MAX_SLIVER_SHARE * whole.area(0)
                && inside(piece).is_some_and(|at| whole.around(at).is_some())
                && runs_along(piece, ring)
        });
        pieces
    }
}

fn inside(ring: &LineString) -> Option<Coord> {
    Some(Polygon::new(ring.clone(), Vec::new()).interior_point()?.0)
}

/// Whether a side of `ring` lies on `line`.
fn runs_along(ring: &LineString, line: &LineString) -> bool {
    let mut middles = ring
        .lines()
        .map(|side| Point((side.start + side.end) / 2.0));
    middles.any(|middle| Euclidean.distance(&middle, line) <= MAX_GAP_WIDTH)
}

/// The labels of each ring, and those that lie in no ring.
fn labels_by_ring<'a>(drawing: &'a Drawing, rings: &RingIndex) -> (Vec<Labels<'a>>, Labels<'a>) {
    let (mut labels, mut outside) = (vec![Vec::new(); rings.count()], Vec::new());
    for (layer, at, _) in &drawing.labels {
        let list = rings
            .around(*at)
            .map_or(&mut outside, |ring| &mut labels[ring]);
        list.push((layer.as_str(), *at));
    }
    (labels, outside)
}

/// Whether two of the labels are on the same layer. A field has at most one label on each layer,
/// so a ring with these labels is not a single field.
fn has_two_of_one_layer(labels: &Labels) -> bool {
    HashSet::<_>::from_iter(labels.iter().map(|(layer, _)| layer)).len() < labels.len()
}

/// The layers that have a closed line which looks like a field: it has labels, and at most one
/// from each layer. A frame around the sheet would have several from one layer.
fn layers_of_labelled_lines(drawing: &Drawing) -> HashSet<&str> {
    let rings = RingIndex::new(drawing.closed.iter().map(|(_, ring)| ring.clone()));
    let (labels, _) = labels_by_ring(drawing, &rings);
    let closed = drawing.closed.iter().zip(&labels);
    let fields = closed.filter(|(_, labels)| !labels.is_empty() && !has_two_of_one_layer(labels));
    fields.map(|((layer, _), _)| layer.as_str()).collect()
}
