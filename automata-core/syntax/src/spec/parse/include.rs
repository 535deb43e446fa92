//! `include("path")`, and a file of another format as the whole spec.

use super::Parser;
use super::cursor::Cursor;
use crate::formats::{
    self, Document, Drawing, Fault, Label, LabelId, Labels, Outputs, ReadOptions, Warnings,
};
use crate::settings::Settings;
use crate::spec::ast::{Automaton, Expr, ExprKind, Module};
use crate::spec::diagnostic::{Diagnostic, Reported};
use crate::spec::source::Place;
use dfagen_theory::Grammar;
use dfagen_theory::collect::CollectVec;
use dfagen_theory::grammar::{Part, Rule};
use dfagen_theory::id::IdVec;
use std::path::Path;
use std::rc::Rc;

/// A file that was read.
#[expect(clippy::large_enum_variant, reason = "there is one at a time")]
pub(super) enum Included {
    /// What it holds, and the place of the whole file.
    Document(Document, Place),
    Spec(Rc<Module>),
}

fn diagnostic(file: Place, fault: Fault) -> Diagnostic {
    Diagnostic::new(fault.kind, file.within(fault.range), fault.message).help(fault.help)
}

/// The arguments after the path.
fn options(arguments: &mut Cursor, mut options: ReadOptions) -> Result<ReadOptions, Diagnostic> {
    while arguments.eat(",") && !arguments.is_empty() {
        let Some(name @ ("labels" | "accept" | "blank")) = arguments.word() else {
            let help = "`include` takes `labels = \"jflap\"`, `accept = \"empty-stack\"` and `blank = '#'`";
            return Err(arguments.expected("an option").help(help));
        };
        arguments.bump();
        arguments.expect("=")?;
        options = match name {
            "labels" => options.labels(arguments.choice("\"author\" or \"jflap\"")?),
            "accept" => options.accept(arguments.choice("\"final-state\" or \"empty-stack\"")?),
            _ => options.blank(super::turing::character(arguments)?),
        };
    }
    Ok(options)
}

impl Parser {
    /// Reads `text`, unless it is a spec.
    fn document(
        &mut self,
        origin: &str,
        text: &str,
        options: &ReadOptions,
        loaded_at: Option<Place>,
    ) -> Result<Option<(Document, Place)>, Reported> {
        let extension = Path::new(origin)
            .extension()
            .and_then(|extension| extension.to_str())
            .unwrap_or_default();
        let mut warnings = Warnings::default();
        let Some(document) = formats::read(text, extension, options, &mut warnings).transpose()
        else {
            return Ok(None);
        };
        let file = Place::whole(self.add_file(origin, Some(text), loaded_at)).within(0..0);
        for fault in warnings.into_faults() {
            self.warnings.report(diagnostic(file, fault));
        }
        document
            .map(|document| Some((document, file)))
            .map_err(|fault| self.report(diagnostic(file, fault)))
    }

    /// Parses the file that a command was given, whatever its format.
    pub(super) fn root_file(&mut self, origin: &str, text: &str) -> Result<(), Reported> {
        match self.document(origin, text, &self.options.clone(), None)? {
            None => return self.parse_text(origin, text, None),
            Some((Document::Automaton(drawing), file))
                if !matches!(drawing.outputs, Outputs::None) =>
            {
                self.root_machine(drawing, file)?;
            }
            Some((document, file)) => {
                let kind = self.meaning(document, file);
                self.scope.module.bare = Some((self.node(kind, file), Settings::default()));
            }
        }
        Ok(())
    }

    /// Reads the file that the `arguments` of an `include` name. Gives the place of its path too.
    pub(super) fn open(&mut self, arguments: &mut Cursor) -> Result<(Included, Place), Reported> {
        let (name, place) = self.attempt(|_| arguments.string("the path of a file, in quotes"))?;
        let options = self.attempt(|parser| options(arguments, parser.options.clone()))?;
        let text = self.attempt(|parser| parser.read(&name, place))?;
        let included =
            match self.document(&self.origin_of(&name, place), &text, &options, Some(place))? {
                Some((document, file)) => Included::Document(document, file),
                None => Included::Spec(self.module_of(&name, place)?),
            };
        Ok((included, place))
    }

