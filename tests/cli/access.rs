//! Roads, canals, zones of value and fixed objects, through the binary and against GEOS.

mod changes;
mod households;
mod layers;
mod oracle;
mod passages;
mod roads;
mod shapes;
mod values;
