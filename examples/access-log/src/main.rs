//! Prints each line of a web server's log as a typed record. The exit status is 1 if a line is
//! malformed, and 2 if the file cannot be read.

mod record;

use record::Record;
use std::io::{self, BufRead, BufReader, Write};
use std::path::Path;
use std::process::ExitCode;
use std::{env, fs};

/// Tells whether all the lines were well formed.
fn print_records(path: &Path) -> io::Result<bool> {
    let (mut output, mut is_sound) = (io::stdout().lock(), true);
    for (number, line) in (1..).zip(BufReader::new(fs::File::open(path)?).lines()) {
        match Record::parse(&line?) {
            Ok(record) => writeln!(output, "{record:?}")?,
            Err(fault) => {
                eprintln!("{}:{number}: {fault}", path.display());
                is_sound = false;
            }
        }
    }
    Ok(is_sound)
}

fn main() -> ExitCode {
    let Some(path) = env::args_os().nth(1) else {
        eprintln!("usage: access-log FILE");
        return ExitCode::from(2);
    };
    match print_records(path.as_ref()) {
        Ok(is_sound) => ExitCode::from(u8::from(!is_sound)),
        Err(error) => {
            eprintln!("error: {}: {error}", path.display());
            ExitCode::from(2)
        }
    }
}
