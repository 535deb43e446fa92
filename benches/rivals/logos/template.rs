// The tokens of template.dfa, in the same order.
// Each mode is an enum, and the second goes on counting where the first ends.
#[derive(logos::Logos, Clone, Copy)]
pub enum Main {
    #[regex(r"[^{]+")]
    #[token("{")]
    Text,
    #[regex(r"\{#[^#]*#+([^#}][^#]*#+)*\}")] Comment,
    #[regex(r"\{\{[+~-]?")] OpenValue,
    #[regex(r"\{%[+~-]?")] OpenStatement,
    Error = Tag::Error as isize,
}

#[derive(logos::Logos, Clone, Copy)]
#[logos(skip r"[ \t\r\n]+")]
pub enum Tag {
    #[regex(r"[+~-]?\}\}")] CloseValue = 4,
    #[regex(r"[+~-]?%\}")] CloseStatement,
    #[token("if")] If,
    #[token("elif")] Elif,
    #[token("else")] Else,
    #[token("endif")] EndIf,
    #[token("for")] For,
    #[token("in")] In,
    #[token("endfor")] EndFor,
    #[token("match")] Match,
    #[token("when")] When,
    #[token("endmatch")] EndMatch,
    #[token("macro")] Macro,
    #[token("endmacro")] EndMacro,
    #[token("call")] Call,
    #[token("include")] Include,
    #[token("let")] Let,
    #[token("set")] Set,
    #[token("and")] And,
    #[token("or")] Or,
    #[token("not")] Not,
    #[regex("[a-zA-Z_][a-zA-Z0-9_]*")] Name,
    #[regex(r"[0-9]+(\.[0-9]+)?")] Number,
    #[regex(r#""([^"\\]|\\(?s:.))*"|'([^'\\]|\\(?s:.))*'"#)] String,
    #[regex(r"[=!<>]=|&&|\|\||[!%&*+/<>?~-]")] Operator,
    #[token("(")] LParen,
    #[token(")")] RParen,
    #[token("[")] LBracket,
    #[token("]")] RBracket,
    #[token("{")] LBrace,
    #[token("}")] RBrace,
    #[token(".")] Dot,
    #[token(",")] Comma,
    #[token("::")] PathSep,
    #[token(":")] Colon,
    #[token("|")] Pipe,
    #[token("=")] Eq,
    Error,
}
