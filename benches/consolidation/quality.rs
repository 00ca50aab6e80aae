//! Judges a finished consolidation. Areas and values are measured with GEOS, from the inputs and the
//! written layers. Access, water and graves are judged by `fieldcut verify`.

use std::collections::BTreeMap;
use std::fmt;
use std::path::Path;

use fieldcut::Code;
use gdal::Dataset;
use gdal::vector::{Geometry, LayerAccess};

use super::Result;

/// Shares are of all the land that was cut. The error is a share of the household's due.
pub struct Quality {
    zones: usize,
    plots: usize,
    tracks: f64,
    ditches: f64,
    worst_value_error: f64,
    no_access: usize,
    no_water: usize,
    graves_lost: usize,
}

impl Quality {
    pub const COLUMNS: [&str; 8] = [
        "Zones",
        "Plots",
        "Tracks",
        "Ditches",
        "Worst value error",
        "No access",
        "No water",
        "Graves lost",
    ];

    /// `folder` holds a generated commune, with its result in `out`.
    pub fn measure(folder: &Path) -> Result<Self> {
        let out = folder.join("out");
        let zones = read(&folder.join("values.geojson"), "k")?;
        let parcels = read(&folder.join("parcels.geojson"), "household")?;
        let plots = read(&out.join("plots.shp"), "household")?;
        let [tracks, ditches] = ["tracks.shp", "ditches.shp"].map(|name| -> Result<f64> {
            let path = out.join(name);
            Ok(if path.exists() {
                area(&read(&path, "field_id")?)
            } else {
                0.0
            })
        });
        let (tracks, ditches) = (tracks?, ditches?);
        let land = area(&plots) + tracks + ditches;

        let (held, received) = (values(&parcels, &zones)?, values(&plots, &zones)?);
        let received = |household: &str| received.get(household).copied().unwrap_or(0.0);
        let all_received: f64 = held.keys().map(|household| received(household)).sum();
        let scale = all_received / held.values().sum::<f64>();
        let errors =
            (held.iter()).map(|(name, held)| (received(name) / (scale * held) - 1.0).abs());

        let verdict = fieldcut::verify::folder(&out)?;
        // Each format has the same faults, so one is counted. A warning is listed only once.
        let count = |codes: &[Code]| {
            let found = (verdict
                .faults
                .iter()
                .filter(|it| it.file == "plots.shp")
                .chain(&verdict.warnings))
            .filter(|it| it.kind().is_some_and(|code| codes.contains(&code)));
            found.count()
        };
        Ok(Self {
            zones: zones.len(),
            plots: plots.len(),
            tracks: tracks / land,
            ditches: ditches / land,
            worst_value_error: errors.fold(0.0, f64::max),
            no_access: count(&[Code::NoAccess, Code::Landlocked]),
            no_water: count(&[Code::NoWater]),
            graves_lost: count(&[Code::FixedObjectLost]),
        })
    }
}

/// The cells of a table's row, in the order of [`Quality::COLUMNS`].
impl fmt::Display for Quality {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [tracks, ditches, error] =
            [self.tracks, self.ditches, self.worst_value_error].map(|it| 100.0 * it);
        write!(
            f,
            "{} | {} | {tracks:.2}% | {ditches:.2}% | {error:.3}% | ",
            self.zones, self.plots
        )?;
        write!(
            f,
            "{} | {} | {}",
            self.no_access, self.no_water, self.graves_lost
        )
    }
}

/// Each feature's outline, with its text in `column`.
fn read(path: &Path, column: &str) -> Result<Vec<(Geometry, String)>> {
    let dataset = Dataset::open(path)?;
    let mut layer = dataset.layer(0)?;
    let column = layer.defn().field_index(column)?;
    let features = layer.features().map(|feature| {
        let outline = feature.geometry().ok_or("no outline")?.clone();
        Ok((
            outline,
            feature.field_as_string(column)?.unwrap_or_default(),
        ))
    });
    features.collect()
}

fn area(features: &[(Geometry, String)]) -> f64 {
    features.iter().map(|(outline, _)| outline.area()).sum()
}

/// The m² of standard land that each household has in these features.
fn values<'a>(
    features: &'a [(Geometry, String)],
    zones: &[(Geometry, String)],
) -> Result<BTreeMap<&'a str, f64>> {
    let mut totals = BTreeMap::new();
    for (outline, household) in features {
        for (zone, k) in zones.iter().filter(|(zone, _)| zone.intersects(outline)) {
            let shared = zone.intersection(outline).ok_or("the overlay failed")?;
            *totals.entry(household.as_str()).or_default() += shared.area() / k.parse::<f64>()?;
        }
    }
    Ok(totals)
}
