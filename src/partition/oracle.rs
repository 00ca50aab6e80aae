//! A brute-force solver and hard instances, which the tests check the real solvers against.
//!
//! It tries every way to group the plots into strips, so it suits up to about ten plots. It
//! computes the objectives from the plots' sides, and shares no arithmetic with the solvers.

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::solution::Layout;
use super::{Instance, Limits, Objective, Options, Solution, Status};

/// The factor by which two ways of computing one value may differ.
pub(super) const ROUNDING: f64 = 1.0 + 1e-11;

/// An instance that is likely to expose rounding errors. Depending on the seed, its areas are
/// equal, almost equal, multiples of one unit or very different in size.
pub(super) fn awkward_instance(n: usize, seed: u64) -> Instance {
    let mut random = ChaCha8Rng::seed_from_u64(seed);
    let scale = [1.0, 0.1, 360.0 * 1.0173, 1e-9, 1e12][random.random_range(0..5)];
    let mut draw = || match seed % 7 {
        0 => f64::from(random.random_range(1..=200)),
        1 => f64::from(random.random_range(1..=4)),
        2 => random.random_range(99.0..101.0),
        3 => random.random_range(100.0..250.0),
        4 => 10_f64.powf(random.random_range(0.0..4.0)),
        5 => [100.0, 137.3, 137.3 + 1e-9][random.random_range(0..3)],
        _ => f64::from(random.random_range(1..=3_i32).pow(2)),
    };
    let mut areas: Vec<f64> = (0..n).map(|_| scale * draw()).collect();
    if seed.is_multiple_of(11) {
        areas[0] = areas.iter().sum();
    }
    let total: f64 = areas.iter().sum();
    let length = match seed % 5 {
        0 => total.sqrt() * 10_f64.powf(random.random_range(-1.0..1.0)),
        // The length fits a whole number of square plots. Rounding matters most here.
        1 => areas[0].sqrt() * f64::from(random.random_range(1..=4)),
        _ => total.sqrt() * random.random_range(0.5..1.7),
    };
    Instance::new(length, total / length, areas).unwrap()
}

/// Calls `visit` with every way to group the first `n` plots.
pub(super) fn each_layout(n: usize, visit: &mut dyn FnMut(&mut Layout)) {
    let Some(last) = n.checked_sub(1) else {
        return visit(&mut Vec::new());
    };
    each_layout(last, &mut |layout| {
        for strip in 0..layout.len() {
            layout[strip].push(last);
            visit(layout);
            layout[strip].pop();
        }
        layout.push(vec![last]);
        visit(layout);
        layout.pop();
    });
}

/// The length and height of every plot.
fn sides<'a>(instance: &'a Instance, layout: &'a Layout) -> impl Iterator<Item = (f64, f64)> + 'a {
    layout.iter().flat_map(|items| {
        let areas = items.iter().map(|&item| instance.areas()[item]);
        let height = areas.clone().sum::<f64>() / instance.length();
        areas.map(move |area| (area / height, height))
    })
}

/// The objective's value for a layout.
pub(super) fn value(instance: &Instance, objective: Objective, layout: &Layout) -> f64 {
    let sides = sides(instance, layout);
    match objective {
        Objective::PeriSum => sides.map(|(a, b)| 2.0 * (a + b)).sum(),
        Objective::PeriMax => sides.map(|(a, b)| 2.0 * (a + b)).fold(0.0, f64::max),
        Objective::AspectRatio => sides.map(|(a, b)| a.max(b) / a.min(b)).fold(0.0, f64::max),
    }
}

/// Whether the layout keeps the limits, with no margin for rounding.
pub(super) fn keeps(instance: &Instance, limits: &Limits, layout: &Layout) -> bool {
    let (least, most) = limits.strip_width.unwrap_or((0.0, f64::INFINITY));
    let wide = |(length, height): (f64, f64)| {
        length.min(height) >= limits.min_width.unwrap_or(0.0) && (least..=most).contains(&height)
    };
    (!limits.keep_order || layout.iter().flatten().is_sorted()) && sides(instance, layout).all(wide)
}

/// The best of the layouts that `allowed` accepts, with its value.
pub(super) fn best(
    instance: &Instance,
    objective: Objective,
    allowed: impl Fn(&Layout) -> bool,
) -> Option<(f64, Layout)> {
    let mut best: Option<(f64, Layout)> = None;
    each_layout(instance.areas().len(), &mut |layout| {
        let value = value(instance, objective, layout);
        if best.as_ref().is_none_or(|(least, _)| value < *least) && allowed(layout) {
            best = Some((value, layout.clone()));
        }
    });
    best
}

pub(super) fn optimum(instance: &Instance, objective: Objective) -> (f64, Layout) {
    best(instance, objective, |_| true).unwrap()
}

#[track_caller]
pub(super) fn assert_holds_each_plot_once(instance: &Instance, layout: &Layout) {
    let mut items = layout.concat();
    items.sort_unstable();
    assert!(
        items.into_iter().eq(0..instance.areas().len()),
        "{layout:?}"
    );
    assert!(layout.iter().all(|items| !items.is_empty()), "{layout:?}");
}

/// Asserts that the solution holds each plot once and reports its true value, and that its bound
/// and its status agree with the true `optimum`.
#[track_caller]
pub(super) fn assert_honest(
    instance: &Instance,
    options: &Options,
    solution: &Solution,
    optimum: f64,
) {
    let context = format!("{instance:?} {options:?} {solution:?} against {optimum}");
    assert_holds_each_plot_once(instance, &solution.strips);
    let value = self::value(instance, options.objective, &solution.strips);
    assert!(
        value <= solution.value * ROUNDING && solution.value <= value * ROUNDING,
        "{context}"
    );
    assert!(solution.lower_bound <= optimum * ROUNDING, "{context}");
    if solution.status == Status::Optimal {
        assert!(
            value <= optimum * (1.0 + options.gap.max(1e-9)),
            "{context}"
        );
    }
}
