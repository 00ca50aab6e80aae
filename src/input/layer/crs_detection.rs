//! Decides a layer's coordinate system and axis order, and checks that its coordinates fit them.
//!
//! The system is that of `--crs`, or else the file's own. Each shape's bounding box is compared
//! with the region that the system is meant for. If most shapes do not fit, the whole layer has its
//! axes swapped, gets a warning or is refused. If only a few do not fit, those features fail alone.

use geo::{BoundingRect, Coord, LineString, Rect};
use rayon::prelude::*;

use super::axes::Axes;
use super::raw::{DeclaredCrs, RawLayer, RawShape};
use super::wording::format_point;
use crate::crs::Crs;
use crate::input::limits;
use crate::input::options::ParsedOptions;
use crate::messages::{Code, Message, decimal, msg};
use crate::model::Problem;

/// Up to this many degrees outside the system's region, the axes are taken to be in the right
/// order.
const NEAR_DEGREES: f64 = 1.0;
/// A coordinate of this size or more comes from a damaged file.
const MAX_COORDINATE: f64 = 1e15;

pub(super) struct DetectedCrs {
    pub crs: Crs,
    /// The system's name and how it is known, as shown to the user.
    pub description: Message,
    /// For each shape, an error if its coordinates do not fit the system.
    pub faults: Vec<Option<Problem>>,
}

/// How a shape's coordinates fit a coordinate system.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Fit {
    /// In the system's region, or near it.
    Inside,
    /// Outside the system's region, but inside it with x and y exchanged.
    Swapped,
    /// On Earth, but outside the system's zone.
    Far,
    /// Not a place on Earth.
    Nowhere,
    /// Wider than any field.
    TooLarge,
    /// The system is projected, but the numbers look like degrees.
    Degrees,
}

/// A shape's bounding box, if it has one.
#[derive(Clone, Copy)]
enum Extent {
    Box(Rect),
    NoPoints,
    /// A coordinate is NaN, infinite or absurdly large.
    BadNumber,
}

/// Also swaps x and y in `layer` if they are the wrong way round, and adds warnings to it.
/// `fields` is the system of the fields, if this layer is one that goes with them.
pub(super) fn detect(
    layer: &mut RawLayer,
    stated: &ParsedOptions,
    fields: Option<&Crs>,
) -> Result<DetectedCrs, Message> {
    let mut extents: Vec<_> = layer.shapes.iter_mut().map(Extent::of).collect();
    let first_box = extents.iter().find_map(|extent| extent.bounds());
    if let (None, Some(crs)) = (first_box, fields) {
        let faults = extents
            .iter()
            .zip(1..)
            .map(|(&extent, number)| fault(number, extent, None));
        return Ok(DetectedCrs {
            crs: crs.clone(),
            description: msg!(layer_system_of_fields, name = crs.name()),
            faults: faults.collect(),
        });
    }
    let first_box = first_box.ok_or_else(|| match layer.shapes.first() {
        Some(RawShape::Other(what)) => msg!(layer_no_polygons_but, what),
        _ => msg!(layer_no_polygons),
    })?;
    let example = first_box.center();
    let (crs, mut description) = match fields {
        Some(fields) => choose_system_beside(&layer.system, stated, fields, example),
        None => choose_system(&layer.system, stated, example)?,
    };
    let axes = stated
        .axes
        .filter(|_| fields.is_none_or(|fields| *fields == crs));
    let max_span = fields.map_or(limits::MAX_FIELD_SPAN, |_| f64::INFINITY);
    let (point, name) = (&format_point(example), crs.name());

    let fits_of = |extents: &[Extent]| -> Vec<_> {
        let fit_of = |extent: &Extent| Some(fit(extent.bounds()?, &crs, axes, max_span));
        extents.par_iter().map(fit_of).collect()
    };
    let mut fits = fits_of(&extents);
    let is_northing_first = match axes {
        Some(axes) => axes == Axes::NorthEast,
        None => most_are(&fits, &[Fit::Swapped]),
    };
    if is_northing_first {
        let rings = layer.shapes.iter_mut().flat_map(RawShape::paths_mut);
        rings
            .flat_map(|ring| &mut ring.0)
            .for_each(|at| *at = swapped(*at));
        extents = layer.shapes.iter_mut().map(Extent::of).collect();
        fits = fits_of(&extents);
        description = msg!(layer_system_northing_first, system = description);
        if axes.is_none() {
            let message = msg!(layer_axes_swapped, point, name);
            layer
                .problems
                .push(Problem::warning(Code::AxesSwapped, message));
        }
    }
    if most_are(&fits, &[Fit::Nowhere, Fit::TooLarge, Fit::Degrees]) {
        let advice = fields.map_or_else(|| advice(example), |_| msg!(layer_advice_export));
        return Err(msg!(
            layer_wrong_system,
            point,
            system = description,
            advice
        ));
    }
    let first_that_is = |wanted: Fit| {
        (extents.iter().zip(&fits))
            .find_map(|(extent, fit)| extent.bounds().filter(|_| *fit == Some(wanted)))
    };
    if let Some(bounds) = first_that_is(Fit::Far).filter(|_| most_are(&fits, &[Fit::Far])) {
        let message = outside_zone(bounds, &crs);
        layer
            .problems
            .push(Problem::warning(Code::OutsideSystem, message));
    }
    if fields != Some(&crs) {
        layer.problems.extend(crs.datum_warning());
    }

    let first = first_that_is(Fit::Inside).or_else(|| first_that_is(Fit::Far));
    let plane = first.and_then(|bounds| crs.plane(&bounds.to_polygon().into()).ok());
    if plane.is_some_and(|plane| !plane.is_grid()) {
        description = msg!(layer_system_on_ellipsoid, system = description);
    }
    let numbered = extents.into_iter().zip(fits).zip(1..);
    let faults = numbered.map(|((extent, fit), number)| fault(number, extent, fit));
    Ok(DetectedCrs {
        faults: faults.collect(),
        crs,
        description,
    })
}

