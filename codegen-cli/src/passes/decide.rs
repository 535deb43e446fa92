//! Decision procedures for a context-free grammar: emptiness, finiteness and a shortest word.

use dfagen_theory::context_free::{Cfg, Part, Rule};
use dfagen_theory::grammar::VariableId;
use dfagen_theory::id::IdVec;
use dfagen_theory::{Limits, Symbol, TooLarge, graph};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

pub fn is_empty(grammar: &Cfg) -> bool {
    !grammar.productive()[grammar.start]
}

/// A language is infinite just if a useful variable derives itself beside something that is not
/// empty.
pub fn is_finite(grammar: &Cfg) -> bool {
    let grammar = grammar.remove_useless();
    let derives_symbols = derives_symbols(&grammar);
    let cycle_of = grammar.cycle_of_each_variable();
    let grows_a_cycle = |rule: &Rule| {
        let can_fill = |part: &&Part| {
            part.variable()
                .is_none_or(|variable| derives_symbols[variable])
        };
        let filled = rule.right.iter().filter(can_fill).count();
        rule.variables().any(|inner| {
            let leads_back = cycle_of[inner].is_some() && cycle_of[inner] == cycle_of[rule.left];
            let filled_beside = filled - usize::from(derives_symbols[inner]);
            leads_back && filled_beside > 0
        })
    };
    !grammar.rules.iter().any(grows_a_cycle)
}

/// For each variable, whether it derives a word that is not empty. All must be useful.
fn derives_symbols(grammar: &Cfg) -> IdVec<VariableId, bool> {
    let users = graph::reversed(&grammar.uses());
    let has_terminal = |rule: &&Rule| rule.variables().count() < rule.right.len();
    let with_terminal = grammar
        .rules
        .iter()
        .filter(has_terminal)
        .map(|rule| rule.left);
    let mut found = IdVec::filled(false, users.len());
    for variable in graph::postorder(&users, with_terminal) {
        found[variable] = true;
    }
    found
}

/// The length of a variable's shortest words, and the index of a rule that derives one.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Shortest {
    length: usize,
    rule: usize,
}

/// Knuth's extension of Dijkstra's method: a rule is ready once all its variables are settled, and
/// the ready rule with the shortest word settles its left side.
fn shortest_rules(grammar: &Cfg) -> IdVec<VariableId, Option<Shortest>> {
    let mut waiting = IdVec::filled(Vec::new(), grammar.variables.len());
    let mut unsettled = Vec::new();
    let mut lengths = Vec::new();
    let mut ready = BinaryHeap::new();
    for (index, rule) in grammar.rules.iter().enumerate() {
        for variable in rule.variables() {
            waiting[variable].push(index);
        }
        unsettled.push(rule.variables().count());
        lengths.push(rule.right.len() - unsettled[index]);
        if unsettled[index] == 0 {
            ready.push(Reverse(Shortest {
                length: lengths[index],
                rule: index,
            }));
        }
    }
    let mut best = IdVec::filled(None, grammar.variables.len());
    while let Some(Reverse(shortest)) = ready.pop() {
        let left = grammar.rules[shortest.rule].left;
        best[left].get_or_insert(shortest);
        for index in std::mem::take(&mut waiting[left]) {
            unsettled[index] -= 1;
            lengths[index] = lengths[index].saturating_add(shortest.length);
            if unsettled[index] == 0 {
                ready.push(Reverse(Shortest {
                    length: lengths[index],
                    rule: index,
                }));
            }
        }
    }
    best
}

/// A shortest word of the language. It can be exponentially longer than the grammar.
pub fn shortest_word(grammar: &Cfg, limits: Limits) -> Result<Option<Vec<Symbol>>, TooLarge> {
    let grammar = grammar.remove_useless();
    let best = shortest_rules(&grammar);
    let Some(shortest) = best[grammar.start] else {
        return Ok(None);
    };
    limits.check_grammar(shortest.length)?;
    let start = Part::Variable(grammar.start);
    let mut word = Vec::new();
    let mut pending = vec![&start];
    while let Some(part) = pending.pop() {
        match part {
            Part::Terminal(set) => word.extend(set.example()),
            // The derivation of an empty word is skipped, since it too can be exponentially long.
            Part::Variable(variable) => {
                if let Some(Shortest { length: 1.., rule }) = best[*variable] {
                    pending.extend(grammar.rules[rule].right.iter().rev());
                }
            }
        }
    }
    Ok(Some(word))
}
