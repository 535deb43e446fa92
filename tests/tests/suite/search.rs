//! `prefix`, `find`, `find_iter`, `contains`, `match` and streams, compiled in every variant and
//! compared with the oracle.

use dfagen_core::{ErrorKind, Options, Spec};
use dfagen_tests::compiled::{self, Case};
use dfagen_tests::corpus;
use dfagen_tests::inputs::{self, Inputs};
use dfagen_tests::oracle::{Form, Model};
use dfagen_tests::random::{self, Patterns, Rng};

/// Each form of item, for an input type `$T` and a pattern `$P`.
pub const FIND_ITER: &str = "pub fn t($T) -> impl Iterator<Item = Range<usize>> = find_iter($P);";
pub const FIND: &str = "pub fn t($T) -> Option<Range<usize>> = find($P);";
pub const PREFIX: &str = "pub fn t($T) -> Option<usize> = prefix($P);";
pub const CONTAINS: &str = "pub fn t($T) -> bool = contains($P);";
pub const STREAM: &str = "pub struct T($T) = $P;";

pub fn item(form: &str, input_type: &str, pattern: &str) -> String {
    form.replace("$T", input_type).replace("$P", pattern)
}

/// The searches of the corpus in another form.
pub fn corpus_as(form: &str) -> Vec<String> {
    let parts = regex::Regex::new(r"t\((.*?)\) .* = find_iter\((.*)\);").unwrap();
    let convert = |entry: corpus::Entry| {
        parts
            .captures(&entry.spec)
            .map(|parts| item(form, &parts[1], &parts[2]))
    };
    corpus::entries("search")
        .into_iter()
        .map(convert)
        .map(Option::unwrap)
        .collect()
}

fn with_derived_inputs(mut case: Case, rng: &mut Rng) -> Case {
    let mut inputs = Inputs::new(&case.model, rng);
    case.add(inputs.transitions(200));
    case.add((0..40).map(|_| inputs.word(8)));
    case.add((0..30).map(|_| inputs.text(6)));
    case.add((0..4).map(|_| inputs.text(40)));
    case.add_long(inputs.runs(1));
    if matches!(
        case.model.form,
        Form::Prefix(_) | Form::Match(_) | Form::Stream(_)
    ) {
        case.add_long([300, 3000].map(|length| inputs.word(length)));
    } else {
        case.add(inputs.needles());
        case.add_long([300, 300, 1000, 3000, 20_000].map(|length| inputs.haystack(length)));
        // Dense candidates make a search stop skipping, and sparse ones make it start again.
        case.add_long([[
            inputs.text(3000),
            inputs.haystack(3000),
            inputs.patchwork(3000),
        ]
        .concat()]);
    }
    case
}

fn check(cases: impl IntoIterator<Item = Case>) {
    let mut rng = random::rng();
    let cases: Vec<_> = cases
        .into_iter()
        .map(|case| with_derived_inputs(case, &mut rng))
        .collect();
    cases.chunks(30).for_each(compiled::check);
}

/// Whether the generator takes a random spec. It may refuse one only for its size, or for what it
/// means.
pub fn is_accepted(spec: &str) -> bool {
    let Err(error) = Spec::parse(spec)
        .unwrap()
        .generate(&Options::new().max_states(200))
    else {
        return true;
    };
    assert!(
        matches!(
            error.problems()[0].kind(),
            ErrorKind::TooLarge | ErrorKind::Meaning
        ),
        "{error}"
    );
    false
}

fn check_random(count: usize, forms: &[&str], pattern: fn(&mut Patterns) -> String) {
    let mut rng = random::rng();
    let specs = forms.iter().cycle().map(|form| {
        let mut patterns = Patterns::new(&mut rng);
        item(form, patterns.input_type(), &pattern(&mut patterns))
    });
    check(
        specs
            .filter(|spec| is_accepted(spec))
            .take(random::scaled(count))
            .map(Case::new),
    );
}

#[test]
fn find_iter_on_the_corpus() {
    let mut rng = random::rng();
    check(corpus::entries("search").iter().map(|entry| {
        let mut case = Case::from_corpus(entry);
        case.add([Inputs::new(&case.model, &mut rng).haystack(2000)]);
        case
    }));
}

/// Each pattern takes one form in turn, and all four from a scale of four.
#[test]
fn the_other_forms_on_the_corpus() {
    let forms = [FIND, CONTAINS, PREFIX, STREAM].map(corpus_as);
    let rounds = (0..random::scaled(1).min(4)).map(|round| round + random::seed() as usize);
    let turns =
        rounds.flat_map(|round| (0..forms[0].len()).map(move |index| ((index + round) % 4, index)));
    check(turns.map(|(form, index)| Case::new(&forms[form][index])));
}