    pub(super) fn include(&mut self, arguments: &mut Cursor) -> Result<ExprKind, Reported> {
        let opened = self.open(arguments);
        if opened.is_err() {
            arguments.take_until(|_| false);
        }
        match opened? {
            (
                Included::Document(
                    Document::Automaton(Drawing {
                        outputs: Outputs::OnEdges(_) | Outputs::OnStates(_),
                        ..
                    }),
                    _,
                ),
                place,
            ) => {
                let help = "declare it as `machine Name(char) -> &'static str = include(…);`";
                Err(self.report(
                    Diagnostic::meaning(
                        place,
                        "this file holds a machine with outputs, and not a pattern",
                    )
                    .help(help),
                ))
            }
            (Included::Document(document, file), _) => {
                let kind = self.meaning(document, file);
                Ok(ExprKind::Name(self.node(kind, file)))
            }
            (Included::Spec(module), place) => {
                let only = match (
                    &module.bare,
                    module.items.as_slice(),
                    module.lets.as_slice(),
                ) {
                    (Some((expr, _)), ..) => Some(expr),
                    (None, [item], _) => item.pattern(),
                    (None, [], [only]) => Some(&only.value),
                    _ => None,
                };
                only.cloned().map(ExprKind::Name).ok_or_else(|| {
                    let help =
                        "bring in its `let`s with `use \"…\";`, and name the one that is meant";
                    self.report(
                        Diagnostic::meaning(place, "this spec does not hold exactly one pattern")
                            .help(help),
                    )
                })
            }
        }
    }

    fn meaning(&mut self, document: Document, file: Place) -> ExprKind {
        match document {
            Document::Words(words) => ExprKind::Words(words),
            Document::Expression(label, range) => {
                ExprKind::Name(self.label(&label, file.within(range), &[]))
            }
            Document::Automaton(Drawing {
                names,
                starts,
                accepting,
                labels,
                edges,
                ..
            }) => {
                let labels = self.labels(&labels, file);
                let edges = edges
                    .iter()
                    .map(|edge| (edge.from, labels[edge.label].clone(), edge.to))
                    .collect_vec();
                ExprKind::Automaton(Automaton {
                    names,
                    starts,
                    accepting,
                    edges,
                    alphabet: labels.to_vec(),
                })
            }
            Document::Turing(machine) => ExprKind::Turing(machine.into()),
            Document::Pushdown(automaton, labels) => {
                let labels = self.labels(&labels, file);
                let moves = automaton
                    .moves
                    .iter()
                    .map(|next| next.reading(labels[next.read].clone()));
                ExprKind::Pushdown(automaton.with_moves(moves.collect_vec()).into())
            }
            Document::Grammar(
                Grammar {
                    names,
                    start,
                    rules,
                },
                labels,
                ranges,
            ) => {
                let labels = self.labels(&labels, file);
                let part = |part: &Part<LabelId>| match *part {
                    Part::Terminal(label) => Part::Terminal(labels[label].clone()),
                    Part::Variable(variable) => Part::Variable(variable),
                };
                let rules = rules.iter().map(|rule| Rule {
                    left: rule.left,
                    right: rule.right.iter().map(part).collect_vec(),
                });
                let places = ranges
                    .into_iter()
                    .map(|range| file.within(range))
                    .collect_vec();
                ExprKind::Grammar(
                    Grammar {
                        names,
                        start,
                        rules: rules.collect_vec(),
                    },
                    places,
                )
            }
        }
    }

    pub(super) fn labels(&mut self, labels: &Labels, file: Place) -> IdVec<LabelId, Expr> {
        let mut exprs = labels
            .iter()
            .map(|(label, range)| self.label(label, file.within(range.clone()), &[]))
            .collect_vec();
        // Here `Other` has been taken for any symbol. It leaves out those of the other labels.
        let named = labels
            .iter()
            .zip(&exprs)
            .filter(|(label, _)| label.0 != Label::Other)
            .map(|pair| pair.1.clone())
            .collect_vec();
        for ((label, range), expr) in labels
            .iter()
            .zip(&mut exprs)
            .filter(|(label, _)| label.0 == Label::Other)
        {
            *expr = self.label(label, file.within(range.clone()), &named);
        }
        exprs.into()
    }

    fn label(&mut self, label: &Label, place: Place, others: &[Expr]) -> Expr {
        let kind = match label {
            Label::Text(text) => ExprKind::Text(text.clone()),
            Label::Symbol(name) => ExprKind::Symbol(name.clone()),
            Label::Regex(text) => self.regex(text, place).unwrap_or_else(ExprKind::Invalid),
            Label::Textbook(text) => ExprKind::Textbook(text.clone()),
            Label::Choice(labels) => ExprKind::Union(
                labels
                    .iter()
                    .map(|label| self.label(label, place, others))
                    .collect_vec(),
            ),
            Label::Other => ExprKind::Boolean {
                all: vec![self.node(ExprKind::Any, place)],
                none: others.to_vec(),
            },
        };
        self.node(kind, place)
    }
}
