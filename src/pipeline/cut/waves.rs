//! Cuts the fields in waves, so that a field without a road or a canal is served through its neighbours.
//!
//! A field that serves another gets a *passage*: a track or a ditch must reach their common edge.
//! It is cut first. Where that track or ditch arrives, the next field has a road or a canal.

use std::collections::BTreeSet;

use geo::Line;
use rayon::prelude::*;

use super::network::{count_unserved, outlets, sources_mut};
use super::passages::{Route, routes};
use crate::crs::Crs;
use crate::failure::Failure;
use crate::model::{Corridor, Origin, Outcome, Passage};
use crate::site;

/// Fields that serve each other are cut again at most this often, until their corridors meet.
const MAX_REPEATS: usize = 4;

/// The order in which to cut the fields.
pub(in crate::pipeline) struct Waves {
    routes: Vec<Route>,
    /// For each field, its wave from 0.
    wave_of: Vec<u32>,
    /// The fields that have to be cut before one that serves them, or that serve such a field.
    in_circle: BTreeSet<usize>,
    crs: Crs,
}

/// What the function that cuts a field should know.
#[derive(Clone, Copy)]
pub(in crate::pipeline) struct Turn {
    /// Whether it is served through a field that did not keep its saved plots.
    pub is_served_anew: bool,
    /// Whether it may be asked for this field again. It should then change the layout as little as it can.
    pub may_repeat: bool,
    /// Whether it was asked for this field before.
    pub is_repeat: bool,
}

impl Waves {
    /// `fields` have their own sites, without anything from their neighbours.
    pub fn plan(fields: &[Outcome], crs: &Crs) -> Self {
        let routes = Vec::from_iter(
            Corridor::BOTH
                .into_iter()
                .flat_map(|corridor| routes(corridor, fields, crs)),
        );
        let (mut wave_of, mut in_circle) = (vec![0; fields.len()], BTreeSet::new());
        let mut waiting = BTreeSet::from_iter(routes.iter().map(|route| route.field));
        for wave in 1.. {
            let waits =
                |route: &&Route| route.suppliers.iter().any(|other| waiting.contains(other));
            let blocked = BTreeSet::from_iter(routes.iter().filter(waits).map(|route| route.field));
            let mut ready = Vec::from_iter(waiting.difference(&blocked).copied());
            if ready.is_empty() {
                // Some fields wait for each other: one for a track, the other for a ditch.
                // One that waits only for water goes first, and is cut again later.
                let has_track = |field: &usize| {
                    !routes
                        .iter()
                        .filter(waits)
                        .any(|route| (route.field, route.corridor) == (*field, Corridor::Track))
                };
                let Some(first) = waiting.iter().copied().find(has_track) else {
                    break;
                };
                in_circle.extend(&waiting);
                ready.push(first);
            }
            for field in ready {
                wave_of[field] = wave;
                waiting.remove(&field);
            }
        }
        Self {
            routes,
            wave_of,
            in_circle,
            crs: crs.clone(),
        }
    }

    /// Calls `cut` for each field with that field's state, in parallel within a wave. `cut` sets the
    /// outcome's division, and its origin if the plots are saved ones.
    ///
    /// During the call, the field's site has its passages and what its neighbours bring to it.
    /// Afterwards only the passages stay, so this can be called again.
    pub fn run<State: Send>(
        &self,
        fields: &mut [Outcome],
        states: &mut [State],
        cut: impl Fn(&mut Outcome, &mut State, Turn) -> Result<(), Failure> + Sync,
    ) -> Result<(), Failure> {
        self.routes
            .iter()
            .for_each(|route| fields[route.through].field.site.passages.clear());
        for route in &self.routes {
            let passage = Passage {
                corridor: route.corridor,
                edge: route.edge.clone(),
            };
            fields[route.through].field.site.passages.push(passage);
        }
        let own = Vec::from_iter(self.routes.iter().map(|route| {
            fields[route.field]
                .field
                .site
                .sources(route.corridor)
                .clone()
        }));
        let mut is_done = vec![false; fields.len()];
        for round in 0..=if self.in_circle.is_empty() {
            0
        } else {
            MAX_REPEATS
        } {
            for wave in 0..=self.wave_of.iter().copied().max().unwrap_or(0) {
                let mut turns = Vec::from_iter((0..fields.len()).map(|field| {
                    let may_repeat = self.in_circle.contains(&field);
                    (round == 0 && self.wave_of[field] == wave).then_some(Turn {
                        is_served_anew: false,
                        may_repeat,
                        is_repeat: false,
                    })
                }));
                for (route, own) in self
                    .routes
                    .iter()
                    .zip(&own)
                    .filter(|(route, _)| self.wave_of[route.field] == wave)
                {
                    let suppliers = || {
                        route
                            .suppliers
                            .iter()
                            .filter(|&&other| is_done[other])
                            .map(|&other| &fields[other])
                    };
                    let is_served_anew =
                        suppliers().any(|supplier| supplier.origin == Origin::Fresh);
                    let arriving: Vec<Line> = suppliers()
                        .flat_map(|supplier| {
                            outlets(route.corridor, &supplier.field, supplier, &self.crs)
                        })
                        .collect();
                    let inlets =
                        site::inlets(&fields[route.field].field.outline, arriving, &self.crs);
                    let outcome = &mut fields[route.field];
                    let (before, turn) = (
                        sources_mut(&mut outcome.field, route.corridor),
                        &mut turns[route.field],
                    );
                    let now = site::with_inlets(own, &inlets, &self.crs);
                    if std::mem::replace(before, now.clone()) != now
                        && round > 0
                        && count_unserved(route.corridor, &outcome.field, outcome, &self.crs) > 0
                    {
                        turn.get_or_insert(Turn {
                            is_served_anew,
                            may_repeat: true,
                            is_repeat: true,
                        });
                    }
                    turn.iter_mut()
                        .for_each(|turn| turn.is_served_anew |= is_served_anew);
                }
                // A thread takes one field at a time, because a few hard fields can take most of the time.
                let due = fields
                    .iter_mut()
                    .zip(states.iter_mut())
                    .zip(&turns)
                    .filter_map(|(field, turn)| Some((field, (*turn)?)));
                (Vec::from_iter(due).into_par_iter().with_max_len(1))
                    .try_for_each(|((outcome, state), turn)| cut(outcome, state, turn))?;
                is_done
                    .iter_mut()
                    .zip(&turns)
                    .for_each(|(is_done, turn)| *is_done |= turn.is_some());
            }
        }
        for (route, own) in self.routes.iter().zip(own) {
            *sources_mut(&mut fields[route.field].field, route.corridor) = own;
        }
        Ok(())
    }

    /// Whether the field is served through another.
    pub fn is_dependent(&self, field: usize) -> bool {
        self.wave_of[field] > 0
    }
}
