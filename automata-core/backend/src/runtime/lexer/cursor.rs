//! Lexing one token at a time.

use crate::generated::lexer::{Kind, Mode, SKIP, UserState, kind_of};
use crate::generated::scan::{ENTRIES, NO_MATCH, RETRY, scan};
use crate::lexer::cause::Cause;
use crate::lexer::emitted::Emitted;
use crate::lexer::empty::EmptyMatches;
use crate::lexer::hook_error::HookError;
use crate::lexer::loan::StateCopier;
use crate::lexer::modes::Modes;
use crate::lexer::token::Token;
use crate::scan::decide::decide;
use crate::scan::look_around::{NEIGHBORS, neighbor_before};
use crate::scan::look_back::LookBack;
use crate::scan::memo::FailureMemo;
use crate::scan::table::{Match, scan_by_table};
use crate::source::{Source, boundary, bytes_of};

/// All that a lexer knows between two tokens.
#[cfg_attr(not(own_state), derive(Clone))]
pub(crate) struct Cursor<'src> {
    pub(crate) pos: usize,
    #[cfg(modes)]
    pub(crate) modes: Modes,
    #[cfg(user_state)]
    pub(crate) state: UserState<'src>,
    /// The source once more, for as long as the state may borrow from it.
    #[cfg(borrows)]
    pub(crate) source: Option<&'src Source>,
    /// A state equal to `state`, on which hooks in a chunk are tried, and the means to make it.
    #[cfg(hooks)]
    #[cfg(chunks)]
    pub(crate) state_copy: Option<UserState<'src>>,
    #[cfg(hooks)]
    #[cfg(chunks)]
    pub(crate) state_copier: Option<StateCopier<'src>>,
    #[cfg(hooks)]
    pub(crate) emitted: Emitted,
    #[cfg(empties)]
    pub(crate) empties: EmptyMatches,
    /// Where the present chunk starts in the whole input.
    #[cfg(chunks)]
    pub(crate) chunk_offset: usize,
    /// The neighbor before the present chunk.
    #[cfg(look_around)]
    pub(crate) before_chunk: usize,
    #[cfg(memo)]
    pub(crate) memo: FailureMemo<()>,
    /// Whether the next long failure may go unrecorded. The first one does, since a lexer that is
    /// dropped after a few tokens would gain nothing for the second scan that recording takes.
    #[cfg(memo)]
    #[cfg(full)]
    pub(crate) may_forget: bool,
    /// How many of the lexers from which this one was resumed have had a long failure.
    #[cfg(memo)]
    #[cfg(full)]
    pub(crate) repeats: u8,
    /// The low bits of how many actions have run. Where they are many, lanes do not pay.
    #[cfg(actions)]
    #[cfg(lanes)]
    pub(crate) actions_run: u32,
    /// Why the last error token that a rule matched is one.
    #[cfg(actions)]
    #[cfg(explains)]
    pub(crate) cause: Option<Cause>,
    #[cfg(hooks)]
    #[cfg(user_error)]
    pub(crate) error: HookError,
}

#[cfg(own_state)]
impl<'src> Clone for Cursor<'src>
where
    for<'a> UserState<'a>: Clone,
{
    #[inline]
    fn clone(&self) -> Self {
        Self {
            #[cfg(modes)]
            modes: self.modes.clone(),
            state: self.state.clone(),
            #[cfg(hooks)]
            #[cfg(chunks)]
            state_copy: self.state_copy.clone(),
            #[cfg(hooks)]
            emitted: self.emitted.clone(),
            #[cfg(hooks)]
            #[cfg(user_error)]
            error: self.error.clone(),
            ..*self
        }
    }
}

/// What becomes of a match. It has to wait where a chunk ends too soon to tell.
pub(crate) enum Step {
    Token(Kind),
    #[cfg(any(actions, retries))]
    Skip,
    #[cfg(chunks)]
    Wait,
}

