//! Fills in a parsed template.

use crate::Error;
use crate::tree::{Align, Filter, Node, Variable};

pub struct Renderer<'a> {
    /// Names and their values. A later one hides an earlier one, as the item of a loop does.
    pub variables: Vec<(&'a str, &'a str)>,
    pub output: String,
}

impl<'a> Renderer<'a> {
    pub fn render(&mut self, nodes: &[Node<'a>]) -> Result<(), Error> {
        nodes.iter().try_for_each(|node| self.render_node(node))
    }

    fn render_node(&mut self, node: &Node<'a>) -> Result<(), Error> {
        match node {
            Node::Text(text) => self.output.push_str(text),
            Node::Output(variable, filters) => {
                let value = self.value_of(variable).map(str::to_owned);
                let filtered = filters.iter().fold(value, apply);
                self.output += &filtered.ok_or_else(|| no_value(variable))?;
            }
            Node::If {
                condition,
                then,
                otherwise,
            } => {
                let holds = self
                    .value_of(condition)
                    .is_some_and(|value| !value.is_empty());
                self.render(if holds { then } else { otherwise })?;
            }
            Node::For { item, list, body } => {
                let elements = self.value_of(list).ok_or_else(|| no_value(list))?;
                for element in elements.split_terminator(',') {
                    self.variables.push((item, element));
                    self.render(body)?;
                    self.variables.pop();
                }
            }
        }
        Ok(())
    }

    fn value_of(&self, variable: &Variable) -> Option<&'a str> {
        let found = self
            .variables
            .iter()
            .rfind(|(name, _)| *name == variable.name);
        found.map(|(_, value)| *value)
    }
}

/// A missing value passes through every filter but `default`.
fn apply(value: Option<String>, filter: &Filter) -> Option<String> {
    match *filter {
        Filter::Default(text) => value.or_else(|| Some(text.to_owned())),
        Filter::Upper => Some(value?.to_uppercase()),
        Filter::Pad { fill, align, width } => {
            let text = value?;
            let missing = usize::from(width).saturating_sub(text.chars().count());
            let padding = fill.to_string().repeat(missing);
            match align {
                Align::Left => Some(text + &padding),
                Align::Right => Some(padding + &text),
            }
        }
    }
}

fn no_value(variable: &Variable) -> Error {
    Error::new(
        variable.span.clone(),
        format!("`{}` has no value", variable.name),
    )
}
