//! The entitlement table as it is written, checked by what `run` will make of it.

use super::commune::Commune;
use super::constraints::{Constraints, ROUNDING};
use crate::Failure;
use crate::consolidation::allocate::solver::Assignment;
use crate::consolidation::csv_table;
use crate::consolidation::text::listed;
use crate::messages::Code;
use crate::model::Problem;
use crate::optimisation::StableRng;

/// Never three, which a reader could take for thousands.
const DECIMALS: [i32; 5] = [2, 4, 6, 8, 10];
/// The m² by which the solvers' own arithmetic may miss.
const NOISE: f64 = 1e-5;

struct Row {
    field: usize,
    household: usize,
    area: f64,
}

pub(super) struct EntitlementTable<'a> {
    commune: &'a Commune,
    min_plot: f64,
    /// By field, then by household.
    rows: Vec<Row>,
    decimals: i32,
}

impl<'a> EntitlementTable<'a> {
    /// With the fewest decimals that keep to the rules. Parts that break one are refused.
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

    /// By largest remainders, so that each field's rows add up to its area. Any more or less would
    /// be a shortfall or a crumb of reserve under `--areas exact`.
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

    /// The search is not trusted: its result is held against the rules once more.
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
            let excuse = if constraints.instance.keep_small {
                field.area.min(whole * field.k)
            } else {
                f64::MAX
            };
            row.area + NOISE >= self.min_plot.min(excuse)
        };
        if fair && fields.len() == self.commune.fields.len() && self.rows.iter().all(large) {
            return Ok(());
        }
        Err(Failure::Impossible(
            "the allocation failed its own check, which is a fault in fieldcut; try another --seed"
                .into(),
        ))
    }

    /// What each household gets and its due, in standard land: once `run` has `filled` every
    /// field, or as the table reads.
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

    pub fn worst_deviation(&self) -> f64 {
        worst(&self.totals(true))
    }

    pub fn smallest_plot(&self) -> f64 {
        self.rows
            .iter()
            .map(|row| row.area)
            .fold(f64::MAX, f64::min)
    }

    pub fn split_households(&self) -> usize {
        let mut plots = vec![0; self.commune.households.len()];
        self.rows.iter().for_each(|row| plots[row.household] += 1);
        plots.iter().filter(|&&plots| plots > 1).count()
    }

    pub fn problems(&self) -> Vec<Problem> {
        let small = self
            .rows
            .iter()
            .filter(|row| row.area + NOISE < self.min_plot)
            .map(|row| {
                let (household, field) = (
                    &self.commune.households[row.household],
                    &self.commune.fields[row.field],
                );
                format!("{} in {} ({:.1} m²)", household.name, field.id, row.area)
            });
        let small: Vec<String> = small.collect();
        let message = format!(
            "these plots are below {} m², since the whole holding or field is: {}",
            self.min_plot,
            listed(&small, "; ")
        );
        Vec::from_iter((!small.is_empty()).then(|| Problem::warning(Code::SmallPlot, message)))
    }

    /// With a lot, the households are drawn once, and each field numbers its own in that order.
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
        csv_table(&lines)
    }
}

fn worst(totals: &[(f64, f64)]) -> f64 {
    let deviations = totals.iter().map(|(got, due)| (got / due - 1.0).abs());
    deviations.fold(0.0, f64::max)
}
