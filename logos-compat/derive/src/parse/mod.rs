//! Reading the enum. That is done by hand, since `syn` would take as long to build as all the rest.

mod arguments;
mod generics;
mod options;
mod tokens;

use crate::definition::{Definition, Options, Rule, Variant};
use crate::error::{Error, Errors};
use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use tokens::{Attribute, inside, is_punct, is_word, list_of_types, take_attributes, trees};

/// What `input` defines. Parts that are in error are left out, and there is nothing if no impl
/// could be written for it.
pub(crate) fn definition(input: TokenStream, errors: &mut Errors) -> Option<Definition> {
    let all = trees(input);
    let mut tokens = &all[..];
    let attributes = take_attributes(&mut tokens);
    let keyword = tokens.iter().position(|tree| is_word(tree, "enum"));
    let Some([TokenTree::Ident(name), head @ .., body]) = keyword.map(|at| &tokens[at + 1..])
    else {
        let help = "declare an enum with a variant for each kind of token";
        let message = "only an enum can derive `Logos`";
        errors.report(Error::new(Span::call_site(), message, help));
        return None;
    };

    let (mut options, mut rules) = (Options::default(), Vec::new());
    for attribute in &attributes {
        if attribute.name == "logos" {
            options::read(attribute, &mut options, &mut rules, errors);
        } else if attribute.name == "token" || attribute.name == "regex" {
            let help = "move it to a variant, or write `#[logos(skip …)]`";
            errors.report(misplaced(attribute, "the enum", help));
        }
    }
    let variants = inside(body, Delimiter::Brace).unwrap_or_default();
    for variant in variants.split(|tree| is_punct(tree, ',')) {
        read_variant(variant, &mut rules, errors);
    }
    let generics = errors.value_of(generics::read(head, &options))?;
    Some(Definition {
        name: name.clone(),
        generics,
        options,
        rules,
    })
}

fn read_variant(mut tokens: &[TokenTree], rules: &mut Vec<Rule>, errors: &mut Errors) {
    let attributes = take_attributes(&mut tokens);
    // A macro may have given it an empty visibility.
    let name_at = tokens
        .iter()
        .position(|tree| matches!(tree, TokenTree::Ident(_)));
    let Some([TokenTree::Ident(name), rest @ ..]) = name_at.map(|at| &tokens[at..]) else {
        return;
    };
    for attribute in &attributes {
        let is_exact = attribute.name == "token";
        if is_exact || attribute.name == "regex" {
            let rule = read_rule(attribute, is_exact, name, rest.first());
            rules.extend(errors.value_of(rule));
        } else if attribute.name == "logos" {
            errors.report(misplaced(attribute, "a variant", "move it to the enum"));
        } else if attribute.name == "error" && attribute.rest.is_empty() {
            let help = "remove it: text that no rule matches gives an `Err`";
            errors.report(misplaced(attribute, "a variant", help));
        }
    }
}

fn read_rule(
    attribute: &Attribute,
    is_exact: bool,
    name: &Ident,
    fields: Option<&TokenTree>,
) -> Result<Rule, Error> {
    let has_field = match fields {
        Some(group @ TokenTree::Group(_)) => {
            let types = inside(group, Delimiter::Parenthesis).unwrap_or_default();
            if list_of_types(&types).len() != 1 {
                let message = "a variant with a rule can have only one field, without a name";
                let help = "put its fields in a struct or a tuple, and make that in a callback";
                return Err(Error::new(group.span(), message, help));
            }
            true
        }
        _ => false,
    };
    let name = name.clone();
    let rule = arguments::rule(&arguments_of(attribute)?, attribute.name.span())?;
    Ok(Rule {
        variant: Some(Variant { name, has_field }),
        is_exact,
        ..rule
    })
}

/// What stands in the parentheses of `attribute`.
fn arguments_of(Attribute { name, rest }: &Attribute) -> Result<Vec<TokenTree>, Error> {
    let arguments = rest
        .first()
        .and_then(|tree| inside(tree, Delimiter::Parenthesis));
    arguments.ok_or_else(|| {
        let message = format!("`#[{name}]` needs arguments");
        Error::new(name.span(), &message, &format!("write `#[{name}(…)]`"))
    })
}

fn misplaced(Attribute { name, .. }: &Attribute, owner: &str, help: &str) -> Error {
    let message = format!("`#[{name}]` means nothing on {owner}");
    Error::new(name.span(), &message, help)
}
