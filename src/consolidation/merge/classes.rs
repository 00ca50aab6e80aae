//! Sorts the old parcels into classes. Parcels of different classes are never merged.
//!
//! Parcels are of one class if they agree in every column of `--within`, in their field's name, and
//! in the land value `k` if the layer has that column and no zones are given.

use std::collections::BTreeSet;

use super::options::MergeOptions;
use crate::Failure;
use crate::consolidation::columns::find_columns;
use crate::consolidation::faults::refuse;
use crate::consolidation::land_value::land_value;
use crate::input::{Layer, PlanningColumn};
use crate::messages::msg;

/// What the parcels of one class have in common.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Class {
    /// One for each of [`Classes::columns`].
    pub values: Vec<String>,
    /// It may be empty.
    pub field_name: String,
}

pub(super) struct Classes {
    /// The columns that parcels must agree in.
    pub columns: Vec<String>,
    /// The position in `columns` of the land value, if it counts.
    pub k_column: Option<usize>,
    /// In ascending order.
    pub all: Vec<Class>,
    /// For each parcel, the position of its class in `all`.
    pub of_parcels: Vec<usize>,
    /// For each parcel, its `k`.
    pub k: Vec<f64>,
}

impl Classes {
    /// For each parcel, `features` has its position in the layer, and `field_names` its field's name.
    pub fn from_layer(
        layer: &Layer,
        features: &[usize],
        field_names: Vec<String>,
        options: &MergeOptions,
    ) -> Result<Self, Failure> {
        let mut kept = match &options.within {
            Some(list) => find_columns(layer, &options.parcels, "--within", list)?,
            None => Vec::new(),
        };
        let k_column = land_value_column(layer).filter(|_| options.values.is_none());
        kept.extend(k_column);
        kept.sort_unstable();
        kept.dedup();
        let (mut faults, mut classes, mut all_k) = (Vec::new(), Vec::new(), Vec::new());
        for (&position, field_name) in features.iter().zip(field_names) {
            let (feature, number) = (&layer.features[position], position + 1);
            match land_value(k_column.map(|column| &feature.values[column])) {
                Ok(k) => {
                    // `k` is compared as a number, so "1,50" and "1.5" are the same class.
                    let text = |&column: &usize| match k_column {
                        Some(k_column) if k_column == column => k.to_string(),
                        _ => feature.values[column].clone(),
                    };
                    let values = kept.iter().map(text).collect();
                    classes.push(Class { values, field_name });
                    all_k.push(k);
                }
                Err(fault) => faults.push(msg!(merge_in_feature, number, cause = fault)),
            }
        }
        refuse(&options.parcels, &faults)?;
        let all = Vec::from_iter(BTreeSet::from_iter(&classes).into_iter().cloned());
        let position = |class| all.partition_point(|other| other < class);
        Ok(Self {
            columns: kept.iter().map(|&at| layer.columns[at].clone()).collect(),
            k_column: kept.iter().position(|&at| Some(at) == k_column),
            of_parcels: classes.iter().map(position).collect(),
            k: all_k,
            all,
        })
    }
}

/// The column `k`, or else one with a usual Vietnamese header for it, such as `he_so`.
pub(super) fn land_value_column(layer: &Layer) -> Option<usize> {
    let is_value = |name: &String| PlanningColumn::of(name) == Some(PlanningColumn::LandValue);
    layer
        .column("k")
        .or_else(|| layer.columns.iter().position(is_value))
}
