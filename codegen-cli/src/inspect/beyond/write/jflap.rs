//! JFLAP files, in the schema of version 7. There every symbol of any kind is one character.

use crate::inspect::beyond::Determinism;
use crate::inspect::beyond::notation::{self, listed};
use crate::inspect::picture::{Sketch, positions};
use crate::inspect::refusal;
use crate::inspect::symbols::Symbols;
use crate::inspect::write::jflap_file::{JflapFile, element, is_symbol, marks};
use dfagen_syntax::error::Error;
use dfagen_syntax::formats::jflap::is_lambda;
use dfagen_theory::context_free::{Cfg, Part};
use dfagen_theory::id::IdVec;
use dfagen_theory::pushdown::{Acceptance, Move, Pda, StackId};
use dfagen_theory::turing::{Action, Turing, all_but};
use dfagen_theory::{Domain, StateId, SymbolSet};
use std::collections::{BTreeSet, HashSet};

/// A set becomes a rule or a transition for each of its symbols, up to this many.
const MOST_COPIES: usize = 256;

fn unwritable(what: &str) -> Error {
    refusal(
        &format!("JFLAP has no way to write {what}"),
        "use `--to dfa`",
    )
}

/// Adds the states of a machine. `sketch` is asked for only if they are few enough to lay out.
fn states(
    file: &mut JflapFile,
    names: &IdVec<StateId, String>,
    start: StateId,
    accepting: &[StateId],
    sketch: impl FnOnce() -> Sketch,
) -> Result<(), Error> {
    let accepting: HashSet<_> = accepting.iter().collect();
    for ((id, name), &point) in names.entries().zip(positions(names.len(), sketch).iter()) {
        file.state(
            id,
            name,
            point,
            &marks(id == start, accepting.contains(&id)),
        )?;
    }
    Ok(())
}

fn is_legal(c: char) -> bool {
    is_symbol(c) && !is_lambda(c.encode_utf8(&mut [0; 4]))
}

/// The members of `set`, if there are few and each is a character that a file can hold.
fn characters(symbols: &Symbols, set: &SymbolSet) -> Result<Vec<char>, Error> {
    let named = |symbol| {
        symbols
            .vocabulary
            .as_ref()
            .filter(|names| !names.is_spaced())?
            .name(symbol)
            .parse()
            .ok()
    };
    let all = (set.len() <= MOST_COPIES).then(|| {
        set.iter()
            .map(|symbol| {
                named(symbol)
                    .or(symbols.character(symbol))
                    .filter(|&c| is_legal(c))
            })
            .collect()
    });
    all.flatten().ok_or_else(|| {
        unwritable(&format!(
            "the symbols `{}`",
            notation::terminal(symbols, set)
        ))
    })
}

/// Each way to pick one of each of `choices`, run together.
fn product(choices: &[Vec<String>]) -> Result<Vec<String>, Error> {
    choices
        .iter()
        .try_fold(vec![String::new()], |stems, choices| {
            if stems.len() * choices.len() > MOST_COPIES {
                return Err(unwritable(&format!(
                    "one move on more than {MOST_COPIES} combinations of symbols"
                )));
            }
            if let [only] = &choices[..] {
                return Ok(stems.into_iter().map(|stem| stem + only).collect());
            }
            Ok(stems
                .iter()
                .flat_map(|stem| choices.iter().map(move |choice| format!("{stem}{choice}")))
                .collect())
        })
}

/// A character for each name: its own if it is one that `suits`, and otherwise a capital that is
/// free.
fn letters(names: &[String], suits: fn(char) -> bool) -> Result<Vec<char>, Error> {
    let mut taken = HashSet::new();
    let own = |name: &String| {
        name.parse()
            .ok()
            .filter(|&c| suits(c) && is_legal(c) && taken.insert(c))
    };
    let letters: Vec<_> = names.iter().map(own).collect();
    let mut free = ('A'..='Z')
        .chain('À'..='\u{52F}')
        .filter(|&c| c.is_uppercase() && is_legal(c) && !taken.contains(&c));
    letters
        .into_iter()
        .map(|letter| letter.or_else(|| free.next()))
        .collect::<Option<_>>()
        .ok_or_else(|| unwritable(&format!("{} names as one letter each", names.len())))
}

pub(super) fn grammar(
    grammar: &Cfg,
    symbols: &Symbols,
    warnings: &mut Vec<String>,
) -> Result<String, Error> {
    let mut terminals = BTreeSet::new();
    for set in grammar.terminals() {
        terminals.extend(characters(symbols, set)?);
    }
    if let Some(c) = terminals.iter().find(|c| c.is_uppercase()) {
        return Err(unwritable(&format!(
            "the terminal `{c}`, since it takes a capital for a variable"
        )));
    }
    if let Some(c) = terminals.iter().find(|&&c| c == '|' || c.is_whitespace()) {
        warnings.push(format!(
            "the terminal {c:?} is read back only with `--labels jflap`"
        ));
    }
    let mut grammar = super::spelt_out(grammar, |set| set.len() > 1)?;
    // The first rule names the start, so it must have one.
    if grammar.choices()[grammar.start].is_empty() {
        grammar.add_rule(grammar.start, vec![Part::Variable(grammar.start); 2]);
    }
    // JFLAP and its users take an `S` for the start.
    let name = |(id, variable): (_, &dfagen_theory::context_free::Variable)| {
        if id == grammar.start {
            "S".into()
        } else {
            variable.name.replace('S', "")
        }
    };
    let letters: IdVec<_, _> = letters(
        &grammar.variables.entries().map(name).collect::<Vec<_>>(),
        char::is_uppercase,
    )?
    .into();
    let (choices, mut file) = (grammar.choices(), JflapFile::new("grammar")?);
    for variable in listed(&grammar) {
        for side in &choices[variable] {
            let spell = |part: &Part| match part {
                Part::Variable(variable) => Ok(vec![letters[*variable]]),
                Part::Terminal(set) => characters(symbols, set),
            };
            let right: String = side
                .iter()
                .map(spell)
                .collect::<Result<Vec<_>, _>>()?
                .concat()
                .into_iter()
                .collect();
            let (left, right) = (letters[variable], element("right", "", &right));
            file.line(
                1,
                &format!("<production><left>{left}</left>{right}</production>"),
            )?;
        }
    }
    file.finish()
}

