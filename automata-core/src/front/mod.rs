//! The two ways in: [`Spec`] for programs, and `expand` for the macro.

mod expand;
#[cfg(feature = "text")]
mod interpret;
pub mod select;

pub use expand::expand;

use crate::compile::{Compiler, Language};
use crate::options::Options;
use dfagen_backend::emit::Emitter;
use dfagen_syntax::error::{Error, ErrorKind, Problem};
use dfagen_syntax::formats::{ReadOptions, text};
use dfagen_syntax::settings::Settings;
use dfagen_syntax::spec::ast::{Item, Module};
use dfagen_syntax::spec::{self, Diagnostics, Parsed, Root, Sources};
use std::fmt;
use std::path::{Path, PathBuf};

/// A spec that has been parsed: the body of a `dfa!`, or a `.dfa` file.
pub struct Spec {
    module: Module,
    sources: Sources,
    warnings: Vec<Problem>,
}

impl Spec {
    /// Reads a `.dfa` file, whose paths are relative to its folder, or any file that `include`
    /// reads.
    ///
    /// # Errors
    /// If a file cannot be read, or the spec is malformed.
    pub fn read(path: impl AsRef<Path>) -> Result<Self, Error> {
        Self::read_with(path, &ReadOptions::new())
    }

    /// The same as [`read`](Self::read), with choices for the files that are not specs.
    ///
    /// # Errors
    /// If a file cannot be read, or the spec is malformed.
    pub fn read_with(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Self, Error> {
        let path = path.as_ref();
        let unreadable = |reason| {
            Error::new(
                ErrorKind::Io,
                format!("cannot read `{}`: {reason}", path.display()),
                None,
            )
        };
        Self::new(
            Root::File {
                path,
                text: &text::read(path).map_err(unreadable)?,
            },
            path.parent().unwrap_or(path),
            options,
        )
    }

    /// Parses the text of a spec, or a pattern alone. Paths are relative to the current directory.
    ///
    /// # Errors
    /// If the spec is malformed, or a file that it names cannot be read.
    pub fn parse(text: &str) -> Result<Self, Error> {
        Self::parse_with(text, &ReadOptions::new())
    }

    /// The same as [`parse`](Self::parse), with choices for the files that the spec includes.
    ///
    /// # Errors
    /// If the spec is malformed, or a file that it names cannot be read.
    pub fn parse_with(text: &str, options: &ReadOptions) -> Result<Self, Error> {
        Self::new(
            Root::Text {
                origin: "<spec>",
                text: &text.replace("\r\n", "\n"),
            },
            Path::new(""),
            options,
        )
    }

    /// The spec that is one regex alone.
    ///
    /// # Errors
    /// If the regex is malformed.
    pub fn from_regex(regex: &str) -> Result<Self, Error> {
        Self::new(Root::Regex(regex), Path::new(""), &ReadOptions::new())
    }

    fn new(root: Root, directory: &Path, options: &ReadOptions) -> Result<Self, Error> {
        let Parsed {
            module,
            sources,
            diagnostics,
            warnings,
        } = spec::parse(root, directory, options);
        if diagnostics.is_empty() {
            return Ok(Self {
                module,
                warnings: warnings.into_error(&sources).0,
                sources,
            });
        }
        // What did parse is compiled all the same, so that its errors come in the same report.
        let mut compiler = Compiler {
            diagnostics,
            overrides: Settings::default(),
        };
        module
            .assertions
            .iter()
            .for_each(|assertion| compiler.assertion(assertion));
        for item in &module.items {
            if !compiler.diagnostics.is_full() {
                compiler.item(item, Emitter { comments: false });
            }
        }
        Err(compiler.diagnostics.into_error(&sources))
    }

    /// The files that the spec was read from, for a build script's `cargo::rerun-if-changed`.
    #[must_use]
    pub fn files(&self) -> &[PathBuf] {
        &self.sources.paths
    }

    /// What is doubtful in the files that were read, though it has a plain meaning.
    #[must_use]
    pub fn warnings(&self) -> &[Problem] {
        &self.warnings
    }

    /// The only item of the spec, or the one that `options` name.
    #[doc(hidden)]
    pub fn item(&self, options: &Options) -> Result<Item, Error> {
        select::one(&self.module, options)
    }

    /// Proves the assertions, and then runs `work`. It may give `None` only after it has reported.
    #[doc(hidden)]
    pub fn compile<T>(
        &self,
        options: &Options,
        work: impl FnOnce(&mut Compiler) -> Option<T>,
    ) -> Result<T, Error> {
        let mut compiler = Compiler {
            diagnostics: Diagnostics::default(),
            overrides: options.settings,
        };
        self.module
            .assertions
            .iter()
            .for_each(|assertion| compiler.assertion(assertion));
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
            Some(
                items
                    .iter()
                    .map(|item| compiler.item(item, Emitter { comments: true }))
                    .collect(),
            )
        };
        dfagen_backend::emit::print::file(self.compile(options, emit)?).map_err(|(index, error)| {
            let message = format!("this item holds Rust that does not parse: {error}");
            let help = "check the attributes, types and expressions that it passes through";
            let mut diagnostics = Diagnostics::default();
            diagnostics.report(spec::Diagnostic::syntax(items[index].place, message).help(help));
            diagnostics.into_error(&self.sources)
        })
    }

    /// The automata for the only pattern of the spec, or for the one that `options` name.
    ///
    /// # Errors
    /// If an assertion fails, the pattern cannot be compiled, or it is not clear which is meant.
    pub fn language(&self, options: &Options) -> Result<Language, Error> {
        let item = self.item(options)?;
        let expr = select::pattern(&item)?;
        self.compile(options, |compiler| match item.element {
            None => compiler.language(expr, item.domain, item.settings).ok(),
            Some(_) => Some(compiler.item_language(&item, expr).ok()?.0),
        })
    }
}

impl fmt::Debug for Spec {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Spec")
            .field("files", &self.files())
            .finish_non_exhaustive()
    }
}
