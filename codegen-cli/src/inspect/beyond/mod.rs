//! What the command shows of grammars, pushdown automata and Turing machines.

mod compare;
mod explain;
mod facts;
mod notation;
mod recognize;
mod runs;
#[cfg(test)]
mod tests;
mod trees;
mod write;

pub use compare::Bounds;
pub(super) use recognize::{Progress, Recognizer};

use super::{Content, Subject, refusal, too_large};
use dfagen_core::compile::Compiler;
use dfagen_core::compile::reading::Reading;
use dfagen_syntax::error::Error;
use dfagen_syntax::spec::Reported;
use dfagen_syntax::spec::ast::{self, Expr, ExprKind, Item};
use dfagen_theory::StateId;
use dfagen_theory::context_free::Cfg;
use dfagen_theory::pushdown::Pda;
use dfagen_theory::turing::Turing;
use std::borrow::Cow;
use std::collections::HashMap;

pub(super) enum Beyond {
    Grammar(Cfg),
    Pushdown(Pda),
    Turing(Turing),
}

impl Beyond {
    pub fn new(
        compiler: &mut Compiler,
        item: &Item,
        expr: &Expr,
    ) -> Result<(Self, Reading), Reported> {
        let reading = compiler.reading(&[expr], item.element.as_ref(), item.domain)?;
        let content = match &ast::resolved(expr).kind {
            ExprKind::Turing(machine) => Self::Turing(Turing::clone(machine)),
            ExprKind::Pushdown(automaton) => {
                Self::Pushdown(compiler.pushdown(automaton, &reading, item.settings)?)
            }
            _ => Self::Grammar(compiler.grammar(expr, &reading, item.settings)?),
        };
        Ok((content, reading))
    }

    /// None for a Turing machine.
    fn grammar(&self, subject: &Subject) -> Result<Option<Cow<'_, Cfg>>, Error> {
        Ok(match self {
            Self::Grammar(grammar) => Some(Cow::Borrowed(grammar)),
            Self::Pushdown(pda) => Some(Cow::Owned(
                pda.to_grammar(subject.symbols.domain, subject.limits)
                    .map_err(too_large)?,
            )),
            Self::Turing(_) => None,
        })
    }
}

/// Whether a machine has few enough pairs of moves from one state to search them for a choice.
/// `sources` are the states that its moves leave.
fn can_seek_choice(sources: impl Iterator<Item = StateId>) -> bool {
    const MOST_PAIRS: usize = 20_000_000;
    let mut counts = HashMap::new();
    sources.for_each(|state| *counts.entry(state).or_insert(0usize) += 1);
    counts
        .values()
        .map(|count| count * count / 2)
        .sum::<usize>()
        <= MOST_PAIRS
}

impl Determinism for Pda {
    fn is_deterministic(&self) -> Option<bool> {
        can_seek_choice(self.moves.iter().map(|next| next.from)).then(|| self.choice().is_none())
    }
}

impl Subject {
    fn own_grammar(&self) -> Result<Cow<'_, Cfg>, Error> {
        let own = if let Content::Beyond(content) = &self.content {
            content.grammar(self)?
        } else {
            None
        };
        own.ok_or_else(|| {
            refusal(
                "only a grammar gives a word a parse tree",
                "`dfagen explain SOURCE WORD` shows the run",
            )
        })
    }
}

trait Determinism {
    /// None if it is too large to tell.
    fn is_deterministic(&self) -> Option<bool>;
}

impl Determinism for Turing {
    fn is_deterministic(&self) -> Option<bool> {
        can_seek_choice(self.moves.iter().map(|next| next.from)).then(|| self.choice().is_none())
    }
}
