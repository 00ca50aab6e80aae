//! The attributes by which a field overrides the run's rules.

use super::layer::Feature;
use super::table::parse_small;
use super::text::{fold, quoted};
use super::{Findings, finding};
use crate::messages::Code;
use crate::model::{FieldRules, Problem};

/// The positions of the layer's columns that hold a rule.
pub(super) struct RuleColumns {
    bearing: Option<usize>,
    objective: Option<usize>,
    track_width: Option<usize>,
}

impl RuleColumns {
    pub fn find(columns: &[String], understood: &mut Findings) -> Self {
        let mut find = |spellings: &[&str]| {
            let position =
                |name: &&str| columns.iter().position(|column| fold(column) == fold(name));
            let column = spellings.iter().find_map(position)?;
            let text = format!("from the layer's column {}", quoted(&columns[column]));
            understood.push(finding(spellings[0], text));
            Some(column)
        };
        Self {
            bearing: find(&["bearing"]),
            objective: find(&["objective"]),
            // A shapefile crops names to ten bytes.
            track_width: find(&["track_width", "track_widt"]),
        }
    }

    /// A bad value is an error among `problems`; an empty one leaves the run's rule.
    pub fn read(&self, feature: &Feature, problems: &mut Vec<Problem>) -> FieldRules {
        let value = |column: Option<usize>| column.map_or("", |column| &feature.values[column]);
        let number = |text: &str, unit: char| parse_small(text.trim_end_matches([unit, ' ']));
        FieldRules {
            bearing: rule(
                ("bearing", "degrees clockwise from north, from 0 to 360"),
                value(self.bearing),
                |text| number(text, '°').filter(|degrees| degrees.abs() <= 360.0),
                problems,
            ),
            objective: rule(
                ("objective", "peri-sum, peri-max or aspect-ratio"),
                value(self.objective),
                |text| text.to_lowercase().replace(['_', ' '], "-").parse().ok(),
                problems,
            ),
            track_width: rule(
                ("track_width", "a width in metres, or 0 for no tracks"),
                value(self.track_width),
                |text| number(text, 'm').filter(|width| (0.0..1e9).contains(width)),
                problems,
            ),
        }
    }
}

fn rule<T>(
    (name, expected): (&str, &str),
    text: &str,
    parse: impl Fn(&str) -> Option<T>,
    problems: &mut Vec<Problem>,
) -> Option<T> {
    if text.is_empty() {
        return None;
    }
    parse(text).or_else(|| {
        let message = format!(
            "its {name} is {}; write {expected}, or leave it empty",
            quoted(text)
        );
        problems.push(Problem::error(Code::BadAttribute, message));
        None
    })
}
