//! Regular expressions as courses write them: `(0+1)*1`, with `+` for union.

use crate::automata::{Domain, Pattern};
use std::iter::Peekable;
use std::ops::Range;
use std::str::CharIndices;

const MAX_NESTING: usize = 150;

pub(crate) struct TextbookError {
    pub message: String,
    pub range: Range<usize>,
    pub help: &'static str,
}

pub(crate) fn parse(text: &str, domain: Domain) -> Result<Pattern, TextbookError> {
    let mut parser = Parser { chars: text.char_indices().peekable(), end: text.len(), domain };
    let pattern = parser.union(0)?;
    match parser.peek() {
        None => Ok(pattern),
        Some(_) => Err(parser.error("this `)` closes nothing", "remove it, or write `\\)` for the character")),
    }
}

struct Parser<'a> {
    chars: Peekable<CharIndices<'a>>,
    end: usize,
    domain: Domain,
}

impl Parser<'_> {
    fn peek(&mut self) -> Option<char> {
        while self.chars.next_if(|(_, c)| c.is_whitespace()).is_some() {}
        self.chars.peek().map(|&(_, c)| c)
    }

    fn eat(&mut self, choices: &str) -> bool {
        self.peek().is_some_and(|c| choices.contains(c)) && self.chars.next().is_some()
    }

    fn error(&mut self, message: impl Into<String>, help: &'static str) -> TextbookError {
        let range = self.chars.peek().map_or(self.end..self.end, |&(at, c)| at..at + c.len_utf8());
        TextbookError { message: message.into(), range, help }
    }

    fn union(&mut self, depth: usize) -> Result<Pattern, TextbookError> {
        let mut choices = vec![self.sequence(depth)?];
        while self.eat("+∪|") {
            choices.push(self.sequence(depth)?);
        }
        Ok(if choices.len() == 1 { choices.remove(0) } else { Pattern::union(choices) })
    }

    fn sequence(&mut self, depth: usize) -> Result<Pattern, TextbookError> {
        let mut parts = vec![self.repetition(depth)?];
        while self.eat("·⋅∘") || self.peek().is_some_and(|c| !"+∪|)".contains(c)) {
            parts.push(self.repetition(depth)?);
        }
        Ok(if parts.len() == 1 { parts.remove(0) } else { Pattern::sequence(parts) })
    }

    fn repetition(&mut self, depth: usize) -> Result<Pattern, TextbookError> {
        let atom = self.atom(depth)?;
        let (mut optional, mut repeated) = (false, false);
        while let Some(c) = self.peek().filter(|&c| "*∗?⁺".contains(c)) {
            optional |= c != '⁺';
            repeated |= c != '?';
            self.chars.next();
        }
        Ok(if optional || repeated { atom.repeat(u32::from(!optional), (!repeated).then_some(1)) } else { atom })
    }

    fn atom(&mut self, depth: usize) -> Result<Pattern, TextbookError> {
        const OPERAND_HELP: &str = "here `+` is union, so one or more `a` is `aa*`; the empty word is `ε`";
        let symbol = match self.peek() {
            None => return Err(self.error("the expression ends where a symbol is due", OPERAND_HELP)),
            Some(c) if "+∪|)*∗?⁺·⋅∘".contains(c) => {
                return Err(self.error(format!("expected a symbol, found `{c}`"), OPERAND_HELP));
            }
            Some(c) if "[]{}^".contains(c) => {
                let help = "put `\\` before it for the character itself, or use a regex in place of `textbook(…)`";
                return Err(self.error(format!("`{c}` has no meaning in course notation"), help));
            }
            Some('(') => return self.group(depth),
            _ if self.eat("εϵλΛ") => return Ok(Pattern::epsilon()),
            _ if self.eat("∅") => return Ok(Pattern::never()),
            _ => {
                self.eat("\\");
                self.chars.next().ok_or_else(|| self.error("nothing follows `\\`", "a backslash itself is `\\\\`"))?.1
            }
        };
        Ok(Pattern::word(self.domain.spell(symbol.encode_utf8(&mut [0; 4]))))
    }

    fn group(&mut self, depth: usize) -> Result<Pattern, TextbookError> {
        if depth == MAX_NESTING {
            return Err(
                self.error(format!("groups nest more than {MAX_NESTING} deep"), "remove those that are not needed")
            );
        }
        let unclosed = self.error("this `(` is never closed", "add a `)`, or write `\\(` for the character");
        self.chars.next();
        let inner = self.union(depth + 1)?;
        if self.eat(")") { Ok(inner) } else { Err(unclosed) }
    }
}
