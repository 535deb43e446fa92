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
    Alphabet, ClassId, Domain, Graph, Limits, MinimalDfa, Pattern, StateId, Symbol, SymbolSet,
    TooLarge,
};

id! {
    /// One of the DFAs. The first is the root, which nothing calls.
    pub RoutineId
}

/// Writing variables out can double the size at each level, so it is given up past this many
/// states.
const MAX_INLINED: usize = 20_000;

pub struct Network {
    pub entries: IdVec<RoutineId, StateId>,
    pub states: IdVec<StateId, State>,
}

pub struct State {
    pub routine: RoutineId,
    pub accepting: bool,
    /// The moves that read a symbol.
    pub shifts: Vec<(ClassId, StateId)>,
    /// The routines that can be called here, each with the state to return to.
    pub calls: Vec<(RoutineId, StateId)>,
}

impl Network {
    /// The symbols of `dfa` are the `class_count` classes, and then the routines.
    fn add_routine(&mut self, dfa: &MinimalDfa, class_count: usize) {
        let offset = self.states.len();
        let routine = self.entries.push(StateId::new(offset));
        for old in dfa.states() {
            let mut state = State {
                routine,
                accepting: dfa.is_accepting(old),
                shifts: Vec::new(),
                calls: Vec::new(),
            };
            for (set, to) in dfa.edges(old) {
                let to = StateId::new(offset + to.index());
                for Symbol(number) in set.iter() {
                    match (number as usize).checked_sub(class_count) {
                        None => state.shifts.push((ClassId(number), to)),
                        Some(callee) => state.calls.push((RoutineId::new(callee), to)),
                    }
                }
            }
            self.states.push(state);
        }
    }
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

    /// The network of a grammar without useless variables. With `inline`, only the variables that
    /// embed themselves are called, and the others are written into their callers.
    pub fn network(
        &self,
        alphabet: &Alphabet,
        inline: bool,
        limits: Limits,
    ) -> Result<Network, TooLarge> {
        let last_symbol = u16::try_from(alphabet.len() + self.variables.len());
        let last_symbol = last_symbol.map_err(|_| TooLarge::Grammar(u16::MAX.into()))?;
        let domain = Domain::Numbered(last_symbol);
        let mut builder = RoutineBuilder {
            choices: self.choices(),
            is_called: IdVec::filled(true, self.variables.len()),
            alphabet,
            terminals: Numbering::new(),
            labels: Vec::new(),
            epsilon: Pattern::epsilon(),
            routines: Numbering::new(),
            room: usize::MAX,
        };
        let mut limits = limits;
        if inline {
            builder.is_called = self.self_embedding();
            builder.room = MAX_INLINED;
            limits = Limits::with_max_states(MAX_INLINED);
        }
        builder.routines.id(None);
        let mut network = Network {
            entries: IdVec::new(),
            states: IdVec::new(),
        };
        while let Some(&variable) = builder.routines.values.get(network.entries.len()) {
            let pattern = builder.routine(variable.unwrap_or(self.start))?;
            network.add_routine(&pattern.to_dfa(domain, limits)?, alphabet.len());
        }
        Ok(network)
    }
}

/// Whether a rule is `A → Aα`.
fn is_left_recursive(left: VariableId, right: &[Part]) -> bool {
    right.first() == Some(&Part::Variable(left))
}

/// Makes a pattern for each routine. Its symbols are the classes, and then the routines.
struct RoutineBuilder<'a> {
    choices: IdVec<VariableId, Vec<&'a [Part]>>,
    is_called: IdVec<VariableId, bool>,
    alphabet: &'a Alphabet,
    terminals: Numbering<usize, &'a SymbolSet>,
    /// The pattern of each of the `terminals`.
    labels: Vec<Pattern>,
    /// The label that all ε-edges share.
    epsilon: Pattern,
    /// The variable of each routine. The root has none, so that the start can be called too.
    routines: Numbering<RoutineId, Option<VariableId>>,
    /// How many more states may be made.
    room: usize,
}

/// The automaton of one routine, while it is built.
struct RoutineGraph {
    graph: Graph,
    /// The copies of variables that are written into it. A variable has one copy for each state
    /// that follows it, so recursion at the end of a rule becomes a loop.
    copies: Numbering<usize, (VariableId, StateId)>,
    /// The state in which each of the `copies` begins.
    entries: Vec<StateId>,
}

impl RoutineGraph {
    /// The entry of the copy of `variable` that leads to `exit`.
    fn entry(&mut self, variable: VariableId, exit: StateId) -> StateId {
        let copy = self.copies.id((variable, exit));
        if copy == self.entries.len() {
            self.entries.push(self.graph.add_state(""));
        }
        self.entries[copy]
    }
}

impl<'a> RoutineBuilder<'a> {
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
        let mut graph = Graph::new();
        let start = graph.add_state("");
        let end = graph.add_state("");
        graph.add_start(start);
        graph.add_accepting(end);
        let mut routine = RoutineGraph {
            graph,
            copies: Numbering::new(),
            entries: vec![start],
        };
        routine.copies.id((root, end));
        let mut done = 0;
        while let Some(&(variable, mut exit)) = routine.copies.values.get(done) {
            let sides = self.choices[variable].clone();
            // `A → Aα` becomes a loop on the exit, which must then be this copy's own.
            if sides.iter().any(|side| is_left_recursive(variable, side)) {
                let own_exit = routine.graph.add_state("");
                routine.graph.add_edge(own_exit, self.epsilon.clone(), exit);
                exit = own_exit;
            }
            let entry = routine.entries[done];
            for side in sides {
                let room_left = self.room.checked_sub(side.len() + 1);
                self.room = room_left.ok_or(TooLarge::States(MAX_INLINED))?;
                if is_left_recursive(variable, side) {
                    self.add_path(&mut routine, exit, &side[1..], exit);
                } else {
                    self.add_path(&mut routine, entry, side, exit);
                }
            }
            done += 1;
        }
        Ok(routine.graph.into())
    }

    /// Adds a path from `from` to `end` that derives `parts`.
    fn add_path(
        &mut self,
        routine: &mut RoutineGraph,
        mut from: StateId,
        parts: &'a [Part],
        end: StateId,
    ) {
        if parts.is_empty() {
            routine.graph.add_edge(from, self.epsilon.clone(), end);
        }
        for (index, part) in parts.iter().enumerate() {
            let ends_the_rule = index + 1 == parts.len();
            let to = if ends_the_rule {
                end
            } else {
                routine.graph.add_state("")
            };
            let (label, target) = match *part {
                Part::Terminal(ref set) => (self.label(set), to),
                Part::Variable(callee) if self.is_called[callee] => {
                    let number = self.alphabet.len() + self.routines.id(Some(callee)).index();
                    (Pattern::word([Symbol(number as u32)]), to)
                }
                Part::Variable(inner) => (self.epsilon.clone(), routine.entry(inner, to)),
            };
            routine.graph.add_edge(from, label, target);
            from = to;
        }
    }
}
