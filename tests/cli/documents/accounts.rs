//! Checks the statements and the commune's balance as a farmer would: with a calculator, from the
//! printed figures alone. GEOS measures the land that they speak of.

use fieldcut::Code;
use serde_json::json;

use super::{Row, row_with, rows};
use crate::support::{Scratch, rectangle};

const AREA: &str = "Area (m²)";
const VALUE: &str = "Value (standard m²)";

/// A printed figure without its marks, so 1,234.5 is 12345.
fn digits(figure: &str) -> i64 {
    figure.replace([',', '.', '%'], "").parse().unwrap()
}

fn sum(lines: &[Row], column: &str) -> i64 {
    lines.iter().map(|line| digits(line.text(column))).sum()
}

/// Does the sums of one household's lines. Returns its holding, due and received value in tenths.
fn add_up(lines: &[Row]) -> [i64; 3] {
    let find = |start| {
        lines
            .iter()
            .position(|line| line.text("Item").starts_with(start))
    };
    let [holding, due, received] = ["(1)", "(2)", "(3)"].map(|start| find(start).unwrap());
    let value = |position: usize| digits(lines[position].text(VALUE));
    let old_total = find("All old").unwrap_or(holding);
    if old_total > 0 {
        for column in [AREA, VALUE] {
            assert_eq!(
                sum(&lines[..old_total], column),
                digits(lines[old_total].text(column))
            );
        }
    }
    if old_total < holding {
        assert_eq!(sum(&lines[old_total..holding], VALUE), value(holding));
    }
    for line in &lines[holding + 1..due] {
        let (name, product) = line.text("Item").rsplit_once(": ").unwrap();
        let (base, rate) = product.split_once(" × ").unwrap();
        let amount = (digits(base) * digits(rate) + 500_000) / 1_000_000;
        let sign = if name.starts_with("Less") { -1 } else { 1 };
        assert_eq!(digits(line.text(VALUE)), sign * amount, "{product}");
    }
    assert_eq!(sum(&lines[holding..due], VALUE), value(due));
    for column in [AREA, VALUE] {
        assert_eq!(
            sum(&lines[due + 1..received], column),
            digits(lines[received].text(column))
        );
    }
    assert_eq!(value(received + 1), value(received) - value(due));
    [holding, due, received].map(value)
}

/// Checks all statements and the balance of a run that began with a merge. No household may miss its
/// due by more than the allocation's tolerance and the rounding.
fn assert_accounts_add_up(scratch: &Scratch) {
    let (lines, summaries) = (rows(scratch, "accounts"), rows(scratch, "statements"));
    let households =
        Vec::from_iter(lines.chunk_by(|a, b| a.text("Household") == b.text("Household")));
    assert_eq!(households.len(), summaries.len());
    let [mut held, mut given] = [0, 0];
    for (lines, summary) in households.into_iter().zip(&summaries) {
        let [holding, due, received] = add_up(lines);
        let figure = |heading: &str| digits(summary.text(heading));
        let totals = [
            "Holding",
            "Deduction",
            "Due",
            "Received",
            "Received less due",
        ];
        assert_eq!(
            totals.map(|name| figure(&format!("{name} (standard m²)"))),
            [holding, holding - due, due, received, received - due]
        );
        assert!(
            (received - due).abs() <= due / 800 + 3,
            "{received} for {due}"
        );
        assert_eq!(
            figure("Area change (m²)"),
            figure("Received (m²)") - figure("Area before (m²)")
        );
        assert_eq!(
            figure("Difference (m²)"),
            figure("Received (m²)") - figure("Entitled (m²)")
        );
        (held, given) = (held + holding, given + received);
    }

    let balance = rows(scratch, "balance");
    let (origins, uses) = (&balance[..2], &balance[3..balance.len() - 1]);
    for column in [AREA, VALUE] {
        let totals =
            [&balance[2], &balance[balance.len() - 1]].map(|line| digits(line.text(column)));
        assert_eq!([sum(origins, column), sum(uses, column)], totals);
        assert_eq!(totals[0], totals[1]);
    }
    let line = |item| row_with(&balance, "Item", item);
    assert_eq!(digits(line("Old land of all households").text(VALUE)), held);
    assert_eq!(digits(line("Plots of households").text(VALUE)), given);
    for (item, layer) in [
        ("Old land of all households", "parcels.geojson"),
        ("Tracks", "out/tracks.shp"),
        ("Ditches", "out/ditches.shp"),
    ] {
        let features = if scratch.path(layer).exists() {
            scratch.features(layer)
        } else {
            Vec::new()
        };
        let area: f64 = features.iter().map(|feature| feature.geometry.area()).sum();
        assert!(
            (line(item).number(AREA) - area).abs() < 0.5,
            "{item}: {area}"
        );
    }
}

fn run_made_up_commune(pipeline: &str, flags: &[&str]) -> Scratch {
    let scratch = Scratch::new();
    let generate = [
        "generate",
        "fragmented",
        "--out",
        ".",
        "--households",
        "12",
        "--fields",
        "2",
    ];
    scratch.fieldcut(&generate).exits(0);
    let run = ["run", pipeline, "--format", "csv,shp"];
    scratch.fieldcut(&[&run, flags].concat()).exits(0);
    scratch
}

