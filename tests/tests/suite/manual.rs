//! The `console` blocks and the links of the README and the manual. Their Rust blocks are doctests.
//!
//! A page's commands run in order, through `sh`, in a folder of their own. What follows a command
//! is what it must print, where a line `...` stands for any lines. `cat FILE` creates a file that
//! does not exist, from the text shown.

use dfagen_tests::{cli, root};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

fn pages() -> Vec<(PathBuf, String)> {
    let paths = fs::read_dir(root().join("docs"))
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let paths = paths.filter(|path| path.extension().is_some_and(|extension| extension == "md"));
    let others = [
        "README.md",
        "codegen-cli/README.md",
        "examples/README.md",
        "tests/README.md",
        "tests/compat/README.md",
    ];
    paths
        .chain(others.map(|name| root().join(name)))
        .map(|path| (path.clone(), fs::read_to_string(path).unwrap()))
        .collect()
}

/// Each command, with the lines after it.
fn commands(page: &str) -> Vec<(&str, Vec<&str>)> {
    let mut commands = Vec::<(_, Vec<_>)>::new();
    let mut lines = page.lines();
    while lines.any(|line| line == "```console") {
        for line in lines.by_ref().take_while(|line| *line != "```") {
            match line.strip_prefix("$ ") {
                Some(command) => commands.push((command, Vec::new())),
                None => commands
                    .last_mut()
                    .expect("a console block starts with `$ `")
                    .1
                    .push(line),
            }
        }
    }
    commands
}

fn fits(shown: &[&str], printed: &[&str]) -> bool {
    match shown {
        [] => printed.is_empty(),
        ["...", rest @ ..] => (0..=printed.len()).any(|skipped| fits(rest, &printed[skipped..])),
        [first, rest @ ..] => {
            printed
                .first()
                .is_some_and(|line| line.trim_end() == first.trim_end())
                && fits(rest, &printed[1..])
        }
    }
}

fn run(command: &str, folder: &Path) -> String {
    let path = format!(
        "{}:{}",
        cli::binary().parent().unwrap().display(),
        env::var("PATH").unwrap()
    );
    let mut shell = Command::new("sh");
    shell
        .args(["-c", &format!("exec 2>&1; {command}")])
        .env("PATH", path)
        .env("NO_COLOR", "1")
        .current_dir(folder);
    String::from_utf8(shell.output().unwrap().stdout).unwrap()
}

#[test]
fn commands_print_what_the_pages_show() {
    let mut failures = Vec::new();
    for (path, page) in pages() {
        let folder = tempfile::TempDir::new().unwrap();
        for name in ["docs", "examples", "tests"] {
            std::os::unix::fs::symlink(root().join(name), folder.path().join(name)).unwrap();
        }
        for (command, shown) in commands(&page) {
            let file = command
                .strip_prefix("cat ")
                .filter(|name| !name.contains(' '))
                .map(|name| folder.path().join(name));
            if let Some(file) = file.filter(|file| !file.exists()) {
                fs::write(file, shown.join("\n") + "\n").unwrap();
            }
            let printed = run(command, folder.path());
            if !fits(&shown, &printed.lines().collect::<Vec<_>>()) {
                failures.push(format!(
                    "{}\n$ {command}\n{printed}--- but it shows\n{}",
                    path.display(),
                    shown.join("\n")
                ));
            }
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n\n"));
}

#[test]
fn the_picture_is_what_the_readme_draws() {
    let drawn = cli::dfagen(&["convert", "-e", "[+-]?[0-9]+(e[0-9]+)?", "--to", "svg"])
        .run()
        .stdout;
    let stored = fs::read_to_string(root().join("docs/number.svg")).unwrap();
    assert!(
        drawn == stored,
        "write docs/number.svg again, with the README's command"
    );
}

#[test]
fn links_lead_to_files_and_headings() {
    let link =
        regex::Regex::new(r"\[[A-Za-z`][^\]]*\]\(([A-Za-z.][-\w./]*[./][-\w./]*)?(?:#([-\w]+))?\)")
            .unwrap();
    let anchor = |heading: &str| {
        let words = heading
            .trim_start_matches(['#', ' '])
            .to_lowercase()
            .replace(' ', "-");
        words.replace(|c: char| !c.is_alphanumeric() && !"-_".contains(c), "")
    };
    for (path, page) in pages() {
        for found in link.captures_iter(&page) {
            let file = found
                .get(1)
                .map_or(path.clone(), |name| path.with_file_name(name.as_str()));
            let has_heading = |wanted: regex::Match| {
                let text = fs::read_to_string(&file).unwrap();
                text.lines()
                    .any(|line| line.starts_with('#') && anchor(line) == wanted.as_str())
            };
            assert!(
                file.exists() && found.get(2).is_none_or(has_heading),
                "{}: {}",
                path.display(),
                &found[0]
            );
        }
    }
}
