//! A file that keeps its first write error for the caller, and hides it from the zip library. That
//! library would print the error itself while it cleans up.

use std::fs::File;
use std::io::{self, BufWriter, Write};

pub(super) struct QuietFile {
    /// After an error, all bytes are dropped.
    state: io::Result<BufWriter<File>>,
}

impl QuietFile {
    pub fn new(file: File) -> Self {
        Self {
            state: Ok(BufWriter::new(file)),
        }
    }

    /// The first error, if there was one.
    pub fn finish(self) -> io::Result<()> {
        self.state?.flush()
    }
}

impl Write for QuietFile {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if let Ok(file) = &mut self.state
            && let Err(error) = file.write_all(bytes)
        {
            self.state = Err(error);
        }
        Ok(bytes.len())
    }

    /// Does nothing: [`Self::finish`] flushes the file.
    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
