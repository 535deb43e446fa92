//! A grammar as DFAs that call each other: a recursive transition network.
//!
//! The rules of a variable become one minimal DFA over symbols and calls. That factors common
//! prefixes out, and `A → Aα` becomes a loop, so many grammars that are not LL(1) as written need
//! no more lookahead than one symbol here. A variable that does not nest in itself can be written
//! into its callers, which factors its prefixes out too.

use super::{Cfg, Part};
use crate::grammar::VariableId;
use crate::id::{Id, IdVec, Numbering, id};
use crate::{
    Alphabet, ClassId, Domain, Graph, Limits, Pattern, StateId, Symbol, SymbolSet, TooLarge,
};

id! {
    /// One of the DFAs. The first is the root, which nothing calls.
    pub RoutineId
}

/// Writing variables out can double the size at each level, so it is given up past this many
/// states.
const MOST_INLINED: usize = 20_000;

pub struct Network {
    pub entries: IdVec<RoutineId, StateId>,
    pub states: IdVec<StateId, State>,
}

pub struct State {
    pub routine: RoutineId,
    pub accepting: bool,
    pub shifts: Vec<(ClassId, StateId)>,
    /// Each with the state to return to.
    pub calls: Vec<(RoutineId, StateId)>,
}

impl State {
    /// Whether the routine can only end here, so that a call need not come back.
    pub fn only_returns(&self) -> bool {
        self.shifts.is_empty() && self.calls.is_empty()
    }
}

impl Cfg {
    /// The variables that stand inside a rule that they lead to, so that no DFA can hold them.
    fn self_embedding(&self) -> IdVec<VariableId, bool> {
        let cycle_of = self.cycle_of_each_variable();
        let mut has_loop = IdVec::filled(false, self.variables.len());
        for rule in &self.rules {
            has_loop[rule.left] |= is_left_recursive(rule.left, &rule.right);
        }
        let mut embeds_itself = IdVec::filled(false, self.variables.len());
        for rule in &self.rules {
            // Recursion at one end of a variable's rules becomes a loop, but not at both ends.
            let inner = if !has_loop[rule.left] {
                &rule.right[..rule.right.len().saturating_sub(1)]
            } else if is_left_recursive(rule.left, &rule.right) {
                &rule.right[1..]
            } else {
                &rule.right[..]
            };
            for variable in inner.iter().filter_map(Part::variable) {
                embeds_itself[variable] |=
                    cycle_of[variable].is_some() && cycle_of[variable] == cycle_of[rule.left];
            }
        }
        embeds_itself
    }

    /// With `inline`, only the variables that nest are called. There must be no useless variable.
    pub fn network(
        &self,
        alphabet: &Alphabet,
        inline: bool,
        limits: Limits,
    ) -> Result<Network, TooLarge> {
        let last = alphabet.len() + self.variables.len();
        let domain = Domain::Numbered(
            last.try_into()
                .map_err(|_| TooLarge::Grammar(u16::MAX.into()))?,
        );
        let mut builder = Builder {
            choices: self.choices(),
            called: if inline {
                self.self_embedding()
            } else {
                IdVec::filled(true, self.variables.len())
            },
            alphabet,
            terminals: Numbering::new(),
            labels: Vec::new(),
            routines: Numbering::new(),
            room: if inline { MOST_INLINED } else { usize::MAX },
        };
        let limits = if inline {
            Limits::with_max_states(MOST_INLINED)
        } else {
            limits
        };
        builder.routines.id(None);
        let mut network = Network {
            entries: IdVec::new(),
            states: IdVec::new(),
        };
        while let Some(&variable) = builder.routines.values.get(network.entries.len()) {
            let dfa = builder
                .routine(variable.unwrap_or(self.start))?
                .to_dfa(domain, limits)?;
            let offset = network.states.len();
            let routine = network.entries.push(StateId::new(offset));
            for state in dfa.states() {
                let (mut shifts, mut calls) = (Vec::new(), Vec::new());
                for (set, to) in dfa.edges(state) {
                    let to = StateId::new(offset + to.index());
                    for Symbol(number) in set.iter() {
                        match (number as usize).checked_sub(alphabet.len()) {
                            None => shifts.push((ClassId(number), to)),
                            Some(callee) => calls.push((RoutineId::new(callee), to)),
                        }
                    }
                }
                network.states.push(State {
                    routine,
                    accepting: dfa.is_accepting(state),
                    shifts,
                    calls,
                });
            }
        }
        Ok(network)
    }
}

