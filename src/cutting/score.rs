//! Scores a set of real plots, so that the search can compare layouts.
//!
//! The cost is the logarithm of the objective plus penalties. So a penalty of 0.01 weighs as much
//! as an objective that is 1% worse. A lower cost is better.

use std::ops::AddAssign;

use geo::Coord;

use super::geometry::{Border, MinRotatedRect, Region, Vector};
use super::spec::{Claim, FieldSpec};
use crate::model::StripWidth;
use crate::partition::Objective;

/// So large that any layout that keeps the rules beats any that breaks one.
const VIOLATION_PENALTY: f64 = 1e7;
/// For each plot in several parts. It outweighs any difference in shape.
const SPLIT_PLOT_PENALTY: f64 = 10.0;
/// For a layout whose tracks leave too little land for the exact areas. It is small on purpose: if
/// fewer tracks would make the plots much worse, the field should fail and say why.
const OVERSUBSCRIPTION_PENALTY: f64 = 0.25;

// The other penalties are for shapes that a surveyor dislikes. They are given for the aspect ratio,
// and `penalty_scale` adapts them to the other objectives.
pub(super) const SKEW_PENALTY: f64 = 0.06;
pub(super) const TILTED_CUT_PENALTY: f64 = 0.15;
pub(super) const EXTRA_BLOCK_PENALTY: f64 = 0.02;
/// Times the area between a block and its convex hull, as a share of the field.
pub(super) const CONCAVITY_PENALTY: f64 = 0.5;
/// For a plot in two parts of a field: times the distance between its pieces, over the square root
/// of the field's area.
const FAR_PIECE_PENALTY: f64 = 0.5;
/// For each place where a hole or a bend interrupts a track.
const BROKEN_TRACK_PENALTY: f64 = 0.1;
/// For a track that partly runs along the field's edge, and so serves one side only.
const UNEVEN_TRACK_PENALTY: f64 = 0.3;
/// Times the logarithm of the worst `perimeter_ratio`.
const WORST_PERIMETER_PENALTY: f64 = 0.1;
/// Times the mean of the same logarithm, so that the other plots still matter when one is bad in
/// every layout.
const MEAN_PERIMETER_PENALTY: f64 = 0.5;
/// Times the mean share of a plot's convex hull that the plot does not fill. An L-shaped plot can
/// have a good aspect, but it is hard to plough.
const CONCAVE_PLOT_PENALTY: f64 = 4.0;

/// In a field with tracks, each plot needs this much boundary on a track or on the field's edge, in
/// metres.
pub(super) const MIN_FRONTAGE: f64 = 0.1;
/// A width may miss its limit by a micrometre, so that rounding does not refuse a limit that fits
/// exactly.
const WIDTH_ROUNDING: f64 = 1e-6;
/// The exponent of the norm that `Score::energy` mixes with the maximum.
const SOFTENING_POWER: i32 = 8;

/// Measures that add up over plots, strips and blocks. [`Self::cost`] makes one number of them.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Score {
    /// The sum of the relative amounts by which rules are broken. It is 0 if all are kept.
    violation: f64,
    /// The number of plots in several parts.
    pub split_plots: u32,
    /// The sum of the penalties that count in full.
    pub penalty: f64,
    perimeter: f64,
    /// The largest aspect under the aspect ratio objective, and otherwise the largest perimeter.
    pub worst: f64,
    /// The sum of the same measure of each plot, to the power `SOFTENING_POWER`.
    powers: f64,
    /// The worst squared ratio of a plot's perimeter to that of a square of the same area.
    perimeter_ratio: f64,
    /// The sum of the penalties that count by their mean over the households.
    plot_penalties: f64,
    households: u32,
    /// The area of the plots.
    land: f64,
    pub track_area: f64,
}

impl AddAssign for Score {
    fn add_assign(&mut self, other: Self) {
        self.violation += other.violation;
        self.split_plots += other.split_plots;
        self.penalty += other.penalty;
        self.perimeter += other.perimeter;
        self.worst = self.worst.max(other.worst);
        self.powers += other.powers;
        self.perimeter_ratio = self.perimeter_ratio.max(other.perimeter_ratio);
        self.plot_penalties += other.plot_penalties;
        self.households += other.households;
        self.land += other.land;
        self.track_area += other.track_area;
    }
}

impl Score {
    pub fn add_plot(&mut self, plot: &Region, claim: &Claim, spec: &FieldSpec) {
        let area = plot.area();
        let (perimeter, frontage) = plot.perimeter_and_frontage();
        let perimeter_ratio = perimeter * perimeter / (16.0 * area);
        self.land += area;
        self.perimeter += perimeter;
        self.split_plots += u32::from(plot.part_count() > 1);
        if spec.has_tracks() && frontage < 2.0 * MIN_FRONTAGE {
            self.violation += 1.0;
        }
        if let Some(near) = claim.near {
            self.penalty += FAR_PIECE_PENALTY * (plot.middle() - near).length() / spec.area.sqrt();
        }
        if claim.owner.is_none() {
            self.penalty += WORST_PERIMETER_PENALTY * perimeter_ratio.ln();
            return;
        }
        self.perimeter_ratio = self.perimeter_ratio.max(perimeter_ratio);
        self.plot_penalties += MEAN_PERIMETER_PENALTY * perimeter_ratio.max(1.0).ln();
        self.households += 1;
        let rules = spec.rules;
        let mut measure = perimeter;
        if rules.objective != Objective::PeriSum || rules.min_width.is_some() {
            let MinRotatedRect {
                long_side,
                hull_area,
                ..
            } = MinRotatedRect::of(plot);
            self.plot_penalties += CONCAVE_PLOT_PENALTY * (1.0 - area / hull_area);
            self.violation += rules
                .min_width
                .map_or(0.0, |least| narrowness(area / long_side, least));
            if rules.objective == Objective::AspectRatio {
                measure = long_side * long_side / area;
            }
        }
        self.worst = self.worst.max(measure);
        self.powers += measure.powi(SOFTENING_POWER);
    }

