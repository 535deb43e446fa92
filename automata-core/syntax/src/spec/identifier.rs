//! Which names the generated code can use as identifiers.

use proc_macro2::{Ident, TokenStream, TokenTree};

/// Whether some edition of Rust reserves `word`. The output must compile in all of them.
pub(super) fn is_keyword(word: &str) -> bool {
    const KEYWORDS: &str = "Self _ abstract as async await become box break const continue \
        crate do dyn else enum extern false final fn for gen if impl in let loop macro match \
        mod move mut override priv pub ref return self static struct super trait true try \
        type typeof unsafe unsized use virtual where while yield";
    const LONGEST: usize = "continue".len();
    word.len() <= LONGEST && KEYWORDS.split(' ').any(|keyword| keyword == word)
}

/// `name` as an identifier, unless Rust would not take it for one.
pub fn identifier(name: &str) -> Option<Ident> {
    // Inside a macro, the compiler itself reports what cannot be lexed. So it gets only words.
    let is_word = name
        .trim_start_matches("r#")
        .chars()
        .all(|c| c == '_' || c.is_alphanumeric());
    if !is_word || is_keyword(name) {
        return None;
    }
    let mut tokens = name.parse::<TokenStream>().ok()?.into_iter();
    match (tokens.next(), tokens.next()) {
        (Some(TokenTree::Ident(ident)), None) => Some(ident),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn identifiers_are_those_of_syn_except_gen() {
        let names = "Self _ _a a1 1a größe a² r#fn r#self r# abstract as async auto await \
            become box break const continue crate default do dyn else enum extern false final \
            fn for if impl in let loop macro match mod move mut override priv pub raw ref \
            return self static struct super trait true try type typeof union unsafe unsized \
            use virtual where while yield";
        for name in names.split(' ').chain([""]) {
            assert_eq!(identifier(name), syn::parse_str(name).ok(), "{name}");
        }
        assert_eq!(identifier("gen"), None);
    }
}
