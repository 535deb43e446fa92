//! Turing machines. An empty field is the blank, `~` any symbol, and `!x` any but `x`.

use super::Schema;
use super::frame::Frame;
use super::label::Reading;
use super::xml::Element;
use crate::formats::{Document, Fault, limits};
use dfagen_theory::id::{Map, Set};
use dfagen_theory::turing::{BLANK, Direction, TapeAction, Turing, TuringMove, all_but};
use dfagen_theory::{Domain, SymbolSet};

/// JFLAP allows five. The bound keeps a damaged file from asking for any number.
const MAX_TAPES: usize = 64;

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
    let tapes = tape_count(element, schema, &frame)?;
    limits::MOVE_PARTS.check(
        frame.transitions.len() * (1 + 3 * tapes),
        element.range.start,
    )?;
    for tape in 0..tapes {
        fields.refuse_variables(&frame.transitions, tape)?;
    }
    let mut moves = Vec::new();
    for &transition in &frame.transitions {
        check_tape_numbers(transition, tapes)?;
        let (from, to) = frame.ends(transition)?;
        let mut actions = Vec::new();
        for tape in 0..tapes {
            actions.push(fields.action(transition, tape)?);
        }
        moves.push(TuringMove { from, actions, to });
    }
    if blank.is_none()
        && let Some((other, index)) = likely_blank(&moves, fields.blank)
    {
        let message = format!("this machine reads `{other}`, but never the blank");
        let help = format!(
            "if `{other}` is its blank, say so with `--blank '{other}'`, or `include(\"…\", \
             blank = '{other}')`"
        );
        let range = frame.transitions[index].range_of("read");
        reading.warnings.add_once(range, &message, &help);
    }
    Ok(Document::Turing(Turing {
        start: frame.only_start()?,
        names: frame.drawing.names,
        accepting: frame.drawing.accepting,
        blank: fields.blank,
        tapes,
        moves,
    }))
}

fn tape_count(element: &Element, schema: Schema, frame: &Frame) -> Result<usize, Fault> {
    // Version 8 does not state the number, but each transition has a numbered field for each tape.
    if schema == Schema::Version8
        && let Some(first) = frame.transitions.first()
    {
        let mut count = 1;
        while count < MAX_TAPES && first.child(&format!("move{count}")).is_some() {
            count += 1;
        }
        return Ok(count);
    }
    let Some(tapes) = element.child("tapes") else {
        return Ok(1);
    };
    let Ok(count @ 1..=MAX_TAPES) = tapes.text.trim().parse() else {
        let help = format!("a machine has 1 to {MAX_TAPES}");
        return Err(tapes.fault("this is not a number of tapes", &help));
    };
    Ok(count)
}

/// The tape that `field` is for, counted from 1, unless its number is malformed.
fn tape_of(field: &Element) -> Option<usize> {
    field.attribute("tape").unwrap_or("1").trim().parse().ok()
}

fn check_tape_numbers(transition: &Element, tapes: usize) -> Result<(), Fault> {
    for field in &transition.children {
        if tape_of(field).is_none_or(|tape| tape == 0 || tape > tapes) {
            let help =
                format!("the machine has {tapes}, counted from 1; `<tapes>` gives their number");
            return Err(field.fault("there is no such tape", &help));
        }
    }
    Ok(())
}

/// If no move reads `blank`, a symbol that the author may have used for it instead, with the index
/// of the first move that reads that.
fn likely_blank(moves: &[TuringMove], blank: char) -> Option<(char, usize)> {
    let first_to_read = |c: char| {
        moves
            .iter()
            .position(|next| next.actions.iter().any(|action| action.read.contains(c)))
    };
    if first_to_read(blank).is_some() {
        return None;
    }
    "#_".chars().find_map(|c| Some((c, first_to_read(c)?)))
}

fn refuse_blocks(element: &Element) -> Result<(), Fault> {
    let Some(block) = first_building_block(element) else {
        return Ok(());
    };
    let message = "this Turing machine has building blocks, which are not read";
    let help = "copy the states of each block into one plain machine";
    Err(block.fault(message, help))
}

/// The first element that shows the machine to be made of other machines.
fn first_building_block<'a>(element: &'a Element<'a>) -> Option<&'a Element<'a>> {
    let body = element.child("automaton").unwrap_or(element);
    // Version 6.4 saves every state as a block. The tag of a plain state names an empty element.
    let mut is_filled = Map::new();
    for inner in &body.children {
        is_filled.insert(inner.name, !inner.children.is_empty());
    }
    for &block in &body.all("block") {
        if let Some(true) = is_filled.get(block.value("tag").trim()) {
            return Some(block);
        }
    }
    let mut transitions = body.all("transition").into_iter();
    let between_blocks = transitions.find(|next| next.attribute("block") == Some("true"));
    between_blocks.or((element.attribute("type") == Some("block_tm")).then_some(element))
}

/// The two parts of `a,b}w`, which reads either symbol and calls it `w`.
fn binding(read: &str) -> Option<(&str, &str)> {
    read.split_once('}')
        .filter(|(list, name)| !list.is_empty() && !name.is_empty())
}

/// Reads the fields of transitions.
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
            let is_wanted =
                |field: &&Element| field.name == name && tape_of(field) == Some(tape + 1);
            transition.children.iter().rfind(is_wanted)
        };
        field.map_or(("", transition), |field| (&*field.text, field))
    }

    fn symbol(&self, text: &str, field: &Element) -> Result<char, Fault> {
        match text.parse() {
            Ok(c) if c != self.stored => Ok(c),
            Err(_) if !text.is_empty() => Err(field.fault(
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
        let mut variables = Set::new();
        for &transition in transitions {
            if let Some(name) = bound(transition) {
                variables.insert(name);
            }
        }
        for &transition in transitions {
            let (written, field) = self.get(transition, "write", tape);
            if variables.contains(written) && bound(transition) != Some(written) {
                let message = format!(
                    "this writes the variable `{written}` of another transition, which is not read"
                );
                return Err(field.fault(&message, "remember the symbol in a state instead"));
            }
        }
        Ok(())
    }

    fn action(&self, transition: &Element, tape: usize) -> Result<TapeAction, Fault> {
        let (text, field) = self.get(transition, "read", tape);
        let (written, written_field) = self.get(transition, "write", tape);
        let (letter, move_field) = self.get(transition, "move", tape);
        let one = |text| self.symbol(text, field).map(|c| SymbolSet::range(c, c));
        limits::LABEL_BYTES.check(text.len(), field.range.start)?;
        let listed = binding(text);
        let read = match (listed, text.strip_prefix('!')) {
            (Some((list, _)), _) => {
                let mut ranges = Vec::new();
                for item in list.split(',') {
                    ranges.extend_from_slice(one(item)?.ranges());
                }
                SymbolSet::from_ranges(ranges)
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
        let Some(direction) = direction else {
            let message = format!("`{letter}` is not a move");
            return Err(move_field.fault(&message, "a move is `L`, `R` or `S`"));
        };
        Ok(TapeAction {
            read,
            write,
            direction,
        })
    }
}
