//! Finds the ring that lies around a point, or around another ring.
//!
//! Shapefiles and drawings store rings without saying which is a hole in which. An R-tree of
//! bounding boxes gives the candidates, and a point-in-polygon test decides among them.

use std::cell::OnceCell;

use geo::indexed::IntervalTreeMultiPolygon;
use geo::{Area, BoundingRect, Contains, Coord, LineString, Polygon, Rect};

use crate::math::BoxIndex;

/// A ring with this many points gets an index of its sides, to speed up point-in-polygon tests.
const MIN_POINTS_TO_INDEX: usize = 100;

/// Closed rings, each known by its position in the list that the index was made from.
pub(super) struct RingIndex {
    rings: Vec<Ring>,
    boxes: BoxIndex,
}

struct Ring {
    polygon: Polygon,
    area: f64,
    index: OnceCell<IntervalTreeMultiPolygon<f64>>,
}

impl Ring {
    fn contains(&self, point: Coord) -> bool {
        if self.polygon.exterior().0.len() < MIN_POINTS_TO_INDEX {
            return self.polygon.contains(&point);
        }
        let index = || IntervalTreeMultiPolygon::new(&self.polygon.clone().into());
        self.index.get_or_init(index).contains(&point)
    }
}

impl RingIndex {
    /// The coordinates must be finite.
    pub fn new(rings: impl IntoIterator<Item = LineString>) -> Self {
        let ring = |ring| {
            let polygon = Polygon::new(ring, Vec::new());
            Ring {
                area: polygon.unsigned_area(),
                polygon,
                index: OnceCell::new(),
            }
        };
        let rings: Vec<_> = rings.into_iter().map(ring).collect();
        Self {
            boxes: BoxIndex::new(rings.iter().map(|ring| ring.polygon.bounding_rect())),
            rings,
        }
    }

    pub fn count(&self) -> usize {
        self.rings.len()
    }

    pub fn ring(&self, position: usize) -> &LineString {
        self.rings[position].polygon.exterior()
    }

    pub fn area(&self, position: usize) -> f64 {
        self.rings[position].area
    }

    /// The smallest ring around `point`.
    pub fn around(&self, point: Coord) -> Option<usize> {
        self.smallest(point, |ring| ring.contains(point))
    }

    /// The smallest ring around the ring at `position`.
    pub fn parent(&self, position: usize) -> Option<usize> {
        // A hole may touch its shell, or stick out a little. So up to 16 points along the ring are
        // tested, and it counts as inside if more than half of them are.
        let points = &self.ring(position).0;
        let spread = points.windows(2).step_by(points.len().div_ceil(8).max(1));
        let samples: Vec<_> = spread
            .flat_map(|side| [side[0], (side[0] + side[1]) / 2.0])
            .collect();
        let centre = self.rings[position].polygon.bounding_rect()?.center();
        self.smallest(centre, |ring| {
            let inside = || {
                samples
                    .iter()
                    .filter(|&&point| ring.contains(point))
                    .count()
            };
            ring.area > self.rings[position].area && 2 * inside() > samples.len()
        })
    }

    /// The smallest ring whose bounding box holds `point` and that `encloses` accepts.
    fn smallest(&self, point: Coord, encloses: impl Fn(&Ring) -> bool) -> Option<usize> {
        let mut near = Vec::from_iter(self.boxes.near_unsorted(Rect::new(point, point), 0.0));
        near.sort_by(|&a, &b| {
            self.rings[a]
                .area
                .total_cmp(&self.rings[b].area)
                .then(a.cmp(&b))
        });
        near.into_iter()
            .find(|&position| encloses(&self.rings[position]))
    }
}

/// Polygons from rings in any order and winding: a ring inside a shell (an outer ring) is a
/// hole, and a ring inside a hole is a shell again.
pub(super) fn polygons(mut rings: Vec<LineString>) -> Vec<Polygon> {
    if rings.len() == 1 {
        return vec![Polygon::new(rings.remove(0), Vec::new())];
    }
    let rings = RingIndex::new(rings);
    let parents: Vec<_> = (0..rings.count()).map(|ring| rings.parent(ring)).collect();
    let is_shell =
        |ring: usize| std::iter::successors(parents[ring], |&up| parents[up]).count() % 2 == 0;
    let mut children = vec![Vec::new(); rings.count()];
    for (ring, parent) in parents.iter().enumerate() {
        if let Some(parent) = parent {
            children[*parent].push(ring);
        }
    }
    let polygon = |shell: usize| {
        let holes = children[shell].iter().copied();
        Polygon::new(
            rings.ring(shell).clone(),
            holes.map(|hole| rings.ring(hole).clone()).collect(),
        )
    };
    (0..rings.count())
        .filter(|&ring| is_shell(ring))
        .map(polygon)
        .collect()
}
