//! A recognizer for a grammar in which the next symbol always decides. Its stack holds the open
//! calls.

extern crate alloc;
use self::alloc::vec::Vec;

pub struct PredictiveTables<'a> {
    /// A row has a cell for each class, and then one that is 1 if the input may end there.
    pub width: usize,
    /// A state is the offset of its row, and 0 is dead.
    pub start: u32,
    /// A cell below the table's length is the next state, that length returns, and the rest are
    /// calls.
    pub actions: &'a [u32],
    /// For each call, the state to return to and the state to go to.
    pub calls: &'a [u32],
}

#[derive(Clone, Debug)]
pub struct PredictiveParser {
    state: u32,
    stack: Vec<u32>,
}

impl PredictiveParser {
    pub const fn new(tables: &PredictiveTables<'_>) -> Self {
        Self {
            state: tables.start,
            stack: Vec::new(),
        }
    }

    #[inline]
    pub fn feed(&mut self, tables: &PredictiveTables<'_>, classes: impl Iterator<Item = usize>) {
        let mut state = self.state;
        for class in classes {
            state = loop {
                let action = tables.actions[state as usize + class];
                match (action as usize).checked_sub(tables.actions.len()) {
                    None => break action,
                    Some(0) => state = self.stack.pop().unwrap_or(0),
                    Some(call) => {
                        self.stack.push(tables.calls[call - 1]);
                        state = tables.calls[call];
                    }
                }
            };
            if state == 0 {
                break;
            }
        }
        self.state = state;
    }

    pub fn is_match(&self, tables: &PredictiveTables<'_>) -> bool {
        let may_end = |&state: &u32| tables.actions[state as usize + tables.width - 1] == 1;
        may_end(&self.state) && self.stack.iter().rev().all(may_end)
    }

    pub const fn is_dead(&self) -> bool {
        self.state == 0
    }
}
