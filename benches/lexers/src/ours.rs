//! The ways to run a generated lexer.

use crate::ensure_same;
use anyhow::{Result, ensure};
use dfagen_bench_rivals::{Token, Variant};

/// The size of the pieces that [`Ours::chunked`] feeds.
pub const CHUNK: usize = 64 << 10;

/// A generated lexer whose tokens are `T`s. [`ours!`](crate::ours) makes one.
pub struct Ours<T> {
    /// Pushes each token of `lex`.
    pub lex: fn(&str, &mut Vec<T>),
    /// Folds the tokens of `lex` with [`Token::add_to`].
    pub digest: fn(&str) -> usize,
    /// `lex_into`.
    pub lex_into: fn(&str, &mut Vec<T>),
    /// `Chunked`, fed by [`in_chunks`].
    pub chunked: fn(&str, &mut Vec<T>),
    /// The token as the rivals have it.
    pub plain: fn(T) -> Token,
}

/// The function that turns a token of a generated module into one as the rivals have it.
#[macro_export]
macro_rules! plain {
    ($lexer:ident) => {
        |token: $lexer::Token| dfagen_bench_rivals::Token {
            start: token.start,
            end: token.end,
            kind: token.kind as u8,
        }
    };
}

/// The [`Ours`] of a generated module.
#[macro_export]
macro_rules! ours {
    ($lexer:ident) => {
        $crate::Ours {
            lex: |text, tokens| {
                for token in $lexer::lex(text) {
                    tokens.push(token);
                }
            },
            digest: |text| {
                let mut digest = 0;
                for token in $lexer::lex(text) {
                    digest = $crate::plain!($lexer)(token).add_to(digest);
                }
                digest
            },
            lex_into: |text, tokens| $lexer::lex_into(text, tokens),
            chunked: |text, tokens| {
                let mut lexer = $lexer::Chunked::new();
                let rest =
                    $crate::in_chunks(text, $crate::CHUNK, |chunk| lexer.feed(chunk, tokens));
                lexer.finish(rest, tokens);
            },
            plain: $crate::plain!($lexer),
        }
    };
}

/// The ways to see each token before taking it. Each is a [`digest_with_lookahead`].
///
/// [`digest_with_lookahead`]: dfagen_bench_rivals::digest_with_lookahead
pub struct Lookahead {
    /// With `peek()`.
    pub peek: fn(&str) -> usize,
    /// With `clone().next()`.
    pub clone: fn(&str) -> usize,
}

impl Lookahead {
    /// Each way, with its name.
    #[must_use]
    pub fn ways(&self) -> [Variant<usize>; 2] {
        [
            Variant {
                label: "`peek`",
                run: self.peek,
            },
            Variant {
                label: "a clone",
                run: self.clone,
            },
        ]
    }
}

/// The [`Lookahead`] of a generated module.
#[macro_export]
macro_rules! lookahead {
    ($lexer:ident) => {
        $crate::Lookahead {
            peek: |text| {
                dfagen_bench_rivals::digest_with_lookahead(
                    $lexer::lex(text),
                    |lexer| lexer.peek().map($crate::plain!($lexer)),
                    |lexer| lexer.next().map($crate::plain!($lexer)),
                )
            },
            clone: |text| {
                dfagen_bench_rivals::digest_with_lookahead(
                    $lexer::lex(text),
                    |lexer| lexer.clone().next().map($crate::plain!($lexer)),
                    |lexer| lexer.next().map($crate::plain!($lexer)),
                )
            },
        }
    };
}

/// The [`digest_with_lookahead`] of a generated module, by `peek_nth(0)`.
///
/// [`digest_with_lookahead`]: dfagen_bench_rivals::digest_with_lookahead
#[macro_export]
macro_rules! peeking {
    ($lexer:ident) => {
        |text| {
            dfagen_bench_rivals::digest_with_lookahead(
                $lexer::lex(text),
                |lexer| lexer.peek_nth(0).map($crate::plain!($lexer)),
                |lexer| lexer.next().map($crate::plain!($lexer)),
            )
        }
    };
}

/// Hands `feed` `size` bytes more each time, after what it did not consume. Returns what is left.
pub fn in_chunks(text: &str, size: usize, mut feed: impl FnMut(&str) -> usize) -> &str {
    let ends = (size..text.len())
        .step_by(size)
        .filter_map(|end| (end..=text.len()).find(|&end| text.is_char_boundary(end)));
    let consumed = ends
        .chain([text.len()])
        .fold(0, |start, end| start + feed(&text[start..end]));
    &text[consumed..]
}

impl<T> Ours<T> {
    /// Fails unless every way to run the lexer gives the `expected` tokens.
    pub(crate) fn verify(&self, text: &str, expected: &[Token]) -> Result<()> {
        for (name, fill) in [
            ("`lex`", self.lex),
            ("`lex_into`", self.lex_into),
            ("`Chunked`", self.chunked),
        ] {
            let mut tokens = Vec::new();
            fill(text, &mut tokens);
            ensure_same(
                name,
                text,
                &tokens.into_iter().map(self.plain).collect::<Vec<_>>(),
                expected,
            )?;
        }
        ensure!(
            (self.digest)(text) == Token::digest(expected),
            "`lex` gives other tokens in a `for` loop"
        );
        Ok(())
    }
}
