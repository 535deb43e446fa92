//! The little of LaTeX that transition tables use.

use crate::formats::text::starts_with_any;

/// Whether `line` only opens, closes or names the table.
pub(super) fn is_frame(line: &str) -> bool {
    const STARTS: [&str; 7] = [
        "\\begin",
        "\\end",
        "\\centering",
        "\\caption",
        "\\label",
        "\\[",
        "\\]",
    ];
    line == "$$" || starts_with_any(line, &STARTS)
}

/// `line` without a horizontal rule or a `\\` at one of its ends, if it has one.
pub(super) fn strip_rule(line: &str) -> Option<&str> {
    const RULES: [&str; 5] = ["\\hline", "\\toprule", "\\midrule", "\\bottomrule", "\\\\"];
    RULES
        .iter()
        .find_map(|&rule| line.strip_suffix(rule).or(line.strip_prefix(rule)))
}

/// The text that a cell shows when it is typeset: `$\to \mathbf{q_{0}}$` is `→ q_0`.
pub(super) fn to_plain(cell: &str) -> String {
    let mut plain = String::new();
    // For each open brace, whether it only groups the argument of a command, `_` or `^`.
    let mut braces = Vec::new();
    let mut expects_argument = false;
    let mut rest = cell;
    while let Some(c) = rest.chars().next() {
        rest = &rest[c.len_utf8()..];
        let is_argument = expects_argument;
        expects_argument = matches!(c, '_' | '^');
        match c {
            '$' | '^' => {}
            '{' => {
                braces.push(is_argument);
                if !is_argument {
                    plain.push('{');
                }
            }
            '}' => {
                let ends_argument = braces.pop().unwrap_or(false);
                if !ends_argument {
                    plain.push('}');
                }
            }
            '\\' => {
                let command = command_name(rest);
                rest = &rest[command.len()..];
                // Of a change of font, only the argument shows.
                expects_argument = starts_with_any(command, &["text", "math", "emph", "bold"]);
                if !expects_argument {
                    push_command(&mut plain, command);
                }
            }
            _ => plain.push(c),
        }
    }
    plain.trim().into()
}

/// The name of the command whose backslash `text` follows: a run of letters, or one other
/// character.
fn command_name(text: &str) -> &str {
    let after = text.trim_start_matches(|c: char| c.is_ascii_alphabetic());
    match text.len() - after.len() {
        0 => &text[..text.chars().next().map_or(0, char::len_utf8)],
        letters => &text[..letters],
    }
}

/// Appends what `command` shows. One that is not known stays as it is written.
fn push_command(plain: &mut String, command: &str) {
    let shown = match command {
        "rightarrow" | "to" | "longrightarrow" | "Rightarrow" => "→",
        "ast" | "star" => "*",
        "emptyset" | "varnothing" | "empty" | "phi" => "∅",
        "epsilon" | "varepsilon" | "lambda" | "Lambda" => "ε",
        "delta" => "δ",
        "dots" | "ldots" | "cdots" => "…",
        "lbrace" => "{",
        "rbrace" => "}",
        "left" | "right" | "quad" | "," | ";" | "!" | " " | "(" | ")" => "",
        _ => {
            let is_escape = command.starts_with(|c: char| !c.is_ascii_alphabetic());
            if !is_escape {
                plain.push('\\');
            }
            command
        }
    };
    plain.push_str(shown);
}
