//! The layers of a DXF file that CAD does not show.

use std::collections::{BTreeSet, HashMap};

use super::record::Record;
use crate::input::text::position_of;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Hidden {
    /// A block on this layer is hidden whole.
    Frozen,
    /// A block on this layer still shows the parts that have other layers.
    Off,
}

pub(super) struct HiddenLayers {
    /// By name in capitals, because CAD ignores case.
    layers: HashMap<Vec<u8>, Hidden>,
    /// Those on which something was hidden.
    pub used: BTreeSet<String>,
}

impl HiddenLayers {
    /// The layer that the user has `named` counts as shown.
    pub fn new(records: &[Record], named: Option<&str>) -> Self {
        let hidden = |layer: &Record| {
            let name = layer.get(2)?;
            let is_named = named
                .and_then(|named| position_of(&[readable(name)], named))
                .is_some();
            let how = match (layer.integer(70) & 1, layer.integer(62)) {
                (1, _) => Hidden::Frozen,
                (_, ..0) => Hidden::Off,
                _ => return None,
            };
            (!is_named).then(|| (name.to_ascii_uppercase(), how))
        };
        let layers = records.iter().filter(|record| record.kind() == "LAYER");
        Self {
            layers: layers.filter_map(hidden).collect(),
            used: BTreeSet::new(),
        }
    }

    /// How `layer` is hidden, if it is. Remembers the layer in [`Self::used`].
    pub fn hides(&mut self, layer: &[u8]) -> Option<Hidden> {
        let how = *self.layers.get(&layer.to_ascii_uppercase())?;
        self.used.insert(readable(layer));
        Some(how)
    }
}

fn readable(name: &[u8]) -> String {
    str::from_utf8(name).map_or_else(
        |_| encoding_rs::mem::decode_latin1(name).into(),
        str::to_owned,
    )
}
