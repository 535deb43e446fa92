//! Which rule wins, and how far an error reaches.

use crate::items;
use logos::Logos;

#[test]
fn the_longest_match_wins_and_then_the_higher_priority() {
    #[derive(Logos, Debug)]
    #[logos(skip " ")]
    enum Token {
        #[regex("[a-zé]+")]
        Name,
        #[token("if")]
        If,
        #[regex("(do|done)x?")]
        Do,
        // Exact text counts its two bytes, and a regex its one character.
        #[token("é")]
        Accent,
        #[token("no", priority = 1)]
        Never,
    }
    let wanted = [
        "If) 0..2",
        "Name) 3..6",
        "Do) 7..12",
        "Accent) 13..15",
        "Name) 16..18",
    ];
    assert_eq!(
        items::<Token>("if iff donex é no"),
        wanted.map(|rest| format!("Ok({rest}"))
    );
}

#[test]
fn a_lazy_quantifier_takes_the_longest_match_too() {
    #[derive(Logos, Debug)]
    enum Token {
        #[regex("<.*?>")]
        Tag,
    }
    assert_eq!(items::<Token>("<a><b>"), ["Ok(Tag) 0..6"]);
}

#[test]
fn an_error_takes_each_character_that_a_failed_match_has_begun_to_read() {
    #[derive(Logos, Debug)]
    enum Token {
        #[token("aé")]
        #[token("abc")]
        Word,
    }
    assert_eq!(items::<Token>("abaé"), ["Err(()) 0..2", "Ok(Word) 2..5"]);
    assert_eq!(items::<Token>("aè"), ["Err(()) 0..3"]);
    assert_eq!(items::<Token>("a€"), ["Err(()) 0..1", "Err(()) 1..4"]);
}

#[test]
fn an_enum_without_rules_gives_errors() {
    #[derive(Logos, Debug)]
    enum Token {}
    assert_eq!(items::<Token>("aé"), ["Err(()) 0..1", "Err(()) 1..3"]);
}

#[test]
fn a_subpattern_is_a_group_with_its_own_flag_for_unicode() {
    #[derive(Logos, Debug)]
    #[logos(skip "(?&blank)", utf8 = false)]
    #[logos(subpattern blank = " ", subpattern one = ".", subpattern either = "a|b")]
    #[logos(subpattern pair = "(?&either){2}")]
    enum Token {
        #[regex(b"x(?&one).")]
        Mixed,
        #[regex("(?&pair)", ignore(case))]
        Pair,
        #[token("(?&one)")]
        Exact,
    }
    let wanted = ["Ok(Mixed) 0..4", "Ok(Pair) 5..7", "Ok(Exact) 7..14"];
    assert_eq!(items::<Token>(b"x\xC3\xA9\xFF aB(?&one)"), wanted);
}

#[test]
fn case_is_folded_by_unicode_unless_the_pattern_is_a_byte_string() {
    #[derive(Logos, Debug)]
    enum Token {
        #[token("sé", ignore(case))]
        Text,
        #[token(b"k", ignore(case))]
        Bytes,
    }
    let wanted = ["Ok(Text) 0..4", "Ok(Bytes) 4..5", "Err(()) 5..8"];
    assert_eq!(items::<Token>("ſÉK\u{212A}"), wanted);
}

#[test]
fn an_assertion_sees_what_follows() {
    #[derive(Logos, Debug)]
    enum Token {
        #[regex("a$", priority = 3)]
        Last,
        #[token("a")]
        Other,
        #[regex("#.*", allow_greedy = true)]
        Comment,
    }
    assert_eq!(items::<Token>("aa"), ["Ok(Other) 0..1", "Ok(Last) 1..2"]);
    assert_eq!(items::<Token>("#a"), ["Ok(Comment) 0..2"]);
}

#[test]
fn a_macro_can_supply_the_parts() {
    macro_rules! define {
        ($extras:ty, $($(#[$attribute:meta])* $name:ident = $text:literal),*) => {
            #[derive(Logos, Debug)]
            #[logos(extras = $extras)]
            enum Token {
                $($(#[$attribute])* #[token($text)] $name,)*
            }
        };
    }
    define!(
        Option<u8>,
        #[token("-")]
        Sign = "+",
        #[cfg(any())]
        Gone = "!"
    );
    assert_eq!(
        items::<Token>("+-!"),
        ["Ok(Sign) 0..1", "Ok(Sign) 1..2", "Err(()) 2..3"]
    );
}