impl<'src> Cursor<'src> {
    /// A cursor at the start of the input.
    #[inline]
    pub(crate) const fn new(#[cfg(user_state)] state: UserState<'src>) -> Self {
        Self {
            pos: 0,
            #[cfg(modes)]
            modes: Modes::new(),
            #[cfg(user_state)]
            state,
            #[cfg(borrows)]
            source: None,
            #[cfg(hooks)]
            #[cfg(chunks)]
            state_copy: None,
            #[cfg(hooks)]
            #[cfg(chunks)]
            state_copier: None,
            #[cfg(hooks)]
            emitted: Emitted::NONE,
            #[cfg(empties)]
            empties: EmptyMatches::NONE,
            #[cfg(chunks)]
            chunk_offset: 0,
            #[cfg(look_around)]
            before_chunk: neighbor_before(&[], 0),
            #[cfg(memo)]
            memo: FailureMemo::new(()),
            #[cfg(memo)]
            #[cfg(full)]
            may_forget: true,
            #[cfg(memo)]
            #[cfg(full)]
            repeats: 0,
            #[cfg(actions)]
            #[cfg(lanes)]
            actions_run: 0,
            #[cfg(actions)]
            #[cfg(explains)]
            cause: None,
            #[cfg(hooks)]
            #[cfg(user_error)]
            error: HookError(None),
        }
    }

    /// A clone that is quick to make right after a token.
    #[inline]
    pub(crate) fn fork(&self) -> Self
    where
        for<'a> UserState<'a>: Clone,
    {
        // Copied along with its neighbor, the position would have to wait for its last store.
        Self {
            pos: ::core::hint::black_box(self.pos),
            ..self.clone()
        }
    }

    /// The same cursor, whose hooks may keep parts of `source` in the state.
    #[cfg(borrows)]
    #[inline]
    pub(crate) fn lending(mut self, source: &'src Source) -> Self {
        self.source = Some(source);
        self
    }

