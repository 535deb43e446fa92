//! SOURCE, as every command takes it.

use crate::failure::Failure;
use crate::progress;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use dfagen_cli::inspect::{DEFAULT_STEPS, Subject};
use dfagen_core::{JflapAcceptance, JflapLabels, Options, ReadOptions, Spec};
use std::ffi::OsString;
use std::fmt;
use std::io::Write;
use std::path::PathBuf;

const JFLAP: &str = "Options for JFLAP files";

#[derive(Clone)]
pub enum Source {
    File(PathBuf),
    Regex(String),
    Pattern(String),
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
    #[arg(
        short = 'e',
        long,
        value_name = "REGEX",
        allow_hyphen_values = true,
        conflicts_with = "pattern"
    )]
    regex: Option<String>,
    /// The source is this pattern, in the language of .dfa files
    #[arg(short, long, value_name = "PATTERN")]
    pattern: Option<String>,
    /// The item or `let` to use, if the spec holds several
    #[arg(long, value_name = "NAME")]
    item: Option<String>,
    #[command(flatten)]
    common: CommonArgs,
}

/// The options of every command that reads a source.
#[derive(clap::Args)]
pub struct CommonArgs {
    /// The most states that a DFA may have
    #[arg(long, value_name = "N")]
    max_states: Option<usize>,
    /// Read a JFLAP label such as `0,1` as its author means it, or as JFLAP does [default: the
    /// first, with a warning]
    #[arg(long, help_heading = JFLAP, value_name = "READING", value_parser = PossibleValuesParser::new(["author", "jflap"]).try_map(|name| name.parse::<JflapLabels>()))]
    labels: Option<JflapLabels>,
    /// When a JFLAP pushdown automaton accepts [default: by final state, if it has one]
    #[arg(long, help_heading = JFLAP, value_name = "MODE", value_parser = PossibleValuesParser::new(["final-state", "empty-stack"]).try_map(|name| name.parse::<JflapAcceptance>()))]
    accept: Option<JflapAcceptance>,
    /// The character that a JFLAP Turing machine takes for its blank
    #[arg(long, help_heading = JFLAP, value_name = "CHAR")]
    blank: Option<char>,
}

/// The option of the commands that run words.
#[derive(clap::Args)]
pub struct StepArgs {
    /// The most steps that a Turing machine may take on a word
    #[arg(long, value_name = "N", default_value_t = DEFAULT_STEPS)]
    pub max_steps: u64,
}

impl StepArgs {
    pub fn exhausted(&self) -> Failure {
        Failure::Message(format!(
            "the Turing machine has not halted within {} steps, or its branches outgrew their memory; `--max-steps N` sets the limit",
            self.max_steps
        ))
    }
}

impl CommonArgs {
    pub fn options(&self, item: Option<&String>) -> Options {
        let options = self
            .max_states
            .map_or_else(Options::new, |limit| Options::new().max_states(limit));
        item.into_iter().fold(options, Options::item)
    }

    /// Reads `source`, and prints its warnings.
    pub fn load(&self, source: &Source) -> Result<Spec, Failure> {
        if let Source::File(path) = source
            && !path.try_exists().unwrap_or(true)
        {
            let is_like_a_file = path
                .extension()
                .is_some_and(|end| end.as_encoded_bytes().iter().all(u8::is_ascii_alphanumeric));
            let hint = if is_like_a_file {
                ""
            } else {
                "; if that is a regex, put `-e` before it"
            };
            return Err(Failure::Message(format!(
                "there is no file `{source}`{hint}"
            )));
        }
        let options = self
            .labels
            .into_iter()
            .fold(ReadOptions::new(), ReadOptions::labels);
        let options = self.blank.into_iter().fold(
            self.accept.into_iter().fold(options, ReadOptions::accept),
            ReadOptions::blank,
        );
        let spec = progress::during("reading", || match source {
            Source::File(path) => Spec::read_with(path, &options),
            Source::Regex(regex) => Spec::from_regex(regex),
            Source::Pattern(pattern) => Spec::parse_with(pattern, &options),
        })?;
        for warning in spec.warnings() {
            let _ = writeln!(anstream::stderr(), "{}", warning.to_colored_string());
        }
        Ok(spec)
    }

    pub fn subject(&self, spec: &Spec, item: Option<&String>) -> Result<Subject, Failure> {
        Ok(progress::during("building the automata", || {
            Subject::new(spec, &self.options(item))
        })?)
    }
}

impl SourceArgs {
    /// The source, and the operands after it. Without `-e` or `-p`, it is the first operand.
    pub fn split<'a>(&self, operands: &'a [OsString]) -> Result<(Source, &'a [OsString]), Failure> {
        match (&self.regex, &self.pattern, operands) {
            (Some(regex), ..) => Ok((Source::Regex(regex.clone()), operands)),
            (_, Some(pattern), _) => Ok((Source::Pattern(pattern.clone()), operands)),
            (_, _, [file, rest @ ..]) => Ok((Source::File(file.into()), rest)),
            _ => Err(Failure::Message(
                "no source was given: name a file, or use `-e REGEX` or `-p PATTERN`".into(),
            )),
        }
    }

    /// The spec of a command that has no other operands.
    pub fn spec(&self, file: Option<&OsString>) -> Result<Spec, Failure> {
        match self.split(file.map_or(&[], std::slice::from_ref))? {
            (source, []) => self.load(&source),
            _ => Err(Failure::Message(
                "two sources were given: use a file, `-e` or `-p`, but only one".into(),
            )),
        }
    }

    pub fn options(&self) -> Options {
        self.common.options(self.item.as_ref())
    }

    pub fn load(&self, source: &Source) -> Result<Spec, Failure> {
        self.common.load(source)
    }

    pub fn subject(&self, spec: &Spec) -> Result<Subject, Failure> {
        self.common.subject(spec, self.item.as_ref())
    }
}
