//! How the saved state stores rules, figures, problems and enums in format 1.
//!
//! The encoding stores no names, so the order and the type of every member and variant must never
//! change. Each record mirrors a type of the model through `serde(remote)`. If that type changes,
//! this file stops compiling, so the stored format cannot change by accident.

use serde::{Deserialize, Serialize};

use crate::model::{
    AreaRule, FieldStatus, Figures, Problem, Rectangle, Rules, Severity, StripWidth,
};
use crate::partition::{Method, Objective, Status};

#[derive(Serialize, Deserialize)]
#[serde(remote = "Rules")]
pub(super) struct RulesRecord {
    #[serde(with = "ObjectiveRecord")]
    objective: Objective,
    #[serde(with = "MethodRecord")]
    method: Method,
    gap: f64,
    time_limit: Option<f64>,
    #[serde(with = "AreaRuleRecord")]
    areas: AreaRule,
    track_width: f64,
    min_width: Option<f64>,
    /// Stored as the text `MIN:MAX`. That loses no digits, and it is stable because the flag uses it.
    strip_width: Option<StripWidth>,
    #[serde(skip)]
    tracks: Option<crate::TrackRule>,
    #[serde(skip, default = "default_min_frontage")]
    min_frontage: f64,
    #[serde(skip)]
    ditch_width: f64,
}

fn default_min_frontage() -> f64 {
    Rules::default().min_frontage
}

#[derive(Serialize, Deserialize)]
#[serde(remote = "Figures")]
pub(super) struct FiguresRecord {
    area_m2: f64,
    entitled_m2: f64,
    scale: f64,
    track_area_m2: f64,
    reserve_m2: f64,
    #[serde(with = "ObjectiveRecord")]
    objective: Objective,
    blocks: u32,
    strips: u32,
    plots_in_several_parts: u32,
    peri_sum: f64,
    peri_max: f64,
    aspect_ratio: f64,
    #[serde(with = "RectangleRecord")]
    rectangle: Rectangle,
    #[serde(skip)]
    ditch_area_m2: f64,
    #[serde(skip)]
    standard_land: Option<crate::StandardLand>,
}

#[derive(Serialize, Deserialize)]
#[serde(remote = "Rectangle")]
struct RectangleRecord {
    length: f64,
    height: f64,
    fill: f64,
    peri_sum: f64,
    peri_max: f64,
    aspect_ratio: f64,
    value: f64,
    lower_bound: f64,
    gap: f64,
    #[serde(with = "StatusRecord")]
    status: Status,
}

#[derive(Serialize, Deserialize)]
pub(super) struct ProblemRecord {
    #[serde(with = "SeverityRecord")]
    severity: Severity,
    code: String,
    message: String,
}

impl ProblemRecord {
    pub fn new(problem: &Problem) -> Self {
        Self {
            severity: problem.severity,
            code: problem.code.clone(),
            message: problem.message.clone(),
        }
    }

    pub fn restore(self) -> Problem {
        Problem::from_stored(self.severity, self.code, self.message)
    }
}

#[derive(Serialize, Deserialize)]
#[serde(remote = "Severity")]
enum SeverityRecord {
    Note,
    Warning,
    Error,
}

#[derive(Serialize, Deserialize)]
#[serde(remote = "FieldStatus")]
pub(super) enum FieldStatusRecord {
    Cut,
    Skipped,
    Failed,
}

#[derive(Serialize, Deserialize)]
#[serde(remote = "Objective")]
pub(super) enum ObjectiveRecord {
    PeriSum,
    PeriMax,
    AspectRatio,
}

#[derive(Serialize, Deserialize)]
#[serde(remote = "Method")]
enum MethodRecord {
    Search,
    Mip,
    MipBisection,
}

#[derive(Serialize, Deserialize)]
#[serde(remote = "AreaRule")]
enum AreaRuleRecord {
    Scale,
    Exact,
}

#[derive(Serialize, Deserialize)]
#[serde(remote = "Status")]
enum StatusRecord {
    Optimal,
    Feasible,
}
