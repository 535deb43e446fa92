//! Random sequences of a parser's calls on a lexer, against the oracle. `driver/script.rs` makes
//! them.

use dfagen_tests::compiled::{self, Case};
use dfagen_tests::corpus::{self, Entry};
use dfagen_tests::inputs::Inputs;
use dfagen_tests::oracle::Question;
use dfagen_tests::random::{self, Rng, Style};

/// Each input has a script of its own, so many short ones try many scripts.
pub fn scripted(case: Case, sample: Option<&str>, rng: &mut Rng) -> Case {
    let mut case = case.asked_for(Question::Script);
    let mut inputs = Inputs::new(&case.model, rng);
    case.add([Vec::new()]);
    case.add((0..random::scaled(60).min(200)).map(|_| inputs.text(8)));
    case.add((0..random::scaled(30).min(100)).map(|_| inputs.text(80)));
    case.add([inputs.text(600), inputs.patchwork(2500)]);
    if let Some(sample) = sample {
        let text = sample.repeat(3000 / sample.len() + 1);
        case.add([inputs.mutate(text.as_bytes(), 20), text.into()]);
        case.add((0..20).map(|_| inputs.mutate(sample.as_bytes(), 2)));
    }
    case
}

fn check_corpus(entries: impl IntoIterator<Item = Entry>) {
    let mut rng = random::rng();
    let case =
        |entry: Entry| scripted(Case::from_corpus(&entry), entry.sample.as_deref(), &mut rng);
    compiled::check(&entries.into_iter().map(case).collect::<Vec<_>>());
}

#[test]
fn lexers_with_hooks() {
    check_corpus(corpus::entries("hooked"));
}

#[test]
fn lexers_without_hooks() {
    let is_chosen = |entry: &Entry| {
        let is_quick = ["empty matches:", "a long match that fails"]
            .map(|start| entry.about.starts_with(start));
        entry.error.is_none() && (random::is_thorough() || is_quick.contains(&true))
    };
    check_corpus(corpus::entries("lex").into_iter().filter(is_chosen));
}

#[test]
fn random_lexers() {
    let mut rng = random::rng();
    let mut styles = vec![Style::Steered];
    if random::is_scaled() {
        styles.extend([Style::Steered, Style::Hooked, Style::Modal]);
        styles.extend([Style::LookingBack, Style::Valued, Style::LongErrors]);
    }
    for _ in 0..random::scaled(1) {
        let case = |&style| scripted(random::lexer(style, &mut rng), None, &mut rng);
        compiled::check(&styles.iter().map(case).collect::<Vec<_>>());
    }
}
