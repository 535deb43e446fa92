//! The kinds of tokens and nodes, and what rowan needs to know of them.

/// The kind of a token or of a node. The lexer gives the tokens, by the names of its rules.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[allow(missing_docs, reason = "the rules of the lexer define the tokens")]
pub enum SyntaxKind {
    Whitespace,
    Comment,
    Let,
    Name,
    Number,
    Plus,
    Minus,
    Star,
    Slash,
    Caret,
    Equals,
    Comma,
    Semicolon,
    OpenParen,
    CloseParen,

    /// Text that is no token, or a node around tokens that the parser had to skip.
    Error,
    /// The root, which holds all of the source.
    File,
    /// `let x = 1;`
    Definition,
    /// A name or a number, as an expression.
    Atom,
    /// `-x`
    Negation,
    /// `x + 1`
    Binary,
    /// `(x)`
    Group,
    /// `max(x, 1)`
    Call,
}

impl SyntaxKind {
    /// Every kind, in the order above, to find one by the number that rowan stores.
    const ALL: [Self; Self::Call as usize + 1] = [
        Self::Whitespace,
        Self::Comment,
        Self::Let,
        Self::Name,
        Self::Number,
        Self::Plus,
        Self::Minus,
        Self::Star,
        Self::Slash,
        Self::Caret,
        Self::Equals,
        Self::Comma,
        Self::Semicolon,
        Self::OpenParen,
        Self::CloseParen,
        Self::Error,
        Self::File,
        Self::Definition,
        Self::Atom,
        Self::Negation,
        Self::Binary,
        Self::Group,
        Self::Call,
    ];
}

impl From<SyntaxKind> for rowan::SyntaxKind {
    fn from(kind: SyntaxKind) -> Self {
        Self(kind as u16)
    }
}

/// Tells rowan that the kinds in a tree are ours.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Formulas;

impl rowan::Language for Formulas {
    type Kind = SyntaxKind;

    fn kind_from_raw(number: rowan::SyntaxKind) -> SyntaxKind {
        SyntaxKind::ALL[usize::from(number.0)]
    }

    fn kind_to_raw(kind: SyntaxKind) -> rowan::SyntaxKind {
        kind.into()
    }
}

/// A node of the tree. It displays as exactly the text that it was parsed from.
pub type SyntaxNode = rowan::SyntaxNode<Formulas>;
