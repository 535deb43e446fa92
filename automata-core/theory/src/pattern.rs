//! Patterns: regular expressions extended with the Boolean operations and with automata.
//!
//! A pattern is an immutable tree whose parts may be shared, so written out it can be exponentially
//! larger than it is in memory. Each node records its written-out size and its depth, which lets a
//! pass refuse a pattern before it starts.

use crate::collect::CollectVec;
use crate::drawn::Graph;
use crate::id::Set;
use crate::limits::{Limits, TooLarge};
use crate::look::Look;
use crate::minimize::MinimalDfa;
use crate::ordered_nfa::CaptureId;
use crate::symbol::{Domain, Symbol, SymbolSet};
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
pub struct Pattern(Arc<PatternNode>);

#[derive(Debug)]
struct PatternNode {
    shape: Operator,
    depth: usize,
    /// The number of parts once sharing and repetition are written out. It saturates.
    size: usize,
    /// Whether its shape lets it match the empty word. That of a Boolean operation always does.
    may_be_empty: bool,
    has_captures: bool,
}

#[derive(Debug)]
pub(crate) struct Repetition {
    pub inner: Pattern,
    pub min: u32,
    pub max: Option<u32>,
    /// Whether fewer rounds come first. The language is the same.
    pub is_lazy: bool,
}

/// The operator at the root of a pattern, with its operands.
#[derive(Debug)]
pub(crate) enum Operator {
    /// Any one symbol of the domain.
    Any,
    Symbols(SymbolSet),
    Word(Vec<Symbol>),
    /// An anchor or a word boundary.
    Look(Look),
    Sequence(Vec<Pattern>),
    Union(Vec<Pattern>),
    Repeat(Repetition),
    /// A group whose text is wanted.
    Capture(CaptureId, Pattern),
    /// The words in each of `all`, which is never empty, and in none of `none`.
    Boolean {
        all: Vec<Pattern>,
        none: Vec<Pattern>,
    },
    Reverse(Pattern),
    Graph(Graph),
}

impl Operator {
    fn children(&self) -> Vec<&Pattern> {
        match self {
            Self::Any | Self::Symbols(_) | Self::Word(_) | Self::Look(_) => Vec::new(),
            Self::Sequence(parts) | Self::Union(parts) => parts.iter().collect_vec(),
            Self::Repeat(Repetition { inner, .. })
            | Self::Capture(_, inner)
            | Self::Reverse(inner) => vec![inner],
            Self::Boolean { all, none } => all.iter().chain(none).collect_vec(),
            Self::Graph(graph) => graph.edges.iter().map(|(_, label, _)| label).collect_vec(),
        }
    }

    fn may_be_empty(&self) -> bool {
        match self {
            Self::Any | Self::Symbols(_) => false,
            Self::Word(word) => word.is_empty(),
            Self::Look(_) | Self::Boolean { .. } => true,
            Self::Sequence(parts) => parts.iter().all(Pattern::may_be_empty),
            Self::Union(choices) => choices.iter().any(Pattern::may_be_empty),
            Self::Repeat(repetition) => repetition.min == 0 || repetition.inner.may_be_empty(),
            Self::Capture(_, inner) | Self::Reverse(inner) => inner.may_be_empty(),
            Self::Graph(graph) => graph.may_be_empty(),
        }
    }
}

impl Pattern {
    pub(crate) fn new(shape: Operator) -> Self {
        let mut depth = 1;
        let mut children_size = 0usize;
        let mut has_captures = matches!(shape, Operator::Capture(..));
        for child in &shape.children() {
            has_captures |= child.has_captures();
            depth = depth.max(child.depth() + 1);
            children_size = children_size.saturating_add(child.size());
        }
        let size = match &shape {
            Operator::Word(word) => word.len().max(1),
            Operator::Repeat(Repetition { min, max, .. }) => {
                let copies = max.unwrap_or(*min).max(1);
                children_size.saturating_mul(copies as usize)
            }
            _ => children_size.saturating_add(1),
        };
        Self(Arc::new(PatternNode {
            may_be_empty: shape.may_be_empty(),
            shape,
            depth,
            size,
            has_captures,
        }))
    }

    /// The empty word alone.
    #[must_use]
    pub fn epsilon() -> Self {
        Self::new(Operator::Word(Vec::new()))
    }

    /// No word at all.
    #[must_use]
    pub fn never() -> Self {
        Self::new(Operator::Union(Vec::new()))
    }

    /// Any one symbol of the domain.
    #[must_use]
    pub fn any() -> Self {
        Self::new(Operator::Any)
    }

    /// Any one symbol of `set`.
    #[must_use]
    pub fn symbols(set: SymbolSet) -> Self {
        Self::new(Operator::Symbols(set))
    }

    /// Exactly these symbols, in order.
    pub fn word<S: Into<Symbol>>(symbols: impl IntoIterator<Item = S>) -> Self {
        let mut word = Vec::new();
        for symbol in symbols {
            word.push(symbol.into());
        }
        Self::new(Operator::Word(word))
    }

    pub(crate) fn look(look: Look) -> Self {
        Self::new(Operator::Look(look))
    }

    /// Each of `parts`, one after another.
    pub fn sequence(parts: impl IntoIterator<Item = Self>) -> Self {
        Self::new(Operator::Sequence(parts.into_iter().collect_vec()))
    }

