//! Ways to find a chord (a straight cut between two points of a region's boundary): on a given
//! line, with a given area on one side, from a given vertex, or at a track's width from an edge.
//!
//! A line is given by its unit `normal` and its `offset` along that normal. Land at a smaller
//! offset is *behind* the line.

use geo::Coord;

use super::chord::{CLEARANCE, Place, ends};
use super::{Chord, ON_LINE, Region, Sweep, Vector, Vertex};

/// A line may cross a concave region several times. `parallel` tries this many of the crossings,
/// the longest first.
const MAX_STARTS: usize = 4;
/// The Newton steps that `parallel` takes from each start.
const MAX_STEPS: usize = 10;

impl Chord {
    /// The line as a chord, with the land behind the line as its first side. Returns `None` unless
    /// the line crosses the boundary exactly twice, and not at a vertex or a hole.
    pub(super) fn whole_line(region: &Region, normal: Coord, offset: f64) -> Option<Self> {
        let ahead_by = |vertex: &Vertex| vertex.at.dot(normal) - offset;
        let (mut from, mut to) = (None, None);
        for (number, ring) in region.rings().enumerate() {
            let (mut edge, mut before) = (ring.len() - 1, ahead_by(ring.last()?));
            for (position, vertex) in ring.iter().enumerate() {
                let here = ahead_by(vertex);
                if here.abs() <= ON_LINE {
                    return None;
                }
                if before * here < 0.0 {
                    let end = if here < 0.0 { &mut from } else { &mut to };
                    if number > 0
                        || end
                            .replace(Place::on(ring, edge, before / (before - here)))
                            .is_some()
                    {
                        return None;
                    }
                }
                (edge, before) = (position, here);
            }
        }
        (region.part_count() == 1).then_some(Self {
            from: from?,
            to: to?,
        })
    }

    /// Finds a chord at right angles to `normal`, near `offset`, with `area` on its first side. It
    /// prefers a first side that lies behind the chord. Otherwise it cuts off a lobe ahead of it.
    pub(super) fn parallel(region: &Region, normal: Coord, offset: f64, area: f64) -> Option<Self> {
        let sweep = Sweep::new(region, normal);
        let mut starts = Self::along_line(region.outer_ring(), normal, offset);
        starts.sort_by(|a, b| b.length().total_cmp(&a.length()));
        starts.truncate(MAX_STARTS);
        let slide = |start: &Self, area: f64| {
            let (mut chord, mut offset) = (*start, offset);
            for _ in 0..MAX_STEPS {
                let lacking = area - chord.first_area(region);
                if lacking.abs() <= sweep.tolerance() {
                    return chord.is_clear(region).then_some(chord);
                }
                offset = (offset + lacking / chord.length())
                    .clamp((offset + sweep.first) / 2.0, (offset + sweep.last) / 2.0);
                let overlap = |other: &Self| {
                    normal.cross(chord.from.at).min(normal.cross(other.from.at))
                        - normal.cross(chord.to.at).max(normal.cross(other.to.at))
                };
                let successors = Self::along_line(region.outer_ring(), normal, offset);
                chord = successors
                    .into_iter()
                    .max_by(|a, b| overlap(a).total_cmp(&overlap(b)))?;
            }
            None
        };
        let behind = starts.iter().find_map(|start| slide(start, area));
        behind.or_else(|| {
            starts
                .iter()
                .find_map(|start| slide(start, sweep.area - area))
                .map(Self::reversed)
        })
    }

    /// The chord that starts at the outer ring's vertex at position `pivot`, and runs in the
    /// direction `heading` to the first edge that it meets.
    pub fn ray_from_vertex(region: &Region, pivot: usize, heading: Coord) -> Option<Self> {
        let ring = region.outer_ring();
        let from = Place::vertex(ring, pivot);
        let hits = (0..ring.len())
            .filter(|&edge| !from.touches(ring, edge))
            .filter_map(|edge| {
                let (start, end) = ends(ring, edge);
                let (before, after) =
                    (heading.cross(start - from.at), heading.cross(end - from.at));
                let to = (before <= CLEARANCE && after >= -CLEARANCE && before < after).then(
                    || match () {
                        () if before >= -CLEARANCE => Place::vertex(ring, edge),
                        () if after <= CLEARANCE => Place::vertex(ring, edge + 1),
                        () => Place::on(ring, edge, before / (before - after)),
                    },
                )?;
                (heading.dot(to.at - from.at) > 0.0).then_some(Self { from, to })
            });
        hits.min_by(|a, b| a.length().total_cmp(&b.length()))
    }

