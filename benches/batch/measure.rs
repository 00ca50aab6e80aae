//! Runs a command, and asks the operating system how much time and memory it took.

use std::io::{self, read_to_string};
use std::mem::MaybeUninit;
use std::process::{Command, Stdio};
use std::time::Instant;

use super::Result;

/// The unit of `ru_maxrss`, in bytes.
const RSS_UNIT: f64 = if cfg!(target_os = "macos") {
    1.0
} else {
    1024.0
};

/// Times are in seconds.
#[derive(Clone, Copy)]
pub struct ResourceUsage {
    pub wall: f64,
    pub cpu: f64,
    pub peak_mb: f64,
}

/// Also returns the command's standard output. Any exit code but 0 is an error.
pub fn run(command: &mut Command) -> Result<(ResourceUsage, String)> {
    let start = Instant::now();
    let mut child = command.stdout(Stdio::piped()).spawn()?;
    let printed = read_to_string(child.stdout.take().ok_or("no output")?)?;
    let (pid, mut status, mut usage) = (child.id().try_into()?, 0, MaybeUninit::uninit());
    // SAFETY: both pointers are to places of the right type, and success fills them.
    let usage = unsafe {
        if libc::wait4(pid, &mut status, 0, usage.as_mut_ptr()) != pid {
            return Err(io::Error::last_os_error().into());
        }
        usage.assume_init()
    };
    if status != 0 {
        return Err(format!("{command:?} failed: {printed}").into());
    }
    let seconds = |time: libc::timeval| time.tv_sec as f64 + time.tv_usec as f64 / 1e6;
    let usage = ResourceUsage {
        wall: start.elapsed().as_secs_f64(),
        cpu: seconds(usage.ru_utime) + seconds(usage.ru_stime),
        peak_mb: usage.ru_maxrss as f64 * RSS_UNIT / 1e6,
    };
    Ok((usage, printed))
}
