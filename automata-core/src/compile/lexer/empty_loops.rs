//! Finding empty matches that could follow each other for ever.
//!
//! An empty match takes no input, so all that changes is the mode and its stack. For each class of
//! the next symbol, the rules that can match empty before it thus form a pushdown system. That runs
//! for ever just if the graph of its *heads* has a cycle. A head is the mode together with the
//! actions that the present rule has left. An edge is a step that leaves the stack below the head
//! alone: a `goto`, a `push`, or all that happens from a `push` to its `pop`.
//!
//! With `main { "" => push(inner) }` and `inner { "" => pop }`, the edge from the `push` to its
//! `pop` leads from `main` to `main`. What hooks do is unknown here, so the lexer also counts.

use crate::compile::Compiler;
use dfagen_backend::plan::lexer::{Effect, GuardSide, GuardTest, LexerRules};
use dfagen_syntax::spec::Diagnostic;
use dfagen_syntax::spec::lexer::Lexer;
use dfagen_theory::graph::{self, Successors};
use dfagen_theory::id::{Id, IdVec, Numbering, Set, id, ids};
use dfagen_theory::order::Order;
use dfagen_theory::{Candidate, ClassId, GroupId, Neighbor, Neighbors, RuleId, Scanner, StateId};

/// How many of the other rules in a loop are shown.
const MAX_SHOWN: usize = 4;

id! {
    HeadId
}

/// The class of the next symbol, or none at the end of the input.
type Ahead = Option<ClassId>;

/// A rule, and the index of its next effect. Between two matches there is none.
type Rest = Option<(RuleId, usize)>;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Head {
    mode: GroupId,
    rest: Rest,
}

impl Compiler<'_> {
    pub(super) fn check_empty_loops(&mut self, lexer: &Lexer, rules: &LexerRules) {
        let scanner = &rules.scanner;
        let mut entries = Vec::new();
        for mode in ids(rules.modes) {
            entries.extend(scanner.entries(mode));
        }
        entries.retain(|&entry| scanner.dfa.is_accepting(entry));
        let mut seen = Set::new();
        for ahead in scanner.dfa.alphabet.classes().map(Some).chain([None]) {
            let possible = empty_rules(rules, &entries, ahead);
            if possible.is_empty() || !seen.insert(possible.clone()) {
                continue;
            }
            if let [first, others @ ..] = &HeadGraph::new(rules, &possible).rules_in_a_cycle()[..] {
                self.report(loop_error(lexer, *first, others, ahead.is_none()));
                return;
            }
        }
    }
}

fn loop_error(lexer: &Lexer, first: RuleId, others: &[RuleId], is_at_end: bool) -> Diagnostic {
    let what = lexer.describe(first).replace("a `skip`", "this `skip`");
    let place = if is_at_end {
        " at the end of the input"
    } else {
        ""
    };
    let message = format!(
        "{what} matches the empty word{place} and can lead back to itself, so lexing could loop"
    );
    let help = "make one rule of the loop take at least one character, or give it a guard";
    let mut error = Diagnostic::semantic(lexer.rules[first].place, message).help(help);
    for &other in others.iter().take(MAX_SHOWN) {
        error = error.related(lexer.rules[other].place, "it does so through this rule");
    }
    error
}

/// The rules that change the mode, and that can match empty from one of the `entries`.
fn empty_rules(lexer: &LexerRules, entries: &[StateId], ahead: Ahead) -> Vec<RuleId> {
    let scanner = &lexer.scanner;
    let mut possible = Vec::new();
    for &entry in entries {
        let after_symbol = ahead.and_then(|class| scanner.dfa.step_class(entry, class));
        if after_symbol.is_some_and(|state| scanner.is_certain(state)) {
            continue;
        }
        for &candidate in scanner.candidates(entry) {
            let rule = &lexer.rules[candidate.rule];
            if may_allow(candidate, ahead)
                && rule.changes_mode()
                && rule
                    .guards
                    .iter()
                    .all(|guard| may_hold(scanner, guard, ahead))
            {
                possible.push(candidate.rule);
            }
            if !candidate.guarded && surely_allows(candidate, ahead) {
                break;
            }
        }
    }
    possible.order();
    possible.dedup();
    possible
}

/// The neighbors that what lies `ahead` may be.
fn neighbors(ahead: Ahead) -> Neighbors {
    ahead.map_or(Neighbors::EDGE, |_| Neighbors::SYMBOLS)
}

fn may_allow(candidate: Candidate, ahead: Ahead) -> bool {
    candidate.after.and(neighbors(ahead)) != Neighbors::NONE
}

