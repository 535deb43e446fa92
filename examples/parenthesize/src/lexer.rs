//! The tokens. No rule skips anything, so every byte of the source is in one.

use crate::SyntaxKind;
pub use formulas::{Kind, Locator, Position, Values, lex};

dfagen::dfa! {
    // A comment that is never closed is one error, and its words are not taken for code.
    #[dfa(errors = "reached")]
    pub lexer formulas(&str) -> SyntaxKind {
        token Whitespace = r"\s+";
        token Comment = "#.*" | lit("/*") until(lit("*/"));
        literal Let = "let";
        token Name = r"[\p{XID_Start}_]\p{XID_Continue}*";
        token Number = r"[0-9]+(\.[0-9]+)?";
        // Without the guard, a comment that is never closed would be a `Slash` and a `Star`.
        token Slash = '/' if !next('*');
        literal Plus = "+", Minus = "-", Star = "*", Caret = "^", Equals = "=", Comma = ",",
            Semicolon = ";", OpenParen = "(", CloseParen = ")";
    }
}
