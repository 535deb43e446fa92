//! Pushdown automata. Each stack symbol is one character, and the stack starts with `Z`.

use super::Schema;
use super::frame::Frame;
use super::label::{Reading, is_lambda};
use super::xml::Element;
use crate::formats::text::comma_separated;
use crate::formats::{Document, Fault, Label, Labels, limits};
use dfagen_theory::collect::CollectVec;
use dfagen_theory::id::Numbering;
use dfagen_theory::pushdown::{Acceptance, Pushdown, PushdownMove, StackId};
use std::ops::Range;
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

/// The label for what a move reads. To its author, `a,b` is a choice.
fn input_label(text: &str, range: Range<usize>, reading: &mut Reading) -> Label {
    let items = comma_separated(text);
    let is_choice = items.len() > 1 && items.iter().all(|item| item.chars().count() == 1);
    if reading.literal || !is_choice {
        return Label::Text(text.into());
    }
    reading.differ(range, text, "a choice of symbols", "characters in a row");
    let mut choices = Vec::new();
    for &item in &items {
        choices.push(if is_lambda(item) {
            Label::EPSILON
        } else {
            Label::Text(item.into())
        });
    }
    Label::choice(choices)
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
    let stored = frame.setting("BOS_symbol");
    let bottom = word(stored.unwrap_or_else(|| bottom(&frame, reading)));
    let mut labels = Labels::default();
    let mut moves = Vec::new();
    let mut size = bottom.len();
    for &transition in &frame.transitions {
        let (from, to) = frame.ends(transition)?;
        let read = field(transition, schema.input(), reading);
        let pop = field(transition, "pop", reading);
        let push = field(transition, "push", reading);
        size += 1 + read.len() + pop.len() + push.len();
        limits::MOVE_PARTS.check(size, transition.range.start)?;
        let range = transition.range_of(schema.input());
        let label = input_label(read, range.clone(), reading);
        moves.push(PushdownMove {
            from,
            read: labels.add(label, range)?,
            pop: word(pop),
            push: word(push),
            to,
        });
    }
    let start = frame.only_start()?;
    let drawing = frame.drawing;
    let by_empty_stack = match choice {
        Some(choice) => choice == JflapAcceptance::EmptyStack,
        None => drawing.accepting.is_empty(),
    };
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

/// What the stack starts with.
///
/// Many courses call that symbol `Z0`. To JFLAP it is two symbols, which are never on its stack. So
/// a machine that pops `Z0`, and has no other use for `Z`, is taken to start with both.
fn bottom(frame: &Frame, reading: &mut Reading) -> &'static str {
    let mut first_pop = None;
    for &transition in &frame.transitions {
        let pop = transition.value("pop");
        if pop == "Z0" {
            first_pop = first_pop.or(Some(transition));
        } else if pop.contains('Z') || transition.value("push").contains('Z') {
            return "Z";
        }
    }
    match first_pop {
        Some(transition) if !reading.literal => {
            let range = transition.range_of("pop");
            reading.differ(
                range,
                "Z0",
                "the bottom of the stack",
                "a `Z` on top of a `0`",
            );
            "Z0"
        }
        _ => "Z",
    }
}
