//! Deciding words without compiling. A grammar runs on the same tables and code as in the output.

use super::Beyond;
use crate::inspect::text::visible;
use crate::inspect::{Subject, Verdict, too_large};
use crate::passes::turing::{TuringOutcome, TuringRun, TuringSimulator};
use dfagen_backend::parsers::{earley, predictive};
use dfagen_backend::plan::grammar::{Method, Parser};
use dfagen_syntax::error::Error;
use dfagen_theory::context_free::Cfg;
use dfagen_theory::id::Id;
use dfagen_theory::turing::Turing;
use dfagen_theory::{Dfa, Limits, StateId, Symbol};

pub(in crate::inspect) enum Recognizer<'a> {
    Dfa(&'a Dfa),
    Parser(Parser),
    /// With the most steps that a word may take.
    Turing(&'a Turing, TuringSimulator<'a>, u64),
}

/// What a recognizer keeps of the symbols so far.
#[derive(Clone)]
pub(in crate::inspect) enum Progress {
    Dead,
    State(StateId),
    Predictive(predictive::Parser),
    Earley(earley::Parser),
    Tape(Vec<char>),
}

impl From<TuringOutcome> for Verdict {
    fn from(outcome: TuringOutcome) -> Self {
        match outcome {
            TuringOutcome::Accept => Self::Accept,
            TuringOutcome::Reject => Self::Reject,
            TuringOutcome::OutOfSteps | TuringOutcome::OutOfRoom => Self::Undecided,
        }
    }
}

impl<'a> Recognizer<'a> {
    pub fn new(content: &'a Beyond, subject: &Subject) -> Result<Self, Error> {
        match content {
            Beyond::Turing(machine) => Ok(Self::Turing(
                machine,
                TuringSimulator::new(machine),
                subject.steps,
            )),
            Beyond::Grammar(grammar) => Self::of_grammar(grammar, subject.limits),
            Beyond::Pushdown(pda) => Self::of_grammar(
                &pda.to_grammar(subject.symbols.domain, subject.limits)
                    .map_err(too_large)?,
                subject.limits,
            ),
        }
    }

    pub fn of_grammar(grammar: &Cfg, limits: Limits) -> Result<Self, Error> {
        Parser::new(grammar, limits)
            .map(Self::Parser)
            .map_err(too_large)
    }

    /// What a step costs beyond that of a small grammar: Earley's method may be in all states at
    /// once.
    fn surcharge(&self) -> usize {
        const SMALL: usize = 256;
        const STATES_A_UNIT: usize = 8;
        match self {
            Self::Parser(Parser {
                method: Method::Earley(plan),
                ..
            }) => (plan.cells.len() / plan.width.max(1)).saturating_sub(SMALL) / STATES_A_UNIT,
            _ => 0,
        }
    }

    pub fn start(&self) -> Progress {
        match self {
            Self::Dfa(dfa) => Progress::State(dfa.start()),
            Self::Turing(..) => Progress::Tape(Vec::new()),
            Self::Parser(Parser {
                method: Method::Predictive(plan),
                ..
            }) => Progress::Predictive(predictive::Parser::new(&plan.tables())),
            Self::Parser(Parser {
                method: Method::Earley(plan),
                ..
            }) => Progress::Earley(earley::Parser::new(&plan.tables())),
        }
    }

    pub fn step(&self, progress: &mut Progress, symbol: Symbol) {
        let is_alive = match (self, &mut *progress) {
            (Self::Dfa(dfa), Progress::State(state)) => {
                dfa.step(*state, symbol).map(|next| *state = next).is_some()
            }
            (Self::Turing(..), Progress::Tape(input)) => {
                char::from_u32(symbol.0).map(|c| input.push(c)).is_some()
            }
            (
                Self::Parser(Parser {
                    alphabet, method, ..
                }),
                progress,
            ) => match (method, progress, alphabet.class_of(symbol)) {
                (Method::Predictive(plan), Progress::Predictive(parser), Some(class)) => {
                    parser.feed(&plan.tables(), [class.index()].into_iter());
                    !parser.is_dead()
                }
                (Method::Earley(plan), Progress::Earley(parser), Some(class)) => {
                    parser.feed(&plan.tables(), [class.index()].into_iter());
                    !parser.is_dead()
                }
                _ => false,
            },
            _ => false,
        };
        if !is_alive {
            *progress = Progress::Dead;
        }
    }

