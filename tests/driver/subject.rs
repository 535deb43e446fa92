//! A generated lexer as the subject of `script.rs`.

#![allow(dead_code, unused_macros)]

/// The state of a lexer: a counter, or nothing.
pub trait State {
    fn number(&self) -> usize;
    fn add_one(&mut self);
}

impl State for usize {
    fn number(&self) -> usize {
        *self
    }

    fn add_one(&mut self) {
        *self += 1;
    }
}

impl State for () {
    fn number(&self) -> usize {
        0
    }

    fn add_one(&mut self) {}
}

/// The methods that change the mode, for a lexer that has these modes or has no such methods.
macro_rules! mode_methods {
    ($item:ident, []) => {
        fn mode_count(&self) -> usize {
            0
        }

        fn goto(&mut self, _: usize) {
            unreachable!()
        }

        fn push(&mut self, _: usize) -> Result<(), Cause> {
            unreachable!()
        }

        fn pop(&mut self) -> Result<(), Cause> {
            unreachable!()
        }
    };
    ($item:ident, [$($mode:ident)+]) => {
        fn mode_count(&self) -> usize {
            [$($item::Mode::$mode),+].len()
        }

        fn goto(&mut self, mode: usize) {
            self.items.lexer().goto([$($item::Mode::$mode),+][mode]);
        }

        fn push(&mut self, mode: usize) -> Result<(), Cause> {
            let result = self.items.lexer().push([$($item::Mode::$mode),+][mode]);
            result.map_err(|error| cause_of(error, $item::SteerError::TooDeep, Cause::TooDeep))
        }

        fn pop(&mut self) -> Result<(), Cause> {
            let (result, wanted) = (self.items.lexer().pop(), $item::SteerError::NothingToPop);
            result.map_err(|error| cause_of(error, wanted, Cause::NothingToPop))
        }
    };
}

/// Defines `run_script` beside a lexer. The lexer stays inside its `Values` or `Spanned`, so that
/// what those remember is disturbed by the other calls.
macro_rules! subject {
    ($item:ident, $view:ident, $items:ident -> $Items:ident, [$($kind:ident)+], $modes:tt) => {
        use crate::script::{self, Cause, Item, Place, SLOTS, Token};
        use crate::subject::State;

        const KINDS: &[$item::Kind] = &[$($item::Kind::$kind),+];

        struct Subject<'s> {
            items: $item::$Items<'s>,
            checkpoints: [$item::Checkpoint; SLOTS],
        }

        pub fn run_script(input: &[u8], answer: &mut crate::Answer) {
            let lexer = $item::lex(crate::probes::$view(input));
            let mut subject = Subject {
                checkpoints: std::array::from_fn(|_| lexer.checkpoint()),
                items: lexer.$items(),
            };
            script::run(&mut subject, input, &mut |row| answer.put(row));
        }

        fn numbers(token: $item::Token) -> Token {
            [token.kind as usize, token.start, token.end]
        }

        fn cause_of(error: $item::SteerError, wanted: $item::SteerError, cause: Cause) -> Cause {
            assert_eq!(error, wanted);
            cause
        }

        impl Subject<'_> {
            fn checkpoint(&self, slot: usize, moved_to: Option<usize>) -> $item::Checkpoint {
                let mut checkpoint = self.checkpoints[slot].clone();
                checkpoint.offset = moved_to.unwrap_or(checkpoint.offset);
                checkpoint
            }
        }

        impl script::Subject for Subject<'_> {
            mode_methods!($item, $modes);

            fn kind_count(&self) -> usize {
                KINDS.len()
            }

            fn place(&mut self) -> Place {
                let lexer = self.items.lexer();
                let (source, span, offset) = (lexer.source(), lexer.span(), lexer.offset());
                assert!(std::ptr::eq(lexer.slice(), &source[span.clone()]));
                assert!(std::ptr::eq(lexer.rest(), &source[offset..]));
                Place {
                    span: [span.start, span.end],
                    offset,
                    mode: lexer.mode() as usize,
                    depth: lexer.depth(),
                    state: lexer.state().number(),
                }
            }

            fn next(&mut self) -> Option<Token> {
                self.items.lexer().next().map(numbers)
            }

            fn next_item(&mut self) -> Option<Item> {
                self.items.next().map(to_item!($item))
            }

            fn peek(&mut self) -> Option<Token> {
                self.items.lexer().peek().map(numbers)
            }

            fn peek_nth(&mut self, n: usize) -> Option<Token> {
                self.items.lexer().peek_nth(n).map(numbers)
            }

            fn next_if(&mut self, kind: usize) -> Option<Token> {
                self.items.lexer().next_if(KINDS[kind]).map(numbers)
            }

            fn lex_into(&mut self, put: &mut dyn FnMut(Token)) {
                let mut sink = crate::probes::Sink(|token| put(numbers(token)));
                self.items.lexer().lex_into(&mut sink);
            }

            fn add_to_state(&mut self) {
                self.items.lexer().state_mut().add_one();
            }

            fn seek(&mut self, offset: usize) -> Result<(), Cause> {
                let result = self.items.lexer().seek(offset);
                let wanted = $item::SteerError::BadOffset;
                result.map_err(|error| cause_of(error, wanted, Cause::BadOffset))
            }

            fn become_clone(&mut self) {
                self.items = self.items.clone();
            }

            fn save(&mut self, slot: usize) {
                let lexer = self.items.lexer();
                self.checkpoints[slot] = lexer.checkpoint();
                assert_eq!(self.checkpoints[slot].offset, lexer.offset());
            }

            fn restore(&mut self, slot: usize, moved_to: Option<usize>) {
                let checkpoint = self.checkpoint(slot, moved_to);
                self.items.lexer().restore(checkpoint);
            }

            fn resume(&mut self, slot: usize, moved_to: Option<usize>) {
                let checkpoint = self.checkpoint(slot, moved_to);
                let source = self.items.lexer().source();
                self.items = $item::Lexer::resume(source, checkpoint).$items();
            }

            fn lex_at(&mut self, offset: usize) {
                self.items = $item::lex_at(self.items.lexer().source(), offset).$items();
            }
        }
    };
}

/// It holds a lexer and several checkpoints, and an unoptimised build copies them about.
macro_rules! lex_by_script {
    ($module:ident, $item:ident, $view:ident) => {
        roomy_probe!($module::run_script)
    };
}
