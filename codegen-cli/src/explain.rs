//! `dfagen explain`

use crate::failure::Failure;
use crate::source::SourceArgs;
use crate::{Answer, output, progress};
use dfagen_core::inspect::LexerExplanation;
use std::ffi::OsString;
use std::path::PathBuf;

/// Show the worked steps to the minimal DFA, or the run on a word
#[derive(clap::Args)]
#[command(
    override_usage = "dfagen explain [OPTIONS] <SOURCE | -e REGEX | -p PATTERN> [WORD]",
    after_help = "\
For a lexer it shows which rules overlap, and who wins. Exits with 1 if the word is rejected.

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
    let (title, word) = (source.to_string(), words.first());
    let lexer = progress::during("building the automata", || LexerExplanation::new(&spec, &args.source.options()))?;
    let (text, is_accepted) = match (lexer, word) {
        (Some(lexer), None) => (if args.html { lexer.page(&title) } else { lexer.text() }, true),
        (Some(_), Some(_)) if args.html => {
            return Err(Failure::Message("the page for a lexer shows no run: leave out `--html` or the word".into()));
        }
        (Some(lexer), Some(word)) => lexer.run(word.as_encoded_bytes())?,
        (None, _) => {
            let subject = args.source.subject(&spec)?;
            progress::during("explaining", || match word {
                _ if args.html => Ok((
                    subject.explain_page(&title, &word.map(|word| word.to_string_lossy()).unwrap_or_default()),
                    true,
                )),
                Some(word) => subject.explain_run(word.as_encoded_bytes()),
                None => Ok((subject.explain(), true)),
            })?
        }
    };
    output::deliver(args.output.as_deref(), &text, spec.files())?;
    Ok(if is_accepted { Answer::Yes } else { Answer::No })
}
