//! Probes for the values of tokens, which are all numbers.

#![allow(dead_code, unused_macros)]

use std::fmt::{self, Debug, Write};

/// The number in a `Value`, or 0 if it has none. It is read from the `Debug` form, as in `Int(7)`,
/// since each lexer has other variants.
pub fn number_in(value: &dyn Debug) -> usize {
    struct Reader {
        is_inside: bool,
        number: usize,
    }

    impl Write for Reader {
        fn write_str(&mut self, text: &str) -> fmt::Result {
            for c in text.chars() {
                self.is_inside |= c == '(';
                if let (true, Some(digit)) = (self.is_inside, c.to_digit(10)) {
                    self.number = 10 * self.number + digit as usize;
                }
            }
            Ok(())
        }
    }

    let mut reader = Reader {
        is_inside: false,
        number: 0,
    };
    write!(reader, "{value:?}").unwrap();
    reader.number
}

/// A function that turns what `values` or `spanned` gives into a `script::Item`.
macro_rules! to_item {
    ($($lexer:ident)::+) => {
        |item| {
            use $($lexer)::+::{Cause, LexError};
            use crate::script::Cause as Known;
            let error: LexError = match item {
                Ok((start, value, end)) => {
                    return (start, Ok(crate::values::number_in(&value)), end);
                }
                Err(error) => error,
            };
            #[allow(unreachable_patterns)]
            let cause = match error.cause {
                Cause::Unexpected | Cause::Unterminated | Cause::Malformed => Known::Unmatched,
                Cause::Rejected(_) => Known::Rejected,
                Cause::TooDeep => Known::TooDeep,
                Cause::NothingToPop => Known::NothingToPop,
                // Only a lexer with values has this one.
                _ => Known::Conversion,
            };
            (error.start, Err(cause), error.end)
        }
    };
}

/// Each token's own `value` must be the same, but for an error token, of which it knows less.
macro_rules! lex_values {
    ($module:ident, $item:ident, $view:ident) => {
        roomy_probe!(|input, answer| {
            let source = probes::$view(input);
            let mut values = $module::$item::lex(source).values();
            for token in $module::$item::lex(source) {
                let item = values.next().unwrap();
                if token.kind == $module::$item::Kind::Error {
                    assert_eq!(token.value(source).unwrap_err().span(), token.span());
                } else {
                    assert_eq!(token.value(source), item.clone().map(|item| item.1));
                }
                answer.put(&script::item_numbers(to_item!($module::$item)(item)));
            }
            assert!(values.next().is_none(), "a value is left");
        })
    };
}
