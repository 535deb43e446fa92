//! A set of bytes as comparisons that test sixteen bytes at once.

use super::byte_set::{ByteRange, ByteSet};

/// Past this many vector operations, a table lookup for each byte is as fast on runs of usual
/// length.
const MAX_OPERATIONS: usize = 24;
/// The bit in which an ASCII capital differs from its small letter.
const CASE_BIT: u8 = 0x20;

/// One comparison.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Comparison {
    pub range: ByteRange,
    /// Whether the bytes are first turned to lower case, so that the range stands for two.
    pub folds_case: bool,
}

impl Comparison {
    /// In vector operations.
    fn cost(self) -> usize {
        2 + usize::from(self.range.first < self.range.last) + usize::from(self.folds_case)
    }
}

/// The bytes that pass any of the `comparisons`, or else those that pass none.
#[derive(Clone, Debug)]
pub(crate) struct VectorTest {
    pub comparisons: Vec<Comparison>,
    pub is_complement: bool,
}

impl VectorTest {
    /// The cheaper of the two forms, if it is cheap enough. The empty set and the set of all bytes
    /// have none, since a comparison must tell some bytes from others.
    pub fn new(set: ByteSet) -> Option<Self> {
        if set.is_empty() || set == ByteSet::ALL {
            return None;
        }
        let plain = Self {
            comparisons: comparisons(set),
            is_complement: false,
        };
        let complement = Self {
            comparisons: comparisons(!set),
            is_complement: true,
        };
        let best = if complement.cost() < plain.cost() {
            complement
        } else {
            plain
        };
        (best.cost() <= MAX_OPERATIONS).then_some(best)
    }

    /// The test for `set`, or for a set a little larger that is much cheaper to test. It comes with
    /// the set that it does test.
    pub fn covering(set: ByteSet) -> Option<(ByteSet, Self)> {
        let high = set & ByteSet::NOT_ASCII;
        let is_worth_exact = high == set && high.ranges().len() <= 3;
        let set = if is_worth_exact {
            set
        } else {
            set | high.hull()
        };
        Some((set, Self::new(set)?))
    }

    /// In vector operations.
    pub fn cost(&self) -> usize {
        let mut cost = 0;
        for comparison in &self.comparisons {
            cost += comparison.cost();
        }
        cost
    }

    /// The same comparisons as plain ranges, none of which holds both ASCII and other bytes. The
    /// two cases of a range stand side by side, where the compiler finds and folds them.
    pub fn ranges(&self) -> Vec<ByteRange> {
        let mut ranges = Vec::new();
        for comparison in &self.comparisons {
            let range = comparison.range;
            if comparison.folds_case {
                ranges.insert(0, range);
                ranges.insert(0, upper_case(range));
            } else if range.first < 0x80 && range.last >= 0x80 {
                ranges.push(ByteRange {
                    last: 0x7F,
                    ..range
                });
                ranges.push(ByteRange {
                    first: 0x80,
                    ..range
                });
            } else {
                ranges.push(range);
            }
        }
        ranges
    }
}

fn upper_case(range: ByteRange) -> ByteRange {
    ByteRange {
        first: range.first - CASE_BIT,
        last: range.last - CASE_BIT,
    }
}

/// A comparison for each range of `set`, but only one for two ranges that differ in the case bit.
fn comparisons(set: ByteSet) -> Vec<Comparison> {
    let mut ranges = set.ranges();
    let mut comparisons = Vec::new();
    while let Some(range) = ranges.pop() {
        let is_lower_case = range.first & CASE_BIT != 0 && range.first >> 5 == range.last >> 5;
        let count = ranges.len();
        if is_lower_case {
            ranges.retain(|&other| other != upper_case(range));
        }
        let folds_case = ranges.len() < count;
        comparisons.push(Comparison { range, folds_case });
    }
    comparisons.reverse();
    comparisons
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ranges_that_look_like_two_cases_keep_their_bytes() {
        for first in 0..=0xDF {
            for width in [0, 1, 9, 25] {
                let last = u8::saturating_add(first, width).min(0xDF);
                let set = ByteSet::range(first, last) | ByteSet::range(first + 0x20, last + 0x20);
                let test = VectorTest {
                    comparisons: comparisons(set),
                    is_complement: false,
                };
                let holds = |range: ByteRange, byte| (range.first..=range.last).contains(&byte);
                for byte in 0..=u8::MAX {
                    let passes = |comparison: &Comparison| {
                        let case_bit = if comparison.folds_case { CASE_BIT } else { 0 };
                        holds(comparison.range, byte | case_bit)
                    };
                    let by_comparisons = test.comparisons.iter().any(passes);
                    let by_ranges = test.ranges().iter().any(|&range| holds(range, byte));
                    assert_eq!(
                        [by_comparisons, by_ranges],
                        [set.contains(byte); 2],
                        "{test:?}"
                    );
                }
            }
        }
    }
}
