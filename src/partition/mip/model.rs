//! The three mixed integer programmes of Bui, Vidal and Hà (arXiv 1805.03631).
//!
//! They share the variables and rows that describe a layout. One then minimises the largest
//! perimeter, one minimises the aspect ratio, and one only asks for a layout within a given aspect
//! ratio. The notation is the paper's: plot `i`, strip `k`, and the variables x, w and y.
//!
//! All lengths are divided by the side of a square plot of mean area, because the tolerances of the
//! solver HiGHS are absolute.

use std::collections::HashMap;

use good_lp::{Constraint, Expression, ProblemVariables, Variable, constraint, variable};

use crate::partition::constraints::Constraints;
use crate::partition::solution::Layout;
use crate::partition::{Instance, Objective};

/// A model under construction. `new` adds the shared rows. Then either `minimise` or
/// `require_aspect_ratio` completes it.
pub(super) struct Model {
    pub(super) variables: ProblemVariables,
    pub(super) rows: Vec<Constraint>,
    pub(super) objective: Expression,
    /// Whether plot `i` is in strip `k`.
    x: Vec<Vec<Variable>>,
    /// The length of plot `i` if it is in strip `k`, else 0.
    w: Vec<Vec<Variable>>,
    /// Whether strip `k` is used.
    y: Vec<Variable>,
    /// The true length that is 1 in the model. `length`, `height` and `areas` are scaled by it.
    unit: f64,
    length: f64,
    height: f64,
    areas: Vec<f64>,
    /// Values that a warm start gives to the variables. The others are 0.
    pub(super) start: HashMap<Variable, f64>,
}

impl Model {
    pub(super) fn new(instance: &Instance, constraints: &Constraints) -> Self {
        let n = instance.areas().len();
        let total: f64 = instance.areas().iter().sum();
        let unit = (total / n as f64).sqrt();
        let mut variables = ProblemVariables::new();
        let mut model = Self {
            x: (0..n)
                .map(|_| variables.add_vector(variable().binary(), n))
                .collect(),
            w: (0..n)
                .map(|_| variables.add_vector(variable().min(0), n))
                .collect(),
            y: variables.add_vector(variable().binary(), n),
            variables,
            rows: Vec::new(),
            objective: Expression::default(),
            unit,
            length: instance.length() / unit,
            height: total / instance.length() / unit,
            areas: instance
                .areas()
                .iter()
                .map(|area| area / (unit * unit))
                .collect(),
            start: HashMap::new(),
        };
        model.add_layout_rows();
        model.add_symmetry_cuts();
        if constraints.limits_widths() {
            model.add_windows(instance, constraints);
        }
        model
    }

    pub(super) fn plots(&self) -> usize {
        self.areas.len()
    }

    /// Every pair of a plot `i` and a strip `k`.
    fn pairs(&self) -> impl Iterator<Item = (usize, usize)> + use<> {
        let n = self.areas.len();
        (0..n).flat_map(move |i| (0..n).map(move |k| (i, k)))
    }

    fn strip_height(&self, k: usize) -> Expression {
        self.areas
            .iter()
            .zip(&self.x)
            .map(|(area, x)| area / self.length * x[k])
            .sum()
    }

    /// Each plot is in one strip. The plots of a strip fill its length, and all have the same
    /// height.
    fn add_layout_rows(&mut self) {
        let pairs = self.pairs();
        let Self {
            x,
            w,
            y,
            areas: a,
            rows,
            length,
            height,
            ..
        } = self;
        let (length, height) = (*length, *height);
        let column =
            |of: &[Vec<Variable>], k: usize| of.iter().map(|row| row[k]).sum::<Expression>();
        for k in 0..a.len() {
            rows.push(constraint!(x[k].iter().sum::<Expression>() == 1));
            rows.push(constraint!(column(x, k) >= y[k]));
            rows.push(constraint!(column(w, k) == length * y[k]));
        }
        for (i, k) in pairs {
            rows.push(constraint!(x[i][k] <= y[k]));
            rows.push(constraint!(w[i][k] <= length * x[i][k]));
            rows.push(constraint!(a[i] * x[i][k] <= height * w[i][k]));
            // The paper prints this row twice: once more with i and j exchanged.
            for j in (0..a.len()).filter(|&j| j != i) {
                let apart = 2.0 - x[i][k] - x[j][k];
                rows.push(constraint!(
                    a[j] * w[i][k] - a[i] * w[j][k] <= a[j] * length * apart
                ));
            }
        }
    }

    /// Removes layouts that differ only in the numbering of their strips: strips are used in order,
    /// and plot `i` lies in a strip `k <= i`.
    fn add_symmetry_cuts(&mut self) {
        self.rows
            .extend(self.y.windows(2).map(|y| constraint!(y[0] >= y[1])));
        for (i, k) in self.pairs().filter(|(i, k)| k > i) {
            self.rows.push(constraint!(self.x[i][k] == 0));
        }
    }

