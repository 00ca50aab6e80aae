//! Warns if a field's entitlements are far from the land that it has.

use crate::messages::{Code, Message, decimal, msg};
use crate::model::{Figures, Problem};

/// A scale factor that differs from 1 by more than this usually means a wrong unit.
const USUAL_SCALING: f64 = 0.05 + 1e-9;
/// So does a reserve of more than this share of the field.
const USUAL_RESERVE: f64 = 0.5;

/// With a deduction for all fields, the land for tracks is given on purpose, and the whole commune's
/// reserve may lie in this field. Neither is then warned of.
pub(super) fn warnings(figures: &Figures, has_deduction: bool) -> Vec<Problem> {
    let is_unusual = |scale: f64| (scale - 1.0).abs() > USUAL_SCALING;
    let (scale, gross_scale) = (figures.scale, land(figures) / figures.entitled_m2);
    let mut warnings = Vec::new();
    if is_unusual(scale) {
        let (is_same_way, scale, sums) = (
            (scale > 1.0) == (gross_scale > 1.0),
            decimal(scale, 4),
            sums(figures),
        );
        if is_unusual(gross_scale) && is_same_way {
            warnings.push(Problem::warning(
                Code::ScaleFactor,
                msg!(cut_scale_factor, scale, sums),
            ));
        } else if !has_deduction {
            // Tracks often take this much land. They have their own code, so that a wrong unit stands out.
            let tracks = decimal(figures.track_area_m2, 1);
            let message = match figures.standard_land {
                Some(land) => msg!(
                    site_corridor_share,
                    scale,
                    sums,
                    land = decimal(land.tracks_and_ditches_m2, 1)
                ),
                None if figures.ditch_area_m2 > 0.0 => {
                    msg!(
                        site_corridor_share,
                        scale,
                        sums,
                        land = decimal(figures.track_area_m2 + figures.ditch_area_m2, 1)
                    )
                }
                None => msg!(cut_track_share, scale, sums, tracks),
            };
            warnings.push(Problem::warning(Code::TrackShare, message));
        }
    }
    if !has_deduction && figures.reserve_m2 > USUAL_RESERVE * figures.area_m2 {
        warnings.push(Problem::warning(
            Code::LargeReserve,
            msg!(cut_large_reserve, sums = sums(figures)),
        ));
    }
    warnings
}

/// The field's land, in the unit of its entitlements.
fn land(figures: &Figures) -> f64 {
    figures
        .standard_land
        .map_or(figures.area_m2, |land| land.field_m2)
}

fn sums(figures: &Figures) -> Message {
    let [owed, area] = [figures.entitled_m2, land(figures)].map(|area| decimal(area, 1));
    match figures.standard_land {
        Some(_) => msg!(site_sums_in_standard_land, owed, area),
        None => msg!(cut_sums, owed, area),
    }
}
