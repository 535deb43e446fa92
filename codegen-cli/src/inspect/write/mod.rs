//! `convert`: a file a format. What they write, the readers in `formats` must read as the same
//! automaton.

mod expression;
mod file;
pub(super) mod grammar;
mod jflap;
pub(super) mod jflap_file;
pub(super) mod spec;
pub(super) mod table;

pub(super) use file::File;

use super::elimination::Syntax;
use super::picture::{self, Sketch, layout};
use super::stages::{self, Naming, Stages};
use super::text::shortened;
use super::{Content, Subject, refusal};
use dfagen_syntax::error::Error;
use dfagen_theory::id;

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
    /// Whether a regular language has to be taken [as a grammar](Subject::into_grammar) for this
    /// stage.
    pub fn needs_grammar(self) -> bool {
        !matches!(
            self,
            Self::Nfa | Self::EpsilonFree | Self::Dfa | Self::Minimal
        )
    }
}

impl Subject {
    /// The text of a file. What other programs will not read as it is meant adds to `warnings`.
    pub fn convert(
        &self,
        format: Format,
        stage: Option<Stage>,
        warnings: &mut Vec<String>,
    ) -> Result<String, Error> {
        const MOST_WARNINGS: usize = 20;
        let mut all = Vec::new();
        let text = self.write(format, stage, &mut all)?;
        warnings.extend(id::distinct(all).into_iter().take(MOST_WARNINGS));
        Ok(text)
    }

    fn write(
        &self,
        format: Format,
        stage: Option<Stage>,
        warnings: &mut Vec<String>,
    ) -> Result<String, Error> {
        let diagram = match (&self.content, format) {
            (Content::Beyond(content), _) => {
                return self.convert_beyond(content, format, stage, warnings);
            }
            (Content::Machine(_), Format::Regex | Format::Textbook | Format::Grammar(_)) => {
                let help = "write it as `dfa`, `table` or `jff`, or as a picture";
                return Err(refusal(
                    "an expression or a grammar cannot hold the outputs of a machine",
                    help,
                ));
            }
            (Content::Machine(machine), _) if stage.is_none_or(|stage| stage == Stage::Minimal) => {
                machine.minimal_diagram(&self.symbols)
            }
            (Content::Machine(machine), _) => machine.diagram(&self.symbols),
            (Content::Language(language), Format::Regex | Format::Textbook) => {
                let syntax = if format == Format::Regex {
                    Syntax::Regex
                } else {
                    Syntax::Course
                };
                return expression::write(language, &self.symbols, syntax, self.limits);
            }
            (Content::Language(language), _) => {
                let stages = || Stages::new(language, &self.symbols);
                match stage.unwrap_or(Stage::Minimal) {
                    Stage::Nfa if format != Format::Grammar(Some(GrammarForm::Normal)) => {
                        stages()?.nfa
                    }
                    Stage::Nfa | Stage::EpsilonFree => stages()?.epsilon_free(self.limits)?,
                    Stage::Dfa => stages()?.dfa(Naming::Sets),
                    _ => stages::minimal(language, &self.symbols)?,
                }
            }
        };
        match (format, &self.content) {
            (Format::Dfa, Content::Machine(machine)) => {
                spec::machine(&diagram, machine, &self.item)
            }
            (Format::Dfa, _) => spec::automaton(&diagram, &self.item),
            (Format::Jff, _) => jflap::write(diagram, warnings),
            (Format::Grammar(form), _) => {
                grammar::write(diagram, form.unwrap_or(GrammarForm::Right))
            }
            (Format::Dot | Format::Mermaid | Format::Svg, _) => draw(&diagram.sketch(), format),
            _ => table::write(diagram, warnings),
        }
    }
}

/// The picture as DOT, as Mermaid, or else as SVG.
pub(super) fn draw(sketch: &Sketch, format: Format) -> Result<String, Error> {
    match format {
        Format::Dot => picture::dot(sketch),
        Format::Mermaid => picture::mermaid(sketch),
        _ => sketch.to_svg().ok_or_else(|| {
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

/// `text`, if `can_hold` allows each of its characters.
fn checked(text: &str, can_hold: impl Fn(char) -> bool) -> Result<&str, Error> {
    if text.chars().all(can_hold) {
        Ok(text)
    } else {
        Err(cannot_hold(text))
    }
}

fn cannot_hold(name: &str) -> Error {
    refusal(
        &format!("this format cannot hold the name {:?}", shortened(name, 80)),
        "use `--to dfa`",
    )
}

/// A whole symbol as `⟨10⟩`.
pub(super) fn whole_symbol(name: &str) -> Result<String, Error> {
    Ok(format!(
        "⟨{}⟩",
        checked(name, |c| !c.is_control() && c != '⟩')?
    ))
}

fn no_label_for_other(format: &str) -> Error {
    let message =
        format!("`{format}` has no label for \"any other symbol\", which this automaton reads");
    refusal(
        &message,
        "use `--to table` or `--to dfa`, or intersect the pattern with its alphabet",
    )
}
