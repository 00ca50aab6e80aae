//! Sequential filling, like the north-west corner rule of the transportation problem: divides the
//! land of one balanced group (fields that offer what the households are owed) into parts.
//!
//! Fields are filled one after another with whole households. The last household in a field is
//! split, and continues in the next field. So `h` households and `f` fields get `h + f - 1` parts.
//! If a part would be below the minimum size, other orders are tried, and then further splits.

use rustc_hash::FxHashMap;

use super::group::{FIELDS, Group, HOUSEHOLDS};
use super::instance::{Assignment, Costs, EPSILON, Instance, totals_agree};
use crate::optimisation::{Budget, StableRng};

/// The attempts to fill a group. The second half of them ignores preferences.
const ATTEMPTS: usize = 12;
/// The tries to fill one field. The second half of them may split more than one household.
const TRIES: usize = 12;
/// Bonuses in rank that outweigh any cost: for the rest of a split household, and for a household
/// that is too small to split.
const SPLIT_PRIORITY: f64 = 2e3;
const SMALL_PRIORITY: f64 = 1e3;

/// Returns `None` if it finds no way to make every part large enough.
pub(super) fn fill_group(
    instance: &Instance,
    group: &Group,
    costs: Option<&Costs>,
    rng: &mut StableRng,
    budget: &mut Budget,
) -> Option<Vec<Assignment>> {
    let [dues, fields] = amounts(instance, group);
    let fewest = dues.len() + fields.len() - 1;
    let attempts = if dues.len().min(fields.len()) > 1 {
        ATTEMPTS
    } else {
        1
    };
    let mut best: Option<Vec<Assignment>> = None;
    for attempt in 0..attempts {
        let fill = SequentialFill {
            instance,
            costs: costs.filter(|_| attempt < ATTEMPTS / 2),
            small_first: attempt % 2 == 1,
            remainders: dues.iter().map(Remainder::new).collect(),
            fields: fields.clone(),
            parts: Vec::new(),
        };
        let parts = fill.run(rng, budget);
        best = best.into_iter().chain(parts).min_by_key(Vec::len);
        if best.as_ref().is_some_and(|best| best.len() <= fewest) {
            break;
        }
    }
    debug_assert!(best.as_ref().is_none_or(|parts| adds_up(parts, &dues)));
    best
}

/// For debug assertions: whether the parts of each household add up to its due.
fn adds_up(parts: &[Assignment], dues: &[(usize, f64)]) -> bool {
    let mut totals = FxHashMap::default();
    for part in parts {
        *totals.entry(part.household).or_insert(0.0) += part.amount;
    }
    let total = |household| totals.get(household).copied().unwrap_or(0.0);
    (dues.iter()).all(|(household, due)| totals_agree(total(household), *due))
}

/// Chooses the amount that each household gets and each field gives, so that the two totals are
/// equal. All households are at the same relative place in their windows, so they gain or lose
/// alike.
fn amounts(instance: &Instance, group: &Group) -> [Vec<(usize, f64)>; 2] {
    let [owed, offered] = [HOUSEHOLDS, FIELDS].map(|side| instance.total(side, &group[side]));
    let slack = owed.width() + offered.width();
    let place = if slack > 0.0 {
        (offered.high - owed.low) / slack
    } else {
        0.0
    };
    [(HOUSEHOLDS, place), (FIELDS, 1.0 - place)].map(|(side, place)| {
        let amount = |&member: &usize| {
            let window = instance.windows[side][member];
            (member, window.low + place * window.width())
        };
        group[side].iter().map(amount).collect()
    })
}

/// What a household is still owed.
#[derive(Clone, Copy)]
struct Remainder {
    household: usize,
    left: f64,
    is_split: bool,
    /// The field that it likes best among those that are filled later, if that is known already.
    fallback: Option<usize>,
    /// Households of lower rank go into the field first.
    rank: f64,
}

impl Remainder {
    fn new(&(household, left): &(usize, f64)) -> Self {
        Self {
            household,
            left,
            is_split: false,
            fallback: None,
            rank: 0.0,
        }
    }
}

struct SequentialFill<'a> {
    instance: &'a Instance,
    costs: Option<&'a Costs>,
    /// Whether households that are too small to split go first. That saves the large ones for the
    /// end of a field, where a household must be split.
    small_first: bool,
    remainders: Vec<Remainder>,
    /// The fields that are not filled yet, each with the amount that it gives.
    fields: Vec<(usize, f64)>,
    parts: Vec<Assignment>,
}

