//! What went wrong, where, and how to mend it.

#[cfg(feature = "text")]
use crate::render::render;
use std::fmt;
use std::ops::Range;
use std::sync::Arc;

/// All the problems that were found in a spec. It displays as rustc would show them.
#[derive(Clone)]
pub struct Error(#[doc(hidden)] pub Vec<Problem>);

/// One problem in a spec.
#[derive(Clone, Debug)]
pub struct Problem {
    #[doc(hidden)]
    pub kind: ErrorKind,
    #[doc(hidden)]
    pub message: String,
    #[doc(hidden)]
    pub location: Option<Location>,
    /// Other places that take part, each with its role.

    #[doc(hidden)]
    pub related: Vec<(Location, String)>,
    #[doc(hidden)]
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
    /// A file can be read in two ways, or a spec may not mean what it says. This is only ever a
    /// warning.
    Doubtful,
}

/// A stretch of a source text.
#[derive(Clone, Debug)]
pub struct Location {
    #[doc(hidden)]
    pub origin: Arc<str>,
    #[doc(hidden)]
    pub text: Arc<str>,
    #[doc(hidden)]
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
        let before = &self.text[..self.range.start];
        let line_start = before.rfind('\n').map_or(0, |end| end + 1);
        before[line_start..].chars().count() + 1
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
        render(self, &annotate_snippets::Renderer::styled())
    }
}

impl Error {
    /// An error with one problem, which concerns no particular place.
    #[doc(hidden)]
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
        let mut separator = "";
        for problem in &self.0 {
            write!(f, "{separator}{problem}")?;
            separator = "\n\n";
        }
        Ok(())
    }
}

impl fmt::Display for Problem {
    #[cfg(feature = "text")]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&render(self, &annotate_snippets::Renderer::plain()))
    }

    #[cfg(not(feature = "text"))]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let level = if self.kind == ErrorKind::Doubtful {
            "warning"
        } else {
            "error"
        };
        write!(f, "{level}: {}", self.message)?;
        if let Some(location) = &self.location {
            write!(f, "\n --> {location}")?;
        }
        if let Some(help) = &self.help {
            write!(f, "\nhelp: {help}")?;
        }
        Ok(())
    }
}

/// A build script that unwraps, or returns the error from `main`, shows this form.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "\n{self}")
    }
}

impl std::error::Error for Error {}
