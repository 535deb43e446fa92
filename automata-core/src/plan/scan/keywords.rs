//! Taking keywords out of the automaton.
//!
//! Source code is bound by mispredicted branches, and a tree of keywords has many. So the states in
//! which a keyword wins are given to its *host*, the rule for identifiers, with which they then
//! merge; and what the host matches is looked up in a perfect hash. Only ASCII is hashed. A character
//! beyond it that may be part of a keyword, as `ſ` is where case is ignored, is left to the table.

use super::{Meaning, Outcome};
use crate::automata::graph::{self, Successors};
use crate::automata::id::{Id, IdVec};
use crate::automata::{ClassId, Rows, Scanner, StateId, Tag, Transition};
use crate::plan::bytes::ByteSet;
use crate::plan::hash::{Key, PerfectHash};
use crate::plan::machine::Machine;
use crate::plan::words::{self, Spelling};
use std::collections::BTreeMap;

/// Fewer keywords than this cost less in the automaton.
const FEWEST_KEYWORDS: usize = 4;
/// A rule with more words than this is a pattern, not a list.
const MOST_WORDS_OF_A_RULE: usize = 1000;
const CASE_BIT: u8 = 0x20;

/// The keywords of one mode.
pub(crate) struct Keywords {
    pub host: Tag,
    tags: Vec<Tag>,
    pub ignores_case: bool,
    /// A word too long for its key has no outcome: the table must be asked.
    pub hash: PerfectHash<Option<Outcome>>,
}

/// The words of one rule. If they ignore case, each stands for all its cases.
#[derive(PartialEq)]
struct Words {
    texts: Vec<Vec<u8>>,
    is_exact: bool,
    ignores_case: bool,
}

impl Words {
    fn new(spellings: &[Spelling]) -> Self {
        let mut cases: BTreeMap<Vec<u8>, u128> = BTreeMap::new();
        let power = |count: usize| 1u128 << count.min(100);
        for spelling in spellings {
            *cases.entry(spelling.text.to_ascii_lowercase()).or_default() += power(spelling.either_case);
        }
        let letters = |text: &[u8]| text.iter().filter(|byte| byte.is_ascii_alphabetic()).count();
        let ignores_case = cases.iter().all(|(text, &count)| letters(text) < 100 && count == power(letters(text)));
        let is_exact = spellings.iter().all(|spelling| spelling.either_case == 0);
        let mut texts: Vec<_> = spellings.iter().map(|spelling| spelling.text.clone()).collect();
        texts.sort();
        Self { texts, is_exact, ignores_case }
    }
}

pub(super) fn choose(scanner: &Scanner, machine: &Machine, meaning: &Meaning, starts: &[StateId]) -> Vec<Keywords> {
    let rule_of = |tag: Tag| match scanner.lists[tag][..] {
        [only] if only.is_certain() => Some(only.rule),
        _ => None,
    };
    let mut tag_of = IdVec::filled(None, meaning.hosts.len());
    for (tag, rule) in scanner.lists.ids().filter_map(|tag| Some((tag, rule_of(tag)?))) {
        tag_of[rule] = Some(tag);
    }
    let host_of = |tag| tag_of[meaning.hosts[rule_of(tag)?]?];
    if scanner.lists.ids().all(|tag| host_of(tag).is_none()) {
        return Vec::new();
    }
    let of_mode = |entries: &[StateId]| {
        let mut entries = entries.to_vec();
        entries.sort_unstable();
        entries.dedup();
        let words_from = |&entry: &StateId| -> BTreeMap<Tag, Words> {
            let found = words::of_tags(machine, entry, MOST_WORDS_OF_A_RULE, &|tag| host_of(tag).is_some());
            found.into_iter().map(|(tag, spellings)| (tag, Words::new(&spellings))).collect()
        };
        // The hash does not know what came before the word.
        let mut all: Vec<_> = entries.iter().map(words_from).collect();
        let mut common = all.pop()?;
        common.retain(|tag, words| all.iter().all(|other| other.get(tag) == Some(words)));

        let mut families: BTreeMap<(Tag, bool), Vec<Tag>> = BTreeMap::new();
        for (&tag, words) in &common {
            for (_, ignores_case) in
                [(words.is_exact, false), (words.ignores_case, true)].into_iter().filter(|way| way.0)
            {
                families.entry((host_of(tag)?, ignores_case)).or_default().push(tag);
            }
        }
        let size = |tags: &[Tag]| tags.iter().map(|tag| common[tag].texts.len()).sum::<usize>();
        let ((host, ignores_case), tags) = families.into_iter().rev().max_by_key(|(_, tags)| size(tags))?;
        let texts = || tags.iter().flat_map(|tag| &common[tag].texts);
        if size(&tags) < FEWEST_KEYWORDS || (ignores_case && folding_confuses(machine, host, texts().flatten())) {
            return None;
        }
        let mut keys = BTreeMap::new();
        for &tag in &tags {
            let outcome = meaning.outcomes[rule_of(tag)?];
            let entry = |text: &Vec<u8>| (key(text, ignores_case), (text.len() <= 16).then_some(outcome));
            keys.extend(common[&tag].texts.iter().map(entry));
        }
        let hash = PerfectHash::new(&keys.into_iter().collect::<Vec<_>>())?;
        Some(Keywords { host, tags, ignores_case, hash })
    };
    starts.chunks(starts.len() / meaning.modes).filter_map(of_mode).collect()
}

