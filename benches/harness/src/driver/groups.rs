//! The groups: each is a program of its own, so that only what is asked for gets built.

use anyhow::{Context, Result, ensure};
use dfagen_bench::{Figure, Options, cargo, output, scratch};
use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

/// The package that a group is built from, and the features it needs.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Package {
    name: &'static str,
    features: &'static str,
}

const LEXERS: Package = Package {
    name: "dfagen-bench-lexers",
    features: "",
};
const SAFE_LEXERS: Package = Package {
    features: "forbid_unsafe",
    ..LEXERS
};
const SWAPPED: Package = Package {
    name: "dfagen-bench-swapped",
    features: "",
};
const MATCHERS: Package = Package {
    name: "dfagen-bench-matchers",
    features: "",
};
const GRAMMARS: Package = Package {
    name: "dfagen-bench-grammars",
    features: "",
};
const GENERATOR: Package = Package {
    name: "dfagen-bench-generator",
    features: "",
};

impl Package {
    /// Builds the groups of these names, and returns the program of each.
    fn build(self, names: &[&str]) -> Result<Vec<(String, PathBuf)>> {
        let mut command = cargo();
        command.args([
            "build",
            "--release",
            "--message-format=json-render-diagnostics",
        ]);
        command.args(["--package", self.name, "--features", self.features]);
        command
            .args(names.iter().flat_map(|name| ["--bin", name]))
            .stderr(Stdio::inherit());
        let messages = output(&mut command)?;
        let program = |line| {
            let message: serde_json::Value = serde_json::from_str(line).ok()?;
            Some((
                message["target"]["name"].as_str()?.into(),
                message["executable"].as_str()?.into(),
            ))
        };
        Ok(messages.lines().filter_map(program).collect())
    }
}

pub struct Group {
    pub name: &'static str,
    pub about: &'static str,
    package: Package,
    /// The extensions of the files that choose this group when none is named.
    extensions: &'static [&'static str],
}

const fn group(
    name: &'static str,
    package: Package,
    extensions: &'static [&'static str],
    about: &'static str,
) -> Group {
    Group {
        name,
        about,
        package,
        extensions,
    }
}

pub const GROUPS: &[Group] = &[
    group(
        "c",
        LEXERS,
        &["c", "h"],
        "the C lexer, against logos and re2c; awkward and growing input",
    ),
    group(
        "json",
        LEXERS,
        &["json"],
        "the JSON lexer, against logos and re2c",
    ),
    group("rust", LEXERS, &["rs"], "the Rust lexer, against logos"),
    group("sql", LEXERS, &["sql"], "the SQL lexer, against logos"),
    group(
        "javascript",
        LEXERS,
        &["js"],
        "the JavaScript lexer, against logos",
    ),
    group(
        "toml",
        LEXERS,
        &["toml", "lock"],
        "the TOML lexer, against logos",
    ),
    group(
        "graphql",
        LEXERS,
        &["graphql"],
        "the GraphQL lexer, against logos",
    ),
    group(
        "protobuf",
        LEXERS,
        &["proto"],
        "the Protobuf lexer, against logos",
    ),
    group(
        "template",
        LEXERS,
        &["j2"],
        "a template lexer with two modes, against logos",
    ),
    group(
        "parser",
        LEXERS,
        &[],
        "a parser for Protobuf, over dfagen and over logos",
    ),
    group(
        "hooks",
        LEXERS,
        &[],
        "hooks on common rules, against callbacks of logos",
    ),
    group(
        "values",
        LEXERS,
        &[],
        "names and numbers as values, against callbacks of logos",
    ),
    group(
        "cliffs",
        LEXERS,
        &[],
        "input that defeats the fast path, and lexers with a large state",
    ),
    group(
        "safe",
        SAFE_LEXERS,
        &[],
        "each language with `safe`, against logos with `forbid_unsafe`",
    ),
    group(
        "swap",
        SWAPPED,
        &[],
        "the lexers of logos, unchanged, on dfagen-logos",
    ),
    group(
        "users",
        GENERATOR,
        &[],
        "the whole parsers of four published crates, on dfagen-logos and on logos",
    ),
    group(
        "validators",
        MATCHERS,
        &[],
        "whole-input tests of short words, against regex",
    ),
    group(
        "long",
        MATCHERS,
        &[],
        "small automata on 4 MiB, against regex",
    ),
    group(
        "search",
        MATCHERS,
        &["txt"],
        "`find_iter` and `contains`, against regex",
    ),
    group(
        "captures",
        MATCHERS,
        &[],
        "groups, `replace_all` and `split`, against regex",
    ),
    group(
        "keywords",
        MATCHERS,
        &[],
        "`match`, against phf and a plain `match`",
    ),
    group(
        "syntax",
        GRAMMARS,
        &[],
        "a lexer and a grammar for JSON, against pest",
    ),
    group(
        "parsing",
        GRAMMARS,
        &[],
        "the memory of that checker, and the growth of Earley's method",
    ),
    group(
        "determinize",
        GENERATOR,
        &[],
        "the automata passes, against regex-automata",
    ),
    group(
        "growth",
        GENERATOR,
        &[],
        "the generator's time, memory and output as specs grow",
    ),
    group(
        "scale",
        GENERATOR,
        &[],
        "a long word list and a large table, against automata-lib",
    ),
    group(
        "builds",
        GENERATOR,
        &[],
        "build times and code size of a crate with a lexer, against logos",
    ),
];

impl Group {
    pub fn named(name: &str) -> Option<&'static Self> {
        GROUPS.iter().find(|group| group.name == name)
    }

    pub fn takes(&self, file: &Path) -> bool {
        file.extension()
            .is_some_and(|extension| self.extensions.iter().any(|known| extension == *known))
    }

    /// Runs the group's program, which prints its figures as it goes.
    pub fn run(&self, program: &Path, options: &Options, files: &[PathBuf]) -> Result<Vec<Figure>> {
        let saved = scratch("runs")?.join(format!("{}.json", std::process::id()));
        let mut command = Command::new(program);
        command
            .arg("--save")
            .arg(&saved)
            .args(options.to_args())
            .args(files);
        ensure!(
            command.status()?.success(),
            "the group `{}` failed",
            self.name
        );
        let figures = serde_json::from_slice(&fs::read(&saved)?)?;
        fs::remove_file(saved)?;
        Ok(figures)
    }

    fn kept_path(&self) -> Result<PathBuf> {
        Ok(scratch("figures")?.join(format!("{}.json", self.name)))
    }

    /// Keeps the figures of a whole run for the performance page.
    pub fn keep(&self, figures: &[Figure]) -> Result<()> {
        Ok(fs::write(self.kept_path()?, serde_json::to_vec(figures)?)?)
    }

    /// The figures of the group's last whole run.
    pub fn kept(&self) -> Result<Vec<Figure>> {
        let missing = || {
            format!(
                "the group `{}` has not had a whole run yet: name it too",
                self.name
            )
        };
        serde_json::from_slice(&fs::read(self.kept_path()?).with_context(missing)?)
            .with_context(missing)
    }
}

/// Builds all the groups first, so that no compiler runs beside a timing. Returns their programs by
/// name.
pub fn build<'a>(groups: impl Iterator<Item = &'a Group>) -> Result<BTreeMap<String, PathBuf>> {
    let mut packages = BTreeMap::<_, Vec<_>>::new();
    groups.for_each(|group| packages.entry(group.package).or_default().push(group.name));
    let mut programs = BTreeMap::new();
    for (package, names) in packages {
        programs.extend(package.build(&names)?);
    }
    Ok(programs)
}
