//! Gives every field its turn, in parallel, against the last result.

mod change_detection;
mod field;
mod shared_edges;
#[cfg(test)]
mod tests;

use std::collections::HashMap;
use std::mem::take;
use std::sync::atomic::{AtomicUsize, Ordering};

use rayon::prelude::*;

use super::changes::{Reason, ReplacedField};
use super::{Observer, Settings};
use crate::input::{Batch, Job};
use crate::model::{Outcome, Problem};
use crate::store::SavedState;
use crate::{Failure, cutting};
use change_detection::SystemChange;
use field::{CutContext, Cutter, Previous};

pub(super) struct CutResult {
    pub state: SavedState,
    /// The fields whose plots are not the posted ones. Empty where nothing was posted.
    pub replaced: Vec<ReplacedField>,
    /// Whether the saved state would be written just as it is.
    pub state_unchanged: bool,
    /// Says so if the layer is no longer in the system of the posted plots.
    pub system_warning: Option<Problem>,
}

pub(super) fn cut_fields(
    batch: Batch,
    last: Option<SavedState>,
    settings: &Settings,
    observer: &dyn Observer,
) -> Result<CutResult, Failure> {
    cut_fields_with(cutting::cut, batch, last, settings, observer)
}

fn cut_fields_with(
    cutter: Cutter,
    batch: Batch,
    mut last: Option<SavedState>,
    settings: &Settings,
    observer: &dyn Observer,
) -> Result<CutResult, Failure> {
    let mut state_unchanged = last.as_ref().is_some_and(|last| {
        let ids = last.outcomes.iter().map(|outcome| &outcome.field.id);
        (last.crs.wkt(), &last.extra_columns) == (batch.crs.wkt(), &batch.extra_columns)
            && ids.eq(batch.jobs.iter().map(|job| &job.field.id))
            && !settings.fresh
    });
    let (previous, gone) = match_with_previous(&batch.jobs, last.as_mut());
    let old_column = |name| {
        last.as_ref()?
            .extra_columns
            .iter()
            .position(|old| old == name)
    };
    let context = CutContext {
        crs: &batch.crs,
        settings,
        cutter,
        old_columns: batch.extra_columns.iter().map(old_column).collect(),
    };
    let system_change =
        (last.as_ref()).and_then(|last| SystemChange::between(&last.crs, &batch.crs));
    let system_warning = system_change.as_ref().and_then(|change| {
        let mut divisions = previous
            .iter()
            .flatten()
            .filter_map(|p| p.0.division.as_ref());
        change.warning(*divisions.next()?.vertices.first()?)
    });

    let (done, total) = (AtomicUsize::new(0), batch.jobs.len());
    let cut_one = |(job, mut previous): (Job, Option<Box<Previous>>)| {
        if observer.cancelled() {
            return Err(Failure::Cancelled);
        }
        if let (Some(change), Some((previous, _))) = (&system_change, previous.as_deref_mut())
            && let Err(cause) = change.apply(previous, &job.field.outline)
            && !settings.fresh
        {
            return Err(Failure::Impossible(format!(
                "the posted plots of field {} cannot be brought into the layer's new coordinate \
                 system ({cause}); check --crs, or run with --fresh",
                job.field.id
            ).into()));
        }
        let result = context.keep_or_cut(job, previous.map(|previous| *previous));
        observer.progress(done.fetch_add(1, Ordering::Relaxed) + 1, total);
        Ok(result)
    };
    // One field at a time, since a few hard ones can take most of the work.
    let results: Vec<_> = (batch
        .jobs
        .into_par_iter()
        .zip(previous)
        .with_max_len(1)
        .map(cut_one))
    .collect();

    let (mut outcomes, mut cut_warnings) = (Vec::with_capacity(total), Vec::with_capacity(total));
    let mut replaced = Vec::new();
    for result in results {
        let result = result?;
        outcomes.push(result.outcome);
        cut_warnings.push(result.cut_warnings);
        replaced.extend(result.replaced.filter(|_| last.is_some()));
        state_unchanged &= result.state_unchanged;
    }
    shared_edges::node_shared_edges(&mut outcomes, &batch.crs);
    let removed = gone.iter().filter(|outcome| outcome.division.is_some());
    replaced.extend(
        removed.map(|outcome| ReplacedField::new(outcome, vec![Reason::FieldRemoved], true)),
    );
    replaced.sort_by(|a, b| a.field_id.cmp(&b.field_id));
    let continued = last.filter(|_| !settings.fresh);
    let state = SavedState {
        crs: batch.crs,
        extra_columns: batch.extra_columns,
        outcomes,
        cut_warnings,
        highest_parcel: continued.map_or(0, |last| last.highest_parcel),
    };
    Ok(CutResult {
        state,
        replaced,
        state_unchanged,
        system_warning,
    })
}

/// Takes each job's field out of the last result, and gives the fields that are left as well.
fn match_with_previous(
    jobs: &[Job],
    last: Option<&mut SavedState>,
) -> (Vec<Option<Box<Previous>>>, Vec<Outcome>) {
    let mut by_id: HashMap<String, Box<Previous>> = HashMap::new();
    if let Some(last) = last {
        for previous in take(&mut last.outcomes)
            .into_iter()
            .zip(take(&mut last.cut_warnings))
        {
            by_id.insert(previous.0.field.id.clone(), Box::new(previous));
        }
    }
    let matched = jobs.iter().map(|job| by_id.remove(&job.field.id)).collect();
    (
        matched,
        by_id.into_values().map(|previous| previous.0).collect(),
    )
}
