//! Tests of the partition solvers through `solve`, mostly against the brute force of `oracle`.

mod errors;
mod limits;

use super::oracle::{self, assert_honest, awkward_instance};
use super::*;

/// The objectives that minimise the worst plot. They are NP-hard, and need the search.
const MIN_MAX: [Objective; 2] = [Objective::PeriMax, Objective::AspectRatio];

/// Options that ask for the exact optimum, with no gap.
fn exactly(objective: Objective) -> Options {
    Options {
        gap: 0.0,
        ..Options::new(objective)
    }
}

fn small_instances(count: u64) -> impl Iterator<Item = Instance> {
    (0..count).map(|seed| awkward_instance(1 + seed as usize % 8, seed))
}

#[test]
fn every_objective_equals_brute_force() {
    for instance in small_instances(400) {
        for &objective in Objective::ALL {
            let solution = solve(&instance, &exactly(objective)).unwrap();
            assert_eq!(solution.status, Status::Optimal, "{instance:?} {objective}");
            assert_honest(
                &instance,
                &exactly(objective),
                &solution,
                oracle::optimum(&instance, objective).0,
            );
        }
    }
}

#[test]
fn a_search_that_is_cut_short_claims_no_more_than_it_proved() {
    let mut unproved = 0;
    for instance in small_instances(200) {
        for objective in MIN_MAX {
            let optimum = oracle::optimum(&instance, objective).0;
            for (effort, gap) in [
                (0.0, 1e-4),
                (1e-7, 0.0),
                (1e-6, 0.0),
                (3e-6, 1e-4),
                (1.0, 0.2),
            ] {
                let options = Options {
                    effort,
                    gap,
                    ..Options::new(objective)
                };
                let solution = solve(&instance, &options).unwrap();
                assert_honest(&instance, &options, &solution, optimum);
                unproved += usize::from(solution.status == Status::Feasible);
            }
        }
    }
    assert!(unproved > 100, "only {unproved} searches were cut short");
}

#[test]
fn peri_sum_equals_the_quadratic_programme() {
    for seed in 0..120 {
        let instance = awkward_instance(1 + 3 * seed as usize, seed);
        let unlimited = Constraints::new(&instance, &Limits::default());
        let contiguous = contiguous_dp::best(
            &instance,
            &instance.ascending(),
            Objective::PeriSum,
            &unlimited,
        )
        .unwrap();
        let solution = solve(&instance, &exactly(Objective::PeriSum)).unwrap();
        assert_eq!(solution.status, Status::Optimal);
        assert_honest(
            &instance,
            &exactly(Objective::PeriSum),
            &solution,
            oracle::value(&instance, Objective::PeriSum, &contiguous),
        );
    }
}

#[test]
fn ties_are_broken_as_brute_force_breaks_them() {
    for (instance, seed) in small_instances(200).zip(0_u64..) {
        let limits = Limits {
            keep_order: seed.is_multiple_of(3),
            ..Limits::default()
        };
        for objective in MIN_MAX {
            let strips = solve_within(&instance, &exactly(objective), &limits)
                .unwrap()
                .strips;
            let value = |objective, layout: &_| oracle::value(&instance, objective, layout);
            let ties = |layout: &_| {
                value(objective, layout) <= value(objective, &strips) * (1.0 + 1e-14)
                    && oracle::keeps(&instance, &limits, layout)
            };
            let next = objective.tie_breakers()[0];
            let (best, _) = oracle::best(&instance, next, ties).unwrap();
            assert!(
                value(next, &strips) <= best * (1.0 + 1e-9),
                "{instance:?} {objective}"
            );
        }
    }
}

#[test]
fn a_hundred_plots_are_proved_and_the_result_repeats() {
    for &class in InstanceClass::ALL {
        let instance = generate(class, 100, 1).unwrap();
        for objective in MIN_MAX {
            let solution = solve(&instance, &Options::new(objective)).unwrap();
            oracle::assert_holds_each_plot_once(&instance, &solution.strips);
            assert_eq!(solution.status, Status::Optimal, "{class} {objective}");
            assert_eq!(
                solve(&instance, &Options::new(objective)).unwrap(),
                solution
            );
        }
    }
}

#[test]
fn generated_instances_follow_the_paper_and_read_back() {
    for &class in InstanceClass::ALL {
        for (n, seed) in (1..60).zip(0..) {
            let instance = generate(class, n, seed).unwrap();
            assert_eq!(instance.areas().len(), n);
            assert_eq!(instance.to_string().parse(), Ok(instance.clone()));
            assert_eq!(generate(class, n, seed), Ok(instance.clone()));
            if matches!(
                class,
                InstanceClass::U | InstanceClass::Mu | InstanceClass::Mn
            ) {
                let whole = |area: &f64| area.fract() == 0.0 && (1.0..=200.0).contains(area);
                assert!(instance.areas().iter().all(whole));
                assert_eq!(
                    instance.areas().iter().sum::<f64>(),
                    instance.length() * instance.height()
                );
            }
        }
    }
    assert_eq!(generate(InstanceClass::U, 0, 0), Err(Error::Empty));
}

#[test]
fn plots_of_similar_size_in_short_strips_are_proved() {
    let areas = vec![
        310.1, 311.6, 351.2, 355.9, 356.0, 364.0, 374.7, 382.1, 390.6, 426.4, 440.1, 440.6, 459.0,
        468.3, 469.9, 476.3, 492.7, 499.9, 501.3, 535.2, 553.6, 558.5, 563.1, 584.7, 609.1, 612.4,
        624.9, 644.5, 644.8, 799.3,
    ];
    let instance = Instance::new(76.2876, areas.iter().sum::<f64>() / 76.2876, areas).unwrap();
    let solution = solve(&instance, &Options::new(Objective::AspectRatio)).unwrap();
    assert_eq!(solution.status, Status::Optimal);
    // Simulated annealing reaches the same value.
    assert!((solution.value - 1.30726).abs() < 2e-4, "{solution:?}");
}
