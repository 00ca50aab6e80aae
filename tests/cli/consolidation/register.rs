//! `fieldcut merge` on registers as offices have them: holders, areas on record, land that is not
//! farmland, names of fields and zones of value.

use std::fs;

use fieldcut::Code;

use super::*;

/// A parcel of 1,000 m². Those of successive places adjoin.
fn strip(holder: &str, place: u8) -> Value {
    let west = 20.0 * f64::from(place);
    parcel(holder, [west, 0.0, west + 20.0, 50.0])
}

/// Adjoining parcels, each with a holder and a value in `column`.
fn strips(column: &str, cells: &[(&str, &str)]) -> Vec<Value> {
    let placed = cells.iter().zip(0..);
    placed
        .map(|(&(holder, cell), place)| with(strip(holder, place), column, cell))
        .collect()
}

fn merge(parcels: &[Value], flags: &str) -> (Scratch, Ended) {
    let scratch = commune(parcels, "");
    let line = match flags.contains("--holder ") {
        true => MERGE.replace("--holder holder", ""),
        false => MERGE.to_owned(),
    };
    let ended = command(&scratch, &format!("{line} {flags}"));
    (scratch, ended)
}

/// The holdings as `name=area`, with `; ` between them.
fn holdings(scratch: &Scratch) -> String {
    let text = |row: BTreeMap<String, String>| {
        format!(
            "{}={}",
            row["household"],
            row["area"].parse::<f64>().unwrap()
        )
    };
    Vec::from_iter(rows(scratch, "merged/holdings.csv").into_iter().map(text)).join("; ")
}

#[test]
fn a_parcel_of_no_area_is_left_out() {
    for ring in [
        &[(20.0, 0.0), (20.0, 17.0)][..],
        &[(20.0, 0.0), (20.0, 17.0), (20.0, 30.0)],
        &[(5.0, 5.0), (9.0, 5.0), (9.0, 9.0), (9.0, 5.0)],
    ] {
        let line = with(field("", &[ring]), "holder", "Chi");
        let (scratch, ended) = merge(&[strip("An", 0), line, strip("Bình", 1)], "");
        ended
            .exits(0)
            .reports(Code::ParcelWithoutArea)
            .says("feature 2 (Chi)");
        assert_eq!(holdings(&scratch), "An=1000; Bình=1000");
    }
}

#[test]
fn a_sliver_that_lies_wholly_on_another_parcel_is_shared() {
    for (width, expected) in [
        (0.002, "An=1000.025; Bình=999.975"),
        (0.08, "An=1001; Bình=999"),
    ] {
        let sliver = field("", &[&[(20.0, 0.0), (20.0 + width, 25.0), (20.0, 50.0)]]);
        let (scratch, ended) = merge(
            &[
                strip("An", 0),
                strip("Bình", 1),
                with(sliver, "holder", "An"),
            ],
            "",
        );
        ended.exits(0).reports(Code::ParcelsOverlap);
        assert_eq!(holdings(&scratch), expected);
    }
}

#[test]
fn a_word_for_null_is_no_holder() {
    for null in ["NULL", "<Null>", "(null)", "#N/A", "None"] {
        let parcels = [strip("An", 0), strip(null, 1)];
        merge(&parcels, "").1.exits(1).says("name no holder: 2");
        let (scratch, ended) = merge(&parcels, "--vacant-holder X");
        ended.exits(0).reports(Code::ParcelWithoutHolder);
        assert_eq!(holdings(&scratch), "An=1000; X=1000");
    }
}

