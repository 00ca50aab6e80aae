//! Makes up fields as they lie in the Red River delta: in bands between canals and roads, around a
//! village.
//!
//! Each field is a template shape, stretched onto a quadrilateral of its band. Only arithmetic and
//! square roots are used, because they give the same bits on every machine.

use geo::{Area, Coord, LineString, Polygon, Vector2DOps, coord};

use super::names;
use crate::optimisation::StableRng;

/// A household's land on average, in m².
const MEAN_HOLDING: f64 = 1_400.0;
const CANAL_WIDTH: f64 = 9.0;
const ROAD_WIDTH: f64 = 6.0;
const LANE_WIDTH: f64 = 3.5;

/// A gap is drawn this much too wide on each side, in metres, so that it reaches into every bend.
const GAP_MARGIN: f64 = 1.0;

pub(super) struct Landscape {
    pub fields: Vec<GeneratedField>,
    /// Where the roads run. Each gap overlaps the fields beside it a little.
    pub road_gaps: Vec<Polygon>,
    pub canal_gaps: Vec<Polygon>,
    /// The unit vector across the bands.
    pub east: Coord,
}

/// The corners of the fields' and the gaps' quadrilaterals, before the commune is turned.
struct Quadrilaterals {
    cells: Vec<[Coord; 4]>,
    /// For canals, and for roads.
    gaps: [Vec<[Coord; 4]>; 2],
}

pub(super) struct GeneratedField {
    pub id: String,
    pub name: String,
    pub hamlet: &'static str,
    /// In metres from the commune's corner, to the centimetre.
    pub outline: Polygon,
    /// The unit vector along its first side.
    pub axis: Coord,
}

impl GeneratedField {
    pub fn area(&self) -> f64 {
        self.outline.unsigned_area()
    }
}

/// The shape of a field in the unit square: its outer ring, anticlockwise, and its pond or nothing.
#[derive(Clone, Copy)]
struct Template(&'static [(f64, f64)], &'static [(f64, f64)]);

const SQUARE: &[(f64, f64)] = &[(0.0, 0.0), (1.0, 0.0), (1.0, 1.0), (0.0, 1.0)];
/// A field that narrows against the dyke.
const TAPER: Template = Template(&[(0.0, 0.0), (1.0, 0.0), (1.0, 0.28), (0.0, 1.0)], &[]);
#[rustfmt::skip]
const IRREGULAR_TEMPLATES: [Template; 5] = [
    // With a pond.
    Template(SQUARE, &[(0.52, 0.42), (0.51, 0.56), (0.55, 0.65), (0.64, 0.66), (0.69, 0.57), (0.68, 0.44), (0.6, 0.38)]),
    // L, U, T and another L, around homesteads and graves.
    Template(&[(0.0, 0.0), (1.0, 0.0), (1.0, 0.52), (0.55, 0.52), (0.55, 1.0), (0.0, 1.0)], &[]),
    Template(&[(0.0, 0.0), (1.0, 0.0), (1.0, 1.0), (0.66, 1.0), (0.66, 0.5), (0.36, 0.5), (0.36, 1.0), (0.0, 1.0)], &[]),
    Template(&[(0.0, 0.0), (1.0, 0.0), (1.0, 0.55), (0.74, 0.55), (0.74, 1.0), (0.28, 1.0), (0.28, 0.55), (0.0, 0.55)], &[]),
    Template(&[(0.0, 0.0), (1.0, 0.0), (1.0, 1.0), (0.35, 1.0), (0.35, 0.58), (0.0, 0.58)], &[]),
];

/// A road or canal between two bands of fields. Its centre line is `x = at + lean * y`.
#[derive(Clone, Copy)]
struct Corridor {
    at: f64,
    lean: f64,
    width: f64,
}

/// Makes `count` fields that together have about enough land for the households.
pub(super) fn lay_out(count: usize, households: usize, rng: &mut StableRng) -> Landscape {
    let side = (MEAN_HOLDING * households as f64 / count as f64).sqrt() * 1.04;
    let Quadrilaterals { cells, gaps } = quadrilaterals(count, side, rng);
    let templates = templates(count, rng);
    // The whole commune is turned, so that no side runs exactly east or north.
    let east = unit(coord! { x: 1.0, y: rng.between(0.2, 0.45) });
    let turned = |point: Coord| east * point.x + east.left() * point.y;
    let hamlets = count.div_ceil(8).min(names::HAMLETS.len());
    let digits = count.to_string().len().max(2);
    let fields = (cells.into_iter().zip(templates).enumerate())
        .map(|(position, (corners, Template(outer, pond)))| {
            let [a, b, c, d] = corners.map(turned);
            // Bilinear interpolation from the unit square to the quadrilateral.
            let place = |&(u, v): &(f64, f64)| {
                (a * (1.0 - u) + b * u) * (1.0 - v) + (d * (1.0 - u) + c * u) * v
            };
            let mut ring = |template: &[(f64, f64)]| {
                with_survey_noise(template.iter().map(place).collect(), rng)
            };
            let ponds = (!pond.is_empty()).then(|| ring(pond));
            GeneratedField {
                id: format!("F{:0digits$}", position + 1),
                name: names::field(position),
                hamlet: names::HAMLETS[position * hamlets / count],
                outline: Polygon::new(ring(outer), ponds.into_iter().collect()),
                axis: unit(b - a),
            }
        })
        .collect();
    let gap = |corners: &[Coord; 4]| {
        Polygon::new(corners.iter().copied().map(turned).collect(), Vec::new())
    };
    let [canal_gaps, road_gaps] = gaps.map(|gaps| gaps.iter().map(gap).collect());
    Landscape {
        fields,
        road_gaps,
        canal_gaps,
        east,
    }
}

