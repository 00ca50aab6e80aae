//! The files that people read: registers, sheets and the report page.

mod edge_distances;
mod households;
mod parcel;
mod pdf;
mod phrases;
mod report;
mod stakeout_field;
mod survey_grid;
mod tables;
mod text_format;

pub(super) use pdf::write_pdf;
pub(super) use report::write_html;

pub(super) use tables::{write_csv, write_xlsx};

/// Fills for plots, as 0xRRGGBB: light enough to carry black labels.
const PALETTE: [u32; 14] = [
    0xf3d98b, 0xa9d3a0, 0x9fcfe0, 0xf2b8a0, 0xcdbbe3, 0xd9e29a, 0x8fcdbd, 0xf0bccf, 0xe3c59d,
    0xb3c3ec, 0xf7c77e, 0xc4e3c9, 0xd8aeb4, 0xbfcb8b,
];
