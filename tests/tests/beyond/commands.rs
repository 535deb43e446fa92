//! `match`, `info`, `explain` and `equiv`.

use crate::{is_in_blocks, is_palindrome};
use serde_json::json;

const AMBIGUOUS: &str = "grammar { E -> E '+' E | 'x'; }";
/// It guesses where `bb` begins, and one branch runs right for ever.
const GUESSING: &str =
    "turing { start p; accept r; p -> p: any, R; p -> q: 'b', R; q -> r: 'b' / 'X', S; }";

#[test]
fn match_decides_each_kind() {
    let folder = crate::cases();
    folder.assert_language(&["anbn.dfa"], "ab", 8, |word| is_in_blocks(word, "ab"));
    folder.assert_language(&["palindrome.dfa"], "ab", 6, is_palindrome);
    assert_eq!(
        folder.output(1, &["match", "sums.txt", "(x+x)*x", "x+"]),
        "accept\t(x+x)*x\nreject\tx+\n"
    );
    assert_eq!(
        folder.output(0, &["match", "increment.dfa", "1011", ""]),
        "accept\t1011\t1100\naccept\t\t1\n"
    );
    let kinds = "fn f(&[Kind]) -> bool = grammar { S -> Kind::Open S Kind::Close | Kind::Name; };";
    assert_eq!(
        folder.output(1, &["match", "-p", kinds, "Open Name Close", "Open"]),
        "accept\tOpen Name Close\nreject\tOpen\n"
    );
}

#[test]
fn running_out_of_steps_is_no_rejection() {
    let folder = crate::cases();
    let outcome = folder.run(&["match", "-p", GUESSING, "--max-steps", "500", "aba", "abba"]);
    assert_eq!(
        (outcome.status, outcome.stdout.as_str()),
        (2, "undecided\taba\t\naccept\tabba\tabXa\n")
    );
    assert!(outcome.stderr.contains("500 steps"));
    assert!(
        folder
            .output(2, &["explain", "-p", GUESSING, "--max-steps", "500", "a"])
            .contains("Undecided")
    );
    // The command counts steps as the generated function does.
    folder.output(0, &["match", "increment.dfa", "--max-steps", "3", "0"]);
    folder.output(2, &["match", "increment.dfa", "--max-steps", "2", "0"]);
    let bounded = GUESSING.replace("any", "!blank");
    folder.assert_language(&["-p", &bounded], "ab", 6, |word| word.contains("bb"));
    let circling = "turing { start p; accept; p -> p: any, S; p -> p: any / 'a', S; }";
    folder.output(2, &["match", "-p", circling, "--max-steps", "1000", "a"]);
}

#[test]
fn info_tells_the_class_and_the_size_of_the_language() {
    let folder = crate::cases();
    let cases = [
        ("S -> 'a' S | 'b';", json!(["regular", false, false, "b"])),
        ("S -> 'a' S 'b' | 'c';", json!(["LL(1)", false, false, "c"])),
        (
            "S -> A A; A -> A | 'a' | 'b' 'b';",
            json!(["context-free", false, true, "aa"]),
        ),
        ("S -> S S | eps;", json!(["context-free", false, true, ""])),
        ("S -> 'a' S 'b';", json!(["LL(1)", true, true, null])),
    ];
    for (rules, expected) in cases {
        let facts = folder.facts(&["-p", &format!("grammar {{ {rules} }}")]);
        assert_eq!(
            json!([
                facts["class"],
                facts["empty"],
                facts["finite"],
                facts["shortest"]
            ]),
            expected,
            "{rules}"
        );
    }
    assert_eq!(folder.facts(&["anbn.dfa"])["deterministic"], true);
    assert_eq!(
        folder.facts(&[
            "-p",
            "pushdown { start p; accept p; p -> p: 'a', X / X; p -> p: eps, eps / X; }"
        ])["deterministic"],
        false
    );
    assert_eq!(folder.facts(&["palindrome.dfa"])["tapes"], 2);
    assert_eq!(folder.facts(&["-p", GUESSING])["deterministic"], false);
}

