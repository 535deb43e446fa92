//! A lexer after parsing: its kinds and modes are numbered, and its rules refer to them by number.

use super::ast::{Attribute, Expr};
use super::source::Place;
use dfagen_theory::id::{IdVec, id};
use dfagen_theory::{RuleId, TokenKind};
use proc_macro2::{Ident, TokenStream};

id! {
    /// A mode of a lexer, which has rules of its own.
    pub ModeId
}

/// The mode of the rules that stand in no `mode` block. Lexing starts in it.
pub const MAIN: ModeId = ModeId(0);

#[derive(Clone)]
pub struct Lexer {
    pub kinds: IdVec<TokenKind, DeclaredKind>,
    pub modes: IdVec<ModeId, DeclaredMode>,
    pub rules: IdVec<RuleId, WrittenRule>,
    /// The type of the user's own state.
    pub state: Option<TokenStream>,
    /// Whether every statement could be read. If not, whole-lexer checks would only mislead.
    pub is_complete: bool,
}

/// A variant of the generated enum of token kinds.
#[derive(Clone)]
pub struct DeclaredKind {
    pub name: Ident,
    pub attributes: Vec<Attribute>,
}

#[derive(Clone)]
pub struct DeclaredMode {
    pub name: String,
    /// The name in camel case, for the generated enum.
    pub variant: Ident,
    pub place: Place,
    pub attributes: Vec<Attribute>,
}

#[derive(Clone)]
pub struct WrittenRule {
    pub mode: ModeId,
    /// A `skip` rule has none.
    pub kind: Option<TokenKind>,
    pub is_literal: bool,
    pub ignore_case: bool,
    pub pattern: Expr,
    pub guard: Option<Guard>,
    pub action: Option<WrittenAction>,
    pub place: Place,
}

/// `if next(P)`, or `if !next(P)`.
#[derive(Clone)]
pub struct Guard {
    pub pattern: Expr,
    /// Whether what follows must match, as against must not.
    pub wanted: bool,
}

/// What a rule does when it matches, beside giving its token.
#[derive(Clone)]
pub enum WrittenAction {
    Push(ModeId),
    Pop,
    Goto(ModeId),
    /// A Rust expression for the hook.
    With(TokenStream),
}

impl DeclaredKind {
    /// The name without `r#`.
    pub fn text(&self) -> String {
        self.name.to_string().trim_start_matches("r#").into()
    }
}

impl Lexer {
    /// How a message refers to `rule`.
    pub fn describe(&self, rule: RuleId) -> String {
        match self.rules[rule].kind {
            Some(kind) => format!("`{}`", self.kinds[kind].text()),
            None => "a `skip` rule".into(),
        }
    }
}
