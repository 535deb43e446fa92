//! `regex` items on other people's test data, which is read where it lies and never copied.

use dfagen_core::automata::Domain;
use dfagen_core::{ErrorKind, Options, Spec};
use dfagen_tests::compiled::{self, Case};
use dfagen_tests::regexes::{ABSENT, Methods, Peer};
use dfagen_tests::root;
use serde::Deserialize;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs, thread};
use toml::Value;

/// A test in the `regex` package. Those of its other engines have further keys.
#[derive(Deserialize)]
#[serde(rename_all = "kebab-case")]
struct Test {
    name: String,
    regex: Value,
    haystack: String,
    matches: Vec<Value>,
    match_limit: Option<usize>,
    compiles: Option<bool>,
    anchored: Option<bool>,
    unescape: Option<bool>,
    case_insensitive: Option<bool>,
    unicode: Option<bool>,
    utf8: Option<bool>,
    match_kind: Option<String>,
    search_kind: Option<String>,
    bounds: Option<Value>,
    line_terminator: Option<String>,
}

impl Test {
    /// Its regex with its flags, unless it asks for a kind of search that `Regex` lacks.
    fn regex(&self) -> Option<String> {
        let is_plain = self
            .match_kind
            .as_ref()
            .is_none_or(|kind| kind == "leftmost-first")
            && self
                .search_kind
                .as_ref()
                .is_none_or(|kind| kind == "leftmost")
            && (self.anchored != Some(true) || self.match_limit == Some(1))
            && self.bounds.is_none()
            && self.line_terminator.is_none();
        let regex = self.regex.as_str().filter(|_| is_plain)?;
        let folded = if self.case_insensitive == Some(true) {
            "(?i)"
        } else {
            ""
        };
        let ascii = if self.unicode == Some(false) {
            "(?-u)"
        } else {
            ""
        };
        Some(format!("{folded}{ascii}{regex}"))
    }

    fn haystack(&self) -> Vec<u8> {
        let (mut rest, mut bytes) = (self.haystack.as_bytes(), Vec::new());
        while let Some(&first) = rest.first() {
            let (byte, length) = match rest {
                _ if self.unescape != Some(true) => (first, 1),
                [b'\\', b'x', digits @ ..] => {
                    let digits = str::from_utf8(&digits[..2]).unwrap();
                    (u8::from_str_radix(digits, 16).unwrap(), 4)
                }
                [b'\\', b'n', ..] => (b'\n', 2),
                [b'\\', b'r', ..] => (b'\r', 2),
                [b'\\', b't', ..] => (b'\t', 2),
                [b'\\', b'\\', ..] => (b'\\', 2),
                _ => (first, 1),
            };
            bytes.push(byte);
            rest = &rest[length..];
        }
        bytes
    }

    /// Panics unless `answer`, which has every group of every match, holds the spans that it
    /// states.
    fn check_spans(&self, answer: &[usize], groups: usize) {
        let found = answer.chunks(2 * groups);
        let found: Vec<_> = found.take(self.match_limit.unwrap_or(usize::MAX)).collect();
        assert_eq!(found.len(), self.matches.len(), "{}", self.name);
        for (found, stated) in found.into_iter().zip(&self.matches) {
            let stated = stated.get("spans").or(stated.get("span")).unwrap_or(stated);
            let stated: Vec<Vec<usize>> = (stated.clone().try_into())
                .unwrap_or_else(|_| vec![stated.clone().try_into().unwrap()]);
            for (found, stated) in found.chunks(2).zip(stated) {
                let stated = if stated.is_empty() {
                    &ABSENT[..]
                } else {
                    &stated
                };
                assert_eq!(found, stated, "{}", self.name);
            }
        }
    }
}

/// The folder of the `regex` package in Cargo's cache.
fn regex_package() -> PathBuf {
    let output = Command::new(env!("CARGO"))
        .args(["metadata", "--locked", "--format-version=1"])
        .current_dir(root())
        .output()
        .unwrap();
    let metadata: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap();
    let mut packages = metadata["packages"].as_array().unwrap().iter();
    let regex = packages.find(|package| package["name"] == "regex").unwrap();
    Path::new(regex["manifest_path"].as_str().unwrap()).with_file_name("")
}

