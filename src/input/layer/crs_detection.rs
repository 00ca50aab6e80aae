//! Which coordinate system a layer is in, and whether its coordinates can be.

use std::str::FromStr;

use geo::{BoundingRect, Coord, Rect};
use rayon::prelude::*;

use super::{DeclaredCrs, RawLayer, RawShape, format_point};
use crate::crs::Crs;
use crate::input::limits;
use crate::input::options::ParsedOptions;
use crate::messages::Code;
use crate::model::Problem;

/// Degrees outside a system's region that still count as inside, and that earn a warning.
const NEAR_DEGREES: f64 = 1.0;
const FAR_DEGREES: f64 = 5.0;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::input) enum Axes {
    EastNorth,
    NorthEast,
}

impl FromStr for Axes {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        match text {
            "east-north" => Ok(Self::EastNorth),
            "north-east" => Ok(Self::NorthEast),
            _ => Err("write east-north or north-east".to_owned()),
        }
    }
}

pub(super) struct DetectedCrs {
    pub crs: Crs,
    pub description: String,
    /// For each shape, why it cannot lie where it does.
    pub faults: Vec<Option<Problem>>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Fit {
    Inside,
    /// Outside the system's region, but inside it with x and y exchanged.
    Swapped,
    Far,
    Nowhere,
    TooLarge,
    /// In a projected system, with the size and position of a field in degrees.
    Degrees,
}

/// Exchanges the axes of `layer` where they are the wrong way round.
pub(super) fn detect(layer: &mut RawLayer, stated: &ParsedOptions) -> Result<DetectedCrs, String> {
    let mut bounds: Vec<_> = layer.shapes.iter_mut().map(bounds).collect();
    let example = bounds
        .iter()
        .flatten()
        .flatten()
        .next()
        .map(|bounds| bounds.center());
    let example = example.ok_or_else(|| match layer.shapes.first() {
        Some(RawShape::Other(what)) => format!("it holds no polygons: feature 1 is {what}"),
        _ => "it holds no polygons and no closed lines".to_owned(),
    })?;
    let (crs, origin) = system(&layer.system, stated, example)?;
    let mut description = format!("{}{origin}", crs.name());

    let fits_of = |bounds: &[Result<Option<Rect>, ()>]| -> Vec<_> {
        let fit_of = |bounds: &Result<Option<Rect>, ()>| {
            bounds.ok()?.map(|bounds| fit(bounds, &crs, stated.axes))
        };
        bounds.par_iter().map(fit_of).collect()
    };
    let mostly = |fits: &[Option<Fit>], wanted: &[Fit]| {
        let fits = || fits.iter().flatten();
        2 * fits().filter(|fit| wanted.contains(fit)).count() > fits().count()
    };
    let mut fits = fits_of(&bounds);
    if stated.axes.map_or(mostly(&fits, &[Fit::Swapped]), |axes| {
        axes == Axes::NorthEast
    }) {
        let points = layer
            .shapes
            .iter_mut()
            .flat_map(RawShape::rings_mut)
            .flat_map(|ring| &mut ring.0);
        points.for_each(|point| *point = swapped(*point));
        bounds = layer.shapes.iter_mut().map(self::bounds).collect();
        fits = fits_of(&bounds);
        description.push_str(", stored with the northing first");
        let message = format!(
            "coordinates such as {} lie in the region of {} only with x and y swapped, so they \
             were swapped; --axes east-north keeps them as they are",
            format_point(example),
            crs.name()
        );
        layer.problems.extend(
            stated
                .axes
                .is_none()
                .then(|| Problem::warning(Code::AxesSwapped, message)),
        );
    }
    if mostly(&fits, &[Fit::Nowhere, Fit::TooLarge, Fit::Degrees]) {
        return Err(format!(
            "coordinates such as {} cannot be those of a field in {description}; {}",
            format_point(example),
            advice(example)
        ));
    }
    if mostly(&fits, &[Fit::Far]) {
        let message = format!(
            "coordinates such as {} lie far outside the region of {}; if the system is wrong, \
             state it with --crs",
            format_point(example),
            crs.name()
        );
        layer
            .problems
            .push(Problem::warning(Code::OutsideSystem, message));
    }
    layer.problems.extend(crs.datum_warning());
    let centre = bounds
        .iter()
        .zip(&fits)
        .find_map(|(bounds, fit)| bounds.ok()?.filter(|_| *fit == Some(Fit::Inside)));
    if centre.is_some_and(|bounds| {
        crs.plane(&bounds.to_polygon().into())
            .is_ok_and(|plane| !plane.is_grid())
    }) {
        description.push_str("; areas are measured on the ellipsoid");
    }
    let faults = bounds.into_iter().zip(fits).enumerate();
    Ok(DetectedCrs {
        faults: faults
            .map(|(position, (bounds, fit))| fault(position + 1, bounds, fit))
            .collect(),
        crs,
        description,
    })
}

/// The system, and how it is known if not from the file.
fn system(
    declared: &DeclaredCrs,
    stated: &ParsedOptions,
    example: Coord,
) -> Result<(Crs, String), String> {
    match (&stated.crs, declared) {
        (Some(crs), DeclaredCrs::Stated(Ok(own))) if own != crs => Ok((
            crs.clone(),
            format!(", by --crs in place of the file's {}", own.name()),
        )),
        (Some(crs), _) => Ok((crs.clone(), ", by --crs".to_owned())),
        (None, DeclaredCrs::Stated(Ok(own))) => Ok((own.clone(), String::new())),
        (None, DeclaredCrs::Implied) => {
            Ok((Crs::wgs84(), ", as the file names no other".to_owned()))
        }
        (None, DeclaredCrs::Nothing) => Err(format!(
            "it names no coordinate system; {}",
            advice(example)
        )),
        (None, DeclaredCrs::Stated(Err(cause))) => Err(format!(
            "its coordinate system is unusable: {cause}; {}",
            advice(example)
        )),
    }
}

fn advice(example: Coord) -> &'static str {
    let is_vietnamese = |at: Coord| (3e5..8e5).contains(&at.x) && (9e5..2.6e6).contains(&at.y);
    if is_vietnamese(example) || is_vietnamese(swapped(example)) {
        "state it with --crs (in VN-2000, the province's zone: EPSG:9209 for the meridian 105°30′)"
    } else if example.x.abs().max(example.y.abs()) <= 180.0 {
        "state it with --crs (EPSG:4326 for longitude and latitude)"
    } else {
        "state it with --crs, as in --crs EPSG:32648"
    }
}

