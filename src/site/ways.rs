//! A layer of roads or of canals, drawn as polygons or as centre lines.
//!
//! It tells which parts of an outline lie along a road or a canal. The *reach* is the greatest
//! distance at which an edge of the outline still counts as lying along one.

use std::path::{Path, PathBuf};

use geo::{
    BooleanOps, BoundingRect, Buffer, Coord, Distance, Euclidean, Intersects, Line, LineString,
    MultiLineString, MultiPolygon, Point, Polygon, Rect,
};

use super::features::read_features;
use super::stretches::{
    Segment, SegmentKind, Stretch, directed_edges, generous_margin, stretches_along,
};
use crate::crs::{Crs, LocalFrame};
use crate::failure::Failure;
use crate::input::{Layer, format_point};
use crate::math::BoxIndex;
use crate::messages::{Code, Message, decimal, msg};
use crate::model::{Corridor, Problem};

/// The default of `--road-reach` for polygons, in metres.
const POLYGON_REACH: f64 = 0.5;
/// The default of `--road-reach` for centre lines, in metres.
const LINE_REACH: f64 = 6.0;
/// In metres. A road that enters a field by less than this is taken as an inexact drawing, and
/// gives no warning.
const MIN_DEPTH: f64 = 1.0;

/// The roads or the canals, in the coordinate system of the fields.
pub(crate) struct Ways {
    pub polygons: Vec<Polygon>,
    pub centre_lines: Vec<LineString>,
    segments: Vec<Segment>,
    index: BoxIndex,
    max_reach: f64,
    corridor: Corridor,
    path: PathBuf,
    crs: Crs,
}

impl Ways {
    /// Reads the roads (`Corridor::Track`) or the canals (`Corridor::Ditch`) of a layer.
    ///
    /// The function `reach` is called with true if the layer has centre lines. It returns the reach
    /// in metres, or `None` to use the defaults.
    pub(super) fn of_layer(
        layer: &Layer,
        path: &Path,
        corridor: Corridor,
        reach: impl Fn(bool) -> Option<f64>,
    ) -> Result<Self, Failure> {
        let (mut polygons, mut centre_lines) = (Vec::new(), Vec::new());
        read_features(layer, path, |feature, _| {
            polygons.extend(feature.outline.iter().cloned());
            centre_lines.extend(feature.lines.iter().cloned());
            Ok(())
        })?;
        let reach = reach(!centre_lines.is_empty());
        let edges = directed_edges(&MultiPolygon(polygons.clone())).into_iter();
        let mut segments = Vec::from_iter(edges.map(|line| Segment {
            line,
            kind: SegmentKind::Edge,
            reach: reach.unwrap_or(POLYGON_REACH),
        }));
        for centre_line in &centre_lines {
            let lines = Vec::from_iter(centre_line.lines().filter(|line| line.start != line.end));
            let first = lines.first().map(|line| Line::new(line.end, line.start));
            let ends = first.into_iter().chain(lines.last().copied());
            let kinds = (lines.iter().map(|&line| (line, SegmentKind::Centre)))
                .chain(ends.map(|line| (line, SegmentKind::End)));
            let reach = reach.unwrap_or(LINE_REACH);
            segments.extend(kinds.map(|(line, kind)| Segment { line, kind, reach }));
        }
        if segments.is_empty() {
            return Err(Failure::input(
                path,
                msg!(site_no_ways, what = source_name(corridor)),
            ));
        }
        Ok(Self {
            index: BoxIndex::new(segments.iter().map(|segment| segment.line.bounding_rect())),
            max_reach: segments
                .iter()
                .fold(0.0, |max, segment| segment.reach.max(max)),
            polygons,
            centre_lines,
            segments,
            corridor,
            path: path.to_owned(),
            crs: layer.crs.clone(),
        })
    }

    /// Where the outline lies on a road, or on a canal. Each line is a part of one of its edges.
    pub fn stretches(&self, outline: &MultiPolygon) -> Result<Vec<Line>, Message> {
        Ok(self
            .measured(outline)?
            .into_iter()
            .map(|(line, _)| line)
            .collect())
    }

    /// The length of [`Self::stretches`], in metres.
    pub fn frontage(&self, outline: &MultiPolygon) -> Result<f64, Message> {
        Ok(self
            .measured(outline)?
            .iter()
            .map(|(_, length)| length)
            .sum())
    }

