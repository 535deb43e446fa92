//! `convert`: which form of the subject is written, and by which writer.
//!
//! There is a file or a folder for each format. What they write, the readers of `dfagen-syntax`
//! must read as the same language.

mod expression;
mod grammar;
mod jflap;
mod names;
mod regular_grammar;
mod single_terminals;
mod spec;
pub mod table;

use crate::draw::{self, Sketch};
use crate::model::diagram::Diagram;
use crate::model::errors::{refusal, too_large};
use crate::model::grammar_notation::GrammarNotation;
use crate::model::stages::{self, StageDiagrams, StateNaming};
use crate::model::subject::{Content, Subject};
use crate::model::text;
use crate::model::transducer::NamedTransducer;
use crate::passes::{left_recursion, normal_forms, pushdown, simplify};
use dfagen_core::Language;
use dfagen_syntax::error::Error;
use dfagen_theory::context_free::Cfg;
use dfagen_theory::pushdown::Pda;
use dfagen_theory::turing::Turing;
use dfagen_theory::{Limits, TooLarge, id};
use expression::ExpressionSyntax;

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

/// How far an automaton or a grammar is taken before it is written.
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
        const MAX_WARNINGS: usize = 20;
        let mut conversion = Conversion {
            subject: self,
            format,
            stage,
            warnings: Vec::new(),
        };
        let text = conversion.write()?;
        warnings.extend(
            id::distinct(conversion.warnings)
                .into_iter()
                .take(MAX_WARNINGS),
        );
        Ok(text)
    }
}

struct Conversion<'a> {
    subject: &'a Subject,
    format: Format,
    stage: Option<Stage>,
    warnings: Vec<String>,
}