    /// Any one of `choices`.
    pub fn union(choices: impl IntoIterator<Item = Self>) -> Self {
        let choices = merge_containments(choices.into_iter().collect_vec());
        Self::new(Operator::Union(choices))
    }

    /// Any one of `choices`, which stay in their order.
    #[doc(hidden)]
    pub fn first_of(choices: Vec<Self>) -> Self {
        Self::new(Operator::Union(choices))
    }

    /// The same words, as a group.
    #[doc(hidden)]
    pub fn captured(self, capture: CaptureId) -> Self {
        Self::new(Operator::Capture(capture, self))
    }

    /// The words in each of `all` and in none of `none`.
    #[doc(hidden)]
    pub fn boolean(mut all: Vec<Self>, none: Vec<Self>) -> Self {
        if all.is_empty() {
            all.push(Self::any().star());
        }
        Self::new(Operator::Boolean {
            all,
            none: merge_containments(none),
        })
    }

    /// The words in every one of `patterns`.
    pub fn intersection(patterns: impl IntoIterator<Item = Self>) -> Self {
        Self::boolean(patterns.into_iter().collect_vec(), Vec::new())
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
        self.repeat_with(min, max, false)
    }

    pub(crate) fn repeat_with(self, min: u32, max: Option<u32>, is_lazy: bool) -> Self {
        if max.is_some_and(|max| max < min) {
            return Self::never();
        }
        Self::new(Operator::Repeat(Repetition {
            inner: self,
            min,
            max,
            is_lazy,
        }))
    }

    /// Any number of repetitions, none included.
    #[must_use]
    pub fn star(self) -> Self {
        self.repeat(0, None)
    }

    /// The words of this pattern, backwards.
    #[must_use]
    pub fn reverse(self) -> Self {
        Self::new(Operator::Reverse(self))
    }

    /// The words that have a part in this pattern.
    #[must_use]
    pub fn contains(self) -> Self {
        Self::sequence(vec![Self::any().star(), self, Self::any().star()])
    }

    /// The `P` of a pattern that has the form of `P.contains()`.
    fn contained(&self) -> Option<&Self> {
        if let Operator::Sequence(parts) = self.shape()
            && let [before, inner, after] = parts.as_slice()
            && before.is_any_star()
            && after.is_any_star()
        {
            return Some(inner);
        }
        None
    }

    /// Whether this has the form of `any().star()`.
    fn is_any_star(&self) -> bool {
        match self.shape() {
            Operator::Repeat(Repetition {
                inner,
                min: 0,
                max: None,
                ..
            }) => matches!(inner.shape(), Operator::Any),
            _ => false,
        }
    }

    /// The words that end where the first match of this pattern does.
    #[must_use]
    pub fn until(self) -> Self {
        let ends_in_match = Self::sequence(vec![Self::any().star(), self]);
        let goes_on = Self::sequence(vec![ends_in_match.clone(), Self::any().repeat(1, None)]);
        ends_in_match.difference(goes_on)
    }

    /// Runs the whole pipeline, from Thompson's construction to minimization.
    ///
    /// # Errors
    /// If a stage would outgrow `limits`.
    pub fn to_dfa(&self, domain: Domain, limits: Limits) -> Result<MinimalDfa, TooLarge> {
        self.thompson(domain, limits)?.to_minimal_dfa(limits)
    }

    /// Whether the pattern holds an anchor or a word boundary.
    #[doc(hidden)]
    pub fn has_assertions(&self) -> bool {
        Self::parts(&[self])
            .iter()
            .any(|part| matches!(part.shape(), Operator::Look(_)))
    }

    pub(crate) fn shape(&self) -> &Operator {
        &self.0.shape
    }

    /// How deep the pattern nests.
    #[doc(hidden)]
    pub fn depth(&self) -> usize {
        self.0.depth
    }

    pub(crate) fn size(&self) -> usize {
        self.0.size
    }

    pub(crate) fn may_be_empty(&self) -> bool {
        self.0.may_be_empty
    }

    #[doc(hidden)]
    pub fn has_captures(&self) -> bool {
        self.0.has_captures
    }

    /// A number that is the same for clones of one pattern, and only for them.
    pub(crate) fn identity(&self) -> usize {
        Arc::as_ptr(&self.0).addr()
    }

    /// Each distinct part of `patterns` once, however often it is shared.
    pub(crate) fn parts<'a>(patterns: &[&'a Self]) -> Vec<&'a Self> {
        let mut seen = Set::new();
        let mut pending = patterns.to_vec();
        let mut parts = Vec::new();
        while let Some(pattern) = pending.pop() {
            let is_shared = Arc::strong_count(&pattern.0) > 1;
            if !is_shared || seen.insert(pattern.identity()) {
                parts.push(pattern);
                pending.append(&mut pattern.shape().children());
            }
        }
        parts
    }
}

/// Rewrites `contains(A) | contains(B) | …` as `contains(A | B | …)`, if there are many such
/// choices.
///
/// The language is the same. But with separate choices, subset construction would keep track of
/// which of them have been seen, and so build exponentially many states.
fn merge_containments(mut choices: Vec<Pattern>) -> Vec<Pattern> {
    const MAX_LEFT_APART: usize = 3;
    let mut contained = Vec::new();
    for choice in &choices {
        if let Some(inner) = choice.contained() {
            contained.push(inner.clone());
        }
    }
    if contained.len() > MAX_LEFT_APART {
        choices.retain(|choice| choice.contained().is_none());
        choices.push(Pattern::new(Operator::Union(contained)).contains());
    }
    choices
}
