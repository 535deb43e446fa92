//! The parsers that generated code holds, so that the command runs a grammar as that code would.

#[path = "runtime/earley.rs"]
pub mod earley;
#[path = "runtime/predictive.rs"]
pub mod predictive;

use crate::plan::grammar::{Earley, Predictive};

impl Predictive {
    pub fn tables(&self) -> predictive::Tables<'_> {
        predictive::Tables {
            width: self.width,
            start: self.start,
            actions: &self.actions,
            calls: &self.calls,
        }
    }
}

impl Earley {
    pub fn tables(&self) -> earley::Tables<'_> {
        let Self {
            width,
            start,
            cells,
            routines,
            first_calls,
            calls,
        } = self;
        earley::Tables {
            width: *width,
            start: *start,
            cells,
            routines,
            first_calls,
            calls,
        }
    }
}
