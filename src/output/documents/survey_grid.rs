//! The grid in which a field's corners are given to the surveyor.

use std::cell::RefCell;

use geo::{Coord, CoordsIter, MapCoords, MultiPolygon};

use crate::crs::Crs;
use crate::math::round_to;
use crate::messages::{Message, msg};
use crate::model::Field;

/// Chooses each field's grid by that field alone, so that other fields cannot change its figures.
pub(super) struct GridChooser<'a> {
    layer: &'a Crs,
    wanted: Option<Crs>,
}

impl<'a> GridChooser<'a> {
    /// `wanted` serves where it is a survey grid and the layer's system is not.
    pub fn new(layer: &'a Crs, wanted: Option<&str>) -> Result<Self, Message> {
        Ok(Self {
            layer,
            wanted: wanted.map(Crs::parse).transpose()?,
        })
    }

    /// The field's grid, and points of the layer in it, to the millimetre.
    pub fn project(&self, field: &Field, points: &[Coord]) -> Result<(Crs, Vec<Coord>), Message> {
        let place = field.outline.coords_iter().next();
        let grid = self.grid_at(place.ok_or_else(|| msg!(output_no_outline))?)?;
        let mut points = points.to_vec();
        if grid != *self.layer {
            self.layer.reprojection(&grid)?.apply(&mut points)?;
        }
        for point in &mut points {
            point.x = round_to(point.x, 3);
            point.y = round_to(point.y, 3);
        }
        Ok((grid, points))
    }

    /// Any outline in the field's grid, or `None` where either is too unsound to draw.
    pub fn outline(&self, field: &Field, outline: &MultiPolygon) -> Option<(Crs, MultiPolygon)> {
        let (grid, points) = self
            .project(field, &Vec::from_iter(outline.coords_iter()))
            .ok()?;
        let points = RefCell::new(points.into_iter());
        let outline = outline.map_coords(|point| points.borrow_mut().next().unwrap_or(point));
        let sound = outline
            .coords_iter()
            .all(|point| point.x.abs() + point.y.abs() < 1e9);
        sound.then_some((grid, outline))
    }

    fn grid_at(&self, place: Coord) -> Result<Crs, Message> {
        let own = self.layer.survey_grid(place)?;
        if own != *self.layer
            && let Some(wanted) = &self.wanted
        {
            let mut there = [place];
            self.layer.reprojection(wanted)?.apply(&mut there)?;
            if wanted.survey_grid(there[0])? == *wanted {
                return Ok(wanted.clone());
            }
        }
        Ok(own)
    }
}

/// What a surveyor can set an instrument by: the grid's name, or its parameters if it has none.
pub(super) fn title(grid: &Crs) -> String {
    let first_word = grid.name().split([' ', ',']).next().unwrap_or_default();
    let is_nameless = matches!(&*first_word.to_lowercase(), "" | "unknown" | "unnamed")
        || first_word.starts_with("+proj=");
    match is_nameless.then(|| grid.spatial_ref().to_proj4()) {
        // A spreadsheet would take a leading plus for a formula.
        Some(Ok(parameters)) => format!("PROJ: {}", parameters.replace(" +no_defs", "").trim()),
        _ => grid.name().to_owned(),
    }
}
