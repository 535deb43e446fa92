//! `convert`: a file a format. What they write, the readers in `formats` must read as the same automaton.

mod expression;
pub(super) mod grammar;
pub(super) mod jflap;
pub(super) mod spec;
pub(super) mod table;

use super::picture::{self, Sketch, layout, layout::Layout};
use super::stages::Stages;
use super::{Content, Subject, refusal, too_large};
use crate::error::Error;

/// What `convert` can write.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Dfa,
    Table,
    Jff,
    Regex,
    Textbook,
    Grammar(Option<GrammarForm>),
    Dot,
    Mermaid,
    Svg,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum GrammarForm {
    Right,
    Left,
    /// Only `A -> aB` and `A -> a`, and `S -> ε` for a start that is on no right side.
    Normal,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stage {
    Nfa,
    EpsilonFree,
    Dfa,
    Minimal,
    Useful,
    UnitFree,
    /// Without ε-rules, unit rules and useless symbols.
    Proper,
    NoLeftRecursion,
    Chomsky,
    Greibach,
    Grammar,
    Pushdown,
}

impl Stage {
    /// Whether a regular language has to be taken [as a grammar](Subject::into_grammar) for this stage.
    pub fn needs_grammar(self) -> bool {
        !matches!(self, Self::Nfa | Self::EpsilonFree | Self::Dfa | Self::Minimal)
    }
}

impl Subject {
    /// The text of a file. What other programs will not read as it is meant adds to `warnings`.
    pub fn convert(&self, format: Format, stage: Option<Stage>, warnings: &mut Vec<String>) -> Result<String, Error> {
        let diagram = match (&self.content, format) {
            (Content::Beyond(content), _) => return self.convert_beyond(content, format, stage, warnings),
            (Content::Machine(_), Format::Regex | Format::Textbook | Format::Grammar(_)) => {
                let help = "write it as `dfa`, `table` or `jff`, or as a picture";
                return Err(refusal("an expression or a grammar cannot hold the outputs of a machine", help));
            }
            (Content::Machine(machine), _) if stage.is_none_or(|stage| stage == Stage::Minimal) => {
                machine.minimal_diagram(&self.symbols)
            }
            (Content::Machine(machine), _) => machine.diagram(&self.symbols),
            (Content::Language(language), Format::Regex | Format::Textbook) => {
                return expression::write(language, &self.symbols, format == Format::Textbook, self.limits);
            }
            (Content::Language(language), _) => {
                let stages = Stages::new(language, &self.symbols);
                match stage.unwrap_or(Stage::Minimal) {
                    Stage::Nfa if format != Format::Grammar(Some(GrammarForm::Normal)) => stages.nfa,
                    Stage::Nfa | Stage::EpsilonFree => stages.epsilon_free(self.limits).map_err(too_large)?,
                    Stage::Dfa => stages.dfa(false),
                    _ => stages.plain_minimal(),
                }
            }
        };
        match (format, &self.content) {
            (Format::Dfa, Content::Machine(machine)) => {
                Ok(spec::machine(&diagram, machine, &self.item.name.to_string()))
            }
            (Format::Dfa, _) => Ok(spec::automaton(&diagram, &self.item.name.to_string())),
            (Format::Jff, _) => jflap::write(&diagram, warnings),
            (Format::Grammar(form), _) => grammar::write(&diagram, form.unwrap_or(GrammarForm::Right)),
            (Format::Dot | Format::Mermaid | Format::Svg, _) => draw(&diagram.sketch(), format),
            _ => table::write(&diagram),
        }
    }
}

/// The picture as DOT, as Mermaid, or else as SVG.
pub(super) fn draw(sketch: &Sketch, format: Format) -> Result<String, Error> {
    match format {
        Format::Dot => Ok(picture::dot(sketch)),
        Format::Mermaid => Ok(picture::mermaid(sketch)),
        _ => Layout::new(sketch).map(|layout| picture::svg(sketch, &layout)).ok_or_else(|| {
            let message = format!(
                "the automaton is too large or too tangled to draw: it has {} states and {} arrows, and the limits are {} and {}",
                sketch.states.len(),
                sketch.arrows.len(),
                layout::MOST_STATES,
                layout::MOST_ARROWS
            );
            refusal(&message, "write it with `--to dot`, and draw that with Graphviz")
        }),
    }
}

/// `text`, if it can stand in one cell or label of any format.
fn one_cell(text: &str) -> Result<&str, Error> {
    if text.contains(|c: char| c.is_control() || "\\$⟩".contains(c)) {
        return Err(refusal(&format!("this format cannot hold the name {text:?}"), "use `--to dfa`"));
    }
    Ok(text)
}

pub(super) fn xml(text: &str) -> String {
    let escape = |c: char| match c {
        '<' => "&lt;".into(),
        '>' => "&gt;".into(),
        '&' => "&amp;".into(),
        '"' => "&quot;".into(),
        '\t' | '\n' | '\r' => format!("&#{};", u32::from(c)),
        _ => String::from(c),
    };
    text.chars().map(escape).collect()
}

fn no_label_for_other(format: &str) -> Error {
    let message = format!("`{format}` has no label for \"any other symbol\", which this automaton reads");
    refusal(&message, "use `--to table` or `--to dfa`, or intersect the pattern with its alphabet")
}
