//! Collects the errors in the rows of a table, so that the user can mend them all at once.

use crate::messages::{Message, lines, msg};

/// Errors beyond this number are only counted.
const MAX_LISTED: usize = 10_000;

#[derive(Default)]
pub(super) struct RowErrors {
    listed: Vec<(usize, Message)>,
    unlisted: usize,
}

impl RowErrors {
    pub fn add(&mut self, row: usize, message: Message) {
        if self.listed.len() < MAX_LISTED {
            self.listed.push((row, message));
        } else {
            self.unlisted += 1;
        }
    }

    pub fn is_empty(&self) -> bool {
        self.listed.is_empty()
    }

    /// One line for each error. Five or more successive rows with the same error share a line.
    pub fn into_message(mut self) -> Message {
        self.listed.sort_by_key(|(row, _)| *row);
        let runs = self.listed.chunk_by(|a, b| a.0 + 1 == b.0 && a.1 == b.1);
        let mut texts = Vec::new();
        for run in runs {
            match run {
                [(first, cause), _, _, _, .., (last, _)] => {
                    texts.push(msg!(table_in_rows, first = *first, last = *last, cause));
                }
                _ => texts.extend(
                    run.iter()
                        .map(|(row, cause)| msg!(table_in_row, row = *row, cause)),
                ),
            }
        }
        if self.unlisted > 0 {
            texts.push(msg!(and_more, count = self.unlisted));
        }
        match &texts[..] {
            [only] => only.clone(),
            _ => lines([msg!(table_bad_rows)].into_iter().chain(texts)),
        }
    }
}
