//! Turing machines. An empty field is the blank, `~` any symbol, and `!x` any but `x`.

use super::Schema;
use super::automaton::Frame;
use super::label::Reading;
use super::xml::Element;
use crate::formats::{Document, Fault, limits};
use dfagen_theory::turing::{Action, BLANK, Direction, Move, Turing, all_but};
use dfagen_theory::{Domain, SymbolSet};
use std::collections::{HashMap, HashSet};

/// JFLAP allows five. The bound keeps a damaged file from asking for any number.
const MOST_TAPES: usize = 64;

pub(super) fn read(
    element: &Element,
    schema: Schema,
    blank: Option<char>,
    reading: &mut Reading,
) -> Result<Document, Fault> {
    refuse_blocks(element)?;
    let frame = Frame::new(element, schema, reading)?;
    let stored = frame
        .setting("blank_symbol")
        .and_then(|text| text.parse().ok());
    let fields = Fields {
        schema,
        blank: blank.or(stored).unwrap_or(BLANK),
        stored: stored.unwrap_or(BLANK),
    };
    let tapes = match (element.child("tapes"), frame.transitions.first()) {
        (_, Some(first)) if schema == Schema::Version8 => {
            (1..MOST_TAPES)
                .take_while(|tape| first.child(&format!("move{tape}")).is_some())
                .count()
                + 1
        }
        (Some(tapes), _) => tapes
            .text
            .trim()
            .parse()
            .ok()
            .filter(|count| (1..=MOST_TAPES).contains(count))
            .ok_or_else(|| {
                Fault::new(
                    tapes.range.clone(),
                    "this is not a number of tapes",
                    &format!("a machine has 1 to {MOST_TAPES}"),
                )
            })?,
        (None, _) => 1,
    };
    limits::MOVE_PARTS.check(
        frame.transitions.len() * (1 + 3 * tapes),
        element.range.start,
    )?;
    (0..tapes).try_for_each(|tape| fields.refuse_variables(&frame.transitions, tape))?;
    let mut moves = Vec::new();
    for &transition in &frame.transitions {
        let is_on_a_tape = |tape: &str| {
            tape.trim()
                .parse()
                .is_ok_and(|tape| (1..=tapes).contains(&tape))
        };
        if let Some(stray) = transition
            .children
            .iter()
            .find(|field| !field.attribute("tape").is_none_or(is_on_a_tape))
        {
            let help =
                format!("the machine has {tapes}, counted from 1; `<tapes>` gives their number");
            return Err(Fault::new(
                stray.range.clone(),
                "there is no such tape",
                &help,
            ));
        }
        let (from, to) = frame.ends(transition)?;
        let actions = (0..tapes)
            .map(|tape| fields.action(transition, tape))
            .collect::<Result<_, _>>()?;
        moves.push(Move { from, actions, to });
    }
    let reads = |c: char| {
        moves
            .iter()
            .position(|next: &Move| next.actions.iter().any(|action| action.read.contains(c)))
    };
    if let (None, None, Some((other, at))) = (
        blank,
        reads(fields.blank),
        "#_".chars().find_map(|c| Some((c, reads(c)?))),
    ) {
        let message = format!("this machine reads `{other}`, but never the blank");
        let help = format!(
            "if `{other}` is its blank, say so with `--blank '{other}'`, or `include(\"…\", blank = '{other}')`"
        );
        reading
            .warnings
            .add_once(frame.transitions[at].range_of("read"), &message, &help);
    }
    let (start, drawing) = (frame.only_start()?, frame.drawing);
    Ok(Document::Turing(Turing {
        names: drawing.names,
        start,
        accepting: drawing.accepting,
        blank: fields.blank,
        tapes,
        moves,
    }))
}

