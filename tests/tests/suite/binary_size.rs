//! How much code and data the benchmark's lexers for source code add to an optimised program.

use crate::output::generate;
use dfagen_core::{Backend, Options};
use dfagen_tests::{compiled, root};
use std::fs;

const LANGUAGES: [&str; 4] = ["c", "rust", "javascript", "sql"];

/// The hooks that the lexer for Rust names.
const HOOKS: &str = "
    mod hooks {
        pub fn nested_comment(hook: &mut crate::lexer::Hook) {
            hook.extend(std::hint::black_box(1));
        }
        pub use nested_comment as raw_string;
    }";

/// The compiler keeps only what these functions reach.
const USUAL_CALLS: &str = "
    #[unsafe(no_mangle)]
    fn one_by_one(source: &str, put: fn(lexer::Token)) {
        lexer::lex(source).for_each(put);
    }
    #[unsafe(no_mangle)]
    fn all_at_once(source: &str, out: &mut Vec<lexer::Token>) {
        lexer::lex_into(source, out);
    }";

const OTHER_CALLS: &str = "
    #[unsafe(no_mangle)]
    fn peek(lexer: &lexer::Lexer) -> Option<lexer::Token> {
        lexer.peek()
    }
    #[unsafe(no_mangle)]
    fn first_error(source: &str) -> Option<lexer::LexError> {
        lexer::lex(source).spanned().find_map(Result::err)
    }
    #[unsafe(no_mangle)]
    fn in_chunks(first: &str, rest: &str, out: &mut Vec<lexer::Token>) {
        let mut chunked = lexer::Chunked::new();
        std::hint::black_box(std::hint::black_box(&mut chunked).feed(first, out));
        chunked.finish(rest, out);
    }";

/// Prints the size of a lexer with the functions in `calls`, and panics if it is over `most` KiB.
fn check(language: &str, backend: Backend, calls: &[&str], most: usize) {
    let path = root().join(format!("benches/lexers/specs/{language}.dfa"));
    let spec = fs::read_to_string(path).unwrap();
    let code = generate(&spec, &Options::new().backend(backend));
    // In a private module, what is not called is left out, as it is from a program.
    let mut library = format!("mod private {{ {code} }} use private::{language} as lexer;");
    if language == "rust" {
        library += HOOKS;
    }
    let size = compiled::optimised_size(&(library + &calls.concat())).div_ceil(1 << 10);
    println!("{language}, {backend:?}: {size} KiB of at most {most}");
    assert!(size <= most);
}

#[test]
#[ignore = "slow; the step `binary-size` runs it"]
fn a_lexer_with_lanes_takes_at_most_128_kib() {
    for language in LANGUAGES {
        check(language, Backend::Auto, &[USUAL_CALLS], 128);
    }
    // This lexer has the largest table.
    check("sql", Backend::Table, &[USUAL_CALLS], 128);
}

/// Most of these calls have a copy of the scan of their own.
#[test]
#[ignore = "slow; the step `binary-size` runs it"]
fn with_every_call_in_use_it_takes_at_most_176_kib() {
    for language in LANGUAGES {
        check(language, Backend::Auto, &[USUAL_CALLS, OTHER_CALLS], 176);
    }
}

#[test]
#[ignore = "slow; the step `binary-size` runs it"]
fn a_lexer_by_direct_jumps_stays_small() {
    for (language, most) in [("c", 25), ("rust", 45), ("javascript", 47), ("sql", 42)] {
        check(language, Backend::Match, &[USUAL_CALLS], most);
    }
}
