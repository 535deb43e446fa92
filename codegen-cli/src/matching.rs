//! `dfagen match`

use crate::Answer;
use crate::failure::Failure;
use crate::source::SourceArgs;
use dfagen_core::automata::{Dfa, Domain};
use std::ffi::OsString;
use std::io::{self, BufRead, BufReader, BufWriter, Write};

/// Say of each word whether it is accepted
#[derive(clap::Args)]
#[command(
    override_usage = "dfagen match [OPTIONS] <SOURCE | -e REGEX | -p PATTERN> [WORD]...",
    after_help = "\
Prints a line a word: `accept` or `reject`, a tab, the word. Exits with 1 if any is rejected.

Examples:
  dfagen match -e '[01]*01' 1101 110
  dfagen match -e '[+-]?[0-9]+' -- -5
  dfagen match -p '\"[a-z]+\" - lit(\"if\")' iffy"
)]
pub struct Args {
    /// A .dfa spec, unless -e or -p is given; then the words, or else the lines of standard input
    #[arg(value_name = "WORD", allow_negative_numbers = true)]
    operands: Vec<OsString>,
    #[command(flatten)]
    source: SourceArgs,
}

pub fn run(args: &Args) -> Result<Answer, Failure> {
    let (source, words) = args.source.split(&args.operands)?;
    let language = args.source.language(&source.load()?)?;
    let mut judge = Judge { dfa: language.minimal(), output: BufWriter::new(io::stdout().lock()), answer: Answer::Yes };
    for (index, word) in words.iter().enumerate() {
        judge.word(word.as_encoded_bytes(), ("word", index + 1))?;
    }
    if words.is_empty() {
        judge.lines()?;
    }
    judge.output.flush()?;
    Ok(judge.answer)
}

struct Judge<'a, W> {
    dfa: &'a Dfa,
    output: W,
    answer: Answer,
}

impl<W: Write> Judge<'_, W> {
    fn word(&mut self, word: &[u8], (unit, number): (&str, usize)) -> Result<(), Failure> {
        let accepted = if self.dfa.domain() == Domain::Bytes {
            self.dfa.accepts(word.iter().copied())
        } else {
            let not_text = |_| {
                Failure::Message(format!(
                    "{unit} {number} is not UTF-8; convert it, or match it with a function on `&[u8]`"
                ))
            };
            self.dfa.accepts(std::str::from_utf8(word).map_err(not_text)?.chars())
        };
        if !accepted {
            self.answer = Answer::No;
        }
        let verdict: &[u8] = if accepted { b"accept\t" } else { b"reject\t" };
        Ok([verdict, word, b"\n"].iter().try_for_each(|part| self.output.write_all(part))?)
    }

    fn lines(&mut self) -> Result<(), Failure> {
        let mut input = BufReader::with_capacity(64 << 10, io::stdin().lock());
        let mut line = Vec::new();
        for number in 1.. {
            // Whoever types the words wants each answer before the next.
            if input.buffer().is_empty() {
                self.output.flush()?;
            }
            line.clear();
            if input.read_until(b'\n', &mut line).map_err(|error| Failure::input(&error))? == 0 {
                break;
            }
            let word = line.strip_suffix(b"\r\n").or(line.strip_suffix(b"\n")).unwrap_or(&line);
            let word = word.strip_prefix("\u{FEFF}".as_bytes()).filter(|_| number == 1).unwrap_or(word);
            self.word(word, ("line", number))?;
        }
        Ok(())
    }
}
