//! The fields and the households of one allocation, after they were read and checked.

use std::path::PathBuf;

use geo::MultiPolygon;

use crate::crs::Crs;
use crate::model::Problem;

/// Fields and households are sorted, so that no result depends on the order of the inputs' rows.
pub(super) struct Commune {
    pub crs: Crs,
    /// Sorted by identifier.
    pub fields: Vec<Field>,
    /// Sorted by name.
    pub households: Vec<Household>,
    /// The names of the columns that each household's `extras` come from.
    pub extra_columns: Vec<String>,
    /// Every file that was read. None of them may be overwritten.
    pub files: Vec<PathBuf>,
    /// The notes and warnings from reading.
    pub problems: Vec<Problem>,
}

pub(super) struct Field {
    pub id: String,
    pub outline: MultiPolygon,
    /// In real m².
    pub area: f64,
    /// How many m² of this field equal one m² of standard land. Poorer land has a larger `k`.
    pub k: f64,
}

impl Field {
    /// The field's size in m² of standard land.
    pub fn value(&self) -> f64 {
        self.area / self.k
    }
}

pub(super) struct Household {
    pub name: String,
    /// The land that it holds now, in m² of standard land. Its *due* is this times
    /// [`Commune::scale`].
    pub holding: f64,
    /// Its other cells in the table of holdings, which are copied to the entitlement table.
    pub extras: Vec<String>,
    /// The index of the field in which it must get all its land.
    pub pin: Option<usize>,
    /// The indices of the fields that it wishes for, best first.
    pub wishes: Vec<usize>,
}

impl Commune {
    /// The factor that makes all holdings add up to all fields, both in standard land.
    pub fn scale(&self) -> f64 {
        let held: f64 = self.households.iter().map(|one| one.holding).sum();
        self.fields.iter().map(Field::value).sum::<f64>() / held
    }

    /// The index of the household that has exactly this name.
    pub fn household(&self, name: &str) -> Option<usize> {
        self.households
            .binary_search_by(|known| known.name.as_str().cmp(name))
            .ok()
    }
}
