//! A macro for each way to call a generated item. Each takes the item's module, its name, and
//! `text` or `bytes`.

#![allow(dead_code, unused_macros)]

/// The stack on which any input must run, in a debug build and in a release build. Only the code
/// for release, if it is left unoptimised, is given more.
pub const SMALL_STACK: usize = if cfg!(unoptimised_release) {
    512 << 10
} else {
    64 << 10
};

pub struct Probe {
    pub call: fn(&[u8], &mut Answer),
    pub stack: usize,
    pub may_allocate: bool,
}

impl Probe {
    pub const fn new(call: fn(&[u8], &mut Answer)) -> Self {
        Self {
            call,
            stack: SMALL_STACK,
            may_allocate: false,
        }
    }
}

/// Numbers, in room that is set aside beforehand.
pub struct Answer(pub Vec<usize>);

impl Answer {
    /// With emitted tokens and empty matches, one byte can give a hundred tokens and more. Only
    /// short inputs are made to do so.
    pub fn with_room_for(input: &[u8]) -> Self {
        Self(Vec::with_capacity(
            30 * input.len() + 1000 * (input.len().min(100_000) + 2),
        ))
    }

    pub fn put(&mut self, numbers: &[usize]) {
        assert!(
            self.0.len() + numbers.len() <= self.0.capacity(),
            "there are too many results"
        );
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

/// A cheap source of variety that depends on the input alone.
pub struct Dice(usize);

impl Dice {
    pub fn new(input: &[u8]) -> Self {
        Self(input.len() + usize::from(input.last().copied().unwrap_or(0)))
    }

    pub fn below(&mut self, limit: usize) -> usize {
        self.0 = self.0.wrapping_mul(1_103_515_245).wrapping_add(12345);
        (self.0 >> 8) % limit
    }
}

/// Calls `run` for ways to cut `input`, with the ends of the chunks, and requires one answer of
/// all. A short input is cut in every way. Text is cut only between characters.
pub fn cut(
    input: &[u8],
    is_text: bool,
    answer: &mut Answer,
    run: fn(&[u8], &mut dyn Iterator<Item = usize>, &mut Answer),
) {
    let length = input.len();
    let mut dice = Dice::new(input);
    let is_allowed = |&at: &usize| !is_text || input.get(at).is_none_or(|byte| byte & 0xC0 != 0x80);
    let mut first = None;
    let mut try_ends = |ends: &mut dyn Iterator<Item = usize>| {
        answer.0.clear();
        run(input, &mut ends.filter(is_allowed).chain([length]), answer);
        let digest = answer.0.iter().fold(1u64, |digest, &value| {
            (digest ^ value as u64).wrapping_mul(0x100_0000_01B3)
        });
        *first.get_or_insert(digest) == digest
    };
    // It stops at an answer that differs from the first, so the one that is left is wrong.
    let _ = try_ends(&mut std::iter::empty())
        && match length {
            0..=6 => (1..1 << length)
                .all(|set| try_ends(&mut (0..length).filter(|at| set >> at & 1 == 1))),
            7..=200 => [1, 2 + dice.below(length)]
                .into_iter()
                .all(|size| try_ends(&mut (size..length).step_by(size))),
            _ => {
                let size = [7, 100, 1000, 5000][dice.below(4)] + dice.below(50);
                try_ends(&mut (size..length).step_by(size))
            }
        };
}

/// A reader that yields a few bytes at a time, or many, and is sometimes interrupted.
pub struct Trickle<'a>(pub &'a [u8], pub Dice);

impl std::io::Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        let most = [0, 1, 1, 2, 3, 5, 30, 3000][self.1.below(8)].min(buffer.len());
        if most == 0 {
            Err(std::io::ErrorKind::Interrupted.into())
        } else {
            self.0.read(&mut buffer[..most])
        }
    }
}

/// A probe that holds several lexers on its stack.
macro_rules! roomy_probe {
    ($call:expr) => {
        Probe {
            stack: 4 * probes::SMALL_STACK,
            ..Probe::new($call)
        }
    };
}

macro_rules! whole {
    ($module:ident, $item:ident, $view:ident) => {
        Probe::new(|input, answer| answer.put(&[$module::$item(probes::$view(input)).into()]))
    };
}

macro_rules! optional {
    ($module:ident, $item:ident, $view:ident) => {
        Probe::new(|input, answer| answer.put($module::$item(probes::$view(input)).as_slice()))
    };
}

macro_rules! find {
    ($module:ident, $item:ident, $view:ident) => {
        Probe::new(|input, answer| {
            if let Some(found) = $module::$item(probes::$view(input)) {
                answer.put(&[found.start, found.end]);
            }
        })
    };
}

macro_rules! find_iter {
    ($module:ident, $item:ident, $view:ident) => {
        Probe::new(|input, answer| {
            for found in $module::$item(probes::$view(input)) {
                answer.put(&[found.start, found.end]);
            }
        })
    };
}

macro_rules! stream {
    ($module:ident, $item:ident, $view:ident) => {
        Probe::new(|input, answer| {
            probes::cut(
                input,
                stringify!($view) == "text",
                answer,
                |input, ends, answer| {
                    let mut stream = $module::$item::new();
                    let mut start = 0;
                    let mut was_dead = false;
                    for end in ends {
                        stream.feed(probes::$view(&input[start..end]));
                        assert!(
                            stream.is_dead() >= was_dead
                                && !(stream.is_dead() && stream.is_match()),
                            "it was not dead"
                        );
                        (start, was_dead) = (end, stream.is_dead());
                    }
                    answer.put(&[stream.is_match().into()]);
                },
            );
        })
    };
}

