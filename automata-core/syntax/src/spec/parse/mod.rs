//! The parser, which works by recursive descent and has a file for each part of the language.
//!
//! It resolves names and reads files as it goes. After an error it resumes at the next statement,
//! and keeps what the broken one defines, so that one mistake gives one error.

mod atom;
mod attribute;
mod automaton;
mod cursor;
mod fields;
mod file;
mod function;
mod grammar;
mod include;
mod item;
mod lexer;
mod lexer_action;
mod lexer_kind;
mod lexer_rule;
mod literal;
mod logos;
mod machine;
mod machine_file;
mod measure;
mod misspelt;
mod pattern;
mod pushdown;
mod regex_item;
mod states;
mod turing;
mod value;

use super::ast::{Bare, ExprKind, Module};
use super::diagnostic::{Diagnostic, Diagnostics, Reported};
use super::groups::warn_of_unread_groups;
use super::source::{Place, SourceFiles};
use crate::error::ErrorKind;
use crate::formats::ReadOptions;
use crate::settings::Settings;
use dfagen_theory::Regex;
use dfagen_theory::grammar::VariableId;
use dfagen_theory::id::Map;
use proc_macro2::TokenStream;
use std::path::{Path, PathBuf};
use std::rc::Rc;

/// How many edges and symbols the lists of states and the ranges of a spec may expand to. A few
/// characters of those can stand for very many.
const MAX_EXPANDED: usize = 1_000_000;

/// What a spec starts from.
pub enum Root<'a> {
    Tokens(TokenStream),
    /// The body of a `regex!`.
    RegexCall(TokenStream),
    Text {
        origin: &'a str,
        text: &'a str,
    },
    File {
        path: &'a Path,
        text: &'a str,
    },
    Regex(&'a str),
}

/// A spec as far as it could be understood.
pub struct Parsed {
    pub module: Module,
    pub sources: SourceFiles,
    pub diagnostics: Diagnostics,
    /// What is doubtful outside the items, which have their own warnings.
    pub warnings: Diagnostics,
}

struct Parser {
    sources: SourceFiles,
    diagnostics: Diagnostics,
    warnings: Diagnostics,
    options: ReadOptions,
    /// Each spec that was used, or `None` while that file is being parsed.
    used: Map<PathBuf, Option<Rc<Module>>>,
    scope: Scope,
    /// How many edges and symbols the lists and ranges have expanded to so far.
    expanded: usize,
    /// Equal regexes are read once, and shared.
    regexes: Map<String, Rc<Regex>>,
    /// The total weight of their classes.
    regex_weight: usize,
    /// Whether a byte string is a regex here.
    takes_byte_regexes: bool,
    /// Whether a pattern that stands alone becomes a `regex` item.
    is_regex_call: bool,
}

/// What belongs to the file that is being parsed.
#[derive(Default)]
struct Scope {
    directory: PathBuf,
    /// How many files are waiting for this one.
    depth: usize,
    module: Module,
    /// For each name, the index of its `let` in the module.
    names: Map<String, usize>,
    /// For each name, the index of its first item.
    items: Map<String, usize>,
    /// The variables of the grammar that is being parsed.
    variables: Map<String, VariableId>,
    /// It is set once a `use` has failed. An unknown name is then probably not a further mistake.
    incomplete: Option<Reported>,
}

/// Parses `root`, whose paths are relative to `directory`.
pub fn parse(root: Root, directory: &Path, options: &ReadOptions) -> Parsed {
    let scope = Scope {
        directory: directory.into(),
        ..Scope::default()
    };
    let mut parser = Parser {
        sources: SourceFiles::default(),
        diagnostics: Diagnostics::default(),
        warnings: Diagnostics::default(),
        options: options.clone(),
        used: Map::new(),
        scope,
        expanded: 0,
        regexes: Map::new(),
        regex_weight: 0,
        takes_byte_regexes: false,
        is_regex_call: false,
    };
    // An error here is already among the diagnostics.
    let _ = match root {
        Root::Tokens(tokens) => {
            let file = parser.add_file("dfa!", None, None);
            parser.parse_tokens(file, tokens)
        }
        Root::RegexCall(tokens) => {
            parser.takes_byte_regexes = true;
            parser.is_regex_call = true;
            let file = parser.add_file("regex!", None, None);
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
            parser.scope.module.bare = Some(Bare {
                pattern: parser.node(kind, place),
                settings: Settings::default(),
                written: text.into(),
            });
            Ok(())
        }
    };
    warn_of_unread_groups(&mut parser.scope.module.items);
    Parsed {
        module: parser.scope.module,
        sources: parser.sources,
        diagnostics: parser.diagnostics,
        warnings: parser.warnings,
    }
}

impl Parser {
    fn report(&mut self, diagnostic: Diagnostic) -> Reported {
        self.diagnostics.report(diagnostic)
    }

    /// Accounts for `count` edges or symbols that the list or the range at `place` is about to add.
    fn count_expansion(&mut self, count: usize, place: Place) -> Result<(), Diagnostic> {
        if count > MAX_EXPANDED - self.expanded {
            let message = format!(
                "lists of states and ranges stand for more than {MAX_EXPANDED} edges and symbols"
            );
            let help = "lead the edges through one state between the lists, \
                or name the range once with `let`";
            return Err(Diagnostic::new(ErrorKind::TooLarge, place, message).help(help));
        }
        self.expanded += count;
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
