//! `dfagen match`

use crate::failure::Failure;
use crate::input::Input;
use crate::source::{SourceArgs, StepArgs};
use crate::{Answer, output, progress};
use dfagen_cli::inspect::{Arms, NotText, Runner, Verdict};
use std::ffi::OsString;
use std::io::{self, BufRead, BufWriter, Seek, Write};
use tempfile::SpooledTempFile;

/// The verdict comes before the word, so a line has to be kept: past this size, in a temporary
/// file.
const MOST_IN_MEMORY: usize = 4 << 20;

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
pub struct Args {
    /// A file, unless -e or -p is given; then the words, or else the lines of standard input
    #[arg(value_name = "WORD", allow_negative_numbers = true)]
    operands: Vec<OsString>,
    #[command(flatten)]
    source: SourceArgs,
    #[command(flatten)]
    limit: StepArgs,
}

pub fn run(args: &Args) -> Result<Answer, Failure> {
    let (source, words) = args.source.split(&args.operands)?;
    let spec = args.source.load(&source)?;
    if let Some(arms) = progress::during("building the automata", || {
        Arms::new(&spec, &args.source.options())
    })? {
        return judge(args, Runner::of_arms(&arms), true, words);
    }
    let subject = args.source.subject(&spec)?.with_steps(args.limit.max_steps);
    judge(args, Runner::new(&subject)?, subject.has_output(), words)
}

fn judge(
    args: &Args,
    runner: Runner,
    has_output: bool,
    words: &[OsString],
) -> Result<Answer, Failure> {
    let mut judge = Judge {
        runner,
        has_output,
        word: Kept::new(),
        written: Kept::new(),
        output: BufWriter::new(io::stdout().lock()),
        answer: Some(Answer::Yes),
    };
    for (index, word) in words.iter().enumerate() {
        judge.runner.start();
        judge.feed(word.as_encoded_bytes(), ("word", index + 1))?;
        judge.finish(("word", index + 1))?;
    }
    if words.is_empty() {
        judge.lines(Input::STANDARD)?;
    }
    output::last(judge.output.flush())?;
    judge.answer.ok_or_else(|| args.limit.exhausted())
}

/// Bytes that wait for the verdict.
struct Kept(SpooledTempFile);

impl Kept {
    fn new() -> Self {
        Self(SpooledTempFile::new(MOST_IN_MEMORY))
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

/// What a word is called in an error, and its number.
type Position = (&'static str, usize);

fn not_text((unit, number): Position) -> impl Fn(NotText) -> Failure {
    move |_| {
        Failure::Message(format!(
            "{unit} {number} is not UTF-8; convert it, or match it with a function on `&[u8]`"
        ))
    }
}

struct Judge<'a, W> {
    runner: Runner<'a>,
    has_output: bool,
    word: Kept,
    written: Kept,
    output: W,
    /// None once a word is undecided.
    answer: Option<Answer>,
}

impl<W: Write> Judge<'_, W> {
    fn feed(&mut self, part: &[u8], position: Position) -> Result<(), Failure> {
        self.runner.feed(part).map_err(not_text(position))?;
        self.written.add(self.runner.take_output().as_bytes())?;
        self.word.add(part)
    }

    fn finish(&mut self, position: Position) -> Result<(), Failure> {
        let verdict;
        (verdict, self.answer) = match self.runner.finish().map_err(not_text(position))? {
            Verdict::Accept => ("accept\t", self.answer),
            Verdict::Reject => ("reject\t", self.answer.and(Some(Answer::No))),
            Verdict::Undecided => ("undecided\t", None),
        };
        self.output.write_all(verdict.as_bytes())?;
        self.word.move_to(&mut self.output)?;
        if self.has_output {
            self.output.write_all(b"\t")?;
            self.written.move_to(&mut self.output)?;
            self.output
                .write_all(self.runner.take_output().as_bytes())?;
        }
        Ok(self.output.write_all(b"\n")?)
    }

    fn lines(&mut self, input: Input) -> Result<(), Failure> {
        const PART: u64 = 64 << 10;
        let mut reader = input.open()?;
        let (mut part, mut number, mut is_in_line) = (Vec::new(), 0, false);
        loop {
            // Whoever types the words wants each answer before the next.
            if reader.buffer().is_empty() {
                self.output.flush()?;
            }
            let read = io::Read::take(&mut reader, PART)
                .read_until(b'\n', &mut part)
                .map_err(|error| input.failure(&error))?;
            if read == 0 && !is_in_line {
                return Ok(());
            }
            let mut text = part.as_slice();
            if !is_in_line {
                number += 1;
                text = text
                    .strip_prefix("\u{FEFF}".as_bytes())
                    .filter(|_| number == 1)
                    .unwrap_or(text);
                self.runner.start();
            }
            is_in_line = read > 0 && !text.ends_with(b"\n");
            // A `\r` at the end of a part waits for the next, which may show it to be half of a
            // line end.
            let waiting = usize::from(is_in_line && text.ends_with(b"\r"));
            let text = text
                .strip_suffix(b"\r\n")
                .or(text.strip_suffix(b"\n"))
                .unwrap_or(&text[..text.len() - waiting]);
            self.feed(text, ("line", number))?;
            part.drain(..part.len() - waiting);
            if !is_in_line {
                self.finish(("line", number))?;
            }
        }
    }
}
