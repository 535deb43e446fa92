//! Seeds the corpora from the tests and the manual, and generates the code for the target
//! `generated`.

use dfagen_cli::{Format, Stage, Subject};
use dfagen_core::{Backend, Options, Spec};
use dfagen_fuzz::cases::{self, Input};
use dfagen_fuzz::harness::digest;
use dfagen_tests::compiled::{self, Case};
use dfagen_tests::inputs::Inputs;
use dfagen_tests::random::{Patterns, Rng};
use dfagen_tests::root;
use proc_macro2::{TokenStream, TokenTree};
use std::collections::BTreeSet;
use std::fmt::Write;
use std::fs;
use std::path::{Path, PathBuf};

/// The plainest variant comes first.
const VARIANTS: [(Backend, bool); 4] = [
    (Backend::Table, true),
    (Backend::Auto, false),
    (Backend::Table, false),
    (Backend::Auto, true),
];

/// What the summaries of the generated code must show between them, lest only plain code be fuzzed.
const FAST_PATHS: [&str; 10] = [
    "packed in a word",
    "two bytes a step",
    "a vector check",
    "a perfect hash",
    "direct jumps",
    "keyword hash",
    "lanes on long input",
    "; lanes)",
    "skipping",
    "by byte classes",
];

// The instrumented generator calls into libFuzzer.
use libfuzzer_sys as _;

fn main() {
    let cases = cases::all();
    seed_sources(&cases);
    seed_inputs(&cases);
    seed_regexes();
    write_dictionaries(&cases);
    generate(&cases);
}

fn write(path: &Path, content: impl AsRef<[u8]>) {
    let path = root().join("fuzz").join(path);
    fs::create_dir_all(path.parent().unwrap()).unwrap();
    // An untouched file is not compiled again.
    if !fs::read(&path).is_ok_and(|old| old == content.as_ref()) {
        fs::write(path, content).unwrap();
    }
}

fn seed(target: &str, content: impl AsRef<[u8]>) {
    write(
        &Path::new("corpus")
            .join(target)
            .join(format!("seed-{:016x}", digest(content.as_ref()))),
        content,
    );
}

/// Random regexes with groups, each with a haystack that it has a good chance to match.
fn seed_regexes() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..100 {
        let regex = Patterns::new(&mut rng).regex_with_groups(3);
        let haystack: String = (0..12)
            .map(|_| rng.choice(['a', 'b', 'é', ' ']).unwrap())
            .collect();
        seed("groups", format!("{regex}\0{haystack}"));
    }
}

fn files(folder: &str) -> impl Iterator<Item = PathBuf> + use<> {
    fs::read_dir(root().join(folder))
        .unwrap()
        .map(|entry| entry.unwrap().path())
}

/// The target for an example, by the look of it.
fn target_for(text: &str) -> &'static str {
    match text {
        _ if text.contains("<structure") => "jflap",
        _ if text.contains("transicao") => "lines",
        _ if text.contains(';') && text.contains(['=', '{']) && text.contains(' ') => "spec",
        _ if text.lines().count() == 1 || text.contains(" -> ") => "grammar",
        _ => "table",
    }
}

/// The values of the strings and characters in Rust or in a spec.
fn literals(tokens: TokenStream) -> Vec<String> {
    let values = |tree| match tree {
        TokenTree::Group(group) => literals(group.stream()),
        TokenTree::Literal(literal) => match syn::Lit::new(literal) {
            syn::Lit::Str(text) => vec![text.value()],
            syn::Lit::Char(c) => vec![c.value().into()],
            _ => Vec::new(),
        },
        _ => Vec::new(),
    };
    tokens.into_iter().flat_map(values).collect()
}

fn literals_in(folders: &[&str]) -> Vec<String> {
    let paths = folders.iter().flat_map(|folder| files(folder));
    let sources = paths.filter(|path| path.extension().is_some_and(|extension| extension == "rs"));
    sources
        .flat_map(|path| literals(fs::read_to_string(path).unwrap().parse().unwrap()))
        .collect()
}

