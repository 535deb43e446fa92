//! JFLAP files, in the schema of version 7. There every symbol of any kind is one character.

use crate::automata::context_free::{Cfg, Part};
use crate::automata::id::{Id, IdVec};
use crate::automata::pushdown::{Acceptance, Move, Pda, StackId};
use crate::automata::turing::{Action, Turing, all_but};
use crate::automata::{Domain, StateId, SymbolSet};
use crate::error::Error;
use crate::inspect::beyond::notation::{self, listed};
use crate::inspect::picture::Sketch;
use crate::inspect::refusal;
use crate::inspect::symbols::Symbols;
use crate::inspect::write::jflap::positions;
use crate::inspect::write::xml;
use std::fmt::Write;

/// A set becomes a rule or a transition for each of its symbols, up to this many.
const MOST_COPIES: usize = 256;

fn unwritable(what: &str) -> Error {
    refusal(&format!("JFLAP has no way to write {what}"), "use `--to dfa`")
}

fn element(name: &str, attribute: &str, value: &str) -> String {
    if value.is_empty() {
        format!("<{name}{attribute}/>")
    } else {
        format!("<{name}{attribute}>{}</{name}>", xml(value))
    }
}

fn file(kind: &str, body: &str) -> String {
    format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?>\n<structure>\n\t<type>{kind}</type>\n{body}</structure>\n"
    )
}

fn automaton(sketch: &Sketch, transitions: &[(StateId, StateId, String)]) -> String {
    let mut text = String::from("\t<automaton>\n");
    for ((id, state), point) in sketch.states.entries().zip(positions(sketch).iter()) {
        let marks =
            [if state.start { "<initial/>" } else { "" }, if state.accepting { "<final/>" } else { "" }].concat();
        let (id, name) = (id.index(), xml(&state.caption));
        let _ = writeln!(
            text,
            "\t\t<state id=\"{id}\" name=\"{name}\"><x>{:.1}</x><y>{:.1}</y>{marks}</state>",
            point.x, point.y
        );
    }
    for (from, to, fields) in transitions {
        let _ =
            writeln!(text, "\t\t<transition><from>{}</from><to>{}</to>{fields}</transition>", from.index(), to.index());
    }
    text + "\t</automaton>\n"
}

fn is_legal(c: char) -> bool {
    matches!(c, '\t' | '\n' | '\r' | ' '..='\u{FFFD}') && !"λεϵΛ".contains(c)
}

/// The members of `set`, if there are few and each is a character that a file can hold.
fn characters(symbols: &Symbols, set: &SymbolSet) -> Result<Vec<char>, Error> {
    let named = |symbol| symbols.vocabulary.as_ref()?.name(symbol).parse().ok();
    let all = (set.len() <= MOST_COPIES).then(|| {
        set.iter().map(|symbol| named(symbol).or(symbols.character(symbol)).filter(|&c| is_legal(c))).collect()
    });
    all.flatten().ok_or_else(|| unwritable(&format!("the symbols `{}`", notation::terminal(symbols, set))))
}

/// Each way to pick one of each of `choices`, run together.
fn product(choices: &[Vec<String>]) -> Result<Vec<String>, Error> {
    choices.iter().try_fold(vec![String::new()], |stems, choices| {
        if stems.len() * choices.len() > MOST_COPIES {
            return Err(unwritable(&format!("one move on more than {MOST_COPIES} combinations of symbols")));
        }
        Ok(stems.iter().flat_map(|stem| choices.iter().map(move |choice| format!("{stem}{choice}"))).collect())
    })
}

/// A character for each name: its own if it is one that `suits`, and otherwise a capital that is free.
fn letters(names: &[String], suits: fn(char) -> bool) -> Result<Vec<char>, Error> {
    let mut letters = Vec::new();
    for name in names {
        letters.push(name.parse().ok().filter(|&c| suits(c) && is_legal(c) && !letters.contains(&Some(c))));
    }
    let taken = letters.clone();
    let mut free =
        ('A'..='Z').chain('À'..='\u{52F}').filter(|&c| c.is_uppercase() && is_legal(c) && !taken.contains(&Some(c)));
    letters
        .into_iter()
        .map(|letter| letter.or_else(|| free.next()))
        .collect::<Option<_>>()
        .ok_or_else(|| unwritable(&format!("{} names as one letter each", names.len())))
}

