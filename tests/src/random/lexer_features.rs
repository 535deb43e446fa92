//! The rules of random lexers that have `prev`, several actions, values or long errors.

use super::Patterns;
use super::lexers::{Style, kind, language, rule};

/// Patterns of unbounded length, whose failures a lexer has to remember.
const LONG_PATTERNS: [&str; 7] = [
    "a+",
    "[ab]+",
    "[abc]*c",
    "(ab)+",
    "[a-zé ]+!",
    "(aaa)+",
    "b[^c]*",
];

const MODE_CHANGES: [&str; 5] = ["pop", "pop", "push(one)", "push(main)", "goto(one)"];

/// Rules with guards on both sides. Those with long patterns differ mostly in their guards.
pub(super) fn looking_back(patterns: &mut Patterns) -> Vec<String> {
    let mut lines = patterns.several(2..5, |patterns| {
        let pattern = patterns.pick(&LONG_PATTERNS);
        let guards = guards(patterns);
        format!("token {} = {pattern:?}{guards};", kind(patterns))
    });
    lines.extend(patterns.several(3..6, |patterns| {
        let rule = rule(Style::Tangled, patterns);
        if patterns.rng.bool() {
            with_ending(&rule, &guards(patterns))
        } else {
            rule
        }
    }));
    patterns.rng.shuffle(&mut lines);
    lines
}

fn with_ending(rule: &str, ending: &str) -> String {
    format!("{}{ending};", rule.trim_end_matches(';'))
}

fn guards(patterns: &mut Patterns) -> String {
    let mut guards = patterns.several(1..3, |patterns| {
        let not = patterns.pick(&["", "!"]);
        format!("{not}prev({:?})", bounded_regex(patterns))
    });
    if patterns.rng.u8(..3) == 0 {
        let not = patterns.pick(&["", "!"]);
        guards.push(format!("{not}next({:?})", patterns.regex(1)));
    }
    patterns.rng.shuffle(&mut guards);
    format!(" if {}", guards.join(" && "))
}

fn bounded_regex(patterns: &mut Patterns) -> String {
    let parts = patterns.several(1..3, |patterns| match patterns.rng.u8(..8) {
        0 => format!("({}|{}b)", patterns.regex(0), patterns.regex(0)),
        1 => format!("(?:{}){{1,3}}", patterns.regex(0)),
        2..5 => patterns.pick(&["a", "b", "[ab]", "[^a]", "c", "[ é]"]),
        _ => patterns.regex(0),
    });
    parts.concat()
}

