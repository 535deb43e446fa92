//! JFLAP's pushdown automata, Turing machines and context-free grammars.

use crate::convert::assert_round_trip;
use crate::{is_in_blocks, is_palindrome};
use std::path::PathBuf;

/// A machine whose state 0 is initial and whose state 2 is final. A transition is its ends and its
/// fields.
fn machine(kind: &str, transitions: &[(u8, u8, String)]) -> String {
    let transition = |(from, to, fields): &(u8, u8, String)| {
        format!("<transition><from>{from}</from><to>{to}</to>{fields}</transition>\n")
    };
    let states = r#"<state id="0"><initial/></state><state id="1"/><state id="2"><final/></state>"#;
    format!(
        "<structure><type>{kind}</type><automaton>{states}\n{}</automaton></structure>",
        transitions.iter().map(transition).collect::<String>()
    )
}

fn pda(moves: &[(u8, &str, &str, &str, u8)]) -> String {
    let fields = |&(from, read, pop, push, to)| {
        (
            from,
            to,
            format!("<read>{read}</read><pop>{pop}</pop><push>{push}</push>"),
        )
    };
    machine("pda", &moves.iter().map(fields).collect::<Vec<_>>())
}

fn turing(moves: &[(u8, &str, &str, &str, u8)]) -> String {
    let fields = |&(from, read, write, go, to)| {
        (
            from,
            to,
            format!("<read>{read}</read><write>{write}</write><move>{go}</move>"),
        )
    };
    machine("turing", &moves.iter().map(fields).collect::<Vec<_>>())
}

