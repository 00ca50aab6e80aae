//! Tracks, reserves, widths, lots and the fields' own attributes.

use serde_json::{Value, json};

use super::oracle::{
    assert_tiled, by_field, perimeter, report_of, rings, table, tracks, unshared_length,
};
use crate::support::{Feature, Scratch, field, rectangle};
use fieldcut::Code;

const AREAS: [f64; 12] = [
    700.0, 1500.0, 640.0, 910.0, 1210.0, 830.0, 1340.0, 760.0, 1020.0, 1130.0, 980.0, 980.0,
];

/// A field of 120 by 100 m, which `AREAS` fill.
fn commune(areas: &[f64]) -> Scratch {
    Scratch::with_inputs(
        &[rectangle("A", 0.0, 120.0, 100.0)],
        &table(&[("A", areas)]),
    )
}

fn cut(scratch: &Scratch, flags: &[&str]) -> Vec<Feature> {
    scratch
        .cut(&[&["--format", "shp"], flags].concat())
        .exits(0);
    assert_tiled(scratch)
}

/// From west to east, and from south to north.
fn sides(feature: &Feature) -> [f64; 2] {
    let bounds = feature.geometry.envelope();
    [bounds.MaxX - bounds.MinX, bounds.MaxY - bounds.MinY]
}

fn with(mut field: Value, attribute: &str, value: Value) -> Value {
    field["properties"][attribute] = value;
    field
}

#[test]
fn tracks_run_edge_to_edge_at_their_width_and_reach_every_plot() {
    let scratch = commune(&AREAS);
    let plots = cut(&scratch, &["--track-width", "3.5"]);
    let tracks = tracks(&scratch);
    assert!(!tracks.is_empty());
    for track in &tracks {
        let [east, north] = sides(track).map(|side| (side * 1e6).round() / 1e6);
        assert!(
            [[120.0, 3.5], [3.5, 100.0]].contains(&[east, north]),
            "{east} by {north}"
        );
    }
    for plot in &plots {
        let shared = |track: &Feature| {
            let both = [&plot.geometry, &track.geometry];
            (both.map(perimeter).iter().sum::<f64>() - unshared_length(&both)) / 2.0
        };
        let on_tracks: f64 = tracks.iter().map(shared).sum();
        assert!(
            on_tracks > 5.0 && plot.number("frontage") > on_tracks - 0.01,
            "{on_tracks}"
        );
    }
    let report = report_of(&scratch, "A");
    let taken: f64 = tracks.iter().map(|track| track.geometry.area()).sum();
    assert!((report["track_area_m2"].as_f64().unwrap() - taken).abs() < 1e-4);
    assert_eq!(report["rectangle"]["status"], "feasible");
    assert_eq!(report["problems"][0]["code"], Code::TrackShare.name());
}

#[test]
fn exact_areas_leave_one_reserve() {
    for spare in [0.1, 3.0, 500.0, 5000.0] {
        let scratch = commune(&AREAS.map(|area| area * (1.0 - spare / 12_000.0)));
        let plots = cut(&scratch, &["--areas", "exact"]);
        let reserves: Vec<_> = plots
            .iter()
            .filter(|plot| plot.text("kind") == "reserve")
            .collect();
        assert_eq!(reserves.len(), 1);
        assert!((reserves[0].geometry.area() - spare).abs() < 1e-4);
        assert_eq!(report_of(&scratch, "A")["rectangle"]["status"], "feasible");
    }
}

#[test]
fn exact_areas_that_fill_the_field_leave_none() {
    assert_eq!(
        cut(&commune(&AREAS), &["--areas", "exact"]).len(),
        AREAS.len()
    );
}

#[test]
fn an_oversubscribed_field_fails_with_its_shortfall() {
    commune(&[6000.0, 6123.4])
        .cut(&["--areas", "exact"])
        .exits(3)
        .says("123.4 m² short");
}

#[test]
fn tracks_that_leave_too_little_are_named_in_the_shortfall() {
    let flags = [
        "--areas",
        "exact",
        "--track-width",
        "3",
        "--strip-width",
        "20:60",
    ];
    commune(&AREAS)
        .cut(&flags)
        .exits(3)
        .reports(Code::Oversubscribed)
        .says("of which tracks take");
}

#[test]
fn the_least_width_is_kept_where_the_free_layout_breaks_it() {
    let scratch = commune(&[150.0, 2900.0, 2950.0, 3000.0, 3000.0]);
    let narrowest = |plots: Vec<Feature>| plots.iter().flat_map(sides).fold(f64::MAX, f64::min);
    assert!(narrowest(cut(&scratch, &[])) < 5.0);
    assert!(narrowest(cut(&scratch, &["--min-width", "5"])) >= 5.0 - 1e-6);
}