pub(super) fn pushdown(
    pda: &Pda,
    symbols: &Symbols,
    warnings: &mut Vec<String>,
) -> Result<String, Error> {
    // JFLAP starts with a `Z` alone.
    let mut pda = pda.clone();
    let bottom = if let [only] = pda.stack[..] {
        only
    } else {
        let (bottom, begin) = (
            pda.stack_names.push(String::new()),
            pda.names.push("begin".into()),
        );
        let to = std::mem::replace(&mut pda.start, begin);
        pda.moves.push(Move {
            from: begin,
            read: Vec::new(),
            pop: vec![bottom],
            push: pda.stack.clone(),
            to,
        });
        bottom
    };
    let name = |(symbol, name): (StackId, &String)| {
        if symbol == bottom {
            "Z".into()
        } else {
            name.replace('Z', "")
        }
    };
    let letters: IdVec<StackId, _> = letters(
        &pda.stack_names.entries().map(name).collect::<Vec<_>>(),
        |c| !c.is_whitespace(),
    )?
    .into();
    match &mut pda.acceptance {
        Acceptance::EmptyStack => {
            warnings.push(
                "the file cannot say that this accepts by empty stack: choose that when JFLAP asks"
                    .into(),
            );
        }
        // With no final state the file would be taken to accept by empty stack.
        Acceptance::FinalState(states) if states.is_empty() => {
            states.push(pda.names.push("never".into()));
        }
        Acceptance::FinalState(_) => {}
    }
    let word = |name, word: &[StackId]| {
        element(
            name,
            "",
            &word
                .iter()
                .map(|&symbol| letters[symbol])
                .collect::<String>(),
        )
    };
    let mut file = JflapFile::new("pda")?;
    file.line(1, "<automaton>")?;
    let accepting = notation::final_states(&pda).unwrap_or_default();
    states(&mut file, &pda.names, pda.start, accepting, || {
        notation::pushdown_sketch(&pda, symbols)
    })?;
    for next in &pda.moves {
        let choices = next.read.iter().map(|set| {
            Ok(characters(symbols, set)?
                .into_iter()
                .map(String::from)
                .collect())
        });
        for read in product(&choices.collect::<Result<Vec<_>, Error>>()?)? {
            if read.len() > 2 && read.contains(',') {
                warnings.push(format!(
                    "the label {read:?} may be read back only with `--labels jflap`"
                ));
            }
            let fields = [
                element("read", "", &read),
                word("pop", &next.pop),
                word("push", &next.push),
            ];
            file.transition(next.from, next.to, &fields.concat())?;
        }
    }
    file.line(1, "</automaton>")?;
    file.finish()
}

pub(super) fn turing(machine: &Turing, warnings: &mut Vec<String>) -> Result<String, Error> {
    let symbols = Symbols::plain(Domain::Text);
    let cell = |c: char| match c {
        _ if c == machine.blank => Ok(String::new()),
        _ if is_legal(c) && !"~!□".contains(c) => Ok(c.to_string()),
        _ => Err(unwritable(&format!("the symbol {c:?}"))),
    };
    let mut has_wildcards = false;
    let mut fields = |(index, action): (usize, &Action)| -> Result<Vec<String>, Error> {
        let reads = match symbols.characters(&all_but(&action.read), 1).as_deref() {
            Some([]) => vec!["~".into()],
            Some(&[only]) => vec![format!("!{}", cell(only)?)],
            _ => characters(&symbols, &action.read)?
                .into_iter()
                .map(cell)
                .collect::<Result<_, _>>()?,
        };
        has_wildcards |= action.read.len() > MOST_COPIES;
        let tape = if machine.tapes > 1 {
            format!(" tape=\"{}\"", index + 1)
        } else {
            String::new()
        };
        let written = action.write.map(cell).transpose()?;
        let fields = |read: &String| {
            let kept = if action.read.len() > MOST_COPIES {
                "~"
            } else {
                read
            };
            let values = [
                ("read", read.as_str()),
                ("write", written.as_deref().unwrap_or(kept)),
                ("move", action.direction.letter()),
            ];
            values
                .map(|(name, value)| element(name, &tape, value))
                .concat()
        };
        Ok(reads.iter().map(fields).collect())
    };
    let mut file = JflapFile::new("turing")?;
    if machine.tapes > 1 {
        file.line(1, &element("tapes", "", &machine.tapes.to_string()))?;
    }
    file.line(1, "<automaton>")?;
    states(
        &mut file,
        &machine.names,
        machine.start,
        &machine.accepting,
        || notation::turing_sketch(machine),
    )?;
    for next in machine.leaving().concat() {
        let choices = next
            .actions
            .iter()
            .enumerate()
            .map(&mut fields)
            .collect::<Result<Vec<_>, _>>()?;
        product(&choices)?
            .iter()
            .try_for_each(|fields| file.transition(next.from, next.to, fields))?;
    }
    if has_wildcards && (machine.tapes > 1 || machine.is_deterministic() != Some(true)) {
        warnings.push("JFLAP may misread `~` and `!` in a machine with several tapes or with a choice, though dfagen reads them back".into());
    }
    file.line(1, "</automaton>")?;
    file.finish()
}
