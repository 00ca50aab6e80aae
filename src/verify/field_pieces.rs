//! What the checks of one field take, and what they give back.
//!
//! A *piece* is a plot, a track or a ditch. The pieces can come straight from the cutter or from a written
//! layer, and both are checked in the same form.

use geo::{Coord, InteriorPoint};

use super::outline::Outline;
use super::topology::Topology;
use super::valuation::Valuation;
use crate::messages::{Code, Message};
use crate::model::{Corridor, Outcome};

/// One field with its pieces, in true metres.
pub(super) struct FieldPieces<'a> {
    /// Only its entitlements and rules are read.
    pub outcome: &'a Outcome,
    pub outline: &'a Outline,
    pub topology: &'a Topology,
    /// One for each piece of the topology, in the same order.
    pub declarations: &'a [Declaration],
    /// `None` if land is shared by area.
    pub valuation: Option<&'a Valuation>,
    /// The land under tracks and ditches, in the unit of the entitlements. It is taken off the
    /// field before the households share it.
    pub common_land: f64,
    /// How far rounding may have moved a vertex, in metres.
    pub slack: f64,
}

/// What the cutter or a layer's attributes say about a piece.
#[derive(Clone)]
pub(super) struct Declaration {
    /// Its `plot_id`, `track_id` or `ditch_id`.
    pub name: String,
    pub role: Role,
    /// Its `area_m2`, if it has one.
    pub stated_area: Option<f64>,
    /// Its `value`, if it has one.
    pub stated_value: Option<f64>,
    /// The long side of a plot's minimum rotated rectangle as the cutter measured it, in metres.
    /// It is used only to choose between tied rectangles.
    pub stated_length: Option<f64>,
}

/// What a piece is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    /// The plot for the entitlement at this position in the field's list.
    Household(usize),
    Reserve,
    Corridor(Corridor),
    /// A piece that the run did not make.
    Unknown,
}

/// One thing that is wrong in a field. It becomes a `Problem` in a run, and a `Fault` in `verify`.
#[derive(Clone, Debug)]
pub(super) struct Finding {
    pub code: Code,
    /// The position of the piece at fault, or of the piece beside a gap.
    pub piece: Option<usize>,
    /// Where to look, in metres.
    pub at: Coord,
    pub message: Message,
}

impl Finding {
    pub fn new(code: Code, piece: impl Into<Option<usize>>, at: Coord, message: Message) -> Self {
        Self {
            code,
            piece: piece.into(),
            at,
            message,
        }
    }
}

impl FieldPieces<'_> {
    pub fn name(&self, piece: usize) -> &str {
        &self.declarations[piece].name
    }

    /// The piece's size in the unit of the entitlements: its value if there are zones, or its area.
    pub fn amount(&self, piece: usize) -> f64 {
        match self.valuation {
            Some(zones) => zones.value(&self.topology.polygon(piece, &self.topology.metres)),
            None => self.topology.area(piece),
        }
    }

    /// How much the rounding of its vertices may have changed [`Self::amount`].
    pub fn rounding(&self, piece: usize) -> f64 {
        let density = self.valuation.map_or(1.0, Valuation::max_density);
        self.slack * self.topology.perimeter(piece) * density
    }

    /// A finding about a whole piece. Its place is a point inside the piece.
    pub fn finding_inside(&self, code: Code, piece: usize, message: Message) -> Finding {
        let polygon = self.topology.polygon(piece, &self.topology.metres);
        let at = (polygon.interior_point()).map_or(self.outline.first_corner(), |point| point.0);
        Finding::new(code, piece, at, message)
    }
}
