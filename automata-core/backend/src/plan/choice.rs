//! What the planner chose, and why.

use super::CodeForm;

/// One decision about the generated code.
#[derive(Clone)]
pub struct Choice {
    /// A few words, such as `direct jumps`.
    pub name: String,
    /// A whole sentence.
    pub reason: &'static str,
}

impl Choice {
    pub(super) fn new(name: &str, reason: &'static str) -> Self {
        Self {
            name: name.to_owned(),
            reason,
        }
    }

    /// A choice between a table and jumps. `reason` counts only where the user left it open.
    pub(super) fn of_form(name: &str, form: CodeForm, reason: &'static str) -> Self {
        match form {
            CodeForm::Auto => Self::new(name, reason),
            CodeForm::Table | CodeForm::Jumps => Self::new(name, "The spec asks for a back end."),
        }
    }
}

/// The decisions for one item.
#[derive(Clone)]
pub struct Choices {
    pub back_end: Choice,
    /// How the back end is laid out, and the fast paths that it has.
    pub details: Vec<Choice>,
    /// The size of the automaton that the code runs.
    pub states: usize,
}

impl Choices {
    pub(super) fn new(back_end: Choice, states: usize) -> Self {
        Self {
            back_end,
            details: Vec::new(),
            states,
        }
    }

    pub(super) fn add(&mut self, name: &str, reason: &'static str) {
        self.details.push(Choice::new(name, reason));
    }

    /// All the choices in a line, such as `Back end: match (direct jumps), 3 states.`
    pub fn summary(&self) -> String {
        let mut line = format!("Back end: {}", self.back_end.name);
        for (index, detail) in self.details.iter().enumerate() {
            line += if index == 0 { " (" } else { "; " };
            line += &detail.name;
        }
        if !self.details.is_empty() {
            line.push(')');
        }
        let plural = if self.states == 1 { "" } else { "s" };
        format!("{line}, {} state{plural}.", self.states)
    }

    /// The reason for each choice, in the order of the summary.
    pub fn reasons(&self) -> Vec<&'static str> {
        let mut reasons = vec![self.back_end.reason];
        for detail in &self.details {
            reasons.push(detail.reason);
        }
        reasons
    }
}
