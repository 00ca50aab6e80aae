//! One field's turn: it keeps its posted plots, is cut anew, is skipped, or fails.

use std::collections::BTreeSet;
use std::mem::take;
use std::panic::{AssertUnwindSafe, catch_unwind};

use super::change_detection;
use crate::crs::{Crs, Plane};
use crate::input::Job;
use crate::messages::Code;
use crate::model::{
    Division, Entitlement, Field, FieldStatus, Origin, Outcome, Problem, Rules, Severity,
};
use crate::pipeline::Settings;
use crate::pipeline::changes::{Reason, ReplacedField};
use crate::verify;

pub(super) type Cutter =
    fn(&Field, &[Entitlement], &Rules, &Plane) -> Result<(Division, Vec<Problem>), Problem>;

/// A field of the last result, and what cutting warned of.
pub(super) type Previous = (Outcome, Vec<Problem>);

pub(super) struct FieldResult {
    pub outcome: Outcome,
    pub cut_warnings: Vec<Problem>,
    pub replaced: Option<ReplacedField>,
    pub state_unchanged: bool,
}

pub(super) struct CutContext<'a> {
    pub crs: &'a Crs,
    pub settings: &'a Settings,
    pub cutter: Cutter,
    /// For each extra column, where the last result had it.
    pub old_columns: Vec<Option<usize>>,
}

impl CutContext<'_> {
    pub fn keep_or_cut(&self, job: Job, last: Option<Previous>) -> FieldResult {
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
        let (previous, previous_warnings) = match last {
            Some((previous, warnings)) if previous.division.is_some() => (previous, warnings),
            plotless => {
                let cut_warnings = self.cut(&mut now);
                let same = |(before, _): Previous| {
                    let origin = now.origin;
                    Outcome { origin, ..before } == now
                };
                return FieldResult {
                    state_unchanged: plotless.is_some_and(same),
                    replaced: now.division.is_some().then(|| ReplacedField::first(&now)),
                    outcome: now,
                    cut_warnings,
                };
            }
        };

        let mut reasons = change_detection::differences(&previous, &now);
        if self.settings.fresh {
            reasons.push(Reason::Fresh);
        }
        if reasons.is_empty() && now.status == FieldStatus::Cut {
            return self.keep(previous, previous_warnings, now);
        }
        let cut_warnings = self.cut(&mut now);
        if now.status == FieldStatus::Failed && !self.settings.fresh {
            return self.keep(previous, previous_warnings, now);
        }
        FieldResult {
            replaced: Some(ReplacedField::new(
                &previous,
                reasons,
                now.division.is_none(),
            )),
            outcome: now,
            cut_warnings,
            state_unchanged: false,
        }
    }

    /// Cuts and checks a field whose status is `Cut`, or fails it. Gives what cutting warned of.
    fn cut(&self, outcome: &mut Outcome) -> Vec<Problem> {
        if outcome.status != FieldStatus::Cut {
            return Vec::new();
        }
        let attempt = AssertUnwindSafe(|| {
            let plane = self.crs.plane(&outcome.field.outline).map_err(|cause| {
                let message = format!("it cannot be measured: {cause}");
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

    /// The posted plots, with this run's status, problems and extra columns.
    fn keep(
        &self,
        mut previous: Outcome,
        cut_warnings: Vec<Problem>,
        mut now: Outcome,
    ) -> FieldResult {
        let mut state_unchanged = true;
        if let Some(pairs) = change_detection::pairing(&previous.entitlements, &now.entitlements) {
            for (old, new) in pairs {
                let (old, new) = (&mut previous.entitlements[old], &mut now.entitlements[new]);
                state_unchanged &= old.extras == new.extras;
                std::mem::swap(&mut old.extras, &mut new.extras);
            }
        } else {
            for entitlement in &mut previous.entitlements {
                let old = take(&mut entitlement.extras);
                let value = |column: &Option<usize>| column.map_or("".into(), |at| old[at].clone());
                entitlement.extras = self.old_columns.iter().map(value).collect();
            }
        }
        previous.origin = Origin::Kept;
        if now.status == FieldStatus::Failed {
            previous.origin = Origin::Stale;
            let served = BTreeSet::from_iter(previous.entitlements.iter().map(|e| &e.household));
            now.waiting = now.entitlements;
            now.waiting.retain(|e| !served.contains(&e.household));
            now.problems.push(stale_warning(&now.waiting));
        }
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
}

fn internal_error(panic: &(dyn std::any::Any + Send)) -> Problem {
    let text = panic.downcast_ref::<String>().map(String::as_str);
    let cause = text.or(panic.downcast_ref::<&str>().copied());
    let message = format!(
        "a fault in fieldcut stopped this field ({}); please report it with the field's outline \
         and entitlements",
        cause.unwrap_or("no cause is known")
    );
    Problem::error(Code::InternalError, message)
}

fn stale_warning(waiting: &[Entitlement]) -> Problem {
    let mut message = "its plots are stale: they are those of the last run that cut it".to_owned();
    if !waiting.is_empty() {
        let households = Vec::from_iter(waiting.iter().map(|e| &*e.household));
        message += &format!(", and have no land for {}", households.join(", "));
    }
    Problem::warning(Code::StalePlots, message)
}
