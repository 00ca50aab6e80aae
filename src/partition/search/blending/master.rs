//! The linear programme: amounts of blends that use up the plots and keep a branch's rules.
//!
//! It may also resize plots or break rules at a cost, so it always has a solution. Its prices
//! then differ by no more than the areas do, which keeps them steady. Costs are in average plots.

use std::f64::consts::SQRT_2;
use std::rc::Rc;

use super::cells::{Blend, Cell};
use super::prices::Prices;
use super::pricing::Pricer;
use super::rows::Rows;
use super::simplex::{Column, MIN_GAIN, Simplex};
use super::tallies::{Rule, RuleSet};
use crate::partition::search::budget::Budget;
use crate::partition::search::line::Line;

/// A solution that costs no more than this needs no resizing to speak of.
const NO_COST: f64 = 1e-5;
/// The cost of missing a rule by one.
const RULE_COST: f64 = 0.1;
/// A rule with a lower price is left out of a refutation.
const NO_PRICE: f64 = 1e-10;
/// Most passes price only about this many cells.
const SAMPLE: usize = 24;
/// The pool keeps this many columns for each row.
const POOL: usize = 5;
/// A blend is wanted only if it is worth this part of what would prevent a refutation.
const WANTED: f64 = 0.7;

pub(super) enum Answer {
    /// No layout keeps these rules.
    Refuted(RuleSet),
    /// The solution costs nothing, or no more can be gained.
    Solved,
    Stopped,
}

/// Columns that are no blend resize a plot or make up for a rule.
type Meaning = Option<Rc<Blend>>;

#[derive(Clone)]
pub(super) struct Master<'a> {
    line: &'a Line<'a>,
    pub(super) cells: &'a [Cell],
    rows: &'a Rows,
    rules: Vec<Rule>,
    simplex: Simplex<Meaning>,
    passes: usize,
}

impl<'a> Master<'a> {
    pub(super) fn new(line: &'a Line<'a>, cells: &'a [Cell], rows: &'a Rows) -> Self {
        let mut simplex = Simplex::new();
        for (row, (total, &area)) in rows.totals(line).into_iter().zip(&rows.areas).enumerate() {
            // Uneven totals keep the pivots from stalling.
            let nudge = 1e-8 * (row as f64 * SQRT_2).fract();
            simplex.add_row(total + nudge, |_| 0.0, area, None);
            for sign in [1.0, -1.0] {
                let (mut cost, mut entries) = (area, vec![(row, sign)]);
                if let Some(below) = row.checked_sub(1) {
                    cost -= rows.areas[below];
                    entries.push((below, -sign));
                }
                simplex.offer(Column {
                    cost,
                    entries,
                    meaning: None,
                });
            }
        }
        Self {
            line,
            cells,
            rows,
            rules: Vec::new(),
            simplex,
            passes: 0,
        }
    }

    /// The solution must break the rule.
    pub(super) fn impose(&mut self, rule: Rule) {
        let row = self.simplex.rows();
        let entry = |blend: &Meaning| blend.as_ref().map_or(0.0, |blend| rule.entry(blend));
        self.simplex.add_row(rule.least, entry, RULE_COST, None);
        self.simplex.offer(Column {
            cost: 0.0,
            entries: vec![(row, -1.0)],
            meaning: None,
        });
        self.rules.push(rule);
    }

    /// About the work of a copy.
    pub(super) fn size(&self) -> usize {
        self.simplex.rows() * (self.simplex.rows() + 32 * POOL)
    }

    pub(super) fn depth(&self) -> usize {
        self.rules.len()
    }

    pub(super) fn is_met(&self) -> bool {
        self.simplex.cost() <= NO_COST
    }

    /// The blends in use with their amounts, by cell.
    pub(super) fn solution(&self) -> Vec<(&Blend, f64)> {
        let mut blends: Vec<_> = self
            .simplex
            .solution()
            .filter(|&(_, amount)| amount > 1e-7)
            .filter_map(|(column, amount)| Some((column.meaning.as_deref()?, amount)))
            .collect();
        blends.sort_by_key(|(blend, _)| (blend.cell, blend.count));
        blends
    }

    /// Generates columns from a sample of the cells, and from all of them if that gains nothing
    /// or promises a refutation.
    pub(super) fn solve(&mut self, budget: &mut Budget) -> Answer {
        let cells = self.cells.len();
        let stride = cells.div_ceil(SAMPLE).max(1);
        let mut idle_passes = 0;
        loop {
            idle_passes += 1;
            while !self.is_met() && !budget.is_spent() && self.simplex.pivot(budget).is_some() {
                idle_passes = 0;
            }
            if budget.is_spent() {
                return Answer::Stopped;
            }
            if self.is_met() || idle_passes > 2 {
                return Answer::Solved;
            }
            self.simplex
                .trim(POOL * self.simplex.rows(), Option::is_none);
            self.passes += 1;
            let (prices, rules) = self.prices();
            // A prime step spreads the samples of successive passes.
            let sample = (self.passes * 7919 % stride..cells).step_by(stride);
            if (idle_passes == 2 || self.generate(&prices, sample, budget))
                && self.generate(&prices, 0..cells, budget)
            {
                return Answer::Refuted(rules);
            }
        }
    }

    /// The simplex method's prices, and the rules that have one.
    fn prices(&self) -> (Prices, RuleSet) {
        let (of_rows, of_rules) = self.simplex.prices.split_at(self.rows.areas.len());
        let price = |&kind| {
            self.rows
                .shares(kind)
                .map(|(row, share)| share * of_rows[row])
                .sum()
        };
        let plots = self.line.kinds.iter().map(price).collect();
        let priced = (0..self.depth()).filter(|&rule| of_rules[rule] > NO_PRICE);
        let rules = priced
            .clone()
            .map(|rule| (self.rules[rule], of_rules[rule]));
        (
            Prices::new(self.line, plots, rules.collect()),
            priced.map(|rule| 1 << rule).sum(),
        )
    }

    /// Adds these cells' best blends to the pool. Whether it is proved that strips of these
    /// cells make no layout, because none is worth its area's share of what is due.
    fn generate(
        &mut self,
        prices: &Prices,
        cells: impl Iterator<Item = usize>,
        budget: &mut Budget,
    ) -> bool {
        let n = self.line.len();
        budget.spend(2 * n);
        let due = prices.due() / (self.line.prefix[n] + self.line.slack(n));
        let mut refuted = due > 0.0 && due.is_finite();
        let mut pricer = Pricer::new(self.line, prices);
        for index in cells {
            if budget.is_spent() {
                return false;
            }
            let cell = &self.cells[index];
            let share = due * cell.sums.from;
            let (bound, blend) = pricer.best(index, cell, MIN_GAIN.max(WANTED * share), budget);
            refuted &= bound < share;
            if let Some(blend) = blend {
                self.simplex.offer(self.column(blend));
            }
        }
        refuted
    }

    fn column(&self, blend: Blend) -> Column<Meaning> {
        let mut entries = self.rows.entries(blend.parts.iter().copied());
        let of_rules =
            (self.rows.areas.len()..).zip(self.rules.iter().map(|rule| rule.entry(&blend)));
        entries.extend(of_rules.filter(|&(_, entry)| entry != 0.0));
        Column {
            cost: 0.0,
            entries,
            meaning: Some(Rc::new(blend)),
        }
    }
}
