//! What the runtime in `runtime/lexer/` needs of one lexer.

use super::features::has_mode;
use super::{hook_method, kind, lifetime_if};
use crate::emit::Audience;
use crate::emit::code::{
    Lines, alternatives, array, block, commented, function, hot_function, join, list,
};
use crate::emit::scan::{ScanEmitter, by_state};
use crate::link::{Engine, Feature};
use crate::plan::lexer::{Effect, LexerPlan};
use crate::plan::scan::outcome::Outcome;
use crate::signature::LexerSignature;
use dfagen_theory::id::{Id, Numbering};
use dfagen_theory::{RuleId, TokenKind};

pub(super) const EXTERN_STD: &str = "#[allow(unused_extern_crates)]\nextern crate std;";

pub(super) fn define(
    engine: &mut Engine,
    plan: &LexerPlan,
    lexer: &LexerSignature,
    audience: Audience,
) {
    let kinds: Vec<String> = lexer
        .kinds
        .iter()
        .map(|kind| kind.name.to_string())
        .collect();
    engine.add_entry("use super::Kind;".to_owned());
    if has_mode(engine.features) {
        engine.add_entry("use super::Mode;".to_owned());
    }
    if lexer.has_reader {
        engine.add_entry(EXTERN_STD.to_owned());
    }
    engine.add_entry(kind::methods(lexer));
    if lexer.has_kind_traits {
        engine.add_entry(kind::traits(&kinds));
    }

    define_user_types(engine, lexer);
    engine.define(
        "MODE_DEPTH",
        format!("const MODE_DEPTH: usize = {};", plan.stack_depth),
    );
    define_actions(engine, plan, lexer, &kinds);
    define_changes_mode(engine, plan);
    define_scan(engine, plan, &kinds, audience);
    define_expected(engine, plan, &kinds);
}

/// Defines the drivers, and all that they need to find tokens of these `kinds`.
pub(super) fn define_scan(
    engine: &mut Engine,
    plan: &LexerPlan,
    kinds: &[String],
    audience: Audience,
) {
    let driver = match plan.lanes {
        Some(_) => "BulkLanes",
        None => "Direct",
    };
    engine.define("BulkDriver", format!("type BulkDriver = {driver};"));
    define_kind_of(engine, plan, kinds);
    let scan = ScanEmitter {
        plan: &plan.scan,
        is_repeated: true,
        constness: "",
        kinds,
        audience,
    };
    scan.define(engine);
    if let Some(lanes) = &plan.lanes {
        super::lanes::define(engine, lanes, plan.scan.encoder);
    }
}

fn define_user_types(engine: &mut Engine, lexer: &LexerSignature) {
    let lifetime = lifetime_if(engine.features.has(Feature::Borrows));
    let state = match lexer.state {
        Some(_) => format!("super::state::DfaState{lifetime}"),
        None => "()".to_owned(),
    };
    engine.define("UserState", format!("type UserState{lifetime} = {state};"));
    let error = if engine.features.has(Feature::UserError) {
        "super::value::DfaError<'s>"
    } else {
        "LexError"
    };
    engine.define("UserError", format!("type UserError<'s> = {error};"));
    let value = "type UserValue<'s> = super::value::DfaValue<'s>;";
    engine.define("UserValue", value.to_owned());
}

fn define_kind_of(engine: &mut Engine, plan: &LexerPlan, kinds: &[String]) {
    let mut arms = Vec::new();
    for (id, kind) in plan.kinds.entries() {
        let outcome = plan.scan.encoder.encode(Outcome::Token(id));
        arms.push(format!("{outcome} => Kind::{}", kinds[kind.index()]));
    }
    arms.push("_ => Kind::Error,".to_owned());
    let body = block("match outcome", &list(&arms));
    engine.define(
        "kind_of",
        hot_function("const fn kind_of(outcome: Outcome) -> Kind", &body),
    );
}

