//! Thompson's construction: a pattern becomes an ε-NFA, in time linear in its written-out size.
//!
//! `connect(pattern, from, to)` adds paths that spell the pattern, and never an edge into `from` or
//! out of `to`. Choices can therefore share their ends, which spares most of the usual ε-moves.
//! The Boolean operations have no such construction: their operands go through the pipeline, and
//! the minimal DFA of the product is copied in.

use super::alphabet::{Alphabet, ClassRange};
use super::context::Context;
use super::determinize::TRANSITION_COST;
use super::epsilon_nfa::{EpsilonNfa, Label, NfaBuilder};
use super::gaps::Gaps;
use super::id::{GroupId, Id, IdVec, Numbering, StateId, Tag};
use super::limits::{Limits, MAX_DEPTH, TooLarge};
use super::order::Order;
use super::pattern::{Graph, Pattern, Shape};
use super::product::Operation;
use super::symbol::{Domain, Symbol, SymbolSet};
use std::collections::HashMap;
use std::rc::Rc;
use std::sync::Arc;

/// A union of this many choices is a list, which nobody reads step by step.
const LONG_LIST: usize = 64;

impl Pattern {
    /// Builds an ε-NFA for the whole words of this pattern.
    ///
    /// # Errors
    /// If the pattern, or a DFA for one of its Boolean operations, outgrows `limits`.
    pub fn thompson(&self, domain: Domain, limits: Limits) -> Result<EpsilonNfa, TooLarge> {
        let (nfa, context) = construct(&[self], &[], domain, limits)?;
        context.resolve_whole(nfa, limits)
    }
}

/// One ε-NFA in which the pattern at each index accepts with that index as its tag. Its assertions
/// are still open, and come with the context that resolves them. Each of `groups`, which go with
/// the patterns or are empty, has its own start.
pub(super) fn construct(
    patterns: &[&Pattern],
    groups: &[GroupId],
    domain: Domain,
    limits: Limits,
) -> Result<(EpsilonNfa, Context), TooLarge> {
    if patterns.iter().any(|pattern| pattern.depth() > MAX_DEPTH) {
        return Err(TooLarge::Depth(MAX_DEPTH));
    }
    limits.check_parts(
        patterns
            .iter()
            .fold(0, |sum, pattern| pattern.size().saturating_add(sum)),
    )?;

    let (mut sets, mut cover_of) = (Numbering::<usize, _>::new(), HashMap::new());
    let mut symbols = Vec::new();
    let mut looks = Vec::new();
    for shape in Pattern::parts(patterns) {
        match shape {
            Shape::Symbols(set) => drop(cover_of.insert(std::ptr::from_ref(set), sets.id(set))),
            Shape::Word(word) => symbols.extend(word.iter().map(|symbol| symbol.0)),
            Shape::Look(look) => looks.push(*look),
            _ => {}
        }
    }
    let context = Context::new(domain, &looks);
    let mut more = context.sets();
    more.extend(distinct(&symbols).map(|symbol| SymbolSet::range(symbol, symbol)));
    let alphabet = Alphabet::within(
        domain,
        &sets.values.iter().copied().chain(&more).collect::<Vec<_>>(),
        limits,
    )?;
    let covers = sets.values.iter().map(|set| alphabet.cover(set)).collect();

    let whole = alphabet.cover(&domain.symbols());
    let mut construction = Construction {
        alphabet: Arc::new(alphabet),
        limits,
        whole,
        covers,
        cover_of,
        products: HashMap::new(),
    };
    Ok((construction.build_groups(patterns, groups)?, context))
}

/// The start of `word` as a number, which settles most comparisons without a look at the word.
fn sort_key(word: &[Symbol]) -> u64 {
    (0..8).fold(0, |key, index| {
        key << 8
            | word
                .get(index)
                .map_or(0, |symbol| symbol.0.min(0xFF).into())
    })
}

/// Each symbol once, in time linear in their number: a word list has a million.
fn distinct(symbols: &[u32]) -> impl Iterator<Item = Symbol> {
    let mut seen = vec![false; symbols.iter().max().map_or(0, |&max| max as usize + 1)];
    symbols
        .iter()
        .filter(move |&&symbol| !std::mem::replace(&mut seen[symbol as usize], true))
        .map(|&symbol| Symbol(symbol))
}

struct Construction {
    alphabet: Arc<Alphabet>,
    limits: Limits,
    /// The classes of the domain, and of each distinct set.
    whole: Vec<ClassRange>,
    covers: Vec<Vec<ClassRange>>,
    cover_of: HashMap<*const SymbolSet, usize>,
    /// A shared or repeated part needs its product only once.
    products: HashMap<*const (), Rc<EpsilonNfa>>,
}

