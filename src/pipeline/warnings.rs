//! What deserves a look once posted plots and new ones stand together.

use super::Settings;
use super::cut::CutResult;
use crate::input;
use crate::messages::Code;
use crate::model::{Origin, Outcome, Problem};
use crate::store::SavedState;

/// How many fields a warning names.
const MAX_NAMED_FIELDS: usize = 10;

pub(super) fn collect_warnings(cut: &CutResult, settings: &Settings) -> Vec<Problem> {
    let kept = numbers_kept(&cut.state, settings.cadastre.first_parcel);
    let mut warnings = Vec::from_iter(kept.into_iter().chain(plots_withdrawn(cut)));
    warnings.extend(cut.system_warning.clone());
    warnings.extend(stale_overlaps(&cut.state));
    warnings
}

fn numbers_kept(result: &SavedState, first: u32) -> Option<Problem> {
    let mut plots = result.outcomes.iter().flat_map(Outcome::plots);
    plots.any(|plot| plot.parcel < first).then(|| {
        let message = format!(
            "plots that were already posted keep their numbers below --first-parcel {first}; \
             --fresh numbers all plots anew"
        );
        Problem::warning(Code::NumbersKept, message)
    })
}

/// An export that was cut short looks just like this.
fn plots_withdrawn(cut: &CutResult) -> Option<Problem> {
    let withdrawn = cut.replaced.iter().filter(|field| field.withdrawn);
    let ids = Vec::from_iter(withdrawn.map(|field| field.field_id.as_str()));
    let mut list = ids[..ids.len().min(MAX_NAMED_FIELDS)].join(", ");
    if ids.len() > MAX_NAMED_FIELDS {
        list += &format!(" and {} more", ids.len() - MAX_NAMED_FIELDS);
    }
    let message = format!(
        "fields that had posted plots now have none: {list}; changes.csv names the households. \
         If that is not meant, check that the inputs are complete"
    );
    (!ids.is_empty()).then(|| Problem::warning(Code::PlotsWithdrawn, message))
}

/// Stale plots lie in their field's old outline, part of which may now be a neighbour's.
fn stale_overlaps(result: &SavedState) -> Vec<Problem> {
    let is_stale = |outcome: &Outcome| outcome.origin == Origin::Stale;
    if !result.outcomes.iter().any(is_stale) {
        return Vec::new();
    }
    let cut = Vec::from_iter(result.outcomes.iter().filter(|o| o.division.is_some()));
    let outlines = Vec::from_iter(cut.iter().map(|o| (o.field.id.as_str(), &o.field.outline)));
    let overlaps = input::overlaps(&outlines, &result.crs).into_iter();
    overlaps
        .filter(|(at, overlap)| is_stale(cut[*at]) && !cut[*at].problems.contains(overlap))
        .map(|(at, overlap)| {
            let id = &cut[at].field.id;
            let message = format!("field {id}, in its stale outline: {}", overlap.message);
            Problem::warning(Code::StalePlotsOverlap, message)
        })
        .collect()
}
