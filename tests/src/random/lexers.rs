//! Random lexers.

use super::{Patterns, Rng, lexer_features};
use crate::compiled::Case;
use crate::oracle::Model;
use dfagen_core::{Options, Spec};

const KINDS: usize = 60;

/// What a random lexer is made of.
#[derive(Clone, Copy, PartialEq)]
pub enum Style {
    /// A few short rules that overlap, so that it rewinds a lot.
    Tangled,
    /// The same with guards, anchors and word boundaries.
    Guarded,
    /// The same with modes.
    Modal,
    /// Like a programming language: many keywords beside an identifier rule, operators, long runs.
    Language,
    /// The same with the hooks of `driver/hooks.rs`, on keywords and identifiers too.
    Hooked,
    /// Rules with `prev`, many of unbounded length.
    LookingBack,
    /// A `pub mode`, several actions on one rule, empty matches, and hooks that emit.
    Steered,
    /// Kinds whose rules give different values.
    Valued,
    /// With `errors = "reached"`.
    LongErrors,
}

/// A lexer that the generator accepts.
///
/// The rules that it says can never win are taken out of the spec but stay in the model, so the
/// oracle shows it if they could.
pub fn lexer(style: Style, rng: &mut Rng) -> Case {
    let may_look = matches!(style, Style::Guarded | Style::LookingBack | Style::Valued);
    loop {
        let mut patterns = Patterns {
            looks: may_look && rng.u8(..4) > 0,
            ..Patterns::new(rng)
        };
        let mut modelled = lines(style, &mut patterns);
        let mut kept = modelled.clone();
        while let Err(error) = Spec::parse(&kept.join("\n"))
            .and_then(|spec| spec.generate(&Options::new().max_states(400)))
        {
            let problem = &error.problems()[0];
            let line = problem.location().unwrap().line() - 1;
            let says = |gists: &[&str]| gists.iter().any(|gist| problem.message().contains(gist));
            if says(&["never win"]) {
                kept[line].clear();
            } else if says(&["empty word", "matches nothing", "two values"]) {
                // Without it, a rule that could not win may do so.
                modelled[line].clear();
                kept.clone_from(&modelled);
            } else if says(&["too large", "mode", "no rule", "word boundar"]) {
                // No single rule is at fault, so this lexer is given up.
                kept.clear();
                break;
            } else {
                panic!("{error}");
            }
        }
        kept.retain(|line| !line.is_empty());
        if kept.len() >= 6 {
            return Case::with_model(Model::new(&modelled.join("\n")), kept.join("\n"));
        }
    }
}

/// A spec with one rule on each line. The kinds are declared first, so that taking a rule out does
/// not change their numbers.
fn lines(style: Style, patterns: &mut Patterns) -> Vec<String> {
    let kinds: Vec<_> = (0..KINDS).map(|kind| format!("K{kind}")).collect();
    let options = patterns.pick(&[
        "#[dfa(read, mode_depth = 1)]",
        "#[dfa(mode_depth = 3)]",
        "#[dfa(mode_depth = 40)]",
    ]);
    let errors = if style == Style::LongErrors {
        "#[dfa(errors = \"reached\")] "
    } else {
        ""
    };
    let mut lines = vec![
        format!(
            "{options} {errors}pub lexer t({}) {{",
            patterns.input_type()
        ),
        format!("token {};", kinds.join(", ")),
    ];
    match style {
        Style::Language => lines.extend(language(patterns)),
        Style::LookingBack => lines.extend(lexer_features::looking_back(patterns)),
        Style::Steered => lines.extend(lexer_features::steered(patterns)),
        Style::Valued => lines.extend(lexer_features::valued(patterns)),
        Style::LongErrors => lines.extend(lexer_features::with_long_errors(patterns)),
        Style::Hooked => {
            lines.extend([
                "state usize;".into(),
                "literal K1 = \"!\";".into(),
                "skip '#' => with(in_turn);".into(),
            ]);
            lines.extend(language(patterns).into_iter().map(|line| {
                let hook =
                    patterns.pick(&["to_bang", "two_more", "in_turn", "in_turn", "in_or_out"]);
                let is_hooked = patterns.rng.u8(..6) == 0;
                if is_hooked {
                    format!("{} => with({hook});", line.trim_end_matches(';'))
                } else {
                    line
                }
            }));
        }
        Style::Tangled | Style::Guarded => {
            lines.extend(patterns.several(4..9, |patterns| rule(style, patterns)));
        }
        Style::Modal => {
            lines.extend(if patterns.rng.u8(..3) == 0 {
                language(patterns)
            } else {
                Vec::new()
            });
            lines.extend([
                "literal K0 = \"(\" => push(one);".into(),
                "literal K1 = \"[\" => goto(two);".into(),
            ]);
            for (open, close) in [("", ""), ("mode one {", "}"), ("mode two {", "}")] {
                lines.push(open.into());
                lines.push(patterns.pick(&[
                    "literal K2 = \")\" => pop;",
                    "skip ')' => pop;",
                    "skip ']' => goto(main);",
                ]));
                lines.extend(patterns.several(2..5, |patterns| rule(style, patterns)));
                lines.push(close.into());
            }
        }
    }
    lines.push("}".into());
    lines
}

