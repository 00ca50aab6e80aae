//! GeoJSON and KML round to nine decimals of a degree. The polygons must stay valid after that.

use fieldcut::Code;

use super::hamlet;
use crate::support::{Scratch, field, rectangle};

#[test]
fn geojson_follows_rfc_7946() {
    let scratch = hamlet();
    scratch
        .cut(&["--format", "geojson", "--out-crs", "EPSG:3405"])
        .exits(0);
    let layer = scratch.json("out/plots.geojson");
    assert!(layer.get("crs").is_none());
    let mut holes = 0;
    for feature in layer["features"].as_array().unwrap() {
        let rings: Vec<Vec<[f64; 2]>> =
            serde_json::from_value(feature["geometry"]["coordinates"].clone()).unwrap();
        holes += rings.len() - 1;
        for (position, ring) in rings.iter().enumerate() {
            assert_eq!(ring.first(), ring.last());
            let sweep = |edge: &[[f64; 2]]| (edge[0][0] - edge[1][0]) * (edge[0][1] + edge[1][1]);
            assert_eq!(ring.windows(2).map(sweep).sum::<f64>() > 0.0, position == 0);
            for [longitude, latitude] in ring {
                assert!((106.0..107.0).contains(longitude) && (20.0..21.0).contains(latitude));
                assert_eq!(format!("{longitude:.9}").parse(), Ok(*longitude));
            }
        }
    }
    assert_eq!(holes, 1);
}

#[test]
fn vertices_that_nine_decimals_cannot_tell_apart_leave_valid_polygons() {
    // Each field has a corner a few hundredths of a millimetre from where its cut must fall.
    let (mut fields, mut table) = (Vec::new(), "field_id,household,area\n".to_owned());
    for k in 0..60 {
        let (west, turn) = (300. * f64::from(k), 0.11 * f64::from(k));
        let near = 50. + 4e-6 * f64::from(k - 30);
        let ring = [
            (0., 0.),
            (near, 0.),
            (100., 0.),
            (100., 40.),
            (near, 40.),
            (0., 40.),
        ]
        .map(|(x, y)| {
            (
                west + x * turn.cos() - y * turn.sin(),
                x * turn.sin() + y * turn.cos(),
            )
        });
        fields.push(field(&format!("F{k}"), &[&ring]));
        table += &format!("F{k},a,2000\nF{k},b,2000\n");
    }
    let scratch = Scratch::with_inputs(&fields, &table);
    scratch.cut(&["--format", "geojson"]).exits(0);
    let mut merged = 0;
    for plot in scratch.features("out/plots.geojson") {
        assert!(plot.geometry.is_valid(), "{}", plot.text("plot_id"));
        let mut points = Vec::new();
        plot.geometry.get_geometry(0).get_points(&mut points);
        assert!(points.windows(2).all(|pair| pair[0] != pair[1]));
        merged += usize::from(points.len() == 5);
    }
    assert!(merged > 100, "{merged}");
    scratch.fieldcut(&["verify", "out"]).exits(0);
}

#[test]
fn a_plot_too_thin_for_degrees_keeps_its_row_and_is_warned_of() {
    let table = "field_id,household,area\nA,An,1000\nA,Tí,0.0001\n";
    let scratch = Scratch::with_inputs(&[rectangle("A", 0., 50., 20.)], table);
    scratch
        .cut(&["--format", "geojson,kml"])
        .exits(0)
        .reports(Code::TooThinForDegrees);
    let layer = scratch.json("out/plots.geojson");
    let plots = layer["features"].as_array().unwrap();
    assert_eq!(plots.len(), 2);
    for plot in plots {
        assert_eq!(
            plot["geometry"].is_null(),
            plot["properties"]["household"] == "Tí"
        );
    }
}