/// Version 6.4 saves every state as a block, whose tag names an empty element.
fn refuse_blocks(element: &Element) -> Result<(), Fault> {
    let body = element.child("automaton").unwrap_or(element);
    let has_children: HashMap<_, _> = body
        .children
        .iter()
        .map(|inner| (inner.name, !inner.children.is_empty()))
        .collect();
    let is_filled = |block: &&Element| has_children.get(block.value("tag").trim()) == Some(&true);
    let between_blocks = body
        .all("transition")
        .into_iter()
        .find(|transition| transition.attribute("block") == Some("true"));
    let whole = (element.attribute("type") == Some("block_tm")).then_some(element);
    body.all("block")
        .into_iter()
        .find(is_filled)
        .or(between_blocks)
        .or(whole)
        .map_or(Ok(()), |block| {
            let help = "copy the states of each block into one plain machine";
            Err(Fault::new(
                block.range.clone(),
                "this Turing machine has building blocks, which are not read",
                help,
            ))
        })
}

/// The two parts of `a,b}w`, which reads either symbol and calls it `w`.
fn binding(read: &str) -> Option<(&str, &str)> {
    read.split_once('}')
        .filter(|(list, name)| !list.is_empty() && !name.is_empty())
}

struct Fields {
    schema: Schema,
    blank: char,
    /// How the file itself spells the blank.
    stored: char,
}

impl Fields {
    /// The text of a field, and the element to blame for it.
    fn get<'a>(
        &self,
        transition: &'a Element,
        name: &str,
        tape: usize,
    ) -> (&'a str, &'a Element<'a>) {
        let field = if self.schema == Schema::Version8 {
            transition.child(&format!("{name}{tape}"))
        } else {
            let is_on_tape = |field: &&Element| {
                field.attribute("tape").unwrap_or("1").trim().parse() == Ok(tape + 1)
            };
            transition.all(name).into_iter().rfind(is_on_tape)
        };
        field.map_or(("", transition), |field| (&*field.text, field))
    }

    fn symbol(&self, text: &str, field: &Element) -> Result<char, Fault> {
        match text.parse() {
            Ok(c) if c != self.stored => Ok(c),
            Err(_) if !text.is_empty() => Err(Fault::new(
                field.range.clone(),
                &format!("`{text}` is not one symbol"),
                "a cell holds one character",
            )),
            _ => Ok(self.blank),
        }
    }

    /// A variable may be written only by the transition that binds it.
    fn refuse_variables(&self, transitions: &[&Element], tape: usize) -> Result<(), Fault> {
        let bound =
            |transition| binding(self.get(transition, "read", tape).0).map(|(_, name)| name);
        let variables: HashSet<_> = transitions.iter().copied().filter_map(bound).collect();
        for &transition in transitions {
            let (written, field) = self.get(transition, "write", tape);
            if variables.contains(written) && bound(transition) != Some(written) {
                let message = format!(
                    "this writes the variable `{written}` of another transition, which is not read"
                );
                return Err(Fault::new(
                    field.range.clone(),
                    &message,
                    "remember the symbol in a state instead",
                ));
            }
        }
        Ok(())
    }

    fn action(&self, transition: &Element, tape: usize) -> Result<Action, Fault> {
        let [
            (text, field),
            (written, written_field),
            (letter, move_field),
        ] = ["read", "write", "move"].map(|name| self.get(transition, name, tape));
        let one = |text| self.symbol(text, field).map(|c| SymbolSet::range(c, c));
        limits::LABEL_BYTES.check(text.len(), field.range.start)?;
        let listed = binding(text);
        let read = match (listed, text.strip_prefix('!')) {
            (Some((list, _)), _) => {
                let symbols = list
                    .split(',')
                    .map(|item| self.symbol(item, field).map(|c| (c, c)));
                SymbolSet::from_ranges(symbols.collect::<Result<Vec<_>, _>>()?)
            }
            (None, Some(excluded)) => all_but(&one(excluded)?),
            (None, None) if text == "~" => Domain::Text.symbols(),
            (None, None) => one(text)?,
        };
        let keeps = written == "~" || listed.is_some_and(|(_, name)| name == written);
        let write = if keeps {
            None
        } else {
            Some(self.symbol(written, written_field)?)
        };
        let direction = if letter.is_empty() {
            Some(Direction::Right)
        } else {
            Direction::parse(letter.trim())
        };
        let unknown = || {
            Fault::new(
                move_field.range.clone(),
                &format!("`{letter}` is not a move"),
                "a move is `L`, `R` or `S`",
            )
        };
        Ok(Action {
            read,
            write,
            direction: direction.ok_or_else(unknown)?,
        })
    }
}
