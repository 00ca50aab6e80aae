//! Warnings about a field that was cut: its plots stand, but somebody should look at them.
//!
//! They follow from the finished plots alone, so they can be given again for saved plots.

use crate::messages::{Code, Message, decimal, msg};
use crate::model::{Division, Entitlement, Field, Figures, Plot, Problem, Rules};

/// A scale factor that differs from 1 by more than this usually means a wrong unit.
const USUAL_SCALING: f64 = 0.05 + 1e-9;
/// So does a reserve of more than this share of the field.
const USUAL_RESERVE: f64 = 0.5;
/// A plot narrower than this, in metres, cannot be farmed.
const FARMABLE_WIDTH: f64 = 1.0;

/// `division` must be the result of cutting `field` for these entitlements and rules.
pub(crate) fn warnings(
    field: &Field,
    entitlements: &[Entitlement],
    rules: &Rules,
    division: &Division,
    _plane: &crate::crs::Plane,
) -> Vec<Problem> {
    let mut warnings = Vec::from_iter(unusual_scale(&division.figures));
    warnings.extend(large_reserve(&division.figures));
    let plots = || division.plots.iter();
    for plot in plots().filter(|plot| plot.shape.part_count() > 1) {
        let reason = match field.outline.0.len() {
            parts @ 2.. => msg!(cut_field_in_parts, parts),
            _ if rules.track_width > 0.0 => msg!(cut_apart_by_track),
            _ => msg!(cut_apart_by_outline),
        };
        let (holder, parts) = (holder(plot, entitlements), plot.shape.part_count());
        let message = msg!(cut_plot_in_parts, holder, parts, reason);
        warnings.push(Problem::warning(Code::PlotInSeveralParts, message));
    }
    for plot in plots().filter(|plot| plot.entitlement.is_some() && plot.width() < FARMABLE_WIDTH) {
        let message = msg!(
            cut_narrow_plot,
            area = decimal(plot.area, 2),
            holder = holder(plot, entitlements),
            width = decimal(plot.width(), 2)
        );
        warnings.push(Problem::warning(Code::NarrowPlot, message));
    }
    warnings
}

fn unusual_scale(figures: &Figures) -> Option<Problem> {
    let is_unusual = |scale: f64| (scale - 1.0).abs() > USUAL_SCALING;
    if !is_unusual(figures.scale) {
        return None;
    }
    let (scale, sums) = (decimal(figures.scale, 4), sums(figures));
    // Tracks often take this much land. They have their own code, so that a wrong unit stands out.
    Some(if is_unusual(figures.area_m2 / figures.entitled_m2) {
        Problem::warning(Code::ScaleFactor, msg!(cut_scale_factor, scale, sums))
    } else {
        let tracks = decimal(figures.track_area_m2, 1);
        Problem::warning(Code::TrackShare, msg!(cut_track_share, scale, sums, tracks))
    })
}

fn large_reserve(figures: &Figures) -> Option<Problem> {
    (figures.reserve_m2 > USUAL_RESERVE * figures.area_m2).then(|| {
        let message = msg!(cut_large_reserve, sums = sums(figures));
        Problem::warning(Code::LargeReserve, message)
    })
}

fn sums(figures: &Figures) -> Message {
    let [owed, area] = [figures.entitled_m2, figures.area_m2].map(|area| decimal(area, 1));
    msg!(cut_sums, owed, area)
}

/// Names the plot's household, or the reserve.
pub(super) fn holder(plot: &Plot, entitlements: &[Entitlement]) -> Message {
    match plot.entitlement {
        Some(owner) => msg!(
            cut_household,
            name = &entitlements[owner as usize].household
        ),
        None => msg!(cut_reserve),
    }
}
