//! A growing output whose allocation may fail.

use std::fmt;

use crate::error::{Error, Result};
use crate::work;

#[derive(Default)]
pub(super) struct Output(pub Vec<u8>);

impl Output {
    pub(super) fn put(&mut self, bytes: impl AsRef<[u8]>) -> Result<()> {
        // Every writer passes here, so this is where they can be interrupted.
        work::checkpoint()?;
        self.0.try_reserve(bytes.as_ref().len())?;
        self.0.extend_from_slice(bytes.as_ref());
        Ok(())
    }

    /// What was put, which was all text.
    #[cfg(feature = "readers")]
    pub(super) fn as_str(&self) -> &str {
        str::from_utf8(&self.0).expect("only text was put")
    }

    /// Makes `write!` give this crate's `Result`.
    pub(super) fn write_fmt(&mut self, text: fmt::Arguments) -> Result<()> {
        work::checkpoint()?;
        fmt::write(self, text).map_err(|_| Error::OutOfMemory)
    }
}

impl fmt::Write for Output {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.0.try_reserve(text.len()).map_err(|_| fmt::Error)?;
        self.0.extend_from_slice(text.as_bytes());
        Ok(())
    }
}
