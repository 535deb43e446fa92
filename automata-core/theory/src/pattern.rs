//! Patterns: regular expressions extended with the Boolean operations and with automata.

use super::id::{IdVec, StateId};
use super::limits::{Limits, TooLarge};
use super::look::Look;
use super::minimize::MinimalDfa;
use super::symbol::{Domain, Symbol, SymbolSet};
use std::collections::HashSet;
use std::sync::Arc;

/// A description of a regular language. Cloning is cheap: parts are shared.
///
/// ```
/// use dfagen_core::automata::{Domain, Limits, Pattern};
///
/// let name = Pattern::regex("[a-z]+", Domain::Text)?.difference(Pattern::word("if".chars()));
/// let dfa = name.to_dfa(Domain::Text, Limits::default())?;
/// assert!(dfa.accepts("iffy".chars()) && !dfa.accepts("if".chars()));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Pattern(Arc<Node>);

#[derive(Debug)]
struct Node {
    shape: Shape,
    depth: usize,
    /// The number of parts once sharing and repetition are written out. It saturates.
    size: usize,
}

#[derive(Debug)]
pub(super) enum Shape {
    Any,
    Symbols(SymbolSet),
    Word(Vec<Symbol>),
    Look(Look),
    Sequence(Vec<Pattern>),
    Union(Vec<Pattern>),
    Repeat {
        inner: Pattern,
        min: u32,
        max: Option<u32>,
    },
    /// The words in each of `all`, which is never empty, and in none of `none`.
    Boolean {
        all: Vec<Pattern>,
        none: Vec<Pattern>,
    },
    Reverse(Pattern),
    Graph(Graph),
}

impl Shape {
    fn children(&self) -> Vec<&Pattern> {
        match self {
            Self::Any | Self::Symbols(_) | Self::Word(_) | Self::Look(_) => Vec::new(),
            Self::Sequence(parts) | Self::Union(parts) => parts.iter().collect(),
            Self::Repeat { inner, .. } | Self::Reverse(inner) => vec![inner],
            Self::Boolean { all, none } => all.iter().chain(none).collect(),
            Self::Graph(graph) => graph.edges.iter().map(|edge| &edge.1).collect(),
        }
    }
}

impl Pattern {
    fn new(shape: Shape) -> Self {
        let children = shape.children();
        let depth = 1 + children
            .iter()
            .map(|child| child.0.depth)
            .max()
            .unwrap_or(0);
        let inner = children
            .iter()
            .fold(0usize, |sum, child| sum.saturating_add(child.0.size));
        let size = match &shape {
            Shape::Word(word) => word.len().max(1),
            Shape::Repeat { min, max, .. } => {
                inner.saturating_mul(max.unwrap_or(*min).max(1) as usize)
            }
            _ => inner.saturating_add(1),
        };
        Self(Arc::new(Node { shape, depth, size }))
    }

    /// The empty word alone.
    #[must_use]
    pub fn epsilon() -> Self {
        Self::new(Shape::Word(Vec::new()))
    }

    /// No word at all.
    #[must_use]
    pub fn never() -> Self {
        Self::new(Shape::Union(Vec::new()))
    }

    /// Any one symbol of the domain.
    #[must_use]
    pub fn any() -> Self {
        Self::new(Shape::Any)
    }

    /// Any one symbol of `set`.
    #[must_use]
    pub fn symbols(set: SymbolSet) -> Self {
        Self::new(Shape::Symbols(set))
    }

    /// Exactly these symbols, in order.
    pub fn word<S: Into<Symbol>>(symbols: impl IntoIterator<Item = S>) -> Self {
        Self::new(Shape::Word(symbols.into_iter().map(Into::into).collect()))
    }

    pub(super) fn look(look: Look) -> Self {
        Self::new(Shape::Look(look))
    }

    /// Each of `parts`, one after another.
    pub fn sequence(parts: impl IntoIterator<Item = Self>) -> Self {
        Self::new(Shape::Sequence(parts.into_iter().collect()))
    }

    /// Any one of `choices`.
    pub fn union(choices: impl IntoIterator<Item = Self>) -> Self {
        Self::new(Shape::Union(join_containments(
            choices.into_iter().collect(),
        )))
    }

    /// The words in each of `all` and in none of `none`.
    pub fn boolean(mut all: Vec<Self>, none: Vec<Self>) -> Self {
        if all.is_empty() {
            all.push(Self::any().star());
        }
        Self::new(Shape::Boolean {
            all,
            none: join_containments(none),
        })
    }

    /// The words in every one of `patterns`.
    pub fn intersection(patterns: impl IntoIterator<Item = Self>) -> Self {
        Self::boolean(patterns.into_iter().collect(), Vec::new())
    }

    /// The words of this pattern that are not in `other`.
    #[must_use]
    pub fn difference(self, other: Self) -> Self {
        Self::boolean(vec![self], vec![other])
    }

    /// The words that are not in this pattern.
    #[must_use]
    pub fn complement(self) -> Self {
        Self::boolean(Vec::new(), vec![self])
    }

    /// At least `min` and at most `max` repetitions.
    #[must_use]
    pub fn repeat(self, min: u32, max: Option<u32>) -> Self {
        if max.is_some_and(|max| max < min) {
            return Self::never();
        }
        Self::new(Shape::Repeat {
            inner: self,
            min,
            max,
        })
    }

    /// Any number of repetitions, none included.
    #[must_use]
    pub fn star(self) -> Self {
        self.repeat(0, None)
    }

