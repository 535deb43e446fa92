//! Counting the work that generated code does.

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};

/// `code`, with a call of the driver's `tick` in each turn of each loop.
pub fn count_loops(code: &str) -> String {
    with_ticks(tokens(code)).to_string()
}

fn tokens(code: &str) -> TokenStream {
    code.parse().unwrap()
}

/// What the tokens since the last `;` or block are the start of.
#[derive(Clone, Copy, PartialEq)]
enum Head {
    Other,
    Loop,
    /// An `impl`, in which `for` is no loop.
    Impl,
    /// A constant, whose loops run while compiling.
    Constant,
    /// A function that fills tables while compiling.
    Fill,
}

fn with_ticks(stream: TokenStream) -> TokenStream {
    let mut counted = Vec::new();
    let mut head = Head::Other;
    let mut previous = String::new();
    for mut token in stream {
        let text = match &token {
            TokenTree::Group(_) => String::new(),
            _ => token.to_string(),
        };
        head = match (head, previous.as_str(), text.as_str()) {
            (_, _, ";")
            | (Head::Constant, "const", "fn")
            | (Head::Loop, "for", "<")
            | (Head::Other, "'" | "<" | "," | "*", "static" | "const") => Head::Other,
            (Head::Other, "fn", "fill" | "fill_rows") => Head::Fill,
            (Head::Other, _, "static" | "const") => Head::Constant,
            (Head::Other, _, "impl") => Head::Impl,
            (Head::Other, _, "loop" | "while" | "for") => Head::Loop,
            _ => head,
        };
        if let TokenTree::Group(group) = &token
            && head != Head::Constant
        {
            // Braces after `<` hold a generic argument.
            let is_block = group.delimiter() == Delimiter::Brace && previous != "<";
            let mut content = TokenStream::new();
            if is_block && head == Head::Loop {
                content.extend(tokens("crate::tick();"));
            }
            content.extend(match head {
                Head::Fill => group.stream(),
                _ => with_ticks(group.stream()),
            });
            token = Group::new(group.delimiter(), content).into();
            if is_block {
                head = Head::Other;
            }
        }
        counted.push(token);
        previous = text;
    }
    counted.into_iter().collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_loop_that_runs_with_the_program_is_counted() {
        let code = "
            static T: [u8; 1] = { while a() {} [0] };
            const fn fill() { loop {} }
            impl<const N: usize> A for B<'static> {
                const fn f() { 'a: loop { TICK for b in [1] { TICK } } }
                fn g<const C: bool>() { while let Some(c) = d() { TICK if c {} } }
            }";
        let expected = tokens(&code.replace("TICK", "crate::tick();"));
        assert_eq!(count_loops(&code.replace("TICK", "")), expected.to_string());
    }
}
