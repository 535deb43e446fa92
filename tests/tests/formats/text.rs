//! Names, labels, outputs and file names stay text in every output.

use crate::Folder;
use dfagen_cli::{Bounds, Difference, Format, Stage, Subject};
use dfagen_core::{Options, Spec};
use dfagen_tests::compiled;

/// Each means something in one of the outputs.
const TEXTS: [&str; 14] = [
    "\"q'",
    "a\\",
    "*/ /*",
    "a\nb",
    "a\r\tb",
    "\u{1}\u{1B}[0m",
    "</script><b>",
    "]]>",
    "&amp;",
    "a|b",
    "%%{x}%%",
    "$x_{1}$",
    "⟩;#",
    "\u{202E}\u{2028}",
];
const READABLE: [Format; 6] = [
    Format::Dfa,
    Format::Table,
    Format::Jff,
    Format::Regex,
    Format::Textbook,
    Format::Grammar(None),
];

/// Specs with `text` in each place that takes one.
fn specs(text: &str) -> [String; 5] {
    let states = format!("start {text:?}; accept end; {text:?} -> end");
    [
        format!("automaton {{ {states}: lit({text:?}); }}"),
        format!("automaton {{ {states}: symbol({text:?}); }}"),
        format!(
            "pub machine M(char) -> &'static str {{ start {text:?}; \
             {text:?} -> {text:?}: 'a' => {text:?}; }}"
        ),
        format!("pushdown {{ {states}: symbol({text:?}), eps / {text:?}; }}"),
        format!("turing {{ {states}: 'a', R; }}"),
    ]
}

fn subject(spec: &str) -> Subject {
    Subject::new(
        &Spec::parse(spec).unwrap_or_else(|error| panic!("{error}")),
        &Options::new(),
    )
    .unwrap()
}

fn each(check: impl Fn(&str, &str, &Subject)) {
    for text in TEXTS {
        specs(text)
            .iter()
            .for_each(|spec| check(text, spec, &subject(spec)));
    }
}

fn written(subject: &Subject, format: Format) -> Result<String, dfagen_core::Error> {
    let as_drawn = subject.convert(format, Some(Stage::Nfa), &mut Vec::new());
    as_drawn.or_else(|_| subject.convert(format, None, &mut Vec::new()))
}

/// How a picture shows `text`.
fn shown(text: &str) -> String {
    let is_hidden = |c: char| c.is_control() || ['\u{202E}', '\u{2028}'].contains(&c);
    text.chars()
        .map(|c| {
            if is_hidden(c) {
                c.escape_default().to_string()
            } else {
                c.into()
            }
        })
        .collect()
}

/// The text of each element of an XML document.
fn texts(xml: &str) -> Vec<String> {
    let document = roxmltree::Document::parse(xml).unwrap_or_else(|error| panic!("{error}\n{xml}"));
    document
        .descendants()
        .filter_map(|node| node.attribute("name").or(node.text()))
        .map(String::from)
        .collect()
}

#[test]
fn files_read_back_or_are_refused() {
    let copy = Folder::new();
    let path = copy.path().join("copy");
    each(|text, spec, source| {
        for format in READABLE {
            let file = match written(source, format) {
                Ok(file) if format != Format::Table || file.starts_with('δ') => file,
                Err(error) if format == Format::Dfa => panic!("{spec}\n{error}"),
                _ => continue,
            };
            std::fs::write(&path, &file).unwrap();
            let read = Spec::read(&path).and_then(|spec| Subject::new(&spec, &Options::new()));
            let read = read.unwrap_or_else(|error| panic!("{spec}\n{file}\n{error}"));
            let difference = source
                .difference(
                    &read,
                    &Bounds {
                        length: Some(2),
                        alphabet: None,
                    },
                )
                .unwrap();
            assert!(
                matches!(difference, None | Some(Difference::NoneUpTo { .. })),
                "{spec}\n{file}"
            );
            match format {
                Format::Dfa => assert!(file.contains(&format!("start {text:?};")), "{file}"),
                Format::Jff if !text.contains('\u{1}') => {
                    assert!(texts(&file).contains(&text.into()), "{file}");
                }
                _ => {}
            }
        }
    });
}

#[test]
fn jflap_holds_any_output_that_xml_can() {
    for text in TEXTS.into_iter().filter(|text| !text.contains('\u{1}')) {
        assert!(
            written(&subject(&specs(text)[2]), Format::Jff).is_ok(),
            "{text:?}"
        );
    }
}

#[test]
fn a_table_warns_when_it_renames() {
    let outcome = Folder::new().run(&[
        "convert",
        "-p",
        &specs("a|b")[0],
        "--to",
        "table",
        "--stage",
        "nfa",
    ]);
    assert!(
        outcome.stderr.contains("cannot hold the name \"a|b\"") && outcome.stdout.contains("→q0"),
        "{outcome:#?}"
    );
}

