//! The step of a plain table, which has an entry for each state and class. It stands inside the one
//! function that walks it, so an engine can have several.

use super::array::Array;
use super::code::Lines;
use crate::plan::byte_dfa::ByteDfa;
use dfagen_theory::StateId;
use dfagen_theory::id::Id;

/// The statements of a step, and the arrays that they read.
pub(super) struct DenseStep {
    pub declarations: String,
    /// They read the symbol at `pos` in `state`. They give its `entry`, and the position `next`.
    pub statements: String,
}

impl DenseStep {
    /// `entry_of` gives an entry from the target of a transition, if there is one. It is also asked
    /// for so many `more_rows`, of states without any. `wide_class` names the function for those.
    pub fn new(
        dfa: &ByteDfa,
        more_rows: usize,
        wide_class: &str,
        entry_of: &dyn Fn(StateId, Option<StateId>) -> u64,
    ) -> Self {
        let (mut entries, width) = (Vec::new(), dfa.class_count());
        for state in (0..dfa.state_count() + more_rows).map(StateId::new) {
            let row = entries.len();
            entries.resize(row + width, entry_of(state, None));
            if state.index() < dfa.state_count() {
                for next in &dfa.transitions[state] {
                    entries[row + next.class.index()] = entry_of(state, Some(next.to));
                }
            }
        }
        let entries = Array::new("STEPS", entries);
        let columns = dfa.columns(0, 0);
        let columns = Array::by_byte("COLUMNS", &|byte| columns[usize::from(byte)] as u64);

        let by_byte = "(COLUMNS[input[pos] as usize] as usize, pos + 1)";
        let mut statements = Lines::default();
        statements.add(&if !dfa.is_text() {
            format!("let (class, next) = {by_byte};")
        } else if dfa.decodes() {
            format!(
                "let (class, next) = if input[pos] < 0x80 {{
                    {by_byte}
                }} else {{
                    let (code, next) = decode(input, pos);
                    ({wide_class}(code), next)
                }};"
            )
        } else {
            "let (class, next) = (COLUMNS[input[pos] as usize] as usize, \
             after_character(input, pos));"
                .to_owned()
        });
        let entry = entries.get(&format!("state * {width} + class"));
        statements.add(&format!("let entry = {entry} as usize;"));
        Self {
            declarations: format!("{}\n{}", columns.declaration(), entries.declaration()),
            statements: statements.0,
        }
    }
}