    /// Checks the strip's width. `first` is its first claim: a strip that holds only the reserve
    /// has no limits.
    pub fn add_strip(&mut self, strip: &Region, normal: Coord, first: &Claim, spec: &FieldSpec) {
        if let (Some(limits), Some(_)) = (spec.rules.strip_width, first.owner) {
            self.violation += strip_violation(strip.span(normal), limits);
        }
    }

    pub fn add_track(&mut self, track: &Region, spec: &FieldSpec) {
        // The two long sides of a track run in opposite directions, so they cancel in this sum.
        // They do not cancel where one side is the field's edge.
        let mut unpaired = Coord::zero();
        track.for_each_edge(|start, end| {
            if start.border == Border::Track {
                unpaired = unpaired + end.at - start.at;
            }
        });
        let unevenness = (unpaired.length() / spec.rules.track_width - 3.0).clamp(0.0, 10.0) / 5.0;
        self.penalty += UNEVEN_TRACK_PENALTY * unevenness
            + BROKEN_TRACK_PENALTY * (track.part_count() - 1) as f64;
        self.track_area += track.area();
    }

    /// Whether two scores are of the same land and households, and if asked of the same shapes.
    pub fn agrees_with(&self, other: &Self, in_shape: bool) -> bool {
        let close = |one: f64, other: f64| (one - other).abs() <= 1e-4 * one;
        let same_shapes = close(self.perimeter, other.perimeter) && close(self.worst, other.worst);
        self.households == other.households
            && close(self.land, other.land)
            && (same_shapes || !in_shape)
    }

    /// Whether all rules are kept and every plot is in one piece.
    pub fn is_feasible(&self) -> bool {
        self.split_plots == 0 && self.violation == 0.0
    }

    pub fn cost(&self, spec: &FieldSpec) -> f64 {
        self.cost_with(self.worst, spec)
    }

    /// A smooth version of the cost, for annealing. It also falls when a plot other than the worst
    /// improves.
    pub fn energy(&self, spec: &FieldSpec) -> f64 {
        let softened = self.powers.powf(1.0 / f64::from(SOFTENING_POWER));
        self.cost_with((self.worst * softened).sqrt(), spec)
    }

    fn cost_with(&self, worst: f64, spec: &FieldSpec) -> f64 {
        let objective = spec.rules.objective;
        let value = if objective == Objective::PeriSum {
            self.perimeter
        } else {
            worst.max(1e-3)
        };
        // More land under tracks makes every plot smaller, and so its perimeter shorter. This
        // factor keeps that from counting as a gain.
        let undiminished = value * (1.0 + self.track_area / self.land);
        let shape_penalty = self.penalty
            + WORST_PERIMETER_PENALTY * self.perimeter_ratio.max(1.0).ln()
            + self.plot_penalties / f64::from(self.households.max(1));
        let broken_rules = if self.violation > 0.0 {
            VIOLATION_PENALTY + 1e3 * self.violation
        } else {
            0.0
        };
        let shortfall = if self.track_area > 0.0 {
            spec.shortfall(self.track_area)
        } else {
            0.0
        };
        let oversubscription = if shortfall > 0.0 {
            OVERSUBSCRIPTION_PENALTY + shortfall / spec.area
        } else {
            0.0
        };
        undiminished.ln()
            + penalty_scale(objective) * shape_penalty
            + SPLIT_PLOT_PENALTY * f64::from(self.split_plots)
            + broken_rules
            + oversubscription
    }
}

/// The factor for the shape penalties. Perimeters differ much less between good and poor layouts
/// than aspects do, so the penalties must be smaller too.
pub(super) fn penalty_scale(objective: Objective) -> f64 {
    match objective {
        Objective::PeriSum => 0.1,
        Objective::PeriMax => 0.3,
        Objective::AspectRatio => 1.0,
    }
}

/// The share of `least` by which `width` falls short of it, or 0.
pub(super) fn narrowness(width: f64, least: f64) -> f64 {
    if width + WIDTH_ROUNDING < least {
        1.0 - width / least
    } else {
        0.0
    }
}

pub(super) fn strip_violation(width: f64, limits: StripWidth) -> f64 {
    narrowness(width, limits.min) + narrowness(limits.max, width)
}

/// Rounds a cost or another logarithm for sorting. Layouts that differ only by rounding noise then
/// tie and keep their order, so the result does not depend on the field's coordinate system.
pub(super) fn sort_key(logarithm: f64) -> i64 {
    (logarithm * 5e3).round() as i64
}
