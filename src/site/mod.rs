//! Reads what lies around and inside the fields: roads, canals, zones of land value and fixed
//! objects. It then works out each field's [`crate::model::Site`].

mod adjoining;
mod features;
mod layers;
mod objects;
mod options;
mod stretches;
mod ways;
mod zone_cover;
mod zones;

pub(crate) use layers::SiteLayers;
pub(crate) use objects::{find_household, locate_objects};
pub(crate) use options::as_optional_text;
pub use options::{Deduction, SiteOptions};
pub(crate) use ways::Ways;
pub(crate) use zones::{Zones, parse_k};