    /// Rotates the chord about its start until its first side has `area`. Of several solutions, the
    /// smallest rotation is taken.
    pub fn rotated_to_area(self, region: &Region, area: f64) -> Option<Self> {
        let ring = region.outer_ring();
        let mut lacking = area - self.holes_on_first_side(region);
        let mut candidates = Vec::new();
        for edge in (self.from.edge + 1..self.from.edge + ring.len()).map(|edge| edge % ring.len())
        {
            let (start, end) = ends(ring, edge);
            let triangle = (start - self.from.at).cross(end - self.from.at) / 2.0;
            if triangle > 0.0 && (-1e-9..=1.0 + 1e-9).contains(&(lacking / triangle)) {
                candidates.push(Self {
                    to: Place::on(ring, edge, (lacking / triangle).clamp(0.0, 1.0)),
                    ..self
                });
            }
            lacking -= triangle;
        }
        candidates.sort_by(|a, b| {
            b.heading()
                .dot(self.heading())
                .total_cmp(&a.heading().dot(self.heading()))
        });
        candidates
            .into_iter()
            .find(|chord| (chord.first_area(region) - area).abs() < 1e-4 && chord.is_clear(region))
    }

    /// If an end lies within `reach` of a vertex, returns a chord that ends on that vertex and cuts
    /// off the same area.
    pub(super) fn snapped(self, region: &Region, reach: f64) -> Option<Self> {
        let ring = region.outer_ring();
        let snap_start = |chord: Self| {
            let mut vertices = [0, 1]
                .map(|step| Place::vertex(ring, chord.from.edge + step))
                .into_iter();
            let from = vertices.find(|vertex| (vertex.at - chord.from.at).length() < reach)?;
            let moved = Self { from, ..chord }.rotated_to_area(region, chord.first_area(region))?;
            ((moved.to.at - chord.to.at).length() < 10.0 * reach).then_some(moved)
        };
        snap_start(self).or_else(|| snap_start(self.reversed()).map(Self::reversed))
    }

    /// The chord that is parallel to the outer ring's last edge, at the distance `width`. The land
    /// between the two is a track, and is the chord's first side.
    pub(super) fn beside_closing_edge(region: &Region, width: f64) -> Option<Self> {
        let ring = region.outer_ring();
        let (start, end) = ends(ring, ring.len() - 1);
        let heading = (end - start).unit();
        let depth = |position: usize| heading.cross(ring[position].at - start);
        let leaves_band = |position: &usize| !(-CLEARANCE..width).contains(&depth(*position));
        let first = (1..ring.len())
            .find(leaves_band)
            .filter(|&position| depth(position) > 0.0)?;
        let last = (0..ring.len() - 1)
            .rfind(leaves_band)
            .filter(|&position| depth(position) > 0.0)?;
        let crossing = |edge: usize| {
            Place::on(
                ring,
                edge,
                (width - depth(edge)) / (depth(edge + 1) - depth(edge)),
            )
        };
        Some(Self {
            from: crossing(last),
            to: crossing(first - 1),
        })
        .filter(|chord| chord.is_clear(region))
    }

    /// The segments of a line that lie inside a ring. Each has the land behind the line as its
    /// first side.
    fn along_line(ring: &[Vertex], normal: Coord, offset: f64) -> Vec<Self> {
        let mut crossings: Vec<Place> = (0..ring.len())
            .filter_map(|edge| {
                let (start, end) = ends(ring, edge);
                let (before, after) = (start.dot(normal) - offset, end.dot(normal) - offset);
                ((before <= 0.0) != (after <= 0.0))
                    .then(|| Place::on(ring, edge, before / (before - after)))
            })
            .collect();
        crossings.sort_by(|a, b| normal.cross(a.at).total_cmp(&normal.cross(b.at)));
        let chords = crossings.chunks_exact(2).map(|pair| Self {
            from: pair[1],
            to: pair[0],
        });
        chords.filter(|chord| chord.length() > CLEARANCE).collect()
    }
}
