//! Ctrl-C.

use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::time::Duration;

use fieldcut::internal::Failure;

use super::Exit;

/// How long a run gets to stop by itself and tidy up.
const GRACE_PERIOD: Duration = Duration::from_millis(400);

static REQUESTED: AtomicBool = AtomicBool::new(false);
static PUBLISHING: AtomicBool = AtomicBool::new(false);

/// From now on Ctrl-C cancels the run. One that is deep in a hard field or a large file is ended
/// where it stands, which the output folder is made to survive. One that is publishing finishes.
pub(super) fn install_handler() {
    // Without the handler Ctrl-C still stops the program, only less tidily.
    let _ = ctrlc::set_handler(|| {
        REQUESTED.store(true, SeqCst);
        std::thread::sleep(GRACE_PERIOD);
        if !PUBLISHING.load(SeqCst) {
            print_stderr!("error: {}", Failure::Cancelled);
            // Not `process::exit`: C++ destructors would pull GDAL from under the working threads.
            // SAFETY: `_exit` has no precondition.
            unsafe { libc::_exit(Exit::Failed as i32) }
        }
    });
}

pub(super) fn requested() -> bool {
    REQUESTED.load(SeqCst)
}

pub(super) fn set_publishing(publishing: bool) {
    PUBLISHING.store(publishing, SeqCst);
}
