//! Expressions as text, with only the brackets that they need.

use super::term::{EPSILON, RegexTerm, TermId, Terms};
use crate::model::symbols::{Symbols, is_plain};
use crate::write::names::whole_symbol;
use dfagen_theory::{Domain, Symbol, SymbolSet};

/// Course notation has no classes, so each member of a set is written out.
const LARGEST_UNION: usize = 128;

#[derive(Clone, Copy, PartialEq)]
pub enum ExpressionSyntax {
    /// The notation of textbooks, with `+` for a union.
    Course,
    /// The syntax of the `regex` crate.
    Regex,
}

pub struct ExpressionPrinter<'a> {
    pub symbols: &'a Symbols,
    pub syntax: ExpressionSyntax,
}

/// How tightly the outermost operator of an expression binds.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Precedence {
    Union,
    Sequence,
    Repetition,
    Atom,
}

impl ExpressionPrinter<'_> {
    fn is_course(&self) -> bool {
        self.syntax == ExpressionSyntax::Course
    }

    /// The set as an operand, unless the notation cannot write it.
    pub fn set(&self, set: &SymbolSet) -> Option<String> {
        let members = self.members(set)?;
        Some(if let [only] = &members[..] {
            only.clone()
        } else {
            format!("({})", members.join("+"))
        })
    }

    /// The choices that make up the set.
    fn members(&self, set: &SymbolSet) -> Option<Vec<String>> {
        if self.is_course() {
            if set.len() > LARGEST_UNION {
                return None;
            }
            return set
                .iter()
                .map(|symbol| self.course_symbol(symbol))
                .collect();
        }
        let mut text = String::new();
        match self.symbols.characters(set, 1).as_deref() {
            Some(&[only]) => self
                .symbols
                .escape(only.into(), "\\.+*?()|[]{}^$", &mut text),
            _ => text = self.symbols.class(set),
        }
        Some(vec![match text.as_str() {
            r"[^\n]" if self.symbols.domain == Domain::Text => ".".into(),
            r"[\d]" | r"[\w]" | r"[\s]" | r"[\pL]" => text[1..text.len() - 1].into(),
            _ => text,
        }])
    }

    fn course_symbol(&self, symbol: Symbol) -> Option<String> {
        if let Some(vocabulary) = &self.symbols.vocabulary {
            return whole_symbol(vocabulary.name(symbol))
                .ok()
                .filter(|_| symbol != vocabulary.other());
        }
        Some(match self.symbols.character(symbol)? {
            // The last few would make the line look like another format.
            c if "+|()*?[]{}^\\\"#%/<>-=:,;`".contains(c) => format!("\\{c}"),
            c if is_plain(c) && c != 'δ' => c.into(),
            c => format!("\\u{{{:X}}}", u32::from(c)),
        })
    }

    /// Without a `term` the language is empty.
    pub fn print(&self, terms: &Terms, term: Option<TermId>) -> Option<String> {
        match term {
            None => Some(if self.is_course() { "∅" } else { r"[^\s\S]" }.into()),
            Some(term) => self.operand(terms, term, Precedence::Union),
        }
    }

    fn operand(&self, terms: &Terms, term: TermId, least: Precedence) -> Option<String> {
        Some(bracketed(self.term(terms, term)?, least))
    }

    fn term(&self, terms: &Terms, term: TermId) -> Option<(String, Precedence)> {
        Some(match terms.get(term) {
            _ if term == EPSILON => (
                if self.is_course() { "ε" } else { "()" }.into(),
                Precedence::Atom,
            ),
            RegexTerm::Set(_) => self.union(terms, &[term])?,
            RegexTerm::Union(choices) if choices[0] == EPSILON => (
                bracketed(self.union(terms, &choices[1..])?, Precedence::Atom) + "?",
                Precedence::Repetition,
            ),
            RegexTerm::Union(choices) => self.union(terms, choices)?,
            RegexTerm::Star(inner) => (
                self.operand(terms, *inner, Precedence::Atom)? + "*",
                Precedence::Repetition,
            ),
            RegexTerm::Sequence(parts) => (self.sequence(terms, parts)?, Precedence::Sequence),
        })
    }

    fn union(&self, terms: &Terms, choices: &[TermId]) -> Option<(String, Precedence)> {
        let mut texts = Vec::new();
        for &choice in choices {
            match terms.get(choice) {
                RegexTerm::Set(set) => texts.extend(
                    self.members(set)?
                        .into_iter()
                        .map(|text| (text, Precedence::Atom)),
                ),
                _ => texts.push(self.term(terms, choice)?),
            }
        }
        if texts.len() == 1 {
            return texts.pop();
        }
        let mut texts: Vec<_> = texts.into_iter().map(|text| text.0).collect();
        texts.sort_by(|a, b| (a.len(), a).cmp(&(b.len(), b)));
        Some((
            texts.join(if self.is_course() { "+" } else { "|" }),
            Precedence::Union,
        ))
    }

    fn sequence(&self, terms: &Terms, parts: &[TermId]) -> Option<String> {
        let pieces = if self.is_course() {
            parts.iter().copied().map(SequencePiece::Once).collect()
        } else {
            with_pluses(terms, parts)
        };
        let mut text = String::new();
        for run in pieces.chunk_by(|a, b| a == b && matches!(a, SequencePiece::Once(_))) {
            text += &match run[0] {
                SequencePiece::Once(part) => self.repeated(terms, part, run.len())?,
                SequencePiece::Plus(part) => self.operand(terms, part, Precedence::Atom)? + "+",
            };
        }
        Some(text)
    }

    /// `part` written `count` times, or as in `a{5}` if that is allowed and shorter.
    fn repeated(&self, terms: &Terms, part: TermId, count: usize) -> Option<String> {
        let once = self.operand(terms, part, Precedence::Sequence)?;
        if !self.is_course() && count > 1 {
            let operand = self.operand(terms, part, Precedence::Atom)?;
            let counted = format!("{operand}{{{count}}}");
            if counted.len() < once.len() * count {
                return Some(counted);
            }
        }
        Some(once.repeat(count))
    }
}

#[derive(Clone, Copy, PartialEq)]
enum SequencePiece {
    Once(TermId),
    /// One or more of the term.
    Plus(TermId),
}

/// The `parts` of a sequence, with `x+` for each `xx*` and `x*x`.
fn with_pluses(terms: &Terms, parts: &[TermId]) -> Vec<SequencePiece> {
    let mut pieces = Vec::new();
    let mut rest = parts;
    while let Some((&part, after)) = rest.split_first() {
        rest = after;
        let Some(x) = terms.starred(part) else {
            pieces.push(SequencePiece::Once(part));
            continue;
        };
        let body = terms.parts(x);
        let body_once: Vec<_> = body.iter().copied().map(SequencePiece::Once).collect();
        if pieces.ends_with(&body_once) {
            pieces.truncate(pieces.len() - body.len());
            pieces.push(SequencePiece::Plus(x));
        } else if let Some(after) = rest.strip_prefix(body.as_slice()) {
            rest = after;
            pieces.push(SequencePiece::Plus(x));
        } else {
            pieces.push(SequencePiece::Once(part));
        }
    }
    pieces
}

/// The text, in brackets if it binds less tightly than `least`.
fn bracketed((text, level): (String, Precedence), least: Precedence) -> String {
    if level < least {
        format!("({text})")
    } else {
        text
    }
}
