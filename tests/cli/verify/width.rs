//! The cutter and `verify` mean the same by the width of a plot.

use fieldcut::Code;

use super::codes;
use super::editing::{dragging, reshape};
use crate::layers::LAYERS;
use crate::support::{ORIGIN, Scratch, field};

/// A field that one household gets whole, so that the plot has exactly this outline.
fn one_plot(ring: &[(f64, f64)]) -> Scratch {
    Scratch::with_inputs(
        &[field("A", &[ring])],
        "field_id,household,area\nA,An,1000\n",
    )
}

#[test]
fn a_wedge_that_the_cutter_refuses_is_too_narrow() {
    // The wedge is 20 m wide at its base, but under 10 m on average.
    let flags = ["--min-width", "15", "--format", "gpkg"];
    let wedge = one_plot(&[(0., 0.), (100., 0.), (100., 20.)]);
    wedge
        .cut(&flags)
        .reports(Code::MinWidthUnmet)
        .says("9.81 m wide");

    let edited = one_plot(&[(0., 0.), (100., 0.), (100., 20.), (0., 20.)]);
    edited.cut(&flags).exits(0);
    let north_west = (ORIGIN.0, ORIGIN.1 + 20.).into();
    reshape(
        &edited,
        "plots.gpkg",
        1,
        dragging(north_west, (0., -20.).into()),
    );
    assert_eq!(
        codes(&edited, "plots.gpkg"),
        [Code::Gap, Code::TooNarrow, Code::WrongArea]
    );
    edited.fieldcut(&["verify", "out"]).says("9.806 m wide");
}

/// A right triangle has two equally small rectangles, and the longer one counts. A slight bulge in
/// its long side breaks that tie, even where the rounding of a format would hide the bulge.
#[test]
fn a_plot_that_the_cutter_just_accepts_passes_in_every_format() {
    let (on_the_diagonal, on_a_short_side) = (1800. / 60_f64.hypot(60.), 30.);
    for (bulge, width) in [
        (0., on_the_diagonal),
        (1e-5, on_the_diagonal),
        (1e-4, on_a_short_side),
        (1e-2, on_a_short_side),
    ] {
        let scratch = one_plot(&[(0., 0.), (60., 0.), (30. + bulge, 30. + bulge), (0., 60.)]);
        let cut =
            |limit: f64| scratch.cut(&["--format", LAYERS, "--min-width", &limit.to_string()]);
        cut(width + 0.02).reports(Code::MinWidthUnmet);
        cut(width).exits(0);
        scratch.fieldcut(&["verify", "out"]).exits(0).says("1 plot");
    }
}
