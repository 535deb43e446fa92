//! What the runtime in `runtime/lanes/` needs of one lexer.

use crate::emit::array::Array;
use crate::emit::code::{
    Lines, array, block, byte, byte_class, commented, constant, function, hot_function, list,
};
use crate::emit::self_loops::run_arguments;
use crate::link::{Engine, Feature};
use crate::plan::lanes::{Ending, LanePlan, LaneState, rows};
use crate::plan::scan::outcome::{Outcome, OutcomeEncoder};
use dfagen_theory::id::{Id, ids};

pub(super) fn define(engine: &mut Engine, plan: &LanePlan, encoder: OutcomeEncoder) {
    define_table(engine, plan);
    define_ranges(engine, plan);
    define_codes(engine, plan, encoder);
    define_long_loops(engine, plan);
    let comment = "What a token saves the cursor, in the units of `Budget`.";
    let gain = constant("TOKEN_GAIN", "i32", &plan.token_gain.to_string(), comment);
    engine.define("TOKEN_GAIN", gain);
}

fn define_table(engine: &mut Engine, plan: &LanePlan) {
    let mut rows = Vec::new();
    for row in rows::by_changes(plan) {
        let mut changes = Vec::new();
        for (range, next) in row.changes {
            let (first, last) = (byte(range.first), byte(range.last));
            changes.push(format!("({first}, {last}, {})", next.0));
        }
        let changes = list(&changes);
        rows.push(format!("({}, {}, &[{changes}])", row.state.0, row.model.0));
    }
    // Safe code keeps an index in bounds by a mask, which needs a power of two.
    let mut count = plan.states.len();
    if !engine.features.has(Feature::Intrinsics) {
        count = count.next_power_of_two();
    }
    let code = format!(
        "static LANE_TABLE: [[u8; 256]; if HAS_ROOM_FOR_LANES {{ {count} }} else {{ 1 }}] = \
         fill_rows(&{});",
        array(&rows)
    );
    let comment = "The next state for each state and byte. Each row is that of another state, \
                   with some ranges of bytes changed.";
    engine.define("LANE_TABLE", commented(comment, &code));
}

fn define_ranges(engine: &mut Engine, plan: &LanePlan) {
    let is_word = |state: &LaneState| matches!(state.ending, Ending::Word(_));
    let firsts = plan.range(&|state| state.is_first);
    let skipped = plan.range(&|state| state.ending == Ending::Skipped);
    let words = plan.range(&is_word);
    engine.features.set(Feature::LaneWords, !words.is_empty());
    for (name, range, comment) in [
        (
            "FIRSTS",
            firsts,
            "The first states: the lowest, and how many.",
        ),
        (
            "SKIPPED",
            skipped,
            "The same for the states in which a skip ends.",
        ),
    ] {
        let value = format!("({}, {})", range.start, range.len());
        engine.define(name, constant(name, "(u8, u8)", &value, comment));
    }
    let stops = plan.range(&|state| matches!(state.ending, Ending::Stop(_)));
    for (name, code, comment) in [
        ("FIRST_PLAIN", stops.end, "A code below this is a stop."),
        (
            "FIRST_WORD",
            words.start,
            "From here on, a state may end a keyword.",
        ),
    ] {
        engine.define(name, constant(name, "usize", &code.to_string(), comment));
    }
}

/// A token's code is the state in which it ends. The codes past the states are for words that have
/// been looked up: each state that ends such words has one for each kind of token.
fn define_codes(engine: &mut Engine, plan: &LanePlan, encoder: OutcomeEncoder) {
    let mut outcomes = Vec::new();
    let mut modes = Vec::new();
    for state in plan.states.iter() {
        outcomes.push(encoder.encode(match state.ending {
            Ending::Plain(outcome) | Ending::Stop(outcome) => outcome,
            Ending::Skipped | Ending::Word(_) => Outcome::NoMatch,
        }));
        modes.push(u64::from(state.next_mode.0));
    }
    let mut arms = Lines::default();
    for (id, state) in plan.states.entries() {
        let Ending::Word(family) = state.ending else {
            continue;
        };
        let (first_code, lost) = (outcomes.len(), state.next_mode.0);
        let is_last = id.index() + 1 == plan.states.len();
        let pattern = if is_last {
            "_".to_owned()
        } else {
            id.0.to_string()
        };
        arms.add(&format!(
            "{pattern} => (keyword_{family}(input, start, end), {first_code}, {lost}),"
        ));
        for kind in ids(encoder.kinds) {
            outcomes.push(encoder.encode(Outcome::Token(kind)));
            modes.push(u64::from(lost));
        }
    }
    let body = format!(
        "{};\n\
         ::core::hint::select_unpredictable(outcome < SKIP, first_code + outcome as usize, lost)",
        block("let (outcome, first_code, lost) = match state", &arms.0)
    );
    let signature =
        "fn code_of_word(state: usize, input: &[u8], start: usize, end: usize) -> usize";
    let comment = "The code for a word that ends in `state`. One that is no plain token is lost.";
    let code = commented(comment, &hot_function(signature, &body));
    engine.define("code_of_word", code);

    let count = outcomes.len();
    engine.define("CODES", format!("const CODES: usize = {count};"));
    engine.define(
        "CODE_BITS",
        format!("const CODE_BITS: u32 = {};", plan.code_bits),
    );
    let outcomes = Array::new("CODE_OUTCOMES", outcomes);
    let body = format!("{} as Outcome", outcomes.get("code"));
    let signature = "const fn outcome_of_code(code: usize) -> Outcome";
    engine.define("outcome_of_code", function(signature, &body));
    outcomes.define(engine, "");
    let comment = "For each code, the mode in which the table starts the next token.";
    Array::new("NEXT_MODES", modes).define(engine, comment);
}

fn define_long_loops(engine: &mut Engine, plan: &LanePlan) {
    let mut arms = Lines::default();
    for (state, test) in &plan.long_loops {
        arms.add(&format!("// {}*", byte_class(plan.self_loop(*state))));
        let arguments = run_arguments(test);
        arms.add(&format!(
            "{} => skip_whole_blocks(input, {arguments}),",
            state.0
        ));
    }
    arms.add("_ => 0,");
    let signature = "fn loop_length(state: u8, input: &[u8]) -> usize";
    let code = hot_function(signature, &block("match state", &arms.0));
    let comment = "How many bytes of `input` are sure to keep the table in `state`.";
    engine.define("loop_length", commented(comment, &code));
}
