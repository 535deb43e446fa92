//! Which parts of the runtime a lexer has, and which of them it shows.

use crate::link::{Engine, Feature, Features};
use crate::plan::lexer::{Effect, LexerPlan};
use crate::signature::LexerSignature;

/// Whether the lexer has the enum `Mode`.
pub(super) fn has_mode(features: Features) -> bool {
    features.has(Feature::Chunks) || features.has(Feature::Modes)
}

pub(super) fn set(engine: &mut Engine, plan: &LexerPlan, lexer: &LexerSignature) {
    let features = &mut engine.features;
    let is_full = !lexer.is_minimal;
    features.set(Feature::Full, is_full);
    set_for_modes(features, plan, lexer);
    set_for_scan(features, plan);
    features.set(Feature::Chunks, is_full || lexer.has_reader);

    let has_hooks = features.has(Feature::Hooks);
    let shows_state = features.has(Feature::Chunks) || has_hooks;
    features.set(Feature::UserState, shows_state || lexer.state.is_some());
    if let Some(state) = &lexer.state {
        features.set(Feature::OwnState, true);
        features.set(Feature::Borrows, state.borrows);
        features.set(Feature::Stateful, has_hooks && is_full);
    }
    features.set(Feature::Explains, is_full || lexer.values.is_some());
    if let Some(values) = &lexer.values {
        features.set(Feature::Values, true);
        features.set(Feature::UserError, values.error.is_some());
    }

    for (feature, file) in [
        (Feature::Actions, "lexer/action"),
        (Feature::Empties, "lexer/empty"),
    ] {
        if engine.features.has(feature) {
            engine.extend_with(file);
        }
    }
}

pub(super) fn set_for_scan(features: &mut Features, plan: &LexerPlan) {
    features.set(Feature::Empties, plan.scan.matches_empty());
    features.set(Feature::LongErrors, plan.has_long_errors);
    let has_lanes = plan.lanes.is_some();
    features.set(Feature::Lanes, has_lanes);
    features.set(Feature::SmallScan, plan.has_small_scan());
    // Lanes leave conditions to the cursor, which retries where none of them holds.
    let has_conditions = !plan.scan.conditions.is_empty();
    features.set(Feature::Retries, has_lanes && has_conditions);
}

fn set_for_modes(features: &mut Features, plan: &LexerPlan, lexer: &LexerSignature) {
    for &rule in plan.actions.iter() {
        // Several effects run as one hook.
        let feature = match plan.rules[rule].effects[..] {
            [Effect::Push(_)] => Feature::Pushes,
            [Effect::Pop] => Feature::Pops,
            [Effect::Goto(_)] => Feature::Gotos,
            _ => Feature::Hooks,
        };
        features.set(feature, true);
        features.set(Feature::Stack, !matches!(feature, Feature::Gotos));
    }
    features.set(Feature::Actions, !plan.actions.is_empty());
    features.set(Feature::Steers, lexer.is_steered);
    features.set(Feature::Stack, lexer.is_steered);
    features.set(Feature::Modes, lexer.is_steered || !plan.actions.is_empty());
}

/// The public items of the engine.
pub(super) fn exports(features: Features, lexer: &LexerSignature) -> Vec<&'static str> {
    let has = |feature| features.has(feature);
    let (is_full, explains) = (has(Feature::Full), has(Feature::Explains));
    let all = [
        ("Cause", explains),
        ("Checkpoint", is_full),
        // A state could not borrow from a chunk that is gone by the next one.
        ("Chunked", has(Feature::Chunks) && !has(Feature::Borrows)),
        ("Hook", is_full || has(Feature::Hooks)),
        ("LexError", explains),
        ("Lexer", true),
        ("Locator", is_full),
        ("Message", has(Feature::Values)),
        ("Position", explains),
        ("Reader", lexer.has_reader),
        ("Spanned", is_full),
        ("SteerError", is_full || has(Feature::Steers)),
        ("Token", true),
        ("Values", has(Feature::Values)),
        ("lex", true),
        ("lex_at", is_full),
        ("lex_into", is_full),
        ("lex_reader", lexer.has_reader),
        ("lex_with", has(Feature::UserState)),
    ];
    let mut exports = Vec::new();
    for (name, is_exported) in all {
        if is_exported {
            exports.push(name);
        }
    }
    exports
}
