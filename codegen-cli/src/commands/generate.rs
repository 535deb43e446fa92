//! `dfagen gen`: the Rust code for a spec.

use super::failure::Failure;
use super::source::{self, SourceArgs, one_of};
use super::{Answer, output, progress};
use dfagen_core::Backend;
use std::ffi::OsString;
use std::io::Write;
use std::path::PathBuf;

const BACKENDS: [&str; 3] = ["auto", "table", "match"];

/// Write formatted Rust, fit for both `mod` and `include!`
#[derive(clap::Args)]
#[command(
    override_usage = "dfagen gen [OPTIONS] <SOURCE | -e REGEX | -p PATTERN>",
    after_help = "\
Examples:
  dfagen gen -e '0x[0-9a-f]+' --name is_hex
  dfagen gen -e '(?<key>\\w+)=(?<value>.*)' --regex-item --name SETTING
  dfagen gen tokens.dfa -o tokens.rs
  dfagen gen tokens.dfa -o tokens.rs --check"
)]
pub struct GenArgs {
    /// A .dfa spec, a table, a JFLAP file, a grammar or an expression
    #[arg(value_name = "SOURCE")]
    file: Option<OsString>,
    #[command(flatten)]
    source: SourceArgs,
    /// Write to this file, which is left untouched if it would not change
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// The back end, for every item
    #[arg(long, value_name = "BACKEND", value_parser = one_of::<Backend>(&BACKENDS))]
    backend: Option<Backend>,
    /// Keep `unsafe` out of the output, for every item
    #[arg(long)]
    safe: bool,
    /// Write a pattern as a `regex` item, with the methods and the answers of the regex crate
    #[arg(long)]
    regex_item: bool,
    /// The name of the generated item [default for a bare pattern: `is_match`, or `Regex`]
    #[arg(long, value_name = "NAME")]
    name: Option<String>,
    /// Write nothing, and exit with 1 if the file is stale
    #[arg(long, requires = "output")]
    check: bool,
}

pub fn run(args: &GenArgs) -> Result<Answer, Failure> {
    let spec = args.source.spec(args.file.as_ref())?;
    let mut options = args
        .source
        .options()
        .safe(args.safe)
        .regex_item(args.regex_item);
    if let Some(backend) = args.backend {
        options = options.backend(backend);
    }
    if let Some(name) = &args.name {
        options = options.name(name);
    }
    let code = progress::during("generating", || spec.generate(&options))?;
    source::lint(&spec, &options);
    if !args.check {
        output::deliver(args.output.as_deref(), &code, spec.files())?;
        return Ok(Answer::Yes);
    }
    let path = output::file(args.output.as_deref()).ok_or_else(|| {
        Failure::message("`--check` compares with a file: name it with `-o FILE`")
    })?;
    if output::is_current(path, &code) {
        return Ok(Answer::Yes);
    }
    let state = if path.exists() { "stale" } else { "missing" };
    let _ = writeln!(
        std::io::stderr(),
        "`{}` is {state}: run the same command without `--check`",
        path.display()
    );
    Ok(Answer::No)
}
