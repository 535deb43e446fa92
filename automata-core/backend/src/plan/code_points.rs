//! The map from a character beyond ASCII to its class.

use dfagen_theory::ClassId;
use dfagen_theory::id::{Id, Numbering};
use std::ops::Range;

/// Up to this many ranges are compared one by one.
const MAX_RANGES: usize = 12;
/// How many code points a leaf of the trie covers, and how many a middle block does.
const LEAF_SPAN: u32 = 64;
const MIDDLE_SPAN: u32 = 64 * LEAF_SPAN;
pub(crate) const CODE_POINTS: u32 = 0x11_0000;

/// Consecutive code points of one class.
#[derive(Clone)]
pub(crate) struct CodePointRun {
    pub codes: Range<u32>,
    pub class: ClassId,
}

impl CodePointRun {
    pub fn new(codes: Range<u32>, class: ClassId) -> Self {
        Self { codes, class }
    }
}

pub(crate) enum CodePointMap {
    /// What is in no run is in the class `otherwise`.
    Ranges {
        runs: Vec<CodePointRun>,
        otherwise: ClassId,
    },
    /// Three levels, in which equal blocks are stored once. The high bits of a code point pick a
    /// block of `middle` from `root`, the next six a leaf from that block, and the last six a field
    /// of `bits` bits in that leaf.
    Trie {
        root: Vec<u64>,
        middle: Vec<u64>,
        leaves: Vec<u64>,
        bits: u32,
    },
}

impl CodePointMap {
    /// `all_runs` must be in order, and reach the last code point.
    pub fn new(all_runs: &[CodePointRun]) -> Self {
        let mut runs: Vec<CodePointRun> = Vec::new();
        let mut highest = ClassId(0);
        for run in all_runs {
            highest = highest.max(run.class);
            match runs.last_mut() {
                Some(last) if last.class == run.class => last.codes.end = run.codes.end,
                _ => runs.push(run.clone()),
            }
        }
        let otherwise = runs.last().map_or(ClassId(0), |run| run.class);
        let mut others = runs.clone();
        others.retain(|run| run.class != otherwise);
        if others.len() <= MAX_RANGES {
            return Self::Ranges {
                runs: others,
                otherwise,
            };
        }

        let bits = (u32::BITS - highest.0.leading_zeros()).next_power_of_two();
        let mut builder = TrieBuilder {
            runs: &runs,
            bits,
            leaves: Numbering::new(),
            middle: Numbering::new(),
            uniform: vec![None; highest.index() + 1],
        };
        let mut root = Vec::new();
        for block in 0..CODE_POINTS / MIDDLE_SPAN {
            root.push(builder.middle_block(block * MIDDLE_SPAN) as u64);
        }
        Self::Trie {
            root,
            middle: builder.middle.values.concat(),
            leaves: builder.leaves.values.concat(),
            bits,
        }
    }
}

/// Goes through the code points in order, and numbers the distinct blocks of each level.
struct TrieBuilder<'a> {
    /// The runs that end after the last code point asked for.
    runs: &'a [CodePointRun],
    bits: u32,
    leaves: Numbering<usize, Vec<u64>>,
    middle: Numbering<usize, Vec<u64>>,
    /// For each class, the middle block that holds nothing else. Most of Unicode is such blocks.
    uniform: Vec<Option<usize>>,
}

impl<'a> TrieBuilder<'a> {
    /// The run that holds `code`, or else the next one. Codes must be asked for in order.
    fn run_at(&mut self, code: u32) -> &'a CodePointRun {
        while self.runs[0].codes.end <= code {
            self.runs = &self.runs[1..];
        }
        &self.runs[0]
    }

    fn middle_block(&mut self, first: u32) -> usize {
        let run = self.run_at(first);
        let is_uniform = run.codes.end >= first + MIDDLE_SPAN;
        if is_uniform && let Some(known) = self.uniform[run.class.index()] {
            return known;
        }
        let mut leaves = Vec::new();
        for leaf in 0..MIDDLE_SPAN / LEAF_SPAN {
            leaves.push(self.leaf(first + leaf * LEAF_SPAN) as u64);
        }
        let block = self.middle.id(leaves);
        if is_uniform {
            self.uniform[run.class.index()] = Some(block);
        }
        block
    }

    fn leaf(&mut self, first: u32) -> usize {
        let mut words = vec![0; self.bits as usize];
        let mut offset = 0;
        while offset < LEAF_SPAN {
            let run = self.run_at(first + offset);
            let end = (run.codes.end - first).min(LEAF_SPAN);
            // The fields start as class 0.
            while run.class.0 != 0 && offset < end {
                let bit = offset * self.bits;
                words[(bit / 64) as usize] |= u64::from(run.class.0) << (bit % 64);
                offset += 1;
            }
            offset = end;
        }
        self.leaves.id(words)
    }
}
