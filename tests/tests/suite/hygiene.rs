//! The output means the same wherever it stands, whatever names the user has taken.

use dfagen::dfa;

/// One item of every form.
macro_rules! everything {
    () => {
        #[derive(::core::clone::Clone, ::core::marker::Copy)]
        pub enum Coin {
            Dime,
            Quarter,
        }

        ::dfagen::dfa! {
            use "cases/digits.dfa";
            #[dfa(backend = "match")] pub fn run(&str) -> bool = r"\pL+ [a-z]*" digit;
            #[dfa(backend = "table")] pub fn walk(&str) -> bool = r"\pL+ [a-z]*" digit;
            #[dfa(safe)] pub fn block(&[u8]) -> bool = repeat(digit, 20);
            pub fn scan(&str) -> Option<usize> = prefix(digit+);
            pub fn probe(&str) -> Option<Range<usize>> =
                find("Sherlock|Watson|Moriarty|Lestrade|Hudson");
            pub fn leap(&str) -> impl Iterator<Item = Range<usize>> = find_iter(r"\b[0-9]");
            pub fn ends(&str) -> ::core::option::Option<()> =
                match { "one|two|three|four|five|six" => dfa::UNIT };
            pub struct Matches(&str) = digit+;
            pub regex Regex(&str) = r"(?<start>\w+?)\b(?<input>=.*)?";
            pub fn fields(&[u8]) -> ::core::option::Option<::core::primitive::u8> =
                match { "(?<dfa>[0-9]+)x*" as (dfa: ::core::primitive::u8) => dfa };
            pub fn which(&str) -> [bool; 2] = set(contains('a'), digit);
            pub fn among(&str) -> [bool; 5] =
                set(contains('a'), contains('b'), contains('c'), contains('d'), contains('e'));

            #[dfa(read)]
            pub lexer engine(&str) {
                state ::core::primitive::u8;
                literal If = "if", In = "in", Do = "do", For = "for";
                token Name = "[a-z]+";
                skip ' ' => with(hook);
                literal Open = "(" => push(kind);
                mode kind { literal Close = ")" => pop; }
            }

            #[dfa(kind_traits, errors = "reached")]
            pub lexer steered(&str) {
                token Name = "[a-z]+" if !prev('.') => with(|dfa| dfa.skip()), goto(main);
                token End = r"\z";
                pub mode raw { skip "" => goto(main); }
            }

            let dimes = Coin::Dime+;
            pub fn pays(&[Coin]) -> bool = dimes;
            pub fn first_dimes(&[Coin]) -> Option<Range<usize>> = find(dimes);
            pub struct Till(&[Coin]) = dimes;
            pub machine Flip(Coin) -> () { start a; a -> b: Coin::Dime => (); b -> a: _ => (); }
            #[dfa(backend = "table")]
            pub machine Flop(Coin) -> () {
                start a => (); state b => dfa::UNIT; a -> b: Coin::Dime;
            }

            let nested = grammar { S -> '(' S ')' S | eps; };
            pub fn is_nested(&str) -> bool = nested;
            pub struct Mirror(&[Coin]) = grammar { S -> Coin::Dime S Coin::Dime | eps; };
            pub fn pairs(&[u8]) -> bool = pushdown { start p; accept q; p -> q: 'a', eps / A; };
            pub fn halts(&str, u64) -> Option<bool> = turing { start p; accept q; p -> q: 'a', R; };
        }

        fn hook(dfa: &mut engine::Hook<'_>) {
            *dfa.state_mut() += 1;
        }

        pub const EXPRESSION: fn(&::core::primitive::str) -> ::core::primitive::bool =
            ::dfagen::dfa!("a+");
        pub const PATTERN: &::core::primitive::str = ::dfagen::regex!("(a)+").as_str();
    };
}

/// Lexers with values. The types that they name cannot be declared inside a function.
macro_rules! lexers_with_values {
    () => {
        ::dfagen::dfa! {
            #[dfa(kind_traits, errors = "reached", backend = "table")]
            pub lexer valued(&str) {
                token Name(&::core::primitive::str) = "[a-z]+" => value(|dfa| dfa);
                token Int(::core::primitive::u8) = "[0-9]+" if !prev('.');
                token Int = "#[0-9]+" => try_value(|dfa| dfa[1..].parse());
                token End = r"\z";
                token Pair(start: ::core::primitive::u8) = "<(?<start>[0-9]+)>";
                skip ' ';
                pub mode raw { skip "" => goto(main); }
            }

            pub lexer own(&[u8]) -> Own<'s> {
                state Seen<'s>;
                error Fault;
                token Word(&[u8]) = "[a-z]+" => with(remember), push(main);
                token Dot = '.' => with(|dfa| dfa.fail_as(Fault));
            }
        }

        pub enum Own<'s> {
            Word(&'s [::core::primitive::u8]),
            Dot,
        }

        pub struct Fault;

        impl ::core::convert::From<own::LexError> for Fault {
            fn from(_: own::LexError) -> Self {
                Self
            }
        }

        /// It borrows from the source, and is not `Clone`.
        #[derive(::core::default::Default)]
        pub struct Seen<'s>(pub &'s [::core::primitive::u8]);

        fn remember(dfa: &mut own::Hook<'_, '_>) {
            dfa.state_mut().0 = dfa.text();
            dfa.emit(own::Kind::Dot);
        }
    };
}

