//! The entitlement table that `allocate` writes: one row for each plot, with its field, its
//! household and its area in real m².
//!
//! The solver's amounts are rounded to as few decimals as the rules allow. The table is then
//! checked against the rules without the solver's help. A household's *due* is the land that it is
//! owed.

use super::commune::Commune;
use super::constraints::{Constraints, ROUNDING};
use super::solver::Assignment;
use crate::Failure;
use crate::consolidation::faults::name_list;
use crate::messages::{Code, Message, decimal, msg};
use crate::model::Problem;
use crate::optimisation::StableRng;
use crate::output::{FormulaPolicy, csv_table};

/// The numbers of decimals to try. Three is not among them, because a Vietnamese reader takes
/// 1.234 for a number above a thousand.
const DECIMALS: [i32; 5] = [2, 4, 6, 8, 10];
/// The largest rounding error to expect from the solver, in m².
const NOISE: f64 = 1e-5;

struct Row {
    field: usize,
    household: usize,
    area: f64,
}

pub(super) struct EntitlementTable<'a> {
    commune: &'a Commune,
    min_plot: f64,
    /// Sorted by field, and then by household.
    rows: Vec<Row>,
    decimals: i32,
}

impl<'a> EntitlementTable<'a> {
    /// The table with the fewest decimals that keeps the rules. Fails if the parts break a rule.
    pub fn new(
        commune: &'a Commune,
        constraints: &Constraints,
        parts: &[Assignment],
    ) -> Result<Self, Failure> {
        let rounded = |decimals| Self::rounded(commune, constraints.min_plot, parts, decimals);
        let exact = rounded(DECIMALS[DECIMALS.len() - 1]);
        exact.check(constraints)?;
        let suffices = |table: &Self| {
            let mut rows = table.rows.iter().zip(&exact.rows);
            let worst = table.worst_deviation().max(worst(&table.totals(false)));
            worst <= constraints.tolerance.max(2.0 * ROUNDING)
                && rows.all(|(row, exact)| {
                    row.area > 0.999 * exact.area
                        && (row.area >= table.min_plot || exact.area < table.min_plot)
                })
        };
        let shorter = DECIMALS.into_iter().map(rounded).find(suffices);
        Ok(shorter.unwrap_or(exact))
    }

    /// Rounds by the largest remainder method, so that each field's rows add up to its area.
    /// Otherwise `run --areas exact` would find too little land, or cut a tiny reserve plot.
    fn rounded(commune: &'a Commune, min_plot: f64, parts: &[Assignment], decimals: i32) -> Self {
        let units = 10u64.pow(decimals as u32) as f64;
        let row = |&Assignment {
                       household,
                       field,
                       amount,
                   }: &Assignment| {
            let area = amount * commune.fields[field].k;
            let area = if (area - min_plot).abs() < NOISE / 10.0 {
                min_plot
            } else {
                area
            };
            Row {
                field,
                household,
                area: area * units,
            }
        };
        let mut rows: Vec<Row> = parts.iter().map(row).collect();
        rows.sort_by_key(|row| (row.field, row.household));
        for rows in rows.chunk_by_mut(|a, b| a.field == b.field) {
            let spare: f64 = rows.iter().map(|row| row.area.fract()).sum();
            let mut rows: Vec<&mut Row> = rows.iter_mut().collect();
            rows.sort_by(|a, b| b.area.fract().total_cmp(&a.area.fract()));
            for (rank, row) in rows.into_iter().enumerate() {
                row.area = (row.area.floor() + f64::from(rank < spare.round() as usize)) / units;
            }
        }
        Self {
            commune,
            min_plot,
            rows,
            decimals,
        }
    }

    /// Checks that every household gets its due, that every field is used, and that every plot is
    /// large enough. This guards against a fault in the solver.
    fn check(&self, constraints: &Constraints) -> Result<(), Failure> {
        let totals = self.totals(true);
        let allowed = |due: f64| due * (constraints.tolerance + 10.0 * ROUNDING) + NOISE;
        let fair = totals
            .iter()
            .all(|&(got, due)| got > 0.0 && (got - due).abs() <= allowed(due));
        let fields: Vec<_> = self.rows.chunk_by(|a, b| a.field == b.field).collect();
        let large = |row: &Row| {
            let whole = totals[row.household].1 * (1.0 - constraints.tolerance - 10.0 * ROUNDING);
            let field = &self.commune.fields[row.field];
            let whole_size = if constraints.instance.keep_small {
                field.area.min(whole * field.k)
            } else {
                f64::MAX
            };
            row.area + NOISE >= self.min_plot.min(whole_size)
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
            let whole = if filled { entitled } else { field.area };
            for row in rows {
                totals[row.household].0 += row.area / whole * field.value();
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
            .map(|row| row.area)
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
                area = decimal(row.area, 1)
            )
        };
        let small = self
            .rows
            .iter()
            .filter(|row| row.area + NOISE < self.min_plot);
        let small: Vec<Message> = small.map(describe).collect();
        (!small.is_empty()).then(|| {
            let message = msg!(
                allocate_small_plots,
                min_plot = self.min_plot,
                plots = name_list(small)
            );
            Problem::warning(Code::SmallPlot, message)
        })
    }

    /// With `draw`, the table gets an `order` column. All households are put in one random order,
    /// and each field numbers its own households in that order.
    pub fn to_csv(&self, draw: Option<StableRng>) -> Vec<u8> {
        let positions = draw.map(|mut rng| {
            let mut positions = vec![0; self.commune.households.len()];
            for (position, household) in rng.order(positions.len()).into_iter().enumerate() {
                positions[household] = position;
            }
            positions
        });
        let mut header = ["field_id", "household", "area"].map(String::from).to_vec();
        header.extend(positions.as_ref().map(|_| "order".to_owned()));
        header.extend_from_slice(&self.commune.extra_columns);
        let mut lines = vec![header];
        for rows in self.rows.chunk_by(|a, b| a.field == b.field) {
            let mut rows: Vec<&Row> = rows.iter().collect();
            rows.sort_by_key(|row| positions.as_ref().map(|positions| positions[row.household]));
            for (row, order) in rows.into_iter().zip(1usize..) {
                let household = &self.commune.households[row.household];
                let area = format!("{:.*}", self.decimals as usize, row.area);
                let mut line = vec![
                    self.commune.fields[row.field].id.clone(),
                    household.name.clone(),
                    area,
                ];
                line.extend(positions.as_ref().map(|_| order.to_string()));
                line.extend_from_slice(&household.extras);
                lines.push(line);
            }
        }
        // `run` reads this table, so the names in it must stay exactly as they are.
        csv_table(&lines, FormulaPolicy::Keep)
    }
}

/// The largest relative difference within these pairs of what a household gets and its due.
fn worst(totals: &[(f64, f64)]) -> f64 {
    let deviations = totals.iter().map(|(got, due)| (got / due - 1.0).abs());
    deviations.fold(0.0, f64::max)
}
