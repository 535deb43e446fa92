// The token of one_rule.dfa.
#[derive(logos::Logos, Clone, Copy)]
pub enum Kind {
    #[regex("[a-z]+")] Word,
    Error,
}
