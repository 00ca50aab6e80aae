//! The form in which the searches hold an allocation: a list of groups of households and fields,
//! each with its own parts (the future plots). [`Score`] compares two such lists.

use super::group::{FIELDS, Group, HOUSEHOLDS, member_count};
use super::instance::{Assignment, Costs, Instance};

#[derive(Clone, PartialEq)]
pub(super) struct FilledGroup {
    pub group: Group,
    /// `None` if no way was found to fill the group's fields with parts that are large enough.
    pub parts: Option<Vec<Assignment>>,
    /// The parts' cost of preferences, or 0 while the search ignores preferences.
    cost: f64,
}

impl FilledGroup {
    pub fn new(
        instance: &Instance,
        group: Group,
        parts: Option<Vec<Assignment>>,
        costs: Option<&Costs>,
    ) -> Self {
        let known = costs.zip(parts.as_ref());
        let cost = known.map_or(0.0, |(costs, parts)| costs.of_parts(instance, parts));
        Self { group, parts, cost }
    }

    pub fn size(&self) -> usize {
        member_count(&self.group)
    }

    /// Whether it has more than one plot for each member of its larger side, or is unfilled.
    pub fn has_extra_plots(&self) -> bool {
        let needed = self.group[HOUSEHOLDS].len().max(self.group[FIELDS].len());
        self.parts.as_ref().is_none_or(|parts| parts.len() > needed)
    }
}

/// The quality of some groups. Scores are compared by their first value, then by the second and
/// then by the third. Lower is better.
#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd)]
pub(super) struct Score {
    /// The number of groups that have no parts.
    pub unfilled: usize,
    /// An unfilled group of `k` members counts as `k - 1` plots.
    pub plots: usize,
    pub cost: f64,
}

impl Score {
    pub fn of<'a>(groups: impl IntoIterator<Item = &'a FilledGroup>) -> Self {
        let add = |score: Self, filled: &FilledGroup| Self {
            unfilled: score.unfilled + usize::from(filled.parts.is_none()),
            plots: score.plots + filled.parts.as_ref().map_or(filled.size() - 1, Vec::len),
            cost: score.cost + filled.cost,
        };
        groups.into_iter().fold(Self::default(), add)
    }

    /// The score without the cost: the unfilled groups and the plots.
    pub fn counts(self) -> (usize, usize) {
        (self.unfilled, self.plots)
    }
}

/// The connected components of the graph in which each part joins its household to its field.
/// The parts of one household must stand next to each other. The groups get no cost.
pub(super) fn connected_groups(instance: &Instance, parts: &[Assignment]) -> Vec<FilledGroup> {
    let mut groups: Vec<(Group, Vec<Assignment>)> = (0..instance.windows[FIELDS].len())
        .map(|field| ([Vec::new(), vec![field]], Vec::new()))
        .collect();
    for own in parts.chunk_by(|a, b| a.household == b.household) {
        let (mut group, mut parts) = ([vec![own[0].household], Vec::new()], own.to_vec());
        let is_joined = |(other, _): &mut (Group, _)| {
            own.iter().any(|part| other[FIELDS].contains(&part.field))
        };
        for ([households, fields], more) in groups.extract_if(.., is_joined) {
            group[HOUSEHOLDS].extend(households);
            group[FIELDS].extend(fields);
            parts.extend(more);
        }
        groups.push((group, parts));
    }
    let filled = |(group, parts)| FilledGroup::new(instance, group, Some(parts), None);
    groups.into_iter().map(filled).collect()
}
