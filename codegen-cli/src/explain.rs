//! `dfagen explain`

use crate::failure::Failure;
use crate::source::SourceArgs;
use crate::{Answer, output, progress};
use std::ffi::OsString;
use std::path::PathBuf;

/// Show the worked steps to the minimal DFA, or the run on a word
#[derive(clap::Args)]
#[command(
    override_usage = "dfagen explain [OPTIONS] <SOURCE | -e REGEX | -p PATTERN> [WORD]",
    after_help = "\
Exits with 1 if the word is rejected.

Examples:
  dfagen explain nfa.tsv
  dfagen explain -e '[01]*01' 1101
  dfagen explain homework.jff --html -o homework.html"
)]
pub struct Args {
    /// A file, unless -e or -p is given; then the word to run on
    #[arg(value_name = "WORD", allow_negative_numbers = true)]
    operands: Vec<OsString>,
    #[command(flatten)]
    source: SourceArgs,
    /// Write one web page, with pictures, on which a typed word is run step by step
    #[arg(long)]
    html: bool,
    /// Write to this file, which is left untouched if it would not change
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

pub fn run(args: &Args) -> Result<Answer, Failure> {
    let (source, words) = args.source.split(&args.operands)?;
    if words.len() > 1 {
        return Err(Failure::Message("`explain` takes one word; put it in quotes if it has spaces".into()));
    }
    let spec = args.source.load(&source)?;
    let subject = args.source.subject(&spec)?;
    let (text, is_accepted) = progress::during("explaining", || match words.first() {
        word if args.html => {
            let word = word.map(|word| word.to_string_lossy()).unwrap_or_default();
            Ok((subject.explain_page(&source.to_string(), &word), true))
        }
        Some(word) => subject.explain_run(word.as_encoded_bytes()),
        None => Ok((subject.explain(), true)),
    })?;
    output::deliver(args.output.as_deref(), &text, spec.files())?;
    Ok(if is_accepted { Answer::Yes } else { Answer::No })
}
