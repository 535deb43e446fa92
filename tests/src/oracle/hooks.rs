//! The hooks of `driver/hooks.rs`, in the oracle's terms.

use super::Input;
use super::lexer::Lexer;
use super::lexing::Cursor;
use super::script::Cause;

/// How many runs of one kind a match may emit.
const MOST_RUNS: usize = 32;

/// A match whose actions are running.
pub(super) struct Hook<'a> {
    pub lexer: &'a Lexer,
    pub input: Input<'a>,
    pub cursor: &'a mut Cursor,
    pub state: &'a mut usize,
    pub start: usize,
    pub end: usize,
    pub kind: Option<usize>,
}

impl Hook<'_> {
    pub fn run(&mut self, name: &str) -> Result<(), Cause> {
        match name {
            "to_bang" => {
                let mut rest = self.input.bytes[self.end..].iter();
                self.end += 1 + rest.position(|&byte| byte == b'!').ok_or(Cause::Rejected)?;
            }
            "two_more" => self.end = self.input.boundary(self.end + 2),
            "in_turn" => {
                *self.state += 1;
                match *self.state % 3 {
                    0 => self.kind = None,
                    1 => self.kind = Some(self.lexer.kind_named("K0")),
                    _ => {}
                }
            }
            "count" => *self.state += 1,
            "in_or_out" if self.start.is_multiple_of(2) => self.cursor.push(0, self.lexer)?,
            "in_or_out" => self.cursor.pop()?,
            "to_main" => self.cursor.mode = 0,
            "fail_at_odd" if self.start % 2 == 1 => return Err(Cause::Rejected),
            "fail_at_odd" => {}
            "emit_few" => {
                let kinds = ["K0", "K0", "K1", "Error"];
                for kind in &kinds[..(self.start + self.cursor.stack.len()) % 5] {
                    self.emit(kind)?;
                }
            }
            "emit_many" => {
                for kind in ["K0", "K1"].iter().cycle().take(31 + self.start % 3) {
                    self.emit(kind)?;
                }
            }
            _ => panic!("the oracle does not know the hook `{name}`"),
        }
        Ok(())
    }

    fn emit(&mut self, kind: &str) -> Result<(), Cause> {
        let emitted = &mut self.cursor.emitted;
        emitted.push_back(self.lexer.kind_named(kind));
        if emitted.make_contiguous().chunk_by(PartialEq::eq).count() > MOST_RUNS {
            emitted.pop_back();
            return Err(Cause::Rejected);
        }
        Ok(())
    }
}
