//! What is reported of a field that was cut.

use serde::{Deserialize, Serialize};

use crate::partition::{Objective, Status};

/// The measures of a field's real plots, in metres. None of them is claimed to be optimal.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Figures {
    /// The field's area, holes left out.
    pub area_m2: f64,
    /// The sum of its entitlements.
    pub entitled_m2: f64,
    /// What each household gets for one m² of entitlement.
    pub scale: f64,
    /// The land that tracks take.
    pub track_area_m2: f64,
    /// The land that ditches take.
    #[serde(default)]
    pub ditch_area_m2: f64,
    /// The same land by its value, if the field has zones of value. `entitled_m2` and `scale` are
    /// then in standard land too.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub standard_land: Option<StandardLand>,
    /// The land left to the commune.
    pub reserve_m2: f64,
    /// The objective that the field was cut under.
    pub objective: Objective,
    /// The number of blocks that it was split into.
    pub blocks: u32,
    /// The number of strips in all blocks.
    pub strips: u32,
    /// The number of plots that are not one piece.
    pub plots_in_several_parts: u32,
    /// The sum of the plots' perimeters.
    pub peri_sum: f64,
    /// The largest perimeter of a plot.
    pub peri_max: f64,
    /// The worst aspect of a plot.
    pub aspect_ratio: f64,
    /// The same problem on the field's rectangle, where a proof can hold.
    pub rectangle: Rectangle,
}

/// A field's land in m² of standard land.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct StandardLand {
    /// The whole field.
    pub field_m2: f64,
    /// The land under tracks and ditches.
    pub tracks_and_ditches_m2: f64,
    /// The land left to the commune.
    pub reserve_m2: f64,
}

/// The best layout found for a rectangle of the field's area and proportions.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Rectangle {
    /// The side that the strips span.
    pub length: f64,
    /// The other side.
    pub height: f64,
    /// The share of its smallest enclosing rectangle that the field fills.
    pub fill: f64,
    /// The sum of the perimeters in this layout.
    pub peri_sum: f64,
    /// The largest perimeter in this layout.
    pub peri_max: f64,
    /// The worst aspect ratio in this layout.
    pub aspect_ratio: f64,
    /// The one of these three that is the objective.
    pub value: f64,
    /// No two-stage layout of the rectangle, in any allowed direction, has a lower objective.
    pub lower_bound: f64,
    /// The objective's value less the bound, over the value.
    pub gap: f64,
    /// `Optimal` only if the gap is closed and the field was cut in this very layout.
    pub status: Status,
}
