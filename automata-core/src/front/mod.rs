//! The two ways in: [`Spec`] for programs, and `expand` for the macro.

mod expand;
#[cfg(feature = "text")]
mod interpret;
mod placement;
pub mod select;

pub use expand::{MacroCall, expand, expand_call, expand_regex_call};

use crate::compile::{Compiler, Config, Language};
use crate::options::Options;
use dfagen_syntax::error::{Error, ErrorKind, Problem};
use dfagen_syntax::formats::{ReadOptions, text};
use dfagen_syntax::spec::ast::{Item, ItemKind, Module};
use dfagen_syntax::spec::groups::warn_of_unread_groups;
use dfagen_syntax::spec::{self, Diagnostics, Parsed, Reported, Root, SourceFiles};
use std::fmt;
use std::path::{Path, PathBuf};

/// A spec that has been parsed: the body of a `dfa!`, or a `.dfa` file.
pub struct Spec {
    module: Module,
    sources: SourceFiles,
    warnings: Vec<Problem>,
    /// The name of the file that it was read from, without its folder.
    #[cfg_attr(
        not(feature = "text"),
        expect(dead_code, reason = "only text has a header")
    )]
    file_name: Option<String>,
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
        let file_name = match &root {
            Root::File { path, .. } => path
                .file_name()
                .map(|name| name.to_string_lossy().into_owned()),
            _ => None,
        };
        let Parsed {
            module,
            sources,
            mut diagnostics,
            mut warnings,
        } = spec::parse(root, directory, options);
        if diagnostics.is_empty() {
            for item in &module.items {
                warnings.include(&item.warnings);
            }
            return Ok(Self {
                module,
                warnings: warnings.into_error(&sources).problems().to_vec(),
                sources,
                file_name,
            });
        }
        // What did parse is compiled all the same, so that its errors come in the same report.
        let options = Options::new();
        prove_assertions(&module, &options, &mut diagnostics);
        for item in &module.items {
            if !diagnostics.is_full() {
                Compiler::new(&mut diagnostics, Config::new(&options, item.settings)).item(item);
            }
        }
        Err(diagnostics.into_error(&sources))
    }

    /// The files that the spec was read from, for a build script's `cargo::rerun-if-changed`.
    #[must_use]
    pub fn files(&self) -> &[PathBuf] {
        &self.sources.paths
    }

    /// What is doubtful in the files that were read, though it has a plain meaning.
    /// [`lint`](Self::lint) finds more.
    #[must_use]
    pub fn warnings(&self) -> &[Problem] {
        &self.warnings
    }

    /// All the warnings: those of [`warnings`](Self::warnings), and after them those that only
    /// the automata show, such as a rule of a lexer that loses words to a wider one.
    ///
    /// It builds the automata of the items that `options` select. It reports no errors, so call it
    /// once the spec is known to compile.
    #[must_use]
    pub fn lint(&self, options: &Options) -> Vec<Problem> {
        let mut found = Diagnostics::default();
        let mut items = select::items(&self.module, options).unwrap_or_default();
        // The parser has done this for the items that the spec declares.
        if self.module.items.is_empty() {
            warn_of_unread_groups(&mut items);
            items.iter().for_each(|item| found.include(&item.warnings));
        }
        for item in &items {
            if let ItemKind::Lexer(lexer) = &item.kind {
                Compiler::new(
                    &mut Diagnostics::default(),
                    Config::new(options, item.settings),
                )
                .warning_into(&mut found)
                .lint_lexer(item, lexer);
            }
        }
        [self.warnings(), found.into_error(&self.sources).problems()].concat()
    }

    /// The only item of the spec, or the one that `options` name.
    #[doc(hidden)]
    pub fn item(&self, options: &Options) -> Result<Item, Error> {
        select::one(&self.module, options)
    }

    /// Proves the assertions, and then does some `work` on `item`.
    #[doc(hidden)]
    pub fn compile<T>(
        &self,
        item: &Item,
        options: &Options,
        work: impl FnOnce(&mut Compiler) -> Result<T, Reported>,
    ) -> Result<T, Error> {
        let mut diagnostics = Diagnostics::default();
        prove_assertions(&self.module, options, &mut diagnostics);
        match work(&mut Compiler::new(
            &mut diagnostics,
            Config::new(options, item.settings),
        )) {
            Ok(result) if diagnostics.is_empty() => Ok(result),
            _ => Err(diagnostics.into_error(&self.sources)),
        }
    }

    /// Formatted Rust for the items of the spec, fit for both `mod` and `include!`.
    ///
    /// # Errors
    /// If an assertion fails, an item cannot be compiled, or `options` name no item of the spec.
    #[cfg(feature = "text")]
    pub fn generate(&self, options: &Options) -> Result<String, Error> {
        use dfagen_backend::output::{Audience, Output, Placement};

        let items = select::items(&self.module, options)?;
        let mut diagnostics = Diagnostics::default();
        prove_assertions(&self.module, options, &mut diagnostics);
        let mut output = Output::new(Audience::People, Placement::InModule);
        for item in &items {
            let (signature, plan) =
                Compiler::new(&mut diagnostics, Config::new(options, item.settings)).item(item);
            output.add(&signature, &plan);
        }
        if diagnostics.is_empty() {
            let bad = match output.into_text(self.file_name.as_deref()) {
                Ok(text) => return Ok(text),
                Err(bad) => bad,
            };
            let message = format!("this item holds Rust that does not parse: {}", bad.message);
            let help = "check the attributes, types and expressions that it passes through";
            diagnostics.report(spec::Diagnostic::syntax(items[bad.item].place, message).help(help));
        }
        Err(diagnostics.into_error(&self.sources))
    }

    /// The automata for the only pattern of the spec, or for the one that `options` name.
    ///
    /// # Errors
    /// If an assertion fails, the pattern cannot be compiled, or it is not clear which is meant.
    pub fn language(&self, options: &Options) -> Result<Language, Error> {
        let item = self.item(options)?;
        let expr = select::pattern(&item)?;
        self.compile(&item, options, |compiler| match item.element {
            None => compiler.language(expr, item.domain),
            Some(_) => Ok(compiler.item_language(&item, expr)?.0),
        })
    }
}

/// Reports the assertions of `module` that do not hold.
fn prove_assertions(module: &Module, options: &Options, diagnostics: &mut Diagnostics) {
    for assertion in &module.assertions {
        Compiler::new(diagnostics, Config::new(options, assertion.settings)).assertion(assertion);
    }
}

impl fmt::Debug for Spec {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Spec")
            .field("files", &self.files())
            .finish_non_exhaustive()
    }
}
