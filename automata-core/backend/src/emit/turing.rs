//! A deterministic Turing machine, as an arm a move. It uses `alloc`.

use super::Emitter;
use super::code::{Lines, alternatives, block, list, printable};
use super::pushdown::is_one_of;
use crate::signature::Returns;
use dfagen_theory::turing::{Direction, Turing, TuringMove};
use dfagen_theory::{Domain, SymbolSet};

impl Emitter<'_> {
    pub(super) fn turing(&mut self, machine: &Turing, returns: &Returns) {
        let mut body = Lines::default();
        let mut subjects = vec!["state".to_owned()];
        for tape in 0..machine.tapes {
            let content = if tape == 0 { "input" } else { "\"\"" };
            body.add(&format!("let mut tape{tape} = Tape::new({content});"));
            subjects.push(format!("tape{tape}.head"));
        }
        body.add(&format!("let mut state: u32 = {};", machine.start.0));
        let mut arms = Lines::default();
        for next in &machine.moves {
            arms.add(&move_arm(machine, next));
        }
        arms.add(&format!(
            "_ => return Some(({}, tape0)),",
            is_one_of(&machine.accepting)
        ));
        let step = block(&format!("state = match ({})", list(&subjects)), &arms.0);
        body.add(&block(
            "loop",
            &format!("{step};\nsteps = steps.checked_sub(1)?;"),
        ));

        let signature = "pub fn run(input: &str, mut steps: u64) -> Option<(bool, Tape)>";
        self.engine.add_entry(block(signature, &body.0));
        self.engine
            .define("BLANK", format!("const BLANK: char = {:?};", machine.blank));
        let mut result = "dfa_accepts";
        if matches!(returns, Returns::Verdict { with_tape: Some(_) }) {
            self.engine.export_method("content");
            result = "(dfa_accepts, dfa_tape.content())";
        }
        let run = format!(
            "dfa_engine::run(dfa_input, dfa_steps).map(|(dfa_accepts, dfa_tape)| {result})"
        );
        self.function_with_statements(returns, &run);
    }
}

fn move_arm(machine: &Turing, next: &TuringMove) -> String {
    let comment = printable(&format!(
        "{} -> {}",
        machine.names[next.from], machine.names[next.to]
    ));
    let mut patterns = vec![next.from.0.to_string()];
    let mut body = Lines::default();
    for (tape, action) in next.actions.iter().enumerate() {
        patterns.push(cell_pattern(&action.read));
        if let Some(written) = action.write {
            body.add(&format!("tape{tape}.head = {written:?};"));
        }
        match action.direction {
            Direction::Left => body.add(&format!("tape{tape}.go_left();")),
            Direction::Right => body.add(&format!("tape{tape}.go_right();")),
            Direction::Stay => {}
        }
    }
    body.add(&next.to.0.to_string());
    block(&format!("// {comment}\n({}) =>", list(&patterns)), &body.0)
}

fn cell_pattern(set: &SymbolSet) -> String {
    if *set == Domain::Text.symbols() {
        return "_".to_owned();
    }
    let mut ranges = Vec::new();
    for (first, last) in set.ranges() {
        match (char::from_u32(first.0), char::from_u32(last.0)) {
            (Some(only), _) if first == last => ranges.push(format!("{only:?}")),
            (Some(first), Some(last)) => ranges.push(format!("{first:?}..={last:?}")),
            _ => {}
        }
    }
    alternatives(&ranges)
}
