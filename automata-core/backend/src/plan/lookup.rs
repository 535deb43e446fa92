//! The plan for a `match` whose arms are a few words each: a perfect hash of the whole input.

use super::hash::{HashKey, PerfectHash};
use super::{Choice, Choices, EnginePlan, ItemPlan};
use dfagen_theory::order::Order;
use dfagen_theory::{Dfa, Domain, Tag};

/// An automaton is as fast on fewer words.
const FEWEST_WORDS: usize = 6;
/// Arms that are patterns spell out many words from few states, and are left to the automaton.
const MAX_WORDS_PER_STATE: usize = 2;
/// A key holds this many bytes. Of a longer word it holds the two ends.
pub(crate) const KEY_BYTES: usize = 16;

pub(crate) struct LookupPlan {
    pub hash: PerfectHash,
    /// One for each key of the hash.
    pub entries: Vec<LookupEntry>,
    /// The bytes that the keys of long words leave out, one word after another.
    pub middles: Vec<u8>,
    /// How many arms the `match` has.
    pub arms: usize,
}

pub(crate) struct LookupEntry {
    key: HashKey,
    pub arm: Tag,
    /// Where the rest of the word is in `middles`.
    pub middle: usize,
}

/// None unless `dfa` has a list of words that suits a hash.
pub(super) fn plan(dfa: &Dfa, arms: usize) -> Option<ItemPlan> {
    let words = words(dfa).filter(|words| words.len() >= FEWEST_WORDS)?;
    let mut entries = Vec::new();
    let mut middles = Vec::new();
    for (word, arm) in &words {
        entries.push(LookupEntry {
            key: key(word)?,
            arm: *arm,
            middle: middles.len(),
        });
        if word.len() > KEY_BYTES {
            middles.extend_from_slice(&word[KEY_BYTES / 2..word.len() - KEY_BYTES / 2]);
        }
    }
    entries.order_by(|entry| entry.key);
    let mut keys = Vec::new();
    for entry in &entries {
        // Two long words may differ only in their middles.
        if keys.last() == Some(&entry.key) {
            return None;
        }
        keys.push(entry.key);
    }

    let plan = LookupPlan {
        hash: PerfectHash::new(keys)?,
        entries,
        middles,
        arms,
    };
    let back_end = Choice::new(
        &format!("a perfect hash of {} words", words.len()),
        "The arms are a list of words, and a hash finds one without a step for each byte.",
    );
    let choices = Choices::new(back_end, dfa.state_count());
    Some(ItemPlan::portable(EnginePlan::Lookup(plan), choices))
}

/// Every word of `dfa` with its tag, if they are few and none is too long for a key's length.
fn words(dfa: &Dfa) -> Option<Vec<(Vec<u8>, Tag)>> {
    if !dfa.is_finite() {
        return None;
    }
    let most = MAX_WORDS_PER_STATE * dfa.state_count();
    let mut words = Vec::new();
    let mut pending = vec![(dfa.start(), Vec::new())];
    while let Some((state, word)) = pending.pop() {
        for next in &dfa.transitions[state] {
            for (first, last) in dfa.alphabet.symbols(next.class).ranges() {
                for symbol in first.0..=last.0 {
                    // Each path that is begun ends in at least one word.
                    if words.len() + pending.len() > most || word.len() > u8::MAX.into() {
                        return None;
                    }
                    let mut longer: Vec<u8> = word.clone();
                    if dfa.domain() == Domain::Text {
                        let character = char::from_u32(symbol)?;
                        longer.extend_from_slice(character.encode_utf8(&mut [0; 4]).as_bytes());
                    } else {
                        longer.push(symbol as u8);
                    }
                    pending.push((next.to, longer));
                }
            }
        }
        if let Some(tag) = dfa.tags[state] {
            words.push((word, tag));
        }
    }
    Some(words)
}

/// The key of `word`, as `runtime/ends.rs` loads it.
fn key(word: &[u8]) -> Option<HashKey> {
    let length = word.len();
    let byte = |at: usize| u64::from(word[at]);
    let four = |at: usize| byte(at) | byte(at + 1) << 8 | byte(at + 2) << 16 | byte(at + 3) << 24;
    let words = match length {
        0 => [0, 0],
        1..4 => [byte(0) | byte(length / 2) << 8 | byte(length - 1) << 16, 0],
        _ => {
            let inner = if length >= 8 { 4 } else { 0 };
            let head = four(0) | four(inner) << 32;
            let tail = four(length - 4 - inner) | four(length - 4) << 32;
            [head, tail]
        }
    };
    let length = length.try_into().ok()?;
    Some(HashKey { words, length })
}
