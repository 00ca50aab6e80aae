//! Measures where one boundary runs along another.
//!
//! Every edge has its land to the left. So the edges of two neighbours run in opposite directions,
//! and an edge that only ends at another does not run along it.

use std::collections::BTreeMap;

use geo::{Coord, Line, LinesIter, Polygon};
use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree};

use crate::verify::topology::{cross, distance, dot};

/// In metres. Two fields adjoin across a gap up to this wide, which is only a bund.
pub(in crate::verify) const MAX_BUND: f64 = 1.0;
/// A track or a ditch leads on into the next field across a gap up to this wide, in metres.
const MAX_CROSSING: f64 = 0.5;
/// Inside one field, boundaries meet if they are this near, in metres.
const TOUCH: f64 = 0.02;
/// The cosine of the largest angle between two edges that run along each other: 50 degrees.
const MIN_COSINE: f64 = 0.643;
/// In metres. Where boundaries bend, a stretch up to this long can be left between two contacts.
const MAX_LEFTOVER: f64 = 0.1;

/// Something in a cluster: the position of its field, and its position in a list of the caller's.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::verify) struct Owner {
    pub field: usize,
    pub item: usize,
}

/// A stretch of an edge that has `owner` on its other side, in metres from the edge's start.
pub(super) struct Contact {
    pub owner: Owner,
    from: f64,
    to: f64,
}

type Entry = GeomWithData<Rectangle<(f64, f64)>, (Line, Owner)>;

pub(super) struct EdgeIndex(RTree<Entry>);

impl FromIterator<(Line, Owner)> for EdgeIndex {
    fn from_iter<Edges: IntoIterator<Item = (Line, Owner)>>(edges: Edges) -> Self {
        let boxed = |(line, owner): (Line, Owner)| {
            let bounds = Rectangle::from_corners(line.start.x_y(), line.end.x_y());
            GeomWithData::new(bounds, (line, owner))
        };
        Self(RTree::bulk_load(edges.into_iter().map(boxed).collect()))
    }
}

impl EdgeIndex {
    /// Takes each polygon with its field. Its position in the list is its item.
    pub fn of_polygons(polygons: &[(usize, &Polygon)]) -> Self {
        Self::from_iter(
            polygons
                .iter()
                .enumerate()
                .flat_map(|(item, &(field, polygon))| {
                    (polygon.lines_iter()).map(move |edge| (edge, Owner { field, item }))
                }),
        )
    }

    /// The items that have at least `least` metres of boundary in common with `polygon`.
    pub fn neighbours(&self, polygon: &Polygon, field: usize, least: f64) -> Vec<usize> {
        let mut lengths = BTreeMap::new();
        for contact in polygon
            .lines_iter()
            .flat_map(|edge| self.beside(edge, field))
        {
            *lengths.entry(contact.owner.item).or_insert(0.0) += contact.to - contact.from;
        }
        lengths.retain(|_, length| *length >= least);
        lengths.into_keys().collect()
    }

    /// The length of the polygon's boundary that runs along edges of its own field.
    pub fn length_in_field(&self, polygon: &Polygon, field: usize) -> f64 {
        let lengths = polygon
            .lines_iter()
            .map(|edge| total_length(self.in_field(edge, field)));
        lengths.sum()
    }

    /// As [`Self::beside`], but only what belongs to the same field.
    pub fn in_field(&self, edge: Line, field: usize) -> impl Iterator<Item = Contact> {
        (self.beside(edge, field)).filter(move |contact| contact.owner.field == field)
    }

    /// As [`Self::beside`], but only what belongs to other fields, up to [`MAX_BUND`] away.
    pub fn in_other_fields(&self, edge: Line, field: usize) -> impl Iterator<Item = Contact> {
        (self.within(MAX_BUND, edge, field)).filter(move |contact| contact.owner.field != field)
    }

    /// What lies on the other side of `edge`, which is in the field at position `field`.
    pub fn beside(&self, edge: Line, field: usize) -> impl Iterator<Item = Contact> {
        self.within(MAX_CROSSING, edge, field)
    }

    /// `gap` is how far from the edge something in another field may lie.
    fn within(&self, gap: f64, edge: Line, field: usize) -> impl Iterator<Item = Contact> {
        let (a, b, reach) = (edge.start, edge.end, gap + TOUCH);
        let around = AABB::from_corners(
            (a.x.min(b.x) - reach, a.y.min(b.y) - reach),
            (a.x.max(b.x) + reach, a.y.max(b.y) + reach),
        );
        (self.0.locate_in_envelope_intersecting(around)).filter_map(move |entry| {
            let (other, owner) = entry.data;
            let gap = if owner.field == field { TOUCH } else { reach };
            let (from, to) = stretch_along(edge, other, gap)?;
            Some(Contact { owner, from, to })
        })
    }
}

/// The stretch of `edge` that has `other` straight across from it, at most `gap` away.
fn stretch_along(edge: Line, other: Line, gap: f64) -> Option<(f64, f64)> {
    let length = distance(edge.start, edge.end);
    let direction = edge.delta() / length;
    let place = |at: Coord| {
        (
            dot(direction, at - edge.start),
            cross(direction, at - edge.start),
        )
    };
    let ((first, first_aside), (last, last_aside)) = (place(other.end), place(other.start));
    // This is also false for an edge of no length, whose direction is NaN.
    let is_opposite = last - first > MIN_COSINE * distance(other.start, other.end);
    if !is_opposite {
        return None;
    }
    let (mut from, mut to) = (first.max(0.0), last.min(length));
    let slope = (last_aside - first_aside) / (last - first);
    if slope != 0.0 {
        let [one, other] = [-gap, gap].map(|aside| first + (aside - first_aside) / slope);
        (from, to) = (from.max(one.min(other)), to.min(one.max(other)));
    } else if first_aside.abs() > gap {
        return None;
    }
    (from < to).then_some((from, to))
}

/// The contacts of one edge as stretches that are sorted and do not overlap.
fn merged(contacts: impl Iterator<Item = Contact>) -> Vec<(f64, f64)> {
    let mut stretches = Vec::from_iter(contacts.map(|contact| (contact.from, contact.to)));
    stretches.sort_by(|a, b| a.0.total_cmp(&b.0));
    stretches.dedup_by(|next, kept| {
        let overlaps = next.0 <= kept.1;
        if overlaps {
            kept.1 = kept.1.max(next.1);
        }
        overlaps
    });
    stretches
}

/// The length of one edge that has any of these contacts.
pub(super) fn total_length(contacts: impl Iterator<Item = Contact>) -> f64 {
    merged(contacts).iter().map(|(from, to)| to - from).sum()
}

/// The parts of `edge` that have none of these contacts.
pub(super) fn without(edge: Line, contacts: impl Iterator<Item = Contact>) -> Vec<Line> {
    let (stretches, length) = (merged(contacts), distance(edge.start, edge.end));
    if stretches.is_empty() {
        return Vec::from_iter((length > TOUCH).then_some(edge));
    }
    let point = |along: f64| edge.start + edge.delta() * (along / length);
    let starts = [0.0].into_iter().chain(stretches.iter().map(|it| it.1));
    let ends = stretches.iter().map(|it| it.0).chain([length]);
    (starts.zip(ends))
        .filter(|(from, to)| to - from > MAX_LEFTOVER)
        .map(|(from, to)| Line::new(point(from), point(to)))
        .collect()
}
