//! The one item of a spec that a command is about.

use super::errors::{refusal, too_large};
use super::symbols::Symbols;
use super::transducer::NamedTransducer;
use dfagen_core::{Language, Options};
use dfagen_syntax::error::Error;
use dfagen_syntax::spec::ast::Item;
use dfagen_theory::Limits;
use dfagen_theory::context_free::Cfg;
use dfagen_theory::pushdown::Pda;
use dfagen_theory::turing::Turing;
use std::borrow::Cow;

pub const DEFAULT_MAX_STEPS: u64 = 1_000_000;

/// An item of a spec, compiled as far as its automaton or its grammar.
pub struct Subject {
    pub(crate) item: Item,
    pub(crate) content: Content,
    pub(crate) symbols: Symbols,
    pub(crate) options: Options,
    pub(crate) limits: Limits,
    /// The most steps that a Turing machine may take on a word.
    pub(crate) max_steps: u64,
}

pub enum Content {
    Regular(Box<Language>),
    /// A Mealy or Moore machine.
    Transducer(NamedTransducer),
    Grammar(Cfg),
    Pushdown(Pda),
    Turing(Turing),
}

impl Content {
    /// Whether it is held as a finite automaton, with or without outputs.
    pub fn is_finite_state(&self) -> bool {
        matches!(self, Self::Regular(_) | Self::Transducer(_))
    }
}

impl Subject {
    #[must_use]
    pub fn with_steps(self, max_steps: u64) -> Self {
        Self { max_steps, ..self }
    }

    /// The subject's grammar, or that of its pushdown automaton. Other subjects are refused, so a
    /// regular language has to go through [`Self::into_grammar`] first.
    pub(crate) fn grammar(&self) -> Result<Cow<'_, Cfg>, Error> {
        match &self.content {
            Content::Grammar(grammar) => Ok(Cow::Borrowed(grammar)),
            Content::Pushdown(pda) => {
                let grammar = pda.to_grammar(self.symbols.domain, self.limits);
                grammar.map(Cow::Owned).map_err(too_large)
            }
            _ => Err(refusal(
                "only a grammar gives a word a parse tree",
                "`dfagen explain SOURCE WORD` shows the run",
            )),
        }
    }
}
