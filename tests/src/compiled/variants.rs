//! The variants of a spec's code: each back end, with and without `safe`, and as a `const fn`.

use crate::random;
use dfagen_core::{Backend, Options, Spec};
use proc_macro2::{Delimiter, Spacing, TokenStream, TokenTree};
use std::fmt::Write;

/// One way to generate a spec's code.
#[derive(Clone, Copy)]
struct Variant {
    backend: Backend,
    is_safe: bool,
    is_const: bool,
}

impl Variant {
    /// All of them. The first is the plainest, with which the others are compared.
    fn all() -> Vec<Self> {
        let mut variants = Vec::new();
        for is_const in [false, true] {
            for backend in [Backend::Table, Backend::Match, Backend::Auto] {
                variants.extend([true, false].map(|is_safe| Self {
                    backend,
                    is_safe,
                    is_const,
                }));
            }
        }
        variants
    }

    fn label(self) -> String {
        let safe = if self.is_safe { ", safe" } else { "" };
        let constant = if self.is_const { ", const" } else { "" };
        format!("{:?}{safe}{constant}", self.backend)
    }
}

/// Where the code comes from. `output` checks that both give the same tokens.
#[derive(Clone, Copy)]
pub enum Face {
    /// Formatted text.
    Command,
    /// Tokens that are not formatted, which take a fraction of the time.
    Macro,
}

impl Face {
    /// The code of each variant that differs from those before it, after a description.
    pub fn variants(self, spec: &str) -> Vec<(String, String)> {
        self.chosen_variants(spec, |_| true)
    }

    /// The same in a thorough run. A quick run takes the safe table and the default, and at every
    /// other `turn` one more pair of a back end and `safe`, with and without `const`.
    pub fn variants_in_turn(self, spec: &str, turn: usize) -> Vec<(String, String)> {
        const ALWAYS: [(Backend, bool); 2] = [(Backend::Table, true), (Backend::Auto, false)];
        const IN_TURN: [(Backend, bool); 4] = [
            (Backend::Match, false),
            (Backend::Auto, true),
            (Backend::Table, false),
            (Backend::Match, true),
        ];
        if random::is_thorough() {
            return self.variants(spec);
        }
        let turn = turn + random::seed() as usize;
        let extra = (turn % 2 == 1).then_some(IN_TURN[turn / 2 % IN_TURN.len()]);
        self.chosen_variants(spec, |variant| {
            let pair = (variant.backend, variant.is_safe);
            (ALWAYS.contains(&pair) && !variant.is_const) || Some(pair) == extra
        })
    }

    /// The code for one back end, after a description.
    pub(super) fn variant(self, spec: &str, backend: Backend, is_safe: bool) -> (String, String) {
        let variant = Variant {
            backend,
            is_safe,
            is_const: false,
        };
        (variant.label(), self.generate(spec, variant))
    }

    fn chosen_variants(
        self,
        spec: &str,
        is_chosen: impl Fn(Variant) -> bool,
    ) -> Vec<(String, String)> {
        let can_be_const =
            spec.contains("pub fn ") && !spec.contains("Range<usize>") && !spec.contains(" as (");
        let mut distinct = Vec::<(String, String)>::new();
        for variant in Variant::all() {
            if !is_chosen(variant) || (variant.is_const && !can_be_const) {
                continue;
            }
            let code = self.generate(spec, variant);
            if distinct.iter().all(|(_, earlier)| *earlier != code) {
                distinct.push((variant.label(), code));
            }
        }
        distinct
    }

    fn generate(self, spec: &str, variant: Variant) -> String {
        let spec = if variant.is_const {
            &spec.replace("pub fn ", "pub const fn ")
        } else {
            spec
        };
        match self {
            Self::Command => {
                let options = Options::new()
                    .backend(variant.backend)
                    .safe(variant.is_safe);
                Spec::parse(spec)
                    .and_then(|spec| spec.generate(&options))
                    .unwrap_or_else(|error| panic!("{spec}\n{error}"))
            }
            Self::Macro => {
                let (before, item) = spec.split_at(spec.find("pub ").expect("the item is public"));
                let backend = format!("{:?}", variant.backend).to_lowercase();
                let safe = if variant.is_safe { "safe" } else { "" };
                let spec = format!("{before} #[dfa(backend = {backend:?}, {safe})] {item}");
                let folder = std::env::current_dir().unwrap();
                let mut code = String::new();
                write_lines(
                    dfagen_core::expand(spec.parse().unwrap(), &folder),
                    &mut code,
                );
                code + "\n"
            }
        }
    }
}

/// Writes tokens with a line break after each brace and semicolon. On one long line rustc would
/// be slow to find columns, and its messages would be of little use.
fn write_lines(tokens: TokenStream, code: &mut String) {
    for token in tokens {
        match token {
            TokenTree::Group(group) => {
                let (open, close) = match group.delimiter() {
                    Delimiter::Brace => ("{\n", "}\n"),
                    Delimiter::Bracket => ("[", "] "),
                    Delimiter::Parenthesis => ("(", ") "),
                    Delimiter::None => ("", ""),
                };
                code.push_str(open);
                write_lines(group.stream(), code);
                code.push_str(close);
            }
            TokenTree::Punct(punct) => {
                code.push(punct.as_char());
                if punct.as_char() == ';' {
                    code.push('\n');
                } else if punct.spacing() == Spacing::Alone {
                    code.push(' ');
                }
            }
            word => write!(code, "{word} ").unwrap(),
        }
    }
}
