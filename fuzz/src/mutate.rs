//! Changes that leave the shape of a file alone, so that most of them get past its first reader.

use dfagen_tests::random::Rng;
use std::ops::Range;

/// libFuzzer's own: it changes the first so many bytes of a buffer, up to a length, and gives the
/// new length.
pub type Mutator = fn(&mut [u8], usize, usize) -> usize;

/// What may end a field: an XML value, a cell, a string or a word.
const DELIMITERS: [&[u8]; 4] = [b"<>", b"\t\n,;|&", b"\"'", b" \t\n"];
const LONGEST_GROWTH: usize = 12;

/// Changes a field or a line of `buffer[..length]`, or leaves the choice to `plain`.
pub fn mutate(buffer: &mut [u8], length: usize, most: usize, seed: u32, plain: Mutator) -> usize {
    let mut rng = Rng::with_seed(seed.into());
    let mut text = buffer[..length].to_vec();
    let mut stretch = |delimiters: &[u8]| around(&text, rng.usize(..=length), delimiters);
    let delimiters = DELIMITERS[seed as usize / 8 % DELIMITERS.len()];
    let mut field = stretch(delimiters);
    let other = stretch(delimiters);
    let line = stretch(b"\n");
    match seed % 8 {
        0..3 => {
            // A tag's name is left alone: the value after it is taken instead.
            if text[..field.start].ends_with(b"<") && text[field.end..].starts_with(b">") {
                field = around(&text, field.end + 1, delimiters);
            }
            let mut value = text[field.clone()].to_vec();
            let room = value.len() + LONGEST_GROWTH;
            value.resize(room, 0);
            let changed = plain(&mut value, field.len(), room);
            text.splice(field, value[..changed].to_vec());
        }
        3 => drop(text.splice(field, buffer[other].to_vec())),
        4 => drop(text.splice(line.start..line.start, [&buffer[line], b"\n"].concat())),
        5 => drop(text.drain(line)),
        _ => return plain(buffer, length, most),
    }
    text.truncate(most);
    buffer[..text.len()].copy_from_slice(&text);
    text.len()
}

/// The stretch between two `delimiters` in which `at` lies.
fn around(text: &[u8], at: usize, delimiters: &[u8]) -> Range<usize> {
    let start = text[..at]
        .iter()
        .rposition(|byte| delimiters.contains(byte))
        .map_or(0, |found| found + 1);
    start
        ..at + text[at..]
            .iter()
            .take_while(|byte| !delimiters.contains(byte))
            .count()
}
