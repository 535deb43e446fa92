//! Prints a template, filled in from the arguments. The exit status is 1 if it has an error, 2 if
//! it is unreadable or the arguments are wrong.

use std::ffi::OsString;
use std::process::ExitCode;
use std::{env, fs};

/// The path and the variables, if the arguments have the right form.
fn parse_arguments(arguments: &[OsString]) -> Option<(&OsString, Vec<(&str, &str)>)> {
    let (path, assignments) = arguments.split_first()?;
    let mut variables = Vec::new();
    for assignment in assignments {
        variables.push(assignment.to_str()?.split_once('=')?);
    }
    Some((path, variables))
}

fn main() -> ExitCode {
    let arguments: Vec<OsString> = env::args_os().skip(1).collect();
    let Some((path, variables)) = parse_arguments(&arguments) else {
        eprintln!("usage: template FILE [NAME=VALUE]...");
        return ExitCode::from(2);
    };
    let source = match fs::read_to_string(path) {
        Ok(source) => source,
        Err(error) => {
            eprintln!("error: cannot read `{}`: {error}", path.display());
            return ExitCode::from(2);
        }
    };
    match template::render(&source, &variables) {
        Ok(text) => {
            print!("{text}");
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("{}:{}", path.display(), error.show(&source));
            ExitCode::FAILURE
        }
    }
}
