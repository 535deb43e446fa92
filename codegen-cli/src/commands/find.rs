//! `dfagen find`: the lines that hold a match.

use super::failure::Failure;
use super::input::InputOperand;
use super::source::SourceArgs;
use super::{Answer, progress};
use crate::model::load;
use clap::ArgAction;
use dfagen_core::Searcher;
use std::ffi::OsString;
use std::io::{self, BufRead, BufWriter, Write};

/// Print the lines that hold a match, as grep does
#[derive(clap::Args)]
#[command(
    override_usage = "dfagen find [OPTIONS] <SOURCE | -e REGEX | -p PATTERN> [FILE]...",
    disable_help_flag = true,
    after_help = "\
Each line is searched on its own, for leftmost-longest matches. Exits with 1 if no line is selected.

Examples:
  dfagen find -n -e 'TODO|FIXME' src/*.rs
  dfagen find -o -p '\"[a-z]+\" - lit(\"the\")' notes.txt"
)]
#[expect(clippy::struct_excessive_bools, reason = "they are grep's flags")]
pub struct FindArgs {
    /// The source, unless -e or -p is given; then the files to search, or else standard input
    #[arg(value_name = "FILE")]
    operands: Vec<OsString>,
    /// Match in any case, as the flag (?i) does
    #[arg(short, long)]
    ignore_case: bool,
    /// Print each match on a line of its own, instead of the whole line
    #[arg(short, long)]
    only_matching: bool,
    /// Start each line with its number
    #[arg(short = 'n', long)]
    line_number: bool,
    /// Start each line with its offset in bytes
    #[arg(short, long)]
    byte_offset: bool,
    /// Select the lines without a match
    #[arg(short = 'v', long)]
    invert_match: bool,
    /// Print only the number of selected lines
    #[arg(short, long)]
    count: bool,
    /// Print only the names of the files with a selected line
    #[arg(short = 'l', long)]
    files_with_matches: bool,
    /// Print the file's name, even if there is only one
    #[arg(short = 'H', long, overrides_with = "no_filename")]
    with_filename: bool,
    /// Never print the file's name
    #[arg(short = 'h', long, overrides_with = "with_filename")]
    no_filename: bool,
    /// Print nothing, and stop at the first selected line
    #[arg(short, long)]
    quiet: bool,
    #[command(flatten)]
    source: SourceArgs,
    /// Print help
    #[arg(long, action = ArgAction::Help)]
    help: Option<bool>,
}

pub fn run(args: &FindArgs) -> Result<Answer, Failure> {
    let (source, files) = args.source.split(&args.operands)?;
    let spec = args.source.load(&source)?;
    let options = args.source.options();
    let searcher = progress::during("building the automata", || {
        if args.ignore_case {
            load::searcher_ignoring_case(&spec, &options)
        } else {
            spec.searcher(&options)
        }
    })?;
    let shows_names = args.with_filename || (files.len() > 1 && !args.no_filename);
    let mut search = LineSearch {
        args,
        searcher,
        shows_names,
        output: BufWriter::new(io::stdout().lock()),
    };
    let inputs = match files {
        [] => vec![InputOperand::STANDARD],
        _ => files.iter().map(|file| InputOperand::new(file)).collect(),
    };
    let mut answer = Answer::No;
    let mut last_failure = None;
    for input in inputs {
        match search.file(input) {
            Ok(0) => {}
            Ok(_) if args.quiet => return Ok(Answer::Yes),
            Ok(_) => answer = Answer::Yes,
            Err(Failure::ClosedPipe) => return Err(Failure::ClosedPipe),
            // One unreadable file does not stop the others.
            Err(failure) => {
                if let Some(earlier) = last_failure.replace(failure) {
                    earlier.report();
                }
            }
        }
    }
    search.output.flush()?;
    last_failure.map_or(Ok(answer), Err)
}

struct LineSearch<'a, W> {
    args: &'a FindArgs,
    searcher: Searcher,
    shows_names: bool,
    output: W,
}

impl<W: Write> LineSearch<'_, W> {
    /// Gives the number of selected lines, as far as it had to look.
    fn file(&mut self, input: InputOperand) -> Result<usize, Failure> {
        let args = self.args;
        let mut reader = input.open()?;
        let mut line = Vec::new();
        let mut offset = 0;
        let mut selected = 0;
        for number in 1.. {
            // Whoever follows a log wants each line as it comes.
            if !reader.buffer().contains(&b'\n') {
                self.output.flush()?;
            }
            line.clear();
            let length = reader.read_until(b'\n', &mut line);
            if length.map_err(|error| input.failure(&error))? == 0 {
                break;
            }
            let text = line.strip_suffix(b"\n").unwrap_or(&line);
            if self.searcher.find_iter(text).next().is_some() != args.invert_match {
                selected += 1;
                if args.quiet || args.files_with_matches {
                    break;
                } else if !args.count {
                    self.print_line(input, number, offset, text)?;
                }
            }
            offset += line.len();
        }
        if !args.quiet {
            self.print_summary(input, selected)?;
        }
        Ok(selected)
    }

    /// Prints what `-l` or `-c` asks for.
    fn print_summary(&mut self, input: InputOperand, selected: usize) -> io::Result<()> {
        if self.args.files_with_matches {
            if selected > 0 {
                self.output.write_all(&[input.name(), b"\n"].concat())?;
            }
        } else if self.args.count {
            if self.shows_names {
                self.output.write_all(&[input.name(), b":"].concat())?;
            }
            writeln!(self.output, "{selected}")?;
        }
        Ok(())
    }

    /// Prints a selected line, or with `-o` its matches. It starts at `offset` in its file.
    fn print_line(
        &mut self,
        input: InputOperand,
        number: usize,
        offset: usize,
        text: &[u8],
    ) -> io::Result<()> {
        let Self {
            args,
            searcher,
            shows_names,
            output,
        } = self;
        let mut print = |part: std::ops::Range<usize>| {
            if *shows_names {
                output.write_all(input.name())?;
                output.write_all(b":")?;
            }
            if args.line_number {
                write!(output, "{number}:")?;
            }
            if args.byte_offset {
                write!(output, "{}:", offset + part.start)?;
            }
            output.write_all(&text[part])?;
            output.write_all(b"\n")
        };
        if args.only_matching {
            searcher
                .find_iter(text)
                .filter(|found| !found.is_empty())
                .try_for_each(print)
        } else {
            print(0..text.len())
        }
    }
}
