//! `dfa!` in the places where people put it.

use dfagen::dfa;

#[test]
fn one_pattern_is_an_expression() {
    static IS_BINARY: fn(&str) -> bool = dfa!("[01]+");
    let both = [dfa!("a+"), dfa!(let b = 'b'; b b)];
    assert!(IS_BINARY("01") && !IS_BINARY("2"));
    assert_eq!(both.map(|is_match| is_match("bb")), [false, true]);
    assert_eq!(
        ["1", "x", "22"]
            .into_iter()
            .filter(|word| dfa!(r"\d+")(word))
            .count(),
        2
    );
}

#[test]
fn const_functions_run_while_compiling() {
    dfa! {
        const fn is_zip(&[u8]) -> bool = repeat("[0-9]", 5);
        #[dfa(backend = "table")] const fn by_table(&str) -> bool = r"\pL+ [a-z]*";
        #[dfa(backend = "match")] const fn by_jumps(&str) -> bool = r"\pL+ [a-z]*";
    }
    const ANSWERS: [bool; 6] = [
        is_zip(b"90210"),
        is_zip(b"9021x"),
        by_table("été x"),
        by_table("été"),
        by_jumps("été x"),
        by_jumps("été"),
    ];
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
        (
            $(#[$attribute:meta])*
            $visibility:vis $name:ident($input:ty) = $regex:literal $more:expr, $count:expr
        ) => {
            dfa! {
                $(#[$attribute])*
                $visibility fn $name($input) -> bool = $regex repeat($more, $count);
            }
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
