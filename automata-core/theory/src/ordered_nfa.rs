//! Thompson's construction where the order of edges counts.
//!
//! The edges of a state are in the order in which a match tries them. A path is not tried again
//! from a state that an earlier one has reached at the same position. So where a repetition can
//! match the empty word, the very shape of its loop decides what comes first. The shapes here give
//! the answers of the `regex` crate.

use crate::context::Context;
use crate::epsilon_nfa::{EpsilonNfa, NfaBuilder, NfaLabel};
use crate::id::{IdVec, StateId, id};
use crate::limits::{Limits, TooLarge};
use crate::pattern::{Pattern, Repetition};
use crate::symbol::Domain;
use crate::thompson::Construction;

id! {
    /// A group whose text is wanted.
    pub CaptureId
}
id! {
    /// The start or the end of such a group.
    pub Bound
}

impl CaptureId {
    /// Its start and its end.
    pub fn bounds(self) -> [Bound; 2] {
        [Bound(2 * self.0), Bound(2 * self.0 + 1)]
    }
}

/// An ε-NFA with assertions, for one pattern.
pub struct OrderedNfa {
    pub(crate) pattern: Pattern,
    pub(crate) nfa: EpsilonNfa,
    /// The bound that each state marks. Only an ε-move leads to such a state.
    pub(crate) marks: IdVec<StateId, Option<Bound>>,
    pub(crate) context: Context,
    pub(crate) limits: Limits,
}

impl OrderedNfa {
    /// Builds it from a pattern, if that is within the limits.
    #[allow(clippy::missing_errors_doc)]
    pub fn new(pattern: &Pattern, domain: Domain, limits: Limits) -> Result<Self, TooLarge> {
        let (mut construction, context) = Construction::new(&[pattern], domain, limits)?;
        construction.keeps_order = true;
        let nfa = construction.build(&[pattern])?;
        let mut marks = IdVec::filled(None, nfa.state_count());
        for &(state, bound) in &construction.marks {
            marks[state] = Some(bound);
        }
        Ok(Self {
            pattern: pattern.clone(),
            nfa,
            marks,
            context,
            limits,
        })
    }
}

impl Construction {
    pub(crate) fn connect_capture(
        &mut self,
        nfa: &mut NfaBuilder,
        (capture, inner): (CaptureId, &Pattern),
        from: StateId,
        to: StateId,
    ) -> Result<(), TooLarge> {
        let (opened, matched, closed) = (nfa.add_state(), nfa.add_state(), nfa.add_state());
        let [start, end] = capture.bounds();
        self.marks.push((opened, start));
        self.marks.push((closed, end));
        nfa.add_edge(from, NfaLabel::Epsilon, opened);
        nfa.add_edge(matched, NfaLabel::Epsilon, closed);
        nfa.add_edge(closed, NfaLabel::Epsilon, to);
        self.connect(nfa, inner, opened, matched)
    }

    pub(crate) fn connect_repeat_in_order(
        &mut self,
        nfa: &mut NfaBuilder,
        repetition: &Repetition,
        mut from: StateId,
        to: StateId,
    ) -> Result<(), TooLarge> {
        let &Repetition {
            ref inner,
            min,
            max,
            is_lazy,
        } = repetition;
        // At `state` a match goes on to the next round or leaves.
        let fork = |nfa: &mut NfaBuilder, state: StateId, round: StateId| {
            for next in if is_lazy { [to, round] } else { [round, to] } {
                nfa.add_edge(state, NfaLabel::Epsilon, next);
            }
        };
        for count in 0..max.unwrap_or(min.saturating_sub(1)) {
            if count >= min {
                let round = nfa.add_state();
                fork(nfa, from, round);
                from = round;
            }
            let next = nfa.add_state();
            self.connect(nfa, inner, from, next)?;
            from = next;
        }
        if max.is_some() {
            nfa.add_edge(from, NfaLabel::Epsilon, to);
            return Ok(());
        }

        let (round, again) = (nfa.add_state(), nfa.add_state());
        fork(nfa, again, round);
        if min > 0 {
            nfa.add_edge(from, NfaLabel::Epsilon, round);
        } else if inner.may_be_empty() {
            // If this began at `again`, an empty round could not get back there to leave.
            fork(nfa, from, round);
        } else {
            nfa.add_edge(from, NfaLabel::Epsilon, again);
        }
        self.connect(nfa, inner, round, again)
    }
}
