//! The text of a file that is being written.

use dfagen_syntax::error::{Error, ErrorKind};
use dfagen_syntax::formats::limits::MOST_FILE_BYTES;
use std::fmt::{self, Write};

/// It refuses to grow past what can be read back. `write!` on it gives that refusal.
#[derive(Default)]
pub(in crate::inspect) struct File(String);

impl File {
    pub fn write_fmt(&mut self, text: fmt::Arguments) -> Result<(), Error> {
        let _ = self.0.write_fmt(text);
        if self.0.len() > MOST_FILE_BYTES {
            Err(too_long())
        } else {
            Ok(())
        }
    }

    /// Adds `head -> a | b`, with `none` for the right side if there are no `sides`.
    pub fn rule(
        &mut self,
        head: &str,
        sides: impl Iterator<Item = Result<String, Error>>,
        none: &str,
    ) -> Result<(), Error> {
        let mut before = " -> ";
        write!(self, "{head}")?;
        for side in sides {
            write!(self, "{}{}", std::mem::replace(&mut before, " | "), side?)?;
        }
        if before == " -> " {
            write!(self, " -> {none}")
        } else {
            Ok(())
        }
    }

    pub fn finish(self) -> String {
        self.0
    }
}

pub(super) fn too_long() -> Error {
    let message = format!(
        "the file would be larger than {} MiB, or have more cells than can be read back",
        MOST_FILE_BYTES >> 20
    );
    Error::new(
        ErrorKind::TooLarge,
        message,
        Some("another format or a later stage may be smaller".into()),
    )
}
