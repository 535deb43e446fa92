//! `convert` for them: a grammar at any stage, or a machine.

mod grammar;
mod jflap;
mod spec;

use super::Beyond;
use super::notation::{self, Notation};
use crate::inspect::text::distinct;
use crate::inspect::write::{File, draw};
use crate::inspect::{Format, Stage, Subject, refusal, too_large};
use crate::passes::first_follow::FirstFollow;
use dfagen_syntax::error::Error;
use dfagen_theory::context_free::{Cfg, Part, Role};
use dfagen_theory::pushdown::Pda;
use dfagen_theory::{Limits, SymbolSet};
use std::collections::HashMap;

impl Subject {
    pub(in crate::inspect) fn convert_beyond(
        &self,
        content: &Beyond,
        format: Format,
        stage: Option<Stage>,
        warnings: &mut Vec<String>,
    ) -> Result<String, Error> {
        let is_picture = matches!(format, Format::Dot | Format::Mermaid | Format::Svg);
        let wants_rules = matches!(format, Format::Grammar(_) | Format::Table);
        match (content, format, stage) {
            (_, Format::Regex | Format::Textbook | Format::Grammar(Some(_)), _)
            | (_, _, Some(Stage::Nfa | Stage::Dfa | Stage::Minimal)) => {
                let help = "write it as `dfa`, `grammar` or `jff`, or as a picture; the stages of a grammar are in `dfagen convert --help`";
                return Err(refusal(
                    "only a regular language has an expression, a linear grammar or a finite automaton",
                    help,
                ));
            }
            (Beyond::Turing(machine), Format::Dfa, None) => {
                return spec::turing(machine, &self.item);
            }
            (Beyond::Turing(machine), Format::Jff, None) => {
                return jflap::turing(machine, warnings);
            }
            (Beyond::Turing(machine), _, None) if is_picture => {
                return draw(&notation::turing_sketch(machine), format);
            }
            (Beyond::Pushdown(pda), _, None | Some(Stage::Pushdown)) if !wants_rules => {
                return self.write_pushdown(pda, format, warnings);
            }
            _ => {}
        }
        let help = "write it as `dfa` or `jff`, or as a picture, without `--stage`";
        let grammar = content
            .grammar(self)?
            .ok_or_else(|| refusal("a Turing machine has no context-free grammar", help))?;
        let limits = self.limits;
        let grammar = match stage {
            Some(Stage::Useful) => Ok(grammar.remove_useless()),
            Some(Stage::EpsilonFree) => {
                crate::passes::simplify::remove_epsilon_rules(&grammar, limits)
                    .map(|grammar| grammar.remove_useless())
            }
            Some(Stage::UnitFree) => crate::passes::simplify::remove_unit_rules(&grammar, limits)
                .map(|grammar| grammar.remove_useless()),
            Some(Stage::Proper) => crate::passes::simplify::proper(&grammar, limits),
            Some(Stage::NoLeftRecursion) => crate::passes::left_recursion::remove(&grammar, limits),
            Some(Stage::Chomsky) => crate::passes::normal_forms::chomsky(&grammar, limits),
            Some(Stage::Greibach) => crate::passes::normal_forms::greibach(&grammar, limits),
            _ => Ok(grammar.into_owned()),
        };
        let grammar = grammar.map_err(too_large)?;
        match format {
            Format::Grammar(_) => grammar::write(&grammar, &self.symbols),
            Format::Table => self.lookahead_table(&grammar.remove_useless()),
            _ if is_picture || stage == Some(Stage::Pushdown) => {
                let names = Notation::new(&grammar, &self.symbols).names;
                let mut pda = crate::passes::pushdown::from_grammar(&grammar, &names, &|set| {
                    notation::terminal(&self.symbols, set)
                });
                pda.stack_names = distinct(pda.stack_names.to_vec()).into();
                self.write_pushdown(&pda, format, warnings)
            }
            Format::Jff => jflap::grammar(&grammar, &self.symbols, warnings),
            _ => spec::grammar(&grammar, &self.symbols, &self.item),
        }
    }

    fn write_pushdown(
        &self,
        pda: &Pda,
        format: Format,
        warnings: &mut Vec<String>,
    ) -> Result<String, Error> {
        match format {
            Format::Dfa => spec::pushdown(pda, &self.symbols, &self.item),
            Format::Jff => jflap::pushdown(pda, &self.symbols, warnings),
            _ => draw(&notation::pushdown_sketch(pda, &self.symbols), format),
        }
    }

    /// FIRST and FOLLOW with tabs between them, and the conflicts as comments.
    fn lookahead_table(&self, grammar: &Cfg) -> Result<String, Error> {
        const MOST_CONFLICTS: usize = 10_000;
        let (notation, sets, mut file) = (
            Notation::new(grammar, &self.symbols),
            FirstFollow::new(grammar),
            File::default(),
        );
        notation
            .lookahead(&sets)
            .try_for_each(|row| writeln!(file, "{}", row.join("\t")))?;
        notation
            .conflicts(&sets, MOST_CONFLICTS)
            .iter()
            .try_for_each(|conflict| writeln!(file, "# {conflict}"))?;
        Ok(file.finish())
    }
}

/// The same grammar with single symbols for the sets that are `unwritable`. A set that leads its
/// rule multiplies the rule, which keeps a normal form; any other becomes a variable.
fn spelt_out(grammar: &Cfg, unwritable: impl Fn(&SymbolSet) -> bool) -> Result<Cfg, Error> {
    let copies = |right: &[Part]| match right.first() {
        Some(Part::Terminal(set)) if unwritable(set) => set.len(),
        _ => 1,
    };
    let later = grammar
        .terminals()
        .into_iter()
        .filter(|set| unwritable(set))
        .map(SymbolSet::len);
    let size = grammar
        .rules
        .iter()
        .map(|rule| copies(&rule.right) * rule.right.len())
        .chain(later)
        .sum();
    Limits::default().check_grammar(size).map_err(too_large)?;
    let members = |set: &SymbolSet| {
        set.iter()
            .map(|symbol| Part::Terminal(SymbolSet::range(symbol, symbol)))
            .collect::<Vec<_>>()
    };
    let (mut result, mut variables) = (grammar.with_rules(Vec::new()), HashMap::new());
    for rule in &grammar.rules {
        let mut right = rule.right.clone();
        for part in right.iter_mut().skip(1) {
            if let Part::Terminal(set) = part
                && unwritable(set)
            {
                *part = Part::Variable(*variables.entry(set.clone()).or_insert_with_key(|set| {
                    let variable = result.add_variable("T", Role::Helper);
                    members(set)
                        .into_iter()
                        .for_each(|member| result.add_rule(variable, vec![member]));
                    variable
                }));
            }
        }
        match right.first() {
            Some(Part::Terminal(set)) if unwritable(set) => {
                members(set).into_iter().for_each(|member| {
                    result.add_rule(rule.left, [&[member], &right[1..]].concat());
                });
            }
            _ => result.add_rule(rule.left, right),
        }
    }
    Ok(result)
}
