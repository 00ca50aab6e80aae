//! The settings that decide where the cuts go.

use std::fmt;
use std::str::FromStr;
use std::time::Duration;

use serde::{Deserialize, Serialize};

use crate::messages::{Message, msg};
use crate::partition::{self, Method, Objective};

/// How fields are cut. Lengths are in metres.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, rename_all = "kebab-case")]
#[non_exhaustive]
pub struct Rules {
    /// What a layout is judged by.
    pub objective: Objective,
    /// How the field's rectangle is solved.
    pub method: Method,
    /// The relative gap within which a layout counts as optimal.
    pub gap: f64,
    /// Seconds for each field's rectangle. With it, results may differ from run to run.
    pub time_limit: Option<f64>,
    /// Whether entitlements are scaled to fill the field.
    pub areas: AreaRule,
    /// The width of the tracks between strips; 0 for none.
    pub track_width: f64,
    /// The least mean width of a plot: its area over the long side of its smallest enclosing
    /// rectangle.
    pub min_width: Option<f64>,
    /// The limits on a strip's width.
    pub strip_width: Option<StripWidth>,
    /// Where tracks are laid. `None` means [`TrackRule::Needed`] if there is a layer of roads, and
    /// [`TrackRule::EveryCut`] if not.
    pub tracks: Option<TrackRule>,
    /// The length of boundary that a plot needs on a road, or on a track that leads to one.
    pub min_frontage: f64,
    /// The width of the ditches that bring water to the plots; 0 for none.
    pub ditch_width: f64,
}

impl Default for Rules {
    fn default() -> Self {
        let solver = partition::Options::default();
        Self {
            objective: solver.objective,
            method: solver.method,
            gap: solver.gap,
            time_limit: None,
            areas: AreaRule::Scale,
            track_width: 0.0,
            min_width: None,
            strip_width: None,
            tracks: None,
            min_frontage: 3.0,
            ditch_width: 0.0,
        }
    }
}

impl Rules {
    /// Refuses values that no field could be cut by, naming the flag.
    pub(crate) fn check(&self) -> Result<(), Message> {
        let amounts = [
            ("--gap", Some(self.gap)),
            ("--time-limit", self.time_limit),
            ("--track-width", Some(self.track_width)),
            ("--min-width", self.min_width),
            ("--min-frontage", Some(self.min_frontage)),
            ("--ditch-width", Some(self.ditch_width)),
        ];
        for (flag, amount) in amounts {
            if let Some(amount) = amount.filter(|amount| !(0.0..1e9).contains(amount)) {
                return Err(msg!(rule_out_of_range, flag, amount = amount.to_string()));
            }
        }
        self.solver_options()
            .check()
            .map_err(|error| error.message())
    }

    pub(crate) fn solver_options(&self) -> partition::Options {
        partition::Options {
            objective: self.objective,
            method: self.method,
            gap: self.gap,
            time_limit: self.time_limit.map(Duration::from_secs_f64),
            ..partition::Options::default()
        }
    }
}

/// What happens where the entitlements do not add up to the field.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum AreaRule {
    /// All are scaled by one factor to fill it.
    #[default]
    Scale,
    /// Each is met exactly, and the rest is the commune's reserve.
    Exact,
}

impl FromStr for AreaRule {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        Self::try_parse(text).map_err(|message| message.to_string())
    }
}

impl AreaRule {
    /// As `parse`, with an error that can be told in any language.
    #[doc(hidden)]
    pub fn try_parse(text: &str) -> Result<Self, Message> {
        match text {
            "scale" => Ok(Self::Scale),
            "exact" => Ok(Self::Exact),
            _ => Err(msg!(unknown_area_rule)),
        }
    }
}

/// Where tracks are laid.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum TrackRule {
    /// Only where a plot would otherwise have no access.
    Needed,
    /// On every cut between two strips.
    EveryCut,
}

/// The least and the greatest width of a strip, written `MIN:MAX`. Either may be left out.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
#[non_exhaustive]
pub struct StripWidth {
    pub(crate) min: f64,
    pub(crate) max: f64,
}

impl FromStr for StripWidth {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        Self::try_parse(text).map_err(|message| message.to_string())
    }
}

impl StripWidth {
    /// As `parse`, with an error that can be told in any language.
    #[doc(hidden)]
    pub fn try_parse(text: &str) -> Result<Self, Message> {
        let limit = |part: &str, open: f64| match part.trim() {
            "" => Some(open),
            number => number.parse().ok(),
        };
        text.split_once(':')
            .and_then(|(min, max)| {
                Some(Self {
                    min: limit(min, 0.0)?,
                    max: limit(max, f64::INFINITY)?,
                })
            })
            .filter(|width| {
                width.min.is_finite()
                    && 0.0 <= width.min
                    && width.min <= width.max
                    && width.max > 0.0
            })
            .ok_or_else(|| msg!(bad_strip_width, text = format!("{text:?}")))
    }
}

impl fmt::Display for StripWidth {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:", self.min)?;
        if self.max.is_finite() {
            write!(f, "{}", self.max)
        } else {
            Ok(())
        }
    }
}

impl TryFrom<String> for StripWidth {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        text.parse()
    }
}

impl From<StripWidth> for String {
    fn from(width: StripWidth) -> Self {
        width.to_string()
    }
}
