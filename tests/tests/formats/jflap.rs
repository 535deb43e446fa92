//! JFLAP files.

use crate::{Folder, assert_reads, assert_refused, warnings, words};
use std::fmt::Write;
use std::path::PathBuf;

/// Two states, with an edge for each label from the first to the second. The edges start on line 4.
pub fn automaton(kind: &str, labels: &[&str]) -> String {
    let mut xml = format!(
        "<?xml version=\"1.0\"?><structure><type>{kind}</type><automaton>\n\
         <state id=\"0\" name=\"p\"><initial/><output>x</output></state>\n\
         <state id=\"7\" name=\"q\"><final/><output>y</output></state>\n"
    );
    for label in labels {
        let step = format!("<read>{label}</read><transout>y</transout>");
        writeln!(
            xml,
            "<transition><from>0</from><to>7</to>{step}</transition>"
        )
        .unwrap();
    }
    xml + "</automaton></structure>\n"
}

#[test]
fn labels_that_jflap_reads_as_meant_give_no_warning() {
    for (label, regex) in [
        ("", ""),
        ("a", "a"),
        ("abc", "abc"),
        ("[0-9]", "[0-9]"),
        ("&lt;", "<"),
        (" ", " "),
        (",", ","),
    ] {
        assert_reads("a.jff", automaton("fa", &[label]), regex);
    }
}

#[test]
fn other_labels_have_two_readings() {
    for (label, meant, read) in [
        ("0,1", "[01]", "0,1"),
        ("λ", "", "λ"),
        ("[a-zA-Z]", "[a-zA-Z]", "[a-z]"),
        ("a, ε", "a?", "a, ε"),
    ] {
        let file = automaton("fa", &[label]);
        let warning = warnings("a.jff", &file, meant);
        assert!(
            warning.starts_with("warning") && warning.contains("a.jff:4:"),
            "{warning}"
        );
        let folder = Folder::new().with("a.jff", file);
        folder.print(&["equiv", "a.jff", "-e", meant, "--labels", "author"]);
        folder.print(&["equiv", "a.jff", "-e", read, "--labels", "jflap"]);
        folder.print(&[
            "equiv",
            "-p",
            r#"include("a.jff", labels = "jflap")"#,
            "-e",
            read,
        ]);
    }
}

#[test]
fn the_macro_takes_either_reading() {
    let meant = dfagen::dfa!(include("cases/files/comma.jff", labels = "author"));
    let read = dfagen::dfa!(include("cases/files/comma.jff", labels = "jflap"));
    assert_eq!(
        [meant("1"), meant("0,1"), read("1"), read("0,1")],
        [true, false, false, true]
    );
}

#[test]
fn each_type_and_version_is_read() {
    assert_reads(
        "a.jff",
        automaton("fa", &["a"])
            .replace("<automaton>", "")
            .replace("</automaton>", ""),
        "a",
    );
    assert_reads(
        "a.jff",
        "<structure><type>re</type><expression>(a+!)b*</expression></structure>",
        "a?b*",
    );
    let rule = |right| format!("<production><left>S</left><right>{right}</right></production>");
    assert_reads(
        "a.jff",
        format!(
            "<structure><type>grammar</type>{}{}</structure>",
            rule("abS"),
            rule("")
        ),
        "(ab)*",
    );
    let state = "<name>q0</name><id>0</id>";
    let version_8 = format!(
        "<structure type=\"editor_panel\"><structure type=\"transition_graph\">\
         <structure type=\"fsa\">\
         <structure type=\"state_set\"><state>{state}</state></structure>\
         <structure type=\"start_state\"><state>{state}</state></structure>\
         <structure type=\"final_states\"><state>{state}</state></structure>\
         <structure type=\"transition_set\">\
         <fsa_trans><from>{state}</from><to>{state}</to><input>a</input></fsa_trans>\
         </structure></structure></structure></structure>"
    );
    assert_reads("a.jflap", version_8, "a*");
    for (kind, output) in [("mealy", "y"), ("moore", "xy")] {
        let folder = Folder::new().with("m.jff", automaton(kind, &["a"]));
        assert_eq!(
            folder.print(&["match", "m.jff", "a"]),
            format!("accept\ta\t{output}\n")
        );
    }
}

#[test]
fn what_is_broken_is_refused_with_its_line() {
    let file = automaton("fa", &["a"]);
    assert_refused("a.jff", file.replace("<initial/>", ""), 1, "no start state");
    assert_refused(
        "a.jff",
        file.replace("<to>7", "<to>8"),
        4,
        "no state has the id `8`",
    );
    assert_refused(
        "a.jff",
        file.replace("id=\"7\"", "id=\"0\""),
        3,
        "a second state",
    );
    assert_refused(
        "a.jff",
        file.replace("</read>", "</reed>"),
        4,
        "does not close",
    );
    assert_refused(
        "a.jff",
        file.replace("</automaton></structure>", ""),
        1,
        "the file ends",
    );
    assert_refused(
        "a.jff",
        automaton("lsystem", &[]),
        1,
        "neither an automaton nor a grammar",
    );
}

