//! Finds the stretches of an outline that run along something else: a road, a canal or another field.
//!
//! An edge runs along a segment that lies straight in front of it, within a reach, and in nearly the
//! same direction. So the side of a field does not lie on the road that it starts from.

use geo::orient::{Direction, Orient};
use geo::{BoundingRect, Coord, Line, LinesIter, MultiPolygon, Rect};

use crate::crs::{Crs, LocalFrame};
use crate::math::BoxIndex;
use crate::messages::Message;
use crate::model::Stretches;

/// The tangent of the greatest angle between an edge and a segment that it runs along: 50 degrees.
const MAX_SLANT: f64 = 1.19;
/// In metres. Shorter stretches are left out, and shorter gaps between stretches are closed.
const MIN_LENGTH: f64 = 0.01;
/// A distance may exceed its reach by this much, in metres, for rounding.
const ROUNDING: f64 = 1e-3;
/// With more segments than this near an outline, an index is quicker than trying each.
const MAX_UNINDEXED: usize = 48;

/// A straight piece of what an outline may run along, in the layer's system.
#[derive(Clone, Copy)]
pub(super) struct Segment {
    pub line: Line,
    pub kind: SegmentKind,
    /// In metres.
    pub reach: f64,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum SegmentKind {
    /// An edge of a polygon, which lies on its left.
    Edge,
    /// A part of a centre line. It may be in front of the outline, or a little inside it.
    Centre,
    /// The last part of a centre line, which ends at `line.end`.
    End,
}

/// A stretch of an outline in the layer's system, with its length in metres.
pub(super) type Stretch = (Line, f64);

/// A distance in the layer's units that is surely at least `metres`, in any direction.
pub(super) fn generous_margin(metres: f64, crs: &Crs) -> f64 {
    // A degree of longitude, or a Mercator metre, is shorter than its nominal length.
    5.0 * (metres + MIN_LENGTH) / crs.unit_length()
}

/// The edges of the polygons, each with its polygon on the left.
pub(crate) fn directed_edges(outline: &MultiPolygon) -> Vec<Line> {
    outline.orient(Direction::Default).lines_iter().collect()
}

/// The stretches of `outline` along `segments`, and those where `is_covered` is true for their middle.
pub(super) fn stretches_along(
    outline: &MultiPolygon,
    segments: &[Segment],
    is_covered: impl Fn(Coord) -> bool,
    crs: &Crs,
) -> Result<Vec<Stretch>, Message> {
    let frame = LocalFrame::around(crs, [outline])?;
    let edges = directed_edges(outline);
    let local_edges = to_local(&frame, edges.iter().copied())?;
    let lines = to_local(&frame, segments.iter().map(|segment| segment.line))?;
    let index =
        (lines.len() > MAX_UNINDEXED).then(|| BoxIndex::new(lines.iter().map(Line::bounding_rect)));
    let max_reach = segments
        .iter()
        .fold(0.0, |max, segment| segment.reach.max(max));
    let entrances = entrances(&local_edges, segments, &lines);

    let mut stretches = Vec::new();
    for (edge, local) in edges.iter().zip(&local_edges) {
        let axis = Axis::of(*local);
        let near = match &index {
            Some(index) => index.near(local.bounding_rect(), max_reach + ROUNDING),
            None => Vec::from_iter(0..lines.len()),
        };
        let (mut spans, mut crossings) = (Vec::new(), vec![0.0, axis.length]);
        for position in near {
            let (segment, line) = (&segments[position], axis.line(lines[position]));
            spans.extend(span_along(line, segment));
            crossings.extend(crossing(line).filter(|at| (0.0..axis.length).contains(at)));
        }
        for &(centre, radius) in &entrances {
            let centre = axis.point(centre);
            let half = (radius * radius - centre.y * centre.y).sqrt();
            spans.extend((half > 0.0).then_some((centre.x - half, centre.x + half)));
        }
        crossings.sort_by(f64::total_cmp);
        for pair in crossings.windows(2) {
            let middle = edge.start + edge.delta() * ((pair[0] + pair[1]) / 2.0 / axis.length);
            spans.extend(is_covered(middle).then_some((pair[0], pair[1])));
        }
        for (from, to) in joined(spans, axis.length) {
            let mut ends = [from, to].map(|along| axis.origin + axis.direction * along);
            frame.points_to_layer(&mut ends)?;
            let start = if from < MIN_LENGTH {
                edge.start
            } else {
                ends[0]
            };
            let end = if to > axis.length - MIN_LENGTH {
                edge.end
            } else {
                ends[1]
            };
            stretches.push((Line::new(start, end), to - from));
        }
    }
    Ok(stretches)
}

/// Whether the box around `line` comes within `margin` of `bounds`.
pub(super) fn is_near(line: &Line, bounds: Rect, margin: f64) -> bool {
    let own = line.bounding_rect();
    own.min().x <= bounds.max().x + margin
        && own.max().x >= bounds.min().x - margin
        && own.min().y <= bounds.max().y + margin
        && own.max().y >= bounds.min().y - margin
}

fn to_local(frame: &LocalFrame, lines: impl Iterator<Item = Line>) -> Result<Vec<Line>, Message> {
    let mut ends = Vec::from_iter(lines.flat_map(|line| [line.start, line.end]));
    frame.points_to_local(&mut ends)?;
    Ok(ends
        .chunks(2)
        .map(|pair| Line::new(pair[0], pair[1]))
        .collect())
}

/// Coordinates in which an edge runs from the origin along the x axis. Its field is where y > 0.
struct Axis {
    origin: Coord,
    direction: Coord,
    length: f64,
}

impl Axis {
    fn of(edge: Line) -> Self {
        let length = edge.dx().hypot(edge.dy());
        Self {
            origin: edge.start,
            direction: edge.delta() / length,
            length,
        }
    }