#[test]
fn registered_areas_count_on_request_and_are_never_passed_over() {
    let cells = [
        ("An", "1000"),
        ("Bình", "1.250"),
        ("Chi", "750,5"),
        ("Dung", ""),
    ];
    for column in ["DIENTICH", "Diện_tích_(m²)", "registered"] {
        let parcels = strips(column, &cells);
        let (scratch, ended) = merge(&parcels, "");
        ended
            .exits(0)
            .reports(Code::RegisteredArea)
            .says("2 parcels: feature 2 (Bình) has 1250.0 m²");
        assert_eq!(
            holdings(&scratch),
            "An=1000; Bình=1000; Chi=1000; Dung=1000"
        );
        let (scratch, ended) = merge(&parcels, &format!("--registered {column}"));
        ended.exits(0).says("their drawn area counts: 4");
        assert_eq!(
            holdings(&scratch),
            "An=1000; Bình=1250; Chi=750.5; Dung=1000"
        );
    }
    assert_eq!(
        merge(&strips("DIENTICH", &[("An", "1000.4")]), "")
            .1
            .exits(0)
            .stderr,
        ""
    );
}

#[test]
fn implausible_registered_areas_are_pointed_out() {
    for ([first, second], code, words) in [
        (["1000", "12000"], 0, "Check them"),
        (["0.1", "0.1"], 1, "needs a column of m²"),
        (["1000", "3 sào"], 1, "feature 2: DT is"),
        (["1000", "-5"], 1, "feature 2: DT is"),
        (["", "0"], 1, "no parcel has an area"),
    ] {
        let parcels = strips("DT", &[("An", first), ("Bình", second)]);
        merge(&parcels, "--registered DT").1.exits(code).says(words);
    }
}

#[test]
fn roads_and_canals_are_excluded_or_warned_of() {
    // The canal is narrow enough to be closed as a bund.
    let parcels = [
        ("An", "LUC", 0.0, 20.0),
        ("Xã", "DTL", 20.0, 20.6),
        ("Bình", "LUC", 20.6, 40.6),
        ("Xã", "DGT", 40.6, 44.6),
    ]
    .map(|(holder, code, west, east)| {
        with(parcel(holder, [west, 0.0, east, 50.0]), "LOAIDAT", code)
    });
    merge(&parcels, "")
        .1
        .exits(0)
        .reports(Code::NotFarmland)
        .says("--exclude \"LOAIDAT=DGT,DTL\"");
    for flags in [
        "--exclude LOAIDAT=DGT,DTL",
        "--exclude loaidat=dgt --exclude holder=xa",
    ] {
        let (scratch, ended) = merge(&parcels, flags);
        assert_eq!(ended.exits(0).stderr, "");
        assert_eq!(holdings(&scratch), "An=1000; Bình=1000");
        let fields = scratch.features("merged/fields.gpkg");
        assert_eq!(fields.len(), 2);
        fields
            .iter()
            .for_each(|field| assert_near(field.geometry.area(), 1_000.0, 1e-6));
    }
    let (_, ended) = merge(&parcels, "--exclude LOAIDAT=DGT,DLT");
    ended
        .exits(0)
        .reports(Code::ExcludeUnmatched)
        .reports(Code::NotFarmland);
    merge(&parcels, "--exclude DGT")
        .1
        .exits(2)
        .says("give a column");
    merge(&parcels, "--exclude LOAIDAT=DGT,DTL,LUC")
        .1
        .exits(1)
        .says("nothing to merge");
}

#[test]
fn excluded_land_under_a_parcel_is_not_taken() {
    let house = |feature| with(feature, "use", "built");
    let with_house = |west| {
        merge(
            &[strip("An", 0), house(parcel("", [west, 0.0, 40.0, 50.0]))],
            "--exclude use=built",
        )
    };
    let (scratch, ended) = with_house(19.99);
    ended.exits(0);
    assert_near(
        scratch.features("merged/fields.gpkg")[0].geometry.area(),
        999.5,
        1e-3,
    );
    with_house(10.0)
        .1
        .exits(1)
        .says("the excluded feature 2 by 500.0 m²");
    let bow_tie = field(
        "",
        &[&[(30.0, 0.0), (50.0, 20.0), (50.0, 0.0), (30.0, 20.0)]],
    );
    merge(&[strip("An", 0), house(bow_tie)], "--exclude use=built")
        .1
        .exits(0)
        .says("feature 2 is excluded, but");
}

