//! A deduction in a run that allocates. Land moves between households of different fields, so no
//! field needs a reserve to reach the common rate.

use std::collections::HashMap;
use std::path::PathBuf;

use super::capacities::set_capacities;
use super::rate;
use super::trial_cuts::TrialCuts;
use crate::Shares;
use crate::consolidation::Allocation;
use crate::failure::Failure;
use crate::model::Entitlement;

const MAX_ROUNDS: usize = 24;
/// After this many rounds, households are split rather than exchanged. An exchange changes the
/// corridors again, so exchanges alone may never settle.
const EXCHANGE_ROUNDS: usize = 8;
/// A repair aims at this part of the tolerance, because cutting again moves the result a little.
const AIM: f64 = 0.95;
/// With a tolerance of 0, a household may still miss its due by this share, because of rounding.
const ROUNDING: f64 = 1e-6;

/// The allocation of this run.
pub(in crate::pipeline) struct ChainedAllocation {
    pub allocation: Allocation,
    /// Where its table was written.
    pub table: PathBuf,
    /// True if it is the last run's, because its inputs are the same.
    pub is_resumed: bool,
    /// For each of its fields, whether a reserve was left in it. Empty if that is not known.
    pub has_reserve: Vec<bool>,
}

/// Changes the allocation until its plots give every household its due. If that fails, the last
/// plots stand, and the caller finds out who is off. `stated` is the user's rate.
pub(super) fn settle(
    chain: &mut ChainedAllocation,
    cuts: &mut TrialCuts,
    stated: Option<f64>,
) -> Result<Shares, Failure> {
    let allocation = &mut chain.allocation;
    let (mut shares, tolerance) = (allocation.shares(), allocation.tolerance().max(ROUNDING));
    let held: f64 = shares.holdings.values().sum();
    let due = stated.map(|rate| held * (1.0 - rate));
    let rows = RowWriter::new(allocation, cuts);
    let mut has_reserve = chain.has_reserve.clone();
    // Until this is set, the rounds look for the common rate, and leave no reserve.
    let mut is_reserving = chain.is_resumed || has_reserve.contains(&true);

    let mut net = Vec::new();
    for round in 1..=MAX_ROUNDS {
        rows.write(allocation, cuts, |field| {
            (has_reserve.get(field) == Some(&true)).then_some(1.0)
        });
        let has_changed = cuts.cut_all()?;
        let received;
        (received, net) = rows.measure(allocation, cuts);
        allocation.set_capacities(&received);
        let is_fair = |total: f64| allocation.worst_deviation(total / held) <= tolerance;
        let total: f64 = received.iter().sum();
        let is_too_low = due.is_some_and(|due| net.iter().sum::<f64>() < due);
        let aim = due.filter(|_| !is_too_low).unwrap_or(total);
        if is_fair(aim) || !has_changed || round == MAX_ROUNDS {
            break;
        }
        is_reserving |= is_fair(total);
        has_reserve = set_capacities(allocation, &net, due.filter(|_| is_reserving));
        // The households share a surplus that is too small for a reserve. It uses up some tolerance.
        let offered: f64 = allocation.fields().iter().map(|field| field.capacity).sum();
        let surplus = due
            .filter(|_| is_reserving)
            .map_or(0.0, |due| offered / due - 1.0);
        allocation.repair(AIM * tolerance - surplus.max(0.0), round <= EXCHANGE_ROUNDS);
    }
    let needed = 1.0 - net.iter().sum::<f64>() / held;
    rate::check(stated, needed)?;
    // The rows become the land that the plots really have.
    rows.write(allocation, cuts, |_| Some(1.0));
    shares.deduction = Some(stated.unwrap_or(needed));
    Ok(shares)
}

/// Passes the allocation's rows to the fields that are cut, and their measures back.
struct RowWriter {
    /// For each field of the allocation, its position among those that are cut.
    positions: Vec<usize>,
    /// One entitlement of each household, as it was read from the first table, with its other cells.
    models: HashMap<Box<str>, Entitlement>,
}

impl RowWriter {
    fn new(allocation: &Allocation, cuts: &TrialCuts) -> Self {
        let ids = cuts.outcomes().iter().map(|outcome| &outcome.field.id);
        let positions: HashMap<&String, usize> = ids.zip(0..).collect();
        let entitlements = cuts.outcomes().iter().flat_map(|one| &one.entitlements);
        Self {
            positions: (allocation.fields().iter().map(|field| positions[&field.id])).collect(),
            models: (entitlements.map(|one| (one.household.clone(), one.clone()))).collect(),
        }
    }

    /// `scale` is as in [`TrialCuts::set_scale`], for each field of the allocation.
    fn write(
        &self,
        allocation: &Allocation,
        cuts: &mut TrialCuts,
        scale: impl Fn(usize) -> Option<f64>,
    ) {
        for rows in allocation.rows().chunk_by(|a, b| a.field == b.field) {
            let entitlements = rows.iter().map(|row| Entitlement {
                area: row.area,
                order: row
                    .order
                    .or(self.models[allocation.household_name(row.household)].order),
                ..self.models[allocation.household_name(row.household)].clone()
            });
            let mut entitlements = Vec::from_iter(entitlements);
            entitlements.sort_by_key(|entitlement| entitlement.order);
            let position = self.positions[rows[0].field];
            cuts.set_entitlements(position, entitlements);
            cuts.set_scale(position, scale(rows[0].field));
        }
    }

    /// For each field, the standard land that its households received, and that with the reserve.
    /// A field that could not be cut counts as it was planned.
    fn measure(&self, allocation: &Allocation, cuts: &TrialCuts) -> (Vec<f64>, Vec<f64>) {
        let fields = allocation.fields().iter().zip(&self.positions);
        let measured = fields.map(|(field, &position)| {
            let Some(land) = cuts.land(position) else {
                return (field.capacity, field.capacity);
            };
            let received = land.received / field.unit;
            // The rows of saved plots must stay exactly as they are.
            let rows = if land.is_kept {
                field.capacity
            } else {
                received
            };
            (rows, received + land.reserve / field.unit)
        });
        measured.unzip()
    }
}
