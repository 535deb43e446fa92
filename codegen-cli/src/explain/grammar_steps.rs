//! A context-free grammar through each transformation, and its FIRST and FOLLOW sets.

use super::report::{Section, shown};
use crate::model::grammar_notation::{GrammarNotation, WIDEST_RULE, start_first};
use crate::model::symbols::Symbols;
use crate::model::text::{counted, joined, shortened};
use crate::passes::first_follow::FirstFollow;
use crate::passes::{left_recursion, normal_forms, simplify};
use dfagen_theory::context_free::Cfg;
use dfagen_theory::grammar::VariableId;
use dfagen_theory::{Limits, TooLarge};
use std::collections::BTreeSet;

/// The most rules of a grammar that is transformed only to be shown.
const MAX_TRANSFORMED: usize = 1000;
const MAX_CONFLICTS: usize = 20;

pub fn of_grammar(grammar: &Cfg, symbols: &Symbols, limits: Limits) -> Vec<Section> {
    let given = rules("Grammar", grammar, symbols);
    let useful = grammar.remove_useless();
    if grammar.rules.len() > MAX_TRANSFORMED {
        let remark =
            "It is too large to show its normal forms; `dfagen convert --stage` writes them.";
        return vec![given.say(remark), first_follow(&useful, symbols)];
    }
    let epsilon_free = simplify::remove_epsilon_rules(&useful, limits);
    let with_unit_rules = epsilon_free
        .as_ref()
        .ok()
        .and_then(|grammar| with_unit_rules(grammar, symbols));
    let left_recursive = left_recursion::variables(&useful);
    let left_recursive = finding("Left-recursive", left_recursive, &useful, symbols);
    let chomsky = normal_forms::chomsky(grammar, limits);
    let greibach = normal_forms::greibach(grammar, limits);
    vec![
        given,
        removal(
            "Without useless symbols",
            useless(grammar, symbols),
            || Ok(useful.clone()),
            symbols,
        ),
        removal(
            "Then without ε-rules",
            nullable(&useful, symbols),
            || epsilon_free,
            symbols,
        ),
        removal(
            "Then without unit rules",
            with_unit_rules,
            || simplify::proper(grammar, limits),
            symbols,
        ),
        result("Chomsky normal form", &chomsky, None, symbols),
        removal(
            "The grammar without left recursion",
            left_recursive,
            || left_recursion::remove(&useful, limits),
            symbols,
        ),
        result("Greibach normal form", &greibach, None, symbols),
        first_follow(&useful, symbols),
    ]
}

/// The grammar that the triple construction makes of a pushdown automaton.
pub fn of_triples(grammar: &Result<Cfg, TooLarge>, symbols: &Symbols) -> Section {
    let legend = "[p,X,q] derives what the automaton reads from p to q while it pops X.";
    result("Its grammar", grammar, Some(legend), symbols)
}

/// A step that removes what `finding` names. If nothing was found, it says only that.
fn removal(
    title: &str,
    finding: Option<String>,
    remove: impl FnOnce() -> Result<Cfg, TooLarge>,
    symbols: &Symbols,
) -> Section {
    match finding {
        Some(finding) => result(title, &remove(), Some(&finding), symbols),
        None => Section::new(title).say("There is nothing to remove."),
    }
}

/// The grammar that a step gives, unless it grew too large.
fn result(
    title: &str,
    grammar: &Result<Cfg, TooLarge>,
    remark: Option<&str>,
    symbols: &Symbols,
) -> Section {
    match (grammar, remark) {
        (Ok(grammar), Some(remark)) => rules(title, grammar, symbols).say(remark),
        (Ok(grammar), None) => rules(title, grammar, symbols),
        (Err(error), _) => Section::new(title).say(&format!("Left out: {error}.")),
    }
}

/// A sentence such as `Nullable: A, B.`, if there are any `variables`.
fn finding(
    what: &str,
    variables: impl IntoIterator<Item = VariableId>,
    grammar: &Cfg,
    symbols: &Symbols,
) -> Option<String> {
    let mut variables = variables.into_iter().peekable();
    variables.peek()?;
    let list = GrammarNotation::new(grammar, symbols).list(variables);
    Some(format!("{what}: {list}."))
}

fn useless(grammar: &Cfg, symbols: &Symbols) -> Option<String> {
    let productive = grammar.productive();
    let (_, reached) = grammar.useful();
    let unproductive = productive.ids().filter(|&variable| !productive[variable]);
    let unreachable = productive
        .ids()
        .filter(|&variable| productive[variable] && !reached[variable]);
    let findings = [
        finding("Deriving no word", unproductive, grammar, symbols),
        finding("Unreachable", unreachable, grammar, symbols),
    ];
    findings
        .into_iter()
        .flatten()
        .reduce(|first, second| format!("{first} {second}"))
}

fn nullable(grammar: &Cfg, symbols: &Symbols) -> Option<String> {
    let nullable = simplify::nullable(grammar);
    let variables = nullable.ids().filter(|&variable| nullable[variable]);
    finding("Nullable", variables, grammar, symbols)
}

fn with_unit_rules(grammar: &Cfg, symbols: &Symbols) -> Option<String> {
    let units = grammar.rules.iter().filter(|rule| simplify::is_unit(rule));
    let variables: BTreeSet<_> = units.map(|rule| rule.left).collect();
    finding("With unit rules", variables, grammar, symbols)
}

fn rules(title: &str, grammar: &Cfg, symbols: &Symbols) -> Section {
    let notation = GrammarNotation::new(grammar, symbols);
    let choices = grammar.choices();
    let count = grammar.variables.len();
    let variables = counted(count, "variable");
    let rules = counted(grammar.rules.len(), "rule");
    let mut section = Section::new(&format!("{title}: {variables}, {rules}"));
    for variable in start_first(grammar).take(shown(count)) {
        let sides = if choices[variable].is_empty() {
            "∅".into()
        } else {
            let sides = choices[variable].iter().map(|side| notation.side(side));
            shortened(&joined(sides.take(WIDEST_RULE), " | "), WIDEST_RULE)
        };
        section = section.say(&format!("{} → {sides}", notation.names[variable]));
    }
    match count - shown(count) {
        0 => section,
        more => section.say(&format!("… and {}.", counted(more, "more variable"))),
    }
}

fn first_follow(grammar: &Cfg, symbols: &Symbols) -> Section {
    let notation = GrammarNotation::new(grammar, symbols);
    let sets = FirstFollow::new(grammar);
    let count = grammar.variables.len();
    let rows = notation.first_follow_rows(&sets).take(shown(count) + 1);
    let mut section =
        Section::new("FIRST and FOLLOW, with $ for the end").table(rows.collect(), count);
    let conflicts = sets.conflicts(grammar, MAX_CONFLICTS);
    for conflict in &conflicts {
        section = section.say(&notation.conflict(conflict));
    }
    section.say(if conflicts.is_empty() {
        "There is no conflict: the grammar is LL(1)."
    } else {
        "The grammar is not LL(1)."
    })
}
