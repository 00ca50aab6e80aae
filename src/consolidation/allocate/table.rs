//! The entitlement table that `allocate` writes: one row for each plot, with its field, its
//! household and its area. That is in real m², or in standard land if there are zones of value.
//!
//! The solver's amounts are rounded to as few decimals as the rules allow. The table is then
//! checked against the rules without the solver's help. A household's *due* is the land that it is
//! owed.

use super::commune::Commune;
use super::constraints::ROUNDING;
use super::objects::Anchor;
use super::options::AllocateOptions;
use super::solver::Assignment;
use crate::Failure;
use crate::consolidation::faults::name_list;
use crate::math::round_to;
use crate::messages::{Code, Message, decimal, msg};
use crate::model::Problem;
use crate::optimisation::StableRng;
use crate::output::{FormulaPolicy, csv_table};

/// The numbers of decimals to try. Three is not among them, because a Vietnamese reader takes
/// 1.234 for a number above a thousand.
const DECIMALS: [i32; 5] = [2, 4, 6, 8, 10];
/// The largest rounding error to expect from the solver, in m².
const NOISE: f64 = 1e-5;
/// The stream of random numbers that draws the `order` column. The searches have others, so a
/// change to them never changes that order.
const ORDER_STREAM: u64 = 0;

/// The decimals of a table whose plots are cut already. They are within what a plot may miss by.
const DECIMALS_AS_CUT: usize = 4;

#[derive(Clone, Copy)]
pub(crate) struct Row {
    pub field: usize,
    pub household: usize,
    pub area: f64,
    /// Its place in the field's drawn order, if that was asked for.
    pub order: Option<u32>,
}

pub(super) struct EntitlementTable<'a> {
    commune: &'a Commune,
    options: &'a AllocateOptions,
    /// Sorted by field, and then by the drawn order or else by household.
    pub rows: Vec<Row>,
    decimals: i32,
}

impl<'a> EntitlementTable<'a> {
    /// The table with the fewest decimals that keeps the rules. Fails if the parts break a rule.
    pub fn new(
        commune: &'a Commune,
        options: &'a AllocateOptions,
        anchors: &[Anchor],
        parts: &[Assignment],
    ) -> Result<Self, Failure> {
        let unrounded = Self::unrounded(commune, options, anchors, parts);
        let exact = unrounded.rounded(DECIMALS[DECIMALS.len() - 1]);
        exact.check(anchors)?;
        let is_large = |row: &Row| exact.real_area(row) >= options.smallest_plot();
        let suffices = |table: &Self| {
            let mut rows = table.rows.iter().zip(&exact.rows);
            let worst = table.worst_deviation().max(worst(&table.totals(false)));
            worst <= options.tolerance.max(2.0 * ROUNDING)
                && rows.all(|(row, exact)| {
                    row.area > 0.999 * exact.area && (is_large(row) || !is_large(exact))
                })
        };
        let rounded = |decimals| unrounded.rounded(decimals);
        let shorter = DECIMALS.into_iter().map(rounded).find(suffices);
        Ok(shorter.unwrap_or(exact).in_drawn_order())
    }

    /// The table of parts that are measured on their plots. It is not checked. Each row is rounded by
    /// itself, so that a table that is read back gives the same table again.
    pub fn as_cut(
        commune: &'a Commune,
        options: &'a AllocateOptions,
        anchors: &[Anchor],
        parts: &[Assignment],
    ) -> Self {
        let mut table = Self::unrounded(commune, options, anchors, parts);
        table.decimals = DECIMALS_AS_CUT as i32;
        for row in &mut table.rows {
            row.area = round_to(row.area, DECIMALS_AS_CUT);
        }
        table.in_drawn_order()
    }

    fn unrounded(
        commune: &'a Commune,
        options: &'a AllocateOptions,
        anchors: &[Anchor],
        parts: &[Assignment],
    ) -> Self {
        let rows_of = |part: &Assignment| {
            let field = &commune.fields[part.field];
            let plots = anchor_of(anchors, part.household, part.field).map_or(1, |one| one.plots);
            let area = part.amount * field.unit / plots as f64;
            let least = options.smallest_plot() / field.real_area(1.0);
            let is_least = (area - least).abs() < NOISE / 10.0;
            let row = Row {
                field: part.field,
                household: part.household,
                area: if is_least { least } else { area },
                order: None,
            };
            std::iter::repeat_n(row, plots)
        };
        let mut rows: Vec<Row> = parts.iter().flat_map(rows_of).collect();
        rows.sort_by_key(|row| (row.field, row.household));
        Self {
            commune,
            options,
            rows,
            decimals: 0,
        }
    }

    /// Rounds by the largest remainder method, so that each field's rows add up to its area.
    /// Otherwise `run --areas exact` would find too little land, or cut a tiny reserve plot.
    fn rounded(&self, decimals: i32) -> Self {
        let units = 10u64.pow(decimals as u32) as f64;
        let mut rows = self.rows.clone();
        rows.iter_mut().for_each(|row| row.area *= units);
        for rows in rows.chunk_by_mut(|a, b| a.field == b.field) {
            let spare: f64 = rows.iter().map(|row| row.area.fract()).sum();
            let mut rows: Vec<&mut Row> = rows.iter_mut().collect();
            rows.sort_by(|a, b| b.area.fract().total_cmp(&a.area.fract()));
            for (rank, row) in rows.into_iter().enumerate() {
                row.area = (row.area.floor() + f64::from(rank < spare.round() as usize)) / units;
            }
        }
        Self {
            rows,
            decimals,
            ..*self
        }
    }

