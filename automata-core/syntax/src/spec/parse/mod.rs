//! The parser. It resolves names and reads files as it goes, and after an error it resumes at the
//! next statement.

mod attribute;
mod automaton;
mod cursor;
mod file;
mod function;
mod grammar;
mod include;
mod item;
mod lexer;
mod machine;
mod measure;
mod pattern;
mod pushdown;
mod states;
mod turing;
mod value;

use super::ast::{ExprKind, Module};
use super::diagnostic::{Diagnostic, Diagnostics, Reported};
use super::source::{Place, Sources};
use crate::error::ErrorKind;
use crate::formats::ReadOptions;
use crate::settings::Settings;
use dfagen_theory::Regex;
use dfagen_theory::grammar::VariableId;
use proc_macro2::{Ident, TokenStream};
use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::rc::Rc;

/// A few characters can stand for many edges or symbols.
const MAX_SPELT_OUT: usize = 1_000_000;

/// What a spec starts from.
pub enum Root<'a> {
    Tokens(TokenStream),
    Text { origin: &'a str, text: &'a str },
    File { path: &'a Path, text: &'a str },
    Regex(&'a str),
}

/// A spec as far as it could be understood.
pub struct Parsed {
    pub module: Module,
    pub sources: Sources,
    pub diagnostics: Diagnostics,
    pub warnings: Diagnostics,
}

struct Parser {
    sources: Sources,
    diagnostics: Diagnostics,
    warnings: Diagnostics,
    options: ReadOptions,
    /// Each spec that was used, or `None` while that file is being parsed.
    used: HashMap<PathBuf, Option<Rc<Module>>>,
    scope: Scope,
    /// How many edges and symbols lists and ranges have stood for.
    spelt_out: usize,
    /// Equal regexes are read once, and shared.
    regexes: HashMap<String, Rc<Regex>>,
    /// That of their classes.
    regex_weight: usize,
}

/// What belongs to the file that is being parsed.
#[derive(Default)]
struct Scope {
    directory: PathBuf,
    /// How many files are waiting for this one.
    depth: usize,
    module: Module,
    /// For each name, the index of its `let` in the module.
    names: HashMap<String, usize>,
    /// For each name, the index of its first item.
    items: HashMap<String, usize>,
    /// Those of the grammar that is being parsed.
    variables: HashMap<String, VariableId>,
    /// A `use` failed, so an unknown name is probably not the user's slip.
    incomplete: Option<Reported>,
}

/// Parses `root`, whose paths are relative to `directory`.
pub fn parse(root: Root, directory: &Path, options: &ReadOptions) -> Parsed {
    let scope = Scope {
        directory: directory.into(),
        ..Scope::default()
    };
    let mut parser = Parser {
        sources: Sources::default(),
        diagnostics: Diagnostics::default(),
        warnings: Diagnostics::default(),
        options: options.clone(),
        used: HashMap::new(),
        scope,
        spelt_out: 0,
        regexes: HashMap::new(),
        regex_weight: 0,
    };
    // An error here is already among the diagnostics.
    let _ = match root {
        Root::Tokens(tokens) => {
            let file = parser.add_file("dfa!", None, None);
            parser.parse_tokens(file, tokens)
        }
        Root::Text { origin, text } => parser.parse_text(origin, text, None),
        Root::File { path, text } => {
            parser.sources.paths.push(path.into());
            parser.used.insert(file::identity(path), None);
            parser.root_file(&path.to_string_lossy(), text)
        }
        Root::Regex(text) => {
            let place = Place::whole(parser.add_file("<regex>", Some(text), None));
            let kind = parser.regex(text, place).unwrap_or_else(ExprKind::Invalid);
            parser.scope.module.bare = Some((parser.node(kind, place), Settings::default()));
            Ok(())
        }
    };
    Parsed {
        module: parser.scope.module,
        sources: parser.sources,
        diagnostics: parser.diagnostics,
        warnings: parser.warnings,
    }
}

/// `name` as an identifier, unless Rust would not take it for one.
pub fn identifier(name: &str) -> Option<Ident> {
    let plain = name
        .trim_start_matches("r#")
        .chars()
        .all(|c| c == '_' || c.is_alphanumeric());
    // `gen` is reserved from the 2024 edition on, and the output must suit every edition.
    (plain && name != "gen")
        .then(|| syn::parse_str(name).ok())
        .flatten()
}

impl Parser {
    fn report(&mut self, diagnostic: Diagnostic) -> Reported {
        self.diagnostics.report(diagnostic)
    }

    /// Accounts for `count` edges or symbols that the list or the range at `place` is about to add.
    fn spell_out(&mut self, count: usize, place: Place) -> Result<(), Diagnostic> {
        if count > MAX_SPELT_OUT - self.spelt_out {
            let message = format!(
                "lists of states and ranges stand for more than {MAX_SPELT_OUT} edges and symbols"
            );
            let help = "lead the edges through one state between the lists, or name the range once with `let`";
            return Err(Diagnostic::new(ErrorKind::TooLarge, place, message).help(help));
        }
        self.spelt_out += count;
        Ok(())
    }

    /// Runs a step of the parser, and records its error if it has one.
    fn attempt<T>(
        &mut self,
        step: impl FnOnce(&mut Self) -> Result<T, Diagnostic>,
    ) -> Result<T, Reported> {
        step(self).map_err(|diagnostic| self.report(diagnostic))
    }
}
