//! The forms that a logos lexer can take. Which is fastest depends on the input, so all are timed.
//!
//! A file in `logos/` is the plain form, on `str` and with patterns for comments.

/// The comment patterns that a callback with `memchr` can stand in for.
const CALLBACKS: [(&str, &str); 3] = [
    (
        r#"skip r"/\*[^*]*\*+([^*/][^*]*\*+)*/""#,
        r#"skip(r"/\*", crate::callbacks::block_comment)"#,
    ),
    (
        r#"skip(r"//[^\n]*", allow_greedy = true)"#,
        r#"skip(r"//", crate::callbacks::line_comment)"#,
    ),
    (
        r#"skip(r"--[^\n]*", allow_greedy = true)"#,
        r#"skip(r"--", crate::callbacks::line_comment)"#,
    ),
];

/// A module for each variant of `lexer`, and the list `LOGOS` of them all.
///
/// Clippy gets none of them: it takes minutes over the code that logos derives.
pub fn variants(lexer: &str) -> String {
    let mut variants = vec![
        ("str", false, lexer.to_owned()),
        ("bytes", false, on_bytes(lexer)),
    ];
    let called = CALLBACKS
        .iter()
        .fold(lexer.to_owned(), |lexer, (pattern, callback)| {
            lexer.replace(pattern, callback)
        });
    if called != lexer {
        variants.extend([("bytes", true, on_bytes(&called)), ("str", true, called)]);
    }
    let (mut lines, mut list) = (Vec::new(), Vec::new());
    for (index, (source, uses_memchr, lexer)) in variants.iter().enumerate() {
        let drive = format!("drive!({source:?}, {uses_memchr});");
        lines.push(format!(
            "#[cfg(not(clippy))]\nmod variant{index} {{\n{lexer}\n{drive}\n}}"
        ));
        list.push(format!("#[cfg(not(clippy))] variant{index}::LOGOS"));
    }
    lines.push(format!(
        "const LOGOS: &[crate::Logos] = &[{}];",
        list.join(", ")
    ));
    lines.join("\n")
}

/// The same lexer on `[u8]`. Its literals are byte strings, so that `[^"]` does not decode.
fn on_bytes(lexer: &str) -> String {
    let edits = [
        ("pub enum", "#[logos(utf8 = false)]\npub enum"),
        ("token(\"", "token(b\""),
        ("regex(\"", "regex(b\""),
        ("regex(r", "regex(br"),
        ("skip r", "skip br"),
        ("skip(r", "skip(br"),
    ];
    edits.iter().fold(lexer.to_owned(), |lexer, (from, to)| {
        lexer.replace(from, to)
    })
}

/// The names of the enum's variants, in order.
pub fn kinds(lexer: &str) -> Vec<&str> {
    lexer
        .lines()
        .filter_map(|line| line.strip_suffix(',')?.rsplit(' ').next())
        .collect()
}