    /// The words of this pattern, backwards.
    #[must_use]
    pub fn reverse(self) -> Self {
        Self::new(Shape::Reverse(self))
    }

    /// The words that have a part in this pattern.
    #[must_use]
    pub fn contains(self) -> Self {
        Self::sequence([Self::any().star(), self, Self::any().star()])
    }

    /// The `P` of `contains(P)`.
    fn contained(&self) -> Option<&Self> {
        let is_anything = |part: &Self| match part.shape() {
            Shape::Repeat {
                inner,
                min: 0,
                max: None,
            } => matches!(inner.shape(), Shape::Any),
            _ => false,
        };
        let Shape::Sequence(parts) = self.shape() else {
            return None;
        };
        let [before, inner, after] = parts.as_slice() else {
            return None;
        };
        (is_anything(before) && is_anything(after)).then_some(inner)
    }

    /// The words that end where the first match of this pattern does.
    #[must_use]
    pub fn until(self) -> Self {
        let ends_in = Self::sequence([Self::any().star(), self]);
        ends_in
            .clone()
            .difference(Self::sequence([ends_in, Self::any().repeat(1, None)]))
    }

    /// Runs the whole pipeline, from Thompson's construction to minimization.
    ///
    /// # Errors
    /// If a stage would outgrow `limits`.
    pub fn to_dfa(&self, domain: Domain, limits: Limits) -> Result<MinimalDfa, TooLarge> {
        Ok(self
            .thompson(domain, limits)?
            .eliminate_epsilon(limits)?
            .determinize(limits)?
            .minimize())
    }

    /// Whether it holds an anchor or a word boundary.
    pub fn has_assertions(&self) -> bool {
        Self::parts(&[self])
            .iter()
            .any(|shape| matches!(shape, Shape::Look(_)))
    }

    pub(super) fn shape(&self) -> &Shape {
        &self.0.shape
    }

    pub fn depth(&self) -> usize {
        self.0.depth
    }

    pub(super) fn size(&self) -> usize {
        self.0.size
    }

    /// The same for clones of one pattern, and only for them.
    pub(super) fn identity(&self) -> *const () {
        Arc::as_ptr(&self.0).cast()
    }

    /// Each distinct part of `patterns` once, however often it is shared.
    pub(super) fn parts<'a>(patterns: &[&'a Self]) -> Vec<&'a Shape> {
        let mut seen = HashSet::new();
        let mut pending = patterns.to_vec();
        let mut shapes = Vec::new();
        while let Some(pattern) = pending.pop() {
            if Arc::strong_count(&pattern.0) == 1 || seen.insert(pattern.identity()) {
                shapes.push(pattern.shape());
                pending.extend(pattern.shape().children());
            }
        }
        shapes
    }
}

/// The same choices, with many a `contains(P)` as one. Apart, the subsets would track which were
/// seen.
fn join_containments(mut choices: Vec<Pattern>) -> Vec<Pattern> {
    const FEW: usize = 3;
    let parts: Vec<_> = choices
        .iter()
        .filter_map(Pattern::contained)
        .cloned()
        .collect();
    if parts.len() > FEW {
        choices.retain(|choice| choice.contained().is_none());
        choices.push(Pattern::new(Shape::Union(parts)).contains());
    }
    choices
}

/// An automaton drawn by hand: any number of starts, and any pattern as a label.
///
/// ```
/// use dfagen_core::automata::{Domain, Graph, Limits, Pattern};
///
/// let mut graph = Graph::new();
/// let (even, odd) = (graph.add_state("even"), graph.add_state("odd"));
/// graph.add_start(even);
/// graph.add_accepting(even);
/// graph.add_edge(even, Pattern::word(['a']), odd);
/// graph.add_edge(odd, Pattern::word(['a']), even);
/// let dfa = Pattern::from(graph).to_dfa(Domain::Text, Limits::default())?;
/// assert!(dfa.accepts("aaaa".chars()) && !dfa.accepts("aaa".chars()));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Graph {
    pub(super) names: IdVec<StateId, Option<Arc<str>>>,
    pub(super) starts: Vec<StateId>,
    pub(super) accepting: Vec<StateId>,
    pub(super) edges: Vec<(StateId, Pattern, StateId)>,
}

impl Graph {
    /// An automaton with no states.
    #[must_use]
    pub fn new() -> Self {
        Self::default()
    }

    pub fn with_states(names: &[String], starts: &[StateId], accepting: &[StateId]) -> Self {
        let names = names
            .iter()
            .map(|name| Some(name.as_str().into()))
            .collect();
        Self {
            names,
            starts: starts.into(),
            accepting: accepting.into(),
            edges: Vec::new(),
        }
    }

    /// Adds a state. The other methods take only states that this one returned.
    pub fn add_state(&mut self, name: &str) -> StateId {
        self.names.push(Some(name.into()))
    }

    /// Makes `state` one of the start states.
    pub fn add_start(&mut self, state: StateId) {
        self.starts.push(state);
    }

    /// Makes `state` accept.
    pub fn add_accepting(&mut self, state: StateId) {
        self.accepting.push(state);
    }

    /// Adds a move on any word of `label`; [`Pattern::epsilon`] makes it an ε-move.
    pub fn add_edge(&mut self, from: StateId, label: Pattern, to: StateId) {
        self.edges.push((from, label, to));
    }
}

impl From<Graph> for Pattern {
    fn from(graph: Graph) -> Self {
        Self::new(Shape::Graph(graph))
    }
}
