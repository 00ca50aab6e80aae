//! The flags that set [`fieldcut::OutputOptions`].

use fieldcut::internal::Failure;
use fieldcut::{Format, Language};

#[derive(clap::Args, serde::Serialize)]
#[serde(rename_all = "kebab-case")]
#[command(next_help_heading = "Output")]
pub(super) struct OutputFlags {
    /// Any of geojson, shp, gpkg, html, xlsx, csv, pdf, dxf, kml and fgb, with commas, or all
    /// [default: geojson,shp,gpkg,html]
    #[arg(long, value_name = "LIST", value_parser = format_list)]
    format: Option<Vec<String>>,
    /// The system of the shp, gpkg, fgb and dxf files, such as EPSG:3405 [default: the input's]
    #[arg(long, value_name = "CRS")]
    out_crs: Option<String>,
    /// The language of the documents: en or vi [default: en]
    #[arg(long)]
    lang: Option<Language>,
}

fn format_list(list: &str) -> Result<String, Failure> {
    Format::try_parse_list(list).map(|_| list.to_owned())
}
