//! What is refused, and why.

#[test]
fn specs_are_refused_with_their_cause() {
    let lets = "let g = grammar { S -> 'a' S 'b' | eps; }; let t = turing { start p; accept p; };";
    let cases = [
        (
            "fn f(&str) -> bool = !g;",
            "the complement of a context-free language need not be",
        ),
        (
            "fn f(&str) -> bool = any* - g;",
            "the complement of a context-free language need not be",
        ),
        (
            "fn f(&str) -> bool = g & g 'a';",
            "the intersection of two context-free languages need not be",
        ),
        (
            "fn f(&str) -> bool = until(g);",
            "`until` takes a complement",
        ),
        (
            "fn f(&str) -> Option<usize> = prefix(g);",
            "only `fn … -> bool` and `struct` take",
        ),
        (
            "lexer l(&str) { token A = g; }",
            "this grammar is not regular",
        ),
        ("assert g == g;", "this grammar is not regular"),
        ("const fn f(&str) -> bool = g;", "cannot be a `const fn`"),
        (r#"fn f(&str) -> bool = g r"\b";"#, "cannot hold an anchor"),
        (
            "fn f(&str) -> bool = grammar { S -> 'a' (S & any) 'b'; };",
            "inside its own grammar",
        ),
        (
            "fn f(&str) -> bool = repeat(g, 4000000000);",
            "grow to more than",
        ),
        (r#"fn f(&str) -> bool = g symbol("id");"#, "take a slice"),
        ("fn f(&str) -> bool = t;", "with a budget of steps"),
        ("fn f(&str, u64) -> bool = t;", "can run out of steps"),
        (
            "fn f(&str, u64) -> Option<bool> = g;",
            "only a Turing machine takes a budget",
        ),
        (
            "fn f(&str, u64) -> Option<bool> = turing { start p; accept; p -> p: any, R; \
             p -> p: 'a', L; };",
            "two moves leave `p` on 'a'",
        ),
        (
            r#"let m = turing { start p; accept; p -> p: "ab", R; };"#,
            "a head reads one cell",
        ),
        (
            "let m = turing { start p; accept; p -> p: 'a', Right; };",
            "expected `L`, `R` or `S`",
        ),
        (
            "let m = turing { start p; accept; p -> p: 'a', R; p -> p: ['b', R] [any, S]; };",
            "but this one has 2",
        ),
        (
            "let m = turing { start p, q; accept; };",
            "a second `start` state",
        ),
        (
            "let m = pushdown { start p; p -> p: 'a'; };",
            "accept empty stack",
        ),
        (
            "let m = pushdown { start p; accept p; accept empty stack; };",
            "both by final state and by empty stack",
        ),
        (
            "let m = pushdown { start p; accept p; p -> p: 'a', A; };",
            "expected `/`",
        ),
        (
            "let m = pushdown { start p; stack A; accept p; p -> p: 'a', A / AA; };",
            "part the symbols with spaces: `A A`",
        ),
    ];
    let folder = crate::cases();
    for (item, cause) in cases {
        folder.refuses(&["gen", "-p", &format!("{lets} {item}")], cause);
    }
}

#[test]
fn commands_refuse_what_has_no_answer() {
    let folder = crate::cases();
    folder.refuses(
        &["convert", "sums.txt", "--to", "regex"],
        "only a regular language has",
    );
    folder.refuses(
        &["convert", "anbn.dfa", "--to", "jff", "--stage", "min"],
        "only a regular language has",
    );
    folder.refuses(
        &["convert", "increment.dfa", "--to", "grammar"],
        "has no context-free grammar",
    );
    folder.refuses(
        &["info", "increment.dfa", "--words", "3"],
        "no method answers that",
    );
    folder.refuses(&["info", "sums.txt", "--pump", "x+"], "not in the language");
    folder.refuses(
        &["equiv", "anbn.dfa", "anbn.dfa", "--isomorphic"],
        "not a DFA",
    );
}

#[test]
fn exponential_growth_is_cut_short() {
    let doubling: Vec<_> = (0..80)
        .map(|level| format!("A{level} -> A{0} A{0};", level + 1))
        .collect();
    let (folder, grammar) = (crate::cases(), |last| {
        format!("grammar {{ {} A80 -> {last}; }}", doubling.concat())
    });
    assert_eq!(
        folder.facts(&["-p", &grammar("'a'")])["shortest"],
        "too long to show"
    );
    assert_eq!(
        folder.output(1, &["match", "-p", &grammar("'a' | eps"), "", "aaa", "b"]),
        "accept\t\naccept\taaa\nreject\tb\n"
    );
}
