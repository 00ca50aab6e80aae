//! What the commands print in Vietnamese.
