//! Everything that fieldcut says to people, in English and Vietnamese.
//!
//! The texts are in the Fluent files under `messages/`. Other modules never choose words: they
//! build a [`Message`] with [`msg!`], which names a text and gives its values. The message becomes
//! text only when it is printed or written, in the language that is wanted there.

mod catalogue;
mod code;
mod language;
mod lists;
mod message;
mod os_error;
#[cfg(test)]
mod syntax;
#[cfg(test)]
mod tests;

pub use code::Code;
pub use language::Language;
pub(crate) use lists::shorten;
pub use lists::{joined, lines, list, shortened, shortened_lines};
pub use message::{Message, Value, decimal, ids, msg};
