//! An instance of the partition problem: a rectangle, and the areas of the plots that fill it.
//!
//! It is read and written in the text format of the instances of Bui, Vidal and Hà (arXiv
//! 1805.03631).

use std::fmt;
use std::ops::RangeInclusive;
use std::str::FromStr;

use super::Error;
use crate::messages::{Message, msg};

/// The range of sides and areas that is accepted. Within it, no objective overflows or underflows.
const MAGNITUDES: RangeInclusive<f64> = 1e-50..=1e50;
/// The relative difference allowed between the sum of the areas and the rectangle. It is wide
/// enough for a side that was printed with six digits.
const FILL_TOLERANCE: f64 = 1e-5;

/// A rectangle and the areas that fill it. Strips span its length.
///
/// Its text form is `n length height`, then the n areas, separated by any white space.
///
/// ```
/// let instance: fieldcut::partition::Instance = "3 4 2  2 2 4".parse()?;
/// assert_eq!(instance.areas(), [2.0, 2.0, 4.0]);
/// # Ok::<(), fieldcut::partition::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Instance {
    length: f64,
    height: f64,
    areas: Vec<f64>,
}

impl Instance {
    /// Checks that all numbers are positive and that the areas fill the rectangle, to one part
    /// in 100,000. A strip's height is always its area over `length`.
    pub fn new(length: f64, height: f64, areas: Vec<f64>) -> Result<Self, Error> {
        if areas.is_empty() {
            return Err(Error::Empty);
        }
        check_magnitude(length, || msg!(partition_length))?;
        check_magnitude(height, || msg!(partition_height))?;
        for (position, &area) in areas.iter().enumerate() {
            check_magnitude(area, || msg!(partition_area, number = position + 1))?;
        }
        let (total, rectangle) = (areas.iter().sum::<f64>(), length * height);
        if (total - rectangle).abs() > FILL_TOLERANCE * rectangle {
            return Err(Error::Unfilled { total, rectangle });
        }
        Ok(Self {
            length,
            height,
            areas,
        })
    }

    /// The side that strips span: the paper's L1.
    pub fn length(&self) -> f64 {
        self.length
    }

    /// The side that is divided among the strips: the paper's L2.
    pub fn height(&self) -> f64 {
        self.height
    }

    /// The areas, in the order given.
    pub fn areas(&self) -> &[f64] {
        &self.areas
    }

    /// The positions of the areas from smallest to largest, equal ones in the order given.
    pub(super) fn ascending(&self) -> Vec<usize> {
        // Positive floats have the same order as their bits, and integers sort faster.
        let mut keyed: Vec<_> = self
            .areas
            .iter()
            .map(|area| area.to_bits())
            .zip(0..)
            .collect();
        keyed.sort_unstable();
        keyed.into_iter().map(|(_, item)| item).collect()
    }

    /// The relative margin that the solvers leave for rounding. It is several times the largest
    /// relative error that a sum of all the areas can have.
    pub(super) fn rounding(&self) -> f64 {
        4.0 * (self.areas.len() + 16) as f64 * f64::EPSILON
    }
}

fn check_magnitude(value: f64, what: impl FnOnce() -> Message) -> Result<(), Error> {
    if MAGNITUDES.contains(&value) {
        Ok(())
    } else {
        Err(Error::OutOfRange {
            what: what().to_string(),
            value,
        })
    }
}

impl FromStr for Instance {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let mut words = text
            .trim_start_matches('\u{feff}')
            .lines()
            .zip(1..)
            .flat_map(|(words, line)| words.split_whitespace().map(move |word| (word, line)));
        let mut header = |missing: Message| {
            words.next().ok_or_else(|| Error::Syntax {
                line: text.lines().count().max(1),
                problem: missing.to_string(),
            })
        };
        let first = header(msg!(partition_count_missing))?;
        let count: usize = parse_word(first, |word| msg!(partition_not_a_count, word))?;
        let number = |word| parse_word::<f64>(word, |word| msg!(partition_not_a_number, word));
        let length = number(header(msg!(partition_length_missing))?)?;
        let height = number(header(msg!(partition_height_missing))?)?;
        let areas: Vec<f64> = words.map(number).collect::<Result<_, _>>()?;
        if areas.len() != count {
            return Err(Error::Syntax {
                line: first.1,
                problem: msg!(
                    partition_wrong_count,
                    announced = count,
                    found = areas.len()
                )
                .to_string(),
            });
        }
        Self::new(length, height, areas)
    }
}

/// Parses a word, given with the number of its line. `problem` describes a word that is refused.
fn parse_word<T: FromStr>(
    (word, line): (&str, usize),
    problem: fn(String) -> Message,
) -> Result<T, Error> {
    word.parse().map_err(|_| {
        let shown: String = word.chars().take(24).flat_map(char::escape_debug).collect();
        Error::Syntax {
            line,
            problem: problem(shown).to_string(),
        }
    })
}

impl fmt::Display for Instance {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(
            formatter,
            "{} {} {}",
            self.areas.len(),
            self.length,
            self.height
        )?;
        self.areas
            .iter()
            .try_for_each(|area| writeln!(formatter, "{area}"))
    }
}
