//! `Splitter` cuts a piece of a given area off a region, with or without a track beside it.
//!
//! It first tries an endless straight line. If that would leave a side in several parts, it tries a
//! single chord, and then other directions. It also numbers the new vertices, and counts its work
//! for the search's budget.

use std::borrow::Cow;

use geo::Coord;

use super::chord::Place;
use super::noding::Noding;
use super::{Border, Chord, Region, Sweep, Vector, Vertex, line_split};

/// The rotations, in degrees, that are tried when no cut in the wanted direction leaves both sides
/// in one piece.
const TILTS: [f64; 11] = [
    15.0, -15.0, 30.0, -30.0, 45.0, -45.0, 90.0, 60.0, -60.0, 75.0, -75.0,
];
/// The work of a split by an endless line, in passes over the region's vertices.
const LINE_SPLIT_PASSES: u64 = 8;
/// The work of a search for a chord, in the same unit.
const CHORD_SEARCH_PASSES: u64 = 30;

/// The piece taken, and the rest.
pub(in crate::cutting) type Halves = (Region, Region);

/// The search uses a splitter from `new`, which only cuts. The final cuts use one from
/// `with_noding`, which also gives each new vertex to the piece across the edge.
pub(in crate::cutting) struct Splitter {
    next_id: u32,
    /// `None` during the search.
    noding: Option<Noding>,
    /// A cut that ends this close to a vertex, in metres, is rotated to end on it.
    pub snap: f64,
    /// The number of vertices visited so far. It measures effort without the clock.
    pub work: u64,
    /// The number of cuts that had to be rotated away from the wanted direction.
    pub tilts: u32,
}

impl Splitter {
    /// New vertices get identifiers from `first_id` up.
    pub fn new(first_id: u32) -> Self {
        Self {
            next_id: first_id,
            noding: None,
            snap: 0.0,
            work: 0,
            tilts: 0,
        }
    }

    pub fn with_noding(first_id: u32) -> Self {
        Self {
            noding: Some(Noding::default()),
            ..Self::new(first_id)
        }
    }

    /// Cuts off `area` at the end where offsets along `normal` are smallest. Both halves are in one
    /// piece if a cut at right angles to `normal` can achieve that. With `may_tilt`, cuts in other
    /// directions are tried too.
    pub fn split_off_area(
        &mut self,
        region: &Region,
        normal: Coord,
        area: f64,
        may_tilt: bool,
    ) -> Option<Halves> {
        let region = &*self.noded(region);
        if let Some(halves) = self.split_in_two_pieces(region, normal, area) {
            return Some(halves);
        }
        let tilts = if may_tilt && region.part_count() == 1 {
            &TILTS[..]
        } else {
            &[]
        };
        if let Some(halves) = tilts
            .iter()
            .find_map(|&tilt| self.split_in_two_pieces(region, normal.turned(tilt), area))
        {
            self.tilts += 1;
            return Some(halves);
        }
        let offset = Sweep::new(region, normal).stop_after(area).offset;
        self.split(region, normal, offset, Border::Neighbour)
    }

    /// Cuts along an endless line. Returns the land behind it and the land ahead of it.
    pub fn split_by_line(&mut self, region: &Region, normal: Coord, offset: f64) -> Option<Halves> {
        let region = &*self.noded(region);
        self.split(region, normal, offset, Border::Neighbour)
    }

    /// The identifier that the next new vertex will get.
    pub fn next_id(&self) -> u32 {
        self.next_id
    }

    /// As [`Self::split_off_area`], with a track of this width between the halves.
    pub fn split_off_before_track(
        &mut self,
        region: &Region,
        normal: Coord,
        area: f64,
        width: f64,
    ) -> Option<(Halves, Region)> {
        let region = &*self.noded(region);
        let offset = Sweep::new(region, normal).stop_after(area).offset;
        let by_lines = |splitter: &mut Self| {
            let (piece, ahead) = splitter.split(region, normal, offset, Border::Track)?;
            let (track, rest) = splitter.split(&ahead, normal, offset + width, Border::Track)?;
            Some(((piece, rest), track))
        };
        let by_chords = |splitter: &mut Self| {
            let chord = splitter.find_chord(region, normal, offset, area)?;
            let (piece, ahead) = splitter.cut_along(region, chord, Border::Track);
            let (track, rest) = splitter.lay_track(&ahead, width)?;
            Some(((piece, rest), track))
        };
        self.attempt(|splitter| by_lines(splitter).filter(|(halves, _)| are_whole(halves)))
            .or_else(|| self.attempt(by_chords))
            .or_else(|| by_lines(self))
    }

