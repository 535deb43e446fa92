//! The ways to run a [`Spec`] without compiling it.

use super::{Spec, select};
use crate::interpret::{Searcher, Tokenizer};
use crate::options::Options;
use dfagen_syntax::error::{Error, ErrorKind};
use dfagen_syntax::spec::ast::ItemKind;

impl Spec {
    /// The only lexer of the spec, or the one that `options` name, ready to run.
    ///
    /// # Errors
    /// If an assertion fails, the lexer cannot be compiled, or it is not clear which is meant.
    pub fn tokenizer(&self, options: &Options) -> Result<Tokenizer, Error> {
        let mut lexers = self
            .module
            .items
            .iter()
            .filter(|item| matches!(item.kind, ItemKind::Lexer(_)));
        let item = match (lexers.next(), lexers.next()) {
            (Some(only), None) if options.item.is_none() => only.clone(),
            _ => select::one(&self.module, options)?,
        };
        let ItemKind::Lexer(lexer) = &item.kind else {
            let help = r#"declare one, as in `lexer words(&str) { token Word = "[a-z]+"; }`"#;
            return Err(Error::new(
                ErrorKind::Meaning,
                "this is a pattern, not a lexer".to_owned(),
                Some(help.into()),
            ));
        };
        let rules = self.compile(options, |compiler| compiler.rules(&item, lexer).ok())?;
        Ok(Tokenizer::new(
            lexer,
            rules,
            lexer.stack_depth(item.settings),
        ))
    }

    /// A search for the only pattern of the spec, or for the one that `options` name.
    ///
    /// # Errors
    /// If an assertion fails, the pattern cannot be compiled, or it is not clear which is meant.
    pub fn searcher(&self, options: &Options) -> Result<Searcher, Error> {
        let item = select::one(&self.module, options)?;
        let expr = select::pattern(&item)?;
        self.compile(options, |compiler| {
            compiler.scanner(&item, expr, false).ok()
        })
        .map(Searcher::new)
    }
}
