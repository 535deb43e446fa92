//! Prints a file of formulas with their grouping spelled out. The exit status is 1 if it has
//! errors, 2 if it is unreadable.

use std::process::ExitCode;
use std::{env, fs};

fn main() -> ExitCode {
    let (Some(path), 2) = (env::args_os().nth(1), env::args_os().len()) else {
        eprintln!("usage: parenthesize FILE");
        return ExitCode::from(2);
    };
    let source = match fs::read_to_string(&path) {
        Ok(source) => source,
        Err(error) => {
            eprintln!("error: cannot read `{}`: {error}", path.display());
            return ExitCode::from(2);
        }
    };
    let parse = parenthesize::parse(&source);
    for error in &parse.errors {
        eprintln!("{}:{error}", path.display());
    }
    if !parse.errors.is_empty() {
        return ExitCode::FAILURE;
    }
    print!("{}", parenthesize::parenthesize(&parse.tree));
    ExitCode::SUCCESS
}
