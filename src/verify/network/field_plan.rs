//! One field as the check of the network sees it.

use geo::orient::{Direction, Orient};
use geo::{BoundingRect, Coord, CoordsIter, Intersects, Line, MultiPolygon, Rect};

use crate::crs::map_points;
use crate::messages::Message;
use crate::model::{Corridor, MIN_INLET, Outcome};
use crate::verify::division;
use crate::verify::field_pieces::Role;

/// A piece that reaches this many metres beyond its field's box is left out. It is a fault
/// already, and an overlay of it would lose too many digits.
const MAX_STRAY: f64 = 1_000.0;

/// All geometry is in the metres of the cluster, and each ring has its land to the left.
pub(in crate::verify) struct FieldPlan<'a> {
    pub outcome: &'a Outcome,
    pub outline: MultiPolygon,
    /// As the layer has them now. A field that was not cut has none.
    pub pieces: Vec<(Role, MultiPolygon)>,
    /// The tracks and ditches as the run saved them.
    pub saved_corridors: Vec<(Role, MultiPolygon)>,
    /// The lines of the site's roads and of its canals, by [`Corridor`].
    pub site_lines: [Vec<Line>; 2],
}

impl<'a> FieldPlan<'a> {
    /// `pieces` are in the system of `outcome`.
    pub fn new<'b>(
        outcome: &'a Outcome,
        pieces: impl Iterator<Item = (Role, &'b MultiPolygon)>,
        to_metres: impl Fn(&mut [Coord]) -> Result<(), Message>,
    ) -> Result<Self, Message> {
        let measure = |shape: &MultiPolygon| {
            map_points(shape, &to_metres).map(|shape| shape.orient(Direction::Default))
        };
        let outline = measure(&outcome.field.outline)?;
        let margin = Coord::from((MAX_STRAY, MAX_STRAY));
        let limits =
            (outline.bounding_rect()).map(|it| Rect::new(it.min() - margin, it.max() + margin));
        let is_near = |shape: &MultiPolygon| {
            limits.is_some_and(|limits| shape.coords_iter().all(|at| limits.intersects(&at)))
        };
        let pieces = pieces.map(|(role, shape)| {
            let shape = measure(shape).ok().filter(is_near);
            (role, shape.unwrap_or_else(MultiPolygon::empty))
        });
        let mut saved_corridors = Vec::new();
        if let Some(cut) = &outcome.division {
            for (shape, declaration) in division::corridors(outcome, cut) {
                saved_corridors.push((declaration.role, measure(&shape.to_geo(&cut.vertices))?));
            }
        }
        let [roads, canals] = Corridor::BOTH.map(|corridor| {
            let lines = outcome.field.site.sources(corridor).lines().iter();
            let mut ends = Vec::from_iter(lines.flat_map(|line| [line.start, line.end]));
            to_metres(&mut ends)?;
            Ok::<_, Message>(ends.chunks(2).map(|it| Line::new(it[0], it[1])).collect())
        });
        Ok(Self {
            outcome,
            pieces: pieces.collect(),
            outline,
            saved_corridors,
            site_lines: [roads?, canals?],
        })
    }

    /// The metres of boundary that a plot needs on the roads and tracks, or on the water.
    pub fn needed(&self, corridor: Corridor) -> f64 {
        match corridor {
            Corridor::Track => self.outcome.rules.min_frontage,
            Corridor::Ditch => MIN_INLET,
        }
    }
}
