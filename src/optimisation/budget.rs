//! The stopping rule of a search: a number of steps, and optionally a deadline.
//!
//! A search that stops after a number of steps gives the same result on every machine. A search
//! that stops by the clock does not, so there is a deadline only if the user asks for one.

use std::time::Instant;

/// The number of steps between two readings of the clock, which is slow to read.
const CLOCK_INTERVAL: u64 = 1 << 16;

/// Counts the steps of a search. One step is about one visit to one plot, household or field.
#[derive(Debug)]
pub(crate) struct Budget {
    spent: u64,
    limit: u64,
    deadline: Option<Instant>,
    /// The clock is read again when `spent` reaches this.
    next_clock_reading: u64,
}

impl Budget {
    pub fn new(limit: u64, deadline: Option<Instant>) -> Self {
        Self {
            spent: 0,
            limit,
            deadline,
            next_clock_reading: 0,
        }
    }

    /// A budget without a deadline.
    pub fn steps(limit: usize) -> Self {
        Self::new(limit as u64, None)
    }

    pub fn spend(&mut self, steps: usize) {
        self.spent += steps as u64;
    }

    /// The steps taken so far. The last call of [`Self::spend`] may have taken them past the limit.
    pub fn spent(&self) -> u64 {
        self.spent
    }

    /// Whether the search must stop, because no step is left or the deadline has passed.
    pub fn is_spent(&mut self) -> bool {
        if let Some(deadline) = self.deadline
            && self.spent >= self.next_clock_reading
        {
            if Instant::now() >= deadline {
                self.limit = 0;
            }
            self.next_clock_reading = self.spent + CLOCK_INTERVAL;
        }
        self.spent >= self.limit
    }

    /// Runs `task` with at most `allowance` of the remaining steps, and counts what it spent.
    pub fn lend<T>(&mut self, allowance: u64, task: impl FnOnce(&mut Self) -> T) -> T {
        let remaining = self.limit.saturating_sub(self.spent);
        let mut part = Self::new(allowance.min(remaining), self.deadline);
        let result = task(&mut part);
        self.spent += part.spent;
        self.next_clock_reading = 0;
        result
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn use_up(budget: &mut Budget) -> u64 {
        while !budget.is_spent() {
            budget.spend(1);
        }
        budget.spent()
    }

    #[test]
    fn a_loan_is_limited_by_the_allowance_and_by_what_remains() {
        let mut budget = Budget::steps(10);
        assert_eq!([7, 7, 7].map(|steps| budget.lend(steps, use_up)), [7, 3, 0]);
        assert!(budget.is_spent());
    }

    #[test]
    fn a_deadline_that_has_passed_allows_no_step() {
        assert_eq!(use_up(&mut Budget::new(10, Some(Instant::now()))), 0);
    }
}
