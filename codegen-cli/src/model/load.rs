//! From a spec to what the verbs work on.
//!
//! This file holds the command's calls to the hidden API of `dfagen-core`. The only others are in
//! `explain::back_end`, which asks how the code would be generated.

use super::arms::Arms;
use super::subject::{Content, DEFAULT_MAX_STEPS, Subject};
use super::symbols::Symbols;
use super::text::visible;
use super::transducer::NamedTransducer;
use dfagen_core::compile::Compiler;
use dfagen_core::compile::reading::Reading;
use dfagen_core::front::select;
use dfagen_core::{Options, Searcher, Spec};
use dfagen_syntax::error::Error;
use dfagen_syntax::spec::ast::{self, Body, Expr, ExprKind, Function, Item, ItemKind};
use dfagen_syntax::spec::lexer::Lexer;
use dfagen_syntax::spec::{Reported, rust};
use dfagen_theory::turing::Turing;
use dfagen_theory::{Domain, Overlaps};

/// The only item of `spec`, or the one that `options` name, with the settings that they override.
pub fn item(spec: &Spec, options: &Options) -> Result<Item, Error> {
    let mut item = spec.item(options)?;
    item.settings = options.settings.or(item.settings);
    Ok(item)
}

impl Subject {
    /// The only item of `spec`, or the one that `options` name.
    pub fn new(spec: &Spec, options: &Options) -> Result<Self, Error> {
        let item = item(spec, options)?;
        let (content, reading) = content(spec, options, &item)?;
        Ok(Self {
            symbols: symbols(&reading, &item),
            limits: item.settings.limits(),
            max_steps: DEFAULT_MAX_STEPS,
            item,
            content,
        })
    }

    /// A regular language as its grammar, for what only a grammar can show. `spec` is its source.
    pub fn into_grammar(mut self, spec: &Spec) -> Result<Self, Error> {
        if self.content.is_finite_state() {
            let expr = select::pattern(&self.item)?;
            let compile = |compiler: &mut Compiler| non_regular(compiler, &self.item, expr).ok();
            (self.content, _) = spec.compile(&Options::new(), compile)?;
        }
        Ok(self)
    }
}

fn content(spec: &Spec, options: &Options, item: &Item) -> Result<(Content, Reading), Error> {
    if let ItemKind::Machine(source) = &item.kind {
        let checked = spec.compile(options, |compiler| {
            compiler.check_machine(source, item.settings).ok()
        })?;
        let machine = NamedTransducer {
            transducer: checked.transducer,
            names: source.body.names.clone(),
            outputs: checked.outputs,
            input_type: source.input.text.clone(),
            output_type: source.output.text.clone(),
        };
        return Ok((Content::Transducer(machine), checked.reading));
    }
    if let Some(expr) = item.pattern().filter(|expr| !expr.is_regular) {
        return spec.compile(options, |compiler| non_regular(compiler, item, expr).ok());
    }
    let expr = select::pattern(item)?;
    let (language, reading) =
        spec.compile(options, |compiler| compiler.item_language(item, expr).ok())?;
    Ok((Content::Regular(language.into()), reading))
}

/// `expr` as the Turing machine or the pushdown automaton that it is, or else as a grammar.
fn non_regular(
    compiler: &mut Compiler,
    item: &Item,
    expr: &Expr,
) -> Result<(Content, Reading), Reported> {
    let reading = compiler.reading(&[expr], item.element.as_ref(), item.domain)?;
    let content = match &ast::resolved(expr).kind {
        ExprKind::Turing(machine) => Content::Turing(Turing::clone(machine)),
        ExprKind::Pushdown(automaton) => {
            Content::Pushdown(compiler.pushdown(automaton, &reading, item.settings)?)
        }
        _ => Content::Grammar(compiler.grammar(expr, &reading, item.settings)?),
    };
    Ok((content, reading))
}

fn symbols(reading: &Reading, item: &Item) -> Symbols {
    let mut symbols = Symbols::plain(reading.domain());
    symbols.vocabulary = reading.vocabulary().cloned();
    symbols.rust_type = match &item.element {
        Some(element) => Some(element.text.clone()),
        None => (item.domain == Domain::Bytes).then(|| "u8".into()),
    };
    if let Reading::Named(names) = reading {
        symbols.labels = names.labels().into();
    }
    symbols
}

/// The item that `options` mean, if that is a `match`.
pub fn arms(spec: &Spec, options: &Options) -> Result<Option<Arms>, Error> {
    let item = spec.item(options)?;
    let ItemKind::Function(Function {
        body: Body::Match(body),
        ..
    }) = &item.kind
    else {
        return Ok(None);
    };
    let patterns: Vec<_> = body.arms.iter().map(|arm| &arm.pattern).collect();
    let (dfa, reading) = spec.compile(options, |compiler| {
        let element = item.element.as_ref();
        let reading = compiler.reading(&patterns, element, item.domain).ok()?;
        Some((compiler.classifier(&item, body, &reading).ok()?, reading))
    })?;
    let line = |value| visible(&rust::text(value));
    Ok(Some(Arms {
        dfa,
        symbols: symbols(&reading, &item),
        values: body.arms.iter().map(|arm| line(&arm.value)).collect(),
        otherwise: body.otherwise.as_ref().map(line),
    }))
}

/// Which rules of `lexer`, the body of `item`, match the same text.
pub fn overlaps(
    spec: &Spec,
    options: &Options,
    item: &Item,
    lexer: &Lexer,
) -> Result<Overlaps, Error> {
    let (overlaps, ..) = spec.compile(options, |compiler| compiler.overlaps(item, lexer).ok())?;
    Ok(overlaps)
}

/// A search in which every regex and text of the pattern matches in any case.
pub fn searcher_ignoring_case(spec: &Spec, options: &Options) -> Result<Searcher, Error> {
    let item = spec.item(options)?;
    let expr = select::pattern(&item)?;
    spec.compile(options, |compiler| compiler.scanner(&item, expr, true).ok())
        .map(Searcher::new)
}
