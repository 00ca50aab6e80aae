//! The flags of `fieldcut run` that say how fields are cut. Each one sets the member of
//! [`fieldcut::Rules`] with its name. Their help is in `messages/*/help.ftl`.

use fieldcut::partition::{Method, Objective};
use fieldcut::{AreaRule, StripWidth};

use super::{flag_values, numbers};

#[derive(clap::Args, serde::Serialize)]
#[serde(rename_all = "kebab-case")]
#[command(next_help_heading = "cutting")]
pub(super) struct RuleFlags {
    #[arg(long)]
    #[arg(value_parser = flag_values::parsed_by(Objective::parse))]
    objective: Option<Objective>,
    #[arg(long, value_name = "RULE")]
    #[arg(value_parser = flag_values::parsed_by(AreaRule::try_parse))]
    areas: Option<AreaRule>,
    #[arg(long, value_name = "M", allow_negative_numbers = true)]
    #[arg(value_parser = numbers::metres)]
    track_width: Option<f64>,
    #[arg(long, value_name = "RULE", value_parser = ["needed", "every-cut"])]
    tracks: Option<String>,
    #[arg(long, value_name = "M", allow_negative_numbers = true)]
    #[arg(value_parser = numbers::metres)]
    min_frontage: Option<f64>,
    #[arg(long, value_name = "M", allow_negative_numbers = true)]
    #[arg(value_parser = numbers::metres)]
    ditch_width: Option<f64>,
    #[arg(long, value_name = "M", allow_negative_numbers = true)]
    #[arg(value_parser = numbers::metres)]
    min_width: Option<f64>,
    #[arg(long, value_name = "MIN:MAX")]
    #[arg(value_parser = numbers::parsed_by(StripWidth::try_parse))]
    strip_width: Option<StripWidth>,
    #[arg(long)]
    #[arg(value_parser = flag_values::parsed_by(Method::parse))]
    method: Option<Method>,
    #[arg(long, value_name = "G", allow_negative_numbers = true)]
    #[arg(value_parser = numbers::number)]
    gap: Option<f64>,
    #[arg(long, value_name = "S", allow_negative_numbers = true)]
    #[arg(value_parser = numbers::number)]
    time_limit: Option<f64>,
}
