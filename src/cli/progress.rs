//! Shows how far a run is: a progress bar on a terminal, and plain log lines anywhere else.
//!
//! Programs such as the QGIS plugin read the lines `stage NAME` and `progress DONE/TOTAL`, so those
//! are the same in every language. Only the bar is translated.

use std::io::{IsTerminal, stderr};
use std::sync::Mutex;
use std::time::{Duration, Instant};

use fieldcut::internal::msg;
use fieldcut::pipeline::{Observer, Stage};
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use super::{console, interrupt};

const MIN_LOG_INTERVAL: Duration = Duration::from_millis(500);

pub(super) enum Progress {
    Silent,
    Bar(ProgressBar),
    /// Holds the last count that was logged, and when.
    Lines(Mutex<Option<(usize, Instant)>>),
}

impl Progress {
    pub fn new(quiet: bool) -> Self {
        if quiet {
            return Self::Silent;
        }
        if !stderr().is_terminal() {
            return Self::Lines(Mutex::default());
        }
        let bar = ProgressBar::new_spinner().with_finish(ProgressFinish::AndClear);
        bar.enable_steady_tick(Duration::from_millis(100));
        Self::Bar(bar)
    }
}

impl Observer for Progress {
    fn stage(&self, stage: Stage) {
        interrupt::set_publishing(stage == Stage::Publish);
        match self {
            Self::Silent => {}
            Self::Bar(bar) => {
                if let Ok(style) = ProgressStyle::with_template(&bar_template(stage)) {
                    bar.set_style(style);
                }
                bar.set_message(console::text(&msg!(cli_stage, stage = stage.to_string())));
            }
            Self::Lines(_) => console::log_line(format_args!("stage {stage}")),
        }
    }

    fn progress(&self, done: usize, total: usize) {
        match self {
            Self::Silent => {}
            Self::Bar(bar) => {
                bar.set_length(total as u64);
                bar.inc(1);
            }
            Self::Lines(last) => {
                let Ok(mut last) = last.lock() else { return };
                // At most one line for each percent, so that a long run does not flood the log.
                let is_due = |(logged, at): (usize, Instant)| {
                    done * 100 / total > logged * 100 / total
                        && (done == total || at.elapsed() >= MIN_LOG_INTERVAL)
                };
                if last.is_none_or(is_due) {
                    console::log_line(format_args!("progress {done}/{total}"));
                    *last = Some((done, Instant::now()));
                }
            }
        }
    }

    fn cancelled(&self) -> bool {
        interrupt::requested()
    }
}

/// The names in braces are filled in by indicatif. Only cutting counts its work, so the other
/// stages get a spinner without a bar.
fn bar_template(stage: Stage) -> String {
    if stage != Stage::Cut {
        return "{spinner} {msg}".to_owned();
    }
    // `{eta}` would abbreviate its units in English. `{eta_precise}` is a clock time.
    let count = msg!(cli_progress, count = "{pos}/{len}", time = "{eta_precise}");
    format!("{{spinner}} {{msg}} {{wide_bar}} {}", console::text(&count))
}
