//! The stages from an ε-NFA to its minimal DFA as diagrams, in the user's names.

use super::diagram::{Diagram, DiagramKind, DiagramMove, DiagramState, LONGEST_SET_NAME, sorted};
use super::errors::too_large;
use super::frame::{has_user_names, is_named, remove_frame};
use super::symbols::Symbols;
use dfagen_core::Language;
use dfagen_syntax::error::{Error, ErrorKind};
use dfagen_theory::id::{Id, IdVec, ids};
use dfagen_theory::{Dfa, Limits, StateId};

/// The most states and moves of a diagram. It takes ten times the room of its automaton.
const MAX_PARTS: usize = 3_000_000;

/// How the states of a DFA are named, where they are not the user's own.
#[derive(Clone, Copy, PartialEq)]
pub enum StateNaming {
    /// `A`, `B` and so on, as on a board.
    Letters,
    /// By their sets of the user's states, or else by numbers.
    Sets,
}

pub struct StageDiagrams<'a> {
    pub language: &'a Language,
    pub nfa: Diagram,
    /// Whether the user named some state.
    pub has_user_names: bool,
    /// For each state of the language's ε-NFA, its state in `nfa`, if it is shown.
    shown: IdVec<StateId, Option<StateId>>,
    /// The states that do more than pass ε-moves on, or that the user named.
    kept: Vec<StateId>,
}

impl<'a> StageDiagrams<'a> {
    pub fn new(language: &'a Language, symbols: &Symbols) -> Result<Self, Error> {
        let source = language.epsilon_nfa();
        let mut whole = of_epsilon_nfa(language, symbols)?;
        let has_user_names = has_user_names(source);
        let order = if has_user_names {
            remove_frame(&mut whole, source)
        } else {
            whole.reachable()
        };
        let prefix = if has_user_names { 'n' } else { 'q' };
        let mut shown = IdVec::filled(None, whole.states.len());
        let mut kept = Vec::new();
        let mut unnamed = 0;
        for (&old, new) in order.iter().zip(ids(order.len())) {
            shown[old] = Some(new);
            let state = &mut whole.states[old];
            let reads = state.moves.iter().any(|next| next.class.is_some());
            if is_named(source, old) || state.start || state.accepting || reads {
                kept.push(new);
            }
            if !is_named(source, old) {
                state.name = format!("{prefix}{unnamed}");
                unnamed += 1;
            }
        }
        Ok(Self {
            language,
            nfa: whole.restricted(&order),
            has_user_names,
            shown,
            kept,
        })
    }

    /// The textbook's ε-free NFA: a move takes the closure both before and after its symbol.
    pub fn epsilon_free(&self, limits: Limits) -> Result<Diagram, Error> {
        let nfa = &self.nfa;
        let mut budget = limits.budget(nfa.states.len(), nfa.moves().count());
        let mut closures: IdVec<StateId, _> = IdVec::new();
        for state in nfa.states.ids() {
            let closure = nfa.epsilon_closure(&[state]);
            let cost = |&member: &StateId| 4 + nfa.states[member].moves.len() / 4;
            let cost = closure.iter().map(cost).sum();
            budget.spend(cost).map_err(too_large)?;
            closures.push(closure);
        }
        let mut states = nfa.states.clone();
        let mut parts = 0;
        for &id in &self.kept {
            let state = &mut states[id];
            state.moves.clear();
            for member in closures[id].iter().map(|&member| &nfa.states[member]) {
                state.accepting |= member.accepting;
                for next in member.moves.iter().filter(|next| next.class.is_some()) {
                    let targets = &closures[next.to];
                    budget.spend(targets.len() * 4).map_err(too_large)?;
                    let moves = targets.iter().map(|&to| DiagramMove { to, ..*next });
                    state.moves.extend(moves);
                }
            }
            state.moves.sort_unstable();
            state.moves.dedup();
            state.moves.shrink_to_fit();
            parts += state.moves.len();
            check_parts(parts)?;
        }
        let free = nfa.with_states(states).restricted(&self.kept);
        Ok(if self.has_user_names {
            free
        } else {
            free.restricted(&sorted(free.reachable()))
        })
    }

    /// A set of states of the language's NFA, as states of the diagram.
    fn in_diagram(&self, states: &[StateId]) -> Vec<StateId> {
        sorted(
            states
                .iter()
                .filter_map(|&state| self.shown[state])
                .collect(),
        )
    }

    /// The set that each state of the DFA stands for.
    fn subsets(&self) -> IdVec<StateId, Vec<StateId>> {
        self.first_subsets(self.language.dfa().state_count())
    }

    /// If the user wrote a DFA, the state of it that each state of the language's DFA comes from.
    pub fn origins(&self) -> Option<IdVec<StateId, StateId>> {
        if !self.is_users_dfa() {
            return None;
        }
        self.subsets()
            .iter()
            .map(|subset| subset.first().copied())
            .collect()
    }

    /// Whether the user wrote the automaton state by state, and it is deterministic.
    pub fn is_users_dfa(&self) -> bool {
        self.has_user_names && self.nfa.is_deterministic()
    }

    /// Whether subsets leave out some states of the ε-NFA.
    pub fn hides_states(&self) -> bool {
        self.kept.len() < self.nfa.states.len()
    }

