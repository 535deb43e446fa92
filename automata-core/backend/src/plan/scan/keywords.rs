//! Taking keywords out of the automaton.
//!
//! Source code is bound by mispredicted branches, and a tree of keywords has many. So the states in
//! which a keyword wins are given to its *host*, the rule for identifiers, with which they then
//! merge; and what the host matches is looked up in a perfect hash. Only ASCII is hashed. A
//! character beyond it that may be part of a keyword, as `ſ` is where case is ignored, is left to
//! the table.

use super::{Meaning, Outcome};
use crate::plan::bytes::ByteSet;
use crate::plan::hash::{Key, PerfectHash};
use crate::plan::machine::Machine;
use crate::plan::words::{self, Spelling};
use dfagen_theory::graph::{self, Successors};
use dfagen_theory::id::{Id, IdVec, Numbering};
use dfagen_theory::order::Order;
use dfagen_theory::{ClassId, Rows, Scanner, StateId, Tag, Transition};

/// Fewer keywords than this cost less in the automaton.
const FEWEST_KEYWORDS: usize = 4;
/// A rule with more words than this is a pattern, not a list.
const MOST_WORDS_OF_A_RULE: usize = 1000;

/// The keywords of one mode.
pub struct Keywords {
    pub host: Tag,
    tags: Vec<Tag>,
    pub ignores_case: bool,
    /// A word too long for its key has no outcome: the table must be asked.
    pub hash: PerfectHash<Option<Outcome>>,
}

/// Whether each word comes in just one spelling.
fn is_exact(spellings: &[Spelling]) -> bool {
    spellings.iter().all(|spelling| spelling.either_case == 0)
}

/// Whether each word comes in all its cases.
fn has_all_cases(spellings: &[Spelling]) -> bool {
    const MOST_LETTERS: usize = 100;
    let power = |count: usize| 1u128 << count.min(MOST_LETTERS);
    let (mut words, mut cases): (Numbering<usize, _>, _) =
        (Numbering::new(), vec![0; spellings.len()]);
    for spelling in spellings {
        cases[words.id(spelling.text.to_ascii_lowercase())] += power(spelling.either_case);
    }
    words.values.iter().zip(cases).all(|(text, cases)| {
        let letters = text
            .iter()
            .filter(|byte| byte.is_ascii_alphabetic())
            .count();
        letters < MOST_LETTERS && cases == power(letters)
    })
}

/// For each tag in which one rule wins outright: the tag of its host, and its outcome.
type Guests = IdVec<Tag, Option<(Tag, Outcome)>>;

pub(super) fn choose(
    scanner: &Scanner,
    machine: &Machine,
    meaning: &Meaning,
    starts: &[StateId],
) -> Vec<Keywords> {
    let rule_of = |tag: Tag| scanner.outright_winner(tag);
    let mut tag_of = IdVec::filled(None, meaning.hosts.len());
    for tag in scanner.lists.ids() {
        if let Some(rule) = rule_of(tag) {
            tag_of[rule] = Some(tag);
        }
    }
    let guest = |tag| {
        rule_of(tag).and_then(|rule| Some((tag_of[meaning.hosts[rule]?]?, meaning.outcomes[rule])))
    };
    let guests: Guests = scanner.lists.ids().map(guest).collect();
    if guests.iter().all(Option::is_none) {
        return Vec::new();
    }
    starts
        .chunks(starts.len() / meaning.modes)
        .filter_map(|entries| of_mode(machine, &guests, entries))
        .collect()
}