macro_rules! take {
    (struct $($name:ident)*) => { $(pub struct $name;)* };
    (const $($name:ident)*) => { $(pub const $name: () = ();)* };
    (mod $($name:ident)*) => { $(pub mod $name {})* };
    (macro $($name:ident)*) => { $(macro_rules! $name { () => {} })* };
}

/// Takes every name that generated code might lean on.
macro_rules! take_every_name {
    () => {
        take!(struct Option Some None Result Ok Err Iterator IntoIterator Extend);
        take!(struct Clone Copy Fn Default Range Vector State Table Match);
        take!(struct Vec String Debug Kind Token Error u8 u16 u32 u64 usize bool str char);
        take!(struct Value Values LexError Cause Message Mode From Into FromStr Display TryFrom);
        take!(struct Captures Cow ToOwned AsRef Index Source Replacer FusedIterator);
        take!(const haystack groups span tags search out with limit);
        take!(const text token error kind item variant);
        take!(const a b c f i n pos input state other byte start end source chunk rest next value);
        take!(const START NEXT CLASS TABLE);
        take!(mod core std alloc arch vector);
        take!(macro matches assert debug_assert unreachable write include_bytes cfg vec format);
    };
}

#[no_implicit_prelude]
#[allow(
    dead_code,
    non_camel_case_types,
    non_upper_case_globals,
    unused_macros,
    clippy::all,
    clippy::pedantic
)]
mod crowded {
    take_every_name!();
    mod dfa {
        pub const UNIT: () = ();
    }
    everything!();
}

/// It has a prelude, since values need that for the attributes that word the compiler's errors.
#[allow(
    dead_code,
    non_camel_case_types,
    non_upper_case_globals,
    unused_macros,
    clippy::all,
    clippy::pedantic
)]
mod crowded_values {
    take_every_name!();
    lexers_with_values!();
}

#[test]
fn the_users_names_do_not_reach_the_output() {
    use crowded::Coin::{Dime, Quarter};
    use crowded::*;
    assert!(run("é a1") && walk("é a1") && block(&[b'7'; 20]) && EXPRESSION("aa"));
    assert!(
        scan("12%").unwrap() == 2 && probe("Dr Watson").unwrap() == (3..9) && ends("two").is_some()
    );
    assert!(
        leap("12 3").count() == 2
            && engine::lex("if x()").count() == 4
            && !Matches::new().is_match()
    );
    assert!(
        pays(&[Dime]) && first_dimes(&[Quarter, Dime]).unwrap() == (1..2) && !Till::new().is_dead()
    );
    assert!(Regex.replace_all("a=b", "$input$start") == "=ba" && fields(b"7x").unwrap() == 7);
    assert!(which("a") == [true, false] && among("e")[4] && PATTERN == "(a)+");
    assert!(Flip::new().step(Dime).is_some() && Flop::new().step(Quarter).is_none());
    assert!(is_nested("()") && Mirror::new().is_match() && pairs(b"a") && halts("a", 5).unwrap());
}

#[test]
fn the_users_names_do_not_reach_values() {
    use crowded_values::{Fault, Own, own, valued};
    let values = valued::lex("a #2").values().map(|item| item.unwrap().1);
    let wanted = [
        valued::Value::Name("a"),
        valued::Value::Int(2),
        valued::Value::End,
    ];
    assert!(values.eq(wanted));

    let mut values = own::lex(b"ab.").values();
    assert!(matches!(values.next(), Some(Ok((0, Own::Word(b"ab"), 2)))));
    assert!(matches!(values.next(), Some(Ok((2, Own::Dot, 2)))));
    assert!(matches!(values.next(), Some(Err(Fault))));
    assert_eq!(values.lexer().state().0, b"ab");
}

