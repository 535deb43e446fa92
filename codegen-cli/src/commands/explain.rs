//! `dfagen explain`: worked steps, or the run on a word.

use super::failure::Failure;
use super::source::{self, SourceArgs, StepArgs};
use super::{Answer, output, progress};
use crate::explain::LexerExplanation;
use crate::query::Verdict;
use dfagen_core::{Options, Spec};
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
pub struct ExplainArgs {
    /// A file, unless -e or -p is given; then the word to run on
    #[arg(value_name = "WORD", allow_negative_numbers = true)]
    operands: Vec<OsString>,
    #[command(flatten)]
    source: SourceArgs,
    #[command(flatten)]
    limit: StepArgs,
    /// Take the pattern as a `regex` item, and show how its groups are found
    #[arg(long)]
    regex_item: bool,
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

impl ExplainArgs {
    fn options(&self) -> Options {
        self.source.options().regex_item(self.regex_item)
    }
}

pub fn run(args: &ExplainArgs) -> Result<Answer, Failure> {
    let (source, words) = args.source.split(&args.operands)?;
    if words.len() > 1 {
        return Err(Failure::message(
            "`explain` takes one word; put it in quotes if it has spaces",
        ));
    }
    let spec = args.source.load(&source)?;
    let title = source.to_string();
    let word = words.first().map(|word| word.as_encoded_bytes());
    if args.svg && word.is_none() {
        return Err(Failure::message(
            "`--svg` draws the parse tree of a word: give one, or use `dfagen convert --to svg`",
        ));
    }
    let lexer = progress::during("building the automata", || {
        LexerExplanation::new(&spec, &args.options())
    })?;
    source::lint(&spec, &args.options());
    let (text, verdict) = match lexer {
        Some(lexer) if !args.svg => explain_lexer(args, lexer, &title, word)?,
        _ => explain_subject(args, &spec, &title, word)?,
    };
    output::deliver(args.output.as_deref(), &text, spec.files())?;
    match verdict {
        Verdict::Accept => Ok(Answer::Yes),
        Verdict::Reject => Ok(Answer::No),
        Verdict::Undecided => Err(args.limit.exhausted()),
    }
}

/// The text, and the verdict that sets the exit status. Where no run is printed, that is `Accept`.
type Explanation = (String, Verdict);

fn explain_lexer(
    args: &ExplainArgs,
    lexer: LexerExplanation,
    title: &str,
    word: Option<&[u8]>,
) -> Result<Explanation, Failure> {
    match word {
        None if args.html => Ok((lexer.page(title), Verdict::Accept)),
        None => Ok((lexer.text(), Verdict::Accept)),
        Some(_) if args.html => Err(Failure::message(
            "the page for a lexer shows no run: leave out `--html` or the word",
        )),
        Some(word) => Ok(lexer.run(word)?),
    }
}

fn explain_subject(
    args: &ExplainArgs,
    spec: &Spec,
    title: &str,
    word: Option<&[u8]>,
) -> Result<Explanation, Failure> {
    let subject = source::subject(spec, &args.options())?.with_steps(args.limit.max_steps);
    progress::during("explaining", || {
        let text = match word {
            _ if args.html => subject.explain_page(title, word)?,
            Some(word) if args.svg => subject.into_grammar(spec)?.draw_trees(word)?,
            Some(word) => return Ok(subject.explain_run(word)?),
            None => subject.explain()?,
        };
        Ok((text, Verdict::Accept))
    })
}
