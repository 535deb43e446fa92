//! `dfagen equiv`: whether two sources have one language.

use super::failure::Failure;
use super::source::{CommonArgs, SourceOperand, StepArgs};
use super::{Answer, output, progress};
use crate::model::text::joined;
use crate::query::{Bounds, Difference, Isomorphism};
use clap::ArgMatches;
use std::collections::BTreeMap;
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
pub struct EquivArgs {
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

impl EquivArgs {
    /// The sources in the order in which they were typed, whatever their kind.
    fn sources(&self, matches: &ArgMatches) -> Vec<SourceOperand> {
        let positions = |id| matches.indices_of(id).into_iter().flatten();
        let files = self.files.iter().cloned().map(SourceOperand::File);
        let regexes = self.regex.iter().cloned().map(SourceOperand::Regex);
        let patterns = self.pattern.iter().cloned().map(SourceOperand::Pattern);
        let mut by_position = BTreeMap::new();
        by_position.extend(positions("files").zip(files));
        by_position.extend(positions("regex").zip(regexes));
        by_position.extend(positions("pattern").zip(patterns));
        by_position.into_values().collect()
    }
}

pub fn run(args: &EquivArgs, matches: &ArgMatches) -> Result<Answer, Failure> {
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
            SourceOperand::Regex(_) | SourceOperand::Pattern(_) if !args.files.is_empty() => None,
            SourceOperand::Regex(_) if !args.pattern.is_empty() => None,
            _ => Some(item),
        }),
        [first, second] => [Some(first), Some(second)],
        _ => {
            return Err(Failure::message(
                "`--item` was given more often than there are sources",
            ));
        }
    };
    let load = |source, item| -> Result<_, Failure> {
        let spec = args.common.load(source)?;
        let subject = args.common.subject(&spec, item)?;
        Ok(subject.with_steps(args.limit.max_steps))
    };
    let a = load(first, items[0])?;
    let b = load(second, items[1])?;
    let bounds = Bounds {
        length: args.max_length,
        alphabet: args.alphabet.clone(),
    };
    let (answer, text) = progress::during("comparing", || {
        if args.isomorphic {
            a.isomorphism(&b).map(describe_isomorphism)
        } else {
            let difference = a.difference(&b, &bounds)?;
            Ok(describe_difference(difference, [first, second]))
        }
    })?;
    output::print(&(text + "\n"))?;
    Ok(answer)
}

/// The answer and the line to print. Its first word is promised to scripts.
fn describe_difference(
    difference: Option<Difference>,
    sources: [&SourceOperand; 2],
) -> (Answer, String) {
    let how = match difference {
        None => return (Answer::Yes, "equal".into()),
        Some(Difference::NoneUpTo { length, alphabet }) => {
            let over = alphabet.map_or(String::new(), |alphabet| format!(" over {alphabet}"));
            let line = format!(
                "equal on all words{over} up to length {length}; \
                 this is no proof that the languages are equal"
            );
            return (Answer::Yes, line);
        }
        Some(Difference::Word { word, is_in_first }) => {
            let (ordinal, source) = if is_in_first {
                ("first", sources[0])
            } else {
                ("second", sources[1])
            };
            format!("{word} is accepted only by the {ordinal} source ({source})")
        }
        Some(Difference::Output {
            word,
            first,
            second,
        }) => format!("at the end of {word}, the first source {first} and the second {second}"),
    };
    (Answer::No, format!("different: {how}"))
}

fn describe_isomorphism(isomorphism: Isomorphism) -> (Answer, String) {
    match isomorphism {
        Isomorphism::Found(twins) => {
            let twins = twins
                .iter()
                .map(|(first, second)| format!("{first} = {second}"));
            (Answer::Yes, format!("isomorphic: {}", joined(twins, ", ")))
        }
        Isomorphism::None(reason) => (Answer::No, format!("not isomorphic: {reason}")),
    }
}
