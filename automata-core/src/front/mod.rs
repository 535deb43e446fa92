//! The two ways in: [`Spec`] for programs, and `expand` for the macro.

mod expand;
#[cfg(feature = "text")]
mod interpret;
mod select;

pub use expand::expand;

use crate::compile::{Compiler, Language};
use crate::emit::Emitter;
use crate::error::{Error, ErrorKind};
use crate::formats::text;
use crate::options::{Options, Settings};
use crate::spec::ast::Module;
use crate::spec::{self, Diagnostics, Parsed, Root, Sources};
use std::fmt;
use std::path::{Path, PathBuf};

/// A spec that has been parsed: the body of a `dfa!`, or a `.dfa` file.
pub struct Spec {
    module: Module,
    sources: Sources,
}

impl Spec {
    /// Reads a `.dfa` file. The paths in it are relative to its folder.
    ///
    /// # Errors
    /// If a file cannot be read, or the spec is malformed.
    pub fn read(path: impl AsRef<Path>) -> Result<Self, Error> {
        let path = path.as_ref();
        let unreadable =
            |reason| Error::new(ErrorKind::Io, format!("cannot read `{}`: {reason}", path.display()), None);
        Self::new(Root::File { path, text: &text::read(path).map_err(unreadable)? }, path.parent().unwrap_or(path))
    }

    /// Parses the text of a spec, or a pattern alone. Paths are relative to the current directory.
    ///
    /// # Errors
    /// If the spec is malformed, or a file that it names cannot be read.
    pub fn parse(text: &str) -> Result<Self, Error> {
        Self::new(Root::Text { origin: "<spec>", text: &text.replace("\r\n", "\n") }, Path::new(""))
    }

    /// The spec that is one regex alone.
    ///
    /// # Errors
    /// If the regex is malformed.
    pub fn from_regex(regex: &str) -> Result<Self, Error> {
        Self::new(Root::Regex(regex), Path::new(""))
    }

    fn new(root: Root, directory: &Path) -> Result<Self, Error> {
        let Parsed { module, sources, diagnostics } = spec::parse(root, directory);
        if diagnostics.is_empty() {
            return Ok(Self { module, sources });
        }
        // What did parse is compiled all the same, so that its errors come in the same report.
        let mut compiler = Compiler { diagnostics, overrides: Settings::default() };
        module.assertions.iter().for_each(|assertion| compiler.assertion(assertion));
        module.items.iter().for_each(|item| drop(compiler.item(item, Emitter { comments: false })));
        Err(compiler.diagnostics.into_error(&sources))
    }

    /// The files that the spec was read from, for a build script's `cargo::rerun-if-changed`.
    #[must_use]
    pub fn files(&self) -> &[PathBuf] {
        &self.sources.paths
    }

    /// Proves the assertions, and then runs `work`. It may give `None` only after it has reported.
    fn compile<T>(&self, options: &Options, work: impl FnOnce(&mut Compiler) -> Option<T>) -> Result<T, Error> {
        let mut compiler = Compiler { diagnostics: Diagnostics::default(), overrides: options.settings };
        self.module.assertions.iter().for_each(|assertion| compiler.assertion(assertion));
        let result = work(&mut compiler).filter(|_| compiler.diagnostics.is_empty());
        result.ok_or_else(|| compiler.diagnostics.into_error(&self.sources))
    }

    /// Formatted Rust for the items of the spec, fit for both `mod` and `include!`.
    ///
    /// # Errors
    /// If an assertion fails, an item cannot be compiled, or `options` name no item of the spec.
    #[cfg(feature = "text")]
    pub fn generate(&self, options: &Options) -> Result<String, Error> {
        let items = select::items(&self.module, options)?;
        let emit = |compiler: &mut Compiler| {
            Some(items.iter().map(|item| compiler.item(item, Emitter { comments: true })).collect())
        };
        crate::emit::print::file(self.compile(options, emit)?).map_err(|error| {
            let help = "check the attributes, types and expressions that the spec passes through";
            Error::new(
                ErrorKind::Syntax,
                format!("the spec holds Rust that does not parse: {error}"),
                Some(help.into()),
            )
        })
    }

    /// The automata for the only pattern of the spec, or for the one that `options` name.
    ///
    /// # Errors
    /// If an assertion fails, the pattern cannot be compiled, or it is not clear which is meant.
    pub fn language(&self, options: &Options) -> Result<Language, Error> {
        let item = select::one(&self.module, options)?;
        let expr = select::pattern(&item)?;
        self.compile(options, |compiler| compiler.language(expr, item.domain, item.settings).ok())
    }
}

impl fmt::Debug for Spec {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Spec").field("files", &self.files()).finish_non_exhaustive()
    }
}
