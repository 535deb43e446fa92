//! The back end that `gen` picks, and why. No other file of `explain` asks the planner.

use super::report::Section;
use crate::model::subject::{Content, Subject};
use dfagen_backend::emit::Emitter;
use dfagen_backend::plan::Target;
use dfagen_backend::plan::grammar::Parser;
use dfagen_backend::plan::lexer::LexerPlan;
use dfagen_backend::plan::pushdown::StackLoop;
use dfagen_backend::plan::recognizer::{Form, Recognizer, Stream};
use dfagen_backend::plan::symbols::{MachinePlan, Stepper, Steps};
use dfagen_core::compile::{Compiler, beyond, symbols};
use dfagen_core::{Language, Options, Spec};
use dfagen_syntax::error::Error;
use dfagen_syntax::settings::{Backend, Settings};
use dfagen_syntax::spec::Diagnostics;
use dfagen_syntax::spec::ast::{Body, Function, Item, ItemKind};
use dfagen_syntax::spec::lexer::Lexer;
use dfagen_theory::TooLarge;
use dfagen_theory::context_free::Cfg;
use dfagen_theory::pushdown::Pda;

const NO_BRANCH: &str = "The input chooses among paths, and a table has no branch to mispredict.";

/// `reason` holds where the spec leaves the choice open.
fn section(summary: &str, reason: &str, settings: Settings) -> Section {
    let is_open = settings.backend.unwrap_or_default() == Backend::Auto;
    let reason = if is_open {
        reason
    } else {
        "The spec asks for a back end."
    };
    Section::new("Generated code").say(summary).say(reason)
}

/// There is no section for a search, whose automata are other than those shown, or for a Turing
/// machine, which has one back end. That of a pushdown automaton is [`of_pushdown`].
pub fn of_subject(subject: &Subject) -> Option<Section> {
    let settings = subject.item.settings;
    match &subject.content {
        Content::Regular(language) => of_language(subject, language),
        Content::Transducer(machine) => {
            let backend = settings.backend.unwrap_or_default();
            let plan = MachinePlan::new(&machine.transducer, &machine.names, backend).ok()?;
            let reason = if plan.is_table {
                "A `match` on so many edges would be slow to compile."
            } else {
                "With few edges, a `match` is as fast as a table and reads better."
            };
            Some(section(&plan.summary, reason, settings))
        }
        Content::Grammar(grammar) => Some(context_free_section(parser_summary(subject, grammar))),
        Content::Pushdown(_) | Content::Turing(_) => None,
    }
}

/// `grammar` is that of `pda`.
pub fn of_pushdown(subject: &Subject, pda: &Pda, grammar: &Result<Cfg, TooLarge>) -> Section {
    let direct = StackLoop::new(pda, subject.symbols.domain)
        .filter(|_| beyond::may_run(&subject.item, subject.item.settings));
    context_free_section(match (direct, grammar) {
        (Some(plan), _) => Ok(plan.summary),
        (None, Ok(grammar)) => parser_summary(subject, grammar),
        (None, Err(error)) => Err(*error),
    })
}

fn parser_summary(subject: &Subject, grammar: &Cfg) -> Result<String, TooLarge> {
    Parser::new(grammar, subject.limits).map(|plan| plan.summary)
}

fn context_free_section(summary: Result<String, TooLarge>) -> Section {
    let summary = summary.unwrap_or_else(|error| format!("None: {error}."));
    Section::new("Generated code").say(&summary)
}

/// `lexer` is the body of `item`. This also reports all that is wrong with the lexer.
pub fn of_lexer(
    spec: &Spec,
    options: &Options,
    item: &Item,
    lexer: &Lexer,
) -> Result<Section, Error> {
    let rules = spec.compile(options, |compiler| compiler.rules(item, lexer).ok())?;
    let plan = LexerPlan::new(lexer, rules, Target::new(item.settings));
    let reason = if plan.scan.direct.is_some() {
        "Direct jumps keep the state in the place of the code, and loops take many bytes a step."
    } else {
        "Past their limits on size and nesting, direct jumps would be slow to compile."
    };
    Ok(section(&plan.summary, reason, item.settings))
}

fn of_language(subject: &Subject, language: &Language) -> Option<Section> {
    let item = &subject.item;
    let settings = item.settings;
    let backend = settings.backend.unwrap_or_default();
    if symbols::element_of(item).is_some() {
        let plan = Stepper::new(language.minimal(), backend).ok()?;
        let reason = if matches!(plan.steps, Steps::Table(_)) {
            NO_BRANCH
        } else {
            "A table would be nearly empty."
        };
        return Some(section(&plan.summary, reason, settings));
    }
    // The code reads text or bytes, even where the symbols have names.
    let mut compiler = Compiler {
        diagnostics: Diagnostics::default(),
        overrides: settings,
    };
    let spelt = subject
        .symbols
        .vocabulary
        .as_ref()
        .zip(item.pattern())
        .map(|(_, expr)| compiler.language(expr, item.domain, settings));
    let spelt = spelt.transpose().ok()?;
    let dfa = spelt.as_ref().unwrap_or(language).minimal();
    match &item.kind {
        ItemKind::Stream(_) => Some(section(
            &Stream::new(dfa).summary,
            "Only a table can stop and go on.",
            settings,
        )),
        ItemKind::Function(Function {
            is_const,
            body: Body::Whole(expr),
        }) => {
            let target = Target {
                is_const: *is_const,
                ..Target::new(settings)
            };
            if let Some(search) =
                compiler.containment(item, expr, target, Emitter { comments: false })
            {
                return Some(section(
                    &search.summary,
                    "The pattern asks for a part, so a search stops at the first.",
                    settings,
                ));
            }
            let plan = Recognizer::new(dfa, target);
            let reason = match plan.form {
                Form::Jumps(..) => "There are a few exact words, which most input fails at once.",
                Form::Table(_, Some(_)) => {
                    "All words have one length, so each place can be checked by itself."
                }
                Form::Table(_, None) => NO_BRANCH,
            };
            Some(section(&plan.summary, reason, settings))
        }
        _ => None,
    }
}
