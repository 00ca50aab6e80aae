//! Checks of the command line's definitions, which need clap's tree of commands and flags.
//! `tests/cli/language.rs` checks what the binary prints.

mod front_ends;
mod help;
mod library;
mod options;
mod usage_errors;
