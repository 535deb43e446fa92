//! The loops around a logos lexer.
//!
//! Each macro that takes a module and a label is for `each_variant!`: the module holds one variant
//! of a twin.

use logos::{Lexer, Logos};

/// Makes the lexer go on after the first character of its error, and returns that place. The
/// error token of logos covers all that it read, and that of dfagen only one character.
#[inline]
pub fn shorten_error<'s, K>(lexer: &mut Lexer<'s, K>, text: &'s str) -> usize
where
    K: Logos<'s, Extras: Copy>,
    str: AsRef<K::Source>,
{
    let end = after_character(text, lexer.span().start);
    *lexer = Lexer::with_extras(text.as_ref(), lexer.extras);
    lexer.bump(end);
    end
}

#[cold]
fn after_character(text: &str, start: usize) -> usize {
    start + text[start..].chars().next().map_or(0, char::len_utf8)
}

/// Defines `$next`, which gives the next `Token` of a lexer for the enum `$kind`.
macro_rules! define_next {
    ($next:ident, $kind:ty) => {
        #[inline(always)]
        fn $next<'s>(lexer: &mut logos::Lexer<'s, $kind>, text: &'s str) -> Option<crate::Token> {
            let result = lexer.next()?;
            let std::ops::Range { start, mut end } = lexer.span();
            if result.is_err() {
                end = crate::drive::shorten_error(lexer, text);
            }
            let kind = result.unwrap_or(<$kind>::Error) as u8;
            Some(crate::Token { start, end, kind })
        }
    };
}

/// The `Logos` around a function that visits each token of a text.
macro_rules! around {
    ($each:ident, $label:literal) => {
        crate::Logos {
            label: $label,
            fill: |text, tokens| $each(text, |token| tokens.push(token)),
            digest: |text| {
                let mut digest = 0;
                $each(text, |token| digest = token.add_to(digest));
                digest
            },
        }
    };
}

/// The `Logos` of a lexer without modes.
macro_rules! one_mode {
    ($module:ident, $label:literal) => {{
        define_next!(next, $module::Kind);

        #[inline(always)]
        fn each(text: &str, mut visit: impl FnMut(crate::Token)) {
            let mut lexer = logos::Lexer::new(text.as_ref());
            while let Some(token) = next(&mut lexer, text) {
                visit(token);
            }
        }

        around!(each, $label)
    }};
}

/// The `Logos` of the template lexer. Each mode has a loop of its own, so that nothing has to ask
/// for the mode before a token.
macro_rules! two_modes {
    ($module:ident, $label:literal) => {{
        use $module::{Main, Tag};
        define_next!(next_in_main, Main);
        define_next!(next_in_tag, Tag);
        const OPENERS: [u8; 2] = [Main::OpenValue as u8, Main::OpenStatement as u8];
        const CLOSERS: [u8; 2] = [Tag::CloseValue as u8, Tag::CloseStatement as u8];

        #[inline(always)]
        fn each(text: &str, mut visit: impl FnMut(crate::Token)) {
            let mut main = logos::Lexer::new(text.as_ref());
            while let Some(token) = next_in_main(&mut main, text) {
                visit(token);
                if token.kind != OPENERS[0] && token.kind != OPENERS[1] {
                    continue;
                }
                let mut tag = main.morph();
                while let Some(token) = next_in_tag(&mut tag, text) {
                    visit(token);
                    if token.kind == CLOSERS[0] || token.kind == CLOSERS[1] {
                        break;
                    }
                }
                main = tag.morph();
            }
        }

        around!(each, $label)
    }};
}

/// The `Variant` whose job is `$body`, given a text, a new lexer for it and its `next`.
macro_rules! job {
    ($module:ident, $label:literal, |$text:ident, $lexer:pat_param, $next:ident| $body:expr) => {{
        define_next!($next, $module::Kind);
        crate::Variant {
            label: $label,
            run: |$text| {
                let $lexer = logos::Lexer::<$module::Kind>::new($text.as_ref());
                $body
            },
        }
    }};
}

/// The `Variant` that looks at each token with a clone. logos has no `peek` of its own, and its
/// lexer is a few words to copy.
macro_rules! with_clones {
    ($module:ident, $label:literal) => {
        job!($module, $label, |text, lexer, next| {
            crate::digest_with_lookahead(
                lexer,
                |lexer| next(&mut lexer.clone(), text),
                |lexer| next(lexer, text),
            )
        })
    };
}

/// The `Variant` that looks at each token with `Peekable`, and so lexes it once.
macro_rules! with_peekable {
    ($module:ident, $label:literal) => {
        job!($module, $label, |text, mut lexer, next| {
            crate::digest_with_lookahead(
                std::iter::from_fn(move || next(&mut lexer, text)).peekable(),
                |tokens| tokens.peek().copied(),
                Iterator::next,
            )
        })
    };
}

/// The `Variant` that hands a lexer's values to the function `$job` of `values`.
macro_rules! on_values {
    ($module:ident, $label:literal, $job:ident, $($number:ident),+) => {
        crate::Variant {
            label: $label,
            run: |text| {
                use $module::Kind;
                let mut lexer = logos::Lexer::<Kind>::new(text.as_ref());
                let items = std::iter::from_fn(|| {
                    let result = lexer.next()?;
                    let std::ops::Range { start, end } = lexer.span();
                    Some(match result {
                        Ok(value) => Ok((start, value, end)),
                        Err(()) => Err(crate::drive::shorten_error(&mut lexer, text)),
                    })
                });
                crate::values::$job(items, crate::contents!(Kind, $($number),+))
            },
        }
    };
}

/// The `Variant` of a lexer whose callback keeps a count in the extras.
macro_rules! with_count {
    ($module:ident, $label:literal) => {
        job!($module, $label, |text, mut lexer, next| {
            let mut digest = 0;
            while let Some(token) = next(&mut lexer, text) {
                digest = token.add_to(digest);
            }
            let count = lexer.extras;
            crate::Counted { digest, count }
        })
    };
}

/// The `Variant` that runs the parser.
macro_rules! under_parser {
    ($module:ident, $label:literal) => {
        job!($module, $label, |text, mut lexer, next| {
            crate::parser::parse(text, std::iter::from_fn(move || next(&mut lexer, text)))
        })
    };
}
