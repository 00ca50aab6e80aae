//! Writes JSON that is safe inside the report page's `script` elements, whatever users' names
//! contain.

use std::io::{self, Write};

use serde::Serialize;
use serde_json::ser::{Formatter, Serializer};

pub(super) fn write(out: &mut Vec<u8>, value: &impl Serialize) -> io::Result<()> {
    Ok(value.serialize(&mut Serializer::with_formatter(out, WithoutMarkup))?)
}

/// Writes every `<` in a string as `\u003c`. Then no text can end the `script` element or open an
/// HTML comment inside it.
struct WithoutMarkup;

impl Formatter for WithoutMarkup {
    fn write_string_fragment<W: ?Sized + Write>(
        &mut self,
        out: &mut W,
        text: &str,
    ) -> io::Result<()> {
        for (position, piece) in text.split('<').enumerate() {
            if position > 0 {
                out.write_all(b"\\u003c")?;
            }
            out.write_all(piece.as_bytes())?;
        }
        Ok(())
    }
}
