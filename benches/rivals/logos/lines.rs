// The tokens of lines.dfa, in the same order.
#[derive(logos::Logos, Clone, Copy)]
#[logos(extras = usize)]
#[logos(skip r"[ \t\r]+")]
#[logos(skip r"/\*[^*]*\*+([^*/][^*]*\*+)*/")]
#[logos(skip(r"\n", crate::callbacks::count_line))]
pub enum Kind {
    #[regex("[a-zA-Z0-9_]+")] Word,
    #[regex(r#""([^"\\\n]|\\(?s:.))*"|'([^'\\\n]|\\(?s:.))*'"#)] Quoted,
    #[regex(r"[!#%&(-/:-?\[-^{-~]")] Punctuation,
    Error,
}
