//! `include("path")`, and a file of another format as the whole spec.

use super::Parser;
use super::cursor::Cursor;
use crate::formats::{self, Document, Fault, Label, LabelId, Labels, ReadOptions, Warnings};
use crate::settings::Settings;
use crate::spec::ast::{Automaton, Bare, Expr, ExprKind, Module};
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
            let help = "`include` takes `labels = \"jflap\"`, \
                `accept = \"empty-stack\"` and `blank = '#'`";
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

/// The pattern that a spec stands for when it is included.
fn only_pattern(module: &Module) -> Option<&Expr> {
    if let Some(Bare { pattern, .. }) = &module.bare {
        return Some(pattern);
    }
    match (module.items.as_slice(), module.lets.as_slice()) {
        ([item], _) => item.pattern(),
        ([], [only]) => Some(&only.value),
        _ => None,
    }
}

/// `grammar` with an expression in place of each label.
fn relabel(grammar: Grammar<LabelId>, labels: &IdVec<LabelId, Expr>) -> Grammar<Expr> {
    let mut rules = Vec::new();
    for rule in &grammar.rules {
        let mut right = Vec::new();
        for &part in &rule.right {
            right.push(match part {
                Part::Terminal(label) => Part::Terminal(labels[label].clone()),
                Part::Variable(variable) => Part::Variable(variable),
            });
        }
        rules.push(Rule {
            left: rule.left,
            right,
        });
    }
    Grammar {
        names: grammar.names,
        start: grammar.start,
        rules,
    }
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
        match document {
            Ok(document) => Ok(Some((document, file))),
            Err(fault) => Err(self.report(diagnostic(file, fault))),
        }
    }

    /// Parses the file that a command was given, whatever its format.
    pub(super) fn root_file(&mut self, origin: &str, text: &str) -> Result<(), Reported> {
        match self.document(origin, text, &self.options.clone(), None)? {
            None => return self.parse_text(origin, text, None),
            Some((Document::Automaton(drawing), file)) if drawing.has_outputs() => {
                self.root_machine(drawing, file)?;
            }
            Some((document, file)) => {
                let kind = self.expression_of(document, file);
                self.scope.module.bare = Some(Bare {
                    pattern: self.node(kind, file),
                    settings: Settings::default(),
                    written: text.into(),
                });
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
        let (included, place) = match self.open(arguments) {
            Ok(opened) => opened,
            Err(reported) => {
                // What is left of the arguments would only give a second error.
                arguments.take_until(|_| false);
                return Err(reported);
            }
        };
        match included {
            Included::Document(Document::Automaton(drawing), _) if drawing.has_outputs() => {
                let message = "this file holds a machine with outputs, and not a pattern";
                let help = "declare it as `machine Name(char) -> &'static str = include(…);`";
                Err(self.report(Diagnostic::semantic(place, message).help(help)))
            }
            Included::Document(document, file) => {
                let kind = self.expression_of(document, file);
                Ok(ExprKind::Name(self.node(kind, file)))
            }
            Included::Spec(module) => {
                let Some(pattern) = only_pattern(&module) else {
                    let message = "this spec does not hold exactly one pattern";
                    let help =
                        "bring in its `let`s with `use \"…\";`, and name the one that is meant";
                    return Err(self.report(Diagnostic::semantic(place, message).help(help)));
                };
                Ok(ExprKind::Name(pattern.clone()))
            }
        }
    }

    /// What `document`, which is the whole of `file`, stands for in a spec.
    fn expression_of(&mut self, document: Document, file: Place) -> ExprKind {
        match document {
            Document::Words(words) => ExprKind::Words(words),
            Document::Expression(label, range) => {
                ExprKind::Name(self.label(&label, file.within(range), &[]))
            }
            Document::Automaton(drawing) => {
                let labels = self.labels(&drawing.labels, file);
                let mut edges = Vec::new();
                for edge in &drawing.edges {
                    edges.push((edge.from, labels[edge.label].clone(), edge.to));
                }
                ExprKind::Automaton(Automaton {
                    names: drawing.names,
                    starts: drawing.starts,
                    accepting: drawing.accepting,
                    edges,
                    alphabet: labels.into_vec(),
                })
            }
            Document::Turing(machine) => ExprKind::Turing(machine.into()),
            Document::Pushdown(automaton, labels) => {
                let labels = self.labels(&labels, file);
                let mut moves = Vec::new();
                for next in &automaton.moves {
                    moves.push(next.reading(labels[next.read].clone()));
                }
                ExprKind::Pushdown(automaton.with_moves(moves).into())
            }
            Document::Grammar(grammar, labels, ranges) => {
                let labels = self.labels(&labels, file);
                let places = ranges.iter().map(|range| file.within(range.clone()));
                ExprKind::Grammar(relabel(grammar, &labels), places.collect_vec())
            }
        }
    }

    /// The expression for each label of `file`.
    pub(super) fn labels(&mut self, labels: &Labels, file: Place) -> IdVec<LabelId, Expr> {
        let mut exprs = IdVec::new();
        let mut named = Vec::new();
        for (_, (label, range)) in labels.entries() {
            let expr = self.label(label, file.within(range.clone()), &[]);
            if !matches!(label, Label::Other) {
                named.push(expr.clone());
            }
            exprs.push(expr);
        }
        // "Any other symbol" can be worked out only now that the rest are known.
        for (id, (label, range)) in labels.entries() {
            if matches!(label, Label::Other) {
                exprs[id] = self.label(label, file.within(range.clone()), &named);
            }
        }
        exprs
    }

    /// The expression for one label. `others` is what [`Label::Other`] leaves out.
    fn label(&mut self, label: &Label, place: Place, others: &[Expr]) -> Expr {
        let kind = match label {
            Label::Text(text) => ExprKind::Text(text.clone()),
            Label::Symbol(name) => ExprKind::Symbol(name.clone()),
            Label::Regex(text) => self.regex(text, place).unwrap_or_else(ExprKind::Invalid),
            Label::Textbook(text) => ExprKind::Textbook(text.clone()),
            Label::Choice(labels) => {
                let choices = labels.iter().map(|label| self.label(label, place, others));
                ExprKind::Union(choices.collect_vec())
            }
            Label::Other => ExprKind::Boolean {
                all: vec![self.node(ExprKind::Any, place)],
                none: others.to_vec(),
            },
        };
        self.node(kind, place)
    }
}
