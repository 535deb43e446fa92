//! `dfagen convert`

use crate::failure::Failure;
use crate::source::SourceArgs;
use crate::{Answer, output, progress};
use dfagen_core::inspect::{Format, GrammarForm, Stage};
use std::ffi::OsString;
use std::path::PathBuf;

/// Write an automaton in another format, or as a picture
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  dfagen convert nfa.tsv --to jff -o minimal.jff
  dfagen convert -e '(a|b)*abb' --to svg --stage nfa -o nfa.svg
  dfagen convert homework.jff --to textbook")]
pub struct Args {
    /// A .dfa spec, a table, a JFLAP file, a grammar or an expression
    #[arg(value_name = "SOURCE")]
    file: Option<OsString>,
    #[command(flatten)]
    source: SourceArgs,
    /// The format to write
    #[arg(long, value_name = "FORMAT")]
    to: FormatName,
    /// How far through the pipeline to take the automaton
    #[arg(long, value_name = "STAGE", default_value = "min")]
    stage: StageName,
    /// The form of a grammar [default: right]
    #[arg(long, value_name = "FORM")]
    form: Option<FormName>,
    /// Write to this file, which is left untouched if it would not change
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum FormatName {
    Dfa,
    Table,
    Jff,
    Regex,
    Textbook,
    Grammar,
    Dot,
    Mermaid,
    Svg,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum StageName {
    Nfa,
    EpsFree,
    Dfa,
    Min,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum FormName {
    Right,
    Left,
    Normal,
}

impl Args {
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
            FormatName::Grammar => Format::Grammar(match self.form {
                None | Some(FormName::Right) => GrammarForm::Right,
                Some(FormName::Left) => GrammarForm::Left,
                Some(FormName::Normal) => GrammarForm::Normal,
            }),
        }
    }

    fn stage(&self) -> Stage {
        match self.stage {
            StageName::Nfa => Stage::Nfa,
            StageName::EpsFree => Stage::EpsilonFree,
            StageName::Dfa => Stage::Dfa,
            StageName::Min => Stage::Minimal,
        }
    }
}

pub fn run(args: &Args) -> Result<Answer, Failure> {
    if args.form.is_some() && args.to != FormatName::Grammar {
        return Err(Failure::Message("`--form` is the form of a grammar: use it with `--to grammar`".into()));
    }
    let spec = args.source.spec(args.file.as_ref())?;
    let subject = args.source.subject(&spec)?;
    let mut warnings = Vec::new();
    let text = progress::during("converting", || subject.convert(args.format(), args.stage(), &mut warnings))?;
    warnings.iter().for_each(|warning| output::warn(warning));
    output::deliver(args.output.as_deref(), &text, spec.files())?;
    Ok(Answer::Yes)
}
