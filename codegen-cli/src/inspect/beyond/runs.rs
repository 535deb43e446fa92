//! `explain` with a word: its derivation, or the configurations of a run.

use super::Beyond;
use super::notation::{self, Notation, spaced};
use super::recognize::Recognizer;
use super::trees::MOST_DRAWN;
use crate::inspect::beyond::Determinism;
use crate::inspect::report::{Figure, Section};
use crate::inspect::text::counted;
use crate::inspect::{Subject, Verdict, not_in_language, refusal, too_large};
use crate::passes::parse_tree::ParseTree;
use crate::passes::turing::{Tape, TuringConfiguration, TuringOutcome, TuringSimulator};
use dfagen_syntax::error::Error;
use dfagen_theory::Symbol;
use dfagen_theory::context_free::Cfg;
use dfagen_theory::pushdown::{Acceptance, Pda};
use dfagen_theory::turing::Turing;

/// A longer run is cut short.
const MOST_STEPS: usize = 200;
/// How many cells are shown on each side of a head, and how many symbols of a stack or of the
/// input.
const MOST_CELLS: usize = 30;

fn header(names: &[&str]) -> Vec<Vec<String>> {
    vec![names.iter().map(|&name| name.into()).collect()]
}

/// The first of `parts`, with a mark if there are more.
fn first(mut parts: impl Iterator<Item = String>) -> Vec<String> {
    let mut shown: Vec<_> = parts.by_ref().take(MOST_CELLS).collect();
    shown.extend(parts.next().map(|_| "…".into()));
    shown
}

impl Subject {
    pub(in crate::inspect) fn beyond_run(
        &self,
        content: &Beyond,
        word: &[u8],
    ) -> Result<(Vec<Section>, Verdict), Error> {
        let (word, spellings): (Vec<_>, Vec<_>) = self.symbols.split(word)?.into_iter().unzip();
        if let Beyond::Turing(machine) = content {
            return Ok(self.turing_run(machine, &word));
        }
        // The recognizer comes first, since it needs far less room than the trees do.
        let (viable, verdict) = Recognizer::new(content, self)?.read(&word);
        if verdict == Verdict::Accept {
            let sections = if let Beyond::Pushdown(pda) = content {
                let run = crate::passes::pushdown::accepting_run(pda, &word, self.limits)
                    .map_err(too_large)?
                    .unwrap_or_default();
                vec![self.pushdown_run(pda, &word, &run, true)]
            } else {
                self.derivations(&*self.own_grammar()?, &word)?
            };
            return Ok((sections, verdict));
        }
        let reason = match spellings.get(viable) {
            Some(symbol) => format!(
                "no word of the language goes on with {symbol} at position {}",
                viable + 1
            ),
            None if content
                .grammar(self)?
                .is_some_and(|grammar| crate::passes::decide::is_empty(&grammar)) =>
            {
                "the language is empty".into()
            }
            None => "the word ends too early".into(),
        };
        let section = match content {
            Beyond::Pushdown(pda) if pda.is_deterministic() == Some(true) => self.pushdown_run(
                pda,
                &word,
                &crate::passes::pushdown::only_run(pda, &word, MOST_STEPS * (word.len() + 1)),
                false,
            ),
            Beyond::Pushdown(_) => Section::new("No run accepts"),
            _ => Section::new("No derivation"),
        };
        Ok((
            vec![section.say(&format!("Rejected: {reason}."))],
            Verdict::Reject,
        ))
    }

    fn trees(&self, grammar: &Cfg, word: &[Symbol]) -> Result<Vec<ParseTree>, Error> {
        Ok(crate::passes::parse_tree::trees(grammar, word, self.limits)
            .map_err(too_large)?
            .iter()
            .map(|tree| tree.as_written(grammar))
            .collect())
    }

    /// The parse tree of `word` as SVG, beside a second if there is one.
    pub fn draw_trees(&self, word: &[u8]) -> Result<String, Error> {
        let word = self.symbols.word(word)?;
        let grammar = self.own_grammar()?;
        match &self.trees(&grammar, &word)?[..] {
            [] => Err(not_in_language()),
            trees if trees.iter().any(|tree| tree.nodes.len() > MOST_DRAWN) => Err(refusal(
                &format!("the tree has more than {MOST_DRAWN} nodes"),
                "choose a shorter word",
            )),
            trees => Ok(Notation::new(&grammar, &self.symbols).picture(trees, &word)),
        }
    }

    fn derivations(&self, grammar: &Cfg, word: &[Symbol]) -> Result<Vec<Section>, Error> {
        let (notation, trees) = (
            Notation::new(grammar, &self.symbols),
            self.trees(grammar, word)?,
        );
        let mut sections = Vec::new();
        for (tree, titles) in trees.iter().zip([
            ["Leftmost derivation", "Parse tree"],
            ["A second leftmost derivation", "Its parse tree"],
        ]) {
            let picture = (tree.nodes.len() <= MOST_DRAWN)
                .then(|| notation.picture(std::slice::from_ref(tree), word));
            sections.push(Section::new(titles[0]).lines(&notation.derivation(tree, word)));
            sections.push(
                Section::new(titles[1])
                    .figure(picture.map(Figure::Svg))
                    .lines(&notation.outline(tree, word)),
            );
        }
        let verdict = match &trees[..] {
            [_] => "Accepted, with no other tree.",
            [first, second] if first == second => {
                "Accepted. The trees differ in which pattern takes a part of the word, so the grammar is ambiguous."
            }
            _ => "Accepted, with two trees, so the grammar is ambiguous.",
        };
        let last = sections.pop().map(|section| section.say(verdict));
        Ok(sections.into_iter().chain(last).collect())
    }

