//! Makes up communes, for trying the program and for measuring it.
//!
//! Instances for `fieldcut solve`, which have areas but no map, come from [`crate::partition::generate`].
//!
//! ```
//! use fieldcut::generate::{self, CommuneOptions};
//!
//! let folder = tempfile::tempdir()?;
//! let mut options = CommuneOptions::default();
//! options.households = Some(60);
//! let commune = generate::commune(folder.path(), &options)?;
//! assert_eq!(commune.households, 60);
//! assert!(folder.path().join("pipeline.toml").exists());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod entitlements;
mod graves;
mod households;
mod landscape;
mod layer;
mod names;
mod networks;
mod parcels;
mod zones;

use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use crate::Failure;
use crate::messages::msg;
use crate::optimisation::StableRng;
use crate::output::{FormulaPolicy, csv_table};
use crate::store::LooseFiles;
use households::Household;
use landscape::Landscape;

const MAX_HOUSEHOLDS: usize = 50_000;
const HOUSEHOLDS_PER_ZONE: usize = 6;
const HOUSEHOLDS_PER_GRAVE: usize = 20;

const COMMUNE_PIPELINE: &str = "\
# Cut this commune with: fieldcut run pipeline.toml
# Each key is a flag of `fieldcut run`. Paths are relative to this file.
fields = \"fields.geojson\"
entitlements = \"entitlements.csv\"
out = \"out\"
";

const COMMUNE_WITH_ROADS: &str = "\
# Cut this commune so that every plot has a road and water: fieldcut run with-roads.toml
# Each key is a flag of `fieldcut run`. Paths are relative to this file.
fields = \"fields.geojson\"
entitlements = \"entitlements.csv\"
out = \"out\"
objective = \"aspect-ratio\"
roads = \"roads.geojson\"
track-width = 3
canals = \"canals.geojson\"
ditch-width = 1
";

const CHAIN_WITH_ROADS: &str = "\
# Merge, allocate and cut this commune with: fieldcut run with-roads.toml
# Every plot gets a road and water, land is shared by value, and graves stay with their families.
# Each key is a flag of the command. Paths are relative to this file.
out = \"out\"
objective = \"aspect-ratio\"
roads = \"roads.geojson\"
track-width = 3
canals = \"canals.geojson\"
ditch-width = 1
values = \"values.geojson\"
fixed = \"graves.geojson\"
deduction = \"common\"

[merge]
parcels = \"parcels.geojson\"
holder = \"household\"

[allocate]
seed = 1
";

const CHAIN_PIPELINE: &str = "\
# Merge, allocate and cut this commune with: fieldcut run pipeline.toml
# Each key is a flag of the command. Paths are relative to this file.
out = \"out\"

[merge]
parcels = \"parcels.geojson\"
holder = \"household\"

[allocate]
seed = 1
";

/// The size of a made-up commune. The same options always give the same files.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, rename_all = "kebab-case")]
#[non_exhaustive]
pub struct CommuneOptions {
    /// By default 300, or 120 in a fragmented commune.
    pub households: Option<usize>,
    /// By default one for every 12.5 households.
    pub fields: Option<usize>,
    /// Another seed gives another commune.
    pub seed: u64,
    /// Replace files that are in the way.
    pub force: bool,
}

impl Default for CommuneOptions {
    fn default() -> Self {
        Self {
            households: None,
            fields: None,
            seed: 1,
            force: false,
        }
    }
}

/// What was made up.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Generated {
    /// The number of households.
    pub households: usize,
    /// The number of fields, or of blocks of old parcels.
    pub fields: usize,
    /// The number of entitlements, or of old parcels.
    pub plots: usize,
    /// The files written, the pipeline file last.
    pub files: Vec<PathBuf>,
}

/// Writes `fields.geojson` (VN-2000, EPSG:9209), `entitlements.csv` and `pipeline.toml`. It also
/// writes `roads.geojson` and `canals.geojson`, and `with-roads.toml`, a pipeline that uses them.
///
/// # Errors
/// If a size is out of range, or a different file of one of these names is in `folder` and
/// [`CommuneOptions::force`] is off. Nothing is written then.
pub fn commune(folder: &Path, options: &CommuneOptions) -> Result<Generated, crate::Error> {
    Ok(try_commune(folder, options)?)
}

