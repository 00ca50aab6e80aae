//! What was detected about the input files, such as their format, encoding and unit. `--dry-run`
//! prints these findings, and `report.json` keeps them under `understood`.

use crate::messages::Message;

/// Pairs of a topic ("unit") and what was found for it ("ha").
pub(super) type Findings = Vec<(Message, Message)>;

pub(super) fn finding(topic: Message, text: Message) -> (Message, Message) {
    (topic, text)
}
