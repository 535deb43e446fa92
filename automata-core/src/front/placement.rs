//! Whether a call of the macro stands directly in a module.
//!
//! Only there can its items share code, since that takes a module beside them. In an `impl` no
//! module can stand, and the modules inside the items could not name one that stands in a function.
//! The compiler does not tell a macro where it is, so this reads the text before the call. In any
//! doubt the answer is no, which costs some size and changes no behaviour.

use dfagen_syntax::spec::comment_length;

/// Whether every bracket that is open at the end of `source` is the brace of a `mod`.
pub(super) fn ends_in_module(source: &str) -> bool {
    let mut other_brackets = 0usize;
    let mut last_tokens = ["", ""];
    let mut rest = source;
    while !rest.is_empty() {
        let Some(length) = token_length(rest) else {
            return false;
        };
        let token;
        (token, rest) = rest.split_at(length);
        if token.starts_with("//") || token.starts_with("/*") || token.trim().is_empty() {
            continue;
        }
        match token {
            "{" if last_tokens[0] == "mod" && other_brackets == 0 => {}
            "{" | "(" | "[" => other_brackets += 1,
            // With no other bracket open, this closes a `mod`.
            "}" | ")" | "]" => other_brackets = other_brackets.saturating_sub(1),
            _ => {}
        }
        last_tokens = [last_tokens[1], token];
    }
    other_brackets == 0
}

/// The length of the word, literal or comment that `text` starts with, or else of its first
/// character. None if that does not end in `text`.
fn token_length(text: &str) -> Option<usize> {
    let bytes = text.as_bytes();
    let is_in_word = |byte: u8| byte.is_ascii_alphanumeric() || byte == b'_' || byte >= 0x80;
    match bytes {
        [b'/', b'/', ..] => text.find('\n'),
        [b'/', b'*', ..] => comment_length(text),
        [b'"', ..] | [b'\'', b'\\', ..] => quoted_length(bytes),
        // A quote with one character before the next is a literal, and any other starts a lifetime.
        [b'\'', ..] => {
            let after = 1 + text[1..].chars().next()?.len_utf8();
            Some(if bytes.get(after) == Some(&b'\'') {
                after + 1
            } else {
                1
            })
        }
        [first, ..] if is_in_word(*first) => {
            let run = |from: usize, belongs: &dyn Fn(u8) -> bool| {
                from + bytes[from..]
                    .iter()
                    .take_while(|&&byte| belongs(byte))
                    .count()
            };
            let word = run(0, &is_in_word);
            if !matches!(&text[..word], "r" | "br" | "cr") {
                return Some(word);
            }
            let after_hashes = run(word, &|byte| byte == b'#');
            if bytes.get(after_hashes) != Some(&b'"') {
                return Some(run(after_hashes, &is_in_word));
            }
            let closer = format!("\"{}", &text[word..after_hashes]);
            Some(after_hashes + 1 + text[after_hashes + 1..].find(&closer)? + closer.len())
        }
        _ => Some(1),
    }
}

/// The length of a literal that ends with the quote that it starts with.
fn quoted_length(bytes: &[u8]) -> Option<usize> {
    let mut pos = 1;
    loop {
        match *bytes.get(pos)? {
            b'\\' => pos += 2,
            byte if byte == bytes[0] => return Some(pos + 1),
            _ => pos += 1,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::ends_in_module;

    /// Brackets that must not count, since they are in comments and literals.
    const HIDDEN: &str = r###"
        // {
        /* ( /* [ */ } */
        const A: (&str, &str, &[u8]) = ("\"{\\", r##"}"#)\"##, br"\");
        const B: [char; 5] = ['{', '\'', '"', '\u{7B}', 'é'];
        fn r#fn<'a, 'é>(r: &'a u8) { 'b: loop { b')'; } }
    "###;

    #[test]
    fn only_the_braces_of_modules_may_be_open() {
        let in_modules = [
            "",
            "mod a { pub mod r#b /* c */ {",
            "impl A {} mod a {} #[cfg(x)]",
        ];
        let elsewhere = [
            "impl A {",
            "mod a { fn f() {",
            "m! { mod a {",
            "m!(",
            "mod a; impl A {",
        ];
        for (texts, wanted) in [(&in_modules[..], true), (&elsewhere, false)] {
            for text in texts {
                let source = format!("{HIDDEN}{text}{HIDDEN}");
                assert_eq!(ends_in_module(&source), wanted, "{text}");
            }
        }
    }

    #[test]
    fn a_call_inside_a_comment_or_a_literal_is_in_no_module() {
        for text in ["/// ", "/* /* */", "\"", "r#\"\"", "'"] {
            assert!(!ends_in_module(text), "{text}");
        }
    }
}
