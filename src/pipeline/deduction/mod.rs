//! Makes all households give up the same share of their land, whichever field they get.
//!
//! The land under a field's tracks and ditches is known only once the field is cut, and the cut
//! depends on who is in the field. So the fields are cut, the shares are corrected, and the fields
//! that changed are cut again from their last layout, until the two agree.
//!
//! `chained` does that where this run allocates, and `given` where the user gave the entitlements.
//! `docs/shares.md` explains both.

mod capacities;
mod chained;
mod check;
mod given;
mod rate;
mod trial_cuts;

pub(super) use capacities::estimate_capacities;
pub(super) use chained::ChainedAllocation;
pub(super) use check::record_shares;

use std::fs;

use super::read::Inputs;
use super::{Observer, Settings};
use crate::Shares;
use crate::failure::{Action, Failure};
use crate::messages::Code;
use crate::model::Division;
use crate::site::Deduction;
use trial_cuts::TrialCuts;

/// What the cut stage and the report need.
#[derive(Default)]
pub(super) struct Settled {
    /// For each job, the plots that were cut for it already. Empty without a deduction.
    pub divisions: Vec<Option<Division>>,
    /// Its rate is the one aimed at. [`record_shares`] checks that it holds.
    pub shares: Option<Shares>,
}

/// Carries out the deduction of the settings, by changing the jobs' entitlements and scales.
pub(super) fn settle(
    inputs: &mut Inputs,
    settings: &Settings,
    observer: &dyn Observer,
) -> Result<Settled, Failure> {
    let (mut chain, mut settled) = (inputs.allocation.take(), Settled::default());
    settled.shares = chain.as_ref().map(|chain| chain.allocation.shares());
    if chain.is_some() {
        // The allocation gives a household two rows in one field on purpose.
        for job in &mut inputs.batch.jobs {
            (job.problems).retain(|problem| problem.kind() != Some(Code::HouseholdTwice));
        }
    }
    if settings.site.deduction != Deduction::ByField {
        let last = inputs.last.as_ref().filter(|_| !settings.fresh);
        let mut cuts = TrialCuts::new(&inputs.batch, last, settings, observer);
        let rate = rate::stated(settings.site.deduction);
        settled.shares = Some(match &mut chain {
            Some(chain) => chained::settle(chain, &mut cuts, rate)?,
            None => given::settle(&mut cuts, rate)?,
        });
        let cuts = cuts.into_final();
        for (job, cut) in inputs.batch.jobs.iter_mut().zip(cuts) {
            (job.entitlements, job.field.rules.scale) = (cut.entitlements, cut.field.rules.scale);
            settled.divisions.push(cut.division);
        }
        if let Some(chain) = &chain {
            let (table, allocated) = chain.allocation.result_as_cut();
            inputs.provenance.allocated = Some(allocated);
            if !settings.dry_run {
                let path = &chain.table;
                fs::write(path, table).map_err(Failure::io(Action::Write, path))?;
            }
        }
    }
    let provenance = &mut inputs.provenance;
    for problem in provenance.allocated.iter().flat_map(|all| &all.problems) {
        // The layers of the site are read by each step.
        if !provenance.problems.contains(problem) {
            provenance.problems.push(problem.clone());
        }
    }
    Ok(settled)
}
