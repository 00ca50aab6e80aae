//! Reads a shapefile: the shapes (`.shp`), their index (`.shx`), the attributes (`.dbf`) and the
//! coordinate system (`.prj`). Only the `.shp` must exist.

use std::io::Cursor;
use std::path::Path;

use geo::{Coord, LineString};
use shapefile::{Shape, ShapeReader};

use super::raw::{DeclaredCrs, RawLayer, RawShape};
use super::wording::library_detail;
use crate::crs::Crs;
use crate::failure::Failure;
use crate::input::{dbf, file, limits, text};
use crate::messages::{Code, Message, msg};
use crate::model::Problem;

pub(super) fn read(path: &Path) -> Result<RawLayer, Failure> {
    let mut layer = RawLayer::new(Message::verbatim("shapefile"));
    layer.files.push(path.to_owned());
    let mut companion = |extension| -> Result<_, Failure> {
        let found = file::companion(path, extension);
        layer.files.extend(found.clone());
        found.map(|path| Ok((file::read(&path)?, path))).transpose()
    };
    let (index, table, prj) = (companion("shx")?, companion("dbf")?, companion("prj")?);
    let index = index.map(|(bytes, _)| bytes);
    layer.shapes = shapes(&file::read(path)?, index.as_deref()).map_err(|cause| {
        Failure::input(
            path,
            msg!(layer_shapefile_damaged, detail = library_detail(cause)),
        )
    })?;
    if layer.shapes.len() > limits::MAX_FEATURES {
        return Err(Failure::input(
            path,
            limits::too_many("features", limits::MAX_FEATURES),
        ));
    }
    if let Some((bytes, _)) = prj.filter(|(bytes, _)| !bytes.trim_ascii().is_empty()) {
        let (bytes, _) = text::from_utf16(&bytes, None);
        layer.system = DeclaredCrs::Stated(Crs::parse(&String::from_utf8_lossy(&bytes)));
    }

    let Some((bytes, table_path)) = table else {
        let message = msg!(layer_no_attributes);
        layer
            .problems
            .push(Problem::warning(Code::NoAttributes, message));
        let mut rows = 0..=layer.shapes.len();
        let rows = rows.try_for_each(|number| layer.attributes.start_row(number));
        return rows
            .map(|()| layer)
            .map_err(|cause| Failure::input(path, cause));
    };
    let table = dbf::read(&table_path, &bytes)?;
    if table.deleted.len() != layer.shapes.len() {
        let (shapes, records) = (layer.shapes.len(), table.deleted.len());
        let message = msg!(layer_shapefile_unpaired, shapes, records);
        return Err(Failure::input(path, message));
    }
    // A record that is marked as deleted in the `.dbf` still has its shape in the `.shp`.
    let mut deleted = table.deleted.into_iter();
    layer.shapes.retain(|_| deleted.next() == Some(false));
    layer.attributes = table.cells;
    layer.declared_encoding = table.declared;
    layer.files.extend(table.cpg);
    Ok(layer)
}

fn shapes(bytes: &[u8], index: Option<&[u8]>) -> Result<Vec<RawShape>, shapefile::Error> {
    let Some(index) = index else {
        let mut reader = ShapeReader::new(Cursor::new(bytes))?;
        return reader.iter_shapes().map(|read| read.map(shape)).collect();
    };
    // Follow the index. An edited record moves to the end of the `.shp`, so the order there can
    // differ from the order in the `.dbf`.
    let mut reader = ShapeReader::with_shx(Cursor::new(bytes), index)?;
    let records = (0..).map_while(|position| reader.read_nth_shape(position));
    // A damaged index can name one long record many times, and so fill the memory. Stop when the
    // points that were read (16 bytes each) could not all fit in the file.
    let mut room = bytes.len();
    let checked = records.map(|read| {
        let mut shape = shape(read?);
        let size: usize = shape
            .paths_mut()
            .into_iter()
            .map(|ring| 16 * ring.0.len())
            .sum();
        room = room
            .checked_sub(size)
            .ok_or(shapefile::Error::InvalidShapeRecordSize)?;
        Ok(shape)
    });
    checked.collect()
}

fn shape(shape: Shape) -> RawShape {
    // The crate's points with and without Z and M share no trait.
    macro_rules! lines {
        ($lines:expr) => {
            ($lines)
                .map(|points| points.iter().map(|at| Coord { x: at.x, y: at.y }).collect())
                .collect::<Vec<LineString>>()
        };
    }
    match shape {
        Shape::Polygon(area) => RawShape::Rings(lines!(area.rings().iter().map(|r| r.points()))),
        Shape::PolygonM(area) => RawShape::Rings(lines!(area.rings().iter().map(|r| r.points()))),
        Shape::PolygonZ(area) => RawShape::Rings(lines!(area.rings().iter().map(|r| r.points()))),
        Shape::Polyline(line) => RawShape::Lines(lines!(line.parts().iter())),
        Shape::PolylineM(line) => RawShape::Lines(lines!(line.parts().iter())),
        Shape::PolylineZ(line) => RawShape::Lines(lines!(line.parts().iter())),
        Shape::NullShape => RawShape::nothing(),
        Shape::Multipatch(_) => RawShape::Other(msg!(layer_shape_multipatch)),
        Shape::Point(at) => RawShape::Points(vec![(at.x, at.y)].into()),
        Shape::PointM(at) => RawShape::Points(vec![(at.x, at.y)].into()),
        Shape::PointZ(at) => RawShape::Points(vec![(at.x, at.y)].into()),
        Shape::Multipoint(all) => RawShape::Points(lines!([all.points()].iter()).remove(0)),
        Shape::MultipointM(all) => RawShape::Points(lines!([all.points()].iter()).remove(0)),
        Shape::MultipointZ(all) => RawShape::Points(lines!([all.points()].iter()).remove(0)),
    }
}
