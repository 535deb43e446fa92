//! Patterns by their definitions: each gives the set of positions at which a match can end.

use super::{Input, reach};
use dfagen_core::automata::{Domain, Graph, Pattern};
use regex_automata::nfa::thompson::NFA;
use regex_automata::{Anchored, MatchKind, meta, util::syntax};
use std::cell::OnceCell;
use std::collections::BTreeSet;
use std::rc::Rc;

/// A pattern of the spec language.
#[derive(Clone)]
pub struct Expr(Rc<Shape>);

pub(super) enum Shape {
    Regex(String, OnceCell<meta::Regex>, OnceCell<NFA>),
    Sequence(Vec<Expr>),
    Union(Vec<Expr>),
    Both(Expr, Expr),
    Not(Expr),
    Repeat(Expr, u32, Option<u32>),
    Until(Expr),
    Reverse(Expr),
    Automaton {
        states: usize,
        starts: Vec<usize>,
        accepting: Vec<usize>,
        edges: Vec<(usize, Expr, usize)>,
    },
}

type Ends = BTreeSet<usize>;

impl Expr {
    /// What a regex can say becomes one, which is much faster on long input.
    pub(super) fn new(shape: Shape) -> Self {
        let group = |expr: &Self| {
            if let Shape::Regex(text, ..) = &*expr.0 {
                Some(format!("(?:{text})"))
            } else {
                None
            }
        };
        let join = |parts: &[Self], by| {
            parts
                .iter()
                .map(group)
                .collect::<Option<Vec<_>>>()
                .map(|parts| parts.join(by))
        };
        let regex = match &shape {
            Shape::Sequence(parts) | Shape::Union(parts) if parts.len() == 1 => {
                return parts[0].clone();
            }
            Shape::Sequence(parts) => join(parts, ""),
            Shape::Union(parts) => join(parts, "|"),
            Shape::Repeat(inner, min, max) => group(inner).map(|inner| {
                format!(
                    "{inner}{{{min},{}}}",
                    max.map_or(String::new(), |n| n.to_string())
                )
            }),
            _ => None,
        };
        regex.map_or_else(|| Self(Rc::new(shape)), Self::regex)
    }

    pub(super) fn regex(text: impl Into<String>) -> Self {
        Self(Rc::new(Shape::Regex(
            text.into(),
            OnceCell::new(),
            OnceCell::new(),
        )))
    }

    /// The end of the longest match from `start` that ends by `limit`.
    pub(super) fn longest(&self, input: Input, start: usize, limit: usize) -> Option<usize> {
        match &*self.0 {
            Shape::Regex(text, regex, _) => {
                let search = regex_automata::Input::new(input.bytes)
                    .span(start..limit)
                    .anchored(Anchored::Yes);
                regex
                    .get_or_init(|| compile(text))
                    .search_half(&search)
                    .map(|end| end.offset())
            }
            Shape::Union(choices) => choices
                .iter()
                .filter_map(|choice| choice.longest(input, start, limit))
                .max(),
            _ => self.ends(input, start).range(..=limit).next_back().copied(),
        }
    }

    /// How far the text from `start` could still become a match. It must be a plain regex.
    pub(super) fn reach(&self, input: Input, start: usize) -> usize {
        let Shape::Regex(text, _, nfa) = &*self.0 else {
            panic!("the oracle can tell only how far a regex reaches");
        };
        reach::reach(nfa.get_or_init(|| reach::compile(text)), input, start)
    }

    /// The ends of the matches from `start`, the longest first.
    pub(super) fn ends_backwards(&self, input: Input, start: usize) -> impl Iterator<Item = usize> {
        let mut limit = Some(input.len());
        std::iter::from_fn(move || {
            let end = self.longest(input, start, limit?)?;
            limit = (end > start).then(|| end - 1);
            Some(end)
        })
    }