impl Construction {
    fn build(&mut self, patterns: &[&Pattern]) -> Result<EpsilonNfa, TooLarge> {
        self.build_groups(patterns, &[])
    }

    fn build_groups(
        &mut self,
        patterns: &[&Pattern],
        groups: &[GroupId],
    ) -> Result<EpsilonNfa, TooLarge> {
        let mut nfa = NfaBuilder::new(&self.alphabet);
        let starts = nfa.add_states(groups.iter().max().map_or(0, |last| last.index()) + 1);
        for (index, pattern) in patterns.iter().enumerate() {
            let end = nfa.add_state();
            nfa.tags[end] = Some(Tag::new(index));
            self.connect(
                &mut nfa,
                pattern,
                starts[StateId::new(groups.get(index).map_or(0, |group| group.index()))],
                end,
            )?;
        }
        Ok(nfa.finish(starts.to_vec()))
    }

    fn connect(
        &mut self,
        nfa: &mut NfaBuilder,
        pattern: &Pattern,
        from: StateId,
        to: StateId,
    ) -> Result<(), TooLarge> {
        self.limits.check_parts(nfa.edge_count() / 2)?;
        match pattern.shape() {
            Shape::Any => connect_classes(nfa, &self.whole, from, to),
            Shape::Symbols(set) => {
                connect_classes(
                    nfa,
                    &self.covers[self.cover_of[&std::ptr::from_ref(set)]],
                    from,
                    to,
                );
            }
            Shape::Word(word) => self.connect_word(nfa, word, from, to),
            Shape::Look(look) => nfa.add_edge(from, Label::Look(*look), to),
            Shape::Sequence(parts) => self.connect_sequence(nfa, parts, from, to)?,
            Shape::Union(choices) => self.connect_union(nfa, choices, from, to)?,
            Shape::Repeat { inner, min, max } => {
                self.connect_repeat(nfa, inner, (*min, *max), from, to)?
            }
            Shape::Boolean { all, none } => {
                embed(nfa, &*self.product(pattern, all, none)?, from, to)
            }
            Shape::Reverse(inner) => self.connect_reverse(nfa, inner, from, to)?,
            Shape::Graph(graph) => self.connect_graph(nfa, graph, from, to)?,
        }
        Ok(())
    }

    fn connect_word(&self, nfa: &mut NfaBuilder, word: &[Symbol], mut from: StateId, to: StateId) {
        if word.is_empty() {
            nfa.add_edge(from, Label::Epsilon, to);
        }
        for (index, &symbol) in word.iter().enumerate() {
            let Some(class) = self.alphabet.class_of(symbol) else {
                return;
            };
            let next = if index + 1 == word.len() {
                to
            } else {
                nfa.add_state()
            };
            nfa.add_edge(from, Label::Classes(ClassRange::one(class)), next);
            from = next;
        }
    }

    /// The words of a long list share their prefixes. In order, they also keep each subset close in
    /// memory.
    fn connect_union(
        &mut self,
        nfa: &mut NfaBuilder,
        choices: &[Pattern],
        from: StateId,
        to: StateId,
    ) -> Result<(), TooLarge> {
        let mut words: Vec<(u64, &[Symbol])> = Vec::new();
        for choice in choices {
            match choice.shape() {
                Shape::Word(word) if choices.len() >= LONG_LIST && !word.is_empty() => {
                    words.push((sort_key(word), word));
                }
                _ => self.connect(nfa, choice, from, to)?,
            }
        }
        words.order();
        // The state after each prefix of the last word, but for the whole of it.
        let (mut last, mut path): (&[Symbol], _) = (&[], vec![from]);
        for (_, word) in words {
            let stem = &word[..word.len() - 1];
            path.truncate(stem.iter().zip(last).take_while(|(a, b)| a == b).count() + 1);
            for index in path.len() - 1..stem.len() {
                path.push(nfa.add_state());
                self.connect_word(nfa, &stem[index..=index], path[index], path[index + 1]);
            }
            self.connect_word(nfa, &word[stem.len()..], path[stem.len()], to);
            last = stem;
        }
        Ok(())
    }

    fn connect_sequence(
        &mut self,
        nfa: &mut NfaBuilder,
        parts: &[Pattern],
        mut from: StateId,
        to: StateId,
    ) -> Result<(), TooLarge> {
        if parts.is_empty() {
            nfa.add_edge(from, Label::Epsilon, to);
        }
        for (index, part) in parts.iter().enumerate() {
            let next = if index + 1 == parts.len() {
                to
            } else {
                nfa.add_state()
            };
            self.connect(nfa, part, from, next)?;
            from = next;
        }
        Ok(())
    }