/// Whether a rule is `A → Aα`.
fn is_left_recursive(left: VariableId, right: &[Part]) -> bool {
    right.first() == Some(&Part::Variable(left))
}

/// The symbols of its patterns are the classes, and then the routines.
struct Builder<'a> {
    choices: IdVec<VariableId, Vec<&'a [Part]>>,
    called: IdVec<VariableId, bool>,
    alphabet: &'a Alphabet,
    terminals: Numbering<usize, &'a SymbolSet>,
    /// For each of the terminals.
    labels: Vec<Pattern>,
    routines: Numbering<RoutineId, Option<VariableId>>,
    /// How many more states may be made.
    room: usize,
}

impl<'a> Builder<'a> {
    fn label(&mut self, terminal: &'a SymbolSet) -> Pattern {
        let index = self.terminals.id(terminal);
        if index == self.labels.len() {
            let classes = self
                .alphabet
                .cover(terminal)
                .into_iter()
                .map(|range| (Symbol(range.first.0), Symbol(range.last.0)));
            self.labels
                .push(Pattern::symbols(SymbolSet::from_ranges(classes)));
        }
        self.labels[index].clone()
    }

    fn routine(&mut self, root: VariableId) -> Result<Pattern, TooLarge> {
        let (mut graph, epsilon) = (Graph::new(), Pattern::epsilon());
        let (start, end) = (graph.add_state(""), graph.add_state(""));
        graph.add_start(start);
        graph.add_accepting(end);
        // A variable has one copy for each state that follows it, so recursion at the end is a
        // loop.
        let mut copies = Numbering::<usize, _>::new();
        copies.id((root, end));
        let (mut entries, mut done) = (vec![start], 0);
        while let Some(&(variable, mut exit)) = copies.values.get(done) {
            let entry = entries[done];
            done += 1;
            if self.choices[variable]
                .iter()
                .any(|side| is_left_recursive(variable, side))
            {
                let own = graph.add_state("");
                graph.add_edge(own, epsilon.clone(), std::mem::replace(&mut exit, own));
            }
            for side in self.choices[variable].clone() {
                self.room = self
                    .room
                    .checked_sub(side.len() + 1)
                    .ok_or(TooLarge::States(MOST_INLINED))?;
                let (mut from, side) = if is_left_recursive(variable, side) {
                    (exit, &side[1..])
                } else {
                    (entry, side)
                };
                if side.is_empty() {
                    graph.add_edge(from, epsilon.clone(), exit);
                }
                for (index, part) in side.iter().enumerate() {
                    let to = if index + 1 == side.len() {
                        exit
                    } else {
                        graph.add_state("")
                    };
                    match *part {
                        Part::Terminal(ref set) => graph.add_edge(from, self.label(set), to),
                        Part::Variable(callee) if self.called[callee] => {
                            let number =
                                self.alphabet.len() + self.routines.id(Some(callee)).index();
                            graph.add_edge(from, Pattern::word([Symbol(number as u32)]), to);
                        }
                        Part::Variable(inner) => {
                            let copy = copies.id((inner, to));
                            if copy == entries.len() {
                                entries.push(graph.add_state(""));
                            }
                            graph.add_edge(from, epsilon.clone(), entries[copy]);
                        }
                    }
                    from = to;
                }
            }
        }
        Ok(graph.into())
    }
}
