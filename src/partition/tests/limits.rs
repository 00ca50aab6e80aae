//! Tests that the partition solvers keep a minimum width, a range of strip widths and a drawn
//! order, and that they fail only if no layout keeps them.

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::*;

/// Random limits that are tight enough to matter for this instance.
fn random_limits(instance: &Instance, seed: u64) -> Limits {
    let mut random = ChaCha8Rng::seed_from_u64(seed);
    let side = |item: usize| instance.areas()[item].sqrt();
    let (smallest, any) = (side(instance.ascending()[0]), side(0));
    let least = any * random.random_range(0.3..1.2);
    Limits {
        min_width: random
            .random_bool(0.6)
            .then(|| smallest * random.random_range(0.4..1.0)),
        strip_width: random
            .random_bool(0.6)
            .then(|| (least, least * random.random_range(1.1..2.5))),
        keep_order: random.random_bool(0.3),
    }
}

#[test]
fn limits_are_kept_and_met_whenever_they_can_be() {
    let (mut met, mut unmet) = (0, 0);
    for (instance, seed) in small_instances(500).zip(0..) {
        let limits = random_limits(&instance, seed);
        let keeps = |layout: &_| oracle::keeps(&instance, &limits, layout);
        for &objective in Objective::ALL {
            match (
                solve_within(&instance, &exactly(objective), &limits),
                oracle::best(&instance, objective, keeps),
            ) {
                (Ok(solution), Some((optimum, _))) => {
                    assert!(keeps(&solution.strips), "{instance:?} {limits:?}");
                    assert_eq!(solution.status, Status::Optimal);
                    assert_honest(&instance, &exactly(objective), &solution, optimum);
                    met += 1;
                }
                (Err(Error::Unmet { proved: true, .. }), None) => unmet += 1,
                other => panic!("{instance:?} {limits:?} {objective}: {other:?}"),
            }
        }
    }
    assert!(met > 300 && unmet > 300, "{met} met, {unmet} unmet");
}

#[test]
fn unmet_limits_name_the_plot_only_if_it_is_at_fault() {
    let instance = Instance::new(20.0, 20.0, vec![191.0, 9.0, 200.0]).unwrap();
    let blamed = |limits| match solve_within(&instance, &Options::default(), &limits) {
        Err(Error::Unmet { item, proved: true }) => item,
        other => panic!("{other:?}"),
    };
    assert_eq!(
        blamed(Limits {
            min_width: Some(3.1),
            ..Limits::default()
        }),
        Some(1)
    );
    assert_eq!(
        blamed(Limits {
            strip_width: Some((1.0, 9.9)),
            ..Limits::default()
        }),
        Some(2)
    );
    assert_eq!(
        blamed(Limits {
            strip_width: Some((21.0, 30.0)),
            ..Limits::default()
        }),
        None
    );
    assert_eq!(
        blamed(Limits {
            strip_width: Some((11.0, 19.0)),
            ..Limits::default()
        }),
        None
    );
}

#[test]
fn a_limit_that_is_met_exactly_is_met() {
    let instance = Instance::new(0.3, 0.7, vec![0.01; 21]).unwrap();
    for keep_order in [false, true] {
        let limits = Limits {
            min_width: Some(0.1),
            strip_width: Some((0.1, 0.1)),
            keep_order,
        };
        assert_eq!(
            solve_within(&instance, &Options::default(), &limits)
                .unwrap()
                .strips
                .len(),
            7
        );
    }
}

#[test]
fn a_strip_that_misses_a_limit_by_rounding_hides_no_other_layout() {
    for seed in 0..150 {
        let instance = awkward_instance(7, 1 + 7 * seed);
        let free = solve(&instance, &Options::default()).unwrap().strips;
        let sum = |items: &Vec<usize>| evaluation::StripStats::of(&instance, items).sum;
        let lowest = free.iter().map(sum).fold(f64::INFINITY, f64::min) / instance.length();
        let limits = Limits {
            strip_width: Some((lowest * (1.0 + 1.5 * instance.rounding()), f64::INFINITY)),
            ..Limits::default()
        };
        let keeps = |layout: &_| oracle::keeps(&instance, &limits, layout);
        if let Some((optimum, _)) = oracle::best(&instance, Objective::PeriSum, keeps) {
            let options = exactly(Objective::PeriSum);
            let solution = solve_within(&instance, &options, &limits).unwrap();
            assert_honest(&instance, &options, &solution, optimum);
        }
    }
}
