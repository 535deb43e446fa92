//! JFLAP's files, from version 4 to the different schema of version 8.
//!
//! JFLAP takes a label such as `0,1` as three characters in a row, though its author nearly always
//! means a choice. So there are two readings. The author's is the default, with a warning wherever
//! the two differ; `label` has the rules.

mod automaton;
mod frame;
mod grammar;
mod label;
mod pushdown;
mod turing;
mod xml;

pub use label::is_lambda;
pub use pushdown::JflapAcceptance;

use super::{Document, Fault, ReadOptions, Warnings};
use automaton::MachineType;
use label::Reading;
use std::str::FromStr;
use xml::Element;

/// A note with this text makes a label such as `10` one symbol. JFLAP itself has only characters.
pub const WHOLE_SYMBOLS: &str = "Each label is one whole symbol.";

/// How to read a label of a JFLAP file that JFLAP reads otherwise than its author plainly means,
/// such as `0,1`. Without a choice, it has the author's meaning and gives a warning.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum JflapLabels {
    /// As the author means it: `0,1` is a choice of two symbols.
    Author,
    /// As JFLAP does: `0,1` is three characters in a row.
    Jflap,
}

impl FromStr for JflapLabels {
    type Err = crate::error::Error;

    fn from_str(name: &str) -> Result<Self, Self::Err> {
        crate::settings::choice(
            "reading",
            name,
            &[("author", Self::Author), ("jflap", Self::Jflap)],
        )
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Schema {
    /// The schema of versions 4 to 7.
    Classic,
    Version8,
}

impl Schema {
    /// The field of a transition that holds what it reads.
    fn input(self) -> &'static str {
        if self == Self::Classic {
            "read"
        } else {
            "input"
        }
    }
}

pub(super) fn read(
    text: &str,
    options: &ReadOptions,
    warnings: &mut Warnings,
) -> Result<Document, Fault> {
    let root = xml::parse(text)?;
    if root.name != "structure" {
        let message = format!(
            "this XML is not a JFLAP file: its root is `<{}>`",
            root.name
        );
        return Err(root.fault(&message, "a JFLAP file has the root `<structure>`"));
    }
    // Version 8 has the type as an attribute, and may wrap the machine in its editor's layout.
    let mut element = &root;
    let schema = if root.child("type").is_some() {
        Schema::Classic
    } else {
        Schema::Version8
    };
    while let (Some("editor_panel" | "transition_graph"), Some(inner)) =
        (element.attribute("type"), element.child("structure"))
    {
        element = inner;
    }
    let kind = match schema {
        Schema::Classic => root.value("type").trim(),
        Schema::Version8 => element.attribute("type").unwrap_or_default(),
    };
    // Whoever has chosen a reading needs no warnings about the other.
    let mut silenced = Warnings::default();
    let warnings = if options.labels.is_some() {
        &mut silenced
    } else {
        warnings
    };
    let mut reading = Reading::new(options.labels == Some(JflapLabels::Jflap), warnings);
    let mut automaton =
        |kind| automaton::read(element, schema, kind, &mut reading).map(Document::Automaton);
    let refusal = match kind.to_lowercase().as_str() {
        "fa" | "fsa" => return automaton(MachineType::Acceptor),
        "mealy" | "mealy_machine" => return automaton(MachineType::Mealy),
        "moore" | "moore_machine" => return automaton(MachineType::Moore),
        "grammar" => return grammar::read(element, &mut reading),
        "re" | "regex" => return expression(element, &mut reading),
        "pda" => return pushdown::read(element, schema, options.accept, &mut reading),
        "turing" | "turingbb" | "block_tm" => {
            return turing::read(element, schema, options.blank, &mut reading);
        }
        "" => "this JFLAP file does not say what it holds".into(),
        _ => {
            format!("this JFLAP file holds a `{kind}`, which is neither an automaton nor a grammar")
        }
    };
    let help = "the types that can be read are `fa`, `re`, `grammar`, `mealy`, `moore`, \
        `pda` and `turing`";
    Err(Fault::new(element.range_of("type"), &refusal, help))
}

/// The first element under `element` that is called `name`, at any depth.
fn descendant<'a>(element: &'a Element, name: &str) -> Option<&'a Element<'a>> {
    for child in &element.children {
        if child.name == name {
            return Some(child);
        }
        if let Some(found) = descendant(child, name) {
            return Some(found);
        }
    }
    None
}

/// The children of the part of a version 8 machine that has this type.
fn part<'a>(element: &'a Element, kind: &str) -> &'a [Element<'a>] {
    for child in &element.children {
        if child.attribute("type") == Some(kind) {
            return &child.children;
        }
    }
    &[]
}

fn expression(element: &Element, reading: &mut Reading) -> Result<Document, Fault> {
    let found = descendant(element, "exp").or(descendant(element, "expression"));
    let Some(found) = found.filter(|found| !found.text.is_empty()) else {
        return Err(element.fault("the expression is empty", "the empty word is `!` or `λ`"));
    };
    let label = reading.expression(&found.text, found.range.clone())?;
    Ok(Document::Expression(label, found.range.clone()))
}
