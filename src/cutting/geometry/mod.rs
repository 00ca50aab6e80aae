//! Cuts polygons into pieces of given areas. This module knows nothing of households or objectives.

mod chord;
mod chord_search;
mod line_split;
mod min_rotated_rect;
mod noding;
mod polygonize;
mod region;
mod splitter;
mod sweep;
mod vector;

pub(super) use chord::Chord;
pub(super) use min_rotated_rect::{MinRotatedRect, hull_perimeter};
pub(super) use polygonize::polygonize;
pub(super) use region::{Border, Region, Vertex, encloses, ring_area};
pub(super) use splitter::{Halves, Splitter};
pub(super) use sweep::Sweep;
pub(super) use vector::{Vector, distance_to_segment};

/// A vertex that is this close to a cut, in metres, counts as lying on it.
pub(super) const ON_LINE: f64 = 1e-7;
