//! The plan for finding the longest match at one position, on which lexers and searches build.
//!
//! A table handles every case. Where the back end allows, direct jumps take the usual ones first.

pub mod direct;
pub mod keywords;
mod rewinds;
pub mod shortcuts;
pub mod table;

use super::Target;
use super::loops::Loops;
use super::machine::Machine;
use super::wide::WideMap;
use dfagen_syntax::settings::Backend;
use dfagen_theory::id::{self, Id, IdVec, Numbering, id};
use dfagen_theory::{
    Candidate, ClassId, GroupId, Neighbor, Neighbors, RuleId, Scanner, StateId, Tag,
    word_characters,
};
use direct::Direct;
use rewinds::Rewinds;
use table::{Ending, Restarting, ScanTable};

id! {
    /// What a match means, as the generated code numbers it.
    pub Outcome
}

/// What the rules of a scanner stand for.
pub struct Meaning {
    pub outcomes: IdVec<RuleId, Outcome>,
    /// The group of a rule's guard, and whether that must match.
    pub guards: IdVec<RuleId, Option<(GroupId, bool)>>,
    /// For each rule, a later one that matches its words too, as identifiers do keywords.
    pub hosts: IdVec<RuleId, Option<RuleId>>,
    /// No match. It is above the outcomes of rules, and lists of conditions follow it.
    pub none: Outcome,
    /// The groups that scans start in come first, and then those of guards.
    pub modes: usize,
    pub groups: usize,
}

impl Meaning {
    /// One rule, whose outcome is 0.
    pub fn single() -> Self {
        let (guards, hosts) = (vec![None].into(), vec![None].into());
        Self {
            outcomes: vec![Outcome(0)].into(),
            guards,
            hosts,
            none: Outcome(1),
            modes: 1,
            groups: 1,
        }
    }
}

/// A rule that holds only if the text after the match is right.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Condition {
    pub outcome: Outcome,
    pub after: Neighbors,
    pub guard: Option<(GroupId, bool)>,
}

/// How much anchors and word boundaries need to know of a neighbor.
pub enum Looks {
    None,
    Ascii,
    /// With the map in which word characters have class 1.
    Unicode(WideMap),
}

pub struct Scan {
    pub machine: Machine,
    pub wide: Option<WideMap>,
    pub looks: Looks,
    /// For each group, for each neighbor that `looks` tells apart.
    pub entries: Vec<Option<StateId>>,
    pub outcomes: IdVec<Tag, Outcome>,
    pub none: Outcome,
    /// The first is empty: it sends a scan by direct jumps to the table.
    pub conditions: Vec<Vec<Condition>>,
    pub rewinds: Rewinds,
    pub table: ScanTable,
    pub direct: Option<Direct>,
}

impl Scan {
    /// With a `skip`, the outcome that follows those of plain tokens, the table restarts if it is
    /// small enough.
    pub fn new(
        scanner: &Scanner,
        meaning: &Meaning,
        target: Target,
        skip: Option<Outcome>,
        loops: &mut Loops,
    ) -> Self {
        let machine = Machine::new(&scanner.dfa);
        let sight = looks(scanner, meaning.groups);
        let neighbors = if matches!(sight, Looks::None) {
            &Neighbor::ALL[..1]
        } else {
            &Neighbor::ALL
        };
        let entries: Vec<_> = id::ids(meaning.groups)
            .flat_map(|group| {
                neighbors
                    .iter()
                    .map(move |&before| scanner.entry(group, before))
            })
            .collect();
        let mut conditions: Numbering<usize, _> = Numbering::new();
        conditions.id(Vec::new());
        let condition = |candidate: &Candidate| Condition {
            outcome: meaning.outcomes[candidate.rule],
            after: candidate.after,
            guard: meaning.guards[candidate.rule],
        };
        let outcome = |(tag, list): (Tag, &Vec<Candidate>)| match scanner.outright_winner(tag) {
            Some(rule) => meaning.outcomes[rule],
            None => Outcome::new(
                meaning.none.index() + 1 + conditions.id(list.iter().map(condition).collect()),
            ),
        };
        let outcomes: IdVec<_, _> = scanner.lists.entries().map(outcome).collect();
        let ending = |state| match machine.tags[state].map(|tag| outcomes[tag]) {
            outcome if outcome == skip => Ending::Skipped,
            outcome @ Some(_) if outcome < skip => Ending::Plain,
            _ => Ending::Unsettled,
        };
        // The state that reads the marker has no transitions here, so it stands for a missing
        // entry.
        let starts: Vec<_> = entries[..meaning.modes * neighbors.len()]
            .iter()
            .map(|entry| entry.unwrap_or(StateId(0)))
            .collect();
        let direct = (target.backend != Backend::Table)
            .then(|| Direct::new(scanner, &machine, meaning, &starts, loops));
        Self {
            wide: machine.wide_map(),
            rewinds: Rewinds::new(scanner, &machine, &starts),
            table: ScanTable::new(
                &machine,
                &entries,
                skip.map(|_| Restarting {
                    main: &entries[..neighbors.len()],
                    ending: &ending,
                }),
            ),
            direct: direct.flatten(),
            conditions: conditions.values.to_vec(),
            none: meaning.none,
            machine,
            looks: sight,
            entries,
            outcomes,
        }
    }

    pub fn outcome(&self, state: StateId) -> Outcome {
        self.machine.tags[state].map_or(self.none, |tag| self.outcomes[tag])
    }

    /// `extras` name what is used besides.
    pub fn summary(&self, target: Target, extras: &[&str]) -> String {
        let (name, way) = match &self.direct {
            Some(direct) if direct.keywords.is_empty() => ("match", "direct jumps"),
            Some(_) => ("match", "direct jumps and a keyword hash"),
            None if target.backend == Backend::Table => ("table", "by byte classes"),
            None => ("table", "too large for direct jumps"),
        };
        // The state that reads the marker is not counted.
        super::summary(
            &format!("{name} ({})", [&[way], extras].concat().join("; ")),
            self.machine.state_count() - 1,
        )
    }
}

fn looks(scanner: &Scanner, groups: usize) -> Looks {
    let differs = |neighbor: Neighbor| {
        let entry = |group| scanner.entry(group, neighbor) != scanner.entry(group, Neighbor::Other);
        let after =
            |end: &Candidate| end.after.contains(neighbor) != end.after.contains(Neighbor::Other);
        id::ids(groups).any(entry) || scanner.lists.iter().flatten().any(after)
    };
    if differs(Neighbor::WideWord) || differs(Neighbor::Invalid) {
        let mut runs = Vec::new();
        let mut next = 0x80;
        for (first, last) in word_characters()
            .into_iter()
            .filter(|range| !range.0.is_ascii())
        {
            runs.extend([
                (next..first.into(), ClassId(0)),
                (first.into()..u32::from(last) + 1, ClassId(1)),
            ]);
            next = u32::from(last) + 1;
        }
        runs.push((next..0x11_0000, ClassId(0)));
        runs.retain(|run| !run.0.is_empty());
        Looks::Unicode(WideMap::new(&runs))
    } else if Neighbor::ALL.into_iter().any(differs) {
        Looks::Ascii
    } else {
        Looks::None
    }
}
