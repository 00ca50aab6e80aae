//! Rebuilds parcels from the stake-out list and the tape distances, as a surveyor would, and
//! compares them with the register.

use std::collections::BTreeMap;

use serde_json::json;

use super::{Row, cut_three_fields, row_with, rows, three_fields_table};
use crate::layers::ditches::between_road_and_canal;
use crate::support::{Scratch, rectangle};

/// East, then north.
fn point(row: &Row) -> (f64, f64) {
    (row.number("Y east (m)"), row.number("X north (m)"))
}

fn same_in(a: &Row, b: &Row, headings: &[&str]) -> bool {
    headings
        .iter()
        .all(|heading| a.text(heading) == b.text(heading))
}

/// Walks each ring by its sides and bearings, and compares the area of its corners with the register.
fn assert_parcels_rebuild(scratch: &Scratch) {
    let (list, register) = (rows(scratch, "stakeout"), rows(scratch, "register"));
    let parcels: Vec<_> = list
        .chunk_by(|a, b| same_in(a, b, &["Parcel no."]))
        .collect();
    assert_eq!(parcels.len(), register.len());
    for parcel in parcels {
        let (mut area, mut perimeter) = (0.0, 0.0);
        for ring in parcel.chunk_by(|a, b| same_in(a, b, &["Part", "Hole"])) {
            let origin = point(&ring[0]);
            for (row, next) in ring.iter().zip(ring.iter().cycle().skip(1)) {
                assert_eq!(row.text("To corner"), next.text("Corner"));
                let [(x, y), (next_x, next_y)] = [row, next]
                    .map(point)
                    .map(|(x, y)| (x - origin.0, y - origin.1));
                let side = row.number("Side (m)");
                let (sin, cos) = row.number("Bearing (°)").to_radians().sin_cos();
                assert!((x + side * sin - next_x).hypot(y + side * cos - next_y) < 0.001);
                // Positive only if the ring runs clockwise.
                area += (next_x * y - x * next_y) / 2.0;
                perimeter += side;
            }
        }
        let number = parcel[0].text("Parcel no.");
        let registered = row_with(&register, "Parcel no.", number).number("Area as used (m²)");
        let rounding = 0.1 + 0.0005 * perimeter;
        assert!(
            (area - registered).abs() < rounding,
            "{number}: {area} for {registered}"
        );
    }
}

#[test]
fn a_parcel_rebuilt_from_its_corners_has_its_registered_area() {
    assert_parcels_rebuild(&cut_three_fields(&[
        "--format",
        "csv",
        "--track-width",
        "3",
    ]));
}

#[test]
fn branching_tracks_and_ditches_are_staked_out_and_the_tapes_follow_the_plots_sides() {
    let scratch = between_road_and_canal(&["--format", "csv"]);
    assert_parcels_rebuild(&scratch);
    let (list, tapes) = (rows(&scratch, "stakeout"), rows(&scratch, "tapes"));
    assert!(list.iter().any(|row| row.text("Household") == "Ditch"));
    assert_eq!(tapes.len(), 2 * 9);
    for tape in &tapes {
        let own = || {
            list.iter()
                .filter(|row| same_in(row, tape, &["Parcel no."]))
        };
        let [from, to] = ["From corner", "To corner"].map(|end| {
            point(
                own()
                    .find(|row| row.text("Corner") == tape.text(end))
                    .unwrap(),
            )
        });
        let length = (to.0 - from.0).hypot(to.1 - from.1);
        assert!(length > 5.0 && (length - tape.number("Distance (m)")).abs() < 0.0006);
    }
    for edge in tapes.chunk_by(|a, b| same_in(a, b, &["Strip", "Edge"])) {
        assert!(
            edge.windows(2)
                .all(|pair| pair[0].number("Running total (m)")
                    < pair[1].number("Running total (m)"))
        );
    }
}

#[test]
fn holes_and_separate_parts_are_listed_ring_by_ring() {
    let square = |west: f64, south: f64, side: f64| {
        [
            (0.0, 0.0),
            (side, 0.0),
            (side, side),
            (0.0, side),
            (0.0, 0.0),
        ]
        .map(|(x, y)| [590_000.0 + west + x, 2_270_000.0 + south + y])
    };
    let parts = [
        vec![square(0.0, 0.0, 40.0), square(10.0, 10.0, 10.0)],
        vec![square(50.0, 0.0, 10.0)],
    ];
    let geometry = json!({"type": "MultiPolygon", "coordinates": parts});
    let field = json!({"type": "Feature", "properties": {"field_id": "A"}, "geometry": geometry});
    let scratch = Scratch::with_inputs(&[field], "field_id,household,area\nA,An,1600\n");
    scratch.cut(&["--format", "csv"]).exits(0);
    assert_parcels_rebuild(&scratch);
    let list = rows(&scratch, "stakeout");
    let count = |heading, text| list.iter().filter(|row| row.text(heading) == text).count();
    assert_eq!(
        (list.len(), count("Hole", "1"), count("Part", "2")),
        (12, 4, 4)
    );
}

