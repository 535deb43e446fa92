//! Items sorted by class, for passes that do so once for each state.

use crate::id::{ClassId, IdVec};

/// A bucket for each class. Emptying them costs only as much as filling them did.
pub(crate) struct ClassBuckets<T> {
    pub items: IdVec<ClassId, Vec<T>>,
    /// The classes whose buckets are not empty.
    pub classes: Vec<ClassId>,
}

impl<T> ClassBuckets<T> {
    pub fn new(class_count: usize) -> Self {
        let mut items = IdVec::new();
        for _ in 0..class_count {
            items.push(Vec::new());
        }
        Self {
            items,
            classes: Vec::new(),
        }
    }

    // This is the innermost step of two passes, which the macro runs unoptimised.
    #[allow(clippy::inline_always)]
    #[inline(always)]
    pub fn push(&mut self, class: ClassId, item: T) {
        let bucket = &mut self.items[class];
        if bucket.is_empty() {
            self.classes.push(class);
        }
        bucket.push(item);
    }

    pub fn clear(&mut self) {
        while let Some(class) = self.classes.pop() {
            self.items[class].clear();
        }
    }
}
