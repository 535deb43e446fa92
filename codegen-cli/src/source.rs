//! SOURCE, as every command takes it.

use crate::failure::Failure;
use dfagen_core::automata::Limits;
use dfagen_core::{Language, Options, Spec};
use std::ffi::OsString;
use std::fmt;
use std::path::PathBuf;

#[derive(Clone)]
pub enum Source {
    File(PathBuf),
    Regex(String),
    Pattern(String),
}

impl Source {
    pub fn load(&self) -> Result<Spec, Failure> {
        Ok(match self {
            Self::File(path) => Spec::read(path),
            Self::Regex(regex) => Spec::from_regex(regex),
            Self::Pattern(pattern) => Spec::parse(pattern),
        }?)
    }
}

impl fmt::Display for Source {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::File(path) => path.display().fmt(f),
            Self::Regex(text) | Self::Pattern(text) => text.fmt(f),
        }
    }
}

/// The options of a command that takes one source.
#[derive(clap::Args)]
pub struct SourceArgs {
    /// The source is this regex, in the syntax of the regex crate
    #[arg(short = 'e', long, value_name = "REGEX", allow_hyphen_values = true, conflicts_with = "pattern")]
    regex: Option<String>,
    /// The source is this pattern, in the language of .dfa files
    #[arg(short, long, value_name = "PATTERN")]
    pattern: Option<String>,
    /// The item or `let` to use, if the spec holds several
    #[arg(long, value_name = "NAME")]
    item: Option<String>,
    #[command(flatten)]
    limit: LimitArgs,
}

#[derive(clap::Args)]
pub struct LimitArgs {
    /// The most states that a DFA may have
    #[arg(long, value_name = "N")]
    max_states: Option<usize>,
}

impl LimitArgs {
    pub fn options(&self, item: Option<&String>) -> Options {
        let options = self.max_states.map_or_else(Options::new, |limit| Options::new().max_states(limit));
        item.into_iter().fold(options, Options::item)
    }

    pub fn limits(&self) -> Limits {
        self.max_states.map_or_else(Limits::default, Limits::with_max_states)
    }
}

impl SourceArgs {
    /// The source, and the operands after it. Without `-e` or `-p`, it is the first operand.
    pub fn split<'a>(&self, operands: &'a [OsString]) -> Result<(Source, &'a [OsString]), Failure> {
        match (&self.regex, &self.pattern, operands) {
            (Some(regex), ..) => Ok((Source::Regex(regex.clone()), operands)),
            (_, Some(pattern), _) => Ok((Source::Pattern(pattern.clone()), operands)),
            (_, _, [file, rest @ ..]) => Ok((Source::File(file.into()), rest)),
            _ => Err(Failure::Message("no source was given: name a file, or use `-e REGEX` or `-p PATTERN`".into())),
        }
    }

    /// The spec of a command that has no other operands.
    pub fn spec(&self, file: Option<&OsString>) -> Result<Spec, Failure> {
        match self.split(file.map_or(&[], std::slice::from_ref))? {
            (source, []) => source.load(),
            _ => Err(Failure::Message("two sources were given: use a file, `-e` or `-p`, but only one".into())),
        }
    }

    pub fn options(&self) -> Options {
        self.limit.options(self.item.as_ref())
    }

    pub fn language(&self, spec: &Spec) -> Result<Language, Failure> {
        Ok(spec.language(&self.options())?)
    }
}
