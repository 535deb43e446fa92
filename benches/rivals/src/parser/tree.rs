//! The syntax tree. Names and strings are places in the text.

#![allow(missing_docs, reason = "the names are those of the language")]

pub type Span = std::ops::Range<usize>;

#[derive(Debug, PartialEq)]
pub enum Item {
    Syntax(Span),
    Package(Span),
    Import(Span),
    Option(Setting),
    Message(Block),
    Enum(Block),
    Service(Block),
    Oneof(Block),
    Extend(Block),
    Field(Field),
    Group(Field, Vec<Item>),
    Enumerator(Slot),
    Method(Method),
    Reserved(Vec<Reservation>),
    Extensions(Vec<Reservation>, Vec<Setting>),
}

#[derive(Debug, PartialEq)]
pub struct Block {
    pub name: Span,
    pub items: Vec<Item>,
}

#[derive(Debug, PartialEq)]
pub struct Field {
    pub label: Option<Label>,
    pub of_type: Type,
    pub slot: Slot,
}

#[derive(Debug, PartialEq)]
pub enum Label {
    Optional,
    Required,
    Repeated,
}

#[derive(Debug, PartialEq)]
pub enum Type {
    Named(Span),
    Map { key: Span, value: Span },
    Group,
}

/// `name = number [options]`, which is an enumerator or the end of a field.
#[derive(Debug, PartialEq)]
pub struct Slot {
    pub name: Span,
    pub number: i128,
    pub options: Vec<Setting>,
}

#[derive(Debug, PartialEq)]
pub struct Method {
    pub name: Span,
    pub request: Payload,
    pub response: Payload,
    pub options: Vec<Item>,
}

#[derive(Debug, PartialEq)]
pub struct Payload {
    pub is_stream: bool,
    pub message: Span,
}

#[derive(Debug, PartialEq)]
pub enum Reservation {
    Name(Span),
    /// `last` is `None` for `max`.
    Numbers {
        first: i128,
        last: Option<i128>,
    },
}

#[derive(Debug, PartialEq)]
pub struct Setting {
    pub name: Span,
    pub value: Value,
}

#[derive(Debug, PartialEq)]
pub enum Value {
    Integer(i128),
    Float(f64),
    String(Span),
    Name(Span),
    List(Vec<Value>),
    Record(Vec<Setting>),
}
