//! Finding what a piece of our own code mentions.

use dfagen_theory::id::Numbering;

/// Something that a piece of code may need.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Mention {
    /// A type, a constant, a module, or a function that is called.
    Name(String),
    /// `Type::name`
    Associated { owner: String, name: String },
    /// `.name(…)`, on a value of whatever type.
    Method(String),
}

/// The distinct mentions in `code`, outside its comments and literals. A name in lower case counts
/// only if `(` or `::` follows or `self::` comes before, so variables do not.
pub(super) fn mentions(code: &str) -> Vec<Mention> {
    let bytes = code.as_bytes();
    let mut found: Numbering<usize, Mention> = Numbering::new();
    let mut previous_word = "";
    let mut pos = 0;
    while pos < bytes.len() {
        let start = pos;
        pos = end_of_token(code, start);
        if !is_in_word(bytes[start]) || bytes[start].is_ascii_digit() {
            continue;
        }
        let word = &code[start..pos];
        let is_used = matches!(bytes[pos..], [b'(', ..] | [b':', b':', ..]);
        let mention = match bytes[..start] {
            [.., b'.', b'.'] if bytes[start].is_ascii_uppercase() => Some(name(word)),
            [.., b'.'] => is_used.then(|| Mention::Method(word.to_owned())),
            [.., b':', b':'] if previous_word == "self" => Some(name(word)),
            [.., last, b':', b':'] if is_in_word(last) => Some(Mention::Associated {
                owner: previous_word.to_owned(),
                name: word.to_owned(),
            }),
            [.., b':', b':'] | [.., b'f', b'n', b' '] => None,
            _ => (is_used || bytes[start].is_ascii_uppercase()).then(|| name(word)),
        };
        if let Some(mention) = mention {
            found.id(mention);
        }
        previous_word = word;
    }
    found.values.to_vec()
}

fn name(word: &str) -> Mention {
    Mention::Name(word.to_owned())
}

pub(super) fn is_in_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_' || byte >= 0x80
}

/// The end of the word, label, literal or comment at `start`, or else of the byte there.
fn end_of_token(code: &str, start: usize) -> usize {
    let bytes = code.as_bytes();
    let after = |from: usize, mark: char| code[from..].find(mark).map(|at| from + at + 1);
    let mut end = start + 1;
    match bytes[start..] {
        [b'/', b'/', ..] => end = after(start, '\n').unwrap_or(code.len()),
        [b'\'', b'\\', ..] => end = after(start + 3, '\'').unwrap_or(code.len()),
        [b'\'', _, b'\'', ..] => end = start + 3,
        [b'"', ..] => loop {
            end = after(end, '"').unwrap_or(code.len());
            let backslashes = end - 1 - code[..end - 1].trim_end_matches('\\').len();
            if backslashes.is_multiple_of(2) {
                break;
            }
        },
        [first, ..] if first == b'\'' || is_in_word(first) => {
            while end < bytes.len() && is_in_word(bytes[end]) {
                end += 1;
            }
        }
        _ => {}
    }
    end
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn variables_comments_and_literals_mention_nothing() {
        let code = r#"
            // Comment(s)
            fn first(block: &Block) -> ::core::ops::Range<usize> {
                let after = ["String \" Still\\", "Next"];
                'Label: { if b'"' == b'\'' { break 'Label; } }
                Vector::new(block).is(cursor.pos, 0..LIMIT) + decode(after) + self::alloc::vec
            }"#;
        let shown = |mention: &Mention| match mention {
            Mention::Name(name) => name.clone(),
            Mention::Associated { owner, name } => format!("{owner}::{name}"),
            Mention::Method(name) => format!(".{name}"),
        };
        let found: Vec<_> = mentions(code).iter().map(shown).collect();
        assert_eq!(
            found.join(" "),
            "Block core::ops ops::Range Vector Vector::new .is LIMIT decode self alloc alloc::vec"
        );
    }
}
