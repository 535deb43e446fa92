//! The map from a wide character to its class.

use dfagen_theory::ClassId;
use dfagen_theory::id::{Id, Numbering};
use std::ops::{Range, RangeInclusive};

/// Up to this many ranges are compared one by one.
const MOST_RANGES: usize = 12;

pub enum WideMap {
    /// What is in no range is in the class `otherwise`.
    Ranges {
        ranges: Vec<(RangeInclusive<u32>, ClassId)>,
        otherwise: ClassId,
    },
    /// Three levels, on 4096 and on 64 code points, in which equal blocks are shared.
    Trie {
        root: Vec<u64>,
        middle: Vec<u64>,
        leaves: Vec<u64>,
        bits: u32,
    },
}

impl WideMap {
    pub fn new(wide: &[(Range<u32>, ClassId)]) -> Self {
        let runs: Vec<_> = wide
            .chunk_by(|a, b| a.1 == b.1)
            .map(|run| (run[0].0.start..run[run.len() - 1].0.end, run[0].1))
            .collect();
        let otherwise = runs.last().map_or(ClassId(0), |run| run.1);
        let ranges: Vec<_> = runs
            .iter()
            .filter(|run| run.1 != otherwise)
            .map(|(range, class)| (range.start..=range.end - 1, *class))
            .collect();
        if ranges.len() <= MOST_RANGES {
            return Self::Ranges { ranges, otherwise };
        }

        let highest = runs.iter().map(|run| run.1.0).max().unwrap_or(0);
        let bits = (u32::BITS - highest.leading_zeros()).next_power_of_two();
        let mut trie = Trie {
            runs: &runs,
            bits,
            leaves: Numbering::new(),
            middle: Numbering::new(),
            uniform: vec![None; highest as usize + 1],
        };
        let root = (0..0x110)
            .map(|block| trie.middle_block(block << 12) as u64)
            .collect();
        Self::Trie {
            root,
            middle: trie.middle.values.concat(),
            leaves: trie.leaves.values.concat(),
            bits,
        }
    }
}

struct Trie<'a> {
    /// The runs that end after the last code point asked for.
    runs: &'a [(Range<u32>, ClassId)],
    bits: u32,
    leaves: Numbering<usize, Vec<u64>>,
    middle: Numbering<usize, Vec<u64>>,
    /// For each class, the middle block that holds nothing else. Most of Unicode is such blocks.
    uniform: Vec<Option<usize>>,
}

impl Trie<'_> {
    /// The class of `code`, and where its run ends. Codes must be asked for in order.
    fn class(&mut self, code: u32) -> (ClassId, u32) {
        while self.runs[0].0.end <= code {
            self.runs = &self.runs[1..];
        }
        (self.runs[0].1, self.runs[0].0.end)
    }

    fn middle_block(&mut self, first: u32) -> usize {
        let (class, end) = self.class(first);
        let is_uniform = end >= first + 4096;
        if let Some(known) = self.uniform[class.index()].filter(|_| is_uniform) {
            return known;
        }
        let block = (0..64)
            .map(|leaf| self.leaf(first + leaf * 64) as u64)
            .collect();
        let block = self.middle.id(block);
        if is_uniform {
            self.uniform[class.index()] = Some(block);
        }
        block
    }

    fn leaf(&mut self, first: u32) -> usize {
        let mut words = vec![0; self.bits as usize];
        let mut offset = 0;
        while offset < 64 {
            let (class, end) = self.class(first + offset);
            let end = (end - first).min(64);
            while class.0 != 0 && offset < end {
                words[(offset * self.bits / 64) as usize] |=
                    u64::from(class.0) << (offset * self.bits % 64);
                offset += 1;
            }
            offset = end;
        }
        self.leaves.id(words)
    }
}
