//! Formulas that parse, and the trees and errors of those that do not.

use parenthesize::{SyntaxKind, parenthesize, parse};
use std::process::{Command, Output};

fn run(path: &str) -> Output {
    let program = env!("CARGO_BIN_EXE_parenthesize");
    Command::new(program).arg(path).output().unwrap()
}

/// The errors of `source`, whose tree must still hold all of it.
fn errors(source: &str) -> Vec<String> {
    let parse = parse(source);
    assert_eq!(parse.tree.to_string(), source);
    parse.errors.iter().map(ToString::to_string).collect()
}

#[test]
fn the_sample_keeps_its_comments_and_spaces() {
    let output = run("loan.calc");
    let expected = "\
# The monthly payment on a loan.
let rate = (4.5 / 100) / 12;
let growth = (1 + rate) ^ months;   # over the whole term
let payment = round((amount * rate) /* interest */ / (1 - (growth ^ (-1))), 2);
";
    assert_eq!(str::from_utf8(&output.stdout), Ok(expected));
    assert_eq!(output.status.code(), Some(0));
}

#[test]
fn the_command_prints_every_error() {
    let output = run("tests/broken.calc");
    let expected = "tests/broken.calc:1:12: expected an expression, found `;`\n\
                    tests/broken.calc:2:15: expected `)`, found `;`\n";
    assert_eq!(str::from_utf8(&output.stderr), Ok(expected));
    assert_eq!(output.status.code(), Some(1));
}

#[test]
fn operators_group_by_precedence_and_associativity() {
    for (formula, grouped) in [
        ("a + b * c", "a + (b * c)"),
        ("a - b + c", "(a - b) + c"),
        ("a ^ b ^ c", "a ^ (b ^ c)"),
        ("a ^ b * c", "(a ^ b) * c"),
        ("-a ^ b", "-(a ^ b)"),
        ("-a * b", "(-a) * b"),
        ("f() * g(a + b, c)", "f() * g(a + b, c)"),
    ] {
        let parse = parse(&format!("let x = {formula};"));
        assert!(parse.errors.is_empty(), "{formula}");
        assert_eq!(parenthesize(&parse.tree), format!("let x = {grouped};"));
    }
}

#[test]
fn a_mistake_gives_one_error() {
    for (source, message) in [
        ("let = 1;", "1:5: expected a name, found `=`"),
        ("let é 1;", "1:7: expected `=`, found `1`"),
        (
            "let a = 1\nlet b = 2;",
            "2:1: expected an operator or `;`, found `let`",
        ),
        (
            "let a = f (1) 2;",
            "1:11: expected an operator or `;`, found `(`",
        ),
        ("let a = f(1 2);", "1:13: expected `,` or `)`, found `2`"),
        ("let a = ((1", "1:12: expected `)`, found the end"),
        ("a = 1; let b = 2;", "1:1: expected `let`, found `a`"),
        ("let a = 1 $ 2;", "1:11: unexpected character"),
        ("let a = 1 /* it's open", "1:11: unterminated Comment"),
    ] {
        assert_eq!(errors(source), [message], "{source:?}");
    }
}

#[test]
fn the_definition_after_an_error_is_parsed() {
    let tree = parse("let a = 1 2 3; let b = -x;").tree;
    let nodes: Vec<_> = tree
        .descendants()
        .map(|node| (node.kind(), node.to_string()))
        .collect();
    let expected = [
        (SyntaxKind::Definition, "let a = 1 2 3;"),
        (SyntaxKind::Atom, "1"),
        (SyntaxKind::Error, "2 3"),
        (SyntaxKind::Definition, "let b = -x;"),
        (SyntaxKind::Negation, "-x"),
        (SyntaxKind::Atom, "x"),
    ];
    assert_eq!(
        nodes[1..],
        expected.map(|(kind, text)| (kind, text.to_owned()))
    );
}

#[test]
fn every_kind_comes_back_from_its_number() {
    use rowan::Language;
    for number in 0..=SyntaxKind::Call as u16 {
        let kind = parenthesize::Formulas::kind_from_raw(rowan::SyntaxKind(number));
        assert_eq!(kind as u16, number);
    }
}

#[test]
fn the_tree_holds_any_text() {
    let pieces = ["let a=", "f", "(", ")", "-", ",", ";", " ", "/*", "€"];
    let mut sources = vec![String::new()];
    for _ in 0..4 {
        sources = sources
            .iter()
            .flat_map(|source| pieces.map(|piece| format!("{source}{piece}")))
            .collect();
        for source in &sources {
            assert_eq!(parse(source).tree.to_string(), *source);
        }
    }
}

#[test]
fn a_tree_too_deep_is_an_error() {
    for piece in ["(", "-", "f(", "1+", "1^"] {
        let errors = errors(&format!("let a = {}1;\nlet b;", piece.repeat(20_000)));
        assert_eq!(errors.len(), 2, "{errors:?}");
        assert!(errors[0].ends_with("a definition may have at most 500 operations"));
        assert_eq!(errors[1], "2:6: expected `=`, found `;`");
    }
}
