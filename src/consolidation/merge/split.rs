//! Splits a field that is larger than `--max-field` into few, compact fields on roads, by recursive
//! bisection.
//!
//! Each step tries straight cuts in the field's main directions, and cuts that extend a dead-end
//! lane. It takes the one whose pieces promise the lowest [cost](Splitter::cost).

use geo::{Area, Coord, CoordsIter, Line, LineString, MinimumRotatedRect, Polygon, Vector2DOps};
use rayon::prelude::*;

use super::chords::{chords_on_line, divide};
use super::classed_polygon::{is_valid, rings};
use super::frontage::{Frontage, MIN_FIELD_FRONTAGE};
use super::lanes::dead_ends;
use crate::consolidation::perimeter::perimeter;

/// How often the range is halved in the search for the position of a cut.
const BISECTIONS: usize = 45;
/// In m². A piece may exceed the limit by this, so that rounding does not make it split again.
const SLACK: f64 = 0.01;
/// A piece below this share of the limit is the tip of an arm, and stays with its neighbour.
const MIN_SHARE: f64 = 0.1;
/// The cost of a field on no road. A field on a road costs as much if it is 14 times as long as wide.
const OFF_ROAD_COST: f64 = 3.0;
/// Once at most this many fields are left to make, the best few cuts are each followed to the end.
const ROLLOUT_FIELDS: f64 = 12.0;
const ROLLOUTS: usize = 8;
/// The dead ends to try in one step, which bounds its time.
const MAX_DEAD_ENDS: usize = 6;

pub(super) struct Splitter<'a> {
    /// In m².
    pub max_area: f64,
    pub frontage: &'a Frontage,
}

