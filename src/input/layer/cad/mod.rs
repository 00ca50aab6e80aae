//! DXF and DGN, where a field is a closed line with a label inside.

mod entities;
mod polygonize;

use std::collections::{BTreeMap, BTreeSet};
use std::mem;

use gdal::Dataset;

use super::ring_index::RingIndex;
use super::{RawLayer, RawShape, format_point};
use crate::input::text::{abridged, listed};
use crate::messages::Code;
use crate::model::Problem;
use entities::Drawing;

/// Between several labels in one outline.
pub(super) const LABEL_SEPARATOR: &str = " | ";
/// A ring is a mere circle around a label up to this share of the ring around it, and this area.
const MAX_LABEL_CIRCLE_SHARE: f64 = 0.05;
const MAX_LABEL_CIRCLE_AREA: f64 = 200.0;

/// A closed line, by its position among the [`RingIndex`].
#[derive(Default)]
struct Ring<'a> {
    layer: String,
    parent: Option<usize>,
    /// By the layer that they are on.
    labels: BTreeMap<&'a str, BTreeSet<&'a [u8]>>,
    holes: Vec<usize>,
    /// Whether it is only a hole, a frame, or a circle around a label.
    is_no_field: bool,
}

/// Each layer of labels becomes a column.
pub(super) fn read(
    dataset: &Dataset,
    format: &str,
    wanted: Option<&str>,
) -> Result<RawLayer, String> {
    let mut drawing = Drawing::read(dataset)?;
    if let Some(wanted) = wanted {
        drawing.keep_layer(wanted)?;
    }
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
    let mut raw = RawLayer {
        format: format!("{format} drawing, closed lines on layer {}", listed(layers)),
        problems: problems.into_iter().flatten().collect(),
        is_drawing: true,
        ..RawLayer::default()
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
    Ok(raw)
}

/// A label in a ring within a ring of no other label could belong to either.
fn resolve_nested_rings(rings: &mut [Ring], lines: &RingIndex) -> Result<Option<Problem>, String> {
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
    let message = format!(
        "a label lies in two closed lines at {}, on the layers {}; name the fields' layer \
         with --layer",
        abridged(&places),
        listed(layers)
    );
    if is_systematic {
        return Err(message);
    }
    // A single one is most likely the frame around a drawing of one field.
    let message = format!("{message}, if the inner line is not the field");
    Ok((!places.is_empty()).then(|| Problem::warning(Code::LabelInTwoLines, message)))
}

/// Cuts out of each labelled ring the rings on its own layer that lie in it.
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
    let message = format!(
        "closed lines inside a labelled one on the same layer are taken as holes in it, at {}",
        abridged(&places)
    );
    (!places.is_empty()).then(|| Problem::warning(Code::LineTakenAsHole, message))
}
