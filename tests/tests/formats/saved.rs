//! Files as editors and spreadsheets save them, and as accidents leave them.

use crate::{Folder, assert_reads};
use dfagen_cli::Subject;
use dfagen_core::{Options, Spec};
use dfagen_tests::random;

/// Each holds the language `é+`.
const FILES: [(&str, &str); 7] = [
    ("a.tsv", "state\té\n->p\tq\n*q\tq\n"),
    ("a.csv", "state,é\n->p,q\n*q,q\n"),
    (
        "a.txt",
        "é\nestado p inicial\nestado q final\ntransicao p q é\ntransicao q q é\n",
    ),
    ("a.grammar", "S -> éS | é\n"),
    ("a.regex", "é+\n"),
    ("a.dfa", "let e = 'é';\npub fn f(&str) -> bool = e+;\n"),
    (
        "a.jff",
        "<structure>\n<type>re</type>\n<expression>éé*</expression>\n</structure>\n",
    ),
];

fn saved_forms(text: &str) -> Vec<Vec<u8>> {
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    let marked = format!("\u{FEFF}{}", text.replace('\n', "\r\n"));
    vec![
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(text, u16::to_le_bytes),
        marked.into(),
        text.chars().map(|c| u8::try_from(c).unwrap()).collect(),
        text.replace('\n', "\r").into(),
        text.replace('\n', "  \n\n").into(),
        format!("\n\n{}", text.trim_end()).into(),
    ]
}

#[test]
fn encodings_line_ends_and_blank_lines_change_nothing() {
    for (name, text) in FILES {
        saved_forms(text)
            .iter()
            .for_each(|bytes| assert_reads(name, bytes, "é+"));
    }
    saved_forms("thé\ncafé\n")
        .iter()
        .for_each(|bytes| assert_reads("a.words", bytes, "café|thé"));
}

#[test]
fn the_format_is_told_from_the_content() {
    for (_, text) in FILES.iter().filter(|file| file.0 != "a.regex") {
        assert_reads("homework", text, "é+");
    }
}

#[test]
fn damaged_files_never_cause_a_panic() {
    const PIECES: [&str; 24] = [
        "\t", "\n", ",", ";", "|", " ", "*", "->", "{", "}", "\"", "'", "$", "\\", "/", "é", "ε",
        "<", ">", "&", "[", "]", "⟨", "-",
    ];
    let mut samples: Vec<_> = FILES.iter().map(|file| file.1.to_string()).collect();
    samples.extend(
        crate::course::cases()
            .keys()
            .map(|name| std::fs::read_to_string(crate::course_file(name)).unwrap()),
    );
    samples.push(crate::jflap::automaton("fa", &["0,1", "[a-z]", ""]));
    samples.extend(
        samples
            .clone()
            .iter()
            .flat_map(|sample| [sample.replace('\t', "  "), sample.replace('\t', " | ")]),
    );
    let (mut rng, folder) = (random::rng(), Folder::new());
    let (path, mut loaded) = (folder.path().join("damaged"), 0);
    let rounds = random::scaled(4000);
    for _ in 0..rounds {
        let mut pieces: Vec<_> = samples[rng.usize(..samples.len())]
            .split_inclusive(|_| true)
            .collect();
        for _ in 0..rng.usize(1..4) {
            let at = rng.usize(..=pieces.len());
            let end = pieces.len().min(at + rng.usize(..4));
            pieces.splice(
                at..end,
                rng.bool().then(|| PIECES[rng.usize(..PIECES.len())]),
            );
        }
        std::fs::write(&path, pieces.concat()).unwrap();
        let read = || {
            Spec::read(&path)
                .and_then(|spec| Subject::new(&spec, &Options::new()))
                .map_err(|error| error.to_string())
        };
        let outcome =
            std::panic::catch_unwind(read).unwrap_or_else(|_| panic!("on {:?}", pieces.concat()));
        loaded += usize::from(outcome.is_ok());
    }
    assert!(
        loaded > rounds / 10 && loaded < rounds,
        "{loaded} of {rounds} were read"
    );
}

#[test]
fn an_empty_word_list_is_doubtful() {
    let folder = Folder::new().with("a.words", "\n");
    for source in [&["a.words"][..], &["-p", r#"words("a.words")"#]] {
        assert!(
            folder
                .run(&[&["info"], source].concat())
                .stderr
                .contains("the list of words is empty")
        );
    }
}
