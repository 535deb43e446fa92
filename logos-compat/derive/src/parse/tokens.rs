//! Taking lists of tokens apart. The compiler has checked the enum, but not what its attributes
//! hold.

use proc_macro2::{Delimiter, Ident, Spacing, Span, TokenStream, TokenTree};

/// The tokens of `stream`, out of the invisible group in which a `macro_rules!` may have put them.
pub(super) fn trees(stream: TokenStream) -> Vec<TokenTree> {
    let mut all = Vec::new();
    for tree in stream {
        all.push(tree);
    }
    match &all[..] {
        [TokenTree::Group(group)] if group.delimiter() == Delimiter::None => trees(group.stream()),
        _ => all,
    }
}

pub(super) fn stream(tokens: &[TokenTree]) -> TokenStream {
    tokens.iter().cloned().collect()
}

/// The place of the first token, or else `otherwise`.
pub(super) fn place_of(tokens: &[TokenTree], otherwise: Span) -> Span {
    tokens.first().map_or(otherwise, TokenTree::span)
}

pub(super) fn is_punct(tree: &TokenTree, wanted: char) -> bool {
    matches!(tree, TokenTree::Punct(punct) if punct.as_char() == wanted)
}

pub(super) fn is_word(tree: &TokenTree, wanted: &str) -> bool {
    matches!(tree, TokenTree::Ident(word) if word == wanted)
}

/// What stands inside `tree`, if it is a group with this `delimiter`.
pub(super) fn inside(tree: &TokenTree, delimiter: Delimiter) -> Option<Vec<TokenTree>> {
    match tree {
        TokenTree::Group(group) if group.delimiter() == delimiter => Some(trees(group.stream())),
        _ => None,
    }
}

/// The two sides of `name = value`.
pub(super) fn assignment(tokens: &[TokenTree]) -> Option<(&Ident, &[TokenTree])> {
    match tokens {
        [TokenTree::Ident(name), equals, value @ ..] if is_punct(equals, '=') => {
            Some((name, value))
        }
        _ => None,
    }
}

/// The name in `'name`, at the start of `tokens`.
pub(super) fn lifetime(tokens: &[TokenTree]) -> Option<Ident> {
    match tokens {
        [tick, TokenTree::Ident(name), ..] if is_punct(tick, '\'') => Some(name.clone()),
        [first, ..] => lifetime(&inside(first, Delimiter::None)?),
        [] => None,
    }
}

/// The index of the first `wanted` that stands in no angle brackets.
pub(super) fn find_outside_angles(tokens: &[TokenTree], wanted: char) -> Option<usize> {
    let mut depth = 0_usize;
    let mut follows_minus = false;
    for (index, tree) in tokens.iter().enumerate() {
        let TokenTree::Punct(punct) = tree else {
            follows_minus = false;
            continue;
        };
        match punct.as_char() {
            // This is the end of an arrow.
            '>' if follows_minus => {}
            found if found == wanted && depth == 0 => return Some(index),
            '<' => depth += 1,
            '>' => depth = depth.saturating_sub(1),
            _ => {}
        }
        follows_minus = punct.as_char() == '-' && punct.spacing() == Spacing::Joint;
    }
    None
}

/// What stands before and after the first comma that is in no angle brackets.
pub(super) fn split_first(tokens: &[TokenTree]) -> (&[TokenTree], &[TokenTree]) {
    match find_outside_angles(tokens, ',') {
        Some(comma) => (&tokens[..comma], &tokens[comma + 1..]),
        None => (tokens, &[]),
    }
}

/// The items of a list that may hold types, with commas between them.
pub(super) fn list_of_types(mut tokens: &[TokenTree]) -> Vec<&[TokenTree]> {
    let mut items = Vec::new();
    while !tokens.is_empty() {
        let (item, rest) = split_first(tokens);
        items.push(item);
        tokens = rest;
    }
    items
}

/// An attribute: its first word, and what follows that.
pub(super) struct Attribute {
    pub name: Ident,
    pub rest: Vec<TokenTree>,
}

/// Takes the attributes at the start of `tokens`. It leaves out those whose name is a path.
pub(super) fn take_attributes(tokens: &mut &[TokenTree]) -> Vec<Attribute> {
    let mut attributes = Vec::new();
    while let [hash, brackets, after @ ..] = tokens
        && is_punct(hash, '#')
    {
        *tokens = after;
        let content = inside(brackets, Delimiter::Bracket).unwrap_or_default();
        if let [TokenTree::Ident(name), rest @ ..] = &content[..]
            && !rest.first().is_some_and(|next| is_punct(next, ':'))
        {
            let (name, rest) = (name.clone(), rest.to_vec());
            attributes.push(Attribute { name, rest });
        }
    }
    attributes
}
