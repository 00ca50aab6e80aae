//! Shares corners across the edges where fields adjoin.

use std::panic::{AssertUnwindSafe, catch_unwind};

use rayon::prelude::*;

use crate::crs::Crs;
use crate::cutting::SharedEdges;
use crate::model::Outcome;
use crate::verify;

/// A field takes its neighbours' corners only if its plots still pass every check with them.
pub(super) fn node_shared_edges(outcomes: &mut [Outcome], crs: &Crs) {
    let shared_edges = SharedEdges::find(outcomes);
    outcomes.par_iter_mut().for_each(|outcome| {
        let noded = AssertUnwindSafe(|| {
            let noded = Outcome {
                division: Some(shared_edges.node(outcome)?),
                ..outcome.clone()
            };
            let plane = crs.plane(&noded.field.outline).ok()?;
            verify::check(&noded, &plane).is_empty().then_some(noded)
        });
        if let Ok(Some(noded)) = catch_unwind(noded) {
            *outcome = noded;
        }
    });
}
