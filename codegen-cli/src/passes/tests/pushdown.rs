//! The conversions between pushdown automata and grammars, against a plain search of
//! configurations.

use crate::passes::pushdown::{self, PdaMove};
use crate::passes::samples::{WordSet, all_words, grammars, words};
use dfagen_theory::pushdown::{Acceptance, Pda, PushdownMove, StackId};
use dfagen_theory::{Domain, Limits, StateId, Symbol, SymbolSet};
use proptest::prelude::*;
use std::collections::HashSet;

/// A state, how much is read, and the stack with its top first.
type Configuration = (StateId, usize, Vec<StackId>);

fn automata() -> impl Strategy<Value = Pda> {
    let stack = |lengths| prop::collection::vec((0..2u32).prop_map(StackId), lengths);
    let state = || (0..3u32).prop_map(StateId);
    let read = prop::collection::vec(
        prop::char::range('a', 'b').prop_map(|c| SymbolSet::range(c, c)),
        0..3,
    );
    let next = (state(), read, stack(0..3), stack(0..4), state()).prop_map(
        |(from, read, pop, push, to)| PushdownMove {
            from,
            read,
            pop,
            push,
            to,
        },
    );
    (
        stack(0..3),
        prop::option::of(state()),
        prop::collection::vec(next, 1..8),
    )
        .prop_map(|(stack, last, moves)| Pda {
            names: ["p", "q", "r"].map(String::from).to_vec().into(),
            stack_names: ["X", "Y"].map(String::from).to_vec().into(),
            start: StateId(0),
            stack,
            acceptance: last.map_or(Acceptance::EmptyStack, |last| {
                Acceptance::FinalState(vec![last])
            }),
            moves,
        })
}

fn apply(
    next: &PdaMove,
    (state, at, stack): &Configuration,
    word: &[Symbol],
) -> Option<Configuration> {
    let read = word.get(*at..at + next.read.len())?;
    let fits = *state == next.from
        && next
            .read
            .iter()
            .zip(read)
            .all(|(set, &symbol)| set.contains(symbol));
    let rest = stack.strip_prefix(&next.pop[..]).filter(|_| fits)?;
    Some((next.to, at + read.len(), [&next.push, rest].concat()))
}

fn accepts(pda: &Pda, (state, at, stack): &Configuration, word: &[Symbol]) -> bool {
    *at == word.len()
        && (pda.is_final(*state) || (pda.acceptance == Acceptance::EmptyStack && stack.is_empty()))
}

fn accepts_with_a_low_stack(pda: &Pda, word: &[Symbol]) -> bool {
    let (mut seen, mut pending) = (HashSet::new(), vec![(pda.start, 0, pda.stack.clone())]);
    while let Some(here) = pending.pop() {
        if accepts(pda, &here, word) {
            return true;
        }
        let reached = pda.moves.iter().filter_map(|next| apply(next, &here, word));
        pending.extend(reached.filter(|next| next.2.len() <= 6 && seen.insert(next.clone())));
    }
    false
}

proptest! {
    /// A run that is found is replayed, so only a rejection rests on the bounded search.
    #[test]
    fn the_grammar_has_the_words_that_some_run_accepts(pda in automata()) {
        let mut accepted = WordSet::new();
        for word in all_words() {
            if let Some(run) = pushdown::accepting_run(&pda, &word, Limits::default())? {
                let start = (pda.start, 0, pda.stack.clone());
                let end = run.iter().try_fold(start, |here, next| apply(next, &here, &word));
                prop_assert!(end.is_some_and(|end| accepts(&pda, &end, &word)));
                accepted.insert(word);
            } else {
                prop_assert!(!accepts_with_a_low_stack(&pda, &word));
            }
        }
        prop_assert_eq!(words(&pda.to_grammar(Domain::Text, Limits::default())?), accepted);
    }

    #[test]
    fn a_grammar_comes_back_from_its_automaton(grammar in grammars()) {
        let names = vec![String::new(); grammar.variables.len()];
        let pda = pushdown::from_grammar(&grammar, &names, &|_| String::new());
        let again = pda.to_grammar(Domain::Text, Limits::default())?;
        prop_assert_eq!(words(&again), words(&grammar));
    }
}
