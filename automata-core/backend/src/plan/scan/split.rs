//! Taking keywords out of the automaton.
//!
//! Each state in which a keyword wins is given to the runner-up there. Minimization then merges the
//! whole tree of keywords with that rule's states.
//!
//! Only ASCII is hashed. A character beyond it that may be part of a keyword, as `ſ` is where case
//! is ignored, makes the scan retry with the table.

use super::ScanSource;
use super::backtracking::marked;
use super::keywords::{self, Keywords};
use super::outcome::Outcome;
use crate::plan::byte_dfa::ByteDfa;
use crate::plan::byte_set::ByteSet;
use dfagen_theory::graph;
use dfagen_theory::id::{Id, IdVec};
use dfagen_theory::order::Order;
use dfagen_theory::{ClassId, Rows, Scanner, StateId, Tag, Transition};

/// The keywords of a scan, and its automaton without them.
pub(crate) struct KeywordSplit {
    /// One for each mode that has enough.
    pub families: Vec<Keywords>,
    /// Its tags are those of the scanner, and one more where the scan retries.
    pub dfa: ByteDfa,
    /// What has become of the starts of the scan.
    pub starts: Vec<StateId>,
    retry: Tag,
}

impl KeywordSplit {
    pub(super) fn new(source: &ScanSource, whole: &ByteDfa, starts: &[StateId]) -> Option<Self> {
        let families = keywords::choose(source, whole, starts);
        if families.is_empty() {
            return None;
        }
        let (dfa, starts) = remove(source.scanner, whole, &families, starts);
        Some(Self {
            families,
            dfa,
            starts,
            retry: Tag::new(source.scanner.lists.len()),
        })
    }

    /// The index of the keywords that a match in `state` may be one of.
    pub fn family_of(&self, state: StateId) -> Option<usize> {
        let tag = self.dfa.tags[state]?;
        let mut families = self.families.iter();
        families.position(|family| family.identifier == tag)
    }

    /// Whether `state` follows a symbol that the hash does not know.
    pub fn retries(&self, state: StateId) -> bool {
        self.dfa.tags[state] == Some(self.retry)
    }

    /// Whether some word is beyond the hash, and is left to the table.
    pub fn can_retry(&self) -> bool {
        let has_long_keyword = |family: &Keywords| family.outcomes.contains(&Outcome::Retry);
        self.dfa.tags.contains(&Some(self.retry)) || self.families.iter().any(has_long_keyword)
    }

    /// Whether a tag of the whole automaton is left to the hash.
    pub fn is_keyword(&self, tag: Tag) -> bool {
        self.families
            .iter()
            .any(|family| family.tags.contains(&tag))
    }
}

/// The DFA in which runners-up take the words of `keywords`, and its entries for `starts`.
fn remove(
    scanner: &Scanner,
    whole: &ByteDfa,
    keywords: &[Keywords],
    starts: &[StateId],
) -> (ByteDfa, Vec<StateId>) {
    let mut dfa = whole.split_at_ascii();
    let mut identifier_of: IdVec<Tag, Option<Tag>> = IdVec::filled(None, scanner.lists.len());
    for family in keywords {
        for &tag in &family.tags {
            identifier_of[tag] = Some(family.identifier);
        }
    }
    let mut keyword_states = Vec::new();
    for state in dfa.tags.ids() {
        if let Some(identifier) = dfa.tags[state].and_then(|tag| identifier_of[tag]) {
            dfa.tags[state] = Some(identifier);
            keyword_states.push(state);
        }
    }
    let sources = graph::reversed(&dfa.successors());
    let leads_to_keyword = marked(&dfa, &graph::postorder(&sources, keyword_states));

    // The classes beyond ASCII that can be part of a keyword all lead to a new state that retries.
    let mut unhashed: Vec<ClassId> = Vec::new();
    for next in dfa.transitions.items() {
        let is_ascii = !(dfa.bytes[next.class] & ByteSet::ASCII).is_empty();
        if leads_to_keyword[next.to] && !is_ascii && !unhashed.contains(&next.class) {
            unhashed.push(next.class);
        }
    }
    let retry = StateId::new(dfa.state_count());
    let mut transitions = Rows::new();
    for state in dfa.tags.ids() {
        let mut row = dfa.transitions[state].to_vec();
        // The states of identifiers retry as well, or they would not merge with those of keywords.
        let is_identifier = |family: &Keywords| dfa.tags[state] == Some(family.identifier);
        if leads_to_keyword[state] || keywords.iter().any(is_identifier) {
            row.retain(|next| !unhashed.contains(&next.class));
            for &class in &unhashed {
                row.push(Transition { class, to: retry });
            }
            row.order_by(|next| next.class);
        }
        transitions.push_row(&row);
    }
    transitions.end_row();
    dfa.transitions = transitions;
    dfa.tags.push(Some(Tag::new(scanner.lists.len())));
    dfa.minimize(&scanner.dfa, starts)
}
