//! The stages of the pipeline as diagrams, in the user's names.

use super::diagram::{Diagram, Kind, Move, State};
use super::symbols::Symbols;
use crate::automata::id::{Id, IdVec, ids};
use crate::automata::{Dfa, Limits, StateId, TooLarge};
use crate::compile::Language;

/// A longer name for a set of states helps nobody.
const LONGEST_NAME: usize = 40;

pub(super) struct Stages<'a> {
    pub language: &'a Language,
    pub nfa: Diagram,
    /// Whether the user named some state.
    pub is_drawn: bool,
    /// For each state of the pipeline's ε-NFA, the diagram's.
    shown: IdVec<StateId, Option<StateId>>,
    /// The states that do more than pass ε-moves on, or that the user named.
    kept: Vec<StateId>,
}

impl<'a> Stages<'a> {
    pub fn new(language: &'a Language, symbols: &Symbols) -> Self {
        let source = language.epsilon_nfa();
        let state = |state| State {
            name: source.name(state).unwrap_or_default().into(),
            start: source.starts().contains(&state),
            accepting: source.is_accepting(state),
            output: None,
            moves: source.moves(state).into_iter().map(|(class, to)| Move { class, to, output: None }).collect(),
        };
        let mut whole = Diagram {
            kind: Kind::Acceptor,
            symbols: symbols.clone(),
            alphabet: language.dfa().alphabet.clone(),
            states: ids(source.state_count()).map(state).collect(),
            outputs: Vec::new(),
        };
        let is_drawn = whole.states.iter().any(|state| !state.name.is_empty());
        let order = if is_drawn { unwrap(&mut whole) } else { whole.reachable() };
        let mut shown = IdVec::filled(None, whole.states.len());
        let (mut kept, mut unnamed) = (Vec::new(), 0..);
        for (&old, new) in order.iter().zip(ids(order.len())) {
            shown[old] = Some(new);
            let state = &mut whole.states[old];
            if !state.name.is_empty()
                || state.start
                || state.accepting
                || state.moves.iter().any(|next| next.class.is_some())
            {
                kept.push(new);
            }
            if state.name.is_empty() {
                state.name = format!("{}{}", if is_drawn { "n" } else { "q" }, unnamed.next().unwrap_or(0));
            }
        }
        Self { language, nfa: whole.restricted(&order), is_drawn, shown, kept }
    }

    /// The textbook's ε-free NFA: a move takes the closure both before and after its symbol.
    pub fn epsilon_free(&self, limits: Limits) -> Result<Diagram, TooLarge> {
        let nfa = &self.nfa;
        let mut budget = limits.budget(nfa.states.len(), nfa.moves().count());
        let mut closures = IdVec::new();
        for state in nfa.states.ids() {
            let closure = nfa.closure(&[state]);
            budget.spend(closure.len() * 4)?;
            let _: StateId = closures.push(closure);
        }
        let mut states = nfa.states.clone();
        for &id in &self.kept {
            let state = &mut states[id];
            state.moves.clear();
            for &member in &closures[id] {
                state.accepting |= nfa.states[member].accepting;
                for next in nfa.states[member].moves.iter().filter(|next| next.class.is_some()) {
                    budget.spend(closures[next.to].len() * 4)?;
                    state.moves.extend(closures[next.to].iter().map(|&to| Move { to, ..*next }));
                }
            }
        }
        let free = nfa.with_states(states).restricted(&self.kept);
        Ok(if self.is_drawn { free } else { free.restricted(&sorted(free.reachable())) })
    }

    /// A set of the pipeline's NFA states, as states of the diagram.
    pub fn in_diagram(&self, states: &[StateId]) -> Vec<StateId> {
        sorted(states.iter().filter_map(|&state| self.shown[state]).collect())
    }

    /// The set that each state of the DFA stands for.
    pub fn subsets(&self) -> IdVec<StateId, Vec<StateId>> {
        self.first_subsets(self.language.dfa().state_count())
    }

    /// If the user drew a DFA, the state of it that each state of the pipeline's is.
    pub fn origins(&self) -> Option<IdVec<StateId, StateId>> {
        let is_given = self.is_drawn && self.nfa.is_deterministic();
        is_given.then(|| self.subsets().iter().map(|subset| subset.first().copied()).collect())?
    }

    /// Whether subsets leave out some states of the ε-NFA.
    pub fn hides_states(&self) -> bool {
        self.kept.len() < self.nfa.states.len()
    }

    pub fn first_subsets(&self, count: usize) -> IdVec<StateId, Vec<StateId>> {
        let (nfa, dfa) = (self.language.nfa(), self.language.dfa());
        let mut subsets = IdVec::filled(Vec::new(), count);
        subsets[dfa.start()] = nfa.starts().to_vec();
        // A state is numbered after the one from which it was found.
        for state in dfa.states().take(count) {
            for next in &dfa.transitions[state] {
                if subsets.get(next.to.index()).is_some_and(Vec::is_empty) {
                    subsets[next.to] = nfa.step(&subsets[state], dfa.alphabet.least(next.class));
                }
            }
        }
        subsets.iter().map(|subset| self.in_diagram(subset)).collect()
    }

