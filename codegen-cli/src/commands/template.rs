//! What `find` prints in the place of a match.

use super::failure::Failure;
use dfagen_syntax::suggest;
use std::ops::Range;

enum Part {
    Text(String),
    /// By its number.
    Group(usize),
}

pub struct Template(Vec<Part>);

impl Template {
    /// The groups with tabs between them, or the whole match if the `count` has only that.
    pub fn of_all_groups(count: usize) -> Self {
        let mut parts = vec![Part::Group(usize::from(count > 1))];
        for number in 2..count {
            parts.extend([Part::Text("\t".into()), Part::Group(number)]);
        }
        Self(parts)
    }

    /// Reads a template of the regex crate. Unlike that, it refuses a group that does not exist.
    pub fn parse(mut text: &str, names: &[Option<String>]) -> Result<Self, Failure> {
        let mut parts = Vec::new();
        while let Some((before, rest)) = text.split_once('$') {
            parts.push(Part::Text(before.into()));
            let is_in_name = |c: char| c.is_ascii_alphanumeric() || c == '_';
            let braced = rest
                .strip_prefix('{')
                .and_then(|inside| inside.split_once('}'));
            let name;
            (name, text) = braced.unwrap_or_else(|| {
                rest.split_at(rest.len() - rest.trim_start_matches(is_in_name).len())
            });
            if name.is_empty() && braced.is_none() {
                parts.push(Part::Text("$".into()));
                text = text.strip_prefix('$').unwrap_or(text);
            } else {
                parts.push(Part::Group(number_of(name, names)?));
            }
        }
        parts.push(Part::Text(text.into()));
        Ok(Self(parts))
    }

    /// The text for a match in `input`, which has these `groups`.
    pub fn expand(&self, input: &[u8], groups: &[Option<Range<usize>>]) -> Vec<u8> {
        let mut expanded = Vec::new();
        for part in &self.0 {
            expanded.extend_from_slice(match part {
                Part::Text(text) => text.as_bytes(),
                Part::Group(number) => &input[groups[*number].clone().unwrap_or_default()],
            });
        }
        expanded
    }
}

fn number_of(name: &str, names: &[Option<String>]) -> Result<usize, Failure> {
    let by_name = || names.iter().position(|own| own.as_deref() == Some(name));
    let number = name.parse().ok().filter(|&number| number < names.len());
    number.or_else(by_name).ok_or_else(|| {
        let otherwise = format!(
            "its groups are numbered from 0 to {}; write `${{1}}x` to end a name, \
             and `$$` for a `$`",
            names.len() - 1
        );
        let help = suggest::help(name, names.iter().flatten().map(String::as_str), &otherwise);
        Failure::Message(format!("the pattern has no group `{name}`: {help}"))
    })
}
