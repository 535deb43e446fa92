//! A file, taken through what the commands do with it.
//!
//! It is refused with a place, or it loads. What loads generates code that parses, and what
//! `convert` writes of it reads back as the same language.

use crate::harness::digest;
use dfagen_cli::{
    Bounds, Difference, Format, GrammarForm, LexerExplanation, Questions, Stage, Subject,
};
use dfagen_core::{Backend, Error, ErrorKind, JflapLabels, Options, Problem, ReadOptions, Spec};
use dfagen_tests::random::Rng;
use std::path::{Path, PathBuf};
use std::sync::LazyLock;
use std::{env, fs, process};

/// Small automata take the same paths as large ones, and many more of them fit in a run.
const MAX_STATES: usize = 300;
const MAX_STEPS: u64 = 100;
/// Languages that are not regular are compared on the words up to this length.
const LONGEST_WORD: usize = 3;

const WORDS: [&str; 8] = ["", "a", "ab", "aabb", "0", "0110", "5 10", "é\n"];
const PICTURES: [Format; 3] = [Format::Dot, Format::Mermaid, Format::Svg];
const FILES: [Format; 9] = [
    Format::Dfa,
    Format::Table,
    Format::Jff,
    Format::Regex,
    Format::Textbook,
    Format::Grammar(None),
    Format::Grammar(Some(GrammarForm::Right)),
    Format::Grammar(Some(GrammarForm::Left)),
    Format::Grammar(Some(GrammarForm::Normal)),
];
const STAGES: [Stage; 12] = [
    Stage::Nfa,
    Stage::EpsilonFree,
    Stage::Dfa,
    Stage::Minimal,
    Stage::Useful,
    Stage::UnitFree,
    Stage::Proper,
    Stage::NoLeftRecursion,
    Stage::Chomsky,
    Stage::Greibach,
    Stage::Grammar,
    Stage::Pushdown,
];

static SCRATCH: LazyLock<PathBuf> =
    LazyLock::new(|| env::temp_dir().join(format!("dfagen-fuzz-{}", process::id())));

/// Checks `bytes` as a file with one of `extensions`. They also seed the choice of commands and
/// options.
pub fn check(bytes: &[u8], extensions: &[&str]) {
    if may_name_a_file(bytes) {
        return;
    }
    let mut rng = Rng::with_seed(digest(bytes));
    let mut reading = ReadOptions::new();
    if rng.u8(..4) == 0 {
        reading = reading.labels(JflapLabels::Jflap);
    }
    match read(bytes, pick(&mut rng, extensions), &reading) {
        Ok(spec) => check_spec(&spec, passes_rust_on(bytes), &mut rng),
        Err(error) => error.problems().iter().for_each(check_placed),
    }
    // Otherwise every text that was ever parsed stays in memory.
    proc_macro2::extra::invalidate_current_thread_spans();
}

/// A fuzzed path must not be opened.
fn may_name_a_file(bytes: &[u8]) -> bool {
    // Dropping the zeros finds the keywords in UTF-16 too.
    let bytes: Vec<_> = bytes.iter().copied().filter(|&byte| byte != 0).collect();
    bytes
        .split(|byte| !byte.is_ascii_alphabetic())
        .any(|word| matches!(word, b"use" | b"include" | b"words"))
}

/// Whether a spec may hold attributes, types, paths or expressions, which go into the code unread.
fn passes_rust_on(bytes: &[u8]) -> bool {
    let text = String::from_utf8_lossy(bytes)
        .replace("&[u8]", "")
        .replace([' ', '\0'], "");
    ["=>", "#", "::", "&[", "pub(", "machine", "state", "match"]
        .iter()
        .any(|mark| text.contains(mark))
}

fn pick<T: Copy>(rng: &mut Rng, choices: &[T]) -> T {
    choices[rng.usize(..choices.len())]
}

fn read(bytes: &[u8], extension: &str, options: &ReadOptions) -> Result<Spec, Error> {
    let path = Path::with_extension(&SCRATCH, extension);
    fs::write(&path, bytes).unwrap();
    let spec = Spec::read_with(&path, options);
    fs::remove_file(path).unwrap();
    spec
}

fn check_placed(problem: &Problem) {
    let shown = problem.to_string();
    let is_placed = problem
        .location()
        .is_some_and(|place| place.line() > 0 && place.column() > 0);
    assert!(
        is_placed || problem.kind() == ErrorKind::Io,
        "a problem has no place\n{shown}"
    );
}

/// Any command may refuse, if it can say why.
fn allow<T>(result: Result<T, Error>) -> Option<T> {
    result
        .inspect_err(|error| {
            assert!(
                error.to_string().starts_with("error"),
                "a refusal has no text"
            );
        })
        .ok()
}

fn options() -> Options {
    Options::new().max_states(MAX_STATES)
}

