//! From a balanced group to its parts.
//!
//! Fields are filled one after another, each with whole holdings and at most one split one. So a
//! group of `h` households and `f` fields gets `h + f - 1` parts, unless the least part forces more.

use super::task::{Assignment, Costs, DUST, FIELDS, Group, HOUSEHOLDS, Instance, Work};
use crate::optimisation::StableRng;

const ATTEMPTS: usize = 12;
/// Tries to fill one field. In the second half, more holdings than one may be split.
const TRIES: usize = 12;

/// `None` if no way was found to keep every part large enough.
pub(super) fn share(
    task: &Instance,
    group: &Group,
    costs: Option<&Costs>,
    rng: &mut StableRng,
    work: &mut Work,
) -> Option<Vec<Assignment>> {
    let [claims, fields] = amounts(task, group);
    let fewest = claims.len() + fields.len() - 1;
    let attempts = if claims.len().min(fields.len()) > 1 {
        ATTEMPTS
    } else {
        1
    };
    let mut best: Option<Vec<Assignment>> = None;
    for attempt in 0..attempts {
        let sharing = Sharing {
            task,
            costs: costs.filter(|_| attempt < ATTEMPTS / 2),
            spares_large: attempt % 2 == 1,
            claims: claims.iter().map(Claim::new).collect(),
            fields: fields.clone(),
            parts: Vec::new(),
        };
        let parts = sharing.run(rng, work);
        best = best.into_iter().chain(parts).min_by_key(Vec::len);
        if best.as_ref().is_some_and(|best| best.len() <= fewest) {
            break;
        }
    }
    best
}

/// What each member gets or gives. All stand at the same place in their windows, so the
/// households of a group gain or lose alike.
fn amounts(task: &Instance, group: &Group) -> [Vec<(usize, f64)>; 2] {
    let [owed, offered] = [HOUSEHOLDS, FIELDS].map(|side| task.total(side, &group[side]));
    let play = owed.width() + offered.width();
    let place = if play > 0.0 {
        (offered.high - owed.low) / play
    } else {
        0.0
    };
    [(HOUSEHOLDS, place), (FIELDS, 1.0 - place)].map(|(side, place)| {
        let amount = |&member: &usize| {
            let window = task.windows[side][member];
            (member, window.low + place * window.width())
        };
        group[side].iter().map(amount).collect()
    })
}

/// What a household is still owed.
#[derive(Clone, Copy)]
struct Claim {
    household: usize,
    left: f64,
    is_split: bool,
    /// The field that it likes best of those still to come, once that is known.
    fallback: Option<usize>,
    /// Claims of lower rank are served first.
    rank: f64,
}

impl Claim {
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

struct Sharing<'a> {
    task: &'a Instance,
    costs: Option<&'a Costs>,
    /// Holdings too small to split go first, so that the others are left for the fields' ends.
    spares_large: bool,
    claims: Vec<Claim>,
    /// Those still to fill, with their room.
    fields: Vec<(usize, f64)>,
    parts: Vec<Assignment>,
}

impl Sharing<'_> {
    fn run(mut self, rng: &mut StableRng, work: &mut Work) -> Option<Vec<Assignment>> {
        rng.shuffle(&mut self.fields);
        while self.fields.len() > 1 {
            let (field, room) = self.next_field();
            let pieces = (0..TRIES).find_map(|tried| {
                work.spend(2 * self.claims.len() + self.fields.len());
                self.rank(field, tried, rng);
                self.fill(field, room, (tried >= TRIES / 2).then_some(rng))
            })?;
            for (position, amount) in pieces {
                let claim = &mut self.claims[position];
                claim.left -= amount;
                claim.is_split = true;
                self.parts.push(Assignment {
                    household: claim.household,
                    field,
                    amount,
                });
            }
            self.claims.retain(|claim| claim.left > DUST);
        }
        let &(field, _) = self.fields.first()?;
        work.spend(self.claims.len());
        for &Claim {
            household,
            left: amount,
            ..
        } in &self.claims
        {
            if amount + DUST < self.task.least(household, field) {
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
        let split = self.claims.iter().find(|claim| claim.is_split);
        let liked = split
            .zip(self.costs)
            .map(|(claim, costs)| best_position(costs, claim.household, &self.fields));
        self.fields.swap_remove(liked.unwrap_or(0))
    }

    /// Sorts the claims: the rest of a split holding, then those who lose most by waiting.
    fn rank(&mut self, field: usize, tried: usize, rng: &mut StableRng) {
        for claim in &mut self.claims {
            claim.rank = rng.between(0.0, 0.1 * tried as f64 + 1e-9);
            if let Some(costs) = self.costs {
                let best = || self.fields[best_position(costs, claim.household, &self.fields)].0;
                let fallback = claim
                    .fallback
                    .filter(|&known| known != field)
                    .unwrap_or_else(best);
                claim.fallback = Some(fallback);
                claim.rank +=
                    costs.of(claim.household, field) - costs.of(claim.household, fallback);
            }
            let too_small = claim.left < 2.0 * self.task.least(claim.household, field);
            if claim.is_split && tried % 3 != 2 {
                claim.rank -= 2e3;
            } else if too_small && self.spares_large {
                claim.rank -= 1e3;
            }
        }
        self.claims.sort_by(|a, b| a.rank.total_cmp(&b.rank));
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
        for (position, claim) in self.claims.iter().enumerate() {
            if room <= DUST {
                break;
            }
            let least = self.task.least(claim.household, field) - DUST;
            let fits = |piece: f64| {
                let viable = |left: f64, least: f64| left <= DUST || left >= least;
                piece >= least
                    && viable(claim.left - piece, least)
                    && viable(room - piece, self.task.least[field] - DUST)
            };
            let most = claim.left.min(room);
            let spare = most - self.task.least[field];
            let piece = Some(most).filter(|&piece| fits(piece)).or_else(|| {
                let rng = rng.as_mut().filter(|_| spare > least)?;
                Some(rng.between(least + DUST, spare)).filter(|&piece| fits(piece))
            });
            if let Some(piece) = piece {
                pieces.push((position, piece));
                room -= piece;
            }
        }
        (room <= DUST).then_some(pieces)
    }
}

fn best_position(costs: &Costs, household: usize, fields: &[(usize, f64)]) -> usize {
    let cost = |position: &usize| costs.of(household, fields[*position].0);
    (0..fields.len())
        .min_by(|a, b| cost(a).total_cmp(&cost(b)))
        .unwrap_or_default()
}
