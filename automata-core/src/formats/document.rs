//! What a file holds, whatever its format. No domain is chosen yet: a label is still text.

use crate::automata::id::{IdVec, id};
use crate::automata::pushdown::Pushdown;
use crate::automata::turing::Turing;
use crate::automata::{Grammar, StateId};
use std::ops::Range;

pub(crate) enum Document {
    /// A finite automaton, with or without outputs.
    Automaton(Drawing),
    /// A context-free grammar, which may well be regular, and the place of each rule.
    Grammar(Grammar<LabelId>, Labels, Vec<Range<usize>>),
    Pushdown(Box<Pushdown<LabelId>>, Labels),
    Turing(Turing),
    Expression(Label, Range<usize>),
    Words(Vec<String>),
}

/// The words that an edge, or a terminal of a grammar, stands for.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Label {
    /// These characters in order; none make an ε-move.
    Text(String),
    /// One whole symbol, however long its name.
    Symbol(String),
    Regex(String),
    Textbook(String),
    Choice(Vec<Label>),
    /// Any one symbol that no other label of the file stands for.
    Other,
}

impl Label {
    pub const EPSILON: Self = Self::Text(String::new());

    /// The symbol `name`: a character, unless it is longer.
    pub fn symbol(name: &str) -> Self {
        if name.chars().count() == 1 { Self::Text(name.into()) } else { Self::Symbol(name.into()) }
    }

    /// The characters from `first` to `last`, which must be in order.
    pub fn range(first: char, last: char) -> Self {
        Self::Regex(format!("[\\x{{{:X}}}-\\x{{{:X}}}]", u32::from(first), u32::from(last)))
    }

    pub fn choice(mut labels: Vec<Self>) -> Self {
        let member = |label: &Self| match label {
            Self::Text(text) => Some(format!("\\x{{{:X}}}", u32::from(text.parse::<char>().ok()?))),
            _ => None,
        };
        // As one class, the characters of a heading such as `+,-` stay in one column.
        match labels.iter().map(member).collect::<Option<Vec<_>>>().as_deref() {
            _ if labels.len() == 1 => labels.remove(0),
            Some(members @ [_, ..]) => Self::Regex(format!("[{}]", members.concat())),
            _ => Self::Choice(labels),
        }
    }
}

id!(pub(crate) LabelId);

/// The labels of a file, each with its place.
pub(crate) type Labels = IdVec<LabelId, (Label, Range<usize>)>;

/// An automaton as its author drew it.
#[derive(Default)]
pub(crate) struct Drawing {
    pub names: IdVec<StateId, String>,
    pub starts: Vec<StateId>,
    pub accepting: Vec<StateId>,
    /// Those on no edge still belong to the alphabet.
    pub labels: Labels,
    pub edges: Vec<Edge>,
    pub outputs: Outputs,
}

pub(crate) struct Edge {
    pub from: StateId,
    pub label: LabelId,
    pub to: StateId,
    pub range: Range<usize>,
}

#[derive(Default)]
pub(crate) enum Outputs {
    #[default]
    None,
    /// A Mealy machine's, one for each edge.
    OnEdges(Vec<String>),
    /// A Moore machine's, one for each state.
    OnStates(Vec<String>),
}

/// Something wrong or doubtful in a file.
#[derive(Debug)]
pub(crate) struct Fault {
    pub message: String,
    pub range: Range<usize>,
    pub help: String,
}

impl Fault {
    pub fn new(range: Range<usize>, message: &str, help: &str) -> Self {
        Self { message: message.into(), range, help: help.into() }
    }

    /// A `?` where an encoding without `lost` has probably put it.
    pub fn lost(range: Range<usize>, lost: &str, plain: &str) -> Self {
        Self {
            message: format!("this `?` looks like {lost} that was lost to the file's encoding"),
            range,
            help: format!("save the original as UTF-8, or write {plain}"),
        }
    }
}
