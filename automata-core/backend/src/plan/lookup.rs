//! The plan for a `match` whose arms are a few words each: a perfect hash of the whole input.

use super::hash::{Key, PerfectHash};
use dfagen_theory::order::Order;
use dfagen_theory::{Dfa, Domain, Tag};

/// An automaton is as fast on fewer words.
const FEWEST_WORDS: usize = 6;
/// Arms that are patterns spell out many words from few states, and are left to the automaton.
const MOST_WORDS_A_STATE: usize = 2;
/// A key holds this many bytes. Of a longer word it holds the two ends.
pub const KEY_BYTES: usize = 16;

pub struct Lookup {
    /// For each key, the arm, and where in `middles` the rest of a longer word is.
    pub hash: PerfectHash<(Tag, usize)>,
    pub middles: Vec<u8>,
    pub summary: String,
}

impl Lookup {
    pub fn new(dfa: &Dfa) -> Option<Self> {
        let words = words(dfa).filter(|words| words.len() >= FEWEST_WORDS)?;
        let (mut entries, mut middles) = (Vec::new(), Vec::new());
        for (word, tag) in &words {
            entries.push((key(word)?, (*tag, middles.len())));
            middles.extend(
                word.iter()
                    .skip(8)
                    .take(word.len().saturating_sub(KEY_BYTES)),
            );
        }
        entries.order();
        if entries.windows(2).any(|pair| pair[0].0 == pair[1].0) {
            return None;
        }
        let summary = super::summary(
            &format!("a perfect hash of {} words", words.len()),
            dfa.state_count(),
        );
        Some(Self {
            hash: PerfectHash::new(&entries)?,
            middles,
            summary,
        })
    }
}

fn words(dfa: &Dfa) -> Option<Vec<(Vec<u8>, Tag)>> {
    if !dfa.is_finite() {
        return None;
    }
    let (mut words, mut pending) = (Vec::new(), vec![(dfa.start(), Vec::new())]);
    while let Some((state, word)) = pending.pop() {
        for next in &dfa.transitions[state] {
            for code in dfa
                .alphabet
                .symbols(next.class)
                .ranges()
                .iter()
                .flat_map(|(first, last)| first.0..=last.0)
            {
                // Each path that is begun ends in at least one word.
                if words.len() + pending.len() > MOST_WORDS_A_STATE * dfa.state_count()
                    || word.len() > u8::MAX.into()
                {
                    return None;
                }
                let mut longer: Vec<u8> = word.clone();
                match dfa.domain() {
                    Domain::Text => {
                        longer.extend(char::from_u32(code)?.encode_utf8(&mut [0; 4]).bytes())
                    }
                    _ => longer.push(code as u8),
                }
                pending.push((next.to, longer));
            }
        }
        words.extend(dfa.tags[state].map(|tag| (word, tag)));
    }
    Some(words)
}

/// As the generated `ends` function loads it.
fn key(word: &[u8]) -> Option<Key> {
    let length = word.len();
    let four = |at: usize| {
        word[at..at + 4]
            .iter()
            .rev()
            .fold(0, |all, &byte| all << 8 | u64::from(byte))
    };
    let words = match length {
        0 => [0, 0],
        1..4 => [
            u64::from(word[0])
                | u64::from(word[length / 2]) << 8
                | u64::from(word[length - 1]) << 16,
            0,
        ],
        _ => {
            let inner = if length >= 8 { 4 } else { 0 };
            [
                four(0) | four(inner) << 32,
                four(length - 4 - inner) | four(length - 4) << 32,
            ]
        }
    };
    Some(Key {
        words,
        length: length.try_into().ok()?,
    })
}
