//! `dfagen info`

use crate::failure::Failure;
use crate::source::SourceArgs;
use crate::{Answer, output};
use dfagen_core::automata::{Domain, Word};
use serde_json::{Value, json};
use std::ffi::OsString;
use std::fmt::Write;

/// Describe a language and its automata
#[derive(clap::Args)]
#[command(after_help = "\
Counts of DFA states leave out those that cannot reach acceptance.

Examples:
  dfagen info -e '[01]*1[01]{3}'
  dfagen info -e 'ab|cd' --json")]
pub struct Args {
    /// A .dfa spec
    #[arg(value_name = "SOURCE")]
    file: Option<OsString>,
    #[command(flatten)]
    source: SourceArgs,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
}

pub fn run(args: &Args) -> Result<Answer, Failure> {
    let language = args.source.language(&args.source.spec(args.file.as_ref())?)?;
    let minimal = language.minimal();
    let shortest = minimal.shortest_word();
    let facts = json!({
        "symbols": if minimal.domain() == Domain::Bytes { "bytes" } else { "characters" },
        "nfa_states": language.epsilon_nfa().state_count(),
        "dfa_states": language.dfa().live_state_count(),
        "minimal_states": minimal.live_state_count(),
        "empty": shortest.is_none(),
        "finite": minimal.is_finite(),
        "shortest": shortest.as_ref().map(to_json),
    });
    if args.json {
        output::print(&format!("{facts}\n"))?;
        return Ok(Answer::Yes);
    }
    let mut text = String::new();
    for (key, value) in facts.as_object().into_iter().flatten() {
        let value = match (key.as_str(), value) {
            ("shortest", _) => shortest.as_ref().map_or("none".into(), Word::to_string),
            (_, Value::String(text)) => text.clone(),
            _ => value.to_string(),
        };
        let _ = writeln!(text, "{key}: {value}");
    }
    output::print(&text)?;
    Ok(Answer::Yes)
}

/// A string, or an array of bytes if they are not UTF-8.
fn to_json(word: &Word) -> Value {
    word.to_text().map_or_else(|| word.to_bytes().into(), Value::from)
}
