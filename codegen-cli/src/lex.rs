//! `dfagen lex`

use crate::Answer;
use crate::failure::Failure;
use crate::input::Input;
use crate::source::SourceArgs;
use dfagen_core::Lexeme;
use std::ffi::OsString;
use std::io::{self, BufRead, BufWriter, Write};

/// Show the tokens of a lexer, without compiling it
#[derive(clap::Args)]
#[command(
    override_usage = "dfagen lex [OPTIONS] <SPEC | -p SPEC_TEXT> [FILE]",
    after_help = "\
Prints a line a token: its bytes, its kind and its text, parted by tabs. Exits with 1 if any is an error.
Hooks are Rust, so they do not run here.

Examples:
  dfagen lex json.dfa data.json
  echo 'let x' | dfagen lex calc.dfa --json"
)]
pub struct Args {
    /// A .dfa spec, unless -p is given; then the file to read, or else standard input
    #[arg(value_name = "FILE")]
    operands: Vec<OsString>,
    /// Print each token as a JSON object with `kind`, `start` and `end`
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    source: SourceArgs,
}

pub fn run(args: &Args) -> Result<Answer, Failure> {
    let (source, files) = args.source.split(&args.operands)?;
    let input = match files {
        [] => Input::STANDARD,
        [file] => Input::new(file),
        _ => return Err(Failure::Message("several files were given: `lex` reads one".into())),
    };
    let mut tokenizer = args.source.load(&source)?.tokenizer(&args.source.options())?;
    if tokenizer.has_hooks() {
        let _ =
            writeln!(io::stderr(), "warning: hooks do not run here, so a rule with `with(…)` gives its plain match");
    }
    let (mut reader, mut output) = (input.open()?, BufWriter::new(io::stdout().lock()));
    let mut answer = Answer::Yes;
    loop {
        let chunk = reader.fill_buf().map_err(|error| input.failure(&error))?;
        let (length, mut written) = (chunk.len(), Ok(()));
        let show = |token: Lexeme| {
            if token.kind == "Error" {
                answer = Answer::No;
            }
            if written.is_ok() {
                written = print(&mut output, token, args.json);
            }
        };
        let lexed = if length == 0 { tokenizer.finish(show) } else { tokenizer.feed(chunk, show) };
        written.and_then(|()| output.flush())?;
        lexed.map_err(|error| input.failure(&error))?;
        if length == 0 {
            return Ok(answer);
        }
        reader.consume(length);
    }
}

fn print(output: &mut impl Write, Lexeme { kind, start, end, text, .. }: Lexeme, json: bool) -> io::Result<()> {
    match std::str::from_utf8(text) {
        // A kind is an identifier, so it needs no escapes.
        _ if json => writeln!(output, r#"{{"kind":"{kind}","start":{start},"end":{end}}}"#),
        Ok(text) => writeln!(output, "{start}..{end}\t{kind}\t{text:?}"),
        Err(_) => writeln!(output, "{start}..{end}\t{kind}\tb\"{}\"", text.escape_ascii()),
    }
}
