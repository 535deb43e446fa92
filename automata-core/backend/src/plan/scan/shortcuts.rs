//! The commonest first bytes, which a scan tests before it jumps. A jump through a table is hard to
//! predict.

use crate::plan::bytes::ByteSet;
use crate::plan::jumps::{Arm, Jumps, Test};
use crate::plan::loops::LoopId;
use crate::plan::machine::Machine;
use dfagen_theory::{StateId, Tag};

/// With fewer tokens of one byte, a jump for each is as fast.
const FEWEST_SINGLES: usize = 3;

pub struct Shortcuts {
    pub entry: StateId,
    /// The tokens of one byte.
    pub singles: Vec<(ByteSet, Tag)>,
    /// The token that is a run of white space.
    pub blank: Option<(LoopId, Tag)>,
}

impl Shortcuts {
    /// Takes their arms out of `entry`. `is_final` tells the tags that need nothing more.
    pub(super) fn take(
        jumps: &mut Jumps,
        machine: &Machine,
        entry: StateId,
        is_final: &dyn Fn(Tag) -> bool,
    ) -> Option<Self> {
        let mut shortcuts = Self {
            entry,
            singles: Vec::new(),
            blank: None,
        };
        let mut is_kept = Vec::new();
        for Arm { test, to } in &jumps.states[entry].arms {
            let tag =
                machine.tags[*to].filter(|&tag| is_final(tag) && jumps.states[*to].arms.is_empty());
            let kept = match (test, tag, jumps.states[*to].skip) {
                (&Test::Bytes(set), Some(tag), None) => {
                    shortcuts.singles.push((set, tag));
                    false
                }
                (&Test::Bytes(set), Some(tag), Some(run))
                    if set.contains(b' ') && machine.self_loop(*to) == set =>
                {
                    shortcuts.blank = Some((run, tag));
                    false
                }
                _ => true,
            };
            is_kept.push(kept);
        }
        (shortcuts.singles.len() >= FEWEST_SINGLES && is_kept.contains(&true)).then(|| {
            let mut is_kept = is_kept.into_iter();
            jumps.states[entry]
                .arms
                .retain(|_| is_kept.next() == Some(true));
            shortcuts
        })
    }
}
