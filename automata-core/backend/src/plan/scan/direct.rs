//! A scan by direct jumps, with its keywords left to a hash.

use super::ScanSource;
use super::backtracking::Backtracking;
use super::shortcuts::Shortcuts;
use super::split::KeywordSplit;
use crate::plan::byte_dfa::ByteDfa;
use crate::plan::jumps::{Jumps, Routine};
use crate::plan::self_loops::SelfLoops;
use dfagen_theory::id::{IdVec, Numbering};
use dfagen_theory::{StateId, Tag};

pub(crate) struct DirectScan {
    /// The tag of each state. They are those of the scanner, and one more where the scan retries.
    pub tags: IdVec<StateId, Option<Tag>>,
    pub routine: Routine,
    /// For each entry of the scan, its index among the distinct ones of the routine.
    pub entry_indices: Vec<usize>,
    pub shortcuts: Vec<Shortcuts>,
    /// See [`Backtracking::is_trap`].
    pub is_trap: IdVec<StateId, bool>,
}

impl DirectScan {
    /// None if the automaton is too large, and then `loops` stay as they were.
    pub(super) fn new(
        source: &ScanSource,
        whole: &ByteDfa,
        starts: &[StateId],
        keywords: Option<&KeywordSplit>,
        loops: &mut SelfLoops,
    ) -> Option<Self> {
        let scanner = source.scanner;
        let (dfa, starts, families) = match keywords {
            Some(split) => (&split.dfa, &split.starts[..], &split.families[..]),
            None => (whole, starts, &[][..]),
        };
        let mut entries: Numbering<usize, StateId> = Numbering::new();
        let mut entry_indices = Vec::new();
        for &start in starts {
            entry_indices.push(entries.id(start));
        }

        let mut more_loops = loops.clone();
        let mut jumps = Jumps::new(dfa, &mut more_loops)?;
        let needs_nothing_more = |tag: Tag| {
            let may_be_keyword = families.iter().any(|family| family.identifier == tag);
            scanner.outright_winner(tag).is_some() && !may_be_keyword
        };
        let mut shortcuts = Vec::new();
        for &entry in entries.values.iter() {
            if let Some(taken) = Shortcuts::take(&mut jumps, dfa, entry, &needs_nothing_more) {
                shortcuts.push(taken);
            }
        }
        let routine = Routine::new(jumps, entries.values.to_vec())?;
        *loops = more_loops;
        Some(Self {
            is_trap: Backtracking::new(scanner, dfa, starts).is_trap,
            tags: dfa.tags.clone(),
            routine,
            entry_indices,
            shortcuts,
        })
    }
}
