//! The texts and token streams that a spec is made of, and places in them.

use dfagen_theory::id::{IdVec, id};
use proc_macro2::{Delimiter, Group, Spacing, Span, TokenStream, TokenTree};
use std::ops::Range;
use std::path::PathBuf;
use std::sync::Arc;

/// Bounds the recursion of everything that reads tokens.
pub(super) const MAX_NESTING: usize = 200;

id!(pub FileId);

#[derive(Clone, Debug, PartialEq)]
pub(super) enum TokenKind {
    Ident(String),
    Punct(char, Spacing),
    Literal,
    /// With the index of the token that closes it.
    Open(Delimiter, usize),
    Close,
}

pub(super) struct Token {
    pub kind: TokenKind,
    /// For both brackets of a group, the whole group.
    pub tree: TokenTree,
}

impl Token {
    pub fn span(&self) -> Span {
        match (&self.kind, &self.tree) {
            (TokenKind::Close, TokenTree::Group(group)) => group.span_close(),
            (_, TokenTree::Group(group)) => group.span_open(),
            (_, tree) => tree.span(),
        }
    }

    pub fn text(&self) -> String {
        let TokenTree::Group(group) = &self.tree else {
            return self.tree.to_string();
        };
        let (open, close) = match group.delimiter() {
            Delimiter::Brace => ("{", "}"),
            Delimiter::Bracket => ("[", "]"),
            Delimiter::Parenthesis | Delimiter::None => ("(", ")"),
        };
        (if self.kind == TokenKind::Close {
            close
        } else {
            open
        })
        .into()
    }
}

/// Lays a token tree out flat. On nesting that is too deep, the tokens end with the bracket at
/// fault.
pub(super) fn flatten(stream: TokenStream) -> Result<Vec<Token>, Vec<Token>> {
    let mut tokens: Vec<Token> = Vec::new();
    let mut open = vec![(stream.into_iter(), None::<(usize, Delimiter)>)];
    while let Some((trees, opened_at)) = open.last_mut() {
        let Some(tree) = trees.next() else {
            if let Some((index, delimiter)) = *opened_at {
                let close = Token {
                    kind: TokenKind::Close,
                    tree: tokens[index].tree.clone(),
                };
                tokens[index].kind = TokenKind::Open(delimiter, tokens.len());
                tokens.push(close);
            }
            open.pop();
            continue;
        };
        let tree = bracketed(tree);
        let kind = match &tree {
            TokenTree::Ident(ident) => TokenKind::Ident(ident.to_string()),
            TokenTree::Punct(punct) => TokenKind::Punct(punct.as_char(), punct.spacing()),
            TokenTree::Literal(_) => TokenKind::Literal,
            // What `macro_rules!` substitutes comes in a group without brackets.
            TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
                open.push((group.stream().into_iter(), None));
                continue;
            }
            TokenTree::Group(group) => {
                open.push((
                    group.stream().into_iter(),
                    Some((tokens.len(), group.delimiter())),
                ));
                TokenKind::Open(group.delimiter(), 0)
            }
        };
        tokens.push(Token { kind, tree });
        if open.len() > MAX_NESTING {
            return Err(tokens);
        }
    }
    Ok(tokens)
}

/// An `$operand:expr` that holds an operator gets real brackets, so that it stays one operand.
fn bracketed(tree: TokenTree) -> TokenTree {
    let TokenTree::Group(group) = &tree else {
        return tree;
    };
    if group.delimiter() != Delimiter::None {
        return tree;
    }
    let mark = |tree| {
        if let TokenTree::Punct(mark) = tree {
            mark.as_char()
        } else {
            ' '
        }
    };
    let marks: String = group.stream().into_iter().map(mark).collect();
    let is_binary = |operator| marks.replace("->", "").contains(operator);
    if !(marks.starts_with("! ") || [" |", " &", " -", " +"].into_iter().any(is_binary)) {
        return tree;
    }
    let mut operand = Group::new(Delimiter::Parenthesis, group.stream());
    operand.set_span(group.span());
    operand.into()
}

pub(super) struct File {
    /// The path as the user would write it.
    pub origin: Arc<str>,
    /// A macro's input has tokens but no text; a regex on the command line has text but no tokens.
    pub text: Option<Arc<str>>,
    pub tokens: std::rc::Rc<[Token]>,
    /// Where another file asked for this one.
    pub loaded_at: Option<Place>,
}

#[derive(Default)]
pub struct Sources {
    pub(super) files: IdVec<FileId, File>,
    /// Every file that was read: a change to one makes the generated code stale.
    pub paths: Vec<PathBuf>,
}

/// Where something stands in a spec.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Place {
    pub(super) file: FileId,
    /// The first and the last token. Without them, the place is in the file's text.
    pub(super) tokens: Option<(usize, usize)>,
    /// Bytes of the value of the string literal here, or of the file's text.
    pub(super) bytes: Option<(usize, usize)>,
}

impl Place {
    pub(super) fn whole(file: FileId) -> Self {
        Self {
            file,
            tokens: None,
            bytes: None,
        }
    }

    /// From the start of this place to the end of `other`.
    pub fn to(self, other: Self) -> Self {
        Self {
            tokens: self
                .tokens
                .zip(other.tokens)
                .map(|(from, to)| (from.0, to.1.max(from.0))),
            bytes: None,
            ..self
        }
    }

    pub fn within(self, range: Range<usize>) -> Self {
        Self {
            bytes: Some((range.start, range.end)),
            ..self
        }
    }
}
