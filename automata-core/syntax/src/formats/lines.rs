//! The line format, whose keywords are Portuguese. The first line is the alphabet.
//!
//! ```text
//! a b
//! estado q0 inicial
//! estado q1 final
//! transicao q0 q1 a b
//! ```

use super::text::{self, Excerpt};
use super::{Drawing, DrawnEdge, Fault, Label, LabelId, limits};
use crate::suggest;
use dfagen_theory::StateId;
use dfagen_theory::id::Map;

const LINE_HELP: &str =
    "a line is `estado NAME`, with `inicial` or `final`, or `transicao FROM TO SYMBOL…`";

enum Keyword {
    State,
    Transition,
}

fn keyword(word: &str) -> Option<Keyword> {
    match word.to_lowercase().as_str() {
        "estado" => Some(Keyword::State),
        "transicao" | "transição" | "transiçao" | "transicão" => Some(Keyword::Transition),
        _ => None,
    }
}

/// The first `count` words of `line`.
fn words(line: Excerpt<'_>, count: usize) -> Vec<Excerpt<'_>> {
    let mut words = Vec::new();
    for word in line.text.split(text::is_blank) {
        if words.len() == count {
            break;
        }
        if !word.is_empty() {
            words.push(line.part(word));
        }
    }
    words
}

/// Whether `line` shows a file to be in this format. `estado` alone does not: it heads tables too.
pub(super) fn is_statement(line: &Excerpt) -> bool {
    if !text::starts_in(line.text, "eEtT") {
        return false;
    }
    let words = words(*line, 5);
    let is_flag = |word: &Excerpt| {
        word.text.eq_ignore_ascii_case("inicial") || word.text.eq_ignore_ascii_case("final")
    };
    match keyword(words[0].text) {
        Some(Keyword::State) => words.len() > 2 && words[2..].iter().all(is_flag),
        Some(Keyword::Transition) => words.len() > 3 && line.text.is_ascii() || words.len() == 4,
        None => false,
    }
}

/// A line that is not blank.
struct Line<'a> {
    whole: Excerpt<'a>,
    words: Vec<Excerpt<'a>>,
}

impl Line<'_> {
    fn keyword(&self) -> Option<Keyword> {
        keyword(self.words[0].text)
    }
}

pub(super) fn read(text: &str) -> Result<Drawing, Fault> {
    let mut lines = Vec::new();
    let mut count = 0;
    for &whole in &text::lines(text)? {
        let words = words(whole, limits::WORDS.most() + 1);
        count += words.len();
        limits::WORDS.check(count, whole.start)?;
        lines.push(Line { whole, words });
    }
    let first = lines.iter().position(|line| line.keyword().is_some());
    let (above, statements) = lines.split_at(first.unwrap_or(0));
    // Whatever stands above the alphabet is a title. `#` may be a symbol, so what looks like a
    // comment is the alphabet if there is nothing else.
    let alphabet = above.iter().rfind(|line| !line.whole.is_comment());
    let Some(alphabet) = alphabet.or(above.last()) else {
        let help = "the first line lists the symbols, as in `a b c`";
        return Err(lines[0].whole.fault("the alphabet is missing", help));
    };

    // A transition may name a state that comes later, so the states are read first.
    let mut reader = LineReader {
        drawing: Drawing::default(),
        alphabet: &alphabet.words,
        states: Map::new(),
        labels: Map::new(),
    };
    let mut transitions = Vec::new();
    for line in statements {
        match (line.keyword(), line.words.len()) {
            _ if line.whole.is_comment() => {}
            (Some(Keyword::State), 2..) => reader.add_state(line.words[1], &line.words[2..])?,
            (Some(Keyword::Transition), 4..) => transitions.push(line),
            (Some(_), _) => {
                return Err(line.whole.trim().fault("this line is too short", LINE_HELP));
            }
            (None, _) => {
                return Err(line
                    .whole
                    .trim()
                    .fault("this line has no keyword", LINE_HELP));
            }
        }
    }
    reader.add_labels()?;
    for line in &transitions {
        reader.add_edges(line.words[1], line.words[2], &line.words[3..])?;
    }
    if reader.drawing.starts.is_empty() {
        let help = "add `inicial` to the line of one state";
        let message = "the automaton has no start state";
        return Err(statements[0].whole.fault(message, help));
    }
    Ok(reader.drawing)
}

struct LineReader<'a> {
    drawing: Drawing,
    alphabet: &'a [Excerpt<'a>],
    states: Map<&'a str, StateId>,
    labels: Map<&'a str, LabelId>,
}

impl<'a> LineReader<'a> {
    fn add_state(&mut self, name: Excerpt<'a>, flags: &[Excerpt]) -> Result<(), Fault> {
        let state = self.drawing.names.push(name.text.into());
        if self.states.insert(name.text, state).is_some() {
            let message = format!("state `{}` is declared twice", name.text);
            return Err(name.fault(&message, "keep one line, with all its marks"));
        }
        for flag in flags {
            match flag.text.to_lowercase().as_str() {
                "inicial" => self.drawing.starts.push(state),
                "final" => self.drawing.accepting.push(state),
                _ => {
                    let message = format!("`{}` is not a mark of a state", flag.text);
                    return Err(flag.fault(&message, "the marks are `inicial` and `final`"));
                }
            }
        }
        Ok(())
    }

    /// Adds a label for each symbol of the alphabet, and for each way to write the empty word.
    fn add_labels(&mut self) -> Result<(), Fault> {
        let all = &mut self.drawing.labels;
        for symbol in self.alphabet {
            let label = all.add(Label::symbol(symbol.text), symbol.range())?;
            self.labels.insert(symbol.text, label);
        }
        let epsilon = all.add(Label::EPSILON, 0..0)?;
        for &name in &["ε", "λ", "eps"] {
            self.labels.insert(name, epsilon);
        }
        Ok(())
    }

    fn add_edges(&mut self, from: Excerpt, to: Excerpt, symbols: &[Excerpt]) -> Result<(), Fault> {
        let from = self.state(from)?;
        let to = self.state(to)?;
        for symbol in symbols {
            let Some(&label) = self.labels.get(symbol.text) else {
                let message = format!("`{}` is not in the alphabet", symbol.text);
                let listed = suggest::list(self.alphabet.iter().map(|symbol| symbol.text));
                let help = format!("the line above the states lists {listed}");
                return Err(symbol.fault(&message, &help));
            };
            self.drawing.edges.push(DrawnEdge {
                from,
                label,
                to,
                range: symbol.range(),
            });
        }
        Ok(())
    }

    fn state(&self, name: Excerpt) -> Result<StateId, Fault> {
        if let Some(&state) = self.states.get(name.text) {
            return Ok(state);
        }
        let help = suggest::did_you_mean(name.text, self.states.keys(), "declare it with `estado`");
        Err(name.fault(&format!("no state is named `{}`", name.text), &help))
    }
}