#[test]
fn namesakes_are_numbered_under_whatever_flag_their_number_came() {
    let cells = [
        ("An", "036085000002"),
        ("An", "036085000001"),
        ("Chi", "036085000003"),
        ("An", "036085000002"),
    ];
    let apart = strips("CCCD", &cells);
    merge(&apart, "")
        .1
        .exits(0)
        .reports(Code::HolderNamesakes)
        .says("--holder-id CCCD");
    let inside = cells
        .iter()
        .zip(0..)
        .map(|((name, id), place)| strip(&format!("{name} (CCCD: {id})"), place));
    for (mut parcels, flags) in [
        (apart.clone(), "--holder-id CCCD"),
        (apart.clone(), "--holder holder,CCCD"),
        (strips("note", &cells), "--holder note,holder"),
        (strips("ma_ho", &cells), "--holder-id ma_ho"),
        (inside.collect(), ""),
    ] {
        for _ in 0..2 {
            let (scratch, ended) = merge(&parcels, flags);
            assert_eq!(ended.exits(0).stderr, "", "{flags}");
            assert_eq!(holdings(&scratch), "An (1)=1000; An (2)=2000; Chi=1000");
            parcels.reverse();
        }
    }
    let (scratch, _) = merge(&apart, "--holder CCCD");
    assert_eq!(holdings(&scratch), "Hộ (1)=1000; Hộ (2)=2000; Hộ (3)=1000");
    assert_eq!(
        rows(&scratch, "merged/holdings.csv")[0]["household_id"],
        "036085000001"
    );
}

#[test]
fn doubts_about_identifiers_are_reported() {
    let (scratch, ended) = merge(
        &strips("ma", &[("An", "1"), ("An", "2"), ("An", "")]),
        "--holder-id ma",
    );
    ended.exits(0).says("have no identifier: An.");
    assert_eq!(holdings(&scratch), "An=1000; An (1)=1000; An (2)=1000");
    let (scratch, ended) = merge(
        &strips("ma", &[("An", "1"), ("Chi", "1"), ("An", "1")]),
        "--holder-id ma",
    );
    ended.exits(0).says("as one household: An / Chi");
    assert_eq!(holdings(&scratch), "An=3000");
    // Two households may give the same phone.
    let (scratch, _) = merge(
        &strips("SDT", &[("An", "0912345678"), ("Chi", "0912345678")]),
        "--holder holder,SDT",
    );
    assert_eq!(holdings(&scratch), "An=1000; Chi=1000");
}

#[test]
fn no_identity_number_is_posted() {
    let cells = [
        ("An", "036085000002"),
        ("An", "036085000001"),
        ("Chi", "036085000003"),
    ];
    let scratch = commune(&strips("CCCD", &cells), "");
    let pipeline = "out = 'out'\nformat = ['html', 'dxf', 'kml']\n[merge]\nparcels = 'fields.geojson'\nholder = 'holder,CCCD'";
    scratch.write("pipeline.toml", pipeline);
    command(&scratch, "run pipeline.toml").exits(0);
    for name in ["report.html", "plots.dxf", "plots.kml"] {
        let text = fs::read(scratch.path("out").join(name)).unwrap();
        let text = String::from_utf8_lossy(&text);
        assert!(
            text.contains("An (2)") && !text.contains("3608500000"),
            "{name}"
        );
    }
}

