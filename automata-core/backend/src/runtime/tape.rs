//! The tape of a Turing machine. It holds the cells that the head has been on.

extern crate alloc;
use self::alloc::string::String;
use self::alloc::vec::Vec;
use crate::generated::turing::BLANK;

pub struct Tape {
    left: Vec<char>,
    pub head: char,
    /// The nearest cell is last.
    right: Vec<char>,
}

impl Tape {
    pub fn new(input: &str) -> Self {
        let mut right: Vec<char> = input.chars().rev().collect();
        Self {
            left: Vec::new(),
            head: right.pop().unwrap_or(BLANK),
            right,
        }
    }

    #[inline]
    pub fn go_left(&mut self) {
        self.right.push(self.head);
        self.head = self.left.pop().unwrap_or(BLANK);
    }

    #[inline]
    pub fn go_right(&mut self) {
        self.left.push(self.head);
        self.head = self.right.pop().unwrap_or(BLANK);
    }

    /// From the first cell that is not blank to the last.
    pub fn content(&self) -> String {
        let cells: String = self
            .left
            .iter()
            .chain([&self.head])
            .chain(self.right.iter().rev())
            .collect();
        cells.trim_matches(BLANK).into()
    }
}