pub(super) fn kind(patterns: &mut Patterns) -> String {
    format!("K{}", patterns.rng.usize(..KINDS))
}

pub(super) fn rule(style: Style, patterns: &mut Patterns) -> String {
    let pattern = match patterns.rng.u8(..10) {
        0 => patterns.pattern(1),
        1 => format!("{:?}", patterns.loops()),
        2 => format!("\"[ab]\" {:?}* 'c'", patterns.regex(1)),
        _ => format!("{:?}", patterns.regex(3)),
    };
    let head = match patterns.rng.u8(..8) {
        0 => format!("skip {pattern}"),
        1 | 2 => format!(
            "literal {} = {:?}",
            kind(patterns),
            patterns.word("aabck0é ", 1..5)
        ),
        _ => format!("token {} = {pattern}", kind(patterns)),
    };
    let ending = match style {
        Style::Guarded if patterns.rng.bool() => {
            format!(
                " if {}next({:?})",
                patterns.pick(&["", "!"]),
                patterns.regex(2)
            )
        }
        Style::Modal => patterns.pick(&[
            "",
            "",
            "",
            " => pop",
            " => push(one)",
            " => push(main)",
            " => goto(two)",
            " if next('a') => pop",
        ]),
        _ => String::new(),
    };
    let attribute = if patterns.rng.u8(..8) == 0 {
        "#[dfa(ignore_case)] "
    } else {
        ""
    };
    format!("{attribute}{head}{ending};")
}

/// The rules of a lexer for a made-up language: spaces, keywords, identifiers, operators, and some
/// of the usual numbers, strings and comments.
pub(super) fn language(patterns: &mut Patterns) -> Vec<String> {
    let mut lines =
        vec![patterns.pick(&[r#"skip r"[ \t\n]+";"#, "skip ' ';", r#"token K3 = r"\s+";"#])];
    let letters = patterns.pick(&[
        "abk",
        "abcdefiks_",
        "abcdefghijklmnopqrstuvwxyzAB_0",
        "abcéß",
        "ksKS",
    ]);
    let longest = patterns.rng.choice([5, 10, 22]).unwrap();
    let case_odds = patterns.rng.choice([0.0, 0.0, 0.3, 1.0]).unwrap();
    lines.extend(patterns.several(6..45, |patterns| {
        let case = if patterns.rng.f32() < case_odds {
            "#[dfa(ignore_case)] "
        } else {
            ""
        };
        let odd_ending = if patterns.rng.u8(..25) == 0 {
            patterns.pick(&["!", " b", "-x"])
        } else {
            String::new()
        };
        let guard = if patterns.rng.u8(..60) == 0 {
            " if !next('=')"
        } else {
            ""
        };
        format!(
            "{case}literal {} = {:?}{guard};",
            kind(patterns),
            patterns.word(&letters, 1..longest) + &odd_ending
        )
    }));
    let identifier = patterns.pick(&[
        "[a-zA-Z_][a-zA-Z0-9_]*",
        "[a-z_]+",
        "[a-zA-Z_é][a-zA-Z0-9_éß]*'*",
        r"[a-zA-Z_\x{80}-\x{10FFFF}]+",
        "(?i)[a-z_0]+",
    ]);
    lines.push(format!("token K4 = {identifier:?};"));
    lines.extend(patterns.several(2..10, |patterns| {
        format!(
            "literal {} = {:?};",
            kind(patterns),
            patterns.word("=<.-/*", 1..4)
        )
    }));
    let others = [
        r#"token K5 = "[0-9]+";"#,
        r#"token K6 = r"[0-9]+\.[0-9]+(e-?[0-9]+)?";"#,
        r#"token K7 = r"[0-9]+\." if !next(r"[.a-z]");"#,
        r#"token K8 = r"\x22([^\x22\\]|\\.)*\x22";"#,
        r#"token K9 = "b?'[^']*'";"#,
        r#"skip "//.*";"#,
        r#"skip lit("/*") until(lit("*/"));"#,
        r#"token K10 = "(?m)^#.*";"#,
        r#"token K11 = "[a-z]+:";"#,
    ];
    lines.extend(
        others
            .into_iter()
            .filter(|_| patterns.rng.u8(..5) < 2)
            .map(String::from),
    );
    lines
}
