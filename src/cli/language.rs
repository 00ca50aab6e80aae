//! Chooses the language to print in: `--lang`, else `FIELDCUT_LANG`, else a pipeline file's `lang`.
//!
//! The flag is read before clap parses the arguments, because the help and the usage errors
//! already need the language.

use std::ffi::OsString;
use std::ops::Range;
use std::path::Path;
use std::{env, fs};

use fieldcut::internal::msg;
use fieldcut::{Language, Severity};

use super::console;

const VARIABLE: &str = "FIELDCUT_LANG";

/// The language that the flag or the variable asks for. Clap refuses a wrong flag later.
pub(super) fn requested(arguments: &[OsString]) -> Option<Language> {
    let last_flag = flags(arguments).last();
    (last_flag.and_then(|(_, value)| value.parse().ok())).or_else(from_variable)
}

/// Moves a `--lang` that comes before all other flags to just after the program's name. Clap takes
/// no flag inside `generate commune` or after `help run`, but it takes this one at the front.
pub(super) fn move_flag_to_front(arguments: &mut [OsString]) {
    let Some((place, _)) = flags(arguments).next() else {
        return;
    };
    let is_flag = |argument: &OsString| argument.as_encoded_bytes().starts_with(b"-");
    if !arguments[1..place.start].iter().any(is_flag) {
        arguments[1..place.end].rotate_right(place.len());
    }
}

/// The key `lang` of a pipeline file that was refused, so that the refusal is in that language.
pub(super) fn of_refused_pipeline(file: &Path) -> Option<Language> {
    // A pipe cannot be read a second time.
    let bytes = file.is_file().then(|| fs::read(file).ok())??;
    let text = String::from_utf8_lossy(&bytes);
    // Each line is parsed alone, because another line may have a syntax error.
    text.lines().find_map(|line| {
        let keys: toml::Table = line.parse().ok()?;
        keys.get("lang")?.as_str()?.parse().ok()
    })
}

/// Each `--lang VALUE` or `--lang=VALUE`: its positions among the arguments, and its value.
fn flags(arguments: &[OsString]) -> impl Iterator<Item = (Range<usize>, &str)> {
    let positions = (1..arguments.len()).take_while(|&at| arguments[at] != "--");
    positions.filter_map(|at| match arguments[at].to_str()?.strip_prefix("--lang")? {
        "" => Some((at..at + 2, arguments.get(at + 1)?.to_str()?)),
        rest => Some((at..at + 1, rest.strip_prefix('=')?)),
    })
}

/// A wrong value is only a warning, because the variable must not change what a command does.
fn from_variable() -> Option<Language> {
    let value = env::var_os(VARIABLE).filter(|value| !value.is_empty())?;
    let value = value.to_string_lossy();
    let language = value.parse().ok();
    if language.is_none() {
        // Nothing says which language this user reads, so the warning is given in both.
        let warning = msg!(cli_unknown_language_variable, value = &*value);
        for language in [Language::En, Language::Vi] {
            console::log(Severity::Warning, warning.text(language));
        }
    }
    language
}
