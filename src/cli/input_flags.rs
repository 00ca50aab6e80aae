//! The flags of `run`, `merge` and `allocate` that say how to read the input files. Each one sets
//! the member of [`fieldcut::InputOptions`] with its name. Their help is in `messages/*/help.ftl`.

#[derive(clap::Args, serde::Serialize)]
#[serde(rename_all = "kebab-case")]
#[command(next_help_heading = "reading")]
pub(super) struct InputFlags {
    #[arg(long, value_name = "COLUMN")]
    field_id: Option<String>,
    #[arg(long)]
    crs: Option<String>,
    #[arg(long, value_name = "ORDER")]
    axes: Option<String>,
    #[arg(long, value_name = "NAME")]
    layer: Option<String>,
    #[arg(long, value_name = "NAME")]
    layer_encoding: Option<String>,
    #[arg(long, value_name = "NAME")]
    sheet: Option<String>,
    #[arg(long, value_name = "NAME")]
    encoding: Option<String>,
    #[arg(long, value_name = "HEADER")]
    field_column: Option<String>,
    #[arg(long, value_name = "HEADER")]
    household_column: Option<String>,
    #[arg(long, value_name = "COLUMN")]
    household_id: Option<String>,
    #[arg(long, value_name = "HEADER")]
    area_column: Option<String>,
    #[arg(long, value_name = "HEADER")]
    order_column: Option<String>,
    #[arg(long, value_name = "UNIT", allow_negative_numbers = true)]
    area_unit: Option<String>,
    #[arg(long, value_name = "MARK")]
    decimal: Option<String>,
}
