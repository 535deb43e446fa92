//! A random sequence of the calls that a parser makes on a lexer.
//!
//! The driver makes them on a generated lexer, and the oracle on its model, so both compile this
//! file. The calls depend only on the input and on the results so far. Each adds a row of numbers
//! to a transcript, and the two transcripts must be equal.

#![allow(dead_code)]

/// How many checkpoints are kept at a time.
pub const SLOTS: usize = 3;
/// A row has the call, its argument, three numbers for its result, and six for the `Place`.
pub const ROW: usize = 11;
/// It stands in a row for a number that is missing.
const NONE: usize = u32::MAX as usize;

/// A kind, a start and an end.
pub type Token = [usize; 3];
/// What `values()` gives: a start, a value, and an end. A kind without a type has the value 0.
pub type Item = (usize, Result<usize, Cause>, usize);

/// Why a token is an error, or why steering failed.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Cause {
    /// Any of the causes for text that no rule matches.
    Unmatched = 100_000,
    Rejected,
    TooDeep,
    NothingToPop,
    Conversion,
    BadOffset,
}

/// The numbers for an item. The one for a cause is above every value.
pub fn item_numbers((start, value, end): Item) -> [usize; 3] {
    [value.unwrap_or_else(|cause| cause as usize), start, end]
}

/// What a lexer tells of itself between two calls.
pub struct Place {
    pub span: [usize; 2],
    pub offset: usize,
    pub mode: usize,
    pub depth: usize,
    pub state: usize,
}

/// A lexer, with numbers for its kinds and modes. Most methods are those of `Lexer`.
pub trait Subject {
    fn kind_count(&self) -> usize;
    /// It is 0 if the lexer has no `goto`, `push` and `pop`.
    fn mode_count(&self) -> usize;
    fn place(&mut self) -> Place;
    fn next(&mut self) -> Option<Token>;
    /// The next of `values()`, or in a lexer without values of `spanned()`.
    fn next_item(&mut self) -> Option<Item>;
    fn peek(&mut self) -> Option<Token>;
    fn peek_nth(&mut self, n: usize) -> Option<Token>;
    fn next_if(&mut self, kind: usize) -> Option<Token>;
    fn lex_into(&mut self, put: &mut dyn FnMut(Token));
    /// Adds 1 through `state_mut`, if there is a state.
    fn add_to_state(&mut self);
    fn seek(&mut self, offset: usize) -> Result<(), Cause>;
    fn goto(&mut self, mode: usize);
    fn push(&mut self, mode: usize) -> Result<(), Cause>;
    fn pop(&mut self) -> Result<(), Cause>;
    fn become_clone(&mut self);
    /// Keeps a checkpoint. Each slot starts with one for the start of the input.
    fn save(&mut self, slot: usize);
    fn restore(&mut self, slot: usize, moved_to: Option<usize>);
    fn resume(&mut self, slot: usize, moved_to: Option<usize>);
    fn lex_at(&mut self, offset: usize);
}

/// The calls, each with how often it is made. `skim` takes many tokens, so that lanes fill.
const CALLS: [(&str, usize); 20] = [
    ("next", 14),
    ("next_item", 14),
    ("peek", 5),
    ("peek_nth", 22),
    ("next_if", 5),
    ("skim", 3),
    ("skim_with_peeks", 2),
    ("lex_into", 1),
    ("add_to_state", 1),
    ("seek", 6),
    ("goto", 4),
    ("push", 5),
    ("pop", 4),
    ("clone", 3),
    ("save", 6),
    ("restore", 3),
    ("resume", 2),
    ("restore_at", 1),
    ("resume_at", 1),
    ("lex_at", 1),
];

/// Makes the calls on a `lexer` that stands at the start of `input`, and gives each row to `put`.
pub fn run(lexer: &mut dyn Subject, input: &[u8], put: &mut dyn FnMut(&[usize])) {
    let mut script = Script {
        lexer,
        length: input.len(),
        seed: input.iter().fold(1, |seed, &byte| mix(seed, byte.into())),
    };
    for _ in 0..80 + input.len() / 8 {
        let call = script.choose_call();
        let (argument, result) = script.make(CALLS[call].0);
        let place = script.lexer.place();
        put(&[call, argument]);
        put(&result.unwrap_or([NONE; 3]));
        put(&place.span);
        put(&[place.offset, place.mode, place.depth, place.state]);
    }
}

/// A row of the transcript in words.
pub fn spell(row: &[usize]) -> String {
    let argument = Some(row[1]).filter(|&argument| argument != NONE);
    let result = Some(&row[2..5]).filter(|result| result[0] != NONE);
    let [start, end, offset, mode, depth, state] = row[5..] else {
        panic!("a row has {} numbers", row.len());
    };
    format!(
        "\n    {}({argument:?}) = {result:?}; span {start}..{end}, offset {offset}, \
         mode {mode}, depth {depth}, state {state}",
        CALLS[row[0]].0
    )
}

/// A step of the FNV hash.
fn mix(digest: u64, number: u64) -> u64 {
    (digest ^ number).wrapping_mul(0x100_0000_01B3)
}

