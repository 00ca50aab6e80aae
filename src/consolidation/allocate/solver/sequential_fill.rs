//! From a balanced group to its parts.
//!
//! Fields are filled one after another, each with whole holdings and at most one split one. So a
//! group of `h` households and `f` fields gets `h + f - 1` parts, unless the least part forces more.

use super::instance::{Assignment, Costs, EPSILON, FIELDS, Group, HOUSEHOLDS, Instance, Work};
use crate::optimisation::StableRng;

const ATTEMPTS: usize = 12;
/// Tries to fill one field. In the second half, more holdings than one may be split.
const TRIES: usize = 12;

/// `None` if no way was found to keep every part large enough.
pub(super) fn fill_group(
    instance: &Instance,
    group: &Group,
    costs: Option<&Costs>,
    rng: &mut StableRng,
    work: &mut Work,
) -> Option<Vec<Assignment>> {
    let [remainders, fields] = amounts(instance, group);
    let fewest = remainders.len() + fields.len() - 1;
    let attempts = if remainders.len().min(fields.len()) > 1 {
        ATTEMPTS
    } else {
        1
    };
    let mut best: Option<Vec<Assignment>> = None;
    for attempt in 0..attempts {
        let fill = SequentialFill {
            instance,
            costs: costs.filter(|_| attempt < ATTEMPTS / 2),
            spares_large: attempt % 2 == 1,
            remainders: remainders.iter().map(Remainder::new).collect(),
            fields: fields.clone(),
            parts: Vec::new(),
        };
        let parts = fill.run(rng, work);
        best = best.into_iter().chain(parts).min_by_key(Vec::len);
        if best.as_ref().is_some_and(|best| best.len() <= fewest) {
            break;
        }
    }
    best
}

/// What each member gets or gives. All stand at the same place in their windows, so the
/// households of a group gain or lose alike.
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
    /// The field that it likes best of those still to come, once that is known.
    fallback: Option<usize>,
    /// Claims of lower rank are served first.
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
    /// Holdings too small to split go first, so that the others are left for the fields' ends.
    spares_large: bool,
    remainders: Vec<Remainder>,
    /// Those still to fill, with their room.
    fields: Vec<(usize, f64)>,
    parts: Vec<Assignment>,
}

impl SequentialFill<'_> {
    fn run(mut self, rng: &mut StableRng, work: &mut Work) -> Option<Vec<Assignment>> {
        rng.shuffle(&mut self.fields);
        while self.fields.len() > 1 {
            let (field, room) = self.next_field();
            let pieces = (0..TRIES).find_map(|tried| {
                work.spend(2 * self.remainders.len() + self.fields.len());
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
        let &(field, _) = self.fields.first()?;
        work.spend(self.remainders.len());
        for &Remainder {
            household,
            left: amount,
            ..
        } in &self.remainders
        {
            if amount + EPSILON < self.instance.least(household, field) {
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

    /// The one that the last split household likes best, if it has a say.
    fn next_field(&mut self) -> (usize, f64) {
        let split = self.remainders.iter().find(|remainder| remainder.is_split);
        let liked = split
            .zip(self.costs)
            .map(|(remainder, costs)| best_position(costs, remainder.household, &self.fields));
        self.fields.swap_remove(liked.unwrap_or(0))
    }

    /// Sorts the claims: the rest of a split holding, then those who lose most by waiting.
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
            let too_small = remainder.left < 2.0 * self.instance.least(remainder.household, field);
            if remainder.is_split && tried % 3 != 2 {
                remainder.rank -= 2e3;
            } else if too_small && self.spares_large {
                remainder.rank -= 1e3;
            }
        }
        self.remainders.sort_by(|a, b| a.rank.total_cmp(&b.rank));
    }

    /// The amounts that fill the field, by position among the claims. With a `lot`, holdings that
    /// fit neither whole nor as the last piece give a piece of random size.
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
            let least = self.instance.least(remainder.household, field) - EPSILON;
            let fits = |piece: f64| {
                let viable = |left: f64, least: f64| left <= EPSILON || left >= least;
                piece >= least
                    && viable(remainder.left - piece, least)
                    && viable(room - piece, self.instance.least[field] - EPSILON)
            };
            let most = remainder.left.min(room);
            let spare = most - self.instance.least[field];
            let piece = Some(most).filter(|&piece| fits(piece)).or_else(|| {
                let rng = rng.as_mut().filter(|_| spare > least)?;
                Some(rng.between(least + EPSILON, spare)).filter(|&piece| fits(piece))
            });
            if let Some(piece) = piece {
                pieces.push((position, piece));
                room -= piece;
            }
        }
        (room <= EPSILON).then_some(pieces)
    }
}

fn best_position(costs: &Costs, household: usize, fields: &[(usize, f64)]) -> usize {
    let cost = |position: &usize| costs.of(household, fields[*position].0);
    (0..fields.len())
        .min_by(|a, b| cost(a).total_cmp(&cost(b)))
        .unwrap_or_default()
}
