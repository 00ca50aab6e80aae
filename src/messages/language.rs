//! The languages that fieldcut speaks.

use std::str::FromStr;

use serde::{Deserialize, Serialize};

/// The language of messages and documents.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Language {
    /// English.
    #[default]
    En,
    /// Vietnamese.
    Vi,
}

impl FromStr for Language {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        match text {
            "en" => Ok(Self::En),
            "vi" => Ok(Self::Vi),
            // No language is known here, so this text is not in the catalogue.
            _ => Err("write en or vi".to_owned()),
        }
    }
}
