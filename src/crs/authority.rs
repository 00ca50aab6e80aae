//! Checks the code that a system carries, such as `EPSG:32648`, against the registry.
//!
//! Some formats store only a system's code, and others only its parameters. So both must say the
//! same, or the layers of one result would lie in different places.

use gdal::spatial_ref::{AxisMappingStrategy, CoordTransform, SpatialRef};
use serde_json::Value;

use super::spatial_ref::{has_own_shift, on_datum_of};

/// Two definitions are the same system if their coordinates differ by less than this, in metres.
const SAME_PLACE: f64 = 0.01;
/// The same for a definition with its own datum shift. Older programs wrote a less exact shift
/// beside the right code.
const SAME_PLACE_WITH_SHIFT: f64 = 10.0;

/// The system that replaces `handle`, if the registry has withdrawn its code as wrong.
pub(super) fn replacement(handle: &SpatialRef) -> Option<SpatialRef> {
    let code = handle.auth_code().ok();
    let code = code.filter(|_| handle.auth_name().as_deref() == Some("EPSG"))?;
    // GDAL follows a replacement here, but not when it reads a URN.
    let current = SpatialRef::from_epsg(code.unsigned_abs()).ok()?;
    (current.auth_code().ok()? != code).then_some(current)
}

/// Removes a code that was left over when somebody edited the parameters.
pub(super) fn without_stale_code(handle: SpatialRef) -> SpatialRef {
    let is_stale = registered(&handle).is_some_and(|registered| {
        registered != handle && agree(&registered, &handle) != Some(true)
    });
    let cleaned = is_stale.then(|| without_code(&handle));
    cleaned.flatten().unwrap_or(handle)
}

fn registered(handle: &SpatialRef) -> Option<SpatialRef> {
    let (authority, code) = (handle.auth_name()?, handle.auth_code().ok()?);
    let authority = ["EPSG", "ESRI"]
        .into_iter()
        .find(|known| *known == authority)?;
    SpatialRef::from_definition(&format!("urn:ogc:def:crs:{authority}::{code}")).ok()
}

/// Whether two places in the registered system's region have the same coordinates in both.
fn agree(registered: &SpatialRef, own: &SpatialRef) -> Option<bool> {
    let area = registered.area_of_use()?;
    let tolerance = if has_own_shift(own) {
        SAME_PLACE_WITH_SHIFT
    } else {
        SAME_PLACE
    };
    let metres = if own.is_projected() {
        own.linear_units()
    } else {
        own.angular_units() * own.semi_major().ok()?
    };
    let [wgs84, registered, own] = [
        SpatialRef::from_epsg(4326).ok()?,
        registered.clone(),
        own.clone(),
    ]
    .map(|mut handle| {
        handle.set_axis_mapping_strategy(AxisMappingStrategy::TraditionalGisOrder);
        handle
    });
    let width = (area.east_lon_degree - area.west_lon_degree).rem_euclid(360.0);
    let height = area.north_lat_degree - area.south_lat_degree;
    let mut xs = [0.4, 0.6].map(|share| area.west_lon_degree + share * width);
    let mut ys = [0.4, 0.6].map(|share| area.south_lat_degree + share * height);
    let mut convert = |from, to| {
        let transform = CoordTransform::new(from, to).ok()?;
        transform.transform_coords(&mut xs, &mut ys, &mut []).ok()?;
        Some([xs, ys].concat())
    };
    let (before, after) = (convert(&wgs84, &registered)?, convert(&registered, &own)?);
    Some(
        (before.iter().zip(after))
            .all(|(before, after)| (before - after).abs() * metres < tolerance),
    )
}

/// The same parameters without the code, and without the name and region that belong to the code.
fn without_code(handle: &SpatialRef) -> Option<SpatialRef> {
    let mut definition: Value = serde_json::from_str(&handle.to_projjson().ok()?).ok()?;
    // A system with its own datum shift is wrapped in another object.
    let path = definition.get("source_crs").map_or("", |_| "/source_crs");
    let system = definition.pointer_mut(path)?.as_object_mut()?;
    for key in ["id", "ids", "usages", "scope", "area", "bbox"] {
        system.remove(key);
    }
    let name = format!("{}, modified", handle.name()?);
    system.insert("name".to_owned(), name.into());
    let cleaned = SpatialRef::from_definition(&definition.to_string()).ok()?;
    // The code of its longitude and latitude may be left over too.
    if cleaned.is_projected() {
        let base = without_stale_code(cleaned.geog_cs().ok()?);
        if base.auth_code().is_err() {
            return on_datum_of(&cleaned, &base).ok();
        }
    }
    Some(cleaned)
}
