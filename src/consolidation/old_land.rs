//! Reading the old parcels and their holders.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use geo::Area;

use super::frame::{measured, moved, perimeter};
use super::text::{columns, listed, refuse, sort_out};
use crate::crs::Crs;
use crate::input::{self, Layer};
use crate::messages::Code;
use crate::model::{OldParcel, Problem};
use crate::{Failure, InputOptions};

/// Columns that tell apart two holders of one name.
const IDENTITIES: [&str; 9] = [
    "household_id",
    "holder_id",
    "address",
    "birth_year",
    "ma_ho",
    "dia_chi",
    "nam_sinh",
    "cmnd",
    "cccd",
];

/// The land as it was held before.
#[derive(Clone)]
pub(crate) struct OldLand {
    pub crs: Crs,
    /// In the layer's order and system.
    pub parcels: Vec<OldParcel>,
    /// Every file that was read.
    pub files: Vec<PathBuf>,
    pub problems: Vec<Problem>,
}

impl OldLand {
    /// For reference only: parcels that name no holder are left out, with a warning.
    pub fn read(path: &Path, holder: &str, input: &InputOptions) -> Result<Self, Failure> {
        let mut land = Self::of_layer(&input::read_layer(path, input)?, path, holder)?;
        let vacant = land.vacant();
        if !vacant.is_empty() {
            let message = format!(
                "{}: these features name no holder and are left out: {}",
                path.display(),
                listed(&vacant, ", ")
            );
            land.problems
                .push(Problem::warning(Code::ParcelWithoutHolder, message));
            land.parcels.retain(|parcel| !parcel.holder.is_empty());
        }
        Ok(land)
    }

    /// The same parcels in another system.
    pub fn into_system(mut self, crs: &Crs) -> Result<Self, Failure> {
        let shift = self
            .crs
            .reprojection(crs)
            .map_err(|cause| self.fault(cause.to_string()))?;
        let outlines = self
            .parcels
            .iter()
            .map(|parcel| moved(&parcel.outline, |points| shift.apply(points)));
        let outlines: Vec<_> = outlines
            .collect::<Result<_, _>>()
            .map_err(|cause| self.fault(cause.to_string()))?;
        for (parcel, outline) in self.parcels.iter_mut().zip(outlines) {
            parcel.outline = outline;
        }
        self.crs = crs.clone();
        Ok(self)
    }

    /// An error in the layer as a whole.
    pub(super) fn fault(&self, cause: impl Into<crate::Message>) -> Failure {
        Failure::input(
            self.files.first().map_or(Path::new(""), PathBuf::as_path),
            cause,
        )
    }

    /// One parcel for each feature. Its holder is empty where the layer has no name, or only a dash.
    pub(super) fn of_layer(layer: &Layer, path: &Path, holder: &str) -> Result<Self, Failure> {
        let holder = columns(layer, path, "--holder", holder)?;
        let (mut faults, mut problems, mut parcels) = (Vec::new(), Vec::new(), Vec::new());
        sort_out(&layer.problems, "", &mut faults, &mut problems);
        for (position, feature) in layer.features.iter().enumerate() {
            let words = holder.iter().map(|&column| feature.values[column].as_str());
            let name = words
                .filter(|word| word.chars().any(char::is_alphanumeric))
                .collect::<Vec<_>>()
                .join(", ");
            let place = format!("feature {} ({name}): ", position + 1).replace(" ()", "");
            let known_faults = faults.len();
            sort_out(&feature.problems, &place, &mut faults, &mut problems);
            if faults.len() > known_faults {
                continue;
            }
            match measured(&layer.crs, &feature.outline) {
                Ok(outline) => parcels.push(OldParcel {
                    holder: name.into(),
                    outline: feature.outline.clone(),
                    area: outline.unsigned_area(),
                    perimeter: outline.iter().map(perimeter).sum(),
                }),
                Err(cause) => faults.push(format!("{place}{cause}")),
            }
        }
        if layer.features.is_empty() {
            faults.push("there are no parcels in it".to_owned());
        }
        refuse(path, &faults)?;
        problems.extend(namesakes(layer, &parcels));
        problems.extend(spellings(&parcels));
        Ok(Self {
            crs: layer.crs.clone(),
            parcels,
            files: layer.files.clone(),
            problems,
        })
    }

    /// The numbers of the features that name no holder.
    pub(super) fn vacant(&self) -> Vec<String> {
        let numbered = self.parcels.iter().zip(1..);
        let vacant = numbered.filter(|(parcel, _)| parcel.holder.is_empty());
        vacant
            .map(|(_, number): (_, usize)| number.to_string())
            .collect()
    }
}

/// One name with two addresses or identity numbers may be two households.
fn namesakes(layer: &Layer, parcels: &[OldParcel]) -> Vec<Problem> {
    let identities = IDENTITIES.iter().filter_map(|name| layer.column(name));
    let warnings = identities.filter_map(|column| {
        let pairs = parcels.iter().zip(&layer.features);
        let doubtful =
            with_several(pairs.map(|(p, f)| (p.holder.to_string(), f.values[column].as_str())));
        let names: Vec<String> = doubtful.into_keys().collect();
        let column = &layer.columns[column];
        (!names.is_empty()).then(|| {
            let message = format!(
                "each of these names counts as one household, though its parcels differ in \
                 {column}: {}. If they are namesakes, add \",{column}\" to --holder",
                listed(&names, "; ")
            );
            Problem::warning(Code::HolderNamesakes, message)
        })
    });
    warnings.collect()
}

/// Two spellings may be one household.
fn spellings(parcels: &[OldParcel]) -> Option<Problem> {
    let alike = with_several(parcels.iter().map(|p| (input::fold(&p.holder), &*p.holder)));
    let sets: Vec<String> = alike
        .into_values()
        .map(|names| Vec::from_iter(names).join(" / "))
        .collect();
    (!sets.is_empty()).then(|| {
        let message = format!(
            "these names differ only in case, accents or spacing, and count as different \
             households: {}. Where one household is meant, spell it one way",
            listed(&sets, "; ")
        );
        Problem::warning(Code::HolderSpellings, message)
    })
}

/// The keys that come with more than one value. Empty keys and values do not count.
fn with_several<'a>(
    pairs: impl Iterator<Item = (String, &'a str)>,
) -> BTreeMap<String, BTreeSet<&'a str>> {
    let mut values: BTreeMap<String, BTreeSet<&str>> = BTreeMap::new();
    for (key, value) in pairs.filter(|(key, value)| !key.is_empty() && !value.is_empty()) {
        values.entry(key).or_default().insert(value);
    }
    values.retain(|_, values| values.len() > 1);
    values
}
