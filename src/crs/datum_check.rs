//! Warns when a layer's datum may put the land in the wrong place on a web map.
//!
//! GeoJSON and KML are written in WGS 84. To get there, a datum such as VN-2000 needs a shift of
//! some hundred metres. If the datum is unknown or wrongly named, PROJ silently applies no shift.

use gdal::spatial_ref::{CoordTransform, CoordTransformOptions, SpatialRef};

use super::system::Crs;
use super::vn2000;
use crate::messages::{Code, msg};
use crate::model::Problem;

impl Crs {
    /// A warning if positions in WGS 84 may be wrong. Areas are right in any case.
    pub fn datum_warning(&self) -> Option<Problem> {
        if self.0.is_vn2000 {
            return None;
        }
        let (handle, name) = (self.spatial_ref(), self.name());
        let advice = || match vn2000::code_of_grid(&handle) {
            Some(code) => msg!(crs_advice_pass_code, code),
            None => msg!(crs_advice_state_system),
        };
        if !knows_shift(&handle, &Self::wgs84().spatial_ref()) {
            let message = msg!(crs_no_datum_shift, name, advice = advice());
            Some(Problem::warning(Code::NoDatumShift, message))
        } else if vn2000::is_declared_as_wgs84(&handle) {
            let message = msg!(crs_doubtful_datum, name, advice = advice());
            Some(Problem::warning(Code::DoubtfulDatum, message))
        } else {
            None
        }
    }
}

/// Whether PROJ knows a real shift. Its "ballpark" conversion only assumes that the two datums are
/// the same.
fn knows_shift(source: &SpatialRef, target: &SpatialRef) -> bool {
    let attempt = || {
        let mut options = CoordTransformOptions::new()?;
        options.set_ballpark_allowed(false)?;
        CoordTransform::new_with_options(source, target, &options)
    };
    attempt().is_ok()
}
