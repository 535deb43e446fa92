//! Files: turning text into tokens, and `use`.

use super::cursor::Cursor;
use super::{Parser, Scope};
use crate::error::ErrorKind;
use crate::formats::text;
use crate::spec::ast::Module;
use crate::spec::diagnostic::{Diagnostic, Reported};
use crate::spec::source::{self, File, FileId, Place};
use proc_macro2::{LexError, TokenStream};
use std::path::{Path, PathBuf};
use std::rc::Rc;

/// The longest chain of files that use each other. The parser recurses for each.
const MAX_USE_DEPTH: usize = 64;

/// A path that is the same for all paths that lead to one file.
pub(super) fn identity(path: &Path) -> PathBuf {
    path.canonicalize().unwrap_or_else(|_| path.into())
}

impl Parser {
    pub(super) fn add_file(
        &mut self,
        origin: &str,
        text: Option<&str>,
        loaded_at: Option<Place>,
    ) -> FileId {
        self.sources.files.push(File {
            origin: origin.into(),
            text: text.map(Into::into),
            tokens: Rc::new([]),
            loaded_at,
        })
    }

    pub(super) fn parse_text(
        &mut self,
        origin: &str,
        text: &str,
        loaded_at: Option<Place>,
    ) -> Result<(), Reported> {
        let file = self.add_file(origin, Some(text), loaded_at);
        self.attempt(|_| super::measure::check(file, text))?;
        let tokens = text
            .parse()
            .map_err(|error| self.report(lex_error(file, text, &error)))?;
        self.parse_tokens(file, tokens)
    }

    pub(super) fn parse_tokens(
        &mut self,
        file: FileId,
        stream: TokenStream,
    ) -> Result<(), Reported> {
        let (tokens, is_too_deep) = match source::flatten(stream) {
            Ok(all) => (all, false),
            Err(some) => (some, true),
        };
        let tokens: Rc<[_]> = tokens.into();
        self.sources.files[file].tokens = tokens.clone();
        if is_too_deep {
            let place = Place {
                tokens: Some((tokens.len() - 1, tokens.len() - 1)),
                ..Place::whole(file)
            };
            return Err(self.report(Diagnostic::too_deep(place)));
        }
        self.statements(&mut Cursor::new(file, &tokens));
        Ok(())
    }

    /// Reads a file that the spec names at `place`.
    pub(super) fn read(&mut self, name: &str, place: Place) -> Result<String, Diagnostic> {
        let path = self.scope.directory.join(name);
        let text = text::read(&path).map_err(|reason| {
            let message = format!("cannot read `{name}`: {reason}");
            let help =
                "a path is relative to the spec file, or in a macro to the folder of `Cargo.toml`";
            Diagnostic::new(ErrorKind::Io, place, message).help(help)
        })?;
        if !self.sources.paths.contains(&path) {
            self.sources.paths.push(path);
        }
        Ok(text)
    }

    /// The spec file that a `use` or an `include` names at `place`.
    pub(super) fn module_of(&mut self, name: &str, place: Place) -> Result<Rc<Module>, Reported> {
        let path = self.scope.directory.join(name);
        let key = identity(&path);
        let refusal = match self.used.get(&key) {
            Some(Some(module)) => return Ok(module.clone()),
            Some(None) => Some(format!("`{name}` ends up using itself")),
            None if self.scope.depth == MAX_USE_DEPTH => Some(format!(
                "files use each other more than {MAX_USE_DEPTH} deep"
            )),
            None => None,
        };
        if let Some(message) = refusal {
            let help = "move the shared `let`s to a file that uses no other";
            return Err(self.report(Diagnostic::semantic(place, message).help(help)));
        }
        let text = self.attempt(|parser| parser.read(name, place))?;

        self.used.insert(key.clone(), None);
        let directory = path.parent().map(Path::to_path_buf).unwrap_or_default();
        let inner = Scope {
            directory,
            depth: self.scope.depth + 1,
            ..Scope::default()
        };
        let outer = std::mem::replace(&mut self.scope, inner);
        let outcome = self.parse_text(&self.origin_of(name, place), &text, Some(place));
        let inner = std::mem::replace(&mut self.scope, outer);
        self.scope.incomplete = self.scope.incomplete.or(inner.incomplete).or(outcome.err());
        let module = Rc::new(inner.module);
        self.used.insert(key, Some(module.clone()));
        Ok(module)
    }

    /// The path of a file as seen from where the spec's own path starts.
    pub(super) fn origin_of(&self, name: &str, place: Place) -> String {
        let user = Path::new(&*self.sources.files[place.file].origin);
        let directory = user.parent().unwrap_or(Path::new(""));
        directory.join(name).to_string_lossy().into()
    }
}

/// The offset of the error in the text. Only with this feature do spans know their place.
#[cfg(feature = "text")]
#[expect(
    clippy::unnecessary_wraps,
    reason = "without the feature there is no answer"
)]
fn offset_of(error: &LexError) -> Option<usize> {
    Some(error.span().byte_range().start)
}

#[cfg(not(feature = "text"))]
fn offset_of(_: &LexError) -> Option<usize> {
    None
}

/// The lexer does not say what is wrong, so that is guessed from the character at which it stopped.
fn lex_error(file: FileId, text: &str, error: &LexError) -> Diagnostic {
    let at = offset_of(error).map(|at| at.min(text.len()));
    let first = at.and_then(|at: usize| text.get(at..)?.chars().next());
    let (message, help) = match first {
        Some('(' | '[' | '{') => ("this bracket is never closed", "add the closing bracket"),
        Some(')' | ']' | '}') => (
            "this bracket closes nothing, or another kind",
            "check the brackets before it",
        ),
        Some('"' | 'r' | 'b') => (
            "this string is never closed, or has an escape that Rust does not know",
            r#"a regex with backslashes goes in a raw string, as in `r"\d+"`"#,
        ),
        Some('\'') => (
            "this is not one character in quotes",
            "longer text is `lit(\"…\")`, and a regex is `\"…\"`",
        ),
        Some('/') => ("this comment is never closed", "add `*/`"),
        _ => (
            "the spec is not made of Rust tokens here",
            r#"check quotes and brackets; a regex goes in straight quotes, as in `r"\d+"`"#,
        ),
    };
    let at = at.unwrap_or(0);
    let length = first.map_or(0, char::len_utf8);
    let place = Place::whole(file).within(at..at + length);
    Diagnostic::syntax(place, message).help(help)
}
