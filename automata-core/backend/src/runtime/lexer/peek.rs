//! Finding the next token without changing the cursor.
//!
//! Most tokens take only a scan. Where a rule has an action, that acts on an overlay of the modes.
//! The state and the failure memo are copied only when they are about to change.

use crate::generated::lexer::{ACTIONS, Kind, SKIP, UserState, kind_of};
use crate::generated::scan::{ENTRIES, NO_MATCH, RETRY, scan};
use crate::lexer::action::Verdict;
use crate::lexer::cursor::{Cursor, apply_conditions};
use crate::lexer::emitted::Emitted;
use crate::lexer::hook::Hook;
use crate::lexer::loan::{Access, Loan};
use crate::lexer::modes::{Action, Modes};
use crate::lexer::token::Token;
use crate::scan::table::{Match, scan_by_table};
use crate::source::{Source, boundary, bytes_of};

/// The token that `cursor` would give next.
#[inline]
pub(crate) fn peek_token(cursor: &Cursor, source: &Source) -> Option<Token>
where
    for<'a> UserState<'a>: Clone,
{
    #[cfg(hooks)]
    if let Some(kind) = cursor.emitted.first_kind() {
        return Some(Token::empty(kind, cursor.pos));
    }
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
            return Some(Token {
                kind: kind_of(found.outcome),
                start,
                end: found.end,
            });
        }
        if found.outcome > SKIP {
            return peek_from(cursor, source, start, found);
        }
        start = found.end;
    }
    #[cfg(empties)]
    {
        let (end, outcome) = (start, NO_MATCH);
        peek_from(cursor, source, start, Match { end, outcome })
    }
    #[cfg(not(empties))]
    {
        None
    }
}

/// The same, from a match at `start` that is neither a plain token nor a skip.
#[inline(never)]
fn peek_from(cursor: &Cursor, source: &Source, mut start: usize, mut found: Match) -> Option<Token>
where
    for<'a> UserState<'a>: Clone,
{
    let input = bytes_of(source);
    let mut entry = cursor.entry(input, start);
    #[cfg(actions)]
    let mut modes = cursor.modes.overlay();
    #[cfg(hooks)]
    let mut state_copy = None;
    #[cfg(memo)]
    let mut memo_copy = None;
    #[cfg(empties)]
    let mut empties = cursor.empties;
    let (kind, end) = loop {
        #[cfg(empties)]
        if start == input.len() {
            found = empties.match_at_end(input, entry)?;
        }
        #[cfg(conditions)]
        apply_conditions::<false>(&mut found, input, start);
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
            #[cfg(long_errors)]
            {
                let reached = scan_by_table(input, start, ENTRIES[entry]).pos;
                break (Kind::Error, boundary(input, reached.max(start + 1)));
            }
            #[cfg(not(long_errors))]
            break (Kind::Error, boundary(input, start + 1));
        }
        if found.outcome < SKIP {
            break (kind_of(found.outcome), found.end);
        }
        #[cfg(actions)]
        if found.outcome > SKIP {
            #[cfg(hooks)]
            let mut emitted = Emitted::NONE;
            let mut verdict = peek_action(
                cursor,
                found,
                &mut modes,
                #[cfg(hooks)]
                (source, start),
                #[cfg(hooks)]
                (&mut state_copy, &mut emitted),
            );
            #[cfg(empties)]
            empties.review(&mut verdict, input, start);
            if let Some(kind) = verdict.token_kind() {
                break (kind, verdict.end);
            }
            #[cfg(hooks)]
            if let Some(kind) = emitted.first_kind() {
                return Some(Token::empty(kind, verdict.end));
            }
            found.end = verdict.end;
        }
        start = found.end;
        #[cfg(not(empties))]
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

/// Runs the action of the rule that was `found`, on an overlay of the cursor's `modes`.
#[inline]
fn peek_action<'src>(
    cursor: &Cursor<'src>,
    found: Match,
    modes: &mut Modes,
    #[cfg(hooks)] (source, start): (&Source, usize),
    #[cfg(hooks)] (state_copy, emitted): (&mut Option<UserState<'src>>, &mut Emitted),
) -> Verdict
where
    for<'a> UserState<'a>: Clone,
{
    let (kind, action) = ACTIONS[(found.outcome - SKIP - 1) as usize];
    let mut verdict = Verdict::new(found.end, kind);
    match action {
        #[cfg(pushes)]
        Action::Push(mode) => verdict.failure = modes.push(mode).err(),
        #[cfg(pops)]
        Action::Pop => verdict.failure = modes.pop_over(&cursor.modes).err(),
        #[cfg(gotos)]
        Action::Goto(mode) => modes.current = mode,
        #[cfg(hooks)]
        Action::Hook(function) => {
            #[cfg(borrows)]
            let source = cursor.lent_source();
            let loan = Loan::new(&cursor.modes, &cursor.state, state_copy, UserState::clone);
            let access = Access::Lent(loan);
            let mut hook = Hook::new(source, start..found.end, kind, modes, emitted, access);
            function(&mut hook);
            verdict = hook.verdict();
        }
    }
    verdict
}
