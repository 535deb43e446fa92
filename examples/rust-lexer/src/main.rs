//! Prints the tokens of a Rust file, white space aside, each with its line and column. The exit
//! status is 1 if a token is malformed, 2 if the file is unreadable.

use rust_lexer::rust::{Kind, Locator, lex};
use std::io::{self, BufWriter, ErrorKind, Write};
use std::process::ExitCode;
use std::{env, fs};

/// Tells whether every token was well formed.
fn print_tokens(source: &str) -> io::Result<bool> {
    let (mut out, mut locator) = (BufWriter::new(io::stdout().lock()), Locator::new(source));
    let mut is_well_formed = true;
    for token in lex(source).spanned() {
        match token {
            Ok((_, Kind::Whitespace, _)) => {}
            Ok((start, kind, end)) => writeln!(
                out,
                "{} {kind:?} {:?}",
                locator.locate(start),
                &source[start..end]
            )?,
            Err(error) => {
                is_well_formed = false;
                writeln!(out, "{} error: {error}", locator.locate(error.start))?;
            }
        }
    }
    out.flush().map(|()| is_well_formed)
}

fn main() -> ExitCode {
    let (Some(path), 2) = (env::args_os().nth(1), env::args_os().len()) else {
        eprintln!("usage: rust-lexer FILE");
        return ExitCode::from(2);
    };
    match fs::read_to_string(&path)
        .and_then(|source| print_tokens(source.trim_start_matches('\u{feff}')))
    {
        Ok(is_well_formed) => ExitCode::from(u8::from(!is_well_formed)),
        Err(error) if error.kind() == ErrorKind::BrokenPipe => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {}: {error}", path.display());
            ExitCode::from(2)
        }
    }
}
