//! The module of a lexer.
//!
//! It exports what private modules hold: `kind` and `state`, which see the user's names, and
//! `engine`, which does not. Hooks are called from methods that stand beside the module, where the
//! user wrote them.

mod kinds;

use super::attributes::{allow_lints, attributes, is_for_module, on_everything};
use super::literal::{name, number};
use super::loops::uses_vectors;
use super::runtime::embed;
use super::scan::{by_state, columns};
use super::{Emitter, module};
use crate::plan::Target;
use crate::plan::lexer::{Driver, LexerPlan};
use crate::plan::scan::Looks;
use dfagen_syntax::settings::Settings;
use dfagen_syntax::spec::ast::Item;
use dfagen_syntax::spec::lexer::{Action, KindId, Lexer};
use dfagen_theory::id::{Id, Numbering};
use dfagen_theory::{Domain, RuleId};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

fn hook_name(rule: RuleId) -> Ident {
    name(&format!("dfa_hook_{}", rule.index()))
}

impl Emitter {
    pub fn lexer(
        self,
        item: &Item,
        lexer: &Lexer,
        plan: &LexerPlan,
        settings: Settings,
        target: Target,
    ) -> TokenStream {
        let Item {
            visibility, name, ..
        } = item;
        let doc = quote!(#[doc = " A lexer. `lex` gives the tokens of a source."]);
        let own = attributes(
            item.attributes
                .iter()
                .filter(|attribute| is_for_module(attribute)),
            &[("doc", doc)],
        );
        let (comment, allow, declarations) = (
            self.comment(&plan.summary),
            allow_lints(),
            kinds::declarations(item, lexer),
        );
        let mut engine = quote!(
            use super::{kind::Kind, state::DfaState as UserState};
        );
        engine.extend([
            kinds::workings(lexer),
            self.front(item.domain, plan, settings),
            tables(lexer, plan, settings),
        ]);
        engine.extend([
            self.scan(&plan.scan, target, true, &kinds::outcomes(lexer)),
            self.loops(&plan.loops),
        ]);
        engine.extend((plan.bulk == Driver::Lanes).then(|| columns(&plan.scan)));
        engine.extend(
            (uses_vectors(&plan.loops) || plan.bulk == Driver::Lanes)
                .then(|| self.vector(!target.safe)),
        );
        let (engine, state) = (module("engine", &engine), kinds::state(lexer));
        let guide = self.comment(
            "The API comes first. Then come `Cursor`, which drives it, and `scan`, which holds the automaton.",
        );
        let reader = settings.read.then(|| quote!(Reader, lex_reader,));
        let hooks = lexer.has_hooks().then(|| {
            let methods = lexer.rules.entries().filter_map(|(id, rule)| {
                let (Action::With(function), method) = (rule.action.as_ref()?, hook_name(id))
                else {
                    return None;
                };
                Some(quote! {
                    #[inline]
                    fn #method(&mut self) {
                        let dfa_hook: fn(&mut #name::Hook<'_>) = #function;
                        dfa_hook(self);
                    }
                })
            });
            let shared = on_everything(&item.attributes);
            quote!(#shared #[allow(dead_code, deprecated)] impl #name::Hook<'_> { #(#methods)* })
        });
        quote! {
            #comment
            #own
            #allow
            #[allow(private_interfaces, unnameable_types)]
            #visibility mod #name {
                pub use self::engine::{
                    Cause, Checkpoint, Chunked, Hook, LexError, Lexer, Locator, Mode, Position, Spanned, Token, #reader
                    lex, lex_into, lex_with,
                };
                pub use self::kind::Kind;

                mod kind {
                    use super::super::*;
                    #declarations
                }

                mod state { #state }

                #guide
                #engine
            }
            #hooks
        }
    }

    /// The parts that are the same for many lexers.
    fn front(self, domain: Domain, plan: &LexerPlan, settings: Settings) -> TokenStream {
        let [ahead, bulk] = [plan.ahead, plan.bulk].map(|driver| {
            name(if driver == Driver::Lanes {
                "Lanes"
            } else {
                "Direct"
            })
        });
        let mut items = quote!(type Ahead = #ahead; type Bulk = #bulk;);
        items.extend([
            embed!(self, "lexer/token"),
            embed!(self, "lexer/iterator"),
            embed!(self, "lexer/spanned"),
            embed!(self, "lexer/chunked"),
            embed!(self, "lexer/hook"),
            embed!(self, "lexer/modes"),
            embed!(self, "lexer/cursor"),
        ]);
        items.extend((plan.ahead == Driver::Direct).then(|| embed!(self, "lexer/direct")));
        if plan.bulk == Driver::Lanes {
            items.extend([
                embed!(self, "lexer/lanes"),
                embed!(self, "lexer/window"),
                embed!(self, "lexer/marks"),
            ]);
        }
        if settings.read {
            let buffer = if domain == Domain::Text {
                embed!(self, "lexer/buffer_text")
            } else {
                embed!(self, "lexer/buffer_bytes")
            };
            items.extend([
                quote!(
                    #[allow(unused_extern_crates)]
                    extern crate std;
                ),
                embed!(self, "lexer/reader"),
                buffer,
            ]);
        }
        items.extend(
            if domain != Domain::Text && matches!(plan.scan.looks, Looks::Unicode(_)) {
                embed!(self, "lexer/whole_characters")
            } else {
                quote!(
                    #[inline]
                    const fn whole_characters(chunk: &Source) -> &Source {
                        chunk
                    }
                )
            },
        );
        items
    }
}

fn tables(lexer: &Lexer, plan: &LexerPlan, settings: Settings) -> TokenStream {
    let kind = |id: KindId| {
        let name = &lexer.kinds[id].name;
        quote!(Kind::#name)
    };
    let call = |variant: &str, argument: &TokenStream| {
        let variant = name(variant);
        quote!(#variant(#argument))
    };
    let actions = plan.actions.iter().map(|&id| {
        let (rule, hook) = (&lexer.rules[id], hook_name(id));
        let to = |mode| {
            let variant = &lexer.modes[mode].variant;
            quote!(Mode::#variant)
        };
        let action = match rule.action {
            Some(Action::Push(mode)) => call("Push", &to(mode)),
            Some(Action::Goto(mode)) => call("Goto", &to(mode)),
            Some(Action::With(_)) => call("With", &quote!(|hook| hook.#hook())),
            Some(Action::Pop) | None => quote!(Pop),
        };
        let kind = rule
            .kind
            .map(kind)
            .map_or(quote!(None), |kind| quote!(Some(#kind)));
        quote!((#kind, Action::#action))
    });
    let mut lists: Numbering<usize, &[KindId]> = Numbering::new();
    lists.id(&[]);
    let indices: Vec<_> = plan
        .expected
        .iter()
        .map(|kinds| lists.id(kinds) as u64)
        .collect();
    let indices = by_state("LIST_OF", &plan.scan, 0, &|state| indices[state.index()]);
    let (index, list_count) = (
        indices.get(&quote!(state as usize)),
        number(lists.values.len()),
    );
    let lists = lists.values.iter().map(|kinds| {
        let kinds = kinds.iter().copied().map(kind);
        quote!(&[#(#kinds),*])
    });
    let (skip, depth, count) = (
        number(lexer.kinds.len()),
        number(lexer.stack_depth(settings)),
        number(plan.actions.len()),
    );
    quote! {
        const SKIP: Outcome = #skip;
        const MODE_DEPTH: usize = #depth;
        const ACTIONS: [(Option<Kind>, Action); #count] = [#(#actions),*];
        #[inline]
        fn expected_in(state: State) -> &'static [Kind] {
            #indices
            static LISTS: [&[Kind]; #list_count] = [#(#lists),*];
            LISTS[#index as usize]
        }
    }
}
