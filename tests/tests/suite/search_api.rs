//! Searches, `match` and streams as a program uses them.

use dfagen::dfa;

#[test]
fn empty_matches_step_as_in_regex() {
    dfa! {
        fn in_text(&str) -> impl Iterator<Item = Range<usize>> = find_iter(r"a+|\b");
        fn in_bytes(&[u8]) -> impl Iterator<Item = Range<usize>> = find_iter("a*");
    }
    let (text, bytes) = (
        regex::Regex::new(r"a+|\b").unwrap(),
        regex::bytes::Regex::new("a*").unwrap(),
    );
    for input in ["", "a", "aa b", "é aéa🦀", "ba ab"] {
        assert!(
            in_text(input).eq(text.find_iter(input).map(|found| found.range())),
            "{input:?}"
        );
        let input = input.as_bytes();
        assert!(
            in_bytes(input).eq(bytes.find_iter(input).map(|found| found.range())),
            "{input:?}"
        );
    }
}

#[test]
fn a_byte_that_is_part_of_no_character_is_part_of_no_word() {
    dfa! {
        fn words(&[u8]) -> impl Iterator<Item = Range<usize>> = find_iter(r"\bon\b");
    }
    assert!(words(b"on\xBFon\xC3\xA9\xA9on\xC3").eq([0..2, 8..10]));
}

#[test]
fn prefix_and_match_run_while_compiling() {
    dfa! {
        const fn number(&str) -> Option<usize> = prefix(r"[0-9]+(\.[0-9]+)?\b");
        const fn level(&str) -> Option<u8> = match { "low" => 1, "high" => 2, "[0-9]+" => 3 };
    }
    const LENGTHS: [Option<usize>; 3] = [number("1.5 m"), number("1.5m"), number("m")];
    const LEVELS: [Option<u8>; 3] = [level("high"), level("7"), level("hi")];
    assert_eq!(
        (LENGTHS, LEVELS),
        ([Some(3), Some(1), None], [Some(2), Some(3), None])
    );
}

#[test]
fn an_arm_is_any_expression_and_only_the_winner_is_evaluated() {
    use std::collections::BTreeMap;
    const START: usize = 7;
    fn input() -> String {
        "mine".into()
    }
    dfa! {
        fn describe(&str) -> Option<String> = match {
            "a" => format!("{}, {START}", 1),
            "b" => BTreeMap::<u8, u8>::new().len().to_string(),
            "c" => { let word = "block"; word.into() }
            "d" => match START { 7 => "seven".into(), _ => String::new() },
            "e" => input(),
            "f" => panic!("it was evaluated"),
        };
    }
    let described = ["a", "b", "c", "d", "e", "g"].map(|word| describe(word).unwrap_or_default());
    assert_eq!(described, ["1, 7", "0", "block", "seven", "mine", ""]);
}

#[test]
fn a_match_with_a_last_resort_needs_no_option() {
    dfa! {
        fn plain(&[u8]) -> &'static str = match { "[0-9]+" => "number", _ => "other" };
        fn optional(&str) -> Option<bool> = match { "y" => true, _ => false };
    }
    assert_eq!([plain(b"12"), plain(b"\xFF")], ["number", "other"]);
    assert_eq!([optional("y"), optional("n")], [Some(true), Some(false)]);
}

dfa! {
    /// A greeting.
    pub struct Greeting(&[u8]) = r"hé+\b!?";
}

#[test]
fn a_stream_is_dead_as_soon_as_no_input_can_match() {
    const FRESH: Greeting = Greeting::new();
    let after = |chunks: &[&[u8]]| {
        let mut stream = FRESH;
        chunks.iter().for_each(|chunk| stream.feed(chunk));
        (stream.is_match(), stream.is_dead())
    };
    assert_eq!(after(&[]), (false, false));
    assert_eq!(after(&[b"h\xC3"]), (false, false));
    assert_eq!(after(&[b"h\xC3", b"", b"\xA9"]), (true, false));
    assert_eq!(after(&[b"h\xC3", b"\xA9!"]), (true, false));
    assert_eq!(after(&[b"h\xC4"]), (false, true));
    assert_eq!(after(&["hé!!".as_bytes(), "hé".as_bytes()]), (false, true));
}

#[test]
fn a_stream_can_be_forked() {
    let mut stream = Greeting::default();
    stream.feed("hé".as_bytes());
    let mut fork = Clone::clone(&stream);
    fork.feed(b"?");
    assert!(stream.is_match() && fork.is_dead(), "{stream:?} {fork:?}");
}
