//! Thompson's construction: a pattern becomes an ε-NFA, in time linear in its written-out size.
//!
//! `connect(pattern, from, to)` adds paths from `from` to `to` that spell the words of the pattern.
//! The invariant is that it never adds an edge into `from` or out of `to`. The choices of a union
//! can therefore share their ends, which spares most of the textbook's ε-moves.
//!
//! The Boolean operations have no such construction. Their operands are made into DFAs, and the
//! minimal DFA of the product is copied in.

use crate::alphabet::{Alphabet, ClassRange};
use crate::collect::CollectVec;
use crate::context::Context;
use crate::determinize::TRANSITION_COST;
use crate::drawn::Graph;
use crate::epsilon_nfa::{EpsilonNfa, NfaBuilder, NfaLabel};
use crate::gaps::Gaps;
use crate::id::{GroupId, Id, Map, Set, StateId, Tag};
use crate::limits::{Limits, MAX_DEPTH, TooLarge};
use crate::order::Order;
use crate::ordered_nfa::Bound;
use crate::pattern::{Operator, Pattern, Repetition};
use crate::product::Operation;
use crate::symbol::{Domain, Symbol, SymbolSet};
use std::sync::Arc;

/// The words of a union with this many choices share their prefixes. Smaller unions are built as in
/// the textbook, since someone may follow them step by step.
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

/// Builds one ε-NFA in which the pattern at each index accepts with that index as its tag.
///
/// `groups` has the group of each pattern, and each group gets a start state of its own. If it is
/// empty, all the patterns are in one group. Assertions are left on the edges, and the [`Context`]
/// can resolve them.
pub(crate) fn construct(
    patterns: &[&Pattern],
    groups: &[GroupId],
    domain: Domain,
    limits: Limits,
) -> Result<(EpsilonNfa, Context), TooLarge> {
    let (mut construction, context) = Construction::new(patterns, domain, limits)?;
    Ok((construction.build_groups(patterns, groups)?, context))
}

/// A set for each distinct symbol of `words`. It neither sorts nor hashes, because a word list can
/// have a million symbols.
fn singletons(words: &[&[Symbol]]) -> Vec<SymbolSet> {
    let mut seen = Vec::new();
    let mut sets = Vec::new();
    for &word in words {
        for &symbol in word {
            let index = symbol.0 as usize;
            if seen.len() <= index {
                seen.resize(index + 1, false);
            }
            if !seen[index] {
                seen[index] = true;
                sets.push(SymbolSet::range(symbol, symbol));
            }
        }
    }
    sets
}

/// The first eight symbols of `word` packed in a number, which settles most comparisons of words.
fn sort_key(word: &[Symbol]) -> u64 {
    let mut key = 0;
    for index in 0..8 {
        let byte = if index < word.len() {
            word[index].0.min(0xFF)
        } else {
            0
        };
        key = key << 8 | u64::from(byte);
    }
    key
}

pub(crate) struct Construction {
    alphabet: Arc<Alphabet>,
    limits: Limits,
    /// All the classes.
    domain_cover: Vec<ClassRange>,
    /// The classes of each distinct set of symbols.
    covers: Vec<Vec<ClassRange>>,
    /// For each part that is a set of symbols, by its identity, the set's index in `covers`.
    set_of: Map<usize, usize>,
    /// The automaton for each Boolean part, by its identity. A part that is shared or repeated
    /// needs its product only once.
    products: Map<usize, EpsilonNfa>,
    /// Whether the edges must be in the order in which a match tries them.
    pub keeps_order: bool,
    /// The states at which a group starts or ends.
    pub marks: Vec<(StateId, Bound)>,
}

impl Construction {
    /// Finds the alphabet for `patterns`, and what their assertions need to know.
    pub fn new(
        patterns: &[&Pattern],
        domain: Domain,
        limits: Limits,
    ) -> Result<(Self, Context), TooLarge> {
        let mut size = 0usize;
        for pattern in patterns {
            if pattern.depth() > MAX_DEPTH {
                return Err(TooLarge::Depth(MAX_DEPTH));
            }
            size = size.saturating_add(pattern.size());
        }
        limits.check_parts(size)?;

        // The alphabet must tell apart every set, every symbol of a word, and what assertions look
        // at.
        let mut sets = Set::new();
        let mut set_of = Map::new();
        let mut words = Vec::new();
        let mut looks = Vec::new();
        for &part in &Pattern::parts(patterns) {
            match part.shape() {
                Operator::Symbols(set) => {
                    set_of.insert(part.identity(), sets.id(set));
                }
                Operator::Word(word) => words.push(word.as_slice()),
                Operator::Look(look) => looks.push(*look),
                _ => {}
            }
        }
        let context = Context::new(domain, &looks);
        let mut more_sets = context.sets();
        more_sets.append(&mut singletons(&words));
        let mut all_sets = sets.values.to_vec();
        for set in &more_sets {
            all_sets.push(set);
        }
        let alphabet = Alphabet::within(domain, &all_sets, limits)?;

        let construction = Self {
            limits,
            domain_cover: alphabet.cover(&domain.symbols()),
            covers: sets
                .values
                .iter()
                .map(|set| alphabet.cover(set))
                .collect_vec(),
            set_of,
            products: Map::new(),
            keeps_order: false,
            marks: Vec::new(),
            alphabet: Arc::new(alphabet),
        };
        Ok((construction, context))
    }

