//! The plan for a lexer.

pub use super::scan::{GuardSide, GuardTest, MAX_RULES_WITH_PREV};

use super::lanes::LanePlan;
use super::scan::outcome::{ActionId, Outcome, OutcomeEncoder};
use super::scan::{ScanPlan, ScanRule, ScanSource};
use super::{Choices, CodeForm, EnginePlan, ItemPlan, Target};
use dfagen_theory::id::{Id, IdVec, ids};
use dfagen_theory::order::Order;
use dfagen_theory::{GroupId, RuleId, Scanner, StateId, TokenKind, graph};

/// Jumps between this many states take about 4 KiB. Inlined, they are a fifth faster.
const MOST_STATES_TO_INLINE: usize = 64;
/// Lanes seldom need the scan. It is inlined only where a call would cost as much as it does.
const MOST_STATES_TO_INLINE_BESIDE_LANES: usize = 24;
/// An error lists at most this many kinds that it might have become.
const MAX_EXPECTED: usize = 4;
/// With this many kinds of token, their order is too varied for a branch predictor.
const VARIED_KINDS: usize = 64;

const TABLE_NEEDS_NO_BRANCH: &str =
    "Several stretches run through a table at once, with no branch.";
const TOKENS_ARE_VARIED: &str =
    "The order of such tokens defeats a branch predictor, and lanes need no branch.";

/// The rules of a lexer, as one automaton and what each match means.
pub struct LexerRules {
    /// Its first groups are the modes. The pattern of each guard is a further rule, in a further
    /// group.
    pub scanner: Scanner,
    /// Without the rules of guards.
    pub rules: IdVec<RuleId, LexerRule>,
    pub kinds: usize,
    pub modes: usize,
    /// How many modes the stack can save.
    pub stack_depth: usize,
    /// Whether an error token runs as far as the failed match did.
    pub has_long_errors: bool,
}

/// What a match of one rule means.
#[derive(Clone)]
pub struct LexerRule {
    pub mode: GroupId,
    /// A rule that skips has none.
    pub kind: Option<TokenKind>,
    pub guards: Vec<GuardTest>,
    /// They run in order, until one fails.
    pub effects: Vec<Effect>,
    /// Whether its tokens get their values in another way than the others of their kind.
    pub has_own_conversion: bool,
    /// The rule that would win its words without it, as that of identifiers would a keyword.
    pub runner_up: Option<RuleId>,
}

impl LexerRule {
    /// Whether it has a `push`, a `pop` or a `goto`.
    pub fn changes_mode(&self) -> bool {
        self.effects.iter().any(|&effect| effect != Effect::Hook)
    }
}

/// What a rule does besides giving a token. A mode goes by its group.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Effect {
    Push(GroupId),
    Pop,
    Goto(GroupId),
    Hook,
}

pub(crate) struct LexerPlan {
    pub scan: ScanPlan,
    pub rules: IdVec<RuleId, LexerRule>,
    /// How a scan ends in which each rule wins.
    pub outcomes: IdVec<RuleId, Outcome>,
    /// The rules that have effects.
    pub actions: IdVec<ActionId, RuleId>,
    /// The kind that each `Outcome::Token` gives. A rule that has its own conversion has an outcome
    /// of its own, after those of the kinds.
    pub kinds: IdVec<TokenKind, TokenKind>,
    pub stack_depth: usize,
    pub has_long_errors: bool,
    /// For each state in which no match is certain, the kinds that it can lead to, if they are few.
    pub expected: IdVec<StateId, Vec<TokenKind>>,
    /// Without them, the lexer scans for one token at a time.
    pub lanes: Option<LanePlan>,
}

impl ItemPlan {
    /// The plan for a lexer.
    pub fn lexer(lexer: &LexerRules, target: Target) -> Self {
        let (plan, choices) = LexerPlan::new(lexer, target);
        Self::new(EnginePlan::Lexer(plan), choices, target)
    }
}

impl LexerPlan {
    pub(super) fn new(lexer: &LexerRules, target: Target) -> (Self, Choices) {
        let mut actions = IdVec::new();
        let mut kinds: IdVec<TokenKind, TokenKind> = ids(lexer.kinds).collect();
        let mut outcomes = IdVec::new();
        for (id, rule) in lexer.rules.entries() {
            outcomes.push(match rule.kind {
                _ if !rule.effects.is_empty() => Outcome::Action(actions.push(id)),
                Some(kind) if rule.has_own_conversion => Outcome::Token(kinds.push(kind)),
                Some(kind) => Outcome::Token(kind),
                None => Outcome::Skip,
            });
        }
        let encoder = OutcomeEncoder {
            kinds: kinds.len(),
            actions: actions.len(),
        };
        let source = scan_source(lexer, &outcomes, encoder);
        let scan = ScanPlan::new(&source, target);
        let reason_for_lanes = match target.form {
            CodeForm::Table => Some(TABLE_NEEDS_NO_BRANCH),
            CodeForm::Auto if has_varied_tokens(lexer, &scan) && !is_template(lexer, &scan) => {
                Some(TOKENS_ARE_VARIED)
            }
            CodeForm::Auto | CodeForm::Jumps => None,
        };
        let mut choices = scan.choices(target);
        let mut lanes = None;
        if let Some(reason) = reason_for_lanes {
            lanes = LanePlan::new(&scan, &next_modes(lexer, &actions));
            if lanes.is_some() {
                choices.add("lanes", reason);
            }
        }
        let plan = Self {
            expected: expected_kinds(lexer, &scan),
            stack_depth: lexer.stack_depth,
            has_long_errors: lexer.has_long_errors,
            rules: lexer.rules.clone(),
            outcomes,
            kinds,
            scan,
            actions,
            lanes,
        };
        (plan, choices)
    }

