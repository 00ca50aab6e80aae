//! Runs the optional steps before cutting, which a pipeline file asks for with `[merge]` and
//! `[allocate]`. The first merges old parcels into fields. The second allocates households to fields.
//!
//! Each step writes files that the next one reads, as if the user had run the commands one by one.

use std::fs;
use std::path::{Path, PathBuf};

use super::observer::StageTimer;
use super::{Settings, Stage};
use crate::consolidation::{self, AllocateOptions, Allocated, Merged, OldLand};
use crate::failure::{Action, Failure};
use crate::input::InputOptions;
use crate::model::Problem;

/// The subfolder of the result that holds the steps' files.
const SUBFOLDER: &str = "consolidation";

/// The two files that the cut starts from, and the results of the steps that made them.
#[derive(Default)]
pub(super) struct Sources {
    pub fields: PathBuf,
    pub entitlements: PathBuf,
    /// How to read these two files. The user's options do not apply to a file that a step wrote.
    pub input: InputOptions,
    pub merged: Option<Merged>,
    pub allocated: Option<Allocated>,
    pub old_land: Option<OldLand>,
    /// The user's files that the steps read.
    pub files: Vec<PathBuf>,
    pub problems: Vec<Problem>,
}

/// `settings` must have been checked. The steps write under `staging`. If there are no steps, the
/// sources are the user's own files.
pub(super) fn run_pre_steps(
    settings: &Settings,
    staging: &Path,
    timer: &mut StageTimer,
) -> Result<Sources, Failure> {
    let mut sources = Sources {
        fields: settings.fields_file().unwrap_or(Path::new("")).to_owned(),
        entitlements: settings.entitlements.clone().unwrap_or_default(),
        input: settings.input.clone(),
        ..Sources::default()
    };
    if !settings.has_pre_steps() {
        return Ok(sources);
    }
    let folder = staging.join(SUBFOLDER);
    fs::create_dir(&folder).map_err(Failure::io(Action::CreateFolder, &folder))?;

    if let Some(options) = &settings.merge {
        timer.begin(Stage::Merge)?;
        let (merged, land) = consolidation::merge_keeping_land(options, &sources.input, &folder)?;
        sources.fields.clone_from(&merged.fields_file);
        sources.input = for_table(&sources.input);
        sources.problems.extend(merged.problems.iter().cloned());
        sources.merged = Some(merged);
        sources.old_land = Some(land);
    }
    if settings.entitlements.is_none() {
        timer.begin(Stage::Allocate)?;
        sources.allocate(settings.allocate.clone().unwrap_or_default(), &folder)?;
    }
    let old_files = sources.old_land.iter().flat_map(|land| &land.files);
    sources.files.extend(old_files.cloned());
    Ok(sources)
}

impl Sources {
    fn allocate(&mut self, mut options: AllocateOptions, folder: &Path) -> Result<(), Failure> {
        if self.old_land.is_none() {
            self.old_land = options.old_land(&self.input)?;
        }
        options.fields.clone_from(&self.fields);
        if let Some(merged) = &self.merged
            && options.holdings.as_os_str().is_empty()
        {
            options.holdings.clone_from(&merged.holdings_file);
            self.input = for_layer(&self.input);
        }
        self.entitlements = folder.join("entitlements.csv");
        let old_land = self.old_land.as_ref();
        let allocated =
            consolidation::allocate_near(&options, &self.input, old_land, &self.entitlements)?;
        self.input = for_layer(&self.input);
        self.files.push(options.holdings);
        self.files.extend(options.wishes);
        self.problems.extend(allocated.problems.iter().cloned());
        self.allocated = Some(allocated);
        Ok(())
    }
}

/// Only the options for the layer. They are used when a step wrote the table.
fn for_layer(input: &InputOptions) -> InputOptions {
    InputOptions {
        field_id: input.field_id.clone(),
        crs: input.crs.clone(),
        axes: input.axes.clone(),
        layer: input.layer.clone(),
        layer_encoding: input.layer_encoding.clone(),
        ..InputOptions::default()
    }
}

/// Only the options for the table. They are used when a step wrote the layer.
fn for_table(input: &InputOptions) -> InputOptions {
    InputOptions {
        field_id: None,
        crs: None,
        axes: None,
        layer: None,
        layer_encoding: None,
        ..input.clone()
    }
}