    fn diagram(&self, dfa: &Dfa, names: &IdVec<StateId, String>) -> Diagram {
        let state = |state| State {
            name: names[state].clone(),
            start: state == dfa.start(),
            accepting: dfa.is_accepting(state),
            output: None,
            moves: dfa.transitions[state]
                .iter()
                .map(|next| Move { class: Some(next.class), to: next.to, output: None })
                .collect(),
        };
        self.nfa.with_states(dfa.states().map(state).collect())
    }

    /// The result of subset construction. Sets of the user's states are their own names, unless
    /// `lettered` ones are wanted.
    pub fn dfa(&self, lettered: bool) -> Diagram {
        let dfa = self.language.dfa();
        let names = if let Some(origins) = self.origins() {
            Some(origins.iter().map(|&origin| self.nfa.states[origin].name.clone()).collect())
        } else if lettered {
            Some(dfa.states().map(|state| letters(state.index())).collect())
        } else {
            self.is_drawn.then(|| self.subsets().iter().map(|subset| self.nfa.set(subset)).collect()).filter(are_short)
        };
        self.diagram(dfa, &names.unwrap_or_else(|| numbers(dfa)))
    }

    /// For each state of the DFA, the minimal one's. A dead state has none.
    pub fn merged(&self) -> IdVec<StateId, Option<StateId>> {
        let (dfa, minimal) = (self.language.dfa(), self.language.minimal());
        let mut merged = IdVec::filled(None, dfa.state_count());
        merged[dfa.start()] = Some(minimal.start());
        for state in dfa.states() {
            // The start of the empty language stays, though it is dead.
            for next in dfa.transitions[state].iter().filter(|next| next.to != dfa.start()) {
                merged[next.to] = merged[state].and_then(|from| minimal.step_class(from, next.class));
            }
        }
        merged
    }

    /// The minimal DFA, whose states are named for those of `dfa` that they merge.
    pub fn minimal(&self, dfa: &Diagram, lettered: bool) -> Diagram {
        let minimal = self.language.minimal();
        let mut members = IdVec::filled(Vec::new(), minimal.state_count());
        for (state, merged) in self.merged().entries() {
            merged.iter().for_each(|&merged| members[merged].push(state));
        }
        let names = members.iter().map(|members: &Vec<_>| merged_name(dfa, members)).collect();
        self.diagram(minimal, &if self.is_drawn || lettered { names } else { numbers(minimal) })
    }

    /// The minimal DFA as `convert` writes it.
    pub fn plain_minimal(&self) -> Diagram {
        let minimal = self.language.minimal();
        if self.is_drawn { self.minimal(&self.dfa(false), false) } else { self.diagram(minimal, &numbers(minimal)) }
    }
}

/// The states of the ε-NFA, without the start and the end that only frame a drawn automaton.
pub(super) fn nfa_state_count(language: &Language, symbols: &Symbols) -> usize {
    let nfa = language.epsilon_nfa();
    let is_drawn = ids(nfa.state_count()).any(|state| nfa.name(state).is_some());
    if is_drawn { Stages::new(language, symbols).nfa.states.len() } else { nfa.state_count() }
}

pub(super) fn sorted(mut states: Vec<StateId>) -> Vec<StateId> {
    states.sort_unstable();
    states
}

fn numbers(dfa: &Dfa) -> IdVec<StateId, String> {
    dfa.states().map(|state| format!("q{}", state.index())).collect()
}

fn are_short(names: &IdVec<StateId, String>) -> bool {
    names.iter().all(|name| name.chars().count() <= LONGEST_NAME)
}

/// `A` to `Z`, then `AA`.
fn letters(index: usize) -> String {
    let last = char::from(b'A' + (index % 26) as u8);
    if index < 26 { last.into() } else { format!("{}{last}", letters(index / 26 - 1)) }
}

/// The set of the members' names, or the first of them where that would not be legible.
pub(super) fn merged_name(diagram: &Diagram, members: &[StateId]) -> String {
    let (set, first) = (diagram.set(members), &diagram.states[members[0]].name);
    if members.len() == 1 || set.chars().count() > LONGEST_NAME || set.matches('{').count() > 1 {
        first.clone()
    } else {
        set
    }
}

/// Thompson's construction puts a start before a drawn automaton and an end after it. This gives
/// their roles back to the user's states, and returns the states that remain.
fn unwrap(diagram: &mut Diagram) -> Vec<StateId> {
    let mut remains = IdVec::filled(true, diagram.states.len());
    for id in diagram.those(|state| state.name.is_empty() && state.start != state.accepting) {
        let state = diagram.states[id].clone();
        let is_named = |other: StateId| !diagram.states[other].name.is_empty();
        let sources: Vec<_> = (diagram.states.entries())
            .flat_map(|(from, source)| {
                source.moves.iter().filter(|next| next.to == id).map(move |next| (from, next.class))
            })
            .collect();
        if state.start
            && sources.is_empty()
            && !state.moves.is_empty()
            && state.moves.iter().all(|next| next.class.is_none() && is_named(next.to))
        {
            state.moves.iter().for_each(|next| diagram.states[next.to].start = true);
            remains[id] = false;
        } else if state.accepting
            && state.moves.is_empty()
            && sources.iter().all(|&(from, class)| class.is_none() && is_named(from))
        {
            sources.iter().for_each(|&(from, _)| diagram.states[from].accepting = true);
            remains[id] = false;
        }
    }
    remains.ids().filter(|&state| remains[state]).collect()
}
