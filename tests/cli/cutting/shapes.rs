//! Outlines whose best plots are known.

use serde_json::{Value, json};

use super::oracle::{assert_tiled, perimeter, report_of, rings, table, unshared_length};
use crate::support::{Feature, Scratch, field, rectangle};
use fieldcut::Code;

const L_SHAPE: &[(f64, f64)] = &[
    (0.0, 0.0),
    (120.0, 0.0),
    (120.0, 30.0),
    (30.0, 30.0),
    (30.0, 120.0),
    (0.0, 120.0),
];
const T_SHAPE: &[(f64, f64)] = &[
    (45.0, 0.0),
    (75.0, 0.0),
    (75.0, 90.0),
    (120.0, 90.0),
    (120.0, 120.0),
    (0.0, 120.0),
    (0.0, 90.0),
    (45.0, 90.0),
];
const U_SHAPE: &[(f64, f64)] = &[
    (0.0, 0.0),
    (120.0, 0.0),
    (120.0, 120.0),
    (90.0, 120.0),
    (90.0, 30.0),
    (30.0, 30.0),
    (30.0, 120.0),
    (0.0, 120.0),
];

fn turned(ring: &[(f64, f64)], degrees: f64) -> Vec<(f64, f64)> {
    let (sine, cosine) = degrees.to_radians().sin_cos();
    ring.iter()
        .map(|(x, y)| (x * cosine - y * sine, x * sine + y * cosine))
        .collect()
}

fn cut(field: Value, areas: &[f64], flags: &[&str]) -> (Scratch, Vec<Feature>) {
    let scratch = Scratch::with_inputs(&[field], &table(&[("A", areas)]));
    scratch
        .cut(&[&["--format", "shp"], flags].concat())
        .exits(0);
    let plots = assert_tiled(&scratch);
    (scratch, plots)
}

fn worst_aspect(plots: &[Feature]) -> f64 {
    plots
        .iter()
        .map(|plot| plot.number("aspect"))
        .fold(0.0, f64::max)
}

#[test]
fn a_turned_rectangle_gets_the_better_direction_of_the_bare_problem() {
    let areas = [300.0, 450.0, 520.0, 700.0, 730.0, 1100.0, 1400.0, 2000.0];
    let ring = turned(
        &[(0.0, 0.0), (120.0, 0.0), (120.0, 60.0), (0.0, 60.0)],
        33.0,
    );
    for objective in ["peri-sum", "peri-max", "aspect-ratio"] {
        let (scratch, plots) = cut(field("A", &[&ring]), &areas, &["--objective", objective]);
        let bare = |sides: &str| {
            scratch.write(
                "bare.txt",
                format!("8 {sides} {}", areas.map(|area| area.to_string()).join(" ")),
            );
            let solved =
                scratch.fieldcut(&["solve", "bare.txt", "--objective", objective, "--json"]);
            serde_json::from_str::<Value>(&solved.exits(0).stdout).unwrap()["value"]
                .as_f64()
                .unwrap()
        };
        let best = bare("120 60").min(bare("60 120"));
        let perimeters = plots.iter().map(|plot| perimeter(&plot.geometry));
        let real = match objective {
            "peri-sum" => perimeters.sum(),
            "peri-max" => perimeters.fold(0.0, f64::max),
            _ => worst_aspect(&plots),
        };
        assert!(
            (real / best - 1.0).abs() < 1e-3,
            "{objective}: {real} against {best}"
        );
        let rectangle = &report_of(&scratch, "A")["rectangle"];
        assert_eq!(rectangle["status"], "optimal");
        assert!(rectangle["lower_bound"].as_f64().unwrap() <= best * (1.0 + 1e-9));
    }
}

#[test]
fn letter_shapes_of_whole_squares_are_cut_into_those_squares() {
    for (ring, count) in [(L_SHAPE, 7), (T_SHAPE, 7), (U_SHAPE, 10)] {
        for objective in ["peri-sum", "aspect-ratio"] {
            let (_, plots) = cut(
                field("A", &[&turned(ring, 21.0)]),
                &vec![900.0; count],
                &["--objective", objective],
            );
            assert!(
                worst_aspect(&plots) < 1.001,
                "{objective}: {}",
                worst_aspect(&plots)
            );
        }
    }
}

#[test]
fn a_u_shape_is_split_into_blocks_of_whole_plots() {
    let areas = [
        610.0, 655.0, 700.0, 720.0, 745.0, 760.0, 790.0, 800.0, 815.0, 830.0, 770.0, 805.0,
    ];
    for objective in ["peri-sum", "peri-max", "aspect-ratio"] {
        let (scratch, plots) = cut(
            field("A", &[&turned(U_SHAPE, 70.0)]),
            &areas,
            &["--objective", objective],
        );
        let report = report_of(&scratch, "A");
        assert!(report["blocks"].as_u64() >= Some(2), "{report}");
        assert_eq!(report["rectangle"]["status"], "feasible");
        assert!(
            plots
                .iter()
                .all(|plot| plot.geometry.geometry_name() == "POLYGON")
        );
        assert!(
            worst_aspect(&plots) < if objective == "peri-max" { 3.0 } else { 1.8 },
            "{objective}: {}",
            worst_aspect(&plots)
        );
    }
}

