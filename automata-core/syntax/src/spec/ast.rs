//! A spec after parsing: names are resolved and files are read, but no domain is chosen yet, since
//! one `let` may serve both text and bytes.

use super::diagnostic::{Diagnostics, Reported};
use super::groups::GroupField;
use super::lexer::Lexer;
use super::machine::Machine;
use super::rust::{Type, Value};
use super::source::Place;
use crate::settings::Settings;
use dfagen_theory::collect::CollectVec;
use dfagen_theory::grammar::VariableId;
use dfagen_theory::id::{IdVec, Set};
use dfagen_theory::pushdown::Pushdown;
use dfagen_theory::turing::Turing;
use dfagen_theory::{Domain, Grammar, Regex, StateId};
use proc_macro2::{Ident, TokenStream};
use std::rc::Rc;

/// The contents of one spec.
#[derive(Default)]
pub struct Module {
    pub lets: Vec<Let>,
    pub items: Vec<Item>,
    pub assertions: Vec<Assertion>,
    /// A pattern that stands alone, after everything else.
    pub bare: Option<Bare>,
    /// Whether some regex is written as a byte string.
    pub has_byte_regex: bool,
}

pub struct Bare {
    pub pattern: Expr,
    pub settings: Settings,
    /// Its text in the spec.
    pub written: String,
}

/// `let name = P;`
#[derive(Clone)]
pub struct Let {
    pub name: String,
    pub place: Place,
    pub value: Expr,
}

/// `assert A == B;` or `assert A <= B;`
pub struct Assertion {
    pub left: Expr,
    pub relation: Relation,
    pub right: Expr,
    pub settings: Settings,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Relation {
    Equal,
    Included,
}

/// Something that becomes Rust code.
#[derive(Clone)]
pub struct Item {
    pub attributes: Vec<Attribute>,
    pub settings: Settings,
    pub visibility: TokenStream,
    pub name: Ident,
    pub place: Place,
    pub domain: Domain,
    /// The `T` of an input `&[T]`, unless it is `u8`.
    pub element: Option<Type>,
    pub kind: ItemKind,
    /// What the parser found doubtful in it. A `#[cfg]` that removes the item removes these too.
    pub warnings: Diagnostics,
}

/// An attribute that passes through to the output.
#[derive(Clone)]
pub struct Attribute {
    /// Its first word, such as `doc` or `cfg`.
    pub name: String,
    /// All that stands between its brackets.
    pub content: TokenStream,
}

#[derive(Clone)]
pub enum ItemKind {
    Function(Function),
    /// A recognizer that takes its input in chunks.
    Stream(Expr),
    Lexer(Lexer),
    Machine(Machine),
    TuringFunction(TuringFunction),
    Regex(RegexItem),
}

/// A search that has the API and the answers of the `regex` crate.
#[derive(Clone)]
pub struct RegexItem {
    pub pattern: Expr,
    /// The text of the pattern in the spec.
    pub written: String,
}

/// A function that runs a Turing machine for at most a given number of steps.
#[derive(Clone)]
pub struct TuringFunction {
    pub machine: Expr,
    /// The return type, if it holds the final tape.
    pub with_tape: Option<TokenStream>,
}

#[derive(Clone)]
pub struct Function {
    pub is_const: bool,
    pub body: FunctionBody,
}

/// What a function computes.
#[derive(Clone)]
pub enum FunctionBody {
    /// Whether the whole input matches.
    Whole(Expr),
    Search(Search, Expr),
    Match(Match),
    /// For each pattern, whether the whole input matches it.
    Set(Vec<Expr>),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Search {
    Prefix,
    Find,
    FindIter,
}

/// `match { P => value, … }`
#[derive(Clone)]
pub struct Match {
    /// The function's return type.
    pub output: TokenStream,
    /// Whether that is an `Option` of the type of the values.
    pub is_optional: bool,
    pub arms: Vec<Arm>,
    /// The value of the arm `_`.
    pub otherwise: Option<TokenStream>,
}

impl Match {
    /// Whether some arm has an `as (…)`.
    pub fn has_fields(&self) -> bool {
        self.arms.iter().any(|arm| !arm.fields.is_empty())
    }
}

#[derive(Clone)]
pub struct Arm {
    pub pattern: Expr,
    /// Those of its `as (…)`.
    pub fields: Vec<GroupField>,
    pub value: TokenStream,
}

impl Item {
    /// Its name, without the `r#` of a raw identifier.
    pub fn plain_name(&self) -> String {
        self.name.to_string().trim_start_matches("r#").into()
    }

