//! Running the `dfagen` command.

use std::ffi::OsStr;
use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};

/// The path of the command, freshly built.
pub fn binary() -> &'static Path {
    crate::built::artifact("bin")
}

/// A run of the command, yet to be started.
pub struct Dfagen {
    command: Command,
    stdin: Vec<u8>,
}

/// What a run gave. Bytes that are not UTF-8 are replaced.
#[derive(Debug)]
pub struct Outcome {
    /// The exit status.
    pub status: i32,
    /// Standard output.
    pub stdout: String,
    /// Standard error.
    pub stderr: String,
}

/// The command with these arguments.
pub fn dfagen<S: AsRef<OsStr>>(arguments: &[S]) -> Dfagen {
    let mut command = Command::new(binary());
    command.args(arguments).env_remove("CLICOLOR_FORCE");
    Dfagen {
        command,
        stdin: Vec::new(),
    }
}

impl Dfagen {
    /// Sets standard input, which is empty otherwise.
    pub fn stdin(self, input: impl AsRef<[u8]>) -> Self {
        Self {
            stdin: input.as_ref().into(),
            ..self
        }
    }

    /// Sets the current directory.
    pub fn dir(mut self, directory: impl AsRef<Path>) -> Self {
        self.command.current_dir(directory);
        self
    }

    /// Runs to the end. A crash or a panic fails the test.
    pub fn run(mut self) -> Outcome {
        let piped = self
            .command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped());
        let mut child = piped.spawn().unwrap();
        let mut pipe = child.stdin.take().unwrap();
        let input = self.stdin;
        // The command may stop reading early.
        let writer = std::thread::spawn(move || drop(pipe.write_all(&input)));
        let output = child.wait_with_output().unwrap();
        writer.join().unwrap();
        let stdout = String::from_utf8_lossy(&output.stdout).into_owned();
        let stderr = String::from_utf8_lossy(&output.stderr).into_owned();
        let Some(status @ 0..=2) = output.status.code() else {
            panic!("{:?}: {}\n{stderr}", self.command, output.status)
        };
        Outcome {
            status,
            stdout,
            stderr,
        }
    }
}