#[test]
fn acceptance_is_by_final_state_if_there_is_one_or_as_chosen() {
    let text = pda(&[(0, "a", "Z", "Z", 2), (0, "b", "Z", "", 1)]);
    let folder = crate::cases()
        .with("a.jff", &text)
        .with("b.jff", text.replace("<final/>", ""));
    folder.assert_language(&["a.jff"], "ab", 2, |word| word == "a");
    folder.assert_language(&["b.jff"], "ab", 2, |word| word == "b");
    folder.assert_language(&["a.jff", "--accept", "empty-stack"], "ab", 2, |word| {
        word == "b"
    });
    folder.assert_language(&["b.jff", "--accept", "final-state"], "ab", 2, |_| false);
    folder.assert_language(
        &["-p", r#"include("a.jff", accept = "empty-stack")"#],
        "ab",
        2,
        |word| word == "b",
    );
}

#[test]
fn what_an_author_plainly_means_is_taken_with_a_warning() {
    let folder = crate::cases().with(
        "a.jff",
        pda(&[
            (0, "a,b", "Z0", "XZ0", 1),
            (1, "λ", "X", "ε", 1),
            (1, "c", "Z0", "Z0", 2),
        ]),
    );
    folder.assert_language(&["a.jff"], "abc", 3, |word| ["ac", "bc"].contains(&word));
    assert_eq!(
        folder
            .run(&["info", "a.jff"])
            .stderr
            .matches("but JFLAP reads it as")
            .count(),
        4
    );
    assert_eq!(folder.facts(&["a.jff", "--labels", "jflap"])["empty"], true);
}

#[test]
fn wildcards_and_variables_are_read() {
    let folder = (crate::cases().with(
        "a.jff",
        turing(&[(0, "!x", "~", "R", 1), (1, "~", "y", "", 2)]),
    ))
    .with(
        "b.jff",
        turing(&[(0, "a,b}w", "w", "R", 0), (0, "□", "c", "S", 2)]),
    )
    .with(
        "c.jff",
        turing(&[(0, "!", "", "R", 0), (0, "", "", "S", 2)]),
    );
    assert_eq!(
        folder.output(1, &["match", "a.jff", "abc", "x", ""]),
        "accept\tabc\tayc\nreject\tx\tx\naccept\t\ty\n"
    );
    assert_eq!(
        folder.output(0, &["match", "b.jff", "ba"]),
        "accept\tba\tbac\n"
    );
    assert_eq!(
        folder.output(0, &["match", "c.jff", "any"]),
        "accept\tany\t\n"
    );
}

#[test]
fn the_blank_can_be_chosen() {
    let folder = crate::cases().with(
        "a.jff",
        turing(&[(0, "a", "a", "R", 0), (0, "#", "#", "S", 2)]),
    );
    let outcome = folder.run(&["match", "a.jff", "aa"]);
    assert!(
        outcome.status == 1 && outcome.stderr.contains("--blank '#'"),
        "{outcome:#?}"
    );
    assert_eq!(
        folder.run(&["match", "a.jff", "--blank", "#", "aa"]).stderr,
        ""
    );
    assert_eq!(
        folder.output(
            0,
            &["match", "-p", r#"include("a.jff", blank = '#')"#, "aa"]
        ),
        "accept\taa\taa\n"
    );
}

#[test]
fn blocks_are_states_only_if_they_are_empty() {
    let plain = turing(&[(0, "a", "b", "R", 2)]).replace(
        r#"<state id="1"/>"#,
        r#"<block id="1"><tag>Machine1</tag></block><Machine1/>"#,
    );
    let folder = crate::cases().with("a.jff", &plain).with(
        "b.jff",
        plain.replace("<Machine1/>", r#"<Machine1><state id="0"/></Machine1>"#),
    );
    folder.output(0, &["match", "a.jff", "a"]);
    folder.refuses(&["info", "b.jff"], "building blocks");
}

#[test]
fn broken_files_are_refused_with_their_cause() {
    let unrestricted = "<structure><type>grammar</type>\
                        <production><left>aB</left><right>b</right></production></structure>";
    let cases = [
        (turing(&[(0, "ab", "a", "R", 2)]), "`ab` is not one symbol"),
        (turing(&[(0, "a", "a", "U", 2)]), "`U` is not a move"),
        (
            turing(&[(0, "a,b}w", "x", "R", 1), (1, "", "w", "R", 2)]),
            "the variable `w` of another transition",
        ),
        (
            machine("turing", &[(0, 2, "<read tape=\"2\">a</read>".into())]),
            "no such tape",
        ),
        (
            turing(&[]).replace("<automaton>", "<tapes>0</tapes><automaton>"),
            "not a number of tapes",
        ),
        (pda(&[(0, "a", "", "", 7)]), "no state has the id `7`"),
        (
            pda(&[]).replace("<final/>", "<initial/>"),
            "several start states",
        ),
        (unrestricted.into(), "unrestricted"),
    ];
    for (text, cause) in cases {
        crate::cases()
            .with("a.jff", text)
            .refuses(&["info", "a.jff"], cause);
    }
}

/// The folder of real files, which are their authors' and so are not in the repository.
fn real_file(name: &str) -> String {
    let folder =
        PathBuf::from(std::env::var_os("DFAGEN_JFLAP").expect("DFAGEN_JFLAP names the folder"));
    folder.join(name).to_str().unwrap().into()
}

#[test]
#[ignore = "needs a collection of real files"]
fn real_files_go_through_every_command() {
    let (index, folder) = (
        std::fs::read_to_string(real_file("INDEX.tsv")).unwrap(),
        crate::cases(),
    );
    let rows = index
        .lines()
        .map(|line| line.split('\t').collect::<Vec<_>>());
    let rows: Vec<_> = rows
        .filter(|row| ["pda", "turing", "grammar"].contains(&row[1]))
        .collect();
    assert!(rows.len() > 10);
    for row in rows {
        let path = &real_file(row[0]);
        if row[4].contains("no initial state") {
            folder.refuses(&["info", path], "no start state");
            continue;
        }
        folder.output(0, &["explain", path]);
        folder.output(0, &["convert", path, "--to", "svg"]);
        assert_round_trip(&folder, path, &["--to", "jff"]);
        assert_round_trip(&folder, path, &["--to", "dfa"]);
        dfagen_tests::compiled::check_library(
            "rustc",
            "2024",
            &[("lib.rs".into(), folder.output(0, &["gen", path]))],
        );
        if row[1] != "turing" {
            assert_round_trip(&folder, path, &["--to", "grammar", "--stage", "gnf"]);
        }
    }
}

#[test]
#[ignore = "needs a collection of real files"]
fn real_files_have_their_languages() {
    /// The lengths of the runs of each of `letters` in turn, if `word` is nothing else.
    fn blocks(mut word: &str, letters: &str) -> Option<Vec<usize>> {
        let mut length = |c| {
            word.len() - {
                word = word.trim_start_matches(c);
                word.len()
            }
        };
        let lengths = letters.chars().map(&mut length).collect();
        word.is_empty().then_some(lengths)
    }
    /// 1ⁿ 0ᵐ 1ᵐ 0ⁿ
    fn is_nested(word: &str) -> bool {
        let cut =
            |n, m| ["1".repeat(n), "0".repeat(m), "1".repeat(m), "0".repeat(n)].concat() == word;
        (0..=word.len() / 2).any(|n| cut(n, word.len() / 2 - n))
    }
    type Claim = fn(&str) -> bool;
    let claims: [(&str, &[&str], &str, Claim); 9] = [
        ("OpenDSA-PDAwcwR", &[], "abc", |word| {
            is_palindrome(word) && word.matches('c').count() == 1
        }),
        ("OpenDSA-EmptyStack", &[], "abc", |word| {
            blocks(word, "abc").is_some_and(|n| n[0] > 0 && n[1] > 0 && n[0] + n[1] == n[2])
        }),
        ("jflapDPDA2haskellDCFL-anbn_source", &[], "ab", |word| {
            is_in_blocks(word, "ab")
        }),
        ("JFlapUtils-test_grammar", &[], "01", is_nested),
        ("JFlapUtils-test_pda", &[], "01", is_nested),
        ("JFlapUtils-test_tm", &[], "01", |word| {
            word.is_empty() || is_in_blocks(word, "01")
        }),
        ("OpenDSA-TManbncn", &["--blank", "#"], "abc", |word| {
            is_in_blocks(word, "abc")
        }),
        ("OpenDSA-TManbncn", &[], "abc", |_| false),
        ("automatarium-multicharacter-pda", &[], "AB", |word| {
            (0..=word.len()).all(|end| word[..end].matches('B').count() * 2 <= end)
        }),
    ];
    let folder = crate::cases();
    for (name, options, alphabet, claim) in claims {
        folder.assert_language(
            &[&[real_file(&format!("{name}.jff")).as_str()], options].concat(),
            alphabet,
            6,
            claim,
        );
    }
    assert_eq!(
        folder.output(
            0,
            &[
                "match",
                &real_file("OpenDSA-TMPlusone.jff"),
                "--blank",
                "#",
                "III"
            ]
        ),
        "accept\tIII\tIIII\n"
    );
}
