//! What lies around a field, and what lies beyond each side of a parcel.

use geo::{BoundingRect, Coord, Vector2DOps};
use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{RTree, RTreeObject};
use rustc_hash::FxHashMap;

use crate::model::{Field, Outcome};
use crate::output::documents::parcel::Parcel;
use crate::output::documents::stakeout_field::Side;

type Bounds = Rectangle<[f64; 2]>;

/// All fields that have an outline, by their place.
pub(super) struct FieldIndex<'a>(RTree<GeomWithData<Bounds, &'a Outcome>>);

impl<'a> FieldIndex<'a> {
    pub fn new(outcomes: &'a [Outcome]) -> Self {
        let placed =
            |outcome: &'a Outcome| Some(GeomWithData::new(bounds(&outcome.field)?, outcome));
        Self(RTree::bulk_load(
            outcomes.iter().filter_map(placed).collect(),
        ))
    }

    /// The fields within `reach` times this one's size, the nearest first, with itself among them.
    pub fn near(&self, field: &Field, reach: f64) -> impl Iterator<Item = &'a Field> {
        bounds(field).into_iter().flat_map(move |own| {
            let (low, high) = (Coord::from(own.lower()), Coord::from(own.upper()));
            let limit = (reach * (high - low).magnitude()).powi(2);
            self.0
                .nearest_neighbor_iter_with_distance_2(((low + high) / 2.0).into())
                .take_while(move |&(_, squared)| squared <= limit)
                .map(|(place, _)| &place.data.field)
        })
    }

    /// The owners of the sides in this field and in those that may touch it.
    pub fn side_neighbours<'s>(
        &'s self,
        field: &Field,
        vertices: &'s [Coord],
    ) -> SideNeighbours<'s> {
        let mut sides = FxHashMap::default();
        let touching = |own: Bounds| self.0.locate_in_envelope_intersecting(own.envelope());
        for place in bounds(field).into_iter().flat_map(touching) {
            for parcel in Parcel::all_in(place.data) {
                for ring in parcel.shape.rings() {
                    let ends = ring.iter().zip(ring.iter().cycle().skip(1));
                    sides.extend(ends.map(|(&a, &b)| (key(parcel.vertices(), a, b), parcel)));
                }
            }
        }
        SideNeighbours { vertices, sides }
    }
}

/// Neighbours share their corners bit for bit, and run along a common side in opposite directions.
pub(super) struct SideNeighbours<'a> {
    /// Of the field whose sides are asked about.
    vertices: &'a [Coord],
    /// Anticlockwise round their parcels.
    sides: FxHashMap<[u64; 4], Parcel<'a>>,
}

impl<'a> SideNeighbours<'a> {
    /// `None` where no parcel lies beyond this clockwise side.
    pub fn beyond(&self, side: &Side) -> Option<&Parcel<'a>> {
        self.sides.get(&key(self.vertices, side.from, side.to))
    }
}

fn key(vertices: &[Coord], from: u32, to: u32) -> [u64; 4] {
    let (from, to) = (vertices[from as usize], vertices[to as usize]);
    [from.x, from.y, to.x, to.y].map(f64::to_bits)
}

fn bounds(field: &Field) -> Option<Bounds> {
    let bounds = field.outline.bounding_rect()?;
    let corners = Rectangle::from_corners(bounds.min().into(), bounds.max().into());
    bounds.center().is_finite().then_some(corners)
}
