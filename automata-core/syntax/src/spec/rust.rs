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
        self.text.starts_with('&') && self.text.rsplit(['&', ' ', ':']).next() == Some("str")
    }

    /// The value that a file means by `name`: a literal, or a variant of this type.
    pub fn value(&self, name: &str) -> Option<TokenStream> {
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
        let is_number_type = ["8", "16", "32", "64", "128", "size"]
            .iter()
            .any(|bits| self.is(&format!("u{bits}")) || self.is(&format!("i{bits}")));
        if name.contains("::") {
            let is_segment = |segment| {
                identifier(segment).is_some() || ["crate", "super", "self"].contains(&segment)
            };
            return name
                .split("::")
                .all(is_segment)
                .then(|| name.parse().ok())?;
        }
        let variant = identifier(name).filter(|_| !is_number_type && !self.is("bool"))?;
        let is_reference =
            |tree: &TokenTree| matches!(tree, TokenTree::Punct(punct) if punct.as_char() == '&');
        let owner: TokenStream = self
            .tokens
            .clone()
            .into_iter()
            .skip_while(is_reference)
            .collect();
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
        line.extend(needs_space.then_some(' '));
        let spelt = match &tree {
            TokenTree::Group(group) => match (group.delimiter(), text(&group.stream())) {
                (Delimiter::Parenthesis, inside) => format!("({inside})"),
                (Delimiter::Bracket, inside) => format!("[{inside}]"),
                (Delimiter::Brace, inside) => format!(" {{ {inside} }}"),
                (Delimiter::None, inside) => inside,
            },
            other => other.to_string(),
        };
        line += &spelt;
        last = Some(tree);
    }
    line
}
