//! Moves tokens from the lexer into the tree, and collects the errors.
//!
//! The grammar never sees *trivia*: white space, comments and text that is no token. Trivia waits
//! until the next token or node starts, so that no node but the root starts or ends with it.

use crate::lexer::{self, Kind, Locator, Values};
use crate::{Parse, SyntaxError, SyntaxKind, SyntaxNode};
use rowan::{Checkpoint, GreenNodeBuilder};

pub struct Parser<'s> {
    source: &'s str,
    tokens: Values<'s>,
    trivia: Vec<(SyntaxKind, &'s str)>,
    tree: GreenNodeBuilder<'static>,
    locator: Locator<'s>,
    errors: Vec<SyntaxError>,
    /// Set from an error until a token fits again. Errors in between only follow from the first.
    is_recovering: bool,
}

impl<'s> Parser<'s> {
    pub fn new(source: &'s str) -> Self {
        let mut parser = Self {
            source,
            tokens: lexer::lex(source).values(),
            trivia: Vec::new(),
            tree: GreenNodeBuilder::new(),
            locator: Locator::new(source),
            errors: Vec::new(),
            is_recovering: false,
        };
        parser.tree.start_node(SyntaxKind::File.into());
        parser.read_trivia();
        parser
    }

    pub fn finish(mut self) -> Parse {
        self.add_trivia();
        self.tree.finish_node();
        Parse {
            tree: SyntaxNode::new_root(self.tree.finish()),
            errors: self.errors,
        }
    }

    /// The kind of the next token, which is never trivia.
    pub fn peek(&mut self) -> Option<Kind> {
        self.tokens.lexer().peek_nth(0).map(|token| token.kind)
    }

    /// Whether a token of this kind follows the next one, with no trivia between them.
    pub fn next_touches(&mut self, kind: Kind) -> bool {
        let second = self.tokens.lexer().peek_nth(1);
        second.is_some_and(|token| token.kind == kind)
    }

    /// Adds the next token to the tree, if it is of this kind.
    pub fn eat(&mut self, kind: Kind) -> bool {
        let Some(token) = self.tokens.lexer().next_if(kind) else {
            return false;
        };
        // The value of a token is its `SyntaxKind`.
        let syntax_kind = token.value(self.source).unwrap_or(SyntaxKind::Error);
        self.add_trivia();
        self.tree.token(syntax_kind.into(), token.text(self.source));
        self.is_recovering = false;
        self.read_trivia();
        true
    }

    /// Like `eat`, but a missing token is an error. Parsing goes on as if it had been there.
    pub fn expect(&mut self, kind: Kind, description: &str) {
        if !self.eat(kind) {
            self.expected(description);
        }
    }

    /// Puts the tokens before the next of `stops` into an `Error` node.
    pub fn skip_until(&mut self, stops: &[Kind]) {
        if self.peek().is_none_or(|kind| stops.contains(&kind)) {
            return;
        }
        let start = self.start();
        while let Some(kind) = self.peek()
            && !stops.contains(&kind)
        {
            self.eat(kind);
        }
        self.wrap(start, SyntaxKind::Error);
        self.is_recovering = true;
    }

    /// Marks the place before the next token, where a node may turn out to start.
    pub fn start(&mut self) -> Checkpoint {
        self.add_trivia();
        self.tree.checkpoint()
    }

    /// Makes a node of all that was added since `start`.
    pub fn wrap(&mut self, start: Checkpoint, kind: SyntaxKind) {
        self.tree.start_node_at(start, kind.into());
        self.tree.finish_node();
    }

    /// Reports that the next token is not what the grammar needs.
    pub fn expected(&mut self, description: &str) {
        let found = match self.tokens.lexer().peek_nth(0) {
            Some(token) => format!("`{}`", token.text(self.source)),
            None => "the end".into(),
        };
        self.error(format!("expected {description}, found {found}"));
    }

    /// Reports an error at the next token.
    pub fn error(&mut self, message: String) {
        if !self.is_recovering {
            let offset = self.tokens.lexer().offset();
            self.report(offset, message);
        }
    }

    fn report(&mut self, offset: usize, message: String) {
        let position = self.locator.locate(offset);
        self.errors.push(SyntaxError { position, message });
        self.is_recovering = true;
    }

    fn read_trivia(&mut self) {
        while let Some(Kind::Whitespace | Kind::Comment | Kind::Error) = self.peek()
            && let Some(token) = self.tokens.next()
        {
            let kind = match token {
                Ok((_, kind, _)) => kind,
                Err(error) => {
                    self.report(error.start, error.to_string());
                    SyntaxKind::Error
                }
            };
            self.trivia.push((kind, self.tokens.lexer().slice()));
        }
    }

    fn add_trivia(&mut self) {
        for (kind, text) in self.trivia.drain(..) {
            self.tree.token(kind.into(), text);
        }
    }
}
