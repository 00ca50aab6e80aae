//! Reads the layer of old parcels, and measures each parcel.

use std::path::{Path, PathBuf};

use geo::Area;

use super::faults::{MAX_LISTED, refuse, split_by_severity};
use super::holder_warnings::holder_warnings;
use super::holders::HolderColumns;
use super::parcel_rows::ParcelRows;
use super::perimeter::perimeter;
use crate::crs::{Crs, map_points};
use crate::input::{self, Layer};
use crate::messages::{Code, Message, msg, shortened};
use crate::model::{OldParcel, Problem};
use crate::{Failure, InputOptions};

/// The parcels before the consolidation.
#[derive(Clone)]
pub(crate) struct OldLand {
    pub crs: Crs,
    /// In the layer's order. Their outlines are in `crs`.
    pub parcels: Vec<OldParcel>,
    /// For each parcel, the position of its feature in the layer.
    pub(super) features: Vec<usize>,
    /// For each parcel, the number of its rows from there on: one for each co-holder.
    pub(super) row_counts: Vec<usize>,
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
        let holders = HolderColumns::find(&layer, path, holder, None)?;
        let mut land = Self::of_layer(&layer, path, &holders, &vec![false; layer.features.len()])?;
        let vacant = land.vacant();
        if !vacant.is_empty() {
            let features = shortened(vacant, MAX_LISTED);
            let message = msg!(merge_vacant_left_out, path, features);
            land.problems
                .push(Problem::warning(Code::ParcelWithoutHolder, message));
            let rows = land.features.into_iter().zip(land.row_counts);
            let held = (land.parcels.into_iter().zip(rows))
                .filter(|(parcel, _)| !parcel.holder.is_empty());
            (land.parcels, (land.features, land.row_counts)) = held.unzip();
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

    /// Reads the parcels whose features are not `excluded`. A parcel's holder may be empty.
    pub(super) fn of_layer(
        layer: &Layer,
        path: &Path,
        holders: &HolderColumns,
        excluded: &[bool],
    ) -> Result<Self, Failure> {
        layer
            .check_single_labels(&holders.names, |position| !excluded[position])
            .map_err(|cause| Failure::input(path, cause))?;
        let (mut faults, mut problems) = (Vec::new(), Vec::new());
        split_by_severity(
            &layer.problems,
            |message| message,
            &mut faults,
            &mut problems,
        );
        let (mut parcels, mut features, mut written) = (Vec::new(), Vec::new(), Vec::new());
        let register = ParcelRows::new(layer);
        let mut row_counts = Vec::new();
        for rows in register.parcels(holders, excluded) {
            let position = rows[0];
            let (feature, number) = (&layer.features[position], position + 1);
            let holder = holders.holder(layer, &rows);
            let locate = |cause: Message| match holder.name.as_str() {
                "" => msg!(merge_in_feature, number, cause),
                holder => msg!(merge_in_feature_of, number, holder, cause),
            };
            if feature.encloses_no_land {
                let message = locate(msg!(merge_parcel_without_area));
                problems.push(Problem::warning(Code::ParcelWithoutArea, message));
                continue;
            }
            let known_faults = faults.len();
            split_by_severity(&feature.problems, locate, &mut faults, &mut problems);
            if faults.len() > known_faults {
                continue;
            }
            match layer.crs.in_metres(&feature.outline) {
                Ok(outline) => parcels.push(OldParcel {
                    holder: Box::default(),
                    holder_id: None,
                    label: register
                        .number(feature)
                        .unwrap_or_else(|| format!("#{number}"))
                        .into(),
                    outline: feature.outline.clone(),
                    area: outline.unsigned_area(),
                    registered_area: None,
                    value: outline.unsigned_area(),
                    perimeter: outline.iter().map(perimeter).sum(),
                }),
                Err(cause) => faults.push(locate(cause)),
            }
            features.push(position);
            row_counts.push(rows.len());
            written.push(holder);
        }
        if parcels.is_empty() && faults.is_empty() {
            faults.push(msg!(merge_no_parcels));
        }
        refuse(path, &faults)?;
        let shown = holders.households(layer, &written);
        problems.extend(holder_warnings(layer, holders, &features, &written, &shown));
        for (parcel, holder) in parcels.iter_mut().zip(shown) {
            parcel.holder = holder.name.into();
            parcel.holder_id = (!holder.id.is_empty()).then(|| holder.id.into());
        }
        Ok(Self {
            crs: layer.crs.clone(),
            parcels,
            features,
            row_counts,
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