impl Splitter<'_> {
    /// Pieces of at most `max_area` m², of about equal area where the shape allows.
    pub fn split(&self, field: &Polygon) -> Vec<Polygon> {
        self.split_with(field, ROLLOUTS)
    }

    fn split_with(&self, field: &Polygon, rollouts: usize) -> Vec<Polygon> {
        let count = self.count(field);
        if count <= 1.0 {
            return vec![field.clone()];
        }
        let (here, later) = if count <= ROLLOUT_FIELDS {
            (rollouts, 1)
        } else {
            (1, rollouts)
        };
        let mut divisions = self.divisions(field, count);
        divisions.sort_by_cached_key(|pieces| self.total_cost(pieces));
        let valid = divisions
            .iter()
            .filter(|pieces| pieces.iter().all(is_valid));
        let finished = valid.take(here).map(|pieces| -> Vec<Polygon> {
            pieces
                .par_iter()
                .flat_map_iter(|piece| self.split_with(piece, later))
                .collect()
        });
        let best = finished.min_by_key(|pieces| self.total_cost(pieces));
        best.unwrap_or_else(|| vec![field.clone()])
    }

    /// The fewest fields that this land makes.
    fn count(&self, land: &Polygon) -> f64 {
        ((land.unsigned_area() - SLACK) / self.max_area)
            .ceil()
            .max(1.0)
    }

    /// The ways to divide the field by one straight cut.
    fn divisions(&self, field: &Polygon, count: f64) -> Vec<Vec<Polygon>> {
        let half = (count / 2.0).floor();
        let mut numbers = Vec::new();
        for number in [
            half,
            count - half,
            half - 1.0,
            count - half + 1.0,
            1.0,
            count - 1.0,
        ] {
            if (1.0..count).contains(&number) && !numbers.contains(&number) {
                numbers.push(number);
            }
        }
        let mut cuts: Vec<Vec<Line>> = Vec::new();
        for forward in self.directions(field) {
            for number in &numbers {
                let origin = forward * position(field, forward, number / count);
                let chords = chords_on_line(field, origin, forward.left());
                if (2..=4).contains(&chords.len()) {
                    cuts.extend(chords.iter().map(|&chord| vec![chord]));
                }
                cuts.push(chords);
            }
        }
        for end in dead_ends(field).iter().take(MAX_DEAD_ENDS) {
            cuts.extend(end.extensions(field).map(|chord| vec![chord]));
        }
        let with_min_area = |min_area: f64| -> Vec<Vec<Polygon>> {
            let divided = cuts
                .iter()
                .map(|chords| divide(field, chords, |piece| piece.unsigned_area() > min_area));
            divided.filter(|pieces| pieces.len() > 1).collect()
        };
        Some(with_min_area(MIN_SHARE * self.max_area))
            .filter(|found| !found.is_empty())
            .unwrap_or_else(|| with_min_area(SLACK))
    }

    /// Unit vectors along and across the smallest rectangle around the field, its longest edge, and
    /// the longest stretch of road.
    fn directions(&self, field: &Polygon) -> Vec<Coord> {
        let longest = |lines: &mut dyn Iterator<Item = Line>| {
            lines
                .map(|line| line.delta())
                .max_by(|a, b| a.magnitude().total_cmp(&b.magnitude()))
        };
        let sides = [
            field
                .minimum_rotated_rect()
                .map(|frame| frame.exterior()[3] - frame.exterior()[0]),
            longest(&mut field.exterior().lines()),
            longest(&mut self.frontage.stretches.iter().copied()),
        ];
        let mut directions: Vec<Coord> = Vec::new();
        for side in sides
            .iter()
            .flatten()
            .filter_map(|side| side.try_normalize())
        {
            // Within about 3°, a direction is not new.
            if directions
                .iter()
                .all(|known| known.wedge_product(side).abs() > 0.05)
            {
                directions.extend([side, side.left()]);
            }
        }
        directions
    }

    /// Rounded, so that the first of several equally good cuts is taken.
    fn total_cost(&self, pieces: &[Polygon]) -> i64 {
        (1e6 * pieces.iter().map(|piece| self.cost(piece)).sum::<f64>()).round() as i64
    }

    /// Estimates the cost of the fields that this land will make. Each costs 1, and more if it is
    /// small, long or on no road. The land is taken for a rectangle of its own area and perimeter.
    fn cost(&self, land: &Polygon) -> f64 {
        let (count, whole, quarter) = (
            self.count(land),
            land.unsigned_area(),
            perimeter(land) / 4.0,
        );
        let area = whole / count;
        // By how much the squared perimeter of a field of this width exceeds that of a square.
        let elongation = |width: f64| (width + area / width).powi(2) / (4.0 * area) - 1.0;
        let width = quarter - (quarter * quarter - whole).max(0.0).sqrt();
        let rows = (1..=count.sqrt().ceil() as u32).map(|rows| elongation(width / f64::from(rows)));
        let shape = rows.fold(f64::MAX, f64::min);

        let frontage = self.frontage.length(land);
        let most_on_road = (frontage / MIN_FIELD_FRONTAGE).min(count) as u32;
        let with_on_road = |on_road: f64| {
            let narrowed = elongation((frontage / on_road).min(area.sqrt()));
            let extra = if on_road > 1.0 {
                (narrowed - shape).max(0.0)
            } else {
                0.0
            };
            on_road * extra + (count - on_road) * OFF_ROAD_COST
        };
        let access = (0..=most_on_road)
            .map(f64::from)
            .map(with_on_road)
            .fold(f64::MAX, f64::min);
        count * (1.0 + shape + (1.0 - area / self.max_area).powi(2)) + access
    }
}

/// How far along the unit vector `forward` a cut across it leaves `share` of the land behind.
fn position(land: &Polygon, forward: Coord, share: f64) -> f64 {
    let turned =
        |point: Coord| Coord::from((forward.dot_product(point), forward.wedge_product(point)));
    let edges = rings(land).flat_map(LineString::lines);
    let edges = Vec::from_iter(edges.map(|edge| Line::new(turned(edge.start), turned(edge.end))));
    // Each edge adds the signed area between it and the cut, as far as it lies behind the cut.
    let area_behind = |cut: f64| -> f64 {
        let beside = |edge: &Line| {
            let (near, far) = (
                cut - edge.start.x.max(edge.end.x),
                cut - edge.start.x.min(edge.end.x),
            );
            let mean_depth = match (near >= 0.0, far > 0.0) {
                (true, _) => (near + far) / 2.0,
                (false, true) => far * far / (2.0 * (far - near)),
                (false, false) => 0.0,
            };
            -mean_depth * edge.dy()
        };
        edges.iter().map(beside).sum()
    };
    let along = || land.coords_iter().map(|point| forward.dot_product(point));
    let (mut low, mut high) = (
        along().fold(f64::MAX, f64::min),
        along().fold(f64::MIN, f64::max),
    );
    let wanted = share * land.unsigned_area();
    for _ in 0..BISECTIONS {
        let middle = (low + high) / 2.0;
        if area_behind(middle) < wanted {
            low = middle;
        } else {
            high = middle;
        }
    }
    high
}
