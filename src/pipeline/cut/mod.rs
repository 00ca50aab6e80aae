//! The cut stage of a run. Each field is matched by its identifier with the last run's result, and
//! then keeps its saved plots or is cut again. The fields are handled in parallel.

mod change_detection;
mod field;
mod shared_edges;
mod system_change;
#[cfg(test)]
mod tests;

use std::collections::HashMap;
use std::mem::take;
use std::sync::atomic::{AtomicUsize, Ordering};

use rayon::prelude::*;

use super::changes::{Reason, ReplacedField};
use super::{Observer, Settings};
use crate::cutting;
use crate::failure::Failure;
use crate::input::{Batch, Job};
use crate::messages::msg;
use crate::model::{Outcome, Problem};
use crate::store::SavedState;
use field::{CutContext, Cutter};
use system_change::SystemChange;

pub(super) struct CutResult {
    /// Every field with its plots. The newly cut ones have no parcel numbers yet.
    pub state: SavedState,
    /// For each field, those of its problems that are the cutter's warnings. They are saved apart.
    pub cut_warnings: Vec<Vec<Problem>>,
    /// The fields whose plots differ from the saved ones. It is empty on a first run.
    pub replaced: Vec<ReplacedField>,
    /// True if saving `state` would give the same file as the last run's.
    pub state_unchanged: bool,
    /// Set if the layer is no longer in the coordinate system of the saved plots.
    pub system_warning: Option<Problem>,
}

/// `last` is the saved state of the last run. A field that cannot be cut is not an error: its
/// outcome says that it failed.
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
    let saved = last.as_mut().map(|last| take(&mut last.outcomes));
    let (previous, removed) = match_with_previous(&batch.jobs, saved.unwrap_or_default());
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
        let division = (previous.iter().flatten()).find_map(|field| field.division.as_ref())?;
        change.warning(*division.vertices.first()?)
    });

    let (done, total) = (AtomicUsize::new(0), batch.jobs.len());
    let cut_one = |(job, mut previous): (Job, Option<Box<Outcome>>)| {
        if observer.cancelled() {
            return Err(Failure::Cancelled);
        }
        if let (Some(change), Some(previous)) = (&system_change, &mut previous)
            && let Err(cause) = change.apply(previous, &job.field.outline)
            && !settings.fresh
        {
            let message = msg!(run_cannot_reproject, field = &job.field.id, cause);
            return Err(Failure::Impossible(message));
        }
        let result = context.keep_or_cut(job, previous.map(|previous| *previous));
        observer.progress(done.fetch_add(1, Ordering::Relaxed) + 1, total);
        Ok(result)
    };
    // A thread takes one field at a time, because a few hard fields can take most of the time.
    let jobs = batch.jobs.into_par_iter().zip(previous).with_max_len(1);
    let results: Vec<_> = jobs.map(cut_one).collect();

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
    let had_plots = removed.iter().filter(|outcome| outcome.division.is_some());
    replaced.extend(
        had_plots.map(|outcome| ReplacedField::new(outcome, vec![Reason::FieldRemoved], true)),
    );
    replaced.sort_by(|a, b| a.field_id.cmp(&b.field_id));
    let continued = last.filter(|_| !settings.fresh);
    let state = SavedState {
        crs: batch.crs,
        extra_columns: batch.extra_columns,
        outcomes,
        highest_parcel: continued.map_or(0, |last| last.highest_parcel),
        shares: None,
    };
    Ok(CutResult {
        state,
        cut_warnings,
        replaced,
        state_unchanged,
        system_warning,
    })
}

/// Returns the saved outcome of each job's field, and the saved fields that have left the layer.
fn match_with_previous(
    jobs: &[Job],
    saved: Vec<Outcome>,
) -> (Vec<Option<Box<Outcome>>>, Vec<Outcome>) {
    let with_id = |outcome: Outcome| (outcome.field.id.clone(), Box::new(outcome));
    let mut by_id: HashMap<_, _> = saved.into_iter().map(with_id).collect();
    let matched = jobs.iter().map(|job| by_id.remove(&job.field.id)).collect();
    let removed = by_id.into_values().map(|outcome| *outcome).collect();
    (matched, removed)
}
