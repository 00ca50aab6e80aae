//! Cuts a field with regard to its site: roads, canals, zones of value and fixed objects.
//!
//! `slicing` searches for the layout. This file gives it its task, and measures and checks what it
//! proposes.

use super::access::access;
use super::defects::{has_neck, is_narrowed, is_with_its_household};
use super::execute::Pieces;
use super::outline::Outline;
use super::slicing::{self, Density, LayoutPlan};
use super::spec::{Claim, FieldSpec};
use super::{constraint_check, division, rectangle};
use crate::crs::Plane;
use crate::model::{Corridor, Division, Entitlement, Field, Problem, Rules};
use crate::partition::{Method, Status};

/// Returns the plots, and their layout as a start for another call.
pub(super) fn cut(
    field: &Field,
    entitlements: &[Entitlement],
    rules: &Rules,
    plane: &Plane,
    start: Option<&LayoutPlan>,
) -> Result<(Division, Option<LayoutPlan>), Problem> {
    let outline = Outline::new(&field.outline, plane).map_err(constraint_check::cut_failure)?;
    let site = outline
        .site_to_local(&field.site)
        .map_err(constraint_check::cut_failure)?;
    let density = Density::new(&Vec::from_iter(
        site.zones
            .iter()
            .map(|zone| (zone.outline.clone(), 1.0 / zone.k)),
    ));
    let region = &outline.region;
    let spec = &FieldSpec::new(
        field,
        entitlements,
        rules,
        density.value(region),
        outline.vertex_count(),
    );
    spec.check_room(0.0)?;

    // The rectangle is solved only for the report, which compares the plots with it.
    let quickly = Rules {
        method: Method::Search,
        ..*rules
    };
    let by_area = FieldSpec::new(
        field,
        entitlements,
        &quickly,
        region.area(),
        outline.vertex_count(),
    );
    let in_m2 = |claim: Claim| Claim {
        area: claim.area * region.area() / spec.area,
        ..claim
    };
    let mut on_rectangle = rectangle::solve(
        region,
        &Vec::from_iter(spec.claims(0.0).into_iter().map(in_m2)),
        &by_area,
    )?
    .figures;
    on_rectangle.status = Status::Feasible;

    let judge = |pieces: &Pieces| {
        let by_value = (!site.zones.is_empty()).then_some(&density);
        let mut division = division::build(pieces, &outline, on_rectangle.clone(), spec, by_value)
            .map_err(constraint_check::cut_failure)?;
        constraint_check::check(&division, pieces, spec)?;
        measure_frontage(field, rules, &mut division, plane)?;
        let defects = count_defects(field, entitlements, rules, &division, plane)?;
        Ok((division, defects))
    };
    let result =
        slicing::lay_out(region, &site, &density, spec, start, &judge).or_else(|problem| {
            match problem {
                Some(problem) => Err(Some(problem)),
                // Plots without corridors, and a warning for each that needs one, are better than no plots.
                None => {
                    let no_corridors = Rules {
                        track_width: 0.0,
                        ditch_width: 0.0,
                        ..*rules
                    };
                    let spec = &FieldSpec::new(
                        field,
                        entitlements,
                        &no_corridors,
                        spec.area,
                        outline.vertex_count(),
                    );
                    slicing::lay_out(region, &site, &density, spec, None, &judge)
                }
            }
        });
    result.map_err(|problem| problem.unwrap_or_else(|| constraint_check::exact_area_failure(spec)))
}

/// Sets each plot's frontage to what really leads to a road.
pub(super) fn measure_frontage(
    field: &Field,
    rules: &Rules,
    division: &mut Division,
    plane: &Plane,
) -> Result<(), Problem> {
    let access = access(Corridor::Track, field, rules, division, plane)
        .map_err(constraint_check::cut_failure)?;
    (division.plots.iter_mut().zip(access.lengths))
        .for_each(|(plot, length)| plot.frontage = length);
    Ok(())
}

/// Counts the plots without the access or the water that was asked for, the lost objects, the plots
/// that are not whole, and the narrowed tracks.
pub(super) fn count_defects(
    field: &Field,
    entitlements: &[Entitlement],
    rules: &Rules,
    division: &Division,
    plane: &Plane,
) -> Result<usize, Problem> {
    let site = &field.site;
    let mut defects = division.figures.plots_in_several_parts as usize;
    for corridor in Corridor::BOTH
        .into_iter()
        .filter(|&corridor| site.is_planned(corridor, rules))
    {
        defects += access(corridor, field, rules, division, plane)
            .map_err(constraint_check::cut_failure)?
            .unserved()
            .count();
    }
    let lost = site
        .fixed
        .iter()
        .filter(|object| !is_with_its_household(object, entitlements, division));
    let necks = division
        .plots
        .iter()
        .filter(|plot| has_neck(plot, division, plane));
    let narrowed = division
        .tracks
        .iter()
        .filter(|track| is_narrowed(track, rules.track_width, division, plane));
    Ok(defects + lost.count() + necks.count() + narrowed.count())
}
