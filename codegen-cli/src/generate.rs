//! `dfagen gen`

use crate::failure::Failure;
use crate::source::SourceArgs;
use crate::{Answer, output, progress};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use dfagen_core::{Backend, Options};
use std::ffi::OsString;
use std::io::Write;
use std::path::PathBuf;

/// Write formatted Rust, fit for both `mod` and `include!`
#[derive(clap::Args)]
#[command(
    override_usage = "dfagen gen [OPTIONS] <SOURCE | -e REGEX | -p PATTERN>",
    after_help = "\
Examples:
  dfagen gen -e '0x[0-9a-f]+' --name is_hex
  dfagen gen tokens.dfa -o tokens.rs
  dfagen gen tokens.dfa -o tokens.rs --check"
)]
pub struct Args {
    /// A .dfa spec, a table, a JFLAP file, a grammar or an expression
    #[arg(value_name = "SOURCE")]
    file: Option<OsString>,
    #[command(flatten)]
    source: SourceArgs,
    /// Write to this file, which is left untouched if it would not change
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// The back end, for every item
    #[arg(long, value_name = "BACKEND", value_parser = PossibleValuesParser::new(["auto", "table", "match"]).try_map(|name| name.parse::<Backend>()))]
    backend: Option<Backend>,
    /// Keep `unsafe` out of the output, for every item
    #[arg(long)]
    safe: bool,
    /// The name of the generated item [default for a bare pattern: `is_match`]
    #[arg(long, value_name = "NAME")]
    name: Option<String>,
    /// Write nothing, and exit with 1 if the file is stale
    #[arg(long, requires = "output")]
    check: bool,
}

pub fn run(args: &Args) -> Result<Answer, Failure> {
    let spec = args.source.spec(args.file.as_ref())?;
    let options = args
        .backend
        .into_iter()
        .fold(args.source.options().safe(args.safe), Options::backend);
    let code = progress::during("generating", || {
        spec.generate(&args.name.iter().fold(options, Options::name))
    })?;
    if !args.check {
        output::deliver(args.output.as_deref(), &code, spec.files())?;
        return Ok(Answer::Yes);
    }
    let path = output::file(args.output.as_deref()).ok_or_else(|| {
        Failure::Message("`--check` compares with a file: name it with `-o FILE`".into())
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