fn subject(spec: &Spec) -> Result<Subject, Error> {
    Ok(Subject::new(spec, &options())?.with_steps(MAX_STEPS))
}

fn check_spec(spec: &Spec, has_rust: bool, rng: &mut Rng) {
    spec.warnings().iter().for_each(check_placed);
    let loaded = allow(subject(spec));
    // Formatting the code takes a hundred times as long as the rest.
    if rng.u8(..if loaded.is_some() { 16 } else { 4 }) == 0 {
        generate(spec, has_rust, rng);
    }
    let word = pick(rng, &WORDS).as_bytes();
    let Some(subject) = loaded else {
        if let Some(lexer) = allow(LexerExplanation::new(spec, &options())).flatten() {
            let _ = (lexer.text(), allow(lexer.run(word)));
        }
        return;
    };
    match rng.u8(..16) {
        0 => drop(allow(subject.explain_page("title", Some(word)))),
        1..4 => drop(allow(subject.explain())),
        4..7 => drop(allow(subject.explain_run(word))),
        7..10 => drop(allow(subject.facts(&Questions {
            words_up_to: Some(3),
            most_words: 20,
            pump: None,
        }))),
        10 => drop(allow(subject.facts(&Questions {
            words_up_to: None,
            most_words: 0,
            pump: Some(word.into()),
        }))),
        11 => drop(allow(subject.isomorphism(&subject))),
        _ => drop(convert(&subject, pick(rng, &PICTURES), None)),
    }
    for _ in 0..3 {
        let stage = rng.bool().then(|| {
            let stages = if rng.bool() { &STAGES[..3] } else { &STAGES };
            pick(rng, stages)
        });
        round_trip(spec, &subject, pick(rng, &FILES), stage);
    }
}

/// The generator formats its output, so it fails on code that does not parse. Only the user's Rust
/// may cause that.
fn generate(spec: &Spec, has_rust: bool, rng: &mut Rng) {
    let backend = pick(rng, &[Backend::Auto, Backend::Table, Backend::Match]);
    if let Err(error) = spec.generate(&options().backend(backend).safe(rng.bool())) {
        assert!(
            has_rust || !error.to_string().contains("does not parse"),
            "the code does not parse\n{error}"
        );
        // Only the choice of an item concerns the spec as a whole.
        error
            .problems()
            .iter()
            .filter(|problem| problem.kind() != ErrorKind::Name)
            .for_each(check_placed);
    }
}

/// The text, and the options with which it says that it reads back.
fn convert(
    subject: &Subject,
    format: Format,
    stage: Option<Stage>,
) -> Option<(String, ReadOptions)> {
    let mut warnings = Vec::new();
    let text = allow(subject.convert(format, stage, &mut warnings))?;
    if matches!(format, Format::Jff | Format::Svg)
        && let Err(error) = roxmltree::Document::parse(&text)
    {
        panic!("{format:?} is not well-formed\n{error}\n{text}");
    }
    let is_literal = warnings
        .iter()
        .any(|warning| warning.contains("--labels jflap"));
    Some((
        text,
        if is_literal {
            ReadOptions::new().labels(JflapLabels::Jflap)
        } else {
            ReadOptions::new()
        },
    ))
}

fn round_trip(spec: &Spec, original: &Subject, format: Format, stage: Option<Stage>) -> Option<()> {
    let as_grammar = stage
        .is_some_and(Stage::needs_grammar)
        .then(|| subject(spec)?.into_grammar(spec));
    let as_grammar = allow(as_grammar.transpose())?;
    let (text, reading) = convert(as_grammar.as_ref().unwrap_or(original), format, stage)?;
    // The table of a grammar is its FIRST and FOLLOW, which is not meant to be read back.
    if format == Format::Table && !text.starts_with('δ') {
        return None;
    }
    let extension = if format == Format::Dfa { "dfa" } else { "txt" };
    let copy = match read(text.as_bytes(), extension, &reading).and_then(|spec| subject(&spec)) {
        Ok(copy) => copy,
        Err(error) if error.problems()[0].kind() == ErrorKind::TooLarge => return None,
        Err(error) => {
            let gist = error.problems()[0]
                .message()
                .split('`')
                .step_by(2)
                .collect::<String>();
            panic!("{format:?} does not read back: {gist}\nat {stage:?}\n{text}\n{error}")
        }
    };
    match allow(original.difference(
        &copy,
        &Bounds {
            length: Some(LONGEST_WORD),
            alphabet: None,
        },
    ))? {
        None | Some(Difference::NoneUpTo { .. }) => Some(()),
        Some(Difference::Word { word, .. } | Difference::Output { word, .. }) => {
            panic!("{format:?} reads back as another language\nat {stage:?}, on {word}\n{text}")
        }
    }
}
