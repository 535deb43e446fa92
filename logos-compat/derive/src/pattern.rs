//! From the text of a rule to its pattern and its priority.

use crate::definition::{Options, Rule, Text};
use crate::error::{Error, Errors};
use dfagen_theory::{Domain, MAX_EXPRESSION_BYTES, Pattern, Regex};
use regex_syntax::hir::{Hir, HirKind};
use std::fmt::Write;

/// What each symbol that a match must have adds to the priority of its rule.
const PRIORITY_OF_A_SYMBOL: usize = 2;

pub(crate) struct RankedPattern {
    pub pattern: Pattern,
    /// Of two rules that match the same text, that with the higher wins.
    pub priority: usize,
}

/// Turns the rules of one enum into patterns.
pub(crate) struct Reader {
    domain: Domain,
    /// Each name with its regex, which is one group and names no other.
    subpatterns: Vec<(String, String)>,
}

impl Reader {
    pub fn new(options: &Options, errors: &mut Errors) -> Self {
        let mut reader = Self {
            domain: options.domain(),
            subpatterns: Vec::new(),
        };
        for (name, text) in &options.subpatterns {
            let regex = errors.value_of(reader.subpattern(text));
            // One that is in error matches nothing, so that its users give no further errors.
            let regex = regex.unwrap_or_else(|| "[a&&b]".to_owned());
            reader.subpatterns.push((name.to_string(), regex));
        }
        reader
    }

    fn subpattern(&self, text: &Text) -> Result<String, Error> {
        let regex = self.with_subpatterns(text)?;
        let group = format!("(?{}:{regex})", unicode_flag(text));
        for checked in [&regex, &group] {
            Regex::parse(checked).map_err(|error| regex_error(text, checked, &error))?;
        }
        Ok(group)
    }

    pub fn pattern(&self, rule: &Rule) -> Result<RankedPattern, Error> {
        let text = &rule.text;
        let regex = if rule.is_exact {
            as_regex(text, regex_syntax::escape)
        } else {
            self.with_subpatterns(text)?
        };
        let regex = format!("(?{}){regex}", unicode_flag(text));
        let hir = Regex::parse(&regex)
            .and_then(|parsed| parsed.to_hir(self.domain, rule.case))
            .map_err(|error| regex_error(text, &regex, &error))?;
        if self.domain == Domain::Text && !hir.properties().is_utf8() {
            let message = "this can match bytes that are not UTF-8, and the source is a `str`";
            let help = "add `#[logos(utf8 = false)]` to the enum, so that it lexes a `[u8]`";
            return Err(Error::new(text.place, message, help));
        }
        let symbols = if rule.is_exact {
            text.bytes.len()
        } else {
            fewest_symbols(&hir)
        };
        let usual_priority = symbols.saturating_mul(PRIORITY_OF_A_SYMBOL);
        Ok(RankedPattern {
            pattern: Pattern::from_hir(&hir, self.domain),
            priority: rule.priority.unwrap_or(usual_priority),
        })
    }

    /// The regex of `text`, with each `(?&name)` written out.
    fn with_subpatterns(&self, text: &Text) -> Result<String, Error> {
        let whole = as_regex(text, str::to_owned);
        let (mut done, mut rest) = (String::new(), whole.as_str());
        while let Some((before, after)) = rest.split_once("(?&") {
            done += before;
            let is_in_name = |c: char| c.is_ascii_alphanumeric() || c == '_';
            let (name, after_name) = after.split_at(after.find(|c| !is_in_name(c)).unwrap_or(0));
            match after_name.strip_prefix(')') {
                Some(after_use) if !name.is_empty() => {
                    done += self.regex_named(name, text)?;
                    rest = after_use;
                }
                _ => {
                    done += "(?&";
                    rest = after;
                }
            }
            // Each subpattern can double the one before it.
            if done.len() > MAX_EXPRESSION_BYTES {
                let message = "with its subpatterns written out, this regex is too large";
                return Err(Error::new(
                    text.place,
                    message,
                    "repeat with a count instead",
                ));
            }
        }
        Ok(done + rest)
    }

    fn regex_named(&self, name: &str, user: &Text) -> Result<&str, Error> {
        if let Some((_, regex)) = self.subpatterns.iter().find(|(known, _)| known == name) {
            return Ok(regex);
        }
        let message = format!("there is no subpattern `{name}`");
        let help =
            format!("add `#[logos(subpattern {name} = \"…\")]` before any subpattern that uses it");
        Err(Error::new(user.place, &message, &help))
    }
}

fn unicode_flag(text: &Text) -> &'static str {
    if text.is_unicode { "u" } else { "-u" }
}

/// `text` as a regex. Its characters go through `spell`, and any other byte becomes an escape.
fn as_regex(text: &Text, spell: fn(&str) -> String) -> String {
    if text.is_unicode {
        return spell(&String::from_utf8_lossy(&text.bytes));
    }
    let mut regex = String::new();
    for &byte in &text.bytes {
        if byte.is_ascii() {
            regex += &spell(&char::from(byte).to_string());
        } else {
            let _ = write!(regex, "\\x{byte:02X}");
        }
    }
    regex
}

fn regex_error(text: &Text, regex: &str, error: &dfagen_theory::RegexError) -> Error {
    let message = match regex.get(error.range()) {
        Some(part) if !part.is_empty() => format!("{error}, at `{part}`"),
        _ => error.to_string(),
    };
    let help = "the syntax is that of the `regex` crate, and `#[token]` takes exact text";
    Error::new(text.place, &message, help)
}

/// How many characters the shortest match has, where a class counts as one, and so does each byte
/// of a literal that is not UTF-8.
fn fewest_symbols(hir: &Hir) -> usize {
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => 0,
        HirKind::Literal(literal) => match str::from_utf8(&literal.0) {
            Ok(text) => text.chars().count(),
            Err(_) => literal.0.len(),
        },
        HirKind::Class(_) => 1,
        HirKind::Repetition(repetition) => {
            fewest_symbols(&repetition.sub).saturating_mul(repetition.min as usize)
        }
        HirKind::Capture(group) => fewest_symbols(&group.sub),
        HirKind::Concat(parts) => parts
            .iter()
            .map(fewest_symbols)
            .fold(0, usize::saturating_add),
        HirKind::Alternation(choices) => choices.iter().map(fewest_symbols).min().unwrap_or(0),
    }
}
