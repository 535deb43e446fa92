//! `dfagen find`

use crate::failure::Failure;
use crate::input::Input;
use crate::source::SourceArgs;
use crate::{Answer, progress};
use clap::ArgAction;
use dfagen_cli::inspect;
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
pub struct Args {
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

pub fn run(args: &Args) -> Result<Answer, Failure> {
    let (source, files) = args.source.split(&args.operands)?;
    let (spec, options) = (args.source.load(&source)?, args.source.options());
    let searcher = progress::during("building the automata", || {
        if args.ignore_case {
            inspect::searcher_ignoring_case(&spec, &options)
        } else {
            spec.searcher(&options)
        }
    })?;
    let shows_names = args.with_filename || (files.len() > 1 && !args.no_filename);
    let mut search = Search {
        args,
        searcher,
        shows_names,
        output: BufWriter::new(io::stdout().lock()),
    };
    let (mut answer, mut last_failure) = (Answer::No, None);
    for input in files
        .iter()
        .map(|file| Input::new(file))
        .chain(files.is_empty().then_some(Input::STANDARD))
    {
        match search.file(input) {
            Ok(0) => {}
            Ok(_) if args.quiet => return Ok(Answer::Yes),
            Ok(_) => answer = Answer::Yes,
            Err(Failure::ClosedPipe) => return Err(Failure::ClosedPipe),
            // One unreadable file does not stop the others.
            Err(failure) => last_failure
                .replace(failure)
                .iter()
                .for_each(Failure::report),
        }
    }
    search.output.flush()?;
    last_failure.map_or(Ok(answer), Err)
}

struct Search<'a, W> {
    args: &'a Args,
    searcher: Searcher,
    shows_names: bool,
    output: W,
}

impl<W: Write> Search<'_, W> {
    /// Gives the number of selected lines, as far as it had to look.
    fn file(&mut self, input: Input) -> Result<usize, Failure> {
        let Args {
            quiet,
            files_with_matches,
            count,
            ..
        } = *self.args;
        let mut reader = input.open()?;
        let (mut line, mut offset, mut selected) = (Vec::new(), 0, 0);
        for number in 1.. {
            // Whoever follows a log wants each line as it comes.
            if !reader.buffer().contains(&b'\n') {
                self.output.flush()?;
            }
            line.clear();
            if reader
                .read_until(b'\n', &mut line)
                .map_err(|error| input.failure(&error))?
                == 0
            {
                break;
            }
            let text = line.strip_suffix(b"\n").unwrap_or(&line);
            if self.searcher.find_iter(text).next().is_some() != self.args.invert_match {
                selected += 1;
                if quiet || files_with_matches {
                    break;
                } else if !count {
                    self.line(input, (number, offset), text)?;
                }
            }
            offset += line.len();
        }
        if files_with_matches && !quiet && selected > 0 {
            self.output.write_all(&[input.name(), b"\n"].concat())?;
        } else if count && !quiet && !files_with_matches {
            let name = if self.shows_names {
                [input.name(), b":"].concat()
            } else {
                Vec::new()
            };
            self.output.write_all(&name)?;
            writeln!(self.output, "{selected}")?;
        }
        Ok(selected)
    }

    fn line(
        &mut self,
        input: Input,
        (number, offset): (usize, usize),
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
            for (_, value) in [
                (args.line_number, number),
                (args.byte_offset, offset + part.start),
            ]
            .iter()
            .filter(|shown| shown.0)
            {
                write!(output, "{value}:")?;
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
