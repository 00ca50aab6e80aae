//! What the tests compare: the commands with their flags, and the library's defaults and lists.

use std::fmt;

use clap::{Command, CommandFactory};
use fieldcut::Language;
use serde::de::{self, DeserializeOwned, value::StrDeserializer};

use crate::cli::command::CommandLine;
use crate::cli::help;

/// The names of an enum's variants, as serde reads them. Serde lists them when it refuses a name.
pub fn variant_names<T: DeserializeOwned>() -> &'static [&'static str] {
    let refusal = T::deserialize(StrDeserializer::<VariantNames>::new("?"));
    refusal.err().unwrap().0
}

pub fn languages() -> impl Iterator<Item = Language> {
    (variant_names::<Language>().iter()).map(|name| name.parse().unwrap())
}

pub fn program(language: Language) -> Command {
    help::with_texts(CommandLine::command(), language)
}

/// The command that `path` names, such as "generate instance".
pub fn command(path: &str, language: Language) -> Command {
    let descend = |command: Command, name| command.find_subcommand(name).unwrap().clone();
    path.split(' ').fold(program(language), descend)
}

#[derive(Debug)]
struct VariantNames(&'static [&'static str]);

impl de::Error for VariantNames {
    fn custom<T: fmt::Display>(cause: T) -> Self {
        panic!("not an enum: {cause}")
    }

    fn unknown_variant(_: &str, names: &'static [&'static str]) -> Self {
        Self(names)
    }
}

impl fmt::Display for VariantNames {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.join(", "))
    }
}

impl std::error::Error for VariantNames {}
