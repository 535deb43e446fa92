//! The settings of one item, resolved.

use crate::options::Options;
use dfagen_backend::plan::{CodeForm, Target};
use dfagen_syntax::settings::{Backend, ErrorExtent, Settings};
use dfagen_theory::Limits;

/// How many modes a lexer's stack holds, unless `mode_depth` says otherwise.
const DEFAULT_MODE_DEPTH: usize = 64;

/// What holds for one item, once the caller's overrides and the defaults are applied.
#[derive(Clone, Copy)]
#[expect(
    clippy::struct_excessive_bools,
    reason = "each is an option of its own"
)]
pub struct Config {
    pub limits: Limits,
    pub(super) form: CodeForm,
    pub(super) safe: bool,
    pub(super) mode_depth: usize,
    pub(super) has_reader: bool,
    pub(super) is_minimal: bool,
    pub(super) has_kind_traits: bool,
    pub(super) has_alloc: bool,
    pub(super) errors: ErrorExtent,
}

impl Config {
    /// `own` are the settings of the item's `#[dfa(…)]`, which `options` override.
    pub fn new(options: &Options, own: Settings) -> Self {
        let overrides = options.settings;
        let form = match overrides.backend.or(own.backend) {
            Some(Backend::Table) => CodeForm::Table,
            Some(Backend::Match) => CodeForm::Jumps,
            _ => CodeForm::Auto,
        };
        let max_states = overrides.max_states.or(own.max_states);
        Self {
            limits: max_states.map_or_else(Limits::default, Limits::with_max_states),
            form,
            safe: overrides.safe || own.safe,
            mode_depth: own.mode_depth.unwrap_or(DEFAULT_MODE_DEPTH),
            has_reader: own.read,
            is_minimal: own.minimal,
            has_kind_traits: own.kind_traits,
            has_alloc: !own.no_alloc,
            errors: own.errors,
        }
    }

    /// What the planner aims at, for an item that is no `const fn`.
    pub(super) fn target(self) -> Target {
        Target {
            form: self.form,
            safe: self.safe,
            is_const: false,
        }
    }
}
