//! Types that may borrow from the source of a lexer.
//!
//! The user may call that lifetime anything, or leave it out as in `&str`. The output calls it
//! `'s`. Lifetimes that a type binds itself, as `fn(&str) -> &str` and `for<'a> …` do, stay as they
//! are.

use super::source::Place;
use proc_macro2::{Delimiter, Group, Ident, Punct, Spacing, Span, TokenStream, TokenTree};

/// A type of the user's, in which the lifetime of the source is `'s`.
#[derive(Clone)]
pub struct SourceType {
    pub tokens: TokenStream,
    pub borrows: bool,
    pub place: Place,
}

impl SourceType {
    pub fn new(written: TokenStream, place: Place) -> Self {
        let mut renamer = Renamer::default();
        Self {
            tokens: renamer.rename(written, false),
            borrows: renamer.has_renamed,
            place,
        }
    }
}

#[derive(Default)]
struct Renamer {
    /// The names that a `for<…>` has bound.
    bound: Vec<String>,
    has_renamed: bool,
}

impl Renamer {
    /// In the signature of a function, a lifetime that is left out is that of a parameter.
    fn rename(&mut self, tokens: TokenStream, is_in_signature: bool) -> TokenStream {
        let trees: Vec<TokenTree> = tokens.into_iter().collect();
        let mut renamed = TokenStream::new();
        // How many `<` are open, and how many were where the present signature began.
        let (mut depth, mut signature_depth) = (0_usize, None);
        let mut is_in_binder = false;
        for (index, tree) in trees.iter().enumerate() {
            let previous = index.checked_sub(1).map(|index| &trees[index]);
            let starts_signature = is_parameter_list(previous, tree);
            if starts_signature && signature_depth.is_none() {
                signature_depth = Some(depth);
            }
            let binds_elided = is_in_signature || signature_depth.is_some();
            let mut tree = tree.clone();
            match &mut tree {
                // The length of an array is an expression.
                TokenTree::Punct(mark) if mark.as_char() == ';' => {
                    renamed.extend(trees[index..].iter().cloned());
                    break;
                }
                TokenTree::Punct(mark) => match mark.as_char() {
                    '&' if !binds_elided && !is_mark(trees.get(index + 1), '\'') => {
                        renamed.extend(self.reference(mark.span()));
                        continue;
                    }
                    '<' => {
                        depth += 1;
                        is_in_binder = is_word(previous, "for");
                    }
                    '>' if !is_mark(previous, '-') => {
                        signature_depth = signature_depth.filter(|&start| start < depth);
                        depth = depth.saturating_sub(1);
                        is_in_binder = false;
                    }
                    ',' => signature_depth = signature_depth.filter(|&start| start < depth),
                    _ => {}
                },
                TokenTree::Ident(name) if is_mark(previous, '\'') => {
                    let text = name.to_string();
                    if is_in_binder {
                        self.bound.push(text);
                    } else if self.means_source(&text, binds_elided) {
                        *name = self.lifetime_name(name.span());
                    }
                }
                // A macro's input and a constant in braces are not ours to read.
                TokenTree::Group(group)
                    if group.delimiter() != Delimiter::Brace && !is_mark(previous, '!') =>
                {
                    let (inside, span) = (self.rename(group.stream(), binds_elided), group.span());
                    *group = Group::new(group.delimiter(), inside);
                    group.set_span(span);
                }
                _ => {}
            }
            renamed.extend([tree]);
        }
        renamed
    }

    fn means_source(&self, name: &str, binds_elided: bool) -> bool {
        match name {
            "static" => false,
            "_" => !binds_elided,
            _ => !self.bound.iter().any(|bound| bound == name),
        }
    }

    /// The `s` of `'s`.
    fn lifetime_name(&mut self, span: Span) -> Ident {
        self.has_renamed = true;
        Ident::new("s", span)
    }

    /// `&'s`
    fn reference(&mut self, span: Span) -> [TokenTree; 3] {
        let mark = |symbol, spacing| {
            let mut mark = Punct::new(symbol, spacing);
            mark.set_span(span);
            TokenTree::Punct(mark)
        };
        [
            mark('&', Spacing::Alone),
            mark('\'', Spacing::Joint),
            self.lifetime_name(span).into(),
        ]
    }
}

fn is_mark(tree: Option<&TokenTree>, wanted: char) -> bool {
    matches!(tree, Some(TokenTree::Punct(mark)) if mark.as_char() == wanted)
}

fn is_word(tree: Option<&TokenTree>, wanted: &str) -> bool {
    matches!(tree, Some(TokenTree::Ident(word)) if word == wanted)
}

/// Whether `tree` holds the parameters of `fn(…)`, or of `Fn(…)` or its kin.
fn is_parameter_list(previous: Option<&TokenTree>, tree: &TokenTree) -> bool {
    let is_function = |name: &Ident| name == "fn" || name.to_string().contains("Fn");
    matches!(previous, Some(TokenTree::Ident(name)) if is_function(name))
        && matches!(tree, TokenTree::Group(group) if group.delimiter() == Delimiter::Parenthesis)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_lifetimes_that_a_type_leaves_free_are_those_of_the_source() {
        let without_spaces = |text: &str| text.replace(' ', "");
        for (written, wanted) in [
            ("&str", "&'s str"),
            ("Option<&&[u8]>", "Option<&'s &'s [u8]>"),
            ("Pair<'input, '_>", "Pair<'s, 's>"),
            ("&'a mut (&str, u8)", "&'s mut (&'s str, u8)"),
            ("(fn(&str) -> &str, &str)", "(fn(&str) -> &str, &'s str)"),
            (
                "Both<Box<dyn Fn(&u8)>, &u8>",
                "Both<Box<dyn Fn(&u8)>, &'s u8>",
            ),
            (
                "fn(&'x str) -> Map<u8, &str>",
                "fn(&'s str) -> Map<u8, &str>",
            ),
            ("&'static str", ""),
            ("for<'a, 'b> fn(&'a str, Cow<'_, str>) -> &'b str", ""),
            ("[u8; A & B]", ""),
            ("Array<{ A & B }>", ""),
            ("named!(&str)", ""),
        ] {
            let mut renamer = Renamer::default();
            let result = renamer.rename(written.parse().unwrap(), false).to_string();
            assert_eq!(renamer.has_renamed, !wanted.is_empty(), "{written}");
            let wanted = if wanted.is_empty() { written } else { wanted };
            assert_eq!(without_spaces(&result), without_spaces(wanted));
        }
    }
}
