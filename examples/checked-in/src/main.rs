//! Copies C from standard input to standard output, with a space for each comment.
//!
//! The crate has no dependencies and no build script: `refresh.sh` writes `lexer.rs` from
//! `lexer.dfa`.

#![forbid(unsafe_code)]

#[rustfmt::skip]
mod lexer;

use lexer::c::{Kind, lex};
use std::error::Error;
use std::io::{self, Read, Write};
use std::process::ExitCode;

fn strip() -> Result<(), Box<dyn Error>> {
    let (mut source, mut result) = (Vec::new(), Vec::new());
    io::stdin().read_to_end(&mut source)?;
    for token in lex(&source).spanned() {
        match token.map_err(|error| format!("{}: {error}", error.position(&source)))? {
            (_, Kind::Comment, _) => result.push(b' '),
            (start, _, end) => result.extend(&source[start..end]),
        }
    }
    Ok(io::stdout().write_all(&result)?)
}

fn main() -> ExitCode {
    strip()
        .inspect_err(|error| eprintln!("error: {error}"))
        .map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}