/// The largest family of keywords with one host and one way with case.
fn of_mode(machine: &Machine, guests: &Guests, entries: &[StateId]) -> Option<Keywords> {
    let words_from = |entry| {
        words::of_tags(machine, entry, MOST_WORDS_OF_A_RULE, &|tag| {
            guests[tag].is_some()
        })
    };
    let mut words = words_from(entries[0]);
    // The hash does not know what came before the word.
    for &entry in entries.iter().filter(|&&entry| entry != entries[0]) {
        for (tag, others) in words_from(entry).entries() {
            if words[tag] != *others {
                words[tag].clear();
            }
        }
    }
    let mut families = IdVec::filled([Vec::new(), Vec::new()], guests.len());
    for (tag, spellings) in words
        .entries()
        .filter(|(_, spellings)| !spellings.is_empty())
    {
        let [exact, folded] = &mut families[guests[tag]?.0];
        exact.extend(is_exact(spellings).then_some(tag));
        folded.extend(has_all_cases(spellings).then_some(tag));
    }
    let size = |tags: &[Tag]| tags.iter().map(|&tag| words[tag].len()).sum::<usize>();
    let (host, [exact, folded]) = families
        .entries()
        .max_by_key(|(_, [exact, folded])| size(exact).max(size(folded)))?;
    let ignores_case = size(folded) > size(exact);
    let tags = if ignores_case { folded } else { exact }.clone();

    let mut keys = Vec::new();
    for &tag in &tags {
        for Spelling { text, .. } in &words[tag] {
            keys.push((
                key(text, ignores_case),
                (text.len() <= 16).then_some(guests[tag]?.1),
            ));
        }
    }
    keys.order();
    keys.dedup();
    if keys.len() < FEWEST_KEYWORDS {
        return None;
    }
    Some(Keywords {
        host,
        tags,
        ignores_case,
        hash: PerfectHash::new(&keys)?,
    })
}

/// As the generated `word` function loads it.
fn key(text: &[u8], ignores_case: bool) -> Key {
    let mut bytes = [0; 16];
    for (to, &byte) in bytes.iter_mut().zip(text) {
        *to = if ignores_case {
            byte.to_ascii_lowercase()
        } else {
            byte
        };
    }
    let both = u128::from_le_bytes(bytes);
    Key {
        words: [both as u64, (both >> 64) as u64],
        length: text.len() as u8,
    }
}

/// For each state, whether it can reach one with a `wanted` tag.
fn leads_to(machine: &Machine, wanted: &dyn Fn(Tag) -> bool) -> IdVec<StateId, bool> {
    let sources: Successors<StateId> = graph::reversed(&machine.successors());
    let mut leads = IdVec::filled(false, machine.state_count());
    for state in graph::postorder(
        &sources,
        machine
            .tags
            .ids()
            .filter(|&state| machine.tags[state].is_some_and(wanted)),
    ) {
        leads[state] = true;
    }
    leads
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
        family
            .tags
            .iter()
            .for_each(|&tag| host_of[tag] = Some(family.host));
    }
    let leads = leads_to(&machine, &|tag| host_of[tag].is_some());
    let is_odd = |next: &Transition| {
        leads[next.to] && (machine.bytes[next.class] & ByteSet::ASCII).is_empty()
    };
    let mut odd: Vec<ClassId> = machine
        .transitions
        .items()
        .iter()
        .filter(|next| is_odd(next))
        .map(|next| next.class)
        .collect();
    odd.order();
    odd.dedup();

    let mut tags: IdVec<StateId, _> = machine
        .tags
        .iter()
        .map(|tag| tag.map(|tag| host_of[tag].unwrap_or(tag)))
        .collect();
    let give_up = tags.push(Some(Tag::new(scanner.lists.len())));
    let mut transitions = Rows::new();
    for state in machine.tags.ids() {
        let mut row = machine.transitions[state].to_vec();
        // The host's own states give up as well, or they would not merge with those of keywords.
        if leads[state]
            || keywords
                .iter()
                .any(|family| tags[state] == Some(family.host))
        {
            row.retain(|next| !odd.contains(&next.class));
            row.extend(odd.iter().map(|&class| Transition { class, to: give_up }));
            row.order_by(|next| next.class);
        }
        transitions.push_row(&row);
    }
    transitions.end_row();
    (machine.transitions, machine.tags) = (transitions, tags);
    machine.minimize(&scanner.dfa, starts)
}
