//! Pushdown automata as JFLAP files. There the stack always starts as a lone `Z`.

use super::characters::{combinations, letters, members};
use super::file::{JflapFile, element};
use crate::draw::Sketch;
use crate::model::symbols::Symbols;
use dfagen_syntax::error::Error;
use dfagen_theory::id::IdVec;
use dfagen_theory::pushdown::{Acceptance, Pda, PushdownMove, StackId};

pub fn write(pda: &Pda, symbols: &Symbols, warnings: &mut Vec<String>) -> Result<String, Error> {
    let mut pda = pda.clone();
    let bottom = start_with_one_symbol(&mut pda);
    let mut names: IdVec<_, _> = pda
        .stack_names
        .iter()
        .map(|name| name.replace('Z', ""))
        .collect();
    names[bottom] = "Z".into();
    let letters: IdVec<StackId, _> = letters(&names, |c| !c.is_whitespace())?.into();
    match &mut pda.acceptance {
        Acceptance::EmptyStack => {
            let warning = "the file cannot say that this accepts by empty stack: \
                           choose that when JFLAP asks";
            warnings.push(warning.into());
        }
        // With no final state, the file would be taken to accept by empty stack.
        Acceptance::FinalState(states) if states.is_empty() => {
            states.push(pda.names.push("never".into()));
        }
        Acceptance::FinalState(_) => {}
    }
    let stack_element = |name, word: &[StackId]| {
        let word: String = word.iter().map(|&symbol| letters[symbol]).collect();
        element(name, "", &word)
    };

    let mut file = JflapFile::new("pda")?;
    file.line(1, "<automaton>")?;
    let accepting = pda.final_states().unwrap_or_default();
    let sketch = || Sketch::of_pushdown(&pda, symbols);
    file.states(&pda.names, pda.start, accepting, sketch)?;
    for next in &pda.moves {
        let mut choices = Vec::new();
        for set in &next.read {
            let members = members(symbols, set)?;
            choices.push(members.into_iter().map(String::from).collect());
        }
        let stack = stack_element("pop", &next.pop) + &stack_element("push", &next.push);
        for read in combinations(&choices)? {
            if read.len() > 2 && read.contains(',') {
                warnings.push(format!(
                    "the label {read:?} may be read back only with `--labels jflap`"
                ));
            }
            file.transition(next.from, next.to, &(element("read", "", &read) + &stack))?;
        }
    }
    file.line(1, "</automaton>")?;
    file.finish()
}

/// The one symbol with which the stack starts. If it starts with more or with none, a new start
/// state replaces a new symbol by those.
fn start_with_one_symbol(pda: &mut Pda) -> StackId {
    if let [only] = pda.stack[..] {
        return only;
    }
    let bottom = pda.stack_names.push(String::new());
    let begin = pda.names.push("begin".into());
    pda.moves.push(PushdownMove {
        from: begin,
        read: Vec::new(),
        pop: vec![bottom],
        push: std::mem::replace(&mut pda.stack, vec![bottom]),
        to: pda.start,
    });
    pda.start = begin;
    bottom
}
