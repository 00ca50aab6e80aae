//! The branching rule of branch and price, and its cuts. A *cut* here is an extra constraint, not a
//! cut through land.
//!
//! The linear programme (LP) uses strips in fractional amounts. A *branching variable* is a count
//! of strips or of plots, summed over the LP's solution. In a real layout every such count is a
//! whole number. So if it is 2.4 in the LP, the two branches "at most 2" and "at least 3" lose no
//! layout.
//!
//! A solution is a list of patterns (possible strips) with their amounts. Each pattern belongs to
//! an area class, and the classes are numbered by ascending strip area. An area class is an
//! interval of strip areas. An item type stands for all plots of one area.

use super::area_classes::AreaClass;
use super::pattern::Pattern;
use crate::partition::search::item_types::{ItemType, ItemTypes};

/// Variables that are more than 0.05 from a whole number are preferred. If there is none, more than
/// 1e-4 is enough.
const FRACTIONS: [f64; 2] = [0.05, 1e-4];

/// What a branching variable counts.
#[derive(Clone, Copy, Debug)]
pub(super) enum Counted {
    /// The strips with at least this many plots.
    Strips(usize),
    /// The plots of this item type or a larger one.
    Plots(ItemType),
}

/// A count over the strips of the area classes up to `last_class`, or of all classes if that is
/// None.
#[derive(Clone, Copy, Debug)]
pub(super) struct BranchVariable {
    last_class: Option<usize>,
    pub(super) counted: Counted,
}

impl BranchVariable {
    pub(super) fn new(last_class: Option<usize>, counted: Counted) -> Self {
        Self {
            last_class,
            counted,
        }
    }

    /// Whether the strips of this area class are counted.
    pub(super) fn covers(self, class: usize) -> bool {
        self.last_class.is_none_or(|last| class <= last)
    }

    /// What one strip of this pattern adds to the count.
    pub(super) fn of(self, pattern: &Pattern) -> f64 {
        match self.counted {
            _ if !self.covers(pattern.class) => 0.0,
            Counted::Strips(least) => f64::from(pattern.count >= least),
            Counted::Plots(least) => {
                let parts = pattern
                    .parts
                    .iter()
                    .filter(|(item_type, _)| *item_type >= least);
                parts.map(|(_, part)| part).sum()
            }
        }
    }

    /// The variable's value in a solution.
    pub(super) fn over(self, solution: &[(&Pattern, f64)]) -> f64 {
        solution
            .iter()
            .map(|&(pattern, amount)| amount * self.of(pattern))
            .sum()
    }
}

/// The constraint `sign * variable >= least`, where `sign` is 1 or -1.
#[derive(Clone, Copy, Debug)]
pub(super) struct BranchConstraint {
    pub(super) variable: BranchVariable,
    pub(super) sign: f64,
    pub(super) least: f64,
}

impl BranchConstraint {
    pub(super) fn at_least(variable: BranchVariable, least: f64) -> Self {
        Self {
            variable,
            sign: 1.0,
            least,
        }
    }

    pub(super) fn at_most(variable: BranchVariable, most: f64) -> Self {
        Self {
            variable,
            sign: -1.0,
            least: -most,
        }
    }

    /// The pattern's coefficient in this constraint's row of the LP.
    pub(super) fn entry(self, pattern: &Pattern) -> f64 {
        self.sign * self.variable.of(pattern)
    }
}

/// A set of the constraints of a node. Bit `i` stands for the constraint that was added at depth
/// `i`.
pub(super) type ConstraintSet = u128;

