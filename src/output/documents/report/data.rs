//! Writes the run's data into the report page, as lines of JSON. The script `page/data.js` reads
//! them.
//!
//! Each public function writes one line. Lines that repeat for every field or parcel are arrays
//! without keys, to keep the page small. So the order of their values must match `page/data.js`.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::io;

use rustc_hash::FxHashSet;
use serde_json::json;

use super::json::write;
use super::map_plane::MapPlane;
use crate::cadastre::Comparison;
use crate::math::round_to;
use crate::messages::{Code, Language};
use crate::model::{FieldStatus, Figures, OldParcel, Origin, Outcome, Problem, Severity, Shape};
use crate::output::OutputData;
use crate::output::documents::palette::PALETTE;
use crate::output::documents::parcel::{Holder, Parcel, without_plot};
use crate::output::documents::phrases::Phrases;

/// The one line about the whole run: its totals, problems and phrases.
pub(super) fn run(out: &mut Vec<u8>, data: &OutputData, phrases: &Phrases) -> io::Result<()> {
    let mut households = FxHashSet::default();
    for outcome in data.outcomes {
        let owners = outcome
            .plots()
            .iter()
            .filter_map(|plot| outcome.entitlement(plot));
        households.extend(
            owners
                .chain(without_plot(outcome))
                .map(|entitlement| &*entitlement.household),
        );
    }
    let divisions = || data.outcomes.iter().flat_map(|outcome| &outcome.division);
    let run = json!({
        "households": households.len(),
        "hasTracks": divisions().any(|division| !division.tracks.is_empty()),
        "hasReserve": divisions().any(|division| division.figures.reserve_m2 > 0.0),
        "phrases": phrases,
        "titles": titles(data.options.lang),
        "palette": PALETTE.map(|colour| format!("#{colour:06x}")),
        "place": data.cadastre.place(),
        "mapSheet": data.cadastre.map_sheet,
        "system": data.crs.name(),
        "problems": problems(data.problems, data.options.lang),
        "comparison": Comparison::new(data.old_parcels, data.outcomes),
    });
    write(out, &run)
}

/// A field's summary and outline: enough for the list of fields, and for the map when zoomed out.
pub(super) fn field(
    out: &mut Vec<u8>,
    outcome: &Outcome,
    plane: &MapPlane,
    language: Language,
) -> io::Result<()> {
    let state = match (outcome.origin, outcome.status) {
        (Origin::Stale, _) => "stale",
        (_, FieldStatus::Failed) => "failed",
        (_, FieldStatus::Skipped) => "skipped",
        (_, FieldStatus::Cut) => "cut",
    };
    let figures = outcome.division.as_ref().map(|division| &division.figures);
    let line = (
        &outcome.field.id,
        state,
        outcome.plots().len(),
        without_plot(outcome).len(),
        figures.map(|figures| round_to(figures.area_m2, 1)),
        figures.map(|figures| round_to(figures.aspect_ratio, 2)),
        problems(&outcome.problems, language),
        plane.rings(&outcome.field.outline),
    );
    write(out, &line)
}

/// What the search needs of a field, as two lists. The first has the household of each plot (null
/// for the reserve), and then of each entitlement without a plot. The second has the parcel number
/// of each plot, and then of each track.
pub(super) fn names(out: &mut Vec<u8>, outcome: &Outcome) -> io::Result<()> {
    let owners = outcome.plots().iter().map(|plot| outcome.entitlement(plot));
    let names: Vec<Option<&str>> = owners
        .chain(without_plot(outcome).iter().map(Some))
        .map(|entitlement| entitlement.map(|entitlement| &*entitlement.household))
        .collect();
    let tracks = outcome
        .division
        .iter()
        .flat_map(|division| &division.tracks);
    let plots = outcome.plots().iter().map(|plot| plot.parcel);
    let numbers: Vec<u32> = plots.chain(tracks.map(|track| track.parcel)).collect();
    write(out, &(names, numbers))
}

/// A field's vertices, plots, tracks, owed areas and figures, in the same order as in [`names`].
/// The page parses this line only when it needs the field's plots.
pub(super) fn details(out: &mut Vec<u8>, outcome: &Outcome, plane: &MapPlane) -> io::Result<()> {
    let division = outcome.division.as_ref();
    let plots: Vec<_> = Parcel::plots_in(outcome)
        .zip(outcome.plots())
        .map(|(parcel, plot)| {
            let entitled = match parcel.holder {
                Holder::Household(entitlement) => Some(round_to(entitlement.area, 3)),
                _ => None,
            };
            let shape = (round_to(plot.perimeter, 1), round_to(plot.aspect, 2));
            (
                rings(&plot.shape),
                parcel.area,
                entitled,
                plot.strip,
                plot.position,
                shape.0,
                shape.1,
            )
        })
        .collect();
    let tracks: Vec<_> = division
        .iter()
        .flat_map(|division| &division.tracks)
        .map(|track| (rings(&track.shape), track.registered_tenths as f64 / 10.0))
        .collect();
    let owed: Vec<f64> = without_plot(outcome).iter().map(|owed| owed.area).collect();
    let vertices = plane.deltas(division.map_or(&[], |division| &division.vertices));
    let figures = division.map(|division| figures(&division.figures));
    write(out, &(vertices, plots, tracks, owed, figures))
}

/// A parcel from before the consolidation.
pub(super) fn old_parcel(
    out: &mut Vec<u8>,
    parcel: &OldParcel,
    plane: &MapPlane,
) -> io::Result<()> {
    let (area, perimeter) = (round_to(parcel.area, 1), round_to(parcel.perimeter, 1));
    write(
        out,
        &(
            &parcel.holder,
            area,
            perimeter,
            plane.rings(&parcel.outline),
        ),
    )
}

/// The title of each problem code.
fn titles(language: Language) -> BTreeMap<&'static str, String> {
    let entry = |code: &Code| (code.name(), code.title().text(language));
    Code::ALL.iter().map(entry).collect()
}

/// The severity, the code and the whole message of each problem.
fn problems(problems: &[Problem], language: Language) -> Vec<(Severity, &str, Cow<'_, str>)> {
    let entries = problems.iter().map(|problem| {
        let message = match language {
            // A problem already holds its English text.
            Language::En => Cow::from(&problem.message),
            _ => problem.detail().text(language).into(),
        };
        (problem.severity, &*problem.code, message)
    });
    entries.collect()
}

fn rings(shape: &Shape) -> Vec<&[u32]> {
    shape.rings().collect()
}

/// The figures of a field's layout, in the order that `fieldFigures` in `page/panels.js` reads.
fn figures(figures: &Figures) -> impl serde::Serialize {
    let rectangle = &figures.rectangle;
    let short = |values: [f64; 3]| values.map(|value| round_to(value, 3));
    (
        short([
            figures.entitled_m2,
            figures.track_area_m2,
            figures.reserve_m2,
        ]),
        round_to(figures.scale, 6),
        figures.strips,
        figures.objective,
        short([figures.peri_sum, figures.peri_max, figures.aspect_ratio]),
        short([
            rectangle.peri_sum,
            rectangle.peri_max,
            rectangle.aspect_ratio,
        ]),
        rectangle.status,
        // The lower bound is rounded down and the gap up, so that rounding never makes the layout
        // look closer to optimal than was proved.
        (rectangle.lower_bound * 100.0).floor() / 100.0,
        (rectangle.gap * 1e5).ceil() / 1e5,
    )
}
