//! Names, constants and options.

use super::tree::{Setting, Span, Value};
use super::{Kind, Parser, Result};
use crate::Token;

impl<T: Iterator<Item = Token>> Parser<'_, T> {
    /// No keyword is reserved, and the spec lists them all just before `Name`.
    pub(super) fn name(&mut self) -> Result<Span> {
        if self.kind as u8 > Kind::Name as u8 {
            return Err(self.error());
        }
        Ok(self.advance())
    }

    /// Names with dots between them, and perhaps one before.
    pub(super) fn path(&mut self) -> Result<Span> {
        let start = self.span.start;
        self.accept(Kind::Dot);
        let mut last = self.name()?;
        while self.accept(Kind::Dot) {
            last = self.name()?;
        }
        Ok(start..last.end)
    }

    /// Strings in a row count as one.
    pub(super) fn string(&mut self) -> Result<Span> {
        let mut span = self.expect(Kind::String)?;
        while self.kind == Kind::String {
            span.end = self.advance().end;
        }
        Ok(span)
    }

    pub(super) fn integer(&mut self) -> Result<i128> {
        let sign = if self.accept(Kind::Minus) { -1 } else { 1 };
        let text = self.token_text();
        let magnitude = match text.as_bytes() {
            [b'0', b'x' | b'X', ..] => u64::from_str_radix(&text[2..], 16),
            [b'0', ..] => u64::from_str_radix(text, 8),
            _ => text.parse(),
        };
        let magnitude = magnitude.map_err(|_| self.error())?;
        self.expect(Kind::Integer)?;
        Ok(sign * i128::from(magnitude))
    }

    /// It goes by the text, since `inf` and `nan` are names to the lexer.
    fn float(&mut self) -> Result<f64> {
        let number = self.token_text().parse().map_err(|_| self.error())?;
        self.advance();
        Ok(number)
    }

    /// The options in brackets after a field, if it has any.
    pub(super) fn options(&mut self) -> Result<Vec<Setting>> {
        if !self.accept(Kind::LBracket) {
            return Ok(Vec::new());
        }
        let settings = self.separated(Self::setting)?;
        self.expect(Kind::RBracket)?;
        Ok(settings)
    }

    pub(super) fn setting(&mut self) -> Result<Setting> {
        let start = self.span.start;
        let mut last = self.option_name_part()?;
        while self.accept(Kind::Dot) {
            last = self.option_name_part()?;
        }
        self.expect(Kind::Eq)?;
        Ok(Setting {
            name: start..last.end,
            value: self.value()?,
        })
    }

    /// The name of an extension stands in parentheses.
    fn option_name_part(&mut self) -> Result<Span> {
        if !self.accept(Kind::LParen) {
            return self.name();
        }
        let path = self.path()?;
        self.expect(Kind::RParen)?;
        Ok(path)
    }

    fn value(&mut self) -> Result<Value> {
        match self.kind {
            Kind::Integer => self.integer().map(Value::Integer),
            Kind::Float => self.float().map(Value::Float),
            Kind::String => self.string().map(Value::String),
            Kind::LBracket => self.list().map(Value::List),
            Kind::LBrace => self.record().map(Value::Record),
            Kind::Minus => {
                self.advance();
                match self.kind {
                    Kind::Integer => Ok(Value::Integer(-self.integer()?)),
                    _ => Ok(Value::Float(-self.float()?)),
                }
            }
            _ => self.path().map(Value::Name),
        }
    }

    fn list(&mut self) -> Result<Vec<Value>> {
        self.advance();
        if self.accept(Kind::RBracket) {
            return Ok(Vec::new());
        }
        let values = self.separated(Self::value)?;
        self.expect(Kind::RBracket)?;
        Ok(values)
    }

    /// A message in the text format, where colons and separators may be left out.
    fn record(&mut self) -> Result<Vec<Setting>> {
        self.advance();
        let mut settings = Vec::new();
        while !self.accept(Kind::RBrace) {
            let name = self.name()?;
            self.accept(Kind::Colon);
            let value = self.value()?;
            settings.push(Setting { name, value });
            if matches!(self.kind, Kind::Comma | Kind::Semi) {
                self.advance();
            }
        }
        Ok(settings)
    }
}
