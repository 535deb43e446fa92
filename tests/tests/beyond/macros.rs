//! The three forms in the macro.

use crate::{is_in_blocks, is_palindrome, words};
use dfagen::dfa;

#[derive(Clone, Copy)]
enum Tag {
    Open,
    Close,
    Text,
}

dfa! {
    let brackets = grammar { S -> '(' S ')' S | eps; };
    let anbn = include("cases/beyond/anbn.dfa");

    fn is_balanced(&str) -> bool = brackets;
    fn is_balanced_somehow(&[u8]) -> bool = grammar { S -> S S | '(' S ')' | eps; };
    fn is_anbn(&str) -> bool = anbn;
    fn is_tree(&[Tag]) -> bool = grammar { Tree -> Tag::Open Tree* Tag::Close | Tag::Text; };
    fn is_list(&str) -> bool =
        grammar { List -> '[' (Item (',' Item)*)? ']'; Item -> List | r"\pL+" | "[0-9]+"; };
    fn has_a_tail(&str) -> bool = grammar { S -> 'a' S | 'a' T; T -> 'a' T 'b' | eps; };
    struct Balanced(&str) = brackets;
    struct Mirror(&[u8]) = grammar { S -> 'a' S 'a' | 'b' S 'b' | 'c' | eps; };

    fn joined(&str) -> bool = anbn 'c' anbn | lit("cc");
    fn starred(&str) -> bool = anbn*;
    fn counted(&str) -> bool = repeat(anbn, 2..=3);
    fn even(&str) -> bool = anbn & "(aa)*b*" - lit("aabb");
    fn backwards(&str) -> bool = reverse(anbn);
    fn holding(&str) -> bool = contains('c' anbn 'c');
    fn labelled(&str) -> bool = automaton { start p; accept q; p -> q: anbn; q -> p: 'c'; };

    fn loops(&str) -> bool = pushdown {
        start p;
        accept q;
        p -> q: 'a', Z / Z;
        p -> p: eps, eps / Z;
    };
    fn spins(&str) -> bool =
        pushdown { start p; stack Z; accept q; p -> q: 'a', Y / Y; p -> p: eps, Z / Z Z; };
    fn blocks(&str) -> bool = pushdown {
        start p;
        stack Z;
        accept empty stack;
        p -> p: "a+c", eps / X;
        p -> p: 'b', X / eps;
        p -> p: "bc*b", Z / eps;
    };

    fn increment(&str, u64) -> Option<(bool, String)> = include("cases/beyond/increment.dfa");
    fn mirrors(&str, u64) -> Option<bool> = include("cases/beyond/palindrome.dfa");
    fn never_halts(&str, u64) -> Option<bool> = turing { start p; accept; p -> p: any, L; };
}

fn is_ab(word: &str) -> bool {
    is_in_blocks(word, "ab")
}

#[test]
fn a_million_brackets_nest() {
    let nested = "(".repeat(1_000_000) + &")".repeat(1_000_000);
    assert!(is_balanced(&nested) && !is_balanced(&nested[1..]));
    assert!(
        is_balanced_somehow(nested.as_bytes()) && !is_balanced_somehow(&nested.as_bytes()[1..])
    );
    assert!(is_anbn(&nested.replace('(', "a").replace(')', "b")));
}

#[test]
fn terminals_are_patterns_or_the_users_symbols() {
    use Tag::{Close, Open, Text};
    assert!(is_list("[été,[12,[]],名]") && !is_list("[a1]") && !is_list("[a,]") && !is_list("[€]"));
    assert!(is_tree(&[Open, Text, Open, Close, Close]) && !is_tree(&[Text, Text]) && !is_tree(&[]));
    assert!(has_a_tail("aaab") && !has_a_tail("ab"));
    assert!(dfa!(grammar { S -> 'a' S 'b' | eps; })("aabb"));
}

#[test]
fn closure_operations_have_their_languages() {
    let pieces = |word: &str| {
        word.replace("ba", "b a")
            .split(' ')
            .map(is_ab)
            .collect::<Vec<_>>()
    };
    for word in words("abc", 8) {
        let (word, parts): (&str, Vec<_>) = (&word, word.split('c').collect());
        let all_pieces = pieces(word).iter().all(|&is_ab| is_ab);
        assert_eq!(is_anbn(word), is_ab(word), "{word}");
        assert_eq!(
            joined(word),
            word == "cc" || matches!(parts[..], [a, b] if is_ab(a) && is_ab(b)),
            "{word}"
        );
        assert_eq!(starred(word), word.is_empty() || all_pieces, "{word}");
        assert_eq!(
            counted(word),
            all_pieces && (2..=3).contains(&pieces(word).len()),
            "{word}"
        );
        assert_eq!(even(word), word == "aaaabbbb", "{word}");
        assert_eq!(backwards(word), is_in_blocks(word, "ba"), "{word}");
        assert_eq!(
            holding(word),
            parts.len() > 2 && parts[1..parts.len() - 1].iter().any(|part| is_ab(part)),
            "{word}"
        );
        assert_eq!(
            labelled(word),
            parts.iter().all(|part| is_ab(part)),
            "{word}"
        );
    }
}

#[test]
fn a_stream_is_dead_just_when_no_word_can_follow() {
    let mut balanced = Balanced::default();
    assert!(balanced.is_match());
    balanced.feed("(()");
    assert!(!balanced.is_match() && !balanced.is_dead());
    balanced.feed(")");
    assert!(balanced.is_match());
    balanced.feed(")(");
    assert!(balanced.is_dead() && !balanced.is_match());

    let mut mirror = Mirror::new();
    assert!(mirror.is_match());
    mirror.feed(b"abc");
    let mut wrong = mirror.clone();
    mirror.feed(b"ba");
    wrong.feed(b"a");
    assert!(mirror.is_match() && wrong.is_dead());
}

#[test]
fn epsilon_loops_do_not_hang() {
    assert!(loops("a") && !loops("aa") && !loops(""));
    assert!(!spins("a") && !spins(""));
}

#[test]
fn a_move_reads_its_whole_pattern_before_it_counts() {
    assert!(blocks("aacbbccb") && blocks("bb"));
    assert!(!blocks("b") && !blocks("bc") && !blocks("bba") && !blocks("acbb"));
}

#[test]
fn a_turing_machine_computes_within_its_budget() {
    for number in 0..40 {
        assert_eq!(
            increment(&format!("{number:b}"), 100),
            Some((true, format!("{:b}", number + 1)))
        );
    }
    assert_eq!(increment("1x", 100), Some((false, "1x".into())));
    // It takes three steps on "0", and one to find that "1x" has no move.
    assert_eq!(
        [increment("0", 2), increment("0", 3)],
        [None, Some((true, "1".into()))]
    );
    assert_eq!(
        [increment("1x", 0).is_none(), increment("1x", 1).is_none()],
        [true, false]
    );
    assert_eq!(never_halts("", 10_000), None);
    for word in words("ab", 6) {
        assert_eq!(mirrors(&word, 1000), Some(is_palindrome(&word)), "{word}");
    }
}
