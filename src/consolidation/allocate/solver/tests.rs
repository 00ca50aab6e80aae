//! Compares the allocation solver's plots and bounds with two oracles that share no code with it:
//! a brute-force search and a plain mixed-integer model.

use highs::{HighsModelStatus, RowProblem, Sense};

use super::*;
use crate::optimisation::Interval;

/// A small random instance. Its areas may be round numbers, it may need split households, and it
/// may have pinned households and fields of different value.
fn random_instance(rng: &mut StableRng, households: usize, fields: usize) -> Instance {
    let grain = rng.pick(&[100.0, 100.0, 10.0, 0.1]);
    let mut holding = |_| (rng.between(150.0, 1_500.0) / grain).round();
    let units: Vec<f64> = (0..households).map(&mut holding).collect();
    let total: f64 = units.iter().sum();
    let mut cuts: Vec<f64> = (1..fields)
        .map(|_| rng.between(1.0, total - 1.0).round())
        .collect();
    cuts.extend([0.0, total]);
    cuts.sort_by(f64::total_cmp);
    cuts.dedup();
    let share = rng.pick(&[1e-9, 0.0013, 0.0013, 0.031]);
    let room = |cut: &[f64]| {
        let area = (cut[1] - cut[0]) * grain;
        let pinned = rng.pick(&[0.0, 0.0, 0.0, 0.0, 700.0]) * share;
        Interval {
            low: area - pinned,
            high: area + pinned,
        }
    };
    let mut rooms: Vec<Interval> = cuts.windows(2).map(room).collect();
    if rng.below(8) == 0 {
        rooms[0].high += 900.0 * share;
        rooms.push(Interval {
            low: 0.0,
            high: 900.0 * share,
        });
    }
    let min_plot = rng.pick(&[0.0, 50.0, 97.0, 240.0]);
    let least = |room: &Interval| {
        f64::min(
            min_plot / rng.pick(&[1.0, 1.0, 1.3]),
            room.middle().round() + 60.0 * f64::from(room.low == 0.0),
        )
    };
    Instance {
        min_parts: rooms.iter().map(least).collect(),
        windows: [
            units
                .iter()
                .map(|units| Interval::around(units * grain, share))
                .collect(),
            rooms,
        ],
        keep_small: rng.below(2) == 0,
        quota: Some(Interval::around(grain, share + 1e-9)),
    }
}

fn pairs(instance: &Instance) -> Vec<[usize; 2]> {
    let [households, fields] = instance.everyone();
    households
        .iter()
        .flat_map(|&h| fields.iter().map(move |&f| [h, f]))
        .collect()
}

/// The fewest plots, found by trying every set of plots. Each plot first gets its minimum part.
/// By Gale's theorem, the set is then valid if every set of households, and every set of fields,
/// can get what it still needs from its partners.
fn brute_force(instance: &Instance) -> Option<usize> {
    let pairs = pairs(instance);
    let is_valid = |set: &u32| {
        let plots: Vec<[usize; 2]> = (0..pairs.len())
            .filter(|at| set >> at & 1 == 1)
            .map(|at| pairs[at])
            .collect();
        let mut left = instance.windows.clone();
        for (plot, side) in plots.iter().flat_map(|plot| [(plot, 0), (plot, 1)]) {
            left[side][plot[side]].low -= instance.min_part(plot[0], plot[1]);
            left[side][plot[side]].high -= instance.min_part(plot[0], plot[1]);
        }
        let supplied = |side: usize, members: u32| {
            let chosen = |at: &usize| members >> at & 1 == 1;
            let need: f64 = (0..left[side].len())
                .filter(chosen)
                .map(|at| left[side][at].low)
                .sum();
            let partner = |at: &usize| {
                plots
                    .iter()
                    .any(|plot| plot[1 - side] == *at && chosen(&plot[side]))
            };
            let supply: f64 = (0..left[1 - side].len())
                .filter(partner)
                .map(|at| left[1 - side][at].high)
                .sum();
            need <= supply + 1e-9
        };
        left.iter().flatten().all(|window| window.high >= -1e-9)
            && (0..2).all(|side| (1..1 << left[side].len()).all(|members| supplied(side, members)))
    };
    let mut sets: Vec<u32> = (0..1 << pairs.len()).collect();
    sets.sort_by_key(|set| set.count_ones());
    sets.into_iter()
        .find(is_valid)
        .map(|set| set.count_ones() as usize)
}

