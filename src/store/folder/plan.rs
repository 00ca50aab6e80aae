//! Which files a new result replaces, and what must not be lost on the way.

use std::collections::BTreeSet;
use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};

use rayon::prelude::*;

use super::journal::Journal;
use super::manifest::{FileEntry, FolderStatus, Manifest, reported_files};
use super::{OutputFolder, create_parent, sync_folder};
use crate::Failure;
use crate::failure::Action;
use crate::messages::Code;
use crate::model::Problem;
use crate::store::RECORDS;
use crate::store::loose_files::link_or_copy;

/// What GIS programs put beside a file, by its extension. Beside a new file, an old index gives
/// wrong answers and an old database log corrupts it.
const SIDECARS: [(&str, &[&str]); 2] = [
    ("shp", &["qix", "sbn", "sbx"]),
    ("gpkg", &["gpkg-wal", "gpkg-shm", "gpkg-journal"]),
];

pub(crate) struct PublishPlan {
    /// It lists the files that stay as they are.
    manifest: Manifest,
    install: BTreeSet<String>,
    remove: BTreeSet<String>,
    /// Those of `install` and `remove` that now hold somebody else's work.
    set_aside: BTreeSet<String>,
    /// Where they go, from the output folder.
    set_aside_folder: PathBuf,
    pub warnings: Vec<Problem>,
}

impl PublishPlan {
    /// The files of the new result, less the folder's own records.
    pub fn files(&self) -> Vec<String> {
        let all = self.install.iter().map(String::as_str);
        let all: BTreeSet<_> = all.chain(self.manifest.names()).collect();
        let visible = all.into_iter().filter(|name| !name.starts_with(RECORDS));
        visible.map(str::to_owned).collect()
    }
}

impl OutputFolder {
    /// Plans to publish the staged files, those `to_come`, and those that `manifest` lists already.
    ///
    /// A file in the way that no run wrote is an error, or with `displace` is set aside.
    pub fn plan(
        &self,
        last: &FolderStatus,
        mut manifest: Manifest,
        to_come: &[&str],
        inputs: &[PathBuf],
        displace: bool,
    ) -> Result<PublishPlan, Failure> {
        let (root, staging) = (self.path(), self.staging());
        let mut install: BTreeSet<_> = to_come.iter().map(|&name| name.to_owned()).collect();
        list_files(&staging, "", &mut install).map_err(Failure::io(Action::Read, &staging))?;
        manifest.files.retain(|file| !install.contains(&file.name));

        let inputs: Vec<_> = inputs.iter().flat_map(|input| places(input)).collect();
        let is_input = |name: &str| inputs.contains(&root.join(name));
        let exists = |name: &str| root.join(name).symlink_metadata().is_ok();
        let ours: BTreeSet<_> = last.manifest.iter().flat_map(Manifest::names).collect();
        let is_foreign = |name: &str| !ours.contains(name) && !name.starts_with(RECORDS);
        for name in &install {
            let unwelcome = is_foreign(name) && !displace;
            check_place(root, name, is_input(name), unwelcome)?;
        }

        let unlisted = (displace && last.manifest.is_none()).then(|| reported_files(root));
        let remove = (ours.iter().map(|&name| name.to_owned())).chain(unlisted.unwrap_or_default());
        let mut remove: BTreeSet<_> = remove
            .filter(|name| !install.contains(name) && !manifest.lists(name))
            .filter(|name| !is_input(name) && !root.join(name).is_dir())
            .collect();
        let replaced = || install.iter().chain(&remove).filter(|name| exists(name));
        let sidecars: Vec<_> = (replaced().flat_map(|name| sidecars(name)))
            .filter(|name| exists(name))
            .collect();
        let edited: BTreeSet<_> = (last.altered.iter())
            .filter(|name| exists(name) && !name.starts_with(RECORDS))
            .chain(sidecars.iter().filter(|name| name.ends_with("-wal")))
            .map(|name| dataset(name))
            .collect();
        let mut set_aside: BTreeSet<_> = replaced()
            .filter(|name| is_foreign(name) || edited.contains(&dataset(name)))
            .cloned()
            .collect();
        set_aside.extend(sidecars.iter().cloned());
        remove.extend(sidecars);

        let set_aside_folder = (1..)
            .map(|number: u64| Path::new(RECORDS).join(format!("set-aside/{number}")))
            .find(|set_aside_folder| !root.join(set_aside_folder).exists())
            .unwrap_or_default();
        let warnings = Vec::from_iter(set_aside_warning(&set_aside, &set_aside_folder));
        Ok(PublishPlan {
            manifest,
            install,
            remove,
            set_aside,
            set_aside_folder,
            warnings,
        })
    }