    /// Cuts a track along the edge that [`Self::cut_along`] has just made in `half`. Returns the
    /// track and the rest.
    pub fn lay_track(&mut self, half: &Region, width: f64) -> Option<Halves> {
        let chord = Chord::beside_closing_edge(half, width)?;
        Some(self.cut_along(half, chord, Border::Track))
    }

    /// Returns the chord's first side and its other side. In both, the chord is the last edge of
    /// the outer ring, and has `border`.
    pub fn cut_along(&mut self, region: &Region, chord: Chord, border: Border) -> Halves {
        let ring = region.outer_ring();
        self.work += ring.len() as u64;
        let mut vertex_at = |place: Place| match place.along {
            0.0 => ring[place.edge],
            along => self.vertex_on(
                &ring[place.edge],
                &ring[(place.edge + 1) % ring.len()],
                along,
            ),
        };
        let (from, to) = (vertex_at(chord.from), vertex_at(chord.to));
        let first_side = |chord: Chord, from: Vertex, to: Vertex| {
            let [early, late] = chord.passed_vertices(ring);
            let mut vertices = Vec::with_capacity(early.len() + late.len() + 2);
            vertices.push(from);
            vertices.extend_from_slice(early);
            vertices.extend_from_slice(late);
            vertices.pop_if(|last| last.id == to.id);
            vertices.push(Vertex { border, ..to });
            Region::from_outer_ring(vertices)
        };
        let (mut first, mut second) = (
            first_side(chord, from, to),
            first_side(chord.reversed(), to, from),
        );
        for hole in region.rings().skip(1) {
            if chord.has_on_first_side(region, hole) {
                &mut first
            } else {
                &mut second
            }
            .push_ring(hole);
        }
        (first, second)
    }

    /// The region with the vertices that other cuts have put on its edges.
    pub fn noded<'a>(&mut self, region: &'a Region) -> Cow<'a, Region> {
        match &mut self.noding {
            Some(noding) => Cow::Owned(noding.complete(region)),
            None => Cow::Borrowed(region),
        }
    }

    /// A new vertex at the share `along` of an edge.
    fn vertex_on(&mut self, start: &Vertex, end: &Vertex, along: f64) -> Vertex {
        let vertex = Vertex {
            at: start.at + (end.at - start.at) * along,
            id: self.next_id,
            border: start.border,
        };
        self.next_id += 1;
        if let Some(noding) = &mut self.noding {
            noding.note(start, end, vertex);
        }
        vertex
    }

    /// Cuts at right angles to `normal`, but only if both halves are then in one piece.
    fn split_in_two_pieces(&mut self, region: &Region, normal: Coord, area: f64) -> Option<Halves> {
        let offset = Sweep::new(region, normal).stop_after(area).offset;
        self.attempt(|splitter| {
            splitter
                .split(region, normal, offset, Border::Neighbour)
                .filter(are_whole)
        })
        .or_else(|| {
            let chord = self.find_chord(region, normal, offset, area)?;
            Some(self.cut_along(region, chord, Border::Neighbour))
        })
    }

    /// Cuts along an endless line. A half may be in several parts.
    fn split(
        &mut self,
        region: &Region,
        normal: Coord,
        offset: f64,
        border: Border,
    ) -> Option<Halves> {
        let Some(chord) = Chord::whole_line(region, normal, offset) else {
            self.work += LINE_SPLIT_PASSES * region.vertices().len() as u64;
            let new_vertex =
                |start: &Vertex, end: &Vertex, along| self.vertex_on(start, end, along);
            return line_split::split(new_vertex, region, normal, offset, border);
        };
        let snapped = (self.snap > 0.0)
            .then(|| chord.snapped(region, self.snap))
            .flatten();
        Some(self.cut_along(region, snapped.unwrap_or(chord), border))
    }

    fn find_chord(
        &mut self,
        region: &Region,
        normal: Coord,
        offset: f64,
        area: f64,
    ) -> Option<Chord> {
        if region.part_count() > 1 {
            return None;
        }
        self.work += CHORD_SEARCH_PASSES * region.vertices().len() as u64;
        Chord::parallel(region, normal, offset, area)
    }

    /// Tries a cut. If it returns `None`, the vertices that it made are forgotten.
    fn attempt<T>(&mut self, cut: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let result = cut(self);
        if let (None, Some(noding)) = (&result, &mut self.noding) {
            noding.forget_last_cut();
        }
        result
    }
}

fn are_whole((piece, rest): &Halves) -> bool {
    piece.part_count() == 1 && rest.part_count() == 1
}
