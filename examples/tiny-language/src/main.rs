//! Runs the program in a file. The exit status is 1 if it has a fault, 2 if it is unreadable.

use std::process::ExitCode;
use std::{env, fs};

fn main() -> ExitCode {
    let (Some(path), 2) = (env::args_os().nth(1), env::args_os().len()) else {
        eprintln!("usage: tiny-language FILE");
        return ExitCode::from(2);
    };
    let source = match fs::read_to_string(&path) {
        Ok(source) => source,
        Err(error) => {
            eprintln!("error: cannot read `{}`: {error}", path.display());
            return ExitCode::from(2);
        }
    };
    if let Err(fault) = tiny_language::run(&source, |line| println!("{line}")) {
        eprintln!("{}:{}", path.display(), fault.show(&source));
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}
