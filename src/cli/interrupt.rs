//! Stops `fieldcut run` when the user presses Ctrl-C.
//!
//! The run is first asked to stop, so that it can remove its temporary files. If it is busy with a
//! hard field or a large file, the process ends after a short wait. That is safe, because the
//! output folder changes only in the last stage, publishing. A run in that stage is left to finish.

use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::time::Duration;

use fieldcut::internal::Failure;

use super::console;
use super::exit::Exit;

/// How long a run gets to stop by itself.
const GRACE_PERIOD: Duration = Duration::from_millis(400);

static REQUESTED: AtomicBool = AtomicBool::new(false);
static PUBLISHING: AtomicBool = AtomicBool::new(false);

pub(super) fn install_handler() {
    // If this fails, Ctrl-C still stops the program, but may leave temporary files.
    let _ = ctrlc::set_handler(|| {
        REQUESTED.store(true, SeqCst);
        std::thread::sleep(GRACE_PERIOD);
        if !PUBLISHING.load(SeqCst) {
            console::error(&Failure::Cancelled.message());
            // `process::exit` would run GDAL's destructors while other threads still use GDAL.
            // SAFETY: `_exit` has no precondition.
            unsafe { libc::_exit(Exit::Failed as i32) }
        }
    });
}

/// Whether the user has pressed Ctrl-C.
pub(super) fn requested() -> bool {
    REQUESTED.load(SeqCst)
}

/// While this is set, Ctrl-C does not end the process.
pub(super) fn set_publishing(publishing: bool) {
    PUBLISHING.store(publishing, SeqCst);
}
