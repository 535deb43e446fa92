//! One rule of a lexer: `Kind(Type) = P if guards => actions`.

use super::Parser;
use super::atom::exact_text;
use super::attribute::{Attributes, RULE_OPTIONS};
use super::cursor::Cursor;
use super::lexer::LexerDraft;
use super::logos;
use crate::spec::diagnostic::Diagnostic;
use crate::spec::lexer::{Guard, ModeId, Side, WrittenRule};
use crate::spec::source::Place;
use dfagen_theory::Case;
use proc_macro2::Delimiter;

impl Parser {
    /// Reads one of the rules after `keyword`, which is `skip`, `literal` or `token`.
    pub(super) fn rule(
        &mut self,
        input: &mut Cursor,
        draft: &mut LexerDraft,
        (keyword, keyword_place): (&str, Place),
        mode: ModeId,
        attributes: &Attributes,
    ) -> Result<(), Diagnostic> {
        let is_literal = keyword == "literal";
        let mut kind = None;
        let mut start = keyword_place;
        let mut case = attributes.case;
        let mut allows_overlap = attributes.allows_overlap;
        if keyword != "skip" {
            let mut own = self.attributes(input)?;
            self.check_logos_attributes(&mut own, draft.logos_attributes);
            self.allow_options(&own, RULE_OPTIONS, "a rule");
            case = own.case.or(case);
            allows_overlap |= own.allows_overlap;
            start = input.place();
            let id = draft.read_kind(input, &[&attributes.passed, &own.passed])?;
            kind = Some(id);
            // A kind without a pattern is for hooks to give.
            let has_no_pattern = input.is_empty() || input.is_at(";") || input.is_at(",");
            if !is_literal && has_no_pattern {
                return Ok(());
            }
            if !is_literal && input.eat("=>") {
                return draft.read_conversion_of_kind(input, id);
            }
            input.expect("=")?;
        }
        let pattern = if is_literal {
            let text =
                exact_text(input).map_err(|error| error.help("for a pattern, write `token`"))?;
            self.node(text, input.previous())
        } else {
            self.pattern(input)?
        };
        let mut rule = WrittenRule {
            mode,
            kind,
            is_literal,
            case: case.unwrap_or(Case::Sensitive),
            allows_overlap,
            pattern,
            guards: Vec::new(),
            actions: Vec::new(),
            conversion: None,
            place: start.to(input.previous()),
        };
        if input.eat_word("if") {
            rule.guards.push(self.guard(input)?);
            while input.eat("&&") {
                rule.guards.push(self.guard(input)?);
            }
            if input.is_at("||") {
                let help = "write a rule for each case, or join the patterns with `|` in one guard";
                return Err(input.expected("`&&`").help(help));
            }
        }
        if input.eat("=>") {
            self.rule_actions(input, draft, &mut rule)?;
        }
        draft.lexer.rules.push(rule);
        logos::refuse_priority(input)
    }

    fn guard(&mut self, input: &mut Cursor) -> Result<Guard, Diagnostic> {
        let wanted = !input.eat("!");
        let side = if input.eat_word("next") {
            Side::Next
        } else if input.eat_word("prev") {
            Side::Prev
        } else {
            let help = "a guard is `next(P)` or `prev(P)`, perhaps after a `!`; `&&` joins several";
            return Err(input.expected("`next` or `prev`").help(help));
        };
        let mut inside = input.group(Delimiter::Parenthesis)?;
        let pattern = self.pattern(&mut inside)?;
        inside.expect_end()?;
        Ok(Guard {
            side,
            pattern,
            wanted,
        })
    }
}
