//! `dfagen info`: facts about a language, as text or as JSON.

use super::failure::Failure;
use super::source::SourceArgs;
use super::{Answer, output, progress};
use crate::model::text::joined;
use crate::query::{Fact, Questions};
use serde_json::Value;
use std::ffi::OsString;

/// Describe a language and its automata
#[derive(clap::Args)]
#[command(
    override_usage = "dfagen info [OPTIONS] <SOURCE | -e REGEX | -p PATTERN>",
    after_help = "\
Counts of DFA states leave out those that cannot reach acceptance.

Examples:
  dfagen info -e '[01]*1[01]{3}'
  dfagen info -e 'ab|cd' --json
  dfagen info -e '(ab)*c?' --words 4 --pump ababc"
)]
pub struct InfoArgs {
    /// A .dfa spec, a table, a JFLAP file, a grammar or an expression
    #[arg(value_name = "SOURCE")]
    file: Option<OsString>,
    #[command(flatten)]
    source: SourceArgs,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
    /// List the words of up to LENGTH symbols, shortest first
    #[arg(long, value_name = "LENGTH")]
    words: Option<usize>,
    /// The most words to list
    #[arg(long, value_name = "N", default_value_t = 1000, requires = "words")]
    max_words: usize,
    /// Search the words of up to LENGTH symbols for one with two parse trees
    #[arg(long, value_name = "LENGTH")]
    ambiguity: Option<usize>,
    /// Split an accepted word as the pumping lemma does: into x y z, or for a grammar into u v w
    /// x y
    #[arg(long, value_name = "WORD", allow_hyphen_values = true)]
    pump: Option<OsString>,
}

pub fn run(args: &InfoArgs) -> Result<Answer, Failure> {
    let spec = args.source.spec(args.file.as_ref())?;
    let subject = args.source.subject(&spec)?;
    let pump = args.pump.clone().map(OsString::into_encoded_bytes);
    let questions = Questions {
        words_up_to: args.words,
        most_words: args.max_words,
        pump,
    };
    let mut facts = progress::during("counting", || subject.facts(&questions))?;
    if let Some(longest) = args.ambiguity {
        facts.extend(progress::during("searching", || {
            subject.into_grammar(&spec)?.ambiguity(longest)
        })?);
    }
    let text = if args.json {
        format!("{}\n", to_json(Fact::Record(facts)))
    } else {
        let line = |(key, fact)| format!("{key}: {}", to_text(fact));
        joined(facts.into_iter().map(line), "\n") + "\n"
    };
    output::print(&text)?;
    Ok(Answer::Yes)
}

/// A word is a string, or an array of bytes if they are not UTF-8.
fn to_json(fact: Fact) -> Value {
    match fact {
        Fact::None => Value::Null,
        Fact::Flag(flag) => flag.into(),
        Fact::Count(count) => count.into(),
        Fact::Text(text) => text.into(),
        Fact::Word(word) => {
            String::from_utf8(word).map_or_else(|error| error.into_bytes().into(), Value::from)
        }
        Fact::List(facts) => facts.into_iter().map(to_json).collect(),
        Fact::Record(facts) => facts
            .into_iter()
            .map(|(key, fact)| (key, to_json(fact)))
            .collect(),
    }
}

fn to_text(fact: Fact) -> String {
    let parts: Vec<_> = match fact {
        Fact::None => Vec::new(),
        Fact::Flag(flag) => return flag.to_string(),
        Fact::Count(count) => return count.to_string(),
        Fact::Text(text) => return text,
        Fact::Word(word) => {
            return str::from_utf8(&word).map_or_else(
                |_| format!("b\"{}\"", word.escape_ascii()),
                |text| format!("{text:?}"),
            );
        }
        Fact::List(facts) => facts.into_iter().map(to_text).collect(),
        Fact::Record(facts) => facts
            .into_iter()
            .map(|(key, fact)| format!("{key} = {}", to_text(fact)))
            .collect(),
    };
    if parts.is_empty() {
        "none".into()
    } else {
        parts.join(", ")
    }
}
