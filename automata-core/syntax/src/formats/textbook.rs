//! Regular expressions as courses write them: `(0+1)*1`, with `+` for union.
//!
//! The parser works by recursive descent. Spaces do not count.
//!
//! ```text
//! union      = sequence ("+" sequence)*
//! sequence   = repetition ("·"? repetition)*
//! repetition = atom ("*" | "⁺" | "?")*
//! atom       = symbol | "ε" | "∅" | "(" union ")"
//! ```

use super::Fault;
use dfagen_theory::{Domain, MAX_EXPRESSION_BYTES, Pattern};

const MAX_NESTING: usize = 150;

/// One symbol of an expression.
#[derive(Clone, Copy)]
pub enum Atom<'a> {
    Character(char),
    /// A whole symbol, written `⟨10⟩`.
    Named(&'a str),
}

pub fn parse(text: &str, domain: Domain) -> Result<Pattern, Fault> {
    parse_with(text, &mut |atom| match atom {
        Atom::Character(c) => Pattern::word(domain.spell(c.encode_utf8(&mut [0; 4]))),
        Atom::Named(name) => Pattern::word(domain.spell(name)),
    })
}

/// Whether `text` holds a whole symbol.
pub(crate) fn has_names(text: &str) -> bool {
    let mut found = false;
    let _ = parse_with(text, &mut |atom| {
        found |= matches!(atom, Atom::Named(_));
        Pattern::never()
    });
    found
}

/// Parses `text`, with `pattern_of` for the pattern of each symbol.
pub fn parse_with(
    text: &str,
    pattern_of: &mut dyn FnMut(Atom) -> Pattern,
) -> Result<Pattern, Fault> {
    if text.len() > MAX_EXPRESSION_BYTES {
        let message = format!(
            "the expression is too large: it is longer than {} MiB",
            MAX_EXPRESSION_BYTES >> 20
        );
        let help = "put a long list in a file, for `words(…)`";
        return Err(Fault::too_large(0..0, &message, help));
    }
    let mut parser = ExpressionParser {
        text,
        at: 0,
        pattern_of,
    };
    let pattern = parser.union(0)?;
    match parser.peek() {
        None => Ok(pattern),
        Some(_) => Err(parser.error(
            "this `)` closes nothing",
            "remove it, or write `\\)` for the character",
        )),
    }
}

/// The character that `\u{…}` stands for, and the length of the escape, if `text` starts with one.
pub(super) fn unicode_escape(text: &str) -> Option<(char, usize)> {
    let rest = text.strip_prefix("\\u{")?;
    let (digits, after) = rest.split_at(rest.find(|c: char| !c.is_ascii_hexdigit())?);
    after.strip_prefix('}')?;
    let c = char::from_u32(u32::from_str_radix(digits, 16).ok()?)?;
    Some((c, digits.len() + "\\u{}".len()))
}

struct ExpressionParser<'a> {
    text: &'a str,
    /// The offset of what is still to be read.
    at: usize,
    pattern_of: &'a mut dyn FnMut(Atom) -> Pattern,
}

