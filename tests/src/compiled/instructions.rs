//! Counting the instructions that an optimised lexer runs, with valgrind's callgrind.
//!
//! One process serves all the runs of a lexer, since it takes far longer to start than to run.

use super::Case;
use super::batch::DRIVER_MODULES;
use super::rustc::Program;
use dfagen_core::automata::Domain;
use dfagen_core::{Backend, Options, Spec};
use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::process::{Child, ChildStdout, Command, Stdio};

const MAIN: &str = include_str!("../../driver/counted/main.rs");
const ROUTES: &str = include_str!("../../driver/counted/routes.rs");

/// Callgrind takes a `rep movsb` for one instruction a byte, which is far from its cost. This has
/// glibc copy and fill by vectors instead.
const COPY_BY_VECTORS: &str = "glibc.cpu.x86_rep_movsb_threshold=1000000000:\
                               glibc.cpu.x86_rep_stosb_threshold=1000000000";

/// A way to use a lexer. `driver/counted/routes.rs` has the code for each.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Route {
    /// `next` until the end.
    Lex,
    /// `lex_into` a `Vec`.
    LexInto,
    /// `Chunked`, with as many bytes in a chunk as the stride says.
    Chunks,
    /// `peek` before each `next`.
    Peek,
    /// `clone().next()` before each `next`.
    Clone,
    /// `lex` on the rest of the source, after as many tokens as the stride says.
    Fresh,
    /// The same with `Lexer::resume`.
    Resume,
    /// The same with `restore`, which goes back over those tokens once.
    Restore,
}

impl Route {
    /// Every route.
    pub const ALL: [Self; 8] = [
        Self::Lex,
        Self::LexInto,
        Self::Chunks,
        Self::Peek,
        Self::Clone,
        Self::Fresh,
        Self::Resume,
        Self::Restore,
    ];
}

/// The instructions of one run, with each back end.
#[derive(Clone, Copy)]
pub struct Counts {
    /// With `backend = "auto"`.
    pub auto: u64,
    /// With `backend = "match"`.
    pub jumps: u64,
}

/// Whether `auto` gives other code for `spec` than `match` does.
pub fn backends_differ(spec: &str) -> bool {
    let is_code = |line: &&str| !line.trim_start().starts_with("//");
    let auto = generate(spec, Backend::Auto);
    let jumps = generate(spec, Backend::Match);
    auto.lines()
        .filter(is_code)
        .ne(jumps.lines().filter(is_code))
}

fn generate(spec: &str, backend: Backend) -> String {
    Spec::parse(spec)
        .and_then(|spec| spec.generate(&Options::new().backend(backend)))
        .unwrap_or_else(|error| panic!("{spec}\n{error}"))
}

/// A lexer in both back ends, running under callgrind.
pub struct InstructionCounter {
    process: Child,
    answers: BufReader<ChildStdout>,
    /// Callgrind writes a file for each run, and numbers them.
    runs: usize,
    program: Program,
}

impl InstructionCounter {
    /// Compiles the lexer of `case`, and starts it.
    pub fn new(case: &Case) -> Self {
        let program = compile(case);
        let mut process = Command::new("valgrind")
            .args(["--quiet", "--tool=callgrind", "--callgrind-out-file=counts"])
            .args(["--toggle-collect=counted_run", "--dump-after=counted_run"])
            .arg("./main")
            .env("GLIBC_TUNABLES", COPY_BY_VECTORS)
            .current_dir(program.folder())
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .expect("valgrind is installed");
        Self {
            answers: BufReader::new(process.stdout.take().unwrap()),
            process,
            runs: 0,
            program,
        }
    }

    /// Runs both back ends on `input`. Not every route has a use for the `stride`.
    pub fn count(&mut self, route: Route, stride: usize, input: &[u8]) -> Counts {
        let (auto, auto_sum) = self.run("auto", route, stride, input);
        let (jumps, jumps_sum) = self.run("jumps", route, stride, input);
        assert_eq!(
            auto_sum, jumps_sum,
            "the tokens differ by {route:?} in {}",
            self.program
        );
        Counts { auto, jumps }
    }

    /// Gives the number of instructions, and the sum of the tokens.
    fn run(&mut self, module: &str, route: Route, stride: usize, input: &[u8]) -> (u64, String) {
        // This is kept if the run fails.
        self.program.write("last-input", input);
        let requests = self.process.stdin.as_mut().unwrap();
        writeln!(requests, "{module} {route:?} {stride} {}", input.len()).unwrap();
        requests.write_all(input).unwrap();
        let mut sum = String::new();
        self.answers.read_line(&mut sum).unwrap();
        assert!(
            !sum.is_empty(),
            "`{module}` crashed by {route:?} in {}",
            self.program
        );

        self.runs += 1;
        let path = self.program.folder().join(format!("counts.{}", self.runs));
        let profile = fs::read_to_string(&path).unwrap();
        fs::remove_file(path).unwrap();
        let total = profile
            .lines()
            .find_map(|line| line.strip_prefix("totals: "));
        let instructions = total.expect("a profile has a total").parse().unwrap();
        assert!(instructions > 0, "nothing was counted in {}", self.program);
        (instructions, sum)
    }
}

impl Drop for InstructionCounter {
    fn drop(&mut self) {
        // This closes its input, which ends it.
        let _ = self.process.wait();
    }
}

fn compile(case: &Case) -> Program {
    let program = Program::new();
    let name = &case.model.name;
    for (module, backend) in [("auto", Backend::Auto), ("jumps", Backend::Match)] {
        let mut code = generate(&case.spec, backend);
        code += &case.companion_code();
        let routes = "#[path = \"routes.rs\"] pub mod routes;";
        program.write(
            &format!("{module}.rs"),
            format!("{code}use {name} as lexer;\n{routes}\n"),
        );
    }
    let source = if case.model.domain == Domain::Text {
        "str"
    } else {
        "[u8]"
    };
    let view = case.conversion();
    let appendix = format!(
        "type Source = {source};
        use probes::{view} as view;
        mod probes;
        #[macro_use] mod hooks;
        mod auto;
        mod jumps;"
    );
    program.write("main.rs", format!("{MAIN}{appendix}\n"));
    program.write("routes.rs", ROUTES);
    for (name, code) in DRIVER_MODULES {
        program.write(name, code);
    }
    // With one unit, what is inlined does not depend on how the code happens to be split.
    program.compile(&["-Copt-level=3", "-Ccodegen-units=1"]);
    program
}
