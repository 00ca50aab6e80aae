//! A field in the surveyor's grid: numbered corners, and the sides between them.

use geo::{Coord, Vector2DOps};

use super::survey_grid::{self, GridChooser};
use crate::cadastre::{clockwise_rings, corners};
use crate::math::round_to;
use crate::messages::{Message, msg};
use crate::model::{Division, Field, Shape};

/// Lengths and bearings come from the rounded coordinates, so that a list agrees with itself.
pub(super) struct StakeoutField<'a> {
    pub division: &'a Division,
    pub grid_title: String,
    /// The division's vertices in the grid, to the millimetre.
    pub points: Vec<Coord>,
    numbers: Vec<u32>,
}

/// A stretch of a parcel's boundary, between two positions in the field's vertices.
pub(super) struct Side {
    /// From 1.
    pub part: u32,
    /// From 1 within the part; 0 on its outer ring.
    pub hole: u32,
    pub from: u32,
    pub to: u32,
}

/// Splits [`StakeoutField::sides`] into its rings.
pub(super) fn rings(sides: &[Side]) -> impl Iterator<Item = &[Side]> {
    sides.chunk_by(|a, b| (a.part, a.hole) == (b.part, b.hole))
}

impl<'a> StakeoutField<'a> {
    pub fn new(
        field: &Field,
        division: &'a Division,
        grids: &GridChooser,
    ) -> Result<Self, Message> {
        let (grid, points) = grids
            .project(field, &division.vertices)
            .map_err(|cause| msg!(output_no_survey_grid, field = &field.id, cause))?;
        let mut numbers = vec![0; points.len()];
        for (vertex, number) in corners(division).into_iter().zip(1..) {
            numbers[vertex as usize] = number;
        }
        Ok(Self {
            division,
            grid_title: survey_grid::title(&grid),
            points,
            numbers,
        })
    }

    pub fn corner(&self, vertex: u32) -> u32 {
        self.numbers[vertex as usize]
    }

    pub fn point(&self, vertex: u32) -> Coord {
        self.points[vertex as usize]
    }

    /// To the millimetre, so that printed distances add up to their printed total.
    pub fn distance(&self, from: u32, to: u32) -> f64 {
        round_to((self.point(to) - self.point(from)).magnitude(), 3)
    }

    /// In degrees clockwise from grid north. Corners that round to one point have none.
    pub fn bearing(&self, side: &Side) -> Option<f64> {
        let step = self.point(side.to) - self.point(side.from);
        (step != Coord::zero()).then(|| step.x.atan2(step.y).to_degrees().rem_euclid(360.0))
    }

    /// Ring by ring, clockwise from the north-west.
    pub fn sides(&self, shape: &Shape) -> Vec<Side> {
        let places = (1..)
            .zip(shape.parts())
            .flat_map(|(part, rings)| (0..).zip(rings).map(move |(hole, _)| (part, hole)));
        let rings = clockwise_rings(shape, &self.division.vertices);
        rings
            .zip(places)
            .flat_map(|(ring, (part, hole))| {
                let ends = ring.clone().cycle().skip(1);
                ring.zip(ends).map(move |(from, to)| Side {
                    part,
                    hole,
                    from,
                    to,
                })
            })
            .collect()
    }
}
