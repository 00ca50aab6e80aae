//! All that a run is told.

use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::input_hashes::as_optional_text;
use crate::consolidation::{AllocateOptions, MergeOptions};
use crate::{CadastreOptions, Failure, InputOptions, OutputOptions, Rules};

const MAX_THREADS: usize = 1024;

/// The settings of one run. They serialise to the keys of a pipeline file.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub struct Settings {
    /// The layer of field polygons.
    #[serde(serialize_with = "as_optional_text")]
    pub fields: Option<PathBuf>,
    /// The table of entitlements.
    #[serde(serialize_with = "as_optional_text")]
    pub entitlements: Option<PathBuf>,
    /// The folder of the result. Only a dry run can do without.
    #[serde(serialize_with = "as_optional_text")]
    pub out: Option<PathBuf>,
    /// How many threads work; `None` or 0 for one a core. The result does not depend on it.
    pub threads: Option<usize>,
    /// Cut and number every field as if nothing had been posted.
    pub fresh: bool,
    /// Report what would happen, and write nothing.
    pub dry_run: bool,
    /// How the inputs are understood.
    #[serde(flatten)]
    pub input: InputOptions,
    /// How fields are cut.
    #[serde(flatten)]
    pub rules: Rules,
    /// How parcels are registered.
    #[serde(flatten)]
    pub cadastre: CadastreOptions,
    /// What is written.
    #[serde(flatten)]
    pub output: OutputOptions,
    /// Make the fields from old parcels, in place of `fields`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub merge: Option<MergeOptions>,
    /// Make the entitlements from the households' holdings, in place of `entitlements`. After a
    /// merge with no `entitlements`, that is done even if this is `None`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub allocate: Option<AllocateOptions>,
    /// The pipeline file that they were read from.
    #[serde(skip)]
    pub(super) file: Option<PathBuf>,
}

/// The keys that belong to no stage.
#[derive(Default, Deserialize)]
#[serde(default, rename_all = "kebab-case")]
pub(super) struct RunKeys {
    pub fields: Option<PathBuf>,
    pub entitlements: Option<PathBuf>,
    pub out: Option<PathBuf>,
    pub threads: Option<usize>,
    pub fresh: bool,
    pub dry_run: bool,
}

impl Settings {
    /// The defaults, for these inputs and this output folder.
    pub fn new(
        fields: impl Into<PathBuf>,
        entitlements: impl Into<PathBuf>,
        out: impl Into<PathBuf>,
    ) -> Self {
        Self {
            fields: Some(fields.into()),
            entitlements: Some(entitlements.into()),
            out: Some(out.into()),
            ..Self::default()
        }
    }

    /// Refuses, before any work, what could not be carried out.
    pub(super) fn check(&self) -> Result<(), Failure> {
        self.check_sources()?;
        if !self.dry_run {
            required(self.out.as_deref(), "out", "DIR")?;
        }
        if let Some(threads) = self.threads.filter(|&threads| threads > MAX_THREADS) {
            let message = format!("--threads is {threads}; give at most {MAX_THREADS}");
            return Err(Failure::Usage(message.into()));
        }
        self.input.check()?;
        self.rules.check().map_err(Failure::Usage)?;
        self.cadastre.check()?;
        self.output.check()
    }

    /// The fields and the entitlements must each come from exactly one place.
    fn check_sources(&self) -> Result<(), Failure> {
        let refuse = |message: &str| Err(Failure::Usage(message.to_owned().into()));
        match (&self.merge, self.fields_file()) {
            (Some(_), Some(_)) => return refuse("[merge] makes the fields; leave out `fields`"),
            (Some(merge), None) => merge.check()?,
            (None, file) => required(file, "fields", "FILE")?,
        }
        let Some(allocate) = &self.allocate else {
            return match self.merge {
                Some(_) => Ok(()),
                None => required(self.entitlements.as_deref(), "entitlements", "FILE"),
            };
        };
        if self.entitlements.is_some() {
            refuse("[allocate] makes the entitlements; leave out `entitlements`")
        } else if given(&allocate.fields).is_some_and(|own| Some(own) != self.fields_file()) {
            refuse("[allocate] names other fields than `fields` does; leave out one of the two")
        } else if self.merge.is_none() && given(&allocate.holdings).is_none() {
            refuse("[allocate] needs `holdings`, a table of household and area, or a [merge]")
        } else if self.merge.is_some() && allocate.parcels.is_some() {
            refuse("[allocate] gets the old parcels from [merge]; leave out its `parcels`")
        } else {
            allocate.check()
        }
    }

    /// The user's layer of fields, wherever it is named.
    pub(super) fn fields_file(&self) -> Option<&Path> {
        let of_allocate = || given(&self.allocate.as_ref()?.fields);
        self.fields.as_deref().or_else(of_allocate)
    }

    pub(super) fn has_pre_steps(&self) -> bool {
        self.merge.is_some() || self.allocate.is_some()
    }
}

pub(super) fn given(path: &Path) -> Option<&Path> {
    (!path.as_os_str().is_empty()).then_some(path)
}

fn required(path: Option<&Path>, key: &str, value: &str) -> Result<(), Failure> {
    path.and_then(given).map(drop).ok_or_else(|| {
        Failure::Usage(
            format!(
                "--{key} is missing; give --{key} {value}, or the key `{key}` in a pipeline file"
            )
            .into(),
        )
    })
}
