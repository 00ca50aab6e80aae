//! Writing a result's files, or keeping the last ones, and publishing them.

use std::path::Path;

use sha2::{Digest, Sha256};

use super::changes::{self, CHANGES};
use super::cut::CutResult;
use super::observer::StageTimer;
use super::read::Provenance;
use super::{Report, Stage, input_hashes};
use crate::messages::Code;
use crate::output::{self, OutputData};
use crate::store::{self, FolderStatus, Manifest, OutputFolder, PublishMode, REPORT, SavedState};
use crate::{Failure, Problem};

pub(super) fn publish(
    folder: OutputFolder,
    last: &FolderStatus,
    cut: &CutResult,
    provenance: &Provenance,
    report: &mut Report,
    timer: &mut StageTimer,
) -> Result<(), Failure> {
    timer.begin(Stage::Write)?;
    let (staging, result, settings) = (folder.staging(), &cut.state, &report.settings);
    let data = OutputData {
        outcomes: &result.outcomes,
        crs: &result.crs,
        extra_columns: &result.extra_columns,
        problems: &report.problems,
        old_parcels: &provenance.old_parcels,
        cadastre: &settings.cadastre,
        options: &settings.output,
    };
    let output_fingerprint = output_fingerprint(&data, provenance);
    let intact = (last.altered.iter()).all(|name| [REPORT, CHANGES].contains(&name.as_str()));
    let manifest = match &last.manifest {
        Some(last)
            if cut.state_unchanged && intact && last.output_fingerprint == output_fingerprint =>
        {
            last.clone()
        }
        _ => Manifest::new(output_fingerprint, write_all(&data, result, &staging)?),
    };
    changes::write(&cut.replaced, &result.outcomes, &staging)?;

    let inputs = Vec::from_iter(report.inputs.iter().map(|input| input.path.clone()));
    // A saved state shows that the files are ours, even if their list is lost.
    let list_is_lost = last.manifest.is_none() && folder.path().join(store::STATE).exists();
    let displace = settings.fresh || list_is_lost;
    report.problems.extend(manifest.warnings.iter().cloned());
    let plan = folder.plan(last, manifest, &[REPORT], &inputs, displace)?;
    report.problems.extend(plan.warnings.iter().cloned());
    report.files = plan.files();
    report.update_totals(timer);
    report.write(&staging)?;

    timer.begin(Stage::Publish)?;
    if folder.publish(plan)? == PublishMode::FileByFile {
        let message = "the folder could not be exchanged in one step, so its files were replaced \
                       one by one, report.json last";
        (report.problems).push(Problem::note(Code::PublishedFileByFile, message));
    }
    Ok(())
}

fn write_all(
    data: &OutputData,
    result: &SavedState,
    folder: &Path,
) -> Result<Vec<Problem>, Failure> {
    let (warnings, saved) = rayon::join(
        || output::write(data, folder),
        || store::save_state(result, folder),
    );
    saved.and(warnings)
}

/// A digest of what the written files depend on, besides the saved state.
fn output_fingerprint(data: &OutputData, provenance: &Provenance) -> String {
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
    input_hashes::hexadecimal(hasher)
}
