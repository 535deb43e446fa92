//! A recursive-descent parser, which tells the lexer what mode to read each part in.
//!
//! It uses `goto` where it knows the next mode, and `push` and `pop` for a detour from a tag.

use crate::Error;
use crate::lexer::{self, Kind, Lexer, Mode, Spanned};
use crate::tree::{Align, Filter, Node, Variable};

/// Parsing and rendering recurse for each block, so this keeps them within the stack.
const MAX_DEPTH: usize = 64;

pub fn parse(source: &str) -> Result<Vec<Node<'_>>, Error> {
    let mut parser = Parser {
        tokens: lexer::lex(source).spanned(),
        depth: 0,
    };
    match parser.nodes()? {
        (nodes, None) => Ok(nodes),
        (_, Some(word)) => Err(parser.error(format!("this `{word}` belongs to no block"))),
    }
}

struct Parser<'s> {
    /// The lexer, in the form that explains its errors.
    tokens: Spanned<'s>,
    /// How many blocks are open.
    depth: usize,
}

impl<'s> Parser<'s> {
    /// Parses up to the word `else` or `end` of a statement, which it also gives, or to the end.
    fn nodes(&mut self) -> Result<(Vec<Node<'s>>, Option<&'s str>), Error> {
        let mut nodes = Vec::new();
        while let Some(kind) = self.next()? {
            match kind {
                Kind::Comment => {}
                Kind::OpenOutput => {
                    self.lexer().goto(Mode::Tag);
                    nodes.push(self.output()?);
                }
                Kind::OpenStatement => {
                    self.lexer().goto(Mode::Tag);
                    // These words are no keywords to the lexer, so a variable may be called `end`.
                    match self.expect(Kind::Name, "a statement")? {
                        "if" => nodes.push(self.if_block()?),
                        "for" => nodes.push(self.for_block()?),
                        "raw" => nodes.push(self.raw_block()?),
                        word @ ("else" | "end") => return Ok((nodes, Some(word))),
                        word => return Err(self.error(format!("unknown statement `{word}`"))),
                    }
                }
                _ => nodes.push(Node::Text(self.lexer().slice())),
            }
        }
        Ok((nodes, None))
    }

