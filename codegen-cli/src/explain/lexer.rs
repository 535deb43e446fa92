//! `explain` for a lexer: its rules, which of them overlap, and who wins.

use super::report::{Section, header};
use super::{back_end, page, text};
use crate::model::errors::refusal;
use crate::model::load;
use crate::model::symbols::Symbols;
use crate::model::text::{counted, joined};
use crate::query::Verdict;
use dfagen_core::{Lexeme, Options, Spec, Tokenizer};
use dfagen_syntax::error::Error;
use dfagen_syntax::spec::ast::ItemKind;
use dfagen_syntax::spec::lexer::{Lexer, WrittenAction};
use dfagen_theory::id::Id;
use dfagen_theory::{Candidate, RuleId, UnprioritizedScanner, Word};

/// The most rows of a table. Each costs a search for its example.
const MAX_ROWS: usize = 300;

pub struct LexerExplanation {
    sections: Vec<Section>,
    symbols: Symbols,
    tokenizer: Tokenizer,
}

impl LexerExplanation {
    /// Explains the item that `options` mean, if that is a lexer.
    pub fn new(spec: &Spec, options: &Options) -> Result<Option<Self>, Error> {
        let item = load::item(spec, options)?;
        let ItemKind::Lexer(lexer) = &item.kind else {
            return Ok(None);
        };
        // This reports all that is wrong with the lexer.
        let tokenizer = spec.tokenizer(options)?;
        let unprioritized = load::unprioritized_scanner(spec, options, &item, lexer)?;
        Ok(Some(Self {
            sections: vec![
                rule_table(lexer, &unprioritized),
                overlap_table(lexer, &unprioritized),
                back_end::section(load::choices(&item, options)),
            ],
            symbols: Symbols::plain(item.domain),
            tokenizer,
        }))
    }

    pub fn text(&self) -> String {
        text::print(&self.sections)
    }

    pub fn page(&self, title: &str) -> String {
        page::interactive(title, &self.sections, &self.symbols, "")
    }

    /// The tokens of `input`. It is accepted if none of them is an error.
    pub fn run(mut self, input: &[u8]) -> Result<(String, Verdict), Error> {
        let mut cells = header(&["bytes", "text", "kind"]);
        let mut count = 0;
        let mut has_errors = false;
        let mut note = |token: Lexeme| {
            if count < MAX_ROWS {
                let bytes = format!("{}..{}", token.start, token.end);
                let text = format!("{:?}", String::from_utf8_lossy(token.text));
                cells.push(vec![bytes, text, token.kind.into()]);
            }
            count += 1;
            has_errors |= token.kind == "Error";
        };
        let not_text = |error: std::io::Error| {
            refusal(
                &error.to_string(),
                "convert the word, or let the lexer read `&[u8]`",
            )
        };
        self.tokenizer.feed(input, &mut note).map_err(not_text)?;
        self.tokenizer.finish(note).map_err(not_text)?;

        let title = format!("The run: {}", counted(count, "token"));
        let mut section = Section::new(&title).table(cells, count);
        if has_errors {
            section = section.say("Where no rule matches, one symbol becomes `Error`.");
        }
        if self.tokenizer.has_hooks() {
            section = section
                .say("Hooks do not run here, so a rule with `with(…)` gives its plain match.");
        }
        Ok((text::print(&[section]), Verdict::from(!has_errors)))
    }
}

/// The rule's kind of token and its number, as in `Name (3)`.
fn rule_name(lexer: &Lexer, rule: RuleId) -> String {
    let kind = match lexer.rules[rule].kind {
        Some(kind) => lexer.kinds[kind].text(),
        None => "skip".into(),
    };
    format!("{kind} ({})", rule.index() + 1)
}

fn example_cell(word: Option<Word>) -> String {
    word.map(|word| word.to_string()).unwrap_or_default()
}

fn rule_table(lexer: &Lexer, unprioritized: &UnprioritizedScanner) -> Section {
    let mut cells = header(&["rule", "mode", "form", "shortest", "then"]);
    for (id, rule) in lexer.rules.entries().take(MAX_ROWS) {
        let mut form = String::from(if rule.is_literal {
            "literal"
        } else {
            "pattern"
        });
        if !rule.guards.is_empty() {
            form += ", guarded";
        }
        let describe = |action: &WrittenAction| match action {
            WrittenAction::Push(mode) => format!("push({})", lexer.modes[*mode].name),
            WrittenAction::Goto(mode) => format!("goto({})", lexer.modes[*mode].name),
            WrittenAction::Pop => "pop".into(),
            WrittenAction::With(_) => "a hook".into(),
        };
        let action = joined(rule.actions.iter().map(describe), ", ");
        let mode = lexer.modes[rule.mode].name.clone();
        let example = example_cell(unprioritized.example(id));
        cells.push(vec![rule_name(lexer, id), mode, form, example, action]);
    }
    let count = lexer.rules.len();
    Section::new(&format!("The lexer: {}", counted(count, "rule"))).table(cells, count)
}

fn overlap_table(lexer: &Lexer, unprioritized: &UnprioritizedScanner) -> Section {
    let section = Section::new("Overlaps");
    let matches = unprioritized.matches().iter();
    let mut ties: Vec<_> = matches.filter(|tie| tie.len() > 1).collect();
    if ties.is_empty() {
        return section
            .say("No two rules match the same text, so the longest match always decides.");
    }
    ties.sort_by_key(|tie| -> Vec<RuleId> { tie.iter().map(|candidate| candidate.rule).collect() });
    let name = |candidate: &Candidate| rule_name(lexer, candidate.rule);
    let is_literal = |candidate: &Candidate| lexer.rules[candidate.rule].is_literal;
    let mut cells = header(&["text such as", "matches", "winner", "because"]);
    for tie in ties.iter().take(MAX_ROWS) {
        let winners = UnprioritizedScanner::winners(tie);
        let reason = if winners.len() > 1 {
            "the text beside it decides"
        } else if is_literal(&tie[0]) && !is_literal(&tie[1]) {
            "it is a literal"
        } else {
            "it comes first"
        };
        cells.push(vec![
            example_cell(unprioritized.example_of(tie)),
            joined(tie.iter().map(name), ", "),
            joined(winners.iter().map(name), ", else "),
            reason.into(),
        ]);
    }
    section
        .say("The longest match wins. These rules can match the same text:")
        .table(cells, ties.len())
}
