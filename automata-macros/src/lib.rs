#![doc = include_str!("../README.md")]

use proc_macro::TokenStream;
use std::path::PathBuf;

/// Generates recognizers, searches, lexers and state machines.
///
/// One pattern alone is an expression, a `fn(&str) -> bool` that tests the whole input. Otherwise
/// the body declares items, whose visibility, doc comments and attributes pass through.
///
/// ```
/// dfagen::dfa! {
///     let digit = "[0-9]";
///     let number = digit+ ('.' digit+)?;
///     assert number <= "[0-9.]+";
///
///     pub const fn is_zip(&[u8]) -> bool = repeat(digit, 5) - lit("00000");
///     pub fn numbers(&str) -> impl Iterator<Item = Range<usize>> = find_iter(number);
///     pub fn grams(&str) -> Option<u32> = match { "g" => 1, "kg|kilos?" => 1000 };
/// }
/// const _: () = assert!(is_zip(b"90210"));
/// assert!(numbers("1.5 to 20").eq([0..3, 7..9]));
/// assert_eq!(grams("kilos"), Some(1000));
/// ```
///
/// # Statements
///
/// | Statement | Gives |
/// | --- | --- |
/// | `let name = P;` | a name for a pattern |
/// | `use "path";` | the `let`s of a `.dfa` file, which is written in this same language |
/// | `assert P == Q;`, `assert P <= Q;` | a proof of equality or inclusion, or else a compile error with a word that differs |
/// | `fn f(&str) -> bool = P;` | whether the whole input is in P |
/// | `fn f(&str) -> Option<usize> = prefix(P);` | the length in bytes of the longest prefix in P |
/// | `fn f(&str) -> Option<Range<usize>> = find(P);` | the leftmost-longest match |
/// | `fn f(&str) -> impl Iterator<Item = Range<usize>> = find_iter(P);` | all of them, not overlapping |
/// | `fn f(&str) -> Option<T> = match { P => expr, … };` | the value of the first arm that holds the whole input; with a last arm `_` it may return `T` |
/// | `struct S(&[u8]) = P;` | a recognizer for input in pieces: `new()`, `feed(chunk)`, `is_match()`, `is_dead()` |
/// | `lexer name(&str) { … }` | a [lexer](#lexers) |
/// | `machine M(In) -> Out { … }` | a [Mealy or Moore machine](#your-own-symbols-and-machines) |
///
/// `&[u8]` may stand for `&str`: a symbol is then a byte instead of a character, and a regex means
/// what it does in `regex::bytes`. A function that gives `bool`, a `prefix` or a `match` may be a
/// `const fn`. Paths are relative to the folder of `Cargo.toml`, and a changed file triggers a
/// rebuild.
///
/// | `#[dfa(…)]` on an item | Effect |
/// | --- | --- |
/// | `backend = "auto"`, `"table"`, `"match"` | chosen from the automaton; a transition table; direct jumps |
/// | `safe` | no `unsafe` in the output |
/// | `max_states = N` | raises or lowers the limit past which a DFA is a compile error |
///
/// # Patterns
///
/// | Form | Meaning |
/// | --- | --- |
/// | `"…"`, `r"…"` | a regex in the [`regex` crate's syntax](https://docs.rs/regex/#syntax); groups do not capture |
/// | `'c'`, `b'c'`, `lit("…")`, `lit(b"…")` | exactly this text |
/// | `eps`, `never`, `any` | the empty word; no word; any one symbol |
/// | `P*` `P+` `P?`, then `!P`, then `P Q`, then `P & Q` and `P - Q`, then <code>P \| Q</code> | tightest first: repetition, complement, sequence, intersection and difference, union |
/// | `repeat(P, 3)`, `repeat(P, 2..=4)` | counted repetition, with any range |
/// | `contains(P)`, `until(P)`, `reverse(P)` | has a part in P; runs up to and including the first P; P backwards |
/// | `automaton { start p; accept q; p -> q: P; q -> p; }` | a DFA, NFA or ε-NFA; a move with no label is an ε-move |
/// | <code>grammar { S -> \'a\' S \'b\' \| eps; }</code> | a grammar, whose first rule is the start |
/// | `textbook("(0+1)*1")` | course notation, where `+` is union |
/// | `include("path")` | a transition table, a JFLAP file, a grammar or an expression |
/// | `words("path")` | a list, one word a line |
///
/// Searches and lexers take the longest match, so a lazy quantifier is a compile error there: write
/// `lit("/*") until(lit("*/"))`.
///
/// # Lexers
///
/// ```
/// dfagen::dfa! {
///     pub lexer calc(&str) {
///         skip r"\s+";
///         literal DotDot = "..";
///         token Int = "[0-9]+";
///         token Float = r"[0-9]+\.[0-9]*" if !next('.');
///         literal Quote = "\"" => push(string);
///         mode string {
///             token Text = r#"[^"]+"#;
///             literal Quote = "\"" => pop;
///         }
///     }
/// }
/// use calc::Kind::*;
/// let kinds = calc::lex(r#"1..2. "a b"?"#).map(|token| token.kind);
/// assert!(kinds.eq([Int, DotDot, Float, Quote, Text, Quote, Error]));
/// ```
///
/// The longest match wins; on a tie a `literal`, then the earlier rule. Where no rule matches, one
/// character becomes `Kind::Error`, and lexing goes on. A rule that matches the empty word, or that
/// can never win, is a compile error.
///
/// | In a lexer | Meaning |
/// | --- | --- |
/// | `token Name = P;`, `literal Name = "text";`, `skip P;` | a pattern gives a token; exact text does; a pattern gives none |
/// | `… if next(P)`, `… if !next(P)` | a guard on what follows, which adds no length |
/// | `… => push(m)`, `pop`, `goto(m)` | changes to the rules of `mode m { … }`; those outside are the mode `main` |
/// | `… => with(f)` | calls `fn f(hook: &mut name::Hook)`, which can lengthen, skip, fail or rename the token |
/// | `token Name;`, `state Type;` | a kind that only hooks give; the state that they share |
/// | `#[dfa(ignore_case)]` on a rule | matches in any case |
/// | `#[dfa(mode_depth = N, read)]` on the lexer | the size of the stack of modes; adds `lex_reader` for a `std::io::Read` |
///
/// The lexer becomes a module, which `cargo doc` shows in full:
///
/// | Item | Is |
/// | --- | --- |
/// | `Kind` | a `Copy` enum: a variant for each name, then `Error` |
/// | `Token` | `kind`, and `start` and `end` in bytes; `span()`, `text(source)`, `position(source)` |
/// | `lex(source)` | an iterator over tokens, with `peek()`, `checkpoint()`, and `spanned()` for a parser generator |
/// | `lex_into(source, &mut out)` | adds the same tokens to an `Extend<Token>`, by the fastest route |
/// | `Chunked` | a lexer for input in pieces |
///
/// # Your own symbols, and machines
///
/// On `&[T]` the symbols are values of `T`, and a label is a path or an integer. A `machine` gives
/// an output at each step: that of the edge, or with `state Name => value;` that of the state.
///
/// ```
/// enum Event { Coin, Push }
///
/// dfagen::dfa! {
///     fn is_honest(&[Event]) -> bool = (Event::Coin Event::Push)*;
///     machine Turnstile(Event) -> &'static str {
///         start Locked;
///         Locked -> Open: Event::Coin => "unlock";
///         Open -> Locked: Event::Push => "lock";
///     }
/// }
/// assert!(!is_honest(&[Event::Push]));
/// let mut turnstile = Turnstile::new();
/// assert_eq!(turnstile.step(Event::Push), None);
/// assert_eq!(turnstile.step(Event::Coin), Some("unlock"));
/// assert_eq!(turnstile.state(), TurnstileState::Open);
/// ```
///
/// # Beyond regular languages
///
/// A `-> bool` function or a `struct` also takes a context-free `grammar { }` or a `pushdown { }`
/// automaton. A Turing machine takes the most steps to run, and gives `None` if they run out. These
/// alone use `alloc`, and can take more than linear time.
///
/// ```
/// dfagen::dfa! {
///     fn is_balanced(&str) -> bool = grammar { S -> '(' S ')' S | eps; };
///     fn is_anbn(&str) -> bool = pushdown {
///         start p;
///         accept empty stack;
///         p -> p: 'a', eps / A;    // read, pop / push
///         p, q -> q: 'b', A / eps;
///     };
///     fn is_all_a(&str, u64) -> Option<bool> = turing {
///         start p;
///         accept q;
///         p -> p: 'a' / 'x', R;    // read / write, move
///         p -> q: blank, S;
///     };
/// }
/// assert!(is_balanced("(())()") && is_anbn("aabb"));
/// assert_eq!([is_all_a("aa", 10), is_all_a("aa", 1)], [Some(true), None]);
/// ```
#[proc_macro]
pub fn dfa(input: TokenStream) -> TokenStream {
    let directory =
        PathBuf::from(std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_else(|| ".".into()));
    dfagen_core::expand(
        input.into(),
        &std::path::absolute(&directory).unwrap_or(directory),
    )
    .into()
}
