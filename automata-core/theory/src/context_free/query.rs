//! Decision procedures: emptiness, finiteness and a shortest word.

use super::{Cfg, Part};
use crate::grammar::VariableId;
use crate::id::IdVec;
use crate::{Limits, TooLarge, Word, graph};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

impl Cfg {
    pub fn is_empty(&self) -> bool {
        !self.productive()[self.start]
    }

    /// A language is infinite just if a useful variable derives itself beside something that is not
    /// empty.
    pub fn is_finite(&self) -> bool {
        let grammar = self.remove_useless();
        let uses = grammar.uses();
        let with_terminal = grammar
            .rules
            .iter()
            .filter(|rule| rule.variables().count() < rule.right.len());
        let mut has_symbols = IdVec::filled(false, uses.len());
        for variable in
            graph::postorder(&graph::reversed(&uses), with_terminal.map(|rule| rule.left))
        {
            has_symbols[variable] = true;
        }
        let mut component = IdVec::filled(None, uses.len());
        for (index, members) in graph::cycles(&uses).into_iter().enumerate() {
            members
                .into_iter()
                .for_each(|member| component[member] = Some(index));
        }
        !grammar
            .rules
            .iter()
            .filter(|rule| component[rule.left].is_some())
            .any(|rule| {
                let filled = rule
                    .right
                    .iter()
                    .filter(|part| part.variable().is_none_or(|variable| has_symbols[variable]))
                    .count();
                rule.variables().any(|inner| {
                    component[inner] == component[rule.left]
                        && filled > usize::from(has_symbols[inner])
                })
            })
    }

    /// For each variable, the length of its shortest words and a rule that starts one, by Knuth's
    /// extension of Dijkstra's method.
    fn shortest_rules(&self) -> IdVec<VariableId, Option<(usize, usize)>> {
        let mut waiting = IdVec::filled(Vec::new(), self.variables.len());
        let (mut missing, mut lengths, mut ready) = (Vec::new(), Vec::new(), BinaryHeap::new());
        for (index, rule) in self.rules.iter().enumerate() {
            rule.variables()
                .for_each(|variable| waiting[variable].push(index));
            missing.push(rule.variables().count());
            lengths.push(rule.right.len() - missing[index]);
            ready.extend((missing[index] == 0).then_some(Reverse((lengths[index], index))));
        }
        let mut best = IdVec::filled(None, self.variables.len());
        while let Some(Reverse((length, rule))) = ready.pop() {
            best[self.rules[rule].left].get_or_insert((length, rule));
            for index in std::mem::take(&mut waiting[self.rules[rule].left]) {
                missing[index] -= 1;
                lengths[index] = lengths[index].saturating_add(length);
                ready.extend((missing[index] == 0).then_some(Reverse((lengths[index], index))));
            }
        }
        best
    }

    /// It can be exponentially longer than the grammar.
    pub fn shortest_word(&self, limits: Limits) -> Result<Option<Word>, TooLarge> {
        let grammar = self.remove_useless();
        let best = grammar.shortest_rules();
        let Some((length, _)) = best[grammar.start] else {
            return Ok(None);
        };
        limits.check_grammar(length)?;
        let start = Part::Variable(grammar.start);
        let (mut symbols, mut pending) = (Vec::new(), vec![&start]);
        while let Some(part) = pending.pop() {
            match part {
                Part::Terminal(set) => symbols.extend(set.example()),
                Part::Variable(variable) => {
                    if let Some((1.., rule)) = best[*variable] {
                        pending.extend(grammar.rules[rule].right.iter().rev());
                    }
                }
            }
        }
        Ok(Some(Word {
            domain: self.domain,
            symbols,
        }))
    }
}
