//! A macro for each way to call a generated item. Each takes the item's module, its name, and
//! `text` or `bytes`.

#![allow(dead_code, unused_macros)]

/// The stack on which any input must run, even unoptimised.
pub const SMALL_STACK: usize = 64 << 10;

pub struct Probe {
    pub call: fn(&[u8], &mut Answer),
    pub stack: usize,
    pub may_allocate: bool,
}

impl Probe {
    pub const fn new(call: fn(&[u8], &mut Answer)) -> Self {
        Self { call, stack: SMALL_STACK, may_allocate: false }
    }
}

/// Numbers, in room that is set aside beforehand.
pub struct Answer(pub Vec<usize>);

impl Answer {
    pub fn with_room(room: usize) -> Self {
        Self(Vec::with_capacity(room))
    }

    pub fn put(&mut self, numbers: &[usize]) {
        assert!(self.0.len() + numbers.len() <= self.0.capacity(), "there are more results than positions");
        self.0.extend_from_slice(numbers);
    }
}

/// A target for `Extend` that hands each item to a function.
pub struct Sink<F>(pub F);

impl<T, F: FnMut(T)> Extend<T> for Sink<F> {
    fn extend<I: IntoIterator<Item = T>>(&mut self, items: I) {
        items.into_iter().for_each(&mut self.0);
    }
}

pub fn text(input: &[u8]) -> &str {
    std::str::from_utf8(input).unwrap()
}

pub fn bytes(input: &[u8]) -> &[u8] {
    input
}

macro_rules! whole {
    ($module:ident, $item:ident, $view:ident) => {
        Probe::new(|input, answer| answer.put(&[$module::$item(probes::$view(input)).into()]))
    };
}

macro_rules! lex {
    ($module:ident, $item:ident, $view:ident) => {
        Probe::new(|input, answer| {
            let mut lexer = $module::$item::lex(probes::$view(input));
            while let Some(token) = lexer.next() {
                answer.put(&[token.kind as usize, token.start, token.end]);
            }
            assert!(lexer.next().is_none(), "the lexer is not fused");
        })
    };
}

macro_rules! lex_into {
    ($module:ident, $item:ident, $view:ident) => {
        Probe {
            // It may keep a buffer of 64 KiB.
            stack: probes::SMALL_STACK + (64 << 10),
            ..Probe::new(|input, answer| {
                let put = |token: $module::$item::Token| answer.put(&[token.kind as usize, token.start, token.end]);
                $module::$item::lex_into(probes::$view(input), &mut probes::Sink(put));
            })
        }
    };
}
