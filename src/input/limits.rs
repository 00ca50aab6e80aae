//! Sizes well above real use, past which a file is refused rather than worked on.

/// Of one file, and of all that one archive or workbook unpacks to.
pub(super) const MAX_BYTES: u64 = 1 << 30;
pub(super) const MAX_ARCHIVE_MEMBERS: usize = 10_000;
/// Of one sheet, or of one layer's attributes.
pub(super) const MAX_CELLS: usize = 50_000_000;
pub(super) const MAX_COLUMNS: usize = 16_384;
pub(super) const MAX_FEATURES: usize = 2_000_000;
/// Once its blocks are expanded.
pub(super) const MAX_VERTICES_IN_DRAWING: usize = 20_000_000;
/// Of XML elements. The JSON parser has its own, of 128.
pub(super) const MAX_NESTING: usize = 64;
pub(super) const MAX_VERTICES_IN_FIELD: usize = 100_000;
pub(super) const MAX_RINGS_IN_FIELD: usize = 1_000;
pub(super) const MAX_HOUSEHOLDS_IN_FIELD: usize = 100_000;
/// In metres. Anything larger is a wrong coordinate system.
pub(super) const MAX_FIELD_SPAN: f64 = 100_000.0;

pub(super) fn too_large(what: &str) -> String {
    format!(
        "{what} more than the limit of {} MiB; split the batch into several",
        MAX_BYTES >> 20
    )
}

pub(super) fn too_many(what: &str, limit: usize) -> String {
    format!("it holds more than the limit of {limit} {what}; split the batch into several")
}
