//! The revised primal simplex method, with steepest-edge pricing and a dense inverse of the basis.
//!
//! Each pivot brings in the column that lowers the cost fastest. It suits a few hundred rows.
//! Unlike a library solver, it takes new columns and rows between pivots, can be cloned at each
//! branch, and counts its work.
//!
//! Its duals are only proposals, which the caller checks. So its rounding errors cannot lead to a
//! false proof.

use crate::optimisation::Budget;

/// A column enters the basis only if one unit of it lowers the cost by more than this.
pub(super) const MIN_GAIN: f64 = 1e-8;
/// An entry must be larger than this to be a pivot.
const MIN_PIVOT: f64 = 1e-7;
/// The tolerance of the ratio test: an amount may fall this far below zero, if that allows a larger
/// pivot.
const OVERSHOOT: f64 = 1e-9;
/// Debug builds assert that the updated values are this close to the true ones. It is wide, since
/// the inverse is never computed again from the basis, and its rounding errors accumulate.
const MAX_DRIFT: f64 = 1e-5;

#[derive(Clone)]
pub(super) struct Column<T> {
    pub(super) cost: f64,
    /// The non-zero coefficients, each with its row.
    pub(super) entries: Vec<(usize, f64)>,
    /// What the column stands for. Only the caller uses it.
    pub(super) payload: T,
}

/// The steepest-edge data of a non-basic column.
#[derive(Clone, Copy)]
struct Edge {
    /// The reduced cost, negated: by how much one unit of the column lowers the cost.
    gain: f64,
    /// The squared length of the change in all amounts for one unit of the column.
    square: f64,
}

impl Edge {
    /// The gain for each unit of length, squared but with its sign kept.
    fn slope(self) -> f64 {
        self.gain * self.gain.abs() / self.square
    }
}

/// The linear programme: minimise the cost of non-negative amounts of the columns, so that each row
/// adds up to its total.
#[derive(Clone)]
pub(super) struct Simplex<T> {
    basis: Vec<Column<T>>,
    /// The amount of each column of the basis.
    amounts: Vec<f64>,
    /// The columns outside the basis.
    pool: Vec<Column<T>>,
    /// The edges of the first columns of `pool`. Newer columns get theirs at the next pivot.
    edges: Vec<Edge>,
    /// The inverse of the basis: for each row, the amounts of the basic columns that add up to one
    /// unit of that row.
    inverse: Vec<Vec<f64>>,
    /// The dual value of each row.
    pub(super) duals: Vec<f64>,
}

impl<T> Simplex<T> {
    pub(super) fn new() -> Self {
        Self {
            basis: Vec::new(),
            amounts: Vec::new(),
            pool: Vec::new(),
            edges: Vec::new(),
            inverse: Vec::new(),
            duals: Vec::new(),
        }
    }

    pub(super) fn rows(&self) -> usize {
        self.basis.len()
    }

    pub(super) fn cost(&self) -> f64 {
        self.solution()
            .map(|(column, amount)| column.cost * amount)
            .sum()
    }

    pub(super) fn solution(&self) -> impl Iterator<Item = (&Column<T>, f64)> {
        self.basis.iter().zip(self.amounts.iter().copied())
    }

    /// Adds a row, and a basic column with this `cost` and `payload` that fills the row up to
    /// `total`. The present solution must not exceed `total`. `coefficient` gives each existing
    /// column's entry in the row.
    pub(super) fn add_row(
        &mut self,
        total: f64,
        coefficient: impl Fn(&T) -> f64,
        cost: f64,
        payload: T,
    ) {
        let row = self.rows();
        self.edges.clear();
        let extend = |column: &mut Column<T>| {
            let entry = coefficient(&column.payload);
            if entry != 0.0 {
                column.entries.push((row, entry));
            }
            entry
        };
        self.pool.iter_mut().for_each(|column| _ = extend(column));
        let entries: Vec<_> = self.basis.iter_mut().map(extend).collect();
        for (unit, dual) in self.inverse.iter_mut().zip(&mut self.duals) {
            unit.push(-dot(&entries, unit));
            *dual += cost * unit[row];
        }
        self.amounts.push(total - dot(&entries, &self.amounts));
        self.inverse
            .push((0..=row).map(|other| f64::from(other == row)).collect());
        self.duals.push(cost);
        self.basis.push(Column {
            cost,
            entries: vec![(row, 1.0)],
            payload,
        });
    }

    /// Adds a non-basic column.
    pub(super) fn offer(&mut self, column: Column<T>) {
        self.pool.push(column);
    }

    /// Keeps about the `kept` non-basic columns with the steepest edges, and all that are `needed`.
    /// The others are dropped.
    pub(super) fn trim(&mut self, kept: usize, needed: impl Fn(&T) -> bool) {
        let mut slopes: Vec<_> = self.edges.iter().map(|edge| edge.slope()).collect();
        if slopes.len() <= kept {
            return;
        }
        let least = *slopes
            .select_nth_unstable_by(kept, |one, other| other.total_cmp(one))
            .1;
        for index in (0..self.edges.len()).rev() {
            if self.edges[index].slope() <= least && !needed(&self.pool[index].payload) {
                self.pool.swap_remove(index);
                self.edges.swap_remove(index);
            }
        }
    }

