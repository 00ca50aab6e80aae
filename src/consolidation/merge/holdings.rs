//! Works out each old parcel's value in m² of standard land. A household's holding is their sum.

use std::collections::BTreeMap;

use super::overlaps::SharedLand;
use crate::Failure;
use crate::consolidation::old_land::OldLand;
use crate::crs::LocalFrame;
use crate::model::OldParcel;
use crate::site::Zones;

/// Sets each parcel's value from the `zones` if there are any, and else from its own `k`. It also
/// takes the `shared` land off the parcel's area. A registered area counts in full, at the mean
/// value of the drawn land.
pub(super) fn value_parcels(
    land: &mut OldLand,
    shared: &[Vec<SharedLand>],
    k: &[f64],
    zones: Option<&Zones>,
    frame: &LocalFrame,
) -> Result<(), Failure> {
    let mut values = Vec::new();
    for ((parcel, shared), k) in land.parcels.iter().zip(shared).zip(k) {
        let area = parcel.area - shared.iter().map(SharedLand::lost_area).sum::<f64>();
        let mut value = area / k;
        if let Some(zones) = zones {
            value = zones.value(&parcel.outline)?;
            for SharedLand {
                outline,
                lost_share,
            } in shared
            {
                let outline = frame.to_layer(outline).map_err(|cause| land.fault(cause))?;
                value -= lost_share * zones.value(&outline)?;
            }
        }
        values.push((area, value));
    }
    for (parcel, (area, value)) in land.parcels.iter_mut().zip(values) {
        parcel.area = area;
        parcel.value =
            (parcel.registered_area).map_or(value, |registered| registered * (value / area));
    }
    Ok(())
}

/// What each household holds, in m² of standard land.
pub(super) fn holdings(parcels: &[OldParcel]) -> BTreeMap<&str, f64> {
    let mut parcels = Vec::from_iter(parcels);
    // Sums must not depend on the order of the layer.
    parcels.sort_by(|a, b| a.value.total_cmp(&b.value));
    let mut holdings = BTreeMap::new();
    for parcel in parcels {
        *holdings.entry(&*parcel.holder).or_default() += parcel.value;
    }
    holdings
}
