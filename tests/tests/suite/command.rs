//! The `dfagen` command: its answers, its exit status, and what it does to files.

use dfagen_tests::cli::{self, dfagen};
use dfagen_tests::folder::Folder;
use dfagen_tests::{compiled, corpus};
use serde_json::{Value, json};
use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Command, Stdio};
use std::sync::mpsc;
use std::time::{Duration, SystemTime};
use std::{fs, thread};

const TWO_ITEMS: &str = r#"let digit = "[0-9]";
pub fn number(&str) -> bool = digit+;
pub fn pair(&[u8]) -> bool = any any;
"#;

#[track_caller]
pub fn answers(command: cli::Dfagen, status: i32, stdout: &str) {
    let outcome = command.run();
    assert_eq!(
        (
            outcome.status,
            outcome.stdout.as_str(),
            outcome.stderr.as_str()
        ),
        (status, stdout, "")
    );
}

#[track_caller]
pub fn refuses(command: cli::Dfagen, gist: &str) {
    let outcome = command.run();
    assert!(
        outcome.status == 2 && outcome.stdout.is_empty() && outcome.stderr.contains(gist),
        "{outcome:#?}"
    );
}

/// What the command prints first, while its standard input is still open.
pub fn first_line_of_an_open_stream(arguments: &[&str], input: &str) -> String {
    let mut command = Command::new(cli::binary());
    let mut child = command
        .args(arguments)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    child
        .stdin
        .as_ref()
        .unwrap()
        .write_all(input.as_bytes())
        .unwrap();
    let (stdout, (sender, receiver)) = (child.stdout.take().unwrap(), mpsc::channel());
    thread::spawn(move || {
        BufReader::new(stdout)
            .lines()
            .try_for_each(|line| sender.send(line))
    });
    let first = receiver.recv_timeout(Duration::from_secs(60));
    assert!(child.wait().unwrap().success());
    first.expect("it waits for the end of the input").unwrap()
}

#[test]
fn match_judges_each_word() {
    answers(
        dfagen(&["match", "-e", "[01]*01", "1101", "01"]),
        0,
        "accept\t1101\naccept\t01\n",
    );
    answers(
        dfagen(&["match", "-e", "[01]*01", "1101", "", "10"]),
        1,
        "accept\t1101\nreject\t\nreject\t10\n",
    );
    answers(
        dfagen(&["match", "-e", "-?[0-9]+", "-5", "--", "--5"]),
        1,
        "accept\t-5\nreject\t--5\n",
    );
}

#[test]
fn match_reads_lines_however_they_end() {
    let input = "\u{FEFF}é\r\n\nb\né";
    answers(
        dfagen(&["match", "-e", "é"]).stdin(input),
        1,
        "accept\té\nreject\t\nreject\tb\naccept\té\n",
    );
    answers(dfagen(&["match", "-e", "é"]), 0, "");
}

#[test]
fn match_takes_broken_utf8_only_as_bytes() {
    refuses(dfagen(&["match", "-e", ".*"]).stdin(b"\xFF\n"), "line 1");
    answers(
        dfagen(&["match", "-e", r"(?-u:\xFF)"]).stdin(b"\xFF\n"),
        0,
        "accept\t\u{FFFD}\n",
    );
}

#[test]
fn match_agrees_with_the_corpus() {
    for entry in corpus::entries("full")
        .iter()
        .filter(|entry| !entry.spec.contains("{1,1024}"))
    {
        let mut arguments = vec!["match", "-p", &entry.spec, "--"];
        arguments.extend(entry.runs.iter().map(|run| run.input.as_str()));
        let lines: Vec<_> = entry
            .runs
            .iter()
            .map(|run| format!("{}\t{}\n", run.want, run.input))
            .collect();
        answers(
            dfagen(&arguments),
            entry.runs.iter().any(|run| run.want == "reject").into(),
            &lines.concat(),
        );
    }
}

#[test]
fn match_gives_the_value_of_the_arm_that_wins() {
    let run = |spec, words: &[&str]| dfagen(&[&["match", "-p", spec], words].concat());
    let partial =
        r#"fn f(&str) -> Option<Word> = match { "if" => Word::If, "[a-z]+" => Word::Name("\t") };"#;
    answers(
        run(partial, &["if", "i", "1"]),
        1,
        "accept\tif\tWord::If\naccept\ti\tWord::Name(\"\\t\")\nreject\t1\t\n",
    );
    let total = "fn f(&[Coin]) -> u8 = match { Coin::Dime Coin::Dime => 20, _ => 0 };";
    answers(
        run(total, &["Dime Dime", "Dime", "Cent"]),
        0,
        "accept\tDime Dime\t20\naccept\tDime\t0\naccept\tCent\t0\n",
    );
}

