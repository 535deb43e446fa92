//! Choosing the keywords that are left to a hash.
//!
//! Source code is bound by mispredicted branches, and a tree of keywords has many. So the rule that
//! would match their words without them, which is usually that for identifiers, takes those words,
//! and what it matches is looked up in a perfect hash. `split.rs` changes the automaton for that.

use super::ScanSource;
use super::backtracking::marked;
use super::outcome::Outcome;
use super::words::{self, Spelling};
use crate::plan::byte_dfa::ByteDfa;
use crate::plan::byte_set::ByteSet;
use crate::plan::hash::{HashKey, PerfectHash};
use dfagen_theory::graph;
use dfagen_theory::id::{IdVec, Numbering};
use dfagen_theory::order::Order;
use dfagen_theory::{RuleId, StateId, Tag};

/// Fewer keywords than this cost less in the automaton.
const FEWEST_KEYWORDS: usize = 4;
const KEY_BYTES: usize = 16;
const CASE_BIT: u8 = 0x20;

/// The keywords of one mode.
pub(crate) struct Keywords {
    /// The tag of the rule that takes their words in the automaton.
    pub identifier: Tag,
    pub tags: Vec<Tag>,
    pub case: Case,
    pub hash: PerfectHash,
    /// One for each key of the hash. A word that is too long for its key is retried.
    pub outcomes: Vec<Outcome>,
}

/// How a word is made equal to its key.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Case {
    Exact,
    /// Its capitals become small letters.
    Lowered,
    /// All its bytes get the bit that tells small letters from capitals. That is quicker, and right
    /// if no word has a byte that it confuses with one of a keyword.
    BitSet,
}

/// A tag in which one rule wins outright, and another would without it.
#[derive(Clone, Copy)]
struct KeywordTag {
    identifier: Tag,
    outcome: Outcome,
}

/// Keywords that could share a hash: they have one runner-up, and treat case alike.
#[derive(Clone, Default)]
struct Family {
    tags: Vec<Tag>,
    words: usize,
}

/// The keywords of each mode that has enough of them.
pub(super) fn choose(source: &ScanSource, dfa: &ByteDfa, starts: &[StateId]) -> Vec<Keywords> {
    let scanner = source.scanner;
    let mut tag_of: IdVec<RuleId, Option<Tag>> = IdVec::filled(None, source.rules.len());
    for tag in scanner.lists.ids() {
        if let Some(rule) = scanner.outright_winner(tag) {
            tag_of[rule] = Some(tag);
        }
    }
    let keyword_tag = |tag: Tag| {
        let rule = &source.rules[scanner.outright_winner(tag)?];
        Some(KeywordTag {
            identifier: tag_of[rule.runner_up?]?,
            outcome: rule.outcome,
        })
    };
    let candidates: IdVec<Tag, Option<KeywordTag>> = scanner.lists.ids().map(keyword_tag).collect();

    let mut all = Vec::new();
    if candidates.iter().any(Option::is_some) {
        for entries in starts.chunks(starts.len() / source.modes) {
            if let Some(keywords) = of_mode(dfa, &candidates, entries) {
                all.push(keywords);
            }
        }
    }
    all
}

/// The largest family of keywords in the mode that has these `entries`.
fn of_mode(
    dfa: &ByteDfa,
    candidates: &IdVec<Tag, Option<KeywordTag>>,
    entries: &[StateId],
) -> Option<Keywords> {
    let words = words_from_every_entry(dfa, candidates, entries);
    // For each runner-up, the family of exact words and that of words in any case.
    let mut families: IdVec<Tag, [Family; 2]> = IdVec::filled(Default::default(), words.len());
    for tag in words.ids() {
        let spellings = &words[tag];
        if spellings.is_empty() {
            continue;
        }
        let belongs = [is_exact(spellings), has_all_cases(spellings)];
        for (index, family) in families[candidates[tag]?.identifier].iter_mut().enumerate() {
            if belongs[index] {
                family.tags.push(tag);
                family.words += spellings.len();
            }
        }
    }
    let size = |tag: Tag| families[tag][0].words.max(families[tag][1].words);
    let mut identifier = Tag(0);
    for tag in families.ids() {
        if size(tag) >= size(identifier) {
            identifier = tag;
        }
    }
    let [exact, any_case] = &families[identifier];
    let ignores_case = any_case.words > exact.words;
    let tags = if ignores_case {
        &any_case.tags
    } else {
        &exact.tags
    };

    let case = if !ignores_case {
        Case::Exact
    } else if (case_twins(tags, &words) & bytes_in_words(dfa, identifier, tags)).is_empty() {
        Case::BitSet
    } else {
        Case::Lowered
    };

    let mut entries = Vec::new();
    for &tag in tags {
        for Spelling { text, .. } in &words[tag] {
            let fits = text.len() <= KEY_BYTES;
            let outcome = if fits {
                candidates[tag]?.outcome
            } else {
                Outcome::Retry
            };
            entries.push((key(text, case), outcome));
        }
    }
    entries.order_by(|(key, _)| *key);
    let mut keys = Vec::new();
    let mut outcomes = Vec::new();
    for (key, outcome) in entries {
        // Equal keys are the cases of one word, or long words that begin alike.
        if keys.last() != Some(&key) {
            keys.push(key);
            outcomes.push(outcome);
        }
    }
    if keys.len() < FEWEST_KEYWORDS {
        return None;
    }
    Some(Keywords {
        identifier,
        tags: tags.clone(),
        case,
        hash: PerfectHash::new(keys)?,
        outcomes,
    })
}

