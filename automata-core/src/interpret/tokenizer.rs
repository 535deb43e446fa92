//! Lexing by interpreting the automaton.

use super::longest::{Failures, LongestMatch};
use dfagen_backend::plan::lexer::{Effect, LexerRule, LexerRules};
use dfagen_syntax::spec::lexer::{DeclaredKind, Lexer};
use dfagen_theory::id::IdVec;
use dfagen_theory::{GroupId, RuleId, TokenKind};
use std::fmt;
use std::io::{self, ErrorKind};

/// Past this many held-back bytes, a token is scanned again only once they have doubled.
const PATIENCE: usize = 4096;

/// A lexer that runs without being compiled, on input that comes in chunks. It cannot run hooks: a
/// rule that has one gives its plain match. [`Spec::tokenizer`](crate::Spec::tokenizer) makes one.
///
/// ```
/// use dfagen_core::{Lexeme, Options, Spec};
///
/// let spec = Spec::parse(r#"lexer words(&str) { skip ' '; token Word = "[a-z]+"; }"#)?;
/// let mut tokenizer = spec.tokenizer(&Options::new())?;
/// let mut tokens = Vec::new();
/// let mut keep = |token: Lexeme| tokens.push(format!("{} {}", token.kind, token.start));
/// tokenizer.feed(b"one tw", &mut keep)?;
/// tokenizer.feed(b"o ?", &mut keep)?;
/// tokenizer.finish(&mut keep)?;
/// assert_eq!(tokens, ["Word 0", "Word 4", "Error 8"]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Tokenizer {
    longest: LongestMatch,
    rules: IdVec<RuleId, LexerRule>,
    kind_names: IdVec<TokenKind, String>,
    mode: GroupId,
    /// The modes that wait for a `pop`, and how many may.
    saved: Vec<GroupId>,
    stack_depth: usize,
    has_long_errors: bool,
    /// Whether the end of the input has had its last match.
    has_ended: bool,
    /// The input from `offset` on. Lexing is at `pos` in it, and it is whole characters up to
    /// `checked`.
    buffer: Vec<u8>,
    offset: usize,
    pos: usize,
    checked: usize,
    /// How many bytes the last scan had that did not settle its token.
    held: usize,
}

/// A token that a [`Tokenizer`] found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Lexeme<'a> {
    /// The name of its kind, which is `Error` where no rule matches.
    pub kind: &'a str,
    /// The offset of its first byte.
    pub start: usize,
    /// The offset just past its last byte.
    pub end: usize,
    /// Its bytes.
    pub text: &'a [u8],
}

impl Tokenizer {
    pub(crate) fn new(lexer: &Lexer, rules: LexerRules) -> Self {
        let guards = rules.rules.iter().map(|rule| rule.guards.clone()).collect();
        Self {
            longest: LongestMatch::new(rules.scanner, guards),
            rules: rules.rules,
            kind_names: lexer.kinds.iter().map(DeclaredKind::text).collect(),
            mode: GroupId(0),
            saved: Vec::new(),
            stack_depth: rules.stack_depth,
            has_long_errors: rules.has_long_errors,
            has_ended: false,
            buffer: Vec::new(),
            offset: 0,
            pos: 0,
            checked: 0,
            held: 0,
        }
    }

    /// Whether some rule has a hook, so that the compiled lexer may give other tokens.
    #[must_use]
    pub fn has_hooks(&self) -> bool {
        self.rules
            .iter()
            .any(|rule| rule.effects.contains(&Effect::Hook))
    }