    /// Refuses the layer if it touches none of these outlines, and says how far away it lies.
    pub fn check_touches<'a>(
        &self,
        outlines: impl IntoIterator<Item = &'a MultiPolygon>,
    ) -> Result<(), Failure> {
        let mut outlines = Vec::from_iter(outlines);
        outlines.retain(|outline| !outline.0.is_empty());
        if outlines.is_empty()
            || outlines
                .iter()
                .any(|outline| self.frontage(outline).is_ok_and(|length| length > 0.0))
        {
            return Ok(());
        }
        let (distance, corner) = self.nearest_corner(&outlines);
        let message = msg!(
            site_ways_touch_nothing,
            what = source_name(self.corridor),
            distance = decimal(distance * self.crs.unit_length(), 1),
            corner = format_point(corner),
            reach = self.max_reach
        );
        Err(Failure::input(&self.path, message))
    }

    /// Warns if a road or a canal runs through the land of this outline, and not only along its edge.
    pub(super) fn warning_if_inside(&self, outline: &MultiPolygon) -> Option<Problem> {
        let frame = LocalFrame::around(&self.crs, [outline]).ok()?;
        let bounds = outline.bounding_rect()?;
        let near = self
            .index
            .near(bounds, 0.0)
            .into_iter()
            .map(|position| self.segments[position]);
        let near = Vec::from_iter(near.filter(|segment| segment.line.intersects(outline)));
        let reach = near.iter().map(|segment| segment.reach).reduce(f64::max)?;
        let mut lines = MultiLineString::from_iter(near.iter().map(|segment| segment.line));
        (lines
            .iter_mut()
            .try_for_each(|line| frame.points_to_local(&mut line.0)))
        .ok()?;
        let core = frame.to_local(outline).ok()?.buffer(-reach.max(MIN_DEPTH));
        let mut place = core
            .clip(&lines, false)
            .iter()
            .find_map(|line| line.0.first().copied())?;
        frame
            .points_to_layer(std::slice::from_mut(&mut place))
            .ok()?;
        let message = msg!(
            site_way_in_field,
            what = source_name(self.corridor),
            place = format_point(place)
        );
        Some(Problem::warning(Code::RoadInField, message))
    }

    /// The parts of the outline that lie along a road or a canal, each with its length in metres.
    fn measured(&self, outline: &MultiPolygon) -> Result<Vec<Stretch>, Message> {
        let Some(bounds) = outline.bounding_rect() else {
            return Ok(Vec::new());
        };
        let near = self
            .index
            .near(bounds, generous_margin(self.max_reach, &self.crs));
        let segments = Vec::from_iter(near.into_iter().map(|position| self.segments[position]));
        if segments.is_empty() {
            return Ok(Vec::new());
        }
        stretches_along(outline, &segments, |point| self.covers(point), &self.crs)
    }

    /// Whether the point lies in a polygon, by the winding number of the edges to its east.
    fn covers(&self, point: Coord) -> bool {
        let eastward = Rect::new(point, (f64::MAX, point.y).into());
        let mut winding = 0;
        for position in self.index.near_unsorted(eastward, 0.0) {
            let Segment { line, kind, .. } = self.segments[position];
            if kind == SegmentKind::Edge
                && (line.start.y <= point.y) != (line.end.y <= point.y)
                && line.start.x + (point.y - line.start.y) * line.dx() / line.dy() > point.x
            {
                winding += if line.dy() > 0.0 { 1 } else { -1 };
            }
        }
        winding > 0
    }

    /// The corner of the outlines that is nearest to a segment, with its distance in the layer's units.
    fn nearest_corner(&self, outlines: &[&MultiPolygon]) -> (f64, Coord) {
        const MAX_PAIRS: usize = 20_000_000;
        let corners = Vec::from_iter(
            outlines
                .iter()
                .flat_map(|outline| outline.iter())
                .flat_map(Polygon::exterior),
        );
        let step = 1 + corners.len() * self.segments.len() / MAX_PAIRS;
        let pairs = corners.into_iter().step_by(step).flat_map(|&corner| {
            (self.segments.iter())
                .map(move |segment| (Euclidean.distance(&Point(corner), &segment.line), corner))
        });
        pairs.min_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or_default()
    }
}

/// Selects "road" or "canal" in a message.
fn source_name(corridor: Corridor) -> &'static str {
    match corridor {
        Corridor::Track => "road",
        Corridor::Ditch => "canal",
    }
}
