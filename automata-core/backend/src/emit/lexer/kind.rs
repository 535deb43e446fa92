//! The methods and traits of `Kind`.

use crate::emit::code::array;
use crate::signature::LexerSignature;

pub(super) fn methods(lexer: &LexerSignature) -> String {
    let mut names = Vec::new();
    let mut texts = Vec::new();
    for kind in lexer.kinds.ids() {
        names.push(format!("{:?}", lexer.kinds[kind].written));
        texts.push(format!(
            "{:?}",
            lexer.texts[kind].as_deref().unwrap_or_default()
        ));
    }
    names.push("\"Error\"".to_owned());
    texts.push("\"\"".to_owned());
    let count = names.len();
    let (names, texts) = (array(&names), array(&texts));
    format!(
        "impl Kind {{
            /// Its name, as the spec has it.
            #[inline]
            #[must_use]
            pub const fn name(self) -> &'static str {{
                static NAMES: [&str; {count}] = {names};
                NAMES[self as usize]
            }}

            /// Its text, if it is a `literal` with only one.
            #[inline]
            #[must_use]
            pub const fn text(self) -> Option<&'static str> {{
                static TEXTS: [&str; {count}] = {texts};
                if TEXTS[self as usize].is_empty() {{ None }} else {{ Some(TEXTS[self as usize]) }}
            }}
        }}"
    )
}

/// What `kind_traits` asks for. The user may have written any of these, so they are not there by
/// default.
pub(super) fn traits(kinds: &[String]) -> String {
    let mut all: Vec<String> = kinds.iter().map(|kind| format!("Kind::{kind}")).collect();
    all.push("Kind::Error".to_owned());
    let (count, all) = (all.len(), array(&all));
    format!(
        "static ALL_KINDS: [Kind; {count}] = {all};

        impl Kind {{
            /// Every kind, in the order of their numbers.
            pub const ALL: [Kind; {count}] = ALL_KINDS;
        }}

        impl ::core::fmt::Display for Kind {{
            #[inline]
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {{
                f.pad(self.name())
            }}
        }}

        impl From<Kind> for u16 {{
            #[inline]
            fn from(kind: Kind) -> u16 {{
                kind as u16
            }}
        }}

        impl ::core::convert::TryFrom<u16> for Kind {{
            /// The number, which is that of no kind.
            type Error = u16;

            #[inline]
            fn try_from(number: u16) -> Result<Kind, u16> {{
                ALL_KINDS.get(usize::from(number)).copied().ok_or(number)
            }}
        }}

        impl PartialEq<Kind> for Token {{
            #[inline]
            fn eq(&self, kind: &Kind) -> bool {{
                self.kind == *kind
            }}
        }}"
    )
}
