//! What lies around and inside a field, and matters for its layout: roads, canals, zones of land
//! value and fixed objects. All coordinates are in the layer's system.

use geo::{Line, MultiPolygon};

use super::{Rules, TrackRule};

/// The length of boundary on a canal or a ditch that a plot needs to take in water, in metres.
pub(crate) const MIN_INLET: f64 = 0.9;

/// The default is a field by itself: its whole outer edge is a road and a canal, and all its land
/// has the same value.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Site {
    /// Where the outline lies on a road, or on a track of an adjoining field that leads to one.
    pub roads: Stretches,
    /// Where it lies on a canal, or on a ditch of an adjoining field that leads to one.
    pub canals: Stretches,
    /// The adjoining fields that depend on this one for a track or a ditch.
    pub passages: Vec<Passage>,
    /// Empty if land is shared by area. Otherwise the zones cover the field, and its entitlements
    /// are in m² of standard land.
    pub zones: Vec<Zone>,
    pub fixed: Vec<FixedObject>,
}

impl Site {
    /// The roads for a track, and the canals for a ditch.
    pub fn sources(&self, corridor: Corridor) -> &Stretches {
        match corridor {
            Corridor::Track => &self.roads,
            Corridor::Ditch => &self.canals,
        }
    }

    /// Whether the user asked that every plot has a road, or that it has water.
    pub fn is_planned(&self, corridor: Corridor, rules: &Rules) -> bool {
        matches!(self.sources(corridor), Stretches::Only(_))
            || corridor.width(rules) > 0.0
            || (corridor == Corridor::Track && rules.tracks == Some(TrackRule::Needed))
    }

    /// The rule that was asked for, or else the default, which depends on whether roads were given.
    pub fn track_rule(&self, rules: &Rules) -> TrackRule {
        rules.tracks.unwrap_or(match self.roads {
            Stretches::Only(_) => TrackRule::Needed,
            Stretches::OuterEdgeExcept(_) => TrackRule::EveryCut,
        })
    }
}

/// Some parts of a field's outline. Each line lies on one edge of the outline.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Stretches {
    /// The outer rings without these lines. It applies when the user gave no layer.
    OuterEdgeExcept(Vec<Line>),
    /// These lines, which may also lie on holes.
    Only(Vec<Line>),
}

impl Default for Stretches {
    fn default() -> Self {
        Self::OuterEdgeExcept(Vec::new())
    }
}

impl Stretches {
    pub fn lines_mut(&mut self) -> &mut Vec<Line> {
        match self {
            Self::OuterEdgeExcept(lines) | Self::Only(lines) => lines,
        }
    }

    pub fn lines(&self) -> &[Line] {
        match self {
            Self::OuterEdgeExcept(lines) | Self::Only(lines) => lines,
        }
    }
}

/// The two kinds of common land that serve the plots.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Corridor {
    Track,
    Ditch,
}

impl Corridor {
    pub const BOTH: [Self; 2] = [Self::Track, Self::Ditch];

    /// The length of boundary on it that a plot needs, in metres.
    pub fn least_frontage(self, rules: &Rules) -> f64 {
        match self {
            Self::Track => rules.min_frontage,
            Self::Ditch => MIN_INLET,
        }
    }

    /// In metres. It is 0 if none may be laid.
    pub fn width(self, rules: &Rules) -> f64 {
        match self {
            Self::Track => rules.track_width,
            Self::Ditch => rules.ditch_width,
        }
    }
}

/// A track or a ditch must reach some point of `edge`, because the field beyond it has no road or
/// no canal of its own.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Passage {
    pub corridor: Corridor,
    pub edge: Vec<Line>,
}

/// Land of one quality.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Zone {
    /// It may reach beyond the field.
    pub outline: MultiPolygon,
    /// The m² of it that equal one m² of standard land.
    pub k: f64,
}

/// A grave, well, pump or building that must end up whole inside a plot of its household.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct FixedObject {
    /// What messages call it.
    pub name: String,
    pub household: Box<str>,
    /// The part of it that lies in the field. A point is a very small square.
    pub outline: MultiPolygon,
}
