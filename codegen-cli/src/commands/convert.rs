//! `dfagen convert`: the subject in another format.

use super::failure::Failure;
use super::source::SourceArgs;
use super::{Answer, output, progress};
use crate::write::{Format, GrammarForm, Stage};
use std::ffi::OsString;
use std::path::PathBuf;

/// Write an automaton or a grammar in another format, or as a picture
#[derive(clap::Args)]
#[command(
    override_usage = "dfagen convert [OPTIONS] <SOURCE | -e REGEX | -p PATTERN> --to <FORMAT>",
    after_help = "\
Examples:
  dfagen convert nfa.tsv --to jff -o minimal.jff
  dfagen convert -e '(a|b)*abb' --to svg --stage nfa -o nfa.svg
  dfagen convert homework.jff --to textbook"
)]
pub struct ConvertArgs {
    /// A .dfa spec, a table, a JFLAP file, a grammar or an expression
    #[arg(value_name = "SOURCE")]
    file: Option<OsString>,
    #[command(flatten)]
    source: SourceArgs,
    /// The format to write
    #[arg(long, value_name = "FORMAT")]
    to: FormatName,
    /// How far to take the automaton or the grammar [default: min if it is regular, and otherwise
    /// as it is written]
    #[arg(long, value_name = "STAGE")]
    stage: Option<StageName>,
    /// The form of a regular grammar [default: right]
    #[arg(long, value_name = "FORM")]
    form: Option<FormName>,
    /// Write to this file, which is left untouched if it would not change
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum FormatName {
    /// A .dfa spec
    Dfa,
    /// A transition table, with tabs
    Table,
    /// A JFLAP file
    Jff,
    /// A regex, in the syntax of the regex crate
    Regex,
    /// An expression in course notation
    Textbook,
    /// A grammar
    Grammar,
    /// A picture for Graphviz to draw
    Dot,
    /// A picture for Mermaid to draw
    Mermaid,
    /// A picture
    Svg,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum StageName {
    /// The ε-NFA
    Nfa,
    /// Without ε-moves, or without ε-rules
    EpsFree,
    /// After subset construction
    Dfa,
    /// The minimal DFA
    Min,
    /// A context-free grammar
    Grammar,
    /// A grammar without useless symbols
    Useful,
    /// A grammar without unit rules
    UnitFree,
    /// A grammar without ε-rules, unit rules and useless symbols
    Proper,
    /// A grammar without left recursion
    NoLeftRecursion,
    /// Chomsky normal form
    Cnf,
    /// Greibach normal form
    Gnf,
    /// A pushdown automaton
    Pda,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum FormName {
    /// Right-linear
    Right,
    /// Left-linear
    Left,
    /// Only A -> aB and A -> a
    Normal,
}

impl ConvertArgs {
    fn format(&self) -> Format {
        match self.to {
            FormatName::Dfa => Format::Dfa,
            FormatName::Table => Format::Table,
            FormatName::Jff => Format::Jff,
            FormatName::Regex => Format::Regex,
            FormatName::Textbook => Format::Textbook,
            FormatName::Dot => Format::Dot,
            FormatName::Mermaid => Format::Mermaid,
            FormatName::Svg => Format::Svg,
            FormatName::Grammar => Format::Grammar(self.form.map(|form| match form {
                FormName::Right => GrammarForm::Right,
                FormName::Left => GrammarForm::Left,
                FormName::Normal => GrammarForm::Normal,
            })),
        }
    }

    fn stage(&self) -> Option<Stage> {
        Some(match self.stage? {
            StageName::Nfa => Stage::Nfa,
            StageName::EpsFree => Stage::EpsilonFree,
            StageName::Dfa => Stage::Dfa,
            StageName::Min => Stage::Minimal,
            StageName::Grammar => Stage::Grammar,
            StageName::Useful => Stage::Useful,
            StageName::UnitFree => Stage::UnitFree,
            StageName::Proper => Stage::Proper,
            StageName::NoLeftRecursion => Stage::NoLeftRecursion,
            StageName::Cnf => Stage::Chomsky,
            StageName::Gnf => Stage::Greibach,
            StageName::Pda => Stage::Pushdown,
        })
    }
}

pub fn run(args: &ConvertArgs) -> Result<Answer, Failure> {
    if args.form.is_some() && args.to != FormatName::Grammar {
        return Err(Failure::message(
            "`--form` is the form of a grammar: use it with `--to grammar`",
        ));
    }
    let spec = args.source.spec(args.file.as_ref())?;
    let mut subject = args.source.subject(&spec)?;
    if args.stage().is_some_and(Stage::needs_grammar) {
        subject = subject.into_grammar(&spec)?;
    }
    let mut warnings = Vec::new();
    let text = progress::during("converting", || {
        subject.convert(args.format(), args.stage(), &mut warnings)
    })?;
    for warning in &warnings {
        output::warn(warning);
    }
    output::deliver(args.output.as_deref(), &text, spec.files())?;
    Ok(Answer::Yes)
}
