//! The table of a scan, and what is known of each of its states.

use crate::emit::array::Array;
use crate::emit::code::{Lines, array, commented, function};
use crate::emit::table::{Access, TableCode};
use crate::link::Engine;
use crate::plan::scan::ScanPlan;
use crate::plan::scan::outcome::Outcome;
use dfagen_theory::StateId;

/// An array with a `value` for each code, or `absent` for one that stands for no state. Where
/// the table does most of the work, the array is padded so that reading it needs no check.
pub(in crate::emit) fn by_state(
    name: &str,
    plan: &ScanPlan,
    absent: u64,
    value: &dyn Fn(StateId) -> u64,
) -> Array {
    let mut values: Vec<u64> = plan
        .table
        .states
        .iter()
        .map(|state| state.map_or(absent, value))
        .collect();
    let least = if plan.direct.is_none() { 256 } else { 0 };
    values.resize(values.len().max(least), absent);
    Array::new(name, values)
}

/// Defines `State`, `DEAD`, `ENTRIES`, `advance`, and the functions that tell of a state.
pub(super) fn define(engine: &mut Engine, plan: &ScanPlan) {
    let table = &plan.table;
    let code = TableCode::new(&table.transitions, plan.dfa.decodes(), Access::Statics);
    engine.define("State", format!("type State = {};", code.state));
    engine.define("DEAD", "const DEAD: State = 0;".to_owned());
    let entries: Vec<String> = table.entries.iter().map(u64::to_string).collect();
    let entries = format!(
        "static ENTRIES: [State; {}] = {};",
        entries.len(),
        array(&entries)
    );
    engine.define("ENTRIES", entries);
    define_advance(engine, plan, &code);
    code.define_arrays(engine);

    let outcome = |state| plan.encoder.encode(plan.outcome(state));
    let outcomes = by_state(
        "OUTCOMES",
        plan,
        plan.encoder.encode(Outcome::NoMatch),
        &outcome,
    );
    let flags = by_state("FLAGS", plan, 0, &|state| {
        let has_moves = !plan.dfa.transitions[state].is_empty();
        u64::from(has_moves) | u64::from(plan.backtracking.leads_to_trap[state]) << 1
    });
    let mut define = |name: &str, output: &str, body: String| {
        let signature = format!("const fn {name}(state: State) -> {output}");
        engine.define(name, function(&signature, &body));
    };
    let of_state = |array: &Array| array.get("state as usize");
    define(
        "outcome_of",
        "Outcome",
        format!("{} as Outcome", of_state(&outcomes)),
    );
    define(
        "has_moves",
        "bool",
        format!("{} & 1 != 0", of_state(&flags)),
    );
    define(
        "leads_to_trap",
        "bool",
        format!("{} & 2 != 0", of_state(&flags)),
    );
    outcomes.define(engine, "");
    flags.define(engine, "");
}

fn define_advance(engine: &mut Engine, plan: &ScanPlan, code: &TableCode) {
    // A step that takes statements stands in a block.
    let step = |step: &str| {
        if step.contains('\n') {
            format!("{{\n{step}\n}}")
        } else {
            step.to_owned()
        }
    };
    let mut body = Lines::default();
    body.add("let byte = input[pos];");
    let by_byte = format!("({}, pos + 1)", step(&code.step));
    let by_class = step(&code.step_class);
    let next = if !plan.dfa.is_text() {
        by_byte
    } else if plan.dfa.decodes() {
        format!(
            "if byte < 0x80 {{
                {by_byte}
            }} else {{
                let (code, after) = decode(input, pos);
                let class = wide_class(code);
                ({by_class}, after)
            }}"
        )
    } else {
        format!(
            "if byte < 0x80 {{
                {by_byte}
            }} else {{
                // All characters beyond ASCII are alike.
                let class = 0;
                ({by_class}, pos + utf8_length(byte))
            }}"
        )
    };
    body.add(&next);
    let signature = "const fn advance(state: State, input: &[u8], pos: usize) -> (State, usize)";
    let comment = "The state after the symbol at `pos`, and the position after it.";
    engine.define("advance", commented(comment, &function(signature, &body.0)));
}