fn surely_allows(candidate: Candidate, ahead: Ahead) -> bool {
    candidate.after.and(neighbors(ahead)) == neighbors(ahead)
}

/// Whether `guard` can hold, as far as the next symbol tells.
fn may_hold(scanner: &Scanner, guard: &GuardTest, ahead: Ahead) -> bool {
    if guard.side != GuardSide::Next {
        return true;
    }
    Neighbor::ALL.iter().any(|&before| {
        let Some(entry) = scanner.entry(guard.group, before) else {
            return !guard.must_match;
        };
        let empty = scanner.candidates(entry).first();
        let after_symbol = ahead.and_then(|class| scanner.dfa.step_class(entry, class));
        if guard.must_match {
            return after_symbol.is_some() || empty.is_some_and(|&it| may_allow(it, ahead));
        }
        let longer = after_symbol.and_then(|state| scanner.candidates(state).first());
        longer.is_none_or(|it| it.after != Neighbors::ALL)
            && !empty.is_some_and(|&it| surely_allows(it, ahead))
    })
}

struct HeadGraph<'a> {
    lexer: &'a LexerRules,
    heads: Numbering<HeadId, Head>,
    /// The steps after which the stack is as high as before.
    level: Successors<HeadId>,
    /// Each `push`: the head before it, and the one after it.
    pushes: Vec<(HeadId, HeadId)>,
    /// For each head, what a rule can have left to do when it pops that head.
    exits: IdVec<HeadId, Vec<Rest>>,
}

impl<'a> HeadGraph<'a> {
    /// The graph for the rules that are `possible`, from every mode.
    fn new(lexer: &'a LexerRules, possible: &[RuleId]) -> Self {
        let mut graph = Self {
            lexer,
            heads: Numbering::new(),
            level: IdVec::new(),
            pushes: Vec::new(),
            exits: IdVec::new(),
        };
        for &rule in possible {
            let mode = lexer.rules[rule].mode;
            let (from, to) = (graph.head(mode, None), graph.head(mode, Some((rule, 0))));
            graph.level[from].push(to);
        }
        let mut done = 0;
        while done < graph.level.len() {
            graph.add_step(HeadId::new(done));
            done += 1;
        }
        while graph.add_returns() {}
        graph
    }

    fn head(&mut self, mode: GroupId, rest: Rest) -> HeadId {
        let id = self.heads.id(Head { mode, rest });
        if id.index() == self.level.len() {
            self.level.push(Vec::new());
            self.exits.push(Vec::new());
        }
        id
    }

    /// Adds the next effect of the rule that `id` is in.
    fn add_step(&mut self, id: HeadId) {
        let Head { mode, rest } = self.heads.values[id];
        let Some((rule, index)) = rest else { return };
        let effects = &self.lexer.rules[rule].effects;
        let rest = (index + 1 < effects.len()).then_some((rule, index + 1));
        let next_mode = match effects[index] {
            Effect::Hook => mode,
            Effect::Goto(to) => to,
            Effect::Push(to) => {
                let inner = self.head(to, rest);
                return self.pushes.push((id, inner));
            }
            Effect::Pop => {
                // The stack may hold any mode.
                for saved in ids(self.lexer.modes) {
                    self.head(saved, rest);
                }
                return self.exits[id].push(rest);
            }
        };
        let next = self.head(next_mode, rest);
        self.level[id].push(next);
    }

    /// Leads each `push` on from the `pop`s that can end it, and tells whether an edge was new.
    fn add_returns(&mut self) -> bool {
        let mut has_grown = false;
        for (outer, inner) in self.pushes.clone() {
            for reached in graph::postorder(&self.level, [inner]) {
                for rest in self.exits[reached].clone() {
                    let after = self.head(self.heads.values[outer].mode, rest);
                    if !self.level[outer].contains(&after) {
                        self.level[outer].push(after);
                        has_grown = true;
                    }
                }
            }
        }
        has_grown
    }

    /// The rules of one cycle, if there is any, and those that run between its `push`es and their
    /// `pop`s.
    fn rules_in_a_cycle(&self) -> Vec<RuleId> {
        let mut edges = self.level.clone();
        for &(outer, inner) in &self.pushes {
            edges[outer].push(inner);
        }
        let mut heads = graph::cycles(&edges).into_iter().next().unwrap_or_default();
        heads.order();
        for &(outer, inner) in &self.pushes {
            if heads.contains(&outer) {
                heads.extend(graph::postorder(&self.level, [inner]));
            }
        }
        let mut rules = Vec::new();
        for head in heads {
            if let Some((rule, _)) = self.heads.values[head].rest
                && !rules.contains(&rule)
            {
                rules.push(rule);
            }
        }
        rules
    }
}
