//! From a pattern to its minimal DFA, against regex-automata's determinization alone.
//!
//! The peer starts from a finished NFA, and builds only the anchored DFA, without accelerators.
//! dfagen's time also holds Thompson's construction, ε-elimination and minimization.

use anyhow::{Result, ensure};
use dfagen_bench::{Bench, Race, Topic, Unit, inputs};
use dfagen_core::automata::{Domain, Limits, Pattern};
use fastrand::Rng;
use regex_automata::dfa::{Automaton, StartKind, dense};
use regex_automata::nfa::thompson::{self, WhichCaptures};
use regex_automata::{Anchored, Input, MatchKind};
use std::process::ExitCode;

/// `probes` are words on which the two automata must agree.
fn measure(bench: &mut Bench, name: &str, regex: &str, probes: &[String]) -> Result<()> {
    if !bench.wants(&[Topic::Determinize], name) {
        return Ok(());
    }
    let pattern = Pattern::regex(regex, Domain::Text)?;
    let ours = || pattern.to_dfa(Domain::Text, Limits::default());

    let nfa = thompson::Compiler::new()
        .configure(thompson::Config::new().which_captures(WhichCaptures::None))
        .build(regex)?;
    let config = dense::Config::new()
        .start_kind(StartKind::Anchored)
        .match_kind(MatchKind::All)
        .accelerate(false);
    let mut builder = dense::Builder::new();
    builder.configure(config);
    let theirs = || builder.build_from_nfa(&nfa).map_err(Box::new);

    let (our_dfa, their_dfa) = (ours()?, theirs()?);
    let mut accepted = 0;
    for word in probes {
        let longest = their_dfa.try_search_fwd(&Input::new(word).anchored(Anchored::Yes))?;
        let expected = longest.is_some_and(|end| end.offset() == word.len());
        ensure!(
            our_dfa.accepts(word.chars()) == expected,
            "{name}: the automata differ on {word:?}"
        );
        accepted += usize::from(expected);
    }
    ensure!(
        0 < accepted && accepted < probes.len(),
        "{name}: the probes all have one answer"
    );

    let mut race = Race::new(name, Unit::Seconds);
    race.enter("dfagen", "", ours);
    race.enter("regex-automata", "", theirs);
    race.compare(Topic::Determinize, "dfagen", "regex-automata");
    bench.race(race)
}

fn random_words(alphabet: &[char], lengths: std::ops::Range<usize>) -> Vec<String> {
    let mut rng = Rng::with_seed(1);
    let mut word = || {
        (0..rng.usize(lengths.clone()))
            .map(|_| alphabet[rng.usize(..alphabet.len())])
            .collect()
    };
    (0..5000).map(|_| word()).collect()
}

fn main() -> ExitCode {
    dfagen_bench::run(|bench| {
        measure(
            bench,
            "`[01]*1[01]{13}`",
            "[01]*1[01]{13}",
            &random_words(&['0', '1'], 10..40),
        )?;
        let characters = ['a', 'Z', '7', '_', 'é', 'ж', '語', '𝒳', '٣', '€'];
        measure(
            bench,
            r"`\w{10}`",
            r"\w{10}",
            &random_words(&characters, 9..12),
        )?;
        let book = inputs::SHERLOCK.read()?;
        let words: Vec<String> = book.vocabulary().into_iter().map(Into::into).collect();
        measure(bench, "2,500 words", &words[..2500].join("|"), &words)
    })
}
