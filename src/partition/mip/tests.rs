//! Tests of the mixed integer programming (MIP) methods, against the brute force of `oracle`.

use rayon::prelude::*;

use super::*;
use crate::partition::oracle::{self, assert_honest};
use crate::partition::{InstanceClass, Limits, Status, generate, peri_sum, solve, solve_within};

#[test]
fn the_mip_methods_equal_brute_force_on_several_threads() {
    let cases = [
        (Objective::PeriMax, Method::Mip),
        (Objective::AspectRatio, Method::Mip),
        (Objective::AspectRatio, Method::MipBisection),
    ];
    (0..12_usize).into_par_iter().for_each(|seed| {
        let instance = generate(InstanceClass::ALL[seed % 5], 5, seed as u64).unwrap();
        let (objective, method) = cases[seed % 3];
        let options = Options {
            method,
            ..Options::new(objective)
        };
        // Half of the cases get a limit that forbids the highest strip of the unconstrained
        // optimum.
        let sum = |items: &Vec<usize>| {
            items
                .iter()
                .map(|&item| instance.areas()[item])
                .sum::<f64>()
        };
        let tallest = oracle::optimum(&instance, objective)
            .1
            .iter()
            .map(sum)
            .fold(0.0, f64::max)
            / instance.length();
        let limits = Limits {
            strip_width: (seed >= 6).then_some((0.0, 0.99 * tallest)),
            ..Limits::default()
        };
        let result = solve_within(&instance, &options, &limits);
        let Some((optimum, _)) = oracle::best(&instance, objective, |layout| {
            oracle::keeps(&instance, &limits, layout)
        }) else {
            return assert!(matches!(result, Err(Error::Unmet { .. })));
        };
        let solution = result.unwrap();
        assert_honest(&instance, &options, &solution, optimum);
        assert!(oracle::keeps(&instance, &limits, &solution.strips));
        match method {
            Method::MipBisection => assert!(solution.value - solution.lower_bound < 0.01),
            _ => assert_eq!(solution.status, Status::Optimal),
        }
    });
}

#[test]
fn the_warm_start_satisfies_every_row_and_converts_to_its_value() {
    for objective in [Objective::PeriMax, Objective::AspectRatio] {
        let instance = generate(InstanceClass::Mu, 12, 3).unwrap();
        let layout = peri_sum::layout(&instance);
        let mut model = Model::new(&instance, &Constraints::new(&instance, &Limits::default()));
        let phi = model.minimise(objective, &layout);
        let mut values = vec![0.0; model.programme.variable_count()];
        for &(variable, value) in &model.start {
            values[variable.index()] = value;
        }
        for row in &model.rows {
            let terms = row
                .terms
                .iter()
                .map(|(variable, factor)| factor * values[variable.index()]);
            assert!(row.bounds.distance(terms.sum()) < 1e-9, "{row:?}");
        }
        let converted = model.converter(objective)(values[phi.index()]);
        assert!((converted / oracle::value(&instance, objective, &layout) - 1.0).abs() < 1e-9);
    }
}

#[test]
fn areas_beyond_the_solvers_tolerances_never_give_a_false_bound() {
    let instance = Instance::new(
        3036.3139938378504,
        182532.4016057165,
        vec![
            2.554043698503915,
            3446.011604314522,
            2620339.6906630485,
            551601894.1941179,
            2.8738385793274697,
        ],
    )
    .unwrap();
    let options = Options {
        method: Method::MipBisection,
        ..Options::new(Objective::AspectRatio)
    };
    match solve(&instance, &options) {
        Ok(solution) => assert_honest(
            &instance,
            &options,
            &solution,
            oracle::optimum(&instance, options.objective).0,
        ),
        Err(error) => assert!(matches!(error, Error::Mip(_))),
    }
}
