//! Measures how finished plots reach a road and water, however they were cut and whenever.
//!
//! A piece of track counts only if it is joined to a road at its full width, directly or through
//! other pieces. A ditch must likewise lead to a canal, and may pass under a track on the way.

use geo::{Coord, Distance, Euclidean, Line, LineString};
use rustc_hash::FxHashMap;

use super::boundary::Boundary;
use super::geometry::Vector;
use super::outline::Outline;
use crate::crs::Plane;
use crate::messages::Message;
use crate::model::{Corridor, Division, Field, Rules};

/// A corridor is joined if it shares this much of its width with a source or a joined corridor.
const FULL_WIDTH: f64 = 0.9;
/// A ditch passes under a track for at most this many track widths, since it may cross at a slant.
const MAX_CULVERT: f64 = 1.5;
/// A length may miss its limit by this much, in metres, for rounding.
const ROUNDING: f64 = 1e-3;

/// How the plots of one field are served by roads and tracks, or by canals and ditches.
pub(crate) struct Access {
    /// For each plot, the length of its boundary on a source or on a joined corridor.
    pub lengths: Vec<f64>,
    /// The edges of joined corridors that lie on the field's outline, in the layer's system. An
    /// adjoining field can be served from there.
    pub outlets: Vec<Line>,
    /// The length that a plot needs.
    least: f64,
}

impl Access {
    /// The positions of the plots that have less boundary on the network than they need.
    pub fn unserved(&self) -> impl Iterator<Item = usize> {
        (0..self.lengths.len()).filter(|&plot| falls_short(self.lengths[plot], self.least))
    }
}

pub(super) fn falls_short(length: f64, least: f64) -> bool {
    length < least - ROUNDING
}

/// `division` must tile `field`.
pub(crate) fn access(
    corridor: Corridor,
    field: &Field,
    rules: &Rules,
    division: &Division,
    plane: &Plane,
) -> Result<Access, Message> {
    let outline = Outline::new(&field.outline, plane)?;
    let mut boundary = Boundary::new(&outline.region);
    let mut sources = field.site.sources(corridor).clone();
    *sources.lines_mut() = outline.lines_to_local(sources.lines())?;
    boundary.label_sources(corridor, &sources);
    let points = outline.to_local(division.vertices.clone())?;

    // Each part of a corridor is a piece by itself. The plots come first, then these pieces, and
    // last the other kind of corridor, which serves nobody here.
    let [own, other] = match corridor {
        Corridor::Track => [&division.tracks, &division.ditches],
        Corridor::Ditch => [&division.ditches, &division.tracks],
    };
    let mut pieces = Vec::from_iter(
        division
            .plots
            .iter()
            .map(|plot| Vec::from_iter(plot.shape.rings())),
    );
    pieces.extend(
        own.iter()
            .flat_map(|parcel| parcel.shape.parts().map(Vec::from_iter)),
    );
    let corridors = division.plots.len()..pieces.len();
    pieces.extend(
        other
            .iter()
            .map(|parcel| Vec::from_iter(parcel.shape.rings())),
    );
    let edges = |piece: usize| {
        pieces[piece].iter().flat_map(|ring| {
            ring.iter()
                .copied()
                .zip(ring.iter().copied().cycle().skip(1))
        })
    };
    let owners = FxHashMap::from_iter(
        (0..pieces.len()).flat_map(|piece| edges(piece).map(move |edge| (edge, piece))),
    );
    let line = |points: &[Coord], (from, to): (u32, u32)| {
        Line::new(points[from as usize], points[to as usize])
    };

    let mut is_joined = vec![false; pieces.len()];
    let contact = |piece: usize, is_joined: &[bool]| -> f64 {
        let length = |(from, to): (u32, u32)| match owners.get(&(to, from)) {
            Some(&neighbour) if is_joined[neighbour] => line(&points, (from, to)).delta().length(),
            Some(_) => 0.0,
            None => boundary.source_length(corridor, line(&points, (from, to))),
        };
        edges(piece)
            .map(length)
            .fold(0.0, |sum, length| sum + length)
    };
    let outer_ring = |piece: usize| {
        LineString::from_iter(
            pieces[piece][0]
                .iter()
                .chain(&pieces[piece][0][..1])
                .map(|&vertex| points[vertex as usize]),
        )
    };
    let borders_track = |piece: usize| {
        edges(piece).any(|(from, to)| {
            owners
                .get(&(to, from))
                .is_some_and(|&across| across >= corridors.end)
        })
    };
    let has_culvert = |piece: usize, is_joined: &[bool]| {
        let is_near = |joined: usize| {
            borders_track(joined)
                && Euclidean.distance(&outer_ring(piece), &outer_ring(joined))
                    <= MAX_CULVERT * rules.track_width
        };
        corridor == Corridor::Ditch
            && borders_track(piece)
            && corridors
                .clone()
                .filter(|&other| is_joined[other])
                .any(is_near)
    };
    loop {
        let mut has_grown = false;
        for piece in corridors.clone() {
            if !is_joined[piece]
                && (contact(piece, &is_joined) >= FULL_WIDTH * corridor.width(rules)
                    || has_culvert(piece, &is_joined))
            {
                (is_joined[piece], has_grown) = (true, true);
            }
        }
        if !has_grown {
            break;
        }
    }
    let of_joined = corridors
        .clone()
        .filter(|&piece| is_joined[piece])
        .flat_map(edges);
    Ok(Access {
        lengths: (0..division.plots.len())
            .map(|plot| contact(plot, &is_joined))
            .collect(),
        outlets: of_joined
            .filter(|&(from, to)| !owners.contains_key(&(to, from)))
            .map(|edge| line(&division.vertices, edge))
            .collect(),
        least: corridor.least_frontage(rules),
    })
}
