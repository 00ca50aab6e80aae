//! `cut_polygon`, which needs no files.

use fieldcut::geo::{Area, BooleanOps, MultiPolygon, Polygon, unary_union};
use fieldcut::{AreaRule, Code, Error, Language, Rules, cut_polygon};

fn polygon(ring: &[(f64, f64)]) -> Polygon {
    Polygon::new(ring.to_vec().into(), Vec::new())
}

/// 9,600 m², drawn clockwise and with a repeated vertex.
fn l_shape() -> Polygon {
    polygon(&[
        (0., 0.),
        (0., 100.),
        (60., 100.),
        (60., 60.),
        (60., 60.),
        (120., 60.),
        (120., 0.),
    ])
}

#[test]
fn plots_tracks_and_reserve_tile_the_polygon() {
    let mut rules = Rules::default();
    (rules.areas, rules.track_width) = (AreaRule::Exact, 3.0);
    let areas = [
        ("F", 900.),
        ("A", 2100.),
        ("C", 700.),
        ("B", 1500.),
        ("E", 1200.),
        ("A", 1300.),
    ];
    let cut = cut_polygon(l_shape(), areas, &rules).unwrap();

    assert_eq!(cut.plots.len(), areas.len());
    for (plot, (name, area)) in cut.plots.iter().zip(areas) {
        assert_eq!(plot.name, name);
        assert!((plot.outline.unsigned_area() - area).abs() < 1e-3);
    }
    assert!(cut.reserve.is_some() && !cut.tracks.is_empty());
    let plots = cut.plots.iter().map(|plot| &plot.outline);
    let pieces: Vec<&MultiPolygon> = plots.chain(&cut.reserve).chain(&cut.tracks).collect();
    let total: f64 = pieces.iter().map(|piece| piece.unsigned_area()).sum();
    assert!((total - 9600.0).abs() < 1e-3);
    assert!(unary_union(pieces).xor(&l_shape()).unsigned_area() < 0.01);
}

#[test]
fn a_polygon_that_cannot_be_cut_gives_a_typed_problem() {
    let mut rules = Rules::default();
    rules.areas = AreaRule::Exact;
    let problem = |field| match cut_polygon(field, [("A", 9700.5)], &rules) {
        Err(Error::Field(problem)) => problem,
        other => panic!("{other:?}"),
    };
    let short = problem(l_shape());
    assert_eq!(short.kind(), Some(Code::Oversubscribed));
    assert!(
        short
            .detail()
            .values()
            .any(|value| value == ("shortfall", "100.5".to_owned()))
    );
    assert!(short.text(Language::Vi).starts_with("còn thiếu 100,5 m²"));

    let bow_tie = polygon(&[(0., 0.), (90., 90.), (90., 0.), (0., 60.)]);
    assert_eq!(problem(bow_tie).kind(), Some(Code::InvalidOutline));
    assert_eq!(problem(polygon(&[])).kind(), Some(Code::CutFailed));
}

#[test]
fn bad_areas_and_rules_are_refused() {
    let refusal = |areas: &[(&str, f64)], rules: &Rules| match cut_polygon(
        l_shape(),
        areas.to_vec(),
        rules,
    ) {
        Err(Error::Usage(message)) => message,
        other => panic!("{other:?}"),
    };
    let mut rules = Rules::default();
    assert!(refusal(&[], &rules).contains("no areas"));
    for area in [0.0, -1.0, f64::NAN, f64::INFINITY] {
        assert!(refusal(&[("A", 5.0), ("B", area)], &rules).contains("\"B\""));
    }
    rules.track_width = -3.0;
    assert!(refusal(&[("A", 5.0)], &rules).contains("--track-width is -3"));
}
