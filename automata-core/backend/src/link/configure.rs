//! Evaluating the `cfg` attributes of a runtime file.
//!
//! This works on lines, and relies on the file being formatted by rustfmt: an attribute has a line
//! of its own, and what it applies to ends where the indentation comes back.

use super::feature::Features;
use super::generics::{needless_bound, without_spare_generics};

/// The lines of `text` that an item with these `features` has. The features that the text names are
/// added to `named`.
pub(super) fn configure(text: &str, features: Features, named: &mut Features) -> Vec<String> {
    let mut lines = Vec::new();
    for line in text.lines() {
        if !line.starts_with("//!") {
            lines.push(line);
        }
    }
    let mut kept: Vec<String> = Vec::new();
    // The lines that close the blocks which only group some statements under one `cfg`.
    let mut block_ends = Vec::new();
    let mut index = 0;
    while let Some(&line) = lines.get(index) {
        index += 1;
        if block_ends.contains(&(index - 1)) {
            continue;
        }
        if needless_bound(&lines[index - 1..], features, named) {
            index += 2;
            if let Some(signature) = kept.last_mut() {
                *signature += " {";
            }
            continue;
        }
        let line = without_spare_generics(line, features, named);
        if let Some((holds, attribute)) = conditional_attribute(&line, features, named) {
            kept.extend(holds.then_some(attribute));
            continue;
        }
        let Some(attribute) = CfgAttribute::find(&line, features, named) else {
            kept.push(line);
            continue;
        };
        if !attribute.after.is_empty() {
            kept.extend(attribute.apply_to_parameter());
        } else if !attribute.holds {
            while kept.last().is_some_and(|last| is_preamble(last)) {
                kept.pop();
            }
            index = end_of_element(&lines, index);
        } else if lines[index].trim_start() == "{" {
            block_ends.push(end_of_element(&lines, index) - 1);
            index += 1;
        }
    }
    kept
}

/// A line with a `cfg` that speaks of features.
struct CfgAttribute<'a> {
    before: &'a str,
    holds: bool,
    after: &'a str,
}

impl<'a> CfgAttribute<'a> {
    fn find(line: &'a str, features: Features, named: &mut Features) -> Option<Self> {
        let (before, rest) = line.split_at(line.find('#')?);
        let (predicate, after) = rest.strip_prefix("#[cfg(")?.split_once(")]")?;
        Some(Self {
            before,
            holds: features.evaluate(predicate, named)?,
            after: after.trim_start(),
        })
    }

    /// The line, where the attribute is on a parameter that has the line to itself or is the only
    /// one of its function.
    fn apply_to_parameter(&self) -> Option<String> {
        let Self { before, after, .. } = *self;
        if self.holds {
            return Some(format!("{before}{after}"));
        }
        let rest = &after[after.find(')')?..];
        before.ends_with('(').then(|| format!("{before}{rest}"))
    }
}

/// If `line` is a `cfg_attr` that speaks of features: whether it holds, and the line that it gives.
fn conditional_attribute(
    line: &str,
    features: Features,
    named: &mut Features,
) -> Option<(bool, String)> {
    let (before, rest) = line.split_at(line.find('#')?);
    let (predicate, attribute) = rest.strip_prefix("#[cfg_attr(")?.rsplit_once(", ")?;
    let attribute = attribute.strip_suffix(")]")?;
    let holds = features.evaluate(predicate, named)?;
    Some((holds, format!("{before}#[{attribute}]")))
}

pub(super) fn indentation(line: &str) -> usize {
    line.len() - line.trim_start().len()
}

/// Whether `line` is a comment or an attribute, and so belongs to what follows it.
pub(super) fn is_preamble(line: &str) -> bool {
    let line = line.trim_start();
    line.starts_with("//") || line.starts_with("#[")
}

/// The index after the last line of the item, statement, field or arm that starts at `start`.
pub(super) fn end_of_element(lines: &[&str], mut start: usize) -> usize {
    while is_preamble(lines[start]) {
        start += 1;
    }
    let depth = indentation(lines[start]);
    let mut end = start + 1;
    for (index, line) in lines.iter().enumerate().skip(start + 1) {
        let content = line.trim_start();
        // A lone `{` is the body of an item if a clause has come between, and else a new block.
        let opens_body = content == "{" && indentation(lines[index - 1]) > depth;
        let goes_on = content.starts_with([')', ']', '}']) || content == "where" || opens_body;
        if indentation(line) > depth || (indentation(line) == depth && goes_on) {
            end = index + 1;
        } else if !content.is_empty() {
            break;
        }
    }
    end
}

#[cfg(test)]
mod tests {
    use super::super::feature::Feature;
    use super::*;

    const FILE: &str = "\
//! A header.
/// Goes with its item.
#[cfg(hooks)]
#[inline]
fn call<T>(
    hook: T,
) -> T
where
    T: Copy,
{
    let copy = hook;

    copy
}
fn new<const CHUNK: bool>(#[cfg(memo)] size: usize) -> Self {
    #[cfg(not(hooks))]
    {
        #[cfg(any(memo, guards))]
        let size = size
            .max(1);
    }
    #[cfg(miri)]
    run::<CHUNK>();
}";

    fn configured(features: &[Feature]) -> String {
        let lines = configure(FILE, Features::of(features), &mut Features::default());
        let trimmed: Vec<_> = lines.iter().map(|line| line.trim()).collect();
        trimmed.join(" ")
    }

    #[test]
    fn what_a_cfg_turns_off_is_left_out_with_its_comment() {
        assert_eq!(configured(&[]), "fn new() -> Self { #[cfg(miri)] run(); }");
    }

    #[test]
    fn what_a_cfg_turns_on_stays_without_the_attribute() {
        assert_eq!(
            configured(&[Feature::Memo, Feature::Chunks]),
            "fn new<const CHUNK: bool>(size: usize) -> Self { let size = size .max(1); \
             #[cfg(miri)] run::<CHUNK>(); }"
        );
        let with_hooks = configured(&[Feature::Hooks, Feature::Guards]);
        assert!(with_hooks.starts_with("/// Goes with its item. #[inline] fn call<T>("));
        assert!(with_hooks.ends_with("copy } fn new() -> Self { #[cfg(miri)] run(); }"));
    }
}
