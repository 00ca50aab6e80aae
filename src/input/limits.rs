//! The largest inputs that are accepted. Each limit is far above real use. It keeps a damaged or
//! hostile file from using up the machine's memory or time.

use crate::messages::{Message, msg};

/// The size of one file, and of everything that one archive or workbook unpacks to.
pub(super) const MAX_BYTES: u64 = 1 << 30;
pub(super) const MAX_ARCHIVE_MEMBERS: usize = 10_000;
/// The cells of one sheet, or of one layer's attribute table.
pub(super) const MAX_CELLS: usize = 50_000_000;
pub(super) const MAX_COLUMNS: usize = 16_384;
pub(super) const MAX_FEATURES: usize = 2_000_000;
/// Counted after the blocks (reusable groups) of the CAD drawing have been expanded.
pub(super) const MAX_VERTICES_IN_DRAWING: usize = 20_000_000;
/// The depth of XML elements. The JSON parser has its own limit, which is 128.
pub(super) const MAX_NESTING: usize = 64;
pub(super) const MAX_VERTICES_IN_FIELD: usize = 100_000;
pub(super) const MAX_RINGS_IN_FIELD: usize = 1_000;
pub(super) const MAX_HOUSEHOLDS_IN_FIELD: usize = 100_000;
/// The width or height of a field, in metres. A larger one has a stray vertex, or is in the wrong
/// coordinate system.
pub(super) const MAX_FIELD_SPAN: f64 = 100_000.0;

/// The message for exceeding [`MAX_BYTES`]. `what` selects its wording in the catalogue: `file`,
/// `unpacked`, `text`, `sheet` or `merged`.
pub(super) fn too_large(what: &str) -> Message {
    msg!(limit_too_large, what, limit = MAX_BYTES >> 20)
}

/// The message for exceeding a count. `what` selects its wording in the catalogue: `cells`,
/// `columns`, `features`, `files` or `vertices`.
pub(super) fn too_many(what: &str, limit: usize) -> Message {
    msg!(limit_too_many, what, limit)
}
