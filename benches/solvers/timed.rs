//! Solves an instance and measures the time, for all the solver benchmarks.

use std::time::Instant;

use fieldcut::partition::{self, Instance, Options, Solution};

/// The result of any step of a benchmark. An error is printed, and ends the program.
pub type Fallible<T = ()> = Result<T, Box<dyn std::error::Error>>;

/// A solution with the time that it took.
pub struct Timed {
    pub solution: Solution,
    pub seconds: f64,
}

impl Timed {
    pub fn solve(instance: &Instance, options: &Options) -> Fallible<Self> {
        let start = Instant::now();
        let solution = partition::solve(instance, options)?;
        Ok(Self {
            solution,
            seconds: start.elapsed().as_secs_f64(),
        })
    }

    pub fn is_proved(&self) -> bool {
        self.solution.status == partition::Status::Optimal
    }
}
