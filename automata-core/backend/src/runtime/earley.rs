//! Earley's recognizer, on DFAs that call each other.
//!
//! An item is a state, and the set at which its routine was called. Of the past only the open calls
//! are kept, a set for each position that made one. Items that cannot use the next symbol are
//! dropped, and a chain of calls that only return is crossed in one step (Leo, 1991), so right
//! recursion takes linear time.

extern crate alloc;
use self::alloc::collections::BTreeSet;
use self::alloc::vec::Vec;
use ::core::ops::Range;

/// The routine can end here, and a caller read the class.
const ENDS: u32 = 1;
/// The class can be read from here before the routine ends.
const READS: u32 = 2;

pub struct EarleyTables<'a> {
    /// A row has a cell for each class, and then one for the end of the input, with `READS` for any
    /// class.
    pub width: usize,
    /// State 0 is dead. A routine goes by its first state, and that of the start is never called.
    pub start: u32,
    /// The flags, and above them the state that the class leads to.
    pub cells: &'a [u32],
    pub routines: &'a [u32],
    /// Where the calls of each state begin.
    pub first_calls: &'a [u32],
    /// For each call, the routine and the state to return to.
    pub calls: &'a [u32],
}

impl EarleyTables<'_> {
    #[inline]
    fn cell(&self, state: u32, class: usize) -> u32 {
        self.cells[state as usize * self.width + class]
    }

    #[inline]
    fn at_end(&self, state: u32) -> u32 {
        self.cell(state, self.width - 1)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Call {
    routine: u32,
    back: u32,
    origin: usize,
}

#[derive(Clone, Copy, Debug)]
struct Set {
    first_call: usize,
    /// The newest item with this origin. It is stale unless the item at that index has this origin.
    newest: usize,
}

#[derive(Clone, Copy, Debug)]
struct Item {
    state: u32,
    origin: usize,
    /// The item before it with the same origin, or an index out of range.
    older: usize,
}

#[derive(Clone, Debug)]
pub struct EarleyParser {
    /// The states that the last symbol led to, each with its origin.
    kernel: Vec<(u32, usize)>,
    /// The start, until the first symbol is read.
    unstarted: u32,
    items: Vec<Item>,
    /// The last set is open, and has no calls between symbols.
    sets: Vec<Set>,
    calls: Vec<Call>,
}

impl EarleyParser {
    pub const fn new(tables: &EarleyTables<'_>) -> Self {
        Self {
            kernel: Vec::new(),
            unstarted: tables.start,
            items: Vec::new(),
            sets: Vec::new(),
            calls: Vec::new(),
        }
    }

    pub fn feed(&mut self, tables: &EarleyTables<'_>, classes: impl Iterator<Item = usize>) {
        if self.unstarted != 0 {
            self.kernel
                .push((::core::mem::take(&mut self.unstarted), 0));
            self.sets.resize(
                2,
                Set {
                    first_call: 0,
                    newest: 0,
                },
            );
        }
        for class in classes {
            if self.kernel.is_empty() {
                break;
            }
            self.step(tables, class);
        }
    }

    fn step(&mut self, tables: &EarleyTables<'_>, class: usize) {
        let here = self.sets.len() - 1;
        self.items.clear();
        while let Some((state, origin)) = self.kernel.pop() {
            self.add(tables, state, origin, class);
        }
        let mut done = 0;
        while let Some(&Item { state, origin, .. }) = self.items.get(done) {
            done += 1;
            let cell = tables.cell(state, class);
            if cell >> 2 != 0 {
                self.kernel.push((cell >> 2, origin));
            }
            if cell & ENDS != 0 && origin != here {
                for index in self.callers(tables, state, origin) {
                    let Call { back, origin, .. } = self.calls[index];
                    self.add(tables, back, origin, class);
                }
            }
            let calls = tables.first_calls[state as usize] as usize
                ..tables.first_calls[state as usize + 1] as usize;
            for call in tables.calls[calls].chunks_exact(2) {
                let (routine, back) = (call[0], call[1]);
                if tables.cell(routine, class) & READS != 0 {
                    self.calls.push(Call {
                        routine,
                        back,
                        origin,
                    });
                    self.add(tables, routine, here, class);
                }
                if tables.at_end(routine) & ENDS != 0 {
                    self.add(tables, back, origin, class);
                }
            }
        }
        if self.sets[here].first_call < self.calls.len() {
            self.close_set(tables, self.sets[here].first_call);
        }
    }

    #[inline]
    fn add(&mut self, tables: &EarleyTables<'_>, state: u32, origin: usize, class: usize) {
        if tables.cell(state, class) == 0 {
            return;
        }
        let newest = &mut self.sets[origin].newest;
        let older = if self
            .items
            .get(*newest)
            .is_some_and(|item| item.origin == origin)
        {
            *newest
        } else {
            usize::MAX
        };
        let mut index = older;
        while let Some(item) = self.items.get(index) {
            if item.state == state {
                return;
            }
            index = item.older;
        }
        *newest = self.items.len();
        self.items.push(Item {
            state,
            origin,
            older,
        });
    }

    fn close_set(&mut self, tables: &EarleyTables<'_>, first: usize) {
        self.calls[first..].sort_unstable();
        self.sets.push(Set {
            first_call: self.calls.len(),
            newest: 0,
        });
        for index in first..self.calls.len() {
            while tables.at_end(self.calls[index].back) == ENDS {
                let Call {
                    routine,
                    back,
                    origin,
                } = self.calls[index];
                let [only] = self.calls[self.callers(tables, back, origin)] else {
                    break;
                };
                self.calls[index] = Call { routine, ..only };
            }
        }
    }

    /// The calls of the routine of `state` that were made at `origin`.
    #[inline]
    fn callers(&self, tables: &EarleyTables<'_>, state: u32, origin: usize) -> Range<usize> {
        let (routine, first) = (
            tables.routines[state as usize],
            self.sets[origin].first_call,
        );
        let calls = &self.calls[first..self.sets[origin + 1].first_call];
        first + calls.partition_point(|call| call.routine < routine)
            ..first + calls.partition_point(|call| call.routine <= routine)
    }

    pub fn is_match(&self, tables: &EarleyTables<'_>) -> bool {
        let mut pending = self.kernel.clone();
        pending.push((self.unstarted, 0));
        let mut seen = BTreeSet::new();
        while let Some((state, origin)) = pending.pop() {
            if tables.at_end(state) & ENDS == 0 {
                continue;
            }
            if origin == 0 {
                return true;
            }
            if seen.insert((origin, tables.routines[state as usize])) {
                pending.extend(
                    self.calls[self.callers(tables, state, origin)]
                        .iter()
                        .map(|call| (call.back, call.origin)),
                );
            }
        }
        false
    }

    pub const fn is_dead(&self) -> bool {
        self.kernel.is_empty() && self.unstarted == 0
    }
}