/// A variable to branch on, or None if all are whole. `solution` must be sorted by area class.
///
/// `recent` holds the variables whose subtrees were finished most recently. The first of them that
/// is fractional is taken. If there is none, the total number of strips is tried. After that, these
/// counts are tried in order:
///
/// 1. all strips with at least some number of plots;
/// 2. the strips up to some area class;
/// 3. the plots in those strips;
/// 4. the plots of at least some size in those strips.
pub(super) fn fractional(
    solution: &[(&Pattern, f64)],
    classes: &[AreaClass],
    mut recent: impl Iterator<Item = BranchVariable>,
) -> Option<BranchVariable> {
    let fraction = |value: f64| (value - value.round()).abs();
    let of_all = |least| BranchVariable::new(None, Counted::Strips(least));
    let is_open =
        |least| move |variable: &BranchVariable| fraction(variable.over(solution)) > least;
    let first = recent
        .find(is_open(0.01))
        .or(Some(of_all(0)).filter(is_open(FRACTIONS[1])));
    if first.is_some() {
        return first;
    }

    // For each entry of `FRACTIONS` and each of the four sorts above: the best variable and its
    // score.
    let mut best = [[(None, 0.0); 4]; FRACTIONS.len()];
    let mut offer = |sort: usize, variable, value, weight: f64| {
        let score = weight * fraction(value);
        for (best, least) in best.iter_mut().zip(FRACTIONS) {
            if fraction(value) > least && score > best[sort].1 {
                best[sort] = (Some(variable), score);
            }
        }
    };
    for variable in solution.iter().map(|(pattern, _)| of_all(pattern.count)) {
        offer(0, variable, variable.over(solution), 1.0);
    }
    let (mut strips, mut plots) = (0.0, Vec::new());
    for (&(pattern, amount), (next, _)) in solution.iter().zip(solution.iter().skip(1)) {
        strips += amount;
        add_plots(&mut plots, pattern, amount);
        if pattern.class == next.class {
            continue;
        }
        let between =
            |counted| BranchVariable::new(Some(pattern.class.midpoint(next.class - 1)), counted);
        // Prefer to separate classes that are far apart. A strip that is split between such classes
        // is the least like a real strip.
        let distance =
            classes[next.class].sums.high / classes[pattern.class].sums.high - 1.0 + f64::EPSILON;
        offer(1, between(Counted::Strips(0)), strips, distance);
        for (item_type, value) in from_largest(&plots) {
            offer(
                if item_type == 0 { 2 } else { 3 },
                between(Counted::Plots(item_type)),
                value,
                distance,
            );
        }
    }
    best.as_flattened()
        .iter()
        .find_map(|&(variable, _)| variable)
}

/// A cut: a constraint that every layout meets, but that the solution violates.
///
/// Several item types may share a row of the LP. The solution can then use too many or too few of
/// the plots from some size upwards. The cut corrects the largest such error.
///
/// `branch` is the variable that the search would otherwise branch on. Returns `None` if `branch`
/// counts over all area classes, or if the error is small.
pub(super) fn violated_cut(
    solution: &[(&Pattern, f64)],
    item_types: &ItemTypes,
    branch: Option<BranchVariable>,
) -> Option<BranchConstraint> {
    let tolerance = match branch.map(|variable| (variable.last_class, variable.counted)) {
        Some((None, _)) => return None,
        Some((_, Counted::Strips(_))) => 1.0,
        _ => 0.3,
    } * (item_types.areas.len() as f64 / 100.0).max(1.0);
    let mut plots = vec![0.0; item_types.areas.len()];
    for &(pattern, amount) in solution {
        add_plots(&mut plots, pattern, amount);
    }
    let available = |item_type: ItemType| {
        (item_types.types.len() - item_types.starts[item_type as usize]) as f64
    };
    let (item_type, excess) = from_largest(&plots)
        .map(|(item_type, used)| (item_type, used - available(item_type)))
        .max_by(|one, other| one.1.abs().total_cmp(&other.1.abs()))?;
    let constraint = if excess > 0.0 {
        BranchConstraint::at_most
    } else {
        BranchConstraint::at_least
    };
    (excess.abs() > tolerance).then(|| {
        constraint(
            BranchVariable::new(None, Counted::Plots(item_type)),
            available(item_type),
        )
    })
}

/// Adds the plots of `amount` strips of this pattern to the totals for each item type.
fn add_plots(by_type: &mut Vec<f64>, pattern: &Pattern, amount: f64) {
    for &(item_type, part) in &pattern.parts {
        by_type.resize(by_type.len().max(item_type as usize + 1), 0.0);
        by_type[item_type as usize] += amount * part;
    }
}

/// Each item type from the largest down, with the number of plots of that type or a larger one.
fn from_largest(by_type: &[f64]) -> impl Iterator<Item = (ItemType, f64)> {
    by_type
        .iter()
        .enumerate()
        .rev()
        .scan(0.0, |sum, (item_type, plots)| {
            *sum += plots;
            Some((item_type as ItemType, *sum))
        })
}
