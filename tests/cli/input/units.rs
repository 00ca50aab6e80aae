//! Areas that are written in several units at once, such as sào and thước.

use super::Commune;

const SAO: [&str; 2] = ["--area-unit", "360"];

#[test]
fn columns_of_a_unit_and_its_subdivisions_add_up() {
    let commune = Commune::new();
    commune
        .fault("sao-and-thuoc", "f.geojson", "t.xlsx", &SAO)
        .exits(0);
    commune.assert_shares(&[("A", "H1", 648.0), ("A", "H2", 3240.0), ("A", "H3", 3312.0)]);

    let local = "Xứ đồng;Chủ hộ;Mẫu;Sào;Thước\n02;An;1;;7,5\n02;Ba;;4;-\n02;Chi;;;12\n";
    commune.table(local, &SAO).exits(0);
    commune.assert_shares(&[
        ("02", "An", 3780.0),
        ("02", "Ba", 1440.0),
        ("02", "Chi", 288.0),
    ]);
    commune.assert_refused(&commune.table(local, &[]), &["sào", "--area-unit"]);
    commune.assert_refused(
        &commune.table(local, &["--area-unit", "3600"]),
        &["size of a sào"],
    );

    commune
        .table("field,owner,ha,a,ca\n02,An,0,24,05\n02,Ba,,29,95\n", &[])
        .exits(0);
    commune.assert_shares(&[("02", "An", 2405.0), ("02", "Ba", 2995.0)]);
}

#[test]
fn terms_in_one_cell_add_up() {
    let commune = Commune::new();
    let rows = "02,An,4 sào 3 thước\n02,Ba,2sào 50m2\n02,Chi,12 thước\n02,Dung,0 ha 28 a 30 ca\n";
    commune
        .table(format!("field,owner,area\n{rows}"), &SAO)
        .exits(0);
    let areas = [
        ("An", 1512.0),
        ("Ba", 770.0),
        ("Chi", 288.0),
        ("Dung", 2830.0),
    ];
    commune.assert_shares(&areas.map(|(name, area)| ("02", name, area)));
}

#[test]
fn one_area_in_two_units_is_never_added_up() {
    let commune = Commune::new();
    for (area, words) in [
        ("2 sào 720 m2", "add up"),
        ("2 sào (720 m2)", "not a number"),
        ("4 sào 3", "not a number"),
    ] {
        let ended = commune.table(format!("field,owner,area\n02,An,{area}\n"), &SAO);
        commune.assert_refused(&ended, &["row 2", words]);
    }
    let twice = "field,owner,DT (sào),DT (thước)\n02,An,5,75\n02,Ba,10,150\n";
    commune.assert_refused(&commune.table(twice, &SAO), &["--area-column"]);
}
