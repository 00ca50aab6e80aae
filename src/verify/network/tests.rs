//! Tests the rules of the network on layouts that are drawn by hand. The pieces need not fill
//! their fields, so each test draws only those that matter.

use geo::Line;

use super::{FieldPlan, unserved};
use crate::model::{Corridor, Outcome, Stretches};
use crate::verify::division::pieces;
use crate::verify::tests::{ORIGIN, Ring, block, outcome, plain};

/// A field of 100 by 100 m, whose south side is at `south`.
fn field(south: f64, plots: &[Ring], tracks: &[Ring], ditches: &[Ring]) -> Outcome {
    let all = |rings: &[Ring]| Vec::from_iter(rings.iter().cloned().map(plain));
    let corridors = all(&[tracks, ditches].concat());
    let mut field = outcome(
        plain(block(0., south, 100., south + 100.)),
        &all(plots),
        &corridors,
    );
    let division = field.division.as_mut().unwrap();
    division.ditches = division.tracks.split_off(tracks.len());
    field.rules.track_width = 3.0;
    field.rules.ditch_width = ditches.len().min(1) as f64;
    field
}

fn along(y: f64, west: f64, east: f64) -> Stretches {
    Stretches::Only(vec![Line::new(
        ORIGIN + (west, y).into(),
        ORIGIN + (east, y).into(),
    )])
}

/// Each unserved plot as its field, its position, and whether a layout could have served it.
fn found(fields: &[&Outcome], corridor: Corridor) -> Vec<(usize, usize, bool)> {
    let plans = Vec::from_iter(fields.iter().map(|field| {
        let division = field.division.as_ref().unwrap();
        let shapes =
            pieces(field, division).map(|(shape, it)| (it.role, shape.to_geo(&division.vertices)));
        let shapes = Vec::from_iter(shapes);
        FieldPlan::new(field, shapes.iter().map(|(role, it)| (*role, it)), |_| {
            Ok(())
        })
        .unwrap()
    }));
    (unserved(&plans).into_iter())
        .filter(|it| it.corridor == corridor)
        .map(|it| (it.plot.field, it.plot.item, it.is_reachable))
        .collect()
}

fn has_access(plot: Ring, tracks: &[Ring]) -> bool {
    found(&[&field(0., &[plot], tracks, &[])], Corridor::Track).is_empty()
}

/// A track from the south side, which is only `width` wide from `y` to `y + 1`.
fn narrowed(y: f64, width: f64) -> Ring {
    let x = 50. + width;
    let east = [
        (53., 0.),
        (53., y),
        (x, y),
        (x, y + 1.),
        (53., y + 1.),
        (53., 60.),
    ];
    [&east[..], &[(50., 60.), (50., 0.)]].concat()
}

#[test]
fn a_track_counts_only_if_it_leads_to_a_road() {
    let plot = || block(20., 40., 50., 60.);
    assert!(has_access(plot(), &[block(50., 0., 53., 60.)]));
    assert!(!has_access(plot(), &[block(50., 1., 53., 60.)]));
    let cross = |west| [block(50., 10., 53., 60.), block(west, 7., 100., 10.)];
    assert!(has_access(plot(), &cross(50.)));
    assert!(!has_access(plot(), &cross(51.)));
}

#[test]
fn a_plot_needs_its_frontage_and_a_corner_is_none() {
    let track = [block(50., 0., 53., 60.)];
    assert!(has_access(block(20., 57., 50., 80.), &track));
    assert!(!has_access(block(20., 57.01, 50., 80.), &track));
    assert!(has_access(block(20., 60., 80., 80.), &track));
    assert!(!has_access(block(20., 60., 50., 80.), &track));
}

#[test]
fn a_track_ends_where_it_is_too_narrow() {
    for y in [0.5, 20.] {
        assert!(has_access(block(20., 40., 50., 60.), &[narrowed(y, 2.8)]));
        assert!(has_access(block(20., 60., 80., 80.), &[narrowed(y, 2.8)]));
        assert!(!has_access(block(20., 40., 50., 60.), &[narrowed(y, 2.6)]));
    }
    assert!(has_access(block(20., 16., 50., 20.), &[narrowed(20., 1.)]));
    assert!(!has_access(block(20., 21., 50., 25.), &[narrowed(20., 1.)]));
}

#[test]
fn an_edge_on_another_field_counts_only_at_a_track_that_leads_to_a_road() {
    for gap in [0., 0.4] {
        let plots = [
            block(20., 100. + gap, 80., 120.),
            block(20., 140., 50., 160.),
        ];
        let back = field(100. + gap, &plots[..1], &[], &[]);
        let mut through = field(
            100. + gap,
            &plots[1..],
            &[block(50., 100. + gap, 53., 160.)],
            &[],
        );
        for (south, unserved) in [(0., &[][..]), (5., &[(1, 0, true)])] {
            let mut front = field(0., &[], &[block(50., south, 53., 100.)], &[]);
            assert_eq!(found(&[&front, &back], Corridor::Track), unserved);
            // The run saved the track's end as a road of the field behind.
            front.field.site.roads = along(0., 0., 100.);
            through.field.site.roads = along(100. + gap, 50., 53.);
            assert_eq!(found(&[&front, &through], Corridor::Track), unserved);
        }
    }
    let front = field(0., &[], &[block(50., 0., 53., 100.)], &[]);
    let across_a_bund = field(100.8, &[block(20., 100.8, 80., 120.)], &[], &[]);
    assert_eq!(
        found(&[&front, &across_a_bund], Corridor::Track),
        [(1, 0, true)]
    );
    let across_a_lane = field(101.5, &[block(20., 101.5, 80., 120.)], &[], &[]);
    assert_eq!(
        found(
            &[&field(0., &[], &[], &[]), &across_a_lane],
            Corridor::Track
        ),
        []
    );
}

#[test]
fn land_that_no_road_touches_is_told_apart() {
    let mut alone = field(0., &[block(0., 0., 100., 100.)], &[], &[]);
    alone.field.site.roads = Stretches::Only(Vec::new());
    assert_eq!(found(&[&alone], Corridor::Track), [(0, 0, false)]);
}

#[test]
fn a_ditch_passes_under_a_track_and_under_nothing_else() {
    let is_watered = |tracks: &[Ring], north: f64| {
        let ditches = [block(50., 0., 51., 30.), block(50., north, 51., 60.)];
        let mut field = field(0., &[block(20., 40., 50., 60.)], tracks, &ditches);
        field.field.site.canals = along(0., 0., 100.);
        found(&[&field], Corridor::Ditch).is_empty()
    };
    assert!(is_watered(&[], 30.));
    assert!(!is_watered(&[], 33.));
    assert!(is_watered(&[block(0., 30., 100., 33.)], 33.));
    assert!(!is_watered(&[block(0., 30., 100., 36.)], 36.));
}
