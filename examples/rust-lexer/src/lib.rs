//! A lexer for Rust, with the tokens of rustc's own first pass: white space and comments are
//! tokens, keywords are identifiers, and each punctuation mark stands alone.
//!
//! A token that rustc marks as malformed is an error here. The unstable front matter of Cargo
//! scripts is not recognized.

mod hooks;

dfagen::dfa! {
    let name_start = r"[\p{XID_Start}_]";
    let name_rest = r"\p{XID_Continue}";
    let name = name_start name_rest*;
    let emoji = r"[\p{Emoji}--\p{ASCII}]";
    // All that rustc reads as one name, if only to refuse it.
    let loose_name = (name_start | emoji) (name_rest | emoji)*;
    let label = loose_name | "[0-9]" (name_rest | emoji)*;

    let string = r#""([^"\\]|\\(?s:.))*""#;
    let one_character = r"'[^\\]'";
    // That a literal holds exactly one character is checked in a later pass.
    let characters = r"'([^'/\n\\]|\\(?s:.))*\n?'";

    let decimal = "[0-9][0-9_]*";
    let digits = '_'* decimal;
    let binary_or_octal = "0[bo]" digits;
    let hexadecimal = "0x_*[0-9a-fA-F][0-9a-fA-F_]*";
    let integer = decimal | binary_or_octal | hexadecimal;
    let fraction = integer '.' decimal;
    let mantissa = decimal | binary_or_octal | fraction;
    let exponent = "[eE][+-]?" digits;

    /// The length of the suffix, such as `u8`, that a literal has if `rest` follows it.
    fn suffix(&str) -> Option<usize> = prefix(name);

    /// The tokens of Rust.
    pub lexer rust(&str) {
        token Whitespace = r"\p{Pattern_White_Space}+";
        token InnerLineDoc = "//!.*", OuterLineDoc = "///([^/\n].*)?", LineComment = "//.*";
        token InnerBlockDoc = lit("/*!") => with(crate::hooks::block_comment);
        token OuterBlockDoc = lit("/**") if !next("[*/]") => with(crate::hooks::block_comment);
        token BlockComment = lit("/*") => with(crate::hooks::block_comment);

        /// A name before `#` or a quote, which is reserved since edition 2021.
        token UnknownPrefix = name if next(r##"[#"']"##);
        token Ident = name, RawIdent = "r#" name, ForcedKeyword = "k#" name;
        token Ident = loose_name => with(|hook| hook.fail_with("a name cannot hold an emoji"));

        /// A lifetime before `#`, which is reserved since edition 2021.
        token UnknownPrefixLifetime = '\'' loose_name if next('#');
        token Lifetime = '\'' name, RawLifetime = "'r#" name;
        token Lifetime = '\'' label => with(|hook| hook.fail_with("a lifetime needs a name"));

        // `'a, 'b` is two lifetimes, and not a literal that holds `a, `.
        token Char = (one_character | characters - '\'' label any*) name? | '\'' label '\'';
        token Byte = 'b' (one_character | characters) name?;
        token Str = string name?, ByteStr = 'b' string name?, CStr = 'c' string name?;
        token Str = r#"[bc]"|b'"# => with(|hook| hook.fail_with("unterminated literal"));
        token RawStr = r##"r#*""## => with(crate::hooks::raw_string);
        token RawByteStr = r##"br#*""## => with(crate::hooks::raw_string);
        token RawCStr = r##"cr#*""## => with(crate::hooks::raw_string);
        token RawStr = "[bc]?r#+"
            => with(|hook| hook.fail_with("a raw string needs a quote after its hashes"));

        // These two come first, since `0x` and `1e` also look like integers with suffixes.
        token Int = "0[box]" name_rest* - (binary_or_octal | hexadecimal) any*
            => with(|hook| hook.fail_with("a number needs a digit after its base"));
        token Float = mantissa ("[eE][+-]?" name_rest* - exponent any*)
            => with(|hook| hook.fail_with("an exponent needs a digit"));
        token Float = (fraction | mantissa exponent) name?;
        // `1.` is a float, but `1..2` and `1.max(2)` start with an integer.
        token Float = integer '.' if !next('.' | name_start);
        token Int = integer name?;

        token Pound = r"\A#" if next('!') => with(crate::hooks::shebang);
        /// A first line such as `#!/usr/bin/env cargo`.
        token Shebang;
        /// Reserved since edition 2024.
        token GuardedStrPrefix = r##"#[#"]"##;
        token Pound = '#';
        literal Semi = ";", Comma = ",", Dot = ".", OpenParen = "(", CloseParen = ")",
            OpenBrace = "{", CloseBrace = "}", OpenBracket = "[", CloseBracket = "]", At = "@",
            Tilde = "~", Question = "?", Colon = ":", Dollar = "$", Eq = "=", Bang = "!", Lt = "<",
            Gt = ">", Minus = "-", And = "&", Or = "|", Plus = "+", Star = "*", Slash = "/",
            Caret = "^", Percent = "%";
    }
}