#[test]
fn info_lists_pumps_and_searches() {
    let folder = crate::cases();
    let facts = folder.facts(&[
        "anbn.dfa",
        "--words",
        "6",
        "--pump",
        "aaabbb",
        "--ambiguity",
        "6",
    ]);
    assert_eq!(facts["words"], json!(["ab", "aabb", "aaabbb"]));
    assert_eq!(
        facts["pumping"],
        json!({"u": "aa", "v": "a", "w": "b", "x": "b", "y": "b"})
    );
    assert_eq!(facts["ambiguous_word"], json!(null));
    let facts = folder.facts(&[
        "-p",
        r#"grammar { S -> "[ac]" S 'z' | 'b' S 'y' | eps; }"#,
        "--words",
        "9",
        "--max-words",
        "5",
    ]);
    assert_eq!(
        (&facts["words"], &facts["more_words"]),
        (&json!(["", "az", "by", "cz", "aazz"]), &json!(true))
    );
    let facts = folder.facts(&["-p", AMBIGUOUS, "--ambiguity", "7"]);
    assert_eq!(facts["ambiguous_word"], "x+x+x");
    assert_ne!(facts["trees"][0], facts["trees"][1]);
    assert_eq!(
        folder.facts(&[
            "-p",
            "grammar { S -> 'a' S | 'a' 'a' S | eps; }",
            "--ambiguity",
            "3"
        ])["ambiguous_word"],
        "aa"
    );
}

#[test]
fn explain_shows_the_worked_steps() {
    let folder = crate::cases().with(
        "messy.txt",
        "S -> A S B | U\nA -> a A | ε\nB -> b | A\nU -> u U | c\nV -> v\nW -> W w\n",
    );
    let runs = [
        (0, &["sums.txt"][..]),
        (0, &["messy.txt"]),
        (0, &["-p", AMBIGUOUS, "x+x+x"]),
        (
            0,
            &[
                "-p",
                r#"grammar { L -> '[' L* ']' | "[a-z]+" ','; }"#,
                "[ab,[]]",
            ],
        ),
        (1, &["sums.txt", "x+*x"]),
        (0, &["anbn.dfa"]),
        (0, &["anbn.dfa", "aabb"]),
        (1, &["anbn.dfa", "aab"]),
        (0, &["increment.dfa"]),
        (0, &["increment.dfa", "11"]),
        (1, &["palindrome.dfa", "ab"]),
        (0, &["-p", GUESSING, "bb"]),
    ];
    let show = |(status, run): (i32, &[&str])| {
        format!(
            "$ {}\n{}",
            run.join(" "),
            folder.output(status, &[&["explain"], run].concat())
        )
    };
    insta::assert_snapshot!(runs.map(show).join("\n"));
}

#[test]
fn trees_are_drawn_and_users_text_stays_text() {
    let folder = crate::cases();
    let tags = "grammar { S -> '<' S '&' | S S | 'x'; }";
    let picture = folder.output(0, &["explain", "-p", tags, "<xxx&", "--svg"]);
    assert_eq!(
        (
            picture.matches(">&lt;</text>").count(),
            picture.matches(">&amp;</text>").count()
        ),
        (2, 2)
    );
    let page = folder.output(0, &["explain", "-p", tags, "<x&", "--html"]);
    assert!(page.contains("<svg") && page.contains("⇒ &lt; x &amp;") && page.contains("Greibach"));
    folder.refuses(
        &["explain", "sums.txt", "x+", "--svg"],
        "not in the language",
    );
}

#[test]
fn equiv_compares_short_words_and_says_so() {
    let folder = crate::cases()
        .with("g.txt", "S -> aSb | ab\n")
        .with("mirror.txt", "S -> aSa | bSb | a | b | ε\n");
    assert!(
        folder
            .output(0, &["equiv", "anbn.dfa", "g.txt"])
            .contains("up to length 12; this is no proof")
    );
    assert!(
        folder
            .output(1, &["equiv", "anbn.dfa", "-e", "a+b+"])
            .starts_with("different: \"aab\" is accepted only by the second")
    );
    let seven = r#"include("g.txt") - "a{7}b{7}""#;
    folder.output(0, &["equiv", "g.txt", "-p", seven]);
    folder.output(1, &["equiv", "g.txt", "-p", seven, "--max-length", "14"]);
    assert!(
        folder
            .output(
                0,
                &["equiv", "palindrome.dfa", "mirror.txt", "--max-length", "7"]
            )
            .contains("over \"abc\" up to length 7")
    );
    folder.output(1, &["equiv", "increment.dfa", "-e", "[01]+"]);
    folder.refuses(
        &[
            "equiv",
            "-p",
            GUESSING,
            "-e",
            "[ab]*bb[ab]*",
            "--max-steps",
            "50",
            "--alphabet",
            "ab",
            "--max-length",
            "3",
        ],
        "runs out of steps",
    );
}
