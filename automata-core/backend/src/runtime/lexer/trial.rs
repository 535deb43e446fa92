//! Running a hook in a chunk, where it may turn out to need more input.
//!
//! Such a hook must leave no trace, so every hook first runs on trial: on an overlay of the modes,
//! and on a copy of the state. If the trial holds, a small copy just replaces the state.
//!
//! A large state would take quadratic time that way, if it grows with the input as a list of lines
//! does. So its copy is kept, and the hook runs a second time to make the same change to the state
//! itself. The two are then equal again, and the next trial needs no new copy. Only a hook that
//! changes the copy and then has to wait spoils it, and that ends the work on the chunk.

use crate::generated::lexer::{Kind, UserState};
use crate::lexer::action::Verdict;
use crate::lexer::cursor::Cursor;
use crate::lexer::emitted::Emitted;
use crate::lexer::hook::Hook;
use crate::lexer::loan::{Access, Loan, STATE_HAS_CELLS};
use crate::source::Source;

/// Whether a copy of the state costs less than a second run of a hook.
const STATE_IS_SMALL: bool = ::core::mem::size_of::<UserState<'static>>() <= 256
    && !::core::mem::needs_drop::<UserState<'static>>();

/// How the trial of a hook has ended.
pub(crate) enum Trial {
    /// The cursor has taken over the hook's changes to the state and the modes.
    Adopted(Verdict),
    /// The hook has input enough, and must now run on the state and the modes themselves.
    Repeat,
    /// The hook needs more input.
    Undecided,
}

/// Runs `function` on trial, for the match from `start` to the `cursor`.
#[inline]
pub(crate) fn try_hook(
    cursor: &mut Cursor,
    source: &Source,
    start: usize,
    kind: Option<Kind>,
    function: fn(&mut Hook<'_, '_>),
) -> Trial {
    #[cfg(borrows)]
    let source = cursor.lent_source();
    let Some(copier) = cursor.state_copier else {
        return Trial::Repeat;
    };
    let (mut modes, mut emitted) = (cursor.modes.overlay(), Emitted::NONE);
    let loan = Loan::new(&cursor.modes, &cursor.state, &mut cursor.state_copy, copier);
    let mut hook = Hook::new(
        source,
        start..cursor.pos,
        kind,
        &mut modes,
        &mut emitted,
        Access::Lent(loan),
    );
    hook.chunk_offset = cursor.chunk_offset;
    function(&mut hook);
    let is_changed = match &hook.access {
        Access::Lent(loan) => loan.is_changed,
        Access::Direct(_) => false,
    };
    if hook.needs_more_input() {
        if is_changed {
            cursor.state_copy = None;
        }
        return Trial::Undecided;
    }
    // A copy may share its cells with the state, and a second run would change those twice.
    if is_changed && !STATE_IS_SMALL && !STATE_HAS_CELLS {
        return Trial::Repeat;
    }
    let verdict = hook.verdict();
    if let Some(state) = cursor.state_copy.take_if(|_| is_changed) {
        cursor.state = state;
    }
    cursor.modes.adopt(&modes);
    if !emitted.is_empty() {
        cursor.emitted = emitted;
    }
    Trial::Adopted(verdict)
}
