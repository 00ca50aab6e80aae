//! Tells by their nesting which closed lines are fields, and which are a frame around the sheet, a
//! small circle around a label, or a hole such as a pond.

use std::collections::{BTreeMap, BTreeSet};
use std::mem;

use crate::input::layer::ring_index::RingIndex;
use crate::input::layer::wording::format_point;
use crate::input::text::{abridged, listed};
use crate::messages::{Code, Message, msg};
use crate::model::Problem;

/// A ring is only a circle around a label if its area is at most this share of the ring around it.
const MAX_LABEL_CIRCLE_SHARE: f64 = 0.05;
/// Such a circle is also smaller than this, in the drawing's units (usually m²).
const MAX_LABEL_CIRCLE_AREA: f64 = 200.0;

/// What is known about the closed line at the same position in the [`RingIndex`].
#[derive(Default)]
pub(super) struct Ring<'a> {
    pub layer: String,
    /// The smallest ring around this one.
    pub parent: Option<usize>,
    /// The labels in this ring and in no smaller one, by the layer that they are on.
    pub labels: Labels<'a>,
    pub holes: Vec<usize>,
    /// Whether it is only a hole, a frame, or a circle around a label.
    pub is_no_field: bool,
}

/// Texts that are not decoded yet, by the layer that they are on.
pub(super) type Labels<'a> = BTreeMap<&'a str, BTreeSet<&'a [u8]>>;

/// Decides what a ring without a label is, when it has labelled rings directly inside it.
///
/// Around several, it is a frame. Around one small ring, it is the field, and the small ring is
/// only a circle around its label. Around one larger ring, either could be the field. The inner one
/// is then taken with a warning. If that happens in several places and layers, the drawing is
/// refused.
pub(super) fn resolve_nested_rings(
    rings: &mut [Ring],
    lines: &RingIndex,
) -> Result<Option<Problem>, Message> {
    let mut labelled_children = BTreeMap::<_, Vec<_>>::new();
    for (position, ring) in rings
        .iter()
        .enumerate()
        .filter(|(_, ring)| !ring.labels.is_empty())
    {
        if let Some(parent) = ring
            .parent
            .filter(|&parent| rings[parent].labels.is_empty())
        {
            labelled_children.entry(parent).or_default().push(position);
        }
    }
    let (mut places, mut layers) = (Vec::new(), BTreeSet::new());
    for (outer, children) in labelled_children {
        let [inner] = children[..] else {
            rings[outer].is_no_field = true;
            continue;
        };
        if lines.area(inner) <= MAX_LABEL_CIRCLE_SHARE * lines.area(outer)
            && lines.area(inner) < MAX_LABEL_CIRCLE_AREA
        {
            rings[outer].labels = mem::take(&mut rings[inner].labels);
            rings[inner].is_no_field = true;
        } else {
            places.push(format_point(lines.ring(inner).0[0]));
            layers.extend([inner, outer].map(|ring| rings[ring].layer.clone()));
        }
    }
    let is_systematic = places.len() > 1 && layers.len() > 1;
    let message = msg!(
        layer_label_in_two_lines,
        places = abridged(&places),
        layers = listed(layers)
    );
    if is_systematic {
        return Err(message);
    }
    // A single case is most likely the frame around a drawing of one field.
    let message = msg!(layer_inner_line_taken, message);
    Ok((!places.is_empty()).then(|| Problem::warning(Code::LabelInTwoLines, message)))
}

/// A ring inside a labelled ring of the same layer becomes a hole in it. If the inner ring has a
/// label too, it is also a field of its own.
pub(super) fn cut_holes(rings: &mut [Ring], lines: &RingIndex) -> Option<Problem> {
    let mut places = Vec::new();
    for position in 0..rings.len() {
        let ring = &rings[position];
        let is_shell = |&up: &usize| !rings[up].labels.is_empty() && rings[up].layer == ring.layer;
        if let Some(shell) = ring.parent.filter(is_shell).filter(|_| !ring.is_no_field) {
            rings[position].is_no_field = ring.labels.is_empty();
            rings[shell].holes.push(position);
            places.push(format_point(lines.ring(position).0[0]));
        }
    }
    let message = msg!(layer_line_taken_as_hole, places = abridged(&places));
    (!places.is_empty()).then(|| Problem::warning(Code::LineTakenAsHole, message))
}
