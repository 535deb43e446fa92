// The tokens of unicode.dfa, in the same order.
#[derive(logos::Logos, Clone, Copy)]
#[logos(skip r"\s+")]
pub enum Kind {
    #[token("if")] If,
    #[token("else")] Else,
    #[token("<=")] Le,
    #[token("=")] Eq,
    #[token("+")] Plus,
    #[token("*")] Star,
    #[token("(")] LParen,
    #[token(")")] RParen,
    #[token(";")] Semi,
    #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*")] Ident,
    #[regex("[0-9]+")] Number,
    Error,
}
