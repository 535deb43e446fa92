//! A small crate of a user's, which prints a digest of the tokens on its standard input.

use anyhow::{Context, Result};
use dfagen_bench::{cargo, output, root, scratch};
use std::fs::{self, File};
use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::{Duration, Instant};

/// What a project lexes with.
#[derive(Clone, Copy, Debug)]
pub enum Tool {
    Dfagen,
    Logos,
    /// The program for logos, with dfagen-logos in its place.
    Swapped,
}

/// What the program does with the lexer.
#[derive(Clone, Copy)]
pub enum Usage {
    Nothing,
    Lex,
    /// Only for dfagen.
    LexInto,
}

/// A workspace of its own, with a `target` of its own.
pub struct Project {
    folder: PathBuf,
    tool: Tool,
    lexer: String,
    edits: usize,
}

impl Project {
    /// Each tool has one folder, which the latest project takes over.
    pub fn new(tool: Tool, language: &str) -> Result<Self> {
        let read = |path: String| {
            fs::read_to_string(root().join(&path)).with_context(|| format!("cannot read {path}"))
        };
        let (dependency, lexer) = match tool {
            Tool::Dfagen => {
                let spec = read(format!("benches/lexers/specs/{language}.dfa"))?;
                let lexer = format!("dfagen::dfa! {{\n{spec}}}\nuse {language} as lexer;");
                (r#"dfagen.path = "../../../../automata-macros""#, lexer)
            }
            Tool::Logos => (
                r#"logos = "0.16""#,
                read(format!("benches/rivals/logos/{language}.rs"))?,
            ),
            Tool::Swapped => (
                r#"logos = { package = "dfagen-logos", path = "../../../../logos-compat" }"#,
                read(format!("benches/rivals/logos/{language}.rs"))?,
            ),
        };
        let folder = scratch(&format!("builds/{tool:?}"))?;
        // Cargo builds a dependency incrementally only if it has a path, which a user's does not.
        let profile = "[profile.dev.package.'*']\nincremental = false";
        let package = "[workspace]\n[package]\nname = 'program'\nedition = '2024'";
        fs::write(
            folder.join("Cargo.toml"),
            format!("{package}\n[dependencies]\n{dependency}\n{profile}"),
        )?;
        // The repository's versions, which Cargo prunes to those that the project needs.
        fs::copy(root().join("Cargo.lock"), folder.join("Cargo.lock"))?;
        fs::create_dir_all(folder.join("src"))?;
        let mut project = Self {
            folder,
            tool,
            lexer,
            edits: 0,
        };
        project.edit(Usage::Lex)?;
        output(project.cargo().arg("fetch"))?;
        Ok(project)
    }

    fn cargo(&self) -> Command {
        let mut command = cargo();
        command
            .current_dir(&self.folder)
            .env("CARGO_TARGET_DIR", self.folder.join("target"))
            .env("RUSTC_WRAPPER", "");
        command
    }

    /// Writes `main` anew. The lexer, in the same file, stays as it is.
    pub fn edit(&mut self, usage: Usage) -> Result<()> {
        let body = match (usage, self.tool) {
            (Usage::Nothing, _) => "add(text.len(), 0, 0);",
            (_, Tool::Logos | Tool::Swapped) => {
                "for (kind, span) in logos::Lexer::<Kind>::new(&text).spanned() {
                    add(span.start, span.end, kind.unwrap_or(Kind::Error) as usize);
                }"
            }
            (Usage::Lex, _) => {
                "for token in lexer::lex(&text) {
                    add(token.start, token.end, token.kind as usize);
                }"
            }
            (Usage::LexInto, _) => {
                "let mut tokens = Vec::new();
                lexer::lex_into(&text, &mut tokens);
                for token in tokens { add(token.start, token.end, token.kind as usize); }"
            }
        };
        self.edits += 1;
        let Self { lexer, edits, .. } = self;
        let program = format!(
            r#"{lexer}
            fn main() {{
                std::hint::black_box({edits});
                let text = std::io::read_to_string(std::io::stdin()).unwrap();
                let mut digest = 0usize;
                let mut add = |start: usize, end: usize, kind: usize| {{
                    digest = digest.rotate_left(1) ^ (start + 2 * end + kind);
                }};
                {body}
                println!("{{digest}}");
            }}"#
        );
        Ok(fs::write(self.folder.join("src/main.rs"), program)?)
    }

    /// Removes all that debug builds have made.
    pub fn clean(&self) -> Result<()> {
        match fs::remove_dir_all(self.folder.join("target/debug")) {
            Err(error) if error.kind() != ErrorKind::NotFound => Err(error.into()),
            _ => Ok(()),
        }
    }

    /// Times a debug build.
    pub fn build(&self) -> Result<Duration> {
        let start = Instant::now();
        output(self.cargo().args(["build", "--offline"]))?;
        Ok(start.elapsed())
    }

    /// What the last debug build prints for this input.
    pub fn digest(&self, input: &Path) -> Result<String> {
        output(Command::new(self.folder.join("target/debug/program")).stdin(File::open(input)?))
    }

    /// The bytes of code and data in a release build, by binutils' `size`.
    pub fn size(&mut self, usage: Usage) -> Result<f64> {
        self.edit(usage)?;
        output(self.cargo().args(["build", "--offline", "--release"]))?;
        let table = output(Command::new("size").arg(self.folder.join("target/release/program")))?;
        let row = table.lines().nth(1).context("`size` printed no figures")?;
        row.split_whitespace()
            .take(2)
            .map(|bytes| Ok(bytes.parse::<f64>()?))
            .sum()
    }
}
