//! Fields that come from groups, in the arms of a `match` and in tokens.

use crate::search::is_accepted;
use dfagen::dfa;
use dfagen_core::automata::Domain;
use dfagen_tests::compiled::{self, Case};
use dfagen_tests::oracle::Model;
use dfagen_tests::random::{self, Patterns, Rng};
use dfagen_tests::regexes::{self, ABSENT, Peer};

fn whole(regex: &str, domain: Domain) -> Peer {
    Peer::new(&format!(r"\A(?:{regex})\z"), domain).unwrap()
}

/// A regex with the groups `a` and `b`, and no lazy quantifier unless one `can_be_lazy`.
fn regex(patterns: &mut Patterns, can_be_lazy: bool) -> String {
    let is_lazy = |regex: &str| {
        ["*?", "+?", "??", "}?"]
            .iter()
            .any(|lazy| regex.contains(lazy))
    };
    let mut regexes = std::iter::repeat_with(|| patterns.regex_with_groups(3));
    regexes
        .find(|regex| can_be_lazy || !is_lazy(regex))
        .unwrap()
}

fn random_match(rng: &mut Rng) -> Option<Case> {
    let mut patterns = Patterns::new(rng);
    let (input, domain) = (patterns.input_type(), patterns.domain);
    let arms = [(); 2].map(|()| regex(&mut patterns, true));
    let field = format!("Option<{input}>");
    let spec = format!(
        "pub fn t({input}) -> Option<(usize, {field}, {field})> = match {{
            {:?} as (a: {field}, b: {field}) => (0, a, b),
            {:?} as (b: {field}, a: {field}) => (1, a, b),
        }};",
        arms[0], arms[1]
    );
    is_accepted(&spec).then_some(())?;
    let peers = arms.each_ref().map(|regex| whole(regex, domain));
    let answer = |input: &[u8]| {
        let groups_in = |arm: usize| {
            Some(
                [[arm; 2]]
                    .into_iter()
                    .chain(peers[arm].named_groups(input)?),
            )
        };
        (0..2)
            .find_map(groups_in)
            .into_iter()
            .flatten()
            .flatten()
            .collect()
    };
    let inputs = arms
        .iter()
        .flat_map(|regex| regexes::inputs_for(regex, input, rng));
    Some(regexes::case_with_pairs(
        spec,
        input,
        &["arm_fields"],
        inputs,
        answer,
    ))
}

fn random_lexer(rng: &mut Rng) -> Option<Case> {
    // A token is matched again by itself, which takes away what an anchor would look at.
    let mut patterns = Patterns {
        looks: false,
        ..Patterns::new(rng)
    };
    let (input, domain) = (patterns.input_type(), patterns.domain);
    let rules = ["-", ""].map(|start| format!("{start}{}[a!]", regex(&mut patterns, false)));
    let lexer = |fields: &str| {
        format!(
            "pub lexer t({input}) {{ token Pair{fields} = {:?}; token Pair = {:?}; }}",
            rules[0], rules[1]
        )
    };
    let spec = lexer(&format!("(a: Option<{input}>, b: Option<{input}>)"));
    is_accepted(&spec).then_some(())?;
    let (model, peers) = (
        Model::new(&lexer("")),
        rules.each_ref().map(|rule| whole(rule, domain)),
    );
    let answer = |input: &[u8]| {
        let mut answer = Vec::new();
        for &[_, start, end] in model
            .answer(input)
            .as_chunks()
            .0
            .iter()
            .filter(|it| it[0] == 0)
        {
            answer.extend([start, end]);
            let groups = peers
                .iter()
                .find_map(|peer| peer.named_groups(&input[start..end]));
            for group in groups.unwrap() {
                answer.extend(if group == ABSENT {
                    group
                } else {
                    group.map(|at| start + at)
                });
            }
        }
        answer
    };
    let inputs = rules
        .iter()
        .flat_map(|regex| regexes::inputs_for(regex, input, rng));
    Some(regexes::case_with_pairs(
        spec,
        input,
        &["token_fields"],
        inputs,
        answer,
    ))
}

