//! The three measures of plot shape that a layout can minimise.
//!
//! Φ1, Φ2 and Φ3 are their symbols in the paper by Bui, Vidal and Hà (arXiv 1805.03631).

use serde::{Deserialize, Serialize};

use super::named_choices::named_choices;

/// What a layout minimises.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Objective {
    /// The sum of the plots' perimeters (Φ1): the least land lost to boundaries.
    #[default]
    PeriSum,
    /// The largest perimeter of a plot (Φ2).
    PeriMax,
    /// The largest ratio of a plot's long side to its short side (Φ3).
    AspectRatio,
}

named_choices!(Objective {
    PeriSum => "peri-sum",
    PeriMax => "peri-max",
    AspectRatio => "aspect-ratio",
});

impl Objective {
    /// The objectives that decide between layouts of equal value, the most important first.
    pub(super) fn tie_breakers(self) -> &'static [Self] {
        match self {
            Self::PeriSum => &[],
            Self::PeriMax => &[Self::AspectRatio, Self::PeriSum],
            Self::AspectRatio => &[Self::PeriSum],
        }
    }
}