#[test]
fn match_answers_a_line_before_it_reads_the_next() {
    assert_eq!(
        first_line_of_an_open_stream(&["match", "-e", "a"], "a\n"),
        "accept\ta"
    );
}

#[test]
fn info_describes_the_language() {
    let facts = |regex| {
        let facts: Value =
            serde_json::from_str(&dfagen(&["info", "--json", "-e", regex]).run().stdout).unwrap();
        assert!(facts["dfa_states"].as_u64().unwrap() >= facts["minimal_states"].as_u64().unwrap());
        json!([
            facts["minimal_states"],
            facts["empty"],
            facts["finite"],
            facts["shortest"]
        ])
    };
    assert_eq!(facts("[01]*1[01]{3}"), json!([16, false, false, "1000"]));
    assert_eq!(facts(r"\pL{1,10}"), json!([11, false, true, "a"]));
    assert_eq!(facts("a*"), json!([1, false, false, ""]));
    assert_eq!(facts("a^"), json!([0, true, true, null]));
    assert_eq!(facts("\"\\n"), json!([3, false, true, "\"\n"]));
}

#[test]
fn equiv_shows_a_shortest_word_and_who_accepts_it() {
    assert_eq!(
        dfagen(&["equiv", "-e", "(a|b)*", "-p", "textbook(\"(a*b*)*\")"])
            .run()
            .status,
        0
    );
    let folder = Folder::new().with("a.dfa", "\"a+\"");
    for (arguments, who) in [
        (["a.dfa", "-e", "a{1,3}"], "first"),
        (["-e", "a{1,3}", "a.dfa"], "second"),
    ] {
        let outcome = dfagen(&[&["equiv"], &arguments[..]].concat())
            .dir(&folder)
            .run();
        assert!(
            outcome.status == 1
                && outcome.stdout.contains("\"aaaa\"")
                && outcome.stdout.contains(who),
            "{outcome:?}"
        );
    }
    refuses(dfagen(&["equiv", "-e", "a"]), "two sources");
}

#[test]
fn equiv_compares_text_with_bytes_as_utf8() {
    assert_eq!(
        dfagen(&[
            "equiv",
            "-e",
            r"\pL+",
            "-p",
            r#"fn f(&[u8]) -> bool = r"\pL+";"#
        ])
        .run()
        .status,
        0
    );
    assert_eq!(
        dfagen(&["equiv", "-p", "any", "-p", "fn f(&[u8]) -> bool = any;"])
            .run()
            .status,
        1
    );
}

#[test]
fn item_picks_a_function_or_a_let() {
    let folder = Folder::new().with("two.dfa", TWO_ITEMS);
    let run =
        |arguments: &[&str]| dfagen(&[&["match", "two.dfa"], arguments].concat()).dir(&folder);
    answers(run(&["--item", "pair", "é"]), 0, "accept\té\n");
    answers(run(&["--item", "digit", "12"]), 1, "reject\t12\n");
    refuses(run(&["1"]), "--item");
    refuses(run(&["--item", "numbr", "1"]), "`number`");
}