fn read_tests(path: &Path) -> Vec<Test> {
    #[derive(Deserialize)]
    struct File {
        test: Vec<Test>,
    }
    if path.is_dir() {
        let entries = fs::read_dir(path).unwrap();
        return entries
            .flat_map(|entry| read_tests(&entry.unwrap().path()))
            .collect();
    }
    // That file states where `regex-lite` differs from `regex`.
    if path.extension() != Some("toml".as_ref()) || path.ends_with("regex-lite.toml") {
        return Vec::new();
    }
    toml::from_str::<File>(&fs::read_to_string(path).unwrap())
        .unwrap()
        .test
}

fn refusal(spec: &str) -> Option<dfagen_core::Error> {
    Spec::parse(spec)
        .and_then(|spec| spec.generate(&Options::new()))
        .err()
}

#[test]
#[ignore = "slow; .ci/run runs it"]
fn the_tests_of_the_regex_package() {
    let mut haystacks = BTreeMap::<String, (Peer, Vec<Vec<u8>>)>::new();
    for test in read_tests(&regex_package().join("testdata")) {
        let (Some(regex), haystack) = (test.regex(), test.haystack()) else {
            continue;
        };
        let is_text = test.utf8 != Some(false) && str::from_utf8(&haystack).is_ok();
        let domain = if is_text { Domain::Text } else { Domain::Bytes };
        if test.compiles == Some(false) {
            assert!(
                refusal(&format!("regex t(&str) = {regex:?};")).is_some(),
                "{regex}"
            );
            continue;
        }
        let peer = Peer::new(&regex, domain).unwrap();
        let groups = regex::bytes::Regex::new(&regex).unwrap().captures_len();
        // On bytes, `Regex` lets an empty match split a character, which such a test forbids.
        if is_text || test.utf8 == Some(false) {
            test.check_spans(&peer.answer(Methods::Groups, &haystack), groups);
        }
        haystacks
            .entry(peer.spec())
            .or_insert((peer, Vec::new()))
            .1
            .push(haystack);
    }

    let (mut cases, mut refused) = (Vec::new(), Vec::new());
    for (spec, (peer, inputs)) in haystacks {
        match refusal(&spec) {
            None => cases.push((peer, inputs)),
            Some(error) => refused.push((error.problems()[0].kind(), spec)),
        }
    }
    println!(
        "{} regexes are compared; refused are {refused:#?}",
        cases.len()
    );
    let is_documented = |kind| matches!(kind, ErrorKind::TooLarge | ErrorKind::Meaning);
    assert!(refused.iter().all(|&(kind, _)| is_documented(kind)));
    // Two on bytes mix a Unicode word boundary with what splits characters.
    assert!(cases.len() > 500 && refused.len() <= 2);
    thread::scope(|scope| {
        for half in cases.chunks(cases.len().div_ceil(2)) {
            scope.spawn(|| {
                for batch in half.chunks(40) {
                    let case = |(peer, inputs): &(Peer, Vec<_>)| {
                        peer.case(Methods::Groups, inputs.clone())
                    };
                    compiled::check_by_default(&batch.iter().map(case).collect::<Vec<_>>());
                }
            });
        }
    });
}

#[test]
#[ignore = "needs the file that DFAGEN_GROUP_CASES names; .ci/run runs it"]
fn the_mistakes_of_other_engines() {
    #[derive(Deserialize)]
    struct Mistake {
        trap: String,
        pattern: String,
        input: String,
        groups: Vec<String>,
    }
    #[derive(Deserialize)]
    struct File {
        case: Vec<Mistake>,
    }
    let text = fs::read_to_string(env::var("DFAGEN_GROUP_CASES").unwrap()).unwrap();
    let case = |mistake: Mistake| {
        let peer = Peer::new(&mistake.pattern, Domain::Text).unwrap();
        let answer = peer.answer(Methods::Groups, mistake.input.as_bytes());
        for (&[start, end], stated) in answer.as_chunks().0.iter().zip(&mistake.groups) {
            let found = (start <= end).then(|| format!("{start}..{end}"));
            assert_eq!(
                found.as_deref().unwrap_or("none"),
                stated,
                "{}",
                mistake.trap
            );
        }
        Case {
            in_every_variant: true,
            ..peer.case(Methods::Searches, [mistake.input.into()])
        }
    };
    let mistakes = toml::from_str::<File>(&text).unwrap().case;
    compiled::check(&mistakes.into_iter().map(case).collect::<Vec<_>>());
}
