//! A layer of fixed objects: graves, wells, pumps and buildings, each with its household.

use std::path::Path;

use geo::{Area, BooleanOps, BoundingRect, Coord, MultiPolygon, Point, Rect};

use super::features::read_features;
use super::zone_cover::grown;
use crate::crs::{Crs, LocalFrame};
use crate::failure::Failure;
use crate::input::Layer;
use crate::math::BoxIndex;
use crate::messages::{Message, list, msg};
use crate::model::{FixedObject, without_personal_numbers};

/// The names of the column of households, in the order in which they are tried.
const HOUSEHOLD_COLUMNS: [&str; 10] = [
    "household",
    "holder",
    "owner",
    "chu_ho",
    "ten_chu",
    "ten_chu_ho",
    "ho_ten",
    "ho_va_ten",
    "ho",
    "label",
];
/// The names of a column that identifies the household.
const ID_COLUMNS: [&str; 5] = ["household_id", "holder_id", "ma_ho", "cccd", "cmnd"];
/// The names of the column that says what an object is.
const NAME_COLUMNS: [&str; 7] = [
    "name",
    "object",
    "kind",
    "type",
    "ten",
    "loai",
    "cong_trinh",
];
/// A point stands for a square with this side, in metres.
const POINT_SIDE: f64 = 0.1;
/// An object lies in a field that has this share of it, or [`MIN_AREA`]. Less comes from digitising.
const MIN_SHARE: f64 = 0.05;
/// In m².
const MIN_AREA: f64 = 1.0;

/// Returns each object with the identifier of its household, which may be empty. `id_column` is the
/// user's name for that column. An object is named by what the layer calls it, and by its feature's number.
pub(super) fn objects_of_layer(
    layer: &Layer,
    path: &Path,
    id_column: Option<&str>,
) -> Result<Vec<(FixedObject, String)>, Failure> {
    let find = |names: &[&str]| names.iter().find_map(|name| layer.column(name));
    let id = find(id_column.as_slice()).or_else(|| find(&ID_COLUMNS));
    let (household, label) = (find(&HOUSEHOLD_COLUMNS), find(&NAME_COLUMNS));
    if household.or(id).is_none() && !layer.features.is_empty() {
        return Err(Failure::input(
            path,
            msg!(site_no_household_column, known = list(&layer.columns)),
        ));
    }
    let objects = read_features(layer, path, |feature, number| {
        let [household, id, label] = [household, id, label]
            .map(|column| column.map_or("", |column| &feature.values[column]));
        if household.is_empty() && id.is_empty() {
            return Err(msg!(site_object_without_household));
        } else if !feature.lines.is_empty() {
            return Err(msg!(site_object_is_line));
        }
        let name = format!("{} #{number}", without_personal_numbers(label));
        let parts = feature.outline.iter().map(|part| Ok(part.clone().into()));
        let outlines = parts.chain(
            feature
                .points
                .iter()
                .map(|&point| square_around(point, &layer.crs)),
        );
        let object = |outline: Result<MultiPolygon, Message>| {
            let object = FixedObject {
                name: name.trim_start().to_owned(),
                household: household.into(),
                outline: outline?,
            };
            Ok((object, id.to_owned()))
        };
        outlines.map(object).collect::<Result<Vec<_>, Message>>()
    })?;
    Ok(objects.concat())
}

fn square_around(point: Coord, crs: &Crs) -> Result<MultiPolygon, Message> {
    let at = Rect::new(point, point).to_polygon().into();
    let (frame, mut centre) = (LocalFrame::around(crs, [&at])?, [point]);
    frame.points_to_local(&mut centre)?;
    frame.to_layer(
        &grown(Point(centre[0]).bounding_rect(), POINT_SIDE / 2.0)
            .to_polygon()
            .into(),
    )
}

/// For each object, the positions of the outlines that it lies in, each with the part of it there.
pub(crate) fn locate_objects(
    objects: &[FixedObject],
    outlines: &[&MultiPolygon],
    crs: &Crs,
) -> Vec<Vec<(usize, FixedObject)>> {
    if objects.is_empty() {
        return Vec::new();
    }
    let index = BoxIndex::new(outlines.iter().map(|outline| outline.bounding_rect()));
    let locate = |object: &FixedObject| {
        let near = object
            .outline
            .bounding_rect()
            .map_or_else(Vec::new, |bounds| index.near(bounds, 0.0));
        let part = |field: usize| {
            let outline = part_inside(&object.outline, outlines[field], crs)?;
            Some((
                field,
                FixedObject {
                    outline,
                    ..object.clone()
                },
            ))
        };
        near.into_iter().filter_map(part).collect()
    };
    objects.iter().map(locate).collect()
}

fn part_inside(object: &MultiPolygon, field: &MultiPolygon, crs: &Crs) -> Option<MultiPolygon> {
    let frame = LocalFrame::around(crs, [field]).ok()?;
    let whole = frame.to_local(object).ok()?;
    let part = whole.intersection(&frame.to_local(field).ok()?);
    let (area, share) = (
        part.unsigned_area(),
        part.unsigned_area() / whole.unsigned_area(),
    );
    if share > 1.0 - 1e-4 {
        Some(object.clone())
    } else {
        frame
            .to_layer(&part)
            .ok()
            .filter(|_| share >= MIN_SHARE || area >= MIN_AREA)
    }
}
