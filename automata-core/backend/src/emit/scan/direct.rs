//! A scan by direct jumps.

use crate::emit::array::Array;
use crate::emit::jumps::{ByteClasses, Exits, RoutineEmitter};
use crate::emit::literal::{label, name, number};
use crate::emit::loops::{continues, skip_name};
use crate::emit::runtime::embed;
use crate::emit::{Emitter, hash};
use crate::plan::Target;
use crate::plan::scan::direct::Direct;
use crate::plan::scan::keywords::Keywords;
use crate::plan::scan::shortcuts::Shortcuts;
use crate::plan::scan::{Outcome, Scan};
use dfagen_theory::StateId;
use dfagen_theory::id::Id;
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};

struct Stops<'a> {
    plan: &'a Scan,
    direct: &'a Direct,
    names: &'a [TokenStream],
}

impl Stops<'_> {
    fn spell(&self, outcome: Outcome) -> TokenStream {
        self.names
            .get(outcome.index())
            .cloned()
            .unwrap_or_else(|| number(outcome.0).into_token_stream())
    }

    /// The index of the keywords that a match in `state` may be one of.
    fn keywords(&self, state: StateId) -> Option<usize> {
        self.direct
            .keywords
            .iter()
            .position(|family| self.direct.machine.tags[state] == Some(family.host))
    }

    fn found(&self, state: StateId) -> Option<TokenStream> {
        let outcome = self
            .plan
            .outcomes
            .get(self.direct.machine.tags[state]?.index());
        Some(
            match (
                self.keywords(state).map(keyword_name),
                outcome.map(|&outcome| self.spell(outcome)),
            ) {
                (Some(keyword), _) => {
                    quote!(Match { end: pos, outcome: #keyword(input, start, pos) })
                }
                (None, Some(outcome)) => quote!(Match { end: pos, outcome: #outcome }),
                (None, None) => quote!(Match {
                    end: pos,
                    outcome: RETRY
                }),
            },
        )
    }
}

impl Exits for Stops<'_> {
    fn at_end(&self, state: StateId) -> TokenStream {
        self.in_leaf(state)
    }

    fn on_mismatch(&self, state: StateId) -> TokenStream {
        self.in_leaf(state)
    }

    fn in_leaf(&self, state: StateId) -> TokenStream {
        match (self.keywords(state).map(word_label), self.found(state)) {
            (Some(label), _) => quote!(break #label),
            (None, Some(found)) => quote!(return #found),
            (None, None) => quote!(break 'stuck),
        }
    }

    fn shortcut(&self, state: StateId) -> TokenStream {
        let Some(Shortcuts { blank, .. }) =
            self.direct.shortcuts.iter().find(|own| own.entry == state)
        else {
            return TokenStream::new();
        };
        let singles = name(&singles_name(state));
        // Most blanks are one byte long, and a predicted branch is faster than a vector.
        let blank = blank.map(|(run, tag)| {
            let (continues, skip, outcome) = (
                continues(run),
                skip_name(run),
                self.spell(self.plan.outcomes[tag]),
            );
            quote! {
                if #continues {
                    pos += 1;
                    if pos < input.len() && #continues { pos = #skip(input, pos + 1); }
                    return Match { end: pos, outcome: #outcome };
                }
            }
        });
        quote! {
            let outcome = #singles[input[pos] as usize] as Outcome;
            if outcome < NONE { return Match { end: pos + 1, outcome }; }
            #blank
        }
    }

    fn leave(&self, from: StateId, to: StateId) -> TokenStream {
        let found = self
            .found(from)
            .filter(|_| self.direct.machine.tags[to].is_none());
        let (save, is_trap) = (
            found.map(|found| quote!(last = #found;)),
            &self.direct.is_trap,
        );
        let give_up = (is_trap[to] && !is_trap[from]).then(give_up);
        quote!(#give_up #save)
    }

    fn describe(&self, _: StateId) -> Option<String> {
        None
    }
}

pub(super) fn give_up() -> TokenStream {
    quote!(if is_wary {
        return Match {
            end: start,
            outcome: RETRY,
        };
    })
}

fn singles_name(entry: StateId) -> String {
    format!("SINGLES_{}", entry.0)
}

/// For each byte, the outcome of the token that it is alone.
fn singles(plan: &Scan, Shortcuts { entry, singles, .. }: &Shortcuts) -> Array {
    let outcome = |byte| {
        singles
            .iter()
            .find(|single| single.0.contains(byte))
            .map(|single| plan.outcomes[single.1])
    };
    Array::new(
        &singles_name(*entry),
        (0..=u8::MAX).map(|byte| outcome(byte).unwrap_or(plan.none).0.into()),
    )
}

fn keyword_name(index: usize) -> Ident {
    name(&format!("keyword_{index}"))
}

fn word_label(index: usize) -> TokenStream {
    label(&format!("word_{index}"))
}

impl Emitter {
    pub(super) fn direct_scan(
        self,
        plan: &Scan,
        target: Target,
        rewinds: bool,
        names: &[TokenStream],
    ) -> Option<TokenStream> {
        let direct = plan.direct.as_ref()?;
        let Direct {
            jumps,
            routine,
            cases,
            keywords,
            ..
        } = direct;
        let classes = ByteClasses::new(jumps);
        let mut items: TokenStream = classes
            .declare(jumps)
            .map(|array| quote!(#array))
            .unwrap_or_default();
        items.extend(
            direct
                .shortcuts
                .iter()
                .map(|shortcuts| singles(plan, shortcuts).into_token_stream()),
        );
        let mut entry = quote!(entry);
        if routine.entries.len() > 1 && routine.entries.len() < cases.len() {
            let cases = Array::new("CASES", cases.iter().map(|&case| case as u64));
            entry = cases.get(&entry);
            items.extend(quote!(#cases));
        }
        let exits = &Stops {
            plan,
            direct,
            names,
        };
        let mut body = RoutineEmitter {
            emitter: self,
            jumps,
            classes: &classes,
            routine,
            exits,
            entry,
        }
        .body();
        for (index, family) in keywords.iter().enumerate() {
            let (label, keyword) = (word_label(index), keyword_name(index));
            body = quote!(#label: { #body } return Match { end: pos, outcome: #keyword(input, start, pos) };);
            items.extend(self.keyword(plan, family, &keyword));
        }
        items.extend((!keywords.is_empty()).then(|| embed!(self, "scan/word")));
        items.extend(rewinds.then(|| embed!(self, "scan/rewind")));
        let give_up = routine
            .entries
            .iter()
            .any(|&entry| direct.is_trap[entry])
            .then(give_up);
        let stuck = if rewinds {
            quote!(rewind(input, pos, last))
        } else {
            quote!(last)
        };
        let constness = target.is_const.then(|| quote!(const));
        Some(quote! {
            #[cfg_attr(not(debug_assertions), inline(always))]
            #constness fn scan(input: &[u8], start: usize, entry: usize, is_wary: bool) -> Match {
                #give_up
                let (mut pos, mut last) = (start, Match { end: start, outcome: NONE });
                'stuck: { #body }
                #stuck
            }
            #items
        })
    }

    fn keyword(self, plan: &Scan, family: &Keywords, name: &Ident) -> TokenStream {
        let retry = u64::from(plan.none.0) + 1;
        let lookup = hash::lookup(
            &family.hash,
            &|outcome| outcome.map_or(retry, |outcome| outcome.0.into()),
            0,
        );
        let (fold, host) = (family.ignores_case, number(plan.outcomes[family.host].0));
        // The length tells a longer word from a key of one number.
        let narrow = (!family.hash.is_double()).then(|| quote!(let words = [words[0], 0];));
        let comment = self.comment("The outcome for a word: that of a keyword, if it is one.");
        quote! {
            #comment
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn #name(input: &[u8], start: usize, end: usize) -> Outcome {
                let (words, length) = (word(input, start, end, #fold), end - start);
                #narrow
                #lookup
                ::core::hint::select_unpredictable(is_found, value as Outcome, #host)
            }
        }
    }
}
