//! `dfagen match`: a verdict on each word.

use super::failure::Failure;
use super::input::InputOperand;
use super::source::{SourceArgs, StepArgs};
use super::{Answer, output, progress};
use crate::model::load;
use crate::query::{NotText, Runner, Verdict};
use std::ffi::OsString;
use std::io::{self, BufRead, BufWriter, Seek, Write};
use tempfile::SpooledTempFile;

/// The verdict comes before the word, so a line has to be kept: past this size, in a temporary
/// file.
const MAX_IN_MEMORY: usize = 4 << 20;

/// Say of each word whether it is accepted
#[derive(clap::Args)]
#[command(
    override_usage = "dfagen match [OPTIONS] <SOURCE | -e REGEX | -p PATTERN> [WORD]...",
    after_help = "\
Prints a line a word: `accept` or `reject`, a tab, the word. Exits with 1 if any is rejected.
A tab and more follow for a machine (its output or its final tape) and for a `match` (the value
of the arm). A Turing machine that runs out of steps gives `undecided`, and the exit status 2.

Examples:
  dfagen match -e '[01]*01' 1101 110
  dfagen match -e '[+-]?[0-9]+' -- -5
  dfagen match -p '\"[a-z]+\" - lit(\"if\")' iffy"
)]
pub struct MatchArgs {
    /// A file, unless -e or -p is given; then the words, or else the lines of standard input
    #[arg(value_name = "WORD", allow_negative_numbers = true)]
    operands: Vec<OsString>,
    #[command(flatten)]
    source: SourceArgs,
    #[command(flatten)]
    limit: StepArgs,
}

pub fn run(args: &MatchArgs) -> Result<Answer, Failure> {
    let (source, words) = args.source.split(&args.operands)?;
    let spec = args.source.load(&source)?;
    let options = args.source.options();
    let arms = progress::during("building the automata", || load::arms(&spec, &options))?;
    if let Some(arms) = arms {
        return match_all(args, Runner::of_arms(&arms), words);
    }
    let subject = args.source.subject(&spec)?.with_steps(args.limit.max_steps);
    match_all(args, Runner::new(&subject)?, words)
}

/// Prints a line for each of the `words`, or without any for each line of standard input.
fn match_all(args: &MatchArgs, runner: Runner, words: &[OsString]) -> Result<Answer, Failure> {
    let mut printer = VerdictPrinter {
        runner,
        word: Spool::new(),
        written: Spool::new(),
        output: BufWriter::new(io::stdout().lock()),
        has_rejected: false,
        has_undecided: false,
    };
    for (index, word) in words.iter().enumerate() {
        let origin = WordOrigin::Argument(index + 1);
        printer.runner.start();
        printer.feed(word.as_encoded_bytes(), origin)?;
        printer.finish(origin)?;
    }
    if words.is_empty() {
        printer.lines(InputOperand::STANDARD)?;
    }
    output::last(printer.output.flush())?;
    if printer.has_undecided {
        Err(args.limit.exhausted())
    } else if printer.has_rejected {
        Ok(Answer::No)
    } else {
        Ok(Answer::Yes)
    }
}

/// Bytes that wait for the verdict.
struct Spool(SpooledTempFile);

impl Spool {
    fn new() -> Self {
        Self(SpooledTempFile::new(MAX_IN_MEMORY))
    }

    fn add(&mut self, bytes: &[u8]) -> Result<(), Failure> {
        self.0.write_all(bytes).map_err(|error| {
            Failure::Message(format!(
                "cannot keep a long line in a temporary file: {error}"
            ))
        })
    }

    fn move_to(&mut self, output: &mut impl Write) -> io::Result<()> {
        match std::mem::replace(self, Self::new()).0.into_inner() {
            tempfile::SpooledData::InMemory(bytes) => output.write_all(bytes.get_ref()),
            tempfile::SpooledData::OnDisk(mut file) => file
                .rewind()
                .and_then(|()| io::copy(&mut file, output))
                .map(drop),
        }
    }
}

/// Where a word came from, counted from 1.
#[derive(Clone, Copy)]
enum WordOrigin {
    Argument(usize),
    Line(usize),
}

fn not_text(origin: WordOrigin) -> Failure {
    let word = match origin {
        WordOrigin::Argument(number) => format!("word {number}"),
        WordOrigin::Line(number) => format!("line {number}"),
    };
    Failure::Message(format!(
        "{word} is not UTF-8; convert it, or match it with a function on `&[u8]`"
    ))
}

struct VerdictPrinter<'a, W> {
    runner: Runner<'a>,
    /// The current word so far, and what the runner has written on it.
    word: Spool,
    written: Spool,
    output: W,
    has_rejected: bool,
    has_undecided: bool,
}

impl<W: Write> VerdictPrinter<'_, W> {
    fn feed(&mut self, part: &[u8], origin: WordOrigin) -> Result<(), Failure> {
        self.runner.feed(part).map_err(|NotText| not_text(origin))?;
        self.written.add(self.runner.take_output().as_bytes())?;
        self.word.add(part)
    }

    fn finish(&mut self, origin: WordOrigin) -> Result<(), Failure> {
        let verdict = self.runner.finish().map_err(|NotText| not_text(origin))?;
        self.has_rejected |= verdict == Verdict::Reject;
        self.has_undecided |= verdict == Verdict::Undecided;
        self.output.write_all(match verdict {
            Verdict::Accept => b"accept\t",
            Verdict::Reject => b"reject\t",
            Verdict::Undecided => b"undecided\t",
        })?;
        self.word.move_to(&mut self.output)?;
        if self.runner.has_output() {
            self.output.write_all(b"\t")?;
            self.written.move_to(&mut self.output)?;
            self.output
                .write_all(self.runner.take_output().as_bytes())?;
        }
        Ok(self.output.write_all(b"\n")?)
    }

    /// Takes each line as a word. A long line is read in parts, so that it need not fit in memory.
    fn lines(&mut self, input: InputOperand) -> Result<(), Failure> {
        const LONGEST_PART: u64 = 64 << 10;
        const BYTE_ORDER_MARK: &[u8] = "\u{FEFF}".as_bytes();
        let mut reader = input.open()?;
        let mut part = Vec::new();
        let mut number = 0;
        let mut is_in_line = false;
        loop {
            // Whoever types the words wants each answer before the next.
            if reader.buffer().is_empty() {
                self.output.flush()?;
            }
            let read = io::Read::take(&mut reader, LONGEST_PART)
                .read_until(b'\n', &mut part)
                .map_err(|error| input.failure(&error))?;
            if read == 0 && !is_in_line {
                return Ok(());
            }
            let mut text = part.as_slice();
            if !is_in_line {
                number += 1;
                if number == 1 {
                    text = text.strip_prefix(BYTE_ORDER_MARK).unwrap_or(text);
                }
                self.runner.start();
            }
            is_in_line = read > 0 && !text.ends_with(b"\n");
            let (text, held_back) = match text {
                [line @ .., b'\r', b'\n'] | [line @ .., b'\n'] => (line, 0),
                // The next part may show this `\r` to be half of a line end.
                [before @ .., b'\r'] if is_in_line => (before, 1),
                _ => (text, 0),
            };
            self.feed(text, WordOrigin::Line(number))?;
            part.drain(..part.len() - held_back);
            if !is_in_line {
                self.finish(WordOrigin::Line(number))?;
            }
        }
    }
}
