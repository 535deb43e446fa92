//! What went wrong, where, and how to mend it.

use dfagen_theory::collect::CollectVec;
use std::fmt;
use std::ops::Range;
use std::sync::Arc;

/// All the problems that were found in a spec. It displays as rustc would show them.
#[derive(Clone)]
pub struct Error(pub Vec<Problem>);

/// One problem in a spec.
#[derive(Clone, Debug)]
pub struct Problem {
    pub kind: ErrorKind,
    pub message: String,
    pub location: Option<Location>,
    /// Other places that take part, each with its role.
    #[cfg_attr(not(feature = "text"), allow(dead_code))]
    pub related: Vec<(Location, String)>,
    pub help: Option<String>,
}

/// The broad cause of a [`Problem`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A file cannot be read.
    Io,
    /// The text is not in the spec language, or a regex in it is malformed.
    Syntax,
    /// A name is unknown, or is defined twice.
    Name,
    /// The spec is well formed, but cannot do what it says.
    Meaning,
    /// An `assert` does not hold.
    Assertion,
    /// A limit on size was reached.
    TooLarge,
    /// A file can be read in two ways. This is only ever a warning.
    Doubtful,
}

/// A stretch of a source text.
#[derive(Clone, Debug)]
pub struct Location {
    pub origin: Arc<str>,
    pub text: Arc<str>,
    pub range: Range<usize>,
}

impl Location {
    /// The path of the file, or a description such as `<regex>`.
    #[must_use]
    pub fn origin(&self) -> &str {
        &self.origin
    }

    /// The line, counted from 1.
    #[must_use]
    pub fn line(&self) -> usize {
        self.text[..self.range.start].matches('\n').count() + 1
    }

    /// The column, counted in characters from 1.
    #[must_use]
    pub fn column(&self) -> usize {
        self.text[..self.range.start]
            .chars()
            .rev()
            .take_while(|&c| c != '\n')
            .count()
            + 1
    }
}

impl fmt::Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}:{}", self.origin, self.line(), self.column())
    }
}

impl Problem {
    /// The broad cause.
    #[must_use]
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// What is wrong.
    #[must_use]
    pub fn message(&self) -> &str {
        &self.message
    }

    /// Where it is wrong, unless the problem concerns the spec as a whole.
    #[must_use]
    pub fn location(&self) -> Option<&Location> {
        self.location.as_ref()
    }

    /// A way out.
    #[must_use]
    pub fn help(&self) -> Option<&str> {
        self.help.as_deref()
    }

    /// The same text as `Display` gives, with ANSI colours.
    #[cfg(feature = "text")]
    #[must_use]
    pub fn to_colored_string(&self) -> String {
        self.render(&annotate_snippets::Renderer::styled())
    }

    #[cfg(feature = "text")]
    fn render<'a>(&'a self, renderer: &annotate_snippets::Renderer) -> String {
        use annotate_snippets::{AnnotationKind, Group, Level, Snippet};
        let level = if self.kind == ErrorKind::Doubtful {
            Level::WARNING
        } else {
            Level::ERROR
        };
        let mut group = Group::with_title(level.primary_title(&self.message));
        let primary = self.location.iter().map(|at| (at, None));
        let related = self
            .related
            .iter()
            .map(|(at, role)| (at, Some(role.as_str())));
        let annotations: Vec<_> = primary.chain(related).collect();
        let is_near = |a: &Location, b: &Location| {
            Arc::ptr_eq(&a.text, &b.text) && a.range.start.abs_diff(b.range.start) < NEAR
        };
        for in_file in annotations.chunk_by(|a, b| is_near(a.0, b.0)) {
            let Location { origin, text, .. } = in_file[0].0;
            let shown = excerpt(text, in_file.iter().map(|(at, _)| &at.range));
            let annotation = |&(at, role): &(&Location, Option<&'a str>)| {
                let [start, end] = [at.range.start, at.range.end]
                    .map(|offset| offset.min(shown.end) - shown.start);
                role.map_or(AnnotationKind::Primary, |_| AnnotationKind::Context)
                    .span(start..end)
                    .label(role)
            };
            let line = 1 + text[..shown.start].matches('\n').count();
            let snippet = Snippet::source(&text[shown.clone()])
                .line_start(line)
                .path(&**origin);
            group = group.element(snippet.annotations(in_file.iter().map(annotation)));
        }
        renderer.render(&[group.elements(self.help.iter().map(|help| Level::HELP.message(help)))])
    }
}

/// In bytes: how much of a file around a place the renderer is given. It takes a hundred for each
/// line.
#[cfg(feature = "text")]
const NEAR: usize = 1 << 16;

/// The part of `text` that shows `ranges`. It starts with a line, so that columns keep their
/// numbers.
#[cfg(feature = "text")]
fn excerpt<'a>(text: &str, ranges: impl Iterator<Item = &'a Range<usize>> + Clone) -> Range<usize> {
    let starts = ranges.map(|range| range.start);
    let (first, last) = (starts.clone().min().unwrap_or(0), starts.max().unwrap_or(0));
    let before = text.as_bytes()[..first.saturating_sub(NEAR)]
        .iter()
        .rposition(|&byte| byte == b'\n');
    let end = (last + NEAR..text.len()).find(|&end| text.is_char_boundary(end));
    before.map_or(0, |at| at + 1)..end.unwrap_or(text.len())
}

impl Error {
    pub fn new(kind: ErrorKind, message: impl Into<String>, help: Option<String>) -> Self {
        Self(vec![Problem {
            kind,
            message: message.into(),
            location: None,
            related: Vec::new(),
            help,
        }])
    }

    /// The problems, in the order of the source. There is at least one.
    #[must_use]
    pub fn problems(&self) -> &[Problem] {
        &self.0
    }

    /// The same text as `Display` gives, with ANSI colours.
    #[cfg(feature = "text")]
    #[must_use]
    pub fn to_colored_string(&self) -> String {
        self.0
            .iter()
            .map(Problem::to_colored_string)
            .collect::<Vec<_>>()
            .join("\n\n")
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(
            &self
                .0
                .iter()
                .map(Problem::to_string)
                .collect_vec()
                .join("\n\n"),
        )
    }
}

impl fmt::Display for Problem {
    #[cfg(feature = "text")]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.render(&annotate_snippets::Renderer::plain()))
    }

    #[cfg(not(feature = "text"))]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "{}: {}",
            if self.kind == ErrorKind::Doubtful {
                "warning"
            } else {
                "error"
            },
            self.message
        )?;
        self.location
            .iter()
            .try_for_each(|location| write!(f, "\n --> {location}"))?;
        self.help
            .iter()
            .try_for_each(|help| write!(f, "\nhelp: {help}"))
    }
}

/// A build script that unwraps, or returns the error from `main`, shows this form.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "\n{self}")
    }
}

impl std::error::Error for Error {}
