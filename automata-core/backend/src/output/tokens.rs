//! The output as tokens, for the macro.

use super::{FinishedItem, Output};
use crate::emit::holes::{HOLE_END, HOLE_START};
use proc_macro2::{Group, TokenStream, TokenTree};

/// While the text is lexed, a hole is an identifier that starts with this and ends with its number.
const HOLE_PREFIX: &str = "__dfagen_hole_";

impl Output {
    /// The tokens of all the items. `lex` turns text of our own into tokens.
    pub fn into_tokens(self, lex: fn(&str) -> TokenStream) -> TokenStream {
        let mut tokens = TokenStream::new();
        for item in self.finish() {
            for shell in &item.shell {
                let text = shell.replace(HOLE_START, &format!(" {HOLE_PREFIX}"));
                tokens.extend([fill_holes(lex(&text.replace(HOLE_END, " ")), &item, lex)]);
            }
        }
        tokens
    }
}

/// Taking tokens apart is slow in a macro. So only the shell is, and the engine, which holds
/// nothing of the user's, is lexed apart and put in whole.
fn fill_holes(
    shell: TokenStream,
    item: &FinishedItem,
    lex: fn(&str) -> TokenStream,
) -> TokenStream {
    let mut filled = TokenStream::new();
    let mut own = Vec::new();
    for tree in shell {
        match &tree {
            TokenTree::Group(group) => {
                let inside = fill_holes(group.stream(), item, lex);
                own.push(Group::new(group.delimiter(), inside).into());
            }
            TokenTree::Ident(word) => match word.to_string().strip_prefix(HOLE_PREFIX) {
                Some(number) => {
                    let filling = match number.parse::<usize>() {
                        Ok(number) => item.holes.0[number].tokens.clone(),
                        Err(_) => lex(&item.engine),
                    };
                    filled.extend(std::mem::take(&mut own));
                    filled.extend([filling]);
                }
                None => own.push(tree),
            },
            TokenTree::Punct(_) | TokenTree::Literal(_) => own.push(tree),
        }
    }
    filled.extend(own);
    filled
}
