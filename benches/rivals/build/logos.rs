//! The forms that a logos lexer can take. Which is fastest depends on the input, so all are timed.
//!
//! A file in `logos/` is the plain form, on `str` and with patterns for all its tokens.

/// The patterns for long tokens that a callback with `memchr` can stand in for.
const CALLBACKS: &[(&str, &str)] = &[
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
    (
        r##"skip(r"#[^\n]*", allow_greedy = true)"##,
        r##"skip(r"#", crate::callbacks::line_comment)"##,
    ),
    (
        r##"regex(r"#[^\n]*", allow_greedy = true)"##,
        r##"token("#", crate::callbacks::line_comment)"##,
    ),
    (
        r##"regex(r#""{3}("{0,2}([^"\\]|\\(?s:.)))*"{3}"#)"##,
        r#"token("\"\"\"", crate::callbacks::block_string)"#,
    ),
    (
        r#"regex(r"[^{]+")"#,
        r#"regex(r"[^{]", crate::callbacks::template_text)"#,
    ),
    (
        r#"regex(r"\{#[^#]*#+([^#}][^#]*#+)*\}")"#,
        r#"token("{#", crate::callbacks::template_comment)"#,
    ),
];

/// A module for each variant of `lexer`, and the macro `each_variant!`. That takes the name of
/// another macro, calls it with each module and its label, and gives a slice of the results.
///
/// Clippy gets no variant: it takes minutes over the code that logos derives.
pub fn variants(lexer: &str, is_plain_alone: bool) -> String {
    let mut variants = vec![("str", lexer.to_owned()), ("bytes", on_bytes(lexer))];
    let called = CALLBACKS
        .iter()
        .fold(lexer.to_owned(), |lexer, (pattern, callback)| {
            lexer.replace(pattern, callback)
        });
    if called != lexer {
        variants.push(("bytes, memchr", on_bytes(&called)));
        variants.push(("str, memchr", called));
    }
    if is_plain_alone {
        variants.truncate(1);
    }
    let mut lines = Vec::new();
    let mut calls = Vec::new();
    for (index, (label, lexer)) in variants.iter().enumerate() {
        lines.push(format!(
            "#[cfg(not(clippy))]\nmod variant{index} {{\n{lexer}\n}}"
        ));
        calls.push(format!(
            "#[cfg(not(clippy))] $make!(variant{index}, {label:?})"
        ));
    }
    lines.push(format!(
        "macro_rules! each_variant {{ ($make:ident) => {{ &[{}] }} }}",
        calls.join(", ")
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
        ("&'s str", "&'s [u8]"),
    ];
    edits.iter().fold(lexer.to_owned(), |lexer, (from, to)| {
        lexer.replace(from, to)
    })
}

/// The same lexer with its text in each name, and a number in each numeric literal.
pub fn with_values(lexer: &str) -> String {
    let mut lexer = lexer
        .replace("enum Kind", "enum Kind<'s>")
        .replace("    Error,\n", "")
        .replace(" Ident,", " Ident(&'s str),");
    for (kind, number) in [("IntLit", "u64"), ("FloatLit", "f64"), ("Number", "f64")] {
        if let Some((before, after)) = lexer.split_once(&format!(" {kind},"))
            && let Some(attribute) = before.trim_end().strip_suffix(")]")
        {
            let callback = format!("|lexer| crate::values::to_{number}(lexer.slice().as_ref())");
            lexer = format!("{attribute}, {callback})] {kind}({number}),{after}");
        }
    }
    lexer
}

/// The names of the enum's variants, in order.
pub fn kinds(lexer: &str) -> Vec<&str> {
    lexer
        .lines()
        .filter_map(|line| line.strip_suffix(',')?.rsplit(' ').next())
        .collect()
}

/// An enum with the kinds of `lexer` and `End`, into which the kinds of any twin turn by number.
pub fn plain_enum(lexer: &str) -> String {
    let names = kinds(lexer);
    let arms: Vec<String> = names
        .iter()
        .enumerate()
        .map(|(number, name)| format!("{number} => Self::{name}"))
        .collect();
    format!(
        "#[derive(Clone, Copy, PartialEq, Eq)]
        enum Kind {{ {}, End }}
        impl Kind {{
            #[inline]
            fn numbered(number: u8) -> Self {{ match number {{ {}, _ => Self::End }} }}
        }}",
        names.join(", "),
        arms.join(", ")
    )
}
