//! Sorts the old parcels into classes. Parcels of different classes are never merged.
//!
//! Parcels are of one class if they agree in every column of `--within`, and in the land value `k`
//! if the layer has that column.

use std::collections::BTreeSet;

use super::options::MergeOptions;
use crate::Failure;
use crate::consolidation::columns::find_columns;
use crate::consolidation::faults::refuse;
use crate::consolidation::land_value::land_value;
use crate::input::Layer;
use crate::messages::msg;

pub(super) struct Classes {
    /// The columns that parcels must agree in.
    pub columns: Vec<String>,
    /// For each class, its value in each of these columns. The classes are sorted by these values.
    pub values: Vec<Vec<String>>,
    /// For each parcel, the position of its class in `values`, and its `k`.
    pub of_parcels: Vec<(usize, f64)>,
}

impl Classes {
    /// `features` has the position in the layer of each parcel.
    pub fn from_layer(
        layer: &Layer,
        features: &[usize],
        options: &MergeOptions,
    ) -> Result<Self, Failure> {
        let mut kept = match &options.within {
            Some(list) => find_columns(layer, &options.parcels, "--within", list)?,
            None => Vec::new(),
        };
        let k_column = layer.column("k");
        kept.extend(k_column);
        kept.sort_unstable();
        kept.dedup();
        let (mut faults, mut keys) = (Vec::new(), Vec::new());
        for &position in features {
            let (feature, number) = (&layer.features[position], position + 1);
            match land_value(k_column.map(|column| &feature.values[column])) {
                Ok(k) => {
                    // `k` is compared as a number, so "1,50" and "1.5" are the same class.
                    let text = |&column: &usize| match k_column {
                        Some(k_column) if k_column == column => k.to_string(),
                        _ => feature.values[column].clone(),
                    };
                    keys.push((kept.iter().map(text).collect::<Vec<_>>(), k));
                }
                Err(fault) => faults.push(msg!(merge_in_feature, number, cause = fault)),
            }
        }
        refuse(&options.parcels, &faults)?;
        let distinct: BTreeSet<_> = keys.iter().map(|(key, _)| key.clone()).collect();
        let values = Vec::from_iter(distinct);
        let class = |(key, k)| (values.partition_point(|other| *other < key), k);
        Ok(Self {
            columns: kept.iter().map(|&at| layer.columns[at].clone()).collect(),
            of_parcels: keys.into_iter().map(class).collect(),
            values,
        })
    }
}