    #[cfg(borrows)]
    #[inline]
    pub(crate) fn lent_source(&self) -> &'src Source {
        self.source.unwrap_or_default()
    }

    #[cfg(modes)]
    #[inline]
    pub(crate) const fn mode(&self) -> Mode {
        self.modes.current
    }

    #[cfg(not(modes))]
    #[inline]
    pub(crate) const fn mode(&self) -> Mode {
        Mode::Main
    }

    #[cfg(stack)]
    #[inline]
    pub(crate) const fn depth(&self) -> usize {
        self.modes.depth
    }

    #[cfg(not(stack))]
    #[inline]
    pub(crate) const fn depth(&self) -> usize {
        0
    }

    #[cfg(not(any(modes, look_around)))]
    #[inline]
    pub(crate) const fn entry(&self, _: &[u8], _: usize) -> usize {
        0
    }

    /// The index in `ENTRIES` for a token at `pos`.
    #[cfg(any(modes, look_around))]
    #[inline]
    pub(crate) const fn entry(&self, input: &[u8], pos: usize) -> usize {
        #[cfg(modes)]
        {
            self.entry_in(self.modes.current, input, pos)
        }
        #[cfg(not(modes))]
        {
            self.neighbor_at(input, pos)
        }
    }

    /// The same in any `mode`.
    #[cfg(modes)]
    #[inline]
    pub(crate) const fn entry_in(&self, mode: Mode, input: &[u8], pos: usize) -> usize {
        let entry = mode as usize;
        #[cfg(look_around)]
        let entry = entry * NEIGHBORS + self.neighbor_at(input, pos);
        entry
    }

    /// The neighbor before `pos`, which may lie in an earlier chunk.
    #[cfg(look_around)]
    #[inline]
    const fn neighbor_at(&self, input: &[u8], pos: usize) -> usize {
        match pos {
            0 => self.before_chunk,
            _ => neighbor_before(input, pos),
        }
    }

    /// The next token.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn lex_token<const CHUNK: bool>(&mut self, source: &Source) -> Option<Token> {
        #[cfg(hooks)]
        if !self.emitted.is_empty() {
            return self.take_emitted();
        }
        let input = bytes_of(source);
        let mut start = self.pos;
        while start < input.len() {
            let entry = self.entry(input, start);
            #[cfg(memo)]
            #[cfg(full)]
            let mut found = scan(
                input,
                start,
                entry,
                self.memo.has_failures(),
                &mut self.may_forget,
            );
            #[cfg(memo)]
            #[cfg(not(full))]
            let mut found = scan(input, start, entry, self.memo.has_failures());
            #[cfg(not(memo))]
            let mut found = scan(input, start, entry);
            // A match that reaches the end of a chunk might go on in the next.
            #[cfg(chunks)]
            if CHUNK && found.end == input.len() {
                found.outcome = RETRY;
            }
            if found.outcome < SKIP {
                self.pos = found.end;
                return Some(Token {
                    kind: kind_of(found.outcome),
                    start,
                    end: found.end,
                });
            }
            if found.outcome == SKIP {
                start = found.end;
                continue;
            }
            #[cfg(actions)]
            let step = self.act_or_settle::<CHUNK>(source, start, found);
            #[cfg(not(actions))]
            let step = self.settle::<CHUNK>(source, start, found);
            match step {
                Step::Token(kind) => {
                    return Some(Token {
                        kind,
                        start,
                        end: self.pos,
                    });
                }
                #[cfg(chunks)]
                Step::Wait if CHUNK => return None,
                #[cfg(hooks)]
                _ if !self.emitted.is_empty() => return self.take_emitted(),
                #[cfg(any(actions, retries, chunks))]
                _ => start = self.pos,
            }
        }
        self.pos = start;
        #[cfg(empties)]
        #[cfg(chunks)]
        if CHUNK {
            return None;
        }
        #[cfg(empties)]
        {
            self.lex_at_end(source)
        }
        #[cfg(not(empties))]
        {
            None
        }
    }

    /// Deals with a match at `start` that is neither a plain token nor a skip, and moves past it.
    #[inline(never)]
    pub(crate) fn settle<const CHUNK: bool>(
        &mut self,
        source: &Source,
        start: usize,
        mut found: Match,
    ) -> Step {
        let input = bytes_of(source);
        self.pos = start;
        #[cfg(conditions)]
        #[cfg(retries)]
        apply_conditions::<CHUNK>(&mut found, input, start);
        #[cfg(retries)]
        if found.outcome == RETRY {
            let entry = ENTRIES[self.entry(input, start)];
            #[cfg(memo)]
            let (scan, _) = self.memo.scan(input, start, entry);
            #[cfg(not(memo))]
            let scan = scan_by_table(input, start, entry);
            #[cfg(chunks)]
            if CHUNK && scan.is_open {
                return Step::Wait;
            }
            #[cfg(memo)]
            self.memo.remember(input, &scan, ());
            found = scan.found;
        }
        if found.outcome == NO_MATCH {
            #[cfg(long_errors)]
            {
                let scan = scan_by_table(input, start, ENTRIES[self.entry(input, start)]);
                #[cfg(chunks)]
                if CHUNK && scan.is_open {
                    return Step::Wait;
                }
                self.pos = boundary(input, scan.pos.max(start + 1));
            }
            #[cfg(not(long_errors))]
            {
                self.pos = boundary(input, start + 1);
            }
            return Step::Token(Kind::Error);
        }
        self.pos = found.end;
        #[cfg(actions)]
        if found.outcome > SKIP {
            return self.act::<CHUNK>(source, start, found);
        }
        #[cfg(any(actions, retries))]
        if found.outcome == SKIP {
            return Step::Skip;
        }
        Step::Token(kind_of(found.outcome))
    }
}

/// Decides a match at `start` that depends on the text beside it, or leaves it to a retry.
#[cfg(conditions)]
#[inline]
pub(crate) fn apply_conditions<const CHUNK: bool>(found: &mut Match, input: &[u8], start: usize) {
    if found.outcome > RETRY {
        let mut is_open = false;
        let outcome = decide(
            found.outcome,
            input,
            found.end,
            &mut is_open,
            #[cfg(looks_back)]
            &mut LookBack::new(start),
        );
        // Where no condition holds, a shorter match may.
        found.outcome = if outcome == NO_MATCH { RETRY } else { outcome };
        #[cfg(chunks)]
        if CHUNK && is_open {
            found.outcome = RETRY;
        }
    }
}
