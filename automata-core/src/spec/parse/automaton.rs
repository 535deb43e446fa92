//! `automaton { start a; accept b; a -> b: P; }`

use super::Parser;
use super::cursor::Cursor;
use crate::automata::StateId;
use crate::automata::id::{IdVec, Numbering};
use crate::automata::order::Order;
use crate::error::ErrorKind;
use crate::spec::ast::{Automaton, ExprKind};
use crate::spec::diagnostic::{Diagnostic, Reported};
use crate::spec::source::Place;
use crate::suggest;
use syn::Lit;

/// The states of an automaton, which exist by being mentioned, and how each is mentioned.
pub(super) struct States {
    pub names: Numbering<StateId, String>,
    pub uses: IdVec<StateId, Uses>,
}

#[allow(clippy::struct_excessive_bools)]
pub(super) struct Uses {
    pub first: Place,
    pub start: bool,
    pub accepting: bool,
    /// Named by `state`, which vouches for its spelling.
    pub declared: bool,
    pub leaving: usize,
    pub entering: usize,
}

impl States {
    pub fn new() -> Self {
        Self { names: Numbering::new(), uses: IdVec::new() }
    }

    /// One state: a name, a number, or any text in quotes.
    pub fn one(&mut self, input: &mut Cursor) -> Result<StateId, Diagnostic> {
        let name = match (input.word(), input.literal()) {
            (Some(word), _) => word.trim_start_matches("r#").to_string(),
            (_, Some(Lit::Int(number))) => number.to_string(),
            (_, Some(Lit::Str(text))) => text.value(),
            _ => return Err(input.expected("the name of a state")),
        };
        let state = self.names.id(name);
        if self.uses.len() < self.names.values.len() {
            let first = input.place();
            self.uses.push(Uses { first, start: false, accepting: false, declared: false, leaving: 0, entering: 0 });
        }
        input.bump();
        Ok(state)
    }

    pub fn list(&mut self, input: &mut Cursor, note: fn(&mut Uses)) -> Result<Vec<StateId>, Diagnostic> {
        let mut states = vec![self.one(input)?];
        while input.eat(",") {
            states.push(self.one(input)?);
        }
        states.iter().for_each(|&state| note(&mut self.uses[state]));
        Ok(states)
    }

    pub fn those(&self, wanted: impl Fn(&Uses) -> bool) -> Vec<StateId> {
        self.uses.ids().filter(|&state| wanted(&self.uses[state])).collect()
    }

    /// The states that look like slips of the pen. A dead end or an unreachable state is fine in
    /// itself, so one on an edge is suspect only if its name is nearly that of another.
    pub fn misspelt(&self) -> Vec<Diagnostic> {
        const MOST_COMPARED: usize = 300;
        let name = |state: StateId| self.names.values[state].as_str();
        let connected: Vec<_> =
            self.those(|uses| uses.leaving + uses.entering > 0).into_iter().take(MOST_COMPARED).collect();
        let dead_end = |uses: &Uses| uses.leaving == 0 && !uses.accepting;
        let unreached = |uses: &Uses| uses.entering == 0 && !uses.start;
        let mut found = Vec::new();
        let mut explained = Vec::new();
        let mut suspects = self.those(|uses| !uses.declared && (dead_end(uses) || unreached(uses)));
        suspects.order_by(|&state| (self.uses[state].leaving + self.uses[state].entering, std::cmp::Reverse(state)));
        for state in suspects.into_iter().take(MOST_COMPARED) {
            let uses = &self.uses[state];
            let (fault, meant) = if uses.leaving + uses.entering == 0 {
                ("is on no edge", suggest::closest(name(state), connected.iter().map(|&other| name(other))))
            } else {
                let is_twin = |&other: &StateId| {
                    let completes =
                        if dead_end(uses) { unreached(&self.uses[other]) } else { dead_end(&self.uses[other]) };
                    other != state && nearly_the_same(name(state), name(other), if completes { 3 } else { 5 })
                };
                let twin = connected.iter().copied().find(is_twin).filter(|_| uses.leaving + uses.entering == 1);
                let Some(twin) = twin.filter(|_| !explained.contains(&name(state))) else { continue };
                (if dead_end(uses) { "leads nowhere" } else { "is never entered" }, Some(name(twin)))
            };
            explained.extend(meant);
            let declare = format!("if it is meant, declare it with `state {};`", name(state));
            let help = meant.map_or(format!("check its spelling; {declare}"), |other| {
                format!("did you mean `{other}`? Otherwise, {declare}")
            });
            found.push(
                Diagnostic::new(ErrorKind::Name, uses.first, format!("state `{}` {fault}", name(state))).help(help),
            );
        }
        found
    }
}