/// Three modes, of which only a parser enters one, with empty matches and several actions.
pub(super) fn steered(patterns: &mut Patterns) -> Vec<String> {
    let mut actions = MODE_CHANGES.to_vec();
    let mut lines = vec!["literal K0 = \"(\" => push(one);".to_owned()];
    let (has_hooks, has_state) = (patterns.rng.u8(..4) > 0, patterns.rng.u8(..3) > 0);
    if has_hooks {
        actions.extend(["with(emit_few)", "with(emit_few)", "with(fail_at_odd)"]);
        actions.extend(["with(two_more)", "with(in_or_out)", "with(to_bang)"]);
    }
    if has_hooks && has_state {
        lines.push("state usize;".into());
        actions.extend(["with(in_turn)", "with(in_turn)", "with(count)"]);
    }
    let hooks = &actions[MODE_CHANGES.len()..];
    if patterns.rng.bool() {
        lines.extend(language(patterns));
    }
    for (open, close) in [("", ""), ("mode one {", "}"), ("pub mode two {", "}")] {
        lines.push(open.into());
        lines.push("literal K2 = \")\" => pop;".into());
        lines.extend(patterns.several(2..5, |patterns| {
            let rule = rule(Style::Tangled, patterns);
            with_ending(&rule, &some_actions(patterns, &actions))
        }));
        if patterns.rng.u8(..3) > 0 {
            let ending = some_actions(patterns, &actions);
            lines.push(format!(r#"token {} = r"\z"{ending};"#, kind(patterns)));
        }
        if !open.is_empty() && patterns.rng.u8(..4) > 0 {
            let head = patterns.pick(&["skip", "token K3 ="]);
            let pattern = patterns.pick(&["", "", "b*", "(?m)$"]);
            let guard = patterns.pick(&["", "", " if !next('a')", " if prev('b')"]);
            let ending = some_actions(patterns, hooks);
            let lead = if ending.is_empty() { " =>" } else { "," };
            let change = patterns.pick(&["pop", "pop", "goto(main)"]);
            lines.push(format!("{head} {pattern:?}{guard}{ending}{lead} {change};"));
        }
        lines.push(close.into());
    }
    lines
}

/// The `=>` part of a rule, with up to three of the `actions`. It is empty if it has none.
fn some_actions(patterns: &mut Patterns, actions: &[&str]) -> String {
    let count = patterns.rng.choice([0, 0, 1, 1, 2, 3]).unwrap();
    if count == 0 || actions.is_empty() {
        return String::new();
    }
    let chosen: Vec<_> = (0..count).map(|_| patterns.pick(actions)).collect();
    format!(" => {}", chosen.join(", "))
}

/// Many rules for each of a few kinds. Most conversions give a number that tells the rule.
pub(super) fn valued(patterns: &mut Patterns) -> Vec<String> {
    let mut lines = vec![
        "token V0(u16), V1(u16), V2(u16);".to_owned(),
        "literal K0 = \"(\" => push(one);".to_owned(),
    ];
    for (open, close) in [("", ""), ("mode one {", "}")] {
        lines.push(open.into());
        lines.push("literal K2 = \")\" => pop;".into());
        let mut rules = patterns.several(3..7, |patterns| rule(Style::Guarded, patterns));
        if open.is_empty() && patterns.rng.bool() {
            rules = language(patterns);
        }
        for rule in rules {
            lines.push(with_value(patterns, &rule, lines.len()));
        }
        lines.push(close.into());
    }
    lines
}

fn with_value(patterns: &mut Patterns, rule: &str, number: usize) -> String {
    let Some((before, after)) = rule.split_once(" K").filter(|_| !rule.contains("skip ")) else {
        return rule.into();
    };
    let kind = patterns.rng.u8(..3);
    let after = after.trim_start_matches(|c: char| c.is_ascii_digit());
    let rule = format!("{before} V{kind}{after}");
    let action = patterns.pick(&["", "", "", "", "", "with(two_more), ", "goto(one), "]);
    let conversion = match patterns.rng.u8(..10) {
        0 => return rule,
        1 => "try_value(|_| \"no number\".parse())".into(),
        2 => format!("try_value(|_| \"{number}\".parse())"),
        _ => format!("value(|_| {number})"),
    };
    with_ending(&rule, &format!(" => {action}{conversion}"))
}

/// Rules that often fail late. They are plain regexes, of which the oracle can tell the reach.
pub(super) fn with_long_errors(patterns: &mut Patterns) -> Vec<String> {
    let mut lines = vec!["literal K0 = \"(\" => push(one);".to_owned()];
    for (open, close) in [("", ""), ("mode one {", "}")] {
        lines.push(open.into());
        lines.push("literal K2 = \")\" => pop;".into());
        lines.push(patterns.pick(&["skip ' ';", r#"token K3 = "'[^'\n]*'";"#]));
        lines.extend(patterns.several(2..6, |patterns| {
            let regex = match patterns.rng.u8(..3) {
                0 => patterns.pick(&LONG_PATTERNS),
                _ => patterns.regex(2) + &patterns.regex(2),
            };
            let guard = patterns.pick(&["", "", "", " if next('a')", " if prev('b')"]);
            format!("token {} = {regex:?}{guard};", kind(patterns))
        }));
        lines.push(close.into());
    }
    lines
}
