//! `dfagen find`: the lines that hold a match.

use super::failure::Failure;
use super::input::InputOperand;
use super::source::SourceArgs;
use super::template::Template;
use super::{Answer, progress};
use crate::model::load;
use clap::ArgAction;
use dfagen_core::Searcher;
use std::ffi::OsString;
use std::io::{self, BufRead, BufWriter, Write};
use std::ops::Range;

/// Print the lines that hold a match, as grep does
#[derive(clap::Args)]
#[command(
    override_usage = "dfagen find [OPTIONS] <SOURCE | -e REGEX | -p PATTERN> [FILE]...",
    disable_help_flag = true,
    after_help = "\
Each line is searched on its own, for leftmost-longest matches, or with --first for those of the
regex crate. Exits with 1 if no line is selected.

Examples:
  dfagen find -n -e 'TODO|FIXME' src/*.rs
  dfagen find -o -p '\"[a-z]+\" - lit(\"the\")' notes.txt
  dfagen find -e '(?<key>\\w+)=(\\d+)' --replace '$2 $key' settings.txt"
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
    /// Take the first alternative that matches, as the regex crate does, and not the longest
    #[arg(long)]
    first: bool,
    /// Print the groups of each match on a line, with tabs between them; implies --first
    #[arg(long, conflicts_with_all = ["replace", "invert_match"])]
    groups: bool,
    /// Print this in the place of each match, with a group for each `$1`, `$name` or `${name}`;
    /// implies --first
    #[arg(
        long,
        value_name = "TEMPLATE",
        allow_hyphen_values = true,
        conflicts_with = "invert_match"
    )]
    replace: Option<String>,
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
    let is_regex = args.first || args.groups || args.replace.is_some();
    let options = args.source.options().regex_item(is_regex);
    let searcher = progress::during("building the automata", || {
        load::searcher(&spec, &options, args.ignore_case)
    })?;
    let template = match &args.replace {
        Some(text) => Some(Template::parse(text, searcher.group_names())?),
        None => args
            .groups
            .then(|| Template::of_all_groups(searcher.group_names().len())),
    };
    let shows_names = args.with_filename || (files.len() > 1 && !args.no_filename);
    let mut search = LineSearch {
        args,
        searcher,
        template,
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
    /// What to print for a match, unless that is the match itself.
    template: Option<Template>,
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
            template,
            shows_names,
            output,
        } = self;
        let mut print = |start: usize, shown: &[u8]| {
            if *shows_names {
                output.write_all(input.name())?;
                output.write_all(b":")?;
            }
            if args.line_number {
                write!(output, "{number}:")?;
            }
            if args.byte_offset {
                write!(output, "{}:", offset + start)?;
            }
            output.write_all(shown)?;
            output.write_all(b"\n")
        };
        let mut matches = searcher.find_iter(text);
        let Some(template) = template else {
            if !args.only_matching {
                return print(0, text);
            }
            let mut matches = matches.filter(|found| !found.is_empty());
            return matches.try_for_each(|found| print(found.start, &text[found]));
        };
        let replacement =
            |found: &Range<usize>| template.expand(text, &searcher.groups(text, found));
        if args.only_matching || args.groups {
            return matches.try_for_each(|found| print(found.start, &replacement(&found)));
        }
        let (mut line, mut copied) = (Vec::new(), 0);
        for found in matches {
            line.extend_from_slice(&text[copied..found.start]);
            line.append(&mut replacement(&found));
            copied = found.end;
        }
        line.extend_from_slice(&text[copied..]);
        print(0, &line)
    }
}
