//! The tokens. No rule changes the mode: the parser does, since it knows what is due.
//!
//! The lexer alone could not tell. In `{{ pad | pad |>8 }}` the first `pad` is a variable, and the
//! `|` after it starts a filter. The second is a filter, and the `|` after it is what to fill with.
//! Likewise, `raw` starts a raw block only as the first word of a statement.

pub use tokens::{Kind, Lexer, Locator, Mode, Position, Spanned, lex};

dfagen::dfa! {
    // An error runs as far as its match did, so all of an open string or comment is marked.
    #[dfa(errors = "reached")]
    pub lexer tokens(&str) {
        token Text = "[^{]+";
        token Text = '{' if !next("[{%#]");
        token Comment = lit("{#") until(lit("#}"));
        literal OpenOutput = "{{", OpenStatement = "{%";

        pub mode tag {
            skip r"\s+";
            token Name = "[A-Za-z_][A-Za-z0-9_]*";
            token String = r#""[^"\n]*""#;
            literal Pipe = "|", CloseOutput = "}}", CloseStatement = "%}";
        }

        // The argument of `pad`: any character to fill with, a side to align to, and a width.
        pub mode layout {
            skip r"\s+";
            token Layout = r"\S?[<>][0-9]+";
        }

        pub mode raw {
            token RawText = until(lit("{% endraw %}"));
        }
    }
}
