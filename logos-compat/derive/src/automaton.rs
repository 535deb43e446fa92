//! All the rules of an enum as one automaton, and what each of its matches means.

use crate::definition::{Definition, Rule};
use crate::error::{Error, Errors};
use crate::pattern::{RankedPattern, Reader};
use dfagen_backend::plan::lexer::{LexerRule, LexerRules};
use dfagen_theory::id::{Id, IdVec};
use dfagen_theory::order::Order;
use dfagen_theory::{
    Candidate, Domain, GroupId, Limits, Neighbor, Pattern, RuleId, ScanError, ScannerRule,
    TokenKind, UnprioritizedScanner,
};
use proc_macro2::{Ident, Span};

/// Each costs a search for its example.
const MAX_TIES_REPORTED: usize = 20;

pub(crate) struct Automaton<'a> {
    pub lexer: LexerRules,
    /// The first kinds of match. Each gives one of these variants, and needs no more work.
    pub plain_variants: Vec<&'a Ident>,
    /// The other kinds, each with its rule. That has a callback, or a variant that holds the text.
    pub working_rules: Vec<(TokenKind, &'a Rule)>,
}

type Rules<'a> = IdVec<RuleId, (&'a Rule, RankedPattern)>;

pub(crate) fn build<'a>(definition: &'a Definition, errors: &mut Errors) -> Automaton<'a> {
    let reader = Reader::new(&definition.options, errors);
    let mut rules = Rules::new();
    for rule in &definition.rules {
        if let Some(pattern) = errors.value_of(reader.pattern(rule)) {
            rules.push((rule, pattern));
        }
    }
    let (domain, place) = (definition.options.domain(), definition.name.span());
    let checked = errors.value_of(scanner(&rules, domain).map_err(|error| refusal(error, place)));
    let checked = checked.filter(|scanner| !report_empty_matches(&rules, scanner, errors));
    let Some(scanner) = checked else {
        let scanner = scanner(&Rules::new(), domain).expect("no rules are not too many");
        return with_meanings(&Rules::new(), scanner);
    };
    report_ties(&rules, &scanner, errors);
    with_meanings(&rules, scanner)
}

fn scanner(rules: &Rules, domain: Domain) -> Result<UnprioritizedScanner, ScanError> {
    let rule_for = |id, pattern| ScannerRule {
        id,
        group: GroupId(0),
        pattern,
        guarded: false,
    };
    let never = Pattern::never();
    let mut ranked = Vec::new();
    for (id, (_, ranked_pattern)) in rules.entries() {
        ranked.push(rule_for(id, &ranked_pattern.pattern));
    }
    ranked.order_by(|rule| std::cmp::Reverse(rules[rule.id].1.priority));
    // The group of the rules has to exist even if it has none.
    if ranked.is_empty() {
        ranked.push(rule_for(RuleId(0), &never));
    }
    UnprioritizedScanner::new(&ranked, domain, Limits::default())
}

fn refusal(error: ScanError, place: Span) -> Error {
    match error {
        ScanError::TooLarge(error) => {
            let help = "lower the counts of repetitions, or check them in a callback";
            Error::new(place, &error.to_string(), help)
        }
        ScanError::SplitsCharacters => {
            let message = "a Unicode word boundary needs whole characters, and a match here can \
                           split one";
            Error::new(place, message, r"use the ASCII boundary `(?-u:\b)`")
        }
    }
}

/// Tells whether there were any.
fn report_empty_matches(
    rules: &Rules,
    scanner: &UnprioritizedScanner,
    errors: &mut Errors,
) -> bool {
    let empty_matches = scanner.empty_matches();
    for (id, (rule, _)) in rules.entries() {
        if empty_matches.iter().any(|empty| empty.rule == id) {
            let message = "this matches the empty word, so lexing would never move on";
            let help = "make it take at least one character, as with `+` in place of `*`";
            errors.report(Error::new(rule.text.place, message, help));
        }
    }
    !empty_matches.is_empty()
}

/// Reports the rules that share the highest priority on some word, each pair at its later rule.
fn report_ties(rules: &Rules, scanner: &UnprioritizedScanner, errors: &mut Errors) {
    let mut reported = Vec::new();
    for list in scanner.matches() {
        let Some((first, second)) = tie_in(list, rules) else {
            continue;
        };
        if reported.contains(&(first, second)) || reported.len() == MAX_TIES_REPORTED {
            continue;
        }
        reported.push((first, second));
        let ((earlier, ranked), (later, _)) = (&rules[first], &rules[second]);
        let example = scanner.example_of(list).map(|word| word.to_string());
        let message = format!(
            "this and {} both match {}, and both have the priority {}",
            earlier.describe(),
            example.unwrap_or_default(),
            ranked.priority,
        );
        let higher = ranked.priority.saturating_add(1);
        let help = format!("give the one that should win `priority = {higher}`");
        errors.report(Error::new(later.text.place, &message, &help));
    }
}

/// The two best of the rules that match one word, if they have the same priority. What follows the
/// word can decide which rules match.
fn tie_in(list: &[Candidate], rules: &Rules) -> Option<(RuleId, RuleId)> {
    for after in Neighbor::ALL {
        let mut holding = list.iter().filter(|one| one.after.contains(after));
        if let (Some(first), Some(second)) = (holding.next(), holding.next())
            && rules[first.rule].1.priority == rules[second.rule].1.priority
        {
            return Some((first.rule, second.rule));
        }
    }
    None
}

/// The variant that `rule` gives, if that takes no work.
fn plain_variant(rule: &Rule) -> Option<&Ident> {
    let variant = rule.variant.as_ref()?;
    (!variant.has_field && rule.callback.is_none()).then_some(&variant.name)
}

fn with_meanings<'a>(rules: &Rules<'a>, scanner: UnprioritizedScanner) -> Automaton<'a> {
    let mut plain_variants: Vec<&Ident> = Vec::new();
    let mut kinds: IdVec<RuleId, Option<TokenKind>> = IdVec::new();
    for &(rule, _) in rules.iter() {
        let variant = plain_variant(rule);
        // The rules of a variant stand together.
        if variant.is_some() && variant != plain_variants.last().copied() {
            plain_variants.extend(variant);
        }
        kinds.push(variant.map(|_| TokenKind::new(plain_variants.len() - 1)));
    }

    let mut working_rules = Vec::new();
    let mut lexer_rules = IdVec::new();
    let runners_up = scanner.runners_up(rules.len());
    for (id, &(rule, _)) in rules.entries() {
        let is_plain_skip = rule.variant.is_none() && rule.callback.is_none();
        if kinds[id].is_none() && !is_plain_skip {
            let kind = TokenKind::new(plain_variants.len() + working_rules.len());
            working_rules.push((kind, rule));
            kinds[id] = Some(kind);
        }
        lexer_rules.push(LexerRule {
            mode: GroupId(0),
            kind: kinds[id],
            guards: Vec::new(),
            effects: Vec::new(),
            has_own_conversion: false,
            runner_up: runners_up[id],
        });
    }
    let lexer = LexerRules {
        scanner: scanner.into_scanner(),
        rules: lexer_rules,
        kinds: plain_variants.len() + working_rules.len(),
        modes: 1,
        stack_depth: 0,
        has_long_errors: true,
    };
    Automaton {
        lexer,
        plain_variants,
        working_rules,
    }
}
