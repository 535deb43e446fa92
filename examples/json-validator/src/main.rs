//! Validates each JSON file named. The exit status is 1 if one is invalid, 2 if one is unreadable.

use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::{env, fs};

fn check(path: &Path) -> u8 {
    match fs::read(path).map(|document| json_validator::validate(&document)) {
        Ok(Ok(())) => 0,
        Ok(Err(invalid)) => {
            eprintln!("{}:{invalid}", path.display());
            1
        }
        Err(error) => {
            eprintln!("error: cannot read `{}`: {error}", path.display());
            2
        }
    }
}

fn main() -> ExitCode {
    let status = env::args_os()
        .skip(1)
        .map(|path| check(&PathBuf::from(path)))
        .max();
    ExitCode::from(status.unwrap_or_else(|| {
        eprintln!("usage: json-validator FILE...");
        2
    }))
}
