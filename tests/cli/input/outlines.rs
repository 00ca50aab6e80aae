//! Outlines whose rings come in any order, that need repair, or that overlap.

use fieldcut::Code;
use serde_json::Value;
use shapefile::{Point, Polyline, ShapeWriter};

use super::plots;
use crate::support::{Ended, ORIGIN, Scratch, field, rectangle};

type Ring = &'static [(f64, f64)];

const SQUARE: Ring = &[(0.0, 0.0), (100.0, 0.0), (100.0, 100.0), (0.0, 100.0)];
const POND: Ring = &[(10.0, 10.0), (30.0, 10.0), (30.0, 20.0), (10.0, 20.0)];

/// Gives all of the field `A` to one household, beside a sound field `B`.
fn cut(outline: Value) -> (Scratch, Ended) {
    let fields = [outline, rectangle("B", 500.0, 10.0, 10.0)];
    let scratch = Scratch::with_inputs(&fields, "field_id,household,area\nA,x,10000\nB,y,100\n");
    let ended = scratch.cut(&["--format", "geojson"]);
    (scratch, ended)
}

fn area(scratch: &Scratch) -> f64 {
    plots(scratch)[0]["properties"]["area_m2"].as_f64().unwrap()
}

#[test]
fn a_hole_before_its_shell_and_repeated_vertices_need_no_repair() {
    let doubled: Vec<_> = SQUARE
        .iter()
        .rev()
        .flat_map(|&corner| [corner; 2])
        .collect();
    let (scratch, ended) = cut(field("A", &[POND, &doubled]));
    assert!(!ended.exits(0).stderr.contains("repaired"));
    assert_eq!(area(&scratch), 9800.0);
}

#[test]
fn a_shapefiles_holes_go_by_containment_not_by_order_or_winding() {
    const OTHER: Ring = &[(200.0, 0.0), (210.0, 0.0), (210.0, 10.0), (200.0, 10.0)];
    const ISLAND: Ring = &[(12.0, 12.0), (17.0, 12.0), (17.0, 17.0), (12.0, 17.0)];
    let part = |ring: Ring| {
        let closed = ring.iter().chain(&ring[..1]);
        closed
            .map(|(x, y)| Point::new(ORIGIN.0 + x, ORIGIN.1 + y))
            .collect()
    };
    for rings in [[SQUARE, OTHER, POND, ISLAND], [ISLAND, POND, OTHER, SQUARE]] {
        let scratch = Scratch::new();
        // Lines are stored as polygons are, but the writer leaves their winding alone.
        let mut writer = ShapeWriter::from_path(scratch.path("a.shp")).unwrap();
        writer
            .write_shape(&Polyline::with_parts(rings.map(part).to_vec()))
            .unwrap();
        drop(writer);
        let mut bytes = std::fs::read(scratch.path("a.shp")).unwrap();
        (bytes[32], bytes[108]) = (5, 5);
        scratch.write("a.shp", bytes);
        scratch.write("t.csv", "field_id,household,area\n1,x,9925\n");
        let run =
            "run --fields a.shp --entitlements t.csv --out out --field-id @row --crs EPSG:9209";
        scratch
            .fieldcut(&run.split(' ').collect::<Vec<_>>())
            .exits(0);
        assert_eq!(area(&scratch), 10_000.0 + 100.0 - 200.0 + 25.0);
    }
}

#[test]
fn a_spike_or_a_tiny_loop_is_repaired_and_reported() {
    let spike: Ring = &[
        (0.0, 0.0),
        (100.0, 0.0),
        (130.0, 0.0),
        (100.0, 0.0),
        (100.0, 100.0),
        (0.0, 100.0),
    ];
    let tiny_loop: Ring = &[
        (0.0, 0.0),
        (100.2, 0.0),
        (100.0, -0.2),
        (100.0, 100.0),
        (0.0, 100.0),
    ];
    for ring in [spike, tiny_loop] {
        let (scratch, ended) = cut(field("A", &[ring]));
        ended.exits(0).reports(Code::OutlineRepaired);
        assert_eq!(area(&scratch), 10_000.0);
        assert_eq!(plots(&scratch)[0]["properties"]["parts"], 1);
    }
}

#[test]
fn an_outline_whose_area_is_in_doubt_fails_alone_with_the_coordinate() {
    let bow_tie: Ring = &[(0.0, 0.0), (100.0, 100.0), (100.0, 0.0), (0.0, 100.0)];
    let flat: Ring = &[(0.0, 0.0), (50.0, 0.0), (100.0, 0.0)];
    let astray: Ring = &[(200.0, 0.0), (220.0, 0.0), (220.0, 20.0)];
    let stray_vertex: Ring = &[(0.0, 0.0), (100.0, 0.0), (-590_000.0, -2_270_000.0)];
    let cases: [(&[Ring], _, _); 4] = [
        (
            &[bow_tie],
            Code::InvalidOutline,
            "self-intersection at (590050, 2270050)",
        ),
        (&[flat], Code::InvalidOutline, ", 2270000)"),
        (&[SQUARE, astray], Code::InvalidOutline, "(590200, 2270000)"),
        (&[stray_vertex], Code::MisplacedOutline, "stray vertex"),
    ];
    for (rings, code, words) in cases {
        let (scratch, ended) = cut(field("A", rings));
        ended.exits(3).reports(code).says("field A").says(words);
        assert_eq!(plots(&scratch).len(), 1);
    }
}

#[test]
fn fields_that_overlap_are_reported_and_neighbours_are_not() {
    let (_, ended) = cut(rectangle("A", 404.0, 100.0, 100.0));
    ended
        .exits(0)
        .reports(Code::FieldsOverlap)
        .says("overlaps the field \"B\" by 40.0 m²")
        .says("overlaps the field \"A\"");
    let (_, ended) = cut(rectangle("A", 400.0, 100.0, 100.0));
    assert!(!ended.exits(0).stderr.contains("overlap"));
}

#[test]
fn too_many_vertices_fail_the_field() {
    let corner = |step: u32| (f64::from(step) * std::f64::consts::TAU / 100_001.0).sin_cos();
    let circle: Vec<_> = (0..100_001)
        .map(corner)
        .map(|(x, y)| (50.0 * x, 50.0 * y))
        .collect();
    cut(field("A", &[&circle]))
        .1
        .exits(3)
        .reports(Code::OutlineTooComplex)
        .says("limit of 100000");
}

#[test]
fn a_hole_stored_with_another_part_goes_to_the_part_around_it() {
    const OTHER: Ring = &[(200.0, 0.0), (210.0, 0.0), (210.0, 30.0), (200.0, 30.0)];
    let mut both = field("A", &[SQUARE]);
    let parts =
        [&both, &field("A", &[OTHER, POND])].map(|part| part["geometry"]["coordinates"].clone());
    both["geometry"] = serde_json::json!({"type": "MultiPolygon", "coordinates": parts});
    let (scratch, ended) = cut(both);
    ended.exits(0);
    assert_eq!(area(&scratch), 10100.0);
}
