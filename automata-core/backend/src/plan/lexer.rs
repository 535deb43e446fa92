//! The plan for a lexer.

use super::Target;
use super::loops::{Loop, LoopId, Loops};
use super::scan::{Meaning, Outcome, Scan};
use dfagen_syntax::settings::Backend;
use dfagen_syntax::spec::lexer::{KindId, Lexer};
use dfagen_theory::graph;
use dfagen_theory::id::{Id, IdVec};
use dfagen_theory::order::Order;
use dfagen_theory::{GroupId, RuleId, Scanner, StateId};

/// An error lists at most this many kinds that it might have become.
const MOST_EXPECTED: usize = 4;
/// With this many kinds of token, their order is too varied for a branch predictor.
const VARIED_KINDS: usize = 16;

/// The rules of a lexer as one automaton. The pattern of each guard is a further rule, in its own
/// group.
pub struct Rules {
    pub scanner: Scanner,
    pub guards: IdVec<RuleId, Option<(GroupId, bool)>>,
    pub hosts: IdVec<RuleId, Option<RuleId>>,
    pub groups: usize,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Driver {
    /// One scan for each token.
    Direct,
    /// Batches of tokens, read off a table that runs in lanes.
    Lanes,
}

pub struct LexerPlan {
    pub scan: Scan,
    pub loops: IdVec<LoopId, Loop>,
    /// Outcomes are the kinds, then skipping, then these rules.
    pub actions: Vec<RuleId>,
    /// For each state in which no match is certain, the kinds that it can lead to, if they are few.
    pub expected: IdVec<StateId, Vec<KindId>>,
    /// What drives the iterator, and what drives `lex_into`.
    pub ahead: Driver,
    pub bulk: Driver,
    pub summary: String,
}

impl LexerPlan {
    pub fn new(lexer: &Lexer, rules: Rules, target: Target) -> Self {
        let Rules {
            scanner,
            guards,
            hosts,
            groups,
        } = rules;
        let skip = lexer.kinds.len();
        let mut actions = Vec::new();
        let outcome = |id: RuleId| match lexer.rules.get(id.index()) {
            Some(rule) if rule.action.is_some() => {
                actions.push(id);
                Outcome::new(skip + actions.len())
            }
            rule => Outcome::new(rule.and_then(|rule| rule.kind).map_or(skip, Id::index)),
        };
        let outcomes = guards.ids().map(outcome).collect();
        let none = Outcome::new(skip + actions.len() + 1);
        let meaning = Meaning {
            outcomes,
            guards,
            hosts,
            none,
            modes: lexer.modes.len(),
            groups,
        };
        let mut loops = Loops::new(true);
        let wants_lanes = target.backend == Backend::Table || is_varied(lexer, &scanner);
        let scan = Scan::new(
            &scanner,
            &meaning,
            target,
            wants_lanes.then(|| Outcome::new(skip)),
            &mut loops,
        );
        let bulk = if scan.table.restart.is_some() {
            Driver::Lanes
        } else {
            Driver::Direct
        };
        let ahead = if target.backend == Backend::Match && scan.direct.is_some() {
            Driver::Direct
        } else {
            bulk
        };
        let lanes: &[&str] = match (ahead, bulk) {
            (Driver::Lanes, _) => &["lanes on long input"],
            (_, Driver::Lanes) => &["lanes in `lex_into`"],
            _ => &[],
        };
        let (summary, expected) = (
            scan.summary(target, lanes),
            expected(lexer, &scanner, &scan),
        );
        Self {
            scan,
            loops: loops.finish(),
            actions,
            expected,
            ahead,
            bulk,
            summary,
        }
    }
}

/// Whether the tokens are those of a language that people write: of many kinds, or with names among
/// them. Their order defeats a branch predictor, which that of a data format does not.
fn is_varied(lexer: &Lexer, scanner: &Scanner) -> bool {
    let dfa = &scanner.dfa;
    let is_name = |state| {
        let stays = |byte: u8| dfa.step(state, byte) == Some(state);
        dfa.is_accepting(state)
            && ((b'a'..=b'z').all(stays) || (b'A'..=b'Z').all(stays))
            && !stays(b' ')
    };
    lexer.kinds.len() >= VARIED_KINDS || dfa.states().any(is_name)
}

fn expected(lexer: &Lexer, scanner: &Scanner, scan: &Scan) -> IdVec<StateId, Vec<KindId>> {
    let sources = graph::reversed(&scan.machine.successors());
    let mut kinds: IdVec<StateId, Vec<KindId>> = IdVec::filled(Vec::new(), sources.len());
    let mut pending = Vec::new();
    for state in sources.ids() {
        let rules = scanner
            .candidates(state)
            .iter()
            .filter_map(|end| lexer.rules.get(end.rule.index()));
        pending.extend(rules.filter_map(|rule| Some((state, rule.kind?))));
    }
    while let Some((state, kind)) = pending.pop() {
        if kinds[state].len() <= MOST_EXPECTED && !kinds[state].contains(&kind) {
            kinds[state].push(kind);
            pending.extend(sources[state].iter().map(|&source| (source, kind)));
        }
    }
    for state in sources.ids() {
        kinds[state].order();
        if kinds[state].len() > MOST_EXPECTED || scanner.is_certain(state) {
            kinds[state].clear();
        }
    }
    kinds
}
