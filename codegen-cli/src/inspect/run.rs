//! Running on a word that arrives in pieces, in memory that does not grow with it.

use super::beyond::{Progress, Recognizer};
use super::machine::Machine;
use super::symbols::Symbols;
use super::text::visible;
use super::{Arms, Content, Subject};
use dfagen_syntax::error::Error;
use dfagen_theory::transducer::OutputId;
use dfagen_theory::{Alphabet, ClassId, Dfa, Domain, StateId, Symbol};

/// The word is not UTF-8, and the symbols are not bytes.
#[derive(Debug)]
pub struct NotText;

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

enum Program<'a> {
    Language(&'a Dfa),
    Arms(&'a Arms),
    Machine(&'a Machine),
    Beyond(Box<Recognizer<'a>>, Progress),
}

/// Runs on one word after another.
pub struct Runner<'a> {
    program: Program<'a>,
    symbols: &'a Symbols,
    /// None for a language that is not regular.
    alphabet: Option<&'a Alphabet>,
    /// The classes of the first 256 symbols, which spare most steps a search.
    classes: Vec<Option<ClassId>>,
    /// The length of the longest name, if symbols are parted by spaces.
    longest_name: Option<usize>,
    gap: &'static str,
    /// None once the run has failed.
    state: Option<StateId>,
    /// The bytes of a character that is cut short.
    partial: Vec<u8>,
    name: String,
    output: String,
    has_written: bool,
}

impl<'a> Runner<'a> {
    pub fn new(subject: &'a Subject) -> Result<Self, Error> {
        let program = match &subject.content {
            Content::Language(language) => Program::Language(language.minimal()),
            Content::Machine(machine) => Program::Machine(machine),
            Content::Beyond(content) => {
                Program::Beyond(Recognizer::new(content, subject)?.into(), Progress::Dead)
            }
        };
        Ok(Self::of(program, &subject.symbols))
    }

    /// The output of a run is the expression of the arm that wins.
    pub fn of_arms(arms: &'a Arms) -> Self {
        Self::of(Program::Arms(arms), &arms.symbols)
    }

    fn of(program: Program<'a>, symbols: &'a Symbols) -> Self {
        let (alphabet, gap) = match program {
            Program::Language(dfa) => (Some(&*dfa.alphabet), ""),
            Program::Arms(arms) => (Some(&*arms.dfa.alphabet), ""),
            Program::Machine(machine) => (Some(&*machine.transducer.alphabet), machine.gap()),
            Program::Beyond(..) => (None, ""),
        };
        let spaced = symbols
            .vocabulary
            .as_ref()
            .filter(|vocabulary| vocabulary.is_spaced());
        Self {
            program,
            symbols,
            alphabet,
            classes: (0..=u8::MAX)
                .map(|symbol| alphabet?.class_of(symbol.into()))
                .collect(),
            longest_name: spaced
                .and_then(|vocabulary| vocabulary.names().iter().map(String::len).max()),
            gap,
            state: None,
            partial: Vec::new(),
            name: String::new(),
            output: String::new(),
            has_written: false,
        }
    }

    /// Begins a word.
    pub fn start(&mut self) {
        self.has_written = false;
        match self.program {
            Program::Beyond(ref recognizer, ref mut progress) => *progress = recognizer.start(),
            Program::Language(dfa) => self.state = Some(dfa.start()),
            Program::Arms(arms) => self.state = Some(arms.dfa.start()),
            Program::Machine(machine) => {
                let start = machine.transducer.start;
                self.state = Some(start);
                if let Some(outputs) = &machine.transducer.state_outputs {
                    self.write(machine, outputs[start]);
                }
            }
        }
    }

    /// Reads the next bytes of the word, wherever they are cut.
    pub fn feed(&mut self, mut bytes: &[u8]) -> Result<(), NotText> {
        if self.symbols.domain == Domain::Bytes {
            bytes.iter().for_each(|&byte| self.step(byte.into()));
            return Ok(());
        }
        while let (false, [first, rest @ ..]) = (self.partial.is_empty(), bytes) {
            let mut partial = std::mem::take(&mut self.partial);
            partial.push(*first);
            self.decode(&partial)?;
            bytes = rest;
        }
        self.decode(bytes)
    }

    /// Ends the word, and tells whether it is accepted. A machine accepts what it can read to the
    /// end.
    pub fn finish(&mut self) -> Result<Verdict, NotText> {
        if !std::mem::take(&mut self.partial).is_empty() {
            return Err(NotText);
        }
        self.end_name();
        let verdict;
        (verdict, self.output) = match &self.program {
            Program::Language(dfa) => {
                return Ok(self
                    .state
                    .is_some_and(|state| dfa.is_accepting(state))
                    .into());
            }
            Program::Machine(_) => return Ok(self.state.is_some().into()),
            Program::Arms(arms) => arms
                .value(self.state)
                .map_or((Verdict::Reject, String::new()), |value| {
                    (Verdict::Accept, value.clone())
                }),
            Program::Beyond(recognizer, progress) => recognizer.finish(progress),
        };
        Ok(verdict)
    }

    /// What a machine has written since the last call.
    pub fn take_output(&mut self) -> String {
        std::mem::take(&mut self.output)
    }

    fn decode(&mut self, bytes: &[u8]) -> Result<(), NotText> {
        let text = match std::str::from_utf8(bytes) {
            Ok(text) => text,
            Err(error) if error.error_len().is_some() => return Err(NotText),
            Err(error) => {
                let (valid, rest) = bytes.split_at(error.valid_up_to());
                self.partial.extend_from_slice(rest);
                std::str::from_utf8(valid).map_err(|_| NotText)?
            }
        };
        for c in text.chars() {
            match self.longest_name {
                _ if self.state.is_none() && self.alphabet.is_some() => break,
                _ if self.symbols.vocabulary.is_none() => self.step(c.into()),
                _ if c.is_ascii_whitespace() => self.end_name(),
                // Past the longest name, one unknown symbol is like another.
                Some(longest) => self.name.extend((self.name.len() <= longest).then_some(c)),
                None => {
                    self.name.push(c);
                    self.end_name();
                }
            }
        }
        Ok(())
    }

    fn end_name(&mut self) {
        if let Some(vocabulary) = self
            .symbols
            .vocabulary
            .as_ref()
            .filter(|_| !self.name.is_empty())
        {
            self.step(vocabulary.symbol(&self.name));
            self.name.clear();
        }
    }

    fn step(&mut self, symbol: Symbol) {
        if let Program::Beyond(recognizer, progress) = &mut self.program {
            return recognizer.step(progress, symbol);
        }
        let class = self
            .classes
            .get(symbol.0 as usize)
            .copied()
            .unwrap_or_else(|| self.alphabet?.class_of(symbol));
        self.state = self
            .state
            .zip(class)
            .and_then(|(state, class)| match self.program {
                Program::Language(dfa) => dfa.step_class(state, class),
                Program::Arms(arms) => arms.dfa.step_class(state, class),
                Program::Beyond(..) => None,
                Program::Machine(machine) => {
                    let step = machine.transducer.step(state, class)?;
                    self.write(machine, step.output);
                    Some(step.to)
                }
            });
    }

    fn write(&mut self, machine: &Machine, output: OutputId) {
        let name = &machine.outputs[output].name;
        if !name.is_empty() {
            self.output
                .extend([if self.has_written { self.gap } else { "" }, &visible(name)]);
            self.has_written = true;
        }
    }
}
