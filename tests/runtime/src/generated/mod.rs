//! Small stand-ins for what the generator supplies.

#![allow(dead_code, reason = "each set of `cfg` names uses a part")]

pub mod lanes;
pub mod lexer;
pub mod matcher;
pub mod regex;
pub mod scan;
pub mod search;
pub mod walk;

pub mod turing {
    pub const BLANK: char = '_';
}

pub mod unicode {
    use super::walk::{COUNTED, IGNORED};

    pub const fn wide_class(code: u32) -> usize {
        if code == '語' as u32 {
            COUNTED
        } else {
            IGNORED
        }
    }

    pub const fn is_word_character(code: u32) -> bool {
        code == 'é' as u32
    }
}
