//! The check that every division passes before it is written.

use super::checks::{Declaration, FieldCheck, Finding, Role};
use super::outline::Outline;
use super::topology::Topology;
use super::verdict;
use crate::crs::Plane;
use crate::messages::Code;
use crate::model::{AreaRule, Division, Outcome, Plot, Problem, Shape};

/// In metres. A vertex that is computed to lie on the outline may be a micrometre off it.
const SLACK: f64 = 4e-6;

/// The faults of a field's division, as errors; none if it may be written.
pub(crate) fn check(outcome: &Outcome, plane: &Plane) -> Vec<Problem> {
    let Some(division) = &outcome.division else {
        return Vec::new();
    };
    let describe = |mut finding: Finding| {
        let place = match plane.to_layer(std::slice::from_mut(&mut finding.at)) {
            Ok(()) => format!(", at {}", verdict::place(finding.at)),
            Err(_) => String::new(),
        };
        Problem::error(
            crate::Code::from_name(finding.code).unwrap(),
            finding.message + &place,
        )
    };
    match check_pieces(outcome, division, plane) {
        Ok(findings) => findings.into_iter().map(describe).collect(),
        Err(cause) => vec![Problem::error(
            Code::Unmeasurable,
            format!("the plots cannot be measured: {cause}"),
        )],
    }
}

/// The field's plots and then its tracks, each with what the division says that it is.
pub(super) fn pieces<'a>(
    outcome: &'a Outcome,
    division: &'a Division,
) -> impl Iterator<Item = (&'a Shape, Declaration)> {
    let declaration = |name, role, area| Declaration {
        name,
        role,
        stated_area: Some(area),
    };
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
            (
                &plot.shape,
                declaration(outcome.plot_id(position), role(plot), plot.area),
            )
        });
    plots.chain(
        division
            .tracks
            .iter()
            .enumerate()
            .map(move |(position, track)| {
                (
                    &track.shape,
                    declaration(outcome.track_id(position), Role::Track, track.area),
                )
            }),
    )
}

fn check_pieces(
    outcome: &Outcome,
    division: &Division,
    plane: &Plane,
) -> Result<Vec<Finding>, String> {
    let outline = Outline::new(&outcome.field.outline, plane)?;
    let mut topology = Topology::with_capacity(division.vertices.len());
    let mut declarations = Vec::with_capacity(division.plots.len() + division.tracks.len());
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
    topology.measure(|points| plane.to_metres(points).map_err(Into::into))?;
    let tracks = division.plots.len()..declarations.len();
    let check = FieldCheck {
        outcome,
        outline: &outline,
        topology: &topology,
        declarations: &declarations,
        track_area: tracks.map(|track| topology.area(track)).sum(),
        slack: SLACK,
    };
    Ok([check_presence(&check), check.findings()].concat())
}

/// Each entitlement has one plot, and there is no piece that the rules do not allow.
fn check_presence(check: &FieldCheck) -> Vec<Finding> {
    let (entitlements, rules) = (&check.outcome.entitlements, check.outcome.rules);
    let mut is_served = vec![false; entitlements.len()];
    let mut may_have_reserve = rules.areas == AreaRule::Exact;
    let mut findings = Vec::new();
    for (piece, declaration) in check.declarations.iter().enumerate() {
        let (code, what) = match declaration.role {
            Role::Household(position) if std::mem::replace(&mut is_served[position], true) => {
                ("duplicate-plot", "is a second plot for one entitlement")
            }
            Role::Reserve if !std::mem::take(&mut may_have_reserve) => {
                ("unknown-plot", "is a reserve that the rules do not allow")
            }
            Role::Track if rules.track_width <= 0.0 => {
                ("unknown-plot", "is a track, though none was asked for")
            }
            Role::Unknown => ("unknown-plot", "belongs to no entitlement"),
            _ => continue,
        };
        findings.push(check.about(code, piece, what));
    }
    let unserved = entitlements.iter().zip(is_served).filter(|(_, is)| !is);
    findings.extend(unserved.map(|(entitlement, _)| Finding {
        code: "missing-plot",
        piece: None,
        at: check.outline.first_corner(),
        message: format!("{} has no plot", entitlement.household),
    }));
    findings
}
