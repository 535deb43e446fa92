//! The plan for a *scan*: finding the longest match at one position. Lexers and searches build on
//! it.
//!
//! A table handles every case. Where the back end allows, direct jumps take the usual ones first.

mod backtracking;
pub(crate) mod direct;
pub(crate) mod keywords;
pub(crate) mod look_around;
pub(crate) mod outcome;
pub(crate) mod shortcuts;
pub(crate) mod split;
pub(crate) mod table;
mod words;

use super::byte_dfa::ByteDfa;
use super::code_points::CodePointMap;
use super::jumps::{JUMPS_NEED_NO_STATE, TOO_LARGE_FOR_JUMPS};
use super::self_loops::SelfLoops;
use super::{Choice, Choices, CodeForm, Target};
use backtracking::Backtracking;
use dfagen_theory::id::{Id, IdVec, Numbering};
use dfagen_theory::{GroupId, Neighbors, RuleId, Scanner, StateId, Tag, TokenKind};
use direct::DirectScan;
use keywords::Keywords;
use look_around::LookAround;
use outcome::{ConditionsId, Outcome, OutcomeEncoder};
use split::KeywordSplit;
use table::{ScanTable, TableUse};

/// A scan keeps a bit for each rule that has a `prev`.
pub const MAX_RULES_WITH_PREV: usize = 64;

/// A test of the text beside a match. Its pattern is a further rule of the scanner.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct GuardTest {
    /// The group that holds that rule alone.
    pub group: GroupId,
    pub side: GuardSide,
    /// Whether the pattern must match, or must not.
    pub must_match: bool,
}

/// The text that a guard tests.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum GuardSide {
    /// That before the match, of which the pattern takes at most `longest` symbols.
    Prev {
        longest: usize,
    },
    Next,
}

impl GuardTest {
    /// How many symbols before the match it reads, if it is a `prev`.
    pub fn looks_back(&self) -> Option<usize> {
        match self.side {
            GuardSide::Prev { longest } => Some(longest),
            GuardSide::Next => None,
        }
    }
}

/// What the scan needs to know of a rule of its scanner.
pub(crate) struct ScanRule {
    pub outcome: Outcome,
    pub guards: Vec<GuardTest>,
    /// The rule that would win its words without it, as that of identifiers would a keyword.
    pub runner_up: Option<RuleId>,
}

/// What a scan is planned from.
pub(crate) struct ScanSource<'a> {
    pub scanner: &'a Scanner,
    pub rules: IdVec<RuleId, ScanRule>,
    pub encoder: OutcomeEncoder,
    /// How many groups a scan can start in. They come first, and then those of guards.
    pub modes: usize,
    pub groups: usize,
    pub is_lexer: bool,
}

impl<'a> ScanSource<'a> {
    /// For a scanner of one rule.
    pub fn single(scanner: &'a Scanner) -> Self {
        let rule = ScanRule {
            outcome: Outcome::Token(TokenKind(0)),
            guards: Vec::new(),
            runner_up: None,
        };
        Self {
            scanner,
            rules: vec![rule].into(),
            encoder: OutcomeEncoder {
                kinds: 1,
                actions: 0,
            },
            modes: 1,
            groups: 1,
            is_lexer: false,
        }
    }
}

/// A rule that holds only if the text beside the match is right.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Condition {
    pub outcome: Outcome,
    pub after: Neighbors,
    pub guards: Vec<GuardTest>,
}

pub(crate) struct ScanPlan {
    pub dfa: ByteDfa,
    pub code_points: Option<CodePointMap>,
    pub look_around: LookAround,
    /// For each group, the state to start in after each neighbor that `look_around` tells apart.
    pub entries: Vec<Option<StateId>>,
    /// How many of the groups are modes.
    pub modes: usize,
    pub outcomes: IdVec<Tag, Outcome>,
    pub encoder: OutcomeEncoder,
    /// In each list the best rule comes first.
    pub conditions: IdVec<ConditionsId, Vec<Condition>>,
    pub backtracking: Backtracking,
    pub table: ScanTable,
    pub keywords: Option<KeywordSplit>,
    pub direct: Option<DirectScan>,
    pub loops: SelfLoops,
}

