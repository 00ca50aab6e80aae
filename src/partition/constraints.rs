//! Limits and target values, turned into the window of strip areas that each plot accepts.

use super::evaluation::StripStats;
use super::{Instance, Limits, Objective};

/// The strip areas that a plot accepts: from `floor` to the lower of the two caps.
///
/// Each part is monotone in the plot's area, so a strip suits all its plots if it suits its
/// smallest and its largest.
#[derive(Clone, Copy, Debug)]
pub(super) struct Window {
    /// Grows with the area.
    pub(super) lower: f64,
    /// Grows with the area, so a strip's smallest plot sets it.
    pub(super) rising_upper: f64,
    /// Shrinks as the area grows, so a strip's largest plot sets it.
    pub(super) falling_upper: f64,
}

impl Window {
    pub(super) fn upper(self) -> f64 {
        self.rising_upper.min(self.falling_upper)
    }
}

/// All that is asked of every plot.
///
/// Rounding always widens a window, so a layout that truly meets the demands is never refused.
#[derive(Clone, Copy, Debug)]
pub(super) struct Constraints {
    length: f64,
    rounding: f64,
    min_width: f64,
    strip_width: (f64, f64),
    aspect: f64,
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

    /// Also demands a value of at most `target`. A perimeter sum asks nothing of a single plot.
    pub(super) fn at_most(mut self, objective: Objective, target: f64) -> Self {
        // Near a square, a rounding error in the perimeter moves the window by its square root.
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

    pub(super) fn window(&self, area: f64) -> Window {
        // The heights at which the perimeter is just met are the roots of h + a/h = Φ/2.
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

    /// Whether the strip is too high for its plots. More plots cannot mend that.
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

    pub(super) fn admit_all(&self, instance: &Instance, layout: &[Vec<usize>]) -> bool {
        layout
            .iter()
            .all(|items| self.admit(StripStats::of(instance, items)))
    }

    fn exceeds_perimeter(&self, height: f64, area: f64) -> bool {
        2.0 * (height * height + area) > self.perimeter * height
    }

    /// The smallest plot that no strip can suit, whatever the other plots do.
    pub(super) fn unplaceable_plot(&self, instance: &Instance) -> Option<usize> {
        let total = instance.areas().iter().sum::<f64>();
        let fits = |area| {
            let window = self.window(area);
            window.lower <= window.upper().min(total)
        };
        // Where even the largest conceivable plot has no strip, the limit is at fault, not a plot.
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
