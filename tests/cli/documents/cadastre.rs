//! Parcel numbers, registered areas and the register.

use std::collections::BTreeMap;

use super::{cut_three_fields, row_with, rows, three_fields, three_fields_table};
use crate::support::{Feature, Scratch, rectangle};

const AREA: &str = "Area as used (m²)";

fn plots_and_tracks(scratch: &Scratch) -> Vec<Feature> {
    let layers = ["out/plots.shp", "out/tracks.shp"];
    layers
        .iter()
        .flat_map(|name| scratch.features(name))
        .collect()
}

#[test]
fn parcels_are_numbered_in_a_zigzag_from_the_north_west() {
    let table: String = (0..9).map(|i| format!("A,H{i},900\n")).collect();
    let fields = [rectangle("A", 0.0, 90.0, 90.0)];
    let scratch = Scratch::with_inputs(&fields, &format!("field_id,household,area\n{table}"));
    scratch.cut(&["--format", "shp"]).exits(0);
    let mut plots = scratch.features("out/plots.shp");
    plots.sort_by_key(|plot| {
        let bounds = plot.geometry.envelope();
        (-bounds.MaxY.round() as i64, bounds.MinX.round() as i64)
    });
    let numbers: Vec<&str> = plots.iter().map(|plot| plot.text("parcel")).collect();
    assert_eq!(numbers, ["1", "2", "3", "6", "5", "4", "7", "8", "9"]);
}

#[test]
fn the_register_holds_every_plot_and_track_and_adds_up_to_each_field() {
    let scratch = cut_three_fields(&["--format", "shp,csv", "--track-width", "3"]);
    let (register, parcels) = (rows(&scratch, "register"), plots_and_tracks(&scratch));
    assert!(parcels.len() > 33);
    assert_eq!(register[0].0.len(), 9);
    let numbers: Vec<usize> = register
        .iter()
        .map(|row| row.number("Parcel no.") as usize)
        .collect();
    assert_eq!(numbers, Vec::from_iter(1..=parcels.len()));

    let mut tenths = BTreeMap::<&str, f64>::new();
    for parcel in &parcels {
        let area = row_with(&register, "Parcel no.", parcel.text("parcel")).number(AREA);
        assert!((area - parcel.geometry.area()).abs() < 0.1);
        *tenths.entry(parcel.text("field_id")).or_default() += (area * 10.0).round();
    }
    for field in scratch.features("fields.geojson") {
        assert_eq!(
            tenths[field.text("field_id")],
            (field.geometry.area() * 10.0).round()
        );
    }
    let north = |parcel: &&Feature| parcel.geometry.envelope().MaxY;
    let northernmost = parcels.iter().max_by(|a, b| north(a).total_cmp(&north(b)));
    assert_eq!(northernmost.unwrap().text("parcel"), "1");
}

#[test]
fn exact_areas_are_registered_as_entitled() {
    let scratch = cut_three_fields(&["--format", "csv", "--areas", "exact"]);
    let statements = rows(&scratch, "statements");
    assert_eq!(statements.len(), 33);
    for row in statements {
        assert_eq!(row.text("Received (m²)"), row.text("Entitled (m²)"));
        assert_eq!(row.text("Difference (m²)"), "0.0");
    }
    let register = rows(&scratch, "register");
    let reserve = row_with(&register, "Land user or manager", "Commune reserve");
    assert_eq!(reserve.text("Holder code"), "UBQ");
}

#[test]
fn the_settings_reach_the_register() {
    let flags = "--format csv --lang vi --track-width 3 --map-sheet 12a --first-parcel 501 \
                 --land-code BHK --track-code DTL --holder-code CNV";
    let scratch = cut_three_fields(&Vec::from_iter(flags.split_whitespace()));
    let register = rows(&scratch, "register");
    assert_eq!(register[0].text("Thửa đất số"), "501");
    let holder = "Tên người sử dụng, quản lý đất";
    let (plot, track) = (
        row_with(&register, holder, "Bay 3"),
        row_with(&register, holder, "Đường nội đồng"),
    );
    assert_eq!(plot.text("Tờ bản đồ số"), "12a");
    assert_eq!(plot.text("Mã đối tượng"), "CNV");
    assert_eq!(plot.text("Loại đất theo hiện trạng"), "BHK");
    assert_eq!(track.text("Loại đất theo hiện trạng"), "DTL");
}

#[test]
fn the_order_of_the_layer_does_not_change_the_register() {
    let mut fields = three_fields();
    fields.reverse();
    let reversed = Scratch::with_inputs(&fields, &three_fields_table());
    reversed.cut(&["--format", "csv"]).exits(0);
    let straight = cut_three_fields(&["--format", "csv"]);
    assert_eq!(
        reversed.read("out/register.csv"),
        straight.read("out/register.csv")
    );
}

#[test]
fn numbers_and_codes_that_no_register_can_hold_are_refused() {
    let scratch = Scratch::with_inputs(&three_fields(), &three_fields_table());
    for flag in [
        ["--first-parcel", "0"],
        ["--first-parcel", "4294967295"],
        ["--land-code", " "],
    ] {
        scratch.cut(&flag).exits(2).says(flag[0]);
        assert!(!scratch.path("out/report.json").exists());
    }
}

#[test]
fn co_holders_follow_their_parcel_in_the_register_and_its_area_counts_once() {
    let table = "field_id,household,area\nA,Lê An và Vũ Bình,2000\n";
    let scratch = Scratch::with_inputs(&[rectangle("A", 0.0, 50.0, 40.0)], table);
    scratch.cut(&["--format", "csv", "--lang", "vi"]).exits(0);
    let register = scratch.read("out/register.csv");
    assert_eq!(
        Vec::from_iter(register.lines().skip(1)),
        [
            "1,1,Lê An,GDC,LUC,2000.0,,,A-1; đồng sử dụng",
            "1,1,Vũ Bình,GDC,,,,,đồng sử dụng"
        ]
    );
}
