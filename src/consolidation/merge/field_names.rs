//! `--field-name`: finds the name of the field in which each parcel lies, and names the new fields.

use std::collections::{BTreeMap, BTreeSet};

use geo::{BoundingRect, Distance, Euclidean, MultiPolygon};

use super::options::MergeOptions;
use crate::Failure;
use crate::consolidation::columns::find_column;
use crate::consolidation::holders::is_blank;
use crate::input::{Layer, fold};
use crate::math::BoxIndex;

/// For each parcel, the name of its field, or an empty text. `features` has the parcels' positions
/// in the layer, and `outlines` their outlines in metres.
pub(super) fn names_of_parcels(
    layer: &Layer,
    features: &[usize],
    outlines: &[MultiPolygon],
    options: &MergeOptions,
) -> Result<Vec<String>, Failure> {
    let Some(name) = &options.field_name else {
        return Ok(vec![String::new(); features.len()]);
    };
    let column = find_column(layer, &options.parcels, "--field-name", name)?;
    let written = features.iter().map(|&at| {
        let words = layer.features[at].values[column].split_whitespace();
        Some(Vec::from_iter(words).join(" ")).filter(|name| !is_blank(name))
    });
    let mut names = Vec::from_iter(written);
    // Names that differ only in case are one name, in its most frequent spelling.
    let mut spellings: BTreeMap<String, BTreeMap<String, usize>> = BTreeMap::new();
    for name in names.iter().flatten() {
        let counts = spellings.entry(name.to_lowercase()).or_default();
        *counts.entry(name.clone()).or_default() += 1;
    }
    for name in names.iter_mut().flatten() {
        if let Some((usual, _)) = spellings[&name.to_lowercase()]
            .iter()
            .max_by_key(|(_, count)| **count)
        {
            name.clone_from(usual);
        }
    }
    spread_to_unnamed(&mut names, outlines, options.gap_width + 0.01);
    Ok(names.into_iter().map(Option::unwrap_or_default).collect())
}

/// Gives each parcel without a name the name of a neighbour, by breadth-first search.
fn spread_to_unnamed(names: &mut [Option<String>], outlines: &[MultiPolygon], gap: f64) {
    let index = BoxIndex::new(outlines.iter().map(BoundingRect::bounding_rect));
    let mut newest = Vec::from_iter((0..names.len()).filter(|&at| names[at].is_some()));
    while !newest.is_empty() {
        newest.sort_by(|&a, &b| names[a].cmp(&names[b]));
        for from in std::mem::take(&mut newest) {
            let bounds = outlines[from].bounding_rect();
            for to in bounds
                .into_iter()
                .flat_map(|bounds| index.near(bounds, gap))
            {
                if names[to].is_none() && Euclidean.distance(&outlines[from], &outlines[to]) <= gap
                {
                    names[to] = names[from].clone();
                    newest.push(to);
                }
            }
        }
    }
}

/// An identifier for each field. Fields that share a name are numbered, as in `Đồng Chùa 2`, and
/// those without a name are `F01`, `F02` and so on.
pub(super) fn field_ids<'a>(names: &[&'a str]) -> Vec<String> {
    let mut counts: BTreeMap<&str, usize> = BTreeMap::new();
    for name in names {
        *counts.entry(name).or_default() += 1;
    }
    let digits = names.len().to_string().len().max(2);
    let mut taken = BTreeSet::from_iter(names.iter().map(|name| fold(name)));
    let mut last_numbers: BTreeMap<&str, usize> = BTreeMap::new();
    let id = |&name: &&'a str| {
        if counts[name] == 1 && !name.is_empty() {
            return name.to_owned();
        }
        let number = last_numbers.entry(name).or_default();
        loop {
            *number += 1;
            let id = match name {
                "" => format!("F{number:0digits$}"),
                _ => format!("{name} {number}"),
            };
            if taken.insert(fold(&id)) {
                return id;
            }
        }
    };
    names.iter().map(id).collect()
}