#[test]
fn every_form_can_stand_inside_a_function() {
    mod dfa {
        pub const UNIT: () = ();
    }
    everything!();
    assert!(
        run("é a1")
            && walk("é a1")
            && block(&[b'7'; 20])
            && EXPRESSION("aa")
            && ends("six").is_some()
    );
    assert_eq!(
        (scan("12%"), probe("Hudson"), leap("1 2").count()),
        (Some(2), Some(0..6), 2)
    );
    assert_eq!(
        (Regex.captures("a").unwrap().start, fields(b"7")),
        ("a", Some(7))
    );
    assert!(which("7")[1] && among("a")[0] && PATTERN == "(a)+");
    let mut lexer = engine::lex("if x y");
    assert_eq!((lexer.by_ref().count(), *lexer.state()), (3, 2));
    assert_eq!(steered::lex(".a").count(), 3);
    assert!(pays(&[Coin::Dime]) && !pays(&[Coin::Quarter]) && is_nested("()"));
}

mod twice {
    dfagen::dfa! {
        let digit = "[0-9]";
        pub fn one(&str) -> bool = digit;
        pub struct One(&str) = digit;
        pub struct NestedOne(&str) = grammar { S -> '(' S ')' | digit; };
    }
    dfagen::dfa! {
        let digit = "[01]";
        pub fn two(&str) -> bool = digit;
        pub struct Two(&str) = digit;
        pub struct NestedTwo(&str) = grammar { S -> '(' S ')' | digit; };
    }
}

#[test]
fn two_calls_share_a_module_but_not_their_lets() {
    let (mut one, mut two) = (twice::One::new(), twice::Two::new());
    let (mut nested_one, mut nested_two) = (twice::NestedOne::new(), twice::NestedTwo::new());
    one.feed("7");
    two.feed("7");
    nested_one.feed("(7)");
    nested_two.feed("(7)");
    assert!(twice::one("7") && one.is_match() && nested_one.is_match());
    assert!(!twice::two("7") && two.is_dead() && nested_two.is_dead());
}

#[test]
#[allow(non_camel_case_types)]
fn raw_identifiers_name_anything() {
    dfa! {
        let r#let_ = 'a';
        let r#type = r#let_+;
        fn r#fn(&str) -> bool = r#type;
        struct r#struct(&str) = grammar { r#if -> 'a' r#if 'b' | eps; };
        machine r#loop(char) -> u8 {
            start r#in; r#in -> in_: 'a' => 1; in_ -> "r#in_": 'a' => 2; state "r#in_";
        }
        lexer r#mod(&str) {
            token r#match = r#type => push(r#else);
            mode r#else { literal name = "b", text = "c" => pop; }
        }
    }
    assert!(r#fn("aa") && r#struct::new().is_match() && r#loop::new().step('a') == Some(1));
    assert!(
        r#mod::lex("abc")
            .map(|token| token.kind.name())
            .eq(["match", "name", "text"])
    );
}

#[derive(Clone, Default)]
pub struct Depth(usize);

mod states {
    #[derive(Clone, Default)]
    pub struct Kind(pub usize);
    #[derive(Clone, Default)]
    pub struct UserState(pub usize);

    dfagen::dfa! {
        pub lexer counted(&str) {
            state (Kind, self::UserState, Option<super::Depth>);
            token A = 'a';
        }
    }
}

#[test]
fn the_type_of_a_state_is_named_as_from_the_users_module() {
    let lexer =
        states::counted::lex_with("", (states::Kind(1), states::UserState(2), Some(Depth(3))));
    let (kind, state, depth) = lexer.state();
    assert_eq!(
        (kind.0, state.0, depth.as_ref().map(|depth| depth.0)),
        (1, 2, Some(3))
    );
}

#[test]
fn what_another_macro_supplies_stays_one_operand() {
    macro_rules! twice {
        ($pattern:expr, $value:expr) => {{
            dfa! { fn f(&str) -> Option<u8> = match { 'x' $pattern+ => $value * 2 }; }
            f
        }};
    }
    let choice = twice!('a' | 'b', 1 + 2);
    assert_eq!(["xab", "b"].map(choice), [Some(6), None]);
    let complement = twice!(!'a', 1);
    assert_eq!(["xaa", "xa"].map(complement), [Some(2), None]);
}

#[deny(deprecated)]
mod retired {
    dfagen::dfa! {
        #[deprecated] pub struct Stream(&str) = 'a';
        #[deprecated] pub regex REGEX(&str) = 'a';
        #[deprecated] pub machine Machine(char) -> () { start a; a -> a: 'a' => (); }
        #[deprecated] pub lexer words(&str) {
            #[deprecated] token A = 'a' => with(|hook| hook.skip());
        }
    }
}

#[test]
#[allow(deprecated)]
fn a_deprecated_item_warns_only_where_it_is_used() {
    assert!(retired::Machine::new().step('a').is_some() && !retired::Stream::new().is_match());
    assert!(retired::REGEX.is_match("a"));
    assert_eq!(retired::words::lex("a").count(), 0);
}
