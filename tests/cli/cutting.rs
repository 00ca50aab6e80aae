//! Where the cuts go, checked with GEOS.

mod library;
mod oracle;
mod random_fields;
mod rules;
mod shapes;
