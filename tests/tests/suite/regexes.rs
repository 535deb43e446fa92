//! `regex` items, compiled in every variant and compared with the `regex` crate.

use crate::search::is_accepted;
use dfagen_core::automata::Domain;
use dfagen_core::{Options, Spec};
use dfagen_tests::compiled::{self, Case};
use dfagen_tests::random::{self, Patterns, Rng};
use dfagen_tests::regexes::{self, Methods, Peer};

/// Each takes a way of its own through the planner, or has misled another engine.
pub const REGEXES: [&str; 16] = [
    r"(?<a>\d{4})-(?<b>\d\d)",
    r"^(\S+) \[([^\]]+)\] (?:(\d+)|-)$",
    r"(.+) *= *(.*)\.(.*)",
    r"(\w+?)(ing)?\b",
    r"(?i)(straße|stra)(ss)?",
    r"(?m)^(?<a>[a-z]*):(?<b>.*?)\s*$",
    r"(a|ab)(c|bcd)(d*)",
    r"(?:(a*)|b)*",
    r"(a*)+?(b)?",
    r"(?:(a)|(b)|())+",
    r"(a){0}(b)(c){0}",
    r"(?:([ab])(é)?){2,3}",
    r"\b(?:(\B)|(\b))(x)?",
    r"([a-z]+)@([a-z]+)\.(com|community)",
    "Sam|Samwise|(Frodo)",
    "",
];

fn case(peer: &Peer, methods: Methods, rng: &mut Rng) -> Case {
    let inputs = regexes::inputs_for(peer.regex(), peer.input_type(), rng);
    peer.case(methods, inputs)
}

fn random_peers(rng: &mut Rng) -> impl Iterator<Item = Peer> + use<> {
    let mut rng = rng.fork();
    let peers = std::iter::repeat_with(move || {
        let mut patterns = Patterns::new(&mut rng);
        patterns.lazy = true;
        let regex = match rng.u8(..5) {
            0 => patterns.regex(3),
            _ => patterns.regex_with_groups(rng.u32(2..5)),
        };
        Peer::new(&regex, patterns.domain).unwrap()
    });
    peers.filter(|peer| is_accepted(&peer.spec()))
}

#[test]
fn every_search_on_chosen_regexes() {
    let mut rng = random::rng();
    let peers = REGEXES.map(|regex| Peer::new(regex, Domain::Text).unwrap());
    compiled::check(&peers.map(|peer| case(&peer, Methods::Searches, &mut rng)));
}

#[test]
fn every_search_on_random_regexes() {
    let mut rng = random::rng();
    let peers = random_peers(&mut rng).take(random::scaled(36));
    let cases: Vec<_> = peers
        .map(|peer| case(&peer, Methods::Searches, &mut rng))
        .collect();
    cases.chunks(30).for_each(compiled::check);
}

#[test]
fn replacements_on_random_regexes() {
    let mut rng = random::rng();
    let domains = [Domain::Text, Domain::Bytes];
    let chosen = domains.map(|domain| Peer::new("(?<a>[ab]+)(?<b>-)?|", domain).unwrap());
    let peers = random_peers(&mut rng).take(random::scaled(6)).chain(chosen);
    let cases: Vec<_> = peers
        .map(|peer| case(&peer, Methods::Replacements, &mut rng))
        .collect();
    cases.chunks(30).for_each(compiled::check_by_default);
}

/// Without rustc, the automata can be tried on far more regexes.
#[test]
fn the_automata_of_random_regexes() {
    let mut rng = random::rng();
    for peer in random_peers(&mut rng).take(random::scaled(240)) {
        let spec = Spec::parse(&peer.spec()).unwrap();
        let searcher = spec.searcher(&Options::new()).unwrap();
        for input in regexes::inputs_for(peer.regex(), peer.input_type(), &mut rng) {
            let groups = searcher
                .find_iter(&input)
                .flat_map(|found| searcher.groups(&input, &found));
            assert_eq!(
                groups.flat_map(regexes::pair).collect::<Vec<_>>(),
                peer.answer(Methods::Groups, &input),
                "{} on \"{}\"",
                peer.spec(),
                input.escape_ascii()
            );
        }
    }
}

#[test]
fn time_is_linear_for_all_the_groups_of_all_the_matches() {
    const SHORT: usize = 1000;
    let regexes = [
        ("(a*b)|(a)", "a"),
        ("((?:a|aa)*)(b)?", "a"),
        ("(.*?)(x.*y)?z|(x)", "x"),
        (r"([a-z]*)X(\d)", "aX"),
        ("(.*)=(.*);|(=)", "=é"),
        ("((aaa)*b)|()", "a"),
    ];
    let cases = regexes.map(|(regex, unit)| {
        let inputs = [SHORT, 10 * SHORT].map(|length| unit.repeat(length).into());
        let mut case = Peer::new(regex, Domain::Text)
            .unwrap()
            .case(Methods::Groups, [unit.repeat(50).into()]);
        // The `regex` crate is quadratic on some of these.
        case.add_long(inputs);
        case
    });
    for (case, probes) in cases
        .iter()
        .zip(compiled::count_steps(&cases, &["regex_groups"]))
    {
        for (label, steps) in probes {
            let (short, long) = (steps[1], steps[2]);
            assert!(
                short > 0 && long < 15 * short,
                "{}\n{label}: {steps:?}",
                case.spec
            );
        }
    }
}