/// Whether two names, one of at least `length` letters, are one slip apart. Numbers are no slip.
fn nearly_the_same(a: &str, b: &str, length: usize) -> bool {
    let letters = |name: &str| name.chars().filter(|c| c.is_alphabetic()).collect::<String>();
    let (a_letters, b_letters) = (letters(a), letters(b));
    // `seen_a` beside `seen_b` is a series, like `q1` beside `q2`.
    let in_series =
        a.len() == b.len() && a.char_indices().next_back().is_some_and(|(last, _)| b.starts_with(&a[..last]));
    a_letters != b_letters
        && !in_series
        && a_letters.len().max(b_letters.len()) >= length
        && suggest::distance(a, b) <= 1
}

/// Whether `input` is at `keyword` as the start of a statement, and not as the name of a state.
pub(super) fn eat_keyword(input: &mut Cursor, keyword: &str) -> bool {
    !input.second().is_at("->") && !input.second().is_at(",") && input.eat_word(keyword)
}

impl Parser {
    pub(super) fn automaton(&mut self, input: &mut Cursor, place: Place) -> Result<ExprKind, Reported> {
        let mut states = States::new();
        let mut edges = Vec::new();
        let mut has_accept = false;
        let mut outcome = Ok(());
        while !input.is_empty() {
            let statement = self.attempt(|parser| {
                if eat_keyword(input, "start") {
                    states.list(input, |uses| uses.start = true)?;
                } else if eat_keyword(input, "state") {
                    states.list(input, |uses| uses.declared = true)?;
                } else if eat_keyword(input, "accept") {
                    has_accept = true;
                    if !input.is_at(";") && !input.is_empty() {
                        states.list(input, |uses| uses.accepting = true)?;
                    }
                } else {
                    let first = input.word().unwrap_or_default();
                    let sources = states.list(input, |uses| uses.leaving += 1)?;
                    let help = suggest::help(
                        first,
                        ["start", "accept"],
                        "an edge is `from -> to: label;`, beside `start …;` and `accept …;`",
                    );
                    input.expect("->").map_err(|error| error.help(help))?;
                    let targets = states.list(input, |uses| uses.entering += 1)?;
                    let label = if input.eat(":") {
                        parser.pattern(input)?
                    } else {
                        parser.node(ExprKind::Text(String::new()), input.previous())
                    };
                    for &from in &sources {
                        edges.extend(targets.iter().map(|&to| (from, label.clone(), to)));
                    }
                }
                input.end_statement()
            });
            if statement.is_err() {
                outcome = statement;
                input.recover(|_| false);
            }
        }
        outcome?;

        let (starts, accepting) = (states.those(|uses| uses.start), states.those(|uses| uses.accepting));
        let mut problems = Vec::new();
        if starts.is_empty() {
            let example =
                states.those(|uses| uses.leaving > 0).first().map_or("q0", |&state| &states.names.values[state]);
            problems.push(
                Diagnostic::meaning(place, "this automaton has no `start` state")
                    .help(format!("add one, as in `start {example};`")),
            );
        }
        if !has_accept {
            let help = "name the accepting states, as in `accept q1, q2;`, or write `accept;` if there are none";
            problems.push(Diagnostic::meaning(place, "this automaton has no `accept` statement").help(help));
        }
        if problems.is_empty() && !edges.is_empty() {
            problems = states.misspelt();
        }
        match problems.into_iter().map(|problem| self.report(problem)).reduce(|first, _| first) {
            Some(reported) => Err(reported),
            None => Ok(ExprKind::Automaton(Automaton {
                names: states.names.values,
                starts,
                accepting,
                edges,
                alphabet: Vec::new(),
            })),
        }
    }
}
