//! From the bytes of a typed word to its symbols, wherever the bytes are cut.

use crate::model::symbols::Symbols;
use dfagen_theory::{Domain, Symbol, Vocabulary};
use std::ops::ControlFlow;

/// The word is not UTF-8, and the symbols are not bytes.
#[derive(Debug)]
pub struct NotText;

/// Takes the symbols of a word, and breaks once the rest of it can make no difference.
pub trait SymbolSink {
    fn take(&mut self, symbols: impl IntoIterator<Item = Symbol>) -> ControlFlow<()>;
}

pub struct WordDecoder<'a> {
    is_bytes: bool,
    vocabulary: Option<&'a Vocabulary>,
    /// The length of the longest name, if symbols are parted by spaces.
    longest_name: Option<usize>,
    /// The bytes so far of a character that is cut short.
    partial_character: Vec<u8>,
    /// The characters so far of a symbol's name.
    partial_name: String,
}

impl<'a> WordDecoder<'a> {
    pub fn new(symbols: &'a Symbols) -> Self {
        let vocabulary = symbols.vocabulary.as_deref();
        let spaced = vocabulary.filter(|vocabulary| vocabulary.is_spaced());
        Self {
            is_bytes: symbols.domain == Domain::Bytes,
            vocabulary,
            longest_name: spaced.and_then(|spaced| spaced.names().iter().map(String::len).max()),
            partial_character: Vec::new(),
            partial_name: String::new(),
        }
    }

    /// Decodes the next bytes of the word. Text is checked to its end, even if `sink` breaks.
    pub fn feed(&mut self, mut bytes: &[u8], sink: &mut impl SymbolSink) -> Result<(), NotText> {
        if self.is_bytes {
            let _ = sink.take(bytes.iter().copied().map(Symbol::from));
            return Ok(());
        }
        while !self.partial_character.is_empty()
            && let [first, rest @ ..] = bytes
        {
            let mut character = std::mem::take(&mut self.partial_character);
            character.push(*first);
            self.decode(&character, sink)?;
            bytes = rest;
        }
        self.decode(bytes, sink)
    }

    /// Ends the word, and makes ready for the next.
    pub fn finish(&mut self, sink: &mut impl SymbolSink) -> Result<(), NotText> {
        if !std::mem::take(&mut self.partial_character).is_empty() {
            return Err(NotText);
        }
        let _ = self.end_name(sink);
        Ok(())
    }

    /// Decodes `bytes`, which start with a whole character but need not end with one.
    fn decode(&mut self, bytes: &[u8], sink: &mut impl SymbolSink) -> Result<(), NotText> {
        let text = match str::from_utf8(bytes) {
            Ok(text) => text,
            Err(error) if error.error_len().is_some() => return Err(NotText),
            Err(error) => {
                let (valid, rest) = bytes.split_at(error.valid_up_to());
                self.partial_character.extend_from_slice(rest);
                str::from_utf8(valid).map_err(|_| NotText)?
            }
        };
        let _ = match self.vocabulary {
            None => sink.take(text.chars().map(Symbol::from)),
            Some(_) => text.chars().try_for_each(|c| self.add_to_name(c, sink)),
        };
        Ok(())
    }

    fn add_to_name(&mut self, c: char, sink: &mut impl SymbolSink) -> ControlFlow<()> {
        if c.is_ascii_whitespace() {
            return self.end_name(sink);
        }
        let Some(longest) = self.longest_name else {
            self.partial_name.push(c);
            return self.end_name(sink);
        };
        // Past the length of the longest name, one unknown name is like another.
        if self.partial_name.len() <= longest {
            self.partial_name.push(c);
        }
        ControlFlow::Continue(())
    }

    fn end_name(&mut self, sink: &mut impl SymbolSink) -> ControlFlow<()> {
        match self.vocabulary {
            Some(vocabulary) if !self.partial_name.is_empty() => {
                let symbol = vocabulary.symbol(&self.partial_name);
                self.partial_name.clear();
                sink.take([symbol])
            }
            _ => ControlFlow::Continue(()),
        }
    }
}
