//! The plan for a *matcher*: a lexer with one mode and no actions, which another front end drives.

use super::lexer::{LexerPlan, LexerRules};
use super::scan::shortcuts::Shortcuts;
use super::{EnginePlan, ItemPlan, Target};
use dfagen_theory::id::IdVec;
use dfagen_theory::{ClassId, Dfa, Domain, StateId, SymbolSet};

/// The least byte that starts a character of several.
pub(crate) const FIRST_LEAD: u8 = 0xC0;

pub(crate) struct MatcherPlan {
    pub lexer: LexerPlan,
    /// For each state, a bit for each byte from `FIRST_LEAD` on that starts a character on which it
    /// moves. A matcher of bytes has no states here.
    pub lead_bytes: IdVec<StateId, u64>,
}

impl ItemPlan {
    /// The plan for a matcher. Its rules must have no effects, and must not match the empty word.
    pub fn matcher(rules: &LexerRules, target: Target) -> Self {
        let (lexer, choices) = LexerPlan::new(rules, target);
        let lead_bytes = lead_bytes(&rules.scanner.dfa);
        let plan = MatcherPlan { lexer, lead_bytes };
        Self::new(EnginePlan::Matcher(plan), choices, target)
    }
}

impl MatcherPlan {
    /// The shortcuts of the state in which every scan starts, if there is one.
    pub fn shortcuts(&self) -> Option<&Shortcuts> {
        let scan = &self.lexer.scan;
        let has_one_entry = scan.entries.iter().all(|&entry| entry == scan.entries[0]);
        scan.direct
            .as_ref()?
            .shortcuts
            .first()
            .filter(|_| has_one_entry)
    }
}

fn lead_bytes(dfa: &Dfa) -> IdVec<StateId, u64> {
    let mut of_state = IdVec::new();
    if dfa.domain() != Domain::Text {
        return of_state;
    }
    let mut of_class: IdVec<ClassId, u64> = IdVec::new();
    for class in dfa.alphabet.classes() {
        of_class.push(lead_bytes_of(dfa.alphabet.symbols(class)));
    }
    for state in dfa.states() {
        let mut bits = 0;
        for transition in &dfa.transitions[state] {
            // A marker, which only the start state reads, is no class of characters.
            bits |= of_class.get(transition.class.0 as usize).unwrap_or(&0);
        }
        of_state.push(bits);
    }
    of_state
}

fn lead_bytes_of(characters: &SymbolSet) -> u64 {
    let mut bits = 0;
    for &(first, last) in characters.ranges() {
        for lead in first_byte(first.0).max(FIRST_LEAD)..=first_byte(last.0) {
            bits |= 1 << (lead - FIRST_LEAD);
        }
    }
    bits
}

/// The first byte of a code point in UTF-8. It never falls as the code point rises.
fn first_byte(code: u32) -> u8 {
    match code {
        0..0x80 => code as u8,
        0x80..0x800 => 0xC0 | (code >> 6) as u8,
        0x800..0x1_0000 => 0xE0 | (code >> 12) as u8,
        _ => 0xF0 | (code >> 18) as u8,
    }
}
