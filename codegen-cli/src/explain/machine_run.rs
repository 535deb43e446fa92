//! The run of a pushdown automaton or a Turing machine on one word, a configuration a row.

use super::derivation::rejection;
use super::report::{Section, TableCells, header};
use crate::model::errors::too_large;
use crate::model::move_notation::pushdown_label;
use crate::model::subject::Subject;
use crate::model::symbols::{Symbols, TypedSymbol};
use crate::model::text::{counted, joined, spaced};
use crate::passes::determinism;
use crate::passes::pushdown::{self, PdaConfiguration, PdaMove};
use crate::passes::turing::{Tape, TuringConfiguration, TuringOutcome, TuringRun, TuringSimulator};
use crate::query::Verdict;
use dfagen_syntax::error::Error;
use dfagen_theory::Symbol;
use dfagen_theory::pushdown::{Acceptance, Pda};
use dfagen_theory::turing::Turing;

/// A longer run is cut short.
const MAX_STEPS: usize = 200;
/// How many cells are shown on each side of a head, and how many symbols of a stack or of the
/// input.
const MAX_CELLS: usize = 30;

/// The first of `parts`, with a mark if there are more.
fn first_few(mut parts: impl Iterator<Item = String>) -> Vec<String> {
    let mut shown: Vec<_> = parts.by_ref().take(MAX_CELLS).collect();
    shown.extend(parts.next().map(|_| "…".into()));
    shown
}

pub fn of_pushdown(
    subject: &Subject,
    pda: &Pda,
    typed: &[TypedSymbol],
) -> Result<(Section, Verdict), Error> {
    let word: Vec<_> = typed.iter().map(|typed| typed.symbol).collect();
    let table = |title, run: &[&PdaMove]| {
        let cells = pushdown_cells(pda, &subject.symbols, &word, run);
        Section::new(title).table(cells, run.len() + 1)
    };
    if let Some(rejection) = rejection(subject, typed)? {
        let section = if determinism::of_pushdown(pda).is_deterministic() {
            // The automaton may loop on ε-moves, so its run needs a limit.
            let most_moves = MAX_STEPS * (word.len() + 1);
            table("The run", &pushdown::only_run(pda, &word, most_moves))
        } else {
            Section::new("No run accepts")
        };
        return Ok((section.say(&rejection), Verdict::Reject));
    }
    let run = pushdown::accepting_run(pda, &word, subject.limits).map_err(too_large)?;
    let section = table("An accepting run", &run.unwrap_or_default());
    let conclusion = match pda.acceptance {
        Acceptance::EmptyStack => "Accepted: the input is read, and the stack is empty.",
        Acceptance::FinalState(_) => "Accepted: the input is read, and the state is final.",
    };
    Ok((section.say(conclusion), Verdict::Accept))
}

fn pushdown_cells(pda: &Pda, symbols: &Symbols, word: &[Symbol], run: &[&PdaMove]) -> TableCells {
    let row = |at: &PdaConfiguration, label: String| {
        let unread = at.unread.iter().map(|&symbol| symbols.name(symbol));
        let unread = first_few(unread).join(symbols.separator());
        let stack = at.stack.iter().rev();
        let stack = first_few(stack.map(|&symbol| pda.stack_names[symbol].clone()));
        vec![
            pda.names[at.state].clone(),
            spaced([unread]),
            spaced(stack),
            label,
        ]
    };
    let mut cells = header(&["state", "input", "stack", "move"]);
    let mut at = PdaConfiguration::initial(pda, word);
    for next in run.iter().take(MAX_STEPS) {
        cells.push(row(&at, pushdown_label(pda, symbols, next)));
        at.apply(next);
    }
    if run.len() < MAX_STEPS {
        cells.push(row(&at, String::new()));
    }
    cells
}

pub fn of_turing(machine: &Turing, word: &[Symbol], max_steps: u64) -> (Section, Verdict) {
    let input: Vec<_> = word
        .iter()
        .filter_map(|symbol| char::from_u32(symbol.0))
        .collect();
    let simulator = TuringSimulator::new(machine);
    let run = simulator.run(&input, max_steps);
    let has_choices = !run.choices.is_empty();
    let steps = counted(run.steps as usize, "step");
    let conclusion = match run.outcome {
        TuringOutcome::Accept => format!("Accepted after {steps}."),
        TuringOutcome::Reject if has_choices => {
            "Rejected: every branch halts without accepting.".into()
        }
        TuringOutcome::Reject => {
            let state = &machine.names[run.last.state];
            format!("Rejected after {steps}: {state} has no move here.")
        }
        TuringOutcome::OutOfSteps => {
            let limit = counted(max_steps as usize, "step");
            format!("Undecided: the machine has not halted within {limit}.")
        }
        TuringOutcome::OutOfRoom => "Undecided: the branches have grown too large to keep.".into(),
    };
    let title = if has_choices {
        "One branch of the run"
    } else {
        "The run"
    };
    let cells = turing_cells(machine, &simulator, &input, &run);
    let count = cells.len() - 1;
    let mut section = Section::new(title).table(cells, count).say(&conclusion);
    let verdict = Verdict::from(run.outcome);
    if verdict != Verdict::Undecided {
        let noun = if machine.tapes == 1 { "tape" } else { "tapes" };
        let content = |tape: &Tape| format!("{:?}", tape.content(machine.blank));
        let contents = joined(run.last.tapes.iter().map(content), ", ");
        section = section.say(&format!("Final {noun}: {contents}"));
    }
    (section, verdict)
}

/// The first configurations of `run`, which it is replayed for, and its last.
fn turing_cells(
    machine: &Turing,
    simulator: &TuringSimulator,
    input: &[char],
    run: &TuringRun,
) -> TableCells {
    let row = |step: u64, at: &TuringConfiguration| {
        let mut row = vec![step.to_string(), machine.names[at.state].clone()];
        row.extend(at.tapes.iter().map(around_the_head));
        row
    };
    let mut cells = header(&["step", "state"]);
    match machine.tapes {
        1 => cells[0].push("tape".into()),
        tapes => cells[0].extend((1..=tapes).map(|number| format!("tape {number}"))),
    }
    let mut at = simulator.initial(input);
    let mut choices = run.choices.iter().copied();
    for step in 0..run.steps.min(MAX_STEPS as u64) {
        cells.push(row(step, &at));
        let next = match &simulator.moves(&at)[..] {
            [only] => *only,
            several => several[choices.next().unwrap_or(0)],
        };
        simulator.apply(next, &mut at);
    }
    if run.steps > MAX_STEPS as u64 {
        cells.push(vec!["…".into(); cells[0].len()]);
    }
    cells.push(row(run.steps, &run.last));
    cells
}

/// The cells near the head, as in `ab[c]d`.
fn around_the_head(tape: &Tape) -> String {
    let nearest_first = |side: &[char]| first_few(side.iter().rev().map(char::to_string));
    let left: String = nearest_first(&tape.left).into_iter().rev().collect();
    let right = nearest_first(&tape.right).concat();
    format!("{left}[{}]{right}", tape.head)
}