/// The plain mixed-integer model, given to HiGHS directly.
fn highs_optimum(instance: &Instance) -> Option<usize> {
    let pairs = pairs(instance);
    let mut model = RowProblem::new();
    let mut amounts = Vec::new();
    for &[household, field] in &pairs {
        let (amount, used) = (
            model.add_column(0.0, 0.0..),
            model.add_integer_column(1.0, 0..=1),
        );
        let largest = instance.windows[HOUSEHOLDS][household].high;
        model.add_row(..=0.0, [(amount, 1.0), (used, -largest)]);
        model.add_row(
            0.0..,
            [(amount, 1.0), (used, -instance.min_part(household, field))],
        );
        amounts.push(amount);
    }
    for side in [HOUSEHOLDS, FIELDS] {
        for (member, window) in instance.windows[side].iter().enumerate() {
            let own = (0..pairs.len()).filter(|&at| pairs[at][side] == member);
            model.add_row(window.low..=window.high, own.map(|at| (amounts[at], 1.0)));
        }
    }
    let mut model = model.optimise(Sense::Minimise);
    model.set_option("threads", 1);
    let solved = model.solve();
    match solved.status() {
        HighsModelStatus::Optimal => Some(solved.objective_value().round() as usize),
        HighsModelStatus::Infeasible => None,
        other => panic!("{other:?}"),
    }
}

#[track_caller]
fn assert_keeps_the_rules(instance: &Instance, parts: &[Assignment]) {
    let mut totals = instance.windows.clone().map(|side| vec![0.0; side.len()]);
    for part in parts {
        assert!(
            part.amount >= instance.min_part(part.household, part.field) - 1e-6,
            "{part:?}"
        );
        totals[HOUSEHOLDS][part.household] += part.amount;
        totals[FIELDS][part.field] += part.amount;
    }
    for (total, window) in totals
        .iter()
        .flatten()
        .zip(instance.windows.iter().flatten())
    {
        assert!(
            (window.low - 1e-6..=window.high + 1e-6).contains(total),
            "{total} in {window:?}"
        );
    }
}

fn random_costs(instance: &Instance, rng: &mut StableRng) -> Costs {
    let table = pairs(instance)
        .iter()
        .map(|_| rng.between(0.0, 2.0) as f32)
        .collect();
    Costs {
        fields: instance.windows[FIELDS].len(),
        table,
    }
}

/// Checks the solver against the oracle. Returns the numbers of cases with no allocation, with no
/// split household, and with a split household.
fn compare(
    cases: u64,
    shapes: &[(usize, usize)],
    oracle: fn(&Instance) -> Option<usize>,
) -> [usize; 3] {
    let mut kinds = [0; 3];
    for seed in 0..cases {
        let mut rng = StableRng::new(seed, 0);
        let (households, fields) = rng.pick(shapes);
        let instance = random_instance(&mut rng, households, fields);
        let costs = (seed % 16 == 0).then(|| random_costs(&instance, &mut rng));
        let case = format!(
            "seed {seed}: {:?}, least {:?}",
            instance.windows, instance.min_parts
        );
        let found = solve(&instance, costs.as_ref(), rng);
        let Some(optimum) = oracle(&instance) else {
            assert_eq!(found.err(), Some(Infeasible::Proved), "{case}");
            kinds[0] += 1;
            continue;
        };
        let found = found.unwrap_or_else(|failure| panic!("{failure:?}, {case}"));
        assert_keeps_the_rules(&instance, &found.parts);
        assert_eq!(
            (found.parts.len(), found.lower_bound),
            (optimum, optimum),
            "{case}"
        );
        assert!(bound::max_plots(&instance) >= optimum, "{case}");
        let sums = [HOUSEHOLDS, FIELDS].map(|side| ReachableSums::of(&instance, side));
        assert!(bound::lower_bound(&instance, &sums) <= optimum, "{case}");
        kinds[1 + usize::from(optimum > households)] += 1;
    }
    kinds
}

#[test]
fn the_count_and_the_bound_equal_brute_force() {
    let kinds = compare(
        300,
        &[(1, 3), (2, 2), (2, 4), (3, 2), (3, 3), (4, 2), (4, 3)],
        brute_force,
    );
    assert!(kinds.iter().all(|&count| count >= 5), "{kinds:?}");
}

