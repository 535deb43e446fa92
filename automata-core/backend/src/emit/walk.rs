//! The table that `runtime/walk/` runs through a whole input.
//!
//! The functions there take the table as a value, of the type `Table` that is generated here with
//! the functions for one step. Those depend only on the layout, so items with the same share one
//! walk.

use super::array::Array;
use super::code::{Lines, array, block, byte_class, commented, function};
use super::self_loops::run_arguments;
use super::table::{Access, TableCode};
use super::unicode::{SHORT_CODES, class_width};
use crate::link::{Engine, Feature, Library};
use crate::plan::byte_dfa::ByteDfa;
use crate::plan::table::Layout;
use crate::plan::walk::Walk;
use dfagen_theory::StateId;

/// Input of this many bytes takes the path for long input.
const LONG_INPUT: usize = 96;

/// A statement that leaves in `state` where `input` leads from the state `from`.
pub(super) fn statement(walk: &Walk, dfa: &ByteDfa, from: &str) -> String {
    let short = if dfa.decodes() {
        "walk_text"
    } else {
        "walk_bytes"
    };
    let short = format!("{short}(&TABLE, {from}, input)");
    let long = match (walk.skips.is_empty(), walk.has_lanes) {
        (true, false) => return format!("let state = {short};"),
        (true, true) => format!("walk_long(&TABLE, {from}, input)"),
        (false, _) => format!("walk_long(&TABLE, {from}, input, self::skip_run)"),
    };
    format!("let state = if input.len() < {LONG_INPUT} {{ {short} }}\telse {{ {long} }};")
}

/// An expression for whether `state` accepts.
pub(super) fn accepts(walk: &Walk, state: &str) -> String {
    match walk.first_accepting {
        Some(first) => format!("current({state}) >= {}", walk.codes[first]),
        None => "false".to_owned(),
    }
}

/// Defines `TABLE`, `START` and `current`, and all that the runtime's walks need.
pub(super) fn define(engine: &mut Engine, walk: &Walk, dfa: &ByteDfa) {
    engine.features.set(Feature::Decodes, dfa.decodes());
    engine.features.set(Feature::Skips, !walk.skips.is_empty());
    engine.features.set(Feature::WalkLanes, walk.has_lanes);

    let start = walk.codes[StateId(0)];
    engine.define("START", format!("const START: State = {start};"));

    let code = TableCode::new(&walk.table, dfa.decodes(), Access::Fields);
    define_table(engine, walk, dfa, &code);
    define_steps(engine, walk, &code);
    if !walk.skips.is_empty() {
        define_skip_run(engine, walk, dfa);
    }
}

/// Defines the types `State` and `Table`, and this item's `TABLE` with its arrays.
fn define_table(engine: &mut Engine, walk: &Walk, dfa: &ByteDfa, code: &TableCode) {
    let mut fields = Lines::default();
    let mut values = Lines::default();
    let mut add_field = |name: &str, field_type: &str, value: &str| {
        fields.add(&format!("pub(crate) {name}: {field_type},"));
        values.add(&format!("{name}: {value},"));
    };
    for (array, _) in &code.arrays {
        let value = format!("&{}", array.name);
        add_field(&array.name.to_lowercase(), &array.reference_type(), &value);
    }
    let short_classes = format!("[{}; {SHORT_CODES}]", class_width(dfa));
    if dfa.decodes() {
        add_field(
            "short_classes",
            &format!("&'static {short_classes}"),
            "&SHORT_CLASSES",
        );
        if matches!(walk.table.layout, Layout::Dense { .. }) {
            add_field("rows", "usize", &walk.table.row_count().to_string());
        }
    }
    if let Some(sink) = walk.sink {
        add_field("sink", "State", &walk.codes[sink].to_string());
    }

    let state = format!("pub(crate) type State = {};", code.state);
    engine.define_in(Library::Walk, "State", state);
    engine.define_in(
        Library::Walk,
        "Table",
        block("pub(crate) struct Table", &fields.0),
    );
    engine.define(
        "TABLE",
        block("const TABLE: Table = Table", &values.0) + ";",
    );
    code.define_arrays(engine);
    if dfa.decodes() {
        let ascii = walk.table.column_of[..0x80]
            .iter()
            .map(|&class| class as u64);
        let ranges = array(&Array::new("", ascii.collect()).ranges_other_than(0));
        let code =
            format!("static SHORT_CLASSES: {short_classes} = fill(TWO_BYTE_CLASSES, &{ranges});");
        let comment = "The class of each character of one or two bytes.";
        engine.define("SHORT_CLASSES", commented(comment, &code));
    }
}

fn define_steps(engine: &mut Engine, walk: &Walk, code: &TableCode) {
    let mut define = |name: &str, rest_of_signature: &str, body: &str, comment: &str| {
        let code = function(
            &format!("pub(crate) const fn {name}{rest_of_signature}"),
            body,
        );
        let code = if comment.is_empty() {
            code
        } else {
            commented(comment, &code)
        };
        engine.define_in(Library::Walk, name, code);
    };
    let step = |more: &str| format!("(table: &Table, state: State, {more}) -> State");
    define("step", &step("byte: u8"), &code.step, "");
    let two_steps = "step(table, step(table, state, first), second)";
    let step_pair = code.step_pair.as_deref().unwrap_or(two_steps);
    define("step_pair", &step("first: u8, second: u8"), step_pair, "");
    define("step_class", &step("class: usize"), &code.step_class, "");

    let (current, comment) = match walk.table.layout {
        Layout::Shift(_) => (
            "state & 63",
            "A step leaves the bits of other states above its own.",
        ),
        _ => ("state", ""),
    };
    define("current", "(state: State) -> State", current, comment);
    let is_settled = match walk.sink {
        Some(_) => "current(state) == 0 || current(state) == table.sink",
        None => "current(state) == 0",
    };
    let comment = "Whether no further input can change the answer.";
    define(
        "is_settled",
        "(table: &Table, state: State) -> bool",
        is_settled,
        comment,
    );
}

fn define_skip_run(engine: &mut Engine, walk: &Walk, dfa: &ByteDfa) {
    let mut arms = Lines::default();
    for (state, test) in &walk.skips {
        if test.is_complement {
            arms.add(&format!("// {}*", byte_class(dfa.self_loop(*state))));
        }
        let arguments = run_arguments(test);
        arms.add(&format!(
            "{} => skip_whole_blocks(input, {arguments}),",
            walk.codes[*state]
        ));
    }
    arms.add("_ => 0,");
    let body = block("match current(state)", &arms.0);
    let code = function("fn skip_run(state: State, input: &[u8]) -> usize", &body);
    engine.define("skip_run", code);
}