fn field_in_degrees() -> Scratch {
    let ring = [
        [107.6, 16.4],
        [107.6016, 16.4001],
        [107.6015, 16.4011],
        [107.6, 16.401],
        [107.6, 16.4],
    ];
    let geometry = json!({"type": "Polygon", "coordinates": [ring]});
    let field =
        json!({"type": "Feature", "properties": {"field_id": "Plain"}, "geometry": geometry});
    let scratch = Scratch::new();
    scratch.write(
        "fields.geojson",
        json!({"type": "FeatureCollection", "features": [field]}).to_string(),
    );
    scratch.write(
        "table.csv",
        Vec::from_iter(three_fields_table().lines().take(12)).join("\n"),
    );
    scratch
}

#[test]
fn a_field_in_degrees_is_staked_out_in_metres_with_true_areas() {
    let scratch = field_in_degrees();
    scratch.cut(&["--format", "csv"]).exits(0);
    assert_parcels_rebuild(&scratch);
    let (east, north) = point(&rows(&scratch, "stakeout")[0]);
    assert!((4e5..6e5).contains(&east) && (1.8e6..1.83e6).contains(&north));
}

#[test]
fn a_field_in_degrees_is_staked_out_in_the_output_grid() {
    let scratch = field_in_degrees();
    scratch
        .cut(&["--format", "csv,shp", "--out-crs", "EPSG:32648"])
        .exits(0);
    let list = rows(&scratch, "stakeout");
    for plot in scratch.features("out/plots.shp") {
        let corner = row_with(&list, "Plot ID", plot.text("plot_id"));
        assert!(corner.text("Coordinate system").contains("32648"));
        let (east, north) = point(corner);
        let ring = plot.geometry.get_geometry(0);
        let near = |i| {
            let (x, y, _) = ring.get_point(i as i32);
            (x - east).hypot(y - north) < 0.001
        };
        assert!((0..ring.point_count()).any(near));
    }
}

#[test]
fn corners_run_clockwise_from_the_north_west_with_x_north() {
    let fields = [rectangle("A", 0.0, 40.0, 25.0)];
    let scratch = Scratch::with_inputs(&fields, "field_id,household,area\nA,An,1000\n");
    scratch.cut(&["--format", "csv"]).exits(0);
    let headings = ["Corner", "X north (m)", "Y east (m)", "Side (m)", "Bearing"];
    let list = rows(&scratch, "stakeout");
    let lines: Vec<_> = list
        .iter()
        .map(|row| headings.map(|h| row.text(h)))
        .collect();
    let expected = [
        ["1", "2270025.000", "590000.000", "40.000", "90°00′00″"],
        ["2", "2270025.000", "590040.000", "25.000", "180°00′00″"],
        ["3", "2270000.000", "590040.000", "40.000", "270°00′00″"],
        ["4", "2270000.000", "590000.000", "25.000", "0°00′00″"],
    ];
    assert_eq!(lines, expected);
}

#[test]
fn tapes_run_between_a_plots_own_corners_along_both_edges() {
    let scratch = cut_three_fields(&["--format", "csv,shp"]);
    let (list, tapes) = (rows(&scratch, "stakeout"), rows(&scratch, "tapes"));
    let corners: BTreeMap<_, _> = list
        .iter()
        .map(|row| ((row.text("Parcel no."), row.text("Corner")), point(row)))
        .collect();
    let peg = |row: &Row, heading| corners[&(row.text("Parcel no."), row.text(heading))];
    assert_eq!(tapes.len(), 2 * 33);
    for row in &tapes {
        let (from, to) = (peg(row, "From corner"), peg(row, "To corner"));
        assert!(((to.0 - from.0).hypot(to.1 - from.1) - row.number("Distance (m)")).abs() < 0.0006);
    }

    // In the rectangular field, an edge is one straight run from side to side.
    let plain: Vec<&Row> = tapes
        .iter()
        .filter(|row| row.text("Field") == "Plain")
        .collect();
    for strip in plain.chunk_by(|a, b| same_in(a, b, &["Strip"])) {
        let (left, right) = strip.split_at(strip.len() / 2);
        for (edge, name) in [(left, "left"), (right, "right")] {
            assert!(edge.iter().all(|row| row.text("Edge") == name));
            assert!(
                edge.windows(2)
                    .all(|w| w[0].text("To corner") == w[1].text("From corner"))
            );
            let length = edge[edge.len() - 1].text("Running total (m)");
            assert!(["160.000", "110.000"].contains(&length), "{length}");
        }
        let (start, ahead) = (peg(right[0], "From corner"), peg(right[0], "To corner"));
        let across = peg(left[0], "From corner");
        let turn =
            (ahead.0 - start.0) * (across.1 - start.1) - (ahead.1 - start.1) * (across.0 - start.0);
        assert!(turn > 0.0, "the left edge is on the right");
    }
}

#[test]
fn a_system_without_a_name_is_given_by_its_parameters() {
    let table = "field_id,household,area\nA,An,900\n";
    let scratch = Scratch::with_inputs(&[rectangle("A", 0., 100., 100.)], table);
    let feet = "+proj=tmerc +lon_0=105.6 +k=0.9999 +x_0=150000 +ellps=krass +units=ft";
    scratch.cut(&["--format", "csv", "--crs", feet]).exits(0);
    assert_eq!(
        rows(&scratch, "stakeout")[0].text("Coordinate system"),
        "PROJ: +proj=tmerc +lat_0=0 +lon_0=105.6 +k=0.9999 +x_0=150000 +y_0=0 +ellps=krass +units=m"
    );
}
