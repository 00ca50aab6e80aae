//! The results in Tables 1 to 3 of Bui, Vidal and Hà (arXiv 1805.03631), read from a CSV file.

use std::collections::HashMap;
use std::path::Path;

use fieldcut::partition::Objective;
use serde::Deserialize;

use crate::timed::Fallible;

/// How far a true value may lie from a published one. The paper prints two decimals, and its solver
/// (CPLEX) stopped at a gap of 1e-4.
pub const PRECISION: f64 = 0.011;
/// What the file holds in place of the seconds, if a method reached the time limit.
const TIME_LIMIT: &str = "TL";

/// One row of the file: the seconds, lower bounds (`lb`) and best values (`ub`) for one instance.
#[derive(Deserialize)]
pub struct Published {
    instance: String,
    peri_max_seconds: String,
    peri_max_lb: f64,
    peri_max_ub: f64,
    aspect_mip_seconds: String,
    aspect_mip_ub: f64,
    aspect_bisection_seconds: String,
    aspect_bisection_lb: f64,
    aspect_bisection_ub: f64,
}

/// What the paper's best method reached for one objective.
pub struct Figures {
    /// None if the value was not proved.
    pub seconds: Option<f64>,
    pub lower: f64,
    pub upper: f64,
}

impl Published {
    /// The rows of the file, by the name of their instance.
    pub fn read(path: &Path) -> Fallible<HashMap<String, Self>> {
        let rows =
            csv::Reader::from_path(path).and_then(|reader| reader.into_deserialize().collect());
        let rows: Vec<Self> = rows.map_err(|error| format!("{}: {error}", path.display()))?;
        Ok(rows
            .into_iter()
            .map(|row| (row.instance.clone(), row))
            .collect())
    }

    pub fn figures(&self, objective: Objective) -> Figures {
        if objective == Objective::PeriMax {
            return Figures {
                seconds: self.peri_max_seconds.parse().ok(),
                lower: self.peri_max_lb,
                upper: self.peri_max_ub,
            };
        }
        let mip_seconds = self.aspect_mip_seconds.parse().ok();
        Figures {
            seconds: mip_seconds
                .into_iter()
                .chain(self.aspect_bisection_seconds.parse().ok())
                .reduce(f64::min),
            lower: if mip_seconds.is_some() {
                self.aspect_mip_ub
            } else {
                self.aspect_bisection_lb
            },
            upper: self.aspect_mip_ub.min(self.aspect_bisection_ub),
        }
    }

    /// Whether the MIPs for peri-max and the aspect ratio both finished. The paper's Table 4 has
    /// only such instances.
    pub fn is_in_table_4(&self) -> bool {
        self.peri_max_seconds != TIME_LIMIT && self.aspect_mip_seconds != TIME_LIMIT
    }

    /// The paper's seconds for the peri-max MIP, the aspect-ratio MIP and the bisection.
    pub fn mip_seconds(&self) -> [&str; 3] {
        [
            &self.peri_max_seconds,
            &self.aspect_mip_seconds,
            &self.aspect_bisection_seconds,
        ]
    }
}

impl Figures {
    /// The seconds and the two bounds, as table cells.
    pub fn cells(&self) -> String {
        let seconds = self
            .seconds
            .map_or(TIME_LIMIT.into(), |seconds| format!("{seconds:.2}"));
        format!("{seconds}|{:.2}|{:.2}", self.lower, self.upper)
    }
}