/// Says where the system puts the land in `bounds`, and what a wrong system would cost.
fn outside_zone(bounds: Rect, crs: &Crs) -> Message {
    let location = crs.location([&bounds.to_polygon().into()]);
    let location = location.map(|place| msg!(layer_would_lie_at, location = place.message()));
    let distortion = crs.area_distortion(bounds.center());
    let areas =
        distortion.map(|share| msg!(layer_areas_off_too, percent = decimal(100.0 * share, 1)));
    msg!(
        layer_outside_system,
        point = format_point(bounds.center()),
        name = crs.name(),
        location,
        areas
    )
}

/// The registry has withdrawn some systems because their parameters were wrong, but files still
/// carry them. Returns the replacement if only that one puts `example` in its zone.
fn corrected(own: &Crs, example: Coord) -> Option<Crs> {
    let fits = |crs: &Crs| {
        let placements = [example, swapped(example)].map(|at| crs.placement(at));
        placements.iter().flatten().any(|place| place.is_in_zone)
    };
    (!fits(own)).then(|| own.replacement())?.filter(fits)
}

/// The system that a file names, and its description.
fn own_system(own: &Crs, example: Coord) -> (Crs, Message) {
    match corrected(own, example) {
        Some(crs) => {
            let description = msg!(layer_system_corrected, name = crs.name(), own = own.name());
            (crs, description)
        }
        None => (own.clone(), Message::verbatim(own.name())),
    }
}

/// The system, and a description that says where it comes from. `example` is a point of the layer.
fn choose_system(
    declared: &DeclaredCrs,
    stated: &ParsedOptions,
    example: Coord,
) -> Result<(Crs, Message), Message> {
    match (&stated.crs, declared) {
        (Some(crs), DeclaredCrs::Stated(Ok(own))) if own != crs => {
            let description = msg!(layer_system_replaced, name = crs.name(), own = own.name());
            Ok((crs.in_place_of(own), description))
        }
        (Some(crs), _) => Ok((crs.clone(), msg!(layer_system_by_flag, name = crs.name()))),
        (None, DeclaredCrs::Stated(Ok(own))) => Ok(own_system(own, example)),
        (None, DeclaredCrs::Implied) => {
            let crs = Crs::wgs84();
            let description = msg!(layer_system_implied, name = crs.name());
            Ok((crs, description))
        }
        (None, DeclaredCrs::Nothing) => Err(msg!(layer_no_system, advice = advice(example))),
        (None, DeclaredCrs::Stated(Err(cause))) => {
            Err(msg!(layer_unusable_system, cause, advice = advice(example)))
        }
    }
}

