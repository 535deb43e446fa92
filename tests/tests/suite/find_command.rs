//! `dfagen find`.

use crate::command::{answers, first_line_of_an_open_stream, refuses};
use crate::search::{FIND_ITER, is_accepted, item};
use dfagen_tests::cli::dfagen;
use dfagen_tests::folder::Folder;
use dfagen_tests::inputs::Inputs;
use dfagen_tests::oracle::Model;
use dfagen_tests::random::{self, Patterns};
use dfagen_tests::{corpus, root};
use std::fmt::Write;
use std::process::Command;

#[test]
fn each_option_prints_as_in_grep() {
    let folder = Folder::new()
        .with("a.txt", "é 12 3\nnone\n4")
        .with("b.txt", "none\n");
    for (arguments, status, printed) in [
        ("a.txt", 0, "é 12 3\n4\n"),
        ("b.txt", 1, ""),
        ("-o a.txt", 0, "12\n3\n4\n"),
        ("-n a.txt", 0, "1:é 12 3\n3:4\n"),
        ("-b a.txt", 0, "0:é 12 3\n13:4\n"),
        (
            "-Hnbo a.txt",
            0,
            "a.txt:1:3:12\na.txt:1:6:3\na.txt:3:13:4\n",
        ),
        ("-v a.txt", 0, "none\n"),
        ("-c a.txt b.txt", 0, "a.txt:2\nb.txt:0\n"),
        ("-c b.txt", 1, "0\n"),
        ("-l b.txt a.txt", 0, "a.txt\n"),
        ("a.txt b.txt", 0, "a.txt:é 12 3\na.txt:4\n"),
        ("-h a.txt b.txt", 0, "é 12 3\n4\n"),
        ("-q a.txt", 0, ""),
        ("-q b.txt", 1, ""),
    ] {
        let arguments: Vec<_> = ["find", "-e", "[0-9]+"]
            .into_iter()
            .chain(arguments.split(' '))
            .collect();
        answers(dfagen(&arguments).dir(&folder), status, printed);
    }
}

#[test]
fn it_finds_what_the_oracle_does_in_each_line() {
    let mut rng = random::rng();
    let mut specs: Vec<_> = corpus::entries("search")
        .into_iter()
        .map(|entry| entry.spec)
        .collect();
    let needles = std::iter::repeat_with(|| {
        let mut patterns = Patterns::new(&mut rng);
        item(
            FIND_ITER,
            patterns.input_type(),
            &format!("{:?}", patterns.needle()),
        )
    });
    specs.extend(
        needles
            .filter(|spec| is_accepted(spec))
            .take(random::scaled(10)),
    );
    for spec in specs {
        let model = Model::new(&spec);
        let mut inputs = Inputs::new(&model, &mut rng);
        let mut text = [
            b".".into(),
            inputs.haystack(1000),
            inputs.text(200),
            b"\n".into(),
        ]
        .concat();
        text.retain(|byte| !b"\0\r".contains(byte));
        if !model.can_judge(&text) {
            text = String::from_utf8_lossy(&text).into_owned().into();
        }
        let (mut wanted, mut offset) = (String::new(), 0);
        for line in text.split(|&byte| byte == b'\n') {
            for &[start, end] in model
                .answer(line)
                .as_chunks()
                .0
                .iter()
                .filter(|found| found[0] < found[1])
            {
                writeln!(
                    wanted,
                    "{}:{}",
                    offset + start,
                    String::from_utf8_lossy(&line[start..end])
                )
                .unwrap();
            }
            offset += line.len() + 1;
        }
        let outcome = dfagen(&["find", "-ob", "-p", &spec]).stdin(&text).run();
        assert_eq!(
            (outcome.stdout, outcome.stderr),
            (wanted, String::new()),
            "{spec}\non \"{}\"",
            text.escape_ascii()
        );
    }
}

#[test]
fn case_is_ignored_in_every_part_of_a_pattern() {
    answers(
        dfagen(&["find", "-io", "-e", "été|(?-i:x)"]).stdin("ÉTÉ X x"),
        0,
        "ÉTÉ\nx\n",
    );
    answers(
        dfagen(&["find", "-io", "-p", r#"r"\b[a-z]+\b" - lit("the")"#]).stdin("The Cat"),
        0,
        "Cat\n",
    );
}

#[test]
fn lines_and_matches_may_be_longer_than_a_buffer() {
    let input = format!(
        "{}x{}!\n{}x!",
        "é".repeat(70_001),
        "é".repeat(100_000),
        "ab\n".repeat(50_000)
    );
    let printed = format!("1:140002:x{}!\n50002:490005:x!\n", "é".repeat(100_000));
    answers(
        dfagen(&["find", "-nbo", "-e", "xé*!"]).stdin(input),
        0,
        &printed,
    );
}

#[test]
fn a_line_is_shown_before_the_input_ends() {
    assert_eq!(
        first_line_of_an_open_stream(&["find", "-e", "b"], "a\nabc\n"),
        "abc"
    );
}

#[test]
fn broken_utf8_does_not_hide_a_match() {
    answers(
        dfagen(&["find", "-ob", "-e", r"\w+"]).stdin(b"\xFFab\xC3 \xC3\xA9\n"),
        0,
        "1:ab\n5:é\n",
    );
}

#[test]
fn a_file_that_cannot_be_read_does_not_stop_the_others() {
    let folder = Folder::new().with("a.txt", "a\n");
    let outcome = dfagen(&["find", "-e", "a", "missing.txt", "a.txt"])
        .dir(&folder)
        .run();
    assert!(
        outcome.status == 2
            && outcome.stdout == "a.txt:a\n"
            && outcome.stderr.contains("missing.txt"),
        "{outcome:?}"
    );
}

#[test]
fn a_regex_in_the_place_of_the_source_gets_a_hint() {
    refuses(dfagen(&["find", "[0-9]+"]), "`-e`");
}

#[test]
fn a_lazy_quantifier_is_refused() {
    refuses(
        dfagen(&["find", "-o", "-e", "<.*?>"]).stdin("<a><b>"),
        "until",
    );
}

#[test]
#[ignore = "needs GNU grep; .ci/run runs it"]
fn it_agrees_with_gnu_grep() {
    for regex in [
        "the|then|there",
        "[a-z]+ing",
        "^#+ .*$",
        "x*",
        "^$",
        r"\b[A-Z]{2,}\b",
        "no such text",
    ] {
        for options in [
            "-n", "-ob", "-c", "-vc", "-vn", "-l", "-vl", "-hb", "-co", "-vo", "-lc", "-q", "-Hh",
            "-hH", "-in",
        ] {
            let arguments = [options, "-e", regex, "LICENSE-APACHE", "Cargo.toml", "-"];
            let grep = Command::new("grep")
                .arg("-E")
                .args(arguments)
                .env("LC_ALL", "C")
                .current_dir(root())
                .output();
            let (grep, ours) = (
                grep.unwrap(),
                dfagen(&[&["find"], &arguments[..]].concat())
                    .dir(root())
                    .run(),
            );
            let wanted = (
                grep.status.code().unwrap(),
                String::from_utf8(grep.stdout).unwrap(),
            );
            assert_eq!((ours.status, ours.stdout), wanted, "{arguments:?}");
        }
    }
}
