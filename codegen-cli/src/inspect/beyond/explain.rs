//! `explain` without a word: a grammar through each transformation, and a machine's moves.

use super::Beyond;
use super::notation::{self, Notation};
use crate::inspect::Subject;
use crate::inspect::beyond::Determinism;
use crate::inspect::picture::Sketch;
use crate::inspect::report::{Figure, Section, shown};
use crate::inspect::symbols::Symbols;
use crate::inspect::text::{counted, shortened};
use crate::inspect::write::table;
use crate::passes::first_follow::{FirstFollow, LookaheadSet};
use dfagen_backend::plan::grammar::Parser;
use dfagen_backend::plan::pushdown::StackLoop;
use dfagen_theory::context_free::Cfg;
use dfagen_theory::id::IdVec;
use dfagen_theory::pushdown::{Acceptance, Pda};
use dfagen_theory::turing::Turing;
use dfagen_theory::{StateId, TooLarge};

/// The most rules of a grammar that is transformed only to be shown.
const MOST_TRANSFORMED: usize = 1000;
const MOST_CONFLICTS: usize = 20;
/// Of a set of named symbols.
const MOST_MEMBERS: usize = 200;
const WIDEST_RULE: usize = 400;

fn rules(title: &str, grammar: &Cfg, symbols: &Symbols) -> Section {
    let (notation, choices) = (Notation::new(grammar, symbols), grammar.choices());
    let count = grammar.variables.len();
    let mut section = Section::new(&format!(
        "{title}: {}, {}",
        counted(count, "variable"),
        counted(grammar.rules.len(), "rule")
    ));
    for variable in notation::listed(grammar).take(shown(count)) {
        let sides: Vec<_> = choices[variable]
            .iter()
            .take(WIDEST_RULE)
            .map(|side| notation.side(side))
            .collect();
        let sides = if sides.is_empty() {
            "∅".into()
        } else {
            shortened(&sides.join(" | "), WIDEST_RULE)
        };
        section = section.say(&format!("{} → {sides}", notation.names[variable]));
    }
    if shown(count) < count {
        section.say(&format!(
            "… and {}.",
            counted(count - shown(count), "more variable")
        ))
    } else {
        section
    }
}

impl Notation<'_> {
    fn next(&self, next: &LookaheadSet, nothing: &str) -> String {
        let set = &next.symbols;
        let mut members: Vec<_> = if set.len() <= 12 || self.symbols.vocabulary.is_some() {
            let more = (set.len() > MOST_MEMBERS).then(|| "…".into());
            set.iter()
                .take(MOST_MEMBERS)
                .map(|symbol| self.symbols.name(symbol))
                .chain(more)
                .collect()
        } else {
            vec![notation::terminal(self.symbols, set)]
        };
        members
            .iter_mut()
            .filter(|name| ["$", ","].contains(&name.as_str()))
            .for_each(|name| *name = format!("'{name}'"));
        members.extend(next.may_end.then(|| nothing.into()));
        format!("{{{}}}", members.join(", "))
    }

    /// The table of FIRST and FOLLOW, row by row.
    pub fn lookahead(&self, sets: &FirstFollow) -> impl Iterator<Item = Vec<String>> {
        let row = move |variable| {
            vec![
                self.list([variable]),
                self.next(&sets.first[variable], "ε"),
                self.next(&sets.follow[variable], "$"),
            ]
        };
        [["", "FIRST", "FOLLOW"].map(String::from).to_vec()]
            .into_iter()
            .chain(notation::listed(self.grammar).map(row))
    }

    /// A sentence for each of the first `most` conflicts.
    pub fn conflicts(&self, sets: &FirstFollow, most: usize) -> Vec<String> {
        let conflicts = sets
            .conflicts(self.grammar, most)
            .into_iter()
            .map(|conflict| {
                let side = |side: &[_]| {
                    shortened(
                        &self.side(&side[..side.len().min(WIDEST_RULE)]),
                        WIDEST_RULE,
                    )
                };
                let (name, [a, b]) = (&self.names[conflict.variable], conflict.sides.map(side));
                format!(
                    "Conflict on {}: {name} → {a} or {name} → {b}.",
                    self.next(&conflict.on, "$")
                )
            });
        conflicts.collect()
    }
}

