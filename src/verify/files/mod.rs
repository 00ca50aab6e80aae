//! `fieldcut verify`: checks the layers in an output folder as they are now.
//!
//! Each format is read back with GDAL and compared with the state that the run saved in the folder.

mod contents;
mod displacement;
mod drawing;
mod feature_matching;
mod layer_format;
mod layer_pair;
mod measuring_plane;
mod source;

use std::fs::File;
use std::io::BufReader;
use std::path::Path;

use rayon::prelude::*;
use rustc_hash::FxHashSet;
use serde::Deserialize;

use self::contents::{LayerContents, LayerReader};
use self::feature_matching::FeatureMatcher;
use self::layer_format::LayerFormat;
use self::layer_pair::LayerPair;
use self::source::LayerKind;
use super::verdict::{Fault, Verdict};
use crate::Failure;
use crate::failure::Action;
use crate::messages::{Code, Message, msg};
use crate::store::{self, REPORT, SavedState};

/// The version of the JSON form of a [`Verdict`].
const FORMAT_VERSION: u32 = 1;

/// Rechecks every plots and tracks layer in an output folder, and changes nothing.
///
/// The outlines, entitlements and rules are those that the run saved in the folder, so the inputs
/// are not needed. An error means that the folder holds no result to check.
///
/// ```no_run
/// let verdict = fieldcut::verify::folder("out")?;
/// for fault in &verdict.faults {
///     println!("{fault}");
/// }
/// # Ok::<(), fieldcut::Error>(())
/// ```
pub fn folder(path: impl AsRef<Path>) -> Result<Verdict, crate::Error> {
    Ok(try_folder(path)?)
}

/// As [`folder`], with an error that can be told in any language.
#[doc(hidden)]
pub fn try_folder(path: impl AsRef<Path>) -> Result<Verdict, Failure> {
    let path = path.as_ref();
    // GDAL would read some relative paths as URLs or connection strings.
    let absolute = path
        .canonicalize()
        .map_err(Failure::io(Action::Read, path))?;
    let saved =
        store::load_state(path)?.ok_or_else(|| Failure::input(path, msg!(verify_no_result)))?;
    let divisions = || saved.outcomes.iter().flat_map(|outcome| &outcome.division);
    let place = divisions().find_map(|division| division.vertices.first());
    let grid = place.and_then(|&place| saved.crs.survey_grid(place).ok());
    let reader = LayerReader {
        folder: &absolute,
        matcher: FeatureMatcher::new(&saved.outcomes),
        drawing_crs: grid.unwrap_or(saved.crs.clone()),
    };
    let mut verdict = Verdict {
        format_version: FORMAT_VERSION,
        files: Vec::new(),
        fields: divisions().count(),
        plots: divisions().map(|division| division.plots.len()).sum(),
        faults: missing_files(&absolute),
    };
    for format in LayerFormat::all() {
        check_format(&format, &reader, &saved, &mut verdict);
    }
    if verdict.files.is_empty() && verdict.is_clean() {
        return Err(Failure::input(path, msg!(verify_no_layer)));
    }
    // Plots that were checked with two copies of the tracks have each fault twice.
    let mut seen = FxHashSet::default();
    verdict
        .faults
        .retain(|fault| seen.insert(fault.to_string()));
    (verdict.faults).sort_by(|a, b| (&a.file, &a.field_id).cmp(&(&b.file, &b.field_id)));
    Ok(verdict)
}

/// A fault for each file of a layer that `report.json` lists and the folder does not have.
fn missing_files(folder: &Path) -> Vec<Fault> {
    #[derive(Deserialize)]
    struct Listing {
        files: Vec<String>,
    }
    let listing = File::open(folder.join(REPORT))
        .and_then(|file| Ok(serde_json::from_reader(BufReader::new(file))?));
    let files = match listing {
        Ok(Listing { files }) => files,
        Err(error) => {
            let message = msg!(verify_unreadable_list, cause = &error);
            return vec![Fault::new(REPORT, Code::UnreadableFile, message)];
        }
    };
    let is_data = |name: &&String| matches!(name.split_once('.'), Some(("plots" | "tracks", extension)) if extension != "qml");

    (files.iter().filter(is_data))
        .filter(|name| !folder.join(name).is_file())
        .map(|name| Fault::new(name, Code::MissingFile, msg!(verify_missing_file)))
        .collect()
}

/// Checks the format's plots together with each copy of its tracks. There can be two copies: one in
/// the file of the plots, and one in a file of its own.
fn check_format(
    format: &LayerFormat,
    reader: &LayerReader,
    saved: &SavedState,
    verdict: &mut Verdict,
) {
    let [plots_file, tracks_file] = [LayerKind::Plots, LayerKind::Tracks]
        .map(|layer| format!("{}.{}", layer.name(), format.format));
    let is_there = |file: &String| reader.folder.join(file).is_file();
    if !is_there(&plots_file) {
        return;
    }
    let mut track_files = Vec::from_iter(format.holds_both.then_some(&plots_file));
    verdict.files.push(plots_file.clone());
    if is_there(&tracks_file) {
        verdict.files.push(tracks_file.clone());
        track_files.push(&tracks_file);
    }
    let unreadable = |file: &str, cause: Message| {
        Fault::new(file, Code::UnreadableFile, msg!(verify_unreadable, cause))
    };
    let plots = match reader.read(&plots_file, format, LayerKind::Plots) {
        Ok(plots) => plots,
        Err(cause) => return verdict.faults.push(unreadable(&plots_file, cause)),
    };
    let absent = (track_files.is_empty()).then(|| (&plots_file, Ok(reader.empty(&tracks_file))));
    let copies =
        (track_files.into_iter()).map(|file| (file, reader.read(file, format, LayerKind::Tracks)));
    for (file, tracks) in copies.chain(absent) {
        match tracks.and_then(|tracks| check_pair([&plots, &tracks], format, saved)) {
            Ok(faults) => verdict.faults.extend(faults),
            Err(cause) => verdict.faults.push(unreadable(file, cause)),
        }
    }
}

fn check_pair(
    layers: [&LayerContents; 2],
    format: &LayerFormat,
    saved: &SavedState,
) -> Result<Vec<Fault>, Message> {
    let pair = LayerPair::new(layers, &saved.crs, format.slack)?;
    let mut faults = [&layers[0].faults[..], &layers[1].faults].concat();
    let fields = saved.outcomes.par_iter().enumerate();
    faults.par_extend(fields.flat_map_iter(|(field, outcome)| pair.faults(field, outcome)));
    Ok(faults)
}