impl ExpressionParser<'_> {
    /// Moves past any spaces, and gives the next character.
    fn peek(&mut self) -> Option<char> {
        let rest = self.text[self.at..].trim_start();
        self.at = self.text.len() - rest.len();
        rest.chars().next()
    }

    /// Moves past the next character if it is one of `choices`, and tells whether it was.
    fn eat(&mut self, choices: &str) -> bool {
        match self.peek() {
            Some(c) if choices.contains(c) => {
                self.at += c.len_utf8();
                true
            }
            _ => false,
        }
    }

    /// A fault at the next character.
    fn error(&self, message: &str, help: &str) -> Fault {
        let length = self.text[self.at..]
            .chars()
            .next()
            .map_or(0, char::len_utf8);
        Fault::new(self.at..self.at + length, message, help)
    }

    fn union(&mut self, depth: usize) -> Result<Pattern, Fault> {
        let mut choices = vec![self.sequence(depth)?];
        while self.eat("+∪|") {
            choices.push(self.sequence(depth)?);
        }
        Ok(if choices.len() == 1 {
            choices.remove(0)
        } else {
            Pattern::union(choices)
        })
    }

    fn sequence(&mut self, depth: usize) -> Result<Pattern, Fault> {
        let mut parts = vec![self.repetition(depth)?];
        while self.eat("·⋅∘") || self.peek().is_some_and(|c| !"+∪|)".contains(c)) {
            parts.push(self.repetition(depth)?);
        }
        Ok(if parts.len() == 1 {
            parts.remove(0)
        } else {
            Pattern::sequence(parts)
        })
    }

    fn repetition(&mut self, depth: usize) -> Result<Pattern, Fault> {
        let atom = self.atom(depth)?;
        let mut is_optional = false;
        let mut is_repeated = false;
        while let Some(c) = self.peek()
            && self.eat("*∗?⁺")
        {
            is_optional |= c != '⁺';
            is_repeated |= c != '?';
        }
        Ok(match (is_optional, is_repeated) {
            (false, false) => atom,
            (false, true) => atom.repeat(1, None),
            (true, false) => atom.repeat(0, Some(1)),
            (true, true) => atom.star(),
        })
    }

    fn atom(&mut self, depth: usize) -> Result<Pattern, Fault> {
        const OPERAND_HELP: &str =
            "here `+` is union, so one or more `a` is `aa*`; the empty word is `ε`";
        match self.peek() {
            None => Err(self.error("the expression ends where a symbol is due", OPERAND_HELP)),
            Some(c) if "+∪|)*∗?⁺·⋅∘".contains(c) => {
                Err(self.error(&format!("expected a symbol, found `{c}`"), OPERAND_HELP))
            }
            Some(c) if "[]{}^".contains(c) => {
                let help = "put `\\` before it for the character itself, \
                    or use a regex in place of `textbook(…)`";
                Err(self.error(&format!("`{c}` has no meaning in course notation"), help))
            }
            Some('(') => self.group(depth),
            _ if self.eat("εϵλΛ") => Ok(Pattern::epsilon()),
            _ if self.eat("∅") => Ok(Pattern::never()),
            Some(_) => self.symbol(),
        }
    }

    fn symbol(&mut self) -> Result<Pattern, Fault> {
        let rest = &self.text[self.at..];
        let (atom, length) = if let Some(inside) = rest.strip_prefix('⟨') {
            let name = match inside.split_once('⟩') {
                Some((name, _)) if !name.is_empty() => name,
                _ => {
                    let help = "a whole symbol is written `⟨10⟩`";
                    return Err(self.error("this `⟨` starts no symbol", help));
                }
            };
            (Atom::Named(name), name.len() + "⟨⟩".len())
        } else if let Some((c, length)) = unicode_escape(rest) {
            (Atom::Character(c), length)
        } else {
            let escaped = usize::from(rest.starts_with('\\'));
            let Some(c) = rest[escaped..].chars().next() else {
                return Err(self.error("nothing follows `\\`", "a backslash itself is `\\\\`"));
            };
            (Atom::Character(c), escaped + c.len_utf8())
        };
        self.at += length;
        Ok((self.pattern_of)(atom))
    }

    fn group(&mut self, depth: usize) -> Result<Pattern, Fault> {
        if depth == MAX_NESTING {
            let message = format!("groups nest more than {MAX_NESTING} deep");
            let help = "remove those that are not needed";
            return Err(self.error(&message, help));
        }
        let unclosed = self.error(
            "this `(` is never closed",
            "add a `)`, or write `\\(` for the character",
        );
        self.eat("(");
        let inner = self.union(depth + 1)?;
        if self.eat(")") {
            Ok(inner)
        } else {
            Err(unclosed)
        }
    }
}