fn define_actions(engine: &mut Engine, plan: &LexerPlan, lexer: &LexerSignature, kinds: &[String]) {
    let mut rows = Lines::default();
    for &rule in plan.actions.iter() {
        let kind = match plan.rules[rule].kind {
            Some(kind) => format!("Some(Kind::{})", kinds[kind.index()]),
            None => "None".to_owned(),
        };
        let effect = match plan.rules[rule].effects[..] {
            [Effect::Push(mode)] => format!("Push(Mode::{})", lexer.modes[mode].name),
            [Effect::Pop] => "Pop".to_owned(),
            [Effect::Goto(mode)] => format!("Goto(Mode::{})", lexer.modes[mode].name),
            [Effect::Hook] => format!("Hook(|hook| hook.{}())", hook_method(rule, 0)),
            _ => format!("{})", block("Hook(|hook|", &in_turn(plan, lexer, rule))),
        };
        rows.add(&format!("({kind}, Action::{effect}),"));
    }
    let count = plan.actions.len();
    let code = format!(
        "const ACTIONS: [(Option<Kind>, Action); {count}] = [\n{}];",
        rows.0
    );
    let comment =
        "For each outcome after `SKIP`, the kind of token that its rule gives, and its action.";
    engine.define("ACTIONS", commented(comment, &code));
}

/// The body of a hook that has the several effects of `rule`, in turn.
fn in_turn(plan: &LexerPlan, lexer: &LexerSignature, rule: RuleId) -> String {
    let mut calls = Vec::new();
    let mut hooks = 0;
    for &effect in &plan.rules[rule].effects {
        calls.push(match effect {
            Effect::Push(mode) => format!("hook.push(Mode::{});", lexer.modes[mode].name),
            Effect::Pop => "hook.pop();".to_owned(),
            Effect::Goto(mode) => format!("hook.goto(Mode::{});", lexer.modes[mode].name),
            Effect::Hook => format!("hook.{}();", hook_method(rule, hooks)),
        });
        hooks += usize::from(effect == Effect::Hook);
    }
    join(
        &calls,
        "\nif hook.verdict().failure.is_some() { return; }\n",
    )
}

fn define_changes_mode(engine: &mut Engine, plan: &LexerPlan) {
    let mut outcomes = Vec::new();
    for (id, rule) in plan.rules.entries() {
        if rule.changes_mode() {
            outcomes.push(plan.scan.encoder.encode(plan.outcomes[id]).to_string());
        }
    }
    let body = if outcomes.is_empty() {
        "false".to_owned()
    } else {
        format!("::core::matches!(outcome, {})", alternatives(&outcomes))
    };
    let code = function("const fn changes_mode(outcome: Outcome) -> bool", &body);
    let comment = "Whether the rule for `outcome` has a `push`, a `pop` or a `goto`.";
    engine.define("changes_mode", commented(comment, &code));
}

fn define_expected(engine: &mut Engine, plan: &LexerPlan, kinds: &[String]) {
    let mut distinct: Numbering<usize, &[TokenKind]> = Numbering::new();
    distinct.id(&[]);
    let indices: Vec<u64> = plan
        .expected
        .iter()
        .map(|list| distinct.id(list) as u64)
        .collect();
    let indices = by_state("LIST_OF", &plan.scan, 0, &|state| indices[state.index()]);
    let mut lists = Vec::new();
    for &expected in distinct.values.iter() {
        let variants: Vec<String> = expected
            .iter()
            .map(|kind| format!("Kind::{}", kinds[kind.index()]))
            .collect();
        lists.push(format!("&[{}]", list(&variants)));
    }
    let mut body = Lines::default();
    body.add(&indices.declaration());
    body.add(&format!(
        "static LISTS: [&[Kind]; {}] = {};",
        lists.len(),
        array(&lists)
    ));
    body.add(&format!(
        "LISTS[{} as usize]",
        indices.get("state as usize")
    ));
    let code = function("fn expected_in(state: State) -> &'static [Kind]", &body.0);
    let comment = "The kinds that a scan in `state` might yet have found, if they are few.";
    engine.define("expected_in", commented(comment, &code));
}
