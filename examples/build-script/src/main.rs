//! Copies SQL from standard input to standard output, with its keywords in capitals.

use std::error::Error;
use std::io::{self, Write};
use std::process::ExitCode;

include!(concat!(env!("OUT_DIR"), "/sql.rs"));

fn capitalize() -> Result<(), Box<dyn Error>> {
    let source = io::read_to_string(io::stdin())?;
    let mut result = String::with_capacity(source.len());
    for token in sql::lex(&source).spanned() {
        match token.map_err(|error| format!("{}: {error}", error.position(&source)))? {
            (start, sql::Kind::Keyword, end) => {
                result.push_str(&source[start..end].to_ascii_uppercase());
            }
            (start, _, end) => result.push_str(&source[start..end]),
        }
    }
    Ok(io::stdout().write_all(result.as_bytes())?)
}

fn main() -> ExitCode {
    capitalize()
        .inspect_err(|error| eprintln!("error: {error}"))
        .map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}
