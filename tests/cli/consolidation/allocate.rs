//! `fieldcut allocate`: the number of plots, the rules that they keep, and the lottery.

use fieldcut::Code;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::*;

/// Checks that `table.csv` fills every field, and gives every household its share of the land
/// within the tolerance. Returns the area of the smallest plot.
#[track_caller]
fn assert_fair(scratch: &Scratch, tolerance: f64) -> f64 {
    let number = |text: &String| text.parse::<f64>().unwrap();
    let (table, holdings) = (rows(scratch, "table.csv"), rows(scratch, "holdings.csv"));
    let mut received: BTreeMap<&str, f64> = BTreeMap::new();
    for field in scratch.features("fields.geojson") {
        let k = field
            .attributes
            .get("k")
            .filter(|k| !k.is_empty())
            .map_or(1.0, number);
        let own = || {
            table
                .iter()
                .filter(|row| row["field_id"] == field.text("field_id"))
        };
        let entitled: f64 = own().map(|row| number(&row["area"])).sum();
        assert_near(entitled, field.geometry.area(), 0.005_001);
        for row in own() {
            *received.entry(&row["household"]).or_default() +=
                number(&row["area"]) / entitled * field.geometry.area() / k;
        }
    }
    let scale = received.values().sum::<f64>()
        / holdings.iter().map(|row| number(&row["area"])).sum::<f64>();
    assert_eq!(received.len(), holdings.len());
    for row in &holdings {
        assert_near(
            received[&*row["household"]] / (number(&row["area"]) * scale),
            1.0,
            tolerance + 1e-8,
        );
    }
    table
        .iter()
        .map(|row| number(&row["area"]))
        .fold(f64::MAX, f64::min)
}

/// Fields and rows of holdings. Their sizes are independent, so no perfect allocation is built in.
fn random_commune(households: u32, fields: u32, seed: u64) -> (Vec<Value>, Vec<String>) {
    let mut random = ChaCha8Rng::seed_from_u64(seed);
    let holdings = (0..households)
        .map(|n| format!("H{n},{:.1}", random.random_range(300.0..2_500.0)))
        .collect();
    let mean = 14.0 * f64::from(households) / f64::from(fields);
    let field = |n: u32| {
        let field = rectangle(
            &format!("F{n}"),
            1e3 * f64::from(n),
            mean * random.random_range(0.6..1.4),
            100.0,
        );
        with(field, "k", [1.0, 1.0, 1.25][n as usize % 3])
    };
    ((0..fields).map(field).collect(), holdings)
}

fn table_of(holdings: &[String]) -> String {
    format!("household,area/{}", holdings.join("/"))
}

#[test]
fn ten_households_to_a_field_get_one_plot_each() {
    for (households, fields) in [(200, 20), (800, 80), (3_000, 40)] {
        let (fields, holdings) = random_commune(households, fields, 1);
        let scratch = commune(&fields, &table_of(&holdings));
        let summary = summary(&scratch, ALLOCATE, "");
        assert_eq!(
            (&summary["plots"], &summary["status"]),
            (&households.into(), &"optimal".into())
        );
        assert_eq!(rows(&scratch, "table.csv").len(), households as usize);
        assert_fair(&scratch, 0.001);
    }
}

#[test]
fn the_rules_hold_where_households_must_be_split() {
    for (households, fields, tolerance, min_plot) in [
        (12, 6, 0.001, 150.0),
        (4, 9, 0.0001, 80.0),
        (14, 4, 0.0, 200.0),
    ] {
        let (layer, holdings) = random_commune(households, fields, 2);
        let scratch = commune(&layer, &table_of(&holdings));
        let summary = summary(
            &scratch,
            ALLOCATE,
            &format!("--tolerance {tolerance} --min-plot {min_plot}"),
        );
        assert!(assert_fair(&scratch, tolerance) >= min_plot);
        assert!(summary["split_households"].as_u64() > Some(0));
        assert_eq!(summary["plots"], summary["lower_bound"]);
    }
}

#[test]
fn exact_areas_leave_no_reserve() {
    let (fields, holdings) = random_commune(60, 3, 4);
    let scratch = commune(&fields, &table_of(&holdings));
    summary(&scratch, ALLOCATE, "");
    let run = "run --fields fields.geojson --entitlements table.csv --out plots --areas exact";
    command(&scratch, &format!("{run} --format gpkg")).exits(0);
    assert_eq!(scratch.features("plots/plots.gpkg").len(), 60);
}

#[test]
fn a_minimum_plot_near_half_a_holding_is_met_or_shown_impossible() {
    let areas = [9_100.0, 12_400.0, 10_300.0, 13_650.0, 8_250.0, 11_100.0];
    let holdings: Vec<String> = (0..30).map(|name| format!("h{name},2160")).collect();
    let scratch = commune(&fields_of(&areas), &table_of(&holdings));
    summary(&scratch, ALLOCATE, "--min-plot 1000");
    assert!(assert_fair(&scratch, 0.001) >= 1_000.0);
    command(&scratch, &format!("{ALLOCATE} --min-plot 1200"))
        .exits(1)
        .says("no allocation exists");
}