    fn output(&mut self) -> Result<Node<'s>, Error> {
        let variable = self.variable()?;
        let mut filters = Vec::new();
        while self.lexer().next_if(Kind::Pipe).is_some() {
            filters.push(self.filter()?);
        }
        self.expect(Kind::CloseOutput, "`|` or `}}`")?;
        self.lexer().goto(Mode::Main);
        Ok(Node::Output(variable, filters))
    }

    fn filter(&mut self) -> Result<Filter<'s>, Error> {
        match self.expect(Kind::Name, "a filter")? {
            "upper" => Ok(Filter::Upper),
            "default" => {
                let quoted = self.expect(Kind::String, "a string")?;
                Ok(Filter::Default(quoted.trim_matches('"')))
            }
            "pad" => self.layout(),
            name => Err(self.error(format!("unknown filter `{name}`"))),
        }
    }

    /// Parses the argument of `pad`. In the mode of a tag, `">8` would start a string.
    fn layout(&mut self) -> Result<Filter<'s>, Error> {
        self.lexer()
            .push(Mode::Layout)
            .expect("only one mode is ever saved");
        let Ok(Some(Kind::Layout)) = self.next() else {
            return Err(self.error("expected a layout such as `<12` or `0>5`"));
        };
        let layout = self.lexer().slice();
        self.lexer().pop().expect("the mode of the tag was saved");

        let fill_and_side = layout.trim_end_matches(|c: char| c.is_ascii_digit());
        let Ok(width) = layout[fill_and_side.len()..].parse() else {
            return Err(self.error(format!("a width is at most {}", u8::MAX)));
        };
        let mut backwards = fill_and_side.chars().rev();
        let align = match backwards.next() {
            Some('<') => Align::Left,
            _ => Align::Right,
        };
        let fill = backwards.next().unwrap_or(' ');
        Ok(Filter::Pad { fill, align, width })
    }

    fn if_block(&mut self) -> Result<Node<'s>, Error> {
        let unclosed = self.error("this `if` has no `{% end %}`");
        let condition = self.variable()?;
        let (then, mut closer) = self.body()?;
        let mut otherwise = Vec::new();
        if closer == Some("else") {
            (otherwise, closer) = self.body()?;
        }
        self.end_block(closer, unclosed)?;
        Ok(Node::If {
            condition,
            then,
            otherwise,
        })
    }

    fn for_block(&mut self) -> Result<Node<'s>, Error> {
        let unclosed = self.error("this `for` has no `{% end %}`");
        let item = self.expect(Kind::Name, "a name")?;
        if self.expect(Kind::Name, "`in`")? != "in" {
            return Err(self.unexpected("`in`"));
        }
        let list = self.variable()?;
        let (body, closer) = self.body()?;
        self.end_block(closer, unclosed)?;
        Ok(Node::For { item, list, body })
    }

    fn raw_block(&mut self) -> Result<Node<'s>, Error> {
        let unclosed = self.error("this `raw` has no `{% endraw %}`");
        self.close_statement(Mode::Raw)?;
        let Ok(Some(Kind::RawText)) = self.next() else {
            return Err(unclosed);
        };
        let text = self.lexer().slice().trim_end_matches("{% endraw %}");
        self.lexer().goto(Mode::Main);
        Ok(Node::Text(text))
    }

    /// Parses the `%}` of a statement that opens a block, and then as `nodes` does.
    fn body(&mut self) -> Result<(Vec<Node<'s>>, Option<&'s str>), Error> {
        if self.depth == MAX_DEPTH {
            return Err(self.error(format!("blocks may nest at most {MAX_DEPTH} deep")));
        }
        self.close_statement(Mode::Main)?;
        self.depth += 1;
        let body = self.nodes();
        self.depth -= 1;
        body
    }

    /// Finishes the `{% end %}` of a block whose body stopped at the word `closer`.
    fn end_block(&mut self, closer: Option<&str>, unclosed: Error) -> Result<(), Error> {
        match closer {
            Some("end") => self.close_statement(Mode::Main),
            Some(_) => Err(self.unexpected("`end`")),
            None => Err(unclosed),
        }
    }

    fn close_statement(&mut self, next_mode: Mode) -> Result<(), Error> {
        self.expect(Kind::CloseStatement, "`%}`")?;
        self.lexer().goto(next_mode);
        Ok(())
    }

    fn variable(&mut self) -> Result<Variable<'s>, Error> {
        let name = self.expect(Kind::Name, "a variable")?;
        let span = self.lexer().span();
        Ok(Variable { name, span })
    }

    /// Takes the next token, which must be of this kind, and gives its text.
    fn expect(&mut self, kind: Kind, description: &str) -> Result<&'s str, Error> {
        match self.next()? {
            Some(found) if found == kind => Ok(self.lexer().slice()),
            Some(_) => Err(self.unexpected(description)),
            None => {
                let end = self.lexer().source().len();
                let message = format!("expected {description}, found the end");
                Err(Error::new(end..end, message))
            }
        }
    }

    fn next(&mut self) -> Result<Option<Kind>, Error> {
        match self.tokens.next() {
            Some(Ok((_, kind, _))) => Ok(Some(kind)),
            Some(Err(error)) => Err(Error::new(error.span(), error.to_string())),
            None => Ok(None),
        }
    }

    fn lexer(&mut self) -> &mut Lexer<'s> {
        self.tokens.lexer()
    }

    /// The error that the last token taken is not what was expected.
    fn unexpected(&mut self, description: &str) -> Error {
        let found = self.lexer().slice();
        self.error(format!("expected {description}, found `{found}`"))
    }

    /// An error at the last token taken.
    fn error(&mut self, message: impl Into<String>) -> Error {
        Error::new(self.lexer().span(), message)
    }
}