fn lookahead(grammar: &Cfg, symbols: &Symbols) -> Section {
    let (notation, sets, count) = (
        Notation::new(grammar, symbols),
        FirstFollow::new(grammar),
        grammar.variables.len(),
    );
    let cells = notation.lookahead(&sets).take(shown(count) + 1).collect();
    let conflicts = notation.conflicts(&sets, MOST_CONFLICTS);
    let section = Section::new("FIRST and FOLLOW, with $ for the end").table(cells, count);
    let verdict = if conflicts.is_empty() {
        "There is no conflict: the grammar is LL(1)."
    } else {
        "The grammar is not LL(1)."
    };
    conflicts
        .iter()
        .fold(section, |section, conflict| section.say(conflict))
        .say(verdict)
}

fn moves(
    title: &str,
    names: &IdVec<StateId, String>,
    sketch: Sketch,
    legend: &str,
    moves: impl ExactSizeIterator<Item = (StateId, String, StateId)>,
) -> Section {
    let marked = |state: StateId| {
        table::marked(
            &names[state],
            sketch.states[state].start,
            sketch.states[state].accepting,
        )
    };
    let count = moves.len();
    let rows = moves
        .take(shown(count))
        .map(|(from, label, to)| vec![marked(from), label, names[to].clone()]);
    let cells = [["from", legend, "to"].map(String::from).to_vec()]
        .into_iter()
        .chain(rows)
        .collect();
    let section = Section::new(&format!(
        "{title}: {}, {}",
        counted(names.len(), "state"),
        counted(count, "move")
    ));
    section
        .figure(Some(Figure::Machine(sketch)))
        .table(cells, count)
}

fn accepting(names: &IdVec<StateId, String>, states: &[StateId]) -> String {
    let names: Vec<_> = states.iter().map(|&state| names[state].as_str()).collect();
    if names.is_empty() {
        "No state accepts.".into()
    } else {
        format!(
            "It accepts in {}.",
            shortened(&names.join(", "), WIDEST_RULE)
        )
    }
}

fn determinism(is_deterministic: Option<bool>, choice: impl FnOnce() -> Option<String>) -> String {
    match is_deterministic {
        Some(true) => "It is deterministic.".into(),
        Some(false) => choice().unwrap_or_default(),
        None => "It has too many moves to tell whether it is deterministic.".into(),
    }
}

fn pushdown(pda: &Pda, symbols: &Symbols) -> Section {
    let label = |index: usize| notation::pushdown_label(pda, symbols, &pda.moves[index]);
    let rows = pda
        .moves
        .iter()
        .enumerate()
        .map(|(index, next)| (next.from, label(index), next.to));
    moves(
        "Pushdown automaton",
        &pda.names,
        notation::pushdown_sketch(pda, symbols),
        "read, pop / push",
        rows,
    )
    .say(&format!(
        "The stack starts as {}; its top is on the left.",
        notation::stack_word(pda, &pda.stack)
    ))
    .say(&match &pda.acceptance {
        Acceptance::EmptyStack => "It accepts by empty stack.".into(),
        Acceptance::FinalState(states) => accepting(&pda.names, states),
    })
    .say(&determinism(pda.is_deterministic(), || {
        let (a, b) = pda.choice()?;
        Some(format!(
            "It is not deterministic: in {} both `{}` and `{}` can apply.",
            pda.names[pda.moves[a].from],
            label(a),
            label(b)
        ))
    }))
}

fn turing(machine: &Turing) -> Section {
    let rows = machine
        .moves
        .iter()
        .map(|next| (next.from, notation::turing_label(machine, next), next.to));
    moves(
        "Turing machine",
        &machine.names,
        notation::turing_sketch(machine),
        "read / write, move",
        rows,
    )
    .say(&format!(
        "It has {}, and the blank is {:?}.",
        counted(machine.tapes, "tape"),
        machine.blank
    ))
    .say(&accepting(&machine.names, &machine.accepting))
    .say(&determinism(machine.is_deterministic(), || {
        let (state, cells) = machine.choice()?;
        Some(format!(
            "It is not deterministic: two moves leave {} on {cells:?}.",
            machine.names[state]
        ))
    }))
}

