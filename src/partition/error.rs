//! Why an instance (a rectangle and the areas that fill it) cannot be read, generated or solved.

use std::fmt;

use super::{Method, Objective};
use crate::messages::{Message, msg};

/// A failure to read, generate or solve an [`Instance`](super::Instance).
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Error {
    /// The text is not in the instance format.
    Syntax {
        /// The line at fault, from 1.
        line: usize,
        /// What is wrong with it.
        problem: String,
    },
    /// There are no areas.
    Empty,
    /// A side or an area is not a usable number.
    OutOfRange {
        /// The side or area at fault.
        what: String,
        /// Its value.
        value: f64,
    },
    /// The areas do not fill the rectangle.
    Unfilled {
        /// The sum of the areas.
        total: f64,
        /// The length times the height.
        rectangle: f64,
    },
    /// An option is out of its range.
    BadOption {
        /// The option at fault.
        name: &'static str,
        /// Its value.
        value: f64,
        /// The values that it may have.
        expected: &'static str,
    },
    /// The method cannot minimise the objective.
    WrongMethod {
        /// The method asked for.
        method: Method,
        /// The objective asked for.
        objective: Objective,
    },
    /// The model of a MIP (mixed integer programming) method would be too large to build.
    ModelTooLarge {
        /// The number of areas.
        plots: usize,
        /// The rows that the model would have.
        rows: u128,
        /// The most areas that a MIP method accepts.
        limit: usize,
    },
    /// The MIP solver, HiGHS, failed or gave a false result. The text is the cause.
    Mip(String),
    /// No layout keeps the limits on widths.
    Unmet {
        /// The position of an area that no strip can hold, if there is one.
        item: Option<usize>,
        /// Whether there is proof that no layout exists.
        proved: bool,
    },
    /// The generator was asked for too many areas.
    TooManyAreas {
        /// The number asked for.
        plots: usize,
        /// The most that it makes.
        limit: usize,
    },
}

impl Error {
    /// The error as a message that can be shown in any language.
    pub(crate) fn message(&self) -> Message {
        let part = |english: &str| recognise(english).unwrap_or_else(|| Message::verbatim(english));
        // A value that the user typed is passed as text, so that it keeps its decimal point.
        match *self {
            Self::Syntax { line, ref problem } => {
                msg!(partition_syntax, line, problem = part(problem))
            }
            Self::Empty => msg!(partition_empty),
            Self::OutOfRange { ref what, value } => {
                msg!(
                    partition_out_of_range,
                    what = part(what),
                    value = format!("{value:?}")
                )
            }
            Self::Unfilled { total, rectangle } => msg!(partition_unfilled, total, rectangle),
            Self::BadOption {
                name,
                value,
                expected,
            } => msg!(
                partition_bad_option,
                name = part(name),
                value = value.to_string(),
                expected = part(expected),
            ),
            Self::WrongMethod { method, objective } => {
                msg!(
                    partition_wrong_method,
                    method = method.name(),
                    objective = objective.name()
                )
            }
            Self::ModelTooLarge { plots, rows, limit } => {
                msg!(partition_model_too_large, plots, rows, limit)
            }
            Self::Mip(ref original) => {
                let cause =
                    recognise(original).unwrap_or_else(|| msg!(partition_mip_reports, original));
                msg!(partition_mip_failed, cause)
            }
            Self::Unmet { proved: true, .. } => msg!(partition_no_layout_exists),
            Self::Unmet { proved: false, .. } => msg!(partition_no_layout_found),
            Self::TooManyAreas { plots, limit } => msg!(partition_too_many_areas, plots, limit),
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.message().fmt(formatter)
    }
}

impl std::error::Error for Error {}

/// The message whose English text is `english`, among those that the fields of [`Error`] can hold.
///
/// Those fields are public English strings, so they cannot carry a [`Message`]. To translate one,
/// this builds every candidate from the numbers and the quoted word in the string, and compares.
fn recognise(english: &str) -> Option<Message> {
    let mut numbers = english
        .split(' ')
        .filter_map(|word| word.parse::<usize>().ok());
    let [first, second] = [(); 2].map(|()| numbers.next().unwrap_or_default());
    let quoted = english
        .strip_prefix('`')
        .and_then(|rest| rest.rsplit_once('`'));
    let word = quoted.map_or("", |(word, _)| word);
    [
        msg!(partition_count_missing),
        msg!(partition_length_missing),
        msg!(partition_height_missing),
        msg!(partition_not_a_count, word),
        msg!(partition_not_a_number, word),
        msg!(partition_wrong_count, announced = first, found = second),
        msg!(partition_length),
        msg!(partition_height),
        msg!(partition_area, number = first),
        msg!(partition_gap),
        msg!(partition_effort),
        msg!(partition_zero_or_more),
        msg!(partition_mip_false_bound),
        msg!(partition_mip_rejects_layout),
    ]
    .into_iter()
    .find(|message| message.to_string() == english)
}
