//! Checks a field's finished plots against its rules.

use super::execute::Pieces;
use super::score::{MIN_FRONTAGE, narrowness, strip_violation};
use super::spec::{AREA_SLACK, FieldSpec};
use super::warnings::holder;
use crate::messages::{Code, Message, Value, decimal, msg};
use crate::model::{Division, Plot, Problem};

/// Returns the first rule that the plots break.
pub(super) fn check(division: &Division, pieces: &Pieces, spec: &FieldSpec) -> Result<(), Problem> {
    let figures = &division.figures;
    spec.check_room(
        (figures.standard_land).map_or(figures.track_area_m2 + figures.ditch_area_m2, |land| {
            land.tracks_and_ditches_m2
        }),
    )?;
    let households = || (division.plots.iter()).filter(|plot| plot.entitlement.is_some());
    let misses_share = |plot: &Plot| {
        let owed = plot
            .entitlement
            .map_or(0.0, |owner| spec.entitlements[owner as usize].area);
        (plot.value.unwrap_or(plot.area) - owed * figures.scale).abs() > 1.1 * AREA_SLACK
    };
    if households().any(misses_share) {
        return Err(exact_area_failure(spec));
    }

    if let Some(least) = spec.rules.min_width
        && let Some(plot) = households().min_by(|a, b| a.width().total_cmp(&b.width()))
        && narrowness(plot.width(), least) > 0.0
    {
        let with_strips = (spec.rules.strip_width)
            .map(|limits| msg!(cut_with_strip_width, limits = limits.to_string()));
        let message = msg!(
            cut_min_width_unmet,
            least = least.to_string(),
            with_strips,
            area = decimal(plot.area, 1),
            holder = holder(plot, spec.entitlements),
            width = decimal(plot.width(), 2)
        );
        return Err(Problem::error(Code::MinWidthUnmet, message));
    }
    if let Some(limits) = spec.rules.strip_width
        && let Some(strip) = pieces.strips.iter().find(|strip| {
            strip.plots[0].0.owner.is_some() && strip_violation(strip.width, limits) > 0.0
        })
    {
        let (limits, width) = (limits.to_string(), decimal(strip.width, 2));
        let message = msg!(cut_strip_width_unmet, limits, width);
        return Err(Problem::error(Code::StripWidthUnmet, message));
    }
    Ok(())
}

/// With a track on every cut, each plot must border a track or the field's edge.
pub(super) fn check_frontage(division: &Division, spec: &FieldSpec) -> Result<(), Problem> {
    if spec.has_tracks()
        && let Some(plot) = (division.plots.iter()).find(|plot| plot.frontage < MIN_FRONTAGE)
    {
        let (area, holder) = (decimal(plot.area, 2), holder(plot, spec.entitlements));
        return Err(Problem::error(
            Code::NoAccess,
            msg!(cut_no_access, area, holder),
        ));
    }
    Ok(())
}

/// No layout could be cut at the exact areas. The usual cause is an entitlement that is too small
/// to draw, so the message names the smallest one.
pub(super) fn exact_area_failure(spec: &FieldSpec) -> Problem {
    let smallest = (spec.entitlements.iter()).min_by(|a, b| a.area.total_cmp(&b.area));
    let smallest = smallest.map(|smallest| {
        let area = Value::Decimal(format!("{:?}", smallest.area));
        msg!(cut_smallest, area, name = &smallest.household)
    });
    cut_failure(msg!(cut_no_exact_areas, smallest))
}

pub(super) fn cut_failure(reason: Message) -> Problem {
    Problem::error(Code::CutFailed, msg!(cut_failed, reason))
}