#[test]
fn co_holders_hold_together() {
    let numbered = |holder, place: u8| with(strip(holder, place), "so_thua", place + 1);
    let mut without_outline = numbered("An", 3);
    without_outline["geometry"] = Value::Null;
    let parcels = [
        numbered("An và Bình", 0),
        numbered("Bình và An", 1),
        numbered("An", 2),
        numbered("Bình", 2),
        numbered("Bình", 3),
        without_outline,
        numbered("An", 4),
    ];
    let (scratch, ended) = merge(&parcels, "");
    ended.exits(0).reports(Code::CoHolders);
    assert_eq!(holdings(&scratch), "An=1000; An và Bình=4000");
    for areas in [[1_040, 1_040], [520, 520]] {
        let rows = [("An", areas[0]), ("Bình", areas[1])]
            .map(|(holder, area)| with(numbered(holder, 0), "DT", area));
        assert_eq!(
            holdings(&merge(&rows, "--registered DT").0),
            "An và Bình=1040"
        );
    }
    for holder in ["An", "Chi"] {
        let rows = [numbered("An", 0), numbered("Chi", 0)];
        merge(&rows, &format!("--exclude holder={holder}"))
            .1
            .exits(1)
            .says("overlaps the excluded");
    }
    // Two numbers for the same land are a dispute.
    let disputed = [numbered("An", 0), with(numbered("Bình", 0), "so_thua", 9)];
    merge(&disputed, "").1.exits(1).says("overlap by 1000.0 m²");
}

#[test]
fn fields_keep_their_own_names() {
    let mut parcels = strips(
        "xu_dong",
        &[
            ("An", "Đồng Chùa"),
            ("An", "ĐỒNG  CHÙA"),
            ("An", "Đồng Chùa"),
            ("An", "Bãi"),
            ("An", ""),
        ],
    );
    parcels.extend([with(strip("An", 6), "xu_dong", "Bãi"), strip("An", 8)]);
    let (scratch, ended) = merge(&parcels, "--field-name xu_dong");
    ended.exits(0);
    let fields = scratch.features("merged/fields.gpkg");
    let fields = Vec::from_iter(
        fields
            .iter()
            .map(|f| (f.text("field_id"), f.geometry.area())),
    );
    assert_eq!(
        fields,
        [
            ("Đồng Chùa", 3e3),
            ("Bãi 1", 2e3),
            ("Bãi 2", 1e3),
            ("F01", 1e3)
        ]
    );
}

#[test]
fn zones_weigh_the_holdings_and_leave_the_field_whole() {
    let zone = |west, east, k: f64| {
        with(
            with(parcel("", [west, -9.0, east, 59.0]), "k", k),
            "price",
            100.0 / k,
        )
    };
    // The two parcels overlap by 1 m in the poor zone.
    let parcels = [("An", 0.0, 21.0, 1_260), ("Bình", 20.0, 40.0, 1_000)].map(
        |(holder, west, east, area)| {
            with(
                with(parcel(holder, [west, 0.0, east, 50.0]), "DT", area),
                "he_so",
                4,
            )
        },
    );
    let scratch = commune(&[zone(-99.0, 10.0, 1.0), zone(10.0, 49.0, 2.0)], "");
    fs::rename(
        scratch.path("fields.geojson"),
        scratch.path("zones.geojson"),
    )
    .unwrap();
    scratch.write_fields(&parcels);
    for (flags, expected) in [
        ("", "An=256.25; Bình=243.75"),
        ("--values zones.geojson", "An=762.5; Bình=487.5"),
        (
            "--values zones.geojson --value-column price",
            "An=762.5; Bình=487.5",
        ),
        (
            "--values zones.geojson --registered DT",
            "An=937.3171; Bình=500",
        ),
    ] {
        let ended = command(&scratch, &format!("{MERGE} {flags}"));
        ended.exits(0).reports(Code::LandValue);
        assert_eq!(
            ended.stderr.contains("he_so is not used"),
            !flags.is_empty()
        );
        assert_eq!(holdings(&scratch), expected);
        let fields = scratch.features("merged/fields.gpkg");
        assert_eq!(
            (fields.len(), fields[0].attributes.contains_key("k")),
            (1, flags.is_empty())
        );
    }
    let line = format!("{MERGE} --values zones.geojson");
    scratch.write_fields(&[strip("An", 0)]);
    command(&scratch, &line)
        .exits(0)
        .says("by the zones of --values");
    scratch.write_fields(&[strip("An", 2)]);
    command(&scratch, &line).exits(1).says("zones.geojson");
}
