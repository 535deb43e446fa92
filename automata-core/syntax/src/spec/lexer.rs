//! A lexer after parsing: its kinds and modes are numbered, and its rules refer to them by number.

use super::ast::{Attribute, Expr};
use super::groups::GroupField;
use super::lifetimes::SourceType;
use super::rust;
use super::source::Place;
use dfagen_theory::id::{IdVec, id};
use dfagen_theory::{Case, RuleId, TokenKind};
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
    pub state: Option<SourceType>,
    /// The user's enum that stands in for `Value`.
    pub output: Option<SourceType>,
    /// The user's type that stands in for `LexError` among values.
    pub error: Option<SourceType>,
    /// Whether every statement could be read. If not, whole-lexer checks would only mislead.
    pub is_complete: bool,
}

/// A variant of the generated enum of token kinds.
#[derive(Clone)]
pub struct DeclaredKind {
    pub name: Ident,
    pub place: Place,
    pub attributes: Vec<Attribute>,
    /// The type of its value.
    pub field: Option<SourceType>,
    /// In the place of that, the values that come from groups.
    pub group_fields: Vec<GroupField>,
    /// How a token that no rule of this kind has matched gets its value, if the spec says so.
    pub conversion: Option<WrittenConversion>,
}

#[derive(Clone)]
pub struct DeclaredMode {
    pub name: String,
    /// The name in camel case, for the generated enum.
    pub variant: Ident,
    pub place: Place,
    /// Whether a parser enters it, so that no rule has to.
    pub is_public: bool,
    pub attributes: Vec<Attribute>,
}

#[derive(Clone)]
pub struct WrittenRule {
    pub mode: ModeId,
    /// A `skip` rule has none.
    pub kind: Option<TokenKind>,
    pub is_literal: bool,
    pub case: Case,
    /// Whether the spec says that it shares words with another rule on purpose.
    pub allows_overlap: bool,
    pub pattern: Expr,
    /// All of them must hold.
    pub guards: Vec<Guard>,
    /// They run in order, until one fails.
    pub actions: Vec<WrittenAction>,
    pub conversion: Option<WrittenConversion>,
    pub place: Place,
}

/// `next(P)` or `prev(P)`, perhaps after a `!`.
#[derive(Clone)]
pub struct Guard {
    pub side: Side,
    pub pattern: Expr,
    /// Whether the text on that side must match, as against must not.
    pub wanted: bool,
}

/// The text that a guard tests.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Side {
    /// It ends where the token starts.
    Prev,
    /// It starts where the token ends.
    Next,
}

/// `value(f)` or `try_value(f)`.
#[derive(Clone)]
pub struct WrittenConversion {
    pub function: TokenStream,
    pub can_fail: bool,
    pub place: Place,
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

impl WrittenConversion {
    /// Whether the two are written alike.
    pub fn is_same_as(&self, other: &Self) -> bool {
        self.can_fail == other.can_fail && rust::text(&self.function) == rust::text(&other.function)
    }
}

impl WrittenAction {
    /// Whether the two are written alike.
    pub fn is_same_as(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Push(a), Self::Push(b)) | (Self::Goto(a), Self::Goto(b)) => a == b,
            (Self::Pop, Self::Pop) => true,
            (Self::With(a), Self::With(b)) => rust::text(a) == rust::text(b),
            _ => false,
        }
    }
}

impl WrittenRule {
    pub fn has_hook(&self) -> bool {
        let is_hook = |action: &WrittenAction| matches!(action, WrittenAction::With(_));
        self.actions.iter().any(is_hook)
    }

    /// Whether it has a `push`, a `pop` or a `goto`.
    pub fn changes_mode(&self) -> bool {
        let is_hook = |action: &WrittenAction| matches!(action, WrittenAction::With(_));
        !self.actions.iter().all(is_hook)
    }
}

impl DeclaredKind {
    /// The name without `r#`.
    pub fn text(&self) -> String {
        self.name.to_string().trim_start_matches("r#").into()
    }
}

impl Lexer {
    /// Whether it has `values()`.
    pub fn has_values(&self) -> bool {
        let has_field = |kind: &DeclaredKind| kind.field.is_some() || !kind.group_fields.is_empty();
        self.kinds.iter().any(has_field) || self.output.is_some() || self.error.is_some()
    }

    /// How a message refers to `rule`.
    pub fn describe(&self, rule: RuleId) -> String {
        match self.rules[rule].kind {
            Some(kind) => format!("`{}`", self.kinds[kind].text()),
            None => "a `skip` rule".into(),
        }
    }
}
