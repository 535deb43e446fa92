//! `explain`: the steps that a teacher would write on the board, and the run on a word.

mod back_end;
mod lexer;
mod page;
pub(super) mod report;
mod run;
mod steps;

pub use lexer::LexerExplanation;

use super::stages::Stages;
use super::{Content, Subject, Verdict};
use dfagen_syntax::error::Error;
use report::Section;

impl Subject {
    /// The worked steps.
    pub fn explain(&self) -> Result<String, Error> {
        Ok(report::text(&self.sections()?))
    }

    /// The run on `word`, and whether it is accepted.
    pub fn explain_run(&self, word: &[u8]) -> Result<(String, Verdict), Error> {
        let (sections, verdict) = self.run_sections(word)?;
        Ok((report::text(&sections), verdict))
    }

    /// A page with the stages side by side, which starts with the run on `word`.
    pub fn explain_page(&self, title: &str, word: Option<&[u8]>) -> Result<String, Error> {
        let Content::Beyond(_) = self.content else {
            return Ok(page::page(
                title,
                &self.sections()?,
                &self.symbols,
                &String::from_utf8_lossy(word.unwrap_or_default()),
            ));
        };
        let mut sections = word
            .map(|word| self.run_sections(word))
            .transpose()?
            .map_or(Vec::new(), |run| run.0);
        sections.extend(self.sections()?);
        Ok(page::still_page(title, &sections))
    }

    fn run_sections(&self, word: &[u8]) -> Result<(Vec<Section>, Verdict), Error> {
        let diagram = match &self.content {
            Content::Language(language) => Stages::new(language, &self.symbols)?.nfa,
            Content::Machine(machine) => machine.diagram(&self.symbols),
            Content::Beyond(content) => return self.beyond_run(content, word),
        };
        let (section, is_accepted) = run::section(&diagram, &self.symbols.split(word)?)?;
        Ok((vec![section], is_accepted.into()))
    }

    fn sections(&self) -> Result<Vec<Section>, Error> {
        let mut sections = match &self.content {
            Content::Language(language) => {
                steps::of_language(&Stages::new(language, &self.symbols)?, self.limits)
            }
            Content::Machine(machine) => steps::of_machine(machine, &self.symbols),
            Content::Beyond(content) => self.beyond_sections(content),
        };
        sections.extend(self.back_end());
        Ok(sections)
    }
}