    fn point(&self, point: Coord) -> Coord {
        let (Coord { x, y }, unit) = (point - self.origin, self.direction);
        (x * unit.x + y * unit.y, y * unit.x - x * unit.y).into()
    }

    fn line(&self, line: Line) -> Line {
        Line::new(self.point(line.start), self.point(line.end))
    }
}

/// The part of the x axis that `line` runs along. `line` is the segment in an edge's [`Axis`].
fn span_along(line: Line, segment: &Segment) -> Option<(f64, f64)> {
    // The edges of two polygons that face each other run in opposite directions.
    let run = match segment.kind {
        SegmentKind::Edge => -line.dx(),
        SegmentKind::Centre | SegmentKind::End => line.dx().abs(),
    };
    let reach = segment.reach + ROUNDING;
    let (low, high) = (line.start.y.min(line.end.y), line.start.y.max(line.end.y));
    if !(line.dy().abs() < MAX_SLANT * run && low <= reach && high >= -reach) {
        return None;
    }
    let [one, other] = [line.start, line.end].map(|end| match end.y.abs() <= reach {
        true => end.x,
        false => end.x + (reach.copysign(end.y) - end.y) * line.dx() / line.dy(),
    });
    Some((one.min(other), one.max(other)))
}

/// Where `line` crosses the x axis.
fn crossing(line: Line) -> Option<f64> {
    ((line.start.y < 0.0) != (line.end.y < 0.0))
        .then(|| line.start.x - line.start.y * line.dx() / line.dy())
}

/// Where a centre line runs head-on into the outline, or ends within its reach in front of it. Each
/// entrance is a circle as wide as the reach.
fn entrances(edges: &[Line], segments: &[Segment], lines: &[Line]) -> Vec<(Coord, f64)> {
    let mut entrances = Vec::new();
    for (segment, &line) in segments.iter().zip(lines) {
        let axis = Axis::of(line);
        let length = match segment.kind {
            SegmentKind::Edge => continue,
            SegmentKind::Centre => axis.length,
            SegmentKind::End => axis.length + segment.reach + ROUNDING,
        };
        // A road that runs along the outline only grazes the corners at which it crosses it.
        let runs_along = |edge: &Line| {
            let edge = Axis::of(*edge);
            span_along(edge.line(line), segment)
                .is_some_and(|(from, to)| to.min(edge.length) - from.max(0.0) > segment.reach)
        };
        if edges.iter().any(runs_along) {
            continue;
        }
        for edge in edges.iter().map(|&edge| axis.line(edge)) {
            let is_steep = edge.dy().abs() >= MAX_SLANT * edge.dx().abs();
            let hit = crossing(edge).filter(|at| is_steep && (-ROUNDING..=length).contains(at));
            entrances
                .extend(hit.map(|at| (axis.origin + axis.direction * at, segment.reach / 2.0)));
        }
    }
    entrances
}

/// The spans within an edge of this length, in order and without overlaps.
fn joined(mut spans: Vec<(f64, f64)>, length: f64) -> Vec<(f64, f64)> {
    spans
        .iter_mut()
        .for_each(|(from, to)| (*from, *to) = (from.max(0.0), to.min(length)));
    spans.retain(|(from, to)| from < to);
    spans.sort_by(|a, b| a.0.total_cmp(&b.0));
    spans.dedup_by(|next, kept| {
        let touches = next.0 <= kept.1 + MIN_LENGTH;
        kept.1 = if touches { kept.1.max(next.1) } else { kept.1 };
        touches
    });
    spans.retain(|(from, to)| to - from >= MIN_LENGTH);
    spans
}

/// The parts of `lines` that none of `removed` lies on. All are stretches of the same outline.
pub(crate) fn without(lines: &[Line], removed: &[Line], crs: &Crs) -> Vec<Line> {
    // Metres along a meridian are near enough, since only the tolerance depends on them.
    let in_metres =
        |line: Line| Line::new(line.start * crs.unit_length(), line.end * crs.unit_length());
    let mut left = Vec::new();
    for line in lines {
        let axis = Axis::of(in_metres(*line));
        let on_axis = (removed.iter().map(|&other| axis.line(in_metres(other))))
            .filter(|other| other.start.y.abs().max(other.end.y.abs()) < 2.0 * MIN_LENGTH);
        let spans = on_axis.map(|other| {
            (
                other.start.x.min(other.end.x),
                other.start.x.max(other.end.x),
            )
        });
        let ends = joined(spans.collect(), axis.length)
            .into_iter()
            .flat_map(|(from, to)| [from, to]);
        let ends = Vec::from_iter([0.0].into_iter().chain(ends).chain([axis.length]));
        let point = |along: f64| match along < axis.length {
            true => line.start + line.delta() * (along / axis.length),
            false => line.end,
        };
        let gaps = ends.chunks(2).filter(|gap| gap[1] - gap[0] >= MIN_LENGTH);
        left.extend(gaps.map(|gap| Line::new(point(gap[0]), point(gap[1]))));
    }
    left
}

/// A field's own sources, together with the stretches at which its neighbours' corridors arrive.
pub(crate) fn with_inlets(own: &Stretches, inlets: &[Line], crs: &Crs) -> Stretches {
    match own {
        Stretches::Only(lines) => {
            Stretches::Only([&lines[..], &without(inlets, lines, crs)].concat())
        }
        Stretches::OuterEdgeExcept(lines) => {
            Stretches::OuterEdgeExcept(without(lines, inlets, crs))
        }
    }
}
