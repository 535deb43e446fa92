//! `dfagen lex`: the tokens of a file.

use super::failure::Failure;
use super::input::InputOperand;
use super::source::{self, CommonArgs, SourceOperand};
use super::{Answer, output, progress};
use dfagen_core::Lexeme;
use std::ffi::OsString;
use std::io::{self, BufRead, BufWriter, Write};

/// Show the tokens of a lexer, without compiling it
#[derive(clap::Args)]
#[command(
    override_usage = "dfagen lex [OPTIONS] <SPEC | -p TEXT> [FILE]",
    after_help = "\
Prints a line a token: its range in bytes, its kind and its text, parted by tabs. Exits with 1 if
any is an error. Hooks are Rust, so they do not run here.

Examples:
  dfagen lex json.dfa data.json
  echo 'let x' | dfagen lex calc.dfa --json"
)]
pub struct LexArgs {
    /// A .dfa spec, unless -p is given; then the file to read, or else standard input
    #[arg(value_name = "FILE")]
    operands: Vec<OsString>,
    /// Print each token as a JSON object with `kind`, `start` and `end`
    #[arg(long)]
    json: bool,
    /// The spec is this text
    #[arg(short, long, value_name = "TEXT")]
    pattern: Option<String>,
    /// The lexer to use, if the spec holds several
    #[arg(long, value_name = "NAME")]
    item: Option<String>,
    #[command(flatten)]
    common: CommonArgs,
}

pub fn run(args: &LexArgs) -> Result<Answer, Failure> {
    let (source, files) = match (&args.pattern, args.operands.as_slice()) {
        (Some(text), files) => (SourceOperand::Pattern(text.clone()), files),
        (None, [spec, files @ ..]) => (SourceOperand::File(spec.into()), files),
        (None, []) => {
            return Err(Failure::message(
                "no spec was given: name a file, or use `-p TEXT`",
            ));
        }
    };
    let input = match files {
        [] => InputOperand::STANDARD,
        [file] => InputOperand::new(file),
        _ => {
            return Err(Failure::message(
                "several files were given: `lex` reads one",
            ));
        }
    };
    let spec = args.common.load(&source)?;
    let options = args.common.options(args.item.as_ref());
    let mut tokenizer = progress::during("building the automata", || spec.tokenizer(&options))?;
    source::lint(&spec, &options);
    if tokenizer.has_hooks() {
        output::warn("hooks do not run here, so a rule with `with(…)` gives its plain match");
    }
    let mut reader = input.open()?;
    let mut output = BufWriter::new(io::stdout().lock());
    let mut answer = Answer::Yes;
    loop {
        let chunk = reader.fill_buf().map_err(|error| input.failure(&error))?;
        let length = chunk.len();
        // The tokenizer's callback cannot fail, so the first error in writing is kept here.
        let mut written = Ok(());
        let show = |token: Lexeme| {
            if token.kind == "Error" {
                answer = Answer::No;
            }
            if written.is_ok() {
                written = print(&mut output, token, args.json);
            }
        };
        let lexed = if length == 0 {
            tokenizer.finish(show)
        } else {
            tokenizer.feed(chunk, show)
        };
        written.and_then(|()| output.flush())?;
        lexed.map_err(|error| input.failure(&error))?;
        if length == 0 {
            return Ok(answer);
        }
        reader.consume(length);
    }
}

fn print(output: &mut impl Write, token: Lexeme, json: bool) -> io::Result<()> {
    let Lexeme {
        kind,
        start,
        end,
        text,
        ..
    } = token;
    match std::str::from_utf8(text) {
        // A kind is an identifier, so it needs no escapes.
        _ if json => writeln!(output, r#"{{"kind":"{kind}","start":{start},"end":{end}}}"#),
        Ok(text) => writeln!(output, "{start}..{end}\t{kind}\t{text:?}"),
        Err(_) => writeln!(
            output,
            "{start}..{end}\t{kind}\tb\"{}\"",
            text.escape_ascii()
        ),
    }
}
