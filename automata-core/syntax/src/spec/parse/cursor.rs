//! A position in a run of tokens, and the small steps that every rule of the grammar is made of.

use crate::error::{Error, ErrorKind};
use crate::spec::diagnostic::Diagnostic;
use crate::spec::source::{FileId, Place, Token, TokenKind};
use proc_macro2::{Delimiter, Ident, Spacing, TokenStream, TokenTree};
use std::str::FromStr;
use syn::Lit;

/// Whatever parses Rust recurses on its operators.
const MAX_RUST_TOKENS: usize = 4000;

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

    pub fn peek(&self) -> Option<&'a TokenKind> {
        self.tokens[..self.end]
            .get(self.at)
            .map(|token| &token.kind)
    }

    /// Moves past one token, or one whole group.
    pub fn bump(&mut self) {
        self.at = match self.peek() {
            Some(TokenKind::Open(_, close)) => close + 1,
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
        let last = self.tokens.len().checked_sub(1);
        Place {
            tokens: last.map(|last| (index.min(last), index.min(last))),
            ..Place::whole(self.file)
        }
    }

    /// The place of the next token, or of what ends the run.
    pub fn place(&self) -> Place {
        self.place_of(self.at)
    }

    pub fn previous(&self) -> Place {
        self.place_of(self.at.saturating_sub(1))
    }

    pub fn expected(&self, what: &str) -> Diagnostic {
        let found = self.tokens.get(self.at).map_or("the end".into(), |token| {
            let text = token.text();
            format!(
                "`{}{}`",
                text.chars().take(30).collect::<String>(),
                if text.chars().count() > 30 { "…" } else { "" }
            )
        });
        Diagnostic::syntax(self.place(), format!("expected {what}, found {found}"))
    }

    pub fn word(&self) -> Option<&'a str> {
        if let Some(TokenKind::Ident(word)) = self.peek() {
            Some(word)
        } else {
            None
        }
    }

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
        let (Some(word), Some(TokenTree::Ident(ident))) = (
            self.word(),
            self.tokens.get(self.at).map(|token| &token.tree),
        ) else {
            return Err(self.expected(what));
        };
        let is_keyword = word == "gen"
            || (word.len() <= 8
                && syn::parse2::<Ident>(TokenTree::from(ident.clone()).into()).is_err());
        if is_keyword {
            return Err(
                Diagnostic::syntax(self.place(), format!("`{word}` is a keyword of Rust"))
                    .help("choose another name"),
            );
        }
        self.at += 1;
        Ok((ident.clone(), self.previous()))
    }

    pub fn is_at(&self, operator: &str) -> bool {
        operator.bytes().enumerate().all(|(offset, wanted)| {
            match self.tokens[..self.end].get(self.at + offset) {
                Some(Token {
                    kind: TokenKind::Punct(c, spacing),
                    ..
                }) => {
                    *c == char::from(wanted)
                        && (offset + 1 == operator.len() || *spacing == Spacing::Joint)
                }
                _ => false,
            }
        })
    }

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

    /// The `;` after a statement. The last of a block needs none.
    pub fn end_statement(&mut self) -> Result<(), Diagnostic> {
        if self.is_empty() {
            Ok(())
        } else {
            self.expect(";")
                .map_err(|error| error.help("a statement ends with `;`"))
        }
    }

    pub fn expect_end(&mut self) -> Result<(), Diagnostic> {
        self.eat(",");
        if self.is_empty() {
            Ok(())
        } else {
            Err(self.expected("a closing bracket"))
        }
    }

    pub fn is_at_group(&self, delimiter: Delimiter) -> bool {
        matches!(self.peek(), Some(TokenKind::Open(found, _)) if *found == delimiter)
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

    pub fn literal(&self) -> Option<Lit> {
        match &self.tokens[..self.end].get(self.at)?.tree {
            TokenTree::Literal(literal) => {
                Some(Lit::new(literal.clone())).filter(|literal| literal.suffix().is_empty())
            }
            _ => None,
        }
    }

    pub fn string(&mut self, what: &str) -> Result<(String, Place), Diagnostic> {
        let Some(Lit::Str(literal)) = self.literal() else {
            return Err(self.expected(what));
        };
        self.at += 1;
        Ok((literal.value(), self.previous()))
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
        let number = literal.base10_parse().map_err(too_large)?;
        self.at += 1;
        Ok(number)
    }

    /// Moves up to the first token at which `stop` holds, and gives a cursor for what it passed.
    pub fn take_until(&mut self, stop: impl Fn(&Self) -> bool) -> Self {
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
        let nests = |token: &&Token| {
            !matches!(
                token.kind,
                TokenKind::Literal | TokenKind::Close | TokenKind::Punct(',', _)
            )
        };
        if self.tokens[self.at..self.end].iter().filter(nests).count() > MAX_RUST_TOKENS {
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
        let mut trees = Vec::new();
        while !self.is_empty() {
            trees.push(self.tokens[self.at].tree.clone());
            self.bump();
        }
        trees.into_iter().collect()
    }

    /// Skips the rest of a statement that is in error.
    pub fn recover(&mut self, starts_statement: impl Fn(&Self) -> bool) {
        self.take_until(|rest| rest.is_at(";") || starts_statement(rest));
        self.eat(";");
    }
}
