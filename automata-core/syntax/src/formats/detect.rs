//! Telling a file's format from its content. The extension only settles what the content leaves
//! open.

use super::text::{self, Piece};
use super::{Fault, Label, Warnings, grammar, limits, lines, textbook};
use dfagen_theory::collect::CollectVec;
use dfagen_theory::{Domain, Regex};

#[derive(Debug)]
pub(super) enum Format<'a> {
    Spec,
    Words,
    Jflap,
    Lines,
    Grammar,
    Table,
    Expression(Piece<'a>),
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

pub(super) fn format<'a>(text: &'a str, extension: &str) -> Result<Format<'a>, Fault> {
    let all = text::lines(text)?;
    let has_extension = |wanted: &str| extension.eq_ignore_ascii_case(wanted);
    let content = all
        .iter()
        .filter(|line| !line.is_comment())
        .map(|line| line.trim())
        .collect_vec();
    let is_statement = |line: &Piece| {
        SPEC_STARTS.iter().any(|start| line.text.starts_with(start))
            && line.text.contains(['=', '{', '"', '('])
    };
    let is_spec = || {
        if has_extension("dfa") {
            // Courses keep tables in `.dfa` files too.
            let has_rust = |line: &Piece| line.text.contains([';', '"', '\'', '=', ':', '(']);
            content.iter().any(has_rust)
                || (content.len() < 2 && !content.iter().any(grammar::is_rule))
        } else {
            let is_string = |line: &Piece| {
                line.text.len() > 1 && line.text.starts_with('"') && line.text.ends_with('"')
            };
            let ends_statement = |line: &Piece| line.text.ends_with([';', '{', '}', ')', '"']);
            content
                .iter()
                .any(|line| is_statement(line) && ends_statement(line))
                || (content.first().is_some_and(is_statement) && text.contains(';'))
                || (content.len() == 1 && is_string(&content[0]))
        }
    };
    let is_xml = content
        .first()
        .is_some_and(|line| line.text.starts_with('<'))
        && (text.contains("<structure") || text.contains("<?xml"));
    Ok(match content.as_slice() {
        _ if has_extension("words") => Format::Words,
        _ if is_xml => Format::Jflap,
        _ if content.iter().any(lines::is_statement) => Format::Lines,
        _ if is_spec() => Format::Spec,
        _ if content.iter().any(grammar::is_rule) => Format::Grammar,
        [] => {
            let help = "it should hold a transition table, a JFLAP document, a grammar, an expression or a spec";
            let message = if all.is_empty() {
                "the file is empty"
            } else {
                "the file holds only comments"
            };
            return Err(Fault::new(0..0, message, help));
        }
        // A line with separators or an arrow is all that is left of a table.
        [line] if !is_table_row(all[all.len() - 1].text, extension) => Format::Expression(*line),
        _ => Format::Table,
    })
}

fn is_table_row(line: &str, extension: &str) -> bool {
    line.contains('\t')
        || line.trim_start().starts_with(['→', 'δ', ',', ';', '|'])
        || line.starts_with("->")
        || ["tsv", "csv"]
            .iter()
            .any(|table| extension.eq_ignore_ascii_case(table))
}

/// Reads a line as a regex or in course notation. The two differ on `+`, so the line must show
/// which it is.
pub(super) fn expression(
    line: Piece,
    extension: &str,
    warnings: &mut Warnings,
) -> Result<Label, Fault> {
    let Piece { text, start } = line;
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
    let named = extension.eq_ignore_ascii_case("textbook");
    let escapes_letter = text.match_indices('\\').any(|(at, _)| {
        text[at + 1..].starts_with(|c: char| c.is_ascii_alphanumeric())
            && !text[at..].starts_with("\\u{")
    });
    let shows_course = named
        || text.contains(['ε', 'ϵ', 'λ', 'Λ', '∅', '∪', '·', '⋅', '∘', '∗', '⁺', '⟨'])
        || text.contains(" + ");
    let shows_regex =
        course.is_err() || escapes_letter || (text.contains('|') && !text.contains(' '));
    if extension.eq_ignore_ascii_case("regex") || (!shows_course && shows_regex) {
        return match regex {
            Ok(()) => Ok(Label::Regex(text.into())),
            Err(error) => Err(Fault::new(shift(error.range), &error.message, error.help)),
        };
    }
    course?;
    let mut escaped = false;
    let doubtful = text.find(|c| {
        let is_doubtful = !escaped && "+.$ ".contains(c);
        escaped = !escaped && c == '\\';
        is_doubtful
    });
    if let Some(at) = doubtful.filter(|_| !shows_course && regex.is_ok()) {
        warnings.add(
            shift(at..at + 1),
            "this expression is read in course notation, where `+` is union, `.` is a dot and spaces do not count",
            "name the file `.regex` to read it as a regex, or `.textbook` to confirm",
        );
    }
    Ok(Label::Textbook(text.into()))
}
