//! Reads fields and other layers from a CAD drawing (DXF or DGN).
//!
//! A drawing has no polygons with attributes, only lines and texts on named layers. So a field is
//! one of the [`outlines`] with a label inside it, and each layer of labels becomes a column.

mod entities;
mod nesting;
mod outlines;
mod polygonize;

use std::collections::BTreeSet;

use gdal::Dataset;
use geo::{BoundingRect, Coord, Distance, Euclidean, LineString, Rect};

use super::gdal::dxf::TAG_PREFIX;
use super::gdal::features::ReadError;
use super::linework::{LABEL_SEPARATOR, Linework};
use super::raw::{RawLayer, RawShape};
use super::ring_index::{self, RingIndex};
use super::selection::{Content, Selection};
use super::wording::format_point;
use crate::input::cell_table::CellTable;
use crate::input::text::{abridged, listed};
use crate::math::BoxIndex;
use crate::messages::{Code, Message, msg};
use crate::model::Problem;
use entities::Drawing;
use nesting::{Labels, Ring, cut_holes, resolve_nested_rings};
use outlines::Outlines;

/// A label beside a point or a small outline belongs to it within this distance, in the drawing's
/// units (usually metres).
const MAX_LABEL_DISTANCE: f64 = 10.0;

/// A shape of the drawing that becomes a feature.
struct Item<'a> {
    layer: String,
    shape: RawShape,
    labels: Labels<'a>,
}

/// Whether GDAL has opened the file with one of its CAD drivers.
pub(super) fn is_drawing(dataset: &Dataset) -> bool {
    ["DXF", "DGN", "DGNv8", "CAD"].contains(&&*dataset.driver().short_name())
}

/// `hidden` are the layers that were left out before GDAL read the file.
pub(super) fn read(
    dataset: &Dataset,
    selection: Selection,
    hidden: &[String],
) -> Result<RawLayer, ReadError> {
    let mut drawing = Drawing::read(dataset)?;
    drawing.keep_layer(selection)?;
    let mut problems = Vec::new();
    let mut items = match selection.content {
        Content::Network => network(&drawing),
        Content::Objects => objects(&drawing, &mut problems)?,
        Content::Fields | Content::Zones => areas(&drawing, &mut problems)?.0,
    };
    let hidden_layers =
        (!hidden.is_empty()).then(|| msg!(layer_hidden_layers, names = listed(hidden)));
    if let (Some(hidden), []) = (&hidden_layers, &items[..]) {
        return Err(msg!(layer_nothing_shown, hidden).into());
    }
    problems
        .extend((hidden_layers.clone()).map(|message| Problem::note(Code::HiddenLayers, message)));

    let names = listed(BTreeSet::from_iter(items.iter().map(|item| &item.layer)));
    let format = msg!(
        layer_format_drawing,
        format = dataset.driver().short_name(),
        names
    );
    let first_ring = |item: &mut Item| item.shape.paths_mut().swap_remove(0).clone();
    let linework = Linework {
        outlines: items.iter_mut().map(first_ring).collect(),
        open_lines: drawing.open.values().flatten().cloned().collect(),
        hidden_layers,
    };
    Ok(RawLayer {
        attributes: attributes(&items)?,
        shapes: items.into_iter().map(|item| item.shape).collect(),
        problems,
        drawing: Some(linework),
        ..RawLayer::new(format)
    })
}

/// The outlines with their holes and labels. Also returns the positions of the labels that lie in
/// no outline.
fn areas<'a>(
    drawing: &'a Drawing,
    problems: &mut Vec<Problem>,
) -> Result<(Vec<Item<'a>>, Vec<usize>), Message> {
    let outlines = Outlines::of(drawing);
    if !outlines.uncut.is_empty() {
        let places = abridged(outlines.uncut.into_iter().map(format_point));
        problems.push(Problem::warning(
            Code::LineAcrossField,
            msg!(layer_line_across_field, places),
        ));
    }
    let (layers, lines): (Vec<_>, Vec<_>) = outlines.rings.into_iter().unzip();
    let lines = RingIndex::new(lines);
    let ring = |(position, layer)| Ring {
        layer,
        parent: lines.parent(position),
        ..Ring::default()
    };
    let mut rings: Vec<_> = layers.into_iter().enumerate().map(ring).collect();
    let mut outside = Vec::new();
    for (position, (layer, at, text)) in drawing.labels.iter().enumerate() {
        match lines.around(*at) {
            Some(ring) => add_label(&mut rings[ring].labels, layer, text),
            None => outside.push(position),
        }
    }
    problems.extend(resolve_nested_rings(&mut rings, &lines)?);
    problems.extend(cut_holes(&mut rings, &lines));
    let item = |(position, ring): (usize, Ring<'a>)| {
        let own = [&position].into_iter().chain(&ring.holes);
        let polygon = own.map(|&ring| lines.ring(ring).clone()).collect();
        let shape = RawShape::Polygons(vec![polygon]);
        (!ring.is_no_field).then_some(Item {
            layer: ring.layer,
            shape,
            labels: ring.labels,
        })
    };
    Ok((
        rings.into_iter().enumerate().filter_map(item).collect(),
        outside,
    ))
}

