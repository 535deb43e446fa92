//! The stages of the pipeline as diagrams, in the user's names.

use super::diagram::{Diagram, Kind, Move, State};
use super::symbols::Symbols;
use super::too_large;
use dfagen_core::compile::Language;
use dfagen_syntax::error::{Error, ErrorKind};
use dfagen_theory::id::{Id, IdVec, ids};
use dfagen_theory::{Dfa, EpsilonNfa, Limits, StateId};

/// A longer name for a set of states helps nobody.
const LONGEST_NAME: usize = 40;

/// States and moves together. A diagram takes ten times the room of the automaton.
const MOST_PARTS: usize = 3_000_000;

/// How the states of a DFA are named, where they are not the user's own.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Naming {
    /// `A`, `B` and so on, as on a board.
    Letters,
    /// By their sets of the user's states, or else by numbers.
    Sets,
}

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
    pub fn new(language: &'a Language, symbols: &Symbols) -> Result<Self, Error> {
        let source = language.epsilon_nfa();
        let mut parts = source.state_count();
        for state in ids(parts) {
            parts += source.moves(state).len();
            check_parts(parts)?;
        }
        check_size(language.dfa())?;
        let state = |state| State {
            name: source.name(state).unwrap_or_default().into(),
            start: source.starts().contains(&state),
            accepting: source.is_accepting(state),
            output: None,
            moves: source
                .moves(state)
                .into_iter()
                .map(|(class, to)| Move {
                    class,
                    to,
                    output: None,
                })
                .collect(),
        };
        let mut whole = Diagram {
            kind: Kind::Acceptor,
            symbols: symbols.clone(),
            alphabet: language.dfa().alphabet.clone(),
            states: ids(source.state_count()).map(state).collect(),
            outputs: IdVec::new(),
        };
        let is_drawn = is_drawn(source);
        let order = if is_drawn {
            unframe(&mut whole, &frame(source))
        } else {
            whole.reachable()
        };
        let mut shown = IdVec::filled(None, whole.states.len());
        let (mut kept, mut unnamed) = (Vec::new(), 0..);
        for (&old, new) in order.iter().zip(ids(order.len())) {
            shown[old] = Some(new);
            let state = &mut whole.states[old];
            if is_named(source, old)
                || state.start
                || state.accepting
                || state.moves.iter().any(|next| next.class.is_some())
            {
                kept.push(new);
            }
            if !is_named(source, old) {
                state.name = format!(
                    "{}{}",
                    if is_drawn { "n" } else { "q" },
                    unnamed.next().unwrap_or(0)
                );
            }
        }
        Ok(Self {
            language,
            nfa: whole.restricted(&order),
            is_drawn,
            shown,
            kept,
        })
    }

    /// The textbook's ε-free NFA: a move takes the closure both before and after its symbol.
    pub fn epsilon_free(&self, limits: Limits) -> Result<Diagram, Error> {
        let nfa = &self.nfa;
        let mut budget = limits.budget(nfa.states.len(), nfa.moves().count());
        let mut closures = IdVec::new();
        for state in nfa.states.ids() {
            let closure = nfa.closure(&[state]);
            budget
                .spend(
                    closure
                        .iter()
                        .map(|&member| 4 + nfa.states[member].moves.len() / 4)
                        .sum(),
                )
                .map_err(too_large)?;
            let _: StateId = closures.push(closure);
        }
        let (mut states, mut parts) = (nfa.states.clone(), 0);
        for &id in &self.kept {
            let state = &mut states[id];
            state.moves.clear();
            for &member in &closures[id] {
                state.accepting |= nfa.states[member].accepting;
                for next in nfa.states[member]
                    .moves
                    .iter()
                    .filter(|next| next.class.is_some())
                {
                    budget
                        .spend(closures[next.to].len() * 4)
                        .map_err(too_large)?;
                    state
                        .moves
                        .extend(closures[next.to].iter().map(|&to| Move { to, ..*next }));
                }
            }
            state.moves.sort_unstable();
            state.moves.dedup();
            state.moves.shrink_to_fit();
            parts += state.moves.len();
            check_parts(parts)?;
        }
        let free = nfa.with_states(states).restricted(&self.kept);
        Ok(if self.is_drawn {
            free
        } else {
            free.restricted(&sorted(free.reachable()))
        })
    }

    /// A set of the pipeline's NFA states, as states of the diagram.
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

    /// If the user drew a DFA, the state of it that each state of the pipeline's is.
    pub fn origins(&self) -> Option<IdVec<StateId, StateId>> {
        let is_given = self.is_drawn && self.nfa.is_deterministic();
        is_given.then(|| {
            self.subsets()
                .iter()
                .map(|subset| subset.first().copied())
                .collect()
        })?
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
        subsets
            .iter()
            .map(|subset| self.in_diagram(subset))
            .collect()
    }

    /// The result of subset construction.
    pub fn dfa(&self, naming: Naming) -> Diagram {
        let dfa = self.language.dfa();
        let names = if let Some(origins) = self.origins() {
            Some(
                origins
                    .iter()
                    .map(|&origin| self.nfa.states[origin].name.clone())
                    .collect(),
            )
        } else if naming == Naming::Letters {
            Some(dfa.states().map(|state| letters(state.index())).collect())
        } else {
            let name = |subset: &Vec<_>| {
                Some(self.nfa.set(subset)).filter(|name| name.chars().count() <= LONGEST_NAME)
            };
            self.is_drawn
                .then(|| self.subsets().iter().map(name).collect())
                .flatten()
        };
        of_dfa(
            dfa,
            &self.nfa.symbols,
            &names.unwrap_or_else(|| numbers(dfa)),
        )
    }

    /// For each state of the DFA, the minimal one's. A dead state has none.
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
    pub fn minimal(&self, dfa: &Diagram, naming: Naming) -> Diagram {
        let minimal = self.language.minimal();
        let mut members = IdVec::filled(Vec::new(), minimal.state_count());
        for (state, merged) in self.merged().entries() {
            merged
                .iter()
                .for_each(|&merged| members[merged].push(state));
        }
        let names = members
            .iter()
            .map(|members: &Vec<_>| merged_name(dfa, members))
            .collect();
        of_dfa(
            minimal,
            &self.nfa.symbols,
            &if self.is_drawn || naming == Naming::Letters {
                names
            } else {
                numbers(minimal)
            },
        )
    }
}

