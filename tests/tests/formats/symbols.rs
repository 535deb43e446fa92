//! Functions on `&[T]`, against the `regex` crate on every short input.

use crate::{assert_refused, words};
use regex::Regex;

/// It is neither `Copy` nor `PartialEq`: labels are patterns.
enum Message {
    Open,
    Data(#[allow(dead_code)] String),
    Close,
    Reset,
}

fn messages(word: &str) -> Vec<Message> {
    let message = |letter| match letter {
        'o' => Message::Open,
        'd' => Message::Data(word.into()),
        'c' => Message::Close,
        _ => Message::Reset,
    };
    word.chars().map(message).collect()
}

macro_rules! agrees {
    ($name:ident, $regex:literal, $($pattern:tt)*) => {
        #[test]
        fn $name() {
            agrees!(@ "table", $regex, $($pattern)*);
            agrees!(@ "match", $regex, $($pattern)*);
        }
    };
    (@ $backend:literal, $regex:literal, $($pattern:tt)*) => {{
        dfagen::dfa! {
            let p = $($pattern)*;
            #[dfa(backend = $backend)] const fn whole(&[Message]) -> bool = p;
            #[dfa(backend = $backend)] fn longest(&[Message]) -> Option<usize> = prefix(p);
            #[dfa(backend = $backend)] fn first(&[Message]) -> Option<Range<usize>> = find(p);
            #[dfa(backend = $backend)] struct Stream(&[Message]) = p;
        }
        let oracle = Regex::new(concat!("^(?:", $regex, ")$")).unwrap();
        for word in words(&['o', 'd', 'c', 'r'], 5).iter().map(String::from_iter) {
            let input = messages(&word);
            let end_from = |start: usize| {
                (start..=word.len()).rfind(|&end| oracle.is_match(&word[start..end]))
            };
            let leftmost = (0..=word.len()).find_map(|start| Some(start..end_from(start)?));
            assert_eq!(whole(&input), oracle.is_match(&word), "{word}");
            assert_eq!(longest(&input), end_from(0), "{word}");
            assert_eq!(first(&input), leftmost, "{word}");
            for cut in 0..=word.len() {
                let mut stream = Stream::new();
                stream.feed(&input[..cut]);
                let was_dead = stream.is_dead();
                stream.feed(&input[cut..]);
                assert_eq!(stream.is_match(), oracle.is_match(&word), "{word}");
                assert!(!(was_dead && stream.is_match()), "{word}");
            }
        }
    }};
}

agrees!(sequences_and_repetition, "(od*c)+", (Message::Open Message::Data(..)* Message::Close)+);
agrees!(the_empty_word_matches, "d*|oc", Message::Data(_)* | Message::Open Message::Close);
agrees!(any_takes_symbols_without_a_label, "o[^c].", Message::Open (any - Message::Close) any);
agrees!(
    complement_and_intersection,
    "[^c]*o[^c]*",
    contains(Message::Open) & !contains(Message::Close)
);
agrees!(until_and_reverse, "c[^c]*o", reverse(Message::Open until(Message::Close)));
agrees!(
    the_empty_language,
    r"[^\s\S]",
    Message::Open & Message::Close
);
agrees!(
    automata_and_grammars,
    "o+c",
    automaton {
        start a;
        accept b;
        a -> b: grammar { S -> Message::Open S | Message::Open Message::Close };
    }
);

#[test]
fn a_stream_is_dead_once_nothing_can_match() {
    dfagen::dfa! { struct Session(&[Message]) = Message::Open Message::Close; }
    let mut session = Session::default();
    session.feed(&messages("oc"));
    assert!(session.is_match() && !session.is_dead());
    session.feed(&messages("c"));
    assert!(session.is_dead());
}

#[test]
fn other_types_have_their_own_labels() {
    mod code {
        pub const ESCAPE: u8 = 27;
    }
    dfagen::dfa! {
        const fn signs(&[i64]) -> bool = (-1 | 1..=3)+ 0;
        fn flags(&[bool]) -> bool = true false*;
        fn letters(&[char]) -> bool = r"\p{Greek}+" '!';
        fn names(&[&str]) -> bool = symbol("open") symbol("close");
        fn bytes(&[u8]) -> bool = 0x1B "[a-z]";
        fn constants(&[u8]) -> bool = code::ESCAPE 0;
        fn kind(&[u16]) -> Option<&'static str> = match { 5 5 => "pair", 5+ => "fives" };
        fn size(&[u16]) -> u8 = match { eps => 0, any => 1, _ => 2 };
        assert 5 (10 5)* == (5 10)* 5;
    }
    const { assert!(signs(&[-1, 3, 0]) && !signs(&[4, 0])) };
    assert!(flags(&[true, false]) && !flags(&[true, true]));
    assert!(letters(&['α', 'ω', '!']) && !letters(&['a', '!']));
    assert!(names(&["open", "close"]) && !names(&["open", "shut"]));
    assert!(bytes(b"\x1Bx") && !bytes(b"27x") && constants(&[27, 0]) && !constants(&[0, 0]));
    assert_eq!(
        [kind(&[5, 5]), kind(&[5]), kind(&[6])],
        [Some("pair"), Some("fives"), None]
    );
    assert_eq!([size(&[]), size(&[9]), size(&[9, 9])], [0, 1, 2]);
}

#[test]
fn the_headings_of_a_table_are_values_or_typed_words() {
    dfagen::dfa! {
        fn pays(&[u32]) -> bool = include("cases/files/coins.tsv");
        fn pays_as_typed(&str) -> bool = include("cases/files/coins.tsv");
    }
    for coins in words(&[5, 10, 25, 1], 5) {
        let expected = coins.iter().sum::<u32>() == 25 && !coins.contains(&1);
        let typed: Vec<_> = coins.iter().map(u32::to_string).collect();
        assert_eq!(
            [pays(&coins), pays_as_typed(&typed.join(" "))],
            [expected; 2],
            "{coins:?}"
        );
    }
}

#[test]
fn text_and_values_do_not_mix() {
    for (spec, cause) in [
        ("fn f(&str) -> bool = 'a' 5;", "the input here is text"),
        ("fn f(&[u8]) -> bool = 'a' 256;", "not a byte"),
        ("fn f(&[Coin]) -> bool = Coin::Dime 'a';", "this is text"),
        (
            "fn f(&[u32]) -> impl Iterator<Item = Range<usize>> = find_iter(5);",
            "reads only `&str` or `&[u8]`",
        ),
        ("fn f(&[u32]) -> bool = 5; assert 5 10 <= 5 5;", "on `5 10`"),
    ] {
        assert_refused("s.dfa", spec, 1, cause);
    }
}

#[test]
fn a_part_of_a_typed_word_is_whole_symbols() {
    let has_five = dfagen::dfa!(contains(symbol("5") symbol("10")));
    assert_eq!(
        ["25 5 10", "25 10", "5 100"].map(has_five),
        [true, false, false]
    );
}
