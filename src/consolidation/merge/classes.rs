//! The kinds of land that are kept apart: by the `within` columns, and by value.

use std::collections::BTreeSet;

use super::MergeOptions;
use crate::Failure;
use crate::consolidation::text::{columns, land_value, refuse};
use crate::input::Layer;

pub(super) struct Classes {
    /// The columns that parcels must agree in.
    pub columns: Vec<String>,
    /// Each class as its values in them, sorted.
    pub values: Vec<Vec<String>>,
    /// Each feature's class and its `k`.
    pub of_parcels: Vec<(usize, f64)>,
}

impl Classes {
    pub fn from_layer(layer: &Layer, options: &MergeOptions) -> Result<Self, Failure> {
        let mut kept = match &options.within {
            Some(list) => columns(layer, &options.parcels, "--within", list)?,
            None => Vec::new(),
        };
        let k_column = layer.column("k");
        kept.extend(k_column);
        kept.sort_unstable();
        kept.dedup();
        let (mut faults, mut keys) = (Vec::new(), Vec::new());
        for (feature, number) in layer.features.iter().zip(1..) {
            match land_value(k_column.map(|column| &feature.values[column])) {
                Ok(k) => {
                    let text = |&column: &usize| match k_column {
                        Some(k_column) if k_column == column => k.to_string(),
                        _ => feature.values[column].clone(),
                    };
                    keys.push((kept.iter().map(text).collect::<Vec<_>>(), k));
                }
                Err(fault) => faults.push(format!("feature {number}: {fault}")),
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