    /// The pattern of an item that has just one.
    pub fn pattern(&self) -> Option<&Expr> {
        match &self.kind {
            ItemKind::Function(Function {
                body: FunctionBody::Whole(expr) | FunctionBody::Search(_, expr),
                ..
            })
            | ItemKind::TuringFunction(TuringFunction { machine: expr, .. })
            | ItemKind::Regex(RegexItem { pattern: expr, .. })
            | ItemKind::Stream(expr) => Some(expr),
            _ => None,
        }
    }
}

/// A pattern as the spec writes it. All the uses of a `let` share its node.
pub type Expr = Rc<ExprNode>;

pub struct ExprNode {
    pub kind: ExprKind,
    pub place: Place,
    /// How deep the expression nests.
    pub depth: usize,
    /// Whether some part names a whole symbol, or is a value.
    pub is_named: bool,
    /// Whether every part is of a form that a DFA can hold.
    pub is_regular: bool,
}

pub enum ExprKind {
    /// What stands in for an expression that is in error.
    Invalid(Reported),
    Regex(Rc<Regex>),
    /// An expression in course notation, which is known to parse.
    Textbook(String),
    /// Exactly this text.
    Text(String),
    Bytes(Vec<u8>),
    Words(Vec<String>),
    Any,
    /// One whole symbol, by its name.
    Symbol(String),
    /// One symbol that is a value in Rust.
    Value(Value),
    /// A use of a `let`.
    Name(Expr),
    Sequence(Vec<Expr>),
    Union(Vec<Expr>),
    /// The words in each of `all` and in none of `none`.
    Boolean {
        all: Vec<Expr>,
        none: Vec<Expr>,
    },
    Repeat {
        inner: Expr,
        min: u32,
        max: Option<u32>,
    },
    Contains(Expr),
    Until(Expr),
    Reverse(Expr),
    Automaton(Automaton),
    /// A context-free grammar, and the place of each rule.
    Grammar(Grammar<Expr>, Vec<Place>),
    /// A variable of the nearest grammar, under an operator or in brackets.
    Variable(VariableId),
    Pushdown(Box<Pushdown<Expr>>),
    Turing(Box<Turing>),
}

/// A finite automaton whose edges are labelled with expressions.
pub struct Automaton {
    pub names: IdVec<StateId, String>,
    pub starts: Vec<StateId>,
    pub accepting: Vec<StateId>,
    pub edges: Vec<(StateId, Expr, StateId)>,
    /// Labels whose symbols count even if they are on no edge.
    pub alphabet: Vec<Expr>,
}

impl ExprNode {
    /// The proof that this expression is in error, if it is.
    pub(crate) fn reported(&self) -> Option<Reported> {
        if let ExprKind::Invalid(reported) = self.kind {
            Some(reported)
        } else {
            None
        }
    }
}

impl ExprKind {
    /// Whether the form itself is regular, whatever its parts are.
    pub(crate) fn is_regular(&self) -> bool {
        match self {
            Self::Grammar(grammar, _) => grammar.is_linear(),
            Self::Variable(_) | Self::Pushdown(_) | Self::Turing(_) => false,
            _ => true,
        }
    }

    /// The direct parts, in order.
    pub fn children(&self) -> Vec<&Expr> {
        let mut children = Vec::new();
        match self {
            Self::Sequence(parts) | Self::Union(parts) => push_all(&mut children, parts),
            Self::Boolean { all, none } => {
                push_all(&mut children, all);
                push_all(&mut children, none);
            }
            Self::Name(inner)
            | Self::Repeat { inner, .. }
            | Self::Contains(inner)
            | Self::Until(inner)
            | Self::Reverse(inner) => children.push(inner),
            Self::Automaton(automaton) => {
                push_all(&mut children, &automaton.alphabet);
                for (_, label, _) in &automaton.edges {
                    children.push(label);
                }
            }
            Self::Grammar(grammar, _) => children = grammar.terminals().collect_vec(),
            Self::Pushdown(automaton) => {
                for next in &automaton.moves {
                    children.push(&next.read);
                }
            }
            _ => {}
        }
        children
    }
}

fn push_all<'a>(list: &mut Vec<&'a Expr>, exprs: &'a [Expr]) {
    for expr in exprs {
        list.push(expr);
    }
}

/// What `expr` stands for, through any number of names.
pub fn resolved(mut expr: &Expr) -> &Expr {
    while let ExprKind::Name(value) = &expr.kind {
        expr = value;
    }
    expr
}

/// Each distinct part of `root`, in preorder. The parts of a part count only if `enter` holds for
/// it.
pub fn parts(root: &Expr, enter: impl Fn(&ExprKind) -> bool) -> Vec<&Expr> {
    preorder(root, &enter)
}

/// Each distinct part of `root`, in preorder.
pub(super) fn all_parts(root: &Expr) -> Vec<&Expr> {
    preorder(root, &|_| true)
}

fn preorder<'a>(root: &'a Expr, enter: &dyn Fn(&ExprKind) -> bool) -> Vec<&'a Expr> {
    let mut seen = Set::new();
    let mut pending = vec![root];
    let mut parts = Vec::new();
    while let Some(expr) = pending.pop() {
        if !seen.insert(Rc::as_ptr(expr).addr()) {
            continue;
        }
        parts.push(expr);
        if enter(&expr.kind) {
            let mut children = expr.kind.children();
            while let Some(last) = children.pop() {
                pending.push(last);
            }
        }
    }
    parts
}
