//! Writing a result's files, or keeping the last ones, and publishing them.

use std::path::Path;

use sha2::{Digest, Sha256};

use super::changes::{self, CHANGES};
use super::observer::Clock;
use super::read::Provenance;
use super::settle::Settled;
use super::{Report, Stage, audit};
use crate::output::{self, OutputData};
use crate::store::{self, Folder, Manifest, REPORT, Saved, Survey, Switch};
use crate::{Error, Problem};

pub(super) fn publish(
    folder: Folder,
    last: &Survey,
    settled: &Settled,
    provenance: &Provenance,
    report: &mut Report,
    clock: &mut Clock,
) -> Result<(), Error> {
    clock.begin(Stage::Write)?;
    let (staging, result, settings) = (folder.staging(), &settled.result, &report.settings);
    let data = OutputData {
        outcomes: &result.outcomes,
        crs: &result.crs,
        extra_columns: &result.extra_columns,
        problems: &report.problems,
        old_parcels: &provenance.old_parcels,
        cadastre: &settings.cadastre,
        options: &settings.output,
    };
    let recipe = recipe(&data, provenance);
    let intact = (last.altered.iter()).all(|name| [REPORT, CHANGES].contains(&name.as_str()));
    let manifest = match &last.manifest {
        Some(last) if settled.as_before && intact && last.recipe == recipe => last.clone(),
        _ => Manifest::new(recipe, write_all(&data, result, &staging)?),
    };
    changes::write(&settled.replaced, &result.outcomes, &staging)?;

    let inputs = Vec::from_iter(report.inputs.iter().map(|input| input.path.clone()));
    // A saved state shows that the files are ours, even if their list is lost.
    let list_is_lost = last.manifest.is_none() && folder.path().join(store::STATE).exists();
    let displace = settings.fresh || list_is_lost;
    report.problems.extend(manifest.warnings.iter().cloned());
    let plan = folder.plan(last, manifest, &[REPORT], &inputs, displace)?;
    report.problems.extend(plan.warnings.iter().cloned());
    report.files = plan.files();
    report.close(clock);
    report.write(&staging)?;

    clock.begin(Stage::Publish)?;
    if folder.publish(plan)? == Switch::FileByFile {
        let message = "the folder could not be exchanged in one step, so its files were replaced \
                       one by one, report.json last";
        (report.problems).push(Problem::note("published-file-by-file", message));
    }
    Ok(())
}

fn write_all(data: &OutputData, result: &Saved, folder: &Path) -> Result<Vec<Problem>, Error> {
    let (warnings, saved) = rayon::join(
        || output::write(data, folder),
        || store::save(result, folder),
    );
    saved.and(warnings)
}

/// A digest of what the written files depend on, besides the saved state.
fn recipe(data: &OutputData, provenance: &Provenance) -> String {
    let OutputData {
        outcomes: _,
        crs: _,
        extra_columns: _,
        problems,
        old_parcels,
        cadastre,
        options,
    } = data;
    let version = env!("CARGO_PKG_VERSION");
    let steps = [provenance.merged.is_some(), provenance.allocated.is_some()];
    let mut hasher = Sha256::new();
    hasher.update(format!(
        "{version} {steps:?} {problems:?} {cadastre:?} {options:?}"
    ));
    for parcel in *old_parcels {
        hasher.update(format!("{parcel:?}"));
    }
    audit::hexadecimal(hasher)
}