/// Many tokens in three numbers: how many, a hash of all, and the end of the last.
fn add_to_summary(summary: &mut [usize; 3], token: Token) {
    let add = |digest, &number: &usize| mix(digest, number as u64);
    let digest = token.iter().fold(summary[1] as u64, add) % 1_000_000_007;
    *summary = [summary[0] + 1, digest as usize, token[2]];
}

struct Script<'a> {
    lexer: &'a mut dyn Subject,
    /// That of the input.
    length: usize,
    seed: u64,
}

impl Script<'_> {
    /// A random number, from a linear congruential generator.
    fn below(&mut self, limit: usize) -> usize {
        self.seed = self.seed.wrapping_mul(0x5851_F42D_4C95_7F2D);
        self.seed = self.seed.wrapping_add(1);
        (self.seed >> 33) as usize % limit
    }

    /// An index into `CALLS`.
    fn choose_call(&mut self) -> usize {
        let is_at_end = self.lexer.place().offset == self.length;
        let wants_seek = is_at_end && self.below(6) == 0;
        let has_modes = self.lexer.mode_count() > 0;
        let weights = CALLS.map(|(name, weight)| match name {
            "seek" => weight,
            _ if wants_seek => 0,
            "goto" | "push" | "pop" if !has_modes => 0,
            _ => weight,
        });
        let mut ticket = self.below(weights.iter().sum());
        let mut call = 0;
        while ticket >= weights[call] {
            ticket -= weights[call];
            call += 1;
        }
        call
    }

    /// The present offset, one near it, or any. It may be inside a character or past the end.
    fn some_offset(&mut self) -> usize {
        let here = self.lexer.place().offset;
        match self.below(8) {
            0 | 1 => here,
            2..5 => (here + self.below(16)).saturating_sub(8),
            5 => self.length + self.below(2),
            _ => self.below(self.length + 1),
        }
    }

    /// Makes a call, and gives its argument and its result.
    fn make(&mut self, call: &str) -> (usize, Option<[usize; 3]>) {
        let argument = self.argument_for(call);
        let (slot, moved_to) = (self.below(SLOTS), Some(argument));
        let failure = |result: Result<(), Cause>| result.err().map(|cause| [cause as usize, 0, 0]);
        let mut summary = [0; 3];
        let lexer = &mut *self.lexer;
        match call {
            "next" => return (argument, lexer.next()),
            "next_item" => return (argument, lexer.next_item().map(item_numbers)),
            "peek" => return (argument, lexer.peek()),
            "peek_nth" => return (argument, lexer.peek_nth(argument)),
            "next_if" => return (argument, lexer.next_if(argument)),
            "seek" => return (argument, failure(lexer.seek(argument))),
            "push" => return (argument, failure(lexer.push(argument))),
            "pop" => return (argument, failure(lexer.pop())),
            "skim" => return (argument, Some(self.skim(argument, false))),
            "skim_with_peeks" => return (argument, Some(self.skim(argument, true))),
            "lex_into" => lexer.lex_into(&mut |token| add_to_summary(&mut summary, token)),
            "add_to_state" => lexer.add_to_state(),
            "goto" => lexer.goto(argument),
            "clone" => lexer.become_clone(),
            "save" => lexer.save(argument),
            "restore" => lexer.restore(argument, None),
            "resume" => lexer.resume(argument, None),
            "restore_at" => lexer.restore(slot, moved_to),
            "resume_at" => lexer.resume(slot, moved_to),
            "lex_at" => lexer.lex_at(argument),
            _ => panic!("there is no call `{call}`"),
        }
        (argument, (summary[0] > 0).then_some(summary))
    }

    fn argument_for(&mut self, call: &str) -> usize {
        match call {
            // The depth of the lookahead is 8.
            "peek_nth" => [0, 0, 0, 1, 1, 2, 3, 5, 7, 7, 8, 1000][self.below(12)],
            "next_if" => match self.lexer.peek() {
                Some([kind, ..]) if self.below(2) == 0 => kind,
                _ => self.below(self.lexer.kind_count()),
            },
            "skim" | "skim_with_peeks" => {
                let most = [4, 30, 400][self.below(3)];
                self.below(most)
            }
            "seek" | "restore_at" | "resume_at" | "lex_at" => self.some_offset(),
            "goto" | "push" => self.below(self.lexer.mode_count()),
            "save" | "restore" | "resume" => self.below(SLOTS),
            _ => NONE,
        }
    }

    /// Takes up to `count` tokens, and sums up all that it has seen.
    fn skim(&mut self, count: usize, peeks: bool) -> [usize; 3] {
        let mut summary = [0; 3];
        let farthest = [0, 1, 7][self.below(3)];
        for _ in 0..count {
            if peeks {
                let n = self.below(farthest + 1);
                add_to_summary(&mut summary, self.lexer.peek_nth(n).unwrap_or_default());
            }
            let Some(token) = self.lexer.next() else {
                break;
            };
            add_to_summary(&mut summary, token);
        }
        summary
    }
}
