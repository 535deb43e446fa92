//! Lexers in lanes, on each path and at both widths of window, against the oracle.

mod languages;

use dfagen_tests::compiled::{Build, Case, lanes};
use dfagen_tests::inputs::Inputs;
use dfagen_tests::oracle::Question;
use dfagen_tests::random::{self, Style};

const BUILDS: [Build; 2] = [Build::Debug, Build::AsReleased];

/// Each case must also take tokens from lanes on every path.
fn check(cases: &[Case], builds: &[Build], probes: Option<&[&str]>) {
    for &build in builds {
        let idle = lanes::check(cases, build, probes);
        assert!(idle.is_empty(), "lanes give no token: {}", idle[0]);
    }
}

/// The first lexer has some of everything.
#[test]
fn keywords_modes_and_errors_at_release_width() {
    let mut rng = random::rng();
    let case = languages::all(&mut rng)[0].case_with_texts(&mut rng);
    check(&[case], &[Build::AsReleased], None);
}

#[test]
#[ignore = "slow; the step `every-variant` runs it"]
fn lexers_that_reach_each_part() {
    let mut rng = random::rng();
    let mut cases = Vec::new();
    for language in languages::all(&mut rng) {
        cases.push(language.case_with_texts(&mut rng));
    }
    check(&cases, &BUILDS, None);
}

#[test]
fn a_script_at_release_width() {
    let mut rng = random::rng();
    let languages = languages::all(&mut rng);
    let language = languages.last().unwrap();
    let case = language.case_for(Question::Script, &mut rng);
    check(&[case], &[Build::AsReleased], None);
}

#[test]
#[ignore = "slow; the step `every-variant` runs it"]
fn scripts_and_values() {
    let mut rng = random::rng();
    let languages = languages::all(&mut rng);
    let mut cases = Vec::new();
    for language in &languages {
        let case = language.case_for(Question::Script, &mut rng);
        cases.extend((!case.is_minimal()).then_some(case));
    }
    cases.push(
        languages
            .last()
            .unwrap()
            .case_for(Question::Values, &mut rng),
    );
    check(&cases, &BUILDS, None);
}

#[test]
#[ignore = "slow; the step `every-variant` runs it"]
fn random_lexers() {
    const STYLES: [Style; 8] = [
        Style::Tangled,
        Style::Guarded,
        Style::Modal,
        Style::Language,
        Style::Hooked,
        Style::LookingBack,
        Style::Steered,
        Style::LongErrors,
    ];
    let mut rng = random::rng();
    for _ in 0..random::scaled(1) {
        let mut cases = Vec::from(STYLES.map(|style| random::lexer(style, &mut rng)));
        cases.retain(|case| lanes::has_lanes(&case.spec));
        for case in &mut cases {
            let mut inputs = Inputs::new(&case.model, &mut rng);
            let transitions = inputs.transitions(300).join(&b' ');
            case.add([transitions, inputs.text(300), inputs.patchwork(5000)]);
        }
        let idle = lanes::check(&cases, rng.choice(BUILDS).unwrap(), None);
        // By chance, a lexer may have only tokens that are left to the cursor.
        assert!(idle.len() < cases.len(), "lanes give no token");
    }
}

/// An input ends at each offset in a lane's word and in a block of the list, and on either side of
/// each limit on the size of a window.
#[test]
#[ignore = "slow; the step `every-variant` runs it"]
fn inputs_of_every_length() {
    const LONGEST_WINDOWS: [usize; 4] = [1024, 1840, 2048, 4096];
    let mut case = Case::new(
        r#"pub lexer t(&[u8]) { skip ' '; token Name = "[a-z]+"; token Text = "'[^']*'";
            token Punct = "[(),]"; }"#,
    );
    let sparse = "some_name (of, 'a text') words ".repeat(140);
    let dense = "(a,?)".repeat(300);
    case.add_long((0..700).map(|length| sparse[..length].into()));
    for window in LONGEST_WINDOWS {
        case.add_long((window - 4..window + 70).map(|length| sparse[..length].into()));
    }
    // The list is full after 128 tokens, or after 832.
    case.add_long(
        (100..220)
            .chain(760..920)
            .map(|length| dense[..length].into()),
    );
    case.add([
        sparse.into(),
        dense.into(),
        ("a ".repeat(200) + &"a".repeat(9000) + " b").into(),
    ]);
    check(&[case], &BUILDS, Some(&["lex", "lex_into"]));
}
