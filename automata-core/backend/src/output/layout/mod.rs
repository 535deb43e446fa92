//! Laying out code that has its line breaks but no indentation. `emit/code.rs` has the rules that
//! it comes in.
//!
//! One pass goes through the lines with a stack of the open brackets. When a bracket closes, what
//! it holds is joined into one line if that is short and simple. A second pass breaks the lines
//! that are too long, and fills the holes.

mod joining;
mod writing;

use super::fragment::Formatted;
use crate::emit::code::{FLAT, INLINE, INLINE_ALWAYS};
use writing::Writer;

const WIDTH: usize = 120;
const INDENT: usize = 4;

/// Nearly every function and private type has one of these, which is not worth a line of its own.
const USUAL_ATTRIBUTES: [&str; 6] = [
    INLINE,
    INLINE_ALWAYS,
    "#[inline(never)]",
    "#[cold] #[inline]",
    "#[derive(Clone)]",
    "#[derive(Clone, Copy)]",
];

/// Adds `code` to `text`, with `fragments` in its holes.
pub(super) fn write(text: &mut String, code: &str, fragments: &[Formatted]) {
    let mut layout = Indenter {
        writer: Writer { fragments },
        lines: Vec::new(),
        open: Vec::new(),
    };
    for line in code.split('\n') {
        layout.add(line.trim_matches(' '));
    }
    let lines = layout.with_usual_attributes_joined();
    layout.writer.write(text, &lines);
}

struct CodeLine {
    indent: usize,
    code: String,
}

impl CodeLine {
    fn is_comment(&self) -> bool {
        self.code.starts_with("//")
    }
}

/// A bracket that is still open.
struct OpenBracket {
    /// The index of the line that it ends.
    line: usize,
    inner_indent: usize,
    /// For a flat block, what the comment on its closing brace calls it.
    name: Option<String>,
}

struct Indenter<'a> {
    writer: Writer<'a>,
    lines: Vec<CodeLine>,
    open: Vec<OpenBracket>,
}

impl Indenter<'_> {
    fn add(&mut self, code: &str) {
        if let Some(head) = code.strip_suffix(FLAT) {
            self.open_flat(head);
            return;
        }
        if code.starts_with([')', ']', '}']) {
            self.close(code);
        } else {
            self.push(code.to_owned());
        }
        let index = self.lines.len() - 1;
        let line = &self.lines[index];
        if !line.is_comment() && line.code.ends_with(['(', '[', '{']) {
            self.open.push(OpenBracket {
                line: index,
                inner_indent: line.indent + INDENT,
                name: None,
            });
        }
    }

    fn indent(&self) -> usize {
        self.open.last().map_or(0, |bracket| bracket.inner_indent)
    }

    fn fits(&self, indent: usize, code: &str) -> bool {
        indent + self.writer.width(code) <= WIDTH
    }

    /// Adds a line, or puts it on the end of the last one if it belongs there and fits.
    fn push(&mut self, code: String) {
        let mut indent = self.indent();
        if let Some(last) = self.lines.last().filter(|last| !last.is_comment()) {
            let glued = joining::glued(&last.code, &code);
            // A `where` clause would not be indented rightly, and none of ours is long.
            let must_glue = joining::is_in_where_clause(&last.code, &code);
            if let Some(glued) = glued.filter(|glued| must_glue || self.fits(last.indent, glued)) {
                let index = self.lines.len() - 1;
                self.lines[index].code = glued;
                return;
            }
            if joining::continues(&last.code, &code) {
                indent += INDENT;
            }
        }
        self.lines.push(CodeLine { indent, code });
    }

    /// Labels that open one after another share a line.
    fn open_flat(&mut self, head: &str) {
        let indent = self.indent();
        let is_label = |code: &str| code.starts_with('\'') && code.ends_with(": {");
        let mut code = head.to_owned();
        if let Some(last) = self.lines.last()
            && is_label(&last.code)
            && is_label(head)
            && indent + last.code.len() + 1 + head.len() <= WIDTH
        {
            code = format!("{} {head}", last.code);
            self.lines.pop();
        }
        self.lines.push(CodeLine { indent, code });
        let name = head.split([':', '{']).next().unwrap_or(head);
        self.open.push(OpenBracket {
            line: self.lines.len() - 1,
            inner_indent: indent,
            name: Some(name.trim_start_matches("pub ").trim_end().to_owned()),
        });
    }

    fn close(&mut self, closer: &str) {
        let Some(bracket) = self.open.pop() else {
            return self.push(closer.to_owned());
        };
        let indent = self.lines[bracket.line].indent;
        let mut code = closer.to_owned();
        if let Some(name) = bracket.name {
            code = format!("{closer} // {name}");
        } else if let Some((start, joined)) = joining::joined(&self.lines, bracket.line, closer)
            && self.fits(indent, &joined)
        {
            self.lines.truncate(start);
            // What is now one line may fit on the line that it continues.
            return self.push(joined);
        } else if let Some(row) = joining::as_row(&self.lines[bracket.line..]) {
            self.lines.truncate(bracket.line + 1);
            self.lines.push(row);
        }
        self.lines.push(CodeLine { indent, code });
    }

    fn with_usual_attributes_joined(&mut self) -> Vec<CodeLine> {
        let is_usual =
            |code: &str| USUAL_ATTRIBUTES.contains(&code.trim_end_matches(" #[must_use]"));
        let mut lines: Vec<CodeLine> = Vec::new();
        for line in std::mem::take(&mut self.lines) {
            match lines.last_mut() {
                Some(last)
                    if is_usual(&last.code)
                        && !line.is_comment()
                        && self.fits(last.indent + last.code.len() + 1, &line.code) =>
                {
                    last.code.push(' ');
                    last.code += &line.code;
                }
                _ => lines.push(line),
            }
        }
        lines
    }
}
