//! The three mixed integer programmes of Bui, Vidal and Hà (arXiv 1805.03631).
//!
//! They share the variables and rows that describe a layout. One then minimises the largest
//! perimeter, one minimises the aspect ratio, and one only asks for a layout within a given aspect
//! ratio. The notation is the paper's: plot `i`, strip `k`, and the variables x, w and y.
//! In the comments, h is the height of a strip, and M is a constant so large that its row is no
//! limit when x is 0.
//!
//! All lengths are divided by the side of a square plot of mean area, because the tolerances of the
//! solver HiGHS are absolute.

use super::row::{Row, Term};
use crate::optimisation::mip::{Outcome, Programme, Settings, SolverError, Variable};
use crate::partition::constraints::Constraints;
use crate::partition::solution::Layout;
use crate::partition::{Error, Instance, Objective};

/// A model under construction. `new` adds the shared rows. Then either `minimise` or
/// `require_aspect_ratio` completes it.
pub(super) struct Model {
    /// Holds the variables. The rows and the warm start are added to it by `solve`.
    pub(super) programme: Programme,
    pub(super) rows: Vec<Row>,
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
    pub(super) start: Vec<(Variable, f64)>,
}

impl Model {
    pub(super) fn new(instance: &Instance, constraints: &Constraints) -> Self {
        let n = instance.areas().len();
        let total: f64 = instance.areas().iter().sum();
        let unit = (total / n as f64).sqrt();
        let mut programme = Programme::default();
        let mut vector = |add: fn(&mut Programme) -> Variable| -> Vec<Variable> {
            (0..n).map(|_| add(&mut programme)).collect()
        };
        let mut model = Self {
            x: (0..n).map(|_| vector(binary)).collect(),
            w: (0..n).map(|_| vector(non_negative)).collect(),
            y: vector(binary),
            programme,
            rows: Vec::new(),
            unit,
            length: instance.length() / unit,
            height: total / instance.length() / unit,
            areas: instance
                .areas()
                .iter()
                .map(|area| area / (unit * unit))
                .collect(),
            start: Vec::new(),
        };
        model.add_layout_rows();
        model.add_symmetry_cuts();
        if constraints.limits_widths() {
            model.add_windows(instance, constraints);
        }
        model
    }

    /// Every pair of a plot `i` and a strip `k`.
    fn pairs(&self) -> impl Iterator<Item = (usize, usize)> + use<> {
        let n = self.areas.len();
        (0..n).flat_map(move |i| (0..n).map(move |k| (i, k)))
    }

    /// The terms that add up to `factor` times the height of strip `k`.
    fn strip_height(&self, factor: f64, k: usize) -> Vec<Term> {
        let plots = self.areas.iter().zip(&self.x);
        plots
            .map(|(area, x)| (x[k], factor * (area / self.length)))
            .collect()
    }

    /// Each plot is in one strip. The plots of a strip fill its length, and all have the same
    /// height.
    fn add_layout_rows(&mut self) {
        let (x, w, y, a) = (&self.x, &self.w, &self.y, &self.areas);
        let (length, height) = (self.length, self.height);
        let in_strip =
            |of: &[Vec<Variable>], k: usize| Vec::from_iter(of.iter().map(|row| (row[k], 1.0)));
        for k in 0..a.len() {
            let strips_of_plot = Vec::from_iter(x[k].iter().map(|&x| (x, 1.0)));
            self.rows.extend([
                Row::new(&strips_of_plot).equals(1.0),
                Row::new(&[(y[k], -1.0)]).plus(in_strip(x, k)).at_least(0.0),
                Row::new(&[(y[k], -length)])
                    .plus(in_strip(w, k))
                    .equals(0.0),
            ]);
        }
        for (i, k) in self.pairs() {
            self.rows.extend([
                Row::new(&[(x[i][k], 1.0), (y[k], -1.0)]).at_most(0.0),
                Row::new(&[(w[i][k], 1.0), (x[i][k], -length)]).at_most(0.0),
                Row::new(&[(x[i][k], a[i]), (w[i][k], -height)]).at_most(0.0),
            ]);
            // a[j] w[i][k] - a[i] w[j][k] <= M (2 - x[i][k] - x[j][k]). The paper prints this row
            // twice, the second time with i and j exchanged.
            for j in (0..a.len()).filter(|&j| j != i) {
                let big_m = a[j] * length;
                let row = Row::new(&[(w[i][k], a[j]), (w[j][k], -a[i])]);
                self.rows.push(
                    row.plus([(x[i][k], big_m), (x[j][k], big_m)])
                        .at_most(2.0 * big_m),
                );
            }
        }
    }

    /// Removes layouts that differ only in the numbering of their strips: strips are used in order,
    /// and plot `i` lies in a strip `k <= i`.
    fn add_symmetry_cuts(&mut self) {
        for y in self.y.windows(2) {
            self.rows
                .push(Row::new(&[(y[0], 1.0), (y[1], -1.0)]).at_least(0.0));
        }
        for (i, k) in self.pairs().filter(|(i, k)| k > i) {
            self.rows.push(Row::new(&[(self.x[i][k], 1.0)]).equals(0.0));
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
            let height = self.strip_height(1.0, k);
            self.rows.extend([
                Row::new(&height).plus([(x, -least)]).at_least(0.0),
                Row::new(&height).plus([(x, spare)]).at_most(self.height),
            ]);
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
            self.start.push((self.y[k], 1.0));
            for &i in items {
                plots[i] = (k, self.areas[i] / height, height);
                self.start
                    .extend([(self.x[i][k], 1.0), (self.w[i][k], plots[i].1)]);
            }
        }
        plots
    }

