//! Typed indices, and vectors that only their own kind of index can index.

use std::collections::HashMap;
use std::hash::{BuildHasher, Hash};
use std::marker::PhantomData;
use std::ops::{Deref, DerefMut, Index, IndexMut};

pub trait Id: Copy {
    fn new(index: usize) -> Self;
    fn index(self) -> usize;
}

/// Declares an index type.
///
/// Cargo builds macros unoptimised, so the accessors here are inlined by force.
#[macro_export]
macro_rules! declare_id {
    ($(#[$attr:meta])* $vis:vis $name:ident) => {
        $(#[$attr])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        $vis struct $name(pub u32);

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
    /// A state of one automaton.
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

/// The first `count` ids.
pub fn ids<I: Id>(count: usize) -> impl DoubleEndedIterator<Item = I> + Clone {
    (0..count).map(I::new)
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct IdVec<I, T>(Vec<T>, PhantomData<I>);

impl<I: Id, T> IdVec<I, T> {
    pub fn new() -> Self {
        Vec::new().into()
    }

    pub fn filled(value: T, count: usize) -> Self
    where
        T: Clone,
    {
        vec![value; count].into()
    }

    pub fn push(&mut self, value: T) -> I {
        self.0.push(value);
        I::new(self.0.len() - 1)
    }

    pub fn ids(&self) -> impl DoubleEndedIterator<Item = I> + Clone + use<I, T> {
        ids(self.0.len())
    }

    pub fn entries(&self) -> impl Iterator<Item = (I, &T)> {
        self.ids().zip(&self.0)
    }
}

impl<I, T> Default for IdVec<I, T> {
    fn default() -> Self {
        Vec::new().into()
    }
}

impl<I, T> From<Vec<T>> for IdVec<I, T> {
    fn from(values: Vec<T>) -> Self {
        Self(values, PhantomData)
    }
}

impl<I, T> FromIterator<T> for IdVec<I, T> {
    fn from_iter<V: IntoIterator<Item = T>>(values: V) -> Self {
        // A plain loop is far less to compile than `collect`, for each of many iterator types.
        let mut all = Vec::new();
        for value in values {
            all.push(value);
        }
        all.into()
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

/// Numbers distinct values in order of first appearance.
#[derive(Clone)]
pub struct Numbering<I, T> {
    /// The index of each value by its hash, or by the next free number after that. One type of map
    /// for all values is less to compile.
    indices: HashMap<u64, usize>,
    pub values: IdVec<I, T>,
}

impl<I: Id, T: Eq + Hash> Default for Numbering<I, T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<I: Id, T: Eq + Hash> Numbering<I, T> {
    pub fn new() -> Self {
        Self {
            indices: HashMap::new(),
            values: IdVec::new(),
        }
    }

    pub fn id(&mut self, value: T) -> I {
        let mut key = self.indices.hasher().hash_one(&value);
        loop {
            let index = *self.indices.entry(key).or_insert(self.values.len());
            match self.values.get(index) {
                None => return self.values.push(value),
                Some(known) if *known == value => return I::new(index),
                Some(_) => key = key.wrapping_add(1),
            }
        }
    }
}

/// `values` without repeats, in order of first appearance.
pub fn distinct<T: Eq + Hash>(values: Vec<T>) -> Vec<T> {
    let mut numbering = Numbering::<usize, T>::new();
    for value in values {
        numbering.id(value);
    }
    numbering.values.0
}

impl Id for usize {
    fn new(index: usize) -> Self {
        index
    }
    fn index(self) -> usize {
        self
    }
}
