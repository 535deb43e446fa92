//! Formatting the fragments of Rust that the user wrote.
//!
//! The formatter takes whole files. So each fragment is parsed as what it must be, formatted inside
//! a small item, and cut out of that again.

use crate::emit::holes::Syntax;
use proc_macro2::{TokenStream, TokenTree};
use syn::parse::Parser;

/// A fragment as it stands in the text.
pub(super) struct Formatted {
    pub text: String,
    /// Whether its later lines may be indented. That would change a literal of several lines.
    pub can_indent: bool,
}

pub(super) fn format(syntax: Syntax, source: &str) -> Result<Formatted, syn::Error> {
    let (before, after) = match syntax {
        Syntax::Name => ("", ""),
        Syntax::Attribute => ("", "\nstruct X;"),
        Syntax::Visibility => ("", " struct X;"),
        Syntax::Type => ("type X = ", ";"),
        Syntax::Expression => ("const X: X = ", ";"),
        Syntax::Pattern => ("fn x() {\n    let (", ") = x;\n}"),
    };
    let tokens: TokenStream = source.parse()?;
    let can_indent = syntax != Syntax::Attribute && !has_literal_of_several_lines(tokens.clone());
    // In its item, a fragment that is too much might parse all the same.
    match syntax {
        Syntax::Type => drop(syn::parse2::<syn::Type>(tokens)?),
        Syntax::Expression => drop(syn::parse2::<syn::Expr>(tokens)?),
        Syntax::Pattern => drop(syn::Pat::parse_multi_with_leading_vert.parse2(tokens)?),
        Syntax::Attribute | Syntax::Visibility | Syntax::Name => {}
    }
    let mut text = source.to_owned();
    if syntax != Syntax::Name {
        let item = prettyplease::unparse(&syn::parse_str(&format!("{before}{source}{after}"))?);
        let cut = item
            .trim_end()
            .strip_prefix(before)
            .and_then(|rest| rest.strip_suffix(after));
        // Where the formatter has broken the item in an unforeseen place, the source will do.
        if let Some(cut) = cut {
            cut.clone_into(&mut text);
        }
    }
    Ok(Formatted { text, can_indent })
}

fn has_literal_of_several_lines(tokens: TokenStream) -> bool {
    tokens.into_iter().any(|tree| match tree {
        TokenTree::Group(group) => has_literal_of_several_lines(group.stream()),
        TokenTree::Literal(literal) => literal.to_string().contains('\n'),
        TokenTree::Ident(_) | TokenTree::Punct(_) => false,
    })
}