    /// Brings the staged files safely to disk, then writes the journal.
    pub(super) fn commit(&self, plan: PublishPlan) -> Result<Journal, Failure> {
        let (root, staging) = (self.path(), self.staging());
        let flush_and_measure = |name: &String| {
            let path = staging.join(name);
            File::open(&path)
                .and_then(|file| file.sync_all())
                .and_then(|()| FileEntry::measure(&staging, name))
                .map_err(Failure::io(Action::Write, &path))
        };
        let staged: Result<Vec<_>, _> = plan.install.par_iter().map(flush_and_measure).collect();
        let mut manifest = plan.manifest;
        manifest.files.extend(staged?);
        manifest.files.sort_by(|a, b| a.name.cmp(&b.name));
        super::write_json(&staging.join(self.manifest_name()), &manifest)?;
        sync_folder(&staging);

        for name in &plan.set_aside {
            let (from, to) = (
                root.join(name),
                root.join(&plan.set_aside_folder).join(name),
            );
            create_parent(&to)
                .and_then(|()| link_or_copy(&from, &to))
                .map_err(Failure::io(Action::SetAside, &from))?;
        }
        let install = plan.install.into_iter().chain([self.manifest_name()]);
        let journal = Journal::new(install.collect(), plan.remove.into_iter().collect());
        journal.write(root)?;
        Ok(journal)
    }
}

/// Refuses to put the file `name` in `root` where something stands that must stay.
fn check_place(root: &Path, name: &str, is_input: bool, is_foreign: bool) -> Result<(), Failure> {
    let path = root.join(name);
    if let Some(file) = path.ancestors().skip(1).find(|above| above.is_file()) {
        let message = "this file has the name of a folder of the result; move it";
        return Err(Failure::output(file, message));
    }
    let obstacle = if is_input {
        "this input would be overwritten by the result; choose another --out"
    } else if path.is_dir() {
        "this folder has the name of a file of the result; move it, or choose another --out"
    } else if is_foreign && path.symlink_metadata().is_ok() {
        "the result would overwrite this file, and the folder has no record of a run writing it; \
         move it, or choose another --out (`run --fresh` sets it aside)"
    } else {
        return Ok(());
    };
    Err(Failure::output(&path, obstacle))
}

pub(super) fn list_files(
    folder: &Path,
    prefix: &str,
    names: &mut BTreeSet<String>,
) -> io::Result<()> {
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let name = format!("{prefix}{}", entry.file_name().to_string_lossy());
        if entry.file_type()?.is_dir() {
            list_files(&entry.path(), &format!("{name}/"), names)?;
        } else {
            names.insert(name);
        }
    }
    Ok(())
}

/// Where an input is named and, if that is a symbolic link, where it leads.
fn places(input: &Path) -> impl Iterator<Item = PathBuf> {
    let named = std::path::absolute(input).ok().and_then(|path| {
        let folder = path.parent()?.canonicalize().ok()?;
        Some(folder.join(path.file_name()?))
    });
    named.into_iter().chain(input.canonicalize())
}

fn sidecars(name: &str) -> Vec<String> {
    let (stem, extension) = name.rsplit_once('.').unwrap_or_default();
    let found = SIDECARS.iter().filter(|(main, _)| *main == extension);
    found
        .flat_map(|(_, others)| others.iter().map(|other| format!("{stem}.{other}")))
        .collect()
}

/// The main file of the group that is only of use as a whole.
fn dataset(name: &str) -> String {
    match name.rsplit_once('.') {
        Some((stem, "shx" | "dbf" | "prj" | "cpg")) => format!("{stem}.shp"),
        _ => name.trim_end_matches("-wal").to_owned(),
    }
}

fn set_aside_warning(names: &BTreeSet<String>, set_aside_folder: &Path) -> Option<Problem> {
    let list = Vec::from_iter(names.iter().map(String::as_str)).join(", ");
    let message = format!(
        "files that were edited, or that no run is on record as writing, stood in the way of the \
         result, and are now in {}: {list}",
        set_aside_folder.display()
    );
    (!names.is_empty()).then(|| Problem::warning(Code::FilesSetAside, message))
}