impl SequentialFill<'_> {
    fn run(mut self, rng: &mut StableRng, budget: &mut Budget) -> Option<Vec<Assignment>> {
        rng.shuffle(&mut self.fields);
        while self.fields.len() > 1 {
            let (field, room) = self.next_field();
            let pieces = (0..TRIES).find_map(|tried| {
                budget.spend(2 * self.remainders.len() + self.fields.len());
                self.rank(field, tried, rng);
                self.fill(field, room, (tried >= TRIES / 2).then_some(rng))
            })?;
            for (position, amount) in pieces {
                let remainder = &mut self.remainders[position];
                remainder.left -= amount;
                remainder.is_split = true;
                self.parts.push(Assignment {
                    household: remainder.household,
                    field,
                    amount,
                });
            }
            self.remainders.retain(|remainder| remainder.left > EPSILON);
        }
        // The last field takes all that is still owed.
        let &(field, _) = self.fields.first()?;
        budget.spend(self.remainders.len());
        for &Remainder {
            household,
            left: amount,
            ..
        } in &self.remainders
        {
            if amount + EPSILON < self.instance.min_part(household, field) {
                return None;
            }
            self.parts.push(Assignment {
                household,
                field,
                amount,
            });
        }
        Some(self.parts)
    }

    /// Takes the next field to fill. With preferences, it is the one that a split household likes
    /// best.
    fn next_field(&mut self) -> (usize, f64) {
        let split = self.remainders.iter().find(|remainder| remainder.is_split);
        let liked = split
            .zip(self.costs)
            .map(|(remainder, costs)| best_position(costs, remainder.household, &self.fields));
        self.fields.swap_remove(liked.unwrap_or(0))
    }

    /// Sorts the households for this field. The rest of a split household usually comes first, and
    /// then those who would lose most in a later field. Each try adds more noise to the order.
    fn rank(&mut self, field: usize, tried: usize, rng: &mut StableRng) {
        for remainder in &mut self.remainders {
            remainder.rank = rng.between(0.0, 0.1 * tried as f64 + 1e-9);
            if let Some(costs) = self.costs {
                let best =
                    || self.fields[best_position(costs, remainder.household, &self.fields)].0;
                let fallback = remainder
                    .fallback
                    .filter(|&known| known != field)
                    .unwrap_or_else(best);
                remainder.fallback = Some(fallback);
                remainder.rank +=
                    costs.of(remainder.household, field) - costs.of(remainder.household, fallback);
            }
            let too_small =
                remainder.left < 2.0 * self.instance.min_part(remainder.household, field);
            if remainder.is_split && tried % 3 != 2 {
                remainder.rank -= SPLIT_PRIORITY;
            } else if too_small && self.small_first {
                remainder.rank -= SMALL_PRIORITY;
            }
        }
        self.remainders.sort_by(|a, b| a.rank.total_cmp(&b.rank));
    }

    /// Fills the field with households in their present order. Returns each piece as a position in
    /// `remainders` and an amount, or `None` if the field does not become full.
    ///
    /// A piece must be large enough, and so must what it leaves of the household and of the field.
    /// A household whose largest piece breaks that rule is skipped. With `rng`, it is first offered
    /// a smaller piece of random size.
    fn fill(
        &self,
        field: usize,
        mut room: f64,
        mut rng: Option<&mut StableRng>,
    ) -> Option<Vec<(usize, f64)>> {
        let mut pieces = Vec::new();
        for (position, remainder) in self.remainders.iter().enumerate() {
            if room <= EPSILON {
                break;
            }
            let min_part = self.instance.min_part(remainder.household, field) - EPSILON;
            let fits = |piece: f64| {
                let is_valid_rest = |left: f64, min_part: f64| left <= EPSILON || left >= min_part;
                piece >= min_part
                    && is_valid_rest(remainder.left - piece, min_part)
                    && is_valid_rest(room - piece, self.instance.min_parts[field] - EPSILON)
            };
            let largest = remainder.left.min(room);
            let spare = largest - self.instance.min_parts[field];
            let piece = Some(largest).filter(|&piece| fits(piece)).or_else(|| {
                let rng = rng.as_mut().filter(|_| spare > min_part)?;
                Some(rng.between(min_part + EPSILON, spare)).filter(|&piece| fits(piece))
            });
            if let Some(piece) = piece {
                pieces.push((position, piece));
                room -= piece;
            }
        }
        (room <= EPSILON).then_some(pieces)
    }
}

/// The position in `fields` of the field that the household likes best.
fn best_position(costs: &Costs, household: usize, fields: &[(usize, f64)]) -> usize {
    let cost = |position: &usize| costs.of(household, fields[*position].0);
    (0..fields.len())
        .min_by(|a, b| cost(a).total_cmp(&cost(b)))
        .unwrap_or_default()
}
