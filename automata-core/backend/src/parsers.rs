//! The parsers that generated code holds, so that the command runs a grammar as that code would.

#[path = "runtime/earley.rs"]
mod earley;
#[path = "runtime/predictive.rs"]
mod predictive;

pub use earley::{EarleyParser, EarleyTables};
pub use predictive::{PredictiveParser, PredictiveTables};

use crate::plan::grammar::{Earley, Predictive};

impl Predictive {
    pub fn tables(&self) -> PredictiveTables<'_> {
        PredictiveTables {
            width: self.width,
            start: self.start,
            actions: &self.actions,
            calls: &self.calls,
        }
    }
}

impl Earley {
    pub fn tables(&self) -> EarleyTables<'_> {
        EarleyTables {
            width: self.width,
            start: self.start,
            cells: &self.cells,
            routines: &self.routines,
            first_calls: &self.first_calls,
            calls: &self.calls,
        }
    }
}
