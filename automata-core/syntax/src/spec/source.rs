//! The texts and token streams that a spec is made of, and places in them.
//!
//! The tokens of each file are held in one flat list, in which a group is its two brackets and what
//! stands between them. So a place is a pair of indices, and the parser can look ahead cheaply.

use dfagen_theory::id::{IdVec, id};
use proc_macro2::{Delimiter, Group, Spacing, Span, TokenStream, TokenTree, token_stream};
use std::ops::Range;
use std::path::PathBuf;
use std::sync::Arc;

/// Bounds the recursion of everything that reads tokens.
pub(super) const MAX_NESTING: usize = 200;

id! {
    /// One of the files of a spec.
    pub FileId
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum RustTokenKind {
    Ident(String),
    Punct(char, Spacing),
    Literal,
    /// An opening bracket, with the index of the token that closes it.
    Open(Delimiter, usize),
    Close,
}

pub(super) struct Token {
    pub kind: RustTokenKind,
    /// For both brackets of a group, the whole group.
    pub tree: TokenTree,
}

impl Token {
    pub fn span(&self) -> Span {
        match (&self.kind, &self.tree) {
            (RustTokenKind::Close, TokenTree::Group(group)) => group.span_close(),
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
        let is_close = matches!(self.kind, RustTokenKind::Close);
        String::from(if is_close { close } else { open })
    }
}

/// A group whose tokens are being laid out.
struct OpenGroup {
    rest: token_stream::IntoIter,
    /// The index and the kind of its opening bracket, if it has one.
    bracket: Option<(usize, Delimiter)>,
}

impl OpenGroup {
    fn new(stream: TokenStream, bracket: Option<(usize, Delimiter)>) -> Self {
        Self {
            rest: stream.into_iter(),
            bracket,
        }
    }
}

/// Lays a token tree out flat. If it nests too deep, the error has the tokens up to the bracket at
/// fault.
pub(super) fn flatten(stream: TokenStream) -> Result<Vec<Token>, Vec<Token>> {
    let mut tokens: Vec<Token> = Vec::new();
    let mut open = vec![OpenGroup::new(stream, None)];
    while let Some(innermost) = open.last_mut() {
        let Some(tree) = innermost.rest.next() else {
            if let Some((index, delimiter)) = innermost.bracket {
                let close = Token {
                    kind: RustTokenKind::Close,
                    tree: tokens[index].tree.clone(),
                };
                tokens[index].kind = RustTokenKind::Open(delimiter, tokens.len());
                tokens.push(close);
            }
            open.pop();
            continue;
        };
        let tree = bracketed(tree);
        let kind = match &tree {
            TokenTree::Ident(ident) => RustTokenKind::Ident(ident.to_string()),
            TokenTree::Punct(punct) => RustTokenKind::Punct(punct.as_char(), punct.spacing()),
            TokenTree::Literal(_) => RustTokenKind::Literal,
            // What `macro_rules!` substitutes comes in a group without brackets.
            TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
                open.push(OpenGroup::new(group.stream(), None));
                continue;
            }
            TokenTree::Group(group) => {
                let bracket = (tokens.len(), group.delimiter());
                open.push(OpenGroup::new(group.stream(), Some(bracket)));
                // The index of the closing bracket is filled in when that is reached.
                RustTokenKind::Open(group.delimiter(), 0)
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
    if !has_operator(group) {
        return tree;
    }
    let mut operand = Group::new(Delimiter::Parenthesis, group.stream());
    operand.set_span(group.span());
    operand.into()
}

/// Whether `group` starts with a `!` before an operand, or has `|`, `&`, `-` or `+` after one.
fn has_operator(group: &Group) -> bool {
    // The punctuation, with a space for each other token.
    let mut outline = String::new();
    for tree in group.stream() {
        outline.push(match tree {
            TokenTree::Punct(punct) => punct.as_char(),
            _ => ' ',
        });
    }
    let without_arrows = outline.replace("->", "");
    outline.starts_with("! ")
        || [" |", " &", " -", " +"]
            .iter()
            .any(|&operator| without_arrows.contains(operator))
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

/// All the files of a spec.
#[derive(Default)]
pub struct SourceFiles {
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
        let tokens = match (self.tokens, other.tokens) {
            (Some((first, _)), Some((_, last))) => Some((first, last.max(first))),
            _ => None,
        };
        Self {
            file: self.file,
            tokens,
            bytes: None,
        }
    }

    /// These bytes of the string literal or the file that is at this place.
    pub fn within(self, range: Range<usize>) -> Self {
        Self {
            bytes: Some((range.start, range.end)),
            ..self
        }
    }
}
