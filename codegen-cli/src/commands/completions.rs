//! `dfagen completions`: a script for a shell.

use super::Answer;
use super::failure::Failure;
use clap_complete::Shell;
use std::io::{self, Write};

/// Print a script that makes a shell complete dfagen's commands
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  source <(dfagen completions bash)
  dfagen completions fish > ~/.config/fish/completions/dfagen.fish")]
pub struct CompletionsArgs {
    /// The shell
    shell: Shell,
}

pub fn run(args: &CompletionsArgs, mut command: clap::Command) -> Result<Answer, Failure> {
    // `generate` panics if it cannot write, as on a closed pipe.
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut command, "dfagen", &mut script);
    io::stdout().write_all(&script)?;
    Ok(Answer::Yes)
}
