//! `explain`: the steps that a teacher would write on the board, and the run on a word.
//!
//! Each kind of subject has a file for its steps and one for its run. They build
//! [sections](report::Section), which `text` and `page` then print.

mod back_end;
mod derivation;
mod finite_run;
mod finite_steps;
mod grammar_steps;
mod groups;
mod lexer;
mod machine_run;
mod machine_steps;
mod page;
mod report;
mod text;

pub use lexer::LexerExplanation;

use crate::model::load;
use crate::model::stages::StageDiagrams;
use crate::model::subject::{Content, Subject};
use crate::query::Verdict;
use dfagen_syntax::error::Error;
use report::Section;

impl Subject {
    /// The worked steps.
    pub fn explain(&self) -> Result<String, Error> {
        Ok(text::print(&steps(self)?))
    }

    /// The run on `word`, and whether it is accepted.
    pub fn explain_run(&self, word: &[u8]) -> Result<(String, Verdict), Error> {
        let (sections, verdict) = run(self, word)?;
        Ok((text::print(&sections), verdict))
    }

    /// A page with the stages side by side, which starts with the run on `word`.
    pub fn explain_page(&self, title: &str, word: Option<&[u8]>) -> Result<String, Error> {
        if self.content.is_finite_state() {
            let word = String::from_utf8_lossy(word.unwrap_or_default());
            return Ok(page::interactive(
                title,
                &steps(self)?,
                &self.symbols,
                &word,
            ));
        }
        let mut sections = match word {
            Some(word) => run(self, word)?.0,
            None => Vec::new(),
        };
        sections.extend(steps(self)?);
        Ok(page::still(title, &sections))
    }

    /// The parse tree of `word` as SVG, beside a second if there is one.
    pub fn draw_trees(&self, word: &[u8]) -> Result<String, Error> {
        derivation::picture(self, &self.symbols.word(word)?)
    }
}

fn steps(subject: &Subject) -> Result<Vec<Section>, Error> {
    let Subject {
        symbols, limits, ..
    } = subject;
    let mut sections = match &subject.content {
        Content::Regular(language) => {
            finite_steps::of_language(&StageDiagrams::new(language, symbols)?, *limits)
        }
        Content::Transducer(machine) => finite_steps::of_transducer(machine, symbols),
        Content::Grammar(grammar) => grammar_steps::of_grammar(grammar, symbols, *limits),
        Content::Pushdown(pda) => {
            vec![
                machine_steps::of_pushdown(pda, symbols),
                grammar_steps::of_triples(&pda.to_grammar(symbols.domain, *limits), symbols),
            ]
        }
        Content::Turing(machine) => vec![machine_steps::of_turing(machine)],
    };
    if let Some(regex) = load::regex(&subject.item, &subject.options) {
        sections.extend(groups::sections(&regex, symbols));
    }
    sections.push(back_end::section(load::choices(
        &subject.item,
        &subject.options,
    )));
    Ok(sections)
}

fn run(subject: &Subject, word: &[u8]) -> Result<(Vec<Section>, Verdict), Error> {
    let symbols = &subject.symbols;
    let typed = || symbols.split(word);
    let (section, verdict) = match &subject.content {
        Content::Regular(language) => {
            finite_run::section(&StageDiagrams::new(language, symbols)?.nfa, &typed()?)?
        }
        Content::Transducer(machine) => finite_run::section(&machine.diagram(symbols), &typed()?)?,
        Content::Grammar(grammar) => return derivation::sections(subject, grammar, &typed()?),
        Content::Pushdown(pda) => machine_run::of_pushdown(subject, pda, &typed()?)?,
        Content::Turing(machine) => {
            machine_run::of_turing(machine, &symbols.word(word)?, subject.max_steps)
        }
    };
    Ok((vec![section], verdict))
}
