//! Prints a configuration file as JSON. The exit status is 1 if it has an error, 2 if it is
//! unreadable.

use std::process::ExitCode;
use std::{env, fs};

fn main() -> ExitCode {
    let (Some(path), 2) = (env::args_os().nth(1), env::args_os().len()) else {
        eprintln!("usage: config-to-json FILE");
        return ExitCode::from(2);
    };
    let source = match fs::read_to_string(&path) {
        Ok(source) => source,
        Err(error) => {
            eprintln!("error: cannot read `{}`: {error}", path.display());
            return ExitCode::from(2);
        }
    };
    match config_to_json::to_json(&source) {
        Ok(json) => {
            println!("{json:#}");
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("{}:{error}", path.display());
            ExitCode::FAILURE
        }
    }
}
