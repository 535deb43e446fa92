//! Finding the states whose names look like typing mistakes.
//!
//! A state exists by being mentioned, so a misspelt name silently makes a new one. That state is
//! then on no edge, or is a dead end, or is never entered. The last two are fine in themselves, so
//! they are reported only if the state is on just one edge and its name is nearly that of another.

use super::states::{States, Uses};
use crate::spec::diagnostic::Diagnostic;
use crate::suggest;
use dfagen_theory::StateId;
use dfagen_theory::order::Order;
use std::cmp::Reverse;

/// Each suspect is compared with each other state, so there is a bound on both.
const MAX_COMPARED: usize = 300;

impl Uses {
    fn edges(&self) -> usize {
        self.leaving + self.entering
    }

    fn is_dead_end(&self) -> bool {
        self.leaving == 0 && !self.accepting
    }

    fn is_never_entered(&self) -> bool {
        self.entering == 0 && !self.start
    }

    fn is_suspect(&self) -> bool {
        !self.declared && (self.is_dead_end() || self.is_never_entered())
    }
}

impl States {
    /// An error for each state that looks misspelt.
    pub fn misspelt(&self) -> Vec<Diagnostic> {
        let mut connected = self.select(|uses| uses.edges() > 0);
        connected.truncate(MAX_COMPARED);
        let mut connected_names = Vec::new();
        for &state in &connected {
            connected_names.push(self.name(state));
        }
        // Of two similar names, the one that is used less, or else comes later, is the mistake.
        let mut suspects = self.select(Uses::is_suspect);
        suspects.order_by(|&state| (self.uses[state].edges(), Reverse(state)));
        suspects.truncate(MAX_COMPARED);

        let mut problems = Vec::new();
        // The names that have been suggested, and so are taken to be right.
        let mut trusted = Vec::new();
        for &state in &suspects {
            let name = self.name(state);
            let uses = &self.uses[state];
            let (fault, meant) = if uses.edges() == 0 {
                ("is on no edge", suggest::closest(name, &connected_names))
            } else if uses.edges() == 1
                && !trusted.contains(&name)
                && let Some(twin) = self.twin(state, &connected)
            {
                let fault = if uses.is_dead_end() {
                    "leads nowhere"
                } else {
                    "is never entered"
                };
                (fault, Some(twin))
            } else {
                continue;
            };
            let declare = format!("if it is meant, declare it with `state {name};`");
            let help = if let Some(meant) = meant {
                trusted.push(meant);
                format!("did you mean `{meant}`? Otherwise, {declare}")
            } else {
                format!("check its spelling; {declare}")
            };
            let message = format!("state `{name}` {fault}");
            problems.push(Diagnostic::name(uses.first, message).help(help));
        }
        problems
    }

    /// The name of the first of `others` that is nearly that of `state`.
    fn twin(&self, state: StateId, others: &[StateId]) -> Option<&str> {
        for &other in others {
            // If each of the two lacks the edges that the other has, shorter names are evidence
            // enough.
            let is_complement = if self.uses[state].is_dead_end() {
                self.uses[other].is_never_entered()
            } else {
                self.uses[other].is_dead_end()
            };
            let min_letters = if is_complement { 3 } else { 5 };
            if other != state && nearly_the_same(self.name(state), self.name(other), min_letters) {
                return Some(self.name(other));
            }
        }
        None
    }
}

/// Whether two names are one edit apart, and the longer has at least `min_letters`. Names that
/// differ only in their digits, or only in their last character, are a series and do not count:
/// `q1` and `q2`, or `seen_a` and `seen_b`.
fn nearly_the_same(a: &str, b: &str, min_letters: usize) -> bool {
    let letters = |name: &str| {
        let mut letters = String::new();
        for c in name.chars() {
            if c.is_alphabetic() {
                letters.push(c);
            }
        }
        letters
    };
    let (a_letters, b_letters) = (letters(a), letters(b));
    let mut a_without_last = a.chars();
    a_without_last.next_back();
    let in_series = a.len() == b.len() && b.starts_with(a_without_last.as_str());
    a_letters != b_letters
        && !in_series
        && a_letters.len().max(b_letters.len()) >= min_letters
        && suggest::distance(a, b) <= 1
}
