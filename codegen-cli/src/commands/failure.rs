//! Why a command stopped early.

use clap::builder::styling::{AnsiColor, Style};
use std::io::{self, Write};
use std::path::Path;

pub enum Failure {
    /// An error of the library, which may point into a source.
    Spec(dfagen_core::Error),
    Message(String),
    /// Whoever reads the output has seen enough. That is no error.
    ClosedPipe,
}

impl Failure {
    pub fn message(message: impl Into<String>) -> Self {
        Self::Message(message.into())
    }

    pub fn file(action: &str, path: &Path, error: &io::Error) -> Self {
        Self::Message(format!("cannot {action} `{}`: {error}", path.display()))
    }

    /// Prints to standard error, in colour only on a terminal.
    pub fn report(&self) {
        const ERROR: Style = AnsiColor::BrightRed.on_default().bold();
        let _ = match self {
            Self::Spec(error) => writeln!(anstream::stderr(), "{}", error.to_colored_string()),
            Self::Message(message) => {
                writeln!(anstream::stderr(), "{ERROR}error{ERROR:#}: {message}")
            }
            Self::ClosedPipe => Ok(()),
        };
    }
}

impl From<dfagen_core::Error> for Failure {
    fn from(error: dfagen_core::Error) -> Self {
        Self::Spec(error)
    }
}

/// An error in writing to standard output.
impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::ClosedPipe,
            _ => Self::Message(format!("cannot write the output: {error}")),
        }
    }
}