#[test]
fn the_accounts_add_up_when_each_field_pays_for_its_own_tracks() {
    let scratch = run_made_up_commune("pipeline.toml", &["--track-width", "3"]);
    assert_accounts_add_up(&scratch);
    assert!(
        scratch
            .read("out/accounts.csv")
            .contains("Less the share of field F0")
    );
}

#[test]
fn the_accounts_add_up_with_values_ditches_and_one_rate() {
    let scratch = run_made_up_commune("with-roads.toml", &[]);
    assert_accounts_add_up(&scratch);
    let lines = rows(&scratch, "accounts");
    let mut rates = Vec::from_iter(
        lines
            .iter()
            .filter_map(|line| Some(line.text("Item").split_once(" × ")?.1)),
    );
    assert_eq!(rates.len(), 12);
    rates.dedup();
    assert_eq!(rates.len(), 1);

    let zones = scratch.features("values.geojson");
    for plot in scratch.features("out/plots.shp") {
        let overlaps = zones.iter().map(|zone| {
            zone.geometry.intersection(&plot.geometry).unwrap().area() / zone.number("k")
        });
        let value: f64 = overlaps.sum();
        let item = format!(
            "New parcel {} in {}",
            plot.text("parcel"),
            plot.text("field_id")
        );
        assert!((plot.number("value") - value).abs() < 0.01);
        if plot.text("kind") == "household" {
            assert!((row_with(&lines, "Item", &item).number(VALUE) - value).abs() < 0.06);
        }
    }
}

/// Writes `parcels.geojson` and a pipeline that merges it. Each parcel is 40 m deep, and is given as
/// its holder, its western edge, its width and its `k`.
fn with_parcels(parcels: &[(&str, f64, f64, f64)], pipeline: &str) -> Scratch {
    let scratch = Scratch::new();
    scratch.write_fields(&Vec::from_iter(parcels.iter().map(
        |&(holder, west, width, k)| {
            let mut parcel = rectangle("", west, width, 40.0);
            parcel["properties"] = json!({"household": holder, "k": k});
            parcel
        },
    )));
    scratch.write("parcels.geojson", scratch.read("fields.geojson"));
    let steps = "[merge]\nparcels = 'parcels.geojson'\nholder = 'household'\n[allocate]\n";
    scratch.write(
        "pipeline.toml",
        format!("out = 'out'\nformat = 'csv'\n{steps}{pipeline}"),
    );
    scratch
}

#[test]
fn a_move_to_poorer_land_is_flagged_and_its_distance_is_given() {
    // Each holds 2,000 m² of standard land, and they change places.
    let parcels = [("An", 0.0, 50.0, 1.0), ("Bình", 200.0, 62.5, 1.25)];
    let scratch = with_parcels(&parcels, "pin = ['An=F02', 'Bình=F01']\n");
    let run = |flags: &[&str]| scratch.fieldcut(&[&["run", "pipeline.toml"], flags].concat());
    run(&[])
        .exits(0)
        .reports(Code::AreaChange)
        .says("An (25.00%), Bình (-20.00%)");
    assert_accounts_add_up(&scratch);
    let statements = rows(&scratch, "statements");
    for statement in &statements {
        assert_eq!(statement.number("Received (standard m²)"), 2000.0);
    }
    // The parcels' centres are at 25 and 231.25 m, so the centre of all land is at 139.58 m.
    let headings = [
        "Area change (m²)",
        "Distance before (m)",
        "Distance after (m)",
        "Distance change (m)",
        "From old parcels to new land (m)",
    ];
    assert_eq!(
        headings.map(|heading| statements[0].number(heading)),
        [500.0, 115.0, 92.0, -23.0, 206.0]
    );

    run(&["--max-area-change", "20"])
        .exits(0)
        .says("1 household changes by more than 20%");
    let flags = rows(&scratch, "statements")
        .into_iter()
        .map(|row| row.text("Area change over the limit").contains("25.00%"));
    assert_eq!(Vec::from_iter(flags), [true, false]);
    assert!(
        !run(&["--max-area-change", "25"])
            .exits(0)
            .stderr
            .contains("area-change")
    );
    run(&["--max-area-change=-1"])
        .exits(2)
        .says("--max-area-change");
}

#[test]
fn a_field_that_failed_is_in_the_balance_and_its_households_are_still_due() {
    let scratch = with_parcels(&[("An", 0.0, 50.0, 1.0), ("Bình", 200.0, 50.0, 1.0)], "");
    scratch.write(
        "table.csv",
        "field_id,household,area\nF01,An,1900\nF02,Bình,2500\n",
    );
    let pipeline = scratch.read("pipeline.toml").replace("[allocate]", "");
    scratch.write(
        "pipeline.toml",
        format!("entitlements = 'table.csv'\nareas = 'exact'\n{pipeline}"),
    );
    scratch.fieldcut(&["run", "pipeline.toml"]).exits(3);
    let lines = rows(&scratch, "accounts");
    let households = lines.chunk_by(|a, b| a.text("Household") == b.text("Household"));
    assert_eq!(
        Vec::from_iter(households.map(add_up)),
        [[19_000; 3], [25_000, 25_000, 0]]
    );
    let balance = rows(&scratch, "balance");
    let items = [
        "Commune reserve",
        "Plots of households",
        "Fields that were not cut",
        "Total",
    ];
    assert_eq!(
        items.map(|item| row_with(&balance, "Item", item).number(AREA)),
        [100.0, 1900.0, 2000.0, 4000.0]
    );
}