/// Without this, the tests above could pass on the plain code alone.
#[test]
fn the_corpus_reaches_the_fast_paths() {
    let count = |kind, path| {
        let code = |entry: corpus::Entry| {
            Spec::parse(&entry.spec)
                .unwrap()
                .generate(&Options::new())
                .unwrap()
        };
        corpus::entries(kind)
            .into_iter()
            .map(code)
            .filter(|code| compiled::summary(code).contains(path))
            .count()
    };
    assert!(count("search", "skipping") >= 10);
    assert!(count("match", "hash") >= 1);
}

#[test]
fn random_regexes() {
    check_random(
        15,
        &[FIND_ITER, FIND, FIND_ITER, PREFIX, STREAM],
        |patterns| format!("{:?}", patterns.regex(4)),
    );
}

#[test]
fn random_operators() {
    check_random(4, &[FIND_ITER, PREFIX, FIND, STREAM], |patterns| {
        patterns.pattern(2)
    });
}

#[test]
fn random_patterns_around_literals() {
    check_random(12, &[FIND_ITER, CONTAINS, FIND_ITER, FIND], |patterns| {
        format!("{:?}", patterns.needle())
    });
}

#[test]
fn a_long_list_of_words() {
    let mut rng = random::rng();
    let mut patterns = Patterns::new(&mut rng);
    let words: Vec<_> = (0..300)
        .map(|_| patterns.word("abcdefghijklmnopqrstuvwxyzé", 3..16))
        .collect();
    check([Case::new(item(
        FIND_ITER,
        "&str",
        &format!("{:?}", words.join("|")),
    ))]);
}

#[test]
fn match_on_the_corpus() {
    check(corpus::entries("match").iter().map(|entry| Case {
        in_every_variant: true,
        ..Case::from_corpus(entry)
    }));
}

/// The arms that the generator says can never win leave the spec but stay in the model, so the
/// oracle shows it if they could.
fn classifier(input_type: &str, patterns: &[String]) -> Option<Case> {
    let arms: Vec<_> = patterns
        .iter()
        .enumerate()
        .map(|(value, pattern)| format!("{pattern} => {value},"))
        .collect();
    let spec = |arms: &[String]| {
        format!(
            "pub fn t({input_type}) -> Option<usize> = match {{\n{}\n}};",
            arms.join("\n")
        )
    };
    let mut kept = arms.clone();
    while let Err(error) = Spec::parse(&spec(&kept)).unwrap().generate(&Options::new()) {
        for problem in error.problems() {
            assert!(
                matches!(problem.kind(), ErrorKind::TooLarge | ErrorKind::Meaning),
                "{error}"
            );
            kept.get_mut(problem.location()?.line().checked_sub(2)?)?
                .clear();
        }
    }
    Some(Case::with_model(Model::new(&spec(&arms)), spec(&kept)))
}

#[test]
fn random_arms() {
    let mut rng = random::rng();
    let cases = std::iter::repeat_with(|| {
        let mut patterns = Patterns::new(&mut rng);
        let arms: Vec<_> = (0..6).map(|_| format!("{:?}", patterns.regex(2))).collect();
        classifier(patterns.input_type(), &arms)
    });
    check(cases.flatten().take(random::scaled(3)));
}

#[test]
fn random_keyword_tables() {
    let mut rng = random::rng();
    let sizes = [
        (12, "ab", 40),
        (50, "abcdefks_é", 12),
        (300, "abcdefghijklmnopqrstuvwxyz", 10),
    ];
    check(
        sizes
            .into_iter()
            .cycle()
            .take(sizes.len() * random::scaled(1))
            .map(|(count, letters, longest)| {
                let mut patterns = Patterns::new(&mut rng);
                let words: Vec<_> = (0..count)
                    .map(|_| patterns.word(letters, 1..longest))
                    .collect();
                let arms: Vec<_> = words.iter().map(|word| format!("{word:?}")).collect();
                let mut case = classifier(patterns.input_type(), &arms).unwrap();
                case.add(
                    words
                        .iter()
                        .take(12)
                        .flat_map(|word| inputs::near_misses(word))
                        .map(String::into_bytes),
                );
                case.add(words.into_iter().map(String::into_bytes));
                case
            }),
    );
}
