//! The SMAWK algorithm: the minimum of every column of a totally monotone matrix, in linear time.
//!
//! In such a matrix, the row of the minimum never moves up from one column to the next. The
//! algorithm drops the rows that cannot hold a minimum, and solves every second column by
//! recursion. Each other column then has its minimum between those of its two neighbours.

use std::ops::Range;

/// The smallest entry of a column, and its row.
#[derive(Clone, Copy, Default)]
pub(super) struct Minimum {
    pub(super) weight: f64,
    pub(super) row: usize,
}

/// Buffers that are kept from one matrix to the next.
pub(super) struct Smawk {
    /// The surviving rows of each level of the recursion, one level after the other.
    rows: Vec<usize>,
    minima: Vec<Minimum>,
}

/// The columns `first`, `first + step`, …, counted from the matrix's first.
#[derive(Clone, Copy)]
struct Columns {
    first: usize,
    step: usize,
    count: usize,
}

impl Columns {
    fn nth(self, index: usize) -> usize {
        self.first + index * self.step
    }
}

impl Smawk {
    pub(super) fn with_capacity(columns: usize) -> Self {
        Self {
            rows: Vec::with_capacity(3 * columns),
            minima: Vec::with_capacity(columns),
        }
    }

    /// The minimum of each column. Of two equal entries, the one in the earlier row is taken.
    pub(super) fn column_minima(
        &mut self,
        rows: Range<usize>,
        columns: Range<usize>,
        entry: impl Fn(usize, usize) -> f64,
    ) -> &[Minimum] {
        self.rows.clear();
        self.rows.extend(rows);
        self.minima.resize(columns.len(), Minimum::default());
        let all = Columns {
            first: 0,
            step: 1,
            count: columns.len(),
        };
        self.recurse(0, all, &|row, column| entry(row, columns.start + column));
        &self.minima
    }

    /// Fills in the minima of these columns. The candidate rows are `self.rows[from..]`.
    fn recurse(&mut self, from: usize, columns: Columns, entry: &impl Fn(usize, usize) -> f64) {
        if columns.count == 0 {
            return;
        }
        let kept = self.rows.len();
        self.reduce(from..kept, columns, entry);
        let end = self.rows.len();
        let odd = Columns {
            first: columns.nth(1),
            step: 2 * columns.step,
            count: columns.count / 2,
        };
        self.recurse(kept, odd, entry);

        // An even column's minimum lies between those of its neighbours.
        let mut cursor = kept;
        for index in (0..columns.count).step_by(2) {
            let column = columns.nth(index);
            let last_row = if index + 1 < columns.count {
                self.minima[columns.nth(index + 1)].row
            } else {
                self.rows[end - 1]
            };
            let at = |row| Minimum {
                weight: entry(row, column),
                row,
            };
            let mut least = at(self.rows[cursor]);
            while self.rows[cursor] < last_row {
                cursor += 1;
                let other = at(self.rows[cursor]);
                if other.weight < least.weight {
                    least = other;
                }
            }
            self.minima[column] = least;
        }
    }

    /// Appends to `self.rows` those of `self.rows[rows]` that can hold a minimum. They are never
    /// more than the columns.
    fn reduce(
        &mut self,
        rows: Range<usize>,
        columns: Columns,
        entry: &impl Fn(usize, usize) -> f64,
    ) {
        let base = rows.end;
        for index in rows {
            let row = self.rows[index];
            while let Some(depth) = (self.rows.len() - base).checked_sub(1) {
                let column = columns.nth(depth);
                if entry(self.rows[base + depth], column) <= entry(row, column) {
                    break;
                }
                self.rows.pop();
            }
            if self.rows.len() - base < columns.count {
                self.rows.push(row);
            }
        }
    }
}
