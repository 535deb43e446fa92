//! Running a machine under a limit on its steps.
//!
//! Choices are explored breadth first, so a branch that never ends cannot hide one that accepts.
//! The limit counts the steps of all branches together.

use super::{Direction, Move, Turing};
use crate::StateId;
use crate::id::IdVec;
use std::collections::{HashSet, VecDeque};

/// Branches copy their tapes. A search gives up once it has copied this many cells.
const MOST_CELLS: usize = 1 << 25;

/// No blank stands at the far end of either side, so tapes that look alike are equal.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Tape {
    pub left: Vec<char>,
    pub head: char,
    /// The nearest cell last.
    pub right: Vec<char>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Configuration {
    pub state: StateId,
    pub tapes: Vec<Tape>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Outcome {
    Accept,
    /// Every branch halts without accepting.
    Reject,
    OutOfSteps,
    OutOfRoom,
}

pub struct Run {
    pub outcome: Outcome,
    /// The end of the branch that accepts, or else of the last that was followed.
    pub last: Configuration,
    /// The steps on that branch.
    pub steps: u64,
    /// The steps on all branches.
    pub work: u64,
    /// Which move that branch took wherever it had a choice.
    pub choices: Vec<usize>,
}

impl Tape {
    /// The cells from the first to the last that is not blank.
    pub fn content(&self, blank: char) -> String {
        let cells = self
            .left
            .iter()
            .chain([&self.head])
            .chain(self.right.iter().rev());
        cells.collect::<String>().trim_matches(blank).into()
    }
}

#[derive(Clone)]
struct Branch {
    at: Configuration,
    steps: u64,
    /// Its last choice, in the list of all.
    choice: Option<usize>,
}

pub struct Simulator<'a> {
    machine: &'a Turing,
    leaving: IdVec<StateId, Vec<&'a Move>>,
}

impl<'a> Simulator<'a> {
    pub fn new(machine: &'a Turing) -> Self {
        Self {
            machine,
            leaving: machine.leaving(),
        }
    }

    pub fn begin(&self, input: &[char]) -> Configuration {
        let blank = self.machine.blank;
        let mut tapes = vec![
            Tape {
                left: Vec::new(),
                head: blank,
                right: Vec::new()
            };
            self.machine.tapes
        ];
        tapes[0].right = input
            .iter()
            .rev()
            .copied()
            .skip_while(|&c| c == blank)
            .collect();
        tapes[0].head = tapes[0].right.pop().unwrap_or(blank);
        Configuration {
            state: self.machine.start,
            tapes,
        }
    }

    pub fn moves(&self, at: &Configuration) -> Vec<&'a Move> {
        let applies = |next: &&Move| {
            next.actions
                .iter()
                .zip(&at.tapes)
                .all(|(action, tape)| action.read.contains(tape.head))
        };
        self.leaving[at.state]
            .iter()
            .copied()
            .filter(applies)
            .collect()
    }

    pub fn apply(&self, next: &Move, at: &mut Configuration) {
        let blank = self.machine.blank;
        at.state = next.to;
        for (action, Tape { left, head, right }) in next.actions.iter().zip(&mut at.tapes) {
            *head = action.write.unwrap_or(*head);
            let (behind, ahead) = match action.direction {
                Direction::Left => (right, left),
                Direction::Right => (left, right),
                Direction::Stay => continue,
            };
            if *head != blank || !behind.is_empty() {
                behind.push(*head);
            }
            *head = ahead.pop().unwrap_or(blank);
        }
    }

    pub fn run(&self, input: &[char], limit: u64) -> Run {
        let mut budget = limit;
        let mut branch = Branch {
            at: self.begin(input),
            steps: 0,
            choice: None,
        };
        let (mut queue, mut seen, mut cells) = (VecDeque::new(), HashSet::new(), 0);
        // Each with the choice before it.
        let mut choices: Vec<(Option<usize>, usize)> = Vec::new();
        let outcome = loop {
            if self.machine.accepting.contains(&branch.at.state) {
                break Outcome::Accept;
            }
            let moves = self.moves(&branch.at);
            // Branches that have met again need to go on only once.
            let moves = if moves.len() > 1 && !seen.insert((branch.steps, branch.at.clone())) {
                &[]
            } else {
                &moves[..]
            };
            let Some(left) = budget.checked_sub(moves.len() as u64) else {
                // A branch that is still waiting may have got there already.
                let accepted = queue
                    .into_iter()
                    .find(|other: &Branch| self.machine.accepting.contains(&other.at.state));
                break accepted.map_or(Outcome::OutOfSteps, |other| {
                    branch = other;
                    Outcome::Accept
                });
            };
            budget = left;
            if let [only] = moves {
                self.apply(only, &mut branch.at);
                branch.steps += 1;
                if let Some(other) = queue.pop_front() {
                    queue.push_back(std::mem::replace(&mut branch, other));
                }
                continue;
            }
            for (index, next) in moves.iter().enumerate() {
                let mut fork = Branch {
                    at: branch.at.clone(),
                    steps: branch.steps + 1,
                    choice: Some(choices.len()),
                };
                choices.push((branch.choice, index));
                self.apply(next, &mut fork.at);
                cells += fork
                    .at
                    .tapes
                    .iter()
                    .map(|tape| tape.left.len() + tape.right.len())
                    .sum::<usize>();
                queue.push_back(fork);
            }
            if cells > MOST_CELLS {
                break Outcome::OutOfRoom;
            }
            let Some(next) = queue.pop_front() else {
                break Outcome::Reject;
            };
            branch = next;
        };
        let mut path: Vec<_> = std::iter::successors(branch.choice, |&at| choices[at].0)
            .map(|at| choices[at].1)
            .collect();
        path.reverse();
        Run {
            outcome,
            last: branch.at,
            steps: branch.steps,
            work: limit - budget,
            choices: path,
        }
    }
}