#[test]
fn equiv_takes_one_item_for_its_files_or_one_for_each_source() {
    let folder = Folder::new().with("two.dfa", TWO_ITEMS);
    let status = |arguments: &[&str]| {
        dfagen(&[&["equiv"], arguments].concat())
            .dir(&folder)
            .run()
            .status
    };
    assert_eq!(status(&["two.dfa", "two.dfa", "--item", "digit"]), 0);
    assert_eq!(
        status(&["-p", r#""[0-9]""#, "two.dfa", "--item", "digit"]),
        0
    );
    assert_eq!(
        status(&["-p", TWO_ITEMS, "-e", "[0-9]", "--item", "digit"]),
        0
    );
    assert_eq!(
        status(&[
            "two.dfa", "-p", TWO_ITEMS, "--item", "digit", "--item", "number"
        ]),
        1
    );
    assert_eq!(status(&["-e", "a", "-e", "a", "--item", "digit"]), 2);
}

#[test]
fn a_dash_for_the_output_is_standard_output() {
    let folder = Folder::new();
    answers(
        dfagen(&["convert", "-e", "a", "--to", "regex", "-o", "-"]).dir(&folder),
        0,
        "a\n",
    );
    refuses(
        dfagen(&["gen", "-e", "a", "-o", "-", "--check"]).dir(&folder),
        "--check",
    );
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 0);
}

#[test]
fn paths_are_relative_to_the_file_that_names_them() {
    let folder = Folder::new()
        .with(
            "specs/main.dfa",
            "use \"parts/pets.dfa\"; fn f(&str) -> bool = pet;",
        )
        .with("specs/parts/pets.dfa", "let pet = words(\"pets.words\");")
        .with("specs/parts/pets.words", "cat\r\ndog\r\n");
    answers(
        dfagen(&["match", "specs/main.dfa", "cat"]).dir(&folder),
        0,
        "accept\tcat\n",
    );
}

#[test]
fn gen_names_a_bare_pattern() {
    let generate =
        |arguments: &[&str]| dfagen(&[&["gen", "-e", "0x[0-9a-f]+"], arguments].concat());
    let code = generate(&[]).run().stdout + &generate(&["--name", "is_hex"]).run().stdout;
    let main = r#"fn main() { print!("{} {}", is_match("0xff"), is_hex("0x")); }"#;
    assert_eq!(compiled::run_program(&(code + main)), "true false");
    for name in ["fn", "two words", "", "1st", "a(){}"] {
        refuses(generate(&["--name", name]), "name");
    }
}

#[test]
fn gen_applies_its_options_to_every_item() {
    let spec = r#"#[dfa(backend = "table")] fn a(&str) -> bool = "[a-z]+";
        fn b(&str) -> bool = "[0-9]+";"#;
    let generate = |arguments: &[&str]| {
        dfagen(&[&["gen", "-p", spec], arguments].concat())
            .run()
            .stdout
    };
    assert_eq!(
        generate(&["--backend", "match"])
            .matches("direct jumps")
            .count(),
        2
    );
    assert!(generate(&[]).contains("unsafe {") && !generate(&["--safe"]).contains("unsafe {"));
}

#[test]
fn gen_leaves_a_current_file_untouched() {
    let folder = Folder::new().with("two.dfa", TWO_ITEMS);
    let (path, generate) = (folder.path().join("out.rs"), || {
        dfagen(&["gen", "two.dfa", "-o", "out.rs"]).dir(&folder)
    });
    answers(generate(), 0, "");
    assert_eq!(
        fs::read_to_string(&path).unwrap(),
        dfagen(&["gen", "two.dfa"]).dir(&folder).run().stdout
    );
    fs::File::options()
        .write(true)
        .open(&path)
        .unwrap()
        .set_modified(SystemTime::UNIX_EPOCH)
        .unwrap();
    answers(generate(), 0, "");
    assert_eq!(
        fs::metadata(&path).unwrap().modified().unwrap(),
        SystemTime::UNIX_EPOCH
    );
}

#[test]
fn gen_that_fails_changes_no_file() {
    let folder = Folder::new()
        .with("two.dfa", TWO_ITEMS)
        .with("out.rs", "old");
    refuses(
        dfagen(&["gen", "-e", "(", "-o", "out.rs"]).dir(&folder),
        "unclosed",
    );
    refuses(
        dfagen(&["gen", "-p", "assert 'a' == 'b'; 'a'", "-o", "out.rs"]).dir(&folder),
        "assertion",
    );
    refuses(
        dfagen(&["gen", "two.dfa", "-o", "./two.dfa"]).dir(&folder),
        "two.dfa",
    );
    refuses(
        dfagen(&["gen", "two.dfa", "-o", "missing/out.rs"]).dir(&folder),
        "missing/out.rs",
    );
    refuses(
        dfagen(&["gen", "two.dfa", "-o", "."]).dir(&folder),
        "cannot write",
    );
    let read = |name| fs::read_to_string(folder.path().join(name)).unwrap();
    assert_eq!([read("two.dfa"), read("out.rs")], [TWO_ITEMS, "old"]);
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 2);
}

#[test]
#[cfg(unix)]
fn gen_replaces_the_file_behind_a_link_in_one_step() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let folder = Folder::new().with("real.rs", "old");
    let (real, link) = (folder.path().join("real.rs"), folder.path().join("link.rs"));
    symlink(&real, &link).unwrap();
    fs::set_permissions(&real, fs::Permissions::from_mode(0o640)).unwrap();
    let reader = fs::File::open(&real).unwrap();
    answers(
        dfagen(&["gen", "-e", "a", "-o", "link.rs"]).dir(&folder),
        0,
        "",
    );
    assert_eq!(std::io::read_to_string(reader).unwrap(), "old");
    assert!(link.is_symlink() && fs::read_to_string(&real).unwrap().contains("fn is_match"));
    assert_eq!(
        fs::metadata(&real).unwrap().permissions().mode() & 0o777,
        0o640
    );
}

#[test]
fn check_tells_stale_from_current_and_writes_nothing() {
    let folder = Folder::new();
    let check = |regex| {
        dfagen(&["gen", "-e", regex, "-o", "out.rs", "--check"])
            .dir(&folder)
            .run()
            .status
    };
    assert_eq!(check("a"), 1);
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 0);
    answers(
        dfagen(&["gen", "-e", "a", "-o", "out.rs"]).dir(&folder),
        0,
        "",
    );
    assert_eq!(
        [check("a"), check("b"), check("("), check("a")],
        [0, 1, 2, 0]
    );
    refuses(dfagen(&["gen", "-e", "a", "--check"]), "--output");
}

