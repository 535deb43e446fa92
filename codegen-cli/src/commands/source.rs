//! The arguments that name a source and say how to read it, which the subcommands share.

use super::failure::Failure;
use super::progress;
use crate::model::subject::{DEFAULT_MAX_STEPS, Subject};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use dfagen_core::{JflapAcceptance, JflapLabels, Options, Problem, ReadOptions, Spec};
use std::ffi::OsString;
use std::fmt;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::str::FromStr;

const JFLAP: &str = "Options for JFLAP files";

/// A parser for an option whose value is one of `names`, which `--help` then lists.
pub fn one_of<T>(names: &'static [&'static str]) -> impl TypedValueParser<Value = T>
where
    T: FromStr + Clone + Send + Sync + 'static,
    T::Err: Into<Box<dyn std::error::Error + Send + Sync>>,
{
    PossibleValuesParser::new(names).try_map(|name| name.parse::<T>())
}

/// A source as the command line gives it.
#[derive(Clone)]
pub enum SourceOperand {
    File(PathBuf),
    Regex(String),
    Pattern(String),
}

impl fmt::Display for SourceOperand {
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
    #[arg(long, help_heading = JFLAP, value_name = "READING")]
    #[arg(value_parser = one_of::<JflapLabels>(&["author", "jflap"]))]
    labels: Option<JflapLabels>,
    /// When a JFLAP pushdown automaton accepts [default: by final state, if it has one]
    #[arg(long, help_heading = JFLAP, value_name = "MODE")]
    #[arg(value_parser = one_of::<JflapAcceptance>(&["final-state", "empty-stack"]))]
    accept: Option<JflapAcceptance>,
    /// The character that a JFLAP Turing machine takes for its blank
    #[arg(long, help_heading = JFLAP, value_name = "CHAR")]
    blank: Option<char>,
}

/// The option of the commands that run words.
#[derive(clap::Args)]
pub struct StepArgs {
    /// The most steps that a Turing machine may take on a word
    #[arg(long, value_name = "N", default_value_t = DEFAULT_MAX_STEPS)]
    pub max_steps: u64,
}

impl StepArgs {
    /// The failure of a command that has left a word undecided.
    pub fn exhausted(&self) -> Failure {
        Failure::Message(format!(
            "the Turing machine has not halted within {} steps, \
             or its branches outgrew their memory; `--max-steps N` sets the limit",
            self.max_steps
        ))
    }
}

impl CommonArgs {
    pub fn options(&self, item: Option<&String>) -> Options {
        let mut options = Options::new();
        if let Some(limit) = self.max_states {
            options = options.max_states(limit);
        }
        if let Some(item) = item {
            options = options.item(item);
        }
        options
    }

    fn read_options(&self) -> ReadOptions {
        let mut options = ReadOptions::new();
        if let Some(labels) = self.labels {
            options = options.labels(labels);
        }
        if let Some(acceptance) = self.accept {
            options = options.accept(acceptance);
        }
        if let Some(blank) = self.blank {
            options = options.blank(blank);
        }
        options
    }

    /// Reads `source`, and prints its warnings.
    pub fn load(&self, source: &SourceOperand) -> Result<Spec, Failure> {
        if let SourceOperand::File(path) = source
            && !path.try_exists().unwrap_or(true)
        {
            return Err(no_such_file(path));
        }
        let options = self.read_options();
        let spec = progress::during("reading", || match source {
            SourceOperand::File(path) => Spec::read_with(path, &options),
            SourceOperand::Regex(regex) => Spec::from_regex(regex),
            SourceOperand::Pattern(pattern) => Spec::parse_with(pattern, &options),
        })?;
        print_warnings(spec.warnings());
        Ok(spec)
    }

    pub fn subject(&self, spec: &Spec, item: Option<&String>) -> Result<Subject, Failure> {
        subject(spec, &self.options(item))
    }
}

impl SourceArgs {
    /// The source, and the operands after it. Without `-e` or `-p`, it is the first operand.
    pub fn split<'a>(
        &self,
        operands: &'a [OsString],
    ) -> Result<(SourceOperand, &'a [OsString]), Failure> {
        match (&self.regex, &self.pattern, operands) {
            (Some(regex), ..) => Ok((SourceOperand::Regex(regex.clone()), operands)),
            (_, Some(pattern), _) => Ok((SourceOperand::Pattern(pattern.clone()), operands)),
            (_, _, [file, rest @ ..]) => Ok((SourceOperand::File(file.into()), rest)),
            _ => Err(Failure::message(
                "no source was given: name a file, or use `-e REGEX` or `-p PATTERN`",
            )),
        }
    }

    /// The spec of a command that has no other operands.
    pub fn spec(&self, file: Option<&OsString>) -> Result<Spec, Failure> {
        match self.split(file.map_or(&[], std::slice::from_ref))? {
            (source, []) => self.load(&source),
            _ => Err(Failure::message(
                "two sources were given: use a file, `-e` or `-p`, but only one",
            )),
        }
    }

    pub fn options(&self) -> Options {
        self.common.options(self.item.as_ref())
    }

    pub fn load(&self, source: &SourceOperand) -> Result<Spec, Failure> {
        self.common.load(source)
    }

    pub fn subject(&self, spec: &Spec) -> Result<Subject, Failure> {
        self.common.subject(spec, self.item.as_ref())
    }
}

pub fn subject(spec: &Spec, options: &Options) -> Result<Subject, Failure> {
    Ok(progress::during("building the automata", || {
        Subject::new(spec, options)
    })?)
}

/// Prints the warnings that only compiling `spec` finds. Loading it has printed the others.
pub fn lint(spec: &Spec, options: &Options) {
    let all = progress::during("checking the rules", || spec.lint(options));
    print_warnings(&all[spec.warnings().len()..]);
}

fn print_warnings(warnings: &[Problem]) {
    for warning in warnings {
        let _ = writeln!(anstream::stderr(), "{}", warning.to_colored_string());
    }
}

fn no_such_file(path: &Path) -> Failure {
    let is_alphanumeric = |bytes: &[u8]| bytes.iter().all(u8::is_ascii_alphanumeric);
    let hint = match path.extension() {
        Some(extension) if is_alphanumeric(extension.as_encoded_bytes()) => "",
        _ => "; if that is a regex, put `-e` before it",
    };
    Failure::Message(format!("there is no file `{}`{hint}", path.display()))
}
