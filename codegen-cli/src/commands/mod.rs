//! The command line: a file for each subcommand, and a few for the reading and printing that they
//! share. Only this layer touches the terminal or writes a file.

mod completions;
mod convert;
mod equiv;
mod explain;
mod failure;
mod find;
mod generate;
mod info;
mod input;
mod lex;
mod matching;
mod output;
mod progress;
mod source;
mod template;

use clap::{CommandFactory, FromArgMatches, Parser, Subcommand};
use failure::Failure;
use std::process::ExitCode;

/// Nesting in a spec is limited, but the main thread's stack may be as small as 1 MiB.
const STACK_BYTES: usize = 64 << 20;

/// Turns regexes and finite automata into fast, self-contained Rust.
#[derive(Parser)]
#[command(name = "dfagen", version, max_term_width = 120, after_help = EXAMPLES)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

const EXAMPLES: &str = "\
Examples:
  dfagen gen -e '0x[0-9a-f]+' --name is_hex
  dfagen match -e '[01]*01' 1101 110
  dfagen equiv -e '(a|b)*' -e '(a*b*)*'

Exit status: 0 yes or done, 1 no, 2 an error.";

#[derive(Subcommand)]
enum Command {
    Gen(generate::GenArgs),
    Match(matching::MatchArgs),
    Lex(lex::LexArgs),
    Find(find::FindArgs),
    Info(info::InfoArgs),
    Equiv(equiv::EquivArgs),
    Explain(explain::ExplainArgs),
    Convert(convert::ConvertArgs),
    Completions(completions::CompletionsArgs),
}

/// The answer of a command that ran to its end.
#[derive(Clone, Copy, PartialEq)]
enum Answer {
    Yes,
    No,
}

fn run() -> Result<Answer, Failure> {
    let matches = Cli::command().get_matches();
    let cli = Cli::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    match cli.command {
        Command::Gen(args) => generate::run(&args),
        Command::Match(args) => matching::run(&args),
        Command::Lex(args) => lex::run(&args),
        Command::Find(args) => find::run(&args),
        Command::Info(args) => info::run(&args),
        Command::Explain(args) => explain::run(&args),
        Command::Convert(args) => convert::run(&args),
        Command::Completions(args) => completions::run(&args, Cli::command()),
        Command::Equiv(args) => equiv::run(
            &args,
            matches.subcommand().map_or(&matches, |(_, inner)| inner),
        ),
    }
}

/// Runs the command on the arguments of the process, on a thread with a large stack.
pub fn main() -> ExitCode {
    let worker = std::thread::Builder::new()
        .stack_size(STACK_BYTES)
        .spawn(run);
    let outcome = match worker {
        Ok(worker) => worker
            .join()
            .unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
        Err(_) => run(),
    };
    match outcome {
        Ok(Answer::Yes) | Err(Failure::ClosedPipe) => ExitCode::SUCCESS,
        Ok(Answer::No) => ExitCode::from(1),
        Err(failure) => {
            failure.report();
            ExitCode::from(2)
        }
    }
}
