//! One instance of the `paper` benchmark, with its published figures and the search's results.

use fieldcut::partition::{Instance, Objective};

use crate::published::Published;
use crate::timed::Timed;

/// An instance with the search's solution for each objective.
pub struct Case {
    pub name: String,
    pub instance: Instance,
    pub published: Option<Published>,
    pub solutions: Vec<(Objective, Timed)>,
}

impl Case {
    /// The search's solution for this objective.
    pub fn search(&self, objective: Objective) -> &Timed {
        let solved = self
            .solutions
            .iter()
            .find(|(solved, _)| *solved == objective);
        &solved.expect("every objective is solved").1
    }

    /// The class of the instance: the part of its name before the first hyphen.
    pub fn class(&self) -> &str {
        self.name.split('-').next().unwrap_or_default()
    }
}
