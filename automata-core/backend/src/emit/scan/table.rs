//! The table of a scan, and what is known of each of its states.

use crate::emit::array::{Array, Width};
use crate::emit::code::{Lines, array, commented, constant, function, hot_function};
use crate::emit::table::{Access, TableCode};
use crate::link::Engine;
use crate::plan::scan::ScanPlan;
use crate::plan::scan::outcome::Outcome;
use crate::plan::scan::table::RestartCodes;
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
    let least = match (&plan.table.restart, &plan.direct) {
        (Some(restart), _) => restart.column_length,
        (None, None) => 256,
        (None, Some(_)) => 0,
    };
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
    if let Some(restart) = &table.restart {
        let mut define = |name: &str, code: usize, comment: &str| {
            engine.define(name, constant(name, "State", &code.to_string(), comment));
        };
        let comment = "Below this state the table has begun the next token.";
        define("FIRST_INNER", restart.first_inner, comment);
        let comment = "The state for what lanes cannot follow. Past it are the entries.";
        define("LOST", restart.lost, comment);
    }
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
    if plan.table.restart.is_some() {
        body.add(&format!("let (next, after) = {next};"));
        body.add("// Where the table would begin the next token, this one ends.");
        body.add("(if next < FIRST_INNER && state <= LOST { DEAD } else { next }, after)");
    } else {
        body.add(&next);
    }
    let signature = "const fn advance(state: State, input: &[u8], pos: usize) -> (State, usize)";
    let comment = "The state after the symbol at `pos`, and the position after it.";
    engine.define("advance", commented(comment, &function(signature, &body.0)));
}

/// Defines the table by whole columns, for lanes. A table that restarts is dense.
pub(in crate::emit) fn define_columns(
    engine: &mut Engine,
    plan: &ScanPlan,
    restart: &RestartCodes,
) {
    let code = TableCode::new(&plan.table.transitions, false, Access::Statics);
    let width = code.state;
    let is_split = code.arrays.iter().any(|(array, _)| array.is_split());
    let size = width as usize;
    let (element, elements, read) = if is_split {
        (
            format!("[u8; {size}]"),
            format!("NEXT.as_chunks::<{size}>().0"),
            "from_le_bytes",
        )
    } else {
        (width.to_string(), "NEXT".to_owned(), "from")
    };

    let comment = "The states that end a plain token or a skip, and those that end a skip.";
    let range = |name: &str, range: &std::ops::Range<usize>| {
        format!("const {name}: ::core::ops::Range<State> = {range:?};")
    };
    engine.define(
        "SETTLED",
        commented(comment, &range("SETTLED", &restart.settled)),
    );
    engine.define("SKIPPED", range("SKIPPED", &restart.skipped));
    engine.define(
        "ROWS",
        format!("const ROWS: usize = {};", restart.column_length),
    );
    engine.define("Column", format!("type Column = [{element}; ROWS];"));
    let body = format!(
        "let start = (COLUMN[byte as usize] as usize).min({elements}.len() - ROWS);
        {elements}[start..].first_chunk().unwrap_or_else(|| ::core::unreachable!())"
    );
    engine.define(
        "column_for",
        function("fn column_for(byte: u8) -> &'static Column", &body),
    );
    let body = format!("{width}::{read}(column[state as usize % ROWS])");
    let signature = "fn next_in(column: &Column, state: State) -> State";
    engine.define("next_in", hot_function(signature, &body));

    let body = match width {
        Width::U8 => {
            "// This makes one store for two states, where two stores would be the bottleneck.
            (u16::from(states[0]) | u16::from(states[1]) << 8).to_le_bytes()"
        }
        _ => "states",
    };
    let signature = "fn side_by_side(states: [State; 2]) -> [State; 2]";
    engine.define("side_by_side", hot_function(signature, body));
}
