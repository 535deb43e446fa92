//! The tokens, which go to LALRPOP as they are. Interpolation is two modes that enter each other,
//! and indentation is a mode for the start of a line.

use crate::indentation::{self, Margins};
use std::num::ParseIntError;
pub use tiny::{Hook, Kind, LexError, Locator, Value as Token, lex};

dfagen::dfa! {
    let line_end = r"\r?\n";
    let comment = "#.*";
    let margin = r"[ \t]*";

    pub lexer tiny(&str) {
        state Margins<'s>;
        error TokenError;

        // Each line starts in this mode. A line with no tokens has no say in the indentation.
        skip margin comment? line_end;
        skip margin comment? r"\z" => with(indentation::close_all_blocks);
        skip margin => with(indentation::start_line), goto(code);
        token Indent, Dedent;

        mode code {
            skip r"[ \t]+" | comment;
            // The last line gets a `Newline` too, so the grammar has no special case for it.
            token Newline = line_end | r"\z" => goto(main);
            literal If = "if", Else = "else", While = "while", Print = "print";
            literal Assign = "=", Equal = "==", Less = "<", Plus = "+", Minus = "-", Star = "*",
                Slash = "/", Percent = "%", Colon = ":", Open = "(", Close = ")";
            token Name(&str) = r"[\p{XID_Start}_]\p{XID_Continue}*";
            token Number(i64) = "[0-9]+";
            literal Quote = "\"" => push(string);
            literal CloseBrace = "}" => pop;
        }

        mode string {
            token Text(&str) = r#"[^"\\{\r\n]+"#;
            token Escape(&str) = r#"\\["\\{n]"# => value(unescape);
            literal OpenBrace = "{" => push(code);
            literal EndQuote = "\"" => pop;
            // No rule of the grammar takes this here, so the parser says what is missing.
            token Newline = line_end;
        }
    }
}

/// The text that an escape stands for.
fn unescape(escape: &str) -> &str {
    match escape {
        r"\n" => "\n",
        _ => &escape[1..],
    }
}

/// Why the lexer could not give a token.
#[derive(Clone, Debug)]
pub enum TokenError {
    /// No rule matches, or a rule could not change the mode.
    Invalid(LexError),
    NumberTooLarge,
    /// A line is indented less than its block, but not as any block around that is.
    Misaligned,
}

impl From<LexError> for TokenError {
    fn from(error: LexError) -> Self {
        Self::Invalid(error)
    }
}

impl From<ParseIntError> for TokenError {
    /// A `Number` has only digits, so nothing but its size can be wrong.
    fn from(_: ParseIntError) -> Self {
        Self::NumberTooLarge
    }
}