    fn ends(&self, input: Input, start: usize) -> Ends {
        let after = |from: &Ends, next: &Self| {
            from.iter()
                .flat_map(|&at| next.ends(input, at))
                .collect::<Ends>()
        };
        match &*self.0 {
            Shape::Regex(..) => self.ends_backwards(input, start).collect(),
            Shape::Sequence(parts) => parts
                .iter()
                .fold([start].into(), |ends, part| after(&ends, part)),
            Shape::Union(choices) => choices
                .iter()
                .flat_map(|choice| choice.ends(input, start))
                .collect(),
            Shape::Both(a, b) => &a.ends(input, start) & &b.ends(input, start),
            Shape::Not(inner) => &input.positions(start).collect() - &inner.ends(input, start),
            Shape::Repeat(inner, min, max) => {
                let mut new = (0..*min).fold([start].into(), |ends, _| after(&ends, inner));
                let mut all = new.clone();
                let mut count = *min;
                while !new.is_empty() && Some(count) != *max {
                    new = &after(&new, inner) - &all;
                    all.extend(&new);
                    count += 1;
                }
                all
            }
            Shape::Until(inner) => {
                let mut first = None;
                for from in input.positions(start) {
                    if first.is_some_and(|end| end <= from) {
                        break;
                    }
                    first = inner.ends_backwards(input, from).chain(first).min();
                }
                first.into_iter().collect()
            }
            Shape::Reverse(inner) => {
                let bytes = match input.domain {
                    Domain::Text => str::from_utf8(input.bytes)
                        .unwrap()
                        .chars()
                        .rev()
                        .collect::<String>()
                        .into_bytes(),
                    _ => input.bytes.iter().rev().copied().collect(),
                };
                let mirror = Input {
                    bytes: &bytes,
                    ..input
                };
                let length = bytes.len();
                let holds = |end| {
                    inner.longest(mirror, length - end, length - start) == Some(length - start)
                };
                input.positions(start).filter(|&end| holds(end)).collect()
            }
            Shape::Automaton {
                starts,
                accepting,
                edges,
                ..
            } => {
                let mut pending: Vec<_> = starts.iter().map(|&state| (state, start)).collect();
                let mut seen = BTreeSet::new();
                while let Some((state, at)) = pending.pop() {
                    if seen.insert((state, at)) {
                        for (_, label, to) in edges.iter().filter(|edge| edge.0 == state) {
                            pending.extend(label.ends(input, at).into_iter().map(|end| (*to, end)));
                        }
                    }
                }
                seen.into_iter()
                    .filter(|(state, _)| accepting.contains(state))
                    .map(|(_, end)| end)
                    .collect()
            }
        }
    }

    /// The same pattern in the library's terms. It serves to derive inputs, never answers.
    pub(super) fn to_pattern(&self, domain: Domain) -> Pattern {
        let pattern = |expr: &Self| expr.to_pattern(domain);
        match &*self.0 {
            Shape::Regex(text, ..) => Pattern::regex(text, domain).unwrap(),
            Shape::Sequence(parts) => Pattern::sequence(parts.iter().map(pattern)),
            Shape::Union(choices) => Pattern::union(choices.iter().map(pattern)),
            Shape::Both(a, b) => Pattern::intersection([a, b].map(pattern)),
            Shape::Not(inner) => pattern(inner).complement(),
            Shape::Repeat(inner, min, max) => pattern(inner).repeat(*min, *max),
            Shape::Until(inner) => pattern(inner).until(),
            Shape::Reverse(inner) => pattern(inner).reverse(),
            Shape::Automaton {
                states,
                starts,
                accepting,
                edges,
            } => {
                let mut graph = Graph::new();
                let ids: Vec<_> = (0..*states)
                    .map(|state| graph.add_state(&state.to_string()))
                    .collect();
                starts.iter().for_each(|&state| graph.add_start(ids[state]));
                accepting
                    .iter()
                    .for_each(|&state| graph.add_accepting(ids[state]));
                edges.iter().for_each(|(from, label, to)| {
                    graph.add_edge(ids[*from], pattern(label), ids[*to]);
                });
                graph.into()
            }
        }
    }
}

/// With `MatchKind::All`, an anchored search goes on to the longest match.
fn compile(text: &str) -> meta::Regex {
    let config = meta::Config::new()
        .match_kind(MatchKind::All)
        .utf8_empty(false)
        .auto_prefilter(false);
    let config = config
        .onepass(false)
        .which_captures(regex_automata::nfa::thompson::WhichCaptures::Implicit);
    let built = meta::Builder::new()
        .configure(config)
        .syntax(syntax::Config::new().utf8(false))
        .build(text);
    built.unwrap_or_else(|error| panic!("the oracle cannot read {text:?}: {error}"))
}
