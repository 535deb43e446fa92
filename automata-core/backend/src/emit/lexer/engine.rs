//! What the runtime in `runtime/lexer/` needs of one lexer.

use super::{has_mode, hook_method};
use crate::emit::Audience;
use crate::emit::code::{Lines, array, block, commented, function, hot_function, list};
use crate::emit::scan::{ScanEmitter, by_state};
use crate::link::Engine;
use crate::plan::lexer::{Effect, LexerPlan};
use crate::plan::scan::outcome::Outcome;
use crate::signature::LexerSignature;
use dfagen_theory::TokenKind;
use dfagen_theory::id::{Id, Numbering};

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
        engine.add_entry("#[allow(unused_extern_crates)]\nextern crate std;".to_owned());
    }
    engine.add_entry(kind_methods(lexer));

    let state = if lexer.state.is_some() {
        "super::state::DfaState"
    } else {
        "()"
    };
    engine.define("UserState", format!("type UserState = {state};"));
    let drivers = match plan.lanes {
        Some(_) => [("IteratorDriver", "Lanes"), ("BulkDriver", "BulkLanes")],
        None => [("IteratorDriver", "Direct"), ("BulkDriver", "Direct")],
    };
    for (alias, driver) in drivers {
        engine.define(alias, format!("type {alias} = {driver};"));
    }
    engine.define(
        "MODE_DEPTH",
        format!("const MODE_DEPTH: usize = {};", plan.stack_depth),
    );
    define_kind_of(engine, plan, &kinds);
    define_actions(engine, plan, lexer, &kinds);

    let scan = ScanEmitter {
        plan: &plan.scan,
        is_repeated: true,
        constness: "",
        kinds: &kinds,
        audience,
    };
    scan.define(engine);
    if let Some(lanes) = &plan.lanes {
        super::lanes::define(engine, lanes, plan.scan.encoder);
    }
    define_expected(engine, plan, &kinds);
}

fn kind_methods(lexer: &LexerSignature) -> String {
    let mut names = Vec::new();
    let mut texts = Vec::new();
    for kind in lexer.kinds.ids() {
        names.push(format!("{:?}", lexer.kinds[kind].written));
        texts.push(format!(
            "{:?}",
            lexer.texts[kind].as_deref().unwrap_or_default()
        ));
    }
    names.push("\"Error\"".to_owned());
    texts.push("\"\"".to_owned());
    let count = names.len();
    let (names, texts) = (array(&names), array(&texts));
    format!(
        "impl Kind {{
            /// Its name, as the spec has it.
            #[inline]
            #[must_use]
            pub const fn name(self) -> &'static str {{
                static NAMES: [&str; {count}] = {names};
                NAMES[self as usize]
            }}

            /// Its text, if it is a `literal` with only one.
            #[inline]
            #[must_use]
            pub const fn text(self) -> Option<&'static str> {{
                static TEXTS: [&str; {count}] = {texts};
                if TEXTS[self as usize].is_empty() {{ None }} else {{ Some(TEXTS[self as usize]) }}
            }}
        }}"
    )
}

fn define_kind_of(engine: &mut Engine, plan: &LexerPlan, kinds: &[String]) {
    let mut arms = Vec::new();
    for (index, kind) in kinds.iter().enumerate() {
        let outcome = plan
            .scan
            .encoder
            .encode(Outcome::Token(TokenKind::new(index)));
        arms.push(format!("{outcome} => Kind::{kind}"));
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
    for action in plan.actions.iter() {
        let kind = match action.kind {
            Some(kind) => format!("Some(Kind::{})", kinds[kind.index()]),
            None => "None".to_owned(),
        };
        let effect = match action.effect {
            Effect::Push(mode) => format!("Push(Mode::{})", lexer.modes[mode].name),
            Effect::Pop => "Pop".to_owned(),
            Effect::Goto(mode) => format!("Goto(Mode::{})", lexer.modes[mode].name),
            Effect::Hook => format!("Hook(|hook| hook.{}())", hook_method(action.rule)),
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
