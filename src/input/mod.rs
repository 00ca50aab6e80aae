//! Files to model: layers, tables, text decoding, and joining the two.
//!
//! Every format is first read into a [`cell_table::CellTable`] of cells, so that text is decoded and cleaned
//! in one place. `docs/inputs.md` lists the accepted forms.

use crate::messages::Message;

mod archive;
mod batch;
mod cell_table;
mod dbf;
mod field_rules;
mod file;
mod identifiers;
mod layer;
mod limits;
mod options;
mod overlap;
mod table;
mod text;

pub(crate) use batch::{Batch, Job, read_batch};
pub(crate) use identifiers::Identifiers;
pub(crate) use layer::{Feature, Layer, read_layer};
pub use options::InputOptions;
pub(crate) use overlap::overlaps;
pub(crate) use table::{Holding, Holdings, read_holdings, read_households};
pub(crate) use text::fold;

/// What was detected, as (topic, finding).
type Findings = Vec<(Message, Message)>;

fn finding(topic: impl Into<Message>, text: impl Into<Message>) -> (Message, Message) {
    (topic.into(), text.into())
}

#[cfg(test)]
fn seeded() -> proptest::test_runner::Config {
    proptest::test_runner::Config {
        rng_seed: proptest::test_runner::RngSeed::Fixed(5),
        failure_persistence: None,
        ..Default::default()
    }
}
