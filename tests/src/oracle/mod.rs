//! A second, naive implementation of the spec language. It shares no code with the generator: it
//! has its own parser, builds no automaton, and leaves regexes to the `regex` crate's engine.

mod expr;
mod hooks;
mod lexer;
mod lexing;
mod parse;
mod reach;
#[path = "../../driver/script.rs"]
mod script;
mod steering;

pub use expr::Expr;
pub use lexer::Lexer;

use dfagen_core::automata::{Domain, Pattern};
use lexing::Lexing;
use steering::Steered;

/// What a spec with one item means.
pub struct Model {
    /// The item's name.
    pub name: String,
    /// Whether it takes `&str` or `&[u8]`.
    pub domain: Domain,
    /// What it does.
    pub form: Form,
    /// What is asked of it, if it is a lexer.
    pub question: Question,
    has_word_boundary: bool,
}

/// What a lexer answers with.
#[derive(Clone, Copy, PartialEq)]
pub enum Question {
    /// The kind, the start and the end of each token.
    Tokens,
    /// The same, with the value or the cause of the error in the place of the kind.
    Values,
    /// The transcript of the calls that `driver/script.rs` makes.
    Script,
}

/// The kinds of item. Each answers with numbers, as the probes in `driver/probes.rs` do.
pub enum Form {
    /// `-> bool`: 0 or 1.
    Whole(Expr),
    /// `prefix`: the length, or nothing.
    Prefix(Expr),
    /// `find`: the start and the end, or nothing.
    Find(Expr),
    /// `find_iter`: the start and the end of each match.
    FindIter(Expr),
    /// `match`, with numbers as values: the value, or nothing.
    Match(Vec<(Expr, usize)>),
    /// `struct`: 0 or 1.
    Stream(Expr),
    /// `lexer`: as the [`Question`] says.
    Lexer(Lexer),
}

impl Model {
    /// Reads a spec that the generator accepts.
    pub fn new(spec: &str) -> Self {
        parse::model(spec)
    }

    /// Whether the `regex` crate's engine can be trusted on `input`. Where it looks back for a word
    /// boundary, it takes a stray continuation byte for a part of the character before that.
    pub fn can_judge(&self, input: &[u8]) -> bool {
        let is_stray = |chunk: std::str::Utf8Chunk| {
            !chunk.valid().is_empty() && matches!(chunk.invalid(), [0x80..0xC0])
        };
        !self.has_word_boundary || !input.utf8_chunks().any(is_stray)
    }

    /// The right answer for `input`.
    pub fn answer(&self, input: &[u8]) -> Vec<usize> {
        let input = Input {
            bytes: input,
            domain: self.domain,
        };
        let holds = |expr: &Expr| expr.longest(input, 0, input.len()) == Some(input.len());
        match &self.form {
            Form::Whole(expr) | Form::Stream(expr) => vec![holds(expr).into()],
            Form::Prefix(expr) => expr.longest(input, 0, input.len()).into_iter().collect(),
            Form::Find(expr) => find(expr, input, 0).into_iter().flatten().collect(),
            Form::FindIter(expr) => find_all(expr, input).concat(),
            Form::Match(arms) => arms
                .iter()
                .find(|arm| holds(&arm.0))
                .map(|arm| arm.1)
                .into_iter()
                .collect(),
            Form::Lexer(lexer) => self.answer_of_lexer(Lexing::new(lexer, input)),
        }
    }

    fn answer_of_lexer(&self, lexing: Lexing) -> Vec<usize> {
        match self.question {
            Question::Tokens => lexing.all().flat_map(|lexed| lexed.token).collect(),
            Question::Values => {
                let items = lexing.all().map(lexing::Lexed::item);
                items.flat_map(script::item_numbers).collect()
            }
            Question::Script => {
                let (input, mut transcript) = (lexing.input.bytes, Vec::new());
                let mut put = |row: &[usize]| transcript.extend_from_slice(row);
                script::run(&mut Steered::new(lexing), input, &mut put);
                transcript
            }
        }
    }

    /// The patterns that the item tells apart, for deriving inputs.
    pub fn patterns(&self) -> Vec<Pattern> {
        let exprs = match &self.form {
            Form::Whole(expr)
            | Form::Prefix(expr)
            | Form::Find(expr)
            | Form::FindIter(expr)
            | Form::Stream(expr) => {
                vec![expr]
            }
            Form::Match(arms) => arms.iter().map(|arm| &arm.0).collect(),
            Form::Lexer(lexer) => lexer.exprs().collect(),
        };
        exprs
            .iter()
            .map(|expr| expr.to_pattern(self.domain))
            .collect()
    }

    /// An answer in the notation of the corpus, a piece for each token or match.
    pub fn spell(&self, answer: &[usize]) -> Vec<String> {
        match &self.form {
            Form::Whole(_) | Form::Stream(_) => answer
                .iter()
                .map(|&yes| ["reject", "accept"][yes].into())
                .collect(),
            Form::Prefix(_) | Form::Match(_) => answer.iter().map(usize::to_string).collect(),
            Form::Find(_) | Form::FindIter(_) => answer
                .chunks(2)
                .map(|at| format!("{}..{}", at[0], at[1]))
                .collect(),
            Form::Lexer(_) if self.question == Question::Script => {
                answer.chunks(script::ROW).map(script::spell).collect()
            }
            Form::Lexer(_) if self.question == Question::Values => answer
                .chunks(3)
                .map(|item| format!("{} {}..{}", item[0], item[1], item[2]))
                .collect(),
            Form::Lexer(lexer) => answer
                .chunks(3)
                .map(|token| format!("{} {}..{}", lexer.kinds[token[0]], token[1], token[2]))
                .collect(),
        }
    }
}

#[derive(Clone, Copy)]
struct Input<'a> {
    bytes: &'a [u8],
    domain: Domain,
}

impl Input<'_> {
    fn len(self) -> usize {
        self.bytes.len()
    }

    /// The first position between symbols from `offset` on, and at most the end.
    fn boundary(self, offset: usize) -> usize {
        self.positions(offset).next().unwrap_or(self.len())
    }

    /// The positions between symbols, from `start` to the end.
    fn positions(self, start: usize) -> impl Iterator<Item = usize> {
        let splits = move |at| {
            self.domain == Domain::Text
                && self.bytes.get(at).is_some_and(|byte| byte & 0xC0 == 0x80)
        };
        (start..=self.len()).filter(move |&at| !splits(at))
    }
}

fn find(expr: &Expr, input: Input, from: usize) -> Option<[usize; 2]> {
    input
        .positions(from)
        .find_map(|start| Some([start, expr.longest(input, start, input.len())?]))
}

/// As in `regex`, an empty match does not count where the last match ended.
fn find_all(expr: &Expr, input: Input) -> Vec<[usize; 2]> {
    let mut matches = Vec::<[usize; 2]>::new();
    let mut from = 0;
    while let Some([start, end]) = find(expr, input, from) {
        if matches.last().is_none_or(|last| last[1] < end) {
            matches.push([start, end]);
        }
        from = end + usize::from(start == end);
    }
    matches
}
