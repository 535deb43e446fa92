//! The moves of pushdown automata and Turing machines, as a course writes them.

use super::symbols::Symbols;
use super::text::{joined, spaced, visible};
use crate::passes::pushdown::PdaMove;
use dfagen_theory::pushdown::{Pda, StackId};
use dfagen_theory::turing::{TapeAction, Turing, TuringMove, all_but};
use dfagen_theory::{Domain, SymbolSet};

pub fn stack_word(pda: &Pda, word: &[StackId]) -> String {
    spaced(word.iter().map(|&symbol| visible(&pda.stack_names[symbol])))
}

/// The move as `read, pop / push`.
pub fn pushdown_label(pda: &Pda, symbols: &Symbols, next: &PdaMove) -> String {
    let read = spaced(next.read.iter().map(|set| symbols.terminal(set)));
    let pop = stack_word(pda, &next.pop);
    let push = stack_word(pda, &next.push);
    format!("{read}, {pop} / {push}")
}

/// The move as `read / write, direction` for each tape.
pub fn turing_label(machine: &Turing, next: &TuringMove) -> String {
    const MAX_LISTED: usize = 3;
    let symbols = Symbols::plain(Domain::Text);
    let cell = |c: char| {
        if c == machine.blank && c != ' ' {
            visible(&c.to_string())
        } else {
            symbols.name(c.into())
        }
    };
    let listed = |set: &SymbolSet| {
        let members = symbols.characters(set, MAX_LISTED)?;
        Some(joined(members.into_iter().map(cell), "|"))
    };
    let action = |action: &TapeAction| {
        let read = match (listed(&action.read), listed(&all_but(&action.read))) {
            (Some(members), _) => members,
            (None, Some(others)) if others.is_empty() => "any".into(),
            (None, Some(others)) => format!("!{others}"),
            (None, None) => symbols.terminal(&action.read),
        };
        action_text(&read, action, cell)
    };
    joined(next.actions.iter().map(action), " ; ")
}

/// What a move does on one tape, given how it shows what it reads, and how `cell` shows a symbol.
pub fn action_text(read: &str, action: &TapeAction, cell: impl Fn(char) -> String) -> String {
    let direction = action.direction.letter();
    match action.write {
        Some(written) => format!("{read} / {}, {direction}", cell(written)),
        None => format!("{read}, {direction}"),
    }
}
