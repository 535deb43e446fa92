//! Lexing by interpreting the automaton.

use super::longest::{Failures, Longest};
use dfagen_backend::plan::lexer::Rules;
use dfagen_syntax::spec::lexer::{Action, Lexer, MAIN, ModeId};
use dfagen_theory::id::IdVec;
use dfagen_theory::{GroupId, RuleId};
use std::fmt;
use std::io::{self, ErrorKind};

/// Assertions look back one character.
const CONTEXT: usize = 4;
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
    longest: Longest,
    /// For each rule, the name of its kind and its change of mode.
    rules: IdVec<RuleId, (Option<String>, Option<Change>)>,
    has_hooks: bool,
    mode: ModeId,
    saved: Vec<ModeId>,
    depth: usize,
    /// The input from `offset` on. Lexing is at `pos` in it, and it is whole characters up to
    /// `checked`.
    buffer: Vec<u8>,
    offset: usize,
    pos: usize,
    checked: usize,
    /// How many bytes the last scan had that did not settle its token.
    held: usize,
}

#[derive(Clone, Copy)]
enum Change {
    Push(ModeId),
    Pop,
    Goto(ModeId),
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
    pub(crate) fn new(lexer: &Lexer, rules: Rules, depth: usize) -> Self {
        let change = |action: &Action| match *action {
            Action::Push(mode) => Some(Change::Push(mode)),
            Action::Pop => Some(Change::Pop),
            Action::Goto(mode) => Some(Change::Goto(mode)),
            Action::With(_) => None,
        };
        let effects = (lexer.rules.iter()).map(|rule| {
            (
                rule.kind.map(|kind| lexer.kinds[kind].text()),
                rule.action.as_ref().and_then(change),
            )
        });
        Self {
            longest: Longest::new(rules.scanner, rules.guards),
            rules: effects.collect(),
            has_hooks: lexer.has_hooks(),
            mode: MAIN,
            saved: Vec::new(),
            depth,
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
        self.has_hooks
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
        let spent = self.pos.saturating_sub(CONTEXT);
        self.buffer.drain(..spent);
        (self.offset, self.pos, self.checked) =
            (self.offset + spent, self.pos - spent, self.checked - spent);
        self.buffer.extend_from_slice(chunk);
        let flaw = std::str::from_utf8(&self.buffer[self.checked..])
            .err()
            .filter(|_| self.longest.is_text());
        self.checked = flaw.map_or(self.buffer.len(), |flaw| self.checked + flaw.valid_up_to());
        let is_broken = flaw.is_some_and(|flaw| flaw.error_len().is_some() || is_last);
        if is_last || is_broken || self.held < PATIENCE || self.checked - self.pos >= 2 * self.held
        {
            self.lex(is_last && !is_broken, each);
        }
        if is_broken {
            let message = format!(
                "byte {} is not UTF-8, and the lexer takes `&str`",
                self.offset + self.checked
            );
            return Err(io::Error::new(ErrorKind::InvalidData, message));
        }
        Ok(())
    }

    fn lex(&mut self, is_last: bool, each: &mut dyn FnMut(Lexeme<'_>)) {
        let (input, mut failures) = (&self.buffer[..self.checked], Failures::new());
        while self.pos < input.len() {
            let scanned = self
                .longest
                .scan(GroupId(self.mode.0), input, self.pos, &mut failures);
            if scanned.is_open && !is_last {
                break;
            }
            let (rule, end) = scanned.found.unzip();
            let end = end.unwrap_or_else(|| self.pos + self.longest.width(input, self.pos));
            let effect = rule.map(|rule| &self.rules[rule]);
            let mode = effect.and_then(|effect| match effect.1 {
                Some(Change::Push(mode)) => (self.saved.len() < self.depth).then(|| {
                    self.saved.push(self.mode);
                    mode
                }),
                Some(Change::Pop) => self.saved.pop(),
                Some(Change::Goto(mode)) => Some(mode),
                None => Some(self.mode),
            });
            if let Some(kind) = mode
                .and(effect)
                .map_or(Some("Error"), |effect| effect.0.as_deref())
            {
                each(Lexeme {
                    kind,
                    start: self.offset + self.pos,
                    end: self.offset + end,
                    text: &input[self.pos..end],
                });
            }
            (self.mode, self.pos) = (mode.unwrap_or(self.mode), end);
        }
        self.held = input.len() - self.pos;
    }
}

impl fmt::Debug for Tokenizer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Tokenizer")
            .field("offset", &(self.offset + self.pos))
            .finish_non_exhaustive()
    }
}
