//! What the blocks that draw a machine have in common: states, `start`, `accept`, and the ends of
//! edges.

use super::Parser;
use super::cursor::Cursor;
use crate::error::ErrorKind;
use crate::spec::diagnostic::{Diagnostic, Reported};
use crate::spec::source::Place;
use crate::suggest;
use dfagen_theory::StateId;
use dfagen_theory::collect::CollectVec;
use dfagen_theory::id::{IdVec, Numbering};
use dfagen_theory::order::Order;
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
        Self {
            names: Numbering::new(),
            uses: IdVec::new(),
        }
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

    pub fn list(
        &mut self,
        input: &mut Cursor,
        note: fn(&mut Uses),
    ) -> Result<Vec<StateId>, Diagnostic> {
        let mut states = vec![self.one(input)?];
        while input.eat(",") {
            states.push(self.one(input)?);
        }
        states.iter().for_each(|&state| note(&mut self.uses[state]));
        Ok(states)
    }

    pub fn those(&self, wanted: impl Fn(&Uses) -> bool) -> Vec<StateId> {
        self.uses
            .ids()
            .filter(|&state| wanted(&self.uses[state]))
            .collect_vec()
    }

    /// The states that look like slips of the pen. A dead end or an unreachable state is fine in
    /// itself, so one on an edge is suspect only if its name is nearly that of another.
    pub fn misspelt(&self) -> Vec<Diagnostic> {
        const MOST_COMPARED: usize = 300;
        let name = |state: StateId| self.names.values[state].as_str();
        let connected = self
            .those(|uses| uses.leaving + uses.entering > 0)
            .into_iter()
            .take(MOST_COMPARED)
            .collect_vec();
        let dead_end = |uses: &Uses| uses.leaving == 0 && !uses.accepting;
        let unreached = |uses: &Uses| uses.entering == 0 && !uses.start;
        let mut found = Vec::new();
        let mut explained = Vec::new();
        let mut suspects = self.those(|uses| !uses.declared && (dead_end(uses) || unreached(uses)));
        suspects.order_by(|&state| {
            (
                self.uses[state].leaving + self.uses[state].entering,
                std::cmp::Reverse(state),
            )
        });
        for state in suspects.into_iter().take(MOST_COMPARED) {
            let uses = &self.uses[state];
            let (fault, meant) = if uses.leaving + uses.entering == 0 {
                (
                    "is on no edge",
                    suggest::closest(name(state), connected.iter().map(|&other| name(other))),
                )
            } else {
                let is_twin = |&other: &StateId| {
                    let completes = if dead_end(uses) {
                        unreached(&self.uses[other])
                    } else {
                        dead_end(&self.uses[other])
                    };
                    other != state
                        && nearly_the_same(name(state), name(other), if completes { 3 } else { 5 })
                };
                let twin = connected
                    .iter()
                    .copied()
                    .find(is_twin)
                    .filter(|_| uses.leaving + uses.entering == 1);
                let Some(twin) = twin.filter(|_| !explained.contains(&name(state))) else {
                    continue;
                };
                (
                    if dead_end(uses) {
                        "leads nowhere"
                    } else {
                        "is never entered"
                    },
                    Some(name(twin)),
                )
            };
            explained.extend(meant);
            let declare = format!("if it is meant, declare it with `state {};`", name(state));
            let help = meant.map_or(format!("check its spelling; {declare}"), |other| {
                format!("did you mean `{other}`? Otherwise, {declare}")
            });
            found.push(
                Diagnostic::new(
                    ErrorKind::Name,
                    uses.first,
                    format!("state `{}` {fault}", name(state)),
                )
                .help(help),
            );
        }
        found
    }
}

/// Whether two names, one of at least `length` letters, are one slip apart. Numbers are no slip.
fn nearly_the_same(a: &str, b: &str, length: usize) -> bool {
    let letters = |name: &str| {
        name.chars()
            .filter(|c| c.is_alphabetic())
            .collect::<String>()
    };
    let (a_letters, b_letters) = (letters(a), letters(b));
    // `seen_a` beside `seen_b` is a series, like `q1` beside `q2`.
    let in_series = a.len() == b.len()
        && a.char_indices()
            .next_back()
            .is_some_and(|(last, _)| b.starts_with(&a[..last]));
    a_letters != b_letters
        && !in_series
        && a_letters.len().max(b_letters.len()) >= length
        && suggest::distance(a, b) <= 1
}

/// Whether `input` is at `keyword` as the start of a statement, and not as the name of a state.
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
        match self.states.those(|uses| uses.start)[..] {
            [] => Err(
                Diagnostic::meaning(place, "this machine has no `start` state")
                    .help("add one, as in `start q0;`"),
            ),
            [_] if !self.has_accept => Err(Diagnostic::meaning(
                place,
                "this machine has no `accept` statement",
            )
            .help(accept_help)),
            [only] => Ok(only),
            [_, second, ..] => Err(Diagnostic::meaning(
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
        (keywords, help): (&[&str], &str),
    ) -> Result<Vec<(StateId, StateId)>, Diagnostic> {
        let (states, start) = (&mut outline.states, input.place());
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
            let (first, known) = (
                input.word().unwrap_or_default(),
                keywords.iter().copied().chain(["start", "accept"]),
            );
            let sources = states.list(input, |uses| uses.leaving += 1)?;
            input
                .expect("->")
                .map_err(|error| error.help(suggest::help(first, known, help)))?;
            let targets = states.list(input, |uses| uses.entering += 1)?;
            self.spell_out(
                sources.len().saturating_mul(targets.len()) - 1,
                start.to(input.previous()),
            )?;
            return Ok(sources
                .iter()
                .flat_map(|&from| targets.iter().map(move |&to| (from, to)))
                .collect_vec());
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
            if let Err(reported) =
                self.attempt(|parser| read(parser, input).and_then(|()| input.end_statement()))
            {
                outcome = Err(reported);
                input.recover(|_| false);
            }
        }
        outcome
    }

    pub(super) fn report_all(&mut self, problems: Vec<Diagnostic>) -> Result<(), Reported> {
        problems
            .into_iter()
            .map(|problem| self.report(problem))
            .reduce(|first, _| first)
            .map_or(Ok(()), Err)
    }
}

type Statement<'a> = dyn FnMut(&mut Parser, &mut Cursor) -> Result<(), Diagnostic> + 'a;
