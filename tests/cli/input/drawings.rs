//! Fields in CAD drawings (DXF and DGN), where a field is a closed line with a label inside.

mod shown;

use fieldcut::Code;

use super::Commune;
use crate::support::{Ended, ORIGIN};

type Ring = [(f64, f64); 4];

const FIRST: Ring = [(0.0, 0.0), (96.0, 72.0), (60.0, 120.0), (-36.0, 48.0)];
const SECOND: Ring = [(150.0, 0.0), (250.0, 0.0), (240.0, 60.0), (160.0, 60.0)];
const IN_FIRST: (f64, f64) = (30.0, 60.0);
const IN_SECOND: (f64, f64) = (200.0, 30.0);
const IN_VN2000: [&str; 2] = ["--crs", "EPSG:9209"];

/// A DXF point, whose x has this group code.
fn point(code: u32, (x, y): (f64, f64)) -> String {
    format!(
        "{code}\n{}\n{}\n{}\n",
        ORIGIN.0 + x,
        code + 10,
        ORIGIN.1 + y
    )
}

fn closed(layer: &str, ring: Ring) -> String {
    let corners = ring.map(|corner| point(10, corner)).concat();
    format!("0\nLWPOLYLINE\n8\n{layer}\n90\n4\n70\n1\n{corners}")
}

/// The ring as four separate lines.
fn sides(layer: &str, ring: Ring) -> String {
    let side = |at: usize| {
        format!(
            "0\nLINE\n8\n{layer}\n{}{}",
            point(10, ring[at]),
            point(11, ring[(at + 1) % 4])
        )
    };
    (0..4).map(side).collect()
}

fn label(layer: &str, at: (f64, f64), text: &str) -> String {
    format!("0\nTEXT\n8\n{layer}\n{}40\n2\n1\n{text}\n", point(10, at))
}

fn square((x, y): (f64, f64), reach: f64) -> Ring {
    [(-1.0, -1.0), (1.0, -1.0), (1.0, 1.0), (-1.0, 1.0)]
        .map(|(i, j)| (x + i * reach, y + j * reach))
}

fn numbers() -> String {
    label("13", IN_FIRST, "01") + &label("13", IN_SECOND, "02")
}

fn outlines() -> String {
    closed("10", FIRST) + &closed("10", SECOND)
}

fn run(commune: &Commune, entities: &[String], flags: &[&str]) -> Ended {
    let entities = entities.concat();
    commune.write(
        "a.dxf",
        format!("0\nSECTION\n2\nENTITIES\n{entities}0\nENDSEC\n0\nEOF\n"),
    );
    commune.layer("a.dxf", &[&IN_VN2000, flags].concat())
}

#[test]
fn frames_other_labels_doubled_lines_and_loose_sides_change_nothing() {
    let commune = Commune::new();
    let frame = closed("63", square((100.0, 50.0), 300.0));
    let areas = label("4", (32.0, 55.0), "7200.0") + &label("4", (200.0, 25.0), "5400.0");
    let land_codes = label("13", (28.0, 65.0), "LUC") + &label("13", (200.0, 35.0), "LUC");
    let circles = format!("0\nCIRCLE\n8\n13\n{}40\n3\n", point(10, IN_FIRST));
    let drawings = [
        vec![outlines(), numbers(), frame.clone(), areas, land_codes],
        vec![outlines(), outlines(), numbers(), circles],
        vec![sides("10", FIRST), sides("10", SECOND), numbers(), frame],
        vec![closed("10", FIRST), sides("10", SECOND), numbers()],
        vec![outlines(), numbers(), sides("grid", square(IN_FIRST, 20.0))],
    ];
    for entities in drawings {
        let ended = run(&commune, &entities, &[]);
        commune.assert_clean(&ended);
        assert!(!ended.stderr.contains("warning"), "{}", ended.stderr);
    }
}

#[test]
fn labels_in_the_lines_of_two_layers_ask_which_holds_the_fields() {
    let commune = Commune::new();
    let old = closed("old", square(IN_FIRST, 15.0)) + &closed("old", square(IN_SECOND, 15.0));
    let entities = [outlines(), numbers(), old];
    commune.assert_refused(
        &run(&commune, &entities, &[]),
        &["\"10\", \"old\"", "--layer"],
    );
    commune.assert_clean(&run(&commune, &entities, &["--layer", "10"]));
}

