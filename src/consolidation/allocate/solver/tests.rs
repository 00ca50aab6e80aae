//! The search and its bounds against two oracles that share no code with them.

use good_lp::{Expression, ProblemVariables, ResolutionError, Solution, SolverModel, variable};

use super::instance::{FIELDS, HOUSEHOLDS};
use super::*;

/// A small task of any kind: round or ragged areas, splits forced or not, pins, unequal land.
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
        Window {
            low: area - pinned,
            high: area + pinned,
        }
    };
    let mut rooms: Vec<Window> = cuts.windows(2).map(room).collect();
    if rng.below(8) == 0 {
        rooms[0].high += 900.0 * share;
        rooms.push(Window {
            low: 0.0,
            high: 900.0 * share,
        });
    }
    let min_plot = rng.pick(&[0.0, 50.0, 97.0, 240.0]);
    let least = |room: &Window| {
        f64::min(
            min_plot / rng.pick(&[1.0, 1.0, 1.3]),
            room.middle().round() + 60.0 * f64::from(room.low == 0.0),
        )
    };
    Instance {
        least: rooms.iter().map(least).collect(),
        windows: [
            units
                .iter()
                .map(|units| Window::around(units * grain, share))
                .collect(),
            rooms,
        ],
        keep_small: rng.below(2) == 0,
        quota: Some(Window::around(grain, share + 1e-9)),
    }
}

fn pairs(instance: &Instance) -> Vec<[usize; 2]> {
    let [households, fields] = instance.everyone();
    households
        .iter()
        .flat_map(|&h| fields.iter().map(move |&f| [h, f]))
        .collect()
}

/// Tries every set of plots. One will do if, once each has its least part, every set of members
/// can draw what it still needs from its partners (Gale's theorem).
fn brute_force(instance: &Instance) -> Option<usize> {
    let pairs = pairs(instance);
    let will_do = |set: &u32| {
        let plots: Vec<[usize; 2]> = (0..pairs.len())
            .filter(|at| set >> at & 1 == 1)
            .map(|at| pairs[at])
            .collect();
        let mut left = instance.windows.clone();
        for (plot, side) in plots.iter().flat_map(|plot| [(plot, 0), (plot, 1)]) {
            left[side][plot[side]].low -= instance.least(plot[0], plot[1]);
            left[side][plot[side]].high -= instance.least(plot[0], plot[1]);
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
        .find(will_do)
        .map(|set| set.count_ones() as usize)
}

fn highs_optimum(instance: &Instance) -> Option<usize> {
    let pairs = pairs(instance);
    let mut variables = ProblemVariables::new();
    let amounts = variables.add_vector(variable().min(0), pairs.len());
    let used = variables.add_vector(variable().binary(), pairs.len());
    let plots: Expression = used.iter().sum();
    let mut model = variables
        .minimise(&plots)
        .using(good_lp::highs)
        .set_threads(1);
    for (at, &[household, field]) in pairs.iter().enumerate() {
        model.add_constraint(
            (amounts[at] - used[at] * instance.windows[HOUSEHOLDS][household].high).leq(0),
        );
        model.add_constraint((amounts[at] - used[at] * instance.least(household, field)).geq(0));
    }
    for side in [HOUSEHOLDS, FIELDS] {
        for (member, window) in instance.windows[side].iter().enumerate() {
            let own = (0..pairs.len()).filter(|&at| pairs[at][side] == member);
            let sum: Expression = own.map(|at| amounts[at]).sum();
            model.add_constraint(sum.clone().geq(window.low));
            model.add_constraint(sum.leq(window.high));
        }
    }
    match model.solve() {
        Ok(solution) => Some(solution.eval(&plots).round() as usize),
        Err(ResolutionError::Infeasible) => None,
        Err(other) => panic!("{other}"),
    }
}

#[track_caller]
fn assert_keeps_the_rules(instance: &Instance, parts: &[Assignment]) {
    let mut totals = instance.windows.clone().map(|side| vec![0.0; side.len()]);
    for part in parts {
        assert!(
            part.amount >= instance.least(part.household, part.field) - 1e-6,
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

/// Gives how many cases had no allocation, no split household and some.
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
            instance.windows, instance.least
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
fn a_large_least_part_may_force_more_plots_than_a_tree_has() {
    let exactly = |areas: [f64; 2]| areas.map(|area| Window::around(area, 1e-9)).to_vec();
    let instance = Instance {
        windows: [exactly([200.0, 200.0]), exactly([150.0, 250.0])],
        least: vec![75.0; 2],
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
            .least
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
