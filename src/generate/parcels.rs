//! Makes up the old parcels of a commune before its consolidation.
//!
//! Each field is cut into rows of small parcels, with bunds (low banks) between them. The parcels
//! are then dealt out to the households.

use geo::{Area, BooleanOps, Coord, MapCoords, Polygon, Vector2DOps};

use super::households::Household;
use super::landscape::{GeneratedField, to_centimetres};
use crate::optimisation::StableRng;

/// The mean depth of a row and the mean width of a parcel, in metres.
const ROW_DEPTH: f64 = 19.0;
const PARCEL_WIDTH: f64 = 7.7;
/// In metres. The bund between rows is wide enough to walk on. That between neighbours is not.
const ROW_BUND: f64 = 0.4;
const SIDE_BUND: f64 = 0.2;
/// A piece smaller than this, in m², stays with its neighbour.
const MIN_PARCEL: f64 = 40.0;

pub(super) struct GeneratedParcel<'a> {
    pub holder: &'a str,
    pub hamlet: &'static str,
    pub outline: Polygon,
}

/// Every household gets parcels in proportion to its members, most of them near one another.
pub(super) fn scatter<'a>(
    fields: &[GeneratedField],
    households: &'a [Household],
    rng: &mut StableRng,
) -> Vec<GeneratedParcel<'a>> {
    let pieces: Vec<(&GeneratedField, Polygon)> = fields
        .iter()
        .flat_map(|field| {
            let pieces = subdivide(field, rng).into_iter();
            pieces.map(move |piece| (field, piece))
        })
        .collect();
    // Each household gets one parcel, and its share of the spare ones. Each of its parcels gets a
    // random place near the household's own position in the list. Sorting by place then mixes
    // neighbours, but not the whole commune.
    let spare = pieces.len().saturating_sub(households.len());
    let members: usize = households.iter().map(|household| household.members).sum();
    let mut holders = Vec::new();
    let mut counted = 0;
    for (position, household) in households.iter().enumerate() {
        let before = spare * counted / members;
        counted += household.members;
        for _ in 0..=spare * counted / members - before {
            let place = position as f64 / households.len() as f64 + rng.between(-0.3, 0.3);
            holders.push((place, household.name.as_str()));
        }
    }
    holders.sort_by(|a, b| a.0.total_cmp(&b.0));
    (pieces.into_iter().zip(holders))
        .map(|((field, outline), (_, holder))| GeneratedParcel {
            holder,
            hamlet: field.hamlet,
            outline,
        })
        .collect()
}

/// Cuts a field into rows, and each row into parcels.
fn subdivide(field: &GeneratedField, rng: &mut StableRng) -> Vec<Polygon> {
    let across = field.axis.left();
    let rows = slice(&field.outline, across, ROW_DEPTH, ROW_BUND, rng);
    rows.iter()
        .flat_map(|row| slice(row, field.axis, PARCEL_WIDTH, SIDE_BUND, rng))
        .map(|parcel| parcel.map_coords(to_centimetres))
        .collect()
}

/// Cuts across `direction` about every `step`, and leaves a bund at each cut.
fn slice(
    land: &Polygon,
    direction: Coord,
    step: f64,
    bund: f64,
    rng: &mut StableRng,
) -> Vec<Polygon> {
    let reach = |axis: Coord| {
        let along = land.exterior().coords().map(|c| c.dot_product(axis));
        along.fold((f64::MAX, f64::MIN), |(low, high), at| {
            (low.min(at), high.max(at))
        })
    };
    let (start, end) = reach(direction);
    let (right, left) = reach(direction.left());
    let between = |from: f64, to: f64| {
        let corners = [
            (from, right - 1.0),
            (to, right - 1.0),
            (to, left + 1.0),
            (from, left + 1.0),
        ];
        let band = corners.map(|(along, aside)| direction * along + direction.left() * aside);
        land.intersection(&Polygon::new(band.into_iter().collect(), Vec::new()))
            .0
    };
    let sound = |pieces: &[Polygon]| {
        let large = |piece: &Polygon| piece.unsigned_area() >= MIN_PARCEL * step / PARCEL_WIDTH;
        pieces.iter().all(large)
    };
    let mut pieces = Vec::new();
    let (mut from, mut cut) = (start - 1.0, start);
    loop {
        cut += step * rng.between(0.6, 1.4);
        if cut > end - step * 0.6 {
            pieces.extend(between(from, end + 1.0));
            return pieces;
        }
        let before = between(from, cut);
        if sound(&before) && sound(&between(cut + bund, end + 1.0)) {
            pieces.extend(before);
            from = cut + bund;
        }
    }
}
