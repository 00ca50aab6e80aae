//! Grids whose axes do not point east and north, such as Křovák (south and west) and the South
//! African Lo zones (west and south).
//!
//! Such a grid has a twin with the same numbers, only exchanged or negated. A layer is converted to
//! the twin when it is read, so that all other code can take x as east and y as north.

use std::ffi::CString;

use gdal::spatial_ref::SpatialRef;
use gdal_sys::OGRAxisOrientation::{OAO_South, OAO_West};
use geo::Coord;

use super::spatial_ref::on_datum_of;

/// The direction in which x and y grow, as unit vectors of east and north.
#[derive(Clone, Copy)]
pub(super) struct AxisDirections([Coord; 2]);

impl AxisDirections {
    /// `None` for the usual axes, in either order.
    pub fn of(handle: &SpatialRef) -> Option<Self> {
        // Making a PROJ string is slow, so it is done only for the few grids that need it.
        let is_unusual = |axis| {
            handle
                .axis_orientation("PROJCS", axis)
                .is_ok_and(|way| [OAO_South, OAO_West].contains(&way))
        };
        let definition = (0..2).any(is_unusual).then(|| handle.to_proj4())?.ok()?;
        let letters = definition.split(' ').find_map(axis_letters)?;
        let direction = |position| match letters.as_bytes().get(position)? {
            b'e' => Some(Coord { x: 1.0, y: 0.0 }),
            b'w' => Some(Coord { x: -1.0, y: 0.0 }),
            b'n' => Some(Coord { x: 0.0, y: 1.0 }),
            b's' => Some(Coord { x: 0.0, y: -1.0 }),
            _ => None,
        };
        letters
            .contains(['s', 'w'])
            .then_some(Self([direction(0)?, direction(1)?]))
    }

    /// Exact, unlike a conversion by PROJ. So saved plots still fit their fields.
    pub fn to_east_north(self, point: Coord) -> Coord {
        self.0[0] * point.x + self.0[1] * point.y
    }
}

/// The directions that a term of a PROJ string gives to the axes, such as `swu`.
fn axis_letters(term: &str) -> Option<&str> {
    term.strip_prefix("+axis=")
        .or((term == "+czech").then_some("wsu"))
}

/// The same grid with x east and y north.
pub(super) fn east_north_twin(handle: &SpatialRef) -> gdal::errors::Result<SpatialRef> {
    let definition = handle.to_proj4()?;
    let terms = definition
        .split(' ')
        .filter(|term| axis_letters(term).is_none());
    let twin = SpatialRef::from_proj4(&Vec::from_iter(terms).join(" "))?;
    let title = CString::new(format!("{} East North", handle.name().unwrap_or_default()))?;
    let twin = on_datum_of(&twin, handle)?;
    // SAFETY: the handle is live and not shared, and GDAL copies the name.
    unsafe { gdal_sys::OSRSetProjCS(twin.to_c_hsrs(), title.as_ptr()) };
    Ok(twin)
}
