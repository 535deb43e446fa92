//! The empty tokens that a hook has emitted, and that the lexer has yet to give.

use crate::generated::lexer::Kind;

const MAX_RUNS: usize = 32;

/// Runs of tokens of one kind. While there is none, it is cheap to make and to copy.
#[derive(Clone)]
pub(crate) struct Emitted(Option<Runs>);

#[derive(Clone)]
struct Runs {
    /// The runs from `first` up to `end` are left, and none of those is empty.
    first: u8,
    end: u8,
    all: [(Kind, u32); MAX_RUNS],
}

impl Emitted {
    pub(crate) const NONE: Self = Self(None);

    #[inline]
    pub(crate) const fn is_empty(&self) -> bool {
        self.0.is_none()
    }

    /// The kind and the length of each run that is left.
    #[inline]
    pub(crate) fn runs_left(&self) -> &[(Kind, u32)] {
        match &self.0 {
            Some(runs) => &runs.all[usize::from(runs.first)..usize::from(runs.end)],
            None => &[],
        }
    }

    #[inline]
    pub(crate) fn first_kind(&self) -> Option<Kind> {
        Some(self.runs_left().first()?.0)
    }

    /// Adds `count` tokens, and tells whether there was room.
    #[inline]
    pub(crate) fn add(&mut self, kind: Kind, count: u32) -> bool {
        let runs = self.0.get_or_insert_with(|| Runs {
            first: 0,
            end: 1,
            all: [(kind, 0); MAX_RUNS],
        });
        let last = &mut runs.all[usize::from(runs.end) - 1];
        match last.1.checked_add(count) {
            Some(length) if last.0 == kind => last.1 = length,
            _ if usize::from(runs.end) == MAX_RUNS => return false,
            _ => {
                runs.all[usize::from(runs.end)] = (kind, count);
                runs.end += 1;
            }
        }
        true
    }

    #[inline]
    pub(crate) fn take_first(&mut self) -> Option<Kind> {
        let runs = self.0.as_mut()?;
        let (kind, length) = &mut runs.all[usize::from(runs.first)];
        let kind = *kind;
        *length -= 1;
        runs.first += u8::from(*length == 0);
        if runs.first == runs.end {
            self.0 = None;
        }
        Some(kind)
    }
}
