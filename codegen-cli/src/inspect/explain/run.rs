//! The run on one word, set by set.

use super::report::{MOST_ROWS, Section};
use crate::inspect::diagram::{Diagram, Kind, Move};
use crate::inspect::refusal;
use crate::inspect::symbols::LONGEST_SHOWN;
use crate::inspect::text::shortened;
use dfagen_syntax::error::Error;
use dfagen_theory::transducer::OutputId;
use dfagen_theory::{StateId, Symbol};
use std::collections::VecDeque;

/// The most states that a run may pass through, all its steps together.
const MOST_VISITS: usize = 20_000_000;

/// The section for the run of `diagram` on `word`, and whether it accepts.
pub(super) fn section(
    diagram: &Diagram,
    word: &[(Symbol, String)],
) -> Result<(Section, bool), Error> {
    let is_deterministic = diagram.is_deterministic();
    let has_output = diagram.kind != Kind::Acceptor;
    let show = |states: &[StateId]| match states {
        [only] if is_deterministic => diagram.states[*only].name.clone(),
        _ => shortened(&diagram.set(states), LONGEST_SHOWN),
    };
    let row = |(step, symbol, states, given): (usize, &str, Vec<StateId>, Option<OutputId>)| {
        let output = given.or(states
            .first()
            .and_then(|&state| diagram.states[state].output));
        let output = has_output.then(|| {
            output
                .map_or("", |output| diagram.output(output))
                .to_string()
        });
        [step.to_string(), symbol.into(), show(&states)]
            .into_iter()
            .chain(output)
            .collect::<Vec<_>>()
    };

    let mut states = diagram.closure(&diagram.those(|state| state.start));
    // Of a long run, the end says the most.
    let mut rows = VecDeque::from([(0, "", states.clone(), None)]);
    let (mut steps, mut visits, mut failure) = (0, 0, None);
    for (symbol, name) in word {
        let class = diagram.alphabet.class_of(*symbol);
        let moves: Vec<&Move> = states
            .iter()
            .filter(|_| class.is_some())
            .flat_map(|&state| diagram.states[state].on(class))
            .collect();
        let next = diagram.closure(&moves.iter().map(|next| next.to).collect::<Vec<_>>());
        steps += 1;
        visits += moves.len() + next.len();
        if visits > MOST_VISITS {
            return Err(refusal(
                "the run is in too many states at once to be shown",
                "`dfagen match` runs the DFA",
            ));
        }
        rows.push_back((
            steps,
            name,
            next.clone(),
            moves.first().and_then(|next| next.output),
        ));
        if rows.len() > MOST_ROWS {
            rows.pop_front();
        }
        if next.is_empty() {
            failure = Some(format!(
                "Rejected at symbol {steps}: {} has no move on `{name}`.",
                show(&states)
            ));
            break;
        }
        states = next;
    }

    let mut section = Section::new("The run");
    if rows.len() <= steps {
        section = section.say(&format!("Only its last {MOST_ROWS} steps are shown."));
    }
    let header = [
        "step",
        "read",
        if is_deterministic { "state" } else { "states" },
    ]
    .into_iter()
    .chain(has_output.then_some("output"));
    let count = rows.len();
    section = section.table(
        [header.map(String::from).collect()]
            .into_iter()
            .chain(rows.into_iter().map(row))
            .collect(),
        count,
    );
    let accepting: Vec<_> = states
        .iter()
        .copied()
        .filter(|&state| diagram.states[state].accepting)
        .collect();
    let verdict = match (failure, accepting.first()) {
        (None, _) if has_output => {
            return Ok((section.say("The machine has read the whole word."), true));
        }
        (None, Some(&state)) => {
            return Ok((
                section.say(&format!(
                    "Accepted: {} accepts.",
                    diagram.states[state].name
                )),
                true,
            ));
        }
        (None, None) if is_deterministic => {
            format!(
                "Rejected: the word ends in {}, which does not accept.",
                show(&states)
            )
        }
        (None, None) => format!(
            "Rejected: the word ends in {}, where no state accepts.",
            show(&states)
        ),
        (Some(failure), _) => failure,
    };
    Ok((section.say(&verdict).say(&ways_on(diagram, &states)), false))
}

fn ways_on(diagram: &Diagram, states: &[StateId]) -> String {
    let set = diagram.read_by(
        states
            .iter()
            .flat_map(|&state| &diagram.states[state].moves),
    );
    if set.is_empty() {
        "No symbol leads on from there.".into()
    } else {
        format!("From there it can read: {}", diagram.symbols.label(&set))
    }
}
