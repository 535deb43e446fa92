//! Turing machines as JFLAP files. There `~` reads any symbol or writes it back, `!a` reads any
//! but `a`, and the blank is an empty element.

use super::characters::{MAX_COPIES, combinations, is_legal, members, unwritable};
use super::file::{JflapFile, element};
use crate::draw::Sketch;
use crate::model::symbols::Symbols;
use crate::passes::determinism;
use dfagen_syntax::error::Error;
use dfagen_theory::Domain;
use dfagen_theory::turing::{TapeAction, Turing, all_but};

pub fn write(machine: &Turing, warnings: &mut Vec<String>) -> Result<String, Error> {
    let mut file = JflapFile::new("turing")?;
    if machine.tapes > 1 {
        file.line(1, &element("tapes", "", &machine.tapes.to_string()))?;
    }
    file.line(1, "<automaton>")?;
    let sketch = || Sketch::of_turing(machine);
    file.states(&machine.names, machine.start, &machine.accepting, sketch)?;
    let mut has_wildcards = false;
    for next in machine.leaving().concat() {
        let mut choices = Vec::new();
        for (tape, action) in next.actions.iter().enumerate() {
            choices.push(action_elements(machine, tape, action)?);
            has_wildcards |= is_wildcard(action);
        }
        for fields in combinations(&choices)? {
            file.transition(next.from, next.to, &fields)?;
        }
    }
    let is_simple = || machine.tapes == 1 && determinism::of_turing(machine).is_deterministic();
    if has_wildcards && !is_simple() {
        let warning = "JFLAP may misread `~` and `!` in a machine with several tapes \
                       or with a choice, though dfagen reads them back";
        warnings.push(warning.into());
    }
    file.line(1, "</automaton>")?;
    file.finish()
}

fn is_wildcard(action: &TapeAction) -> bool {
    action.read.len() > MAX_COPIES
}

/// The elements for `action` on one tape, once for each label that it takes to read its symbols.
fn action_elements(
    machine: &Turing,
    tape: usize,
    action: &TapeAction,
) -> Result<Vec<String>, Error> {
    let symbols = Symbols::plain(Domain::Text);
    let cell = |c: char| match c {
        _ if c == machine.blank => Ok(String::new()),
        _ if is_legal(c) && !"~!□".contains(c) => Ok(c.to_string()),
        _ => Err(unwritable(&format!("the symbol {c:?}"))),
    };
    let reads = match symbols.characters(&all_but(&action.read), 1).as_deref() {
        Some([]) => vec!["~".into()],
        Some(&[excluded]) => vec![format!("!{}", cell(excluded)?)],
        _ => {
            let cells = members(&symbols, &action.read)?.into_iter().map(cell);
            cells.collect::<Result<_, _>>()?
        }
    };
    let attribute = match machine.tapes {
        1 => String::new(),
        _ => format!(" tape=\"{}\"", tape + 1),
    };
    let written = action.write.map(cell).transpose()?;
    let elements = |read: &String| {
        let unchanged = if is_wildcard(action) { "~" } else { read };
        element("read", &attribute, read)
            + &element("write", &attribute, written.as_deref().unwrap_or(unchanged))
            + &element("move", &attribute, action.direction.letter())
    };
    Ok(reads.iter().map(elements).collect())
}
