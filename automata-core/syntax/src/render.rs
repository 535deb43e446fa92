//! A problem as rustc would show it: with its source lines, and marks under the places.

use crate::error::{ErrorKind, Location, Problem};
use annotate_snippets::{Annotation, AnnotationKind, Group, Level, Renderer, Snippet};
use std::ops::Range;
use std::sync::Arc;

/// How many bytes of a file, on each side of a place, the renderer is given. It needs about a
/// hundred bytes of memory for each line, which is too much for the whole of a large file.
const NEAR: usize = 1 << 16;

/// A place to underline. The main one has no role.
struct Mark<'a> {
    location: &'a Location,
    role: Option<&'a str>,
}

pub(crate) fn render(problem: &Problem, renderer: &Renderer) -> String {
    let mut marks = Vec::new();
    if let Some(location) = &problem.location {
        marks.push(Mark {
            location,
            role: None,
        });
    }
    for (location, role) in &problem.related {
        marks.push(Mark {
            location,
            role: Some(role),
        });
    }

    let level = if problem.kind == ErrorKind::Doubtful {
        Level::WARNING
    } else {
        Level::ERROR
    };
    let mut group = Group::with_title(level.primary_title(&problem.message));
    for neighbors in marks.chunk_by(|a, b| is_near(a.location, b.location)) {
        group = group.element(snippet(neighbors));
    }
    if let Some(help) = &problem.help {
        group = group.element(Level::HELP.message(help));
    }
    renderer.render(&[group])
}

fn is_near(a: &Location, b: &Location) -> bool {
    Arc::ptr_eq(&a.text, &b.text) && a.range.start.abs_diff(b.range.start) < NEAR
}

/// The source lines for `marks`, which are all in one file.
fn snippet<'a>(marks: &[Mark<'a>]) -> Snippet<'a, Annotation<'a>> {
    let Location { origin, text, .. } = marks[0].location;
    let shown = surroundings(text, marks);
    let first_line = 1 + text[..shown.start].matches('\n').count();
    let mut snippet = Snippet::source(&text[shown.clone()])
        .line_start(first_line)
        .path(&**origin);
    let in_shown = |offset: usize| offset.min(shown.end) - shown.start;
    for &Mark { location, role } in marks {
        let kind = match role {
            None => AnnotationKind::Primary,
            Some(_) => AnnotationKind::Context,
        };
        let span = in_shown(location.range.start)..in_shown(location.range.end);
        snippet = snippet.annotation(kind.span(span).label(role));
    }
    snippet
}

/// The part of `text` around `marks`. It starts with a line, so that columns keep their numbers.
fn surroundings(text: &str, marks: &[Mark]) -> Range<usize> {
    let starts = marks.iter().map(|mark| mark.location.range.start);
    let first = starts.clone().min().unwrap_or(0);
    let last = starts.max().unwrap_or(0);
    let before = &text.as_bytes()[..first.saturating_sub(NEAR)];
    let line_end = before.iter().rposition(|&byte| byte == b'\n');
    let end = (last + NEAR..text.len()).find(|&end| text.is_char_boundary(end));
    line_end.map_or(0, |at| at + 1)..end.unwrap_or(text.len())
}