#[test]
fn a_width_that_cannot_be_met_names_the_household() {
    let ended = commune(&[5000.0, 50.0, 6950.0]).cut(&["--min-width", "10"]);
    ended
        .exits(3)
        .reports(Code::MinWidthUnmet)
        .says("--min-width 10")
        .says("\"H1\"");
}

#[test]
fn strips_keep_their_limits() {
    let scratch = Scratch::with_inputs(
        &[with(
            rectangle("A", 0.0, 120.0, 100.0),
            "bearing",
            json!(90),
        )],
        &table(&[("A", &AREAS)]),
    );
    for plot in cut(&scratch, &["--strip-width", "40:54"]) {
        assert!(
            (40.0..=54.0).contains(&sides(&plot)[1]),
            "{:?}",
            sides(&plot)
        );
    }
}

#[test]
fn strip_limits_that_cannot_be_met_are_named() {
    // Two strips across the diagonal would keep the second range.
    for limits in ["200:300", "70:80"] {
        let ended = commune(&AREAS).cut(&["--strip-width", limits]);
        ended
            .exits(3)
            .reports(Code::StripWidthUnmet)
            .says(&format!("--strip-width {limits}"));
    }
}

/// The least objective over all ways to break the areas, in their order, into strips.
fn best_breaks(areas: &[f64], length: f64, objective: &str) -> f64 {
    let value = |breaks: u32| {
        let mut measures = Vec::new();
        let mut start = 0;
        for end in
            (1..=areas.len()).filter(|&end| end == areas.len() || breaks >> (end - 1) & 1 == 1)
        {
            let width = areas[start..end].iter().sum::<f64>() / length;
            measures.extend(areas[start..end].iter().map(|area| match objective {
                "aspect-ratio" => (area / width / width).max(width * width / area),
                _ => 2.0 * (width + area / width),
            }));
            start = end;
        }
        if objective == "peri-sum" {
            measures.iter().sum()
        } else {
            measures.into_iter().fold(0.0, f64::max)
        }
    };
    (0..1 << (areas.len() - 1))
        .map(value)
        .fold(f64::MAX, f64::min)
}

fn drawn_order(outline: Value, objective: &str) -> (Scratch, Vec<Feature>) {
    let rows = AREAS
        .iter()
        .zip(1..)
        .map(|(area, lot)| format!("A,H{},{area},{lot}\n", lot * 5 % 13));
    let scratch = Scratch::with_inputs(
        &[outline],
        &format!(
            "field_id,household,area,order\n{}",
            rows.collect::<String>()
        ),
    );
    let mut plots = cut(&scratch, &["--objective", objective]);
    plots.sort_by_key(|plot| (plot.number("strip") as u32, plot.number("position") as u32));
    for (pair, lot) in plots.windows(2).zip(1..) {
        assert_eq!(pair[0].number("order"), f64::from(lot));
        assert!(
            pair[0].geometry.touches(&pair[1].geometry),
            "lot {lot} does not adjoin the next"
        );
    }
    (scratch, plots)
}

#[test]
fn drawn_households_go_back_and_forth_with_the_best_breaks() {
    for objective in ["peri-sum", "peri-max", "aspect-ratio"] {
        let (scratch, plots) = drawn_order(rectangle("A", 0.0, 120.0, 100.0), objective);
        let perimeters = plots.iter().map(|plot| perimeter(&plot.geometry));
        let real = match objective {
            "peri-sum" => perimeters.sum(),
            "peri-max" => perimeters.fold(0.0, f64::max),
            _ => plots
                .iter()
                .map(sides)
                .map(|[a, b]| (a / b).max(b / a))
                .fold(0.0, f64::max),
        };
        let best = best_breaks(&AREAS, 120.0, objective).min(best_breaks(&AREAS, 100.0, objective));
        assert!(
            (real / best - 1.0).abs() < 1e-6,
            "{objective}: {real} against {best}"
        );
        assert_eq!(report_of(&scratch, "A")["rectangle"]["status"], "optimal");
    }
}

#[test]
fn drawn_households_keep_their_sequence_in_an_irregular_field() {
    drawn_order(
        field(
            "A",
            &[&[(0.0, 0.0), (140.0, 10.0), (120.0, 110.0), (10.0, 90.0)]],
        ),
        "aspect-ratio",
    );
}

