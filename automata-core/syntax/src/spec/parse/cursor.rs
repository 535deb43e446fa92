//! A position in a run of tokens, and the small steps that every rule of the grammar is made of.

use super::literal::Lit;
use crate::error::{Error, ErrorKind};
use crate::spec::diagnostic::Diagnostic;
use crate::spec::identifier::is_keyword;
use crate::spec::source::{FileId, Place, RustTokenKind, Token};
use proc_macro2::{Delimiter, Ident, Spacing, TokenStream, TokenTree};
use quote::ToTokens;
use std::str::FromStr;

/// The size of the largest piece of Rust in a spec. The compiler and the formatter recurse on its
/// operators, and would overflow their stacks.
const MAX_RUST_TOKENS: usize = 4000;

/// The tokens from `at` up to `end` that are still to be read. A clone serves to look ahead.
#[derive(Clone)]
pub(super) struct Cursor<'a> {
    file: FileId,
    tokens: &'a [Token],
    at: usize,
    end: usize,
}

impl<'a> Cursor<'a> {
    pub fn new(file: FileId, tokens: &'a [Token]) -> Self {
        Self {
            file,
            tokens,
            at: 0,
            end: tokens.len(),
        }
    }

    pub fn is_empty(&self) -> bool {
        self.at >= self.end
    }