#[test]
fn one_label_in_two_lines_goes_to_the_inner_line_with_a_warning() {
    let commune = Commune::new();
    let frame = closed("63", square(IN_FIRST, 80.0));
    let ended = run(&commune, &[outlines(), numbers(), frame], &[]);
    commune.assert_clean(ended.reports(Code::LabelInTwoLines));
}

#[test]
fn a_closed_line_inside_a_field_is_a_hole() {
    let commune = Commune::new();
    let pond = closed("10", square((180.0, 15.0), 5.0));
    run(&commune, &[outlines(), numbers(), pond], &[])
        .exits(0)
        .reports(Code::LineTakenAsHole);
    let areas = commune
        .plots()
        .into_iter()
        .map(|plot| plot["properties"]["area_m2"].as_f64().unwrap());
    assert!((areas.sum::<f64>() - 12_500.0).abs() < 0.05);
}

#[test]
fn a_missing_or_second_label_never_moves_land() {
    let commune = Commune::new();
    let unlabelled = run(&commune, &[outlines(), label("13", IN_FIRST, "01")], &[]);
    commune.assert_refused(&unlabelled, &["no field is called \"02\""]);
    let both = [
        outlines(),
        label("13", IN_FIRST, "01"),
        label("13", (35.0, 60.0), "02"),
    ];
    commune.assert_refused(
        &run(&commune, &both, &[]),
        &["\"01\", \"02\" lie in one outline"],
    );
    commune.assert_refused(&commune.layer("cad.dxf", &[]), &["--crs"]);
}

#[test]
fn labels_in_utf8_in_escapes_or_in_a_legacy_font() {
    let commune = Commune::new();
    commune.write("table.csv", "field_id,household,area\nĐồng Trước,A,7200\n");
    let (before, after) = commune
        .read("cad.dxf")
        .split_once("\n01\n")
        .map(|(a, b)| (a.to_owned(), b.to_owned()))
        .unwrap();
    let spellings = [
        "Đồng Trước".as_bytes(),
        br"\U+0110\U+1ED3ng Tr\U+01B0\U+1EDBc",
        b"\xa7\xe5ng Tr\xad\xedc",
    ];
    for spelling in spellings {
        commune.write(
            "a.dxf",
            [before.as_bytes(), spelling, after.as_bytes()].join(&b'\n'),
        );
        commune.run("a.dxf", "table.csv", &IN_VN2000).exits(0);
        commune.assert_shares(&[("Đồng Trước", "A", 7200.0)]);
    }
}

#[test]
fn a_microstation_drawing() {
    let commune = Commune::new();
    let units = "-dsco UOR_PER_SUB_UNIT=1 -dsco SUB_UNITS_PER_MASTER_UNIT=100 -dsco ORIGIN=0,0,0";
    commune.ogr2ogr(&format!("-f DGN {units} -select Text a.dgn cad.dxf"));
    commune.assert_clean(&commune.layer("a.dgn", &IN_VN2000));
}

#[test]
fn a_number_stacked_over_its_area_is_a_label_of_its_own() {
    let commune = Commune::new();
    let stacked = |at, text| label("13", at, text).replace("TEXT", "MTEXT");
    let labels = stacked(IN_FIRST, r"\A1;\S01/7200;") + &stacked(IN_SECOND, r"LUC{\S02^5400;}");
    commune.assert_clean(&run(&commune, &[outlines(), labels], &[]));
}

#[test]
fn loose_lines_that_fall_just_short_of_each_other_still_enclose_their_fields() {
    let commune = Commune::new();
    let line = |from, to| format!("0\nLINE\n8\n10\n{}{}", point(10, from), point(11, to));
    // The second field's last side runs on past both its corners, and nothing quite reaches it.
    let second = [
        line((150.0001, 0.0), (249.9999, 0.0)),
        line((250.0, 0.0001), (240.0, 60.0)),
        line((239.9999, 60.0), (160.0001, 60.0)),
        line((161.0, 66.0), (149.0, -6.0)),
    ];
    let entities = [sides("10", FIRST), second.concat(), numbers()];
    commune.assert_clean(&run(&commune, &entities, &[]));
}
