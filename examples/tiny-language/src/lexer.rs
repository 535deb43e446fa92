//! The tokens. Interpolation is two modes that enter each other, and indentation is a pass over
//! the lexer's tokens.

use crate::Fault;
pub use tiny::{Kind, Locator};

dfagen::dfa! {
    pub lexer tiny(&str) {
        skip r"[ \t]+" | "#.*";
        token Newline = r"\r?\n";
        token Indent, Dedent;
        literal If = "if", Else = "else", While = "while", Print = "print";
        literal Assign = "=", Equal = "==", Less = "<", Plus = "+", Minus = "-", Star = "*",
            Slash = "/", Percent = "%", Colon = ":", Open = "(", Close = ")";
        token Name = r"[\p{XID_Start}_]\p{XID_Continue}*";
        token Number = "[0-9]+";
        literal Quote = "\"" => push(string);
        literal CloseBrace = "}" => pop;

        mode string {
            token Text = r#"[^"\\{\r\n]+"#;
            token Escape = r#"\\["\\{n]"#;
            literal OpenBrace = "{" => push(main);
            literal EndQuote = "\"" => pop;
            // No rule of the grammar takes this here, so the parser says what is missing.
            token Newline = r"\r?\n";
        }
    }
}

/// The tokens as LALRPOP takes them. Every line with tokens ends in one `Newline`, and `Indent`
/// and `Dedent` stand around each block.
pub fn tokens(source: &str) -> impl Iterator<Item = Result<(usize, Kind, usize), Fault>> {
    let end = source.len();
    let mut layout = Layout {
        source,
        margins: Vec::new(),
        line_start: Some(0),
    };
    let last = [Kind::Newline, Kind::Dedent].map(|kind| Ok((end, kind, end)));
    tiny::lex(source)
        .spanned()
        .chain(last)
        .flat_map(move |token| {
            let token = token.map_err(|error| Fault::new(error.start, error.to_string()));
            match token.and_then(|token| layout.expand(token)) {
                Ok(tokens) => tokens.into_iter().map(Ok).collect(),
                Err(fault) => vec![Err(fault)],
            }
        })
}

struct Layout<'s> {
    source: &'s str,
    /// The white space before the lines of each open block. Each starts with the one before it.
    margins: Vec<&'s str>,
    /// Where the line starts, if it has had no token yet.
    line_start: Option<usize>,
}

impl Layout<'_> {
    /// What the parser gets for one token. A `Dedent` stands for the end, and closes every block.
    fn expand(
        &mut self,
        token @ (start, kind, end): (usize, Kind, usize),
    ) -> Result<Vec<(usize, Kind, usize)>, Fault> {
        let line_start =
            std::mem::replace(&mut self.line_start, (kind == Kind::Newline).then_some(end));
        let margin = match (kind, line_start) {
            (Kind::Dedent, _) => return Ok(vec![token; self.margins.len()]),
            (Kind::Newline, Some(_)) => return Ok(Vec::new()),
            (_, None) => return Ok(vec![token]),
            (_, Some(line_start)) => &self.source[line_start..start],
        };
        let mut tokens = Vec::new();
        while self
            .margins
            .pop_if(|open| !margin.starts_with(*open))
            .is_some()
        {
            tokens.push((start, Kind::Dedent, start));
        }
        if margin != self.margins.last().copied().unwrap_or_default() {
            if !tokens.is_empty() {
                return Err(Fault::new(
                    start,
                    "this indentation is that of no enclosing block",
                ));
            }
            self.margins.push(margin);
            tokens.push((start, Kind::Indent, start));
        }
        tokens.push(token);
        Ok(tokens)
    }
}