#[test]
fn entities_are_never_defined_or_fetched() {
    for entity in [
        r#"<!ENTITY a SYSTEM "other.txt">"#,
        r#"<!ENTITY b "x"><!ENTITY a "&b;&b;&b;">"#,
    ] {
        let file = automaton("fa", &["&a;"]).replace(
            "<structure>",
            &format!("<!DOCTYPE structure [{entity}]><structure>"),
        );
        assert_refused("a.jff", file, 1, "document type");
    }
    assert_refused("a.jff", automaton("fa", &["&a;"]), 4, "no known entity");
    assert_refused(
        "a.jff",
        format!("<structure>{}", "<a>".repeat(100_000)),
        1,
        "nest",
    );
}

/// The folder of real files, which are their authors' and so are not in the repository.
fn collection() -> PathBuf {
    std::env::var_os("DFAGEN_JFLAP")
        .expect("DFAGEN_JFLAP names the folder")
        .into()
}

#[test]
#[ignore = "needs a collection of real files"]
fn real_files_load_or_are_refused_with_their_cause() {
    let refusals = [
        ("JFlapToCode-Logger.jff", "no start state"),
        ("JFlapToCode-Monster_MDP.jff", "two edges leave state"),
        ("JFlapToCode-UnityChanFighter.jff", "two edges leave state"),
    ];
    let index = std::fs::read_to_string(collection().join("INDEX.tsv")).unwrap();
    let rows = index
        .lines()
        .skip(1)
        .map(|line| line.split('\t').collect::<Vec<_>>());
    let rows: Vec<_> = rows
        .filter(|row| ["fa", "fsa", "re", "mealy", "moore"].contains(&row[1]))
        .collect();
    assert!(rows.len() > 20);
    for row in rows {
        let path = collection().join(row[0]);
        let outcome = Folder::new().run(&["convert", path.to_str().unwrap(), "--to", "table"]);
        match refusals.iter().find(|refusal| refusal.0 == row[0]) {
            Some((_, cause)) => assert!(
                outcome.status == 2 && outcome.stderr.contains(cause),
                "{outcome:#?}"
            ),
            None => crate::convert::assert_round_trips(&path),
        }
    }
}

#[test]
#[ignore = "needs a collection of real files"]
fn real_files_have_the_languages_that_they_claim() {
    fn count(word: &str, symbol: char) -> usize {
        word.matches(symbol).count()
    }
    type Claim = fn(&str) -> bool;
    let claims: [(&str, &str, Claim); 11] = [
        ("OpenDSA-DFAevenaoddb", "ab", |word| {
            count(word, 'a').is_multiple_of(2) && count(word, 'b') % 2 == 1
        }),
        ("OpenDSA-DFAodda", "ab", |word| count(word, 'a') % 2 == 1),
        ("OpenDSA-DFAnotendinba", "ab", |word| !word.ends_with("ba")),
        ("OpenDSA-DFAevenamin3b", "ab", |word| {
            count(word, 'a').is_multiple_of(2) && count(word, 'b') >= 3
        }),
        ("OpenDSA-everapreceededandfollowedbyb", "ab", |word| {
            !word.contains('a') || !word.split('a').any(str::is_empty)
        }),
        ("OpenDSA-lambdaRE", "ab", str::is_empty),
        ("OpenDSA-phiRE", "ab", |_| false),
        ("OpenDSA-ABStarOrC", "abc", |word| {
            word == "c" || word.trim_end_matches('b') == "a"
        }),
        ("Automi_Jflap-Slide01Pag23A", "01", |word| {
            count(word, '0').is_multiple_of(2) && count(word, '1').is_multiple_of(2)
        }),
        ("Automi_Jflap-Slide01Pag23B", "01", |word| {
            word.ends_with("00")
        }),
        ("Automi_Jflap-Slide04Pag18", "abc", |word| {
            word.chars().is_sorted()
        }),
    ];
    for (name, alphabet, claim) in claims {
        let spec = dfagen_core::Spec::read(collection().join(format!("{name}.jff"))).unwrap();
        let language = spec.language(&dfagen_core::Options::new()).unwrap();
        for word in words(&alphabet.chars().collect::<Vec<_>>(), 7)
            .iter()
            .map(String::from_iter)
        {
            assert_eq!(
                language.minimal().accepts(word.chars()),
                claim(&word),
                "{name}: {word:?}"
            );
        }
    }
}
