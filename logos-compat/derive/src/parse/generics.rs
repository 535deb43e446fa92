//! The parameters of the enum, and what the impl puts in their places.
//!
//! Without `#[logos(lifetime = …)]`, there is one lifetime, that of the source. The impl calls it
//! `'s` whatever the enum does, and so do the types in `extras` and the callbacks. With that
//! option, each lifetime keeps its name and its bounds.

use super::tokens::{
    find_outside_angles, is_punct, is_word, lifetime, list_of_types, stream, take_attributes, trees,
};
use crate::definition::{Generics, Options, SourceLifetime};
use crate::error::Error;
use proc_macro2::{Delimiter, Group, Ident, Punct, Spacing, Span, TokenStream, TokenTree};
use quote::quote;

/// `head` is all that stands between the enum's name and its variants.
pub(super) fn read(head: &[TokenTree], options: &Options) -> Result<Generics, Error> {
    let (parameters, clause) = match head {
        [open, rest @ ..] if is_punct(open, '<') => {
            let close = find_outside_angles(rest, '>').unwrap_or(rest.len());
            (&rest[..close], rest.get(close + 1..).unwrap_or_default())
        }
        _ => (&[][..], head),
    };
    let mut generics = Generics::default();
    let (mut lifetimes, mut types) = (Vec::new(), Vec::new());
    for mut parameter in list_of_types(parameters) {
        take_attributes(&mut parameter);
        let argument = match (lifetime(parameter), parameter) {
            (Some(name), _) => {
                lifetimes.push(name.clone());
                lifetime_argument(&name, parameter, options, &mut generics)
            }
            (None, [TokenTree::Ident(name), ..]) => {
                types.push(name);
                type_argument(name, options)?
            }
            _ => continue,
        };
        generics.arguments.extend(quote!(#argument,));
    }
    if let Some((name, _)) = options
        .types
        .iter()
        .find(|(name, _)| !types.contains(&name))
    {
        let message = format!("the enum has no type parameter `{name}`");
        return Err(Error::new(name.span(), &message, "remove this `type`"));
    }

    let source = source_lifetime(&lifetimes, options)?;
    generics.source = with_tick(&source);
    if !matches!(options.lifetime, Some(SourceLifetime::Named(_))) {
        generics.parameters.extend(with_tick(&source));
    }
    if options.lifetime.is_some() {
        // The compiler checks the bounds on types by itself, as those are concrete.
        for bound in list_of_types(clause.get(1..).unwrap_or_default()) {
            if lifetime(bound).is_some() {
                let bound = stream(bound);
                generics.bounds.extend(quote!(#bound,));
            }
        }
    }
    Ok(generics)
}

fn lifetime_argument(
    name: &Ident,
    declaration: &[TokenTree],
    options: &Options,
    generics: &mut Generics,
) -> TokenStream {
    if options.lifetime.is_none() {
        return quote!('s);
    }
    let declaration = stream(declaration);
    generics.parameters.extend(quote!(#declaration,));
    with_tick(name)
}

fn type_argument(name: &Ident, options: &Options) -> Result<TokenStream, Error> {
    if name == "const" {
        let message = "an enum with a const parameter cannot derive `Logos`";
        return Err(Error::new(name.span(), message, "use a constant instead"));
    }
    let Some((_, concrete)) = options.types.iter().find(|(known, _)| known == name) else {
        let message = format!("the lexer needs a concrete type for `{name}`");
        let help = format!("add `#[logos(type {name} = …)]` to the enum");
        return Err(Error::new(name.span(), &message, &help));
    };
    Ok(match options.lifetime {
        Some(_) => concrete.clone(),
        None => borrowing_from_source(concrete.clone()),
    })
}

fn source_lifetime(lifetimes: &[Ident], options: &Options) -> Result<Ident, Error> {
    let mut name = String::from("s");
    match (&options.lifetime, lifetimes) {
        (None, [first, second, ..]) => {
            let message = "the enum has several lifetimes, so that of the source is not known";
            let help = format!("add `#[logos(lifetime = '{first})]`, or `lifetime = none`");
            return Err(Error::new(second.span(), message, &help));
        }
        (None, _) => {}
        (Some(SourceLifetime::Named(named)), _) if lifetimes.contains(named) => {
            return Ok(named.clone());
        }
        (Some(SourceLifetime::Named(named)), _) => {
            let message = format!("the enum has no lifetime `'{named}`");
            let help = "name one that it has, or write `lifetime = none`";
            return Err(Error::new(named.span(), &message, help));
        }
        (Some(SourceLifetime::Separate), _) => {
            while lifetimes.iter().any(|taken| *taken == name) {
                name.push('_');
            }
        }
    }
    Ok(Ident::new(&name, Span::call_site()))
}

fn with_tick(name: &Ident) -> TokenStream {
    let tick = Punct::new('\'', Spacing::Joint);
    quote!(#tick #name)
}

/// The type with `'s` for each lifetime, and after each `&` that has none.
fn borrowing_from_source(concrete: TokenStream) -> TokenStream {
    let tokens = trees(concrete);
    let mut changed = TokenStream::new();
    for (index, tree) in tokens.iter().enumerate() {
        let before = index.checked_sub(1).map(|before| &tokens[before]);
        // The arguments of a function type have lifetimes of their own.
        let follows_name =
            matches!(before, Some(name @ TokenTree::Ident(_)) if !is_word(name, "mut"));
        match tree {
            TokenTree::Ident(_) if before.is_some_and(|tick| is_punct(tick, '\'')) => {}
            TokenTree::Group(group)
                if !follows_name || group.delimiter() != Delimiter::Parenthesis =>
            {
                let inside = borrowing_from_source(group.stream());
                changed.extend([TokenTree::from(Group::new(group.delimiter(), inside))]);
            }
            _ if is_punct(tree, '\'') => changed.extend(quote!('s)),
            _ if is_punct(tree, '&') && lifetime(&tokens[index + 1..]).is_none() => {
                changed.extend(quote!(&'s));
            }
            _ => changed.extend([tree.clone()]),
        }
    }
    changed
}
