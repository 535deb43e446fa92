//! Context-free grammars, and the automata of those that are regular.
//!
//! In a right-linear grammar `A → xB` is an edge from A to B, and the start variable is the start
//! state. In a left-linear one `A → Bx` is an edge from B to A, and the start variable accepts. One
//! more state stands for the end of the rules that have no variable. The cost is linear.

use crate::id::{Id, IdVec, StateId, id};

id! {
    /// A variable, or nonterminal, of one grammar.
    pub VariableId
}

/// A grammar whose terminals are `T`s.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Grammar<T> {
    pub names: IdVec<VariableId, String>,
    pub start: VariableId,
    pub rules: Vec<Rule<T>>,
}

/// A production `left → right`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Rule<T> {
    pub left: VariableId,
    pub right: Vec<Part<T>>,
}

/// One symbol of the right side of a rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Part<T> {
    Terminal(T),
    Variable(VariableId),
}

/// The end of a right side at which its variable stands.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Side {
    Left,
    Right,
}

/// Why a grammar is neither left- nor right-linear, by the indices of its rules.
#[derive(Debug, PartialEq)]
pub enum NotRegular {
    SeveralVariables(usize),
    VariableInside(usize),
    BothSides { left: usize, right: usize },
}

/// The automaton of a regular grammar. Its first states are the variables.
pub struct GrammarAutomaton<T> {
    pub names: IdVec<StateId, String>,
    pub starts: Vec<StateId>,
    pub accepting: Vec<StateId>,
    /// Each reads its terminals in order.
    pub edges: Vec<(StateId, Vec<T>, StateId)>,
}

impl<T: Clone> Grammar<T> {
    /// Each terminal of each rule, in order.
    pub fn terminals(&self) -> impl Iterator<Item = &T> {
        let mut terminals = Vec::new();
        for rule in &self.rules {
            for part in &rule.right {
                if let Part::Terminal(terminal) = part {
                    terminals.push(terminal);
                }
            }
        }
        terminals.into_iter()
    }

    /// Whether the grammar is left-linear or right-linear.
    pub fn is_linear(&self) -> bool {
        self.side().is_ok()
    }

    /// The end at which all the rules have their variable.
    fn side(&self) -> Result<Side, NotRegular> {
        // The first rule that is only left-linear, and the first that is only right-linear.
        let mut left = None;
        let mut right = None;
        for (index, rule) in self.rules.iter().enumerate() {
            let mut variable_at = None;
            for at in 0..rule.right.len() {
                if matches!(rule.right[at], Part::Variable(_)) && variable_at.replace(at).is_some()
                {
                    return Err(NotRegular::SeveralVariables(index));
                }
            }
            match variable_at {
                None => {}
                Some(_) if rule.right.len() == 1 => {}
                Some(0) => left = left.or(Some(index)),
                Some(at) if at + 1 == rule.right.len() => right = right.or(Some(index)),
                Some(_) => return Err(NotRegular::VariableInside(index)),
            }
        }
        match (left, right) {
            (Some(left), Some(right)) => Err(NotRegular::BothSides { left, right }),
            (Some(_), None) => Ok(Side::Left),
            (None, _) => Ok(Side::Right),
        }
    }

    /// The automaton for the same language, if the grammar is left-linear or right-linear.
    pub fn to_automaton(&self) -> Result<GrammarAutomaton<T>, NotRegular> {
        let side = self.side()?;
        let state = |variable: VariableId| StateId::new(variable.index());
        let mut names: IdVec<StateId, String> = self.names.to_vec().into();
        // The state for the rules that have no variable, once there is one.
        let mut extra = None;
        let extra_name = match side {
            Side::Left => "begin",
            Side::Right => "end",
        };
        // The states at which a derivation can stop.
        let mut ends = Vec::new();
        let mut edges = Vec::new();
        for rule in &self.rules {
            let mut variable = None;
            let mut terminals = Vec::new();
            for part in &rule.right {
                match part {
                    Part::Variable(found) => variable = Some(state(*found)),
                    Part::Terminal(terminal) => terminals.push(terminal.clone()),
                }
            }
            if rule.right.is_empty() {
                ends.push(state(rule.left));
                continue;
            }
            let other = match variable {
                Some(variable) => variable,
                None => *extra.get_or_insert_with(|| names.push(extra_name.into())),
            };
            edges.push(match side {
                Side::Left => (other, terminals, state(rule.left)),
                Side::Right => (state(rule.left), terminals, other),
            });
        }
        if let Some(extra) = extra {
            ends.push(extra);
        }
        let root = vec![state(self.start)];
        let (starts, accepting) = match side {
            Side::Left => (ends, root),
            Side::Right => (root, ends),
        };
        Ok(GrammarAutomaton {
            names,
            starts,
            accepting,
            edges,
        })
    }
}
