//! Makes up a table of entitlements that fits the made-up fields.
//!
//! Each household in turn goes to the field that is least crowded so far. Each field's area is then
//! shared among its households, roughly in proportion to their members.

use super::households::Household;
use super::landscape::GeneratedField;
use crate::optimisation::StableRng;

/// One household in this many has a second plot, in another field of its hamlet.
const SECOND_PLOT_ONE_IN: usize = 12;

/// The table's rows, with the header first. As in real records, the sum of a field's entitlements
/// differs a little from its area.
pub(super) fn table(
    fields: &[GeneratedField],
    households: &[Household],
    rng: &mut StableRng,
) -> Vec<Vec<String>> {
    let areas: Vec<f64> = fields.iter().map(GeneratedField::area).collect();
    // Shares are in members at first. They become m² once all households are placed.
    let mut shares: Vec<Vec<(&str, f64)>> = vec![Vec::new(); fields.len()];
    let mut taken = vec![0.0; fields.len()];
    for household in households {
        let crowding = |field: &usize| taken[*field] / areas[*field];
        let home = (0..fields.len())
            .min_by(|a, b| crowding(a).total_cmp(&crowding(b)))
            .unwrap_or_default();
        let due = household.members as f64 * rng.between(0.9, 1.1);
        let other = (home + 1) % fields.len();
        let splits = rng.below(SECOND_PLOT_ONE_IN) == 0
            && household.members > 3
            && other != home
            && fields[other].hamlet == fields[home].hamlet;
        let parts: &[(usize, f64)] = if splits {
            &[(home, 0.6), (other, 0.4)]
        } else {
            &[(home, 1.0)]
        };
        for &(field, part) in parts {
            shares[field].push((&household.name, due * part));
            taken[field] += due * part;
        }
    }
    let mut rows = vec![
        ["field_id", "household", "area", "hamlet"]
            .map(String::from)
            .to_vec(),
    ];
    for (position, field) in fields.iter().enumerate() {
        let quota = areas[position] / taken[position] * rng.between(0.996, 1.004);
        rows.extend(shares[position].iter().map(|(name, share)| {
            let area = format!("{:.1}", share * quota);
            [&field.id, *name, &area, field.hamlet]
                .map(String::from)
                .to_vec()
        }));
    }
    rows
}
