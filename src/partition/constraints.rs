//! The constraints on a strip: limits on widths, and a target value for the objective.
//!
//! All strips have the same length, so a strip's area decides its height, and with it the shape of
//! every plot in it. Each constraint can therefore be written as a range of strip areas that a plot
//! accepts. That range is the plot's *window*. A strip *suits* a plot if its area is in the window.

use super::evaluation::StripStats;
use super::{Instance, Limits, Objective};
use crate::optimisation::Interval;

/// The strip areas that a plot accepts: from `lower` to the smaller of the two upper bounds.
///
/// Each bound is monotone in the plot's area. So a strip suits all its plots if it suits its
/// smallest and its largest plot.
#[derive(Clone, Copy, Debug)]
pub(super) struct Window {
    /// Grows with the plot's area, so a strip's largest plot sets it.
    pub(super) lower: f64,
    /// Grows with the plot's area, so a strip's smallest plot sets it.
    pub(super) rising_upper: f64,
    /// Shrinks as the plot's area grows, so a strip's largest plot sets it.
    pub(super) falling_upper: f64,
}

impl Window {
    /// The areas that a strip may have, given the windows of its smallest and its largest plot.
    pub(super) fn of_strip(smallest: Self, largest: Self) -> Interval {
        Interval::new(
            largest.lower,
            largest.falling_upper.min(smallest.rising_upper),
        )
    }

    pub(super) fn upper(self) -> f64 {
        self.rising_upper.min(self.falling_upper)
    }
}

/// The constraints that every plot must meet.
///
/// Every comparison leaves a margin for rounding, always on the permissive side. So a layout that
/// truly meets the constraints is never refused.
#[derive(Clone, Copy, Debug)]
pub(super) struct Constraints {
    /// The length of every strip.
    length: f64,
    /// The relative margin for rounding.
    rounding: f64,
    /// The minimum for both sides of a plot, or 0.
    min_width: f64,
    /// The minimum and the maximum height of a strip.
    strip_width: (f64, f64),
    /// The maximum aspect ratio of a plot, or infinity.
    aspect: f64,
    /// The maximum perimeter of a plot, or infinity.
    perimeter: f64,
}

impl Constraints {
    pub(super) fn new(instance: &Instance, limits: &Limits) -> Self {
        Self {
            length: instance.length(),
            rounding: instance.rounding(),
            min_width: limits.min_width.filter(|&width| width > 0.0).unwrap_or(0.0),
            strip_width: limits.strip_width.unwrap_or((0.0, f64::INFINITY)),
            aspect: f64::INFINITY,
            perimeter: f64::INFINITY,
        }
    }

    /// Adds the constraint that the objective is at most `target`. For peri-sum this adds nothing,
    /// because a sum puts no limit on a single plot.
    pub(super) fn at_most(mut self, objective: Objective, target: f64) -> Self {
        // The margin goes on the target too. For a plot that is almost square, an error of ε in the
        // perimeter moves the window by about √ε.
        let target = target * (1.0 + self.rounding);
        match objective {
            Objective::PeriSum => {}
            Objective::PeriMax => self.perimeter = self.perimeter.min(target),
            Objective::AspectRatio => self.aspect = self.aspect.min(target),
        }
        self
    }

    pub(super) fn limits_perimeter(&self) -> bool {
        self.perimeter.is_finite()
    }

    pub(super) fn limits_widths(&self) -> bool {
        self.min_width > 0.0 || self.strip_width != (0.0, f64::INFINITY)
    }

    /// The strip areas that a plot of this area accepts.
    pub(super) fn window(&self, area: f64) -> Window {
        // A plot of area a and height h has the perimeter Φ when h + a/h = Φ/2. `tallest` is the
        // larger root of that equation.
        let quarter = self.perimeter / 4.0;
        let discriminant = quarter * quarter - area;
        let tallest = if discriminant < 0.0 {
            0.0
        } else {
            quarter + discriminant.sqrt()
        };
        let longest = (area * self.aspect).sqrt();
        let (least_height, most_height) = self.strip_width;
        let lower = (area / tallest.min(longest).min(self.length))
            .max(self.min_width)
            .max(least_height);
        let (down, up) = (
            self.length * (1.0 - self.rounding),
            self.length * (1.0 + self.rounding),
        );
        Window {
            lower: down * lower,
            rising_upper: up * longest.min(area / self.min_width).min(most_height),
            falling_upper: up * tallest.min(most_height),
        }
    }

    /// Whether the strip is too high for one of its plots. If so, adding plots cannot help.
    pub(super) fn too_high(&self, strip: StripStats) -> bool {
        let height = strip.sum / (self.length * (1.0 + self.rounding));
        height > self.strip_width.1
            || height * self.min_width > strip.smallest
            || height * height > strip.smallest * self.aspect
            || (height * height > strip.largest && self.exceeds_perimeter(height, strip.largest))
    }

    /// Whether the strip suits all its plots.
    pub(super) fn admit(&self, strip: StripStats) -> bool {
        let height = strip.sum / (self.length * (1.0 - self.rounding));
        let too_low = height < self.strip_width.0.max(self.min_width)
            || height * height * self.aspect < strip.largest
            || (height * height <= strip.largest && self.exceeds_perimeter(height, strip.largest));
        !too_low && !self.too_high(strip)
    }

    /// Whether every strip of the layout suits all its plots.
    pub(super) fn admit_all(&self, instance: &Instance, layout: &[Vec<usize>]) -> bool {
        layout
            .iter()
            .all(|items| self.admit(StripStats::of(instance, items)))
    }

    fn exceeds_perimeter(&self, height: f64, area: f64) -> bool {
        2.0 * (height * height + area) > self.perimeter * height
    }

    /// The position of the smallest plot that no strip can suit, however the others are grouped.
    pub(super) fn unplaceable_plot(&self, instance: &Instance) -> Option<usize> {
        let total = instance.areas().iter().sum::<f64>();
        let fits = |area| {
            let window = self.window(area);
            window.lower <= window.upper().min(total)
        };
        // If the limits allow no strip at all in this rectangle, no single plot is to blame.
        let limit_at_fault =
            self.strip_width.0.max(self.min_width) * self.length * (1.0 - self.rounding)
                > total.min(self.strip_width.1 * self.length);
        if limit_at_fault {
            return None;
        }
        instance
            .ascending()
            .into_iter()
            .find(|&item| !fits(instance.areas()[item]))
    }
}
