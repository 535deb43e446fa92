//! `explain`: the steps that a teacher would write on the board, and the run on a word.

mod back_end;
mod lexer;
mod page;
mod report;
mod run;
mod steps;

pub use lexer::LexerExplanation;

use super::diagram::Diagram;
use super::stages::Stages;
use super::{Content, Subject};
use crate::error::Error;
use report::Section;

impl Subject {
    /// The worked steps.
    pub fn explain(&self) -> String {
        report::text(&self.sections())
    }

    /// The run on `word`, and whether it is accepted.
    pub fn explain_run(&self, word: &[u8]) -> Result<(String, bool), Error> {
        let (section, is_accepted) = run::section(&self.first_diagram(), &self.symbols.split(word)?);
        Ok((report::text(&[section]), is_accepted))
    }

    /// A page with the stages side by side, which starts with the run on `word`.
    pub fn explain_page(&self, title: &str, word: &str) -> String {
        page::page(title, &self.sections(), &self.symbols, word)
    }

    fn first_diagram(&self) -> Diagram {
        match &self.content {
            Content::Language(language) => Stages::new(language, &self.symbols).nfa,
            Content::Machine(machine) => machine.diagram(&self.symbols),
        }
    }

    fn sections(&self) -> Vec<Section> {
        let mut sections = match &self.content {
            Content::Language(language) => steps::of_language(&Stages::new(language, &self.symbols), self.limits),
            Content::Machine(machine) => steps::of_machine(machine, &self.symbols),
        };
        sections.extend(self.back_end());
        sections
    }
}
