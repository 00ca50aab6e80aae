//! The fill colours of parcels, which the PDF maps and the report page share.

use crate::model::Corridor;

/// As 0xRRGGBB. All are light enough for black labels.
pub(super) const PALETTE: [u32; 14] = [
    0xf3d98b, 0xa9d3a0, 0x9fcfe0, 0xf2b8a0, 0xcdbbe3, 0xd9e29a, 0x8fcdbd, 0xf0bccf, 0xe3c59d,
    0xb3c3ec, 0xf7c77e, 0xc4e3c9, 0xd8aeb4, 0xbfcb8b,
];

/// The fill of a track or a ditch.
pub(super) fn corridor_colour(corridor: Corridor) -> u32 {
    match corridor {
        Corridor::Track => 0xd6d2ca,
        Corridor::Ditch => 0x7db9e1,
    }
}

/// The fill of an existing road, or of a canal.
pub(super) fn network_colour(corridor: Corridor) -> u32 {
    match corridor {
        Corridor::Track => 0xb8b1a4,
        Corridor::Ditch => 0xb9dcf2,
    }
}

/// The outline of a plot that has no access, or no water.
pub(super) fn unserved_colour(corridor: Corridor) -> u32 {
    match corridor {
        Corridor::Track => 0xd81b1b,
        Corridor::Ditch => 0x8e24aa,
    }
}

/// The mark of a grave, well, pump or building.
pub(super) const FIXED_OBJECT: u32 = 0x1d231f;
