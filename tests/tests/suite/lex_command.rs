//! `dfagen lex`.

use crate::command::{answers, first_line_of_an_open_stream, refuses};
use dfagen_tests::cli::dfagen;
use dfagen_tests::compiled::{self, Case, Run};
use dfagen_tests::corpus;
use dfagen_tests::folder::Folder;
use dfagen_tests::inputs::Inputs;
use dfagen_tests::oracle::Form;
use dfagen_tests::random::{self, Style};

const WORDS: &str = r#"lexer words(&str) { skip r"\s+"; token Word = r"[a-zé]+"; }"#;

#[test]
fn the_command_gives_the_same_tokens() {
    let mut rng = random::rng();
    let from_corpus = corpus::entries("lex")
        .into_iter()
        .chain(corpus::entries("hooked"))
        .filter(|entry| entry.error.is_none());
    let mut cases: Vec<_> = from_corpus.map(|entry| Case::from_corpus(&entry)).collect();
    for style in [
        Style::Tangled,
        Style::Guarded,
        Style::Modal,
        Style::Language,
        Style::LookingBack,
        Style::Steered,
        Style::Valued,
        Style::LongErrors,
    ] {
        cases.extend((0..random::scaled(2)).map(|_| random::lexer(style, &mut rng)));
    }
    for mut case in cases {
        if let (Form::Lexer(lexer), true) = (&mut case.model.form, case.spec.contains(" with(")) {
            lexer.forget_hooks();
            case.runs.clear();
        }
        let mut inputs = Inputs::new(&case.model, &mut rng);
        case.add([inputs.text(10), inputs.patchwork(random::scaled(900))]);
        for Run { input, answer } in case.runs.iter().filter(|run| run.answer.is_some()) {
            let outcome = dfagen(&["lex", "--json", "-p", &case.spec])
                .stdin(input)
                .run();
            let spell = |line| {
                let token: serde_json::Value = serde_json::from_str(line).unwrap();
                format!(
                    "{} {}..{}",
                    token["kind"].as_str().unwrap(),
                    token["start"],
                    token["end"]
                )
            };
            let wanted = case.model.spell(answer.as_ref().unwrap());
            let context = format!(
                "{}\non \"{}\"\n{}",
                case.spec,
                input.escape_ascii(),
                outcome.stderr
            );
            assert_eq!(
                outcome.stdout.lines().map(spell).collect::<Vec<_>>(),
                wanted,
                "{context}"
            );
            assert_eq!(
                outcome.status == 1,
                wanted.iter().any(|token| token.starts_with("Error")),
                "{context}"
            );
        }
    }
}

#[test]
fn a_file_of_many_buffers_gives_the_tokens_of_the_compiled_lexer() {
    let (mut rng, c) = (random::rng(), corpus::entry("C"));
    let mut case = Case::from_corpus(&c);
    let sample = c.sample.unwrap();
    let text = sample.repeat(80) + "/*" + &"é ".repeat(50_000) + "*/" + &sample.repeat(80);
    let input = Inputs::new(&case.model, &mut rng).mutate(text.as_bytes(), 50);
    let output = dfagen(&["lex", "--json", "-p", &c.spec])
        .stdin(&input)
        .run()
        .stdout;
    let Form::Lexer(lexer) = &case.model.form else {
        panic!()
    };
    let tokens = output.lines().flat_map(|line| {
        let token: serde_json::Value = serde_json::from_str(line).unwrap();
        let offset = |key: &str| token[key].as_u64().unwrap() as usize;
        [
            lexer
                .kinds
                .iter()
                .position(|kind| token["kind"] == *kind)
                .unwrap(),
            offset("start"),
            offset("end"),
        ]
    });
    case.runs = vec![Run {
        answer: Some(tokens.collect()),
        input,
    }];
    compiled::check_only(&[case], &["lex", "lex_reader"]);
}

#[test]
fn json_has_a_line_for_each_token() {
    let folder = Folder::new()
        .with("words.dfa", WORDS)
        .with("input.txt", "é ?");
    let lines =
        "{\"kind\":\"Word\",\"start\":0,\"end\":2}\n{\"kind\":\"Error\",\"start\":3,\"end\":4}\n";
    answers(
        dfagen(&["lex", "words.dfa", "input.txt", "--json"]).dir(&folder),
        1,
        lines,
    );
    answers(dfagen(&["lex", "words.dfa", "--json"]).dir(&folder), 0, "");
}

#[test]
fn a_token_is_shown_before_the_input_ends() {
    assert!(first_line_of_an_open_stream(&["lex", "-p", WORDS], "one t").contains("Word"));
}

#[test]
fn it_says_that_hooks_do_not_run() {
    let outcome = dfagen(&["lex", "-p", "lexer t(&str) { token A = 'a' => with(f); }"])
        .stdin("a")
        .run();
    assert!(outcome.stderr.contains("hook"), "{outcome:?}");
}

#[test]
fn misuse_is_explained() {
    refuses(dfagen(&["lex", "-p", "fn f(&str) -> bool = 'a';"]), "lexer");
    refuses(dfagen(&["lex", "-p", WORDS, "missing.txt"]), "missing.txt");
    refuses(dfagen(&["lex", "-p", WORDS]).stdin(b" \xFF"), "UTF-8");
    refuses(dfagen(&["lex", "-p", WORDS]).stdin(b" \xC3"), "UTF-8");
    refuses(
        dfagen(&[
            "lex",
            "-p",
            &format!("{WORDS} lexer other(&str) {{ skip any; }}"),
        ]),
        "--item",
    );
}
