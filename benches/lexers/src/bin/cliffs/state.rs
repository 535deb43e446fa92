//! Uses that may copy a lexer's state, against a plain loop, where that state is large.

use anyhow::Result;
use dfagen_bench::{Bench, Topic};
use dfagen_bench_lexers::{against_variants, plain};
use dfagen_bench_rivals::Variant;

const LINES: usize = 10_000;

dfagen::dfa! {
    #[dfa(read)]
    lexer line_ends(&str) {
        state Vec<usize>;
        skip ' ';
        skip '\n' => with(note_line_end);
        token Name = "[a-z]+";
    }

    #[dfa(mode_depth = 65536)]
    lexer deep(&str) {
        skip "[ \n]+";
        token Name = "[a-z]+";
        literal Open = "(" => push(main);
        literal Close = ")" => pop;
    }
}

fn note_line_end(hook: &mut line_ends::Hook) {
    let end = hook.span().end;
    hook.state_mut().push(end);
}

/// The function that folds the tokens of a module, with this many calls of `peek` before each.
macro_rules! with_peeks {
    ($lexer:ident, $peeks:literal) => {
        |text| {
            let mut lexer = $lexer::lex(text);
            let mut digest = 0;
            loop {
                for _ in std::iter::repeat_n((), $peeks) {
                    std::hint::black_box(lexer.peek());
                }
                match lexer.next() {
                    Some(token) => digest = plain!($lexer)(token).add_to(digest),
                    None => return digest,
                }
            }
        }
    };
}

fn read_line_ends(text: &str) -> usize {
    let mut digest = 0;
    for token in line_ends::lex_reader(text.as_bytes()) {
        let token = token.expect("the text is in memory, and its tokens are short");
        digest = plain!(line_ends)(token).add_to(digest);
    }
    digest
}

pub fn race(bench: &mut Bench) -> Result<()> {
    let mut race = |case: &str, line: &str, ours: fn(&str) -> usize, run| {
        let text = line.repeat(LINES);
        let plain_loop = [Variant { label: "", run }];
        against_variants(bench, Topic::LargeState, case, &[&text], ours, &plain_loop)
    };
    race(
        "a `Vec` of 10,000 lines: `peek`",
        "a few words\n",
        with_peeks!(line_ends, 1),
        with_peeks!(line_ends, 0),
    )?;
    race(
        "a `Vec` of 10,000 lines: `lex_reader`",
        "a few words\n",
        read_line_ends,
        with_peeks!(line_ends, 0),
    )?;
    race(
        "`mode_depth = 65536`: `peek` twice",
        "call (some words)\n",
        with_peeks!(deep, 2),
        with_peeks!(deep, 0),
    )
}