    /// Completes the model that minimises peri-max or the aspect ratio. `start` is the warm start.
    /// Returns the variable that is minimised.
    pub(super) fn minimise(&mut self, objective: Objective, start: &Layout) -> Variable {
        if objective == Objective::PeriMax {
            self.minimise_peri_max(start)
        } else {
            self.minimise_side_difference(start)
        }
    }

    /// Minimises Φ2, the largest perimeter.
    fn minimise_peri_max(&mut self, start: &Layout) -> Variable {
        let phi = self.programme.add_continuous(1.0, 0.0..);
        // 2 (w + h) <= phi + M (1 - x), which is no limit unless plot i is in strip k.
        let big_m = 2.0 * (self.length + self.height);
        for (i, k) in self.pairs() {
            let row = Row::new(&[(self.w[i][k], 2.0), (phi, -1.0), (self.x[i][k], big_m)]);
            self.rows
                .push(row.plus(self.strip_height(2.0, k)).at_most(big_m));
        }
        let plots = self.warm_start(start).into_iter();
        let perimeters = plots.map(|(_, length, height)| 2.0 * (length + height));
        self.start.push((phi, perimeters.fold(0.0, f64::max)));
        phi
    }

    /// Minimises Φ4: the largest difference between a plot's sides, divided by the square root of
    /// its area. It has the same optimal layouts as the aspect ratio, and fits a linear model.
    fn minimise_side_difference(&mut self, start: &Layout) -> Variable {
        let phi = self.programme.add_continuous(1.0, 0.0..);
        let plots = self.warm_start(start);
        let mut value = 0.0_f64;
        for (i, k) in self.pairs() {
            let delta = non_negative(&mut self.programme);
            let (x, w, root) = (self.x[i][k], self.w[i][k], self.areas[i].sqrt());
            // delta + M (1 - x) >= w - h, and the same for h - w.
            for (sign, big_m) in [(1.0, self.length), (-1.0, self.height)] {
                let row = Row::new(&[(delta, 1.0), (x, -big_m), (w, -sign)]);
                self.rows
                    .push(row.plus(self.strip_height(sign, k)).at_least(-big_m));
            }
            self.rows
                .push(Row::new(&[(phi, 1.0), (delta, -1.0 / root)]).at_least(0.0));
            if let (strip, length, height) = plots[i]
                && strip == k
            {
                self.start.push((delta, (length - height).abs()));
                value = value.max((length - height).abs() / root);
            }
        }
        self.start.push((phi, value));
        phi
    }

    /// Completes the feasibility model: any layout with an aspect ratio of at most `target` will
    /// do.
    pub(super) fn require_aspect_ratio(&mut self, target: f64) {
        let h = Vec::from_iter(self.y.iter().map(|_| non_negative(&mut self.programme)));
        for (k, &h) in h.iter().enumerate() {
            let row = Row::new(&[(h, 1.0)]).plus(self.strip_height(-1.0, k));
            self.rows.push(row.equals(0.0));
        }
        for (i, k) in self.pairs() {
            let (x, w) = (self.x[i][k], self.w[i][k]);
            self.rows.extend([
                Row::new(&[(w, 1.0), (h[k], -target)]).at_most(0.0),
                // h <= target w + M (1 - x). The paper lacks the last term, and so allows only one strip.
                Row::new(&[(h[k], 1.0), (w, -target), (x, self.height)]).at_most(self.height),
            ]);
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

    /// Runs HiGHS. Returns its outcome, and the layout of its best solution if it has one.
    pub(super) fn solve(mut self, settings: Settings) -> Result<(Outcome, Option<Layout>), Error> {
        for Row { terms, bounds } in self.rows {
            self.programme.add_row(bounds.low..=bounds.high, terms);
        }
        for (variable, value) in self.start {
            self.programme.set_start(variable, value);
        }
        let outcome = self.programme.minimise(settings);
        let outcome = outcome.map_err(|SolverError(cause)| Error::Mip(cause))?;
        let layout = outcome
            .values
            .as_ref()
            .map(|values| read_layout(&self.x, values));
        Ok((outcome, layout))
    }
}

fn binary(programme: &mut Programme) -> Variable {
    programme.add_binary(0.0)
}

fn non_negative(programme: &mut Programme) -> Variable {
    programme.add_continuous(0.0, 0.0..)
}

/// Puts each plot into the strip for which its x has the highest value.
fn read_layout(x: &[Vec<Variable>], values: &[f64]) -> Layout {
    let mut strips = vec![Vec::new(); x.len()];
    for (i, x) in x.iter().enumerate() {
        let value = |k: usize| values[x[k].index()];
        let strip = (0..x.len()).max_by(|&one, &other| value(one).total_cmp(&value(other)));
        strips[strip.unwrap_or_default()].push(i);
    }
    strips.retain(|items| !items.is_empty());
    strips
}
