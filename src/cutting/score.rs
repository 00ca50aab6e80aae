//! How good a set of real plots is.
//!
//! A cost is the logarithm of the objective plus penalties, so a penalty of 0.01 is worth 1%.

use std::ops::AddAssign;

use geo::Coord;

use super::geometry::{Border, MinRotatedRect, Region, Vector};
use super::spec::{Claim, FieldSpec};
use crate::model::StripWidth;
use crate::partition::Objective;

/// Any layout that keeps the rules beats any that does not, and likewise for whole plots.
const VIOLATION_PENALTY: f64 = 1e7;
const SPLIT_PLOT_PENALTY: f64 = 10.0;
/// Tracks that exact areas leave no land for are dropped only if plots get no worse than by this.
/// Otherwise the field fails, which is better than long slivers without tracks.
const OVERSUBSCRIPTION_PENALTY: f64 = 0.25;

// What a surveyor dislikes, in shares of the worst aspect that are worth paying to avoid it.
pub(super) const SKEW_PENALTY: f64 = 0.06;
pub(super) const TILTED_CUT_PENALTY: f64 = 0.15;
pub(super) const EXTRA_BLOCK_PENALTY: f64 = 0.02;
/// For each share of the field by which a block falls short of its convex hull.
pub(super) const CONCAVITY_PENALTY: f64 = 0.5;
/// For a plot's piece that lies a field's side away from its other one.
const FAR_PIECE_PENALTY: f64 = 0.5;
const BROKEN_TRACK_PENALTY: f64 = 0.1;
const UNEVEN_TRACK_PENALTY: f64 = 0.3;
const WORST_PERIMETER_PENALTY: f64 = 0.1;
/// For the mean plot, so that one hopeless tip is no excuse for the others.
const MEAN_PERIMETER_PENALTY: f64 = 0.5;
/// For the mean share by which a plot falls short of its convex hull. An L-shaped plot can have a
/// fine aspect, but nobody wants to plough it.
const CONCAVE_PLOT_PENALTY: f64 = 4.0;

/// With tracks, a plot has at least this much boundary on one or on the field's edge, in metres.
pub(super) const MIN_FRONTAGE: f64 = 0.1;
/// Widths are met to a micrometre, so that a limit which fits exactly is not refused.
const WIDTH_ROUNDING: f64 = 1e-6;
const SOFTENING_POWER: i32 = 8;

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Score {
    /// How far rules are broken, as a sum of shares.
    violation: f64,
    pub split_plots: u32,
    pub penalty: f64,
    perimeter: f64,
    /// The largest perimeter or aspect, as the objective has it.
    pub worst: f64,
    /// The sum of their powers, which also falls when the second worst plot gets better.
    powers: f64,
    /// The worst perimeter against a square's.
    perimeter_ratio: f64,
    /// The sum of the plots' own penalties, which count by their mean.
    plot_penalties: f64,
    households: u32,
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

    /// A strip that holds the reserve alone is free of the limits.
    pub fn add_strip(&mut self, strip: &Region, normal: Coord, first: &Claim, spec: &FieldSpec) {
        if let (Some(limits), Some(_)) = (spec.rules.strip_width, first.owner) {
            self.violation += strip_violation(strip.span(normal), limits);
        }
    }

    pub fn add_track(&mut self, track: &Region, spec: &FieldSpec) {
        // Where a track runs along the field's edge, one of its sides is longer than the other.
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

    pub fn is_feasible(&self) -> bool {
        self.split_plots == 0 && self.violation == 0.0
    }

    pub fn cost(&self, spec: &FieldSpec) -> f64 {
        self.cost_with(self.worst, spec)
    }

    /// The cost, smoothed so that a search can feel its way while the worst plot stays the same.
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
        // Land given to tracks shrinks every perimeter, which must not count as a gain.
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

/// How much an objective differs between good and poor layouts, against the aspect ratio.
pub(super) fn penalty_scale(objective: Objective) -> f64 {
    match objective {
        Objective::PeriSum => 0.1,
        Objective::PeriMax => 0.3,
        Objective::AspectRatio => 1.0,
    }
}

/// The share by which a width falls short.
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

/// A value as a sort key that rounding noise does not reorder, so that mirror images are told
/// apart by their sequence, in whatever system the field came.
pub(super) fn sort_key(logarithm: f64) -> i64 {
    (logarithm * 5e3).round() as i64
}