impl ScanPlan {
    pub fn new(source: &ScanSource, target: Target) -> Self {
        let scanner = source.scanner;
        let dfa = ByteDfa::new(&scanner.dfa);
        let look_around = LookAround::new(scanner, source.groups);
        let neighbors = look_around.neighbors();
        let mut entries = Vec::new();
        for group in 0..source.groups {
            for &before in neighbors {
                entries.push(scanner.entry(GroupId::new(group), before));
            }
        }
        let starts = starts(&entries[..source.modes * neighbors.len()]);

        let (outcomes, conditions) = outcomes(source);
        let keywords = KeywordSplit::new(source, &dfa, &starts);
        let mut loops = SelfLoops::new(!target.is_const);
        let direct = match target.form {
            CodeForm::Table => None,
            CodeForm::Auto | CodeForm::Jumps => {
                DirectScan::new(source, &dfa, &starts, keywords.as_ref(), &mut loops)
            }
        };
        let table_use = match (source.is_lexer, &direct) {
            (false, _) => TableUse::Search,
            (true, None) => TableUse::Lexer,
            (true, Some(_)) => TableUse::Fallback,
        };
        Self {
            code_points: dfa.code_point_map(),
            backtracking: Backtracking::new(scanner, &dfa, &starts),
            table: ScanTable::new(&dfa, &entries, table_use),
            modes: source.modes,
            keywords,
            encoder: source.encoder,
            dfa,
            look_around,
            entries,
            outcomes,
            conditions,
            direct,
            loops,
        }
    }

    /// The outcome of a scan that ends in `state`.
    pub fn outcome(&self, state: StateId) -> Outcome {
        self.outcome_of_tag(self.dfa.tags[state])
    }

    pub fn outcome_of_tag(&self, tag: Option<Tag>) -> Outcome {
        tag.map_or(Outcome::NoMatch, |tag| self.outcomes[tag])
    }

    /// The entries of the modes, as states.
    pub fn starts(&self) -> Vec<StateId> {
        starts(&self.entries[..self.modes * self.look_around.neighbors().len()])
    }

    /// The keywords of each mode that leaves them to a hash.
    pub fn keyword_families(&self) -> &[Keywords] {
        self.keywords.as_ref().map_or(&[], |split| &split.families)
    }

    /// The guards of all the conditions.
    pub fn guards(&self) -> Vec<GuardTest> {
        let mut guards = Vec::new();
        for condition in self.conditions.iter().flatten() {
            guards.extend_from_slice(&condition.guards);
        }
        guards
    }

    /// Whether a scan can match the empty word.
    pub fn matches_empty(&self) -> bool {
        let is_accepting = |&start: &StateId| self.dfa.tags[start].is_some();
        self.starts().iter().any(is_accepting)
    }

    pub fn choices(&self, target: Target) -> Choices {
        // The scanner's own start only picks an entry, and is not counted.
        let states = self.dfa.state_count() - 1;
        if self.direct.is_none() {
            let back_end = Choice::of_form("table", target.form, TOO_LARGE_FOR_JUMPS);
            let mut choices = Choices::new(back_end, states);
            if target.form == CodeForm::Table {
                let reason = "Bytes that no state tells apart share a column.";
                choices.add("by byte classes", reason);
            } else {
                let reason = "The table takes its steps from data, which compiles quickly.";
                choices.add("too large for direct jumps", reason);
            }
            return choices;
        }
        let reason = "A scan stops at the first byte that does not fit, so it must branch anyway.";
        let mut choices = Choices::new(Choice::of_form("match", target.form, reason), states);
        choices.add("direct jumps", JUMPS_NEED_NO_STATE);
        if self.keywords.is_some() {
            let reason = "A tree of keywords would mispredict many branches, and a hash has none.";
            choices.add("a keyword hash", reason);
        }
        choices
    }
}

/// The scanner's own start has no transitions here, so it stands for a missing entry.
fn starts(entries: &[Option<StateId>]) -> Vec<StateId> {
    let mut starts = Vec::new();
    for entry in entries {
        starts.push(entry.unwrap_or(StateId(0)));
    }
    starts
}

/// The outcome for each tag, and the distinct lists of conditions that the undecided ones name.
fn outcomes(source: &ScanSource) -> (IdVec<Tag, Outcome>, IdVec<ConditionsId, Vec<Condition>>) {
    let mut outcomes = IdVec::new();
    let mut conditions = Numbering::new();
    for tag in source.scanner.lists.ids() {
        if let Some(rule) = source.scanner.outright_winner(tag) {
            outcomes.push(source.rules[rule].outcome);
            continue;
        }
        let mut list = Vec::new();
        for candidate in &source.scanner.lists[tag] {
            let rule = &source.rules[candidate.rule];
            list.push(Condition {
                outcome: rule.outcome,
                after: candidate.after,
                guards: rule.guards.clone(),
            });
        }
        outcomes.push(Outcome::Undecided(conditions.id(list)));
    }
    (outcomes, conditions.values)
}
