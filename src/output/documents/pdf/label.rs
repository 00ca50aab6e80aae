//! Places a label inside a parcel on a PDF page.
//!
//! The caller gives several variants of the label, from the fullest to the shortest. This file
//! finds a point well inside the parcel, measures the free space around it, and draws the fullest
//! variant that fits at a readable size. The text runs along the parcel's longest side or across
//! it.

use geo::{
    Area, BoundingRect, Contains, Coord, Distance, Euclidean, InteriorPoint, Line, LinesIter,
    MultiPolygon, Polygon, Vector2DOps, coord,
};

use super::canvas::{Canvas, Colour, Pen, TextStyle, WHITE};

const LINE_SPACING: f64 = 1.2;
/// If a variant would be smaller than this many points, the next shorter one is tried.
const MIN_READABLE_SIZE: f64 = 5.5;
/// Text of at least this size keeps the more horizontal direction, even if the other direction
/// would allow larger text.
const COMFORTABLE_SIZE: f64 = 8.0;

/// The free space around `centre` for text that runs in the direction `along`.
#[derive(Clone, Copy)]
struct LabelSpace {
    centre: Coord,
    along: Coord,
    length: f64,
    height: f64,
}

/// Draws the first of `variants` that is readable, or else the last one. Each variant is a list of
/// lines, of which the first is bold. `largest` is the largest font size to use.
///
/// In a shape of several parts, the smaller parts get the last variant, so that the area is not
/// printed twice.
pub(super) fn draw(
    canvas: &mut Canvas,
    shape: &MultiPolygon,
    mut variants: &[&[&str]],
    largest: f64,
    colour: Colour,
) {
    let mut parts: Vec<&Polygon> = shape.iter().collect();
    parts.sort_by(|a, b| b.unsigned_area().total_cmp(&a.unsigned_area()));
    for part in parts {
        draw_in_part(canvas, part, variants, largest, colour);
        variants = &variants[variants.len() - 1..];
    }
}

/// Labels a track or a ditch along its longest side, with the first of `variants` that is short
/// enough, or else the last one. If the corridor is too narrow for readable text, the text overlaps
/// the neighbours on a white band.
pub(super) fn draw_on_corridor(
    canvas: &mut Canvas,
    shape: &MultiPolygon,
    variants: &[&str],
    colour: Colour,
) {
    for part in shape {
        let sides: Vec<Line> = part.lines_iter().collect();
        let Some((side, along)) = longest(&sides) else {
            continue;
        };
        let beside = [along.left(), along.right()]
            .map(|aside| side.start + side.delta() / 2.0 + aside * 1e-3);
        let inside = if part.contains(&beside[0]) {
            beside[0]
        } else {
            beside[1]
        };
        let (middle, width) = chord(&sides, inside, along.left());
        // Where a branch leaves, the line across runs into that branch.
        let mean_width = 2.0 * part.unsigned_area()
            / sides
                .iter()
                .map(|side| side.delta().magnitude())
                .sum::<f64>();
        let (centre, width) = match width > 2.0 * mean_width {
            true => (
                inside + (middle - inside) * (mean_width / width),
                mean_width,
            ),
            false => (middle, width),
        };
        let size = (width / LINE_SPACING).clamp(MIN_READABLE_SIZE, COMFORTABLE_SIZE);
        let style = TextStyle::sized(size).bold().coloured(colour).centred();
        let room = 0.84 * side.delta().magnitude();
        let fitting = variants
            .iter()
            .find(|text| canvas.width(text, style) <= room);
        let text = fitting.unwrap_or(&variants[variants.len() - 1]);
        let along = upright(along);
        if width < size {
            let half = along * (canvas.width(text, style) / 2.0 + 1.0);
            canvas.line(centre - half, centre + half, Pen(WHITE, size));
        }
        canvas.rotated_text(centre + along.left() * 0.36 * size, along, text, style);
    }
}

/// The longest side, and its direction as a unit vector.
fn longest(sides: &[Line]) -> Option<(Line, Coord)> {
    let length = |side: &Line| side.delta().magnitude();
    let side = sides
        .iter()
        .max_by(|a, b| length(a).total_cmp(&length(b)))?;
    Some((*side, side.delta().try_normalize()?))
}

