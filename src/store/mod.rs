//! An output folder: publishing into it all or nothing, and remembering what was posted there.

mod folder;
mod loose_files;
mod state;

use std::path::{Path, PathBuf};

pub(crate) use folder::{FolderStatus, Manifest, OutputFolder, PublishMode};
pub(crate) use loose_files::{LooseFiles, write_file};
pub(crate) use state::{STATE, SavedState, load_state, save_state};

use crate::Failure;
use crate::model::Problem;

/// The subfolder in which an output folder keeps its own records.
const RECORDS: &str = ".fieldcut";

/// The file whose presence tells readers that a result is whole.
pub(crate) const REPORT: &str = "report.json";

/// Publishes in `folder`, all or nothing, the files that `write` puts into an empty folder.
///
/// They replace those of the last call with this `command`. Nothing else is overwritten, least of
/// all one of `inputs`. Gives the warnings.
pub(crate) fn write_files(
    folder: &Path,
    command: &str,
    inputs: &[PathBuf],
    write: impl FnOnce(&Path) -> Result<(), Failure>,
) -> Result<Vec<Problem>, Failure> {
    let folder = OutputFolder::open(folder, command)?;
    write(&folder.staging())?;
    let plan = folder.plan(&folder.status(), Manifest::default(), &[], inputs, false)?;
    let warnings = plan.warnings.clone();
    folder.publish(plan)?;
    Ok(warnings)
}
