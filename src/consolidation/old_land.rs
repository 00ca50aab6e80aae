//! Reads the layer of old parcels, and measures each parcel.
//!
//! A household is known only by its name. So this also warns when one name may stand for two
//! households, or two names for one.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use geo::Area;

use super::columns::find_columns;
use super::faults::{MAX_LISTED, name_list, refuse, split_by_severity};
use super::perimeter::perimeter;
use crate::crs::{Crs, map_points};
use crate::input::{self, Layer};
use crate::messages::{Code, Message, joined, msg, shortened};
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

/// The parcels before the consolidation.
#[derive(Clone)]
pub(crate) struct OldLand {
    pub crs: Crs,
    /// In the layer's order. Their outlines are in `crs`.
    pub parcels: Vec<OldParcel>,
    /// For each parcel, the position of its feature in the layer.
    pub(super) features: Vec<usize>,
    /// Every file that was read.
    pub files: Vec<PathBuf>,
    /// Notes and warnings about the layer and its holders.
    pub problems: Vec<Problem>,
}

impl OldLand {
    /// Reads the parcels to show or to measure distances, when no land depends on them.
    /// So a parcel that names no holder is not refused. It is left out, with a warning.
    pub fn read(path: &Path, holder: &str, input: &InputOptions) -> Result<Self, Failure> {
        let layer = input::read_layer(path, input)?;
        let mut land = Self::of_layer(&layer, path, holder, &vec![false; layer.features.len()])?;
        let vacant = land.vacant();
        if !vacant.is_empty() {
            let features = shortened(vacant, MAX_LISTED);
            let message = msg!(merge_vacant_left_out, path, features);
            land.problems
                .push(Problem::warning(Code::ParcelWithoutHolder, message));
            let pairs = land.parcels.into_iter().zip(land.features);
            (land.parcels, land.features) = pairs
                .filter(|(parcel, _)| !parcel.holder.is_empty())
                .unzip();
        }
        Ok(land)
    }

    /// The same parcels in another system.
    pub fn into_system(mut self, crs: &Crs) -> Result<Self, Failure> {
        let shift = self
            .crs
            .reprojection(crs)
            .map_err(|cause| self.fault(cause))?;
        let outlines = self
            .parcels
            .iter()
            .map(|parcel| map_points(&parcel.outline, |points| shift.apply(points)));
        let outlines: Vec<_> = outlines
            .collect::<Result<_, _>>()
            .map_err(|cause| self.fault(cause))?;
        for (parcel, outline) in self.parcels.iter_mut().zip(outlines) {
            parcel.outline = outline;
        }
        self.crs = crs.clone();
        Ok(self)
    }

    /// An error about the whole layer, which names the layer's file.
    pub(super) fn fault(&self, cause: Message) -> Failure {
        Failure::input(
            self.files.first().map_or(Path::new(""), PathBuf::as_path),
            cause,
        )
    }

    /// Makes one parcel of each feature that is not `excluded`.
    /// `holder` names the columns that make up the holder.
    /// The holder is empty if these columns have no letter or digit, such as only a dash.
    pub(super) fn of_layer(
        layer: &Layer,
        path: &Path,
        holder: &str,
        excluded: &[bool],
    ) -> Result<Self, Failure> {
        let mut features = Vec::new();
        let holder = find_columns(layer, path, "--holder", holder)?;
        let is_counted = |position: usize| !excluded[position];
        layer
            .check_single_labels(&holder, is_counted)
            .map_err(|cause| Failure::input(path, cause))?;
        let (mut faults, mut problems, mut parcels) = (Vec::new(), Vec::new(), Vec::new());
        split_by_severity(
            &layer.problems,
            |message| message,
            &mut faults,
            &mut problems,
        );
        for (position, feature) in layer.features.iter().enumerate() {
            if excluded[position] {
                continue;
            }
            features.push(position);
            let words = holder.iter().map(|&column| feature.values[column].as_str());
            let name = words
                .filter(|word| word.chars().any(char::is_alphanumeric))
                .collect::<Vec<_>>()
                .join(", ");
            let number = position + 1;
            let locate = |cause: Message| match name.as_str() {
                "" => msg!(merge_in_feature, number, cause),
                holder => msg!(merge_in_feature_of, number, holder, cause),
            };
            let known_faults = faults.len();
            split_by_severity(&feature.problems, locate, &mut faults, &mut problems);
            if faults.len() > known_faults {
                continue;
            }
            match layer.crs.in_metres(&feature.outline) {
                Ok(outline) => parcels.push(OldParcel {
                    holder: name.into(),
                    holder_id: None,
                    label: format!("#{number}").into(),
                    registered_area: None,
                    value: outline.unsigned_area(),
                    outline: feature.outline.clone(),
                    area: outline.unsigned_area(),
                    perimeter: outline.iter().map(perimeter).sum(),
                }),
                Err(cause) => faults.push(locate(cause)),
            }
        }
        if layer.features.is_empty() {
            faults.push(msg!(merge_no_parcels));
        }
        refuse(path, &faults)?;
        problems.extend(namesakes(layer, &parcels, &features));
        problems.extend(spellings(&parcels));
        Ok(Self {
            crs: layer.crs.clone(),
            parcels,
            features,
            files: layer.files.clone(),
            problems,
        })
    }

    /// The numbers of the features that name no holder, counted from 1.
    pub(super) fn vacant(&self) -> Vec<usize> {
        let numbered = self.parcels.iter().zip(&self.features);
        let vacant = numbered.filter(|(parcel, _)| parcel.holder.is_empty());
        vacant.map(|(_, position)| position + 1).collect()
    }
}

/// Warns of a name that has several addresses or identity numbers. It may be several households.
fn namesakes(layer: &Layer, parcels: &[OldParcel], features: &[usize]) -> Vec<Problem> {
    let identities = IDENTITIES.iter().filter_map(|name| layer.column(name));
    let warnings = identities.filter_map(|column| {
        let pairs = parcels
            .iter()
            .zip(features.iter().map(|&at| &layer.features[at]));
        let doubtful =
            with_several(pairs.map(|(p, f)| (p.holder.to_string(), f.values[column].as_str())));
        let names: Vec<String> = doubtful.into_keys().collect();
        let column = &layer.columns[column];
        (!names.is_empty()).then(|| {
            let message = msg!(merge_namesakes, column, names = name_list(names));
            Problem::warning(Code::HolderNamesakes, message)
        })
    });
    warnings.collect()
}

/// Warns of names that differ only in case, accents or spacing. They may be one household.
fn spellings(parcels: &[OldParcel]) -> Option<Problem> {
    let alike = with_several(parcels.iter().map(|p| (input::fold(&p.holder), &*p.holder)));
    let sets: Vec<Message> = alike
        .into_values()
        .map(|names| joined(names, " / "))
        .collect();
    (!sets.is_empty()).then(|| {
        let message = msg!(merge_spellings, names = name_list(sets));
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
