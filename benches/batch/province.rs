//! Writes the made-up input of the benchmark: uneven fields at any angle, with 5 to 45 households
//! each. The seed is fixed, so the same size always gives the same files.

use std::f64::consts::TAU;
use std::fs::{self, File};
use std::io::{BufWriter, Write};
use std::path::Path;
use std::process::Command;

use geo::{Area, LineString, Polygon};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use rand_distr::LogNormal;

use super::{Result, measure};

/// The distance between fields, in metres.
const SPACING: f64 = 700.0;

/// Writes `fields.shp` in VN-2000 and `entitlements.csv`.
pub fn write(folder: &Path, count: usize) -> Result<()> {
    fs::create_dir_all(folder)?;
    let as_text = folder.join("outlines.csv");
    let mut outlines = BufWriter::new(File::create(&as_text)?);
    let mut table = BufWriter::new(File::create(folder.join("entitlements.csv"))?);
    writeln!(outlines, "field_id,WKT")?;
    writeln!(table, "field_id,household,area")?;

    let (mut random, holding) = (ChaCha8Rng::seed_from_u64(1), LogNormal::new(6.7, 0.5)?);
    let side = count.isqrt() + 1;
    for field in 0..count {
        let mut owed = 0.0;
        for household in 0..random.random_range(5..=45) {
            let area: f64 = random.sample(holding);
            writeln!(table, "F{field},H{field}-{household},{area:.1}")?;
            owed += area;
        }
        let shape = shape(&mut random);
        let scale = (owed * random.random_range(0.98..1.02) / shape.unsigned_area()).sqrt();
        let (sin, cos) = random.random_range(0.0..TAU).sin_cos();
        let east = 450_000.0 + SPACING * (field % side) as f64;
        let north = 2_200_000.0 + SPACING * (field / side) as f64;
        let corners = shape.exterior().coords().map(|p| {
            let (x, y) = (p.x * cos - p.y * sin, p.x * sin + p.y * cos);
            format!("{:.3} {:.3}", east + scale * x, north + scale * y)
        });
        let ring = corners.collect::<Vec<_>>().join(",");
        writeln!(outlines, "F{field},\"POLYGON(({ring}))\"")?;
    }
    outlines.flush()?;
    table.flush()?;

    let mut command = Command::new("ogr2ogr");
    command.args(["-a_srs", "EPSG:9209", "-oo", "KEEP_GEOM_COLUMNS=NO"]);
    measure::run(command.arg(folder.join("fields.shp")).arg(as_text)).map(drop)
}

/// A skewed quadrilateral with bends in its sides. One in seven has a corner cut out, like an L.
fn shape(random: &mut ChaCha8Rng) -> Polygon {
    let mut corners = vec![(-1.0, -1.0), (1.0, -1.0), (1.0, 1.0), (-1.0, 1.0)];
    if random.random_ratio(1, 7) {
        corners.splice(2..3, [(1.0, 0.1), (0.1, 0.1), (0.1, 1.0)]);
    }
    let length = random.random_range(1.0..4.0);
    let mut jitter = |(x, y): (f64, f64), by: f64| {
        (
            x + random.random_range(-by..by),
            y + random.random_range(-by..by),
        )
    };
    let corners: Vec<_> = corners.into_iter().map(|at| jitter(at, 0.25)).collect();
    let sides = corners.iter().zip(corners.iter().cycle().skip(1));
    let ring = sides.flat_map(|(a, b)| [*a, jitter(((a.0 + b.0) / 2.0, (a.1 + b.1) / 2.0), 0.05)]);
    Polygon::new(
        LineString::from_iter(ring.map(|(x, y)| (x * length, y))),
        vec![],
    )
}
