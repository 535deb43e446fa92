//! Which lines read better as one. Whether they fit is for the caller to see.

use super::{CodeLine, INDENT, WIDTH};
use crate::emit::holes::HOLE_START;

/// The most statements that an arm has on one line, and the most arms that a `match` has.
const MAX_STATEMENTS: usize = 4;
const MAX_ARMS: usize = 2;

/// Whether `line` goes on with the statement or the signature that `last` is part of.
pub(super) fn continues(last: &str, line: &str) -> bool {
    const OPERATORS: [&str; 6] = ["&& ", "|| ", "| ", "& ", "+ ", "- "];
    is_link_of_chain(line)
        || last.ends_with(" =")
        || last.ends_with('\\')
        || OPERATORS.iter().any(|operator| line.starts_with(operator))
}

fn is_link_of_chain(line: &str) -> bool {
    line.starts_with('.') && !line.starts_with("..")
}

pub(super) fn is_in_where_clause(last: &str, line: &str) -> bool {
    line == "where" || last.ends_with(" where") || line == "{"
}

/// The two lines as one, if they belong together.
pub(super) fn glued(last: &str, line: &str) -> Option<String> {
    let is_attribute = |code: &str| code.starts_with("#[") && code.ends_with(']');
    if last.ends_with('\\') {
        // It is a byte string that goes on.
        None
    } else if is_link_of_chain(line) {
        Some(format!("{last}{line}"))
    } else if line == "{" {
        Some(format!("{} {{", last.trim_end_matches(',')))
    } else if continues(last, line)
        || is_in_where_clause(last, line)
        || (is_attribute(last) && is_attribute(line))
    {
        Some(format!("{last} {line}"))
    } else {
        None
    }
}

/// The last of `lines` as one, if they suit that: from the one at `opening`, whose bracket `closer`
/// closes. It comes with the index of the first line that it replaces.
pub(super) fn joined(lines: &[CodeLine], opening: usize, closer: &str) -> Option<(usize, String)> {
    let (head, body) = lines[opening..].split_first()?;
    let mut inside = plain_content(head, body)?;
    if let [.., condition, first] = &lines[..opening]
        && head.code == "} else {"
    {
        // An `if` with one expression in each branch is joined whole, or not at all.
        let is_expression = |line: &CodeLine| !line.code.ends_with(';');
        let is_choice = condition.indent == head.indent && condition.code.contains("if ");
        let is_short = body.len() == 1 && is_expression(first) && is_expression(&body[0]);
        let first = plain_content(condition, std::slice::from_ref(first))?;
        let whole = format!("{} {first} }} else {{ {inside} {closer}", condition.code);
        let is_first_branch = !condition.code.starts_with('}') && !closer.ends_with('{');
        return (is_choice && is_short && is_first_branch).then_some((opening - 2, whole));
    }

    if !suits_one_line(&head.code, body, closer) {
        return None;
    }
    if inside.ends_with(',') {
        inside.pop();
    }
    let has_braces = head.code.ends_with('{') && !head.code.ends_with("::{");
    let space = if has_braces { " " } else { "" };
    Some((
        opening,
        format!("{}{space}{inside}{space}{closer}", head.code),
    ))
}

/// The lines of `body` side by side, unless one is blank, a comment or an attribute, or is nested
/// further, or they are plainly too long.
fn plain_content(head: &CodeLine, body: &[CodeLine]) -> Option<String> {
    let mut content = String::new();
    for line in body {
        let code = &line.code;
        let may_be_attribute = code.starts_with(HOLE_START) && !code.ends_with(',');
        let is_plain = !code.is_empty() && !code.starts_with(['/', '#']) && !may_be_attribute;
        if !is_plain || line.indent != head.indent + INDENT || content.len() + code.len() > WIDTH {
            return None;
        }
        if !content.is_empty() {
            content.push(' ');
        }
        content += code;
    }
    Some(content)
}

fn suits_one_line(head: &str, body: &[CodeLine], closer: &str) -> bool {
    let is_list = body
        .iter()
        .all(|line| line.code.ends_with(',') || line.code.starts_with(".."));
    let is_in_if_else = head.starts_with('}') || closer.starts_with("} else");
    if body.is_empty() || is_in_if_else || head.starts_with("impl") {
        return false;
    }
    if head.ends_with("=> {") {
        return body.len() <= MAX_STATEMENTS;
    }
    if head.contains("match ") && head.ends_with('{') {
        return is_list && body.len() <= MAX_ARMS;
    }
    if is_list {
        // The comma of a tuple of one must stay.
        let is_name = |c: char| c.is_alphanumeric() || c == '>';
        let is_tuple = head
            .strip_suffix('(')
            .is_some_and(|before| !before.ends_with(is_name));
        return !is_tuple || body.len() > 1;
    }
    // Two blocks of statements on one line are too much, and so are two long statements.
    let is_simple = body.iter().all(|line| !line.code.ends_with("; }"));
    let is_short_branch = |first: &CodeLine, second: &CodeLine| {
        let has_condition = head.starts_with("if ") || head.starts_with("while ");
        has_condition && head.len() + first.code.len() + second.code.len() < WIDTH * 3 / 4
    };
    let has_few = match body {
        [_] => true,
        [first, second] => is_short_branch(first, second),
        _ => false,
    };
    is_simple && has_few && matches!(closer, "}" | "};" | "});")
}

/// The parameters or arguments under the first of `lines` as one row, which is broken only where it
/// is too long.
pub(super) fn as_row(lines: &[CodeLine]) -> Option<CodeLine> {
    let (head, body) = lines.split_first()?;
    let is_plain = |line: &CodeLine| {
        line.indent == head.indent + INDENT && line.code.ends_with(',') && !line.is_comment()
    };
    if !head.code.ends_with('(') || body.len() < 2 || !body.iter().all(is_plain) {
        return None;
    }
    let items: Vec<&str> = body.iter().map(|line| line.code.as_str()).collect();
    Some(CodeLine {
        indent: head.indent + INDENT,
        code: items.join("\t"),
    })
}
