//! `dfagen equiv`

use crate::failure::Failure;
use crate::source::{CommonArgs, Source, StepArgs};
use crate::{Answer, output, progress};
use clap::ArgMatches;
use dfagen_cli::inspect::{Bounds, Difference, Isomorphism, Subject};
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
    /// A .dfa spec, a table, a JFLAP file, a grammar or an expression
    #[arg(value_name = "SOURCE")]
    files: Vec<PathBuf>,
    /// A source is this regex
    #[arg(short = 'e', long, value_name = "REGEX", allow_hyphen_values = true)]
    regex: Vec<String>,
    /// A source is this pattern
    #[arg(short, long, value_name = "PATTERN")]
    pattern: Vec<String>,
    /// The item or `let` to use: given once, of each file; given twice, of each source in turn
    #[arg(long, value_name = "NAME")]
    item: Vec<String>,
    /// Tell instead whether two DFAs, as they are written, differ only in the names of their states
    #[arg(long, conflicts_with_all = ["max_length", "alphabet"])]
    isomorphic: bool,
    /// Where a source is not regular, compare the words of up to N symbols [default: 12, or as many
    /// as are quick]
    #[arg(long, value_name = "N")]
    max_length: Option<usize>,
    /// Where a source is not regular, compare the words over these symbols only
    #[arg(long, value_name = "SYMBOLS", allow_hyphen_values = true)]
    alphabet: Option<String>,
    #[command(flatten)]
    limit: StepArgs,
    #[command(flatten)]
    common: CommonArgs,
}

impl Args {
    /// The sources in the order in which they were typed, whatever their kind.
    fn sources(&self, matches: &ArgMatches) -> Vec<Source> {
        let positions = |id| matches.indices_of(id).into_iter().flatten();
        let mut sources: Vec<_> = (positions("files")
            .zip(self.files.iter().cloned().map(Source::File)))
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
        return Err(Failure::Message(format!(
            "`equiv` compares two sources, but got {}",
            sources.len()
        )));
    };
    let items = match args.item.as_slice() {
        [] => [None, None],
        // Beside a file, an expression is what that file is checked against, and has no items.
        [item] => [first, second].map(|source| match source {
            Source::Regex(_) | Source::Pattern(_) if !args.files.is_empty() => None,
            Source::Regex(_) if !args.pattern.is_empty() => None,
            _ => Some(item),
        }),
        [first, second] => [Some(first), Some(second)],
        _ => {
            return Err(Failure::Message(
                "`--item` was given more often than there are sources".into(),
            ));
        }
    };
    let load = |source, item| -> Result<_, Failure> {
        Ok(args
            .common
            .subject(&args.common.load(source)?, item)?
            .with_steps(args.limit.max_steps))
    };
    let (a, b) = (load(first, items[0])?, load(second, items[1])?);
    let bounds = Bounds {
        length: args.max_length,
        alphabet: args.alphabet.clone(),
    };
    let (answer, text) = progress::during("comparing", || {
        if args.isomorphic {
            shapes(&a, &b)
        } else {
            behaviors(&a, &b, &bounds, [first, second])
        }
    })?;
    output::print(&(text + "\n"))?;
    Ok(answer)
}

fn behaviors(
    a: &Subject,
    b: &Subject,
    bounds: &Bounds,
    sources: [&Source; 2],
) -> Result<(Answer, String), Failure> {
    Ok(match a.difference(b, bounds)? {
        None => (Answer::Yes, "equal".into()),
        Some(Difference::Word { word, is_in_first }) => {
            let (ordinal, source) = if is_in_first {
                ("first", sources[0])
            } else {
                ("second", sources[1])
            };
            (
                Answer::No,
                format!("different: {word} is accepted only by the {ordinal} source ({source})"),
            )
        }
        Some(Difference::NoneUpTo { length, alphabet }) => {
            let over = alphabet
                .map(|alphabet| format!(" over {alphabet}"))
                .unwrap_or_default();
            (
                Answer::Yes,
                format!(
                    "equal on all words{over} up to length {length}; this is no proof that the languages are equal"
                ),
            )
        }
        Some(Difference::Output {
            word,
            first,
            second,
        }) => (
            Answer::No,
            format!(
                "different: at the end of {word}, the first source {first} and the second {second}"
            ),
        ),
    })
}

fn shapes(a: &Subject, b: &Subject) -> Result<(Answer, String), Failure> {
    Ok(match a.isomorphism(b)? {
        Isomorphism::Found(twins) => {
            let twins: Vec<_> = twins
                .iter()
                .map(|(first, second)| format!("{first} = {second}"))
                .collect();
            (Answer::Yes, format!("isomorphic: {}", twins.join(", ")))
        }
        Isomorphism::None(reason) => (Answer::No, format!("not isomorphic: {reason}")),
    })
}
