//! The variants of a spec's code: each back end, with and without `safe`, and as a `const fn`.

use crate::random;
use dfagen_core::{Backend, Options, Spec};

/// A back end, and whether the code is `safe`.
type Variant = (Backend, bool);

/// Where the code comes from. `output` checks that both give the same tokens.
#[derive(Clone, Copy)]
pub enum Face {
    /// Formatted text.
    Command,
    /// Tokens on one line, which take a fraction of the time.
    Macro,
}

impl Face {
    /// The distinct variants, each with a description.
    pub fn variants(self, spec: &str) -> Vec<(String, String)> {
        self.chosen_variants(spec, &|_, _| true)
    }

    /// In a quick run, the plainest variant and the default. At every other `turn` one of the rest
    /// joins them.
    pub fn variants_in_turn(self, spec: &str, turn: usize) -> Vec<(String, String)> {
        let others = [
            (Backend::Match, false),
            (Backend::Auto, true),
            (Backend::Table, false),
            (Backend::Match, true),
        ];
        let turn = turn + random::seed() as usize;
        let other = (turn % 2 == 1).then_some(others[turn / 2 % others.len()]);
        self.chosen_variants(spec, &|variant, is_const| {
            let is_always_run =
                !is_const && [(Backend::Table, true), (Backend::Auto, false)].contains(&variant);
            random::is_thorough() || is_always_run || Some(variant) == other
        })
    }

    fn chosen_variants(
        self,
        spec: &str,
        is_chosen: &dyn Fn(Variant, bool) -> bool,
    ) -> Vec<(String, String)> {
        let can_be_const = spec.contains("pub fn ") && !spec.contains("Range<usize>");
        let constant = can_be_const.then(|| (", const", spec.replace("pub fn ", "pub const fn ")));
        let mut variants = Vec::<(String, String)>::new();
        for (constness, text) in [("", spec.to_string())].into_iter().chain(constant) {
            for backend in [Backend::Table, Backend::Match, Backend::Auto] {
                for safe in [true, false]
                    .into_iter()
                    .filter(|&safe| is_chosen((backend, safe), !constness.is_empty()))
                {
                    let code = self.generate(&text, (backend, safe));
                    if variants.iter().all(|variant| variant.1 != code) {
                        variants.push((
                            format!("{backend:?}{}{constness}", if safe { ", safe" } else { "" }),
                            code,
                        ));
                    }
                }
            }
        }
        variants
    }

    fn generate(self, spec: &str, (backend, safe): Variant) -> String {
        match self {
            Self::Command => Spec::parse(spec)
                .and_then(|spec| spec.generate(&Options::new().backend(backend).safe(safe)))
                .unwrap_or_else(|error| panic!("{spec}\n{error}")),
            Self::Macro => {
                let (before, item) = spec.split_at(spec.find("pub ").expect("the item is public"));
                let (backend, safe) = (
                    format!("{backend:?}").to_lowercase(),
                    if safe { "safe" } else { "" },
                );
                let spec = format!("{before} #[dfa(backend = {backend:?}, {safe})] {item}");
                dfagen_core::expand(spec.parse().unwrap(), &std::env::current_dir().unwrap())
                    .to_string()
                    + "\n"
            }
        }
    }
}
