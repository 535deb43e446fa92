//! Cases for `regex` items. Their oracle is the `regex` crate itself.

#[path = "../driver/questions.rs"]
#[macro_use]
mod questions;

pub use questions::{ABSENT, pair};

use crate::compiled::{Case, Run};
use crate::inputs::Inputs;
use crate::oracle::Model;
use crate::random::Rng;
use dfagen_core::automata::Domain;

/// Which methods are called.
#[derive(Clone, Copy)]
pub enum Methods {
    /// `captures_iter` alone.
    Groups,
    /// All that need no heap.
    Searches,
    /// Those that build a string.
    Replacements,
}

/// A regex of the `regex` crate, for either type of input.
pub enum Peer {
    /// For `&str`.
    Text(regex::Regex),
    /// For `&[u8]`.
    Bytes(regex::bytes::Regex),
}

fn text(input: &[u8]) -> &str {
    str::from_utf8(input).unwrap()
}

fn bytes(input: &[u8]) -> &[u8] {
    input
}

impl Peer {
    /// None if the `regex` crate refuses `regex`.
    pub fn new(regex: &str, domain: Domain) -> Option<Self> {
        match domain {
            Domain::Text => regex::Regex::new(regex).ok().map(Self::Text),
            _ => regex::bytes::Regex::new(regex).ok().map(Self::Bytes),
        }
    }

    /// The regex as it was written.
    pub fn regex(&self) -> &str {
        match self {
            Self::Text(regex) => regex.as_str(),
            Self::Bytes(regex) => regex.as_str(),
        }
    }

    /// `&str` or `&[u8]`.
    pub fn input_type(&self) -> &'static str {
        match self {
            Self::Text(_) => "&str",
            Self::Bytes(_) => "&[u8]",
        }
    }

    /// The `regex` item that must behave the same.
    pub fn spec(&self) -> String {
        format!("pub regex t({}) = {:?};", self.input_type(), self.regex())
    }

    /// What the probe for `methods` must give.
    pub fn answer(&self, methods: Methods, input: &[u8]) -> Vec<usize> {
        let mut answer = Vec::new();
        let mut put = |pair: [usize; 2]| answer.extend(pair);
        macro_rules! ask {
            ($regex:ident, $view:ident, $($types:tt)*) => {
                match methods {
                    Methods::Groups => ask_for_groups!($regex, $view(input), put),
                    Methods::Searches => {
                        ask_for_groups!($regex, $view(input), put);
                        ask_for_searches!($regex, $view(input), put);
                    }
                    Methods::Replacements => {
                        ask_for_replacements!($regex, $view(input), put, $view, $($types)*);
                    }
                }
            };
        }
        match self {
            Self::Text(regex) => ask!(regex, text, regex),
            Self::Bytes(regex) => ask!(regex, bytes, regex::bytes),
        }
        answer
    }

    /// The places of the groups `a` and `b` in the first match, if there is one.
    pub fn named_groups(&self, input: &[u8]) -> Option<[[usize; 2]; 2]> {
        macro_rules! places {
            ($captures:expr) => {{
                let captures = $captures?;
                Some(["a", "b"].map(|name| pair(captures.name(name).map(|group| group.range()))))
            }};
        }
        match self {
            Self::Text(regex) => places!(regex.captures(text(input))),
            Self::Bytes(regex) => places!(regex.captures(input)),
        }
    }

    /// A case that calls `methods` on `inputs`.
    pub fn case(&self, methods: Methods, inputs: impl IntoIterator<Item = Vec<u8>>) -> Case {
        let probes: &[&str] = match methods {
            Methods::Groups => &["regex_groups"],
            Methods::Searches => &["regex_searches"],
            Methods::Replacements => &["regex_replacements"],
        };
        let answer = |input: &[u8]| self.answer(methods, input);
        case_with_pairs(self.spec(), self.input_type(), probes, inputs, answer)
    }
}

/// A case for the item `t`, whose `probes` give the pairs of numbers that `answer` does.
pub fn case_with_pairs(
    spec: String,
    input_type: &str,
    probes: &'static [&'static str],
    inputs: impl IntoIterator<Item = Vec<u8>>,
    answer: impl Fn(&[u8]) -> Vec<usize>,
) -> Case {
    let run = |input: Vec<u8>| Run {
        answer: Some(answer(&input)),
        input,
    };
    Case {
        runs: inputs.into_iter().map(run).collect(),
        own_probes: Some(probes),
        ..Case::with_model(search_for("", input_type), spec)
    }
}

fn search_for(regex: &str, input_type: &str) -> Model {
    Model::new(&format!(
        "pub fn t({input_type}) -> impl Iterator<Item = Range<usize>> = find_iter({regex:?});"
    ))
}

/// Words of `regex`, whole and damaged, alone and among others.
pub fn inputs_for(regex: &str, input_type: &str, rng: &mut Rng) -> Vec<Vec<u8>> {
    let model = search_for(regex, input_type);
    let mut source = Inputs::new(&model, rng);
    let mut inputs = source.transitions(60);
    inputs.extend((0..40).map(|turn| source.word(2 + turn / 3)));
    inputs.extend((0..20).map(|_| source.text(6)));
    inputs.extend([source.word(70), source.text(60), source.haystack(200)]);
    inputs.push(Vec::new());
    inputs.retain(|input| model.can_judge(input));
    inputs.sort();
    inputs.dedup();
    inputs
}