/// As the generated `word` function loads it.
fn key(text: &[u8], ignores_case: bool) -> Key {
    let mut bytes = [0; 16];
    for (to, &byte) in bytes.iter_mut().zip(text) {
        *to = if ignores_case { byte | CASE_BIT } else { byte };
    }
    let both = u128::from_le_bytes(bytes);
    Key { words: [both as u64, (both >> 64) as u64], length: text.len() as u8 }
}

/// For each state, whether it can reach one with a `wanted` tag.
fn leads_to(machine: &Machine, wanted: &dyn Fn(Tag) -> bool) -> IdVec<StateId, bool> {
    let sources: Successors<StateId> = graph::reversed(&machine.successors());
    let mut leads = IdVec::filled(false, machine.state_count());
    for state in graph::postorder(&sources, machine.tags.ids().filter(|&state| machine.tags[state].is_some_and(wanted)))
    {
        leads[state] = true;
    }
    leads
}

/// Folding sets one bit in every byte, so it also makes a digit or a mark equal to some other byte.
/// That is harmless unless a word of the host, or another keyword, can hold that byte.
fn folding_confuses<'a>(machine: &Machine, host: Tag, bytes: impl Iterator<Item = &'a u8>) -> bool {
    let in_keywords: ByteSet = bytes.copied().collect();
    let leads = leads_to(machine, &|tag| tag == host);
    let moves = machine.transitions.items().iter().filter(|next| leads[next.to]);
    let possible = moves.fold(in_keywords, |set, next| set | machine.bytes[next.class]);
    in_keywords.iter().any(|byte| !byte.is_ascii_alphabetic() && possible.contains(byte ^ CASE_BIT))
}

/// The machine in which hosts take the words of their keywords, and its entries for `starts`.
pub(super) fn remove(
    scanner: &Scanner,
    machine: &Machine,
    keywords: &[Keywords],
    starts: &[StateId],
) -> (Machine, Vec<StateId>) {
    let mut machine = machine.split_at_ascii();
    let mut host_of = IdVec::filled(None, scanner.lists.len());
    for family in keywords {
        family.tags.iter().for_each(|&tag| host_of[tag] = Some(family.host));
    }
    let leads = leads_to(&machine, &|tag| host_of[tag].is_some());
    let is_odd = |next: &Transition| leads[next.to] && (machine.bytes[next.class] & ByteSet::ASCII).is_empty();
    let mut odd: Vec<ClassId> =
        machine.transitions.items().iter().filter(|next| is_odd(next)).map(|next| next.class).collect();
    odd.sort_unstable();
    odd.dedup();

    let mut tags: IdVec<StateId, _> =
        machine.tags.iter().map(|tag| tag.map(|tag| host_of[tag].unwrap_or(tag))).collect();
    let give_up = tags.push(Some(Tag::new(scanner.lists.len())));
    let mut transitions = Rows::new();
    for state in machine.tags.ids() {
        let mut row = machine.transitions[state].to_vec();
        // The host's own states give up as well, or they would not merge with those of keywords.
        if leads[state] || keywords.iter().any(|family| tags[state] == Some(family.host)) {
            row.retain(|next| !odd.contains(&next.class));
            row.extend(odd.iter().map(|&class| Transition { class, to: give_up }));
            row.sort_by_key(|next| next.class);
        }
        transitions.push_row(&row);
    }
    transitions.end_row();
    (machine.transitions, machine.tags) = (transitions, tags);
    machine.minimize(&scanner.dfa, starts)
}
