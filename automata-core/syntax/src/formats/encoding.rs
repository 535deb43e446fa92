//! From the bytes of a file to its text, in whichever usual encoding it was saved.
//!
//! UTF-16 shows itself by its byte order mark, or by a zero among the first two bytes. What is
//! neither that nor UTF-8 may be Windows-1252. Any bytes can be read as that, so it is accepted
//! only if the result looks right.

/// The characters of Windows-1252 for the bytes 0x80 to 0x9F, with NUL where it has none. For every
/// other byte it is the same as Unicode.
const FROM_0X80: &str = "€\0‚ƒ„…†‡ˆ‰Š‹Œ\0Ž\0\0‘’“”•–—˜™š›œ\0žŸ";

/// The text that `bytes` encode, or the reason why there is none.
pub(super) fn decode(bytes: &[u8]) -> Result<String, String> {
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
    let mut units = Vec::new();
    let mut rest = bytes;
    while let [first, second, later @ ..] = rest {
        units.push(unit([*first, *second]));
        rest = later;
    }
    match String::from_utf16(&units) {
        Ok(text) if rest.is_empty() => Ok(text),
        _ => Err("it starts as UTF-16 but is broken; save it as UTF-8".into()),
    }
}

/// Legacy text is taken as Windows-1252 only if it looks Western: other code pages, and UTF-8 with
/// a damaged byte, would silently become other letters.
fn windows_1252(bytes: &[u8], first_bad: usize) -> Result<String, String> {
    let mut text = String::new();
    // Western words do not have four accented letters in a row.
    let mut letters_in_a_row = 0;
    let mut other_script = false;
    for &byte in bytes {
        text.push(match byte {
            0x80..0xA0 => FROM_0X80
                .chars()
                .nth(usize::from(byte - 0x80))
                .unwrap_or('\0'),
            _ => char::from(byte),
        });
        letters_in_a_row = if byte >= 0xC0 {
            letters_in_a_row + 1
        } else {
            0
        };
        other_script |= letters_in_a_row == 4;
    }
    let partly_utf8 = bytes.utf8_chunks().any(|chunk| !chunk.valid().is_ascii());
    if partly_utf8 || other_script || looks_like_notation(bytes) || text.contains('\0') {
        let line = 1 + String::from_utf8_lossy(&bytes[..first_bad])
            .matches('\n')
            .count();
        return Err(format!(
            "line {line} is neither UTF-8 nor Windows-1252; save the file as UTF-8"
        ));
    }
    Ok(text)
}

/// Whether legacy `bytes` hold `ε`, `λ`, `δ` or `→` as a Greek or an East Asian code page has them.
fn looks_like_notation(bytes: &[u8]) -> bool {
    let is_east_asian = |pair: &[u8]| {
        matches!(
            pair,
            [0x83 | 0xA5 | 0xA6, 0xA0..=0xFF] | [0xA1, 0xE6 | 0xFA]
        )
    };
    // In a Greek code page each of these is one byte. They are all that such a file has beyond
    // ASCII, and each stands alone.
    let mut words = bytes.split(|byte| byte.is_ascii() && !byte.is_ascii_alphabetic());
    let is_greek = words.all(|word| word.is_ascii() || matches!(word, [0xE4 | 0xE5 | 0xEB]));
    is_greek || bytes.windows(2).any(is_east_asian)
}

/// Whether `text` may have been through Windows-1252, which turns `→`, `ε` and `∅` into `?`.
pub(super) fn may_have_lost_characters(text: &str) -> bool {
    text.chars().all(|c| c <= '\u{FF}' || FROM_0X80.contains(c))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formats::text::normalize;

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
