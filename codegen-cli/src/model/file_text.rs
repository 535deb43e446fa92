//! The text of a file that is being written.

use dfagen_syntax::error::{Error, ErrorKind};
use dfagen_syntax::formats::limits::MAX_FILE_BYTES;
use std::fmt::{self, Write};

/// Text that refuses to grow past what can be read back. `write!` on it returns that refusal.
#[derive(Default)]
pub struct FileText(String);

impl FileText {
    pub fn write_fmt(&mut self, text: fmt::Arguments) -> Result<(), Error> {
        let _ = self.0.write_fmt(text);
        if self.0.len() > MAX_FILE_BYTES {
            Err(too_long())
        } else {
            Ok(())
        }
    }

    /// Adds `head -> a | b`, with `none` for the right side if there are no `sides`.
    pub fn rule(
        &mut self,
        head: &str,
        mut sides: impl Iterator<Item = Result<String, Error>>,
        none: &str,
    ) -> Result<(), Error> {
        let first = sides.next().transpose()?;
        write!(self, "{head} -> {}", first.as_deref().unwrap_or(none))?;
        for side in sides {
            write!(self, " | {}", side?)?;
        }
        Ok(())
    }

    pub fn finish(self) -> String {
        self.0
    }
}

pub fn too_long() -> Error {
    let message = format!(
        "the file would be larger than {} MiB, or have more cells than can be read back",
        MAX_FILE_BYTES >> 20
    );
    Error::new(
        ErrorKind::TooLarge,
        message,
        Some("another format or a later stage may be smaller".into()),
    )
}