/// The minimal DFA as `convert` writes it.
pub(super) fn minimal(language: &Language, symbols: &Symbols) -> Result<Diagram, Error> {
    if is_drawn(language.epsilon_nfa()) {
        let stages = Stages::new(language, symbols)?;
        return Ok(stages.minimal(&stages.dfa(Naming::Sets), Naming::Sets));
    }
    check_size(language.minimal())?;
    Ok(of_dfa(
        language.minimal(),
        symbols,
        &numbers(language.minimal()),
    ))
}

/// The states of the ε-NFA, without those that only frame a drawn automaton.
pub(super) fn nfa_state_count(nfa: &EpsilonNfa) -> usize {
    if is_drawn(nfa) {
        frame(nfa).iter().filter(|&&frames| !frames).count()
    } else {
        nfa.state_count()
    }
}

fn is_drawn(nfa: &EpsilonNfa) -> bool {
    ids(nfa.state_count()).any(|state| is_named(nfa, state))
}

fn is_named(nfa: &EpsilonNfa, state: StateId) -> bool {
    nfa.name(state).is_some()
}

fn check_size(dfa: &Dfa) -> Result<(), Error> {
    check_parts(dfa.state_count() + dfa.transitions.items().len())
}

fn check_parts(parts: usize) -> Result<(), Error> {
    if parts <= MOST_PARTS {
        return Ok(());
    }
    let message = format!(
        "the automaton is too large to show or to write: it has more than {MOST_PARTS} states and moves"
    );
    Err(Error::new(
        ErrorKind::TooLarge,
        message,
        Some("`info`, `match`, `equiv` and `gen` have no such limit".into()),
    ))
}

fn of_dfa(dfa: &Dfa, symbols: &Symbols, names: &IdVec<StateId, String>) -> Diagram {
    let state = |(state, name): (StateId, &String)| State {
        name: name.clone(),
        start: state == dfa.start(),
        accepting: dfa.is_accepting(state),
        output: None,
        moves: dfa.transitions[state]
            .iter()
            .map(|next| Move {
                class: Some(next.class),
                to: next.to,
                output: None,
            })
            .collect(),
    };
    let (symbols, alphabet, states) = (
        symbols.clone(),
        dfa.alphabet.clone(),
        names.entries().map(state).collect(),
    );
    Diagram {
        kind: Kind::Acceptor,
        symbols,
        alphabet,
        states,
        outputs: IdVec::new(),
    }
    .finish()
}

pub(super) fn sorted(mut states: Vec<StateId>) -> Vec<StateId> {
    states.sort_unstable();
    states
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

/// The set of the members' names, or the first of them where that would not be legible.
pub(super) fn merged_name(diagram: &Diagram, members: &[StateId]) -> String {
    let (set, first) = (diagram.set(members), &diagram.states[members[0]].name);
    if members.len() == 1 || set.chars().count() > LONGEST_NAME || set.matches('{').count() > 1 {
        first.clone()
    } else {
        set
    }
}

/// Thompson's construction puts a start before a drawn automaton and an end after it. For each
/// state, whether it is one of those.
fn frame(nfa: &EpsilonNfa) -> IdVec<StateId, bool> {
    let is_start = |state| nfa.starts().contains(&state);
    let may_frame = |state| {
        let moves = nfa.moves(state);
        match (is_start(state), nfa.is_accepting(state)) {
            (true, false) => {
                !moves.is_empty()
                    && moves
                        .iter()
                        .all(|&(class, to)| class.is_none() && is_named(nfa, to))
            }
            (false, true) => moves.is_empty(),
            _ => false,
        }
    };
    let mut frame: IdVec<_, _> = ids(nfa.state_count())
        .map(|state| !is_named(nfa, state) && may_frame(state))
        .collect();
    for from in frame.ids() {
        for (class, to) in nfa.moves(from) {
            frame[to] = frame[to] && !is_start(to) && class.is_none() && is_named(nfa, from);
        }
    }
    frame
}

/// Gives the roles of the `frame` back to the user's states, and returns the states that remain.
fn unframe(diagram: &mut Diagram, frame: &IdVec<StateId, bool>) -> Vec<StateId> {
    for from in frame.ids() {
        for Move { to, .. } in diagram.states[from].moves.clone() {
            diagram.states[to].start |= frame[from];
            diagram.states[from].accepting |= frame[to];
        }
    }
    frame.ids().filter(|&state| !frame[state]).collect()
}
