//! What the blocks that draw a machine have in common: states, `start`, `accept`, and the ends of
//! edges.

use super::Parser;
use super::cursor::Cursor;
use super::literal::Lit;
use crate::spec::diagnostic::{Diagnostic, Reported};
use crate::spec::source::Place;
use crate::suggest;
use dfagen_theory::StateId;
use dfagen_theory::id::{IdVec, Numbering};

/// The states of an automaton, which exist by being mentioned, and how each is mentioned.
pub(super) struct States {
    pub names: Numbering<StateId, String>,
    pub uses: IdVec<StateId, Uses>,
}

/// How a state is mentioned.
#[allow(clippy::struct_excessive_bools)]
pub(super) struct Uses {
    /// The place of its first mention.
    pub first: Place,
    pub start: bool,
    pub accepting: bool,
    /// Whether a `state` statement names it, which vouches for its spelling.
    pub declared: bool,
    /// How many statements have edges that leave it, and that enter it.
    pub leaving: usize,
    pub entering: usize,
}

impl States {
    pub fn new() -> Self {
        Self {
            names: Numbering::new(),
            uses: IdVec::new(),
        }
    }

    /// One state: a name, a number, or any text in quotes.
    pub fn one(&mut self, input: &mut Cursor) -> Result<StateId, Diagnostic> {
        let name = match (input.word(), input.literal()) {
            (Some(word), _) => word.trim_start_matches("r#").to_string(),
            (_, Some(Lit::Int(number))) => number.source,
            (_, Some(Lit::Str(text))) => text,
            _ => return Err(input.expected("the name of a state")),
        };
        let state = self.names.id(name);
        if self.uses.len() < self.names.values.len() {
            let first = input.place();
            self.uses.push(Uses {
                first,
                start: false,
                accepting: false,
                declared: false,
                leaving: 0,
                entering: 0,
            });
        }
        input.bump();
        Ok(state)
    }

    /// Reads states with commas between them, and applies `note` to the uses of each.
    pub fn list(
        &mut self,
        input: &mut Cursor,
        note: fn(&mut Uses),
    ) -> Result<Vec<StateId>, Diagnostic> {
        let mut states = vec![self.one(input)?];
        while input.eat(",") {
            states.push(self.one(input)?);
        }
        for &state in &states {
            note(&mut self.uses[state]);
        }
        Ok(states)
    }

    /// The states whose uses are `wanted`, in order of first mention.
    pub fn select(&self, wanted: fn(&Uses) -> bool) -> Vec<StateId> {
        let mut states = Vec::new();
        for (state, uses) in self.uses.entries() {
            if wanted(uses) {
                states.push(state);
            }
        }
        states
    }

    pub fn name(&self, state: StateId) -> &str {
        &self.names.values[state]
    }
}

/// Moves past `keyword` if it starts a statement here, as against being the name of a state.
pub(super) fn eat_keyword(input: &mut Cursor, keyword: &str) -> bool {
    !input.second().is_at("->") && !input.second().is_at(",") && input.eat_word(keyword)
}

/// What the statements of an automaton say of its states.
pub(super) struct Outline {
    pub states: States,
    pub has_accept: bool,
}

impl Outline {
    pub fn new() -> Self {
        Self {
            states: States::new(),
            has_accept: false,
        }
    }

    /// The only start state. `accept_help` says how to write the `accept` statement.
    pub fn start(&self, place: Place, accept_help: &str) -> Result<StateId, Diagnostic> {
        match self.states.select(|uses| uses.start)[..] {
            [] => Err(
                Diagnostic::semantic(place, "this machine has no `start` state")
                    .help("add one, as in `start q0;`"),
            ),
            [_] if !self.has_accept => Err(Diagnostic::semantic(
                place,
                "this machine has no `accept` statement",
            )
            .help(accept_help)),
            [only] => Ok(only),
            [_, second, ..] => Err(Diagnostic::semantic(
                self.states.uses[second].first,
                "this machine has a second `start` state",
            )
            .help("add a new start state with a move to each")),
        }
    }
}

impl Parser {
    /// Reads `start`, `state` or `accept`, or else gives the two ends of each edge of the
    /// statement. `keywords` start the block's other statements, and `help` shows its edges.
    pub(super) fn edge_ends(
        &mut self,
        input: &mut Cursor,
        outline: &mut Outline,
        keywords: &[&str],
        help: &str,
    ) -> Result<Vec<(StateId, StateId)>, Diagnostic> {
        let states = &mut outline.states;
        let start = input.place();
        if eat_keyword(input, "start") {
            states.list(input, |uses| uses.start = true)?;
        } else if eat_keyword(input, "state") {
            states.list(input, |uses| uses.declared = true)?;
        } else if eat_keyword(input, "accept") {
            outline.has_accept = true;
            if !input.is_at(";") && !input.is_empty() {
                states.list(input, |uses| uses.accepting = true)?;
            }
        } else {
            let first_word = input.word().unwrap_or_default();
            let sources = states.list(input, |uses| uses.leaving += 1)?;
            if let Err(error) = input.expect("->") {
                // What was read as a state may be a misspelt keyword.
                let mut known = vec!["start", "accept"];
                known.extend_from_slice(keywords);
                return Err(error.help(suggest::did_you_mean(first_word, &known, help)));
            }
            let targets = states.list(input, |uses| uses.entering += 1)?;
            let extra_edges = sources.len().saturating_mul(targets.len()) - 1;
            self.count_expansion(extra_edges, start.to(input.previous()))?;
            let mut ends = Vec::new();
            for &from in &sources {
                for &to in &targets {
                    ends.push((from, to));
                }
            }
            return Ok(ends);
        }
        Ok(Vec::new())
    }

    /// Reads each statement of a block, and goes on after an error.
    pub(super) fn block(
        &mut self,
        input: &mut Cursor,
        read: &mut Statement,
    ) -> Result<(), Reported> {
        let mut outcome = Ok(());
        while !input.is_empty() {
            let statement = read(self, input).and_then(|()| input.end_statement());
            if let Err(diagnostic) = statement {
                outcome = Err(self.report(diagnostic));
                input.recover(|_| false);
            }
        }
        outcome
    }

    pub(super) fn report_all(&mut self, problems: Vec<Diagnostic>) -> Result<(), Reported> {
        let mut outcome = Ok(());
        for problem in problems {
            outcome = Err(self.report(problem));
        }
        outcome
    }
}

type Statement<'a> = dyn FnMut(&mut Parser, &mut Cursor) -> Result<(), Diagnostic> + 'a;
