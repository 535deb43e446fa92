//! The attributes of generated items: the user's, and ours where those leave room.

use super::code::{Lines, list};
use super::holes::{Holes, Syntax};
use crate::signature::UserAttribute;
use proc_macro2::{Delimiter, Group, Ident, Punct, Spacing, Span, TokenStream, TokenTree};

/// What a struct of plain data derives.
pub(super) const PLAIN_DATA: &[&str] = &["Clone", "Copy", "Debug", "PartialEq", "Eq", "Hash"];

/// Generated code is held to the compiler's lints, but not to those of style, since its shape is
/// the automaton's. Code is dead only where the user does not call it. The group `unused` would be
/// shorter, but is an error in a crate that forbids one of its other members.
pub(crate) const ALLOW_LINTS: &str = "\
    #[allow(dead_code, unreachable_code, unreachable_patterns, unreachable_pub, \
        unused_assignments, unused_braces)]\n\
    #[allow(unused_comparisons, unused_imports, unused_labels, unused_mut, unused_parens, \
        unused_variables)]\n\
    #[allow(deprecated, trivial_numeric_casts, clippy::all, clippy::pedantic, clippy::nursery)]";

/// Where the user's tokens are put, as seen from where they were written.
#[derive(Clone, Copy)]
pub(super) enum Depth {
    Same,
    /// Two modules further in. A glob import there brings the user's names, but not the meaning of
    /// `super`.
    InnerModule,
}

impl Depth {
    pub fn adjust(self, tokens: &TokenStream) -> TokenStream {
        self.adjust_past("super", tokens)
    }

    /// The same, where the inner module declares the name `hidden` itself.
    pub fn adjust_past(self, hidden: &str, tokens: &TokenStream) -> TokenStream {
        match self {
            Self::Same => tokens.clone(),
            Self::InnerModule => with_two_more_supers(tokens.clone(), hidden),
        }
    }
}

/// Lengthens the paths that start with `super` or with `hidden`.
fn with_two_more_supers(tokens: TokenStream, hidden: &str) -> TokenStream {
    let mut moved = Vec::new();
    let mut is_in_path = false;
    for mut tree in tokens {
        match &tree {
            TokenTree::Ident(word) if (word == "super" || word == hidden) && !is_in_path => {
                for _ in 0..2 {
                    moved.push(Ident::new("super", Span::call_site()).into());
                    moved.push(Punct::new(':', Spacing::Joint).into());
                    moved.push(Punct::new(':', Spacing::Alone).into());
                }
            }
            TokenTree::Group(group) => {
                tree = Group::new(
                    group.delimiter(),
                    with_two_more_supers(group.stream(), hidden),
                )
                .into();
            }
            _ => {}
        }
        is_in_path = is_punct(&tree, ':');
        moved.push(tree);
    }
    TokenStream::from_iter(moved)
}

fn is_punct(tree: &TokenTree, wanted: char) -> bool {
    matches!(tree, TokenTree::Punct(mark) if mark.as_char() == wanted)
}

/// The attributes that the user gave to one thing.
#[derive(Clone, Copy)]
pub(super) struct Given<'a> {
    pub attributes: &'a [UserAttribute],
    pub depth: Depth,
}

impl<'a> Given<'a> {
    pub fn new(attributes: &'a [UserAttribute]) -> Self {
        let depth = Depth::Same;
        Self { attributes, depth }
    }

    pub fn has(self, name: &str) -> bool {
        self.attributes
            .iter()
            .any(|attribute| attribute.name == name)
    }

    /// A line for each whose name `is_wanted`.
    pub fn lines(self, holes: &mut Holes, is_wanted: &dyn Fn(&str) -> bool) -> Lines {
        let mut lines = Lines::default();
        for attribute in self.attributes {
            if is_wanted(&attribute.name) {
                let brackets =
                    Group::new(Delimiter::Bracket, self.depth.adjust(&attribute.content));
                let whole: Vec<TokenTree> =
                    vec![Punct::new('#', Spacing::Alone).into(), brackets.into()];
                lines.add(&holes.add(Syntax::Attribute, &TokenStream::from_iter(whole)));
            }
        }
        lines
    }

    /// The same, followed by the comment `doc` unless the user wrote one.
    pub fn documented(
        self,
        holes: &mut Holes,
        is_wanted: &dyn Fn(&str) -> bool,
        doc: &str,
    ) -> Lines {
        let mut lines = self.lines(holes, is_wanted);
        if !self.has("doc") {
            lines.add(&format!("/// {doc}"));
        }
        lines
    }

    /// Those that each Rust item made for the one declaration needs.
    pub fn conditions(self, holes: &mut Holes) -> String {
        self.lines(holes, &|name| name == "cfg").0
    }

    /// A `derive` of the `standard` traits, and of what the user adds to those and to the
    /// `implemented` ones.
    pub fn derive(self, holes: &mut Holes, standard: &[&str], implemented: &[&str]) -> String {
        let mut traits: Vec<String> = standard.iter().map(|&name| name.to_owned()).collect();
        for path in self.derived_paths() {
            let name = path[path.len() - 1].to_string();
            if !standard.contains(&name.as_str()) && !implemented.contains(&name.as_str()) {
                let path = self.depth.adjust(&TokenStream::from_iter(path));
                traits.push(holes.add(Syntax::Type, &path));
            }
        }
        format!("#[derive({})]", list(&traits))
    }

    fn derived_paths(self) -> Vec<Vec<TokenTree>> {
        let mut paths = Vec::new();
        for attribute in self.attributes {
            for tree in attribute.content.clone() {
                let (TokenTree::Group(arguments), "derive") = (tree, attribute.name.as_str())
                else {
                    continue;
                };
                let mut path = Vec::new();
                for tree in arguments.stream() {
                    if is_punct(&tree, ',') {
                        paths.push(std::mem::take(&mut path));
                    } else {
                        path.push(tree);
                    }
                }
                paths.push(path);
            }
        }
        paths.retain(|path| !path.is_empty());
        paths
    }

    /// All the attributes of a struct that implements `Default` and derives these `traits`.
    pub fn on_struct(self, holes: &mut Holes, doc: &str, traits: &[&str]) -> String {
        let mut lines = self.documented(holes, &|name| name != "derive", doc);
        lines.add(&self.derive(holes, traits, &["Default"]));
        lines.0
    }
}
