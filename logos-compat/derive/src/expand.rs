//! The derived code: a matcher from dfagen's back end, and an impl of `Logos` that drives it.

use crate::automaton::Automaton;
use crate::definition::{Callback, Definition, Generics, Rule};
use dfagen_backend::output::{Audience, Output, Placement};
use dfagen_backend::plan::{CodeForm, ItemPlan, Target};
use dfagen_backend::signature::{InputType, MatcherSignature, Shape, Signature};
use dfagen_theory::id::Id;
use dfagen_theory::{Domain, TokenKind};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};

const IS_SAFE: bool = cfg!(feature = "forbid_unsafe");

/// Lanes need the heap here, since a lexer has to be cheap to clone and to morph.
const FORM: CodeForm = if cfg!(feature = "std") {
    CodeForm::Auto
} else {
    CodeForm::Jumps
};

pub(crate) fn expand(definition: &Definition, automaton: &Automaton) -> TokenStream {
    let path = definition.options.crate_path.clone();
    let expander = Expander {
        definition,
        automaton,
        library: path.unwrap_or_else(|| quote!(::logos)),
        lexer: Ident::new("lexer", Span::mixed_site()),
    };
    let module = expander.matcher_module();
    let matcher_impl = expander.matcher_impl();
    let logos_impl = expander.logos_impl();
    quote! {
        #[allow(deprecated, unused_braces, unused_variables)]
        #[allow(unreachable_code, unreachable_patterns)]
        #[allow(clippy::all, clippy::pedantic, clippy::nursery)]
        const _: () = {
            #module
            #matcher_impl
            #logos_impl
        };
    }
}

struct Expander<'a> {
    definition: &'a Definition,
    automaton: &'a Automaton<'a>,
    library: TokenStream,
    /// The parameter of `lex`, which callbacks cannot see by this name.
    lexer: Ident,
}

