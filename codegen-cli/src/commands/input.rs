//! A FILE operand, read as a stream.

use super::failure::Failure;
use std::ffi::OsStr;
use std::fs::File;
use std::io::{self, BufReader, Read};
use std::path::Path;

/// A file, or standard input for `-`.
#[derive(Clone, Copy)]
pub struct InputOperand<'a>(Option<&'a Path>);

impl<'a> InputOperand<'a> {
    pub const STANDARD: Self = Self(None);

    pub fn new(operand: &'a OsStr) -> Self {
        Self((operand != "-").then(|| Path::new(operand)))
    }

    pub fn name(self) -> &'a [u8] {
        self.0.map_or(b"(standard input)", |path| {
            path.as_os_str().as_encoded_bytes()
        })
    }

    pub fn open(self) -> Result<BufReader<Box<dyn Read>>, Failure> {
        let reader: Box<dyn Read> = match self.0 {
            Some(path) => Box::new(File::open(path).map_err(|error| self.failure(&error))?),
            None => Box::new(io::stdin().lock()),
        };
        Ok(BufReader::with_capacity(64 << 10, reader))
    }

    pub fn failure(self, error: &io::Error) -> Failure {
        match self.0 {
            Some(path) => Failure::file("read", path, error),
            None => Failure::Message(format!("cannot read standard input: {error}")),
        }
    }
}
