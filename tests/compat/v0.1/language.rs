//! Patterns, functions, streams and options.

use super::Value;
use dfagen::dfa;
use std::fmt::Debug;
use std::iter::FusedIterator;
use std::ops::Range;

#[test]
fn a_pattern_alone() {
    let is_hex: fn(&str) -> bool = dfa!("0x[0-9a-f]+");
    assert!(is_hex("0xff") && !is_hex("0xff!"));
    let is_pair = dfa!(let digit = "[0-9]"; digit digit);
    assert!(is_pair("12") && !is_pair("1"));
}

// The assertions are proved as this compiles.
dfa! {
    use "compat/v0.1/files/parts.dfa";

    assert digit == r"[0-9]";
    assert 'a' b'b' lit("c.") lit(b"d") == r"abc\.d";
    assert eps == "";
    assert never == !any*;
    assert any == "(?s:.)";
    assert 'a'* 'b'+ 'c'? == "a*b+c?";
    assert !'a'* 'b' == (!('a'*)) 'b';
    assert 'a' 'b' | 'c' & "[cd]" | "[ef]" - 'e' == "ab|c|f";
    assert "[abc]" - 'a' & "[ab]" == 'b';
    assert repeat('a', 3) == "aaa";
    assert repeat('a', 2..=4) == "a{2,4}";
    assert repeat('a', 2..4) == "a{2,3}";
    assert repeat('a', 2..) == "aaa*";
    assert repeat('a', ..=2) == "a?a?";
    assert repeat('a', ..2) == "a?";
    assert repeat('a', ..) == "a*";
    assert contains("ab") == "(?s).*ab.*";
    assert until('b') == "[^b]*b";
    assert reverse("ab+") == "b+a";
    assert "(?i)k" == "[kK\u{212A}]";
    assert r"^a\b" r" b$" == "a b";
    assert "(a)(?<name>b)+?" == "ab+";
    assert textbook("(0+1)*1") == "[01]*1";
    assert textbook("a·b? ∪ ε ∪ λ ∪ ∅") == "(ab?)?";
    assert automaton { start a; accept; } == never;
    assert automaton {
        start p, 1;
        accept "the end", q;
        state q;
        p, 1 -> q, 2: 'a' | "bc";
        2 -> 3;
        3 -> "the end": digit+;
    } == "(a|bc)[0-9]*";
    assert grammar { S -> 'a' S | 'b' T; T -> digit | eps; } == "a*b[0-9]?";
    assert grammar { S -> S 'a' | 'b'; } == "ba*";
    assert words("compat/v0.1/files/colours.words") == "red|dark green|blé";
    assert include("compat/v0.1/files/ends.tsv") == "[01]*01";
    assert include("compat/v0.1/files/comma.jff", labels = "author") == "[01]";
    assert include("compat/v0.1/files/comma.jff", labels = "jflap") == "0,1";
    #[dfa(max_states = 1000)]
    assert digit <= r"\d";
}

mod declared {
    dfagen::dfa! {
        /// Attributes pass through.
        #[must_use]
        #[dfa(backend = "auto")]
        pub fn is_name(&str) -> bool = r"\p{XID_Start}\p{XID_Continue}*" - (lit("if") | lit("else"));
        #[dfa(backend = "table", max_states = 100)]
        pub(crate) const fn is_zip(&[u8]) -> bool = repeat("[0-9]", 5);
        #[dfa(backend = "match")]
        pub(super) const fn is_bit(&str) -> bool = "[01]";
        #[cfg(any())]
        pub fn left_out(&str) -> bool = never;
    }
    pub fn left_out() {}
}

#[forbid(unsafe_code)]
mod safe {
    dfagen::dfa! {
        #[dfa(safe)]
        pub fn is_slug(&str) -> bool = "[a-z]+(-[a-z]+)*";
    }
}

#[test]
fn recognizers() {
    const _: () = assert!(declared::is_zip(b"90210") && declared::is_bit("1"));
    assert!(declared::is_name("été") && !declared::is_name("if"));
    assert!(safe::is_slug("a-b") && !safe::is_slug("a-"));
    dfa! {
        fn is_character(&[u8]) -> bool = ".";
        fn is_marked(&[u8]) -> bool = lit(b"\x89") r"(?-u:[^a])" any;
    }
    assert!(is_character("é".as_bytes()) && !is_character(b"\xFF"));
    assert!(is_marked(b"\x89\xFF\xFE") && !is_marked(b"\x89a\xFE"));
}