fn draw_in_part(
    canvas: &mut Canvas,
    shape: &Polygon,
    variants: &[&[&str]],
    largest: f64,
    colour: Colour,
) {
    let spaces = spaces(shape);
    let style = |size, position| TextStyle {
        bold: position == 0,
        ..TextStyle::sized(size).coloured(colour).centred()
    };
    for (rank, lines) in variants.iter().enumerate() {
        let widths = lines
            .iter()
            .enumerate()
            .map(|(i, line)| canvas.width(line, style(1.0, i)));
        let (width, height) = (
            widths.fold(0.0, f64::max),
            LINE_SPACING * lines.len() as f64,
        );
        let size_in = |space: &LabelSpace| {
            (0.84 * space.length / width)
                .min(0.9 * space.height / height)
                .min(largest)
        };
        // The steeper direction is chosen only if it makes the text clearly larger.
        let better = |a: LabelSpace, b: LabelSpace| {
            if size_in(&a) < COMFORTABLE_SIZE && size_in(&b) > 1.15 * size_in(&a) {
                b
            } else {
                a
            }
        };
        let Some(space) = spaces.iter().copied().reduce(better) else {
            return;
        };
        let size = size_in(&space).max(1.0);
        if size >= MIN_READABLE_SIZE || rank + 1 == variants.len() {
            for (position, line) in lines.iter().enumerate() {
                let drop = size * (LINE_SPACING * position as f64 + 0.95 - height / 2.0);
                let at = space.centre + space.along.left() * drop;
                canvas.rotated_text(at, space.along, line, style(size, position));
            }
            return;
        }
    }
}

/// `along` or its opposite, whichever lets text read from left to right or upwards.
pub(super) fn upright(along: Coord) -> Coord {
    if along.x < 0.02 * along.y {
        -along
    } else {
        along
    }
}

/// The space along the shape's longest side and the space across it. The more horizontal one is
/// first.
fn spaces(shape: &Polygon) -> Vec<LabelSpace> {
    let Some(inside) = shape.interior_point() else {
        return Vec::new();
    };
    let sides: Vec<Line> = shape.lines_iter().collect();
    let along = longest(&sides).map_or(coord! { x: 1.0, y: 0.0 }, |(_, along)| along);
    let centre = best_centre(shape, &sides, inside.0, along);
    let (_, height) = chord(&sides, centre, along.left());
    let (middle, length) = chord(&sides, centre, along);
    let length = length - 2.0 * (middle - centre).magnitude();
    let space = |along, length, height| LabelSpace {
        centre,
        along: upright(along),
        length,
        height,
    };
    let mut spaces = vec![
        space(along, length, height),
        space(along.left(), height, length),
    ];
    spaces.sort_by(|a, b| b.along.x.total_cmp(&a.along.x));
    spaces
}

/// The point to centre the label on. This is normally the middle of the shape. If the middle is
/// close to a notch or a hole, 25 other points are tried, and the one farthest from the boundary
/// wins.
fn best_centre(shape: &Polygon, sides: &[Line], inside: Coord, along: Coord) -> Coord {
    let centred = |point| {
        let directions = [along.left(), along, along.left()];
        directions
            .into_iter()
            .fold(point, |point, direction| chord(sides, point, direction).0)
    };
    let clearance = |point: Coord| {
        let distances = sides.iter().map(|side| Euclidean.distance(point, side));
        distances.fold(f64::INFINITY, f64::min)
    };
    let middle = centred(inside);
    let [across, length] = [along.left(), along].map(|way| chord(sides, middle, way).1);
    let Some(bounds) = shape
        .bounding_rect()
        .filter(|_| clearance(middle) < 0.35 * across.min(length))
    else {
        return middle;
    };
    let shares = [0.1, 0.3, 0.5, 0.7, 0.9];
    let sample =
        |x: f64, y: f64| bounds.min() + coord! { x: x * bounds.width(), y: y * bounds.height() };
    shares
        .iter()
        .flat_map(|&x| shares.map(|y| sample(x, y)))
        .filter(|point| shape.contains(point))
        .map(centred)
        .fold(middle, |best, point| {
            if clearance(point) > clearance(best) {
                point
            } else {
                best
            }
        })
}

/// Follows the line through `inside` in both directions up to the nearest sides. Returns the middle
/// and the length of that piece.
fn chord(sides: &[Line], inside: Coord, along: Coord) -> (Coord, f64) {
    let (mut back, mut ahead) = (f64::NEG_INFINITY, f64::INFINITY);
    for side in sides {
        let [start, end] = [side.start, side.end].map(|p| along.wedge_product(p - inside));
        if (start > 0.0) != (end > 0.0) {
            let crossing = side.start + side.delta() * (start / (start - end));
            match along.dot_product(crossing - inside) {
                reach if reach > 0.0 => ahead = ahead.min(reach),
                reach => back = back.max(reach),
            }
        }
    }
    if (ahead - back).is_finite() {
        (inside + along * back.midpoint(ahead), ahead - back)
    } else {
        (inside, 0.0)
    }
}
