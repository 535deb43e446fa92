//! Telling a file's format from its content. The extension only settles what the content leaves
//! open.

use super::text::{self, Excerpt, has_any, starts_in, starts_with_any};
use super::{Fault, Label, Warnings, grammar, limits, lines, textbook};
use dfagen_theory::{Domain, Regex};

#[derive(Debug)]
pub(super) enum InputFormat<'a> {
    Spec,
    Words,
    Jflap,
    Lines,
    Grammar,
    Table,
    Expression(Excerpt<'a>),
}

/// What a line of a spec starts with, and a line of no other format does.
const SPEC_STARTS: [&str; 20] = [
    "let ",
    "pub ",
    "pub(",
    "fn ",
    "const fn ",
    "use \"",
    "assert ",
    "#[",
    "struct ",
    "lexer ",
    "machine ",
    "automaton {",
    "grammar {",
    "pushdown {",
    "turing {",
    "textbook(\"",
    "include(\"",
    "words(\"",
    "r\"",
    "r#\"",
];

pub(super) fn format<'a>(text: &'a str, extension: &str) -> Result<InputFormat<'a>, Fault> {
    let all = text::lines(text)?;
    let has_extension = |wanted: &str| extension.eq_ignore_ascii_case(wanted);
    let mut content = Vec::new();
    for line in &all {
        if !line.is_comment() {
            content.push(line.trim());
        }
    }
    let starts_with_tag = matches!(content[..], [first, ..] if first.text.starts_with('<'));
    let is_xml = starts_with_tag && (text.contains("<structure") || text.contains("<?xml"));
    Ok(match content.as_slice() {
        _ if has_extension("words") => InputFormat::Words,
        _ if is_xml => InputFormat::Jflap,
        _ if any_line(&content, lines::is_statement) => InputFormat::Lines,
        _ if has_extension("dfa") && may_be_spec(&content) => InputFormat::Spec,
        _ if !has_extension("dfa") && is_plainly_spec(text, &content) => InputFormat::Spec,
        _ if any_line(&content, grammar::is_rule) => InputFormat::Grammar,
        [] => {
            let help = "it should hold a transition table, a JFLAP document, a grammar, \
                an expression or a spec";
            let message = if all.is_empty() {
                "the file is empty"
            } else {
                "the file holds only comments"
            };
            return Err(Fault::new(0..0, message, help));
        }
        // A line with separators or an arrow is all that is left of a table.
        [line] if !is_table_row(all[all.len() - 1].text, extension) => {
            InputFormat::Expression(*line)
        }
        _ => InputFormat::Table,
    })
}

fn any_line(lines: &[Excerpt], holds: fn(&Excerpt) -> bool) -> bool {
    lines.iter().any(holds)
}

/// Whether the lines of a `.dfa` file can be a spec. Courses keep tables in such files too.
fn may_be_spec(content: &[Excerpt]) -> bool {
    any_line(content, |line| has_any(line.text, ";\"'=:("))
        || (content.len() < 2 && !any_line(content, grammar::is_rule))
}

/// Whether the lines of a file with any other extension show it to be a spec.
fn is_plainly_spec(text: &str, content: &[Excerpt]) -> bool {
    fn starts_statement(line: &Excerpt) -> bool {
        starts_with_any(line.text, &SPEC_STARTS) && has_any(line.text, "={\"(")
    }
    let is_statement =
        |line: &Excerpt| starts_statement(line) && line.text.ends_with(|c| ";{})\"".contains(c));
    match content {
        [only] if text::between(only.text, '"', '"').is_some() => true,
        [first, ..] if starts_statement(first) && text.contains(';') => true,
        _ => any_line(content, is_statement),
    }
}

fn is_table_row(line: &str, extension: &str) -> bool {
    line.contains('\t')
        || starts_in(line.trim_start(), "→δ,;|")
        || line.starts_with("->")
        || extension.eq_ignore_ascii_case("tsv")
        || extension.eq_ignore_ascii_case("csv")
}

/// Reads a line as a regex or in course notation. The two differ on `+`, so the line must show
/// which it is.
pub(super) fn expression(
    line: Excerpt,
    extension: &str,
    warnings: &mut Warnings,
) -> Result<Label, Fault> {
    let Excerpt { text, start } = line;
    limits::LABEL_BYTES.check(text.len(), start)?;
    let shift = |range: std::ops::Range<usize>| start + range.start..start + range.end;
    if text.contains(" ? ") && text.starts_with(char::is_uppercase) {
        let at = text.find('?').unwrap_or(0);
        return Err(Fault::lost(shift(at..at + 1), "an arrow", "`->`"));
    }
    let course = textbook::parse(text, Domain::Text).map_err(|fault| Fault {
        range: shift(fault.range),
        ..fault
    });
    let regex = Regex::parse(text).and_then(|regex| regex.check());
    let shows_course = extension.eq_ignore_ascii_case("textbook")
        || has_any(text, "εϵλΛ∅∪·⋅∘∗⁺⟨")
        || text.contains(" + ");
    let shows_regex =
        course.is_err() || escapes_letter(text) || (text.contains('|') && !text.contains(' '));
    if extension.eq_ignore_ascii_case("regex") || (!shows_course && shows_regex) {
        return match regex {
            Ok(()) => Ok(Label::Regex(text.into())),
            Err(error) => Err(Fault::new(shift(error.range), &error.message, error.help)),
        };
    }
    course?;
    if !shows_course
        && regex.is_ok()
        && let Some(at) = first_ambiguous(text)
    {
        let message = "this expression is read in course notation, where `+` is union, \
            `.` is a dot and spaces do not count";
        let help = "name the file `.regex` to read it as a regex, or `.textbook` to confirm";
        warnings.add(shift(at..at + 1), message, help);
    }
    Ok(Label::Textbook(text.into()))
}

/// Whether `text` has an escape such as `\d`, which only a regex has.
fn escapes_letter(text: &str) -> bool {
    let mut rest = text;
    while let Some((_, after)) = rest.split_once('\\') {
        if after.starts_with(|c: char| c.is_ascii_alphanumeric()) && !after.starts_with("u{") {
            return true;
        }
        rest = after;
    }
    false
}

/// The offset of the first character that means one thing in a regex and another in course
/// notation.
fn first_ambiguous(text: &str) -> Option<usize> {
    let mut is_escaped = false;
    for (at, c) in text.char_indices() {
        if !is_escaped && "+.$ ".contains(c) {
            return Some(at);
        }
        is_escaped = !is_escaped && c == '\\';
    }
    None
}
