//! Tests of each relaxation and each tree search on its own. None may rule out a layout that
//! exists.

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::item_types::{ItemType, ItemTypes};
use super::relaxation::{cardinality, continuous};
use super::remaining::{End, RemainingPlots};
use super::strip_enumeration::StripEnumerator;
use super::tree::{Branching, Nogoods, SearchResult, Tree};
use crate::optimisation::Budget;
use crate::partition::constraints::Constraints;
use crate::partition::oracle::{self, ROUNDING, awkward_instance};
use crate::partition::solution::Layout;
use crate::partition::{Instance, Limits, Objective};

const ENDS: [End; 2] = [End::Small, End::Large];

/// An instance with a layout of this value.
pub(super) struct Case {
    pub(super) instance: Instance,
    pub(super) objective: Objective,
    pub(super) value: f64,
    layout: Layout,
}

impl Case {
    /// Calls `check` with all the plots, and their windows for a target of `factor` times the
    /// value.
    pub(super) fn with_remaining<T>(
        &self,
        factor: f64,
        check: impl FnOnce(&ItemTypes, RemainingPlots) -> T,
    ) -> T {
        let item_types = ItemTypes::new(&self.instance);
        let constraints = Constraints::new(&self.instance, &Limits::default());
        let windows = item_types.windows(&constraints.at_most(self.objective, self.value * factor));
        check(&item_types, RemainingPlots::all(&item_types, &windows))
    }

    /// The layout's strips, each as ascending item types and an area, sorted by area from one end.
    pub(super) fn strips_from(
        &self,
        item_types: &ItemTypes,
        end: End,
    ) -> Vec<(Vec<ItemType>, f64)> {
        let with_sum = |mut types: Vec<ItemType>| {
            types.sort_unstable();
            let sum = item_types.sum(&types);
            (types, sum)
        };
        let mut strips: Vec<_> = item_types
            .types_of(&self.layout)
            .into_iter()
            .map(with_sum)
            .collect();
        strips.sort_by(|one, other| one.1.total_cmp(&other.1));
        if end == End::Large {
            strips.reverse();
        }
        strips
    }
}

/// Small instances with their optimal layouts, found by brute force.
pub(super) fn optima() -> impl Iterator<Item = Case> {
    (0..400).map(|seed| {
        let instance = awkward_instance(2 + seed as usize / 2 % 7, seed);
        let objective = [Objective::PeriMax, Objective::AspectRatio][seed as usize % 2];
        let (value, layout) = oracle::optimum(&instance, objective);
        Case {
            instance,
            objective,
            value,
            layout,
        }
    })
}

/// Instances too large for brute force, each with a good layout. Some plots are swapped at random,
/// so that the strips are not contiguous in the sorted order.
pub(super) fn planted() -> impl Iterator<Item = Case> {
    (0..100).map(|seed| {
        let instance = awkward_instance(30 + seed as usize / 2, seed);
        let mut layout = crate::partition::peri_sum::layout(&instance);
        let mut random = ChaCha8Rng::seed_from_u64(seed);
        for _ in 0..seed % 9 {
            let [one, other] = [(); 2].map(|()| {
                let strip = random.random_range(0..layout.len());
                (strip, random.random_range(0..layout[strip].len()))
            });
            (layout[one.0][one.1], layout[other.0][other.1]) =
                (layout[other.0][other.1], layout[one.0][one.1]);
        }
        let objective = Objective::AspectRatio;
        Case {
            value: oracle::value(&instance, objective, &layout),
            instance,
            objective,
            layout,
        }
    })
}

pub(super) fn unlimited() -> Budget {
    Budget::new(u64::MAX, None)
}

#[test]
fn squares_bound_every_objective() {
    for Case { instance, .. } in optima().take(100) {
        for &objective in Objective::ALL {
            assert!(
                objective.bound_of_squares(&instance)
                    <= oracle::optimum(&instance, objective).0 * ROUNDING
            );
        }
    }
}

#[test]
fn windows_hold_the_strips_of_a_layout_at_its_own_value() {
    for case in optima().chain(planted()) {
        case.with_remaining(1.0, |item_types, remaining| {
            for (types, sum) in case.strips_from(item_types, End::Small) {
                for place in types
                    .iter()
                    .map(|&item_type| item_types.starts[item_type as usize])
                {
                    assert!(
                        remaining.suitable_sums(place, place).contains(sum),
                        "{:?}",
                        case.instance
                    );
                }
            }
        });
    }
}