    /// The token that is `offset` past the next one.
    fn token(&self, offset: usize) -> Option<&'a Token> {
        self.tokens[..self.end].get(self.at + offset)
    }

    pub fn peek(&self) -> Option<&'a RustTokenKind> {
        Some(&self.token(0)?.kind)
    }

    /// Moves past one token, or one whole group.
    pub fn bump(&mut self) {
        self.at = match self.peek() {
            Some(RustTokenKind::Open(_, close)) => close + 1,
            Some(_) => self.at + 1,
            None => self.at,
        };
    }

    /// The cursor one step further on.
    pub fn second(&self) -> Self {
        let mut next = self.clone();
        next.bump();
        next
    }

    fn place_of(&self, index: usize) -> Place {
        let mut place = Place::whole(self.file);
        if let Some(last) = self.tokens.len().checked_sub(1) {
            let index = index.min(last);
            place.tokens = Some((index, index));
        }
        place
    }

    /// The place of the next token, or of what ends the run.
    pub fn place(&self) -> Place {
        self.place_of(self.at)
    }

    /// The place of the last token that was read.
    pub fn previous(&self) -> Place {
        self.place_of(self.at.saturating_sub(1))
    }

    /// The error for a next token that is not `what`.
    pub fn expected(&self, what: &str) -> Diagnostic {
        const MAX_SHOWN: usize = 30;
        // Past the end of a group, what is found is its closing bracket.
        let found = match self.tokens.get(self.at).map(Token::text) {
            Some(text) if text.chars().count() > MAX_SHOWN => format!("`{text:.MAX_SHOWN$}…`"),
            Some(text) => format!("`{text}`"),
            None => "the end".into(),
        };
        Diagnostic::syntax(self.place(), format!("expected {what}, found {found}"))
    }

    /// The next token, if it is an identifier or a keyword.
    pub fn word(&self) -> Option<&'a str> {
        if let Some(RustTokenKind::Ident(word)) = self.peek() {
            Some(word)
        } else {
            None
        }
    }

    /// Moves past `word` if it is next, and tells whether it was.
    pub fn eat_word(&mut self, word: &str) -> bool {
        let found = self.word() == Some(word);
        self.at += usize::from(found);
        found
    }

    /// Any identifier, keywords included, without `r#`.
    pub fn name(&mut self, what: &str) -> Result<(&'a str, Place), Diagnostic> {
        let word = self.word().ok_or_else(|| self.expected(what))?;
        self.at += 1;
        Ok((word.trim_start_matches("r#"), self.previous()))
    }

    /// An identifier that the output can use as it is.
    pub fn identifier(&mut self, what: &str) -> Result<(Ident, Place), Diagnostic> {
        let Some(Token {
            kind: RustTokenKind::Ident(word),
            tree: TokenTree::Ident(ident),
        }) = self.token(0)
        else {
            return Err(self.expected(what));
        };
        if is_keyword(word) {
            let message = format!("`{word}` is a keyword of Rust");
            return Err(Diagnostic::syntax(self.place(), message).help("choose another name"));
        }
        self.at += 1;
        Ok((ident.clone(), self.previous()))
    }

    /// Whether the next tokens are the characters of `operator`, with no space between them.
    pub fn is_at(&self, operator: &str) -> bool {
        let mut offset = 0;
        for &wanted in operator.as_bytes() {
            let Some(Token {
                kind: RustTokenKind::Punct(found, spacing),
                ..
            }) = self.token(offset)
            else {
                return false;
            };
            offset += 1;
            let is_cut_short = offset < operator.len() && *spacing == Spacing::Alone;
            if *found != char::from(wanted) || is_cut_short {
                return false;
            }
        }
        true
    }

    /// Moves past `operator` if it is next, and tells whether it was.
    pub fn eat(&mut self, operator: &str) -> bool {
        let found = self.is_at(operator);
        self.at += if found { operator.len() } else { 0 };
        found
    }

    pub fn expect(&mut self, operator: &str) -> Result<(), Diagnostic> {
        if self.eat(operator) {
            Ok(())
        } else {
            Err(self.expected(&format!("`{operator}`")))
        }
    }

    /// Like [`Cursor::expect`], with `help` for when the operator is missing.
    pub fn expect_with(&mut self, operator: &str, help: &str) -> Result<(), Diagnostic> {
        self.expect(operator).map_err(|error| error.help(help))
    }

    /// The `;` after a statement. The last of a block needs none.
    pub fn end_statement(&mut self) -> Result<(), Diagnostic> {
        if self.is_empty() {
            Ok(())
        } else {
            self.expect_with(";", "a statement ends with `;`")
        }
    }

    /// Checks that nothing is left in a group but a trailing comma.
    pub fn expect_end(&mut self) -> Result<(), Diagnostic> {
        self.eat(",");
        if self.is_empty() {
            Ok(())
        } else {
            Err(self.expected("a closing bracket"))
        }
    }

    pub fn is_at_group(&self, delimiter: Delimiter) -> bool {
        matches!(self.peek(), Some(RustTokenKind::Open(found, _)) if *found == delimiter)
    }

    /// Moves past a group, and gives a cursor for its inside.
    pub fn group(&mut self, delimiter: Delimiter) -> Result<Self, Diagnostic> {
        if !self.is_at_group(delimiter) {
            return Err(self.expected(match delimiter {
                Delimiter::Brace => "`{`",
                Delimiter::Bracket => "`[`",
                Delimiter::Parenthesis | Delimiter::None => "`(`",
            }));
        }
        let at = self.at + 1;
        self.bump();
        Ok(Self {
            at,
            end: self.at - 1,
            ..*self
        })
    }

    /// The value of the next token, if it is a literal without a suffix.
    pub fn literal(&self) -> Option<Lit> {
        match &self.token(0)?.tree {
            TokenTree::Literal(literal) => Lit::parse(&literal.to_string()),
            _ => None,
        }
    }

    pub fn string(&mut self, what: &str) -> Result<(String, Place), Diagnostic> {
        let Some(Lit::Str(literal)) = self.literal() else {
            return Err(self.expected(what));
        };
        self.at += 1;
        Ok((literal, self.previous()))
    }

    /// A string that names one of the values of `T`.
    pub fn choice<T: FromStr<Err = Error>>(&mut self, what: &str) -> Result<T, Diagnostic> {
        let (name, place) = self.string(what)?;
        name.parse().map_err(|error: Error| {
            Diagnostic::new(ErrorKind::Name, place, error.problems()[0].message())
        })
    }

    pub fn number(&mut self) -> Result<u32, Diagnostic> {
        let Some(Lit::Int(literal)) = self.literal() else {
            return Err(self.expected("a number"));
        };
        let too_large = |_| {
            Diagnostic::syntax(self.place(), "this number is too large")
                .help("it must fit in 32 bits")
        };
        let number = literal.decimal.parse().map_err(too_large)?;
        self.at += 1;
        Ok(number)
    }

    /// Moves up to the first token at which `stop` holds, and gives a cursor for what it passed.
    pub fn take_until(&mut self, stop: fn(&Cursor) -> bool) -> Self {
        let at = self.at;
        while !self.is_empty() && !stop(self) {
            self.bump();
        }
        Self {
            at,
            end: self.at,
            ..*self
        }
    }

    /// The tokens from here up to `later`.
    pub fn up_to(&self, later: &Self) -> Self {
        Self {
            end: later.at,
            ..*self
        }
    }

    /// What is left, as an expression, a type or an attribute to pass through.
    pub fn into_rust(self) -> Result<TokenStream, Diagnostic> {
        // The items of a flat list cause no recursion, so literals and commas do not count.
        let mut size = 0;
        for token in &self.tokens[self.at..self.end] {
            let is_flat = matches!(
                token.kind,
                RustTokenKind::Literal | RustTokenKind::Close | RustTokenKind::Punct(',', _)
            );
            size += usize::from(!is_flat);
        }
        if size > MAX_RUST_TOKENS {
            let message = format!(
                "this piece of Rust is too large: it has more than {MAX_RUST_TOKENS} tokens"
            );
            let help = "give it a name outside the spec, as a function, a constant or a type";
            return Err(Diagnostic::new(ErrorKind::TooLarge, self.place(), message).help(help));
        }
        Ok(self.into_stream())
    }

    /// What is left, as tokens.
    pub fn into_stream(mut self) -> TokenStream {
        let mut stream = TokenStream::new();
        while let Some(token) = self.token(0) {
            token.tree.to_tokens(&mut stream);
            self.bump();
        }
        stream
    }

    /// Skips the rest of a statement that is in error.
    pub fn recover(&mut self, starts_statement: fn(&Self) -> bool) {
        while !self.is_empty() && !self.is_at(";") && !starts_statement(self) {
            self.bump();
        }
        self.eat(";");
    }
}
