//! Why an instance cannot be read, made or solved.

use super::{Method, Objective};
use crate::messages::Message;

/// A failure to read, generate or solve an [`Instance`](super::Instance).
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The text is not in the instance format.
    #[error("line {line}: {problem}; an instance is `n length height`, then n areas")]
    Syntax {
        /// The line at fault, from 1.
        line: usize,
        /// What is wrong with it.
        problem: String,
    },
    /// There are no areas.
    #[error("an instance needs at least one area")]
    Empty,
    /// A side or an area is not a usable number.
    #[error("{what} is {value:?}; it must be a positive number, between 1e-50 and 1e50")]
    OutOfRange {
        /// The side or area at fault.
        what: String,
        /// Its value.
        value: f64,
    },
    /// The areas do not fill the rectangle.
    #[error(
        "the areas add up to {total}, but the rectangle holds {rectangle}; correct the areas or a side"
    )]
    Unfilled {
        /// The sum of the areas.
        total: f64,
        /// The length times the height.
        rectangle: f64,
    },
    /// An option is out of its range.
    #[error("the {name} is {value}; it must be {expected}")]
    BadOption {
        /// The option at fault.
        name: &'static str,
        /// Its value.
        value: f64,
        /// What it may be.
        expected: &'static str,
    },
    /// The method cannot minimise the objective.
    #[error("method {method} does not solve {objective}; use method search or mip")]
    WrongMethod {
        /// The method asked for.
        method: Method,
        /// The objective asked for.
        objective: Objective,
    },
    /// The MIP model would be too large to build.
    #[error(
        "the MIP model of {plots} plots has about {rows} rows, and at most {limit} plots are \
         accepted; use method search, which takes any number"
    )]
    ModelTooLarge {
        /// The number of areas.
        plots: usize,
        /// The rows that the model would have.
        rows: u128,
        /// The most areas that a MIP method accepts.
        limit: usize,
    },
    /// HiGHS failed.
    #[error("the MIP solver failed ({0}); use method search")]
    Mip(String),
    /// No layout keeps the limits on widths.
    #[error("no layout {} that keeps the limits on widths", if *.proved { "exists" } else { "was found" })]
    Unmet {
        /// The position of an area that no strip can hold, if there is one.
        item: Option<usize>,
        /// Whether there is proof that no layout exists.
        proved: bool,
    },
    /// More areas were asked of the generator than it makes.
    #[error("{plots} areas were asked for; the generator makes at most {limit}")]
    TooManyAreas {
        /// The number asked for.
        plots: usize,
        /// The most that it makes.
        limit: usize,
    },
}

impl Error {
    pub(crate) fn message(&self) -> Message {
        self.to_string().into()
    }
}
