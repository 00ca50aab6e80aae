//! What the maps show besides the parcels: the existing roads and canals, and the plots that they
//! do not serve.

use geo::{LineString, MultiPolygon};

use crate::messages::Message;
use crate::model::Corridor;

/// The default has nothing to show.
#[derive(Clone, Debug, Default)]
pub(crate) struct Surroundings {
    pub roads: Network,
    pub canals: Network,
    pub unserved: Vec<UnservedPlot>,
}

/// The user's layer of roads or of canals, in the fields' system.
#[derive(Clone, Debug, Default)]
pub(crate) struct Network {
    pub areas: Vec<MultiPolygon>,
    pub centre_lines: Vec<LineString>,
}

/// A plot without access (`Corridor::Track`) or without water (`Corridor::Ditch`).
#[derive(Clone, Debug)]
pub(crate) struct UnservedPlot {
    /// A position among the outcomes.
    pub field: usize,
    /// A position among that field's plots.
    pub plot: usize,
    pub corridor: Corridor,
    /// Why, as a clause such as "no road touches its field".
    pub reason: Message,
}
