//! Checks planes, datum shifts and definitions against PROJ and geodesic areas.

use gdal::spatial_ref::CoordTransform;
use geo::{Area, Coord, GeodesicArea, MultiPolygon, Polygon, Rect};

use super::{Crs, LocalFrame};
use crate::Code;

fn crs(definition: &str) -> Crs {
    Crs::parse(definition).unwrap()
}

fn square(x: f64, y: f64, side: f64) -> MultiPolygon {
    Rect::new((x, y), (x + side, y + side)).to_polygon().into()
}

fn corners(outline: &MultiPolygon) -> Vec<Coord> {
    outline.0[0].exterior().0.clone()
}

fn polygon(points: &[Coord]) -> Polygon {
    Polygon::new(points.to_vec().into(), vec![])
}

fn moved(source: &Crs, target: &Crs, mut points: Vec<Coord>) -> Vec<Coord> {
    let reprojection = source.reprojection(target).unwrap();
    reprojection.apply(&mut points).unwrap();
    points
}

fn measured_area(crs: &Crs, outline: &MultiPolygon) -> f64 {
    let mut points = corners(outline);
    crs.plane(outline).unwrap().to_metres(&mut points).unwrap();
    polygon(&points).unsigned_area()
}

fn prj(name: &str, datum: &str, meridian: f64) -> Crs {
    crs(&format!(
        r#"PROJCS["{name}",GEOGCS["GCS",DATUM["{datum}",
        SPHEROID["WGS_1984",6378137.0,298.257223563]],
        PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]],
        PROJECTION["Transverse_Mercator"],
        PARAMETER["False_Easting",500000.0],PARAMETER["False_Northing",0.0],
        PARAMETER["Central_Meridian",{meridian}],PARAMETER["Scale_Factor",0.9999],
        PARAMETER["Latitude_Of_Origin",0.0],UNIT["Meter",1.0]]"#
    ))
}

#[test]
fn a_metric_grid_is_its_own_plane_bit_for_bit() {
    let outline = square(590_000.123, 2_270_000.456, 100.0);
    let plane = crs("EPSG:9209").plane(&outline).unwrap();
    let mut points = corners(&outline);
    plane.to_metres(&mut points).unwrap();
    assert_eq!(points, corners(&outline));
    plane.to_layer(&mut points).unwrap();
    assert_eq!(points, corners(&outline));
}

#[test]
fn a_local_frame_is_centred_on_the_land_and_leads_back_to_the_layer() {
    let (crs, outline) = (crs("EPSG:9209"), square(590_000.25, 2_270_000.25, 100.0));
    let frame = LocalFrame::around(&crs, [&outline]).unwrap();
    let local = frame.to_local(&outline).unwrap();
    assert_eq!(local, square(-49.75, -49.75, 100.0));
    assert_eq!(frame.to_layer(&local).unwrap(), outline);
    assert_eq!(crs.area(&outline), Ok(10_000.0));

    let plane = crs.plane(&outline).unwrap();
    let (frame, mut points) = LocalFrame::centred_on(&plane, &corners(&outline)).unwrap();
    assert_eq!(points, corners(&square(-50.0, -50.0, 100.0)));
    frame.points_to_layer(&mut points).unwrap();
    assert_eq!(points, corners(&outline));
}

#[test]
fn feet_are_converted() {
    let area = measured_area(&crs("EPSG:2263"), &square(1e6, 2e5, 3937.0));
    assert!((area - 1200.0 * 1200.0).abs() < 1e-5, "{area}");
}

#[test]
fn degrees_and_distorting_planes_give_the_geodesic_area_and_return_to_a_nanometre_or_so() {
    let places = [
        ("EPSG:4326", 106.3, 20.5, 0.002),
        ("EPSG:4326", -70.0, -53.0, 0.002),
        ("EPSG:4326", 179.99, 0.0, 0.002),
        ("EPSG:4326", 25.0, 70.0, 0.002),
        ("EPSG:3857", 11_840_000.0, 2_335_000.0, 200.0),
        ("EPSG:3857", 11_840_000.0, 1_000.0, 200.0),
        ("EPSG:32648", 1_500_000.0, 2_000_000.0, 200.0),
    ];
    for (definition, x, y, side) in places {
        let (crs, outline) = (crs(definition), square(x, y, side));
        let on_earth = polygon(&moved(&crs, &Crs::wgs84(), corners(&outline)));
        let error = measured_area(&crs, &outline) - on_earth.geodesic_area_signed().abs();
        assert!(error.abs() < 1e-3, "{definition} {x} {y}: {error} m²");

        let (plane, mut points) = (crs.plane(&outline).unwrap(), corners(&outline));
        plane.to_metres(&mut points).unwrap();
        plane.to_layer(&mut points).unwrap();
        for (back, start) in points.into_iter().zip(corners(&outline)) {
            let drift = (back.x - start.x).hypot(back.y - start.y) * crs.unit_length();
            assert!(drift < 2e-8, "{definition} {x} {y}: {drift} m");
        }
    }
}

