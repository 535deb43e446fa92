//! The benchmark's lexers in logos and re2c, and the code that both sides run on their tokens.
//!
//! Each numbers its kinds as dfagen does for the spec of the same name, and makes one error token
//! of a character that starts no token. Nothing here depends on dfagen, unless the package in
//! `../swapped` builds it, with dfagen-logos in the place of logos.

#![cfg_attr(
    clippy,
    allow(
        dead_code,
        unused_macros,
        reason = "the build script hides their users from clippy"
    )
)]

#[allow(dead_code, reason = "the plain form of a lexer needs only some")]
pub mod callbacks;
#[macro_use]
mod drive;
pub mod parser;
pub mod values;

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

/// Folds a lexer's tokens with [`Token::add_to`], each twice: as `peek` shows it, and as `next`
/// gives it.
#[inline]
pub fn digest_with_lookahead<L>(
    mut lexer: L,
    peek: impl Fn(&mut L) -> Option<Token>,
    next: impl Fn(&mut L) -> Option<Token>,
) -> usize {
    let mut digest = 0;
    while let Some(ahead) = peek(&mut lexer) {
        digest = ahead.add_to(digest);
        if let Some(token) = next(&mut lexer) {
            digest = token.add_to(digest);
        }
    }
    digest
}

/// What a lexer with a counting hook makes of a text.
#[derive(Debug, PartialEq, Eq)]
pub struct Counted {
    /// The tokens, folded with [`Token::add_to`].
    pub digest: usize,
    /// The hook's count.
    pub count: usize,
}

/// One way to do a job on a text.
pub struct Variant<R> {
    /// What sets it apart from the other ways.
    pub label: &'static str,
    /// Does the job.
    pub run: fn(&str) -> R,
}

/// One variant of a logos lexer.
pub struct Logos {
    /// Whether it reads `str` or bytes, and whether callbacks with `memchr` end its long tokens.
    pub label: &'static str,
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

/// The module for the twin of a spec, with the items that drive its variants.
macro_rules! twin {
    ($name:ident { $($item:item)+ }) => {
        #[doc = concat!("The rivals of the lexer `", stringify!($name), "`.")]
        pub mod $name {
            include!(concat!(env!("OUT_DIR"), "/logos_", stringify!($name), ".rs"));
            $($item)+
        }
    };
}

macro_rules! rivals {
    ($drive:ident, $re2c:expr) => {
        /// Its lexers.
        pub static RIVALS: crate::Rivals = crate::Rivals {
            logos: each_variant!($drive),
            re2c: $re2c,
        };
    };
}

macro_rules! lookahead {
    () => {
        /// Each variant of logos, with a clone that looks at every token first.
        pub static LOOKAHEAD: &[crate::Variant<usize>] = each_variant!(with_clones);
    };
}

macro_rules! peeking {
    () => {
        /// Each variant of logos in a `Peekable`, which looks at every token first.
        pub static PEEKING: &[crate::Variant<usize>] = each_variant!(with_peekable);
    };
}

/// The jobs on values, for a lexer that has these kinds of number.
macro_rules! with_numbers {
    ($($number:ident),+) => {
        macro_rules! in_a_loop {
            ($module:ident, $label:literal) => {
                on_values!($module, $label, fold, $($number),+)
            };
        }
        macro_rules! into_a_buffer {
            ($module:ident, $label:literal) => {
                on_values!($module, $label, collect, $($number),+)
            };
        }
        /// Each variant of logos, under [`fold`](crate::values::fold).
        pub static FOLDS: &[crate::Variant<usize>] = each_variant!(in_a_loop);
        /// The same under [`collect`](crate::values::collect).
        pub static COLLECTS: &[crate::Variant<usize>] = each_variant!(into_a_buffer);
    };
}

macro_rules! counters {
    () => {
        /// Each variant of logos, with the count that its callback keeps.
        pub static COUNTERS: &[crate::Variant<crate::Counted>] = each_variant!(with_count);
    };
}

twin!(c { rivals!(one_mode, re2c!(re2c_c)); lookahead!(); peeking!(); });
twin!(json { rivals!(one_mode, re2c!(re2c_json)); lookahead!(); });
twin!(rust { rivals!(one_mode, None); lookahead!(); peeking!(); });
twin!(sql { rivals!(one_mode, None); peeking!(); });
twin!(javascript { rivals!(one_mode, None); peeking!(); });
twin!(toml { rivals!(one_mode, None); lookahead!(); });
twin!(graphql { rivals!(one_mode, None); });
twin!(template { rivals!(two_modes, None); });
twin!(lines { counters!(); });
twin!(names { counters!(); });
twin!(c_values { with_numbers!(IntLit, FloatLit); });
twin!(rust_values { with_numbers!(IntLit, FloatLit); });
twin!(sql_values { with_numbers!(Number); });
twin!(javascript_values { with_numbers!(Number); });
twin!(protobuf {
    rivals!(one_mode, None);
    /// The parser, over each variant of logos.
    pub static PARSERS: &[crate::Variant<crate::parser::Parsed>] = each_variant!(under_parser);
});
