//! Decides what happens to one field in a run.
//!
//! - If its inputs are the same as in the last run, it keeps its saved plots.
//! - If nobody is owed land in it, it is skipped.
//! - Otherwise it is cut, and the plots are checked by `verify`.
//! - If that fails and it has saved plots, it keeps those, and they are marked as *stale*.

use std::collections::BTreeSet;
use std::mem::take;
use std::panic::{AssertUnwindSafe, catch_unwind};

use super::change_detection::{differences, match_entitlements};
use crate::crs::{Crs, Plane};
use crate::input::Job;
use crate::messages::{Code, Message, list, msg};
use crate::model::{
    Division, Entitlement, Field, FieldStatus, Origin, Outcome, Problem, Rules, Severity,
};
use crate::pipeline::Settings;
use crate::pipeline::changes::{Reason, ReplacedField};
use crate::{cutting, verify};

/// The type of [`cutting::cut`]. Tests put a faulty cutter in its place.
pub(super) type Cutter =
    fn(&Field, &[Entitlement], &Rules, &Plane) -> Result<(Division, Vec<Problem>), Problem>;

pub(super) struct FieldResult {
    pub outcome: Outcome,
    /// Those of the outcome's problems that are the cutter's warnings.
    pub cut_warnings: Vec<Problem>,
    /// Set if the field's plots differ from the saved ones.
    pub replaced: Option<ReplacedField>,
    /// True if the field's record in the saved state stays the same.
    pub state_unchanged: bool,
}

/// What all fields of a run have in common.
pub(super) struct CutContext<'a> {
    pub crs: &'a Crs,
    pub settings: &'a Settings,
    pub cutter: Cutter,
    /// For each extra column of the table, its position in the last run, if it was there.
    pub old_columns: Vec<Option<usize>>,
}

