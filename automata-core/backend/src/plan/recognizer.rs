//! The plan for a function that tells whether its whole input is in a language.

use super::Target;
use super::bytes::ByteSet;
use super::fixed::Fixed;
use super::jumps::{Jumps, Routine};
use super::loops::{self, Loop, LoopId, Loops, VectorTest};
use super::machine::Machine;
use super::table::{Layout, Table};
use super::wide::WideMap;
use dfagen_syntax::settings::Backend;
use dfagen_theory::id::IdVec;
use dfagen_theory::order::Order;
use dfagen_theory::{MinimalDfa, StateId, graph};

/// How many states may skip ahead on long input. Each costs a comparison between stretches.
const MOST_SKIPPING: usize = 6;

pub struct Recognizer {
    pub machine: Machine,
    pub wide: Option<WideMap>,
    pub loops: IdVec<LoopId, Loop>,
    pub form: Form,
    /// For a `match`, how many arms it has. The answer is then an arm, and not a `bool`.
    pub arms: Option<usize>,
    /// What was chosen, in a line for the reader of the output.
    pub summary: String,
}

pub enum Form {
    Jumps(Jumps, Routine),
    Table(Walk, Option<Fixed>),
}

/// A run through a table that looks at its state only now and then.
pub struct Walk {
    pub table: Table,
    /// The states that accept have the highest codes, from this one's on.
    pub first_accepting: Option<StateId>,
    /// The state that accepts whatever follows.
    pub sink: Option<StateId>,
    /// The states that skip ahead on long input.
    pub skips: Vec<(StateId, LoopId)>,
    /// Whether long input is walked in several places at once, since each step has to wait for a
    /// load.
    pub has_lanes: bool,
}

impl Walk {
    /// Without `loops` it has no path for long input, which a `const fn` cannot take.
    pub fn new(machine: &Machine, loops: Option<&mut Loops>) -> Self {
        let mut order: Vec<_> = machine.tags.ids().collect();
        order.order_by(|&state| machine.tags[state]);
        let first_accepting = order
            .iter()
            .copied()
            .find(|&state| machine.tags[state].is_some());
        let loops_on_itself = |&state: &StateId| {
            machine.transitions[state]
                .iter()
                .any(|next| next.to == state)
        };
        let mut runs: Vec<_> = order
            .iter()
            .copied()
            .filter(loops_on_itself)
            .map(|state| (state, machine.self_loop(state)))
            .collect();
        let sink = runs
            .iter()
            .find(|run| run.1 == ByteSet::ALL)
            .map(|run| run.0);

        runs.retain(|run| loops::runs_long(run.1) && VectorTest::new(run.1).is_some());
        runs.order_by(|run| std::cmp::Reverse(run.1.len()));
        let table = Table::new(machine, &order);
        let can_be_long = || !graph::cycles(&machine.successors()).is_empty();
        let has_lanes = loops.is_some()
            && !machine.decodes()
            && matches!(table.layout, Layout::Rotate(_) | Layout::Dense { .. })
            && can_be_long();
        let skips = loops.map(|loops| {
            runs.iter()
                .take(MOST_SKIPPING)
                .map(|&(state, run)| (state, loops.add(run)))
                .collect()
        });
        Self {
            table,
            has_lanes,
            first_accepting,
            sink,
            skips: skips.unwrap_or_default(),
        }
    }

    pub fn has_long_path(&self) -> bool {
        self.has_lanes || !self.skips.is_empty()
    }

    pub fn describe(&self) -> &'static str {
        match self.table.layout {
            Layout::Shift(_) | Layout::Rotate(_) => "packed in a word for each byte",
            Layout::Dense { pairs: Some(_), .. } => "two bytes a step",
            Layout::Dense { pairs: None, .. } => "by byte classes",
            Layout::Sparse { .. } => "with overlapping rows",
        }
    }
}

impl Recognizer {
    pub fn new(dfa: &MinimalDfa, target: Target) -> Self {
        Self::answering(dfa, None, target)
    }

    /// The plan for a `match`, whose `arms` are the tags of `dfa`.
    pub fn of_arms(dfa: &MinimalDfa, arms: usize, target: Target) -> Self {
        Self::answering(dfa, Some(arms), target)
    }

    fn answering(dfa: &MinimalDfa, arms: Option<usize>, target: Target) -> Self {
        let machine = Machine::new(dfa);
        // A vector check says only yes or no.
        let fixed = arms.is_none().then(|| Fixed::new(&machine)).flatten();
        let wants_jumps = match target.backend {
            Backend::Match => true,
            Backend::Table => false,
            _ => fixed.is_none() && suits_jumps(&machine),
        };
        let jumps = wants_jumps.then(|| plan_jumps(&machine, target)).flatten();
        let (form, loops) = jumps.unwrap_or_else(|| {
            let mut loops = Loops::new(true);
            let walk = Walk::new(&machine, (!target.is_const).then_some(&mut loops));
            (Form::Table(walk, fixed), loops)
        });
        let choice = match &form {
            Form::Jumps(..) => "match (direct jumps)".into(),
            Form::Table(_, Some(fixed)) => {
                format!("table (a vector check of {} bytes)", fixed.length)
            }
            Form::Table(walk, None) if wants_jumps => {
                format!("table ({}; too large for direct jumps)", walk.describe())
            }
            Form::Table(walk, None) => format!("table ({})", walk.describe()),
        };
        Self {
            wide: machine.wide_map(),
            machine,
            loops: loops.finish(),
            form,
            arms,
            summary: summary(&choice, dfa),
        }
    }
}

fn summary(choice: &str, dfa: &MinimalDfa) -> String {
    super::summary(choice, if dfa.is_empty() { 0 } else { dfa.state_count() })
}

/// A recognizer that can stop and go on. Jumps cannot, so it is always a table.
pub struct Stream {
    pub machine: Machine,
    pub wide: Option<WideMap>,
    pub loops: IdVec<LoopId, Loop>,
    pub walk: Walk,
    pub is_empty: bool,
    pub summary: String,
}

impl Stream {
    pub fn new(dfa: &MinimalDfa) -> Self {
        let (machine, mut loops, is_empty) = (Machine::new(dfa), Loops::new(true), dfa.is_empty());
        let walk = Walk::new(&machine, Some(&mut loops));
        let summary = summary(&format!("table ({})", walk.describe()), dfa);
        Self {
            wide: machine.wide_map(),
            machine,
            loops: loops.finish(),
            walk,
            is_empty,
            summary,
        }
    }
}

fn plan_jumps(machine: &Machine, target: Target) -> Option<(Form, Loops)> {
    let mut loops = Loops::new(!target.is_const);
    let jumps = Jumps::new(machine, &mut loops)?;
    let routine = jumps.routine(vec![StateId(0)])?;
    Some((Form::Jumps(jumps, routine), loops))
}

/// A table has no branch to mispredict, so it wins wherever the input chooses among paths. Jumps
/// win where there is hardly a choice: a few exact words, which most input fails at once.
fn suits_jumps(machine: &Machine) -> bool {
    let is_exact = |state| {
        machine.transitions[state]
            .iter()
            .all(|next| machine.bytes[next.class].len() == 1 && next.to > state)
    };
    let choices = machine.transitions.items().len() + 1 - machine.state_count();
    choices <= 3 && machine.state_count() <= 64 && machine.tags.ids().all(is_exact)
}
