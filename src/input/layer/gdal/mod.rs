//! Reads the formats that have no reader of our own through GDAL, such as GeoPackage, KML and GML.
//!
//! [`PrivateCopy`] opens a file so that it cannot reach other files or the network. [`read`] then
//! takes the polygons and attributes from it. The reader of CAD drawings uses [`features`] and
//! [`geometry`] directly.

mod config;
pub(super) mod dxf;
pub(super) mod features;
pub(super) mod geometry;
mod layers;
mod mapinfo;
mod sandbox;
mod xml;

pub(super) use layers::read;
pub(super) use sandbox::{PrivateCopy, private_folder};
