//! Transition tables, and the line format.

use crate::{Folder, assert_reads, assert_refused, warnings};

const ENDS_IN_01: &str = "[01]*01";

#[test]
fn every_layout_gives_the_same_language() {
    for table in [
        "\t0\t1\n->a\t{a,b}\ta\nb\t\tc\n*c\t\t\n",
        ",0,1\n→a,\"a,b\",a\nb,-,c\n*c,-,-\n",
        "state,0,1\n>a,{a, b},{a}\nb,∅,{c}\n*c,∅,∅\n",
        "δ;0;1\n->a;a,b;a\nb;;c\n*c;;\n",
        "       0       1\n-> a   {a, b}  a\n   b   -       c\n * c   -       -\n",
        "| δ | 0 | 1 |\n|---|---|---|\n| → a | {a, b} | {a} |\n| b | ∅ | {c} |\n| \\*c | ∅ | ∅ |\n",
        "Exercise 3, part (b)\n\n\t0\t1\n*c\t-\t-\nb\t-\tc\n->a\t{a,b}\ta\n",
        "\t\t0\t1\n->\ta\t{a,b}\ta\n\tb\t-\tc\n*\tc\t-\t-\n",
        "\\begin{tabular}{r|cc}\n$\\delta$ & 0 & 1 \\\\ \\hline\n\
         $\\rightarrow q_0$ & $\\{q_0,q_1\\}$ & $\\{q_0\\}$ \\\\\n\
         $q_1$ & $\\emptyset$ & $\\{q_2\\}$ \\\\\n\
         $*q_2$ & $\\emptyset$ & $\\emptyset$\n\\end{tabular}\n",
    ] {
        assert_reads("table.txt", table, ENDS_IN_01);
    }
}

#[test]
fn marks_come_in_either_order() {
    for marks in ["→*", "*→", "->*", "* ->", ">*", "*>"] {
        assert_reads("t.tsv", format!("\ta\n{marks}p\tq\nq\tp\n"), "(aa)*");
    }
}

#[test]
fn a_heading_may_stand_for_several_symbols() {
    for (heading, regex) in [
        ("+,-", "[+-]"),
        ("0-9", "[0-9]"),
        ("0, 1, …, 9", "[0-9]"),
        ("0,1,...,9", "[0-9]"),
        ("a-c, X", "[a-cX]"),
        ("[^a-z]", "[^a-z]"),
        ("' '", " "),
        ("ε", ""),
        ("λ", ""),
        ("EPS", ""),
    ] {
        assert_reads("t.tsv", format!("δ\t{heading}\n->p\tq\n*q\t-\n"), regex);
    }
}

#[test]
fn symbols_of_several_characters_are_whole() {
    let coins = "\t5\t10\t25\n->0\t5\t10\t-\n5\t10\t15\t-\n10\t15\t-\t-\n*15\t-\t-\t-\n";
    assert_reads("coins.tsv", coins, "5 5 5|5 10|10 5");
    let outcome = Folder::new().with("coins.tsv", coins).run(&[
        "match",
        "coins.tsv",
        "5 10",
        " 10  5 ",
        "510",
        "5 1 0",
    ]);
    assert_eq!(
        outcome.stdout,
        "accept\t5 10\naccept\t 10  5 \nreject\t510\nreject\t5 1 0\n"
    );
}

#[test]
fn what_is_broken_is_refused_with_its_line() {
    for (table, line, cause) in [
        ("\t0\t1\np\tp\tq\n*q\tp\tq\n", 2, "no start state"),
        ("\t0\t1\n->p\tp\tq\n*q\tp\tr\n", 3, "unknown state `r`"),
        ("\t0\t1\n->p\tp\tq\n*q\tp\n", 3, "too short"),
        ("\t0\t1\n->p\tp\tq\tq\n*q\tp\tq\n", 2, "too long"),
        (
            "\t0\t1\n?p\tp\tq\n*q\tp\tq\n",
            2,
            "lost to the file's encoding",
        ),
        (
            "\t?\t1\n->p\tp\tq\n*q\tp\tq\n",
            1,
            "lost to the file's encoding",
        ),
        (
            "\t0\t1\n->p\t?\tq\n*q\tp\tq\n",
            2,
            "lost to the file's encoding",
        ),
        ("\t0\t1\nr\tx\ty\n->*p\tp\tp\n", 2, "unknown state `x`"),
        ("\t0\n*p\tp\n->p\tp\n", 3, "second row"),
        ("\t0\n->p\tp\n*p\tp\n", 3, "second row"),
        ("\t0, 2, …, 8\n->*p\tp\n", 1, "not a list or a range"),
        ("\t0\t1\n->p\tp/x\tp\n", 2, "no output"),
    ] {
        assert_refused("t.tsv", table, line, cause);
    }
}

#[test]
fn a_table_that_accepts_nothing_is_doubtful() {
    assert!(warnings("t.tsv", "\t0\n->p\tp\n", r"[^\s\S]").contains("no state accepts"));
}

#[test]
fn the_line_format_takes_keywords_in_any_case() {
    let lines = "0 1\nESTADO a Inicial\nestado b\nEstado c FINAL\nTransicao a a 0 1\n\
                 transição a b 0\nTRANSICAO b c 1\n";
    assert_reads("a.txt", lines, ENDS_IN_01);
    assert_refused(
        "a.txt",
        lines.replace("b c 1", "b d 1"),
        7,
        "no state is named `d`",
    );
    assert_refused(
        "a.txt",
        lines.replace("b c 1", "b c 2"),
        7,
        "not in the alphabet",
    );
    assert_refused("a.txt", lines.replace(" Inicial", ""), 2, "no start state");
}

#[test]
fn a_title_over_symbols_that_are_also_states_is_refused_with_a_way_out() {
    let table = |corner| format!("Coins,,\n{corner},5,10\n->0,5,10\n5,10,-\n*10,-,-\n");
    assert_refused("t.csv", table("credit"), 1, "begin the header with `state`");
    assert_reads("t.csv", table("state"), "5 5|10");
}