impl Conversion<'_> {
    fn write(&mut self) -> Result<String, Error> {
        match &self.subject.content {
            Content::Regular(language) => self.regular(language),
            Content::Transducer(machine) => self.transducer(machine),
            _ if self.needs_regular() => Err(refusal(
                "only a regular language has an expression, a linear grammar or a finite automaton",
                "write it as `dfa`, `grammar` or `jff`, or as a picture; \
                 the stages of a grammar are in `dfagen convert --help`",
            )),
            Content::Pushdown(pda) if !self.needs_rules() => self.pushdown(pda),
            Content::Grammar(_) | Content::Pushdown(_) => self.grammar(),
            Content::Turing(machine) => self.turing(machine),
        }
    }

    fn needs_regular(&self) -> bool {
        matches!(
            self.format,
            Format::Regex | Format::Textbook | Format::Grammar(Some(_))
        ) || matches!(self.stage, Some(Stage::Nfa | Stage::Dfa | Stage::Minimal))
    }

    /// Whether a pushdown automaton has to be turned into its grammar.
    fn needs_rules(&self) -> bool {
        matches!(self.format, Format::Grammar(_) | Format::Table)
            || !matches!(self.stage, None | Some(Stage::Pushdown))
    }

    fn regular(&mut self, language: &Language) -> Result<String, Error> {
        let Subject {
            symbols, limits, ..
        } = self.subject;
        let expression = |syntax| expression::write(language, symbols, syntax, *limits);
        let stages = || StageDiagrams::new(language, symbols);
        let diagram = match (self.format, self.stage) {
            (Format::Regex, _) => return expression(ExpressionSyntax::Regex),
            (Format::Textbook, _) => return expression(ExpressionSyntax::Course),
            // The normal form of a regular grammar has no way to write an ε-move.
            (Format::Grammar(Some(GrammarForm::Normal)), Some(Stage::Nfa))
            | (_, Some(Stage::EpsilonFree)) => stages()?.epsilon_free(*limits)?,
            (_, Some(Stage::Nfa)) => stages()?.nfa,
            (_, Some(Stage::Dfa)) => stages()?.dfa(StateNaming::Sets),
            _ => stages::minimal(language, symbols)?,
        };
        match self.format {
            Format::Dfa => spec::finite::automaton(&diagram, &self.subject.item),
            Format::Grammar(form) => {
                regular_grammar::write(diagram, form.unwrap_or(GrammarForm::Right))
            }
            _ => self.diagram(diagram),
        }
    }

    fn transducer(&mut self, machine: &NamedTransducer) -> Result<String, Error> {
        if let Format::Regex | Format::Textbook | Format::Grammar(_) = self.format {
            return Err(refusal(
                "an expression or a grammar cannot hold the outputs of a machine",
                "write it as `dfa`, `table` or `jff`, or as a picture",
            ));
        }
        let diagram = match self.stage {
            None | Some(Stage::Minimal) => machine.minimal_diagram(&self.subject.symbols),
            Some(_) => machine.diagram(&self.subject.symbols),
        };
        match self.format {
            Format::Dfa => spec::finite::transducer(&diagram, machine, &self.subject.item),
            _ => self.diagram(diagram),
        }
    }

    /// The formats that hold a finite automaton and a transducer alike.
    fn diagram(&mut self, diagram: Diagram) -> Result<String, Error> {
        match self.format {
            Format::Table => table::write(diagram, &mut self.warnings),
            Format::Jff => jflap::finite::write(diagram, &mut self.warnings),
            _ => self.picture(&Sketch::of_diagram(&diagram)),
        }
    }

    fn grammar(&mut self) -> Result<String, Error> {
        let Subject {
            item,
            symbols,
            limits,
            ..
        } = self.subject;
        let grammar = self.subject.grammar()?.into_owned();
        let grammar = at_stage(grammar, self.stage, *limits).map_err(too_large)?;
        let wants_rules = self.stage != Some(Stage::Pushdown);
        match self.format {
            Format::Grammar(_) => grammar::write(&grammar, symbols),
            Format::Table => grammar::first_follow_table(&grammar.remove_useless(), symbols),
            Format::Dfa if wants_rules => spec::grammar::write(&grammar, symbols, item),
            Format::Jff if wants_rules => {
                jflap::grammar::write(&grammar, symbols, &mut self.warnings)
            }
            // The picture of a grammar is that of its pushdown automaton.
            _ => {
                let names = GrammarNotation::new(&grammar, symbols).names;
                let mut pda =
                    pushdown::from_grammar(&grammar, &names, &|set| symbols.terminal(set));
                pda.stack_names = text::distinct(pda.stack_names.to_vec()).into();
                self.pushdown(&pda)
            }
        }
    }

    fn pushdown(&mut self, pda: &Pda) -> Result<String, Error> {
        let Subject { item, symbols, .. } = self.subject;
        match self.format {
            Format::Dfa => spec::machines::pushdown(pda, symbols, item),
            Format::Jff => jflap::pushdown::write(pda, symbols, &mut self.warnings),
            _ => self.picture(&Sketch::of_pushdown(pda, symbols)),
        }
    }

    fn turing(&mut self, machine: &Turing) -> Result<String, Error> {
        match (self.format, self.stage) {
            (Format::Dfa, None) => spec::machines::turing(machine, &self.subject.item),
            (Format::Jff, None) => jflap::turing::write(machine, &mut self.warnings),
            (Format::Dot | Format::Mermaid | Format::Svg, None) => {
                self.picture(&Sketch::of_turing(machine))
            }
            _ => Err(refusal(
                "a Turing machine has no context-free grammar",
                "write it as `dfa` or `jff`, or as a picture, without `--stage`",
            )),
        }
    }

    /// The picture as DOT, as Mermaid, or else as SVG.
    fn picture(&self, sketch: &Sketch) -> Result<String, Error> {
        match self.format {
            Format::Dot => draw::dot(sketch),
            Format::Mermaid => draw::mermaid(sketch),
            _ => draw::svg(sketch).ok_or_else(|| too_large_to_draw(sketch)),
        }
    }
}

fn at_stage(grammar: Cfg, stage: Option<Stage>, limits: Limits) -> Result<Cfg, TooLarge> {
    Ok(match stage {
        Some(Stage::Useful) => grammar.remove_useless(),
        Some(Stage::EpsilonFree) => {
            simplify::remove_epsilon_rules(&grammar, limits)?.remove_useless()
        }
        Some(Stage::UnitFree) => simplify::remove_unit_rules(&grammar, limits)?.remove_useless(),
        Some(Stage::Proper) => simplify::proper(&grammar, limits)?,
        Some(Stage::NoLeftRecursion) => left_recursion::remove(&grammar, limits)?,
        Some(Stage::Chomsky) => normal_forms::chomsky(&grammar, limits)?,
        Some(Stage::Greibach) => normal_forms::greibach(&grammar, limits)?,
        _ => grammar,
    })
}

fn too_large_to_draw(sketch: &Sketch) -> Error {
    let message = format!(
        "the automaton is too large or too tangled to draw: \
         it has {} states and {} arrows, and the limits are {} and {}",
        sketch.states.len(),
        sketch.arrows.len(),
        draw::MAX_STATES,
        draw::MAX_ARROWS
    );
    refusal(
        &message,
        "write it with `--to dot`, and draw that with Graphviz",
    )
}
