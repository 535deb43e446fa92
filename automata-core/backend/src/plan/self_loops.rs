//! Self-loops: sets of bytes that leave a state unchanged, so that a run of them can be skipped in
//! bulk.

use super::byte_set::ByteSet;
use super::vector_test::VectorTest;
use dfagen_theory::id::{Id, IdVec, id};

id!(pub(crate) LoopId);

#[derive(Clone)]
pub(crate) struct SelfLoop {
    pub set: ByteSet,
    /// Without one, a run is skipped a byte at a time.
    pub vector: Option<VectorTest>,
}

/// The distinct self-loops of one item.
#[derive(Clone)]
pub(crate) struct SelfLoops {
    pub all: IdVec<LoopId, SelfLoop>,
    /// A `const fn` cannot skip by vectors.
    allows_vectors: bool,
}

impl SelfLoops {
    pub fn new(allows_vectors: bool) -> Self {
        Self {
            all: IdVec::new(),
            allows_vectors,
        }
    }

    pub fn add(&mut self, set: ByteSet) -> LoopId {
        if let Some(index) = self.all.iter().position(|known| known.set == set) {
            return LoopId::new(index);
        }
        let vector = if self.allows_vectors {
            vector_skip(set)
        } else {
            None
        };
        self.all.push(SelfLoop { set, vector })
    }
}

/// The test that skips a run of `set`, if such runs tend to be long enough for vectors. Those of
/// digits and of white space do; those of a few letters, such as the suffixes of a number, do not.
pub(crate) fn vector_skip(set: ByteSet) -> Option<VectorTest> {
    if set.len() >= 8 || set.contains(b' ') {
        VectorTest::new(set)
    } else {
        None
    }
}
