//! Regular expressions that simplify themselves as they are built. Equal ones share one id.

use dfagen_theory::SymbolSet;
use dfagen_theory::id::{IdVec, Numbering, id};

id!(pub TermId);

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum RegexTerm {
    Set(SymbolSet),
    /// None of its parts is a sequence. With no parts it is ε.
    Sequence(Vec<TermId>),
    /// Two or more choices, none of them a union, in order of their ids.
    Union(Vec<TermId>),
    Star(TermId),
}

#[derive(Clone, Copy)]
struct Measures {
    length: usize,
    depth: usize,
    nullable: bool,
}

/// All the terms that have been built, each once.
pub struct Terms<'a> {
    known: Numbering<TermId, RegexTerm>,
    measures: IdVec<TermId, Measures>,
    /// The length of a set when it is written.
    set_length: &'a dyn Fn(&SymbolSet) -> usize,
    /// The steps taken so far.
    pub work: usize,
}

pub const EPSILON: TermId = TermId(0);

impl<'a> Terms<'a> {
    pub fn new(set_length: &'a dyn Fn(&SymbolSet) -> usize) -> Self {
        let mut terms = Self {
            known: Numbering::new(),
            measures: IdVec::new(),
            set_length,
            work: 0,
        };
        terms.add(RegexTerm::Sequence(Vec::new()));
        terms
    }

    pub fn get(&self, id: TermId) -> &RegexTerm {
        &self.known.values[id]
    }

    /// About how many characters it takes to write.
    pub fn length(&self, id: TermId) -> usize {
        self.measures[id].length
    }

    pub fn depth(&self, id: TermId) -> usize {
        self.measures[id].depth
    }

    pub fn add(&mut self, term: RegexTerm) -> TermId {
        self.work += if let RegexTerm::Sequence(parts) | RegexTerm::Union(parts) = &term {
            1 + parts.len() / 4
        } else {
            1
        };
        let id = self.known.id(term);
        if self.measures.len() < self.known.values.len() {
            self.measures.push(self.measure(self.get(id)));
        }
        id
    }

    fn measure(&self, term: &RegexTerm) -> Measures {
        let total = |parts: &[TermId]| {
            parts
                .iter()
                .fold(0usize, |sum, &part| sum.saturating_add(self.length(part)))
        };
        let depth = |parts: &[TermId]| {
            1 + parts
                .iter()
                .map(|&part| self.depth(part))
                .max()
                .unwrap_or(0)
        };
        let nullable = |part: &TermId| self.measures[*part].nullable;
        match term {
            RegexTerm::Set(set) => Measures {
                length: (self.set_length)(set),
                depth: 0,
                nullable: false,
            },
            RegexTerm::Sequence(parts) => Measures {
                length: total(parts),
                depth: depth(parts),
                nullable: parts.iter().all(nullable),
            },
            RegexTerm::Union(parts) => {
                // An optional set is written as `a?`, without brackets.
                let is_set = |term| matches!(self.get(term), RegexTerm::Set(_));
                let is_optional_set = matches!(parts[..], [EPSILON, only] if is_set(only));
                let brackets = if is_optional_set { 0 } else { 2 };
                let length = total(parts).saturating_add(parts.len() - 1 + brackets);
                Measures {
                    length,
                    depth: depth(parts),
                    nullable: parts.iter().any(nullable),
                }
            }
            RegexTerm::Star(inner) => {
                let brackets = if matches!(self.get(*inner), RegexTerm::Sequence(_)) {
                    2
                } else {
                    0
                };
                Measures {
                    length: total(&[*inner]).saturating_add(1 + brackets),
                    depth: depth(&[*inner]),
                    nullable: true,
                }
            }
        }
    }

    /// The term as a sequence, which may have one part.
    pub fn parts(&self, id: TermId) -> Vec<TermId> {
        if let RegexTerm::Sequence(parts) = self.get(id) {
            parts.clone()
        } else {
            vec![id]
        }
    }

    /// The term as a union, which may have one choice.
    fn choices(&self, id: TermId) -> Vec<TermId> {
        if let RegexTerm::Union(choices) = self.get(id) {
            choices.clone()
        } else {
            vec![id]
        }
    }

    /// `x`, if the term is `x*`.
    pub fn starred(&self, id: TermId) -> Option<TermId> {
        if let RegexTerm::Star(inner) = self.get(id) {
            Some(*inner)
        } else {
            None
        }
    }

    pub fn sequence(&mut self, terms: &[TermId]) -> TermId {
        let mut parts: Vec<TermId> = Vec::new();
        let flat: Vec<_> = terms.iter().flat_map(|&term| self.parts(term)).collect();
        for mut part in flat {
            while let Some(joined) = parts.last().and_then(|&last| self.join(last, part)) {
                parts.pop();
                part = joined;
            }
            parts.push(part);
        }
        if let [only] = parts[..] {
            only
        } else {
            self.add(RegexTerm::Sequence(parts))
        }
    }

