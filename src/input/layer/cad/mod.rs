//! Reads fields from a CAD drawing (DXF or DGN).
//!
//! A drawing has no polygons with attributes, only lines and texts on named layers. So a field is a
//! closed line with a label inside it, and each layer of labels becomes a column. Other closed
//! lines are recognised by how they are nested: a frame around the sheet, a small circle around a
//! label, or a hole such as a pond.

mod entities;
mod polygonize;

use std::collections::{BTreeMap, BTreeSet};
use std::mem;

use gdal::Dataset;

use super::gdal::features::ReadError;
use super::raw::{RawLayer, RawShape};
use super::ring_index::RingIndex;
use super::selection::Selection;
use super::wording::format_point;
use crate::input::text::{abridged, listed};
use crate::messages::{Code, Message, msg};
use crate::model::Problem;
use entities::Drawing;

/// Joins the labels of one layer that lie in the same outline.
pub(super) const LABEL_SEPARATOR: &str = " | ";
/// A ring is only a circle around a label if its area is at most this share of the ring around it.
const MAX_LABEL_CIRCLE_SHARE: f64 = 0.05;
/// Such a circle is also smaller than this, in the drawing's units (usually m²).
const MAX_LABEL_CIRCLE_AREA: f64 = 200.0;

/// What is known about the closed line at the same position in the [`RingIndex`].
#[derive(Default)]
struct Ring<'a> {
    layer: String,
    /// The smallest ring around this one.
    parent: Option<usize>,
    /// The labels in this ring and in no smaller one, by the layer that they are on.
    labels: BTreeMap<&'a str, BTreeSet<&'a [u8]>>,
    holes: Vec<usize>,
    /// Whether it is only a hole, a frame, or a circle around a label.
    is_no_field: bool,
}

/// Whether GDAL has opened the file with one of its CAD drivers.
pub(super) fn is_drawing(dataset: &Dataset) -> bool {
    ["DXF", "DGN", "DGNv8", "CAD"].contains(&&*dataset.driver().short_name())
}

pub(super) fn read(dataset: &Dataset, selection: Selection) -> Result<RawLayer, ReadError> {
    let mut drawing = Drawing::read(dataset)?;
    drawing.keep_layer(selection)?;
    let open = if selection.content.takes_lines() {
        mem::take(&mut drawing.open)
    } else {
        BTreeMap::new()
    };
    let (layers, lines): (Vec<_>, Vec<_>) = drawing.outlines().into_iter().unzip();
    let lines = RingIndex::new(lines);
    let ring = |(position, layer)| Ring {
        layer,
        parent: lines.parent(position),
        ..Ring::default()
    };
    let mut rings: Vec<_> = layers.into_iter().enumerate().map(ring).collect();
    for (layer, at, text) in &drawing.labels {
        if let Some(ring) = lines.around(*at) {
            let texts = text.split(|&byte| byte == b'\n').map(<[u8]>::trim_ascii);
            let labels = rings[ring].labels.entry(layer).or_default();
            labels.extend(texts.filter(|text| !text.is_empty()));
        }
    }
    let problems = [
        resolve_nested_rings(&mut rings, &lines)?,
        cut_holes(&mut rings, &lines),
    ];

    let fields = || {
        rings
            .iter()
            .enumerate()
            .filter(|(_, ring)| !ring.is_no_field)
    };
    let layers: BTreeSet<_> = fields().map(|(_, ring)| &ring.layer).collect();
    let format = dataset.driver().short_name();
    let mut raw = RawLayer {
        problems: problems.into_iter().flatten().collect(),
        is_drawing: true,
        ..RawLayer::new(msg!(layer_format_drawing, format, names = listed(layers)))
    };
    let columns: BTreeSet<_> = rings.iter().flat_map(|ring| ring.labels.keys()).collect();
    raw.attributes.start_row(0)?;
    for &&column in &columns {
        let name = if columns.len() == 1 { "label" } else { column };
        raw.attributes.push_bytes(name.as_bytes());
    }
    for (position, ring) in fields() {
        let own = [&position].into_iter().chain(&ring.holes);
        let polygon = own.map(|&ring| lines.ring(ring).clone()).collect();
        raw.shapes.push(RawShape::Polygons(vec![polygon]));
        raw.attributes.start_row(raw.shapes.len())?;
        for &column in &columns {
            let texts = Vec::from_iter(ring.labels.get(column).into_iter().flatten().copied());
            raw.attributes
                .push_bytes(&texts.join(LABEL_SEPARATOR.as_bytes()));
        }
    }
    for line in open.into_values().flatten() {
        raw.shapes.push(RawShape::Lines(vec![line]));
        raw.attributes.start_row(raw.shapes.len())?;
    }
    Ok(raw)
}

/// Decides what a ring without a label is, when it has labelled rings directly inside it.
///
/// Around several, it is a frame. Around one small ring, it is the field, and the small ring is
/// only a circle around its label. Around one larger ring, either could be the field. The inner one
/// is then taken with a warning. If that happens in several places and layers, the drawing is
/// refused.
fn resolve_nested_rings(rings: &mut [Ring], lines: &RingIndex) -> Result<Option<Problem>, Message> {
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
fn cut_holes(rings: &mut [Ring], lines: &RingIndex) -> Option<Problem> {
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
