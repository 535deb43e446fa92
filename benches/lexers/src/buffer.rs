//! One allocation for all the contenders of a race, so that each finds it as warm as the others do.

use dfagen_bench_rivals::Token;
use std::cell::Cell;
use std::hint::black_box;

pub struct Buffer(Cell<Vec<Token>>);

impl Buffer {
    /// A buffer that no lexer outgrows on `text`.
    pub fn new(text: &str) -> Self {
        Self(Cell::new(Vec::with_capacity(text.len())))
    }

    /// Lends the buffer, empty, as a vector of the contender's own tokens.
    pub fn lend<T>(&self, fill: impl FnOnce(&mut Vec<T>)) {
        let mut tokens = retype(self.0.take());
        fill(&mut tokens);
        self.0.set(retype(black_box(tokens)));
    }

    /// Fills the buffer anew with the tokens of each text.
    pub fn fill_each<T>(&self, texts: &[&str], fill: fn(&str, &mut Vec<T>)) {
        self.lend(|tokens| {
            for text in texts {
                tokens.clear();
                fill(black_box(text), tokens);
            }
        });
    }
}

/// `collect` keeps the allocation where the two types have one layout.
fn retype<A, B>(mut vector: Vec<A>) -> Vec<B> {
    let capacity = vector.capacity();
    vector.clear();
    let retyped: Vec<B> = vector.into_iter().map(|_| unreachable!()).collect();
    assert_eq!(
        retyped.capacity(),
        capacity,
        "the contenders' tokens differ in size"
    );
    retyped
}
