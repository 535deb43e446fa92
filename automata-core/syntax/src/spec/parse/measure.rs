//! A check of how large and how deep a text is, made before it is turned into tokens.
//!
//! Inside a macro, tokens are made by the compiler's own lexer. That recurses on brackets, and
//! would crash on a text that nests too deep. So a rough lexer goes first, which knows just enough
//! to tell real brackets from those in strings and comments.

use crate::spec::diagnostic::Diagnostic;
use crate::spec::locate::comment_length;
use crate::spec::source::{FileId, MAX_NESTING, Place};

/// The most tokens in a file. Each takes a few hundred bytes of memory.
const MAX_TOKENS: usize = 3_000_000;

/// Refuses a text that nests too deep or has too many tokens. What is malformed is left to the
/// lexer.
pub(super) fn check(file: FileId, text: &str) -> Result<(), Diagnostic> {
    let mut rest = text.trim_start();
    let mut depth = 0usize;
    let mut tokens = 0;
    while let Some(first) = rest.chars().next() {
        let at = text.len() - rest.len();
        let place = || Place::whole(file).within(at..at + first.len_utf8());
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

/// The length of the token that `text` starts with, unless it is a string or a comment that is
/// never closed. `first` is its first character.
fn token_length(text: &str, first: char) -> Option<usize> {
    let after_word = text.trim_start_matches(|c: char| c == '_' || c.is_alphanumeric());
    let word = &text[..text.len() - after_word.len()];
    if matches!(word, "r" | "br" | "cr")
        && let Some(inside) = after_word.trim_start_matches('#').strip_prefix('"')
    {
        let opening = text.len() - inside.len();
        let closing = format!("\"{}", &text[word.len()..opening - 1]);
        return Some(opening + inside.find(closing.as_str())? + closing.len());
    }
    match first {
        '/' if text.starts_with("//") || text.starts_with("/*") => comment_length(text),
        '"' => quoted_length(text),
        // Any other single quote starts a lifetime.
        '\'' if text[1..].starts_with('\\') || text.chars().nth(2) == Some('\'') => {
            quoted_length(text)
        }
        _ => Some(word.len().max(first.len_utf8())),
    }
}

/// The length up to the next quote like the first that no backslash escapes.
fn quoted_length(text: &str) -> Option<usize> {
    let bytes = text.as_bytes();
    let mut at = 1;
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
