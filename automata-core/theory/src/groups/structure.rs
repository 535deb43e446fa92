//! What the shape of a pattern tells of its groups.
//!
//! Bounds that stand in one sequence are passed together. Where all that lies between two has a
//! fixed length, one gives the other. In `([a-z]+)=([0-9]{2})` the first group starts with the
//! match, and the three other bounds lie 3, 2 and 0 bytes before its end.

use super::{Bound, BoundSource, CaptureId, RegisterId};
use crate::id::{Id, IdVec};
use crate::pattern::{Operator, Pattern};
use crate::symbol::{Domain, Symbol};

impl Pattern {
    /// The groups that take part in every match.
    #[doc(hidden)]
    pub fn certain_captures(&self) -> Vec<CaptureId> {
        let mut certain = Vec::new();
        match self.shape() {
            _ if !self.has_captures() => {}
            Operator::Capture(capture, inner) => {
                certain = inner.certain_captures();
                certain.push(*capture);
            }
            Operator::Sequence(parts) => {
                for part in parts {
                    certain.append(&mut part.certain_captures());
                }
            }
            Operator::Union(choices) => {
                certain = choices[0].certain_captures();
                for choice in &choices[1..] {
                    let in_choice = choice.certain_captures();
                    certain.retain(|capture| in_choice.contains(capture));
                }
            }
            Operator::Repeat(repetition) if repetition.min > 0 => {
                certain = repetition.inner.certain_captures();
            }
            _ => {}
        }
        certain
    }

    /// The groups that it holds.
    #[doc(hidden)]
    pub fn captures(&self) -> Vec<CaptureId> {
        let mut captures = Vec::new();
        for part in Self::parts(&[self]) {
            if let Operator::Capture(capture, _) = part.shape() {
                captures.push(*capture);
            }
        }
        captures
    }

    /// How many groups take part in a match, if the shape makes that the same for all.
    #[doc(hidden)]
    pub fn captures_in_each_match(&self) -> Option<usize> {
        match self.shape() {
            _ if !self.has_captures() => Some(0),
            Operator::Capture(_, inner) => Some(1 + inner.captures_in_each_match()?),
            Operator::Sequence(parts) => parts.iter().map(Self::captures_in_each_match).sum(),
            Operator::Union(choices) => common_value(choices, &Self::captures_in_each_match),
            Operator::Repeat(repetition) if repetition.min > 0 => {
                repetition.inner.captures_in_each_match()
            }
            _ => None,
        }
    }

    /// The length of all its words in bytes, if that is plainly the same.
    fn fixed_length(&self, domain: Domain) -> Option<usize> {
        let width = |symbol: Symbol| match symbol.0 {
            _ if domain != Domain::Text => 1,
            0..0x80 => 1,
            0x80..0x800 => 2,
            0x800..0x1_0000 => 3,
            _ => 4,
        };
        let length_of = |part: &Self| part.fixed_length(domain);
        match self.shape() {
            Operator::Any => (domain != Domain::Text).then_some(1),
            Operator::Symbols(set) => {
                let shortest = width(set.ranges().first()?.0);
                (width(set.ranges().last()?.1) == shortest).then_some(shortest)
            }
            Operator::Word(word) => Some(word.iter().map(|&symbol| width(symbol)).sum()),
            Operator::Look(_) => Some(0),
            Operator::Capture(_, inner) => length_of(inner),
            Operator::Sequence(parts) => parts.iter().map(length_of).sum(),
            Operator::Union(choices) => common_value(choices, &length_of),
            Operator::Repeat(repetition) if repetition.max == Some(repetition.min) => {
                Some(length_of(&repetition.inner)? * repetition.min as usize)
            }
            _ => None,
        }
    }
}

fn common_value(choices: &[Pattern], value: &dyn Fn(&Pattern) -> Option<usize>) -> Option<usize> {
    let first = value(choices.first()?);
    let is_common = choices[1..].iter().all(|choice| value(choice) == first);
    first.filter(|_| is_common)
}

/// A member of a sequence whose groups and inner sequences are taken apart.
enum Member {
    Bound(Bound),
    /// Anything else, with its length if that is fixed.
    Part(Option<usize>),
}

/// Adds the members of `pattern` to `members`, and the sequences under its unions and repetitions
/// to `nested`.
fn take_apart(
    pattern: &Pattern,
    domain: Domain,
    members: &mut Vec<Member>,
    nested: &mut Vec<Pattern>,
) {
    match pattern.shape() {
        _ if !pattern.has_captures() => {}
        Operator::Capture(capture, inner) => {
            let [start, end] = capture.bounds();
            members.push(Member::Bound(start));
            take_apart(inner, domain, members, nested);
            members.push(Member::Bound(end));
            return;
        }
        Operator::Sequence(parts) => {
            for part in parts {
                take_apart(part, domain, members, nested);
            }
            return;
        }
        Operator::Union(choices) => nested.extend_from_slice(choices),
        Operator::Repeat(repetition) => nested.push(repetition.inner.clone()),
        _ => {}
    }
    members.push(Member::Part(pattern.fixed_length(domain)));
}

/// The source of each bound of so many `captures`, and the bounds that need a register. The
/// register of each has its index among those.
pub(super) fn sources(
    pattern: &Pattern,
    captures: usize,
    domain: Domain,
) -> (IdVec<Bound, BoundSource>, Vec<Bound>) {
    let mut patterns = vec![pattern.clone()];
    let mut sequences = Vec::new();
    let mut occurrences: IdVec<Bound, usize> = IdVec::filled(0, 2 * captures);
    while let Some(pattern) = patterns.get(sequences.len()).cloned() {
        let mut members = Vec::new();
        take_apart(&pattern, domain, &mut members, &mut patterns);
        for member in &members {
            if let Member::Bound(bound) = *member {
                occurrences[bound] += 1;
            }
        }
        sequences.push(members);
    }

    let mut sources = IdVec::filled(BoundSource::Absent, 2 * captures);
    let mut distance = 0;
    for member in sequences[0].iter().rev() {
        match *member {
            Member::Bound(bound) if occurrences[bound] > 1 => {}
            Member::Bound(bound) => sources[bound] = BoundSource::BeforeEnd(distance),
            Member::Part(Some(length)) => distance += length,
            Member::Part(None) => break,
        }
    }

    let mut tracked = Vec::new();
    for (index, members) in sequences.iter().enumerate() {
        // Where the present member starts, as far as that is known.
        let mut here = (index == 0).then_some(BoundSource::AfterStart(0));
        for member in members {
            match (member, here) {
                (&Member::Part(length), _) => here = moved(here, length),
                (&Member::Bound(bound), _) if sources[bound] != BoundSource::Absent => {}
                (&Member::Bound(bound), Some(known)) if occurrences[bound] == 1 => {
                    sources[bound] = known;
                }
                (&Member::Bound(bound), _) => {
                    sources[bound] = BoundSource::AfterRegister(RegisterId::new(tracked.len()), 0);
                    tracked.push(bound);
                    // A bound that stands in several places may have been set by another.
                    if occurrences[bound] == 1 {
                        here = Some(sources[bound]);
                    }
                }
            }
        }
    }
    (sources, tracked)
}

fn moved(source: Option<BoundSource>, length: Option<usize>) -> Option<BoundSource> {
    match source? {
        BoundSource::AfterStart(distance) => Some(BoundSource::AfterStart(distance + length?)),
        BoundSource::AfterRegister(register, distance) => {
            Some(BoundSource::AfterRegister(register, distance + length?))
        }
        BoundSource::Absent | BoundSource::BeforeEnd(_) => None,
    }
}