/// The words that a reader looks for are the short literals of its source.
fn write_dictionaries(cases: &[Case]) {
    let of_readers = |folder| {
        let own = format!("automata-core/syntax/src/{folder}");
        literals_in(&["automata-core/syntax/src/formats", &own])
    };
    for (target, words) in [
        ("spec", of_readers("spec/parse")),
        ("table", of_readers("formats/table")),
        ("lines", of_readers("formats")),
        ("grammar", of_readers("formats")),
        ("jflap", of_readers("formats/jflap")),
        ("groups", literals_in(&["tests/src/random"])),
        (
            "generated",
            cases
                .iter()
                .flat_map(|case| literals(case.spec.parse().unwrap()))
                .collect(),
        ),
    ] {
        let words: BTreeSet<_> = words
            .into_iter()
            .filter(|word| (1..20).contains(&word.len()))
            .collect();
        let mut dictionary = String::new();
        for word in words {
            let escaped: Vec<_> = word.bytes().map(|byte| format!("\\x{byte:02X}")).collect();
            let _ = writeln!(dictionary, "\"{}\"", escaped.concat());
        }
        write(
            &Path::new("corpus").join(target).with_extension("dict"),
            dictionary,
        );
    }
}

fn seed_sources(cases: &[Case]) {
    let in_tests = literals_in(&[
        "tests/tests/formats",
        "tests/tests/beyond",
        "tests/tests/suite",
    ]);
    let is_example =
        |text: &&String| text.len() > 15 && (text.contains(['\n', ';']) || text.contains("->"));
    in_tests
        .iter()
        .filter(is_example)
        .for_each(|text| seed(target_for(text), text));
    cases.iter().for_each(|case| seed("spec", &case.spec));
    for path in ["textbook", "files", "beyond"]
        .iter()
        .flat_map(|folder| files(&format!("tests/cases/{folder}")))
    {
        let Ok(subject) = Spec::read(&path).and_then(|spec| Subject::new(&spec, &Options::new()))
        else {
            continue;
        };
        let formats = [
            Format::Dfa,
            Format::Table,
            Format::Jff,
            Format::Textbook,
            Format::Grammar(None),
        ];
        let convert = |format| {
            [Some(Stage::Nfa), None]
                .into_iter()
                .find_map(|stage| subject.convert(format, stage, &mut Vec::new()).ok())
        };
        for text in formats
            .into_iter()
            .filter_map(convert)
            .chain(fs::read_to_string(&path))
        {
            seed(target_for(&text), text);
        }
    }
    for page in
        files("docs").filter(|path| path.extension().is_some_and(|extension| extension == "md"))
    {
        let page = fs::read_to_string(page).unwrap();
        for block in page.split("```").skip(1).step_by(2) {
            let specs = block
                .split("dfa! {\n")
                .skip(1)
                .filter_map(|rest| Some(rest.split_once("\n}")?.0));
            specs.for_each(|spec| seed("spec", spec));
            let shown = block
                .split("\n$ ")
                .filter_map(|command| Some(command.strip_prefix("cat ")?.split_once('\n')?.1));
            shown.for_each(|text| seed(target_for(text), text));
        }
    }
}

fn seed_inputs(cases: &[Case]) {
    for (number, case) in cases.iter().enumerate() {
        let mut inputs = Inputs::new(&case.model, &mut Rng::with_seed(1));
        let stated = case.runs.iter().map(|run| run.input.clone());
        for text in stated.chain([inputs.word(12), inputs.word(70), inputs.text(20)]) {
            Input::encodings(number, &text).for_each(|bytes| seed("generated", bytes));
        }
    }
}

fn generate(cases: &[Case]) {
    let mut modules = String::new();
    let mut table = String::new();
    let mut summaries = String::new();
    for (number, case) in cases.iter().enumerate() {
        let spec = Spec::parse(&case.spec).unwrap();
        let name = &case.model.name;
        let mut distinct = BTreeSet::new();
        table += "&[";
        for (variant, (backend, safe)) in VARIANTS.into_iter().enumerate() {
            let code = spec
                .generate(&Options::new().backend(backend).safe(safe))
                .unwrap();
            if !distinct.insert(code.clone()) {
                continue;
            }
            summaries += compiled::summary(&code);
            let module = format!("case_{number}_{variant}");
            write(
                &Path::new("cases").join(&module).with_extension("rs"),
                code + &case.companion_code(),
            );
            let _ = writeln!(modules, "mod {module};");
            for probe in case.probes() {
                let label = format!("`{probe}` in {module}.rs ({backend:?}, safe = {safe})");
                let _ = writeln!(
                    table,
                    "({label:?}, {probe}!({module}, {name}, {})),",
                    case.conversion()
                );
            }
        }
        table += "],\n";
    }
    FAST_PATHS
        .iter()
        .for_each(|path| assert!(summaries.contains(path), "no case has {path:?}"));
    write(
        Path::new("cases/all.rs"),
        format!(
            "use driver::probes;\n{modules}const PROBES: &[&[(&str, Probe)]] = &[\n{table}];\n"
        ),
    );
}
