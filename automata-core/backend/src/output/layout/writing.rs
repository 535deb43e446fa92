//! Writing lines out: with their holes filled, and broken where they are too long.

use super::{CodeLine, INDENT, WIDTH};
use crate::emit::code::{SOFT_BREAK, SOFT_SPACE};
use crate::emit::holes::{HOLE_END, HOLE_START};
use crate::output::fragment::Formatted;

pub(super) struct Writer<'a> {
    pub fragments: &'a [Formatted],
}

impl Writer<'_> {
    pub fn write(&self, text: &mut String, lines: &[CodeLine]) {
        for (index, line) in lines.iter().enumerate() {
            let is_between_declarations = match (index.checked_sub(1), lines.get(index + 1)) {
                (Some(before), Some(after)) => {
                    is_declaration(&lines[before]) && is_declaration(after)
                }
                _ => false,
            };
            if !line.code.is_empty() || !is_between_declarations {
                self.write_line(text, line);
            }
        }
    }

    /// How many columns `code` takes. With a fragment of several lines, it fits no line.
    pub fn width(&self, code: &str) -> usize {
        let mut width = 0;
        for (own, fragment) in self.parts(code) {
            width += own.len();
            width += match fragment {
                Some(fragment) if fragment.text.contains('\n') => WIDTH,
                Some(fragment) => fragment.text.len(),
                None => 0,
            };
        }
        width
    }

    /// The stretches of our own text in `code`, each with the fragment that follows it.
    fn parts<'c>(&self, code: &'c str) -> impl Iterator<Item = (&'c str, Option<&Formatted>)> {
        code.split(HOLE_END).map(|part| {
            let (own, number) = part.split_once(HOLE_START).unwrap_or((part, ""));
            let fragment = number
                .parse()
                .ok()
                .map(|number: usize| &self.fragments[number]);
            (own, fragment)
        })
    }

    fn write_line(&self, text: &mut String, line: &CodeLine) {
        let start_line =
            |text: &mut String, indent: usize| text.extend(std::iter::repeat_n(' ', indent));
        if !line.code.is_empty() {
            start_line(text, line.indent);
        }
        // The rows of a list and the lines of a comment stand under each other.
        let is_row = line.code.ends_with(',') && line.code.contains(",\t");
        let (later_indent, prefix) = match (line.is_comment(), is_row) {
            (true, _) => (line.indent, "// "),
            (false, true) => (line.indent, ""),
            (false, false) => (line.indent + INDENT, ""),
        };
        let mut column = line.indent;
        let mut gap = None;
        for piece in line.code.split_inclusive([SOFT_SPACE, SOFT_BREAK]) {
            let word = piece.trim_end_matches([SOFT_SPACE, SOFT_BREAK]);
            let width = self.width(word);
            if gap.is_some() && column + 1 + width > WIDTH {
                text.push('\n');
                start_line(text, later_indent);
                *text += prefix;
                column = later_indent + prefix.len();
            } else if gap == Some(SOFT_SPACE) {
                text.push(' ');
                column += 1;
            }
            self.write_filled(text, word, line.indent);
            column += width;
            gap = piece.chars().next_back();
        }
        text.push('\n');
    }

    fn write_filled(&self, text: &mut String, code: &str, indent: usize) {
        for (own, fragment) in self.parts(code) {
            *text += own;
            match fragment {
                Some(fragment) if fragment.can_indent => {
                    *text += &fragment.text.replace('\n', &format!("\n{:indent$}", ""));
                }
                Some(fragment) => *text += &fragment.text,
                None => {}
            }
        }
    }
}

/// Whether `line` is a whole private item. Those need no blank line between them.
fn is_declaration(line: &CodeLine) -> bool {
    const STARTS: [&str; 9] = [
        "use ",
        "pub use ",
        "type ",
        "const ",
        "static ",
        "struct ",
        "#[inline] ",
        "#[derive(Clone",
        "#[doc(hidden)] ",
    ];
    let code = &line.code;
    STARTS.iter().any(|start| code.starts_with(start))
        && (code.ends_with([';', '}']) || code.contains("; // "))
}
