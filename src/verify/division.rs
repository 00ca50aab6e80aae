//! Checks a division (one field's pieces, as the cutter made them) before it is written.
//!
//! Each entitlement must have exactly one plot, and the pieces must pass the geometric checks of
//! `checks.rs`. A field that fails here is not written.

use super::field_pieces::{Declaration, FieldPieces, Finding, Role};
use super::outline::Outline;
use super::topology::Topology;
use super::valuation::Valuation;
use super::{checks, verdict};
use crate::crs::Plane;
use crate::messages::{Code, Message, msg};
use crate::model::{AreaRule, Corridor, Division, Outcome, Plot, Problem, Shape};

/// In metres. A vertex that is computed to lie on the outline may be a micrometre off it.
const SLACK: f64 = 4e-6;

/// The faults of a field's division, as errors. The field may be written only if there are none.
pub(crate) fn check(outcome: &Outcome, plane: &Plane) -> Vec<Problem> {
    let Some(division) = &outcome.division else {
        return Vec::new();
    };
    let describe = |mut finding: Finding| {
        let message = match plane.to_layer(std::slice::from_mut(&mut finding.at)) {
            Ok(()) => verdict::with_place(finding.message, finding.at),
            Err(_) => finding.message,
        };
        Problem::error(finding.code, message)
    };
    match check_pieces(outcome, division, plane) {
        Ok(findings) => findings.into_iter().map(describe).collect(),
        Err(cause) => vec![Problem::error(
            Code::Unmeasurable,
            msg!(verify_unmeasurable_plots, cause),
        )],
    }
}

/// The field's plots, then its tracks and then its ditches, each with what the division says about it.
pub(super) fn pieces<'a>(
    outcome: &'a Outcome,
    division: &'a Division,
) -> impl Iterator<Item = (&'a Shape, Declaration)> {
    let role = |plot: &Plot| match plot.entitlement.map(|position| position as usize) {
        Some(position) if position < outcome.entitlements.len() => Role::Household(position),
        Some(_) => Role::Unknown,
        None => Role::Reserve,
    };
    let plots = division
        .plots
        .iter()
        .enumerate()
        .map(move |(position, plot)| {
            let declaration = Declaration {
                name: outcome.plot_id(position),
                role: role(plot),
                stated_area: Some(plot.area),
                stated_value: plot.value,
                // The aspect is the length squared, over the area.
                stated_length: Some((plot.aspect * plot.area).sqrt()),
            };
            (&plot.shape, declaration)
        });
    plots.chain(corridors(outcome, division))
}

/// The field's tracks and then its ditches.
pub(super) fn corridors<'a>(
    outcome: &'a Outcome,
    division: &'a Division,
) -> impl Iterator<Item = (&'a Shape, Declaration)> {
    Corridor::BOTH.into_iter().flat_map(move |corridor| {
        let parcels = match corridor {
            Corridor::Track => &division.tracks,
            Corridor::Ditch => &division.ditches,
        };
        parcels.iter().enumerate().map(move |(position, parcel)| {
            let declaration = Declaration {
                name: match corridor {
                    Corridor::Track => outcome.track_id(position),
                    Corridor::Ditch => outcome.ditch_id(position),
                },
                role: Role::Corridor(corridor),
                stated_area: Some(parcel.area),
                stated_value: None,
                stated_length: None,
            };
            (&parcel.shape, declaration)
        })
    })
}

fn check_pieces(
    outcome: &Outcome,
    division: &Division,
    plane: &Plane,
) -> Result<Vec<Finding>, Message> {
    let outline = Outline::new(&outcome.field.outline, plane)?;
    let mut topology = Topology::with_capacity(division.vertices.len());
    let mut declarations = Vec::with_capacity(division.plots.len() + division.tracks.len());
    // A vertex that the division does not have becomes NaN, which cannot be measured.
    let point = |&vertex: &u32| {
        let known = division.vertices.get(vertex as usize).copied();
        known.unwrap_or((f64::NAN, f64::NAN).into())
    };
    for (shape, declaration) in pieces(outcome, division) {
        topology.add_piece(
            shape
                .parts()
                .map(|rings| rings.map(|ring| ring.iter().map(point))),
        );
        declarations.push(declaration);
    }
    topology.measure(|points| plane.to_metres(points))?;
    let valuation = Valuation::new(&outcome.field.site.zones, |points| plane.to_metres(points))?;
    let mut field = FieldPieces {
        outcome,
        outline: &outline,
        topology: &topology,
        declarations: &declarations,
        valuation: valuation.as_ref(),
        common_land: 0.0,
        slack: SLACK,
    };
    let corridors = division.plots.len()..declarations.len();
    field.common_land = corridors.map(|piece| field.amount(piece)).sum();
    Ok([check_presence(&field), checks::findings(&field)].concat())
}

/// Checks that each entitlement has one plot, and that there is no piece that the rules do not allow.
fn check_presence(field: &FieldPieces) -> Vec<Finding> {
    let (entitlements, rules) = (&field.outcome.entitlements, field.outcome.rules);
    let mut is_served = vec![false; entitlements.len()];
    let mut may_have_reserve =
        rules.areas == AreaRule::Exact || field.outcome.field.rules.scale.is_some();
    let mut findings = Vec::new();
    for (piece, declaration) in field.declarations.iter().enumerate() {
        let name = &declaration.name;
        let (code, message) = match declaration.role {
            Role::Household(position) if std::mem::replace(&mut is_served[position], true) => {
                (Code::DuplicatePlot, msg!(verify_second_plot, name))
            }
            Role::Reserve if !std::mem::take(&mut may_have_reserve) => {
                (Code::UnknownPlot, msg!(verify_unwanted_reserve, name))
            }
            Role::Corridor(Corridor::Ditch) if rules.ditch_width <= 0.0 => {
                (Code::UnknownPlot, msg!(verify_unwanted_ditch, name))
            }
            Role::Corridor(Corridor::Track) if rules.track_width <= 0.0 => {
                (Code::UnknownPlot, msg!(verify_unwanted_track, name))
            }
            Role::Unknown => (Code::UnknownPlot, msg!(verify_no_entitlement, name)),
            _ => continue,
        };
        findings.push(field.finding_inside(code, piece, message));
    }
    let unserved = entitlements.iter().zip(is_served).filter(|(_, is)| !is);
    findings.extend(unserved.map(|(entitlement, _)| {
        let message = msg!(verify_no_plot, household = &*entitlement.household);
        Finding::new(
            Code::MissingPlot,
            None,
            field.outline.first_corner(),
            message,
        )
    }));
    findings
}