/// As [`choose_system`], for a layer that goes with the fields. Its own system counts, unless it is
/// the same wrong one that `--crs` has replaced for the fields.
fn choose_system_beside(
    declared: &DeclaredCrs,
    stated: &ParsedOptions,
    fields: &Crs,
    example: Coord,
) -> (Crs, Message) {
    let is_degrees = example.x.abs().max(example.y.abs()) <= 180.0;
    match declared {
        DeclaredCrs::Stated(Ok(own)) if !fields.replaces(own) => own_system(own, example),
        DeclaredCrs::Implied if is_degrees => {
            let crs = Crs::wgs84();
            let description = msg!(layer_system_implied, name = crs.name());
            (crs, description)
        }
        _ => {
            let crs = stated
                .crs
                .as_ref()
                .filter(|crs| crs.east_north() == fields)
                .unwrap_or(fields);
            (crs.clone(), msg!(layer_system_of_fields, name = crs.name()))
        }
    }
}

/// Tells the user to pass `--crs`, with a value that suits the size of the coordinates.
fn advice(example: Coord) -> Message {
    let is_vietnamese = |at: Coord| (3e5..8e5).contains(&at.x) && (9e5..2.6e6).contains(&at.y);
    if is_vietnamese(example) || is_vietnamese(swapped(example)) {
        msg!(layer_advice_vn2000)
    } else if example.x.abs().max(example.y.abs()) <= 180.0 {
        msg!(layer_advice_degrees)
    } else {
        msg!(layer_advice_any_system)
    }
}

impl Extent {
    fn of(shape: &mut RawShape) -> Self {
        let is_usable = |at: &Coord| at.x.abs() < MAX_COORDINATE && at.y.abs() < MAX_COORDINATE;
        let mut corners = Vec::new();
        for ring in shape.paths_mut() {
            if !ring.coords().all(is_usable) {
                return Self::BadNumber;
            }
            corners.extend(ring.bounding_rect().iter().flat_map(|b| [b.min(), b.max()]));
        }
        LineString(corners)
            .bounding_rect()
            .map_or(Self::NoPoints, Self::Box)
    }

    fn bounds(self) -> Option<Rect> {
        match self {
            Self::Box(bounds) => Some(bounds),
            Self::NoPoints | Self::BadNumber => None,
        }
    }
}

/// Whether more than half of the shapes that have a bounding box fit in one of the `wanted` ways.
fn most_are(fits: &[Option<Fit>], wanted: &[Fit]) -> bool {
    let fits = || fits.iter().flatten();
    2 * fits().filter(|fit| wanted.contains(fit)).count() > fits().count()
}

/// If the user has stated the `axes`, the result is never [`Fit::Swapped`].
fn fit(bounds: Rect, crs: &Crs, axes: Option<Axes>, max_span: f64) -> Fit {
    let (centre, span) = (bounds.center(), bounds.width().max(bounds.height()));
    if span * crs.unit_length() > max_span {
        return Fit::TooLarge;
    }
    if !crs.is_geographic() && span < 0.1 && centre.x.abs().max(centre.y.abs()) <= 180.0 {
        return Fit::Degrees;
    }
    let fits_swapped = || {
        axes.is_none()
            && crs
                .placement(swapped(centre))
                .is_some_and(|place| place.degrees_outside <= NEAR_DEGREES / 2.0)
    };
    let place = crs.placement(centre);
    if !place.is_some_and(|place| place.degrees_outside <= NEAR_DEGREES) && fits_swapped() {
        return Fit::Swapped;
    }
    match place {
        Some(place) if place.is_in_zone => Fit::Inside,
        Some(_) => Fit::Far,
        None => Fit::Nowhere,
    }
}

/// The error for the feature with this `number` (from 1), if it cannot lie where it does.
fn fault(number: usize, extent: Extent, fit: Option<Fit>) -> Option<Problem> {
    let message = match (extent, fit) {
        (Extent::BadNumber, _) => msg!(layer_feature_bad_number, number),
        (Extent::Box(bounds), Some(Fit::TooLarge)) => msg!(
            layer_feature_too_wide,
            number,
            from = format_point(bounds.min()),
            to = format_point(bounds.max()),
            limit = limits::MAX_FIELD_SPAN / 1e3
        ),
        (Extent::Box(bounds), Some(Fit::Swapped)) => {
            let point = format_point(bounds.center());
            msg!(layer_feature_swapped, number, point)
        }
        (Extent::Box(bounds), Some(Fit::Nowhere | Fit::Degrees)) => {
            let point = format_point(bounds.center());
            msg!(layer_feature_other_system, number, point)
        }
        _ => return None,
    };
    Some(Problem::error(Code::MisplacedOutline, message))
}

fn swapped(point: Coord) -> Coord {
    Coord {
        x: point.y,
        y: point.x,
    }
}
