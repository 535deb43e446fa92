//! Expressions as text, with only the brackets that they need.

use super::term::{EPSILON, Term, TermId, Terms};
use crate::inspect::symbols::{Symbols, is_plain};
use crate::inspect::write::whole_symbol;
use dfagen_theory::{Domain, Symbol, SymbolSet};

/// Course notation has no classes, so each member of a set is written out.
const LARGEST_UNION: usize = 128;

#[derive(Clone, Copy, PartialEq)]
pub(in crate::inspect) enum Syntax {
    Course,
    /// That of the `regex` crate.
    Regex,
}

pub(in crate::inspect) struct Notation<'a> {
    pub symbols: &'a Symbols,
    pub syntax: Syntax,
}

/// How tightly the outermost operator of an expression binds.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Level {
    Union,
    Sequence,
    Repetition,
    Atom,
}

impl Notation<'_> {
    fn is_course(&self) -> bool {
        self.syntax == Syntax::Course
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
            return (set.len() <= LARGEST_UNION).then(|| {
                set.iter()
                    .map(|symbol| self.course_symbol(symbol))
                    .collect()
            })?;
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
    pub(super) fn print(&self, terms: &Terms, term: Option<TermId>) -> Option<String> {
        match term {
            None => Some(if self.is_course() { "∅" } else { r"[^\s\S]" }.into()),
            Some(term) => self.operand(terms, term, Level::Union),
        }
    }

    fn operand(&self, terms: &Terms, term: TermId, least: Level) -> Option<String> {
        Some(bracketed(self.term(terms, term)?, least))
    }

    fn term(&self, terms: &Terms, term: TermId) -> Option<(String, Level)> {
        Some(match terms.get(term) {
            _ if term == EPSILON => (
                if self.is_course() { "ε" } else { "()" }.into(),
                Level::Atom,
            ),
            Term::Set(_) => self.union(terms, &[term])?,
            Term::Union(choices) if choices[0] == EPSILON => (
                bracketed(self.union(terms, &choices[1..])?, Level::Atom) + "?",
                Level::Repetition,
            ),
            Term::Union(choices) => self.union(terms, choices)?,
            Term::Star(inner) => (
                self.operand(terms, *inner, Level::Atom)? + "*",
                Level::Repetition,
            ),
            Term::Sequence(parts) => (self.sequence(terms, parts)?, Level::Sequence),
        })
    }

    fn union(&self, terms: &Terms, choices: &[TermId]) -> Option<(String, Level)> {
        let mut texts = Vec::new();
        for &choice in choices {
            match terms.get(choice) {
                Term::Set(set) => texts.extend(
                    self.members(set)?
                        .into_iter()
                        .map(|text| (text, Level::Atom)),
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
            Level::Union,
        ))
    }

    fn sequence(&self, terms: &Terms, parts: &[TermId]) -> Option<String> {
        // A regex writes `xx*` and `x*x` as `x+`.
        let mut pieces: Vec<(TermId, &str)> = Vec::new();
        let mut rest = parts;
        while let Some((&part, after)) = rest.split_first() {
            rest = after;
            let Some(x) = terms.starred(part).filter(|_| !self.is_course()) else {
                pieces.push((part, ""));
                continue;
            };
            let body = terms.parts(x);
            if pieces.ends_with(&body.iter().map(|&part| (part, "")).collect::<Vec<_>>()) {
                pieces.truncate(pieces.len() - body.len());
                pieces.push((x, "+"));
            } else if let Some(after) = rest.strip_prefix(body.as_slice()) {
                rest = after;
                pieces.push((x, "+"));
            } else {
                pieces.push((part, ""));
            }
        }
        let mut text = String::new();
        for run in pieces.chunk_by(|a, b| a == b && a.1.is_empty()) {
            let (part, suffix) = run[0];
            let once = self.operand(
                terms,
                part,
                if suffix.is_empty() {
                    Level::Sequence
                } else {
                    Level::Atom
                },
            )? + suffix;
            let counted = (!self.is_course() && run.len() > 1)
                .then(|| self.operand(terms, part, Level::Atom))
                .flatten();
            let counted = counted.map(|operand| format!("{operand}{{{}}}", run.len()));
            text += &counted
                .filter(|counted| counted.len() < once.len() * run.len())
                .unwrap_or_else(|| once.repeat(run.len()));
        }
        Some(text)
    }
}

fn bracketed((text, level): (String, Level), least: Level) -> String {
    if level < least {
        format!("({text})")
    } else {
        text
    }
}
