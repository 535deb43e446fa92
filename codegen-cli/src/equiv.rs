//! `dfagen equiv`

use crate::failure::Failure;
use crate::source::{LimitArgs, Source};
use crate::{Answer, output};
use clap::ArgMatches;
use dfagen_core::automata::{MinimalDfa, TooLarge};
use std::path::PathBuf;

/// Tell whether two languages are equal, or else show a shortest word that differs
#[derive(clap::Args)]
#[command(
    override_usage = "dfagen equiv [OPTIONS] <SOURCE> <SOURCE>",
    after_help = "\
Each SOURCE is a file, -e REGEX or -p PATTERN. Exits with 1 if the languages differ.

Examples:
  dfagen equiv -e '(a|b)*' -e '(a*b*)*'
  dfagen equiv -p 'textbook(\"(0+1)*1\")' -e '[01]+'"
)]
pub struct Args {
    /// A .dfa spec
    #[arg(value_name = "SOURCE")]
    files: Vec<PathBuf>,
    /// A source is this regex
    #[arg(short = 'e', long, value_name = "REGEX", allow_hyphen_values = true)]
    regex: Vec<String>,
    /// A source is this pattern
    #[arg(short, long, value_name = "PATTERN")]
    pattern: Vec<String>,
    /// The item or `let` to use: once for every file, or once for each in turn
    #[arg(long, value_name = "NAME")]
    item: Vec<String>,
    #[command(flatten)]
    limit: LimitArgs,
}

impl Args {
    /// The sources in the order in which they were typed, whatever their kind.
    fn sources(&self, matches: &ArgMatches) -> Vec<Source> {
        let positions = |id| matches.indices_of(id).into_iter().flatten();
        let mut sources: Vec<_> = (positions("files").zip(self.files.iter().cloned().map(Source::File)))
            .chain(positions("regex").zip(self.regex.iter().cloned().map(Source::Regex)))
            .chain(positions("pattern").zip(self.pattern.iter().cloned().map(Source::Pattern)))
            .collect();
        sources.sort_by_key(|source| source.0);
        sources.into_iter().map(|source| source.1).collect()
    }
}

pub fn run(args: &Args, matches: &ArgMatches) -> Result<Answer, Failure> {
    let sources = args.sources(matches);
    let [first, second] = sources.as_slice() else {
        return Err(Failure::Message(format!("`equiv` compares two sources, but got {}", sources.len())));
    };
    if args.item.len() > args.files.len() {
        return Err(Failure::Message("`--item` was given more often than there are files".into()));
    }
    let mut items = args.item.iter().cycle();
    let mut load = |source: &Source| -> Result<_, Failure> {
        let item = matches!(source, Source::File(_)).then(|| items.next()).flatten();
        Ok(source.load()?.language(&args.limit.options(item))?)
    };
    let (a, b) = (load(first)?, load(second)?);
    let too_large = |error: TooLarge| Failure::Message(format!("{error}; raise the limit with `--max-states N`"));
    let limits = args.limit.limits();
    let mixed = a.minimal().domain() != b.minimal().domain();
    // Text is compared with bytes as its UTF-8.
    let comparable = |dfa: &MinimalDfa| if mixed { dfa.to_utf8(limits) } else { Ok(dfa.clone()) };
    let (a, b) = (comparable(a.minimal()).map_err(too_large)?, comparable(b.minimal()).map_err(too_large)?);
    let Some(word) = a.equivalence_counterexample(&b, limits).map_err(too_large)? else {
        output::print("equal\n")?;
        return Ok(Answer::Yes);
    };
    let (ordinal, source) =
        if a.accepts(word.symbols().iter().copied()) { ("first", first) } else { ("second", second) };
    output::print(&format!("different: {word} is accepted only by the {ordinal} source ({source})\n"))?;
    Ok(Answer::No)
}
