//! Roads, canals, zones of value and fixed objects, through the binary and against GEOS.
