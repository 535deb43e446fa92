//! Pushdown automata. Each stack symbol is one character, and the stack starts with `Z`.

use super::Schema;
use super::automaton::Frame;
use super::label::{Reading, is_lambda};
use super::xml::Element;
use crate::formats::{Document, Fault, Label, Labels, limits};
use dfagen_theory::collect::CollectVec;
use dfagen_theory::id::Numbering;
use dfagen_theory::pushdown::{Acceptance, Move, Pushdown, StackId};
use std::str::FromStr;

/// When the pushdown automaton of a JFLAP file accepts, which the file does not say. Without a
/// choice, that is by final state if it has one, and otherwise by empty stack.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum JflapAcceptance {
    /// In a final state, whatever the stack holds.
    FinalState,
    /// With nothing on the stack, not even the `Z` that it starts with.
    EmptyStack,
}

impl FromStr for JflapAcceptance {
    type Err = crate::error::Error;

    fn from_str(name: &str) -> Result<Self, Self::Err> {
        crate::settings::choice(
            "acceptance",
            name,
            &[
                ("final-state", Self::FinalState),
                ("empty-stack", Self::EmptyStack),
            ],
        )
    }
}

/// The text of a field, in which a typed `λ` is nothing.
fn field<'a>(transition: &'a Element, name: &str, reading: &mut Reading) -> &'a str {
    let text = transition.value(name);
    if reading.literal || !is_lambda(text) {
        return text;
    }
    reading.differ(
        transition.range_of(name),
        text,
        "the empty word",
        "a letter",
    );
    ""
}

pub(super) fn read(
    element: &Element,
    schema: Schema,
    choice: Option<JflapAcceptance>,
    reading: &mut Reading,
) -> Result<Document, Fault> {
    let frame = Frame::new(element, schema, reading)?;
    let mut symbols: Numbering<StackId, String> = Numbering::new();
    let mut word = |text: &str| text.chars().map(|c| symbols.id(c.into())).collect_vec();
    let bottom = word(
        frame
            .setting("BOS_symbol")
            .unwrap_or_else(|| bottom(&frame, reading)),
    );
    let (mut labels, mut moves) = (Labels::default(), Vec::new());
    let mut size = bottom.len();
    for &transition in &frame.transitions {
        let (from, to) = frame.ends(transition)?;
        let name = schema.input();
        let [read, pop, push] = [name, "pop", "push"].map(|name| field(transition, name, reading));
        size += 1 + read.len() + pop.len() + push.len();
        limits::MOVE_PARTS.check(size, transition.range.start)?;
        let (choices, range): (Vec<_>, _) = (
            read.split(',').map(str::trim).collect_vec(),
            transition.range_of(name),
        );
        let label = if !reading.literal
            && choices.len() > 1
            && choices.iter().all(|choice| choice.chars().count() == 1)
        {
            reading.differ(
                range.clone(),
                read,
                "a choice of symbols",
                "characters in a row",
            );
            Label::choice(
                choices
                    .iter()
                    .map(|&choice| Label::Text(if is_lambda(choice) { "" } else { choice }.into()))
                    .collect_vec(),
            )
        } else {
            Label::Text(read.into())
        };
        moves.push(Move {
            from,
            read: labels.add(label, range)?,
            pop: word(pop),
            push: word(push),
            to,
        });
    }
    let (start, drawing) = (frame.only_start()?, frame.drawing);
    let by_empty_stack = choice.map_or(drawing.accepting.is_empty(), |choice| {
        choice == JflapAcceptance::EmptyStack
    });
    let acceptance = if by_empty_stack {
        Acceptance::EmptyStack
    } else {
        Acceptance::FinalState(drawing.accepting)
    };
    let automaton = Pushdown {
        names: drawing.names,
        stack_names: symbols.values,
        start,
        stack: bottom,
        acceptance,
        moves,
    };
    Ok(Document::Pushdown(automaton.into(), labels))
}

/// Many courses call the bottom `Z0`. To JFLAP that is two symbols, which are never on its stack.
fn bottom(frame: &Frame, reading: &mut Reading) -> &'static str {
    let pops_bottom = |transition: &Element| transition.value("pop") == "Z0";
    let has_own_z = |transition: &&Element| {
        !pops_bottom(transition)
            && (transition.value("pop").contains('Z') || transition.value("push").contains('Z'))
    };
    match frame
        .transitions
        .iter()
        .find(|transition| pops_bottom(transition))
    {
        Some(transition) if !reading.literal && !frame.transitions.iter().any(has_own_z) => {
            reading.differ(
                transition.range_of("pop"),
                "Z0",
                "the bottom of the stack",
                "a `Z` on top of a `0`",
            );
            "Z0"
        }
        _ => "Z",
    }
}