#[test]
fn searches() {
    dfa! {
        const fn has_a(&str) -> bool = contains('a');
        const fn leading(&str) -> Option<usize> = prefix("é+");
        fn first(&[u8]) -> Option<Range<usize>> = find("Sam|Samwise");
        fn runs(&str) -> impl Iterator<Item = Range<usize>> = find_iter("a*");
    }
    const LENGTH: Option<usize> = leading("ééx");
    assert_eq!((LENGTH, leading("x"), has_a("bab"), has_a("b")), (Some(4), None, true, false));
    assert_eq!((first(b"a Samwise"), first(b"")), (Some(2..9), None));
    fn all(found: impl FusedIterator<Item = Range<usize>> + Clone) -> Vec<Range<usize>> {
        found.collect()
    }
    assert_eq!(all(runs("éaab")), [0..0, 2..4, 5..5]);
}

#[test]
fn arms() {
    dfa! {
        const fn weight(&[u8]) -> Option<u32> = match { "g" => 1, "kg" => 10 * 100 };
        fn route(&str) -> String = match {
            lit("/me") => "me".into(),
            "/[a-z]+" => { "user".to_owned() },
            _ => String::new(),
        };
    }
    const KILO: Option<u32> = weight(b"kg");
    assert_eq!((KILO, weight(b"t")), (Some(1000), None));
    assert_eq!([route("/me"), route("/meg"), route("/")], ["me", "user", ""]);
}

#[test]
fn streams() {
    dfa! {
        #[derive(PartialOrd)]
        struct Bytes(&[u8]) = "é+";
        pub struct Text(&str) = "ab";
    }
    has!(Bytes: Value + Default + PartialOrd);
    const NEW: Bytes = Bytes::new();
    const _: () = assert!(!NEW.is_match() && !NEW.is_dead());
    let mut bytes = NEW;
    let mut feed = |chunk: &[u8]| {
        bytes.feed(chunk);
        (bytes.is_match(), bytes.is_dead())
    };
    assert_eq!([feed(b"\xC3"), feed(b"\xA9"), feed(b"!")], [(false, false), (true, false), (false, true)]);
    let mut text = Text::default();
    text.feed("a");
    text.feed("b");
    assert!(text.is_match());
}

#[test]
fn grammars() {
    dfa! {
        let sum = grammar { Sum -> Sum '+' Term | Term; Term -> "[0-9]+" | '(' (Sum (',' Sum)*)? ')'; };
        fn is_short_sum(&str) -> bool = (sum | 'x') & ".{0,7}" - '0';
        struct Mirror(&[u8]) = grammar { S -> 'a' S 'a' | 'b' S 'b' | eps; };
    }
    assert_eq!(["1+(2,3)", "x", "1+", "0", "1+2+3+4+5"].map(is_short_sum), [true, true, false, false, false]);
    has!(Mirror: Clone + Debug + Default + Send + Sync);
    let mut mirror = const { Mirror::new() };
    mirror.feed(b"ab");
    assert!(!mirror.is_match() && !mirror.is_dead());
    mirror.feed(b"ba");
    assert!(mirror.is_match());
    mirror.feed(b"c");
    assert!(mirror.is_dead());
}

#[test]
fn pushdown_automata() {
    dfa! {
        fn by_stack(&str) -> bool = pushdown {
            start S;
            stack B;
            accept empty stack;
            S -> S: 'a', B / A;
            S -> S: 'a', A / A A;
            S, R -> R: 'b', A / eps;
        };
        fn by_state(&str) -> bool = pushdown {
            start p;
            accept q;
            p -> p: '(', eps / "(" 1;
            p -> r: 'x';
            r -> q: ')', "(" 1 / eps;
        };
        fn from_file(&str) -> bool = include("compat/v0.1/files/pushdown.jff", accept = "empty-stack");
        fn by_final(&str) -> bool = include("compat/v0.1/files/pushdown.jff", accept = "final-state");
    }
    assert_eq!(["aabb", "aab", ""].map(by_stack), [true, false, false]);
    assert_eq!(["((x)", "x)"].map(by_state), [true, false]);
    assert_eq!([from_file("a"), from_file("ab"), by_final("a"), by_final("ab")], [false, true, true, false]);
}

#[test]
fn turing_machines() {
    dfa! {
        let bit = "[01]";
        fn increment(&str, u64) -> Option<(bool, String)> = turing {
            start right;
            accept done;
            blank '_';
            right -> right: bit, R;
            right -> carry: blank, L;
            carry -> carry: '1' / '0', L;
            carry -> done: '0' | blank / '1', S;
        };
        fn is_a_run(&str, u64) -> Option<bool> = turing {
            start p;
            accept q;
            p -> p: ['a' / blank, R] [any / 'a', R];
            p -> q: [blank, S] [!'a', S];
        };
        fn from_file(&str, u64) -> Option<bool> = include("compat/v0.1/files/turing.jff", blank = '#');
    }
    assert_eq!([increment("1011", 100), increment("1011", 5)], [Some((true, "1100".into())), None]);
    assert_eq!([is_a_run("aa", 9), is_a_run("ab", 9)], [Some(true), Some(false)]);
    assert_eq!([from_file("aa", 9), from_file("ab", 9)], [Some(true), Some(false)]);
}
