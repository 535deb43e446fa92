//! Probes like those of `probes.rs`, which disturb a lexer that has lexed ahead.

#![allow(dead_code, unused_macros)]

use crate::probes::Dice;

/// How many tokens to go on for: a few, some dozens, or past the end of a window.
pub fn stretch(dice: &mut Dice) -> usize {
    let limit = [3, 60, 60, 900][dice.below(4)];
    dice.below(limit)
}

/// A target for `Extend` that takes only so many items, as a buffer of a fixed size does.
pub struct Bounded<F> {
    pub room: usize,
    pub put: F,
}

impl<T, F: FnMut(T)> Extend<T> for Bounded<F> {
    fn extend<I: IntoIterator<Item = T>>(&mut self, items: I) {
        for item in items.into_iter().take(self.room) {
            self.room -= 1;
            (self.put)(item);
        }
    }
}

/// A clone, or the clone of a clone, runs beside the lexer for a while. Then either one goes on.
macro_rules! lex_with_clones {
    ($module:ident, $item:ident, $view:ident) => {
        roomy_probe!(|input, answer| {
            let mut dice = probes::Dice::new(input);
            let mut lexer = $module::$item::lex(probes::$view(input));
            loop {
                let mut clone = lexer.clone();
                if dice.below(2) == 0 {
                    clone = clone.clone();
                }
                for _ in 0..=detours::stretch(&mut dice) {
                    let next = lexer.next();
                    assert_eq!(clone.next(), next);
                    let Some(token) = next else { return };
                    put_token!($module, $item, answer)(token);
                }
                if dice.below(2) == 0 {
                    lexer = clone;
                }
            }
        })
    };
}

/// Jumps back and forth between checkpoints, near and far, and must meet the same tokens again.
macro_rules! lex_with_jumps {
    ($module:ident, $item:ident, $view:ident) => {
        roomy_probe!(|input, answer| {
            let mut dice = probes::Dice::new(input);
            let mut lexer = $module::$item::lex(probes::$view(input));
            // Each checkpoint comes with the number of tokens before it.
            let mut places: [_; 4] = std::array::from_fn(|_| (lexer.checkpoint(), 0));
            lexer.by_ref().for_each(put_token!($module, $item, answer));
            let tokens = answer.0.as_chunks::<3>().0;
            places[0] = (lexer.checkpoint(), tokens.len());
            for _ in 0..input.len() / 200 + 2 {
                let (checkpoint, mut count) = places[dice.below(4)].clone();
                // A clone knows its next token, and has to forget that.
                if dice.below(4) == 0 {
                    lexer = lexer.clone();
                }
                lexer.restore(checkpoint);
                for wanted in tokens[count..].iter().take(detours::stretch(&mut dice)) {
                    let token = lexer.next().unwrap();
                    assert_eq!([token.kind as usize, token.start, token.end], *wanted);
                    count += 1;
                }
                places[dice.below(4)] = (lexer.checkpoint(), count);
            }
        })
    };
}

/// Restores the modes of an earlier place at an offset near the present one, which may be inside a
/// token. The lexer must then do what a new one does there.
macro_rules! lex_from_moved_checkpoints {
    ($module:ident, $item:ident, $view:ident) => {
        roomy_probe!(|input, answer| {
            let source = probes::$view(input);
            let mut dice = probes::Dice::new(input);
            let mut lexer = $module::$item::lex(source);
            let mut moved = lexer.checkpoint();
            while lexer.peek().is_some() {
                let tokens = lexer.by_ref().take(1 + dice.below(100));
                tokens.for_each(put_token!($module, $item, answer));
                let here = lexer.checkpoint();
                let offset = (here.offset + dice.below(9)).saturating_sub(4);
                moved.offset = [here.offset, offset][dice.below(2)];
                lexer.restore(moved.clone());
                // A new lexer finds its first token without lanes.
                for _ in 0..3 {
                    let mut new = $module::$item::Lexer::resume(source, lexer.checkpoint());
                    assert_eq!(lexer.next(), new.next());
                    assert_eq!(lexer.checkpoint(), new.checkpoint());
                }
                lexer.restore(here.clone());
                moved = here;
            }
        })
    };
}

/// Takes turns with `next` and with `lex_into` a buffer that soon is full. No token may get lost.
macro_rules! lex_into_small_buffers {
    ($module:ident, $item:ident, $view:ident) => {
        roomy_probe!(|input, answer| {
            let mut dice = probes::Dice::new(input);
            let mut lexer = $module::$item::lex(probes::$view(input));
            let mut put = put_token!($module, $item, answer);
            while lexer.peek().is_some() {
                lexer.lex_into(&mut detours::Bounded {
                    room: detours::stretch(&mut dice),
                    put: &mut put,
                });
                let tokens = lexer.by_ref().take(1 + detours::stretch(&mut dice));
                tokens.for_each(&mut put);
            }
        })
    };
}

/// Each error must be explained as by a new lexer, which remembers no earlier one.
macro_rules! lex_explaining_errors {
    ($module:ident, $item:ident, $view:ident) => {
        roomy_probe!(|input, answer| {
            let source = probes::$view(input);
            let mut spanned = $module::$item::lex(source).spanned();
            loop {
                let before = spanned.lexer().checkpoint();
                let Some(item) = spanned.next() else { break };
                let (start, kind, end) = item.unwrap_or_else(|error| {
                    let mut new = $module::$item::Lexer::resume(source, before).spanned();
                    assert_eq!(new.next(), Some(item));
                    (error.start, $module::$item::Kind::Error, error.end)
                });
                answer.put(&[kind as usize, start, end]);
            }
        })
    };
}