#[test]
fn jflap_grammars_have_no_whole_symbols() {
    let folder = Folder::new().with("t.tsv", "\tlong\tx\n->a\t-\tb\n*b\t-\ta\n");
    folder.refuses(
        &["convert", "t.tsv", "--to", "jff", "--stage", "grammar"],
        "JFLAP has no way",
    );
}

#[test]
fn pictures_show_the_text() {
    let quoted = regex::Regex::new(
        r#"\A *(\w+( -> \w+)? \[label="((?:[^"\\]|\\.)*)"(, shape=\w+)?\];|[^"]*)\z"#,
    )
    .unwrap();
    let entity = regex::Regex::new(r"#(\d+);").unwrap();
    let chart_line =
        regex::Regex::new(r#"\A[^"]*("((?:[\w ,/{}]|#\d+;|<br>)*)"[^"]*)?\z"#).unwrap();
    each(|text, _, source| {
        let svg = written(source, Format::Svg).unwrap();
        assert!(texts(&svg).contains(&shown(text)), "{svg}");

        let dot = written(source, Format::Dot).unwrap();
        let label = |line| {
            quoted
                .captures(line)
                .unwrap_or_else(|| panic!("{dot}"))
                .get(3)
        };
        let plain = |label: &str| {
            label
                .replace("\\\"", "\"")
                .replace("\\\\", "\\")
                .replace("&amp;", "&")
        };
        let labels: Vec<_> = dot
            .lines()
            .filter_map(label)
            .map(|label| plain(label.as_str()))
            .collect();
        assert!(labels.contains(&shown(text)), "{dot}");

        let chart = written(source, Format::Mermaid).unwrap();
        let label = |line| {
            chart_line
                .captures(line)
                .unwrap_or_else(|| panic!("{chart}"))
                .get(2)
        };
        let character = |found: &regex::Captures| {
            char::from_u32(found[1].parse().unwrap())
                .unwrap()
                .to_string()
        };
        let labels: Vec<_> = chart
            .lines()
            .filter_map(label)
            .map(|label| entity.replace_all(label.as_str(), character))
            .collect();
        assert!(labels.contains(&shown(text).into()), "{chart}");
    });
}

#[test]
fn explanations_show_the_text() {
    let is_safe = |output: &str| output.lines().all(|line| shown(line) == line);
    each(|text, _, source| {
        let steps = source.explain().unwrap() + &source.explain_run(text.as_bytes()).unwrap().0;
        assert!(steps.contains(&shown(text)) && is_safe(&steps), "{steps}");

        let page = source.explain_page(text, Some(text.as_bytes())).unwrap();
        let part = |open: &str, close: &str| {
            &page[page.find(open).unwrap()..page.find(close).unwrap() + close.len()]
        };
        assert!(
            texts(part("<main>", "</main>")).contains(&shown(text)),
            "{page}"
        );
        assert_eq!(texts(part("<h1>", "</h1>"))[0], shown(text));
        assert!(
            !page.contains("<b>")
                && page.matches("</script").count() == page.matches("<script").count(),
            "{page}"
        );
        assert!(!page.contains(['\u{1}', '\r']), "{page}");
    });
}

#[test]
fn parse_trees_show_the_text() {
    for text in TEXTS
        .into_iter()
        .filter(|text| !text.contains(|c: char| c.is_ascii_whitespace()))
    {
        let source = subject(&format!("grammar {{ S -> symbol({text:?}) S S | eps; }}"));
        assert!(
            texts(&source.draw_trees(text.as_bytes()).unwrap()).contains(&shown(text)),
            "{text:?}"
        );
    }
}

#[test]
fn generated_code_holds_the_text() {
    let (mut modules, mut main) = (Vec::new(), Vec::new());
    for (number, text) in TEXTS.into_iter().enumerate() {
        let [automaton, _, machine, pushdown, turing] = specs(text);
        let pushdown = pushdown.replace(&format!("symbol({text:?})"), "'a'");
        // The file's name is one of the texts too, where the system allows that.
        let name = if cfg!(unix) {
            text.replace('/', "")
        } else {
            "file".into()
        };
        let folder = Folder::new().with(&name, &automaton);
        let spec = format!(
            "pub fn f(&str) -> bool = include({:?}); {machine} pub fn g(&str) -> bool = {pushdown};
             pub fn h(&str, u64) -> Option<bool> = {turing};",
            folder.path().join(name)
        );
        let code = Spec::parse(&spec)
            .and_then(|spec| spec.generate(&Options::new()))
            .unwrap();
        modules.push(format!("mod m{number} {{ {code} }}"));
        main.push(format!(
            "assert!(m{number}::f({text:?}) && m{number}::g(\"a\"));
             assert!(m{number}::h(\"a\", 9) == Some(true));
             assert_eq!(m{number}::M::new().step('a'), Some({text:?}));"
        ));
    }
    compiled::run_program(&format!(
        "{} fn main() {{ {} }}",
        modules.concat(),
        main.concat()
    ));
}
