//! The textbook mixed-integer model of allocation, which the benchmark compares fieldcut with.
//!
//! Each pair of a household and a field has an area, and a binary variable that says whether the
//! pair is a plot. HiGHS minimises the number of plots.

use highs::{HighsModelStatus, RowProblem, Sense};

use crate::communes::Commune;

pub fn fewest_plots(commune: &Commune, tolerance: f64, min_plot: f64) -> usize {
    let mut problem = RowProblem::new();
    let mut in_field = vec![Vec::new(); commune.fields.len()];
    for &due in &commune.holdings {
        let (least, most) = (due * (1.0 - tolerance), due * (1.0 + tolerance));
        let mut received = Vec::new();
        for (terms, &field) in in_field.iter_mut().zip(&commune.fields) {
            let area = problem.add_column(0.0, 0.0..);
            let used = problem.add_integer_column(1.0, 0..=1);
            problem.add_row(..=0.0, [(area, 1.0), (used, -field.min(most))]);
            problem.add_row(0.0.., [(area, 1.0), (used, -min_plot)]);
            received.push((area, 1.0));
            terms.push((area, 1.0));
        }
        problem.add_row(least.., &received);
        problem.add_row(..=most, &received);
    }
    for (terms, &area) in in_field.iter().zip(&commune.fields) {
        problem.add_row(area..=area, terms);
    }
    let mut model = problem.optimise(Sense::Minimise);
    model.set_option("threads", 1);
    let solved = model.solve();
    assert_eq!(solved.status(), HighsModelStatus::Optimal);
    solved.objective_value().round() as usize
}
