//! The stages of a run, the trait through which a caller follows or cancels it, and a timer for them.

use std::fmt;
use std::time::Instant;

use jiff::Timestamp;
use serde::Serialize;

use crate::failure::Failure;

/// A step of a run.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Stage {
    /// Dissolving old parcels into fields.
    Merge,
    /// Deciding which household goes to which field.
    Allocate,
    /// Reading the inputs and the last result.
    Read,
    /// Cutting and checking each field.
    Cut,
    /// Numbering the parcels.
    Register,
    /// Writing the files into a hidden staging folder.
    Write,
    /// Moving them into the output folder. Once this has begun, the run cannot be cancelled.
    Publish,
}

impl fmt::Display for Stage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.serialize(f)
    }
}

/// Follows a run. Its methods are called from the run's threads. The observer `()` does nothing.
pub trait Observer: Sync {
    /// A stage begins.
    fn stage(&self, _stage: Stage) {}

    /// One more field is finished. Calls from different threads may come out of order.
    fn progress(&self, _done: usize, _total: usize) {}

    /// Asked before each stage and each field. On `true` the run ends in
    /// [`Error::Cancelled`](crate::Error::Cancelled).
    fn cancelled(&self) -> bool {
        false
    }
}

impl Observer for () {}

/// Tells the observer of each stage, and measures how long each one takes.
pub(super) struct StageTimer<'a> {
    observer: &'a dyn Observer,
    pub started: Timestamp,
    running: Option<(Stage, Instant)>,
    seconds: Vec<(Stage, f64)>,
}

impl<'a> StageTimer<'a> {
    pub fn new(observer: &'a dyn Observer) -> Self {
        Self {
            observer,
            started: Timestamp::now(),
            running: None,
            seconds: Vec::new(),
        }
    }

    /// Ends the running stage and starts `stage`. Fails if the observer has cancelled the run.
    pub fn begin(&mut self, stage: Stage) -> Result<(), Failure> {
        self.stop();
        // Tell before asking. Then a cancel that comes before the observer hears of `Publish` is
        // always in time.
        self.observer.stage(stage);
        if self.observer.cancelled() {
            return Err(Failure::Cancelled);
        }
        self.running = Some((stage, Instant::now()));
        Ok(())
    }

    /// Ends the running stage, and returns the seconds of each stage so far.
    pub fn stop(&mut self) -> &[(Stage, f64)] {
        if let Some((stage, since)) = self.running.take() {
            let microseconds = since.elapsed().as_micros() as f64;
            self.seconds.push((stage, microseconds / 1e6));
        }
        &self.seconds
    }
}
