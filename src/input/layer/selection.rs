//! What a caller wants from a file: which layer, and which kinds of geometry.

use super::raw::RawShape;
use crate::input::text::{listed, quoted};
use crate::messages::{Message, msg};

/// What a layer holds. It decides which geometries are read, and how large they may be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Content {
    /// Fields or parcels: polygons or closed lines, small enough to be cut.
    Fields,
    /// Polygons or closed lines of any size.
    Zones,
    /// Roads or canals: polygons and centre lines of any size. A closed line stays a line, except
    /// in a drawing, which has no other way to show an area.
    Network,
    /// Polygons, closed lines, open lines and points.
    Objects,
}

impl Content {
    pub(super) fn takes(self, shape: &RawShape) -> bool {
        match shape {
            RawShape::Polygons(_) | RawShape::Rings(_) => true,
            RawShape::Lines(_) => self.takes_lines(),
            RawShape::Points(_) => self == Self::Objects,
            RawShape::Collection(members) => members.iter().any(|member| self.takes(member)),
            RawShape::Other(_) => false,
        }
    }

    pub(super) fn takes_lines(self) -> bool {
        matches!(self, Self::Network | Self::Objects)
    }

    /// The shape without the members that this content cannot use.
    pub(super) fn select(self, shape: RawShape) -> RawShape {
        match shape {
            RawShape::Lines(lines)
                if self != Self::Network && lines.iter().all(|line| line.is_closed()) =>
            {
                RawShape::Rings(lines)
            }
            RawShape::Collection(members) => {
                let members = members.into_iter().map(|member| self.select(member));
                if self.takes_lines() {
                    RawShape::Collection(members.collect())
                } else {
                    RawShape::from_members(members)
                }
            }
            RawShape::Lines(_) if !self.takes(&shape) => {
                RawShape::Other(msg!(layer_shape_open_line))
            }
            RawShape::Points(_) if !self.takes(&shape) => RawShape::Other(msg!(layer_shape_point)),
            other => other,
        }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Selection<'a> {
    /// The layer that the user named, in a file or folder that has several.
    pub layer: Option<&'a str>,
    pub content: Content,
}

impl Selection<'_> {
    pub fn not_found(self, names: &[impl AsRef<str>]) -> Message {
        let (wanted, names) = (quoted(self.layer.unwrap_or_default()), listed(names));
        match self.content {
            Content::Fields => msg!(layer_not_found, wanted, names),
            _ => msg!(layer_not_found_after_hash, wanted, names),
        }
    }

    pub fn several(self, names: &[impl AsRef<str>]) -> Message {
        match self.content {
            Content::Fields => msg!(layer_several, names = listed(names)),
            _ => msg!(
                layer_several_choose_by_hash,
                names = listed(names),
                first = names[0].as_ref()
            ),
        }
    }
}