    /// Brings the column with the steepest edge into the basis. None if no column lowers the cost,
    /// or if no pivot is large enough.
    pub(super) fn pivot(&mut self, budget: &mut Budget) -> Option<()> {
        for column in &self.pool[self.edges.len()..] {
            budget.spend(self.rows() * (column.entries.len() + 8) / 8);
            let direction = self.direction(column);

            self.edges.push(Edge {
                gain: self.gain(column),
                square: 1.0 + dot(&direction, &direction),
            });
        }
        let gaining = self
            .edges
            .iter()
            .enumerate()
            .filter(|(_, edge)| edge.gain > MIN_GAIN);
        let (_, entering) = gaining
            .map(|(index, edge)| (edge.slope(), index))
            .max_by(|one, other| one.0.total_cmp(&other.0))?;
        let gain = self.edges[entering].gain;
        let direction = self.direction(&self.pool[entering]);
        debug_assert!(self.drift(entering, &direction) < MAX_DRIFT);
        let leaving = self.leaving(&direction)?;
        self.update_edges(entering, leaving, &direction, budget);

        let exchange = |amounts: &mut [f64]| {
            let step = amounts[leaving] / direction[leaving];
            if step != 0.0 {
                add_multiple(amounts, -step, &direction);
                amounts[leaving] = step;
            }
            step
        };
        self.amounts[leaving] = self.amounts[leaving].max(0.0);
        exchange(&mut self.amounts);
        for (unit, dual) in self.inverse.iter_mut().zip(&mut self.duals) {
            *dual -= gain * exchange(unit);
        }
        budget.spend(self.rows().pow(2) / 5 + 64);
        std::mem::swap(&mut self.basis[leaving], &mut self.pool[entering]);
        Some(())
    }

    /// By how much one unit of the column lowers the cost, according to the duals.
    fn gain(&self, column: &Column<T>) -> f64 {
        let dual_values = column
            .entries
            .iter()
            .map(|&(row, entry)| self.duals[row] * entry);
        dual_values.sum::<f64>() - column.cost
    }

    /// Checks the inverse, the duals and the gains, which pivots only update, on the column that is
    /// about to enter. Returns the largest error, relative to the length of `direction`.
    fn drift(&self, entering: usize, direction: &[f64]) -> f64 {
        let column = &self.pool[entering];
        // The basic columns, in the amounts of `direction`, must add up to the entering column.
        let mut errors = vec![0.0; self.rows()];
        let mut replaced_cost = 0.0;
        for (part, &amount) in self.basis.iter().zip(direction).chain([(column, &-1.0)]) {
            replaced_cost += amount * part.cost;
            for &(row, entry) in &part.entries {
                errors[row] += amount * entry;
            }
        }
        let gain = self.edges[entering].gain;
        errors.extend([gain - replaced_cost, gain - self.gain(column)]);
        let largest = errors.into_iter().map(f64::abs).fold(0.0, f64::max);
        largest / (1.0 + dot(direction, direction)).sqrt()
    }

    /// The amounts of the basis that one unit of the column replaces.
    fn direction(&self, column: &Column<T>) -> Vec<f64> {
        let mut direction = vec![0.0; self.rows()];
        for &(row, entry) in &column.entries {
            add_multiple(&mut direction, entry, &self.inverse[row]);
        }
        direction
    }

    /// Updates all edges for a pivot that is about to be made, by the formulas of Goldfarb and
    /// Reid.
    fn update_edges(
        &mut self,
        entering: usize,
        leaving: usize,
        direction: &[f64],
        budget: &mut Budget,
    ) {
        let (gain, pivot) = (self.edges[entering].gain, direction[leaving]);
        let square = 1.0 + dot(direction, direction);
        let by_row: Vec<_> = self
            .inverse
            .iter()
            .map(|unit| (unit[leaving] / pivot, dot(unit, direction)))
            .collect();
        for (column, edge) in self.pool.iter().zip(&mut self.edges) {
            budget.spend(3 + column.entries.len() / 4);
            let (mut step, mut overlap) = (0.0, 0.0);
            for &(row, entry) in &column.entries {
                step += entry * by_row[row].0;
                overlap += entry * by_row[row].1;
            }
            edge.gain -= step * gain;
            edge.square =
                (edge.square + step * (step * square - 2.0 * overlap)).max(1.0 + step * step);
        }
        self.edges[entering] = Edge {
            gain: -gain / pivot,
            square: square / (pivot * pivot),
        };
    }

    /// Chooses the column that leaves the basis, by Harris's ratio test. Of the columns that reach
    /// zero at about the same step, it takes the one with the largest pivot.
    fn leaving(&self, direction: &[f64]) -> Option<usize> {
        let falling = (0..self.rows()).filter(|&index| direction[index] > MIN_PIVOT);
        let step = falling
            .clone()
            .map(|index| (self.amounts[index].max(0.0) + OVERSHOOT) / direction[index])
            .fold(f64::INFINITY, f64::min);
        falling
            .filter(|&index| self.amounts[index] <= step * direction[index])
            .max_by(|&one, &other| direction[one].total_cmp(&direction[other]))
    }
}

fn add_multiple(sums: &mut [f64], factor: f64, terms: &[f64]) {
    for (sum, term) in sums.iter_mut().zip(terms) {
        *sum += factor * term;
    }
}

/// The dot product. It keeps four partial sums, so that the compiler can use vector instructions.
fn dot(one: &[f64], other: &[f64]) -> f64 {
    let ((ones, one_rest), (others, other_rest)) = (one.as_chunks::<4>(), other.as_chunks::<4>());
    let mut lanes = [0.0; 4];
    for (one, other) in ones.iter().zip(others) {
        lanes = std::array::from_fn(|lane| lanes[lane] + one[lane] * other[lane]);
    }
    let rest = one_rest
        .iter()
        .zip(other_rest)
        .map(|(one, other)| one * other);
    rest.chain(lanes).sum()
}