/// `None` for a shape without points, and an error if a coordinate is no usable number.
fn bounds(shape: &mut RawShape) -> Result<Option<Rect>, ()> {
    let mut corners = Vec::new();
    for ring in shape.rings_mut() {
        if !ring
            .coords()
            .all(|at| at.x.abs() < 1e15 && at.y.abs() < 1e15)
        {
            return Err(());
        }
        corners.extend(
            ring.bounding_rect()
                .iter()
                .flat_map(|rect| [rect.min(), rect.max()]),
        );
    }
    Ok(geo::LineString(corners).bounding_rect())
}

fn fit(bounds: Rect, crs: &Crs, axes: Option<Axes>) -> Fit {
    let (centre, span) = (bounds.center(), bounds.width().max(bounds.height()));
    if span * crs.unit_length() > limits::MAX_FIELD_SPAN {
        return Fit::TooLarge;
    }
    if !crs.is_geographic() && span < 0.1 && centre.x.abs().max(centre.y.abs()) <= 180.0 {
        return Fit::Degrees;
    }
    let fits_swapped = || {
        axes.is_none()
            && crs
                .degrees_outside(swapped(centre))
                .is_some_and(|by| by <= NEAR_DEGREES / 2.0)
    };
    match crs.degrees_outside(centre) {
        Some(..=NEAR_DEGREES) => Fit::Inside,
        _ if fits_swapped() => Fit::Swapped,
        Some(..=FAR_DEGREES) => Fit::Inside,
        Some(_) => Fit::Far,
        None => Fit::Nowhere,
    }
}

fn fault(number: usize, bounds: Result<Option<Rect>, ()>, fit: Option<Fit>) -> Option<Problem> {
    let cause = match (bounds, fit) {
        (Err(()), _) => "has a coordinate that is not a usable number".to_owned(),
        (Ok(Some(bounds)), Some(Fit::TooLarge)) => format!(
            "reaches from {} to {}, more than the limit of {} km; look for a stray vertex",
            format_point(bounds.min()),
            format_point(bounds.max()),
            limits::MAX_FIELD_SPAN / 1e3
        ),
        (Ok(Some(bounds)), Some(Fit::Swapped)) => {
            format!(
                "at {} has x and y the other way round than the rest; swap them",
                format_point(bounds.center())
            )
        }
        (Ok(Some(bounds)), Some(Fit::Nowhere | Fit::Degrees)) => {
            format!(
                "at {} is not in the layer's coordinate system; convert it",
                format_point(bounds.center())
            )
        }
        _ => return None,
    };
    Some(Problem::error(
        Code::MisplacedOutline,
        format!("feature {number} {cause}"),
    ))
}

fn swapped(point: Coord) -> Coord {
    Coord {
        x: point.y,
        y: point.x,
    }
}
