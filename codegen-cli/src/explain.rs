//! `dfagen explain`

use crate::failure::Failure;
use crate::source::{SourceArgs, StepArgs};
use crate::{Answer, output, progress};
use dfagen_cli::inspect::{LexerExplanation, Verdict};
use std::ffi::OsString;
use std::path::PathBuf;

/// Show the worked steps for an automaton or a grammar, or its run on a word
#[derive(clap::Args)]
#[command(
    override_usage = "dfagen explain [OPTIONS] <SOURCE | -e REGEX | -p PATTERN> [WORD]",
    after_help = "\
For a lexer it shows which rules overlap, and who wins. Exits with 1 if the word is rejected,
except with --html.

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
    #[command(flatten)]
    limit: StepArgs,
    /// Write one web page, with pictures, on which a typed word is run step by step
    #[arg(long)]
    html: bool,
    /// Draw the parse tree of the word instead, as SVG, beside a second if there is one
    #[arg(long, conflicts_with = "html")]
    svg: bool,
    /// Write to this file, which is left untouched if it would not change
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

pub fn run(args: &Args) -> Result<Answer, Failure> {
    let (source, words) = args.source.split(&args.operands)?;
    if words.len() > 1 {
        return Err(Failure::Message(
            "`explain` takes one word; put it in quotes if it has spaces".into(),
        ));
    }
    let spec = args.source.load(&source)?;
    let (title, word) = (
        source.to_string(),
        words.first().map(|word| word.as_encoded_bytes()),
    );
    if args.svg && word.is_none() {
        let message =
            "`--svg` draws the parse tree of a word: give one, or use `dfagen convert --to svg`";
        return Err(Failure::Message(message.into()));
    }
    let lexer = progress::during("building the automata", || {
        LexerExplanation::new(&spec, &args.source.options())
    })?;
    let (text, verdict) = match (lexer.filter(|_| !args.svg), word) {
        (Some(lexer), None) => (
            if args.html {
                lexer.page(&title)
            } else {
                lexer.text()
            },
            Verdict::Accept,
        ),
        (Some(_), Some(_)) if args.html => {
            return Err(Failure::Message(
                "the page for a lexer shows no run: leave out `--html` or the word".into(),
            ));
        }
        (Some(lexer), Some(word)) => lexer
            .run(word)
            .map(|(text, is_accepted)| (text, is_accepted.into()))?,
        (None, _) => {
            let subject = args.source.subject(&spec)?.with_steps(args.limit.max_steps);
            progress::during("explaining", || match word {
                _ if args.html => Ok((subject.explain_page(&title, word)?, Verdict::Accept)),
                Some(word) if args.svg => Ok((
                    subject.into_grammar(&spec)?.draw_trees(word)?,
                    Verdict::Accept,
                )),
                Some(word) => subject.explain_run(word),
                None => Ok((subject.explain()?, Verdict::Accept)),
            })?
        }
    };
    output::deliver(args.output.as_deref(), &text, spec.files())?;
    match verdict {
        Verdict::Accept => Ok(Answer::Yes),
        Verdict::Reject => Ok(Answer::No),
        Verdict::Undecided => Err(args.limit.exhausted()),
    }
}