#[test]
fn the_count_and_the_bound_equal_highs() {
    let kinds = compare(60, &[(3, 5), (5, 4), (6, 3), (8, 2), (8, 3)], highs_optimum);
    assert!(kinds[1] >= 5 && kinds[2] >= 5, "{kinds:?}");
}

#[test]
fn a_large_minimum_part_may_force_more_plots_than_a_tree_has() {
    let exactly = |areas: [f64; 2]| areas.map(|area| Interval::around(area, 1e-9)).to_vec();
    let instance = Instance {
        windows: [exactly([200.0, 200.0]), exactly([150.0, 250.0])],
        min_parts: vec![75.0; 2],
        keep_small: false,
        quota: None,
    };
    let found = solve(&instance, None, StableRng::new(1, 0)).unwrap();
    assert_keeps_the_rules(&instance, &found.parts);
    assert_eq!((found.parts.len(), found.lower_bound), (4, 4));
}

#[test]
fn preferences_lower_the_cost_and_never_add_a_plot() {
    for (seed, households, fields) in [(1, 40, 4), (2, 30, 10), (3, 8, 14), (4, 60, 3)] {
        let mut rng = StableRng::new(seed, 0);
        let mut instance = random_instance(&mut rng, households, fields);
        instance
            .min_parts
            .iter_mut()
            .for_each(|least| *least = least.min(50.0));
        let costs = random_costs(&instance, &mut rng);
        let found = solve(&instance, Some(&costs), rng).unwrap();
        assert_keeps_the_rules(&instance, &found.parts);
        assert!((found.lower_bound..=found.without_preferences.len()).contains(&found.parts.len()));
        assert!(
            costs.of_parts(&instance, &found.parts)
                < costs.of_parts(&instance, &found.without_preferences)
        );
    }
}

/// The capacities of a solved instance change by a few percent, as they do under tracks.
#[test]
fn a_repair_gives_every_household_its_due_and_fills_every_field() {
    use super::{Moves, Targets, repair};
    use crate::optimisation::Interval;

    for seed in 0..24 {
        let mut rng = StableRng::new(seed, 0);
        let (fields, each) = (2 + rng.below(6), 4 + rng.below(12));
        let spread = [0.0, 900.0][seed as usize % 2];
        let dues = Vec::from_iter((0..fields * each).map(|_| 600.0 + spread * rng.share()));
        let part = |(household, &due): (usize, &f64)| super::Assignment {
            household,
            field: household / each,
            amount: due,
        };
        let mut parts = Vec::from_iter(dues.iter().enumerate().map(part));
        let factors = Vec::from_iter((0..fields).map(|_| rng.between(0.97, 1.03)));
        let mut capacities = vec![0.0; fields];
        for part in &mut parts {
            part.amount *= factors[part.field];
            capacities[part.field] += part.amount;
        }
        let scale = capacities.iter().sum::<f64>() / dues.iter().sum::<f64>();
        let targets = Targets {
            dues: dues.iter().map(|due| due * scale).collect(),
            capacities,
            min_parts: vec![100.0; fields],
            tolerance: 0.001,
            is_pinned: (0..dues.len()).map(|household| household == 0).collect(),
            required: [((1, 0), 200.0)].into(),
            beside: vec![None; dues.len()],
            costs: None,
        };
        let repaired = repair(&targets, &parts, Moves::ExchangesAndSplits);

        let total = |is_own: &dyn Fn(&super::Assignment) -> bool| -> f64 {
            repaired
                .iter()
                .filter(|p| is_own(p))
                .map(|p| p.amount)
                .sum()
        };
        for (household, &due) in targets.dues.iter().enumerate() {
            let got = total(&|part| part.household == household);
            assert!(Interval::around(due, 0.001 + 1e-9).contains(got), "{seed}");
        }
        for (field, capacity) in targets.capacities.iter().enumerate() {
            assert!((total(&|part| part.field == field) - capacity).abs() < 1e-6);
        }
        assert!(repaired.iter().all(|part| part.amount >= 100.0 - 1e-6));
        assert_eq!(total(&|part| part.household == 0 && part.field != 0), 0.0);
        assert!(total(&|part| (part.household, part.field) == (1, 0)) >= 200.0 - 1e-6);
        let splits_for_each_field = if spread > 0.0 { 1 } else { 2 };
        assert!(
            repaired.len() <= dues.len() + splits_for_each_field * fields,
            "{seed}"
        );
    }
}
