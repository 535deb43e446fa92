//! Finding the next token without changing the cursor.
//!
//! Most tokens take only a scan. Where a rule has an action, that acts on an overlay of the modes.
//! The state and the failure memo are copied only when they are about to change.

use crate::generated::lexer::{ACTIONS, Kind, SKIP, kind_of};
use crate::generated::scan::{ENTRIES, NO_MATCH, RETRY, scan};
use crate::lexer::cause::Cause;
use crate::lexer::cursor::{Cursor, apply_conditions};
use crate::lexer::hook::Hook;
use crate::lexer::loan::{Access, Loan};
use crate::lexer::modes::Action;
use crate::lexer::source::{Source, boundary, bytes_of};
use crate::lexer::token::Token;
use crate::scan::table::{Match, scan_by_table};

/// The token that `cursor` would give next.
#[inline]
pub(crate) fn peek_token(cursor: &Cursor, source: &Source) -> Option<Token> {
    let (input, mut start) = (bytes_of(source), cursor.pos);
    #[cfg(memo)]
    let (has_failures, mut may_forget) = (cursor.memo.has_failures(), true);
    while start < input.len() {
        let entry = cursor.entry(input, start);
        #[cfg(memo)]
        let found = scan(input, start, entry, has_failures, &mut may_forget);
        #[cfg(not(memo))]
        let found = scan(input, start, entry);
        if found.outcome < SKIP {
            let (kind, end) = (kind_of(found.outcome), found.end);
            return Some(Token { kind, start, end });
        }
        if found.outcome > SKIP {
            return peek_from(cursor, source, start, found);
        }
        start = found.end;
    }
    None
}

/// The same, from a match at `start` that is neither a plain token nor a skip.
#[inline(never)]
fn peek_from(
    cursor: &Cursor,
    source: &Source,
    mut start: usize,
    mut found: Match,
) -> Option<Token> {
    let input = bytes_of(source);
    let mut entry = cursor.entry(input, start);
    #[cfg(actions)]
    let mut modes = cursor.modes.overlay();
    #[cfg(hooks)]
    let mut state_copy = None;
    #[cfg(memo)]
    let mut memo_copy = None;
    let (kind, end) = loop {
        #[cfg(conditions)]
        apply_conditions::<false>(&mut found, input);
        if found.outcome == RETRY {
            #[cfg(memo)]
            {
                let memo = memo_copy.get_or_insert_with(|| cursor.memo);
                let (scan, _) = memo.scan(input, start, ENTRIES[entry]);
                memo.remember(input, &scan, ());
                found = scan.found;
            }
            #[cfg(not(memo))]
            {
                found = scan_by_table(input, start, ENTRIES[entry]).found;
            }
        }
        if found.outcome == NO_MATCH {
            break (Kind::Error, boundary(input, start + 1));
        }
        if found.outcome < SKIP {
            break (kind_of(found.outcome), found.end);
        }
        #[cfg(actions)]
        if found.outcome > SKIP {
            let (mut kind, action) = ACTIONS[(found.outcome - SKIP - 1) as usize];
            let failure: Option<Cause> = match action {
                #[cfg(pushes)]
                Action::Push(mode) => modes.push(mode).err(),
                #[cfg(pops)]
                Action::Pop => modes.pop_over(&cursor.modes).err(),
                #[cfg(gotos)]
                Action::Goto(mode) => {
                    modes.current = mode;
                    None
                }
                #[cfg(hooks)]
                Action::Hook(function) => {
                    let loan = Loan::new(&cursor.modes, &cursor.state, &mut state_copy);
                    let access = Access::Lent(loan);
                    let mut hook = Hook::new(source, start..found.end, kind, &mut modes, access);
                    function(&mut hook);
                    let verdict = hook.verdict();
                    (found.end, kind) = (verdict.end, verdict.kind);
                    verdict.failure
                }
            };
            match kind {
                _ if failure.is_some() => break (Kind::Error, found.end),
                Some(kind) => break (kind, found.end),
                None => {}
            }
        }
        start = found.end;
        if start == input.len() {
            return None;
        }
        #[cfg(actions)]
        {
            entry = cursor.entry_in(modes.current, input, start);
        }
        #[cfg(not(actions))]
        {
            entry = cursor.entry(input, start);
        }
        #[cfg(memo)]
        {
            let has_failures = memo_copy.as_ref().unwrap_or(&cursor.memo).has_failures();
            found = scan(input, start, entry, has_failures, &mut false);
        }
        #[cfg(not(memo))]
        {
            found = scan(input, start, entry);
        }
    };
    Some(Token { kind, start, end })
}
