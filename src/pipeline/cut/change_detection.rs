//! Whether a field's inputs are still those that its posted plots were cut from.

use geo::{Coord, CoordsIter, MapCoordsInPlace, MultiPolygon};

use crate::crs::{Crs, Reprojection};
use crate::messages::Code;
use crate::model::{Entitlement, Outcome, Problem, exact};
use crate::pipeline::Reason;

/// What converting an area from another unit may change it by, as a share.
const AREA_ROUNDING: f64 = 1e-12;

/// Empty if the posted plots stand.
pub(super) fn differences(previous: &Outcome, now: &Outcome) -> Vec<Reason> {
    let same_outline = same_outline(&previous.field.outline, &now.field.outline);
    let same_entitlements = pairing(&previous.entitlements, &now.entitlements).is_some();
    let same_rules =
        previous.rules == now.rules && previous.field.rules.bearing == now.field.rules.bearing;
    let findings = [
        (same_outline, Reason::Outline),
        (same_entitlements, Reason::Entitlements),
        (same_rules, Reason::Settings),
    ];
    let differing = findings.into_iter().filter(|(same, _)| !same);
    differing.map(|(_, reason)| reason).collect()
}

/// The positions of equal entitlements in the two lists, if they hold the same in any order.
pub(super) fn pairing(
    previous: &[Entitlement],
    now: &[Entitlement],
) -> Option<Vec<(usize, usize)>> {
    let sorted = |list: &[Entitlement]| {
        let mut positions: Vec<_> = (0..list.len()).collect();
        positions.sort_by(|&a, &b| {
            let (a, b) = (&list[a], &list[b]);
            let by_name = (&a.household, a.order).cmp(&(&b.household, b.order));
            by_name.then(a.area.total_cmp(&b.area))
        });
        positions
    };
    let pairs: Vec<_> = sorted(previous).into_iter().zip(sorted(now)).collect();
    let equal = |&(a, b): &(usize, usize)| {
        let (a, b) = (&previous[a], &now[b]);
        (&a.household, a.order) == (&b.household, b.order)
            && (a.area - b.area).abs() <= AREA_ROUNDING * a.area
    };
    (previous.len() == now.len() && pairs.iter().all(equal)).then_some(pairs)
}

/// Saving a layer in another format may turn its rings round and reorder them.
fn same_outline(a: &MultiPolygon, b: &MultiPolygon) -> bool {
    let sorted_edges = |outline| {
        let mut edges: Vec<_> = exact::edges(outline).collect();
        edges.sort_unstable();
        edges
    };
    a == b || sorted_edges(a) == sorted_edges(b)
}

/// Brings posted plots into a layer whose coordinate system is not described as it was.
pub(super) struct SystemChange<'a> {
    from: &'a Crs,
    to: &'a Crs,
    reprojection: Result<Reprojection, String>,
}

impl<'a> SystemChange<'a> {
    pub fn between(from: &'a Crs, to: &'a Crs) -> Option<Self> {
        (from.wkt() != to.wkt()).then(|| Self {
            from,
            to,
            reprojection: from.reprojection(to).map_err(Into::into),
        })
    }

    /// `None` if the coordinates `sample` mean the same place in both systems.
    pub fn warning(&self, sample: Coord) -> Option<Problem> {
        let mut moved = [sample];
        let same = (self.reprojection.as_ref()).is_ok_and(|shift| shift.apply(&mut moved).is_ok())
            && (moved[0].x - sample.x).hypot(moved[0].y - sample.y) < 1e-7;
        let message = format!(
            "the plots were posted in {}, and the fields are now in {}; if that is not meant, \
             check --crs and the layer's own system",
            self.from.name(),
            self.to.name()
        );
        (!same).then(|| Problem::warning(Code::SystemChanged, message))
    }

    /// Where the field has the same numbers and they measure the same, only the name has changed.
    pub fn apply(&self, previous: &mut Outcome, now: &MultiPolygon) -> Result<(), String> {
        let outline = &mut previous.field.outline;
        let mut points: Vec<_> = outline.coords_iter().collect();
        let metres = |crs: &Crs| {
            let mut points = points.clone();
            crs.plane(outline).ok()?.to_metres(&mut points).ok()?;
            Some(points)
        };
        let near = |(a, b): (&Coord, &Coord)| (a.x - b.x).hypot(a.y - b.y) < 1e-6;
        if same_outline(outline, now)
            && let (Some(before), Some(after)) = (metres(self.from), metres(self.to))
            && before.iter().zip(&after).all(near)
        {
            return Ok(());
        }
        let reprojection = self.reprojection.as_ref()?;
        reprojection.apply(&mut points)?;
        let moved = std::cell::RefCell::new(points.into_iter());
        outline.map_coords_in_place(|point| moved.borrow_mut().next().unwrap_or(point));
        let division = previous.division.as_mut();
        division.map_or(Ok(()), |division| {
            reprojection
                .apply(&mut division.vertices)
                .map_err(Into::into)
        })
    }
}
