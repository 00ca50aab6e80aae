//! Rewrites a DXF file so that GDAL reads the land and the labels that a CAD user sees.
//!
//! By itself, GDAL also returns what is hidden, and turns dimensions and arrows into ordinary lines.
//! It still does the geometry: arcs, splines, and the placing of blocks (reusable groups).

mod labels;
mod record;
mod visibility;

use std::collections::HashMap;

use geo::Coord;

use crate::input::text;
use crate::messages::Message;
use record::Record;
use visibility::{Hidden, HiddenLayers};

/// Entities on this layer must be left out after GDAL has placed the blocks. No real layer can have
/// `<` in its name.
pub(in crate::input::layer) const HIDDEN_LAYER: &str = "<hidden>";
/// Each attribute of a block is repeated on a layer whose name is this and the attribute's tag.
pub(in crate::input::layer) const TAG_PREFIX: &str = "<tag>";

/// Entities that annotate, fill or mask a drawing. Their lines are no boundaries.
const NO_LAND: [&str; 12] = [
    "DIMENSION",
    "ARC_DIMENSION",
    "LARGE_RADIAL_DIMENSION",
    "LEADER",
    "TOLERANCE",
    "ACAD_TABLE",
    "SOLID",
    "TRACE",
    "WIPEOUT",
    "IMAGE",
    "VIEWPORT",
    "OLE2FRAME",
];

/// The rewritten file, and the hidden layers that had something on them. `named` is the layer that
/// the user asked for, which is read even if it is hidden.
pub(super) fn as_shown(
    bytes: &[u8],
    named: Option<&str>,
) -> Result<(Vec<u8>, Vec<String>), Message> {
    let (bytes, _) = text::from_utf16(bytes, None);
    let records = record::parse(&bytes)?;
    let mut writer = Writer {
        file: Vec::with_capacity(bytes.len()),
        hidden: HiddenLayers::new(&records, named),
        arrow_targets: arrow_targets(&records),
        is_in_block: false,
    };
    let mut has_entities = false;
    // A polyline's vertices and a block's attributes follow it as records of their own.
    let is_part = |_: &Record, next: &Record| matches!(next.kind(), "VERTEX" | "ATTRIB" | "SEQEND");
    for entity in records.chunk_by(is_part) {
        let first = &entity[0];
        if first.kind() == "SECTION" {
            let name = first.get(2).unwrap_or_default();
            writer.is_in_block = name == b"BLOCKS";
            has_entities = writer.is_in_block || name == b"ENTITIES";
        }
        if has_entities
            && !matches!(
                first.kind(),
                "SECTION" | "ENDSEC" | "BLOCK" | "ENDBLK" | "EOF"
            )
        {
            writer.add_entity(first, &entity[1..]);
        } else {
            first.write(&mut writer.file);
        }
    }
    Ok((writer.file, writer.hidden.used.into_iter().collect()))
}

/// Where each `LEADER` points, by the handle of its text.
fn arrow_targets(records: &[Record]) -> HashMap<Vec<u8>, Coord> {
    let leaders = records.iter().filter(|record| record.kind() == "LEADER");
    let target = |leader: &Record| {
        Some((
            leader.get(340)?.to_vec(),
            labels::arrow_target(leader.points(10))?,
        ))
    };
    leaders.filter_map(target).collect()
}

struct Writer {
    file: Vec<u8>,
    hidden: HiddenLayers,
    arrow_targets: HashMap<Vec<u8>, Coord>,
    /// Whether the entities are those of a block's definition.
    is_in_block: bool,
}

impl Writer {
    fn add_entity(&mut self, entity: &Record, parts: &[Record]) {
        let is_on_paper = entity.integer(67) == 1 && !self.is_in_block;
        if is_on_paper || is_invisible(entity) || NO_LAND.contains(&entity.kind()) {
            return;
        }
        // In a block, layer 0 stands for the layer on which the block is inserted.
        let inherits = self.is_in_block && entity.layer() == b"0";
        let hidden = (!inherits).then(|| self.hidden.hides(entity.layer()));
        let mut entity = entity.clone();
        match (entity.kind(), hidden.flatten()) {
            ("INSERT", Some(Hidden::Off)) => entity.set(8, HIDDEN_LAYER),
            (_, Some(_)) => return,
            ("MULTILEADER" | "MLEADER", _) => match labels::text_of_multileader(&entity) {
                Some(text) => entity = text,
                None => return,
            },
            ("TEXT" | "MTEXT", _) => {
                labels::anchor(&mut entity);
                if let Some(target) = entity
                    .get(5)
                    .and_then(|handle| self.arrow_targets.get(handle))
                {
                    entity.move_to(*target);
                }
            }
            // Only a constant attribute is shown with the text of its definition.
            ("ATTDEF", _) if entity.integer(70) & 2 == 0 => return,
            ("ATTDEF", _) => {
                labels::anchor(&mut entity);
                entity.set(0, "TEXT");
            }
            _ => {}
        }
        entity.write(&mut self.file);
        for part in parts {
            match part.kind() {
                "ATTRIB" => self.add_attribute(part.clone(), &entity),
                _ => part.write(&mut self.file),
            }
        }
    }

    fn add_attribute(&mut self, mut attribute: Record, block: &Record) {
        let is_hidden = match attribute.layer() {
            b"0" => block.layer() == HIDDEN_LAYER.as_bytes(),
            own => self.hidden.hides(own).is_some(),
        };
        if is_hidden || is_invisible(&attribute) {
            return;
        }
        labels::anchor(&mut attribute);
        attribute.write(&mut self.file);
        if let Some(tag) = attribute.get(2) {
            attribute.set(8, [TAG_PREFIX.as_bytes(), tag].concat());
            attribute.write(&mut self.file);
        }
    }
}

fn is_invisible(entity: &Record) -> bool {
    let is_attribute = matches!(entity.kind(), "ATTRIB" | "ATTDEF");
    entity.integer(60) == 1 || is_attribute && entity.integer(70) & 1 == 1
}
