//! The `dfagen` command.

fn main() -> std::process::ExitCode {
    dfagen_cli::main()
}
