//! What the symbols of some patterns are: characters, bytes, or names.

use super::{Compiler, Language};
use dfagen_backend::emit::symbols::Matcher;
use dfagen_syntax::settings::Settings;
use dfagen_syntax::spec::ast::Expr;
use dfagen_syntax::spec::named::{self, Names};
use dfagen_syntax::spec::rust::Type;
use dfagen_syntax::spec::{Diagnostic, Diagnostics, Lowering, Reported};
use dfagen_theory::{Domain, Vocabulary, Word};
use std::sync::Arc;

pub enum Reading {
    Plain(Domain),
    Named(Names),
}

impl Reading {
    #[must_use]
    pub fn domain(&self) -> Domain {
        match self {
            Self::Plain(domain) => *domain,
            Self::Named(names) => names.vocabulary.domain(),
        }
    }

    #[must_use]
    pub fn vocabulary(&self) -> Option<&Arc<Vocabulary>> {
        if let Self::Named(names) = self {
            Some(&names.vocabulary)
        } else {
            None
        }
    }

    /// A word as an error shows it.
    #[must_use]
    pub fn show(&self, word: &Word) -> String {
        match self.vocabulary() {
            Some(_) if word.symbols().is_empty() => "the empty word".into(),
            Some(vocabulary) => format!("`{}`", vocabulary.spell(word.symbols(), " ")),
            None => word.to_string(),
        }
    }

    pub fn lowering<'a>(&self, diagnostics: &'a mut Diagnostics) -> Lowering<'a> {
        match self {
            Self::Plain(domain) => Lowering::new(*domain, diagnostics),
            Self::Named(names) => Lowering::over(names.vocabulary.clone(), diagnostics),
        }
    }

    /// How the output tells the symbols apart, when they are values of `element`.
    pub(super) fn matcher(
        &self,
        element: &Type,
        diagnostics: &mut Diagnostics,
    ) -> Result<Matcher, Reported> {
        Ok(match self {
            Self::Plain(_) => Matcher::Ranges,
            Self::Named(names) => Matcher::Patterns(names.patterns(element, diagnostics)?),
        })
    }
}

impl Compiler {
    /// The symbols of `exprs`: values of `element` if there is one, and otherwise those of `domain`
    /// unless the patterns name their own.
    pub fn reading(
        &mut self,
        exprs: &[&Expr],
        element: Option<&Type>,
        domain: Domain,
    ) -> Result<Reading, Reported> {
        let has_names = exprs.iter().any(|expr| expr.is_named);
        let has_own =
            has_names && (named::first_value(exprs).is_none() || named::has_only_values(exprs));
        match element {
            None if !has_own => Ok(Reading::Plain(domain)),
            Some(element) if !has_own && element.is("char") => Ok(Reading::Plain(Domain::Text)),
            Some(element) if !has_own && element.is("u8") => Ok(Reading::Plain(Domain::Bytes)),
            _ => Names::new(exprs, element, &mut self.diagnostics).map(Reading::Named),
        }
    }

    pub fn language_over(
        &mut self,
        expr: &Expr,
        reading: &Reading,
        settings: Settings,
    ) -> Result<Language, Reported> {
        let limits = self.overrides.or(settings).limits();
        let pattern = reading
            .lowering(&mut self.diagnostics)
            .within(limits)
            .lower(expr)?;
        Language::new(&pattern, reading.domain(), limits).map_err(|error| {
            self.diagnostics
                .report(Diagnostic::too_large(expr.place, error))
        })
    }
}
