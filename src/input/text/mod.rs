//! Text from input files: detecting its encoding, cleaning it, comparing it and quoting it.

mod clean;
mod detect;
mod encoding;
mod fold;
mod legacy;
mod plausibility;
mod quote;

pub(super) use clean::cleaned;
pub(super) use detect::{Decoding, EncodingHints, decode};
pub(super) use encoding::{Encoding, from_utf16, opening};
pub(crate) use fold::fold;
pub(super) use fold::{position_of, words};
pub(super) use plausibility::TONES;
pub(crate) use quote::quoted;
pub(super) use quote::{abridged, listed, printable};

#[cfg(test)]
mod tests;
