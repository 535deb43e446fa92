//! A small language with string interpolation and blocks by indentation. `fizzbuzz.tiny` shows all
//! of it.
//!
//! dfagen lexes it, LALRPOP parses it, and a stack machine runs it.

mod fault;
mod indentation;
mod lexer;
mod machine;

pub use fault::Fault;

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all, clippy::pedantic, reason = "LALRPOP writes it")]
    grammar
);

/// Runs a program, which hands each line of its output to `print`.
///
/// # Errors
/// If it does not parse, in which case none of it runs, or if it fails as it runs.
pub fn run(source: &str, print: impl FnMut(&str)) -> Result<(), Fault> {
    // The parser only borrows the tokens, so that after an error the lexer can tell its place.
    let mut tokens = lexer::lex(source).values();
    let code = grammar::ProgramParser::new()
        .parse(&mut tokens)
        .map_err(|error| Fault::from_parser(error, tokens.lexer().span(), source))?;
    machine::run(&code, print)
}
