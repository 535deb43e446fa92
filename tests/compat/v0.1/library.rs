//! `dfagen-core`, with its default features.

use super::{Data, Value, path};
use dfagen_core::automata::{
    Dfa, Domain, EpsilonNfa, Graph, Limits, MinimalDfa, Nfa, Pattern, RegexError, StateId, Symbol, SymbolSet, TooLarge,
    Word,
};
use dfagen_core::{
    Backend, Error, ErrorKind, JflapAcceptance, JflapLabels, Language, Lexeme, Location, Options, Problem, ReadOptions,
    Searcher, Spec, Tokenizer,
};
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::str::FromStr;

type Outcome = Result<(), Box<dyn std::error::Error>>;

trait Shared: Clone + Debug + Send + Sync + 'static {}
impl<T: Clone + Debug + Send + Sync + 'static> Shared for T {}

#[test]
fn traits() {
    has!(Spec: Debug);
    has!(Options: Shared + Default);
    has!(ReadOptions: Shared + Default);
    has!(Backend: Data + Copy + Default + FromStr<Err = Error>);
    has!(JflapLabels: Data + Copy + FromStr<Err = Error>);
    has!(JflapAcceptance: Data + Copy + FromStr<Err = Error>);
    has!(Error: Shared + std::error::Error);
    has!(Problem: Shared + Display);
    has!(Location: Shared + Display);
    has!(ErrorKind: Data + Copy);
    has!(Language: Shared);
    has!(Searcher: Debug + Send + Sync);
    has!(Tokenizer: Debug + Send + Sync);
    has!(Lexeme<'static>: Data + Copy);

    has!(Pattern: Shared + From<Graph>);
    has!(Graph: Shared + Default);
    has!(EpsilonNfa: Shared + for<'a> From<&'a Dfa>);
    has!(Nfa: Shared);
    has!(Dfa: Shared);
    has!(MinimalDfa: Shared + std::ops::Deref<Target = Dfa>);
    has!(StateId: Value + Ord + Into<usize>);
    has!(Symbol: Value + Ord + From<char> + From<u8> + Into<u32>);
    has!(SymbolSet: Data + Default + Hash);
    has!(Word: Data + Display);
    has!(Domain: Value);
    has!(Limits: Data + Copy + Default);
    has!(TooLarge: Data + Copy + std::error::Error);
    has!(RegexError: Data + std::error::Error);
}

#[test]
fn generating() -> Outcome {
    let spec = Spec::read(path("files/checks.dfa"))?;
    let files: Vec<_> = spec.files().iter().map(|file| file.file_name().unwrap()).collect();
    assert_eq!(files, ["checks.dfa", "parts.dfa"]);
    let options = Options::new().backend(Backend::Match).safe(true).max_states(100).item("is_zip").name("renamed");
    let code: String = spec.generate(&options)?;
    assert!(code.contains("fn renamed") && !code.contains("fn is_number"));
    assert!(Spec::from_regex("a+")?.generate(&Options::default())?.contains("pub fn is_match"));
    let backends: [Backend; 3] = ["auto".parse()?, "table".parse()?, "match".parse()?];
    assert_eq!((backends, Backend::default()), ([Backend::Auto, Backend::Table, Backend::Match], Backend::Auto));
    Ok(())
}

#[test]
fn reading() -> Outcome {
    let accepts = |spec: Spec, word: &str| spec.language(&Options::new()).unwrap().minimal().accepts(word.chars());
    let comma = path("files/comma.jff");
    let doubtful = Spec::read(&comma)?;
    let warnings: &[Problem] = doubtful.warnings();
    assert_eq!(warnings[0].kind(), ErrorKind::Doubtful);
    let options = ReadOptions::new().labels(JflapLabels::Jflap).accept(JflapAcceptance::EmptyStack).blank('#');
    assert!(accepts(doubtful, "0") && accepts(Spec::read_with(&comma, &options)?, "0,1"));
    assert!(accepts(Spec::parse_with(&format!("include({comma:?})"), &options)?, "0,1"));
    let labels: [JflapLabels; 2] = ["author".parse()?, "jflap".parse()?];
    assert_eq!(labels, [JflapLabels::Author, JflapLabels::Jflap]);
    let modes: [JflapAcceptance; 2] = ["final-state".parse()?, "empty-stack".parse()?];
    assert_eq!(modes, [JflapAcceptance::FinalState, JflapAcceptance::EmptyStack]);
    Ok(())
}

#[test]
fn errors() {
    let error = |text| Spec::parse(text).and_then(|spec| spec.generate(&Options::new().max_states(9))).unwrap_err();
    let kind = |text| error(text).problems()[0].kind();
    assert_eq!(Spec::read(path("files/missing.dfa")).unwrap_err().problems()[0].kind(), ErrorKind::Io);
    assert_eq!(
        ["\"(\"", "unknown", "lexer l(&str) { token A = eps; }", "assert 'a' == 'b';", "\"[01]*1[01]{9}\""].map(kind),
        [ErrorKind::Syntax, ErrorKind::Name, ErrorKind::Meaning, ErrorKind::Assertion, ErrorKind::TooLarge]
    );
    let error = error("let digit = '0';\n digits");
    let problem = &error.problems()[0];
    let (location, help): (&Location, &str) = (problem.location().unwrap(), problem.help().unwrap());
    assert_eq!((location.line(), location.column()), (2, 2));
    assert_eq!(location.to_string(), format!("{}:2:2", location.origin()));
    for shown in [error.to_string(), error.to_colored_string(), problem.to_string(), problem.to_colored_string()] {
        assert!(shown.contains(problem.message()) && shown.contains(help));
    }
}

#[test]
fn interpreting() -> Outcome {
    let searcher: Searcher = Spec::from_regex("[0-9]+")?.searcher(&Options::new())?;
    assert!(searcher.find_iter(b"1 of 20").eq([0..1, 5..7]));

    let mut tokenizer: Tokenizer = Spec::read(path("files/calc.dfa"))?.tokenizer(&Options::new().item("calc"))?;
    let mut tokens = Vec::new();
    let mut each = |Lexeme { kind, start, end, text, .. }: Lexeme| tokens.push((kind.to_owned(), start..end, text.to_vec()));
    let fed: std::io::Result<()> = tokenizer.feed(b"?le", &mut each);
    fed?;
    tokenizer.feed(b"t", &mut each)?;
    assert!(!tokenizer.has_hooks());
    tokenizer.finish(&mut each)?;
    assert_eq!(tokens, [("Error".into(), 0..1, b"?".into()), ("Let".into(), 1..4, b"let".into())]);
    Ok(())
}

fn regex(text: &str) -> Pattern {
    Pattern::regex(text, Domain::Text).unwrap()
}

fn dfa(pattern: &Pattern) -> MinimalDfa {
    pattern.to_dfa(Domain::Text, Limits::default()).unwrap()
}

#[track_caller]
fn assert_is(found: &Dfa, wanted: &str) {
    assert_eq!(found.equivalence_counterexample(&dfa(&regex(wanted)), Limits::default()), Ok(None));
}

#[test]
fn patterns() {
    let (a, b) = (|| Pattern::word("a".chars()), || Pattern::symbols(SymbolSet::range('b', 'b')));
    let mut graph = Graph::new();
    let (p, q): (StateId, StateId) = (graph.add_state("p"), graph.add_state("q"));
    graph.add_start(p);
    graph.add_accepting(q);
    graph.add_edge(p, regex("a+"), q);
    for (pattern, wanted) in [
        (Pattern::union([Pattern::epsilon(), Pattern::never(), Pattern::any()]), "(?s).?"),
        (Pattern::sequence([a(), b().star()]).reverse(), "b*a"),
        (Pattern::intersection([a().repeat(2, None), a().repeat(0, Some(3))]), "aaa?"),
        (regex("[ab]").difference(a()), "b"),
        (a().contains().complement(), "[^a]*"),
        (a().until(), "[^a]*a"),
        (graph.into(), "a+"),
    ] {
        assert_is(&dfa(&pattern), wanted);
    }
    assert_eq!(Pattern::regex("a(", Domain::Bytes).unwrap_err().range(), 1..2);
}

#[test]
fn passes() -> Outcome {
    let limits = Limits::with_max_states(100);
    let epsilon_nfa: EpsilonNfa = regex("a*b").thompson(Domain::Text, limits)?;
    let nfa: Nfa = epsilon_nfa.eliminate_epsilon(limits)?;
    let reached: Vec<StateId> = nfa.step(nfa.starts(), 'b');
    assert!(reached.iter().any(|&state| nfa.is_accepting(state)) && nfa.state_count() > 1 && nfa.accepts("ab".chars()));
    let dfa: Dfa = nfa.determinize(limits)?;
    let minimal: MinimalDfa = dfa.minimize();
    assert_eq!((minimal.state_count(), dfa.minimize_by_rounds().state_count(), minimal.live_state_count()), (2, 2, 2));

    let end = minimal.step(minimal.start(), 'b').unwrap();
    assert!(minimal.is_accepting(end) && minimal.step(end, 'b').is_none() && minimal.domain() == Domain::Text);
    assert!(minimal.states().map(usize::from).eq(0..2));
    assert!(minimal.edges(minimal.start()).contains(&(SymbolSet::range('b', 'b'), end)));

    let language: Language = Spec::parse("automaton { start p; accept q; p -> q; }")?.language(&Options::new())?;
    let drawn: &EpsilonNfa = language.epsilon_nfa();
    let closure: Vec<StateId> = drawn.epsilon_closure(drawn.starts()[0]);
    assert!(closure.len() <= drawn.state_count() && closure.iter().any(|&state| drawn.is_accepting(state)));
    assert!(closure.iter().any(|&state| drawn.name(state) == Some("q")));
    assert!(language.nfa().accepts("".chars()) && language.dfa().accepts("".chars()) && language.minimal().is_finite());

    let error = regex("[01]*1[01]{9}").to_dfa(Domain::Text, limits).unwrap_err();
    assert_eq!(error, TooLarge::States(100));
    assert!(![TooLarge::Pattern(1), TooLarge::Depth(1), TooLarge::Work].contains(&error));
    Ok(())
}

#[test]
fn operations_and_questions() -> Outcome {
    let limits = Limits::default();
    let (even, short) = (dfa(&regex("(aa)*")), dfa(&regex("a{0,3}")));
    assert_is(&even.intersection(&short, limits)?, "(aa)?");
    assert_is(&even.union(&short, limits)?, "(aa)*|a|aaa");
    assert_is(&short.difference(&even, limits)?, "a|aaa");
    assert_is(&dfa(&regex("[^a]*")).complement(limits)?, "(?s).*a.*");
    let ab = dfa(&regex("ab"));
    for (nfa, wanted) in [(ab.reverse(), "ba"), (ab.concatenate(&even), "ab(aa)*"), (ab.star(), "(ab)*"), ((&*ab).into(), "ab")] {
        assert_is(&nfa.eliminate_epsilon(limits)?.determinize(limits)?, wanted);
    }
    assert!(!even.is_empty() && !even.is_finite() && short.is_finite());
    assert_eq!(even.inclusion_counterexample(&short, limits)?.and_then(|word| word.to_text()), Some("aaaa".into()));

    let word: Word = dfa(&regex("é+")).shortest_word().unwrap();
    assert_eq!((word.symbols(), word.to_bytes()), (&[Symbol::from('é')][..], "é".into()));
    assert!(dfa(&regex("é")).to_utf8(limits)?.accepts("é".bytes()));
    Ok(())
}

#[test]
fn symbols() -> Outcome {
    let set = SymbolSet::from_ranges([(b'c', b'd'), (b'a', b'b')]);
    assert_eq!(set.ranges(), [(Symbol::from(b'a'), Symbol::from(b'd'))]);
    assert!(set.contains(b'c') && !set.contains(b'e'));
    assert_eq!(Domain::Bytes.symbols(), SymbolSet::range(0u8, 255));
    assert_eq!((Domain::Text.spell("é").len(), Domain::Bytes.spell("é").len()), (1, 2));
    let two = Symbol::numbered(2);
    assert!(Pattern::any().to_dfa(Domain::Numbered(2), Limits::default())?.accepts([two]) && u32::from(two) == 2);
    Ok(())
}
