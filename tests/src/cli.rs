//! Running the `dfagen` command.

use std::ffi::OsStr;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::LazyLock;

/// The path of the command, freshly built. Cargo builds a binary only for its own package's tests.
pub fn binary() -> &'static Path {
    static BINARY: LazyLock<PathBuf> = LazyLock::new(|| {
        // Naming the running test as well gives the same features, so that the libraries are
        // reused.
        let program = std::env::current_exe().unwrap();
        let (test, _hash) = program
            .file_name()
            .unwrap()
            .to_str()
            .unwrap()
            .rsplit_once('-')
            .unwrap();
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args([
            "build",
            "--bin=dfagen",
            "--test",
            test,
            "--message-format=json-render-diagnostics",
        ]);
        let output = cargo.current_dir(crate::root()).output().unwrap();
        assert!(
            output.status.success(),
            "{}",
            String::from_utf8_lossy(&output.stderr)
        );
        let messages =
            serde_json::Deserializer::from_slice(&output.stdout).into_iter::<serde_json::Value>();
        let mut ours = messages
            .map(Result::unwrap)
            .filter(|message| message["target"]["name"] == "dfagen");
        ours.find_map(|message| Some(message["executable"].as_str()?.into()))
            .unwrap()
    });
    &BINARY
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
        let (mut pipe, input) = (child.stdin.take().unwrap(), self.stdin);
        // The command may stop reading early.
        let writer = std::thread::spawn(move || drop(pipe.write_all(&input)));
        let output = child.wait_with_output().unwrap();
        writer.join().unwrap();
        let text = |bytes| String::from_utf8_lossy(bytes).into_owned();
        let status = output.status.code().filter(|code| (0..=2).contains(code));
        let status = status.unwrap_or_else(|| {
            panic!(
                "{:?}: {}\n{}",
                self.command,
                output.status,
                text(&output.stderr)
            )
        });
        Outcome {
            status,
            stdout: text(&output.stdout),
            stderr: text(&output.stderr),
        }
    }
}
