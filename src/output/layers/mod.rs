//! The files that GIS and CAD programs read.
//!
//! Every writer takes its attributes from a [`attributes::AttributeTable`] and its coordinates from a
//! [`reproject::Reprojector`], and encodes a few thousand plots at a time through [`stream`].

mod attributes;
mod columns;
mod dbf;
mod decimal;
pub(super) mod dxf;
pub(super) mod fgb;
pub(super) mod geojson;
pub(super) mod gpkg;
pub(super) mod kml;
mod reproject;
mod rings;
pub(super) mod shp;
mod stream;
mod text_layer;
mod wkb;

pub(super) use decimal::DEGREE_DECIMALS;
pub(super) use gpkg::GEOPACKAGE_DATE;