/// The bytes that differ only in the bit of case from one of `keywords` that is no letter.
fn case_twins(keywords: &[Tag], words: &IdVec<Tag, Vec<Spelling>>) -> ByteSet {
    let mut twins = ByteSet::EMPTY;
    for &tag in keywords {
        for spelling in &words[tag] {
            for &byte in &spelling.text {
                if !byte.is_ascii_alphabetic() {
                    twins.insert(byte ^ CASE_BIT);
                }
            }
        }
    }
    twins
}

/// The bytes of all the words that end in the tag `identifier` or in one of `keywords`.
fn bytes_in_words(dfa: &ByteDfa, identifier: Tag, keywords: &[Tag]) -> ByteSet {
    let mut ends = Vec::new();
    for state in dfa.tags.ids() {
        if dfa.tags[state].is_some_and(|tag| tag == identifier || keywords.contains(&tag)) {
            ends.push(state);
        }
    }
    let sources = graph::reversed(&dfa.successors());
    let is_in_word = marked(dfa, &graph::postorder(&sources, ends));
    let mut bytes = ByteSet::EMPTY;
    for next in dfa.transitions.items() {
        if is_in_word[next.to] {
            bytes = bytes | dfa.bytes[next.class];
        }
    }
    bytes
}

/// The words of each candidate. The hash does not know what came before a word, so a candidate
/// whose words depend on the entry gets none.
fn words_from_every_entry(
    dfa: &ByteDfa,
    candidates: &IdVec<Tag, Option<KeywordTag>>,
    entries: &[StateId],
) -> IdVec<Tag, Vec<Spelling>> {
    let is_wanted = candidates.iter().map(Option::is_some).collect();
    let mut words = words::of_tags(dfa, entries[0], &is_wanted);
    for &entry in entries {
        if entry == entries[0] {
            continue;
        }
        let others = words::of_tags(dfa, entry, &is_wanted);
        for tag in others.ids() {
            if words[tag] != others[tag] {
                words[tag].clear();
            }
        }
    }
    words
}

/// Whether each word comes in just one spelling.
fn is_exact(spellings: &[Spelling]) -> bool {
    spellings.iter().all(|spelling| spelling.either_case == 0)
}

/// Whether each word comes in all its cases, of which one with `n` letters has 2ⁿ.
fn has_all_cases(spellings: &[Spelling]) -> bool {
    const MAX_LETTERS: usize = 100;
    let cases_of = |letters: usize| 1u128 << letters.min(MAX_LETTERS);
    let mut words: Numbering<usize, Vec<u8>> = Numbering::new();
    let mut cases = vec![0; spellings.len()];
    for spelling in spellings {
        cases[words.id(spelling.text.to_ascii_lowercase())] += cases_of(spelling.either_case);
    }
    for (index, word) in words.values.iter().enumerate() {
        let letters = word
            .iter()
            .filter(|byte| byte.is_ascii_alphabetic())
            .count();
        if letters >= MAX_LETTERS || cases[index] != cases_of(letters) {
            return false;
        }
    }
    true
}

/// The key of a word, as `runtime/scan/word.rs` loads it.
fn key(text: &[u8], case: Case) -> HashKey {
    let mut bytes = [0; KEY_BYTES];
    let length = text.len().min(KEY_BYTES);
    bytes[..length].copy_from_slice(&text[..length]);
    for byte in &mut bytes[..length] {
        match case {
            Case::Exact => {}
            Case::Lowered => byte.make_ascii_lowercase(),
            Case::BitSet => *byte |= CASE_BIT,
        }
    }
    let both = u128::from_le_bytes(bytes);
    HashKey {
        words: [both as u64, (both >> 64) as u64],
        length: text.len() as u8,
    }
}