fn check_random(count: usize, case: fn(&mut Rng) -> Option<Case>) {
    let mut rng = random::rng();
    let cases = std::iter::repeat_with(|| case(&mut rng)).flatten();
    let cases: Vec<_> = cases.take(random::scaled(count)).collect();
    cases.chunks(30).for_each(compiled::check);
}

#[test]
fn random_arms_have_the_groups_of_a_whole_match() {
    check_random(15, random_match);
}

#[test]
fn so_have_random_tokens() {
    check_random(6, random_lexer);
}

#[derive(Debug, PartialEq)]
enum Route<'a> {
    User(u8, Option<&'a str>),
    Page(Option<u8>),
    Missing,
}

#[test]
fn an_arm_whose_field_does_not_convert_gives_the_last_resort() {
    dfa! {
        let page = r"/page(/(?<number>[0-9]+))?";
        fn route(&str) -> Route<'_> = match {
            r"/users/(?<id>[0-9]+)(/(?<tab>[a-z]+))?" as (id: u8, tab: Option<&str>)
                => Route::User(id, tab),
            page as (number: Option<u8>) => Route::Page(number),
            "/.*" => Route::Page(Some(0)),
            _ => Route::Missing,
        };
        fn name(&[u8]) -> Option<&str> = match { r"(?-u)<(?<name>.*)>" as (name: &str) => name };
    }
    assert_eq!(route("/users/7/posts"), Route::User(7, Some("posts")));
    assert_eq!(route("/users/7"), Route::User(7, None));
    assert_eq!(route("/page"), Route::Page(None));
    assert_eq!(route("/page/3"), Route::Page(Some(3)));
    assert_eq!(
        ["/users/256", "/page/256"].map(route),
        [Route::Missing, Route::Missing]
    );
    assert_eq!([name(b"<a>"), name(b"<\xFF>")], [Some("a"), None]);
}

#[test]
fn a_field_hides_no_name_of_the_generated_code() {
    dfa! {
        fn all(&str) -> Option<String> = match {
            "(?<input>.)(?<start>.)(?<groups>.)(?<type>.)"
                as (input: &str, start: char, groups: String, r#type: &str)
                => format!("{type}{groups}{start}{input}"),
        };
    }
    assert_eq!(all("abcé").unwrap(), "écba");
}

dfa! {
    lexer css(&str) {
        skip ' ';
        token Size(n: u8, unit: &str) = "(?<n>[0-9]+)(?<unit>px|em)";
        token Size = r"(?<unit>\$)(?<n>[0-9]+)";
        token Word(stem: &str, end: Option<&str>) = r"(?<stem>[a-z]+)(?<end>\b|-)" if !prev('.');
        #[dfa(ignore_case)]
        token Colour(red: &str) = "#(?<red>[a-f]{2})[a-f]*";
        token Dot = '.';
    }
}

#[test]
fn a_token_takes_its_fields_from_the_rule_that_matched() {
    use css::Value::{Colour, Size, Word};
    let values = css::lex("12px $3 ab cd- #FfAA").values();
    let wanted = [
        Size(12, "px"),
        Size(3, "$"),
        Word("ab", Some("")),
        Word("cd", Some("-")),
        Colour("Ff"),
    ];
    assert_eq!(
        values.map(|item| item.unwrap().1).collect::<Vec<_>>(),
        wanted
    );
}

#[test]
fn a_field_that_does_not_convert_is_an_error_on_its_token() {
    let mut values = css::lex("256em 1em").values();
    assert_eq!(values.next().unwrap().unwrap_err().span(), 0..5);
    assert_eq!(values.next().unwrap().unwrap().1, css::Value::Size(1, "em"));
}
