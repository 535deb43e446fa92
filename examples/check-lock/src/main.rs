//! Checks every name, version, source and checksum in a `Cargo.lock`: the one in the current
//! directory, or each file named. The exit status is 1 if a value is malformed, 2 if a file is
//! unfit.

use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::{env, fs};

dfagen::dfa! {
    let number = "0|[1-9][0-9]*";
    let part = "[0-9A-Za-z-]+";
    // Semantic Versioning forbids a leading zero in a pre-release part that is all digits.
    let pre_release = part - "0[0-9]+";

    fn is_version(&str) -> bool = number '.' number '.' number
        ('-' pre_release ('.' pre_release)*)?
        ('+' part ('.' part)*)?;
    fn is_name(&str) -> bool = r"[\p{XID_Start}_][\p{XID_Continue}-]*";
    fn is_source(&str) -> bool = r"(registry|sparse|git)\+[a-z]+://\S+";
    fn is_checksum(&str) -> bool = "[0-9a-f]{64}";

    assert number <= pre_release;
}

type Recognizer = fn(&str) -> bool;

const FIELDS: [(&str, Recognizer); 4] = [
    ("name", is_name),
    ("version", is_version),
    ("source", is_source),
    ("checksum", is_checksum),
];

fn unquote(value: &str) -> Option<&str> {
    value.strip_prefix('"')?.strip_suffix('"')
}

/// Prints a line for each malformed value and a summary, and tells whether all were well formed.
fn check(path: &Path) -> Result<bool, String> {
    let text = fs::read_to_string(path).map_err(|error| error.to_string())?;
    let (mut packages, mut values, mut malformed) = (0, 0, 0);
    let mut in_package = false;
    for (number, line) in (1..).zip(text.trim_start_matches('\u{feff}').lines().map(str::trim)) {
        if line.starts_with('[') {
            in_package = line == "[[package]]";
            packages += usize::from(in_package);
        }
        let Some((key, value)) = line.split_once('=').filter(|_| in_package) else {
            continue;
        };
        let Some((key, is_valid)) = FIELDS.iter().find(|(name, _)| *name == key.trim()) else {
            continue;
        };
        values += 1;
        if !unquote(value.trim()).is_some_and(is_valid) {
            malformed += 1;
            println!(
                "{}:{number}: malformed {key}: {}",
                path.display(),
                value.trim()
            );
        }
    }
    if packages == 0 {
        return Err("it has no `[[package]]`, so it is not a lock file".into());
    }
    println!(
        "{}: {packages} packages, {values} values checked, {malformed} malformed",
        path.display()
    );
    Ok(malformed == 0)
}

fn main() -> ExitCode {
    let mut paths: Vec<PathBuf> = env::args_os().skip(1).map(PathBuf::from).collect();
    if paths.is_empty() {
        paths.push("Cargo.lock".into());
    }
    let statuses = paths.iter().map(|path| match check(path) {
        Ok(well_formed) => u8::from(!well_formed),
        Err(reason) => {
            eprintln!("error: cannot check `{}`: {reason}", path.display());
            2
        }
    });
    ExitCode::from(statuses.max().unwrap_or(0))
}