pub(super) fn grammar(grammar: &Cfg, symbols: &Symbols, warnings: &mut Vec<String>) -> Result<String, Error> {
    let terminals =
        grammar.terminals().into_iter().map(|set| characters(symbols, set)).collect::<Result<Vec<_>, _>>()?.concat();
    if let Some(c) = terminals.iter().find(|c| c.is_uppercase()) {
        return Err(unwritable(&format!("the terminal `{c}`, since it takes a capital for a variable")));
    }
    if let Some(c) = terminals.iter().find(|&&c| c == '|' || c.is_whitespace()) {
        warnings.push(format!("the terminal {c:?} is read back only with `--labels jflap`"));
    }
    let mut grammar = super::spelt_out(grammar, |set| set.len() > 1);
    // The first rule names the start, so it must have one.
    if grammar.choices()[grammar.start].is_empty() {
        grammar.add_rule(grammar.start, vec![Part::Variable(grammar.start); 2]);
    }
    // JFLAP and its users take an `S` for the start.
    let name = |(id, variable): (_, &crate::automata::context_free::Variable)| {
        if id == grammar.start { "S".into() } else { variable.name.replace('S', "") }
    };
    let letters: IdVec<_, _> =
        letters(&grammar.variables.entries().map(name).collect::<Vec<_>>(), char::is_uppercase)?.into();
    let (choices, mut text) = (grammar.choices(), String::new());
    for variable in listed(&grammar) {
        for side in &choices[variable] {
            let spell = |part: &Part| match part {
                Part::Variable(variable) => Ok(vec![letters[*variable]]),
                Part::Terminal(set) => characters(symbols, set),
            };
            let right: String = side.iter().map(spell).collect::<Result<Vec<_>, _>>()?.concat().into_iter().collect();
            let _ = writeln!(
                text,
                "\t<production><left>{}</left>{}</production>",
                letters[variable],
                element("right", "", &right)
            );
        }
    }
    Ok(file("grammar", &text))
}

pub(super) fn pushdown(pda: &Pda, symbols: &Symbols, warnings: &mut Vec<String>) -> Result<String, Error> {
    // JFLAP starts with a `Z` alone.
    let mut pda = pda.clone();
    let bottom = if let [only] = pda.stack[..] {
        only
    } else {
        let (bottom, begin) = (pda.stack_names.push(String::new()), pda.names.push("begin".into()));
        let to = std::mem::replace(&mut pda.start, begin);
        pda.moves.push(Move { from: begin, read: Vec::new(), pop: vec![bottom], push: pda.stack.clone(), to });
        bottom
    };
    let name = |(symbol, name): (StackId, &String)| if symbol == bottom { "Z".into() } else { name.replace('Z', "") };
    let letters: IdVec<StackId, _> =
        letters(&pda.stack_names.entries().map(name).collect::<Vec<_>>(), |c| !c.is_whitespace())?.into();
    match &mut pda.acceptance {
        Acceptance::EmptyStack => {
            warnings.push("the file cannot say that this accepts by empty stack: choose that when JFLAP asks".into());
        }
        // With no final state the file would be taken to accept by empty stack.
        Acceptance::FinalState(states) if states.is_empty() => states.push(pda.names.push("never".into())),
        Acceptance::FinalState(_) => {}
    }
    let word =
        |name, word: &[StackId]| element(name, "", &word.iter().map(|&symbol| letters[symbol]).collect::<String>());
    let mut transitions = Vec::new();
    for next in &pda.moves {
        let choices = next.read.iter().map(|set| Ok(characters(symbols, set)?.into_iter().map(String::from).collect()));
        for read in product(&choices.collect::<Result<Vec<_>, Error>>()?)? {
            if read.len() > 2 && read.contains(',') {
                warnings.push(format!("the label {read:?} may be read back only with `--labels jflap`"));
            }
            transitions.push((
                next.from,
                next.to,
                [element("read", "", &read), word("pop", &next.pop), word("push", &next.push)].concat(),
            ));
        }
    }
    Ok(file("pda", &automaton(&notation::pushdown_sketch(&pda, symbols), &transitions)))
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
            _ => characters(&symbols, &action.read)?.into_iter().map(cell).collect::<Result<_, _>>()?,
        };
        has_wildcards |= action.read.len() > MOST_COPIES;
        let tape = if machine.tapes > 1 { format!(" tape=\"{}\"", index + 1) } else { String::new() };
        let written = action.write.map(cell).transpose()?;
        let fields = |read: &String| {
            let kept = if action.read.len() > MOST_COPIES { "~" } else { read };
            let values = [
                ("read", read.as_str()),
                ("write", written.as_deref().unwrap_or(kept)),
                ("move", action.direction.letter()),
            ];
            values.map(|(name, value)| element(name, &tape, value)).concat()
        };
        Ok(reads.iter().map(fields).collect())
    };
    let mut transitions = Vec::new();
    for next in machine.leaving().concat() {
        let choices = next.actions.iter().enumerate().map(&mut fields).collect::<Result<Vec<_>, _>>()?;
        transitions.extend(product(&choices)?.into_iter().map(|fields| (next.from, next.to, fields)));
    }
    if has_wildcards && (machine.tapes > 1 || machine.choice().is_some()) {
        warnings.push("JFLAP may misread `~` and `!` in a machine with several tapes or with a choice, though dfagen reads them back".into());
    }
    let tapes = if machine.tapes > 1 { format!("\t<tapes>{}</tapes>\n", machine.tapes) } else { String::new() };
    Ok(file("turing", &(tapes + &automaton(&notation::turing_sketch(machine), &transitions))))
}
