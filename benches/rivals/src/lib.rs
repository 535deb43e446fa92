//! The benchmark's lexers in logos and re2c.
//!
//! Each numbers its kinds as dfagen does for the spec of the same name, and makes one error token
//! of a character that starts no token. Nothing here depends on dfagen.

#![cfg_attr(
    clippy,
    allow(
        dead_code,
        unused_macros,
        reason = "the build script hides their users from clippy"
    )
)]

pub mod callbacks;

use std::ffi::CStr;

/// Whether logos was built with `forbid_unsafe`.
pub const IS_SAFE: bool = cfg!(feature = "forbid_unsafe");

/// A token. It is as large as the ones that dfagen's lexers write.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(C)]
pub struct Token {
    /// The offset of its first byte.
    pub start: usize,
    /// The offset after its last byte.
    pub end: usize,
    /// The number of its kind.
    pub kind: u8,
}

impl Token {
    /// The body of a timed `for` loop: it reads all of the token, and does little else.
    #[inline]
    #[must_use]
    pub fn add_to(self, digest: usize) -> usize {
        digest.rotate_left(1) ^ (self.start + 2 * self.end + usize::from(self.kind))
    }

    /// What such a loop makes of `tokens`.
    #[must_use]
    pub fn digest(tokens: &[Self]) -> usize {
        tokens.iter().fold(0, |digest, token| token.add_to(digest))
    }
}

/// One variant of a logos lexer.
pub struct Logos {
    /// What it reads: `str` or bytes.
    pub source: &'static str,
    /// Whether callbacks skip the comments, rather than patterns.
    pub uses_memchr: bool,
    /// Appends the tokens of a text.
    pub fill: fn(&str, &mut Vec<Token>),
    /// Folds the tokens of a text with [`Token::add_to`], from 0.
    pub digest: fn(&str) -> usize,
}

/// A re2c lexer. Each function appends the tokens of a text whose NUL serves as the sentinel.
pub struct Re2c {
    /// Its C output.
    pub c: fn(&CStr, &mut Vec<Token>),
    /// Its Rust output.
    pub rust: fn(&CStr, &mut Vec<Token>),
}

/// The rivals for one language.
pub struct Rivals {
    /// Every variant in logos.
    pub logos: &'static [Logos],
    /// The lexer in re2c, if the language has one and re2c 4 was installed at build time.
    pub re2c: Option<Re2c>,
}

impl Rivals {
    /// The tokens that every lexer must give: those of plain logos.
    #[must_use]
    pub fn tokens(&self, text: &str) -> Vec<Token> {
        let mut tokens = Vec::new();
        (self.logos[0].fill)(text, &mut tokens);
        tokens
    }
}

/// Defines `LOGOS` for the `Kind` in scope.
macro_rules! drive {
    ($source:literal, $uses_memchr:literal) => {
        #[inline(always)]
        fn each(text: &str, mut visit: impl FnMut(crate::Token)) {
            let mut lexer = logos::Lexer::<Kind>::new(text.as_ref());
            while let Some(result) = lexer.next() {
                let std::ops::Range { start, mut end } = lexer.span();
                if result.is_err() {
                    // The error token of logos covers all that it read. Go back to one character.
                    end = crate::after_character(text, start);
                    lexer = logos::Lexer::new(text.as_ref());
                    lexer.bump(end);
                }
                visit(crate::Token {
                    start,
                    end,
                    kind: result.unwrap_or(Kind::Error) as u8,
                });
            }
        }

        pub const LOGOS: crate::Logos = crate::Logos {
            source: $source,
            uses_memchr: $uses_memchr,
            fill: |text, tokens| each(text, |token| tokens.push(token)),
            digest: |text| {
                let mut digest = 0;
                each(text, |token| digest = token.add_to(digest));
                digest
            },
        };
    };
}

#[cold]
fn after_character(text: &str, start: usize) -> usize {
    start + text[start..].chars().next().map_or(0, char::len_utf8)
}

/// The `Re2c` around the C function of this name and the Rust file of this name.
#[cfg(re2c)]
macro_rules! re2c {
    ($name:ident) => {{
        unsafe extern "C" {
            fn $name(text: *const std::ffi::c_char, out: *mut crate::Token) -> usize;
        }
        #[allow(
            warnings,
            clippy::all,
            clippy::pedantic,
            clippy::restriction,
            reason = "the output of re2c"
        )]
        mod rust {
            include!(concat!(env!("OUT_DIR"), "/", stringify!($name), ".rs"));
        }
        fn fill(text: &std::ffi::CStr, tokens: &mut Vec<crate::Token>) {
            tokens.reserve(text.count_bytes());
            // SAFETY: the function reads up to the NUL, and initializes as many tokens as it
            // returns. No token is empty, so they fit in what was reserved.
            unsafe {
                let count = $name(
                    text.as_ptr(),
                    tokens.spare_capacity_mut().as_mut_ptr().cast(),
                );
                tokens.set_len(tokens.len() + count);
            }
        }
        Some(crate::Re2c {
            c: fill,
            rust: rust::fill,
        })
    }};
}

#[cfg(not(re2c))]
macro_rules! re2c {
    ($name:ident) => {
        None
    };
}

macro_rules! language {
    ($name:ident, $re2c:expr) => {
        #[doc = concat!("The rivals of `", stringify!($name), ".dfa`.")]
        pub mod $name {
            include!(concat!(
                env!("OUT_DIR"),
                "/logos_",
                stringify!($name),
                ".rs"
            ));

            /// Its lexers.
            pub static RIVALS: crate::Rivals = crate::Rivals {
                logos: LOGOS,
                re2c: $re2c,
            };
        }
    };
}

language!(c, re2c!(re2c_c));
language!(json, re2c!(re2c_json));
language!(rust, None);
language!(sql, None);
language!(javascript, None);
