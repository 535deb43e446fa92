//! Text in other scripts, made from ASCII text so that its structure stays real.

/// The Han characters in common use lie all over this block.
const FIRST_HAN: u32 = 0x4e00;
const HAN_BLOCK_LENGTH: u32 = 20_902;

/// A script whose characters take several bytes.
#[derive(Clone, Copy, Debug)]
pub enum Script {
    /// As in Russian: a character of two bytes for each letter.
    Cyrillic,
    /// As in Chinese: a character of three bytes for every three letters of a word, or fewer at
    /// its end.
    Han,
}

impl Script {
    /// The text with its ASCII letters replaced. A word is spelled the same wherever it occurs.
    #[must_use]
    pub fn respell(self, text: &str) -> String {
        let is_letter = |c: char| c.is_ascii_alphabetic();
        let mut respelled = String::new();
        for piece in text.split_inclusive(|c| !is_letter(c)) {
            let separator = piece.trim_start_matches(is_letter);
            let word = &piece.as_bytes()[..piece.len() - separator.len()];
            match self {
                Self::Cyrillic => respelled.extend(word.iter().copied().filter_map(cyrillic)),
                Self::Han => respelled.extend(word.chunks(3).filter_map(han)),
            }
            respelled += separator;
        }
        respelled
    }
}

fn cyrillic(letter: u8) -> Option<char> {
    let first = if letter.is_ascii_uppercase() {
        'А'
    } else {
        'а'
    };
    let rank = letter.to_ascii_lowercase() - b'a';
    char::from_u32(u32::from(first) + u32::from(rank))
}

fn han(letters: &[u8]) -> Option<char> {
    let number = letters
        .iter()
        .fold(0, |number, &letter| number * 256 + u32::from(letter));
    char::from_u32(FIRST_HAN + number % HAN_BLOCK_LENGTH)
}