#[test]
fn the_plane_of_degrees_is_that_of_proj() {
    let outline = square(9.99, 54.99, 0.02);
    let (mut ours, wgs84) = (corners(&outline), Crs::wgs84());
    wgs84.plane(&outline).unwrap().to_metres(&mut ours).unwrap();
    let laea = crs("+proj=laea +lon_0=10 +lat_0=55 +datum=WGS84");
    for (ours, theirs) in ours.iter().zip(moved(&wgs84, &laea, corners(&outline))) {
        assert!((ours.x - theirs.x).hypot(ours.y - theirs.y) < 1e-6);
    }
}

#[test]
fn vn2000_gets_the_national_shift_under_any_name_and_in_the_delta() {
    let (official, wgs84) = (crs("EPSG:9209"), Crs::wgs84());
    let north = Coord::from((590_000.0, 2_270_000.0));
    let (mut x, mut y) = ([north.x], [north.y]);
    let by_proj = CoordTransform::new(&official.spatial_ref(), &wgs84.spatial_ref()).unwrap();
    by_proj.transform_coords(&mut x, &mut y, &mut []).unwrap();
    let ours = moved(&official, &wgs84, vec![north])[0];
    assert!((ours.x - x[0]).hypot(ours.y - y[0]) < 1e-11);

    for datum in ["D_Vietnam_2000", "D_VN_2000", "VN2000", "D_unknown"] {
        assert_eq!(prj("VN-2000 UTM zone 48N", datum, 105.5), official);
    }
    let delta = vec![Coord::from((550_000.0, 1_050_000.0))];
    let shifted = crs(
        "+proj=tmerc +lon_0=105.1 +k=0.9999 +x_0=500000 +ellps=WGS84 +towgs84=-191.90441429,\
         -39.30318279,-111.45032835,0.00928836,-0.01975479,0.00427372,0.252906278",
    );
    assert_eq!(
        moved(&prj("Local", "D_VN2000", 105.1), &wgs84, delta.clone()),
        moved(&shifted, &wgs84, delta)
    );
}

#[test]
fn doubtful_datums_are_told_from_sound_ones() {
    let doubt = |crs: Crs| crs.datum_warning().and_then(|problem| problem.kind());
    for code in [4326, 9209, 3857, 25832, 28992, 4258, 32648, 2263] {
        assert_eq!(doubt(crs(&code.to_string())), None, "{code}");
    }
    let unknown = prj("Grid", "D_Home", 105.5);
    assert!(
        unknown
            .datum_warning()
            .unwrap()
            .message
            .contains("EPSG:9209")
    );
    assert_eq!(doubt(unknown), Some(Code::NoDatumShift));
    let wrong = prj("Grid", "D_WGS_1984", 105.5);
    assert_eq!(doubt(wrong), Some(Code::DoubtfulDatum));
}

#[test]
fn a_survey_grid_is_in_metres_and_keeps_the_measured_area() {
    let places = [
        ("EPSG:9209", 590_000.0, 2_270_000.0, 100.0),
        ("EPSG:2263", 1e6, 2e5, 300.0),
        ("EPSG:4326", 106.37, 20.5, 0.001),
        ("EPSG:4756", 106.37, 20.5, 0.001),
        ("EPSG:3857", -7e6, -3e6, 100.0),
    ];
    for (definition, x, y, side) in places {
        let (crs, outline) = (crs(definition), square(x, y, side));
        let grid = crs.survey_grid((x, y).into()).unwrap();
        assert_eq!(grid.unit_length(), 1.0);
        assert_eq!(Crs::parse(grid.wkt()).unwrap(), grid);
        let area = polygon(&moved(&crs, &grid, corners(&outline))).unsigned_area();
        let ratio = area / measured_area(&crs, &outline);
        assert!((ratio - 1.0).abs() < 5e-6, "{definition}: {ratio}");
    }
}

#[test]
fn definitions_are_codes_wkt_or_proj_strings_and_never_files() {
    let spellings = [
        "9209",
        "epsg:9209",
        "urn:ogc:def:crs:EPSG::9209",
        "http://www.opengis.net/def/crs/EPSG/0/9209",
        "EPSG:9209+5726",
    ];
    for spelling in spellings {
        assert_eq!(crs(spelling).name(), "VN-2000 / TM-3 105-30 (EPSG:9209)");
    }
    assert_eq!(crs("urn:ogc:def:crs:OGC:1.3:CRS84"), Crs::wgs84());
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("system.prj");
    std::fs::write(&file, Crs::wgs84().wkt()).unwrap();
    let file = file.display().to_string();
    let with_grid = format!("+proj=longlat +ellps=WGS84 +nadgrids={file}");
    for refused in ["", "EPSG:0", "EPSG:4978", "VN-2000", &file, &with_grid] {
        assert!(Crs::parse(refused).is_err(), "{refused}");
    }
}
