// The tokens of names.dfa, in the same order.
#[derive(logos::Logos, Clone, Copy)]
#[logos(extras = usize)]
#[logos(skip r"[ \t\r\n]+")]
#[logos(skip r"/\*[^*]*\*+([^*/][^*]*\*+)*/")]
pub enum Kind {
    #[regex("[a-zA-Z_][a-zA-Z0-9_]*", crate::callbacks::count_capitalized)] Name,
    #[regex("[0-9][a-zA-Z0-9]*")] Number,
    #[regex(r#""([^"\\\n]|\\(?s:.))*"|'([^'\\\n]|\\(?s:.))*'"#)] Quoted,
    #[regex(r"[!#%&(-/:-?\[-^{-~]")] Punctuation,
    Error,
}
