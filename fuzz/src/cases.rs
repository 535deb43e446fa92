//! The specs whose generated code is fuzzed, and how the fuzzer's bytes become an input for one.

use dfagen_core::automata::Domain;
use dfagen_tests::compiled::Case;
use dfagen_tests::corpus;
use dfagen_tests::oracle::Form;
use dfagen_tests::random::{self, Rng, Style};

/// Several windows of a lexer's lanes.
pub const LONGEST_INPUT: usize = 24 << 10;
/// With two more bytes, `n` and `m`, it stands for the last `n + 1` bytes `m` times over. It is in
/// no UTF-8.
const REPEAT: u8 = 0xF8;
/// The lengths to which a whole input may be repeated.
const STRETCHES: [usize; 4] = [100, 600, 4500, 13_000];
/// The oracle can take cubic time, but for a lexer hardly ever does.
const LONGEST_JUDGED: usize = 150;
const LONGEST_JUDGED_LEXER: usize = 5000;

/// The other forms that the corpus's searches take, in turn.
const FORMS: [&str; 4] = [
    "pub fn t($T) -> Option<Range<usize>> = find($P);",
    "pub fn t($T) -> Option<usize> = prefix($P);",
    "pub fn t($T) -> bool = contains($P);",
    "pub struct T($T) = $P;",
];

/// The test suite's corpus, and random lexers by `DFAGEN_SEED`.
pub fn all() -> Vec<Case> {
    let entries = ["lex", "hooked", "search", "match", "full"]
        .into_iter()
        .flat_map(corpus::entries);
    let is_fit = |entry: &corpus::Entry| {
        // The first may be refused for its size; the others depend on the current directory.
        entry.error.is_none()
            && !["{1,256}u{1,1024}", "cases/"]
                .iter()
                .any(|part| entry.spec.contains(part))
    };
    let mut cases = Vec::new();
    for (number, entry) in entries.filter(is_fit).enumerate() {
        let mut case = Case::from_corpus(&entry);
        case.add_long(entry.sample.map(String::into_bytes));
        let input_type = if case.model.domain == Domain::Text {
            "&str"
        } else {
            "&[u8]"
        };
        let pattern = entry
            .spec
            .split_once("= find_iter(")
            .and_then(|(_, rest)| rest.trim().strip_suffix(");"));
        let other = |pattern| {
            FORMS[number % FORMS.len()]
                .replace("$T", input_type)
                .replace("$P", pattern)
        };
        cases.push(case);
        cases.extend(pattern.map(other).map(Case::new));
    }
    let mut rng = Rng::with_seed(random::seed());
    cases.extend(
        [
            Style::Tangled,
            Style::Guarded,
            Style::Modal,
            Style::Hooked,
            Style::LookingBack,
            Style::Steered,
            Style::LongErrors,
        ]
        .map(|style| random::lexer(style, &mut rng)),
    );
    cases
}

/// What the fuzzer's bytes mean. The first picks the case, and the second how to stretch and judge
/// the rest.
pub struct Input {
    /// An index into the cases.
    pub case: usize,
    /// UTF-8, if the case takes `&str`.
    pub text: Vec<u8>,
    /// Whether the oracle gives the answer. Otherwise all variants must agree with the plainest.
    pub is_judged: bool,
}

impl Input {
    /// The bytes for `text` as it is, and stretched to each length.
    pub fn encodings(case: usize, text: &[u8]) -> impl Iterator<Item = Vec<u8>> {
        let case = u8::try_from(case).expect("one byte picks the case");
        (0..=STRETCHES.len() as u8).map(move |stretch| [&[case, stretch], text].concat())
    }

    /// None if there are too few bytes.
    pub fn decode(bytes: &[u8], cases: &[Case]) -> Option<Self> {
        let (&[case, choices], rest) = bytes.split_first_chunk()?;
        let case = usize::from(case) % cases.len();
        let model = &cases[case].model;
        let mut text = with_repeats(rest);
        if let Some(&length) = usize::from(choices % 16)
            .checked_sub(1)
            .and_then(|index| STRETCHES.get(index))
        {
            text = text.repeat(length / text.len().max(1) + 1);
        }
        text.truncate(LONGEST_INPUT);
        if model.domain == Domain::Text {
            text = text
                .utf8_chunks()
                .flat_map(|chunk| chunk.valid().bytes())
                .collect();
        }
        let is_patient = choices >= 0xE0 && matches!(model.form, Form::Lexer(_));
        let longest = if is_patient {
            LONGEST_JUDGED_LEXER
        } else {
            LONGEST_JUDGED
        };
        Some(Self {
            case,
            is_judged: text.len() <= longest && model.can_judge(&text),
            text,
        })
    }
}

fn with_repeats(mut bytes: &[u8]) -> Vec<u8> {
    let mut text = Vec::new();
    while text.len() < LONGEST_INPUT {
        bytes = match bytes {
            [] => break,
            [REPEAT, length, times @ 1..=u8::MAX, rest @ ..] => {
                let unit = text.len().saturating_sub(usize::from(*length) + 1)..text.len();
                (0..*times).for_each(|_| text.extend_from_within(unit.clone()));
                rest
            }
            [byte, rest @ ..] => {
                text.push(*byte);
                rest
            }
        };
    }
    text
}
