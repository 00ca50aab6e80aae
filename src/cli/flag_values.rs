//! Parsers for the values of flags. Each refuses a value with a message of the catalogue, because
//! the library's `FromStr` errors are English text.

use std::time::Duration;

use fieldcut::internal::{Failure, msg};
use fieldcut::{Format, Language, Message};

use super::numbers;

/// Adapts a parser of the library. Clap needs an error type, which a [`Message`] is not.
pub(super) fn parsed_by<T>(
    parse: fn(&str) -> Result<T, Message>,
) -> impl Fn(&str) -> Result<T, Failure> + Clone {
    move |text| parse(text).map_err(Failure::Usage)
}

pub(super) fn language(text: &str) -> Result<Language, Failure> {
    (text.parse()).map_err(|_| Failure::Usage(msg!(cli_unknown_language)))
}

/// Checks a list of formats. It stays text, which is how a pipeline file gives it too.
pub(super) fn format_list(text: &str) -> Result<String, Failure> {
    Format::try_parse_list(text).map(|_| text.to_owned())
}

pub(super) fn seconds(text: &str) -> Result<Duration, Failure> {
    numbers::number(text)
        .ok()
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok())
        .ok_or_else(|| Failure::Usage(msg!(cli_bad_seconds)))
}
