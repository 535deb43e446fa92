//! The runs of a pushdown automaton, and the pushdown automaton of a grammar.

use super::derivation::Wanted;
use dfagen_theory::context_free::forest::Forest;
use dfagen_theory::context_free::{Cfg, Part};
use dfagen_theory::id::{Id, IdVec, Numbering};
use dfagen_theory::pushdown::single_pop::SinglePop;
use dfagen_theory::pushdown::{Acceptance, Pda, PushdownMove, StackId};
use dfagen_theory::{Limits, StateId, Symbol, SymbolSet, TooLarge};

pub type PdaMove = PushdownMove<Vec<SymbolSet>>;

/// An instantaneous description of a pushdown automaton.
pub struct PdaConfiguration<'a> {
    pub state: StateId,
    pub unread: &'a [Symbol],
    /// The top is last.
    pub stack: Vec<StackId>,
}

impl<'a> PdaConfiguration<'a> {
    pub fn initial(pda: &Pda, word: &'a [Symbol]) -> Self {
        Self {
            state: pda.start,
            unread: word,
            stack: pda.stack.iter().rev().copied().collect(),
        }
    }

    /// Whether the input and the stack fit `next`, which must leave the current state.
    fn allows(&self, next: &PdaMove) -> bool {
        let top = self.stack.iter().rev().take(next.pop.len());
        begins_with(self.unread, &next.read) && top.eq(&next.pop)
    }

    pub fn apply(&mut self, next: &PdaMove) {
        self.state = next.to;
        self.unread = &self.unread[next.read.len()..];
        self.stack.truncate(self.stack.len() - next.pop.len());
        self.stack.extend(next.push.iter().rev());
    }
}

fn begins_with(word: &[Symbol], sets: &[SymbolSet]) -> bool {
    sets.len() <= word.len()
        && sets
            .iter()
            .zip(word)
            .all(|(set, &symbol)| set.contains(symbol))
}

/// The moves of a deterministic automaton on `word`, until it is stuck or has made `most`.
pub fn only_run<'a>(pda: &'a Pda, word: &[Symbol], most: usize) -> Vec<&'a PdaMove> {
    let leaving = pda.leaving();
    let mut configuration = PdaConfiguration::initial(pda, word);
    let mut run = Vec::new();
    while run.len() < most {
        let mut moves = leaving[configuration.state]
            .iter()
            .map(|&index| &pda.moves[index]);
        let Some(next) = moves.find(|next| configuration.allows(next)) else {
            break;
        };
        configuration.apply(next);
        run.push(next);
    }
    run
}

/// The moves of a run that accepts `word`, if there is one.
///
/// The run is read from a forest, so this takes polynomial time even if ε-moves can push for ever.
pub fn accepting_run<'a>(
    pda: &'a Pda,
    word: &[Symbol],
    limits: Limits,
) -> Result<Option<Vec<&'a PdaMove>>, TooLarge> {
    let automaton = SinglePop::new(pda);
    // A state of the forest is a pair of a position in the word and a state of the automaton.
    let state_count = automaton.state_count();
    let split = |pair: usize| (pair / state_count, pair % state_count);
    let steps = |pair, top| {
        let (position, state) = split(pair);
        let mut steps = automaton.steps(state, top);
        steps.retain(|step| begins_with(&word[position..], &step.read));
        for step in &mut steps {
            step.to += (position + step.read.len()) * state_count;
        }
        steps
    };
    let accepts = |pair| {
        let (position, state) = split(pair);
        position == word.len() && automaton.accepts_in(state)
    };
    let forest = Forest::new(automaton.start, automaton.bottom, &steps, limits)?;
    let Some(&root) = forest.roots(&accepts).first() else {
        return Ok(None);
    };

    let mut run = Vec::new();
    let mut pending = vec![root];
    while let Some(span) = pending.pop() {
        let (step, children) = Wanted::First.expand(&forest, span);
        run.extend(step.origin.map(|index| &pda.moves[index]));
        pending.extend(children.into_iter().rev());
        limits.check_grammar(run.len())?;
    }
    Ok(Some(run))
}

/// The automaton that guesses a leftmost derivation on its stack. It accepts by final state.
///
/// Its stack symbols are the variables, a marker for the bottom, and the terminals.
pub fn from_grammar(
    grammar: &Cfg,
    variable_names: &[String],
    terminal_name: &dyn Fn(&SymbolSet) -> String,
) -> Pda {
    let [start, deriving, done] = [0, 1, 2].map(StateId);
    let mut stack_names: IdVec<StackId, String> = variable_names.to_vec().into();
    let bottom = stack_names.push("Z".into());
    let replace = |top, push| PushdownMove {
        from: deriving,
        read: Vec::new(),
        pop: vec![top],
        push,
        to: deriving,
    };

    let push_start_variable = replace(bottom, vec![StackId(grammar.start.0), bottom]);
    let mut moves = vec![PushdownMove {
        from: start,
        ..push_start_variable
    }];
    let mut terminals: Numbering<usize, &SymbolSet> = Numbering::new();
    for rule in &grammar.rules {
        let side = rule.right.iter().map(|part| match part {
            Part::Variable(variable) => StackId(variable.0),
            Part::Terminal(set) => StackId::new(stack_names.len() + terminals.id(set)),
        });
        moves.push(replace(StackId(rule.left.0), side.collect()));
    }
    for &set in terminals.values.iter() {
        let terminal = stack_names.push(terminal_name(set));
        moves.push(replace(terminal, Vec::new()).reading(vec![set.clone()]));
    }
    moves.push(PushdownMove {
        to: done,
        ..replace(bottom, Vec::new())
    });
    Pda {
        names: ["q0", "q1", "q2"].map(String::from).to_vec().into(),
        stack_names,
        start,
        stack: vec![bottom],
        acceptance: Acceptance::FinalState(vec![done]),
        moves,
    }
}
