//! The labels of a file. No domain is chosen yet, so a label is still text.

use super::{Fault, limits};
use dfagen_theory::id::{Id, IdVec, Map, id};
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
        Self::Regex(format!("[{}-{}]", escaped(first), escaped(last)))
    }

    /// Any one of `labels`. Single characters become one class, so that a heading such as `+,-`
    /// stays one column when the table is written again.
    pub(crate) fn choice(mut labels: Vec<Self>) -> Self {
        if labels.len() == 1 {
            return labels.remove(0);
        }
        let mut members = String::new();
        for label in &labels {
            if let Self::Text(text) = label
                && let Ok(c) = text.parse()
            {
                members += &escaped(c);
            } else {
                return Self::Choice(labels);
            }
        }
        if members.is_empty() {
            Self::Choice(labels)
        } else {
            Self::Regex(format!("[{members}]"))
        }
    }
}

/// `c` as it can stand anywhere in a regex.
fn escaped(c: char) -> String {
    format!("\\x{{{:X}}}", u32::from(c))
}

id! {
    /// One of the [`Labels`] of a file.
    pub LabelId
}

/// The labels of a file, each with the place where it first stands.
#[derive(Default)]
pub struct Labels {
    all: IdVec<LabelId, (Label, Range<usize>)>,
    known: Map<Label, LabelId>,
    /// How many labels there are, with the members of a choice counted singly.
    count: usize,
    bytes: usize,
}

impl Labels {
    /// The id of `label`, which is added unless an equal one is known.
    pub fn add(&mut self, label: Label, range: Range<usize>) -> Result<LabelId, Fault> {
        if let Some(&id) = self.known.get(&label) {
            return Ok(id);
        }
        self.measure(&label);
        limits::LABELS.check(self.count, range.start)?;
        limits::LABEL_BYTES.check(self.bytes, range.start)?;
        // A few bytes can spell a choice of thousands, so a choice is not shared, and counts each
        // time.
        let id = LabelId::new(self.all.len());
        if !matches!(label, Label::Choice(_)) {
            self.known.insert(label.clone(), id);
        }
        Ok(self.all.push((label, range)))
    }

    fn measure(&mut self, label: &Label) {
        match label {
            Label::Choice(labels) => {
                for label in labels {
                    self.measure(label);
                }
            }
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