impl CutContext<'_> {
    /// `previous` is the same field in the saved state.
    pub fn keep_or_cut(&self, job: Job, previous: Option<Outcome>) -> FieldResult {
        let rejected = job.problems.iter().any(|p| p.severity == Severity::Error);
        let mut now = Outcome {
            rules: self.settings.rules.for_field(&job.field.rules),
            status: match (rejected, job.entitlements.is_empty()) {
                (true, _) => FieldStatus::Failed,
                (false, true) => FieldStatus::Skipped,
                (false, false) => FieldStatus::Cut,
            },
            field: job.field,
            entitlements: job.entitlements,
            division: None,
            origin: Origin::Fresh,
            problems: job.problems,
            waiting: Vec::new(),
        };
        let previous = match previous {
            Some(previous) if previous.division.is_some() => previous,
            without_plots => {
                let cut_warnings = self.cut(&mut now);
                let origin = now.origin;
                let same = |before: Outcome| Outcome { origin, ..before } == now;
                return FieldResult {
                    state_unchanged: without_plots.is_some_and(same),
                    replaced: now.division.is_some().then(|| ReplacedField::added(&now)),
                    outcome: now,
                    cut_warnings,
                };
            }
        };

        let mut reasons = differences(&previous, &now);
        if self.settings.fresh {
            reasons.push(Reason::Fresh);
        }
        if reasons.is_empty() && now.status == FieldStatus::Cut {
            return self.keep(previous, now);
        }
        let cut_warnings = self.cut(&mut now);
        if now.status == FieldStatus::Failed && !self.settings.fresh {
            return self.keep(previous, now);
        }
        let withdrawn = now.division.is_none();
        FieldResult {
            replaced: Some(ReplacedField::new(&previous, reasons, withdrawn)),
            outcome: now,
            cut_warnings,
            state_unchanged: false,
        }
    }

    /// Cuts and checks the field if its status is `Cut`, and returns the cutter's warnings. If
    /// anything goes wrong, even a panic, the status becomes `Failed` and a problem says why.
    fn cut(&self, outcome: &mut Outcome) -> Vec<Problem> {
        if outcome.status != FieldStatus::Cut {
            return Vec::new();
        }
        let attempt = AssertUnwindSafe(|| {
            let plane = self.crs.plane(&outcome.field.outline).map_err(|cause| {
                let message = msg!(run_unmeasurable, cause);
                vec![Problem::error(Code::UnmeasurableField, message)]
            })?;
            let (division, warnings) = (self.cutter)(
                &outcome.field,
                &outcome.entitlements,
                &outcome.rules,
                &plane,
            )
            .map_err(|problem| vec![problem])?;
            outcome.division = Some(division);
            let faults = verify::check(outcome, &plane);
            if faults.is_empty() {
                Ok(warnings)
            } else {
                Err(faults)
            }
        });
        match catch_unwind(attempt).unwrap_or_else(|panic| Err(vec![internal_error(&*panic)])) {
            Ok(warnings) => {
                outcome.problems.extend(warnings.iter().cloned());
                warnings
            }
            Err(faults) => {
                outcome.problems.extend(faults);
                outcome.division = None;
                outcome.status = FieldStatus::Failed;
                Vec::new()
            }
        }
    }

    /// Keeps the plots of `previous`, with the status, problems and extra columns of `now`.
    fn keep(&self, mut previous: Outcome, mut now: Outcome) -> FieldResult {
        let mut state_unchanged = self.update_extras(&mut previous, &mut now);
        previous.origin = Origin::Kept;
        if now.status == FieldStatus::Failed {
            previous.origin = Origin::Stale;
            let served = BTreeSet::from_iter(previous.entitlements.iter().map(|e| &e.household));
            now.waiting = now.entitlements;
            now.waiting.retain(|e| !served.contains(&e.household));
            now.problems.push(stale_warning(&now.waiting));
        }
        // The saved warnings are English text. Working them out again gives them in any language.
        let cut_warnings = previous
            .division
            .as_ref()
            .map_or_else(Vec::new, |division| {
                let Outcome {
                    field,
                    entitlements,
                    rules,
                    ..
                } = &previous;
                let plane = self.crs.plane(&field.outline);
                plane.map_or_else(
                    |_| Vec::new(),
                    |plane| cutting::warnings(field, entitlements, rules, division, &plane),
                )
            });
        now.problems.extend(cut_warnings.iter().cloned());
        state_unchanged &= (previous.status, &previous.problems, &previous.waiting)
            == (now.status, &now.problems, &now.waiting);
        FieldResult {
            outcome: Outcome {
                status: now.status,
                problems: now.problems,
                waiting: now.waiting,
                ..previous
            },
            cut_warnings,
            replaced: None,
            state_unchanged,
        }
    }

    /// Gives the saved entitlements the present values of the table's extra columns. Returns false
    /// if a value changed.
    fn update_extras(&self, previous: &mut Outcome, now: &mut Outcome) -> bool {
        let Some(pairs) = match_entitlements(&previous.entitlements, &now.entitlements) else {
            // The rows no longer match, so the old values stay, arranged in the present columns.
            for entitlement in &mut previous.entitlements {
                let old = take(&mut entitlement.extras);
                let value = |column: &Option<usize>| column.map_or("".into(), |at| old[at].clone());
                entitlement.extras = self.old_columns.iter().map(value).collect();
            }
            return true;
        };
        let mut unchanged = true;
        for (old, new) in pairs {
            let (old, new) = (&mut previous.entitlements[old], &mut now.entitlements[new]);
            unchanged &= old.extras == new.extras;
            std::mem::swap(&mut old.extras, &mut new.extras);
        }
        unchanged
    }
}

fn internal_error(panic: &(dyn std::any::Any + Send)) -> Problem {
    let text = panic.downcast_ref::<String>().map(String::as_str);
    let text = text.or(panic.downcast_ref::<&str>().copied());
    let cause = text.map_or_else(|| msg!(run_no_known_cause), Message::verbatim);
    Problem::error(Code::InternalError, msg!(run_internal_error, cause))
}

/// `waiting` are the entitlements of the households that have no plot among the stale ones.
fn stale_warning(waiting: &[Entitlement]) -> Problem {
    let message = if waiting.is_empty() {
        msg!(run_stale_plots)
    } else {
        let households = list(waiting.iter().map(|e| &e.household));
        msg!(run_stale_plots_lack_households, households)
    };
    Problem::warning(Code::StalePlots, message)
}