#[test]
fn a_pond_is_given_to_nobody() {
    let pond = [(40.0, 30.0), (65.0, 32.0), (60.0, 55.0), (38.0, 50.0)];
    let outer = [(0.0, 0.0), (100.0, 0.0), (100.0, 80.0), (0.0, 80.0)];
    let (_, plots) = cut(
        field("A", &[&outer, &pond]),
        &[900.0, 1300.0, 1500.0, 1700.0, 2100.0],
        &[],
    );
    let total: f64 = plots.iter().map(|plot| plot.geometry.area()).sum();
    assert!((total - 7_482.5).abs() < 1e-4, "{total}");
}

#[test]
fn a_pond_may_touch_the_middle_of_an_edge() {
    let outer = [(0.0, 0.0), (100.0, 0.0), (100.0, 80.0), (0.0, 80.0)];
    let pond = [(50.0, 0.0), (60.0, 30.0), (40.0, 30.0)];
    for areas in [&[1.0][..], &[1.0, 1.0], &[1.0, 2.0, 3.0, 2.0]] {
        cut(field("A", &[&outer, &pond]), areas, &[]);
    }
}

fn two_parts() -> Value {
    let parts = [
        rectangle("A", 0.0, 60.0, 40.0),
        rectangle("A", 80.0, 90.0, 40.0),
    ];
    let mut field = parts[0].clone();
    field["geometry"] = json!({"type": "MultiPolygon", "coordinates": parts.map(|part| part["geometry"]["coordinates"].clone())});
    field
}

#[test]
fn each_part_of_a_field_gets_a_group_that_fits_it() {
    let (scratch, plots) = cut(
        two_parts(),
        &[500.0, 830.0, 1070.0, 650.0, 1250.0, 1700.0],
        &[],
    );
    assert!(
        plots
            .iter()
            .all(|plot| plot.geometry.geometry_name() == "POLYGON")
    );
    assert_eq!(report_of(&scratch, "A")["blocks"], 2);
}

#[test]
fn a_plot_that_must_span_two_parts_is_flagged_with_the_reason() {
    let (scratch, plots) = cut(two_parts(), &[2000.0; 3], &[]);
    let split: Vec<_> = plots
        .iter()
        .filter(|plot| plot.geometry.geometry_name() == "MULTIPOLYGON")
        .collect();
    assert_eq!(split.len(), 1);
    let problem = &report_of(&scratch, "A")["problems"][0];
    assert_eq!(problem["code"], Code::PlotInSeveralParts.name());
    let message = problem["message"].as_str().unwrap();
    assert!(
        message.contains(split[0].text("household")) && message.contains("field is in 2 parts"),
        "{message}"
    );
}

#[test]
fn cuts_that_nearly_meet_share_one_corner() {
    let (_, plots) = cut(
        rectangle("A", 0.0, 60.0, 60.0),
        &[899.98, 899.99, 900.01, 900.02],
        &[],
    );
    for ring in plots.iter().flat_map(|plot| rings(&plot.geometry)) {
        assert_eq!(ring.len(), 5, "{ring:?}");
    }
}

#[test]
fn plots_in_adjoining_fields_share_their_vertices() {
    let fields = [
        rectangle("A", 0.0, 30.0, 120.0),
        rectangle("B", 30.0, 30.0, 120.0),
    ];
    let rows = table(&[("A", &[900.0; 4]), ("B", &[1800.0, 700.0, 1100.0])]);
    let scratch = Scratch::with_inputs(&fields, &rows);
    scratch.cut(&["--format", "shp"]).exits(0);
    let plots = assert_tiled(&scratch);
    let unshared = unshared_length(&plots.iter().map(|plot| &plot.geometry).collect::<Vec<_>>());
    assert!((unshared - 360.0).abs() < 1e-6, "{unshared}");
    scratch.fieldcut(&["verify", "out"]).exits(0);
}

#[test]
fn the_plots_do_not_depend_on_how_the_outline_was_drawn() {
    let areas = [610.0, 955.0, 700.0, 1420.0, 745.0, 1060.0, 810.0];
    let shapes = |ring: &[(f64, f64)]| {
        let (_, plots) = cut(
            field("A", &[ring]),
            &areas,
            &["--objective", "aspect-ratio"],
        );
        plots
            .iter()
            .map(|plot| rings(&plot.geometry))
            .collect::<Vec<_>>()
    };
    let mut redrawn = L_SHAPE.to_vec();
    redrawn.reverse();
    redrawn.rotate_left(2);
    assert_eq!(shapes(L_SHAPE), shapes(&redrawn));
}

#[test]
fn no_plot_wraps_around_a_ditch_that_reaches_into_the_field() {
    let ring = [
        (0.0, 0.0),
        (150.0, 0.0),
        (150.0, 44.0),
        (40.0, 44.0),
        (40.0, 46.0),
        (150.0, 46.0),
        (150.0, 100.0),
        (0.0, 100.0),
    ];
    let areas: Vec<f64> = (0..14)
        .map(|number| 730.0 + 50.0 * f64::from(number))
        .collect();
    for objective in ["peri-sum", "aspect-ratio"] {
        let (_, plots) = cut(
            field("A", &[&turned(&ring, 15.0)]),
            &areas,
            &["--objective", objective],
        );
        for plot in plots {
            let detour =
                perimeter(&plot.geometry) / perimeter(&plot.geometry.convex_hull().unwrap());
            assert!(detour < 1.1, "{objective}: {detour}");
        }
    }
}
