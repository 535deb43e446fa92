//! What the symbols of some patterns are: characters, bytes, or names.

use super::Compiler;
use dfagen_backend::signature::InputType;
use dfagen_syntax::spec::ast::Expr;
use dfagen_syntax::spec::named::{self, NamedSymbols};
use dfagen_syntax::spec::rust::Type;
use dfagen_syntax::spec::{Diagnostics, Lowering, Reported};
use dfagen_theory::{Domain, Vocabulary, Word};
use quote::ToTokens;
use std::sync::Arc;

/// The symbols that some patterns are over.
pub enum InputSymbols {
    /// Characters or bytes.
    Plain(Domain),
    /// Those that the patterns name, and one for all others.
    Named(NamedSymbols),
}

impl InputSymbols {
    pub fn domain(&self) -> Domain {
        match self {
            Self::Plain(domain) => *domain,
            Self::Named(names) => names.vocabulary.domain(),
        }
    }

    pub fn vocabulary(&self) -> Option<&Arc<Vocabulary>> {
        match self {
            Self::Plain(_) => None,
            Self::Named(names) => Some(&names.vocabulary),
        }
    }

    /// A word as an error shows it.
    pub(super) fn show(&self, word: &Word) -> String {
        match self.vocabulary() {
            Some(_) if word.symbols().is_empty() => "the empty word".into(),
            Some(vocabulary) => format!("`{}`", vocabulary.spell(word.symbols(), " ")),
            None => word.to_string(),
        }
    }

    pub(super) fn lowering<'a>(&self, diagnostics: &'a mut Diagnostics) -> Lowering<'a> {
        match self {
            Self::Plain(domain) => Lowering::new(*domain, diagnostics),
            Self::Named(names) => Lowering::over(names.vocabulary.clone(), diagnostics),
        }
    }
}

impl Compiler<'_> {
    /// The symbols of `exprs`: values of `element` if there is one, and otherwise those of `domain`
    /// unless the patterns name their own.
    pub fn input_symbols(
        &mut self,
        exprs: &[&Expr],
        element: Option<&Type>,
        domain: Domain,
    ) -> Result<InputSymbols, Reported> {
        let has_names = exprs.iter().any(|expr| expr.is_named);
        let has_own =
            has_names && (named::first_value(exprs).is_none() || named::has_only_values(exprs));
        match element {
            None if !has_own => Ok(InputSymbols::Plain(domain)),
            Some(element) if !has_own && element.is("char") => {
                Ok(InputSymbols::Plain(Domain::Text))
            }
            Some(element) if !has_own && element.is("u8") => Ok(InputSymbols::Plain(Domain::Bytes)),
            _ => Ok(InputSymbols::Named(NamedSymbols::new(
                exprs,
                element,
                self.diagnostics,
            )?)),
        }
    }

    /// The input of an item whose `symbols` are values of `element`.
    pub(super) fn input_type(
        &mut self,
        symbols: &InputSymbols,
        element: &Type,
    ) -> Result<InputType, Reported> {
        let patterns = match symbols {
            InputSymbols::Plain(_) => None,
            InputSymbols::Named(names) => Some(names.patterns(element, self.diagnostics)?),
        };
        let element = element.to_token_stream();
        Ok(InputType::Symbols { element, patterns })
    }
}

/// The input of an item that is in error: values of `element`, none of which is named.
pub(super) fn unnamed_input(element: &Type) -> InputType {
    InputType::Symbols {
        element: element.to_token_stream(),
        patterns: Some(Vec::new()),
    }
}
