//! The user's own Rust: types, and the values that names stand for in them.

use super::identifier;
use proc_macro2::{Delimiter, Literal, Spacing, TokenStream, TokenTree};
use quote::{ToTokens, quote};

/// The type of a symbol, or of a machine's output.
#[derive(Clone)]
pub struct Type {
    tokens: TokenStream,
    pub text: String,
}

impl Type {
    pub fn new(tokens: TokenStream) -> Self {
        Self {
            text: text(&tokens),
            tokens,
        }
    }

    /// Whether this is the primitive type `name`, by any of its paths.
    pub fn is(&self, name: &str) -> bool {
        self.text
            .strip_suffix(name)
            .is_some_and(|path| path.is_empty() || path.ends_with("primitive::"))
    }

    fn is_str(&self) -> bool {
        let before = self.text.strip_suffix("str").unwrap_or_default();
        before.starts_with('&') && before.ends_with(['&', ' ', ':'])
    }

    fn is_integer(&self) -> bool {
        const INTEGERS: [&str; 12] = [
            "u8", "u16", "u32", "u64", "u128", "usize", "i8", "i16", "i32", "i64", "i128", "isize",
        ];
        INTEGERS.iter().any(|name| self.is(name))
    }

    /// The type without the `&`s in front of it.
    fn referent(&self) -> TokenStream {
        let mut referent = TokenStream::new();
        for tree in self.tokens.clone() {
            let is_reference = matches!(&tree, TokenTree::Punct(punct) if punct.as_char() == '&');
            if !is_reference || !referent.is_empty() {
                tree.to_tokens(&mut referent);
            }
        }
        referent
    }

    /// The value that a file means by `name`: a literal, or a variant of this type.
    pub(crate) fn value(&self, name: &str) -> Option<TokenStream> {
        if self.is_str() {
            return Some(Literal::string(name).into_token_stream());
        }
        if self.is("char") {
            return Some(Literal::character(name.parse().ok()?).into_token_stream());
        }
        let is_integer = name
            .parse::<i128>()
            .is_ok_and(|number| number.to_string() == name);
        if is_integer || (self.is("bool") && name.parse::<bool>().is_ok()) {
            return name.parse().ok();
        }
        if name.contains("::") {
            for segment in name.split("::") {
                if !matches!(segment, "crate" | "super" | "self") {
                    identifier(segment)?;
                }
            }
            return name.parse().ok();
        }
        if self.is_integer() || self.is("bool") {
            return None;
        }
        let variant = identifier(name)?;
        let owner = self.referent();
        Some(if self.text.contains('<') {
            quote!(<#owner>::#variant)
        } else {
            quote!(#owner::#variant)
        })
    }
}

impl ToTokens for Type {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.tokens.to_tokens(tokens);
    }
}

/// A pattern or an expression, with the name by which the command line shows it.
#[derive(Clone)]
pub struct Value {
    pub name: String,
    pub tokens: TokenStream,
}

/// `tokens` on one line, with no more spaces than they need.
pub fn text(tokens: &TokenStream) -> String {
    let mut line = String::new();
    let mut last: Option<TokenTree> = None;
    for tree in tokens.clone() {
        let is_word =
            |tree: &TokenTree| matches!(tree, TokenTree::Ident(_) | TokenTree::Literal(_));
        let needs_space = match (&last, &tree) {
            (Some(TokenTree::Punct(last)), _) if last.as_char() == ',' => true,
            (Some(TokenTree::Punct(last)), TokenTree::Punct(next)) => {
                last.spacing() == Spacing::Alone && next.as_char() != '\''
            }
            (Some(last), next) => is_word(last) && is_word(next),
            (None, _) => false,
        };
        if needs_space {
            line.push(' ');
        }
        let piece = match &tree {
            TokenTree::Group(group) => match (group.delimiter(), text(&group.stream())) {
                (Delimiter::Parenthesis, inside) => format!("({inside})"),
                (Delimiter::Bracket, inside) => format!("[{inside}]"),
                (Delimiter::Brace, inside) => format!(" {{ {inside} }}"),
                (Delimiter::None, inside) => inside,
            },
            other => other.to_string(),
        };
        line += &piece;
        last = Some(tree);
    }
    line
}
