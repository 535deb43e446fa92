//! A `match { }` item, which has no one language but can be run on a word.

use super::symbols::Symbols;
use super::text::visible;
use dfagen_core::Options;
use dfagen_core::Spec;
use dfagen_syntax::error::Error;
use dfagen_syntax::spec::ast::{Body, Function, ItemKind};
use dfagen_syntax::spec::rust;
use dfagen_theory::id::Id;
use dfagen_theory::{MinimalDfa, StateId};

pub struct Arms {
    /// Its tags are the indices of the arms.
    pub(super) dfa: MinimalDfa,
    pub(super) symbols: Symbols,
    values: Vec<String>,
    otherwise: Option<String>,
}

impl Arms {
    /// The only item of `spec`, or the one that `options` name, if that is a `match`.
    pub fn new(spec: &Spec, options: &Options) -> Result<Option<Self>, Error> {
        let item = spec.item(options)?;
        let ItemKind::Function(Function {
            body: Body::Match(body),
            ..
        }) = &item.kind
        else {
            return Ok(None);
        };
        let patterns: Vec<_> = body.arms.iter().map(|arm| &arm.pattern).collect();
        let (dfa, reading) = spec.compile(options, |compiler| {
            let reading = compiler
                .reading(&patterns, item.element.as_ref(), item.domain)
                .ok()?;
            Some((compiler.classifier(&item, body, &reading).ok()?, reading))
        })?;
        let line = |value| visible(&rust::text(value));
        Ok(Some(Self {
            dfa,
            symbols: Symbols::new(&reading, &item),
            values: body.arms.iter().map(|arm| line(&arm.value)).collect(),
            otherwise: body.otherwise.as_ref().map(line),
        }))
    }

    /// The expression of the arm that takes a word whose run ends in `state`, or has failed.
    pub(super) fn value(&self, state: Option<StateId>) -> Option<&String> {
        let arm = state.and_then(|state| self.dfa.tags[state]);
        arm.map(|arm| &self.values[arm.index()])
            .or(self.otherwise.as_ref())
    }
}