    /// Adds `chunk` to the input, and gives each token that is now certain to `each`.
    ///
    /// # Errors
    /// If the lexer takes `&str` and the input is not UTF-8.
    pub fn feed(&mut self, chunk: &[u8], mut each: impl FnMut(Lexeme<'_>)) -> io::Result<()> {
        self.take(chunk, false, &mut each)
    }

    /// Ends the input, and gives the tokens that were held back to `each`.
    ///
    /// # Errors
    /// If the lexer takes `&str` and the input ends inside a character.
    pub fn finish(&mut self, mut each: impl FnMut(Lexeme<'_>)) -> io::Result<()> {
        self.take(&[], true, &mut each)
    }

    fn take(
        &mut self,
        chunk: &[u8],
        is_last: bool,
        each: &mut dyn FnMut(Lexeme<'_>),
    ) -> io::Result<()> {
        let spent = self.pos.saturating_sub(self.longest.context());
        self.buffer.drain(..spent);
        self.offset += spent;
        self.pos -= spent;
        self.checked -= spent;
        self.buffer.extend_from_slice(chunk);

        let mut is_broken = false;
        match std::str::from_utf8(&self.buffer[self.checked..]) {
            Err(flaw) if self.longest.is_text() => {
                self.checked += flaw.valid_up_to();
                is_broken = flaw.error_len().is_some() || is_last;
            }
            _ => self.checked = self.buffer.len(),
        }
        let has_doubled = self.checked - self.pos >= 2 * self.held;
        if is_last || is_broken || self.held < PATIENCE || has_doubled {
            self.lex(is_last && !is_broken, each);
        }
        if is_broken {
            let offset = self.offset + self.checked;
            let message = format!("byte {offset} is not UTF-8, and the lexer takes `&str`");
            return Err(io::Error::new(ErrorKind::InvalidData, message));
        }
        Ok(())
    }

    /// Gives `each` the tokens in the checked part of the buffer that are certain.
    fn lex(&mut self, is_last: bool, each: &mut dyn FnMut(Lexeme<'_>)) {
        let mut failures = Failures::new();
        while self.pos < self.checked || (is_last && !self.has_ended) {
            let input = &self.buffer[..self.checked];
            let scanned = self.longest.scan(self.mode, input, self.pos, &mut failures);
            if scanned.is_open && !is_last {
                break;
            }
            let is_at_end = self.pos == self.checked;
            let past_symbol = self
                .checked
                .min(self.pos + self.longest.width(input, self.pos));
            let (kind, end) = match scanned.found {
                Some((rule, end)) if self.apply_effects(rule) => {
                    self.has_ended = is_at_end && !self.rules[rule].changes_mode();
                    (
                        self.rules[rule].kind.map(|kind| &*self.kind_names[kind]),
                        end,
                    )
                }
                found => {
                    self.has_ended = is_at_end;
                    match found {
                        Some((_, end)) => (Some("Error"), end.max(past_symbol)),
                        None if is_at_end => break,
                        None if self.has_long_errors => {
                            let input = &self.buffer[..self.checked];
                            let (reached, is_open) = self.longest.reach(self.mode, input, self.pos);
                            if is_open && !is_last {
                                break;
                            }
                            (Some("Error"), reached.max(past_symbol))
                        }
                        None => (Some("Error"), past_symbol),
                    }
                }
            };
            if let Some(kind) = kind {
                each(Lexeme {
                    kind,
                    start: self.offset + self.pos,
                    end: self.offset + end,
                    text: &self.buffer[self.pos..end],
                });
            }
            self.pos = end;
        }
        self.held = self.checked - self.pos;
    }

    /// Tells whether it could: a `push` fails on a full stack, and a `pop` on an empty one.
    fn apply_effects(&mut self, rule: RuleId) -> bool {
        for &effect in &self.rules[rule].effects {
            match effect {
                Effect::Push(_) if self.saved.len() >= self.stack_depth => return false,
                Effect::Push(mode) => self.saved.push(std::mem::replace(&mut self.mode, mode)),
                Effect::Pop => match self.saved.pop() {
                    Some(mode) => self.mode = mode,
                    None => return false,
                },
                Effect::Goto(mode) => self.mode = mode,
                Effect::Hook => {}
            }
        }
        true
    }
}

impl fmt::Debug for Tokenizer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Tokenizer")
            .field("offset", &(self.offset + self.pos))
            .finish_non_exhaustive()
    }
}
