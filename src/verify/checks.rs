//! The checks on one field's pieces, whether they come from the cutter or from a file.

use geo::{Coord, InteriorPoint};

use super::outline::Outline;
use super::tiling::{Across, Tiling};
use super::topology::Topology;
use super::{overlay_report, validity, width};
use crate::model::{AreaRule, Outcome};

/// In m². To spare a plot from being split, the cutter may move its area by a little less.
const AREA_TOLERANCE: f64 = 0.006;

/// What a piece is said to be.
pub(super) struct Declaration {
    pub name: String,
    pub role: Role,
    /// In m².
    pub stated_area: Option<f64>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    /// A position among the field's entitlements.
    Household(usize),
    Reserve,
    Track,
    /// A piece that the run did not make.
    Unknown,
}

#[derive(Clone, Debug)]
pub(super) struct Finding {
    pub code: &'static str,
    pub piece: Option<usize>,
    /// In metres.
    pub at: Coord,
    pub message: String,
}

pub(super) struct FieldCheck<'a> {
    /// Only its entitlements and rules are read.
    pub outcome: &'a Outcome,
    pub outline: &'a Outline,
    pub topology: &'a Topology,
    /// One for each of the survey's pieces.
    pub declarations: &'a [Declaration],
    /// The land that comes off the households before they share, in m².
    pub track_area: f64,
    /// How far rounding may have moved a vertex, in metres.
    pub slack: f64,
}

impl FieldCheck<'_> {
    pub fn findings(&self) -> Vec<Finding> {
        let owed: f64 = self.outcome.entitlements.iter().map(|e| e.area).sum();
        let scale = match self.outcome.rules.areas {
            AreaRule::Scale => (self.outline.area() - self.track_area) / owed,
            AreaRule::Exact => 1.0,
        };
        let mut findings = Vec::new();
        let mut all_are_valid = true;
        for piece in 0..self.declarations.len() {
            if let Some((what, at)) = validity::first_defect(self.topology, piece) {
                let at = at.unwrap_or(self.outline.first_corner());
                findings.push(self.finding("invalid-polygon", piece, at, what));
                all_are_valid = false;
            } else {
                self.check_areas(piece, scale, &mut findings);
                findings.extend(self.too_narrow(piece));
            }
        }
        // What covers what has no meaning for an invalid polygon.
        if all_are_valid {
            let tiling = Tiling::trace(self.topology, self.outline, self.slack);
            if !tiling.holds() {
                findings.extend(overlay_report::explain(self, &tiling));
            }
            if self.outcome.rules.track_width > 0.0 {
                let pieces = 0..self.declarations.len();
                findings.extend(pieces.filter_map(|piece| self.lacks_access(piece, &tiling)));
            }
        }
        findings
    }

    /// `what` continues a sentence that starts with the piece's name.
    pub fn finding(&self, code: &'static str, piece: usize, at: Coord, what: &str) -> Finding {
        Finding {
            code,
            piece: Some(piece),
            at,
            message: format!("{} {what}", self.declarations[piece].name),
        }
    }

    /// A finding about a piece as a whole.
    pub fn about(&self, code: &'static str, piece: usize, what: &str) -> Finding {
        let inside = self
            .topology
            .polygon(piece, &self.topology.metres)
            .interior_point();
        let at = inside.map_or(self.outline.first_corner(), |point| point.0);
        self.finding(code, piece, at, what)
    }

    /// The reserve and the tracks need no share: once the field is tiled, they have the rest.
    fn check_areas(&self, piece: usize, scale: f64, findings: &mut Vec<Finding>) {
        let declaration = &self.declarations[piece];
        let area = self.topology.area(piece);
        let tolerance = AREA_TOLERANCE + self.slack * self.topology.perimeter(piece);
        let matches = |other: f64| (area - other).abs() <= tolerance;
        if let Role::Household(position) = declaration.role {
            let entitlement = &self.outcome.entitlements[position];
            let share = entitlement.area * scale;
            if !matches(share) {
                let household = &entitlement.household;
                let what = format!("measures {area:.3} m², but {household} is due {share:.3} m²");
                return findings.push(self.about("wrong-area", piece, &what));
            }
        }
        if let Some(stated) = declaration.stated_area.filter(|&stated| !matches(stated)) {
            let what = format!("measures {area:.3} m², but its area_m2 says {stated:.3}");
            findings.push(self.about("wrong-attribute", piece, &what));
        }
    }

    fn too_narrow(&self, piece: usize) -> Option<Finding> {
        let is_household = matches!(self.declarations[piece].role, Role::Household(_));
        let least = self.outcome.rules.min_width.filter(|_| is_household)?;
        let width = width::width(
            &self.topology.polygon(piece, &self.topology.metres),
            self.slack,
        );
        (width < least - 4.0 * self.slack).then(|| {
            let what = format!("is {width:.3} m wide, and --min-width is {least}");
            self.about("too-narrow", piece, &what)
        })
    }

    fn lacks_access(&self, piece: usize, tiling: &Tiling) -> Option<Finding> {
        let is_track = |piece: usize| self.declarations[piece].role == Role::Track;
        let may_give_access = |edge| match tiling.across[edge] {
            Across::Piece(other) => is_track(other as usize),
            // An unmatched edge is a fault already, and may well lie along a track.
            Across::OuterEdge | Across::Unmatched => true,
            Across::Hole => false,
        };
        let is_reached = is_track(piece) || self.topology.edges_of(piece).any(may_give_access);
        let what = "borders neither a track nor the field's outer edge";
        (!is_reached).then(|| self.about("no-access", piece, what))
    }
}
