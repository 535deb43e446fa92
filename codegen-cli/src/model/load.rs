//! From a spec to what the verbs work on.
//!
//! This file holds the command's calls to the hidden API of `dfagen-core`.

use super::arms::Arms;
use super::subject::{Content, DEFAULT_MAX_STEPS, Subject};
use super::symbols::Symbols;
use super::text::visible;
use super::transducer::NamedTransducer;
use dfagen_backend::plan::Choices;
use dfagen_core::compile::{self, CompiledRegex, Compiler, Config, InputSymbols};
use dfagen_core::front::select;
use dfagen_core::{Options, Searcher, Spec};
use dfagen_syntax::error::Error;
use dfagen_syntax::spec::ast::{self, Expr, ExprKind, Function, FunctionBody, Item, ItemKind};
use dfagen_syntax::spec::lexer::Lexer;
use dfagen_syntax::spec::{Reported, rust};
use dfagen_theory::turing::Turing;
use dfagen_theory::{Case, Domain, UnprioritizedScanner};

/// The only item of `spec`, or the one that `options` name.
pub fn item(spec: &Spec, options: &Options) -> Result<Item, Error> {
    spec.item(options)
}

/// What the planner chooses for `item`, unless `gen` refuses that.
pub fn choices(item: &Item, options: &Options) -> Option<Choices> {
    compile::choices(item, Config::new(options, item.settings))
}

/// The automata of `item`, if that is a `regex` item that `gen` takes.
pub fn regex(item: &Item, options: &Options) -> Option<CompiledRegex> {
    compile::regex_of(item, Config::new(options, item.settings))
}

impl Subject {
    /// The only item of `spec`, or the one that `options` name.
    pub fn new(spec: &Spec, options: &Options) -> Result<Self, Error> {
        let item = item(spec, options)?;
        let (content, input) = content(spec, options, &item)?;
        Ok(Self {
            symbols: symbols(&input, &item),
            limits: Config::new(options, item.settings).limits,
            options: options.clone(),
            max_steps: DEFAULT_MAX_STEPS,
            item,
            content,
        })
    }

    /// A regular language as its grammar, for what only a grammar can show. `spec` is its source.
    pub fn into_grammar(mut self, spec: &Spec) -> Result<Self, Error> {
        if self.content.is_finite_state() {
            let expr = select::pattern(&self.item)?;
            let compile = |compiler: &mut Compiler| non_regular(compiler, &self.item, expr);
            (self.content, _) = spec.compile(&self.item, &self.options, compile)?;
        }
        Ok(self)
    }
}

fn content(spec: &Spec, options: &Options, item: &Item) -> Result<(Content, InputSymbols), Error> {
    if let ItemKind::Machine(source) = &item.kind {
        let checked = spec.compile(item, options, |compiler| compiler.transducer(source))?;
        let machine = NamedTransducer {
            transducer: checked.transducer,
            names: source.body.names.clone(),
            outputs: checked.outputs,
            input_type: source.input.text.clone(),
            output_type: source.output.text.clone(),
        };
        return Ok((Content::Transducer(machine), checked.symbols));
    }
    if let Some(expr) = item.pattern().filter(|expr| !expr.is_regular) {
        return spec.compile(item, options, |compiler| non_regular(compiler, item, expr));
    }
    let expr = select::pattern(item)?;
    let (language, input) =
        spec.compile(item, options, |compiler| compiler.item_language(item, expr))?;
    Ok((Content::Regular(language.into()), input))
}

/// `expr` as the Turing machine or the pushdown automaton that it is, or else as a grammar.
fn non_regular(
    compiler: &mut Compiler,
    item: &Item,
    expr: &Expr,
) -> Result<(Content, InputSymbols), Reported> {
    let input = compiler.input_symbols(&[expr], item.element.as_ref(), item.domain)?;
    let content = match &ast::resolved(expr).kind {
        ExprKind::Turing(machine) => Content::Turing(Turing::clone(machine)),
        ExprKind::Pushdown(automaton) => Content::Pushdown(compiler.pushdown(automaton, &input)?),
        _ => Content::Grammar(compiler.grammar(expr, &input)?),
    };
    Ok((content, input))
}

fn symbols(input: &InputSymbols, item: &Item) -> Symbols {
    let mut symbols = Symbols::plain(input.domain());
    symbols.vocabulary = input.vocabulary().cloned();
    symbols.rust_type = match &item.element {
        Some(element) => Some(element.text.clone()),
        None => (item.domain == Domain::Bytes).then(|| "u8".into()),
    };
    if let InputSymbols::Named(names) = input {
        symbols.labels = names.labels().into();
    }
    symbols
}

/// The item that `options` mean, if that is a `match`.
pub fn arms(spec: &Spec, options: &Options) -> Result<Option<Arms>, Error> {
    let item = spec.item(options)?;
    let ItemKind::Function(Function {
        body: FunctionBody::Match(body),
        ..
    }) = &item.kind
    else {
        return Ok(None);
    };
    let patterns: Vec<_> = body.arms.iter().map(|arm| &arm.pattern).collect();
    let (dfa, input) = spec.compile(&item, options, |compiler| {
        let element = item.element.as_ref();
        let input = compiler.input_symbols(&patterns, element, item.domain)?;
        Ok((compiler.classifier(&item, body, &input)?, input))
    })?;
    let line = |value| visible(&rust::text(value));
    Ok(Some(Arms {
        dfa,
        symbols: symbols(&input, &item),
        values: body.arms.iter().map(|arm| line(&arm.value)).collect(),
        otherwise: body.otherwise.as_ref().map(line),
    }))
}

/// Which rules of `lexer`, the body of `item`, match the same text.
pub fn unprioritized_scanner(
    spec: &Spec,
    options: &Options,
    item: &Item,
    lexer: &Lexer,
) -> Result<UnprioritizedScanner, Error> {
    spec.compile(item, options, |compiler| {
        compiler.unprioritized_scanner(item, lexer)
    })
}

/// A search for the one pattern, whose every regex and text may match in any case.
pub fn searcher(spec: &Spec, options: &Options, ignores_case: bool) -> Result<Searcher, Error> {
    let case = if ignores_case {
        Case::Ignored
    } else {
        Case::Sensitive
    };
    spec.searcher_with(options, case)
}
