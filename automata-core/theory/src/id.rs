//! Typed indices, and vectors that only their own kind of index can index.
//!
//! States, classes and tags are all small integers. Each has a type of its own, so that using one
//! in place of another does not compile.

use crate::collect::CollectVec;
use std::marker::PhantomData;
use std::ops::{Deref, DerefMut, Index, IndexMut};

pub use crate::numbering::{Map, Numbering, Set, distinct};

/// A type whose values stand for positions in a vector.
#[doc(hidden)]
pub trait Id: Copy {
    fn new(index: usize) -> Self;
    fn index(self) -> usize;
}

impl Id for usize {
    fn new(index: usize) -> Self {
        index
    }
    fn index(self) -> usize {
        self
    }
}

/// Declares an index type.
///
/// Cargo builds macros unoptimised, so the accessors here are inlined by force.
#[macro_export]
macro_rules! declare_id {
    ($(#[$attr:meta])* $vis:vis $name:ident) => {
        $(#[$attr])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        $vis struct $name(#[doc(hidden)] pub u32);

        #[allow(clippy::inline_always)]
        impl $crate::id::Id for $name {
            #[inline(always)]
            fn new(index: usize) -> Self {
                Self(index as u32)
            }
            #[inline(always)]
            fn index(self) -> usize {
                self.0 as usize
            }
        }
    };
}
pub use declare_id as id;

id! {
    /// A state of one automaton. `usize::from` gives its number: the states are numbered from 0,
    /// without gaps.
    pub StateId
}

/// The states of an automaton are numbered from 0, without gaps.
impl From<StateId> for usize {
    fn from(state: StateId) -> Self {
        state.index()
    }
}

id! {
    /// A class of an alphabet. Ids past its last class are markers, which no input holds.
    pub ClassId
}
id! {
    /// What an accepting state reports. Minimization never merges states with different tags.
    pub Tag
}
id! {
    /// One of several patterns that are matched at once.
    pub RuleId
}
id! {
    /// A set of rules with a start of its own, such as a lexer's mode.
    pub GroupId
}
id! {
    /// A kind of token, numbered as the variants of a lexer's generated `Kind` are.
    pub TokenKind
}

/// The first `count` ids.
pub fn ids<I: Id>(count: usize) -> impl DoubleEndedIterator<Item = I> + Clone {
    (0..count).map(I::new)
}

/// A vector of `T` that is indexed by `I`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct IdVec<I, T>(Vec<T>, PhantomData<I>);

impl<I: Id, T> IdVec<I, T> {
    pub fn new() -> Self {
        Self(Vec::new(), PhantomData)
    }

    /// `count` copies of `value`.
    pub fn filled(value: T, count: usize) -> Self
    where
        T: Clone,
    {
        Self(vec![value; count], PhantomData)
    }

    /// Appends `value`, and gives its id.
    pub fn push(&mut self, value: T) -> I {
        self.0.push(value);
        I::new(self.0.len() - 1)
    }

    pub fn ids(&self) -> impl DoubleEndedIterator<Item = I> + Clone + use<I, T> {
        ids(self.0.len())
    }

    /// Each value with its id.
    pub fn entries(&self) -> Entries<'_, I, T> {
        Entries {
            values: &self.0,
            next: 0,
            id: PhantomData,
        }
    }

    pub fn into_vec(self) -> Vec<T> {
        self.0
    }
}

/// The iterator of [`IdVec::entries`]. It is far less to compile than a `zip`.
pub struct Entries<'a, I, T> {
    values: &'a [T],
    next: usize,
    id: PhantomData<I>,
}

impl<'a, I: Id, T> Iterator for Entries<'a, I, T> {
    type Item = (I, &'a T);
    fn next(&mut self) -> Option<Self::Item> {
        let index = self.next;
        if index == self.values.len() {
            return None;
        }
        self.next += 1;
        Some((I::new(index), &self.values[index]))
    }
}

impl<I, T> Default for IdVec<I, T> {
    fn default() -> Self {
        Self(Vec::new(), PhantomData)
    }
}

impl<I, T> From<Vec<T>> for IdVec<I, T> {
    fn from(values: Vec<T>) -> Self {
        Self(values, PhantomData)
    }
}

impl<I, T> FromIterator<T> for IdVec<I, T> {
    fn from_iter<V: IntoIterator<Item = T>>(values: V) -> Self {
        Self(values.into_iter().collect_vec(), PhantomData)
    }
}

impl<I, T> Deref for IdVec<I, T> {
    type Target = [T];
    fn deref(&self) -> &[T] {
        &self.0
    }
}

impl<I, T> DerefMut for IdVec<I, T> {
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.0
    }
}

#[allow(clippy::inline_always)]
impl<I: Id, T> Index<I> for IdVec<I, T> {
    type Output = T;
    #[inline(always)]
    fn index(&self, id: I) -> &T {
        &self.0.as_slice()[id.index()]
    }
}

#[allow(clippy::inline_always)]
impl<I: Id, T> IndexMut<I> for IdVec<I, T> {
    #[inline(always)]
    fn index_mut(&mut self, id: I) -> &mut T {
        &mut self.0.as_mut_slice()[id.index()]
    }
}