    /// The set that each of the first `count` states of the DFA stands for.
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
        subsets
            .iter()
            .map(|subset| self.in_diagram(subset))
            .collect()
    }

    /// The result of subset construction.
    pub fn dfa(&self, naming: StateNaming) -> Diagram {
        let dfa = self.language.dfa();
        let names = if let Some(origins) = self.origins() {
            let name = |&origin: &StateId| self.nfa.states[origin].name.clone();
            origins.iter().map(name).collect()
        } else if naming == StateNaming::Letters {
            dfa.states().map(|state| letters(state.index())).collect()
        } else {
            self.subset_names().unwrap_or_else(|| numbers(dfa))
        };
        of_dfa(dfa, &self.nfa.symbols, &names)
    }

    /// The subsets as names, if their members are the user's states and none is too long.
    fn subset_names(&self) -> Option<IdVec<StateId, String>> {
        if !self.has_user_names {
            return None;
        }
        let name = |subset: &Vec<StateId>| {
            let name = self.nfa.set_name(subset);
            (name.chars().count() <= LONGEST_SET_NAME).then_some(name)
        };
        self.subsets().iter().map(name).collect()
    }

    /// For each state of the DFA, the state of the minimal DFA that it becomes. A dead state has
    /// none.
    pub fn merged(&self) -> IdVec<StateId, Option<StateId>> {
        let (dfa, minimal) = (self.language.dfa(), self.language.minimal());
        let mut merged = IdVec::filled(None, dfa.state_count());
        merged[dfa.start()] = Some(minimal.start());
        for state in dfa.states() {
            // The start of the empty language stays, though it is dead.
            for next in dfa.transitions[state]
                .iter()
                .filter(|next| next.to != dfa.start())
            {
                merged[next.to] =
                    merged[state].and_then(|from| minimal.step_class(from, next.class));
            }
        }
        merged
    }

    /// The minimal DFA, whose states are named for those of `dfa` that they merge.
    pub fn minimal(&self, dfa: &Diagram) -> Diagram {
        let minimal = self.language.minimal();
        let mut blocks = IdVec::filled(Vec::new(), minimal.state_count());
        for (state, merged) in self.merged().entries() {
            if let Some(merged) = *merged {
                blocks[merged].push(state);
            }
        }
        let names = blocks.iter().map(|block| dfa.merged_name(block)).collect();
        of_dfa(minimal, &self.nfa.symbols, &names)
    }
}

/// The minimal DFA as `convert` writes it.
pub fn minimal(language: &Language, symbols: &Symbols) -> Result<Diagram, Error> {
    if has_user_names(language.epsilon_nfa()) {
        let stages = StageDiagrams::new(language, symbols)?;
        return Ok(stages.minimal(&stages.dfa(StateNaming::Sets)));
    }
    check_size(language.minimal())?;
    Ok(of_dfa(
        language.minimal(),
        symbols,
        &numbers(language.minimal()),
    ))
}

fn check_size(dfa: &Dfa) -> Result<(), Error> {
    check_parts(dfa.state_count() + dfa.transitions.items().len())
}

fn check_parts(parts: usize) -> Result<(), Error> {
    if parts <= MAX_PARTS {
        return Ok(());
    }
    let message = format!(
        "the automaton is too large to show or to write: \
         it has more than {MAX_PARTS} states and moves"
    );
    Err(Error::new(
        ErrorKind::TooLarge,
        message,
        Some("`info`, `match`, `equiv` and `gen` have no such limit".into()),
    ))
}

/// All the states of the language's ε-NFA. Those that the user did not name have no name yet.
fn of_epsilon_nfa(language: &Language, symbols: &Symbols) -> Result<Diagram, Error> {
    let nfa = language.epsilon_nfa();
    let mut parts = nfa.state_count();
    for state in ids(nfa.state_count()) {
        parts += nfa.moves(state).len();
        check_parts(parts)?;
    }
    check_size(language.dfa())?;
    let plain_move = |(class, to)| DiagramMove {
        class,
        to,
        output: None,
    };
    let state = |state| DiagramState {
        name: nfa.name(state).unwrap_or_default().into(),
        start: nfa.starts().contains(&state),
        accepting: nfa.is_accepting(state),
        output: None,
        moves: nfa.moves(state).into_iter().map(plain_move).collect(),
    };
    Ok(acceptor(
        language.dfa(),
        symbols,
        ids(nfa.state_count()).map(state).collect(),
    ))
}

fn of_dfa(dfa: &Dfa, symbols: &Symbols, names: &IdVec<StateId, String>) -> Diagram {
    let state = |(state, name): (StateId, &String)| {
        let moves = dfa.transitions[state].iter().map(|next| DiagramMove {
            class: Some(next.class),
            to: next.to,
            output: None,
        });
        DiagramState {
            name: name.clone(),
            start: state == dfa.start(),
            accepting: dfa.is_accepting(state),
            output: None,
            moves: moves.collect(),
        }
    };
    acceptor(dfa, symbols, names.entries().map(state).collect()).normalized()
}

/// A diagram of `states`, over the alphabet of `dfa`.
fn acceptor(dfa: &Dfa, symbols: &Symbols, states: IdVec<StateId, DiagramState>) -> Diagram {
    Diagram {
        kind: DiagramKind::Acceptor,
        symbols: symbols.clone(),
        alphabet: dfa.alphabet.clone(),
        states,
        outputs: IdVec::new(),
    }
}

fn numbers(dfa: &Dfa) -> IdVec<StateId, String> {
    dfa.states()
        .map(|state| format!("q{}", state.index()))
        .collect()
}

/// `A` to `Z`, then `AA`.
fn letters(index: usize) -> String {
    let last = char::from(b'A' + (index % 26) as u8);
    if index < 26 {
        last.into()
    } else {
        format!("{}{last}", letters(index / 26 - 1))
    }
}
