//! The run of a finite automaton on one word, as the set of states after each symbol.
//!
//! This follows the automaton as the user wrote it, choices and ε-moves included, where `match`
//! follows the minimal DFA.

use super::report::{MAX_ROWS, Section, TableCells, header};
use crate::model::diagram::{Diagram, DiagramKind, DiagramMove};
use crate::model::errors::refusal;
use crate::model::symbols::{LONGEST_SHOWN, TypedSymbol};
use crate::model::text::shortened;
use crate::query::Verdict;
use dfagen_syntax::error::Error;
use dfagen_theory::StateId;
use dfagen_theory::transducer::OutputId;
use std::collections::VecDeque;

/// The most states that a run may pass through, all its steps together.
const MAX_VISITS: usize = 20_000_000;

/// Where a run stands after a symbol, or at its start.
struct TraceRow<'a> {
    step: usize,
    read: &'a str,
    states: Vec<StateId>,
    /// What a Mealy machine wrote on the way here.
    output: Option<OutputId>,
}

struct Trace<'a> {
    diagram: &'a Diagram,
    is_deterministic: bool,
    /// Only the last rows are kept, since the end of a long run says the most.
    rows: VecDeque<TraceRow<'a>>,
    /// The last set of states that was not empty.
    states: Vec<StateId>,
}

pub fn section(diagram: &Diagram, word: &[TypedSymbol]) -> Result<(Section, Verdict), Error> {
    let trace = Trace::new(diagram, word)?;
    let mut section = Section::new("The run");
    if trace.rows[0].step > 0 {
        section = section.say(&format!("Only its last {MAX_ROWS} steps are shown."));
    }
    let section = section.table(trace.cells(), trace.rows.len());
    Ok(match trace.conclusion() {
        (sentence, Verdict::Accept) => (section.say(&sentence), Verdict::Accept),
        (sentence, verdict) => (section.say(&sentence).say(&trace.ways_on()), verdict),
    })
}

impl<'a> Trace<'a> {
    /// Runs to the end of `word`, or until no state is left.
    fn new(diagram: &'a Diagram, word: &'a [TypedSymbol]) -> Result<Self, Error> {
        let mut states = diagram.epsilon_closure(&diagram.starts());
        let mut rows = VecDeque::from([TraceRow {
            step: 0,
            read: "",
            states: states.clone(),
            output: None,
        }]);
        let mut visits = 0;
        for (index, typed) in word.iter().enumerate() {
            let mut moves: Vec<&DiagramMove> = Vec::new();
            if let Some(class) = diagram.alphabet.class_of(typed.symbol) {
                for &state in &states {
                    moves.extend(diagram.states[state].on(Some(class)));
                }
            }
            let targets: Vec<_> = moves.iter().map(|next| next.to).collect();
            let next = diagram.epsilon_closure(&targets);
            visits += moves.len() + next.len();
            if visits > MAX_VISITS {
                return Err(refusal(
                    "the run is in too many states at once to be shown",
                    "`dfagen match` runs the DFA",
                ));
            }
            rows.push_back(TraceRow {
                step: index + 1,
                read: &typed.spelling,
                states: next.clone(),
                output: moves.first().and_then(|next| next.output),
            });
            if rows.len() > MAX_ROWS {
                rows.pop_front();
            }
            if next.is_empty() {
                break;
            }
            states = next;
        }
        Ok(Self {
            diagram,
            is_deterministic: diagram.is_deterministic(),
            rows,
            states,
        })
    }

    fn has_output(&self) -> bool {
        self.diagram.kind != DiagramKind::Acceptor
    }

    fn name(&self, states: &[StateId]) -> String {
        match states {
            [only] if self.is_deterministic => self.diagram.states[*only].name.clone(),
            _ => shortened(&self.diagram.set_name(states), LONGEST_SHOWN),
        }
    }

    fn cells(&self) -> TableCells {
        let diagram = self.diagram;
        let states = if self.is_deterministic {
            "state"
        } else {
            "states"
        };
        let mut cells = header(&["step", "read", states]);
        if self.has_output() {
            cells[0].push("output".into());
        }
        for row in &self.rows {
            let mut line = vec![
                row.step.to_string(),
                row.read.into(),
                self.name(&row.states),
            ];
            if self.has_output() {
                let of_state = row
                    .states
                    .first()
                    .and_then(|&state| diagram.states[state].output);
                let output = row.output.or(of_state);
                line.push(output.map_or("", |output| diagram.output(output)).into());
            }
            cells.push(line);
        }
        cells
    }

    fn conclusion(&self) -> (String, Verdict) {
        let end = self.name(&self.states);
        if let Some(TraceRow {
            step, read, states, ..
        }) = self.rows.back()
            && states.is_empty()
        {
            let sentence = format!("Rejected at symbol {step}: {end} has no move on `{read}`.");
            return (sentence, Verdict::Reject);
        }
        if self.has_output() {
            return (
                "The machine has read the whole word.".into(),
                Verdict::Accept,
            );
        }
        let mut states = self.states.iter().map(|&state| &self.diagram.states[state]);
        if let Some(state) = states.find(|state| state.accepting) {
            return (
                format!("Accepted: {} accepts.", state.name),
                Verdict::Accept,
            );
        }
        let flaw = if self.is_deterministic {
            "which does not accept"
        } else {
            "where no state accepts"
        };
        let sentence = format!("Rejected: the word ends in {end}, {flaw}.");
        (sentence, Verdict::Reject)
    }

    /// What could have been read where the run ended.
    fn ways_on(&self) -> String {
        let diagram = self.diagram;
        let states = self.states.iter().map(|&state| &diagram.states[state]);
        let set = diagram.read_by(states.flat_map(|state| &state.moves));
        if set.is_empty() {
            "No symbol leads on from there.".into()
        } else {
            format!("From there it can read: {}", diagram.symbols.label(&set))
        }
    }
}