#[test]
fn the_tolerance_decides_whether_somebody_is_split() {
    let scratch = commune(
        &fields_of(&[2_010.0, 2_990.0]),
        "household,area/a,1000/b,1000/c,1000/d,2000",
    );
    assert_eq!(summary(&scratch, ALLOCATE, "--tolerance 0.5%")["plots"], 4);
    assert_fair(&scratch, 0.005);
    let strict = summary(&scratch, ALLOCATE, "");
    assert_eq!(
        (&strict["plots"], &strict["lower_bound"]),
        (&5.into(), &5.into())
    );
    assert!(assert_fair(&scratch, 0.001) >= 100.0);
}

#[test]
fn poor_land_is_given_at_its_ratio() {
    let mut fields = fields_of(&[1_000.0, 3_000.0]);
    fields[1] = with(fields[1].clone(), "k", "1,5");
    let scratch = commune(&fields, "household,area,hamlet/a,1000,Đoài/b,2000,Trung");
    summary(&scratch, ALLOCATE, "");
    assert_eq!(
        scratch.read("table.csv"),
        "field_id,household,area,hamlet\nA,a,1000.00,Đoài\nB,b,3000.00,Trung\n"
    );
}

#[test]
fn a_small_holding_stays_whole_unless_the_minimum_plot_is_stated() {
    let scratch = commune(
        &fields_of(&[1_000.0, 1_000.0]),
        "household,area/a,40/b,960/c,1000/d,0",
    );
    command(&scratch, ALLOCATE)
        .exits(0)
        .says("a in")
        .reports(Code::SmallPlot)
        .reports(Code::ZeroHolding)
        .says("d (row 5)");
    command(&scratch, &format!("{ALLOCATE} --min-plot 100"))
        .exits(1)
        .says("a (40.0 m²)")
        .says("--keep-small");
    assert_eq!(
        summary(&scratch, ALLOCATE, "--min-plot 100 --keep-small")["plots"],
        3
    );
}

#[test]
fn holdings_in_a_wrong_unit_are_scaled_with_a_warning() {
    let fields = fields_of(&[3_600.0]);
    let in_sao = commune(&fields, "household,area/a,4/b,6");
    command(&in_sao, ALLOCATE)
        .exits(0)
        .reports(Code::ScaleFarFromOne)
        .says("the fields give 360.0000 m²");
    assert_fair(&in_sao, 0.001);
    let with_bunds = commune(&fields, "household,area/a,1400/b,2000");
    assert_eq!(summary(&with_bunds, ALLOCATE, "")["problems"], json!([]));
}

#[test]
fn the_table_depends_on_the_seed_and_not_on_the_order_of_rows() {
    let (mut fields, mut holdings) = random_commune(60, 5, 3);
    let table = |fields: &[Value], holdings: &[String], flags| {
        let scratch = commune(fields, &table_of(holdings));
        summary(&scratch, ALLOCATE, flags);
        scratch.read("table.csv")
    };
    let first = table(&fields, &holdings, "--order");
    fields.reverse();
    holdings.rotate_left(17);
    assert_eq!(first, table(&fields, &holdings, "--order"));
    assert_ne!(first, table(&fields, &holdings, "--order --seed 2"));
}

#[test]
fn the_order_is_the_documented_draw() {
    let holdings: Vec<String> = (0..10).map(|name| format!("h{name},100")).collect();
    let scratch = commune(&fields_of(&[1_000.0]), &table_of(&holdings));
    summary(&scratch, ALLOCATE, "--order --seed 1");
    let drawn: Vec<String> = rows(&scratch, "table.csv")
        .iter()
        .map(|row| format!("{}:{}", row["order"], row["household"]))
        .collect();
    assert_eq!(
        drawn.join(" "),
        "1:h1 2:h6 3:h9 4:h4 5:h5 6:h3 7:h0 8:h2 9:h8 10:h7"
    );
}

#[test]
fn the_lottery_gives_equal_households_equal_chances() {
    let scratch = commune(
        &fields_of(&[1_000.0, 2_000.0]),
        "household,area/a,1000/b,1000/c,1000",
    );
    let mut wins = BTreeMap::new();
    for seed in 0..24 {
        summary(&scratch, ALLOCATE, &format!("--seed {seed}"));
        *wins
            .entry(rows(&scratch, "table.csv")[0]["household"].clone())
            .or_insert(0) += 1;
    }
    assert!(
        wins.len() == 3 && wins.values().all(|&count| count >= 3),
        "{wins:?}"
    );
}