#[test]
fn a_fields_attributes_override_the_run() {
    let fields = [
        with(
            with(rectangle("A", 0.0, 120.0, 100.0), "bearing", json!(0)),
            "track_width",
            json!(2),
        ),
        with(
            with(rectangle("B", 200.0, 120.0, 100.0), "bearing", json!(90)),
            "objective",
            json!("aspect-ratio"),
        ),
        with(rectangle("C", 400.0, 120.0, 100.0), "track_width", json!(0)),
    ];
    let scratch = Scratch::with_inputs(
        &fields,
        &table(&[("A", &AREAS), ("B", &AREAS), ("C", &AREAS)]),
    );
    cut(&scratch, &["--track-width", "4"]);
    let tracks = by_field(tracks(&scratch));
    assert!(tracks.keys().eq(["A", "B"]));
    for (id, expected) in [("A", [2.0, 100.0]), ("B", [120.0, 4.0])] {
        assert!(
            tracks[id]
                .iter()
                .all(|track| sides(track).map(|side| (side * 1e6).round() / 1e6) == expected)
        );
    }
    assert_eq!(report_of(&scratch, "A")["objective"], "peri-sum");
    assert_eq!(report_of(&scratch, "B")["objective"], "aspect-ratio");
}

#[test]
fn a_slanting_bearing_turns_the_tracks() {
    let scratch = Scratch::with_inputs(
        &[with(
            rectangle("A", 0.0, 120.0, 100.0),
            "bearing",
            json!(30),
        )],
        &table(&[("A", &AREAS)]),
    );
    cut(&scratch, &["--track-width", "3"]);
    let tracks = tracks(&scratch);
    assert!(!tracks.is_empty());
    let (sine, cosine) = 30_f64.to_radians().sin_cos();
    for track in tracks {
        let across: Vec<f64> = rings(&track.geometry)[0]
            .iter()
            .map(|(x, y)| x * cosine - y * sine)
            .collect();
        let width = across.iter().fold(f64::MIN, |a, &b| a.max(b))
            - across.iter().fold(f64::MAX, |a, &b| a.min(b));
        assert!((width - 3.0).abs() < 1e-6, "{width}");
    }
}

#[test]
fn a_scale_far_from_one_is_warned_of() {
    let codes = |factor: f64| {
        let scratch = commune(&AREAS.map(|area| area * factor));
        cut(&scratch, &[]);
        report_of(&scratch, "A")["problems"].to_string()
    };
    assert!(!codes(1.04).contains(Code::ScaleFactor.name()));
    assert!(codes(1.06).contains(Code::ScaleFactor.name()) && codes(0.94).contains("--area-unit"));
}

#[test]
fn the_mip_method_reaches_the_same_value() {
    let value = |method: &str| {
        let scratch = commune(&[1500.0, 2100.0, 2400.0, 2800.0, 3200.0]);
        cut(
            &scratch,
            &["--objective", "aspect-ratio", "--method", method],
        );
        report_of(&scratch, "A")["aspect_ratio"].as_f64().unwrap()
    };
    assert!((value("mip") / value("search") - 1.0).abs() < 2e-4);
}

#[test]
fn an_entitlement_too_small_to_farm_or_to_draw_is_named() {
    commune(&[6000.0, 0.5, 6000.0])
        .cut(&[])
        .exits(0)
        .says("\"H1\" are only")
        .reports(Code::NarrowPlot);
    commune(&[6000.0, 1e-18, 6000.0])
        .cut(&[])
        .exits(3)
        .reports(Code::CutFailed)
        .says("\"H1\"");
}

#[test]
fn a_reserve_of_most_of_the_field_is_warned_of() {
    let ended = |area| commune(&[3000.0, area]).cut(&["--areas", "exact"]);
    ended(2900.0).exits(0).reports(Code::LargeReserve);
    assert!(!ended(3100.0).exits(0).stderr.contains("warning"));
}

#[test]
fn a_field_with_too_many_plots_for_the_mip_method_fails() {
    commune(&[120.0; 100])
        .cut(&["--objective", "aspect-ratio", "--method", "mip"])
        .exits(3)
        .reports(Code::SolverRefused);
}

#[test]
fn a_plot_too_small_to_border_a_track_fails_the_field() {
    // The limit allows one strip only, and the drawn order puts the small plot in its middle.
    let table = "field_id,household,area,order\nA,H0,6000,1\nA,H1,0.5,2\nA,H2,6000,3\n";
    Scratch::with_inputs(&[rectangle("A", 0.0, 120.0, 100.0)], table)
        .cut(&["--track-width", "3", "--strip-width", "99:"])
        .exits(3)
        .reports(Code::NoAccess)
        .says("\"H1\"");
}
