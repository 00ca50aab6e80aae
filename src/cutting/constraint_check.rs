//! Holds finished plots against the spec, and words what the user must be told.

use super::execute::Pieces;
use super::score::{MIN_FRONTAGE, narrowness, strip_violation};
use super::spec::{AREA_SLACK, FieldSpec};
use crate::model::{Division, Plot, Problem};

/// A scale factor farther from 1 than this usually means a wrong unit.
const USUAL_SCALING: f64 = 0.05 + 1e-9;
/// Likewise a reserve of more than this share of the field.
const USUAL_RESERVE: f64 = 0.5;
/// No plot narrower than this, in metres, can be farmed.
const FARMABLE_WIDTH: f64 = 1.0;

/// The first rule that the plots break, as the reason why the field fails.
pub(super) fn check(division: &Division, pieces: &Pieces, spec: &FieldSpec) -> Result<(), Problem> {
    spec.check_room(division.figures.track_area_m2)?;
    let households = || {
        division
            .plots
            .iter()
            .filter(|plot| plot.entitlement.is_some())
    };
    let misses_share = |plot: &Plot| {
        let owed = plot
            .entitlement
            .map_or(0.0, |owner| spec.entitlements[owner as usize].area);
        (plot.area - owed * division.figures.scale).abs() > 1.1 * AREA_SLACK
    };
    if households().any(misses_share) {
        return Err(exact_area_failure(spec));
    }

    if let Some(least) = spec.rules.min_width
        && let Some(plot) = households().min_by(|a, b| width(a).total_cmp(&width(b)))
        && narrowness(width(plot), least) > 0.0
    {
        let with_strips = spec.rules.strip_width.map_or(String::new(), |limits| {
            format!(" with --strip-width {limits}")
        });
        return Err(Problem::error(
            "min-width-unmet",
            format!(
                "no layout was found that keeps --min-width {least}{with_strips}: in the nearest, the {:.1} m² of {} \
                 are {:.2} m wide; lower the limit, or move that entitlement to another field",
                plot.area,
                holder(plot, spec),
                width(plot)
            ),
        ));
    }
    if let Some(limits) = spec.rules.strip_width
        && let Some(strip) = pieces.strips.iter().find(|strip| {
            strip.plots[0].0.owner.is_some() && strip_violation(strip.width, limits) > 0.0
        })
    {
        return Err(Problem::error(
            "strip-width-unmet",
            format!(
                "no layout was found that keeps --strip-width {limits}: the nearest has a strip {:.2} m wide; widen the range",
                strip.width
            ),
        ));
    }
    if spec.has_tracks()
        && let Some(plot) = division
            .plots
            .iter()
            .find(|plot| plot.frontage < MIN_FRONTAGE)
    {
        return Err(Problem::error(
            "no-access",
            format!(
                "no layout was found in which the {:.2} m² of {} border a track or the field's edge; \
                 check that area, or set the field's track_width to 0",
                plot.area,
                holder(plot, spec)
            ),
        ));
    }
    Ok(())
}

/// The usual cause is an entitlement too small to draw, so the smallest is named.
pub(super) fn exact_area_failure(spec: &FieldSpec) -> Problem {
    let smallest = spec
        .entitlements
        .iter()
        .min_by(|a, b| a.area.total_cmp(&b.area));
    let suspect = smallest.map_or(String::new(), |smallest| {
        format!(
            " (the smallest is the {:?} m² of household \"{}\")",
            smallest.area, smallest.household
        )
    });
    cut_failure(&format!(
        "no cuts were found that give the exact areas{suspect}"
    ))
}

pub(super) fn cut_failure(reason: &str) -> Problem {
    Problem::error(
        "cut-failed",
        format!("it cannot be cut: {reason}; check its outline and its entitlements"),
    )
}

pub(super) fn warnings(division: &Division, field_parts: usize, spec: &FieldSpec) -> Vec<Problem> {
    let figures = &division.figures;
    let mut warnings = Vec::new();
    let sums = format!(
        "households are owed {:.1} m² and the field has {:.1} m²",
        spec.entitled, spec.area
    );
    if (figures.scale - 1.0).abs() > USUAL_SCALING {
        // Tracks often take this much, and must not drown a wrong unit under the same code.
        let (code, cause) = if (spec.area / spec.entitled - 1.0).abs() > USUAL_SCALING {
            (
                "scale-factor",
                "check the table's unit (--area-unit) and that no household is missing".to_owned(),
            )
        } else {
            (
                "track-share",
                format!("tracks take {:.1} m² of it", figures.track_area_m2),
            )
        };
        let message = format!(
            "entitlements are scaled by {:.4}: {sums}; {cause}",
            figures.scale
        );
        warnings.push(Problem::warning(code, message));
    }
    if figures.reserve_m2 > USUAL_RESERVE * spec.area {
        let message = format!(
            "most of the field is left as reserve: {sums}; check the table's unit (--area-unit)"
        );
        warnings.push(Problem::warning("large-reserve", message));
    }
    for plot in division
        .plots
        .iter()
        .filter(|plot| plot.shape.part_count() > 1)
    {
        let reason = if field_parts > 1 {
            format!(
                "the field is in {field_parts} parts, and no group of entitlements was found that fills each exactly; list the parts as fields of their own"
            )
        } else if spec.has_tracks() {
            "in every layout tried, a track and a bend or hole in the outline cut a plot apart"
                .to_owned()
        } else {
            "in every layout tried, a bend or hole in the outline cuts a plot apart".to_owned()
        };
        let message = format!(
            "the plot of {} is in {} parts: {reason}",
            holder(plot, spec),
            plot.shape.part_count()
        );
        warnings.push(Problem::warning("plot-in-several-parts", message));
    }
    for plot in division
        .plots
        .iter()
        .filter(|plot| plot.entitlement.is_some() && width(plot) < FARMABLE_WIDTH)
    {
        let message = format!(
            "the {:.2} m² of {} are only {:.2} m wide; check that area, or set --min-width",
            plot.area,
            holder(plot, spec),
            width(plot)
        );
        warnings.push(Problem::warning("narrow-plot", message));
    }
    warnings
}

fn width(plot: &Plot) -> f64 {
    (plot.area / plot.aspect).sqrt()
}

fn holder(plot: &Plot, spec: &FieldSpec) -> String {
    plot.entitlement
        .map_or("the commune's reserve".to_owned(), |owner| {
            format!(
                "household \"{}\"",
                spec.entitlements[owner as usize].household
            )
        })
}
