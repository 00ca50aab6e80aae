//! A layer of fixed objects: graves, wells, pumps and buildings, each with its household.

use std::path::Path;

use geo::{Area, BooleanOps, BoundingRect, Coord, MultiPolygon, Point, Rect};

use super::features::read_features;
use super::zone_cover::grown;
use crate::crs::{Crs, LocalFrame};
use crate::failure::Failure;
use crate::input::{Identifiers, Layer};
use crate::math::BoxIndex;
use crate::messages::{Message, list, msg};
use crate::model::FixedObject;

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

/// Each object is named by its feature's number, and by what the layer calls it.
pub(super) fn objects_of_layer(layer: &Layer, path: &Path) -> Result<Vec<FixedObject>, Failure> {
    if layer.features.is_empty() {
        return Ok(Vec::new());
    }
    let find = |names: &[&str]| names.iter().find_map(|name| layer.column(name));
    let household = find(&HOUSEHOLD_COLUMNS).ok_or_else(|| {
        Failure::input(
            path,
            msg!(site_no_household_column, known = list(&layer.columns)),
        )
    })?;
    let label = find(&NAME_COLUMNS);
    let objects = read_features(layer, path, |feature, number| {
        let household = feature.values[household].as_str();
        if household.is_empty() {
            return Err(msg!(site_object_without_household));
        } else if !feature.lines.is_empty() {
            return Err(msg!(site_object_is_line));
        }
        let label = label.map_or("", |column| &feature.values[column]);
        let mut outlines =
            Vec::from_iter(feature.outline.iter().map(|part| Ok(part.clone().into())));
        outlines.extend(
            feature
                .points
                .iter()
                .map(|&point| square_around(point, &layer.crs)),
        );
        let object = |outline: Result<MultiPolygon, Message>| {
            let name = format!("{label} #{number}").trim_start().to_owned();
            Ok(FixedObject {
                name,
                household: household.into(),
                outline: outline?,
            })
        };
        outlines
            .into_iter()
            .map(object)
            .collect::<Result<Vec<_>, Message>>()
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

/// The household with this name. Case and spacing do not matter if only one household fits.
pub(crate) fn find_household<'a>(
    name: &str,
    households: impl IntoIterator<Item = &'a str>,
) -> Option<&'a str> {
    let households = Vec::from_iter(households);
    households
        .iter()
        .copied()
        .find(|&household| household == name)
        .or_else(|| {
            let names = Vec::from_iter(households.iter().map(|&household| household.to_owned()));
            Identifiers::new(&names)
                .position(name)
                .map(|position| households[position])
        })
}