/// The bands go from west to east, and the fields of a band from south to north. The lanes between
/// them are roads and canals by turns. `side` is the side of a square of a field's mean area.
fn quadrilaterals(count: usize, side: f64, rng: &mut StableRng) -> Quadrilaterals {
    let bands = ((count as f64).sqrt().round() as usize).max(1);
    // The middle band has one empty place, for the village.
    let village = (bands > 2).then_some(bands / 2);
    let places = count + usize::from(village.is_some());
    let depth = side / 1.35;
    let mut corridor = |position: usize, at: f64| Corridor {
        at,
        lean: (position as f64 / bands as f64 - 0.5) * 0.3 + rng.between(-0.1, 0.1) / bands as f64,
        width: [CANAL_WIDTH, ROAD_WIDTH][position % 2],
    };
    let mut corridors = vec![corridor(0, 0.0)];
    for band in 0..bands {
        let width = side * [1.3, 1.55, 1.1, 1.45, 1.25][band % 5] + CANAL_WIDTH;
        corridors.push(corridor(band + 1, corridors[band].at + width));
    }
    let (mut cells, mut gaps) = (Vec::new(), [Vec::new(), Vec::new()]);
    // How far south and north each corridor must reach.
    let mut reach = vec![(f64::MAX, f64::MIN); corridors.len()];
    for (band, sides) in corridors.windows(2).enumerate() {
        let (west, east) = (sides[0], sides[1]);
        let rows = places * (band + 1) / bands - places * band / bands;
        // Lanes cross a band nearly at right angles, so together the bands form an arc.
        let tilt = -(west.lean + east.lean) / 2.0 * (east.at - west.at);
        let arc = west.at * (1.0 - west.at / corridors[bands].at) * 0.15;
        let mut south = arc + depth * (rng.between(-0.35, 0.35) - rows as f64 / 2.0);
        let mut south_tilt = tilt;
        for row in 0..=rows {
            let (low, high) = (south - LANE_WIDTH - GAP_MARGIN, south + GAP_MARGIN);
            gaps[(row + 1) % 2].push([
                corner(west, 1.0, low),
                corner(east, -1.0, low + south_tilt),
                corner(east, -1.0, high + south_tilt),
                corner(west, 1.0, high),
            ]);
            for (reach, tilt) in reach[band..].iter_mut().zip([0.0, south_tilt]) {
                *reach = (reach.0.min(low + tilt), reach.1.max(high + tilt));
            }
            if row == rows {
                break;
            }
            let north = south + depth * rng.between(0.78, 1.25);
            let north_tilt = tilt + depth * rng.between(-0.06, 0.06);
            if village != Some(band) || row != rows / 2 {
                cells.push([
                    corner(west, 1.0, south),
                    corner(east, -1.0, south + south_tilt),
                    corner(east, -1.0, north + north_tilt),
                    corner(west, 1.0, north),
                ]);
            }
            (south, south_tilt) = (north + LANE_WIDTH, north_tilt);
        }
    }
    for (position, (corridor, (south, north))) in corridors.into_iter().zip(reach).enumerate() {
        let side = 1.0 + 2.0 * GAP_MARGIN / corridor.width;
        let corners = [(-side, south), (side, south), (side, north), (-side, north)];
        gaps[position % 2].insert(0, corners.map(|(side, y)| corner(corridor, side, y)));
    }
    Quadrilaterals { cells, gaps }
}

/// A point of a corridor's east edge if `side` is 1, and of its west edge if it is -1.
fn corner(corridor: Corridor, side: f64, y: f64) -> Coord {
    coord! { x: corridor.at + corridor.lean * y + side * corridor.width / 2.0, y: y }
}

/// A shape for each field. About a quarter are irregular, and the last one tapers.
fn templates(count: usize, rng: &mut StableRng) -> Vec<Template> {
    let mut templates = vec![Template(SQUARE, &[]); count - 1];
    let odd = (count / 3).min(IRREGULAR_TEMPLATES.len()).max(count / 5);
    for (template, odd) in templates
        .iter_mut()
        .zip(IRREGULAR_TEMPLATES.iter().cycle().take(odd))
    {
        *template = *odd;
    }
    rng.shuffle(&mut templates);
    templates.push(if count > 1 {
        TAPER
    } else {
        Template(SQUARE, &[])
    });
    templates
}

/// Adds a slight bend to most long sides, as a real survey would show, and rounds to centimetres.
fn with_survey_noise(corners: Vec<Coord>, rng: &mut StableRng) -> LineString {
    let mut ring = Vec::new();
    for (position, &from) in corners.iter().enumerate() {
        let along = corners[(position + 1) % corners.len()] - from;
        ring.push(from);
        if length(along) > 60.0 && rng.below(3) > 0 {
            let aside = unit(along).left() * rng.between(-0.6, 0.9);
            ring.push(from + along * rng.between(0.3, 0.7) + aside);
        }
    }
    ring.into_iter().map(to_centimetres).collect()
}

pub(super) fn to_centimetres(point: Coord) -> Coord {
    coord! { x: (point.x * 100.0).round() / 100.0, y: (point.y * 100.0).round() / 100.0 }
}

/// geo's `magnitude` uses `hypot`, whose last bit may differ between machines.
fn length(vector: Coord) -> f64 {
    (vector.x * vector.x + vector.y * vector.y).sqrt()
}

fn unit(vector: Coord) -> Coord {
    vector / length(vector)
}
