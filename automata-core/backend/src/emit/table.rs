//! The arrays of a transition table, and the expressions that take a step through them.

use super::array::{Array, Width};
use crate::link::Engine;
use crate::plan::default_rows::DefaultRows;
use crate::plan::table::{Layout, TransitionTable};

/// How the code of a step finds the table.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Access {
    /// By the names of its arrays.
    Statics,
    /// Through the fields of `table`, so that the code serves any table of the same layout.
    Fields,
}

/// A table as code. Each step is the end of a block, and reads `state`.
pub(super) struct TableCode {
    pub state: Width,
    /// Each with its comment.
    pub arrays: Vec<(Array, &'static str)>,
    /// It reads `byte`.
    pub step: String,
    /// It reads `class`, that of a wide character.
    pub step_class: String,
    /// It reads the bytes `first` and `second`, and exists if it is faster than two steps.
    pub step_pair: Option<String>,
    access: Access,
}

impl TableCode {
    /// Only a table that `decodes` has what `step_class` needs.
    pub fn new(table: &TransitionTable, decodes: bool, access: Access) -> Self {
        let mut code = Self {
            state: Width::U64,
            arrays: Vec::new(),
            step: String::new(),
            step_class: String::new(),
            step_pair: None,
            access,
        };
        match &table.layout {
            Layout::Shift(words) => {
                let comment = "A state is the place, in the word for a byte, of the six bits of \
                               the next state.";
                code.packed(
                    table,
                    words,
                    decodes,
                    comment,
                    ".wrapping_shr(state as u32)",
                );
            }
            Layout::Rotate(words) => {
                let comment = "A state is the rotation that brings the next state into bits 2 to \
                               5 of the word for a byte.";
                code.packed(
                    table,
                    words,
                    decodes,
                    comment,
                    ".rotate_right(state as u32) & 0x3C",
                );
            }
            Layout::Dense { next, pairs } => code.dense(table, next, pairs.as_ref()),
            Layout::Sparse { next, owner } => code.sparse(table, next, owner),
            Layout::Defaults(rows) => code.with_defaults(table, rows),
        }
        code
    }

    /// Adds the arrays to the engine's own code.
    pub fn define_arrays(&self, engine: &mut Engine) {
        for (array, comment) in &self.arrays {
            array.define(engine, comment);
        }
    }

    /// Adds an array to the table.
    pub fn add(&mut self, mut array: Array, comment: &'static str) -> &Array {
        if self.access == Access::Fields {
            array.place = format!("table.{}", array.name.to_lowercase());
        }
        self.arrays.push((array, comment));
        &self.arrays[self.arrays.len() - 1].0
    }

    fn packed(
        &mut self,
        table: &TransitionTable,
        words: &[u64],
        decodes: bool,
        comment: &'static str,
        select: &str,
    ) {
        let next = Array::by_byte("NEXT", &|byte| words[table.column_of[usize::from(byte)]]);
        self.step = self
            .add(next.at_least(Width::U64), comment)
            .get("byte as usize")
            + select;
        if decodes {
            let by_class = Array::new("NEXT_BY_CLASS", words.to_vec()).at_least(Width::U64);
            self.step_class = self.add(by_class, "").get("class") + select;
        }
    }

    fn dense(&mut self, table: &TransitionTable, next: &[u64], pairs: Option<&Vec<u64>>) {
        let rows = table.row_count();
        self.state = Width::of(rows as u64 - 1);
        let offset = |byte: u8, length: usize| (table.column_of[usize::from(byte)] * length) as u64;
        let comment =
            "Where the column for each byte starts. It has the next state for each state.";
        let columns = self.add(
            Array::by_byte("COLUMN", &|byte| offset(byte, rows)),
            comment,
        );
        let column = columns.get("byte as usize");
        let second_column = columns.get("second as usize");

        let rows_expression = match self.access {
            Access::Statics => rows.to_string(),
            Access::Fields => "table.rows".to_owned(),
        };
        let states = Array::new("NEXT", next.to_vec()).at_least(self.state);
        let states = self.add(states, "");
        let step = states.get(&format!("{column} as usize + state as usize"));
        self.step_class = states.get(&format!("class * {rows_expression} + state as usize"));
        self.step = step;

        if let Some(pairs) = pairs {
            let firsts = Array::by_byte("FIRST_OF_PAIR", &|byte| offset(byte, next.len()));
            let comment = "Added to `COLUMN` of a second byte, where the column for both starts.";
            let first_column = self.add(firsts, comment).get("first as usize");
            let pairs = &self.add(Array::new("NEXT_PAIR", pairs.clone()), "").place;
            self.step_pair = Some(format!(
                "// With the column found first, only the load waits for the state.
                let column = {first_column} as usize + {second_column} as usize;
                {pairs}.split_at(column).1[state as usize]"
            ));
        }
    }

    fn sparse(&mut self, table: &TransitionTable, next: &[u64], owner: &[u64]) {
        self.state = Width::of(next.len() as u64);
        let column = self.add_columns(table);
        let comment = "A state is where its row starts. Rows overlap, so an entry counts only for \
                       the column that owns it.";
        let next = Array::new("NEXT", next.to_vec()).at_least(self.state);
        let found = self.add(next, comment).get("entry");
        let owner = self
            .add(Array::new("OWNER", owner.to_vec()), "")
            .get("entry");
        self.step_class = format!(
            "let entry = state as usize + class;
            if {owner} as usize == class {{ {found} }} else {{ 0 }}"
        );
        self.step = format!("let class = {column} as usize;\n{}", self.step_class);
    }

    fn with_defaults(&mut self, table: &TransitionTable, rows: &DefaultRows) {
        self.state = Width::of(table.row_count() as u64 - 1);
        let column = self.add_columns(table);
        let comment =
            "Where the row of each state starts. It has only what differs from a default.";
        let starts = Array::new("ROW_START", rows.starts.clone());
        let start = self.add(starts, comment).get("state as usize");
        let comment = "Where the default row of each state starts.";
        let starts = Array::new("DEFAULT_START", rows.default_starts.clone());
        let default_start = self.add(starts, comment).get("state as usize");
        let comment = "Rows overlap, so an entry counts only for the state that owns it.";
        let owner = Array::new("OWNER", rows.owner.clone()).at_least(self.state);
        let owner = self.add(owner, comment).get("own");
        let next = Array::new("NEXT", rows.next.clone()).at_least(self.state);
        let next = self.add(next, "").get("entry");
        self.step_class = format!(
            "let own = {start} as usize + class;
            let default = {default_start} as usize + class;
            let entry = if {owner} == state {{ own }} else {{ default }};
            {next}"
        );
        self.step = format!("let class = {column} as usize;\n{}", self.step_class);
    }

    /// Adds the number of each byte's column, and gives the expression that reads it for `byte`.
    fn add_columns(&mut self, table: &TransitionTable) -> String {
        let columns = Array::by_byte("COLUMN", &|byte| table.column_of[usize::from(byte)] as u64);
        self.add(columns, "").get("byte as usize")
    }
}
