//! Errors as the command and the library show them. `automata-macros/tests` has the macro's.

use crate::command::refuses;
use dfagen_core::{Error, ErrorKind, Options, Spec};
use dfagen_tests::cli::dfagen;
use dfagen_tests::folder::Folder;
use dfagen_tests::{corpus, random};

fn generate(spec: &str) -> Result<String, Error> {
    Spec::parse(spec)?.generate(&Options::new().max_states(2000))
}

/// The specs that the macro must refuse are refused from a file too, with as many errors.
#[test]
fn the_command_refuses_what_the_macro_does() {
    let files = std::fs::read_dir(dfagen_tests::root().join("automata-macros/tests/ui")).unwrap();
    let sources = files
        .map(|file| file.unwrap().path())
        .filter(|path| path.extension().unwrap() == "rs");
    let mut compared = 0;
    for path in sources {
        let source = std::fs::read_to_string(&path).unwrap();
        let Some((spec, _)) = source
            .strip_prefix("dfagen::dfa! {")
            .and_then(|rest| rest.split_once("\n}\n"))
        else {
            continue;
        };
        let from_macro = std::fs::read_to_string(path.with_extension("stderr")).unwrap();
        let error = Spec::parse(spec)
            .and_then(|spec| spec.generate(&Options::new()))
            .unwrap_err();
        assert_eq!(
            error.problems().len(),
            from_macro
                .lines()
                .filter(|line| line.starts_with("error"))
                .count(),
            "{error}"
        );
        for problem in error.problems() {
            assert!(
                from_macro.contains(problem.message()),
                "{}: {}",
                path.display(),
                problem.message()
            );
            assert!(problem.location().is_some(), "{}", problem.message());
        }
        compared += 1;
    }
    assert!(compared >= 5);
}

#[test]
fn rust_that_does_not_parse_is_reported_at_its_item() {
    let error =
        generate("fn f(&str) -> bool = 'a';\n#[(x)] fn g(&str) -> bool = 'b';").unwrap_err();
    assert_eq!(error.problems()[0].location().unwrap().line(), 2, "{error}");
}

#[test]
fn a_path_that_names_no_type_is_refused() {
    refuses(
        dfagen(&["convert", "-p", "::a", "--to", "dfa"]),
        "names a crate",
    );
}

#[test]
fn errors_look_like_those_of_rustc() {
    let spec = r#"let digit = "[0-9]";
fn number(&str) -> bool = digits+;
fn quoted(&str) -> bool = r"(['é]).*\1";
let digit = '0';
assert "a*" == "a+";
"#;
    let folder = Folder::new().with("bad.dfa", spec);
    insta::assert_snapshot!(dfagen(&["gen", "bad.dfa"]).dir(&folder).run().stderr);
}

#[test]
fn the_place_is_found_inside_a_regex_however_it_is_quoted() {
    for spec in [
        r#""ab[z-a]""#,
        r##"r#"é"[z-a]"#"##,
        r#""\t\u{e9}\x41\\.\"[z-a]""#,
        "\"a\\\n    b[z-a]\"",
        "r\"(?x)a\n é[z-a]\"",
    ] {
        let error = generate(spec).unwrap_err();
        let place = error.problems()[0].location().unwrap();
        let line = spec.lines().nth(place.line() - 1).unwrap();
        assert!(
            line.chars()
                .skip(place.column() - 1)
                .collect::<String>()
                .starts_with("z-a"),
            "{error}"
        );
    }
}

#[test]
fn each_problem_has_its_kind() {
    for (spec, kind) in [
        ("use \"missing.dfa\"; 'a'", ErrorKind::Io),
        ("\"(\"", ErrorKind::Syntax),
        ("nothing", ErrorKind::Name),
        ("automaton { accept a; }", ErrorKind::Meaning),
        ("assert 'a' <= 'b';", ErrorKind::Assertion),
        ("\"[01]*1[01]{12}\"", ErrorKind::TooLarge),
    ] {
        let kinds: Vec<_> = generate(spec)
            .unwrap_err()
            .problems()
            .iter()
            .map(dfagen_core::Problem::kind)
            .collect();
        assert_eq!(kinds, [kind], "{spec}");
    }
}

#[test]
fn an_error_in_a_used_file_names_that_file() {
    let folder = Folder::new()
        .with("main.dfa", "use \"parts/bad.dfa\"; fn f(&str) -> bool = x;")
        .with("parts/bad.dfa", "\nlet x = \"a{2,1}\";")
        .with("cycle.dfa", "use \"./cycle.dfa\"; 'a'");
    refuses(dfagen(&["gen", "main.dfa"]).dir(&folder), "bad.dfa:2:11");
    refuses(dfagen(&["gen", "cycle.dfa"]).dir(&folder), "itself");
}

/// Whatever a slip of the hand makes of a spec, the result is code that parses or an error that
/// can be shown.
#[test]
fn damaged_specs_never_panic() {
    let mut rng = random::rng();
    let specs = ["full", "lex", "search", "match"]
        .into_iter()
        .flat_map(corpus::entries)
        .map(|entry| entry.spec);
    let specs: Vec<_> = specs
        .filter(|spec| !spec.contains(r"\p") && !spec.contains("{1,1024}") && spec.len() < 600)
        .collect();
    let piece = regex::Regex::new(r"(?s)\w+|.").unwrap();
    let pieces = |spec| {
        piece
            .find_iter(spec)
            .map(|piece| piece.as_str())
            .collect::<Vec<_>>()
    };
    let mut spare: Vec<_> = specs.iter().flat_map(|spec| pieces(spec)).collect();
    spare.sort_unstable();
    spare.dedup();
    spare.extend([
        "#[dfa(safe)]",
        "assert",
        "==",
        "()",
        "{}",
        "\"\"",
        "r#fn",
        "'a",
        "self",
        "///",
        "\u{FEFF}",
        "\r",
    ]);
    for _ in 0..random::scaled(80) {
        let mut spec = pieces(rng.choice(&specs).unwrap());
        for _ in 0..rng.usize(1..3) {
            let at = rng.usize(..=spec.len());
            let new = rng.choice(&spare).copied().filter(|_| rng.bool());
            spec.splice(at..spec.len().min(at + rng.usize(..3)), new);
        }
        let spec = spec.concat();
        let outcome = std::panic::catch_unwind(|| {
            if let Err(error) = generate(&spec) {
                assert!(error.to_string().starts_with("error"));
                // The macro goes on to emit stubs.
                drop(
                    spec.parse()
                        .map(|tokens| dfagen_core::expand(tokens, "".as_ref())),
                );
            }
        });
        assert!(outcome.is_ok(), "{spec}");
    }
}