    pub fn verdict(&self, progress: &Progress) -> Verdict {
        Verdict::from(match (self, progress) {
            (Self::Dfa(dfa), Progress::State(state)) => dfa.is_accepting(*state),
            (
                Self::Parser(Parser {
                    method: Method::Predictive(plan),
                    ..
                }),
                Progress::Predictive(parser),
            ) => parser.is_match(&plan.tables()),
            (
                Self::Parser(Parser {
                    method: Method::Earley(plan),
                    ..
                }),
                Progress::Earley(parser),
            ) => parser.is_match(&plan.tables()),
            _ => {
                return self
                    .run(progress)
                    .map_or(Verdict::Reject, |run| run.outcome.into());
            }
        })
    }

    /// The run of a Turing machine.
    pub fn run(&self, progress: &Progress) -> Option<TuringRun> {
        let (Self::Turing(_, simulator, steps), Progress::Tape(input)) = (self, progress) else {
            return None;
        };
        Some(simulator.run(input, *steps))
    }

    /// The verdict, and what a Turing machine that halts leaves on its tapes, parted by tabs.
    pub fn finish(&self, progress: &Progress) -> (Verdict, String) {
        match (self, self.run(progress)) {
            (Self::Turing(machine, ..), Some(run)) => {
                let verdict = run.outcome.into();
                let tapes = run
                    .last
                    .tapes
                    .iter()
                    .filter(|_| verdict != Verdict::Undecided);
                let tapes = tapes.map(|tape| visible(&tape.content(machine.blank)));
                (verdict, tapes.collect::<Vec<_>>().join("\t"))
            }
            _ => (self.verdict(progress), String::new()),
        }
    }

    /// How many symbols of `word` can begin a word of the language, and the verdict on all.
    pub fn read(&self, word: &[Symbol]) -> (usize, Verdict) {
        let mut progress = self.start();
        let goes_on = |&&symbol: &&Symbol| {
            self.step(&mut progress, symbol);
            !matches!(progress, Progress::Dead)
        };
        (
            word.iter().take_while(goes_on).count(),
            self.verdict(&progress),
        )
    }
}

/// Why a search of words ended early.
pub(super) enum Stop<T> {
    Found(T),
    /// Words shorter than this have all been tried.
    Exhausted(usize),
}

/// A search of all words up to a length, shortest first, that follows several recognizers and
/// leaves out the words on which all are dead.
pub(super) struct Search<'a> {
    pub recognizers: &'a [&'a Recognizer<'a>],
    /// For each letter, its symbols for each recognizer.
    pub letters: &'a [Vec<Vec<Symbol>>],
    /// How many more steps may be taken. Whoever visits a word adds what that costs.
    pub budget: usize,
}

impl Search<'_> {
    /// `visit` gets the indices of a word's letters, and may end the search by giving a value.
    pub fn run<T>(
        mut self,
        longest: usize,
        mut visit: impl FnMut(&[usize], &[Progress], &mut usize) -> Option<T>,
    ) -> Option<Stop<T>> {
        let start: Vec<_> = self
            .recognizers
            .iter()
            .map(|recognizer| recognizer.start())
            .collect();
        let cost = 1 + self
            .recognizers
            .iter()
            .map(|recognizer| recognizer.surcharge())
            .sum::<usize>();
        for length in 0..=longest {
            let (mut word, mut path, mut letter, mut has_words) =
                (Vec::new(), vec![start.clone()], 0, false);
            while let Some(here) = path.last() {
                if word.len() == length {
                    has_words = true;
                    if let Some(found) = visit(&word, here, &mut self.budget) {
                        return Some(Stop::Found(found));
                    }
                }
                if word.len() == length || letter == self.letters.len() {
                    path.pop();
                    letter = word.pop().map_or(0, |last| last + 1);
                    continue;
                }
                // A step copies what is kept of the word so far.
                let Some(budget) = self.budget.checked_sub(cost * (1 + word.len() / 8)) else {
                    return Some(Stop::Exhausted(length));
                };
                self.budget = budget;
                let mut next = here.clone();
                for ((recognizer, progress), symbols) in self
                    .recognizers
                    .iter()
                    .zip(&mut next)
                    .zip(&self.letters[letter])
                {
                    symbols
                        .iter()
                        .for_each(|&symbol| recognizer.step(progress, symbol));
                }
                if next
                    .iter()
                    .all(|progress| matches!(progress, Progress::Dead))
                {
                    letter += 1;
                } else {
                    path.push(next);
                    word.push(std::mem::take(&mut letter));
                }
            }
            if !has_words {
                break;
            }
        }
        None
    }
}