    /// If an order was asked for, all households are put in one random order, and each field numbers
    /// its own households in that order.
    fn in_drawn_order(mut self) -> Self {
        if !self.options.order {
            return self;
        }
        let mut positions = vec![0; self.commune.households.len()];
        let drawn = StableRng::new(self.options.seed, ORDER_STREAM).order(positions.len());
        for (position, household) in drawn.into_iter().enumerate() {
            positions[household] = position;
        }
        for rows in self.rows.chunk_by_mut(|a, b| a.field == b.field) {
            rows.sort_by_key(|row| positions[row.household]);
            (rows.iter_mut().zip(1..)).for_each(|(row, order)| row.order = Some(order));
        }
        self
    }

    fn real_area(&self, row: &Row) -> f64 {
        self.commune.fields[row.field].real_area(row.area)
    }

    /// Checks that every household gets its due, that every field is used, and that every plot is
    /// large enough, unless it holds a fixed object. This guards against a fault in the solver.
    fn check(&self, anchors: &[Anchor]) -> Result<(), Failure> {
        let (totals, share) = (self.totals(true), self.options.tolerance + 10.0 * ROUNDING);
        let fair = totals
            .iter()
            .all(|&(got, due)| got > 0.0 && (got - due).abs() <= due * share + NOISE);
        let fields: Vec<_> = self.rows.chunk_by(|a, b| a.field == b.field).collect();
        let large = |row: &Row| {
            let field = &self.commune.fields[row.field];
            let whole_size = if self.options.keeps_small() {
                field.capacity.min(totals[row.household].1 * (1.0 - share)) * field.k
            } else {
                f64::MAX
            };
            self.real_area(row) + NOISE >= self.options.smallest_plot().min(whole_size)
                || anchor_of(anchors, row.household, row.field).is_some()
        };
        if fair && fields.len() == self.commune.fields.len() && self.rows.iter().all(large) {
            return Ok(());
        }
        Err(Failure::Impossible(msg!(allocate_check_failed)))
    }

    /// What each household gets, and its due, both in standard land. If `filled` is true, each
    /// field's rows are first scaled to fill the field, as `run` does by default.
    fn totals(&self, filled: bool) -> Vec<(f64, f64)> {
        let scale = self.commune.scale();
        let households = self.commune.households.iter();
        let mut totals: Vec<_> = households
            .map(|household| (0.0, household.holding * scale))
            .collect();
        for rows in self.rows.chunk_by(|a, b| a.field == b.field) {
            let entitled: f64 = rows.iter().map(|row| row.area).sum();
            let field = &self.commune.fields[rows[0].field];
            let whole = if filled {
                entitled
            } else {
                field.capacity * field.unit
            };
            for row in rows {
                totals[row.household].0 += row.area / whole * field.capacity;
            }
        }
        totals
    }

    /// The largest share by which a household misses its due, once the fields are filled.
    pub fn worst_deviation(&self) -> f64 {
        worst(&self.totals(true))
    }

    pub fn smallest_plot(&self) -> f64 {
        self.rows
            .iter()
            .map(|row| self.real_area(row))
            .fold(f64::MAX, f64::min)
    }

    /// The number of households with more than one plot.
    pub fn split_households(&self) -> usize {
        let mut plots = vec![0; self.commune.households.len()];
        self.rows.iter().for_each(|row| plots[row.household] += 1);
        plots.iter().filter(|&&plots| plots > 1).count()
    }

    /// A warning that names the plots below the minimum size, if there are any.
    pub fn small_plot_warning(&self) -> Option<Problem> {
        let describe = |row: &Row| {
            msg!(
                allocate_plot_with_area,
                household = &self.commune.households[row.household].name,
                field = &self.commune.fields[row.field].id,
                area = decimal(self.real_area(row), 1)
            )
        };
        let small = self
            .rows
            .iter()
            .filter(|row| self.real_area(row) + NOISE < self.options.smallest_plot());
        let small: Vec<Message> = small.map(describe).collect();
        (!small.is_empty()).then(|| {
            let message = msg!(
                allocate_small_plots,
                min_plot = self.options.smallest_plot(),
                plots = name_list(small)
            );
            Problem::warning(Code::SmallPlot, message)
        })
    }

    pub fn to_csv(&self) -> Vec<u8> {
        let mut header = ["field_id", "household", "area"].map(String::from).to_vec();
        header.extend(self.options.order.then(|| "order".to_owned()));
        header.extend_from_slice(&self.commune.extra_columns);
        let mut lines = vec![header];
        for row in &self.rows {
            let household = &self.commune.households[row.household];
            let mut line = vec![
                self.commune.fields[row.field].id.clone(),
                household.name.clone(),
                format!("{:.*}", self.decimals as usize, row.area),
            ];
            line.extend(row.order.map(|order| order.to_string()));
            line.extend_from_slice(&household.extras);
            lines.push(line);
        }
        // `run` reads this table, so the names in it must stay exactly as they are.
        csv_table(&lines, FormulaPolicy::Keep)
    }
}

fn anchor_of(anchors: &[Anchor], household: usize, field: usize) -> Option<&Anchor> {
    let key = |anchor: &Anchor| (anchor.household, anchor.field);
    let position = anchors.binary_search_by_key(&(household, field), key);
    position.ok().map(|at| &anchors[at])
}

/// The largest relative difference within these pairs of what a household gets and its due.
fn worst(totals: &[(f64, f64)]) -> f64 {
    let deviations = totals.iter().map(|(got, due)| (got / due - 1.0).abs());
    deviations.fold(0.0, f64::max)
}
