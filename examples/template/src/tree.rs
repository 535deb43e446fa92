//! A parsed template. It borrows its text from the source.

use std::ops::Range;

pub enum Node<'s> {
    Text(&'s str),
    /// `{{ name | filter | filter }}`
    Output(Variable<'s>, Vec<Filter<'s>>),
    /// `{% if name %} … {% else %} … {% end %}`
    If {
        condition: Variable<'s>,
        then: Vec<Self>,
        otherwise: Vec<Self>,
    },
    /// `{% for item in list %} … {% end %}`
    For {
        item: &'s str,
        list: Variable<'s>,
        body: Vec<Self>,
    },
}

pub struct Variable<'s> {
    pub name: &'s str,
    /// Its place, for the error if it has no value.
    pub span: Range<usize>,
}

pub enum Filter<'s> {
    /// `upper`
    Upper,
    /// `default "text"`, which stands in for a variable that has no value.
    Default(&'s str),
    /// `pad .<12` aligns to the left, and `pad .>12` to the right.
    Pad { fill: char, align: Align, width: u8 },
}

#[derive(Clone, Copy)]
pub enum Align {
    Left,
    Right,
}
