//! Many short lists in one allocation, such as the edges of each state.
//!
//! This is the compressed sparse row layout. The rows `[a, b]`, `[]` and `[c]` are held as the
//! items `[a, b, c]` and the bounds `[0, 2, 2, 3]`.

use crate::id::Id;
use std::marker::PhantomData;
use std::ops::Index;

/// A list of `T`s for each `I`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rows<I, T> {
    /// Row `i` is the items from `bounds[i]` up to `bounds[i + 1]`.
    bounds: Vec<u32>,
    items: Vec<T>,
    id: PhantomData<I>,
}

impl<I: Id, T: Copy> Default for Rows<I, T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<I: Id, T: Copy> Rows<I, T> {
    pub fn new() -> Self {
        Self {
            bounds: vec![0],
            items: Vec::new(),
            id: PhantomData,
        }
    }

    /// Sorts `pairs` into `count` rows, keeping their order within each. It is a counting sort.
    pub fn group(count: usize, pairs: &[(I, T)]) -> Self {
        // First each bound is made the end of its row.
        let mut bounds = vec![0u32; count + 1];
        let mut items = Vec::with_capacity(pairs.len());
        for &(row, item) in pairs {
            bounds[row.index()] += 1;
            items.push(item);
        }
        for row in 0..count {
            bounds[row + 1] += bounds[row];
        }
        // Filling each row from its end then moves its bound to its start.
        let mut unplaced = pairs;
        while let [earlier @ .., (row, item)] = unplaced {
            let bound = &mut bounds[row.index()];
            *bound -= 1;
            items[*bound as usize] = *item;
            unplaced = earlier;
        }
        Self {
            bounds,
            items,
            id: PhantomData,
        }
    }

    /// Adds to the row that the next `end_row` closes.
    pub fn push(&mut self, item: T) {
        self.items.push(item);
    }

    /// Closes the row of the items pushed since the last one, and gives its id.
    pub fn end_row(&mut self) -> I {
        self.bounds.push(self.items.len() as u32);
        I::new(self.bounds.len() - 2)
    }

    pub fn push_row(&mut self, row: &[T]) -> I {
        self.items.extend_from_slice(row);
        self.end_row()
    }

    /// The number of rows.
    pub fn len(&self) -> usize {
        self.bounds.len() - 1
    }

    /// The items of all rows, in order.
    pub fn items(&self) -> &[T] {
        &self.items
    }
}

impl<I: Id, T> Index<I> for Rows<I, T> {
    type Output = [T];
    fn index(&self, row: I) -> &[T] {
        let bounds = self.bounds.as_slice();
        let start = bounds[row.index()] as usize;
        let end = bounds[row.index() + 1] as usize;
        &self.items.as_slice()[start..end]
    }
}
