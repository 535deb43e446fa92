//! Groups on the command line, and the warning about those that nothing reads.

use crate::command::{answers, refuses};
use dfagen_core::{Options, Spec};
use dfagen_tests::cli::dfagen;
use dfagen_tests::compiled;

const TEXT: &str = "é=1 key=22\nnone\nx=\n";

fn find(options: &[&str]) -> dfagen_tests::cli::Dfagen {
    dfagen(&[&["find", "-e", r"(?<key>\w+)=(\d+)?"], options].concat()).stdin(TEXT)
}

#[test]
fn find_prints_groups_and_replacements() {
    answers(find(&["--groups"]), 0, "é\t1\nkey\t22\nx\t\n");
    answers(
        find(&["--groups", "-nb"]),
        0,
        "1:0:é\t1\n1:5:key\t22\n3:17:x\t\n",
    );
    answers(find(&["--groups", "-c"]), 0, "2\n");
    answers(
        find(&["--replace", "$2$$${key}_"]),
        0,
        "1$é_ 22$key_\n$x_\n",
    );
    answers(find(&["-o", "--replace", "-$0"]), 0, "-é=1\n-key=22\n-x=\n");
}

#[test]
fn find_refuses_a_replacement_that_names_no_group() {
    refuses(find(&["--replace", "$kye"]), "did you mean `key`");
    refuses(find(&["--replace", "$1x"]), "${1}x");
    refuses(find(&["--replace", "$3"]), "from 0 to 2");
}

#[test]
fn find_takes_the_first_alternative_only_when_asked() {
    let find =
        |arguments: &[&str]| dfagen(&[&["find", "-o"], arguments].concat()).stdin("<Samwise>>\n");
    answers(find(&["-e", "Sam|Samwise"]), 0, "Samwise\n");
    answers(find(&["--first", "-ie", "sam|samwise"]), 0, "Sam\n");
    answers(find(&["--first", "-e", "<.*?>"]), 0, "<Samwise>\n");
    answers(
        find(&["-p", r#"regex R(&str) = "Sam|Samwise";"#]),
        0,
        "Sam\n",
    );
}

#[test]
fn gen_writes_a_regex_item() {
    let arguments = [
        "gen",
        "--regex-item",
        "--name=PAIR",
        "-e",
        r"(?<key>\w+?)s?=(\d+)",
    ];
    let outcome = dfagen(&arguments).run();
    let main = r#"fn main() { print!("{}", PAIR.captures("keys=1").unwrap().key); }"#;
    assert_eq!(outcome.stderr, "");
    assert_eq!(compiled::run_program(&(outcome.stdout + main)), "key");
}

#[test]
fn explain_shows_the_tagged_automaton() {
    let text = dfagen(&["explain", "--regex-item", "-e", "(?<all>[ab]*)b(a*)"])
        .run()
        .stdout;
    insta::assert_snapshot!(text[text.find("Groups\n").unwrap()..]);
}

#[test]
fn a_named_group_that_nothing_reads_gets_a_warning() {
    let warnings = |spec: &str| Spec::parse(spec).unwrap().lint(&Options::new());
    for (spec, advice) in [
        (r#"fn f(&str) -> bool = "(?<x>a)";"#, "regex!"),
        (
            r#"fn f(&str) -> Option<u8> = match { "(?<x>a)" => 1 };"#,
            "as (x: &str)",
        ),
        (r#"lexer l(&str) { token A = "(?<x>a)"; }"#, "A(x: &str)"),
        (r#"fn f(&str) -> [bool; 2] = set("(?<x>a)", 'b');"#, "(?:"),
    ] {
        let stderr = dfagen(&["gen", "-p", spec]).run().stderr;
        assert!(stderr.contains("nothing reads the group `x`"), "{stderr}");
        assert!(
            stderr.contains(advice) && warnings(spec).len() == 1,
            "{stderr}"
        );
    }
    for spec in [
        r#"fn f(&str) -> bool = "(a)";"#,
        r#"let x = "(?<x>a)"; fn f(&str) -> bool = x; regex R(&str) = x;"#,
    ] {
        assert!(warnings(spec).is_empty(), "{spec}");
    }
}