    pub fn build(&mut self, patterns: &[&Pattern]) -> Result<EpsilonNfa, TooLarge> {
        self.build_groups(patterns, &[])
    }

    fn build_groups(
        &mut self,
        patterns: &[&Pattern],
        groups: &[GroupId],
    ) -> Result<EpsilonNfa, TooLarge> {
        let mut nfa = NfaBuilder::new(&self.alphabet);
        let mut starts = vec![nfa.add_state()];
        for group in groups {
            while starts.len() <= group.index() {
                starts.push(nfa.add_state());
            }
        }
        for (index, pattern) in patterns.iter().enumerate() {
            let group = if groups.is_empty() {
                GroupId(0)
            } else {
                groups[index]
            };
            let end = nfa.add_state();
            nfa.tags[end] = Some(Tag::new(index));
            self.connect(&mut nfa, pattern, starts[group.index()], end)?;
        }
        Ok(nfa.finish(starts))
    }

    pub fn connect(
        &mut self,
        nfa: &mut NfaBuilder,
        pattern: &Pattern,
        from: StateId,
        to: StateId,
    ) -> Result<(), TooLarge> {
        nfa.check_size(self.limits)?;
        match pattern.shape() {
            Operator::Any => connect_classes(nfa, &self.domain_cover, from, to),
            Operator::Symbols(_) => {
                let set = self.set_of.get(&pattern.identity());
                let set = *set.expect("`construct` has numbered every set");
                connect_classes(nfa, &self.covers[set], from, to);
            }
            Operator::Word(word) => self.connect_word(nfa, word, from, to),
            Operator::Look(look) => nfa.add_edge(from, NfaLabel::Look(*look), to),
            Operator::Sequence(parts) => self.connect_sequence(nfa, parts, from, to)?,
            Operator::Union(choices) => self.connect_union(nfa, choices, from, to)?,
            Operator::Repeat(repetition) if self.keeps_order => {
                self.connect_repeat_in_order(nfa, repetition, from, to)?;
            }
            Operator::Repeat(Repetition {
                inner, min, max, ..
            }) => {
                self.connect_repeat(nfa, inner, *min, *max, from, to)?;
            }
            Operator::Capture(capture, inner) => {
                self.connect_capture(nfa, (*capture, inner), from, to)?;
            }
            Operator::Boolean { all, none } => {
                if let Some(known) = self.products.get(&pattern.identity()) {
                    nfa.embed(known, from, to);
                } else {
                    let product = self.product(all, none)?;
                    nfa.embed(&product, from, to);
                    self.products.insert(pattern.identity(), product);
                }
            }
            Operator::Reverse(inner) => nfa.embed(&self.build(&[inner])?.reverse(), from, to),
            Operator::Graph(graph) => self.connect_graph(nfa, graph, from, to)?,
        }
        Ok(())
    }

    /// A word with a symbol from outside the domain gets no path.
    fn connect_word(&self, nfa: &mut NfaBuilder, word: &[Symbol], mut from: StateId, to: StateId) {
        if word.is_empty() {
            nfa.add_edge(from, NfaLabel::Epsilon, to);
        }
        let mut unread = word;
        while let [symbol, rest @ ..] = unread {
            let Some(class) = self.alphabet.class_of(*symbol) else {
                return;
            };
            let next = if rest.is_empty() { to } else { nfa.add_state() };
            nfa.add_edge(from, NfaLabel::class(class), next);
            from = next;
            unread = rest;
        }
    }

    fn connect_union(
        &mut self,
        nfa: &mut NfaBuilder,
        choices: &[Pattern],
        from: StateId,
        to: StateId,
    ) -> Result<(), TooLarge> {
        let shares_prefixes = choices.len() >= LONG_LIST && !self.keeps_order;
        let mut words = Vec::new();
        for choice in choices {
            match choice.shape() {
                Operator::Word(word) if shares_prefixes && !word.is_empty() => {
                    words.push((sort_key(word), word.as_slice()));
                }
                _ => self.connect(nfa, choice, from, to)?,
            }
        }
        words.order();
        self.connect_trie(nfa, &words, from, to);
        Ok(())
    }