/// A function that adds a token to the answer.
macro_rules! put_token {
    ($module:ident, $item:ident, $answer:ident) => {
        |token: $module::$item::Token| $answer.put(&[token.kind as usize, token.start, token.end])
    };
}

macro_rules! lex {
    ($module:ident, $item:ident, $view:ident) => {
        Probe::new(|input, answer| {
            let mut lexer = $module::$item::lex(probes::$view(input));
            lexer.by_ref().for_each(put_token!($module, $item, answer));
            assert!(lexer.next().is_none(), "the lexer is not fused");
        })
    };
}

macro_rules! lex_into {
    ($module:ident, $item:ident, $view:ident) => {
        Probe::new(|input, answer| {
            $module::$item::lex_into(
                probes::$view(input),
                &mut probes::Sink(put_token!($module, $item, answer)),
            );
        })
    };
}

/// Peeks, clones, resumes and restores at odd places, which must not change the tokens.
macro_rules! lex_with_detours {
    ($module:ident, $item:ident, $view:ident) => {
        roomy_probe!(|input, answer| {
            let source = probes::$view(input);
            let mut dice = probes::Dice::new(input);
            let mut lexer = $module::$item::lex(source);
            let mut put = put_token!($module, $item, answer);
            for _ in 0..4 {
                lexer
                    .by_ref()
                    .take(dice.below(input.len() / 16 + 2))
                    .for_each(&mut put);
                let peeked = lexer.peek();
                let next = lexer.next();
                assert_eq!(peeked, next);
                assert!(
                    next.is_none_or(|token| token.end == lexer.offset()),
                    "the offset is not the token's end"
                );
                next.map(&mut put);
                match dice.below(4) {
                    0 => lexer = lexer.clone(),
                    1 => lexer = $module::$item::Lexer::resume(source, lexer.checkpoint()),
                    2 => {
                        let checkpoint = lexer.checkpoint();
                        lexer.nth(dice.below(40));
                        lexer.restore(checkpoint);
                    }
                    _ => {}
                }
            }
            lexer.lex_into(&mut probes::Sink(put));
            assert!(lexer.next().is_none(), "a token is left after `lex_into`");
        })
    };
}

/// Before each token it peeks, and reads a few tokens ahead and goes back. Halfway it goes back to
/// the start, once.
macro_rules! lex_with_lookahead {
    ($module:ident, $item:ident, $view:ident) => {
        Probe::new(|input, answer| {
            let mut lexer = $module::$item::lex(probes::$view(input));
            let start = lexer.checkpoint();
            lexer.find(|token| token.end > input.len() / 2);
            lexer.restore(start);
            let mut dice = probes::Dice::new(input);
            loop {
                let (peeked, checkpoint) = (lexer.peek(), lexer.checkpoint());
                lexer.nth(dice.below(3));
                lexer.restore(checkpoint);
                assert_eq!(peeked, lexer.next());
                let Some(token) = peeked else { break };
                put_token!($module, $item, answer)(token);
            }
        })
    };
}

/// After each token it goes on with a new lexer.
macro_rules! lex_with_resumes {
    ($module:ident, $item:ident, $view:ident) => {
        roomy_probe!(|input, answer| {
            let source = probes::$view(input);
            let mut lexer = $module::$item::lex(source);
            while let Some(token) = lexer.next() {
                put_token!($module, $item, answer)(token);
                lexer = $module::$item::Lexer::resume(source, lexer.checkpoint());
            }
        })
    };
}

macro_rules! lex_spanned {
    ($module:ident, $item:ident, $view:ident) => {
        Probe::new(|input, answer| {
            for item in $module::$item::lex(probes::$view(input)).spanned() {
                let (start, kind, end) = item.unwrap_or_else(|error| {
                    assert!((error.start..=input.len()).contains(&error.reached));
                    (error.start, $module::$item::Kind::Error, error.end)
                });
                answer.put(&[kind as usize, start, end]);
            }
        })
    };
}

macro_rules! lex_chunks {
    ($module:ident, $item:ident, $view:ident) => {
        Probe::new(|input, answer| {
            probes::cut(
                input,
                stringify!($view) == "text",
                answer,
                |input, ends, answer| {
                    let mut lexer = $module::$item::Chunked::new();
                    let mut start = 0;
                    let mut sink = probes::Sink(put_token!($module, $item, answer));
                    for end in ends {
                        start += lexer.feed(probes::$view(&input[start..end]), &mut sink);
                    }
                    lexer.finish(probes::$view(&input[start..]), &mut sink);
                },
            );
        })
    };
}

macro_rules! lex_reader {
    ($module:ident, $item:ident, $view:ident) => {
        Probe {
            may_allocate: true,
            ..Probe::new(|input, answer| {
                let mut reader =
                    $module::$item::lex_reader(probes::Trickle(input, probes::Dice::new(input)));
                while let Some(token) = reader.next().transpose().unwrap() {
                    assert_eq!(reader.text(&token), probes::$view(&input[token.span()]));
                    answer.put(&[token.kind as usize, token.start, token.end]);
                }
            })
        }
    };
}
