//! The fields and the households of one allocation, after they were read and checked.

use std::path::PathBuf;

use geo::MultiPolygon;

use crate::crs::Crs;
use crate::input::Households;
use crate::messages::{Message, msg};
use crate::model::{FixedObject, Problem};

/// Fields and households are sorted, so that no result depends on the order of the inputs' rows.
pub(super) struct Commune {
    pub crs: Crs,
    /// Sorted by identifier.
    pub fields: Vec<Field>,
    /// Sorted by name.
    pub households: Vec<Household>,
    /// Finds a household by another spelling of its name, or by its identifier.
    pub names: Households,
    /// Each fixed object that has a known household and lies in a field, after the indices of both.
    /// An object that lies in several fields is listed with its part in each.
    pub fixed: Vec<(usize, usize, FixedObject)>,
    /// The warnings about the other objects. `run` gives them too.
    pub stray_objects: Vec<Problem>,
    /// The names of the columns that each household's `extras` come from.
    pub extra_columns: Vec<String>,
    /// Every file that was read. None of them may be overwritten.
    pub files: Vec<PathBuf>,
    /// The notes and warnings from reading.
    pub problems: Vec<Problem>,
}

pub(crate) struct Field {
    pub id: String,
    pub outline: MultiPolygon,
    /// In real m².
    pub area: f64,
    /// How many m² of this field equal one m² of standard land. Poorer land has a larger `k`.
    /// With zones of value it is the mean.
    pub k: f64,
    /// What the entitlement table has for one m² of standard land: `k`, or 1 with zones of value.
    pub unit: f64,
    /// The standard land that households get here: all of it, less what a deduction takes.
    pub capacity: f64,
}

impl Field {
    /// The field's size in m² of standard land.
    pub fn value(&self) -> f64 {
        self.area / self.k
    }

    /// The smallest part that the field may give, in standard land. `min_plot` is in real m².
    pub fn min_part(&self, min_plot: f64) -> f64 {
        (min_plot / self.k).min(self.capacity)
    }

    /// The real m² of an amount in the entitlement table.
    pub fn real_area(&self, amount: f64) -> f64 {
        amount * (self.k / self.unit)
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
    /// The index of the household that it asks to lie next to.
    pub beside: Option<usize>,
}

impl Commune {
    /// The factor that makes all holdings add up to all fields, both in standard land.
    pub fn scale(&self) -> f64 {
        let held: f64 = self.households.iter().map(|one| one.holding).sum();
        self.fields.iter().map(|field| field.capacity).sum::<f64>() / held
    }

    /// The due of each household.
    pub fn dues(&self) -> Vec<f64> {
        let scale = self.scale();
        Vec::from_iter(self.households.iter().map(|one| one.holding * scale))
    }

    /// The index of the household that another file means by this name or identifier.
    pub fn find_household(&self, name: &str, id: &str) -> Result<usize, Message> {
        let shown = self.names.find(name, id)?;
        let without_land = || msg!(allocate_household_without_land, household = shown);
        self.household(shown).ok_or_else(without_land)
    }

    /// The index of the household that has exactly this name.
    pub fn household(&self, name: &str) -> Option<usize> {
        self.households
            .binary_search_by(|known| known.name.as_str().cmp(name))
            .ok()
    }
}