    /// Adds sorted, non-empty words as a trie, in which the last symbol of each leads to `to`.
    ///
    /// Since the words are sorted, each shares its longest known prefix with the one before it.
    fn connect_trie(
        &self,
        nfa: &mut NfaBuilder,
        words: &[(u64, &[Symbol])],
        from: StateId,
        to: StateId,
    ) {
        // A stem is a word without its last symbol. `path[n]` is the state after n symbols of it.
        let mut previous_stem: &[Symbol] = &[];
        let mut path = vec![from];
        for &(_, word) in words {
            let (stem, last) = word.split_at(word.len() - 1);
            let comparable = stem.len().min(previous_stem.len());
            let mut shared = 0;
            while shared < comparable && stem[shared] == previous_stem[shared] {
                shared += 1;
            }
            path.truncate(shared + 1);
            for index in shared..stem.len() {
                path.push(nfa.add_state());
                self.connect_word(nfa, &[stem[index]], path[index], path[index + 1]);
            }
            self.connect_word(nfa, last, path[stem.len()], to);
            previous_stem = stem;
        }
    }

    fn connect_sequence(
        &mut self,
        nfa: &mut NfaBuilder,
        parts: &[Pattern],
        mut from: StateId,
        to: StateId,
    ) -> Result<(), TooLarge> {
        let [earlier @ .., last] = parts else {
            nfa.add_edge(from, NfaLabel::Epsilon, to);
            return Ok(());
        };
        for part in earlier {
            let next = nfa.add_state();
            self.connect(nfa, part, from, next)?;
            from = next;
        }
        self.connect(nfa, last, from, to)
    }

    fn connect_repeat(
        &mut self,
        nfa: &mut NfaBuilder,
        inner: &Pattern,
        min: u32,
        max: Option<u32>,
        mut from: StateId,
        to: StateId,
    ) -> Result<(), TooLarge> {
        // Without an upper bound, the loop also serves as the last copy that is required.
        let copies = max.unwrap_or(min.saturating_sub(1));
        for count in 0..copies {
            if count >= min {
                nfa.add_edge(from, NfaLabel::Epsilon, to);
            }
            let next = nfa.add_state();
            self.connect(nfa, inner, from, next)?;
            from = next;
        }
        if max.is_none() {
            let loop_start = nfa.add_state();
            let loop_end = nfa.add_state();
            nfa.add_edge(from, NfaLabel::Epsilon, loop_start);
            self.connect(nfa, inner, loop_start, loop_end)?;
            nfa.add_edge(loop_end, NfaLabel::Epsilon, loop_start);
            from = if min == 0 { loop_start } else { loop_end };
        }
        nfa.add_edge(from, NfaLabel::Epsilon, to);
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
            nfa.add_edge(from, NfaLabel::Epsilon, copy[start]);
        }
        for &state in &graph.accepting {
            nfa.add_edge(copy[state], NfaLabel::Epsilon, to);
        }
        for (source, label, target) in &graph.edges {
            self.connect(nfa, label, copy[*source], copy[*target])?;
        }
        Ok(())
    }

    /// An automaton for the words that are in each of `all` and in none of `none`.
    fn product(&mut self, all: &[Pattern], none: &[Pattern]) -> Result<EpsilonNfa, TooLarge> {
        let mut operands = Vec::new();
        for pattern in all {
            operands.push(self.build(&[pattern])?);
        }
        if !none.is_empty() {
            // With one automaton for all of them, a long list costs one product, not one each.
            operands.push(self.build(&none.iter().collect_vec())?);
        }

        let limits = self.limits;
        let gaps = Gaps::new(&operands);
        let mut result = gaps.to_dfa(&operands[0], limits)?;
        // Each product is within the limits, but a long chain of them need not be.
        let mut budget = limits.budget(0, 0);
        for (index, operand) in operands[1..].iter().enumerate() {
            let operation = if index + 1 < all.len() {
                Operation::Intersection
            } else {
                Operation::Difference
            };
            budget.spend(result.transitions.items().len() * TRANSITION_COST)?;
            let operand = gaps.to_dfa(operand, limits)?;
            result = result.product(&operand, operation, limits)?.minimize();
        }
        Ok(gaps.unmark(&result))
    }
}

fn connect_classes(nfa: &mut NfaBuilder, cover: &[ClassRange], from: StateId, to: StateId) {
    for &classes in cover {
        nfa.add_edge(from, NfaLabel::Classes(classes), to);
    }
}
