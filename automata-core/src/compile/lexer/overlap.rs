//! Finding each `token` that loses words to an earlier, wider rule.
//!
//! A narrow rule before a wide one is how exceptions are written. The other order is usually a
//! slip: after `[a-z0-9]+`, the rule `-?[0-9]+` gets `-1` but not `1`.
//!
//! The wider of two rules is the one with more words of the lengths at which it takes some from the
//! other. Other lengths do not count, so `[a-z]+` is narrower than a last rule for any one
//! character. Words are judged as if they stood between spaces, so an anchor acts as a guard does.
//!
//! The cost is one count of the words of each mode in which rules overlap.

use super::lint::is_of_lexer;
use super::values::are_alike;
use dfagen_syntax::spec::lexer::{Lexer, ModeId, WrittenRule};
use dfagen_theory::id::{IdVec, Numbering};
use dfagen_theory::order::Order;
use dfagen_theory::{Candidate, GroupId, Neighbor, RuleId, Tag, UnprioritizedScanner, Word};

/// What is taken to stand on each side of a word.
const SPACE: Neighbor = Neighbor::Other;

/// The counts are rounded, so a rule must have more than this many times the other's words.
const MARGIN: f64 = 1.000_001;

/// Two rules that match one word, which the earlier takes.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Overlap {
    pub later: RuleId,
    pub earlier: RuleId,
}

impl Overlap {
    /// A shortest word that the later rule loses to the earlier.
    pub fn example(self, lexer: &Lexer, scanner: &UnprioritizedScanner) -> Option<Word> {
        let group = GroupId(lexer.rules[self.later].mode.0);
        scanner.example_after(group, SPACE, &|list| overlaps_in(list).contains(&self))
    }
}

/// One overlap with a wider rule for each rule that `is_checked` and has one, in their order.
pub(super) fn doubtful_overlaps(
    lexer: &Lexer,
    scanner: &UnprioritizedScanner,
    is_checked: &IdVec<RuleId, bool>,
) -> Vec<Overlap> {
    let mut suspects: IdVec<Tag, Vec<Overlap>> = IdVec::new();
    let mut has_suspects = IdVec::filled(false, lexer.modes.len());
    for list in scanner.matches() {
        let mut overlaps = overlaps_in(list);
        overlaps.retain(|&overlap| {
            is_of_lexer(lexer, overlap.later)
                && is_checked[overlap.later]
                && matters(&lexer.rules[overlap.earlier], &lexer.rules[overlap.later])
        });
        if let Some(overlap) = overlaps.first() {
            has_suspects[lexer.rules[overlap.later].mode] = true;
        }
        suspects.push(overlaps);
    }
    let mut doubtful = Vec::new();
    for mode in lexer.modes.ids() {
        if has_suspects[mode] {
            doubtful.extend(with_wider_rule(lexer, scanner, mode, &suspects));
        }
    }
    doubtful.order();
    doubtful.dedup_by_key(|overlap| overlap.later);
    doubtful
}

/// The overlaps on a word that the rules of `list` match. The first without a guard takes it.
fn overlaps_in(list: &[Candidate]) -> Vec<Overlap> {
    let mut overlaps = Vec::new();
    let mut taker = None;
    for candidate in list.iter().filter(|one| one.after.contains(SPACE)) {
        let later = candidate.rule;
        match taker {
            Some(earlier) => overlaps.push(Overlap { later, earlier }),
            None if candidate.guarded => {}
            None => taker = Some(candidate.rule),
        }
    }
    overlaps
}

/// Whether it could surprise the author that `earlier` takes a word from `later`.
fn matters(earlier: &WrittenRule, later: &WrittenRule) -> bool {
    let is_meant = earlier.is_literal || earlier.allows_overlap;
    !is_meant && later.kind.is_some() && !have_same_effect(earlier, later)
}

fn have_same_effect(first: &WrittenRule, second: &WrittenRule) -> bool {
    let mut actions = first.actions.iter().zip(&second.actions);
    first.kind == second.kind
        && first.actions.len() == second.actions.len()
        && actions.all(|(one, other)| one.is_same_as(other))
        && are_alike(first.conversion.as_ref(), second.conversion.as_ref())
}

/// Those of the `suspects` in `mode` whose earlier rule is the wider.
fn with_wider_rule(
    lexer: &Lexer,
    scanner: &UnprioritizedScanner,
    mode: ModeId,
    suspects: &IdVec<Tag, Vec<Overlap>>,
) -> Vec<Overlap> {
    let mut overlaps: Numbering<usize, Overlap> = Numbering::new();
    // For each overlap, how many more words its earlier rule has than its later one.
    let mut surplus: Vec<f64> = Vec::new();
    for counts in scanner.0.count_words(GroupId(mode.0), SPACE) {
        let mut words_of: IdVec<RuleId, f64> = IdVec::filled(0.0, lexer.rules.len());
        let mut at_this_length = Vec::new();
        for (tag, count) in counts {
            for candidate in &scanner.0.lists[tag] {
                if candidate.after.contains(SPACE) {
                    words_of[candidate.rule] += count;
                }
            }
            for &overlap in &suspects[tag] {
                at_this_length.push(overlaps.id(overlap));
            }
        }
        at_this_length.order();
        at_this_length.dedup();
        surplus.resize(overlaps.values.len(), 0.0);
        for index in at_this_length {
            let Overlap { later, earlier } = overlaps.values[index];
            surplus[index] += words_of[earlier] - words_of[later] * MARGIN;
        }
    }
    let mut doubtful = Vec::new();
    for (index, &overlap) in overlaps.values.entries() {
        if surplus[index] > 0.0 {
            doubtful.push(overlap);
        }
    }
    doubtful
}
