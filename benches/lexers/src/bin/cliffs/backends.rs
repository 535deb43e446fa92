//! The default back end against `backend = "match"`, on input that defeats reading ahead.

use anyhow::Result;
use dfagen_bench::inputs::SHERLOCK;
use dfagen_bench::{Bench, Topic};
use dfagen_bench_lexers::{Script, against_variants, in_chunks, lookahead, ours, plain};
use dfagen_bench_rivals::Variant;

const PIECE: usize = 8 << 10;

/// A way to use a lexer, which folds the tokens into a number.
type Job = fn(&str) -> usize;

/// The uses of one back end.
struct Jobs {
    words: Job,
    words_in_pieces: Job,
    words_with_peek: Job,
    words_with_clone: Job,
    backticks: Job,
}

/// The [`Jobs`] of the lexers in the generated files whose names end in `$suffix`.
macro_rules! jobs {
    ($suffix:literal) => {{
        mod lexers {
            include!(concat!(env!("OUT_DIR"), "/words", $suffix));
            include!(concat!(env!("OUT_DIR"), "/backticks", $suffix));
        }
        use lexers::{backticks, words};

        fn words_in_pieces(text: &str) -> usize {
            let mut lexer = words::Chunked::new();
            let mut tokens = Vec::new();
            let mut digest = 0;
            let mut drain = |tokens: &mut Vec<words::Token>| {
                for token in tokens.drain(..) {
                    digest = plain!(words)(token).add_to(digest);
                }
            };
            let rest = in_chunks(text, PIECE, |chunk| {
                let consumed = lexer.feed(chunk, &mut tokens);
                drain(&mut tokens);
                consumed
            });
            lexer.finish(rest, &mut tokens);
            drain(&mut tokens);
            digest
        }

        let lookahead = lookahead!(words);
        Jobs {
            words: ours!(words).digest,
            words_in_pieces,
            words_with_peek: lookahead.peek,
            words_with_clone: lookahead.clone,
            backticks: ours!(backticks).digest,
        }
    }};
}

pub fn race(bench: &mut Bench) -> Result<()> {
    let auto = jobs!(".rs");
    let direct = jobs!("_match.rs");
    let mut race = |case: &str, text: &str, job: fn(&Jobs) -> Job| {
        let theirs = [Variant {
            label: "",
            run: job(&direct),
        }];
        against_variants(bench, Topic::Backends, case, &[text], job(&auto), &theirs)
    };

    // For `words`, every character of these three is an error.
    race("4,300 NULs", &"\0".repeat(4300), |jobs| jobs.words)?;
    let dashes = format!("{}\n", "-".repeat(79)).repeat(100);
    race("100 lines of 79 dashes", &dashes, |jobs| jobs.words)?;
    let han = Script::Han.respell(&SHERLOCK.read()?.text).replace(' ', "");
    race("Han text in 8 KiB chunks", &han, |jobs| {
        jobs.words_in_pieces
    })?;

    // Read in the wrong mode, each apostrophe opens a string or closes one.
    let stanza = format!(
        "log(`it's done`);\n{}",
        "total = add(total, one);".repeat(4)
    );
    let apostrophes = stanza.repeat(2000);
    race("an apostrophe in another mode", &apostrophes, |jobs| {
        jobs.backticks
    })?;

    let indented = format!("{}some words\n", " ".repeat(200)).repeat(2000);
    race("indents of 200 spaces: `peek`", &indented, |jobs| {
        jobs.words_with_peek
    })?;
    race("indents of 200 spaces: a clone", &indented, |jobs| {
        jobs.words_with_clone
    })
}
