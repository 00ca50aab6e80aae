//! Zones of value, fixed objects and relatives steer `allocate`.

use fieldcut::Code;

use super::*;

/// Writes a layer in EPSG:9209.
pub fn write_layer(scratch: &Scratch, name: &str, features: &[Value]) {
    let crs = json!({"type": "name", "properties": {"name": "urn:ogc:def:crs:EPSG::9209"}});
    let layer = json!({"type": "FeatureCollection", "crs": crs, "features": features});
    scratch.write(name, layer.to_string());
}

/// A square object with its south-west corner at this place.
pub fn object(household: &str, west: f64, south: f64, side: f64) -> Value {
    let square = parcel("", [west, south, west + side, south + side]);
    with(square, "household", household)
}

fn with_objects(areas: &[f64], table: &str, objects: &[Value]) -> Scratch {
    let scratch = commune(&fields_of(areas), table);
    write_layer(&scratch, "fixed.geojson", objects);
    scratch
}

fn totals(scratch: &Scratch, column: &str) -> BTreeMap<String, f64> {
    let mut totals = BTreeMap::new();
    for row in rows(scratch, "table.csv") {
        *totals.entry(row[column].clone()).or_default() += row["area"].parse::<f64>().unwrap();
    }
    totals
}

#[test]
fn with_zones_the_table_is_in_standard_land() {
    let scratch = commune(
        &fields_of(&[2_000.0, 2_000.0]),
        "household,area/a,2000/b,1500",
    );
    let zones = [
        with(parcel("", [-9.0, -9.0, 510.0, 109.0]), "k", 1),
        with(parcel("", [510.0, -9.0, 600.0, 109.0]), "k", 2),
    ];
    write_layer(&scratch, "values.geojson", &zones);
    summary(&scratch, ALLOCATE, "--values values.geojson");
    assert_eq!(fields_given(&scratch, "b"), "B");
    assert_near(totals(&scratch, "field_id")["B"], 1_500.0, 0.01);
}

#[test]
fn a_household_goes_to_the_field_of_its_grave_whatever_the_seed() {
    let table = "household,area/a,1000/b,1000/c,1000/d,1000";
    let scratch = with_objects(&[2_000.0; 2], table, &[object("c", 505.0, 5.0, 2.0)]);
    for seed in 0..5 {
        let flags = format!("--fixed fixed.geojson --seed {seed}");
        assert_eq!(summary(&scratch, ALLOCATE, &flags)["plots"], 4);
        assert_eq!(fields_given(&scratch, "c"), "B");
    }
}

#[test]
fn a_large_household_is_not_forced_whole_into_a_small_field() {
    let table = "household,area/a,4000/b,1000/c,1000";
    let scratch = with_objects(&[5_400.0, 600.0], table, &[object("a", 501.0, 5.0, 2.0)]);
    summary(&scratch, ALLOCATE, "--fixed fixed.geojson");
    assert_eq!(fields_given(&scratch, "a"), "AB");
    assert_near(totals(&scratch, "household")["a"], 4_000.0, 4.0);
}

#[test]
fn objects_that_are_far_apart_get_a_plot_each() {
    let graves = [(2.0, 2.0), (8.0, 8.0), (190.0, 90.0), (510.0, 50.0)];
    let graves = graves.map(|(west, south)| object("a", west, south, 2.0));
    let table = "household,area/a,2000/b,11000/c,11000";
    let scratch = with_objects(&[20_000.0, 4_000.0], table, &graves);
    let allocated = summary(&scratch, ALLOCATE, "--fixed fixed.geojson");
    assert_eq!(fields_given(&scratch, "a"), "AAB");
    assert_eq!(allocated["status"], "feasible");
    assert_near(totals(&scratch, "household")["a"], 2_000.0, 2.0);
}

#[test]
fn an_object_that_cannot_be_kept_is_named_with_the_reason() {
    let table = "household,area/a,2000/b,1900/c,100/z,0";
    for (thing, flags, reason) in [
        (object("a", 300.0, 5.0, 2.0), "", "it lies in no field"),
        (object("x", 5.0, 5.0, 2.0), "", "#1 cannot stay with x"),
        (object("z", 5.0, 5.0, 2.0), "", "z holds 0 m²"),
        (object("c", 2.0, 5.0, 15.0), "", "225.0 m², and only 100.0"),
        (object("a", 5.0, 5.0, 2.0), "--pin a=B", "is pinned to B"),
        (object("b", 5.0, 5.0, 2.0), "--pin a=A", "fill field A"),
    ] {
        let scratch = with_objects(&[2_000.0; 2], table, &[thing]);
        command(
            &scratch,
            &format!("{ALLOCATE} --fixed fixed.geojson {flags}"),
        )
        .exits(0)
        .reports(Code::FixedObjectLost)
        .says(reason);
    }
}

#[test]
fn land_for_everybody_comes_before_an_object() {
    let table = "household,area/a,1000/b,1500";
    let scratch = with_objects(&[1_000.0, 1_500.0], table, &[object("a", 505.0, 5.0, 2.0)]);
    let line = format!("{ALLOCATE} --fixed fixed.geojson --min-plot 900");
    (command(&scratch, &line).exits(0)).says("gives the household land in field B");
    assert_eq!(fields_given(&scratch, "a"), "A");
}

#[test]
fn relatives_share_a_field_unless_that_costs_a_plot() {
    let table = "household,area,beside/a,1000,d/b,1000,/c,1000,/d,1000,/e,1000,b/f,1000,/g,1500,a";
    let scratch = commune(&fields_of(&[2_000.0, 2_000.0, 2_000.0, 1_500.0]), table);
    for seed in 0..5 {
        let allocated = summary(&scratch, ALLOCATE, &format!("--seed {seed}"));
        assert_eq!(allocated["plots"], 7);
        assert_eq!(fields_given(&scratch, "a"), fields_given(&scratch, "d"));
        assert_eq!(fields_given(&scratch, "b"), fields_given(&scratch, "e"));
        assert_eq!(fields_given(&scratch, "g"), "D");
    }
}

#[test]
fn beside_in_the_table_of_wishes_travels_on_to_run() {
    let table = "household,area/a,1000/b,1000/c,1000/d,1000";
    let scratch = commune(&fields_of(&[2_000.0; 2]), table);
    scratch.write("wishes.csv", "household,Liền kề\na,C\n");
    summary(&scratch, ALLOCATE, "--wishes wishes.csv");
    assert_eq!(fields_given(&scratch, "a"), fields_given(&scratch, "c"));
    let rows = rows(&scratch, "table.csv");
    let own = rows.iter().find(|row| row["household"] == "a").unwrap();
    assert_eq!(own["beside"], "c");
}

#[test]
fn vietnamese_headers_give_wishes_and_land_values() {
    let mut fields = fields_of(&[1_000.0, 1_000.0, 1_500.0]);
    fields[2] = with(fields[2].clone(), "he_so", "1,5");
    for wish in ["NV1", "Nguyện vọng 1"] {
        let table = format!("household,area,{wish},hamlet/a,1000,C,x/b,1000,A,x/c,1000,B,x");
        let scratch = commune(&fields, &table);
        let allocated = summary(&scratch, ALLOCATE, "");
        assert_eq!(allocated["first_wish"]["achieved"], 1.0);
        assert_near(totals(&scratch, "household")["a"], 1_500.0, 0.01);
        assert_eq!(allocated["problems"][0]["code"], "unused-columns");
    }
}
