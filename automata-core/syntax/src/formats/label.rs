//! The labels of a file. No domain is chosen yet, so a label is still text.

use super::{Fault, limits};
use dfagen_theory::id::{IdVec, id};
use std::collections::HashMap;
use std::ops::{Deref, Range};

/// The words that an edge, or a terminal of a grammar, stands for.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Label {
    /// These characters in order; none make an ε-move.
    Text(String),
    /// One whole symbol, however long its name.
    Symbol(String),
    Regex(String),
    Textbook(String),
    Choice(Vec<Label>),
    /// Any one symbol that no other label of the file stands for.
    Other,
}

impl Label {
    pub const EPSILON: Self = Self::Text(String::new());

    /// The symbol `name`: a character, unless it is longer.
    pub fn symbol(name: &str) -> Self {
        if name.chars().count() == 1 {
            Self::Text(name.into())
        } else {
            Self::Symbol(name.into())
        }
    }

    /// The characters from `first` to `last`, which must be in order.
    pub fn range(first: char, last: char) -> Self {
        Self::Regex(format!(
            "[\\x{{{:X}}}-\\x{{{:X}}}]",
            u32::from(first),
            u32::from(last)
        ))
    }

    pub fn choice(mut labels: Vec<Self>) -> Self {
        let member = |label: &Self| match label {
            Self::Text(text) => Some(format!(
                "\\x{{{:X}}}",
                u32::from(text.parse::<char>().ok()?)
            )),
            _ => None,
        };
        // As one class, the characters of a heading such as `+,-` stay in one column.
        match labels
            .iter()
            .map(member)
            .collect::<Option<Vec<_>>>()
            .as_deref()
        {
            _ if labels.len() == 1 => labels.remove(0),
            Some(members @ [_, ..]) => Self::Regex(format!("[{}]", members.concat())),
            _ => Self::Choice(labels),
        }
    }
}

id!(pub LabelId);

/// The labels of a file, each with the place where it first stands.
#[derive(Default)]
pub struct Labels {
    all: IdVec<LabelId, (Label, Range<usize>)>,
    known: HashMap<Label, LabelId>,
    /// With the members of a choice counted singly.
    count: usize,
    bytes: usize,
}

impl Labels {
    pub fn add(&mut self, label: Label, range: Range<usize>) -> Result<LabelId, Fault> {
        if let Some(&id) = self.known.get(&label) {
            return Ok(id);
        }
        self.measure(&label);
        limits::LABELS.check(self.count, range.start)?;
        limits::LABEL_BYTES.check(self.bytes, range.start)?;
        // A few bytes can spell a choice of thousands, so it counts each time.
        let shared = (!matches!(label, Label::Choice(_))).then(|| label.clone());
        let id = self.all.push((label, range));
        self.known.extend(shared.map(|label| (label, id)));
        Ok(id)
    }

    fn measure(&mut self, label: &Label) {
        match label {
            Label::Choice(labels) => labels.iter().for_each(|label| self.measure(label)),
            Label::Text(text)
            | Label::Symbol(text)
            | Label::Regex(text)
            | Label::Textbook(text) => {
                self.count += 1;
                self.bytes += text.len();
            }
            Label::Other => self.count += 1,
        }
    }
}

impl Deref for Labels {
    type Target = IdVec<LabelId, (Label, Range<usize>)>;

    fn deref(&self) -> &Self::Target {
        &self.all
    }
}
