//! Writes lines to standard output and standard error, in the user's language.
//!
//! A failed write is ignored, so a closed pipe or a full disk under the log does not end a run.

use std::fmt::Display;
use std::io::{Write, stderr, stdout};
use std::sync::{PoisonError, RwLock};

use fieldcut::{Language, Message, Problem, Severity};

/// It is global because the Ctrl-C handler and the worker threads print too.
static LANGUAGE: RwLock<Language> = RwLock::new(Language::En);

pub(super) fn set_language(language: Language) {
    *LANGUAGE.write().unwrap_or_else(PoisonError::into_inner) = language;
}

pub(super) fn language() -> Language {
    *LANGUAGE.read().unwrap_or_else(PoisonError::into_inner)
}

/// The message in the user's language.
pub(super) fn text(message: &Message) -> String {
    message.text(language())
}

/// Prints a message for people on standard output.
pub(super) fn print(message: &Message) {
    print_line(text(message));
}

/// Prints a line as it is on standard output.
pub(super) fn print_line(line: impl Display) {
    let _ = writeln!(stdout(), "{line}");
}

/// Prints a line as it is on standard error. One write keeps the lines of two threads apart.
pub(super) fn log_line(line: impl Display) {
    let _ = stderr().write_all(format!("{line}\n").as_bytes());
}

/// Prints a line on standard error after its severity. Programs read that prefix, so it is English
/// in every language.
pub(super) fn log(severity: Severity, line: impl Display) {
    let prefix = match severity {
        Severity::Note => "note",
        Severity::Warning => "warning",
        _ => "error",
    };
    log_line(format_args!("{prefix}: {line}"));
}

pub(super) fn error(message: &Message) {
    log(Severity::Error, text(message));
}

/// Logs the problems of a command that succeeded, so none of them is called an error.
pub(super) fn log_warnings(problems: &[Problem]) {
    for problem in problems {
        let severity = problem.severity.min(Severity::Warning);
        log(severity, problem.text(language()));
    }
}
