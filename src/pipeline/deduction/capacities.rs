//! The standard land that households get in each field: its value, less tracks and ditches, and
//! less the reserve that a stated rate leaves.

use super::rate;
use crate::consolidation::Allocation;
use crate::pipeline::Settings;

/// The reserve takes at most this share of a field, because a field without households is not cut.
const MAX_RESERVE_SHARE: f64 = 0.9;
/// A surplus of up to this part of the tolerance goes to the households, and makes no reserve plot.
const NEGLIGIBLE_SURPLUS: f64 = 0.3;

/// Sets the capacities by a rough estimate of the corridors, before any field is cut. Returns for
/// each field whether it has a reserve.
pub(in crate::pipeline) fn estimate_capacities(
    allocation: &mut Allocation,
    settings: &Settings,
) -> Vec<bool> {
    let (shares, fields) = (allocation.shares(), allocation.fields());
    let width = settings.rules.track_width + settings.rules.ditch_width;
    let area: f64 = fields.iter().map(|field| field.area).sum();
    let mean_plot = area / shares.holdings.len() as f64;
    // Two plots need no corridor, and each further one needs about a third of its side.
    let net = Vec::from_iter(fields.iter().map(|field| {
        let length = (field.area / mean_plot - 2.0).max(0.0) * mean_plot.sqrt() / 3.0;
        field.value() * (1.0 - length * width / field.area).max(0.5)
    }));
    let corridors = fields.iter().map(|field| field.value()).sum::<f64>() - net.iter().sum::<f64>();
    let held: f64 = shares.holdings.values().sum();
    let due = rate::stated(settings.site.deduction).map(|rate| held * (1.0 - rate));
    // If the reserve is in doubt, the common rate is found first. A refusal then names a rate that
    // does not depend on the refused one.
    let due = due.filter(|due| net.iter().sum::<f64>() - due > corridors);
    set_capacities(allocation, &net, due)
}

/// Sets the capacities to the fields' `net` values, less a reserve that leaves `due` in all. Returns
/// for each field whether it has a reserve.
pub(super) fn set_capacities(
    allocation: &mut Allocation,
    net: &[f64],
    due: Option<f64>,
) -> Vec<bool> {
    let capacities = less_reserve(allocation, net, due);
    allocation.set_capacities(&capacities);
    capacities
        .iter()
        .zip(net)
        .map(|(less, net)| less < net)
        .collect()
}

/// The reserve lies in the largest fields, so that it has as few plots as possible.
fn less_reserve(allocation: &Allocation, net: &[f64], due: Option<f64>) -> Vec<f64> {
    let (fields, mut capacities) = (allocation.fields(), net.to_vec());
    let Some(due) = due else { return capacities };
    let mut surplus = net.iter().sum::<f64>() - due;
    let negligible = NEGLIGIBLE_SURPLUS * allocation.tolerance() * due;
    let mut by_size = Vec::from_iter(0..fields.len());
    by_size.sort_by(|&a, &b| fields[b].value().total_cmp(&fields[a].value()));
    // A second pass is needed only for a rate above that share.
    for _ in 0..4 {
        for &field in &by_size {
            if surplus <= negligible.max(1e-6) {
                return capacities;
            }
            let free = (capacities[field] - allocation.bound_to(field)).max(0.0);
            let taken = surplus.min(MAX_RESERVE_SHARE * free);
            capacities[field] -= taken;
            surplus -= taken;
        }
    }
    capacities
}
