//! Context-free grammars, and the automata of those that are regular.
//!
//! In a right-linear grammar `A → xB` is an edge from A to B, and the start variable is the start
//! state. In a left-linear one `A → Bx` is an edge from B to A, and the start variable accepts. One
//! more state stands for the end of the rules that have no variable. The cost is linear.

use super::id::{Id, IdVec, StateId, id};

id!(pub VariableId);

/// A grammar whose terminals are `T`s.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Grammar<T> {
    pub names: IdVec<VariableId, String>,
    pub start: VariableId,
    pub rules: Vec<Rule<T>>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Rule<T> {
    pub left: VariableId,
    pub right: Vec<Part<T>>,
}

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
pub struct Linear<T> {
    pub names: IdVec<StateId, String>,
    pub starts: Vec<StateId>,
    pub accepting: Vec<StateId>,
    /// Each reads its terminals in order.
    pub edges: Vec<(StateId, Vec<T>, StateId)>,
}

impl<T: Clone> Grammar<T> {
    pub fn terminals(&self) -> impl Iterator<Item = &T> {
        let parts = self.rules.iter().flat_map(|rule| &rule.right);
        parts.filter_map(|part| {
            if let Part::Terminal(terminal) = part {
                Some(terminal)
            } else {
                None
            }
        })
    }

    pub fn is_linear(&self) -> bool {
        self.side().is_ok()
    }

    fn side(&self) -> Result<Side, NotRegular> {
        let (mut left, mut right) = (None, None);
        for (index, rule) in self.rules.iter().enumerate() {
            let is_variable = |part: &Part<T>| matches!(part, Part::Variable(_));
            match (
                rule.right.iter().position(is_variable),
                rule.right.iter().rposition(is_variable),
            ) {
                (first, last) if first != last => return Err(NotRegular::SeveralVariables(index)),
                (None, _) => {}
                _ if rule.right.len() == 1 => {}
                (Some(0), _) => left = left.or(Some(index)),
                (Some(at), _) if at + 1 == rule.right.len() => right = right.or(Some(index)),
                _ => return Err(NotRegular::VariableInside(index)),
            }
        }
        match (left, right) {
            (Some(left), Some(right)) => Err(NotRegular::BothSides { left, right }),
            (Some(_), None) => Ok(Side::Left),
            (None, _) => Ok(Side::Right),
        }
    }

    pub fn to_automaton(&self) -> Result<Linear<T>, NotRegular> {
        let side = self.side()?;
        let state = |variable: VariableId| StateId::new(variable.index());
        let mut names: IdVec<StateId, String> = self.names.to_vec().into();
        let (mut extra, mut ends, mut edges) = (None, Vec::new(), Vec::new());
        for rule in &self.rules {
            let (mut variable, mut terminals) = (None, Vec::new());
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
            let other = variable.unwrap_or_else(|| {
                *extra.get_or_insert_with(|| {
                    names.push(if side == Side::Right { "end" } else { "begin" }.into())
                })
            });
            let (from, to) = if side == Side::Right {
                (state(rule.left), other)
            } else {
                (other, state(rule.left))
            };
            edges.push((from, terminals, to));
        }
        ends.extend(extra);
        let root = vec![state(self.start)];
        let (starts, accepting) = if side == Side::Right {
            (root, ends)
        } else {
            (ends, root)
        };
        Ok(Linear {
            names,
            starts,
            accepting,
            edges,
        })
    }
}