impl Expander<'_> {
    fn is_text(&self) -> bool {
        self.definition.options.domain() == Domain::Text
    }

    fn source_type(&self) -> TokenStream {
        if self.is_text() {
            quote!(::core::primitive::str)
        } else {
            quote!([::core::primitive::u8])
        }
    }

    fn matcher_module(&self) -> TokenStream {
        let target = Target {
            form: FORM,
            safe: IS_SAFE,
            is_const: false,
        };
        let plan = ItemPlan::matcher(&self.automaton.lexer, target);
        if cfg!(feature = "debug") {
            eprintln!("{}: {}", self.definition.name, plan.choices.summary());
        }
        let kinds = self.automaton.lexer.kinds;
        let signature = Signature {
            attributes: Vec::new(),
            visibility: TokenStream::new(),
            name: Ident::new("dfa_lexer", Span::call_site()),
            input: if self.is_text() {
                InputType::Text
            } else {
                InputType::Bytes
            },
            shape: Shape::Matcher(MatcherSignature { kinds }),
        };
        let mut output = Output::new(Audience::Compiler, Placement::Anywhere);
        output.add(&signature, &plan);
        // The compiler's own lexer is many times faster than any that a debug build runs.
        output.into_tokens(|text| {
            let tokens = text.parse::<proc_macro::TokenStream>();
            tokens.expect("the generator writes whole tokens").into()
        })
    }

    /// Each method calls that of its name which the matcher has itself.
    fn matcher_impl(&self) -> TokenStream {
        let (library, source) = (&self.library, self.source_type());
        let offset = quote!(::core::primitive::usize);
        let found = quote!(::core::option::Option<(dfa_lexer::Kind, #offset)>);
        let complete_error = self.is_text().then(|| {
            quote! {
                #[inline]
                fn complete_error(&mut self, dfa_source: &#source, dfa_start: #offset) {
                    self.complete_error(dfa_source, dfa_start);
                }
            }
        });
        // SAFETY: a matcher of text has no rule that splits a character, and ends each error after
        // a whole one.
        let promise = (!IS_SAFE).then(|| quote!(unsafe));
        quote! {
            #promise impl #library::internal::KeepsToBoundaries<#source> for dfa_lexer::Matcher {}
            impl #library::internal::Matcher<#source> for dfa_lexer::Matcher {
                type Kind = dfa_lexer::Kind;
                #[inline]
                fn for_length(dfa_length: #offset) -> Self { Self::for_length(dfa_length) }
                #[inline]
                fn taking_over(dfa_offset: #offset) -> Self { Self::taking_over(dfa_offset) }
                #[inline]
                fn forked(&self) -> Self { self.forked() }
                #[inline]
                fn match_end(&self) -> #offset { self.match_end() }
                #[inline]
                fn lengthen_to(&mut self, dfa_end: #offset) { self.lengthen_to(dfa_end); }
                #[cfg_attr(not(debug_assertions), inline(always))]
                fn next_match(
                    &mut self,
                    dfa_source: &#source,
                    dfa_is_partial: ::core::primitive::bool,
                ) -> #found {
                    self.next_match(dfa_source, dfa_is_partial)
                }
                #complete_error
            }
        }
    }

    fn logos_impl(&self) -> TokenStream {
        let Self { library, lexer, .. } = self;
        let Definition { name, options, .. } = self.definition;
        let Generics {
            parameters,
            source,
            arguments,
            bounds,
        } = &self.definition.generics;
        let or_unit = |given: &Option<TokenStream>| given.clone().unwrap_or_else(|| quote!(()));
        let (extras, error) = (or_unit(&options.extras), or_unit(&options.error));
        let source_type = self.source_type();
        let parameter = quote!(#lexer: &mut #library::Lexer<#source, Self>);
        let item = quote!(::core::option::Option<::core::result::Result<Self, #error>>);
        let (lex, lex_from) = (self.body_of_lex(), self.body_of_lex_from());
        quote! {
            #[automatically_derived]
            impl<#parameters> #library::Logos<#source> for #name<#arguments> where #bounds {
                type Extras = #extras;
                type Source = #source_type;
                type Error = #error;
                type Matcher = dfa_lexer::Matcher;

                #[cfg_attr(not(debug_assertions), inline(always))]
                fn lex(#parameter) -> #item { #lex }

                #[inline(never)]
                fn lex_from(#parameter, mut dfa_kind: dfa_lexer::Kind) -> #item { #lex_from }
            }
        }
    }

    /// This is inlined wherever a token is asked for, so it holds none of the user's code. It makes
    /// each token that needs no callback, since one that comes from a call is slow to read back.
    fn body_of_lex(&self) -> TokenStream {
        let Self { library, lexer, .. } = self;
        let plain_kinds = self.automaton.plain_variants.len();
        let plain = self.plain_token().map(|token| {
            quote! {
                if (dfa_kind as ::core::primitive::usize) < #plain_kinds {
                    return ::core::option::Option::Some(::core::result::Result::Ok(#token));
                }
            }
        });
        let mut with_text = TokenStream::new();
        for &(kind, rule) in &self.automaton.working_rules {
            if rule.callback.is_none() {
                let (pattern, token) = (kind_pattern(kind), self.token_with_text(rule));
                with_text.extend(quote! {
                    #pattern => ::core::option::Option::Some(::core::result::Result::Ok(#token)),
                });
            }
        }
        quote! {
            let dfa_kind = #library::internal::next_match(#lexer)?;
            #plain
            match dfa_kind {
                #with_text
                _ => #library::Logos::lex_from(#lexer, dfa_kind),
            }
        }
    }

    fn body_of_lex_from(&self) -> TokenStream {
        let Self { library, lexer, .. } = self;
        let verdict = quote!(#library::internal::Verdict);
        let mut arms = TokenStream::new();
        for &(kind, rule) in &self.automaton.working_rules {
            let (pattern, verdict) = (kind_pattern(kind), self.verdict_of(rule));
            arms.extend(quote!(#pattern => #verdict,));
        }
        let plain = self.plain_token();
        let plain = plain.map(|token| quote!(_ => #verdict::Token(#token),));
        let error_callback = self.definition.options.error_callback.as_ref();
        let rejection = error_callback.map(|callback| {
            let error = self.call(callback);
            quote_spanned!(callback.place=> ::core::convert::Into::into(#error))
        });
        let rejection = rejection.unwrap_or_else(|| quote!(::core::default::Default::default()));
        quote! {
            loop {
                let dfa_verdict: #verdict<Self> = match dfa_kind {
                    #arms
                    dfa_lexer::Kind::Error => {
                        #library::internal::complete_error(#lexer);
                        #verdict::Rejected
                    }
                    #plain
                };
                return ::core::option::Option::Some(match dfa_verdict {
                    #verdict::Token(dfa_token) => ::core::result::Result::Ok(dfa_token),
                    #verdict::Error(dfa_error) => ::core::result::Result::Err(dfa_error),
                    #verdict::Rejected => ::core::result::Result::Err(#rejection),
                    #verdict::Skip => {
                        dfa_kind = #library::internal::next_match(#lexer)?;
                        continue;
                    }
                });
            }
        }
    }

    /// An expression for the token of `dfa_kind`, a plain kind, if the enum has any of those.
    /// It reads a table, since a jump on the kind would be hard to predict.
    fn plain_token(&self) -> Option<TokenStream> {
        let variants = &self.automaton.plain_variants;
        let (last, others) = variants.split_last()?;
        if IS_SAFE {
            let patterns = (0..others.len()).map(|index| kind_pattern(TokenKind::new(index)));
            return Some(
                quote!(match dfa_kind { #(#patterns => Self::#others,)* _ => Self::#last }),
            );
        }
        // SAFETY: this copies a constant, which is all that the use of one does. It is a variant
        // without a field, so the copy owns nothing that the table does.
        Some(quote! {{
            let dfa_tokens: &[Self] = const { &[#(Self::#variants),*] };
            let dfa_token = &dfa_tokens[dfa_kind as ::core::primitive::usize];
            unsafe { ::core::ptr::read(dfa_token) }
        }})
    }

    /// An expression for the token of a `rule` whose variant holds the text.
    fn token_with_text(&self, rule: &Rule) -> TokenStream {
        let name = rule.variant.as_ref().map(|variant| &variant.name);
        let lexer = placed(self.lexer.to_token_stream(), rule.text.place);
        let text = quote_spanned!(rule.text.place=> #lexer.slice());
        quote!(Self::#name(#text))
    }

    /// An expression for what becomes of a match of `rule`.
    fn verdict_of(&self, rule: &Rule) -> TokenStream {
        let name = rule.variant.as_ref().map(|variant| &variant.name);
        let Some(callback) = &rule.callback else {
            let (library, token) = (&self.library, self.token_with_text(rule));
            return quote!(#library::internal::Verdict::Token(#token));
        };
        let (library, result) = (&self.library, self.call(callback));
        match &rule.variant {
            Some(variant) if variant.has_field => {
                quote!(#library::internal::fill_field(Self::#name, #result))
            }
            Some(_) => {
                quote!(#library::internal::ForUnit::<Self>::verdict(#result, || Self::#name))
            }
            None => quote!(#library::internal::ForSkip::<Self>::verdict(#result)),
        }
    }

    /// A call of `callback`. The compiler shows an error in its type on the callback.
    fn call(&self, callback: &Callback) -> TokenStream {
        let Callback { tokens, place, .. } = callback;
        let (library, lexer) = (&self.library, placed(self.lexer.to_token_stream(), *place));
        if callback.is_closure {
            let function = placed(quote!(#library::internal::call_closure), *place);
            quote_spanned!(*place=> #function(#lexer, #tokens))
        } else {
            quote_spanned!(*place=> #tokens(#lexer))
        }
    }
}

/// `tokens` with the same meaning, which errors show at `place`.
fn placed(tokens: TokenStream, place: Span) -> TokenStream {
    let mut moved = TokenStream::new();
    for mut tree in tokens {
        tree.set_span(tree.span().located_at(place));
        moved.extend([tree]);
    }
    moved
}

fn kind_pattern(kind: TokenKind) -> TokenStream {
    let name = Ident::new(&MatcherSignature::kind_name(kind), Span::call_site());
    quote!(dfa_lexer::Kind::#name)
}
