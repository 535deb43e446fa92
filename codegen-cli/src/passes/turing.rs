//! Running a Turing machine under a limit on its steps.
//!
//! Choices are explored breadth first, so a branch that never ends cannot hide one that accepts.
//! The limit counts the steps of all branches together.

use dfagen_theory::StateId;
use dfagen_theory::id::IdVec;
use dfagen_theory::turing::{Direction, Turing, TuringMove};
use std::collections::{HashSet, VecDeque};

/// Branches copy their tapes. A search gives up once it has copied this many cells.
const MAX_CELLS: usize = 1 << 25;

/// No blank stands at the far end of either side, so tapes that look alike are equal.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Tape {
    pub left: Vec<char>,
    pub head: char,
    /// On both sides, the cell next to the head is last.
    pub right: Vec<char>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct TuringConfiguration {
    pub state: StateId,
    pub tapes: Vec<Tape>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum TuringOutcome {
    Accept,
    /// Every branch halts without accepting.
    Reject,
    OutOfSteps,
    /// The branches have copied more than `MAX_CELLS` cells.
    OutOfRoom,
}

pub struct TuringRun {
    pub outcome: TuringOutcome,
    /// The end of the branch that accepts, or else of the last that was followed.
    pub last: TuringConfiguration,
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
struct RunBranch {
    at: TuringConfiguration,
    steps: u64,
    /// The index of its last choice, in the list of the choices of all branches.
    last_choice: Option<usize>,
}

/// One move that was taken where there were several.
struct ChoiceMade {
    /// The index of the choice before it on its branch.
    previous: Option<usize>,
    /// Which of the moves it was.
    taken: usize,
}

/// The moves that a branch took at its choices, from the first on.
fn moves_taken(branch: &RunBranch, choices: &[ChoiceMade]) -> Vec<usize> {
    let backwards = std::iter::successors(branch.last_choice, |&at| choices[at].previous);
    let mut taken: Vec<_> = backwards.map(|at| choices[at].taken).collect();
    taken.reverse();
    taken
}

pub struct TuringSimulator<'a> {
    machine: &'a Turing,
    leaving: IdVec<StateId, Vec<&'a TuringMove>>,
}

impl<'a> TuringSimulator<'a> {
    pub fn new(machine: &'a Turing) -> Self {
        Self {
            machine,
            leaving: machine.leaving(),
        }
    }

    pub fn initial(&self, input: &[char]) -> TuringConfiguration {
        let blank = self.machine.blank;
        let empty = Tape {
            left: Vec::new(),
            head: blank,
            right: Vec::new(),
        };
        let mut tapes = vec![empty; self.machine.tapes];
        let backwards = input.iter().rev().copied();
        tapes[0].right = backwards.skip_while(|&c| c == blank).collect();
        tapes[0].head = tapes[0].right.pop().unwrap_or(blank);
        TuringConfiguration {
            state: self.machine.start,
            tapes,
        }
    }

    /// The moves that can be made from `at`.
    pub fn moves(&self, at: &TuringConfiguration) -> Vec<&'a TuringMove> {
        let applies = |next: &&TuringMove| {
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

    pub fn apply(&self, next: &TuringMove, at: &mut TuringConfiguration) {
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

    /// Runs on `input`, until a branch accepts, all halt, or all together have made `limit` steps.
    pub fn run(&self, input: &[char], limit: u64) -> TuringRun {
        let accepts = |branch: &RunBranch| self.machine.accepting.contains(&branch.at.state);
        let mut branch = RunBranch {
            at: self.initial(input),
            steps: 0,
            last_choice: None,
        };
        let mut waiting = VecDeque::new();
        let mut forks_seen = HashSet::new();
        let mut choices = Vec::new();
        let mut work = 0;
        let mut copied_cells = 0;
        let outcome = loop {
            if accepts(&branch) {
                break TuringOutcome::Accept;
            }
            let mut moves = self.moves(&branch.at);
            // Branches that have met again need to go on only once.
            if moves.len() > 1 && !forks_seen.insert((branch.steps, branch.at.clone())) {
                moves.clear();
            }
            if moves.len() as u64 > limit - work {
                // A branch that is still waiting may have reached an accepting state already.
                let Some(accepting) = waiting.into_iter().find(accepts) else {
                    break TuringOutcome::OutOfSteps;
                };
                branch = accepting;
                break TuringOutcome::Accept;
            }
            work += moves.len() as u64;
            if let [only] = moves[..] {
                // Without a choice, the tapes need no copy.
                self.apply(only, &mut branch.at);
                branch.steps += 1;
                if let Some(other) = waiting.pop_front() {
                    waiting.push_back(std::mem::replace(&mut branch, other));
                }
                continue;
            }
            for (taken, next) in moves.iter().enumerate() {
                let mut fork = RunBranch {
                    at: branch.at.clone(),
                    steps: branch.steps + 1,
                    last_choice: Some(choices.len()),
                };
                choices.push(ChoiceMade {
                    previous: branch.last_choice,
                    taken,
                });
                self.apply(next, &mut fork.at);
                for tape in &fork.at.tapes {
                    copied_cells += tape.left.len() + tape.right.len();
                }
                waiting.push_back(fork);
            }
            if copied_cells > MAX_CELLS {
                break TuringOutcome::OutOfRoom;
            }
            match waiting.pop_front() {
                Some(next) => branch = next,
                None => break TuringOutcome::Reject,
            }
        };
        TuringRun {
            outcome,
            choices: moves_taken(&branch, &choices),
            last: branch.at,
            steps: branch.steps,
            work,
        }
    }
}