#[test]
fn the_continuous_relaxation_keeps_every_cut_of_a_layout() {
    let mut refuted = 0;
    for case in optima().chain(planted()) {
        case.with_remaining(1.0, |item_types, remaining| {
            assert!(continuous::allows(&remaining, true), "{:?}", case.instance);
            for end in ENDS {
                let cuts = continuous::cuts(&remaining, end).unwrap();
                let mut used = 0.0;
                for (_, sum) in case.strips_from(item_types, end) {
                    used += sum;
                    let slack = remaining.slack(remaining.len()) / 4.0;
                    assert!(
                        cuts.iter().any(|cut| cut.widened(slack).contains(used)),
                        "{:?}",
                        case.instance
                    );
                }
            }
        });
        refuted += case.with_remaining(0.99, |_, remaining| {
            usize::from(!continuous::allows(&remaining, true))
        });
    }
    assert!(
        refuted > 200,
        "the relaxation is within 1% in only {refuted} cases"
    );
}

#[test]
fn the_cardinality_relaxation_keeps_the_lowest_and_the_highest_strip_of_a_layout() {
    let mut beyond_continuous = 0;
    for case in optima().chain(planted()) {
        for end in ENDS {
            case.with_remaining(1.0, |item_types, remaining| {
                let (types, sum) = case.strips_from(item_types, end).swap_remove(0);
                let families =
                    cardinality::first_strips(&remaining, end, &mut unlimited()).unwrap();
                let holds = families
                    .iter()
                    .any(|family| family.holds(&remaining, end, &types, sum));
                assert!(holds, "{:?} {end:?}", case.instance);
            });
            beyond_continuous += case.with_remaining(0.999, |_, remaining| {
                let families =
                    cardinality::first_strips(&remaining, end, &mut unlimited()).unwrap();
                usize::from(families.is_empty() && continuous::allows(&remaining, true))
            });
        }
    }
    assert!(
        beyond_continuous > 50,
        "it beats the continuous relaxation in only {beyond_continuous} cases"
    );
}

#[test]
fn the_cardinality_relaxation_stops_soon_after_its_budget() {
    let instance = awkward_instance(1000, 4);
    let item_types = ItemTypes::new(&instance);
    let constraints = Constraints::new(&instance, &Limits::default());
    let windows = item_types.windows(&constraints.at_most(Objective::AspectRatio, 1e4));
    let mut budget = Budget::new(1_000_000, None);
    let families = cardinality::first_strips(
        &RemainingPlots::all(&item_types, &windows),
        End::Small,
        &mut budget,
    );
    assert!(
        families.is_none() && budget.spent() < 1_005_000,
        "{budget:?}"
    );
}

#[test]
fn each_tree_alone_finds_the_optimum_and_proves_lower_targets_infeasible() {
    for case in optima() {
        for branching in [
            Branching::NearestEnd,
            Branching::Largest,
            Branching::Cardinality,
        ] {
            // The nogoods from a target below the optimum must not hide the optimum.
            let mut nogoods = Nogoods::default();
            let mut search = |factor| {
                let tree = Tree {
                    branching,
                    target: case.value * factor,
                    limits_perimeter: case.objective == Objective::PeriMax,
                };
                case.with_remaining(factor, |item_types, remaining| {
                    match tree.search(remaining, &mut nogoods, &mut unlimited()) {
                        SearchResult::Found(strips) => Some(item_types.layout(&strips)),
                        SearchResult::Infeasible => None,
                        SearchResult::Stopped(_) => panic!("the budget has no limit"),
                    }
                })
            };
            assert_eq!(
                search(1.0 - 1e-9),
                None,
                "{:?} {branching:?}",
                case.instance
            );
            let layout = search(1.0).unwrap_or_else(|| panic!("{:?} {branching:?}", case.instance));
            oracle::assert_holds_each_plot_once(&case.instance, &layout);
            assert!(
                oracle::value(&case.instance, case.objective, &layout) <= case.value * ROUNDING
            );
        }
    }
}

#[test]
fn every_suitable_strip_of_an_end_plot_is_listed_once() {
    for (case, end) in optima().zip([End::Small, End::Small, End::Large].into_iter().cycle()) {
        case.with_remaining(1.3, |item_types, remaining| {
            let mut strips = StripEnumerator::with_first(end);
            let mut listed: Vec<_> =
                std::iter::from_fn(|| strips.next(&remaining, &mut unlimited())).collect();
            listed.sort();
            let subsets = (0..1_u32 << remaining.len())
                .filter(|subset| subset >> end.place(&remaining, 0) & 1 == 1);
            let mut expected: Vec<Vec<ItemType>> = subsets
                .filter_map(|subset| {
                    let places: Vec<_> = (0..remaining.len())
                        .filter(|place| subset >> place & 1 == 1)
                        .collect();
                    let types: Vec<_> =
                        places.iter().map(|&place| remaining.types[place]).collect();
                    let suits = |&place: &usize| {
                        remaining
                            .suitable_sums(place, place)
                            .contains(item_types.sum(&types))
                    };
                    places.iter().all(suits).then_some(types)
                })
                .collect();
            expected.sort();
            expected.dedup();
            assert_eq!(listed, expected, "{:?}", case.instance);
        });
    }
}
