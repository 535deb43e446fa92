//! Grammars. Every symbol is one character, and capitals are the variables.

use super::label::{Reading, is_lambda};
use super::part;
use super::xml::Element;
use crate::formats::{Document, Fault, Label, Labels, limits};
use dfagen_theory::Grammar;
use dfagen_theory::grammar::{Part, Rule, VariableId};
use dfagen_theory::id::Numbering;

pub(super) fn read(element: &Element, reading: &mut Reading) -> Result<Document, Fault> {
    let mut names: Numbering<VariableId, String> = Numbering::new();
    let mut labels = Labels::default();
    let mut rules = Vec::new();
    let mut ranges = Vec::new();
    let mut total = 0;
    let mut productions = element.all("production");
    for production in part(element, "production_set") {
        productions.push(production);
    }
    for &production in &productions {
        let (left, right) = if production.child("lhs").is_some() {
            ("lhs", "rhs")
        } else {
            ("left", "right")
        };
        let name = production.value(left).trim();
        let range = production.range_of(right);
        if !name.parse().is_ok_and(char::is_uppercase) {
            let message = format!(
                "`{name}` is not one variable, so this grammar is unrestricted, \
                 and not context-free"
            );
            let help = "the left side of a rule is one capital letter";
            return Err(Fault::new(production.range_of(left), &message, help));
        }
        let left = names.id(name.into());
        let mut parts = Vec::new();
        let side = production.value(right);
        let is_blank = side.trim().is_empty();
        total += 1 + side.chars().count();
        limits::GRAMMAR_PARTS.check(total, range.start)?;
        for c in side.chars() {
            let text = c.to_string();
            // What the author means by `c`, if it is not the symbol that JFLAP takes it for.
            let meant = match c {
                _ if reading.literal => None,
                '|' => Some("parting two right sides"),
                _ if is_lambda(&text) => Some("the empty word"),
                _ if c.is_whitespace() && !is_blank => Some("a mere space"),
                _ => None,
            };
            match meant {
                Some(meant) => reading.differ(range.clone(), &text, meant, "a terminal"),
                None if c.is_uppercase() => parts.push(Part::Variable(names.id(text))),
                None => parts.push(Part::Terminal(
                    labels.add(Label::Text(text), range.clone())?,
                )),
            }
            if c == '|' && meant.is_some() {
                rules.push(Rule {
                    left,
                    right: std::mem::take(&mut parts),
                });
            }
        }
        rules.push(Rule { left, right: parts });
        while ranges.len() < rules.len() {
            ranges.push(range.clone());
        }
    }
    let Some(first) = rules.first().map(|rule| rule.left) else {
        return Err(element.fault("the grammar has no rules", "add one for the start variable"));
    };
    // Version 8 names the start variable. Otherwise it is that of the first rule.
    let stored = match part(element, "start_var") {
        [value, ..] => value.text.trim(),
        [] => "",
    };
    let start = if stored.is_empty() {
        first
    } else {
        names.id(stored.into())
    };
    if stored.is_empty() && names.values[first] != "S" && names.contains("S") {
        let message = format!(
            "the start variable is `{}`, whose rule comes first, and not `S`",
            names.values[first]
        );
        let help = "put a rule of the start variable first";
        reading.warnings.add_once(ranges[0].clone(), &message, help);
    }
    let grammar = Grammar {
        names: names.values,
        start,
        rules,
    };
    Ok(Document::Grammar(grammar, labels, ranges))
}
