//! The land as it was held before consolidation.

use geo::MultiPolygon;

/// One of a household's scattered parcels. Measures are in metres.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct OldParcel {
    /// The household's name as it is shown. No two households have the same.
    pub holder: Box<str>,
    /// What joins the household to other tables. It may be an identity number, so never show it.
    pub holder_id: Option<Box<str>>,
    /// The parcel's number in the register, such as `12/345` for parcel 345 of map sheet 12.
    /// If the layer has none, it is the feature's number, such as `#7`.
    pub label: Box<str>,
    /// In the same system as the fields.
    pub outline: MultiPolygon,
    /// As drawn, less its share of the slivers on which it overlaps other parcels.
    pub area: f64,
    /// The area on record, if the holding is counted from that and not from `area`.
    pub registered_area: Option<f64>,
    /// In m² of standard land. A household's parcels add up to its holding.
    pub value: f64,
    pub perimeter: f64,
}
