//! `FieldSpec`: the task of cutting one field. It holds the rules and the entitlements, and works
//! out how much land each household gets once tracks and the reserve are taken off.

use geo::Coord;

use super::geometry::Vector;
use crate::messages::{Code, decimal, msg};
use crate::model::{AreaRule, Entitlement, Field, Problem, Rules};

/// A plot may miss its share by this many m², if that avoids a plot in two parts or a tiny reserve.
/// It is a twentieth of the unit in which areas are registered.
pub(super) const AREA_SLACK: f64 = 0.005;

pub(super) struct FieldSpec<'a> {
    pub rules: &'a Rules,
    pub entitlements: &'a [Entitlement],
    /// True if the households have a drawn order, which their plots must follow.
    pub ordered: bool,
    /// The direction that strips must run in, if the field has one.
    pub bearing: Option<Coord>,
    /// The field's area. If land is shared by value, this and all shares are in m² of standard land.
    pub area: f64,
    /// The sum of the entitlements.
    pub entitled: f64,
    /// The largest entitlement.
    largest: f64,
    /// The number of the outline's vertices. New vertices get identifiers from here up.
    pub outline_vertices: u32,
}

/// An area that is to be laid out in one piece. Usually it is one household's plot. A plot that
/// spans two parts of a field is two claims.
#[derive(Clone, Copy, Debug)]
pub(super) struct Claim {
    /// A position among the entitlements; `None` is the reserve, which always comes last.
    pub owner: Option<u32>,
    pub area: f64,
    /// If the plot has another piece, a point near that piece.
    pub near: Option<Coord>,
}

impl<'a> FieldSpec<'a> {
    pub fn new(
        field: &Field,
        entitlements: &'a [Entitlement],
        rules: &'a Rules,
        area: f64,
        outline_vertices: u32,
    ) -> Self {
        let areas = || entitlements.iter().map(|entitlement| entitlement.area);
        Self {
            rules,
            entitlements,
            ordered: entitlements
                .iter()
                .any(|entitlement| entitlement.order.is_some()),
            bearing: field
                .rules
                .bearing
                .map(|bearing| Coord { x: 0.0, y: 1.0 }.turned(-bearing)),
            area,
            entitled: areas().sum(),
            largest: areas().fold(0.0, f64::max),
            outline_vertices,
        }
    }

    pub fn has_tracks(&self) -> bool {
        self.rules.track_width > 0.0
    }

    /// True if the field has no tracks and no reserve.
    pub fn has_only_household_plots(&self) -> bool {
        !self.has_tracks() && self.shortfall(0.0) == 0.0
    }

    pub fn limits_widths(&self) -> bool {
        self.rules.min_width.is_some() || self.rules.strip_width.is_some()
    }

    /// How many m² are missing for the exact areas, after tracks take `track_area`. It is negative
    /// if land is left for a reserve, and 0 if the entitlements are scaled to fill the field.
    pub fn shortfall(&self, track_area: f64) -> f64 {
        let lacking = self.entitled + track_area - self.area;
        let negligible = lacking.abs() * self.largest <= AREA_SLACK * self.entitled;
        if self.rules.areas == AreaRule::Scale || negligible {
            0.0
        } else {
            lacking
        }
    }

    /// What a household gets for each m² of its entitlement.
    pub fn scale(&self, track_area: f64) -> f64 {
        if self.shortfall(track_area) < 0.0 {
            1.0
        } else {
            (self.area - track_area) / self.entitled
        }
    }

    /// Claims that exactly fill the land beside the tracks. They are in the drawn order, or else
    /// from the smallest to the largest.
    pub fn claims(&self, track_area: f64) -> Vec<Claim> {
        let scale = self.scale(track_area);
        let mut owners: Vec<_> = self.entitlements.iter().zip(0..).collect();
        owners.sort_by(|(a, _), (b, _)| a.order.cmp(&b.order).then(a.area.total_cmp(&b.area)));
        let reserve = Claim {
            owner: None,
            area: -self.shortfall(track_area),
            near: None,
        };
        let households = owners.into_iter().map(|(owed, owner)| Claim {
            owner: Some(owner),
            area: owed.area * scale,
            near: None,
        });
        households
            .chain((reserve.area > 0.0).then_some(reserve))
            .collect()
    }

    /// Fails if the exact areas do not fit beside the tracks.
    pub fn check_room(&self, track_area: f64) -> Result<(), Problem> {
        let shortfall = self.shortfall(track_area);
        if shortfall <= 0.0 {
            return Ok(());
        }
        let tracks =
            (track_area > 0.0).then(|| msg!(cut_of_which_tracks, area = decimal(track_area, 1)));
        let message = msg!(
            cut_oversubscribed,
            shortfall = decimal(shortfall, if shortfall < 0.1 { 3 } else { 1 }),
            owed = decimal(self.entitled, 1),
            area = decimal(self.area, 1),
            tracks
        );
        Err(Problem::error(Code::Oversubscribed, message))
    }
}

pub(super) fn total(claims: &[Claim]) -> f64 {
    claims.iter().map(|claim| claim.area).sum()
}

/// The factor by which the claims must be scaled to fill `room`. If there is a reserve among them,
/// the households keep their areas and the reserve takes the difference.
pub(super) fn filling_scale<'a>(claims: impl Iterator<Item = &'a Claim>, room: f64) -> f64 {
    let (mut households, mut reserve) = (0.0, 0.0);
    for claim in claims {
        *(if claim.owner.is_some() {
            &mut households
        } else {
            &mut reserve
        }) += claim.area;
    }
    if reserve > 0.0 && households < room {
        1.0
    } else {
        room / (households + reserve)
    }
}
