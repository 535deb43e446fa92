//! Writing a result, to standard output or to the file that `-o` names.

use super::failure::Failure;
use clap::builder::styling::{AnsiColor, Style};
use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

/// Prints the whole result of a command.
pub fn print(text: &str) -> Result<(), Failure> {
    let mut stdout = io::stdout().lock();
    last(
        stdout
            .write_all(text.as_bytes())
            .and_then(|()| stdout.flush()),
    )
}

/// The outcome of a command's last write. The answer is known by then, so a closed pipe does not
/// change the exit status.
pub fn last(written: io::Result<()>) -> Result<(), Failure> {
    match written.map_err(Failure::from) {
        Err(Failure::ClosedPipe) => Ok(()),
        other => other,
    }
}

pub fn warn(message: &str) {
    const WARNING: Style = AnsiColor::Yellow.on_default().bold();
    let _ = writeln!(anstream::stderr(), "{WARNING}warning{WARNING:#}: {message}");
}

/// The file that `-o` names. There is none for `-`, which is standard output.
pub fn file(operand: Option<&Path>) -> Option<&Path> {
    operand.filter(|path| *path != Path::new("-"))
}

/// Writes to the file that `-o` names, or without one to standard output.
pub fn deliver(path: Option<&Path>, text: &str, inputs: &[PathBuf]) -> Result<(), Failure> {
    file(path).map_or_else(|| print(text), |path| write(path, text, inputs))
}

/// Whether the file holds `text`. A checkout may have changed its line ends.
pub fn is_current(path: &Path, text: &str) -> bool {
    path.is_file() && fs::read_to_string(path).is_ok_and(|old| old.replace("\r\n", "\n") == text)
}

/// Replaces the file in one step, unless it is current. It must not be one of `inputs`.
fn write(path: &Path, text: &str, inputs: &[PathBuf]) -> Result<(), Failure> {
    // Through a link, it is the file behind it that changes.
    let target = path.canonicalize().unwrap_or_else(|_| path.into());
    if inputs
        .iter()
        .any(|input| input.canonicalize().is_ok_and(|input| input == target))
    {
        return Err(Failure::Message(format!(
            "`{}` is an input of this run; write to another file",
            path.display()
        )));
    }
    if is_current(&target, text) {
        return Ok(());
    }
    replace(&target, text).or_else(|error| match error.kind() {
        io::ErrorKind::BrokenPipe => Ok(()),
        _ => Err(Failure::file("write", path, &error)),
    })
}

fn replace(target: &Path, text: &str) -> io::Result<()> {
    let old = fs::metadata(target).ok();
    if old.as_ref().is_some_and(|old| !old.is_file()) {
        // A device or a pipe cannot be replaced.
        return fs::write(target, text);
    }
    let folder = target
        .parent()
        .filter(|folder| !folder.as_os_str().is_empty())
        .unwrap_or(Path::new("."));
    fs::metadata(folder)?;
    // Made as any new file is, so that it gets the usual permissions.
    let mut new = tempfile::Builder::new()
        .prefix(".dfagen")
        .make_in(folder, |path| fs::File::create_new(path))?;
    new.write_all(text.as_bytes())?;
    if let Some(old) = old {
        new.as_file().set_permissions(old.permissions())?;
    }
    new.as_file().sync_all()?;
    new.persist(target).map(drop).map_err(|error| error.error)
}
