//! The commonest first bytes of tokens, which a scan tests before it jumps. A jump through a table
//! is hard to predict, and these tests leave it fewer targets.

use crate::plan::byte_dfa::ByteDfa;
use crate::plan::byte_set::ByteSet;
use crate::plan::jumps::{ArmTest, Jumps};
use crate::plan::self_loops::LoopId;
use dfagen_theory::{StateId, Tag};

/// With fewer tokens of one byte, a jump for each is as fast.
const FEWEST_SINGLES: usize = 3;

pub(crate) struct Shortcuts {
    pub entry: StateId,
    /// The tokens that are always one byte long.
    pub singles: Vec<(ByteSet, Tag)>,
    /// The token that is a run of white space.
    pub white_space: Option<(LoopId, Tag)>,
}

impl Shortcuts {
    /// Takes their arms out of `entry`, if that is worth it. `needs_nothing_more` tells the tags
    /// whose outcome is known without a condition or a keyword hash.
    pub(super) fn take(
        jumps: &mut Jumps,
        dfa: &ByteDfa,
        entry: StateId,
        needs_nothing_more: &dyn Fn(Tag) -> bool,
    ) -> Option<Self> {
        let mut singles = Vec::new();
        let mut white_space = None;
        let mut taken = ByteSet::EMPTY;
        let arms = &jumps.0[entry].arms;
        for arm in arms {
            let target = &jumps.0[arm.to];
            let (&ArmTest::Bytes(set), Some(tag)) = (&arm.test, dfa.tags[arm.to]) else {
                continue;
            };
            if !target.arms.is_empty() || !needs_nothing_more(tag) {
                continue;
            }
            match target.skip {
                None => singles.push((set, tag)),
                Some(run) if set.contains(b' ') && dfa.self_loop(arm.to) == set => {
                    white_space = Some((run, tag));
                }
                Some(_) => continue,
            }
            taken = taken | set;
        }

        let takes_all = singles.len() + usize::from(white_space.is_some()) == arms.len();
        if singles.len() < FEWEST_SINGLES || takes_all {
            return None;
        }
        jumps.0[entry].arms.retain(|arm| match arm.test {
            ArmTest::Bytes(set) => (set & taken).is_empty(),
            ArmTest::AnyWide | ArmTest::Wide(_) => true,
        });
        Some(Self {
            entry,
            singles,
            white_space,
        })
    }
}