impl Subject {
    pub(in crate::inspect) fn beyond_sections(&self, content: &Beyond) -> Vec<Section> {
        let code = |summary: Result<String, TooLarge>| {
            Section::new("Generated code")
                .say(&summary.unwrap_or_else(|error| format!("None: {error}.")))
        };
        let parser = |grammar: &Cfg| Parser::new(grammar, self.limits).map(|plan| plan.summary);
        match content {
            Beyond::Grammar(grammar) => self
                .transformations(grammar)
                .into_iter()
                .chain([code(parser(grammar))])
                .collect(),
            Beyond::Turing(machine) => vec![turing(machine)],
            Beyond::Pushdown(pda) => {
                let grammar = pda.to_grammar(self.symbols.domain, self.limits);
                let direct = StackLoop::new(pda, self.symbols.domain).filter(|_| {
                    dfagen_core::compile::beyond::may_run(&self.item, self.item.settings)
                });
                let summary = direct.map_or_else(
                    || parser(grammar.as_ref().map_err(|&error| error)?),
                    |plan| Ok(plan.summary),
                );
                let legend =
                    "[p,X,q] derives what the automaton reads from p to q while it pops X.";
                vec![
                    pushdown(pda, &self.symbols),
                    self.stage("Its grammar", &grammar, legend),
                    code(summary),
                ]
            }
        }
    }

    fn stage(&self, title: &str, grammar: &Result<Cfg, TooLarge>, remark: &str) -> Section {
        match grammar {
            Ok(grammar) if remark.is_empty() => rules(title, grammar, &self.symbols),
            Ok(grammar) => rules(title, grammar, &self.symbols).say(remark),
            Err(error) => Section::new(title).say(&format!("Left out: {error}.")),
        }
    }

    fn transformations(&self, grammar: &Cfg) -> Vec<Section> {
        let (symbols, limits) = (&self.symbols, self.limits);
        if grammar.rules.len() > MOST_TRANSFORMED {
            let remark =
                "It is too large to show its normal forms; `dfagen convert --stage` writes them.";
            return vec![
                rules("Grammar", grammar, symbols).say(remark),
                lookahead(&grammar.remove_useless(), symbols),
            ];
        }
        let named = |grammar: &Cfg, what: &str, variables: Vec<_>| {
            if variables.is_empty() {
                String::new()
            } else {
                format!(
                    "{what}: {}.",
                    Notation::new(grammar, symbols).list(variables)
                )
            }
        };
        // A step that finds nothing to do says only that.
        let step = |title: &str, found: &str, work: &dyn Fn() -> Result<Cfg, TooLarge>| {
            if found.is_empty() {
                Section::new(title).say("There is nothing to remove.")
            } else {
                self.stage(title, &work(), found)
            }
        };

        let (productive, (_, reached)) = (grammar.productive(), grammar.useful());
        let barren = named(
            grammar,
            "Deriving no word",
            productive
                .ids()
                .filter(|&variable| !productive[variable])
                .collect(),
        );
        let unreached = named(
            grammar,
            "Unreachable",
            productive
                .ids()
                .filter(|&variable| productive[variable] && !reached[variable])
                .collect(),
        );
        let useful = grammar.remove_useless();
        let nullable = crate::passes::simplify::nullable(&useful);
        let nullable = named(
            &useful,
            "Nullable",
            nullable
                .ids()
                .filter(|&variable| nullable[variable])
                .collect(),
        );
        let epsilon_free = crate::passes::simplify::remove_epsilon_rules(&useful, limits);
        let units = epsilon_free.as_ref().map_or(String::new(), |grammar| {
            let units = grammar
                .rules
                .iter()
                .filter(|rule| crate::passes::simplify::is_unit(rule))
                .map(|rule| rule.left);
            named(
                grammar,
                "With unit rules",
                units
                    .collect::<std::collections::BTreeSet<_>>()
                    .into_iter()
                    .collect(),
            )
        });
        vec![
            rules("Grammar", grammar, symbols),
            step(
                "Without useless symbols",
                format!("{barren} {unreached}").trim(),
                &|| Ok(useful.clone()),
            ),
            step("Then without ε-rules", &nullable, &|| epsilon_free.clone()),
            step("Then without unit rules", &units, &|| {
                crate::passes::simplify::proper(grammar, limits)
            }),
            self.stage(
                "Chomsky normal form",
                &crate::passes::normal_forms::chomsky(grammar, limits),
                "",
            ),
            step(
                "The grammar without left recursion",
                &named(
                    &useful,
                    "Left-recursive",
                    crate::passes::left_recursion::variables(&useful),
                ),
                &|| crate::passes::left_recursion::remove(&useful, limits),
            ),
            self.stage(
                "Greibach normal form",
                &crate::passes::normal_forms::greibach(grammar, limits),
                "",
            ),
            lookahead(&useful, symbols),
        ]
    }
}
