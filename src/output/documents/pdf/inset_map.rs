//! The small map beside a field's main map. It shows where the field lies among the fields around
//! it.

use geo::{BoundingRect, Coord, GeometryCollection, MapCoords, MultiPolygon, Rect};

use super::canvas::{Canvas, GREY, INK, LIGHT_GREY, Pen};
use super::label;
use super::page_frame::PageFrame;
use crate::model::Field;

const MAX_FIELDS: usize = 40;
/// Fields are shown up to this many times the field's own diagonal away. With farther ones, the
/// field itself would shrink to a dot.
const REACH: f64 = 10.0;

/// Draws the inset in `frame`. Draws nothing if no other field is near.
pub(super) fn draw(canvas: &mut Canvas, page: &PageFrame, frame: Rect, field: &Field) {
    let fields: Vec<(&Field, MultiPolygon)> = page
        .field_index
        .near(field, REACH)
        .into_iter()
        .take(MAX_FIELDS)
        .filter_map(|other| Some((other, page.grids.outline(field, &other.outline)?.1)))
        .collect();
    let all: GeometryCollection = fields.iter().map(|(_, shape)| shape.clone()).collect();
    let Some(ground) = all.bounding_rect().filter(|_| fields.len() > 1) else {
        return;
    };
    let scale = 0.92 * (frame.width() / ground.width()).min(frame.height() / ground.height());
    let on_paper = |point: Coord| {
        let Coord { x, y } = (point - ground.center()) * scale;
        frame.center() + Coord { x, y: -y }
    };
    canvas.rectangle(frame, None, Some(Pen(LIGHT_GREY, 0.5)));
    for (other, shape) in fields.iter().rev() {
        let shape = shape.map_coords(on_paper);
        let (fill, ink) = if other.id == field.id {
            (0xf2_c1_4e, INK)
        } else {
            (0xee_f0_ec, GREY)
        };
        canvas.shape(&shape, Some(fill), Some(Pen(ink, 0.4)));
        label::draw(canvas, &shape, &[&[&other.id], &[""]], 7.0, ink);
    }
}