    fn pushdown_run(
        &self,
        pda: &Pda,
        word: &[Symbol],
        run: &[&crate::passes::pushdown::PdaMove],
        accepts: bool,
    ) -> Section {
        let gap = self.symbols.gap();
        let mut cells = header(&["state", "input", "stack", "move"]);
        let (mut state, mut rest, mut stack): (_, _, Vec<_>) =
            (pda.start, word, pda.stack.iter().rev().copied().collect());
        for next in run
            .iter()
            .map(|&next| Some(next))
            .chain([None])
            .take(MOST_STEPS)
        {
            let input = first(rest.iter().map(|&symbol| self.symbols.name(symbol))).join(gap);
            let held = first(
                stack
                    .iter()
                    .rev()
                    .map(|&symbol| pda.stack_names[symbol].clone()),
            );
            let label = next
                .map(|next| notation::pushdown_label(pda, &self.symbols, next))
                .unwrap_or_default();
            cells.push(vec![
                pda.names[state].clone(),
                spaced([input].into_iter()),
                spaced(held.into_iter()),
                label,
            ]);
            if let Some(next) = next {
                (state, rest) = (next.to, &rest[next.read.len()..]);
                stack.truncate(stack.len() - next.pop.len());
                stack.extend(next.push.iter().rev());
            }
        }
        let section = Section::new(if accepts {
            "An accepting run"
        } else {
            "The run"
        })
        .table(cells, run.len() + 1);
        match pda.acceptance {
            _ if !accepts => section,
            Acceptance::EmptyStack => {
                section.say("Accepted: the input is read, and the stack is empty.")
            }
            Acceptance::FinalState(_) => {
                section.say("Accepted: the input is read, and the state is final.")
            }
        }
    }

    fn turing_run(&self, machine: &Turing, word: &[Symbol]) -> (Vec<Section>, Verdict) {
        let input: Vec<_> = word
            .iter()
            .filter_map(|symbol| char::from_u32(symbol.0))
            .collect();
        let simulator = TuringSimulator::new(machine);
        let run = simulator.run(&input, self.steps);
        let tape = |tape: &Tape| {
            let side = |cells: &[char]| first(cells.iter().rev().map(char::to_string));
            format!(
                "{}[{}]{}",
                side(&tape.left).into_iter().rev().collect::<String>(),
                tape.head,
                side(&tape.right).concat()
            )
        };
        let row = |step: u64, at: &TuringConfiguration| {
            [step.to_string(), machine.names[at.state].clone()]
                .into_iter()
                .chain(at.tapes.iter().map(tape))
                .collect()
        };
        let mut cells = header(&["step", "state"]);
        cells[0].extend((1..=machine.tapes).map(|number| {
            if machine.tapes == 1 {
                "tape".into()
            } else {
                format!("tape {number}")
            }
        }));
        let (mut at, mut choices) = (simulator.initial(&input), run.choices.iter());
        for step in 0..run.steps.min(MOST_STEPS as u64) {
            cells.push(row(step, &at));
            let moves = simulator.moves(&at);
            let choice = if moves.len() > 1 {
                choices.next().copied()
            } else {
                None
            };
            simulator.apply(moves[choice.unwrap_or(0)], &mut at);
        }
        cells.extend((run.steps > MOST_STEPS as u64).then(|| vec!["…".into(); cells[0].len()]));
        cells.push(row(run.steps, &run.last));

        let (steps, state, has_choices) = (
            counted(run.steps as usize, "step"),
            &machine.names[run.last.state],
            !run.choices.is_empty(),
        );
        let count = cells.len() - 1;
        let section = Section::new(if has_choices {
            "One branch of the run"
        } else {
            "The run"
        })
        .table(cells, count)
        .say(&match run.outcome {
            TuringOutcome::Accept => format!("Accepted after {steps}."),
            TuringOutcome::Reject if has_choices => {
                "Rejected: every branch halts without accepting.".into()
            }
            TuringOutcome::Reject => format!("Rejected after {steps}: {state} has no move here."),
            TuringOutcome::OutOfSteps => {
                format!(
                    "Undecided: the machine has not halted within {}.",
                    counted(self.steps as usize, "step")
                )
            }
            TuringOutcome::OutOfRoom => {
                "Undecided: the branches have grown too large to keep.".into()
            }
        });
        let verdict = run.outcome.into();
        let contents: Vec<_> = run
            .last
            .tapes
            .iter()
            .map(|tape| format!("{:?}", tape.content(machine.blank)))
            .collect();
        let result = format!(
            "Final {}: {}",
            if machine.tapes == 1 { "tape" } else { "tapes" },
            contents.join(", ")
        );
        (
            vec![if verdict == Verdict::Undecided {
                section
            } else {
                section.say(&result)
            }],
            verdict,
        )
    }
}
