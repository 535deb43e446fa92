//! `explain` for a lexer: its rules, which of them overlap, and who wins.

use super::page;
use super::report::{self, Section};
use crate::inspect::refusal;
use crate::inspect::symbols::Symbols;
use crate::inspect::text::counted;
use dfagen_backend::plan::Target;
use dfagen_backend::plan::lexer::LexerPlan;
use dfagen_core::Options;
use dfagen_core::{Spec, Tokenizer};
use dfagen_syntax::error::Error;
use dfagen_syntax::spec::ast::ItemKind;
use dfagen_syntax::spec::lexer::{Action, Lexer};
use dfagen_theory::id::Id;
use dfagen_theory::{Candidate, Overlaps, RuleId};

/// Each row costs a search for its example.
const MOST_ROWS: usize = 300;

pub struct LexerExplanation {
    sections: Vec<Section>,
    symbols: Symbols,
    tokenizer: Tokenizer,
}

impl LexerExplanation {
    /// None if the item that `options` mean is not a lexer.
    pub fn new(spec: &Spec, options: &Options) -> Result<Option<Self>, Error> {
        let item = spec.item(options)?;
        let ItemKind::Lexer(lexer) = &item.kind else {
            return Ok(None);
        };
        let (overlaps, rules) = spec.compile(options, |compiler| {
            Some((
                compiler.overlaps(&item, lexer).ok()?.0,
                compiler.rules(&item, lexer).ok()?,
            ))
        })?;
        let settings = options.settings.or(item.settings);
        let plan = LexerPlan::new(lexer, rules, Target::new(settings));
        let reason = match plan.scan.direct {
            Some(_) => {
                "Direct jumps keep the state in the place of the code, and loops take many bytes a step."
            }
            None => "Past their limits on size and nesting, direct jumps would be slow to compile.",
        };
        let sections = vec![
            rule_table(lexer, &overlaps),
            overlap_table(lexer, &overlaps),
            super::back_end::section(&plan.summary, reason, settings),
        ];
        Ok(Some(Self {
            sections,
            symbols: Symbols::plain(item.domain),
            tokenizer: spec.tokenizer(options)?,
        }))
    }

    pub fn text(&self) -> String {
        report::text(&self.sections)
    }

    pub fn page(&self, title: &str) -> String {
        page::page(title, &self.sections, &self.symbols, "")
    }

    /// The tokens of `input`, and whether none is an error.
    pub fn run(mut self, input: &[u8]) -> Result<(String, bool), Error> {
        let mut cells = vec![["bytes", "text", "kind"].map(String::from).to_vec()];
        let (mut count, mut errors) = (0, 0);
        let mut note = |token: dfagen_core::Lexeme| {
            let text = format!("{:?}", String::from_utf8_lossy(token.text));
            let row = || {
                vec![
                    format!("{}..{}", token.start, token.end),
                    text,
                    token.kind.into(),
                ]
            };
            cells.extend((count < MOST_ROWS).then(row));
            (count, errors) = (count + 1, errors + usize::from(token.kind == "Error"));
        };
        let lexed = self
            .tokenizer
            .feed(input, &mut note)
            .and_then(|()| self.tokenizer.finish(note));
        lexed.map_err(|error| {
            refusal(
                &error.to_string(),
                "convert the word, or let the lexer read `&[u8]`",
            )
        })?;
        let mut section =
            Section::new(&format!("The run: {}", counted(count, "token"))).table(cells, count);
        if errors > 0 {
            section = section.say("Where no rule matches, one symbol becomes `Error`.");
        }
        if self.tokenizer.has_hooks() {
            section = section
                .say("Hooks do not run here, so a rule with `with(…)` gives its plain match.");
        }
        Ok((report::text(&[section]), errors == 0))
    }
}

fn name(lexer: &Lexer, rule: RuleId) -> String {
    format!(
        "{} ({})",
        lexer.rules[rule]
            .kind
            .map_or("skip".into(), |kind| lexer.kinds[kind].text()),
        rule.index() + 1
    )
}

fn rule_table(lexer: &Lexer, overlaps: &Overlaps) -> Section {
    let mut cells = vec![
        ["rule", "mode", "form", "shortest", "then"]
            .map(String::from)
            .to_vec(),
    ];
    for (id, rule) in lexer.rules.entries().take(MOST_ROWS) {
        let form = format!(
            "{}{}",
            if rule.is_literal {
                "literal"
            } else {
                "pattern"
            },
            if rule.guard.is_some() {
                ", guarded"
            } else {
                ""
            }
        );
        let action = match &rule.action {
            None => String::new(),
            Some(Action::Push(mode)) => format!("push({})", lexer.modes[*mode].name),
            Some(Action::Goto(mode)) => format!("goto({})", lexer.modes[*mode].name),
            Some(Action::Pop) => "pop".into(),
            Some(Action::With(_)) => "a hook".into(),
        };
        let example = overlaps
            .example(id)
            .map(|word| word.to_string())
            .unwrap_or_default();
        cells.push(vec![
            name(lexer, id),
            lexer.modes[rule.mode].name.clone(),
            form,
            example,
            action,
        ]);
    }
    Section::new(&format!(
        "The lexer: {}",
        counted(lexer.rules.len(), "rule")
    ))
    .table(cells, lexer.rules.len())
}

fn overlap_table(lexer: &Lexer, overlaps: &Overlaps) -> Section {
    let rules = |list: &[Candidate]| {
        list.iter()
            .map(|candidate| name(lexer, candidate.rule))
            .collect::<Vec<_>>()
    };
    let mut ties: Vec<_> = overlaps
        .matches()
        .iter()
        .filter(|list| list.len() > 1)
        .collect();
    ties.sort_by_key(|list| {
        list.iter()
            .map(|candidate| candidate.rule)
            .collect::<Vec<_>>()
    });
    let section = Section::new("Overlaps");
    if ties.is_empty() {
        return section
            .say("No two rules match the same text, so the longest match always decides.");
    }
    let mut cells = vec![
        ["text such as", "matches", "winner", "because"]
            .map(String::from)
            .to_vec(),
    ];
    for list in ties.iter().take(MOST_ROWS) {
        let winners = Overlaps::winners(list);
        let reason = match [0, 1].map(|index| lexer.rules[list[index].rule].is_literal) {
            _ if winners.len() > 1 => "what follows decides",
            [true, false] => "it is a literal",
            _ => "it comes first",
        };
        let example = overlaps
            .example_of(list)
            .map(|word| word.to_string())
            .unwrap_or_default();
        cells.push(vec![
            example,
            rules(list).join(", "),
            rules(&winners).join(", else "),
            reason.into(),
        ]);
    }
    section
        .say("The longest match wins. These rules can match the same text:")
        .table(cells, ties.len())
}
