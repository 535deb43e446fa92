//! Collecting that is cheap to compile.
//!
//! The standard `collect` makes a dozen generic functions anew for each type of iterator, and every
//! user of the macro builds them. A plain loop needs only the iterator's `next`.

/// Collects any iterator into a vector.
pub trait CollectVec: Iterator + Sized {
    /// The same as `collect::<Vec<_>>()`.
    // A `for` loop would add a copy of `into_iter` for each type of iterator.
    #[allow(clippy::while_let_on_iterator)]
    fn collect_vec(mut self) -> Vec<Self::Item> {
        let mut items = Vec::new();
        while let Some(item) = self.next() {
            items.push(item);
        }
        items
    }
}

impl<I: Iterator> CollectVec for I {}