    fn connect_repeat(
        &mut self,
        nfa: &mut NfaBuilder,
        inner: &Pattern,
        (min, max): (u32, Option<u32>),
        mut from: StateId,
        to: StateId,
    ) -> Result<(), TooLarge> {
        // Without an upper bound, the last copy that is required is also the loop.
        for count in 0..max.unwrap_or(min.saturating_sub(1)) {
            if count >= min {
                nfa.add_edge(from, Label::Epsilon, to);
            }
            let next = nfa.add_state();
            self.connect(nfa, inner, from, next)?;
            from = next;
        }
        if max.is_none() {
            let (head, tail) = (nfa.add_state(), nfa.add_state());
            nfa.add_edge(from, Label::Epsilon, head);
            self.connect(nfa, inner, head, tail)?;
            nfa.add_edge(tail, Label::Epsilon, head);
            from = if min == 0 { head } else { tail };
        }
        nfa.add_edge(from, Label::Epsilon, to);
        Ok(())
    }

    fn connect_reverse(
        &mut self,
        nfa: &mut NfaBuilder,
        inner: &Pattern,
        from: StateId,
        to: StateId,
    ) -> Result<(), TooLarge> {
        embed(nfa, &self.build(&[inner])?.reverse(), from, to);
        Ok(())
    }

    fn connect_graph(
        &mut self,
        nfa: &mut NfaBuilder,
        graph: &Graph,
        from: StateId,
        to: StateId,
    ) -> Result<(), TooLarge> {
        let copy = nfa.add_states(graph.names.len());
        for (state, name) in graph.names.entries() {
            nfa.names[copy[state]].clone_from(name);
        }
        for &start in &graph.starts {
            nfa.add_edge(from, Label::Epsilon, copy[start]);
        }
        for &state in &graph.accepting {
            nfa.add_edge(copy[state], Label::Epsilon, to);
        }
        for (source, label, target) in &graph.edges {
            self.connect(nfa, label, copy[*source], copy[*target])?;
        }
        Ok(())
    }

    fn product(
        &mut self,
        pattern: &Pattern,
        all: &[Pattern],
        none: &[Pattern],
    ) -> Result<Rc<EpsilonNfa>, TooLarge> {
        if let Some(known) = self.products.get(&pattern.identity()) {
            return Ok(known.clone());
        }
        let mut operands = Vec::new();
        for operand in all {
            operands.push(self.build(&[operand])?);
        }
        // One automaton for all that is taken away: a long list costs one product, not one each.
        let excluded = (!none.is_empty())
            .then(|| self.build(&none.iter().collect::<Vec<_>>()))
            .transpose()?;
        let product = Rc::new(combine(operands, excluded, self.limits)?);
        self.products.insert(pattern.identity(), product.clone());
        Ok(product)
    }
}

fn connect_classes(nfa: &mut NfaBuilder, cover: &[ClassRange], from: StateId, to: StateId) {
    for &classes in cover {
        nfa.add_edge(from, Label::Classes(classes), to);
    }
}

fn combine(
    operands: Vec<EpsilonNfa>,
    excluded: Option<EpsilonNfa>,
    limits: Limits,
) -> Result<EpsilonNfa, TooLarge> {
    let gaps = Gaps::new(operands.iter().chain(&excluded).flat_map(EpsilonNfa::looks));
    let to_dfa = |nfa| {
        Ok(gaps
            .mark(nfa, limits)?
            .eliminate_epsilon(limits)?
            .determinize(limits)?
            .minimize())
    };
    let mut operands = operands.into_iter();
    let mut result = to_dfa(operands.next().expect("a Boolean pattern has an operand"))?;
    let rest = operands
        .map(|nfa| (nfa, Operation::Intersection))
        .chain(excluded.map(|nfa| (nfa, Operation::Difference)));
    // Each product is within the limits, but a long chain of them need not be.
    let mut budget = limits.budget(0, 0);
    for (nfa, operation) in rest {
        budget.spend(result.transitions.items().len() * TRANSITION_COST)?;
        result = result
            .product(&*to_dfa(nfa)?, operation, limits)?
            .minimize();
    }
    Ok(gaps.unmark(&result))
}

/// Copies `part` in between `from` and `to`.
pub(super) fn embed(nfa: &mut NfaBuilder, part: &EpsilonNfa, from: StateId, to: StateId) {
    let copy: IdVec<StateId, _> = nfa.add_states(part.state_count());
    for &start in &part.starts {
        nfa.add_edge(from, Label::Epsilon, copy[start]);
    }
    for (state, tag) in part.tags.entries() {
        for edge in &part.edges[state] {
            nfa.add_edge(copy[state], edge.label, copy[edge.to]);
        }
        if tag.is_some() {
            nfa.add_edge(copy[state], Label::Epsilon, to);
        }
    }
}