/// Closed lines are the edges of roads, and open lines are centre lines. A closed line inside
/// another is the edge of the land between the roads.
fn network(drawing: &Drawing) -> Vec<Item<'_>> {
    let has_lines = !(drawing.closed.is_empty() && drawing.open.is_empty());
    let closed = if has_lines {
        &drawing.closed
    } else {
        &drawing.hatched
    };
    let polygons = ring_index::polygons(closed.iter().map(|(_, ring)| ring.clone()).collect());
    let areas = polygons.into_iter().map(|polygon| {
        let (shell, holes) = polygon.into_inner();
        (
            &closed[0].0,
            RawShape::Polygons(vec![[vec![shell], holes].concat()]),
        )
    });
    let lines = drawing.open.iter().flat_map(|(layer, lines)| {
        lines
            .iter()
            .map(move |line| (layer, RawShape::Lines(vec![line.clone()])))
    });
    let item = |(layer, shape): (&String, _)| Item {
        layer: layer.clone(),
        shape,
        labels: Labels::new(),
    };
    areas.chain(lines).map(item).collect()
}

/// Outlines and points. A symbol is often too small for its label, so a label outside all outlines
/// goes to the nearest object that had none. Without such an object, the label is a point itself.
fn objects<'a>(
    drawing: &'a Drawing,
    problems: &mut Vec<Problem>,
) -> Result<Vec<Item<'a>>, Message> {
    let point = |layer: &String, at: Coord| Item {
        layer: layer.clone(),
        shape: RawShape::Points(LineString(vec![at])),
        labels: Labels::new(),
    };
    let (mut items, outside) = areas(drawing, problems)?;
    items.extend(drawing.points.iter().map(|(layer, at)| point(layer, *at)));
    let bounds = |item: &mut Item| {
        item.shape.paths_mut()[0]
            .bounding_rect()
            .filter(|_| item.labels.is_empty())
    };
    let unlabelled = Vec::from_iter(items.iter_mut().map(bounds));
    let index = BoxIndex::new(unlabelled.iter().copied());
    for (layer, at, text) in outside
        .into_iter()
        .map(|position| &drawing.labels[position])
    {
        let distance = |&item: &usize| {
            unlabelled[item].map_or(f64::INFINITY, |own| Euclidean.distance(own.center(), *at))
        };
        let near = index
            .near(Rect::new(*at, *at), MAX_LABEL_DISTANCE)
            .into_iter();
        let nearest = near.min_by(|a, b| distance(a).total_cmp(&distance(b)));
        let owner = nearest.unwrap_or_else(|| {
            // An attribute's copy under its tag directly follows it.
            if !layer.starts_with(TAG_PREFIX) || items.is_empty() {
                items.push(point(layer, *at));
            }
            items.len() - 1
        });
        add_label(&mut items[owner].labels, layer, text);
    }
    Ok(items)
}

/// Each line of a text is a label.
fn add_label<'a>(labels: &mut Labels<'a>, layer: &'a str, text: &'a [u8]) {
    let lines = text.split(|&byte| byte == b'\n').map(<[u8]>::trim_ascii);
    labels
        .entry(layer)
        .or_default()
        .extend(lines.filter(|line| !line.is_empty()));
}

/// A column for each layer of labels, and then one for each tag of the blocks' attributes.
fn attributes(items: &[Item]) -> Result<CellTable, Message> {
    let all = BTreeSet::from_iter(items.iter().flat_map(|item| item.labels.keys().copied()));
    let (tags, layers): (Vec<_>, Vec<_>) = all
        .into_iter()
        .partition(|name| name.starts_with(TAG_PREFIX));
    let mut table = CellTable::default();
    table.start_row(0)?;
    for layer in &layers {
        table.push_bytes(if layers.len() == 1 {
            b"label"
        } else {
            layer.as_bytes()
        });
    }
    for tag in &tags {
        table.push_bytes(&tag.as_bytes()[TAG_PREFIX.len()..]);
    }
    for (item, number) in items.iter().zip(1..) {
        table.start_row(number)?;
        for column in layers.iter().chain(&tags) {
            let texts = Vec::from_iter(item.labels.get(column).into_iter().flatten().copied());
            table.push_bytes(&texts.join(LABEL_SEPARATOR.as_bytes()));
        }
    }
    Ok(table)
}
