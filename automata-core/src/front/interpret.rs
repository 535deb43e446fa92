//! The ways to run a [`Spec`] without compiling it.

use super::{Spec, select};
use crate::interpret::{Searcher, Tokenizer};
use crate::options::Options;
use dfagen_syntax::error::{Error, ErrorKind};
use dfagen_syntax::spec::ast::{Item, ItemKind};
use dfagen_theory::Case;

impl Spec {
    /// The only lexer of the spec, or the one that `options` name, ready to run.
    ///
    /// # Errors
    /// If an assertion fails, the lexer cannot be compiled, or it is not clear which is meant.
    pub fn tokenizer(&self, options: &Options) -> Result<Tokenizer, Error> {
        let is_lexer = |item: &&Item| matches!(item.kind, ItemKind::Lexer(_));
        let mut lexers = self.module.items.iter().filter(is_lexer);
        let item = match (lexers.next(), lexers.next()) {
            (Some(only), None) if options.item.is_none() => only.clone(),
            _ => self.item(options)?,
        };
        let ItemKind::Lexer(lexer) = &item.kind else {
            let message = "this is a pattern, not a lexer";
            let help = r#"declare one, as in `lexer words(&str) { token Word = "[a-z]+"; }`"#;
            return Err(Error::new(ErrorKind::Meaning, message, Some(help.into())));
        };
        let rules = self.compile(&item, options, |compiler| {
            compiler.lexer_rules(&item, lexer)
        })?;
        Ok(Tokenizer::new(lexer, rules))
    }

    /// A search for the only pattern of the spec, or for the one that `options` name.
    ///
    /// # Errors
    /// If an assertion fails, the pattern cannot be compiled, or it is not clear which is meant.
    pub fn searcher(&self, options: &Options) -> Result<Searcher, Error> {
        self.searcher_with(options, Case::Sensitive)
    }

    /// The same, where every regex and text of the pattern is folded as `case` says.
    #[doc(hidden)]
    pub fn searcher_with(&self, options: &Options, case: Case) -> Result<Searcher, Error> {
        let item = self.item(options)?;
        let expr = select::pattern(&item)?;
        self.compile(&item, options, |compiler| match item.kind {
            ItemKind::Regex(_) => compiler.regex(&item, expr, case).map(Searcher::for_regex),
            _ => compiler.scanner(&item, expr, case).map(Searcher::new),
        })
    }
}
