//! `dfa!` in the places where people put it.

use dfagen::dfa;

#[test]
fn one_pattern_is_an_expression() {
    static IS_BINARY: fn(&str) -> bool = dfa!("[01]+");
    let both = [dfa!("a+"), dfa!(let b = 'b'; b b)];
    assert!(IS_BINARY("01") && !IS_BINARY("2"));
    assert_eq!(both.map(|is_match| is_match("bb")), [false, true]);
    assert_eq!(["1", "x", "22"].into_iter().filter(|word| dfa!(r"\d+")(word)).count(), 2);
}

#[test]
fn const_functions_run_while_compiling() {
    dfa! {
        const fn is_zip(&[u8]) -> bool = repeat("[0-9]", 5);
        #[dfa(backend = "table")] const fn by_table(&str) -> bool = r"\pL+ [a-z]*";
        #[dfa(backend = "match")] const fn by_jumps(&str) -> bool = r"\pL+ [a-z]*";
    }
    const ANSWERS: [bool; 6] =
        [is_zip(b"90210"), is_zip(b"9021x"), by_table("été x"), by_table("été"), by_jumps("été x"), by_jumps("été")];
    assert_eq!(ANSWERS, [true, false, true, false, true, false]);
}

#[test]
fn attributes_and_visibility_pass_through() {
    mod inner {
        dfagen::dfa! {
            /// Documented.
            #[inline(never)]
            #[must_use = "it is the answer"]
            pub(super) fn r#type(&str) -> bool = 'a';
            #[cfg(test)]
            pub(crate) fn either(&str) -> bool = 'b';
            #[cfg(not(test))]
            pub(crate) fn either(&str) -> bool = 'c';
        }
    }
    assert!(inner::r#type("a") && inner::either("b"));
}

#[test]
fn functions_can_be_associated() {
    struct Name;
    impl Name {
        dfa! {
            fn is_valid(&str) -> bool = "[a-z]+";
        }
    }
    assert!(Name::is_valid("abc"));
}

#[test]
fn another_macro_can_supply_the_parts() {
    macro_rules! validator {
        ($(#[$attribute:meta])* $visibility:vis $name:ident($input:ty) = $regex:literal $more:expr, $count:expr) => {
            dfa! { $(#[$attribute])* $visibility fn $name($input) -> bool = $regex repeat($more, $count); }
        };
    }
    validator!(#[dfa(safe)] #[inline] is_code(&str) = "[A-Z]" "[0-9]", 2);
    validator!(pub(crate) is_pair(&[u8]) = 'x' 'y', 1);
    assert!(is_code("A12") && !is_code("A1") && is_pair(b"xy"));
}

#[test]
fn files_are_found_from_the_manifest() {
    dfa! {
        use "cases/digits.dfa";
        fn is_paint(&str) -> bool = words("cases/colours.words") digit;
        assert digit == "[0-9]";
    }
    assert!(is_paint("red5") && !is_paint("red"));
}

/// A module that has taken every name that generated code might lean on.
#[allow(dead_code, non_camel_case_types, non_upper_case_globals, unused_macros, clippy::all, clippy::pedantic)]
mod crowded {
    macro_rules! take {
        (struct $($name:ident)*) => { $(pub struct $name;)* };
        (const $($name:ident)*) => { $(pub const $name: () = ();)* };
        (mod $($name:ident)*) => { $(pub mod $name {})* };
        (macro $($name:ident)*) => { $(macro_rules! $name { () => {} })* };
    }
    take!(struct Option Some None Result Ok Err Iterator IntoIterator Extend Clone Copy Fn Default Range Vector State);
    take!(struct u8 u16 u32 u64 usize bool str char);
    take!(const a b c i n pos input state byte start end source chunk rest next value START NEXT CLASS);
    take!(mod core std dfa arch vector);
    take!(macro matches assert debug_assert unreachable write include_bytes);

    ::dfagen::dfa! {
        use "cases/digits.dfa";
        #[dfa(backend = "match")] pub fn run(&str) -> bool = r"\pL+ [a-z]*" digit;
        #[dfa(backend = "table")] pub fn walk(&str) -> bool = r"\pL+ [a-z]*" digit;
        #[dfa(safe)] pub fn block(&[u8]) -> bool = repeat(digit, 20);
        pub fn scan(&str) -> Option<usize> = prefix(digit+);
        pub fn probe(&str) -> Option<Range<usize>> = find(digit '%');
        pub fn leap(&str) -> impl Iterator<Item = Range<usize>> = find_iter(r"\b[0-9]");
        pub fn ends(&str) -> ::core::option::Option<()> = match { "one" | "two" | "three" | "four" => () };
        pub struct Matches(&str) = digit+;
        #[dfa(read)]
        pub lexer engine(&str) {
            state ::core::primitive::u8;
            literal If = "if", In = "in", Do = "do", For = "for";
            token Name = "[a-z]+";
            skip ' ' => with(hook);
            literal Open = "(" => push(kind);
            mode kind { literal Close = ")" => pop; }
        }
    }
    fn hook(dfa: &mut engine::Hook) {
        *dfa.state() += 1;
    }
    pub const EXPRESSION: fn(&::core::primitive::str) -> ::core::primitive::bool = ::dfagen::dfa!("a+");
}

#[test]
fn the_users_names_do_not_reach_the_output() {
    assert!(crowded::run("é a1") && crowded::walk("é a1") && crowded::block(&[b'7'; 20]));
    assert!((crowded::EXPRESSION)("aa"));
    assert_eq!((crowded::scan("12%"), crowded::probe("12%"), crowded::ends("two")), (Some(2), Some(1..3), Some(())));
    assert_eq!((crowded::leap("12 3").count(), crowded::engine::lex("if x()").count()), (2, 4));
    assert!(!crowded::Matches::new().is_match());
}
