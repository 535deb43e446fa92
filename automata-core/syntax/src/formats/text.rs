//! Reading a file as text, however it was saved.

use super::Fault;
use super::limits::{self, MOST_FILE_BYTES};
use std::fs::File;
use std::io::Read;
use std::ops::Range;
use std::path::Path;

/// Where Windows-1252 differs from Latin-1.
const FROM_0X80: &str = "€\0‚ƒ„…†‡ˆ‰Š‹Œ\0Ž\0\0‘’“”•–—˜™š›œ\0žŸ";

/// The text of the file, with `\n` for every line end; or the reason why there is none.
pub fn read(path: &Path) -> Result<String, String> {
    let mut bytes = Vec::new();
    File::open(path)
        .and_then(|file| {
            file.take(MOST_FILE_BYTES as u64 + 1)
                .read_to_end(&mut bytes)
        })
        .map_err(|error| error.to_string())?;
    if bytes.len() > MOST_FILE_BYTES {
        return Err(format!("it is larger than {} MiB", MOST_FILE_BYTES >> 20));
    }
    decode(&bytes).map(|text| normalize(&text))
}

pub fn normalize(text: &str) -> String {
    text.trim_start_matches('\u{FEFF}')
        .replace("\r\n", "\n")
        .replace('\r', "\n")
}

fn decode(bytes: &[u8]) -> Result<String, String> {
    let text = match bytes {
        [0xFF, 0xFE, ..] | [1..=0xFF, 0, ..] => utf16(bytes, u16::from_le_bytes)?,
        [0xFE, 0xFF, ..] | [0, 1..=0xFF, ..] => utf16(bytes, u16::from_be_bytes)?,
        _ => match std::str::from_utf8(bytes) {
            Ok(text) => text.into(),
            Err(error) => windows_1252(bytes, error.valid_up_to())?,
        },
    };
    if text.contains('\0') {
        Err("it is not text; save it as UTF-8".into())
    } else {
        Ok(text)
    }
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, String> {
    let (pairs, odd) = bytes.as_chunks();
    let text = char::decode_utf16(pairs.iter().map(|&pair| unit(pair)))
        .collect::<Result<_, _>>()
        .ok();
    text.filter(|_| odd.is_empty())
        .ok_or_else(|| "it starts as UTF-16 but is broken; save it as UTF-8".into())
}

/// Legacy text is taken as Windows-1252 only if it looks Western: other code pages, and UTF-8 with
/// a damaged byte, would silently become other letters.
fn windows_1252(bytes: &[u8], first_bad: usize) -> Result<String, String> {
    let to_char = |&byte: &u8| match byte {
        0x80..0xA0 => FROM_0X80
            .chars()
            .nth(usize::from(byte - 0x80))
            .unwrap_or('\0'),
        _ => char::from(byte),
    };
    let text: String = bytes.iter().map(to_char).collect();
    let partly_utf8 = bytes.utf8_chunks().any(|chunk| !chunk.valid().is_ascii());
    let other_script = bytes
        .windows(4)
        .any(|run| run.iter().all(|&byte| byte >= 0xC0));
    if partly_utf8 || other_script || looks_like_notation(bytes) || text.contains('\0') {
        let line = bytes[..first_bad].split(|&byte| byte == b'\n').count();
        return Err(format!(
            "line {line} is neither UTF-8 nor Windows-1252; save the file as UTF-8"
        ));
    }
    Ok(text)
}

/// Whether legacy `bytes` hold `ε`, `λ`, `δ` or `→` as a Greek or an East Asian code page has them.
fn looks_like_notation(bytes: &[u8]) -> bool {
    let is_double = |pair: &[u8]| {
        matches!(
            pair,
            [0x83 | 0xA5 | 0xA6, 0xA0..=0xFF] | [0xA1, 0xE6 | 0xFA]
        )
    };
    let words = bytes.split(|byte| byte.is_ascii() && !byte.is_ascii_alphabetic());
    let is_greek = words
        .filter(|word| !word.is_ascii())
        .all(|word| matches!(word, [0xE4 | 0xE5 | 0xEB]));
    is_greek || bytes.windows(2).any(is_double)
}

/// Whether `text` may have been through Windows-1252, which turns `→`, `ε` and `∅` into `?`.
pub(super) fn may_have_lost_characters(text: &str) -> bool {
    text.chars().all(|c| c <= '\u{FF}' || FROM_0X80.contains(c))
}

/// A stretch of a file, which knows its place.
#[derive(Clone, Copy, Debug)]
pub struct Piece<'a> {
    pub text: &'a str,
    pub start: usize,
}

impl<'a> Piece<'a> {
    pub fn range(self) -> Range<usize> {
        self.start..self.start + self.text.len()
    }

    /// The piece for `part`, which is a slice of this one's text.
    pub fn part(self, part: &'a str) -> Self {
        Self {
            text: part,
            start: self.start + (part.as_ptr().addr() - self.text.as_ptr().addr()),
        }
    }

    pub fn trim(self) -> Self {
        self.part(self.text.trim_matches(is_blank))
    }

    pub fn is_comment(self) -> bool {
        let text = self.trim().text;
        text.starts_with("//") || text.starts_with(['#', '%'])
    }
}

/// White space, and what is as invisible in text that was pasted or joined.
pub(super) fn is_blank(c: char) -> bool {
    c.is_whitespace() || c == '\u{FEFF}' || c == '\u{200B}'
}

/// The lines of `text` that are not blank, untrimmed.
pub(super) fn filled_lines(text: &str) -> Result<Vec<Piece<'_>>, Fault> {
    let mut lines = Vec::new();
    for line in text.lines().filter(|line| !line.chars().all(is_blank)) {
        let line = Piece { text, start: 0 }.part(line);
        lines.push(line);
        limits::LINES.check(lines.len(), line.start)?;
    }
    Ok(lines)
}

/// The same without Markdown's code fences.
pub(super) fn lines(text: &str) -> Result<Vec<Piece<'_>>, Fault> {
    let mut lines = filled_lines(text)?;
    lines.retain(|line| !line.trim().text.starts_with("```"));
    Ok(lines)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_usual_encoding_gives_the_same_text() {
        let text = "caf\u{E9} \u{20AC}\r\nb\r";
        let units = |text: &str, bytes: fn(u16) -> [u8; 2]| {
            text.encode_utf16().flat_map(bytes).collect::<Vec<_>>()
        };
        let marked = format!("\u{FEFF}{text}");
        for bytes in [
            text.into(),
            marked.clone().into(),
            units(text, u16::to_le_bytes),
            units(text, u16::to_be_bytes),
            units(&marked, u16::to_le_bytes),
            units(&marked, u16::to_be_bytes),
            b"caf\xE9 \x80\r\nb\r".to_vec(),
        ] {
            assert_eq!(normalize(&decode(&bytes).unwrap()), "café €\nb\n");
        }
    }

    #[test]
    fn doubtful_bytes_are_refused_with_their_line() {
        assert!(
            decode(b"caf\xC3\xA9\ncaf\xE9")
                .unwrap_err()
                .contains("line 2")
        );
        assert!(
            decode(b"\xEF\xF0\xE8\xE2\xE5\xF2")
                .unwrap_err()
                .contains("line 1")
        );
        assert!(
            decode(b"S -> aT\nT -> \xE5")
                .unwrap_err()
                .contains("line 2")
        );
        assert!(decode(b"(a+\xA6\xC5)b").unwrap_err().contains("line 1"));
        assert!(
            decode(b"\x7FELF\x02\x01\0\0")
                .unwrap_err()
                .contains("not text")
        );
    }
}