    /// Keeps each strip's height within what its plots accept under the limits on widths. The paper
    /// has no such limits.
    fn add_windows(&mut self, instance: &Instance, constraints: &Constraints) {
        for (i, k) in self.pairs() {
            let window = constraints.window(instance.areas()[i]);
            let [least, most] =
                [window.lower, window.upper()].map(|sum| sum / instance.length() / self.unit);
            let (x, spare) = (self.x[i][k], (self.height - most).max(0.0));
            self.rows
                .push(constraint!(self.strip_height(k) >= least * x));
            self.rows
                .push(constraint!(self.strip_height(k) <= self.height - spare * x));
        }
    }

    /// Gives x, w and y the values of a layout. Returns each plot's strip, length and height.
    fn warm_start(&mut self, layout: &Layout) -> Vec<(usize, f64, f64)> {
        // The symmetry cuts accept a layout only with its strips in order of their first plot.
        let mut strips: Vec<_> = layout.iter().collect();
        strips.sort_by_key(|items| items.iter().min());
        let mut plots = vec![(0, 0.0, 0.0); self.areas.len()];
        for (k, items) in strips.into_iter().enumerate() {
            let height = items.iter().map(|&i| self.areas[i]).sum::<f64>() / self.length;
            self.start.insert(self.y[k], 1.0);
            for &i in items {
                plots[i] = (k, self.areas[i] / height, height);
                self.start
                    .extend([(self.x[i][k], 1.0), (self.w[i][k], plots[i].1)]);
            }
        }
        plots
    }

    /// Completes the model that minimises peri-max or the aspect ratio. `start` is the warm start.
    pub(super) fn minimise(&mut self, objective: Objective, start: &Layout) {
        if objective == Objective::PeriMax {
            self.minimise_peri_max(start)
        } else {
            self.minimise_side_difference(start)
        }
    }

    /// Minimises Φ2, the largest perimeter.
    fn minimise_peri_max(&mut self, start: &Layout) {
        let phi = self.variables.add(variable().min(0));
        for (i, k) in self.pairs() {
            let elsewhere = 2.0 * (self.length + self.height) * (self.x[i][k] - 1.0);
            self.rows.push(constraint!(
                elsewhere + 2.0 * (self.w[i][k] + self.strip_height(k)) <= phi
            ));
        }
        let perimeters = self
            .warm_start(start)
            .into_iter()
            .map(|(_, length, height)| 2.0 * (length + height));
        self.start.insert(phi, perimeters.fold(0.0, f64::max));
        self.objective = phi.into();
    }

    /// Minimises Φ4: the largest difference between a plot's sides, divided by the square root of
    /// its area. It has the same optimal layouts as the aspect ratio, and fits a linear model.
    fn minimise_side_difference(&mut self, start: &Layout) {
        let phi = self.variables.add(variable().min(0));
        let plots = self.warm_start(start);
        let mut value = 0.0_f64;
        for (i, k) in self.pairs() {
            let delta = self.variables.add(variable().min(0));
            let (x, w, root) = (self.x[i][k], self.w[i][k], self.areas[i].sqrt());
            self.rows.push(constraint!(
                delta + self.length * (1.0 - x) >= w - self.strip_height(k)
            ));
            self.rows.push(constraint!(
                delta + self.height * (1.0 - x) >= self.strip_height(k) - w
            ));
            self.rows.push(constraint!(phi >= delta / root));
            if let (strip, length, height) = plots[i]
                && strip == k
            {
                self.start.insert(delta, (length - height).abs());
                value = value.max((length - height).abs() / root);
            }
        }
        self.start.insert(phi, value);
        self.objective = phi.into();
    }

    /// Completes the feasibility model: any layout with an aspect ratio of at most `target` will
    /// do.
    pub(super) fn require_aspect_ratio(&mut self, target: f64) {
        let h = self
            .variables
            .add_vector(variable().min(0), self.areas.len());
        for (k, &h) in h.iter().enumerate() {
            self.rows.push(constraint!(h == self.strip_height(k)));
        }
        for (i, k) in self.pairs() {
            self.rows.push(constraint!(self.w[i][k] <= target * h[k]));
            // The paper lacks the last term, and so allows one strip only.
            self.rows.push(constraint!(
                h[k] <= target * self.w[i][k] + self.height * (1.0 - self.x[i][k])
            ));
        }
    }

    /// A function that converts a value or a bound of the model into one of the objective.
    pub(super) fn converter(&self, objective: Objective) -> impl Fn(f64) -> f64 + use<> {
        let unit = self.unit;
        move |phi| match objective {
            // With Φ3 the aspect ratio, Φ4 = √Φ3 − 1/√Φ3. This grows with Φ3, so a bound on one
            // gives a bound on the other.
            Objective::AspectRatio => ((phi + (phi * phi + 4.0).sqrt()) / 2.0).powi(2),
            Objective::PeriSum | Objective::PeriMax => phi * unit,
        }
    }

    /// Reads the layout from the column values of a solution. The first n² columns are x.
    pub(super) fn layout(n: usize, columns: &[f64]) -> Layout {
        let mut strips = vec![Vec::new(); n];
        for (i, x) in columns.chunks(n).take(n).enumerate() {
            let strip = (0..n).max_by(|&one, &other| x[one].total_cmp(&x[other]));
            strips[strip.unwrap_or_default()].push(i);
        }
        strips.retain(|items| !items.is_empty());
        strips
    }
}
