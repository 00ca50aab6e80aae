//! Divides a polygon along chords: straight lines through its land from boundary to boundary.
//!
//! The rings are linked anew at each chord. No overlay is used, so the pieces fit exactly.

use geo::{Area, Contains, Coord, Distance, Euclidean, Line, LineString, Polygon, Vector2DOps};

use super::classed_polygon::rings;

/// In metres. A point this near to a line lies on it.
const ON_LINE: f64 = 1e-3;

/// Divides `land` along `chords`, which must not cross or touch each other. A piece that is not
/// `acceptable` joins the neighbour behind its longest chord, and the smallest does so first.
/// The outer ring of `land` must run anticlockwise. The pieces' validity is not checked.
pub(super) fn divide(
    land: &Polygon,
    chords: &[Line],
    acceptable: impl Fn(&Polygon) -> bool,
) -> Vec<Polygon> {
    let boundary = Boundary::new(land, chords);
    let mut used = Vec::from_iter(0..chords.len());
    loop {
        let cycles = boundary.cycles(&used);
        // A chord with the same piece on both sides would only be a crack in that piece.
        let cracks = cycles.iter().flat_map(|cycle| cycle.chords.windows(2));
        let cracks = Vec::from_iter(cracks.filter(|pair| pair[0] == pair[1]).map(|pair| pair[0]));
        if !cracks.is_empty() {
            used.retain(|chord| !cracks.contains(chord));
            continue;
        }
        let pieces = pieces(cycles);
        let mut bordered = pieces.iter().filter(|piece| !piece.chords.is_empty());
        let Some(refused) = bordered.find(|piece| !acceptable(&piece.outline)) else {
            return pieces.into_iter().map(|piece| piece.outline).collect();
        };
        let length = |&&at: &&usize| chords[at].delta().magnitude();
        let longest = (refused.chords.iter()).max_by(|a, b| length(a).total_cmp(&length(b)));
        used.retain(|chord| Some(chord) != longest);
    }
}

/// The chords that lie on the line through `origin` along the unit vector `direction`, in order.
pub(super) fn chords_on_line(land: &Polygon, origin: Coord, direction: Coord) -> Vec<Line> {
    let edges = || rings(land).flat_map(LineString::lines);
    let offset = |point: Coord| direction.wedge_product(point - origin);
    let crossing = |edge: Line| {
        let (from, to) = (offset(edge.start), offset(edge.end));
        if from.abs() <= ON_LINE {
            return Some(edge.start);
        }
        (to.abs() > ON_LINE && from * to < 0.0)
            .then(|| edge.start + edge.delta() * (from / (from - to)))
    };
    let mut points = Vec::from_iter(edges().filter_map(crossing));
    points.sort_by(|a, b| {
        direction
            .dot_product(*a)
            .total_cmp(&direction.dot_product(*b))
    });
    let is_inside = |line: &Line| {
        let middle = (line.start + line.end) / 2.0;
        land.contains(&middle)
            && edges().all(|edge| Euclidean.distance(middle, &edge) > 2.0 * ON_LINE)
    };
    let spans = points.windows(2).map(|pair| Line::new(pair[0], pair[1]));
    spans.filter(is_inside).collect()
}

/// The rings as linked lists of points, with the chords' ends among them.
struct Boundary {
    points: Vec<Coord>,
    next: Vec<usize>,
    /// For each chord, the positions of its ends in `points`.
    ends: Vec<[usize; 2]>,
}

/// A ring or a polygon, with the chords that are part of its boundary.
struct Piece {
    outline: Polygon,
    chords: Vec<usize>,
}

impl Boundary {
    fn new(land: &Polygon, chords: &[Line]) -> Self {
        let (mut points, mut next) = (Vec::new(), Vec::new());
        for ring in rings(land) {
            let first = points.len();
            points.extend(ring.lines().map(|edge| edge.start));
            next.extend((first + 1..points.len()).chain([first]));
        }
        let mut insert = |end: Coord| {
            let distance =
                |at: usize| Euclidean.distance(end, &Line::new(points[at], points[next[at]]));
            let edges = (0..points.len()).map(|at| (at, distance(at)));
            let (before, _) = edges.min_by(|a, b| a.1.total_cmp(&b.1)).unwrap_or_default();
            let position = points.len();
            points.push(end);
            next.push(next[before]);
            next[before] = position;
            position
        };
        let ends = chords
            .iter()
            .map(|chord| [insert(chord.start), insert(chord.end)])
            .collect();
        Self { points, next, ends }
    }

    /// Walks along the boundary, and turns into each chord of `used` that it meets.
    fn cycles(&self, used: &[usize]) -> Vec<Piece> {
        let mut across = vec![None; self.points.len()];
        for &chord in used {
            let [start, end] = self.ends[chord];
            (across[start], across[end]) = (Some((chord, end)), Some((chord, start)));
        }
        let first_end = self.points.len() - 2 * self.ends.len();
        let mut seen = vec![false; self.points.len()];
        let mut cycles = Vec::new();
        for mut at in 0..self.points.len() {
            let (mut ring, mut chords) = (Vec::new(), Vec::new());
            while !std::mem::replace(&mut seen[at], true) {
                if let Some((chord, other)) = across[at] {
                    ring.extend([self.points[at], self.points[other]]);
                    chords.push(chord);
                    at = other;
                } else if at < first_end {
                    ring.push(self.points[at]);
                }
                at = self.next[at];
            }
            if !ring.is_empty() {
                ring.dedup();
                chords.sort_unstable();
                let outline = Polygon::new(ring.into(), Vec::new());
                cycles.push(Piece { outline, chords });
            }
        }
        cycles
    }
}

/// Puts each clockwise cycle as a hole into the cycle around it. The smallest piece comes first.
fn pieces(cycles: Vec<Piece>) -> Vec<Piece> {
    let (mut pieces, holes): (Vec<_>, Vec<_>) = cycles
        .into_iter()
        .partition(|cycle| cycle.outline.signed_area() >= 0.0);
    pieces.sort_by_cached_key(|piece| piece.outline.unsigned_area().to_bits());
    for hole in holes {
        let (ring, _) = hole.outline.into_inner();
        let edge = Line::new(ring[0], ring[1]);
        let to_land = edge.delta().left().try_normalize().unwrap_or_default() * 1e-6;
        let beside = (edge.start + edge.end) / 2.0 + to_land;
        if let Some(piece) = pieces
            .iter_mut()
            .find(|piece| piece.outline.contains(&beside))
        {
            piece.outline.interiors_push(ring);
            piece.chords.extend(hole.chords);
        }
    }
    pieces
}
