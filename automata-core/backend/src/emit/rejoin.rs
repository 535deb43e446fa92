//! Joining again what the formatter breaks up. Its lines end at column 89 and generated code nests
//! deep, so it would give a line to each field and four to each transition.

const WIDTH: usize = 120;
const INDENT: usize = 4;

fn indent(line: &str) -> usize {
    line.len() - line.trim_start().len()
}

/// `code` with each list and each tiny block on one line where that fits, and its tables refilled.
pub(super) fn rejoin(code: &str) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for line in code.lines() {
        if is_table_row(line) && lines.last().is_some_and(|last| is_table_row(last)) {
            refill(&mut lines, line);
        } else {
            let line = close(&mut lines, line).unwrap_or_else(|| line.into());
            match lines
                .last_mut()
                .and_then(|last| Some((glue(last, &line)?, last)))
            {
                Some((glue, last)) => last.extend([glue, line.trim_start()]),
                None => lines.push(line),
            }
        }
    }
    lines
}

/// What goes between `last` and `line`, if they are two attributes or two links of a chain, and
/// fit.
fn glue(last: &str, line: &str) -> Option<&'static str> {
    let is_attribute = |line: &str| line.trim_start().starts_with("#[") && line.ends_with(']');
    let is_link = line.trim_start().starts_with('.')
        && line.ends_with([')', ';'])
        && indent(line) > indent(last);
    if last.len() + line.trim_start().len() >= WIDTH || last.contains("//") {
        None
    } else if is_attribute(last) && is_attribute(line) {
        Some(" ")
    } else {
        is_link.then_some("")
    }
}

/// Whether `line` holds only numbers, or strings without a space, each with its comma.
fn is_table_row(line: &str) -> bool {
    let is_entry = |word: &str| {
        (word.starts_with(|c: char| c.is_ascii_digit()) && word.ends_with(','))
            || (word.len() > 2
                && word.starts_with('"')
                && word.ends_with("\",")
                && word.matches('"').count() == 2)
    };
    !line.is_empty() && line.split_ascii_whitespace().all(is_entry)
}

fn refill(lines: &mut Vec<String>, line: &str) {
    for entry in line.split_ascii_whitespace() {
        match lines.last_mut() {
            Some(last) if last.len() + entry.len() < WIDTH => last.extend([" ", entry]),
            _ => lines.push([&line[..indent(line)], entry].concat()),
        }
    }
}

/// If `line` closes a group that suits one line, takes the group off `lines` and gives that line.
fn close(lines: &mut Vec<String>, line: &str) -> Option<String> {
    let closer = Some(line.trim_start()).filter(|closer| closer.starts_with([')', ']', '}']))?;
    let inner = lines
        .iter()
        .rev()
        .take_while(|other| indent(other) == indent(line) + INDENT)
        .count();
    let start = lines.len().checked_sub(inner + 1)?;
    let (head, body) = (
        &lines[start],
        lines[start + 1..]
            .iter()
            .map(|line| line.trim_start())
            .collect::<Vec<_>>(),
    );
    if indent(head) != indent(line) || !suits_one_line(head.trim_start(), &body, closer) {
        return None;
    }
    let space = if head.ends_with('{') { " " } else { "" };
    let joined = format!(
        "{head}{space}{}{space}{closer}",
        body.join(" ").trim_end_matches(',')
    );
    (joined.len() <= WIDTH).then(|| {
        lines.truncate(start);
        joined
    })
}

fn suits_one_line(head: &str, body: &[&str], closer: &str) -> bool {
    if body.is_empty()
        || !head.ends_with(['(', '[', '{'])
        || body.iter().any(|line| line.starts_with(['/', '#']))
    {
        return false;
    }
    if head.starts_with("#[") || body.iter().all(|line| line.ends_with(',')) {
        // The comma of a tuple of one must stay.
        let is_tuple = body.len() == 1
            && head
                .strip_suffix('(')
                .is_some_and(|callee| !callee.ends_with(char::is_alphanumeric));
        return !is_tuple
            && ["enum ", "struct ", "match "]
                .iter()
                .all(|word| !head.contains(word));
    }
    if head.ends_with("=> {") {
        return body.len() <= 3 && body.iter().all(|line| line.ends_with(';'));
    }
    // A short `if` is first joined up to its `else`, and is then the head of the rest.
    let is_choice = head.contains("if ")
        && (closer == "} else {" || head.ends_with("} else {"))
        && !head.starts_with('}');
    let is_whole = closer == "}" && (head.starts_with("if ") || head.contains("fn "));
    body.len() == 1 && (is_whole || (is_choice && !body[0].ends_with(';')))
}
