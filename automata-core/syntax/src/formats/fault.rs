//! What is wrong or doubtful in a file.

use crate::error::ErrorKind;
use std::ops::Range;

/// More warnings than this would only hide each other.
const MAX_WARNINGS: usize = 20;

/// A problem in a file, at a range of its bytes.
#[derive(Debug)]
pub struct Fault {
    pub kind: ErrorKind,
    pub message: String,
    pub range: Range<usize>,
    pub help: String,
}

impl Fault {
    pub fn new(range: Range<usize>, message: &str, help: &str) -> Self {
        Self {
            kind: ErrorKind::Syntax,
            message: message.into(),
            range,
            help: help.into(),
        }
    }

    pub fn too_large(range: Range<usize>, message: &str, help: &str) -> Self {
        Self {
            kind: ErrorKind::TooLarge,
            ..Self::new(range, message, help)
        }
    }

    /// The fault for a `?` that probably replaced `lost` when the file was saved in an encoding
    /// that lacks it. `plain` is a way to write it in ASCII.
    pub(crate) fn lost(range: Range<usize>, lost: &str, plain: &str) -> Self {
        let message = format!("this `?` looks like {lost} that was lost to the file's encoding");
        Self::new(
            range,
            &message,
            &format!("save the original as UTF-8, or write {plain}"),
        )
    }
}

/// What is doubtful in a file but has a plain meaning: the first few such things.
#[derive(Default)]
pub struct Warnings(Vec<Fault>);

impl Warnings {
    pub fn add(&mut self, range: Range<usize>, message: &str, help: &str) {
        if self.0.len() < MAX_WARNINGS {
            self.0.push(Fault {
                kind: ErrorKind::Doubtful,
                ..Fault::new(range, message, help)
            });
        }
    }

    /// Like [`Warnings::add`], unless `message` has been given for another place.
    pub(crate) fn add_once(&mut self, range: Range<usize>, message: &str, help: &str) {
        if self.0.iter().all(|known| known.message != message) {
            self.add(range, message, help);
        }
    }

    pub(crate) fn into_faults(self) -> Vec<Fault> {
        self.0
    }
}