#[test]
fn a_closed_pipe_is_no_error_and_changes_no_answer() {
    for (arguments, status) in [
        (r"gen -e \w+", 0),
        ("match -e a a", 0),
        ("match -e a b", 1),
        ("find -e a Cargo.toml", 0),
        ("lex -p lexer/**/l(&str){token/**/A=any;} Cargo.toml", 0),
        ("info -e a", 0),
        ("equiv -e a -e b", 1),
        ("explain -e a b", 1),
        ("convert -e a --to dot", 0),
        ("completions zsh", 0),
        ("--help", 0),
    ] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let output = Command::new(cli::binary())
            .args(arguments.split(' '))
            .stdout(writer)
            .output()
            .unwrap();
        assert!(
            output.status.code() == Some(status) && output.stderr.is_empty(),
            "{arguments}: {output:?}"
        );
    }
}

/// All that the command writes to a terminal.
fn on_a_terminal(mut command: Command) -> String {
    use rustix::pty::{OpenptFlags, grantpt, openpt, ptsname, unlockpt};
    let master = openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY).unwrap();
    grantpt(&master).and_then(|()| unlockpt(&master)).unwrap();
    let name = ptsname(&master, Vec::new()).unwrap().into_string().unwrap();
    let open = || fs::File::options().write(true).open(&name).unwrap();
    let mut child = command
        .stdin(Stdio::null())
        .stdout(open())
        .stderr(open())
        .spawn()
        .unwrap();
    drop(command);
    // Linux ends the input with an error, once the other side is closed.
    let mut shown = Vec::new();
    let _ = fs::File::from(master).read_to_end(&mut shown);
    child.wait().unwrap();
    String::from_utf8(shown).unwrap()
}

#[test]
fn colour_needs_a_terminal_and_yields_to_no_color() {
    let hooked = "lexer l(&str) { token A = 'a' => with(f); }";
    for arguments in [
        &["--help"][..],
        &["gen", "--bad"],
        &["gen"],
        &["gen", "-e", "("],
        &["lex", "-p", hooked],
    ] {
        let command = |no_color| {
            let mut command = Command::new(cli::binary());
            command
                .args(arguments)
                .env_clear()
                .env("TERM", "xterm")
                .env("NO_COLOR", no_color);
            command
        };
        let (coloured, plain) = (on_a_terminal(command("")), on_a_terminal(command("1")));
        assert!(coloured.contains("\x1b["), "{coloured}");
        assert!(!plain.is_empty() && !plain.contains('\x1b'), "{plain}");
        let piped = command("").output().unwrap();
        assert!(
            ![piped.stdout, piped.stderr].concat().contains(&0x1B),
            "{arguments:?}"
        );
    }
}

#[test]
fn misuse_is_explained() {
    let folder = Folder::new()
        .with("empty.dfa", "")
        .with("binary.dfa", "\x7FELF\x02\x01\0\0");
    let run = |arguments: &[&str]| dfagen(arguments).dir(&folder);
    refuses(run(&[]), "Usage");
    refuses(run(&["gen"]), "-e REGEX");
    refuses(run(&["gen", "missing.dfa"]), "missing.dfa");
    refuses(run(&["gen", "."]), "cannot read");
    refuses(run(&["gen", "empty.dfa"]), "no pattern");
    refuses(run(&["gen", "binary.dfa"]), "not text");
    refuses(run(&["gen", "empty.dfa", "-e", "a"]), "two sources");
    refuses(run(&["gen", "-e", "a", "--backend", "jit"]), "table");
}

#[test]
fn the_help_of_every_command_has_examples() {
    let help = dfagen(&["--help"]).run().stdout;
    let listed = help.lines().skip_while(|line| *line != "Commands:").skip(1);
    let commands: Vec<_> = listed
        .map_while(|line| line.split_whitespace().next())
        .filter(|name| *name != "help")
        .collect();
    assert!(commands.contains(&"gen"));
    for command in commands {
        let help = dfagen(&[command, "--help"]).run().stdout;
        assert!(
            help.split_once("Examples:")
                .is_some_and(|(_, rest)| rest.contains(&format!("dfagen {command}"))),
            "{help}"
        );
    }
}

#[test]
fn completions_know_the_commands_and_their_options() {
    for shell in ["bash", "zsh", "fish", "elvish", "powershell"] {
        let script = dfagen(&["completions", shell]).run().stdout;
        assert!(
            script.contains("explain") && script.contains("max-states"),
            "{shell}: {script}"
        );
    }
    refuses(dfagen(&["completions", "ksh"]), "bash");
}
