//! A scan for three rules: words `[a-z]{2,}`, tags `<[^>]*>`, and the separator `, `.

use crate::scan::decide::Condition;
use crate::scan::look_around::NEIGHBORS;
use crate::scan::memo::LONG_BACKTRACK;
use crate::scan::table::{Match, scan_by_table};
use std::cell::Cell;

pub type State = u8;
pub const DEAD: State = 0;
const AFTER_BRACKET: State = 1;
const AFTER_LETTER: State = 2;
const AFTER_COMMA: State = 3;
const AFTER_WORD: State = 4;
const AFTER_TAG: State = 5;
const AFTER_SEPARATOR: State = 6;
const INSIDE_TAG: State = 7;
const ENTRY: State = 8;
pub static ENTRIES: [State; NEIGHBORS] = [ENTRY; NEIGHBORS];

pub type Outcome = u8;
pub const WORD: Outcome = 0;
pub const TAG: Outcome = 1;
pub const SEPARATOR: Outcome = 2;
pub const NO_MATCH: Outcome = 3;
pub const RETRY: Outcome = 4;
pub static CONDITIONS: [&[Condition]; 1] = [&[]];
pub static PREV_GUARDS: [&[(usize, bool, usize)]; 1] = [&[]];
pub const CONTEXT: usize = 4;
pub const MEMO_SIZE: usize = 4;

pub const fn advance(state: State, input: &[u8], pos: usize) -> (State, usize) {
    let next = match (state, input[pos]) {
        (AFTER_BRACKET | INSIDE_TAG, b'>') => AFTER_TAG,
        (AFTER_BRACKET | INSIDE_TAG, _) => INSIDE_TAG,
        (AFTER_LETTER | AFTER_WORD, b'a'..=b'z') => AFTER_WORD,
        (AFTER_COMMA, b' ') => AFTER_SEPARATOR,
        (ENTRY, b'a'..=b'z') => AFTER_LETTER,
        (ENTRY, b'<') => AFTER_BRACKET,
        (ENTRY, b',') => AFTER_COMMA,
        _ => DEAD,
    };
    (next, pos + 1)
}

pub const fn outcome_of(state: State) -> Outcome {
    match state {
        AFTER_WORD => WORD,
        AFTER_TAG => TAG,
        AFTER_SEPARATOR => SEPARATOR,
        _ => NO_MATCH,
    }
}

pub const fn has_moves(state: State) -> bool {
    !matches!(state, DEAD | AFTER_SEPARATOR | AFTER_TAG)
}

pub const fn leads_to_trap(state: State) -> bool {
    matches!(state, AFTER_BRACKET | INSIDE_TAG | ENTRY)
}

thread_local! {
    /// How many bytes `scan` has read.
    pub static SCANNED: Cell<usize> = const { Cell::new(0) };
}

/// The fast scan. Like a real one, it asks for a retry after a long failure, for the memo, and
/// after a failure at the end of the input, which may be only the end of a chunk.
pub fn scan(
    input: &[u8],
    start: usize,
    entry: usize,
    has_failures: bool,
    may_forget: &mut bool,
) -> Match {
    let retry = Match {
        end: start,
        outcome: RETRY,
    };
    if has_failures {
        return retry;
    }
    let scan = scan_by_table(input, start, ENTRIES[entry]);
    SCANNED.set(SCANNED.get() + scan.pos - start);
    let backtrack = scan.pos - scan.found.end;
    if backtrack > LONG_BACKTRACK && std::mem::take(may_forget) {
        return scan.found;
    }
    if backtrack > LONG_BACKTRACK || (backtrack > 0 && scan.pos == input.len()) {
        return retry;
    }
    scan.found
}
