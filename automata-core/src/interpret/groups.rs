//! The groups of a match, read off the tagged automaton itself.

use super::longest::{after, before, first_character};
use dfagen_theory::groups::{BoundSource, Groups, OperationsId, RegisterId, TaggedDfa};
use dfagen_theory::id::IdVec;
use dfagen_theory::{Domain, Symbol};
use std::ops::Range;

type Registers = IdVec<RegisterId, Option<usize>>;

/// The place of each of the `groups` in the match at `span`, if it takes part.
pub(super) fn resolve(
    groups: &Groups,
    input: &[u8],
    span: &Range<usize>,
) -> Vec<Option<Range<usize>>> {
    let registers = groups
        .automaton
        .as_ref()
        .and_then(|dfa| run(dfa, input, span));
    let position = |source: BoundSource| match source {
        BoundSource::Absent => None,
        BoundSource::AfterStart(distance) => Some(span.start + distance),
        BoundSource::BeforeEnd(distance) => span.end.checked_sub(distance),
        BoundSource::AfterRegister(register, distance) => {
            Some(registers.as_ref()?[register]? + distance)
        }
    };
    let place = |&[start, end]: &[BoundSource; 2]| Some(position(start)?..position(end)?);
    groups.pairs().iter().map(place).collect()
}

/// The registers after the match, unless there is none at `span`.
fn run(dfa: &TaggedDfa, input: &[u8], span: &Range<usize>) -> Option<Registers> {
    let mut registers = Registers::filled(None, dfa.registers);
    let mut apply = |operations: OperationsId, pos: usize| {
        for assignment in &dfa.operations[operations] {
            registers[assignment.to] = assignment.from.map_or(Some(pos), |from| registers[from]);
        }
    };
    let mut state = &dfa.states[dfa.entries[before(input, span.start) as usize]?];
    let mut pos = span.start;
    while pos < span.end && !state.moves.is_empty() {
        let (symbol, width) = match dfa.alphabet.domain {
            Domain::Text => first_character(&input[pos..]).map(|c| (c.into(), c.len_utf8()))?,
            _ => (Symbol::from(input[pos]), 1),
        };
        let class = dfa.alphabet.class_of(symbol)?;
        let next = state.moves.iter().find(|next| next.class == class)?;
        apply(next.operations, pos);
        (state, pos) = (&dfa.states[next.to], pos + width);
    }
    let neighbor = after(input, span.end);
    let ending = state
        .endings
        .iter()
        .find(|one| one.after.contains(neighbor))?;
    apply(ending.operations, span.end);
    Some(registers)
}
