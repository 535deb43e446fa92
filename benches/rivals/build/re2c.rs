//! Turns a file of re2c rules into a C lexer and a Rust one.
//!
//! The rules' actions are `SKIP` and `EMIT(Kind)`, which each frame spells in its own language.

use anyhow::{Result, ensure};
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

struct Target {
    language: &'static str,
    extension: &'static str,
    skip: &'static str,
    emit: fn(usize) -> String,
}

const C: Target = Target {
    language: "c",
    extension: "c",
    skip: "continue;",
    emit: |kind| format!("kind = {kind}; goto emit;"),
};
const RUST: Target = Target {
    language: "rust",
    extension: "rs",
    skip: "continue 'lex;",
    emit: |kind| format!("break 'token {kind};"),
};

pub struct Re2c(OsString);

impl Re2c {
    /// The program that `RE2C` names or else the one on the path, if it is version 4.
    pub fn find() -> Option<Self> {
        let program = env::var_os("RE2C").unwrap_or_else(|| "re2c".into());
        let version = Command::new(&program).arg("--version").output().ok()?;
        version
            .stdout
            .starts_with(b"re2c 4")
            .then_some(Self(program))
    }

    pub fn build(&self, name: &str, rules: &str, kinds: &[&str], out: &Path) -> Result<()> {
        let function = format!("re2c_{name}");
        self.generate(&RUST, &function, rules, kinds, out)?;
        let source = self.generate(&C, &function, rules, kinds, out)?;
        Ok(cc::Build::new()
            .file(source)
            .opt_level(3)
            .try_compile(&function)?)
    }

    fn generate(
        &self,
        target: &Target,
        function: &str,
        rules: &str,
        kinds: &[&str],
        out: &Path,
    ) -> Result<PathBuf> {
        let frame = fs::read_to_string(format!("re2c/frame.{}", target.extension))?;
        let mut text = frame
            .replace("FUNCTION", function)
            .replace("RULES", rules)
            .replace("SKIP", target.skip);
        for (number, kind) in kinds.iter().enumerate() {
            text = text.replace(&format!("EMIT({kind})"), &(target.emit)(number));
        }
        let output = out.join(function).with_extension(target.extension);
        let input = output.with_extension(format!("{}.re", target.extension));
        fs::write(&input, text)?;
        let mut re2c = Command::new(&self.0);
        re2c.args(["-b", "--no-debug-info", "--lang", target.language, "-o"])
            .args([&output, &input]);
        ensure!(re2c.status()?.success(), "{re2c:?} failed");
        Ok(output)
    }
}
