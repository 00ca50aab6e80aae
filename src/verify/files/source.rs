//! A written layer's features, read back through GDAL.

use std::path::Path;

use gdal::vector::{Geometry, LayerAccess, OGRwkbGeometryType, geometry_type_flatten};
use gdal::{Dataset, DatasetOptions, GdalOpenFlags};
use geo::{LineString, Polygon};

use crate::crs::Crs;

/// A format that holds plots and tracks.
pub(super) struct LayerFormat {
    pub extension: &'static str,
    /// No other driver may open the file, whatever it has been made to hold.
    pub drivers: &'static [&'static str],
    /// How far writing may have moved a vertex, in metres.
    pub slack: f64,
    /// Whether the plots' file holds the tracks too.
    pub holds_both: bool,
}

/// Allows for going into another system and back.
const FULL_PRECISION: f64 = 1e-5;
/// Rounding to nine decimals of a degree moves a vertex by up to 0.08 mm, and joining it to a
/// vertex one step away by another 0.16 mm.
const NINE_DECIMALS: f64 = 2.5e-4;

pub(super) const FORMATS: [LayerFormat; 6] = [
    LayerFormat::new("geojson", &["GeoJSON"], NINE_DECIMALS, false),
    LayerFormat::new("shp", &["ESRI Shapefile"], FULL_PRECISION, false),
    LayerFormat::new("gpkg", &["GPKG"], FULL_PRECISION, true),
    LayerFormat::new("dxf", &["DXF"], FULL_PRECISION, true),
    LayerFormat::new("kml", &["LIBKML"], NINE_DECIMALS, false),
    LayerFormat::new("fgb", &["FlatGeobuf"], FULL_PRECISION, false),
];

impl LayerFormat {
    const fn new(
        extension: &'static str,
        drivers: &'static [&'static str],
        slack: f64,
        holds_both: bool,
    ) -> Self {
        Self {
            extension,
            drivers,
            slack,
            holds_both,
        }
    }

    pub fn open(&self, path: &Path) -> Result<Dataset, String> {
        let options = DatasetOptions {
            open_flags: GdalOpenFlags::GDAL_OF_VECTOR | GdalOpenFlags::GDAL_OF_VERBOSE_ERROR,
            allowed_drivers: Some(self.drivers),
            ..DatasetOptions::default()
        };
        Dataset::open_ex(path, options).map_err(|error| match error {
            gdal::errors::GdalError::NullPointer { msg, .. } => msg,
            other => other.to_string(),
        })
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum LayerKind {
    Plots,
    Tracks,
}

impl LayerKind {
    pub fn name(self) -> &'static str {
        match self {
            Self::Plots => "plots",
            Self::Tracks => "tracks",
        }
    }

    pub fn id_column(self) -> &'static str {
        match self {
            Self::Plots => "plot_id",
            Self::Tracks => "track_id",
        }
    }

    /// Those that are checked.
    fn columns(self) -> Vec<&'static str> {
        let mut columns = vec![
            self.id_column(),
            "field_id",
            "area_m2",
            "parcel",
            "registered",
        ];
        if self == Self::Plots {
            columns.extend(["household", "entitled"]);
        }
        columns
    }
}

#[derive(Default)]
pub(super) struct Feature {
    /// Columns with their values as text, which is empty for null.
    pub values: Vec<(&'static str, String)>,
    /// Empty unless the geometry is made of polygons.
    pub parts: Vec<Polygon>,
}

impl Feature {
    pub fn value(&self, column: &str) -> Option<&str> {
        let found = self.values.iter().find(|(name, _)| *name == column);
        found.map(|(_, value)| value.as_str())
    }
}

/// Visits the layer's features and gives their system; `None` if the file lacks the layer.
pub(super) fn read(
    path: &Path,
    format: &LayerFormat,
    wanted: LayerKind,
    mut visit: impl FnMut(Feature),
) -> Result<Option<Crs>, String> {
    let dataset = format.open(path)?;
    // Saving a layer anew may change its name.
    let is_own_file = path.file_stem().is_some_and(|stem| stem == wanted.name());
    let mut layer = match dataset.layer_by_name(wanted.name()) {
        Ok(layer) => layer,
        Err(_) if is_own_file && dataset.layer_count() == 1 => {
            dataset.layer(0).map_err(|error| error.to_string())?
        }
        Err(_) => return Ok(None),
    };
    let definition = layer.spatial_ref().and_then(|system| system.to_wkt().ok());
    let crs = Crs::parse(&definition.ok_or("it names no coordinate system")?)?;
    let columns: Vec<_> = (wanted.columns().into_iter())
        .map(|name| (name, layer.defn().field_index(name).ok()))
        .collect();
    for written in layer.features() {
        let mut feature = Feature::default();
        for &(name, index) in &columns {
            let index = index.ok_or_else(|| format!("it has no column {name}"))?;
            let value = written.field_as_string(index).ok().flatten();
            feature.values.push((name, value.unwrap_or_default()));
        }
        if let Some(geometry) = written.geometry() {
            add_polygons(geometry, &mut feature.parts);
        }
        visit(feature);
    }
    Ok(Some(crs))
}

fn add_polygons(geometry: &Geometry, parts: &mut Vec<Polygon>) {
    let members = (0..geometry.geometry_count()).map(|index| geometry.get_geometry(index));
    if geometry_type_flatten(geometry.geometry_type()) == OGRwkbGeometryType::wkbPolygon {
        let mut rings = members.map(|ring| line(&ring));
        parts.extend(
            rings
                .next()
                .map(|outer| Polygon::new(outer, rings.collect())),
        );
    } else {
        members.for_each(|member| add_polygons(&member, parts));
    }
}

pub(super) fn line(geometry: &Geometry) -> LineString {
    let mut points = Vec::new();
    geometry.get_points(&mut points);
    points.into_iter().map(|(x, y, _)| (x, y)).collect()
}
