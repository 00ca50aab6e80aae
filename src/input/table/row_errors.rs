//! The bad rows of a table, gathered so that the user can mend them all at once.

const MAX_LISTED: usize = 10_000;

#[derive(Default)]
pub(super) struct RowErrors {
    listed: Vec<(usize, String)>,
    unlisted: usize,
}

impl RowErrors {
    pub fn add(&mut self, row: usize, message: String) {
        if self.listed.len() < MAX_LISTED {
            self.listed.push((row, message));
        } else {
            self.unlisted += 1;
        }
    }

    pub fn is_empty(&self) -> bool {
        self.listed.is_empty()
    }

    /// A line for each fault, or for each long run of rows with the same one.
    pub fn into_message(mut self) -> String {
        self.listed.sort_by_key(|(row, _)| *row);
        let runs = self.listed.chunk_by(|a, b| a.0 + 1 == b.0 && a.1 == b.1);
        let mut lines = Vec::new();
        for run in runs {
            match run {
                [(first, message), _, _, _, .., (last, _)] => {
                    lines.push(format!("rows {first} to {last}: {message}"));
                }
                _ => lines.extend(run.iter().map(|(row, text)| format!("row {row}: {text}"))),
            }
        }
        if self.unlisted > 0 {
            lines.push(format!("and {} more", self.unlisted));
        }
        match &lines[..] {
            [line] => line.clone(),
            _ => format!("these rows cannot be used:\n{}", lines.join("\n")),
        }
    }
}