    /// One star for two neighbors, by `x*x? = x*`, `x*(yx*)* = (x+y)*` and their mirror images.
    fn join(&mut self, first: TermId, second: TermId) -> Option<TermId> {
        for (star, other, star_is_first) in [(first, second, true), (second, first, false)] {
            let Some(x) = self.starred(star) else {
                continue;
            };
            if self.measures[other].nullable && self.is_within_star(other, x) {
                return Some(star);
            }
            let Some(body) = self.starred(other) else {
                continue;
            };
            let parts = self.parts(body);
            let (end, rest) = if star_is_first {
                parts.split_last()
            } else {
                parts.split_first()
            }?;
            if *end == star {
                let y = self.sequence(rest);
                let either = self.union(x, y);
                return Some(self.star(either));
            }
        }
        None
    }

    /// Whether every word of `term` is plainly in `x*`.
    fn is_within_star(&self, term: TermId, x: TermId) -> bool {
        // Terms share their parts, so without this bound the search could take exponential time.
        const LONGEST_SEARCHED: usize = 1000;
        if self.length(term) >= LONGEST_SEARCHED {
            return false;
        }
        let covers = |&choice: &TermId| match (self.get(term), self.get(choice)) {
            (RegexTerm::Set(set), RegexTerm::Set(all)) => set.difference(all).is_empty(),
            _ => choice == term,
        };
        if term == x || self.choices(x).iter().any(covers) {
            return true;
        }
        match self.get(term) {
            RegexTerm::Set(_) => false,
            RegexTerm::Sequence(parts) | RegexTerm::Union(parts) => {
                parts.iter().all(|&part| self.is_within_star(part, x))
            }
            RegexTerm::Star(inner) => self.is_within_star(*inner, x),
        }
    }

    pub fn union(&mut self, a: TermId, b: TermId) -> TermId {
        let mut choices = self.choices(a);
        let mut pending = self.choices(b);
        while let Some(new) = pending.pop() {
            let is_alone = choices.len() == 1 && pending.is_empty();
            let merged = (0..choices.len())
                .find_map(|index| Some((index, self.merge(choices[index], new, is_alone)?)));
            match merged {
                Some((index, merged)) => {
                    choices.remove(index);
                    pending.extend(self.choices(merged));
                }
                None => choices.push(new),
            }
        }
        choices.sort_unstable();
        if let [only] = choices[..] {
            only
        } else {
            self.add(RegexTerm::Union(choices))
        }
    }

    /// One term for two choices, if there is one that is no longer. Choices that are `alone` in
    /// their union also save its brackets.
    fn merge(&mut self, a: TermId, b: TermId, alone: bool) -> Option<TermId> {
        self.work += 1;
        if let (RegexTerm::Set(a), RegexTerm::Set(b)) = (self.get(a), self.get(b)) {
            let both = SymbolSet::from_ranges([a.ranges(), b.ranges()].concat());
            return Some(self.add(RegexTerm::Set(both)));
        }
        for (small, large) in [(a, b), (b, a)] {
            let is_within = self
                .starred(large)
                .is_some_and(|x| self.is_within_star(small, x));
            if small == large || is_within || (small == EPSILON && self.measures[large].nullable) {
                return Some(large);
            }
            if small == EPSILON {
                return self.repeated(large);
            }
        }
        let factored = self.factor(a, b)?;
        let punctuation = if alone { 3 } else { 1 };
        let apart = self.length(a).saturating_add(self.length(b));
        (self.length(factored) <= apart.saturating_add(punctuation)).then_some(factored)
    }

    /// `x(y+z)w` for `xyw` and `xzw`, if the two share a beginning or an end.
    fn factor(&mut self, a: TermId, b: TermId) -> Option<TermId> {
        let is_shared = |(a, b): &(&TermId, &TermId)| a == b;
        let (a, b) = (self.parts(a), self.parts(b));
        let (prefix, a) = a.split_at(a.iter().zip(&b).take_while(is_shared).count());
        let b = &b[prefix.len()..];
        let from_the_end = a.iter().rev().zip(b.iter().rev());
        let (a, suffix) = a.split_at(a.len() - from_the_end.take_while(is_shared).count());
        let b = &b[..b.len() - suffix.len()];
        if prefix.is_empty() && suffix.is_empty() {
            return None;
        }
        let (a, b) = (self.sequence(a), self.sequence(b));
        let middle = self.union(a, b);
        Some(self.sequence(&[prefix, &[middle], suffix].concat()))
    }

    /// `x*`, if `term` is `xx*` or `x*x`.
    fn repeated(&self, term: TermId) -> Option<TermId> {
        let parts = self.parts(term);
        for (&star, rest) in [parts.split_last()?, parts.split_first()?] {
            if self.starred(star).is_some_and(|x| self.parts(x) == rest) {
                return Some(star);
            }
        }
        None
    }

    pub fn star(&mut self, term: TermId) -> TermId {
        // Under a star, ε and stars add nothing, and parts that may all be empty are mere choices.
        let mut body = None;
        let mut pending = vec![term];
        while let Some(term) = pending.pop() {
            match self.get(term).clone() {
                RegexTerm::Star(inner) => pending.push(inner),
                RegexTerm::Union(choices) => pending.extend(choices),
                RegexTerm::Sequence(parts) if self.measures[term].nullable => pending.extend(parts),
                _ => match self.repeated(term) {
                    Some(star) => pending.push(star),
                    None => body = Some(body.map_or(term, |body| self.union(body, term))),
                },
            }
        }
        body.map_or(EPSILON, |body| self.add(RegexTerm::Star(body)))
    }
}
