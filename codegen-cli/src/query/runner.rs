//! What `match` tells of a word that arrives in pieces: its verdict, and its output.
//!
//! For a finite automaton, the memory that this takes does not grow with the word.

use super::decoder::{NotText, SymbolSink, WordDecoder};
use super::finite::Deterministic;
use super::recognizer::{Progress, Recognizer, Verdict};
use crate::model::arms::Arms;
use crate::model::subject::{Content, Subject};
use crate::model::symbols::Symbols;
use crate::model::text::{joined, visible};
use crate::model::transducer::NamedTransducer;
use dfagen_syntax::error::Error;
use dfagen_theory::Symbol;
use dfagen_theory::transducer::OutputId;
use std::ops::ControlFlow;

/// What a run gives beside its verdict.
#[derive(Clone, Copy)]
enum Product<'a> {
    Nothing,
    /// The outputs of a transducer, as it goes.
    Outputs {
        machine: &'a NamedTransducer,
        separator: &'static str,
    },
    /// The expression of the arm that wins.
    ArmValue(&'a Arms),
    /// What a Turing machine leaves on its tapes, parted by tabs.
    Tapes {
        blank: char,
    },
}

/// Runs on one word after another.
pub struct Runner<'a> {
    decoder: WordDecoder<'a>,
    run: WordRun<'a>,
}

/// The run on the current word.
struct WordRun<'a> {
    recognizer: Recognizer<'a>,
    progress: Progress,
    product: Product<'a>,
    /// The output that has not been taken yet.
    output: String,
    /// Whether the next output of a transducer needs a separator before it.
    has_written: bool,
}

impl<'a> Runner<'a> {
    pub fn new(subject: &'a Subject) -> Result<Self, Error> {
        let product = match &subject.content {
            Content::Transducer(machine) => Product::Outputs {
                machine,
                separator: machine.separator(),
            },
            Content::Turing(machine) => Product::Tapes {
                blank: machine.blank,
            },
            Content::Regular(_) | Content::Grammar(_) | Content::Pushdown(_) => Product::Nothing,
        };
        let recognizer = Recognizer::new(subject)?;
        Ok(Self::from_parts(recognizer, product, &subject.symbols))
    }

    pub fn of_arms(arms: &'a Arms) -> Self {
        let recognizer = Recognizer::finite(Deterministic::Dfa(&arms.dfa));
        Self::from_parts(recognizer, Product::ArmValue(arms), &arms.symbols)
    }

    fn from_parts(recognizer: Recognizer<'a>, product: Product<'a>, symbols: &'a Symbols) -> Self {
        let run = WordRun {
            recognizer,
            progress: Progress::Dead,
            product,
            output: String::new(),
            has_written: false,
        };
        Self {
            decoder: WordDecoder::new(symbols),
            run,
        }
    }

    /// Whether a run gives more than a verdict.
    pub fn has_output(&self) -> bool {
        !matches!(self.run.product, Product::Nothing)
    }

    /// Begins a word.
    pub fn start(&mut self) {
        self.run.progress = self.run.recognizer.start();
        self.run.has_written = false;
        if let Product::Outputs { machine, .. } = self.run.product
            && let Some(output) = machine.state_output(machine.transducer.start)
        {
            self.run.write(output);
        }
    }

    /// Reads the next bytes of the word, wherever they are cut.
    pub fn feed(&mut self, bytes: &[u8]) -> Result<(), NotText> {
        self.decoder.feed(bytes, &mut self.run)
    }

    /// Ends the word.
    pub fn finish(&mut self) -> Result<Verdict, NotText> {
        self.decoder.finish(&mut self.run)?;
        Ok(self.run.finish())
    }

    /// What has been written since the last call.
    pub fn take_output(&mut self) -> String {
        std::mem::take(&mut self.run.output)
    }
}

impl SymbolSink for WordRun<'_> {
    #[inline]
    fn take(&mut self, symbol: Symbol) -> ControlFlow<()> {
        if let Some(output) = self.recognizer.step(&mut self.progress, symbol) {
            self.write(output);
        }
        if self.progress.is_dead() {
            ControlFlow::Break(())
        } else {
            ControlFlow::Continue(())
        }
    }
}

impl WordRun<'_> {
    fn write(&mut self, output: OutputId) {
        let Product::Outputs { machine, separator } = self.product else {
            return;
        };
        let name = &machine.outputs[output].name;
        if name.is_empty() {
            return;
        }
        if self.has_written {
            self.output += separator;
        }
        self.output += &visible(name);
        self.has_written = true;
    }

    fn finish(&mut self) -> Verdict {
        match self.product {
            Product::Nothing | Product::Outputs { .. } => self.recognizer.verdict(&self.progress),
            Product::ArmValue(arms) => {
                let value = match self.progress {
                    Progress::State(state) => arms.value(Some(state)),
                    _ => arms.value(None),
                };
                self.output = value.cloned().unwrap_or_default();
                value.is_some().into()
            }
            Product::Tapes { blank } => {
                let Some(run) = self.recognizer.turing_run(&self.progress) else {
                    return Verdict::Reject;
                };
                let verdict = Verdict::from(run.outcome);
                if verdict != Verdict::Undecided {
                    let tapes = run.last.tapes.iter();
                    self.output = joined(tapes.map(|tape| visible(&tape.content(blank))), "\t");
                }
                verdict
            }
        }
    }
}
