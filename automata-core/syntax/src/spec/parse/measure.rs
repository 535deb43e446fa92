//! The size of a text in tokens, taken before it is made into any.
//!
//! Inside a macro that is the work of the compiler's lexer, which recurses on brackets and would
//! crash.

use crate::spec::diagnostic::Diagnostic;
use crate::spec::locate::comment_length;
use crate::spec::source::{FileId, MAX_NESTING, Place};

/// A token takes a few hundred bytes.
const MAX_TOKENS: usize = 3_000_000;

/// Refuses a text that nests too deep or has too many tokens. What is malformed is left to the
/// lexer.
pub(super) fn check(file: FileId, text: &str) -> Result<(), Diagnostic> {
    let (mut rest, mut depth, mut tokens) = (text.trim_start(), 0usize, 0);
    while let Some(first) = rest.chars().next() {
        let place = || {
            Place::whole(file)
                .within(text.len() - rest.len()..text.len() - rest.len() + first.len_utf8())
        };
        match first {
            '(' | '[' | '{' if depth + 1 == MAX_NESTING => {
                return Err(Diagnostic::too_deep(place()));
            }
            '(' | '[' | '{' => depth += 1,
            ')' | ']' | '}' => depth = depth.saturating_sub(1),
            _ if tokens >= MAX_TOKENS => {
                return Err(Diagnostic::too_many_tokens(place(), MAX_TOKENS));
            }
            _ => {}
        }
        tokens += 1;
        let Some(length) = token_length(rest, first) else {
            break;
        };
        rest = rest[length..].trim_start();
    }
    Ok(())
}

/// None for a string or a comment that is never closed.
fn token_length(text: &str, first: char) -> Option<usize> {
    let word = text
        .find(|c: char| c != '_' && !c.is_alphanumeric())
        .unwrap_or(text.len());
    let hashes = || {
        text[word..]
            .bytes()
            .take_while(|&byte| byte == b'#')
            .count()
    };
    Some(match first {
        '/' if text.starts_with("//") || text.starts_with("/*") => comment_length(text)?,
        '"' => quoted_length(text)?,
        // Otherwise it starts a lifetime.
        '\'' if text[1..].starts_with('\\') || text.chars().nth(2) == Some('\'') => {
            quoted_length(text)?
        }
        _ if matches!(&text[..word], "r" | "br" | "cr")
            && text[word + hashes()..].starts_with('"') =>
        {
            let (start, end) = (
                word + hashes() + 1,
                ["\"", &text[word..word + hashes()]].concat(),
            );
            start + text[start..].find(&end)? + end.len()
        }
        _ => word.max(first.len_utf8()),
    })
}

/// The length up to the next quote like the first that no backslash escapes.
fn quoted_length(text: &str) -> Option<usize> {
    let (bytes, mut at) = (text.as_bytes(), 1);
    while *bytes.get(at)? != bytes[0] {
        at += if bytes[at] == b'\\' { 2 } else { 1 };
    }
    Some(at + 1)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_brackets_that_are_tokens_count() {
        let hidden = [
            r#""(\"(""#,
            r##"r#"("("#"##,
            r#"br"(\""#,
            "'('",
            r"'\'' '(' &'a b'('",
            "/* ( /* ( */ ( */",
            "// (\n",
        ];
        for text in hidden {
            assert!(
                check(FileId(0), &text.repeat(MAX_NESTING)).is_ok(),
                "{text}"
            );
            assert!(
                check(FileId(0), &format!("{text} ( ").repeat(MAX_NESTING)).is_err(),
                "{text}"
            );
        }
    }
}
