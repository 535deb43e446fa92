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
enum OutputKind<'a> {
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
    output_kind: OutputKind<'a>,
    output: RunOutput,
}

#[derive(Default)]
struct RunOutput {
    /// What has been written and not yet taken.
    text: String,
    /// Whether the next output of a transducer needs a separator before it.
    has_written: bool,
}

impl RunOutput {
    fn write(&mut self, output_kind: OutputKind, output: OutputId) {
        let OutputKind::Outputs { machine, separator } = output_kind else {
            return;
        };
        let name = &machine.outputs[output].name;
        if name.is_empty() {
            return;
        }
        if self.has_written {
            self.text += separator;
        }
        self.text += &visible(name);
        self.has_written = true;
    }
}

impl<'a> Runner<'a> {
    pub fn new(subject: &'a Subject) -> Result<Self, Error> {
        let output_kind = match &subject.content {
            Content::Transducer(machine) => OutputKind::Outputs {
                machine,
                separator: machine.separator(),
            },
            Content::Turing(machine) => OutputKind::Tapes {
                blank: machine.blank,
            },
            Content::Regular(_) | Content::Grammar(_) | Content::Pushdown(_) => OutputKind::Nothing,
        };
        let recognizer = Recognizer::new(subject)?;
        Ok(Self::from_parts(recognizer, output_kind, &subject.symbols))
    }

    pub fn of_arms(arms: &'a Arms) -> Self {
        let recognizer = Recognizer::finite(Deterministic::Dfa(&arms.dfa));
        Self::from_parts(recognizer, OutputKind::ArmValue(arms), &arms.symbols)
    }

    fn from_parts(
        recognizer: Recognizer<'a>,
        output_kind: OutputKind<'a>,
        symbols: &'a Symbols,
    ) -> Self {
        let run = WordRun {
            recognizer,
            progress: Progress::Dead,
            output_kind,
            output: RunOutput::default(),
        };
        Self {
            decoder: WordDecoder::new(symbols),
            run,
        }
    }

    /// Whether a run gives more than a verdict.
    pub fn has_output(&self) -> bool {
        !matches!(self.run.output_kind, OutputKind::Nothing)
    }

    /// Begins a word.
    pub fn start(&mut self) {
        self.run.progress = self.run.recognizer.start();
        self.run.output.has_written = false;
        if let OutputKind::Outputs { machine, .. } = self.run.output_kind
            && let Some(output) = machine.state_output(machine.transducer.start)
        {
            self.run.output.write(self.run.output_kind, output);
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
        std::mem::take(&mut self.run.output.text)
    }
}

impl SymbolSink for WordRun<'_> {
    fn take(&mut self, symbols: impl IntoIterator<Item = Symbol>) -> ControlFlow<()> {
        let write = |output| self.output.write(self.output_kind, output);
        self.recognizer.feed(&mut self.progress, symbols, write);
        if self.progress.is_dead() {
            ControlFlow::Break(())
        } else {
            ControlFlow::Continue(())
        }
    }
}

impl WordRun<'_> {
    fn finish(&mut self) -> Verdict {
        match self.output_kind {
            OutputKind::Nothing | OutputKind::Outputs { .. } => {
                self.recognizer.verdict(&self.progress)
            }
            OutputKind::ArmValue(arms) => {
                let value = match self.progress {
                    Progress::State(state) => arms.value(Some(state)),
                    _ => arms.value(None),
                };
                self.output.text = value.cloned().unwrap_or_default();
                value.is_some().into()
            }
            OutputKind::Tapes { blank } => {
                let Some(run) = self.recognizer.turing_run(&self.progress) else {
                    return Verdict::Reject;
                };
                let verdict = Verdict::from(run.outcome);
                if verdict != Verdict::Undecided {
                    let tapes = run.last.tapes.iter();
                    self.output.text =
                        joined(tapes.map(|tape| visible(&tape.content(blank))), "\t");
                }
                verdict
            }
        }
    }
}
