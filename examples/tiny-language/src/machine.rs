//! A stack machine. Its code is flat, so no program is too deep to run.

use crate::Fault;
use std::collections::HashMap;
use std::fmt;

#[derive(Clone, PartialEq)]
pub enum Value {
    Number(i64),
    Text(String),
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(number) => number.fmt(f),
            Self::Text(text) => text.fmt(f),
        }
    }
}

#[derive(Clone, Copy)]
pub enum Operator {
    Equal,
    Less,
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
}

impl Operator {
    fn apply(self, left: &Value, right: &Value) -> Result<i64, &'static str> {
        let result = match (self, left, right) {
            (Self::Equal, ..) => Some((left == right).into()),
            (_, Value::Text(_), _) | (_, _, Value::Text(_)) => {
                return Err("this operator takes numbers");
            }
            (Self::Divide | Self::Remainder, _, Value::Number(0)) => {
                return Err("division by zero");
            }
            (Self::Less, Value::Number(a), Value::Number(b)) => Some((a < b).into()),
            (Self::Add, Value::Number(a), Value::Number(b)) => a.checked_add(*b),
            (Self::Subtract, Value::Number(a), Value::Number(b)) => a.checked_sub(*b),
            (Self::Multiply, Value::Number(a), Value::Number(b)) => a.checked_mul(*b),
            (Self::Divide, Value::Number(a), Value::Number(b)) => a.checked_div(*b),
            (Self::Remainder, Value::Number(a), Value::Number(b)) => a.checked_rem(*b),
        };
        result.ok_or("the result is too large")
    }
}

/// An instruction. One that can fail holds its offset in the source.
#[derive(Clone)]
pub enum Op<'s> {
    Push(Value),
    Load(&'s str, usize),
    Store(&'s str),
    Apply(Operator, usize),
    /// Makes one text of this many values.
    Join(usize),
    Print,
    Skip(usize),
    SkipIfZero(usize),
    /// Goes back over this many instructions, itself included.
    Rewind(usize),
}

pub type Code<'s> = Vec<Op<'s>>;

pub fn then<'s>(mut first: Code<'s>, second: impl IntoIterator<Item = Op<'s>>) -> Code<'s> {
    first.extend(second);
    first
}

pub fn branch<'s>(condition: Code<'s>, yes: Code<'s>, no: Option<Code<'s>>) -> Code<'s> {
    let no = no.unwrap_or_default();
    let over_yes = Op::SkipIfZero(yes.len() + 1);
    let over_no = Op::Skip(no.len());
    [condition, vec![over_yes], yes, vec![over_no], no].concat()
}

pub fn repeat<'s>(condition: Code<'s>, body: Code<'s>) -> Code<'s> {
    let leave = Op::SkipIfZero(body.len() + 1);
    let again = Op::Rewind(condition.len() + body.len() + 2);
    [condition, vec![leave], body, vec![again]].concat()
}

pub fn run(code: &[Op], mut print: impl FnMut(&str)) -> Result<(), Fault> {
    let mut stack = Vec::new();
    let mut variables = HashMap::<&str, Value>::new();
    let mut next = 0;
    let pop = |stack: &mut Vec<Value>| {
        stack
            .pop()
            .expect("the grammar puts operands before their instruction")
    };
    while let Some(op) = code.get(next) {
        next += 1;
        match *op {
            Op::Push(ref value) => stack.push(value.clone()),
            Op::Load(name, at) => {
                let value = variables
                    .get(name)
                    .ok_or_else(|| Fault::new(at, format!("`{name}` has no value")))?;
                stack.push(value.clone());
            }
            Op::Store(name) => drop(variables.insert(name, pop(&mut stack))),
            Op::Apply(operator, at) => {
                let right = pop(&mut stack);
                let left = pop(&mut stack);
                stack.push(Value::Number(
                    operator
                        .apply(&left, &right)
                        .map_err(|reason| Fault::new(at, reason))?,
                ));
            }
            Op::Join(count) => {
                let text = stack
                    .drain(stack.len() - count..)
                    .map(|part| part.to_string())
                    .collect();
                stack.push(Value::Text(text));
            }
            Op::Print => print(&pop(&mut stack).to_string()),
            Op::Skip(count) => next += count,
            Op::SkipIfZero(count) => {
                next += if pop(&mut stack) == Value::Number(0) {
                    count
                } else {
                    0
                }
            }
            Op::Rewind(count) => next -= count,
        }
    }
    Ok(())
}
