//! Regular expressions that simplify themselves as they are built. Equal ones share one id.

use dfagen_theory::SymbolSet;
use dfagen_theory::id::{IdVec, Numbering, id};

id!(pub(super) TermId);

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Term {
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

pub(super) struct Terms<'a> {
    known: Numbering<TermId, Term>,
    measures: IdVec<TermId, Measures>,
    /// The length of a set when it is written.
    set_length: &'a dyn Fn(&SymbolSet) -> usize,
    /// The steps taken so far.
    pub work: usize,
}

pub(super) const EPSILON: TermId = TermId(0);

impl<'a> Terms<'a> {
    pub fn new(set_length: &'a dyn Fn(&SymbolSet) -> usize) -> Self {
        let mut terms = Self {
            known: Numbering::new(),
            measures: IdVec::new(),
            set_length,
            work: 0,
        };
        terms.add(Term::Sequence(Vec::new()));
        terms
    }

    pub fn get(&self, id: TermId) -> &Term {
        &self.known.values[id]
    }

    /// About how many characters it takes to write.
    pub fn length(&self, id: TermId) -> usize {
        self.measures[id].length
    }

    pub fn depth(&self, id: TermId) -> usize {
        self.measures[id].depth
    }

    pub fn add(&mut self, term: Term) -> TermId {
        self.work += if let Term::Sequence(parts) | Term::Union(parts) = &term {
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

    fn measure(&self, term: &Term) -> Measures {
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
            Term::Set(set) => Measures {
                length: (self.set_length)(set),
                depth: 0,
                nullable: false,
            },
            Term::Sequence(parts) => Measures {
                length: total(parts),
                depth: depth(parts),
                nullable: parts.iter().all(nullable),
            },
            Term::Union(parts) => {
                let brackets = if matches!(parts[..], [EPSILON, only] if matches!(self.get(only), Term::Set(_)))
                {
                    0
                } else {
                    2
                };
                let length = total(parts).saturating_add(parts.len() - 1 + brackets);
                Measures {
                    length,
                    depth: depth(parts),
                    nullable: parts.iter().any(nullable),
                }
            }
            Term::Star(inner) => {
                let brackets = if matches!(self.get(*inner), Term::Sequence(_)) {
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

    pub fn parts(&self, id: TermId) -> Vec<TermId> {
        if let Term::Sequence(parts) = self.get(id) {
            parts.clone()
        } else {
            vec![id]
        }
    }

    fn choices(&self, id: TermId) -> Vec<TermId> {
        if let Term::Union(choices) = self.get(id) {
            choices.clone()
        } else {
            vec![id]
        }
    }

    pub fn starred(&self, id: TermId) -> Option<TermId> {
        if let Term::Star(inner) = self.get(id) {
            Some(*inner)
        } else {
            None
        }
    }

    pub fn sequence(&mut self, terms: &[TermId]) -> TermId {
        let mut parts: Vec<TermId> = Vec::new();
        for mut part in terms
            .iter()
            .flat_map(|&term| self.parts(term))
            .collect::<Vec<_>>()
        {
            while let Some(joined) = parts.last().and_then(|&last| self.join(last, part)) {
                parts.pop();
                part = joined;
            }
            parts.push(part);
        }
        if let [only] = parts[..] {
            only
        } else {
            self.add(Term::Sequence(parts))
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
        let covers = |&choice: &TermId| match (self.get(term), self.get(choice)) {
            (Term::Set(set), Term::Set(all)) => set.difference(all).is_empty(),
            _ => choice == term,
        };
        // The bound keeps this search from following shared parts for ever.
        self.length(term) < 1000
            && (term == x
                || self.choices(x).iter().any(covers)
                || match self.get(term) {
                    Term::Set(_) => false,
                    Term::Sequence(parts) | Term::Union(parts) => {
                        parts.iter().all(|&part| self.is_within_star(part, x))
                    }
                    Term::Star(inner) => self.is_within_star(*inner, x),
                })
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
            self.add(Term::Union(choices))
        }
    }

    /// One term for two choices, if there is one that is no longer. `alone` they also need
    /// brackets.
    fn merge(&mut self, a: TermId, b: TermId, alone: bool) -> Option<TermId> {
        self.work += 1;
        if let (Term::Set(a), Term::Set(b)) = (self.get(a), self.get(b)) {
            return Some(self.add(Term::Set(SymbolSet::from_ranges(
                [a.ranges(), b.ranges()].concat(),
            ))));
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
        let (a_parts, b_parts) = (self.parts(a), self.parts(b));
        let before = a_parts
            .iter()
            .zip(&b_parts)
            .take_while(|(a, b)| a == b)
            .count();
        let (a_rest, b_rest) = (&a_parts[before..], &b_parts[before..]);
        let after = a_rest
            .iter()
            .rev()
            .zip(b_rest.iter().rev())
            .take_while(|(a, b)| a == b)
            .count();
        if before + after == 0 {
            return None;
        }
        let (a_middle, b_middle) = (
            self.sequence(&a_rest[..a_rest.len() - after]),
            self.sequence(&b_rest[..b_rest.len() - after]),
        );
        let middle = self.union(a_middle, b_middle);
        let factored = self.sequence(
            &[
                &a_parts[..before],
                &[middle],
                &a_rest[a_rest.len() - after..],
            ]
            .concat(),
        );
        let apart = self
            .length(a)
            .saturating_add(self.length(b))
            .saturating_add(if alone { 3 } else { 1 });
        (self.length(factored) <= apart).then_some(factored)
    }

    /// `x*`, if `term` is `xx*` or `x*x`.
    fn repeated(&self, term: TermId) -> Option<TermId> {
        let parts = self.parts(term);
        let splits = [parts.split_last(), parts.split_first()]
            .into_iter()
            .flatten();
        splits
            .into_iter()
            .find(|&(&star, rest)| self.starred(star).is_some_and(|x| self.parts(x) == rest))
            .map(|split| *split.0)
    }

    pub fn star(&mut self, term: TermId) -> TermId {
        // Under a star, ε and stars add nothing, and parts that may all be empty are mere choices.
        let mut body = None;
        let mut pending = vec![term];
        while let Some(term) = pending.pop() {
            match self.get(term).clone() {
                Term::Star(inner) => pending.push(inner),
                Term::Union(choices) => pending.extend(choices),
                Term::Sequence(parts) if self.measures[term].nullable => pending.extend(parts),
                _ => match self.repeated(term) {
                    Some(star) => pending.push(star),
                    None => body = Some(body.map_or(term, |body| self.union(body, term))),
                },
            }
        }
        body.map_or(EPSILON, |body| self.add(Term::Star(body)))
    }
}