    pub fn has_small_scan(&self) -> bool {
        let most_states = match self.lanes {
            Some(_) => MOST_STATES_TO_INLINE_BESIDE_LANES,
            None => MOST_STATES_TO_INLINE,
        };
        let direct = self.scan.direct.as_ref();
        direct.is_some_and(|direct| direct.tags.len() <= most_states)
    }
}

/// The mode that each action is expected to lead to, unless it is expected to change none. A `pop`
/// most likely returns to the first mode that pushes its own.
fn next_modes(
    lexer: &LexerRules,
    actions: &IdVec<ActionId, RuleId>,
) -> IdVec<ActionId, Option<GroupId>> {
    let mut callers: IdVec<GroupId, Option<GroupId>> = IdVec::filled(None, lexer.modes);
    for rule in lexer.rules.iter() {
        for &effect in &rule.effects {
            if let Effect::Push(mode) = effect {
                let first = callers[mode].map_or(rule.mode, |caller| caller.min(rule.mode));
                callers[mode] = Some(first);
            }
        }
    }
    let mut modes = IdVec::new();
    for &action in actions.iter() {
        let rule = &lexer.rules[action];
        let mut next = None;
        for &effect in &rule.effects {
            next = match effect {
                Effect::Push(mode) | Effect::Goto(mode) => Some(mode),
                Effect::Pop => Some(callers[next.unwrap_or(rule.mode)].unwrap_or(GroupId(0))),
                Effect::Hook => next,
            };
        }
        modes.push(next);
    }
    modes
}

/// The rules as the scan sees them.
fn scan_source<'a>(
    lexer: &'a LexerRules,
    outcomes: &IdVec<RuleId, Outcome>,
    encoder: OutcomeEncoder,
) -> ScanSource<'a> {
    let mut rules = IdVec::new();
    let mut guards = 0;
    for (id, rule) in lexer.rules.entries() {
        rules.push(ScanRule {
            outcome: outcomes[id],
            guards: rule.guards.clone(),
            runner_up: rule.runner_up,
        });
        guards += rule.guards.len();
    }
    // The pattern of a guard only has to match, so any outcome of a match will do.
    for _ in 0..guards {
        rules.push(ScanRule {
            outcome: Outcome::Skip,
            guards: Vec::new(),
            runner_up: None,
        });
    }
    ScanSource {
        scanner: &lexer.scanner,
        rules,
        encoder,
        modes: lexer.modes,
        groups: lexer.modes + guards,
        is_lexer: true,
    }
}

/// Whether the tokens are those of a programming language: of very many kinds, or with names and
/// arithmetic among them. Their order defeats a branch predictor. That of a language which only
/// declares data, as JSON, TOML and GraphQL do, is regular enough for direct jumps to be as fast.
fn has_varied_tokens(lexer: &LexerRules, scan: &ScanPlan) -> bool {
    let dfa = &lexer.scanner.dfa;
    let is_in_name = |state: StateId| {
        let stays = |byte: u8| dfa.step(state, byte) == Some(state);
        let stays_on_letters = || (b'a'..=b'z').all(stays) || (b'A'..=b'Z').all(stays);
        dfa.is_accepting(state) && stays_on_letters() && !stays(b' ')
    };
    let starts_a_product = |&start: &StateId| dfa.step(start, b'*').is_some();
    let has_arithmetic = scan.starts().iter().any(starts_a_product);
    lexer.kinds >= VARIED_KINDS || (has_arithmetic && dfa.states().any(is_in_name))
}

/// Whether lexing starts in free text, and leaves that for other modes. Such text is most of a
/// template, and the tags in it are too short for lanes to make up for it.
fn is_template(lexer: &LexerRules, scan: &ScanPlan) -> bool {
    let dfa = &lexer.scanner.dfa;
    let after_letter = scan.entries[0].and_then(|entry| dfa.step(entry, b'z'));
    let is_in_text = |state: StateId| {
        let stays = |byte: u8| dfa.step(state, byte) == Some(state);
        stays(b'z') && stays(b' ')
    };
    lexer.modes > 1 && scan.direct.is_some() && after_letter.is_some_and(is_in_text)
}

/// Passes each kind back from the states in which it ends. A state takes one more kind than an
/// error lists, which shows that they are too many.
fn expected_kinds(lexer: &LexerRules, scan: &ScanPlan) -> IdVec<StateId, Vec<TokenKind>> {
    let sources = graph::reversed(&scan.dfa.successors());
    let mut pending = Vec::new();
    for state in sources.ids() {
        for candidate in lexer.scanner.candidates(state) {
            let rule = lexer.rules.get(candidate.rule.index());
            if let Some(kind) = rule.and_then(|rule| rule.kind) {
                pending.push((state, kind));
            }
        }
    }
    let mut kinds: IdVec<StateId, Vec<TokenKind>> = IdVec::filled(Vec::new(), sources.len());
    while let Some((state, kind)) = pending.pop() {
        if kinds[state].len() <= MAX_EXPECTED && !kinds[state].contains(&kind) {
            kinds[state].push(kind);
            for &source in &sources[state] {
                pending.push((source, kind));
            }
        }
    }
    for state in sources.ids() {
        if kinds[state].len() > MAX_EXPECTED || lexer.scanner.is_certain(state) {
            kinds[state].clear();
        }
        kinds[state].order();
    }
    kinds
}
