//! Finds neighbours for the PDFs: the fields around a field, for the inset map, and the parcel on
//! the other side of each side of a parcel, for the parcel sheets.

use geo::{BoundingRect, Coord, Rect, Vector2DOps};
use rustc_hash::FxHashMap;

use crate::math::BoxIndex;
use crate::model::{Field, Outcome};
use crate::output::documents::parcel::Parcel;
use crate::output::documents::stakeout_field::Side;

/// Finds fields by their bounding boxes. A field without a usable outline is never found.
pub(super) struct FieldIndex<'a> {
    outcomes: &'a [Outcome],
    /// The bounding box of each outcome's field.
    boxes: Vec<Option<Rect>>,
    index: BoxIndex,
}

impl<'a> FieldIndex<'a> {
    pub fn new(outcomes: &'a [Outcome]) -> Self {
        let boxes = Vec::from_iter(outcomes.iter().map(|outcome| bounds(&outcome.field)));
        let index = BoxIndex::new(boxes.iter().copied());
        Self {
            outcomes,
            boxes,
            index,
        }
    }

    /// The fields whose boxes lie near the centre of `field`: within `reach` times the diagonal of
    /// its own box. The nearest comes first, and `field` itself is among them.
    pub fn near(&self, field: &Field, reach: f64) -> Vec<&'a Field> {
        let Some(own) = bounds(field) else {
            return Vec::new();
        };
        let (centre, limit) = (own.center(), reach * (own.max() - own.min()).magnitude());
        let with_distance = |position: usize| {
            let other = self.boxes[position]?;
            let nearest = Coord {
                x: centre.x.clamp(other.min().x, other.max().x),
                y: centre.y.clamp(other.min().y, other.max().y),
            };
            let squared = (nearest - centre).magnitude_squared();
            (squared <= limit * limit).then_some((squared, position))
        };
        let candidates = self.index.near_unsorted(Rect::new(centre, centre), limit);
        let mut found = Vec::from_iter(candidates.filter_map(with_distance));
        found.sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
        Vec::from_iter(
            found
                .iter()
                .map(|&(_, position)| &self.outcomes[position].field),
        )
    }

    /// Indexes the sides of all parcels in `field`, and in the fields whose boxes touch its box.
    /// `vertices` are those of `field`.
    pub fn side_neighbours<'s>(
        &'s self,
        field: &Field,
        vertices: &'s [Coord],
    ) -> SideNeighbours<'s> {
        let mut sides = FxHashMap::default();
        let touching = |own| self.index.near(own, 0.0);
        for position in bounds(field).into_iter().flat_map(touching) {
            for parcel in Parcel::all_in(&self.outcomes[position]) {
                for ring in parcel.shape.rings() {
                    let ends = ring.iter().zip(ring.iter().cycle().skip(1));
                    sides.extend(ends.map(|(&a, &b)| (key(parcel.vertices(), a, b), parcel)));
                }
            }
        }
        SideNeighbours { vertices, sides }
    }
}

/// Finds the parcel on the other side of a side.
///
/// Two neighbours have exactly the same coordinates for their common corners, and their rings pass
/// the common side in opposite directions. So a side that runs clockwise around one parcel is found
/// among the anticlockwise sides of its neighbour.
pub(super) struct SideNeighbours<'a> {
    /// The vertices of the field whose sides are looked up.
    vertices: &'a [Coord],
    /// The parcel of each side. Sides run anticlockwise around their parcels.
    sides: FxHashMap<[u64; 4], Parcel<'a>>,
}

impl<'a> SideNeighbours<'a> {
    /// The parcel on the other side of this clockwise side. `None` if there is no parcel there.
    pub fn beyond(&self, side: &Side) -> Option<&Parcel<'a>> {
        self.sides.get(&key(self.vertices, side.from, side.to))
    }
}

/// The coordinates of a side's two ends, in a form that can be hashed.
fn key(vertices: &[Coord], from: u32, to: u32) -> [u64; 4] {
    let (from, to) = (vertices[from as usize], vertices[to as usize]);
    [from.x, from.y, to.x, to.y].map(f64::to_bits)
}

fn bounds(field: &Field) -> Option<Rect> {
    let bounds = field.outline.bounding_rect()?;
    bounds.center().is_finite().then_some(bounds)
}
