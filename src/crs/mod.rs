//! Coordinate reference systems (CRS), and measuring land in metres.
//!
//! A [`Crs`] is the system of a layer. A [`Reprojection`] converts points from one system to
//! another. A [`Plane`] gives true metres around one field, whatever the layer's system is, and a
//! [`LocalFrame`] also moves the origin to the field.

mod authority;
mod axis_directions;
mod database;
mod datum_check;
mod definition;
mod equal_area;
mod local_frame;
mod location;
mod plane;
mod reprojection;
mod spatial_ref;
mod system;
mod vn2000;

pub(crate) use database::{check_database, prepare_gdal};
pub(crate) use local_frame::{LocalFrame, map_points};
pub(crate) use plane::Plane;
pub(crate) use reprojection::Reprojection;
pub(crate) use system::Crs;

#[cfg(test)]
mod tests;
