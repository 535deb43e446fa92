//! Deciding words a symbol at a time, for every kind of subject.
//!
//! A grammar runs on the same tables and the same code as in the generated output.

use super::finite::{Deterministic, FiniteSimulator};
use crate::model::errors::too_large;
use crate::model::subject::{Content, Subject};
use crate::passes::turing::{TuringOutcome, TuringRun, TuringSimulator};
use dfagen_backend::parsers::{EarleyParser, PredictiveParser};
use dfagen_backend::plan::grammar::{Earley, GrammarPlan, Method, Predictive};
use dfagen_syntax::error::Error;
use dfagen_theory::context_free::Cfg;
use dfagen_theory::id::Id;
use dfagen_theory::transducer::OutputId;
use dfagen_theory::{Alphabet, Limits, StateId, Symbol};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Accept,
    Reject,
    /// A Turing machine has run out of steps.
    Undecided,
}

impl From<bool> for Verdict {
    fn from(is_accepted: bool) -> Self {
        if is_accepted {
            Self::Accept
        } else {
            Self::Reject
        }
    }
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

pub enum Recognizer<'a> {
    Finite(FiniteSimulator<'a>),
    Predictive(Alphabet, Predictive),
    Earley(Alphabet, Earley),
    Turing {
        simulator: TuringSimulator<'a>,
        max_steps: u64,
    },
}

/// What a recognizer keeps of the symbols so far.
#[derive(Clone)]
pub enum Progress {
    /// No word of the language begins with those symbols.
    Dead,
    State(StateId),
    Predictive(PredictiveParser),
    Earley(EarleyParser),
    /// A Turing machine only collects its input, and runs when the verdict is asked for.
    Tape(Vec<char>),
}

impl Progress {
    pub fn is_dead(&self) -> bool {
        matches!(self, Self::Dead)
    }
}

impl<'a> Recognizer<'a> {
    pub fn new(subject: &'a Subject) -> Result<Self, Error> {
        Ok(match &subject.content {
            Content::Regular(language) => Self::finite(Deterministic::Dfa(language.minimal())),
            Content::Transducer(machine) => {
                Self::finite(Deterministic::Transducer(&machine.transducer))
            }
            Content::Grammar(_) | Content::Pushdown(_) => {
                Self::of_grammar(&*subject.grammar()?, subject.limits)?
            }
            Content::Turing(machine) => Self::Turing {
                simulator: TuringSimulator::new(machine),
                max_steps: subject.max_steps,
            },
        })
    }

    pub fn finite(automaton: Deterministic<'a>) -> Self {
        Self::Finite(FiniteSimulator::new(automaton))
    }

    pub fn of_grammar(grammar: &Cfg, limits: Limits) -> Result<Self, Error> {
        let parser = GrammarPlan::new(grammar, limits).map_err(too_large)?;
        Ok(match parser.method {
            Method::Predictive(plan) => Self::Predictive(parser.alphabet, plan),
            Method::Earley(plan) => Self::Earley(parser.alphabet, plan),
        })
    }

    /// How much more a step costs than one of a small grammar. Earley's method may be in all its
    /// states at once.
    pub fn extra_step_cost(&self) -> usize {
        const FREE_STATES: usize = 256;
        const STATES_PER_UNIT: usize = 8;
        let Self::Earley(_, plan) = self else {
            return 0;
        };
        let tables = plan.tables();
        let states = tables.cells.len() / tables.width.max(1);
        states.saturating_sub(FREE_STATES) / STATES_PER_UNIT
    }

    pub fn start(&self) -> Progress {
        match self {
            Self::Finite(simulator) => Progress::State(simulator.start()),
            Self::Predictive(_, plan) => {
                Progress::Predictive(PredictiveParser::new(&plan.tables()))
            }
            Self::Earley(_, plan) => Progress::Earley(EarleyParser::new(&plan.tables())),
            Self::Turing { .. } => Progress::Tape(Vec::new()),
        }
    }

    /// Reads `symbols`, for as long as a word can go on. A transducer's outputs go to `write`.
    pub fn feed(
        &self,
        progress: &mut Progress,
        symbols: impl IntoIterator<Item = Symbol>,
        write: impl FnMut(OutputId),
    ) {
        if let (Self::Finite(simulator), Progress::State(state)) = (self, &*progress) {
            let end = simulator.run(*state, symbols, write);
            *progress = end.map_or(Progress::Dead, Progress::State);
        } else if !symbols
            .into_iter()
            .all(|symbol| self.survives(progress, symbol))
        {
            *progress = Progress::Dead;
        }
    }

    /// Gives `symbol` to a parser or a Turing machine, and tells whether it can go on.
    fn survives(&self, progress: &mut Progress, symbol: Symbol) -> bool {
        match (self, progress) {
            (Self::Predictive(alphabet, plan), Progress::Predictive(parser)) => {
                alphabet.class_of(symbol).is_some_and(|class| {
                    parser.feed(&plan.tables(), [class.index()].into_iter());
                    !parser.is_dead()
                })
            }
            (Self::Earley(alphabet, plan), Progress::Earley(parser)) => {
                alphabet.class_of(symbol).is_some_and(|class| {
                    parser.feed(&plan.tables(), [class.index()].into_iter());
                    !parser.is_dead()
                })
            }
            (_, Progress::Tape(input)) => {
                let cell = char::from_u32(symbol.0);
                input.extend(cell);
                cell.is_some()
            }
            _ => false,
        }
    }

    /// The verdict on the symbols so far, taken as a whole word.
    pub fn verdict(&self, progress: &Progress) -> Verdict {
        match (self, progress) {
            (Self::Finite(simulator), Progress::State(state)) => {
                simulator.accepts_in(*state).into()
            }
            (Self::Predictive(_, plan), Progress::Predictive(parser)) => {
                parser.is_match(&plan.tables()).into()
            }
            (Self::Earley(_, plan), Progress::Earley(parser)) => {
                parser.is_match(&plan.tables()).into()
            }
            _ => match self.turing_run(progress) {
                Some(run) => run.outcome.into(),
                None => Verdict::Reject,
            },
        }
    }

    /// The run on the symbols so far, if the recognizer is a Turing machine.
    pub fn turing_run(&self, progress: &Progress) -> Option<TuringRun> {
        let Self::Turing {
            simulator,
            max_steps,
        } = self
        else {
            return None;
        };
        let Progress::Tape(input) = progress else {
            return None;
        };
        Some(simulator.run(input, *max_steps))
    }

    /// The length of the longest prefix of `word` that can begin a word of the language, and the
    /// verdict on the whole.
    pub fn read(&self, word: &[Symbol]) -> (usize, Verdict) {
        let mut progress = self.start();
        for (length, &symbol) in word.iter().enumerate() {
            self.feed(&mut progress, [symbol], drop);
            if progress.is_dead() {
                return (length, Verdict::Reject);
            }
        }
        (word.len(), self.verdict(&progress))
    }
}
