//! Tests of branch and price. The pricing bound must hold for every strip, and a problem that has a
//! layout must never be called infeasible.

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::area_classes::{AreaClass, area_classes};
use super::branching::{BranchConstraint, BranchVariable, Counted};
use super::duals::Duals;
use super::master::{Master, MasterResult};
use super::pattern::{Pattern, sum_by_key};
use super::pricing::Pricer;
use super::rows::Rows;
use super::search;
use crate::optimisation::{Budget, PartitionRng};
use crate::partition::oracle::{self, ROUNDING};
use crate::partition::search::item_types::{ItemType, ItemTypes};
use crate::partition::search::relaxation::continuous;
use crate::partition::search::remaining::{End, RemainingPlots};
use crate::partition::search::tests::{optima, planted, unlimited};
use crate::partition::search::tree::SearchResult;

/// The pattern of the strip with these ascending item types. Panics unless some area class holds
/// the strip with a margin for rounding.
fn pattern_of(
    item_types: &ItemTypes,
    remaining: &RemainingPlots,
    classes: &[AreaClass],
    types: &[ItemType],
) -> Pattern {
    let holds = |class: &AreaClass| {
        let suited = &remaining.types[class.plots.clone()];
        class
            .sums
            .widened(-remaining.slack(remaining.len()) / 2.0)
            .contains(item_types.sum(types))
            && class.counts.contains(&types.len())
            && types.iter().all(|item_type| suited.contains(item_type))
    };
    Pattern {
        class: classes
            .iter()
            .position(holds)
            .expect("a class holds the strip"),
        count: types.len(),
        parts: sum_by_key(types.iter().map(|&item_type| (item_type, 1.0)).collect()),
    }
}

fn random_variable(
    item_types: &ItemTypes,
    classes: &[AreaClass],
    random: &mut ChaCha8Rng,
) -> BranchVariable {
    let counted = if random.random_bool(0.5) {
        Counted::Strips(random.random_range(0..8))
    } else {
        Counted::Plots(random.random_range(0..item_types.areas.len() as ItemType))
    };
    let last_class = random
        .random_bool(0.8)
        .then(|| random.random_range(0..classes.len()));
    BranchVariable::new(last_class, counted)
}

#[test]
fn no_strip_has_a_dual_value_above_the_bound_of_its_class() {
    let mut random = ChaCha8Rng::seed_from_u64(0);
    for case in optima() {
        case.with_remaining(1.5, |item_types, remaining| {
            let classes = area_classes(&remaining);
            let of_types: Vec<f64> = item_types
                .areas
                .iter()
                .map(|_| random.random_range(-1.0..1.0))
                .collect();
            let constraints =
                [BranchConstraint::at_least, BranchConstraint::at_most].map(|constraint| {
                    (
                        constraint(random_variable(item_types, &classes, &mut random), 1.0),
                        random.random_range(0.0..1.0),
                    )
                });
            let of_plots = remaining
                .types
                .iter()
                .map(|&item_type| of_types[item_type as usize])
                .collect();
            let duals = Duals::new(&remaining, of_plots, constraints.to_vec());
            let mut pricer = Pricer::new(&remaining, &duals);
            for subset in 1..1_u32 << remaining.len() {
                let places: Vec<_> = (0..remaining.len())
                    .filter(|place| subset >> place & 1 == 1)
                    .collect();
                let types: Vec<_> = places.iter().map(|&place| remaining.types[place]).collect();
                if !remaining
                    .suitable_sums(places[0], places[places.len() - 1])
                    .contains(item_types.sum(&types))
                {
                    continue;
                }
                let strip = pattern_of(item_types, &remaining, &classes, &types);
                let of_constraints = constraints
                    .iter()
                    .map(|(constraint, dual)| dual * constraint.entry(&strip));
                let dual_value: f64 = types
                    .iter()
                    .map(|&item_type| of_types[item_type as usize])
                    .chain(of_constraints)
                    .sum();
                let (bound, _) = pricer.best(
                    strip.class,
                    &classes[strip.class],
                    dual_value - 1e-6,
                    &mut unlimited(),
                );
                assert!(dual_value <= bound, "{:?} {types:?}", case.instance);
            }
        });
    }
}

#[test]
fn constraints_that_a_layout_meets_are_never_called_infeasible() {
    let mut random = ChaCha8Rng::seed_from_u64(0);
    let mut imposed = 0;
    for case in optima().chain(planted().step_by(4)) {
        case.with_remaining(1.0, |item_types, remaining| {
            let classes = area_classes(&remaining);
            let rows = Rows::new(item_types, remaining.windows);
            let strips = case.strips_from(item_types, End::Small);
            let patterns: Vec<_> = strips
                .iter()
                .map(|(types, _)| pattern_of(item_types, &remaining, &classes, types))
                .collect();
            let layout: Vec<_> = patterns.iter().map(|pattern| (pattern, 1.0)).collect();
            let mut master = Master::new(&remaining, &classes, &rows);
            for _ in 0..12 {
                assert!(
                    matches!(master.solve(&mut unlimited()), MasterResult::Solved),
                    "{:?}",
                    case.instance
                );
                let variable = random_variable(item_types, &classes, &mut random);
                let (whole, value) = (variable.over(&layout), variable.over(&master.solution()));
                if (whole - value).abs() > 1e-3 {
                    let constraint = if whole > value {
                        BranchConstraint::at_least
                    } else {
                        BranchConstraint::at_most
                    };
                    master.impose(constraint(variable, whole));
                    imposed += 1;
                }
            }
        });
    }
    assert!(imposed > 100, "only {imposed} constraints were imposed");
}

#[test]
fn branch_and_price_alone_finds_the_optimum_and_proves_lower_targets_infeasible() {
    let mut random = PartitionRng::default();
    let (mut found, mut beyond_continuous) = (0, 0);
    for case in optima() {
        for factor in [1.0, 0.999] {
            case.with_remaining(factor, |item_types, remaining| {
                match search(
                    item_types,
                    remaining.windows,
                    &mut random,
                    &mut Budget::new(1_000_000, None),
                ) {
                    SearchResult::Found(strips) => {
                        let layout = item_types.layout(&strips);
                        oracle::assert_holds_each_plot_once(&case.instance, &layout);
                        let value = oracle::value(&case.instance, case.objective, &layout);
                        assert!(
                            value <= case.value * factor * ROUNDING,
                            "{:?}",
                            case.instance
                        );
                        found += 1;
                    }
                    SearchResult::Infeasible => {
                        assert!(factor < 1.0, "{:?}", case.instance);
                        beyond_continuous += usize::from(continuous::allows(&remaining, true));
                    }
                    SearchResult::Stopped(_) => {}
                }
            });
        }
    }
    assert!(
        found > 380 && beyond_continuous > 50,
        "{found} found, {beyond_continuous} proofs that the continuous relaxation misses"
    );
}
