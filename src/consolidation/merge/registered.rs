//! The areas on record. With `--registered` they make the holdings. Without it, they are only
//! compared with the drawing.

use super::options::MergeOptions;
use crate::Failure;
use crate::consolidation::columns::find_column;
use crate::consolidation::faults::{MAX_LISTED, refuse};
use crate::consolidation::holders::is_blank;
use crate::consolidation::old_land::OldLand;
use crate::input::{DecimalMark, Layer, fold};
use crate::messages::{Code, Message, decimal, msg, shortened};
use crate::model::Problem;

/// The usual headers without accents. The areas on the legal papers come first.
const HEADERS: [&str; 14] = [
    "dientichphaply",
    "dtphaply",
    "dientichpl",
    "dientichgcn",
    "dtgcn",
    "registered",
    "registeredarea",
    "legalarea",
    "dientich",
    "dtich",
    "dt",
    "area",
    "contenance",
    "officialarea",
];
/// A registered area agrees with the drawing within this share, or within 1 m².
const USUAL_DIFFERENCE: f64 = 0.005;
/// An area that is this many times larger or smaller than the drawing is more likely a mistake.
const DOUBTFUL_FACTOR: f64 = 2.0;

/// Sets the parcels' registered areas if `--registered` is given, and adds warnings to `land`.
pub(super) fn read_registered_areas(
    layer: &Layer,
    land: &mut OldLand,
    options: &MergeOptions,
) -> Result<(), Failure> {
    let Some(name) = &options.registered else {
        let warning = unused_column(layer, land);
        land.problems.extend(warning);
        return Ok(());
    };
    let position = find_column(layer, &options.parcels, "--registered", name)?;
    let column = &layer.columns[position];
    let (mut faults, mut missing, mut doubtful) = (Vec::new(), Vec::new(), Vec::new());
    for (at, &feature) in land.features.iter().enumerate() {
        let (text, number) = (&layer.features[feature].values[position], feature + 1);
        let drawn = land.parcels[at].area;
        match area_on_record(layer, position, land, at) {
            Some(area) if area > 0.0 => {
                land.parcels[at].registered_area = Some(area);
                if (area / drawn).max(drawn / area) > DOUBTFUL_FACTOR {
                    doubtful.push(difference(land, at, area));
                }
            }
            Some(0.0) => missing.push(number),
            None if is_blank(text) => missing.push(number),
            _ => {
                let cause = msg!(merge_bad_registered, column, text = format!("{text:?}"));
                faults.push(msg!(merge_in_feature, number, cause));
            }
        }
    }
    refuse(&options.parcels, &faults)?;
    let given = land.parcels.len() - missing.len();
    if given == 0 {
        return Err(land.fault(msg!(merge_registered_empty, column)));
    }
    if 2 * doubtful.len() > given {
        let parcels = shortened(doubtful, 3);
        return Err(land.fault(msg!(merge_registered_not_m2, column, parcels)));
    }
    let mut warn = |message| {
        land.problems
            .push(Problem::warning(Code::RegisteredArea, message))
    };
    if !missing.is_empty() {
        warn(msg!(
            merge_registered_missing,
            column,
            features = shortened(missing, MAX_LISTED)
        ));
    }
    if !doubtful.is_empty() {
        warn(msg!(
            merge_registered_doubtful,
            column,
            parcels = shortened(doubtful, MAX_LISTED)
        ));
    }
    Ok(())
}

/// Warns of a column of areas that differs from the drawing, and gives the largest differences.
fn unused_column(layer: &Layer, land: &OldLand) -> Option<Problem> {
    let columns = HEADERS.iter().filter_map(|header| {
        let is_it = |name: &String| fold(name).trim_end_matches("m2") == *header;
        layer.columns.iter().position(is_it)
    });
    columns.into_iter().find_map(|position| {
        let differing = (0..land.parcels.len()).filter_map(|at| {
            let drawn = land.parcels[at].area;
            let area = area_on_record(layer, position, land, at)?;
            let excess = (area - drawn).abs();
            (area > 0.0 && excess > (USUAL_DIFFERENCE * drawn).max(1.0))
                .then_some((excess, at, area))
        });
        let mut differing = Vec::from_iter(differing);
        differing.sort_by(|a, b| b.0.total_cmp(&a.0));
        let (column, count) = (&layer.columns[position], differing.len());
        let parcels = shortened(
            differing
                .iter()
                .map(|&(_, at, area)| difference(land, at, area)),
            3,
        );
        let message = msg!(merge_registered_unused, column, count, parcels);
        (count > 0).then(|| Problem::warning(Code::RegisteredArea, message))
    })
}

/// The area that `column` gives for the parcel at this position. The rows of co-holders may each
/// have the whole area, or a share of it. The drawing decides.
fn area_on_record(layer: &Layer, column: usize, land: &OldLand, at: usize) -> Option<f64> {
    let (rows, drawn) = (
        &layer.features[land.features[at]..][..land.row_counts[at]],
        land.parcels[at].area,
    );
    let areas = || rows.iter().map(|row| parse(&row.values[column], drawn));
    let first = areas().next().flatten()?;
    nearest([first, areas().flatten().sum()], drawn)
}

/// The one of `areas` whose ratio to `drawn` is nearest to 1.
fn nearest(areas: impl IntoIterator<Item = f64>, drawn: f64) -> Option<f64> {
    let error = |area: &f64| (area / drawn).ln().abs();
    areas
        .into_iter()
        .min_by(|a, b| error(a).total_cmp(&error(b)))
}

/// Parses an area in m². If it can be read in two ways, as `1.250` can, the drawing decides.
fn parse(text: &str, drawn: f64) -> Option<f64> {
    let text = text.trim_end_matches("m2").trim_end_matches("m²").trim();
    let readings = [DecimalMark::Point, DecimalMark::Comma].map(|mark| mark.parse(text));
    nearest(readings.into_iter().flatten(), drawn)
}

fn difference(land: &OldLand, at: usize, registered: f64) -> Message {
    let parcel = &land.parcels[at];
    msg!(
        merge_registered_difference,
        number = land.features[at] + 1,
        holder = &*parcel.holder,
        registered = decimal(registered, 1),
        drawn = decimal(parcel.area, 1),
    )
}
