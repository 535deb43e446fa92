//! Self-loops: runs of bytes that leave a state unchanged, and so can be skipped in bulk.

use super::bytes::ByteSet;
use dfagen_theory::id::{IdVec, Numbering, id};

/// Past this many vector operations a table lookup for each byte is as fast on runs of usual
/// length.
const MOST_OPERATIONS: usize = 24;

id!(pub LoopId);

/// One comparison of sixteen bytes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Term {
    Byte(u8),
    Range(u8, u8),
    /// A range of lower-case letters, or of other bytes with bit 5 set, together with its upper
    /// case.
    Folded(u8, u8),
}

/// A set of bytes as vector comparisons: the union of `terms`, or else its complement.
#[derive(Clone, Debug)]
pub struct VectorTest {
    pub terms: Vec<Term>,
    pub complement: bool,
}

impl VectorTest {
    /// There is none for the set of all bytes, which no comparison of a range can express.
    pub fn new(set: ByteSet) -> Option<Self> {
        let both = [
            Self {
                terms: terms(set),
                complement: false,
            },
            Self {
                terms: terms(!set),
                complement: true,
            },
        ];
        both.into_iter()
            .filter(|test| !test.terms.is_empty() && test.terms != [Term::Range(0, u8::MAX)])
            .min_by_key(Self::cost)
            .filter(|test| test.cost() <= MOST_OPERATIONS)
    }

    /// The test for `set`, or for a set a little larger that is much cheaper to test.
    pub fn covering(set: ByteSet) -> Option<(ByteSet, Self)> {
        let wide = set & !ByteSet::ASCII;
        let set = if wide != set || wide.ranges().len() > 3 {
            set | wide.hull()
        } else {
            set
        };
        Some((set, Self::new(set)?))
    }

    pub fn cost(&self) -> usize {
        let cost = |term: &Term| match term {
            Term::Byte(_) => 2,
            Term::Range(..) => 3,
            Term::Folded(first, last) => 3 + usize::from(first < last),
        };
        self.terms.iter().map(cost).sum()
    }
}

fn terms(set: ByteSet) -> Vec<Term> {
    let mut ranges = set.ranges();
    let mut terms = Vec::new();
    while let Some(range) = ranges.pop() {
        let (first, last) = (*range.start(), *range.end());
        let has_case = first & 0x20 != 0 && first >> 5 == last >> 5;
        let upper = ranges
            .iter()
            .position(|other| has_case && *other == (first - 0x20..=last - 0x20));
        terms.push(match upper.map(|index| ranges.remove(index)) {
            Some(_) => Term::Folded(first, last),
            None if first == last => Term::Byte(first),
            None => Term::Range(first, last),
        });
    }
    terms.reverse();
    terms
}

pub struct Loop {
    pub set: ByteSet,
    pub vector: Option<VectorTest>,
}

/// The distinct loops of one generated module.
#[derive(Clone)]
pub struct Loops {
    sets: Numbering<LoopId, ByteSet>,
    vectors: bool,
}

impl Loops {
    pub fn new(vectors: bool) -> Self {
        Self {
            sets: Numbering::new(),
            vectors,
        }
    }

    pub fn add(&mut self, set: ByteSet) -> LoopId {
        self.sets.id(set)
    }

    pub fn finish(self) -> IdVec<LoopId, Loop> {
        let plan = |&set: &ByteSet| Loop {
            set,
            vector: (self.vectors && runs_long(set))
                .then(|| VectorTest::new(set))
                .flatten(),
        };
        self.sets.values.iter().map(plan).collect()
    }
}

/// Whether runs of `set` tend to be long enough for vectors. Digits and space do; a few letters,
/// such as the suffixes of a number, do not.
pub fn runs_long(set: ByteSet) -> bool {
    set.len() >= 8 || set.contains(b' ')
}

#[cfg(test)]
mod tests {
    use super::*;

    fn holds(term: Term, byte: u8) -> bool {
        match term {
            Term::Byte(only) => byte == only,
            Term::Range(first, last) => (first..=last).contains(&byte),
            Term::Folded(first, last) => (first..=last).contains(&(byte | 0x20)),
        }
    }

    #[test]
    fn ranges_that_look_like_two_cases_keep_their_bytes() {
        for (first, width) in (0..=0xDF).flat_map(|first| [0, 1, 9, 25].map(|width| (first, width)))
        {
            let last = u8::saturating_add(first, width).min(0xDF);
            let set: ByteSet = (first..=last)
                .flat_map(|byte| [byte, byte + 0x20])
                .collect();
            let terms = terms(set);
            let found: ByteSet = (0..=u8::MAX)
                .filter(|&byte| terms.iter().any(|&term| holds(term, byte)))
                .collect();
            assert!(found == set, "{first}..={last} gives {terms:?}");
        }
    }
}
