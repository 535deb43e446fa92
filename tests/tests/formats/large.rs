//! Files that are large, or made to be slow: each is read in linear time, or refused.
//! `.ci/steps/15-limits.sh` has those that are too large for a debug build.

use crate::{Folder, assert_reads, assert_refused, warnings};

fn jflap(kind: &str, body: &str) -> String {
    let states = r#"<state id="0"><initial/></state><state id="1"><final/></state>"#;
    format!("<structure><type>{kind}</type><automaton>{states}{body}</automaton></structure>")
}

fn transition(fields: &str) -> String {
    format!("<transition><from>0</from><to>1</to>{fields}</transition>")
}

#[test]
fn what_a_few_bytes_would_multiply_is_refused() {
    let ranges = format!("{}\n->*q{}\n", "\t0-9999".repeat(11), "\tq".repeat(11));
    assert_refused("t.tsv", ranges, 1, "more than 100000 different symbols");
    assert_refused(
        "t.tsv",
        "\t0-9999,0-9999\n->*q\tq\n",
        1,
        "not a list or a range",
    );
    let headings: Vec<_> = (0..2100).map(|number| format!("  s{number}")).collect();
    let rows: Vec<_> = (0..2100).map(|number| format!("q{number}\n")).collect();
    assert_refused(
        "t.txt",
        format!("   {}\n->{}", headings.concat(), rows.concat()),
        1,
        "more than 4000000 cells",
    );
    let tapes = jflap("turing", &transition("").repeat(11_000))
        .replace("<automaton>", "<tapes>64</tapes><automaton>");
    assert_refused("t.jff", tapes, 1, "more than 2000000 moves");
    assert_refused(
        "g.txt",
        format!("S -> a\n<{}> -> b", "v".repeat(1000)),
        2,
        "name of a variable",
    );
}

#[test]
fn a_file_has_only_its_first_warnings() {
    let shown = warnings("g.txt", format!("S -> a{}", " |".repeat(500)), "a?");
    assert_eq!(shown.matches("warning").count(), 20);
}

#[test]
fn an_error_far_into_a_file_has_its_line() {
    let padding = "// é\n".repeat(40_000);
    assert_refused(
        "g.txt",
        format!("S -> a\n{padding}T -> aX\n{padding}"),
        40_002,
        "`X` has no rule",
    );
}

#[test]
fn a_bracket_closes_however_far_off() {
    assert_reads(
        "t.csv",
        format!("x,a\n->q,{{{}r}}\n*r,-\n", "r,".repeat(20_000)),
        "a",
    );
}

#[test]
fn the_longest_name_of_a_variable_is_taken() {
    assert_reads(
        "g.txt",
        "S -> Abd | Abc | Ac\nAb -> 1\nAbc -> 2\nAbcd -> 3\nA -> 4\n",
        "1d|2|4c",
    );
}

#[test]
fn a_machine_with_too_many_choices_to_compare_is_still_described() {
    let reads = ('\u{4E00}'..)
        .take(6500)
        .map(|c| transition(&format!("<read>{c}</read>")));
    let facts = Folder::new()
        .with("t.jff", jflap("turing", &reads.collect::<String>()))
        .facts(&["t.jff"]);
    assert!(
        facts["deterministic"].is_null() && facts["states"] == 2,
        "{facts}"
    );
}

#[test]
fn a_file_that_could_not_be_read_back_is_not_written() {
    let sources: Vec<_> = (0..700).map(|number| format!("a{number}")).collect();
    let (sources, long) = (sources.join(", "), "n".repeat(100_000));
    let spec = format!("automaton {{ start {sources}; accept {long}; {sources} -> {long}: 'a'; }}");
    let folder = Folder::new().with("fan.dfa", spec);
    folder.refuses(
        &["convert", "fan.dfa", "--to", "dfa", "--stage", "nfa"],
        "larger than 64 MiB",
    );
}

#[test]
fn odd_labels_do_not_panic() {
    assert_eq!(
        Folder::new()
            .with("t.jff", jflap("fa", &transition("<read>(?-u:é</read>")))
            .run(&["info", "t.jff"])
            .status,
        0
    );
    assert_refused(
        "t.tsv",
        "\t4294967295,4294967295,…,1\n->*q\tq\n",
        1,
        "not a list or a range",
    );
    assert_refused(
        "t.tsv",
        "\ta\n->p\t{p,q}/x\nq\tp/y\n",
        2,
        "an output and several states",
    );
}

#[test]
fn a_list_in_brackets_is_not_silently_a_sequence() {
    assert!(warnings("g.txt", "S -> [01]S | 0", r"(\[01\])*0").contains("not as a class"));
}
