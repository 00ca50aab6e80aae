//! A bar on a terminal, and plain log lines anywhere else.

use std::io::{IsTerminal, stderr};
use std::sync::Mutex;
use std::time::{Duration, Instant};

use fieldcut::pipeline::{Observer, Stage};
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use super::interrupt;

const MIN_LOG_INTERVAL: Duration = Duration::from_millis(500);

pub(super) enum Progress {
    Silent,
    Bar(ProgressBar),
    /// The last count that was logged, and when.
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
                let template = match stage {
                    Stage::Cut => "{spinner} {msg} {wide_bar} {pos}/{len} fields, {eta} left",
                    _ => "{spinner} {msg}",
                };
                if let Ok(style) = ProgressStyle::with_template(template) {
                    bar.set_style(style);
                }
                bar.set_message(stage.to_string());
            }
            Self::Lines(_) => print_stderr!("stage {stage}"),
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
                // At most a line for each hundredth, so that a long run does not flood the log.
                let due = |(logged, at): (usize, Instant)| {
                    done * 100 / total > logged * 100 / total
                        && (done == total || at.elapsed() >= MIN_LOG_INTERVAL)
                };
                if last.is_none_or(due) {
                    print_stderr!("progress {done}/{total}");
                    *last = Some((done, Instant::now()));
                }
            }
        }
    }

    fn cancelled(&self) -> bool {
        interrupt::requested()
    }
}
