//! Finds the numbers of the old parcels, and the rows of a layer that describe the same parcel.
//!
//! A register lists each further co-holder on a row of its own, below the parcel's first row.

use super::holders::{HolderColumns, is_blank};
use crate::input::{Feature, Layer, fold};
use crate::messages::Code;

/// The usual headers, the best first.
const PARCEL_HEADERS: &str =
    "so_thua SHTHUA so_hieu_thua thua_dat_so thua_so thua parcel parcel_no parcel_number parcel_id";
const SHEET_HEADERS: &str =
    "so_to SHBANDO so_hieu_to_ban_do to_ban_do_so to_ban_do to_so sheet map_sheet";

pub(super) struct ParcelRows<'a> {
    layer: &'a Layer,
    number: Option<usize>,
    sheet: Option<usize>,
}

impl<'a> ParcelRows<'a> {
    pub fn new(layer: &'a Layer) -> Self {
        let find = |headers: &str| headers.split(' ').find_map(|header| layer.column(header));
        Self {
            layer,
            number: find(PARCEL_HEADERS),
            sheet: find(SHEET_HEADERS),
        }
    }

    /// The parcel's number, after that of its map sheet if there is one: `12/345`.
    pub fn number(&self, row: &Feature) -> Option<String> {
        let cell =
            |column: Option<usize>| Some(&row.values[column?]).filter(|text| !is_blank(text));
        let number = cell(self.number)?;
        Some(cell(self.sheet).map_or(number.clone(), |sheet| format!("{sheet}/{number}")))
    }

    /// The positions of the rows of each parcel that is not `excluded`. Excluded rows are left out.
    pub fn parcels(&self, holders: &HolderColumns, excluded: &[bool]) -> Vec<Vec<usize>> {
        let features = &self.layer.features;
        let holder = |row: usize| holders.holder(self.layer, &[row]);
        let continues = |rows: &[usize], row: usize| {
            // The same holder twice is a duplicate, which is refused later as an overlap. So is a
            // parcel on an excluded one.
            self.is_same_parcel(&features[rows[0]], &features[row])
                && (!excluded[rows[0]] || features[row].outline.0.is_empty())
                && !holder(row).name.is_empty()
                && rows.iter().all(|&other| holder(other) != holder(row))
        };
        let mut parcels: Vec<Vec<usize>> = Vec::new();
        for (row, is_excluded) in excluded.iter().enumerate() {
            match parcels.last_mut() {
                Some(rows) if !is_excluded && continues(rows, row) => rows.push(row),
                _ => parcels.push(vec![row]),
            }
        }
        parcels.retain(|rows| !excluded[rows[0]]);
        parcels
    }

    fn is_same_parcel(&self, first: &Feature, next: &Feature) -> bool {
        let is_copy = next.outline == first.outline;
        let has_no_outline = || {
            next.problems
                .iter()
                .any(|problem| problem.code == Code::NoOutline.name())
        };
        if first.outline.0.is_empty() || !(is_copy || has_no_outline()) {
            return false;
        }
        let says_so = |cell: &String| {
            ["dongsudung", "coholder"]
                .iter()
                .any(|word| fold(cell).contains(word))
        };
        match (self.number(first), self.number(next)) {
            (first, Some(next)) => first == Some(next),
            (_, None) => is_copy || next.values.iter().any(says_so),
        }
    }
}
