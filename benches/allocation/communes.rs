//! Random communes for the allocation benchmark, written as the files that `allocate` reads.
//! The sizes of holdings and fields are drawn independently, so no perfect allocation is built in.

use std::fmt::Write;
use std::fs;
use std::path::Path;

use fieldcut::consolidation::AllocateOptions;
use rand::seq::index::sample;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use serde_json::json;

#[derive(Clone, Copy, Debug)]
pub enum Holdings {
    /// Each household has one to seven people, with 290 to 430 m² for each person.
    Village,
    /// The same, but one household in eighty holds two to four times the area of a mean field.
    Giants,
    /// One to seven times 360 m².
    Quota,
    /// Every household holds 1,440 m².
    Equal,
}

pub struct Commune {
    pub holdings: Vec<f64>,
    /// The fields' areas, which have the same total as the holdings.
    pub fields: Vec<f64>,
    random: ChaCha8Rng,
}

impl Commune {
    pub fn new(kind: Holdings, households: usize, fields: usize, seed: u64) -> Self {
        let mut random = ChaCha8Rng::seed_from_u64(seed);
        let mean_field = 1_440.0 * households as f64 / fields as f64;
        let holding = |position: usize| {
            let members = f64::from(random.random_range(1..=7));
            let area = match kind {
                Holdings::Giants if position.is_multiple_of(80) => {
                    mean_field * random.random_range(2.0..4.0)
                }
                Holdings::Village | Holdings::Giants => members * random.random_range(290.0..430.0),
                Holdings::Quota => members * 360.0,
                Holdings::Equal => 1_440.0,
            };
            (area * 10.0).round() / 10.0
        };
        let holdings: Vec<f64> = (0..households).map(holding).collect();
        let sizes: Vec<f64> = (0..fields).map(|_| random.random_range(0.5..1.5)).collect();
        let scale = holdings.iter().sum::<f64>() / sizes.iter().sum::<f64>();
        Self {
            holdings,
            fields: sizes.iter().map(|size| size * scale).collect(),
            random,
        }
    }

    /// With `wishes`, each household ranks three fields drawn at random.
    pub fn write(&mut self, folder: &Path, wishes: bool) -> AllocateOptions {
        let features = self.fields.iter().enumerate().map(|(position, area)| {
            let (west, south) = (590_000.0, 2_270_000.0 + 110.0 * position as f64);
            let (east, north) = (west + area / 100.0, south + 100.0);
            let ring = [
                [west, south],
                [east, south],
                [east, north],
                [west, north],
                [west, south],
            ];
            let geometry = json!({"type": "Polygon", "coordinates": [ring]});
            let properties = json!({"field_id": format!("F{position}")});
            json!({"type": "Feature", "properties": properties, "geometry": geometry})
        });
        let system = json!({"type": "name", "properties": {"name": "EPSG:9209"}});
        let features = Vec::from_iter(features);
        let layer = json!({"type": "FeatureCollection", "crs": system, "features": features});
        let mut table = "household,area,wishes\n".to_owned();
        for (position, area) in self.holdings.iter().enumerate() {
            let liked = sample(
                &mut self.random,
                self.fields.len(),
                if wishes { 3 } else { 0 },
            );
            let liked: Vec<String> = liked.iter().map(|field| format!("F{field}")).collect();
            writeln!(table, "H{position},{area},{}", liked.join("|")).unwrap();
        }
        let mut options = AllocateOptions::default();
        options.fields = folder.join("fields.geojson");
        options.holdings = folder.join("holdings.csv");
        fs::write(&options.fields, layer.to_string()).unwrap();
        fs::write(&options.holdings, table).unwrap();
        options
    }
}
