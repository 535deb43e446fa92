//! Any regex and any haystack: the tagged automata against the `regex` crate.

#![cfg_attr(feature = "libfuzzer", no_main)]

use dfagen_core::automata::Domain;
use dfagen_core::{ErrorKind, Options, Spec};
use dfagen_tests::regexes::{self, Methods, Peer};

/// The input is a regex, a zero byte and a haystack.
fn check(bytes: &[u8]) {
    let mut parts = bytes.splitn(2, |&byte| byte == 0);
    let (Some(Ok(regex)), Some(haystack)) = (parts.next().map(str::from_utf8), parts.next()) else {
        return;
    };
    // Beside a stray byte, the `regex` crate can be wrong about a word boundary.
    let is_text = str::from_utf8(haystack).is_ok();
    if !is_text
        && [r"\b", r"\B", r"\<", r"\>"]
            .iter()
            .any(|look| regex.contains(look))
    {
        return;
    }
    if is_text {
        compare(regex, Domain::Text, haystack);
    }
    compare(regex, Domain::Bytes, haystack);
}

fn compare(regex: &str, domain: Domain, haystack: &[u8]) {
    let Some(peer) = Peer::new(regex, domain) else {
        return;
    };
    let options = Options::new().max_states(500);
    let searcher = match Spec::parse(&peer.spec()).and_then(|spec| spec.searcher(&options)) {
        Ok(searcher) => searcher,
        Err(error) => {
            let kind = error.problems()[0].kind();
            let is_documented = matches!(kind, ErrorKind::TooLarge | ErrorKind::Meaning);
            return assert!(is_documented, "a sound regex is refused\n{error}");
        }
    };
    let matches = searcher.find_iter(haystack);
    let groups = matches.flat_map(|found| searcher.groups(haystack, &found));
    assert_eq!(
        groups.flat_map(regexes::pair).collect::<Vec<_>>(),
        peer.answer(Methods::Groups, haystack),
        "{} on \"{}\"",
        peer.spec(),
        haystack.escape_ascii()
    );
}

dfagen_fuzz::target!(check);
