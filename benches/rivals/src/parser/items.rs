//! The declarations of a file.

use super::tree::{Block, Field, Item, Label, Method, Payload, Reservation, Slot, Type};
use super::{Kind, Parser, Result};
use crate::Token;

/// Parses one item of a file or a block.
type ItemRule<P> = fn(&mut P) -> Result<Item>;

impl<T: Iterator<Item = Token>> Parser<'_, T> {
    pub(super) fn file(&mut self) -> Result<Vec<Item>> {
        self.items_until(Kind::End, Self::file_item)
    }

    /// Options and empty statements may stand among any items, so `rule` need not know them.
    fn items_until(&mut self, closer: Kind, rule: ItemRule<Self>) -> Result<Vec<Item>> {
        let mut items = Vec::new();
        while !self.accept(closer) {
            if self.accept(Kind::Option) {
                items.push(Item::Option(self.setting()?));
                self.expect(Kind::Semi)?;
            } else if !self.accept(Kind::Semi) {
                items.push(rule(self)?);
            }
        }
        Ok(items)
    }

    fn body(&mut self, rule: ItemRule<Self>) -> Result<Vec<Item>> {
        self.expect(Kind::LBrace)?;
        self.items_until(Kind::RBrace, rule)
    }

    /// A keyword, a name and a body.
    fn block(&mut self, rule: ItemRule<Self>) -> Result<Block> {
        self.advance();
        let name = self.path()?;
        let items = self.body(rule)?;
        Ok(Block { name, items })
    }

    fn file_item(&mut self) -> Result<Item> {
        let item = match self.kind {
            Kind::Syntax => {
                self.advance();
                self.expect(Kind::Eq)?;
                Item::Syntax(self.string()?)
            }
            Kind::Package => {
                self.advance();
                Item::Package(self.path()?)
            }
            Kind::Import => {
                self.advance();
                if matches!(self.kind, Kind::Public | Kind::Weak) {
                    self.advance();
                }
                Item::Import(self.string()?)
            }
            Kind::Service => return self.block(Self::method).map(Item::Service),
            _ => return self.definition(),
        };
        self.expect(Kind::Semi)?;
        Ok(item)
    }

    /// What may stand both in a file and in a message.
    fn definition(&mut self) -> Result<Item> {
        match self.kind {
            Kind::Message => self.block(Self::message_item).map(Item::Message),
            Kind::Enum => self.block(Self::enum_item).map(Item::Enum),
            Kind::Extend => self.block(Self::field).map(Item::Extend),
            _ => Err(self.error()),
        }
    }

    fn message_item(&mut self) -> Result<Item> {
        match self.kind {
            Kind::Message | Kind::Enum | Kind::Extend => self.definition(),
            Kind::Oneof => self.block(Self::field).map(Item::Oneof),
            Kind::Reserved => self.reserved(),
            Kind::Extensions => {
                self.advance();
                let ranges = self.separated(Self::reservation)?;
                let options = self.options()?;
                self.expect(Kind::Semi)?;
                Ok(Item::Extensions(ranges, options))
            }
            _ => self.field(),
        }
    }

    fn enum_item(&mut self) -> Result<Item> {
        if self.kind == Kind::Reserved {
            return self.reserved();
        }
        let slot = self.slot()?;
        self.expect(Kind::Semi)?;
        Ok(Item::Enumerator(slot))
    }

    fn field(&mut self) -> Result<Item> {
        let label = match self.kind {
            Kind::Optional => Some(Label::Optional),
            Kind::Required => Some(Label::Required),
            Kind::Repeated => Some(Label::Repeated),
            _ => None,
        };
        if label.is_some() {
            self.advance();
        }
        let of_type = self.field_type()?;
        let slot = self.slot()?;
        let field = Field {
            label,
            of_type,
            slot,
        };
        if field.of_type == Type::Group {
            return Ok(Item::Group(field, self.body(Self::message_item)?));
        }
        self.expect(Kind::Semi)?;
        Ok(Item::Field(field))
    }

    fn field_type(&mut self) -> Result<Type> {
        if self.accept(Kind::Group) {
            return Ok(Type::Group);
        }
        if !self.accept(Kind::Map) {
            return self.path().map(Type::Named);
        }
        self.expect(Kind::Lt)?;
        let key = self.name()?;
        self.expect(Kind::Comma)?;
        let value = self.path()?;
        self.expect(Kind::Gt)?;
        Ok(Type::Map { key, value })
    }

    fn slot(&mut self) -> Result<Slot> {
        let name = self.name()?;
        self.expect(Kind::Eq)?;
        let number = self.integer()?;
        let options = self.options()?;
        Ok(Slot {
            name,
            number,
            options,
        })
    }

    fn reserved(&mut self) -> Result<Item> {
        self.advance();
        let reservations = self.separated(Self::reservation)?;
        self.expect(Kind::Semi)?;
        Ok(Item::Reserved(reservations))
    }

    fn reservation(&mut self) -> Result<Reservation> {
        if self.kind == Kind::String {
            return self.string().map(Reservation::Name);
        }
        let first = self.integer()?;
        let last = if !self.accept(Kind::To) {
            Some(first)
        } else if self.accept(Kind::Max) {
            None
        } else {
            Some(self.integer()?)
        };
        Ok(Reservation::Numbers { first, last })
    }

    fn method(&mut self) -> Result<Item> {
        self.expect(Kind::Rpc)?;
        let name = self.name()?;
        let request = self.payload()?;
        self.expect(Kind::Returns)?;
        let response = self.payload()?;
        let options = if self.accept(Kind::Semi) {
            Vec::new()
        } else {
            self.body(|parser| Err(parser.error()))?
        };
        Ok(Item::Method(Method {
            name,
            request,
            response,
            options,
        }))
    }

    fn payload(&mut self) -> Result<Payload> {
        self.expect(Kind::LParen)?;
        let is_stream = self.accept(Kind::Stream);
        let message = self.path()?;
        self.expect(Kind::RParen)?;
        Ok(Payload { is_stream, message })
    }
}