/// As [`commune`], with an error that can be told in any language.
#[doc(hidden)]
pub fn try_commune(folder: &Path, options: &CommuneOptions) -> Result<Generated, Failure> {
    let mut commune = Commune::new(options, 300)?;
    let table = entitlements::table(
        &commune.landscape.fields,
        &commune.households,
        &mut commune.rng,
    );
    let mut files = commune.roads_and_canals();
    files.add(
        "fields.geojson",
        layer::fields_geojson(&commune.landscape.fields),
    );
    files.add("entitlements.csv", csv_table(&table, FormulaPolicy::Keep));
    files.add("with-roads.toml", COMMUNE_WITH_ROADS);
    files.add("pipeline.toml", COMMUNE_PIPELINE);
    commune.write(&files, table.len() - 1, folder, options)
}

/// Writes a commune before its consolidation, with about ten parcels a household:
/// `parcels.geojson` (the holder is in `household`) and a `pipeline.toml` for the whole chain.
/// A second pipeline, `with-roads.toml`, also uses `roads.geojson`, `canals.geojson`, the zones of
/// `values.geojson` and `graves.geojson`.
///
/// # Errors
/// As for [`commune`].
pub fn fragmented(folder: &Path, options: &CommuneOptions) -> Result<Generated, crate::Error> {
    Ok(try_fragmented(folder, options)?)
}

/// As [`fragmented`], with an error that can be told in any language.
#[doc(hidden)]
pub fn try_fragmented(folder: &Path, options: &CommuneOptions) -> Result<Generated, Failure> {
    let mut commune = Commune::new(options, 120)?;
    let parcels = parcels::scatter(
        &commune.landscape.fields,
        &commune.households,
        &mut commune.rng,
    );
    let mut files = commune.roads_and_canals();
    files.add("parcels.geojson", layer::parcels_geojson(&parcels));
    // Each layer has its own random stream, so that a change to one leaves the others as they are.
    let [mut zone_rng, mut grave_rng] = [1, 2].map(|stream| StableRng::new(options.seed, stream));
    let [zones, graves] = [HOUSEHOLDS_PER_ZONE, HOUSEHOLDS_PER_GRAVE]
        .map(|each| commune.households.len().div_ceil(each));
    let zones = zones::draw(&commune.landscape, zones, &mut zone_rng);
    let zones = zones.iter().map(|(outline, k)| (outline, *k));
    files.add("values.geojson", layer::one_column_geojson("k", zones));
    let graves = graves::draw(&parcels, graves, &mut grave_rng);
    let graves = graves.iter().map(|(outline, holder)| (outline, *holder));
    files.add(
        "graves.geojson",
        layer::one_column_geojson("household", graves),
    );
    files.add("with-roads.toml", CHAIN_WITH_ROADS);
    files.add("pipeline.toml", CHAIN_PIPELINE);
    commune.write(&files, parcels.len(), folder, options)
}

/// The fields and households that both kinds of commune start from.
struct Commune {
    landscape: Landscape,
    households: Vec<Household>,
    rng: StableRng,
}

impl Commune {
    fn new(options: &CommuneOptions, usual_households: usize) -> Result<Self, Failure> {
        let households = options.households.unwrap_or(usual_households);
        if !(1..=MAX_HOUSEHOLDS).contains(&households) {
            let message = msg!(generate_bad_households, households, max = MAX_HOUSEHOLDS);
            return Err(Failure::Usage(message));
        }
        let fields = options.fields.unwrap_or((households * 2).div_ceil(25));
        if !(1..=households).contains(&fields) {
            return Err(Failure::Usage(msg!(
                generate_bad_fields,
                fields,
                households
            )));
        }
        let mut rng = StableRng::new(options.seed, 0);
        let landscape = landscape::lay_out(fields, households, &mut rng);
        let households = households::draw(households, &mut rng);
        Ok(Self {
            landscape,
            households,
            rng,
        })
    }

    fn roads_and_canals(&self) -> LooseFiles {
        let [roads, canals] = networks::roads_and_canals(&self.landscape);
        let mut files = LooseFiles::default();
        files.add("roads.geojson", layer::network_geojson("road", &roads));
        files.add("canals.geojson", layer::network_geojson("canal", &canals));
        files
    }

    /// Writes all the files or none. `plots` is the number of entitlements or old parcels.
    fn write(
        &self,
        files: &LooseFiles,
        plots: usize,
        folder: &Path,
        options: &CommuneOptions,
    ) -> Result<Generated, Failure> {
        if let Some(path) = files.first_clash(folder).filter(|_| !options.force) {
            return Err(Failure::output(&path, msg!(generate_file_exists)));
        }
        Ok(Generated {
            households: self.households.len(),
            fields: self.landscape.fields.len(),
            plots,
            files: files.publish(folder)?,
        })
    }
}
