//! `set`, compiled in every variant and compared with the oracle on each of its patterns.

use crate::search::is_accepted;
use dfagen::dfa;
use dfagen_tests::compiled::{self, Case};
use dfagen_tests::oracle::Model;
use dfagen_tests::random::{self, Patterns, Rng};
use dfagen_tests::regexes;

fn random_set(size: usize, rng: &mut Rng) -> Option<Case> {
    let mut patterns = Patterns::new(rng);
    let input = patterns.input_type();
    let regexes: Vec<_> = (0..size).map(|_| patterns.regex(2)).collect();
    let member = |regex: &String| match patterns.rng.u8(..8) {
        0 => format!("{regex:?}"),
        1 => format!("!contains({regex:?})"),
        _ => format!("contains({regex:?})"),
    };
    let members: Vec<_> = regexes.iter().map(member).collect();
    let spec = format!(
        "pub fn t({input}) -> [bool; {size}] = set({});",
        members.join(", ")
    );
    is_accepted(&spec).then_some(())?;

    let alone = |member: &String| Model::new(&format!("pub fn t({input}) -> bool = {member};"));
    let models: Vec<_> = members.iter().map(alone).collect();
    let answer = |input: &[u8]| {
        models
            .iter()
            .flat_map(|model| model.answer(input))
            .collect()
    };
    let inputs = regexes::inputs_for(&regexes.join("|"), input, rng);
    Some(regexes::case_with_pairs(
        spec,
        input,
        &["set"],
        inputs,
        answer,
    ))
}

/// Small sets and large ones are planned in different ways.
#[test]
fn random_sets() {
    let mut rng = random::rng();
    let sizes = [2, 8, 4, 10].into_iter().cycle();
    let cases = sizes.filter_map(|size| random_set(size, &mut rng));
    let cases: Vec<_> = cases.take(random::scaled(15)).collect();
    cases.chunks(30).for_each(compiled::check);
}

#[test]
fn many_parts_do_not_multiply_the_states() {
    macro_rules! parts {
        ($($word:literal)*) => {{
            dfa! {
                #[dfa(max_states = 200)]
                const fn which(&str) -> [bool; 24] = set($(contains($word)),*);
            }
            (which, [$($word),*])
        }};
    }
    let (which, words) = parts!(
        "alfa" "bravo" "charlie" "delta" "echo" "foxtrot" "golf" "hotel" "india"
        "kilo" "lima" "mike" "oscar" "papa" "quebec" "romeo" "sierra" "tango"
        "victor" "whiskey" "xray" "yankee" "zulu" "é"
    );
    for text in ["", "golfoxtrot", "zulu é papalfa", &words.concat()] {
        assert_eq!(which(text), words.map(|word| text.contains(word)), "{text}");
    }
}

#[test]
fn the_new_words_are_still_names() {
    dfa! {
        let set = 'a';
        let regex = set ('b');
        fn first(&str) -> bool = set ('b' | 'c');
        fn set(&str) -> Option<u8> = match { regex => 1, set => 2 };
    }
    assert!(first("ac"));
    assert_eq!(["ab", "a"].map(set), [Some(1), Some(2)]);
}
